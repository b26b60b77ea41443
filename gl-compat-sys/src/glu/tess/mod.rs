//! Tessellator objects: their settings, and the polygon that is being described.

mod callbacks;

use super::{Callback, errors};
use callbacks::{Callbacks, Data};
use gl_compat::glu::{Polygon, WindingRule};
use std::cell::{Cell, RefCell};
use std::cmp::Ordering;
use std::ptr::null_mut;
use std::rc::Rc;

const WINDING_RULE: u32 = 100_140;
const BOUNDARY_ONLY: u32 = 100_141;
const TOLERANCE: u32 = 100_142;
const RULES: [(f64, WindingRule); 5] = [
    (100_130.0, WindingRule::Odd),
    (100_131.0, WindingRule::NonZero),
    (100_132.0, WindingRule::Positive),
    (100_133.0, WindingRule::Negative),
    (100_134.0, WindingRule::AbsGeqTwo),
];
/// `GLU_TESS_MAX_COORD`.
const LARGEST_COORDINATE: f64 = 1e150;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Nesting {
    #[default]
    Idle,
    InPolygon,
    InContour,
}

#[derive(Default)]
struct Input {
    polygon: Polygon,
    contour: Vec<[f64; 3]>,
    data: Vec<Data>,
}

/// A `GLUtesselator`. A callback may use or even delete it, so it is shared, and never borrowed across a callback.
#[derive(Default)]
struct Tess {
    callbacks: Cell<Callbacks>,
    /// An index into [`RULES`].
    rule: Cell<usize>,
    boundary_only: Cell<bool>,
    /// Only a hint, which is kept for the query.
    tolerance: Cell<f64>,
    normal: Cell<[f64; 3]>,
    nesting: Cell<Nesting>,
    input: RefCell<Input>,
}

impl Tess {
    fn error(&self, code: u32) {
        self.callbacks.get().error(code);
    }

    fn set_polygon_data(&self, data: Data) {
        let mut callbacks = self.callbacks.get();
        callbacks.polygon_data = data;
        self.callbacks.set(callbacks);
    }

    /// Reports each call that the program left out on the way to `wanted`, and makes up for it.
    fn require(&self, wanted: Nesting) {
        loop {
            let nesting = self.nesting.get();
            let (missing, next) = match (nesting.cmp(&wanted), nesting) {
                (Ordering::Equal, _) => return,
                (_, Nesting::Idle) => (errors::MISSING_BEGIN_POLYGON, Nesting::InPolygon),
                (_, Nesting::InContour) => (errors::MISSING_END_CONTOUR, Nesting::InPolygon),
                (Ordering::Less, Nesting::InPolygon) => (errors::MISSING_BEGIN_CONTOUR, Nesting::InContour),
                (Ordering::Greater, Nesting::InPolygon) => (errors::MISSING_END_POLYGON, Nesting::Idle),
            };
            self.error(missing);
            self.enter(next);
        }
    }

    /// Moves one step in or out. Leaving a polygon forgets it.
    fn enter(&self, nesting: Nesting) {
        match (self.nesting.replace(nesting), nesting) {
            (_, Nesting::Idle) => drop(self.input.take()),
            (Nesting::Idle, _) => self.set_polygon_data(null_mut()),
            (Nesting::InContour, _) => {
                let Input { polygon, contour, .. } = &mut *self.input.borrow_mut();
                polygon.contour(contour.drain(..));
            }
            (Nesting::InPolygon, _) => {}
        }
    }

    fn begin_polygon(&self, data: Data) {
        self.require(Nesting::Idle);
        self.enter(Nesting::InPolygon);
        self.set_polygon_data(data);
    }

    fn begin_contour(&self) {
        self.require(Nesting::InPolygon);
        self.enter(Nesting::InContour);
    }

    fn vertex(&self, position: [f64; 3], data: Data) {
        self.require(Nesting::InContour);
        let clamped = position.map(|coordinate| coordinate.clamp(-LARGEST_COORDINATE, LARGEST_COORDINATE));
        // A vertex that is not a number lies nowhere, so it is left out.
        if !position.iter().any(|coordinate| coordinate.is_nan()) {
            let mut input = self.input.borrow_mut();
            input.contour.push(clamped);
            input.data.push(data);
        }
        if clamped != position {
            self.error(errors::COORD_TOO_LARGE);
        }
    }

    fn end_contour(&self) {
        self.require(Nesting::InContour);
        self.enter(Nesting::InPolygon);
    }

    fn end_polygon(&self) {
        self.require(Nesting::InPolygon);
        let (Input { mut polygon, data, .. }, callbacks) = (self.input.take(), self.callbacks.get());
        self.enter(Nesting::Idle);
        self.set_polygon_data(null_mut());
        polygon.winding_rule(RULES[self.rule.get()].1).normal(self.normal.get());
        callbacks.render(&polygon, data, self.boundary_only.get());
    }
}

/// Runs `action` on the tessellator, unless it is null, and keeps it alive until then.
fn with(tess: *const Tess, action: impl FnOnce(&Tess)) {
    if !tess.is_null() {
        // SAFETY: only the exported functions call this, with what the program got from `gluNewTess`.
        let tess = unsafe {
            Rc::increment_strong_count(tess);
            Rc::from_raw(tess)
        };
        action(&tess);
    }
}

glu_functions! {
    fn gluNewTess() -> *const Tess {
        Rc::into_raw(Rc::default())
    }

    fn gluDeleteTess(tess: *const Tess) {
        with(tess, |alive| {
            alive.require(Nesting::Idle);
            // SAFETY: the program gives up the reference that `gluNewTess` made.
            unsafe { Rc::decrement_strong_count(tess) };
        });
    }

    fn gluTessCallback(tess: *const Tess, name: u32, callback: Callback) {
        with(tess, |tess| {
            let mut callbacks = tess.callbacks.get();
            let Some(slot) = callbacks.named(name) else { return tess.error(errors::INVALID_ENUM) };
            *slot = callback;
            tess.callbacks.set(callbacks);
        });
    }

    fn gluTessProperty(tess: *const Tess, name: u32, value: f64) {
        with(tess, |tess| match name {
            WINDING_RULE if let Some(rule) = RULES.iter().position(|rule| rule.0 == value) => tess.rule.set(rule),
            TOLERANCE if (0.0..=1.0).contains(&value) => tess.tolerance.set(value),
            WINDING_RULE | TOLERANCE => tess.error(errors::INVALID_VALUE),
            BOUNDARY_ONLY => tess.boundary_only.set(value != 0.0),
            _ => tess.error(errors::INVALID_ENUM),
        });
    }

    fn gluGetTessProperty(tess: *const Tess, name: u32, output: *mut f64) {
        with(tess, |tess| {
            let value = match name {
                WINDING_RULE => RULES[tess.rule.get()].0,
                TOLERANCE => tess.tolerance.get(),
                BOUNDARY_ONLY => tess.boundary_only.get().into(),
                _ => {
                    tess.error(errors::INVALID_ENUM);
                    0.0
                }
            };
            if !output.is_null() {
                // SAFETY: the program's promise.
                unsafe { output.write(value) };
            }
        });
    }

    fn gluTessNormal(tess: *const Tess, x: f64, y: f64, z: f64) {
        with(tess, |tess| tess.normal.set([x, y, z]));
    }

    fn gluTessBeginPolygon(tess: *const Tess, data: Data) {
        with(tess, |tess| tess.begin_polygon(data));
    }

    fn gluTessBeginContour(tess: *const Tess) {
        with(tess, Tess::begin_contour);
    }

    fn gluTessVertex(tess: *const Tess, position: *const [f64; 3], data: Data) {
        // SAFETY: the program's promise.
        if let Some(&position) = unsafe { position.as_ref() } {
            with(tess, |tess| tess.vertex(position, data));
        }
    }

    fn gluTessEndContour(tess: *const Tess) {
        with(tess, Tess::end_contour);
    }

    fn gluTessEndPolygon(tess: *const Tess) {
        with(tess, Tess::end_polygon);
    }

    fn gluBeginPolygon(tess: *const Tess) {
        with(tess, |tess| {
            tess.begin_polygon(null_mut());
            tess.begin_contour();
        });
    }

    fn gluNextContour(tess: *const Tess, _kind: u32) {
        with(tess, |tess| {
            tess.end_contour();
            tess.begin_contour();
        });
    }

    fn gluEndPolygon(tess: *const Tess) {
        with(tess, |tess| {
            tess.end_contour();
            tess.end_polygon();
        });
    }
}
