//! The layer's own NURBS objects, and the shape that each is being told of.

use super::output::{self, Callbacks, TO_SURFACE};
use super::settings::{Settings, View};
use crate::glu::{Callback, errors};
use gl_compat::glam::DVec4;
use gl_compat::glu::nurbs::{Fault, Knots, Shape, Spline, TrimCurve};
use gl_compat::{GlEnum, MapTarget};
use std::cell::{Cell, RefCell};
use std::ffi::c_void;

const TRIM_2: u32 = 100_210;
const TRIM_3: u32 = 100_211;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Nesting {
    #[default]
    Idle,
    InCurve,
    InSurface,
    InTrim,
}

/// A `GLUnurbs`. A callback may use or even delete it, so it is shared, and never borrowed across a callback.
///
/// Its methods are named after the C functions, and their pointers are not null and are as GLU's specification requires.
#[derive(Default)]
pub struct Object {
    callbacks: Cell<Callbacks>,
    settings: Cell<Settings>,
    nesting: Cell<Nesting>,
    shape: RefCell<Shape>,
    /// A shape with a fault in its description is not drawn.
    is_spoilt: Cell<bool>,
}

/// One axis of a spline, as C gives it.
struct Axis {
    knot_count: i32,
    knots: *const f32,
    stride: i32,
    order: i32,
}

/// How to read a control point.
#[derive(Clone, Copy)]
enum Layout {
    Map(MapTarget),
    Trim { is_weighted: bool },
}

impl Layout {
    fn of_trim(kind: u32) -> Option<Self> {
        matches!(kind, TRIM_2 | TRIM_3).then_some(Self::Trim { is_weighted: kind == TRIM_3 })
    }

    /// # Safety
    /// `start` points to a control point of this layout.
    unsafe fn read(self, start: *const f32) -> DVec4 {
        let axes = match self {
            Self::Map(target) => &[0, 1, 2, 3][..target.components()],
            Self::Trim { is_weighted } => &[0, 1, 3][..2 + usize::from(is_weighted)],
        };
        let mut point = DVec4::W;
        // SAFETY: the caller's promise.
        axes.iter().enumerate().for_each(|(index, &axis)| point[axis] = unsafe { start.add(index).read() }.into());
        point
    }
}

/// # Safety
/// The arrays are as long as the axes say.
unsafe fn read_spline(axes: &[Axis], points: *const f32, layout: Layout) -> Result<Spline, Fault> {
    let (mut knots, mut strides) = ([Knots::constant(), Knots::constant()], [0; 2]);
    for (index, axis) in axes.iter().enumerate() {
        strides[index] = usize::try_from(axis.stride).map_err(|_| Fault::NegativeStride)?;
        // SAFETY: the caller's promise.
        let values = unsafe { std::slice::from_raw_parts(axis.knots, axis.knot_count.max(0) as usize) };
        knots[index] = Knots::new(values, axis.order.max(0) as usize)?;
    }
    // SAFETY: the caller's promise.
    Ok(Spline::new(knots, |u, v| unsafe { layout.read(points.add(u * strides[0] + v * strides[1])) }))
}

impl Object {
    fn error(&self, code: u32) {
        self.callbacks.get().error(code);
    }

    fn fault(&self, fault: Fault) {
        self.is_spoilt.set(true);
        self.error(errors::FIRST_NURBS_ERROR - 1 + fault as u32);
    }

    /// Starts a shape. One that was left open is forgotten.
    fn begin(&self, nesting: Nesting) {
        match self.nesting.get() {
            Nesting::Idle => {}
            Nesting::InCurve => self.fault(Fault::CurveNotEnded),
            Nesting::InSurface | Nesting::InTrim => self.fault(Fault::SurfaceNotEnded),
        }
        self.shape.take();
        self.is_spoilt.set(false);
        self.nesting.set(nesting);
    }

    fn end(&self, is_surface: bool) {
        let (shape, settings) = (self.shape.take(), self.settings.get());
        let patches = match self.nesting.take() {
            Nesting::InCurve | Nesting::InSurface if self.is_spoilt.get() => return,
            Nesting::InCurve if !is_surface => shape.curve(&settings.sampling()),
            Nesting::InSurface if is_surface => shape.surface(&settings.sampling(), settings.style()),
            Nesting::InTrim if is_surface => Err(Fault::TrimNotEndedBeforeSurface),
            _ => Err(if is_surface { Fault::SurfaceNotBegun } else { Fault::CurveNotBegun }),
        };
        match patches {
            Ok(patches) if settings.calls_back() => self.callbacks.get().tell(&patches, is_surface),
            Ok(patches) => output::draw(&patches, is_surface),
            Err(fault) => self.fault(fault),
        }
    }

    /// Adds a map to the open shape. With none open, the map is a whole shape.
    unsafe fn add_map(&self, axes: &[Axis], points: *const f32, kind: u32) {
        let (is_surface, is_alone) = (axes.len() == 2, self.nesting.get() == Nesting::Idle);
        let nesting = if is_surface { Nesting::InSurface } else { Nesting::InCurve };
        if is_alone {
            self.begin(nesting);
        }
        let map = match MapTarget::from_gl(kind.wrapping_sub(if is_surface { TO_SURFACE } else { 0 })) {
            _ if Layout::of_trim(kind).is_some() && !is_surface => Err(Fault::LoneTrim),
            _ if self.nesting.get() != nesting => Err(Fault::Geometry),
            // SAFETY: the program's promise.
            Ok(target) => unsafe { read_spline(axes, points, Layout::Map(target)) }.map(|spline| (target, spline)),
            Err(_) => Err(Fault::Type),
        };
        map.map_or_else(|fault| self.fault(fault), |map| self.shape.borrow_mut().maps.push(map));
        if is_alone {
            self.end(is_surface);
        }
    }

    fn add_trim(&self, curve: Result<TrimCurve, Fault>) {
        match curve {
            Ok(curve) => {
                if let Some(curves) = self.shape.borrow_mut().trims.last_mut() {
                    curves.push(curve);
                }
            }
            Err(fault) => self.fault(fault),
        }
    }

    pub fn begin_curve(&self) {
        self.begin(Nesting::InCurve);
    }

    pub fn end_curve(&self) {
        self.end(false);
    }

    pub fn begin_surface(&self) {
        self.begin(Nesting::InSurface);
    }

    pub fn end_surface(&self) {
        self.end(true);
    }

    pub fn begin_trim(&self) {
        match self.nesting.get() {
            Nesting::InSurface => {
                self.nesting.set(Nesting::InTrim);
                self.shape.borrow_mut().trims.push(Vec::new());
            }
            Nesting::InTrim => self.fault(Fault::TrimNotEnded),
            _ => self.fault(Fault::TrimOutsideSurface),
        }
    }

    pub fn end_trim(&self) {
        match self.nesting.get() {
            Nesting::InTrim => self.nesting.set(Nesting::InSurface),
            _ => self.fault(Fault::TrimNotBegun),
        }
    }

    pub fn callback(&self, name: u32, callback: Callback) {
        let mut callbacks = self.callbacks.get();
        let Some(slot) = callbacks.named(name) else { return self.error(errors::INVALID_ENUM) };
        *slot = callback;
        self.callbacks.set(callbacks);
    }

    pub fn callback_data(&self, data: *mut c_void) {
        let mut callbacks = self.callbacks.get();
        callbacks.data = data;
        self.callbacks.set(callbacks);
    }

    pub fn property(&self, name: u32, value: f32) {
        let mut settings = self.settings.get();
        settings.set(name, value).map_or_else(|code| self.error(code), |()| self.settings.set(settings));
    }

    pub unsafe fn get_property(&self, name: u32, output: *mut f32) {
        // SAFETY: the program's promise.
        self.settings.get().get(name).map_or_else(|code| self.error(code), |value| unsafe { output.write(value) });
    }

    pub unsafe fn load_matrices(&self, modelview: *const f32, projection: *const f32, viewport: *const i32) {
        let mut settings = self.settings.get();
        // SAFETY: the program's promise.
        settings.view = unsafe { View::new(&*modelview.cast(), &*projection.cast(), *viewport.cast()) };
        self.settings.set(settings);
    }

    pub unsafe fn pwl_curve(&self, count: i32, points: *const f32, stride: i32, kind: u32) {
        self.add_trim(match (usize::try_from(count), usize::try_from(stride), Layout::of_trim(kind)) {
            _ if self.nesting.get() != Nesting::InTrim => Err(Fault::PolylineOutsideTrim),
            (Err(_), ..) => Err(Fault::NegativeCount),
            (_, Err(_), _) => Err(Fault::NegativeStride),
            (.., None) => Err(Fault::PolylineType),
            (Ok(count), Ok(stride), Some(layout)) => {
                // SAFETY: the program's promise.
                let point = |index: usize| unsafe { layout.read(points.add(index * stride)) };
                Ok(TrimCurve::Polyline((0..count).map(point).collect()))
            }
        });
    }

    pub unsafe fn curve(
        &self,
        knot_count: i32,
        knots: *const f32,
        stride: i32,
        points: *const f32,
        order: i32,
        kind: u32,
    ) {
        let axes = [Axis { knot_count, knots, stride, order }];
        // SAFETY: the program's promise.
        unsafe {
            match Layout::of_trim(kind) {
                _ if self.nesting.get() != Nesting::InTrim => self.add_map(&axes, points, kind),
                Some(layout) => self.add_trim(read_spline(&axes, points, layout).map(TrimCurve::Spline)),
                None => self.fault(Fault::TrimType),
            }
        }
    }

    pub unsafe fn surface(
        &self,
        s_knot_count: i32,
        s_knots: *const f32,
        t_knot_count: i32,
        t_knots: *const f32,
        s_stride: i32,
        t_stride: i32,
        points: *const f32,
        s_order: i32,
        t_order: i32,
        kind: u32,
    ) {
        let axes = [
            Axis { knot_count: s_knot_count, knots: s_knots, stride: s_stride, order: s_order },
            Axis { knot_count: t_knot_count, knots: t_knots, stride: t_stride, order: t_order },
        ];
        // SAFETY: the program's promise.
        unsafe { self.add_map(&axes, points, kind) }
    }
}
