//! Quadric objects.

use super::gl::{glBegin, glEnd, glNormal3f, glTexCoord2f, glVertex3f};
use super::{Callback, count, errors};
use gl_compat::glu::{DrawStyle, Normals, Orientation, Quadric, Sink};
use gl_compat::{Error, Result};
use std::cell::Cell;

const ERROR_CALLBACK: u32 = 100_103;
const NORMALS: [(u32, Normals); 3] = [(100_000, Normals::Smooth), (100_001, Normals::Flat), (100_002, Normals::None)];
const DRAW_STYLES: [(u32, DrawStyle); 4] = [
    (100_010, DrawStyle::Point),
    (100_011, DrawStyle::Line),
    (100_012, DrawStyle::Fill),
    (100_013, DrawStyle::Silhouette),
];
const ORIENTATIONS: [(u32, Orientation); 2] = [(100_020, Orientation::Outside), (100_021, Orientation::Inside)];

const UNKNOWN_NAME: Error = Error::InvalidEnum("the quadric has no such setting");

/// A `GLUquadric`. Drawing only reads it, so threads may share one.
#[derive(Default)]
struct Object {
    quadric: Cell<Quadric>,
    on_error: Cell<Callback>,
}

/// Runs `action` on the object, unless it is null, and gives a failure to its callback.
fn with(object: *mut Object, action: impl FnOnce(&Object) -> Result) {
    // SAFETY: only the exported functions call this, with what the program got from `gluNewQuadric`.
    let Some(object) = (unsafe { object.as_ref() }) else { return };
    if let (Err(error), Some(on_error)) = (action(object), object.on_error.get()) {
        // The object is not used again, so it may be deleted.
        call_back!(on_error, errors::code(&error) => u32);
    }
}

fn choose<T: Copy>(object: *mut Object, choices: &[(u32, T)], name: u32, set: impl FnOnce(Quadric, T) -> Quadric) {
    with(object, |object| {
        let &(_, choice) = choices.iter().find(|choice| choice.0 == name).ok_or(UNKNOWN_NAME)?;
        object.quadric.update(|quadric| set(quadric, choice));
        Ok(())
    });
}

struct EntryPoints;

impl Sink for EntryPoints {
    fn begin(&mut self, mode: u32) {
        glBegin(mode);
    }

    fn normal(&mut self, [x, y, z]: [f32; 3]) {
        glNormal3f(x, y, z);
    }

    fn tex_coord(&mut self, [s, t]: [f32; 2]) {
        glTexCoord2f(s, t);
    }

    fn vertex(&mut self, [x, y, z]: [f32; 3]) {
        glVertex3f(x, y, z);
    }

    fn end(&mut self) {
        glEnd();
    }
}

fn disk(object: *mut Object, radii: [f64; 2], slices: i32, loops: i32, angles: [f64; 2]) {
    with(object, |object| {
        object.quadric.get().partial_disk(&mut EntryPoints, radii, count(slices), count(loops), angles)
    });
}

glu_functions! {
    fn gluNewQuadric() -> *mut Object {
        Box::into_raw(Box::default())
    }

    fn gluDeleteQuadric(object: Option<Box<Object>>) {
        drop(object);
    }

    fn gluQuadricCallback(object: *mut Object, which: u32, callback: Callback) {
        with(object, |object| {
            if which != ERROR_CALLBACK {
                return Err(UNKNOWN_NAME);
            }
            object.on_error.set(callback);
            Ok(())
        });
    }

    fn gluQuadricDrawStyle(object: *mut Object, name: u32) {
        choose(object, &DRAW_STYLES, name, |quadric, style| Quadric { style, ..quadric });
    }

    fn gluQuadricNormals(object: *mut Object, name: u32) {
        choose(object, &NORMALS, name, |quadric, normals| Quadric { normals, ..quadric });
    }

    fn gluQuadricOrientation(object: *mut Object, name: u32) {
        choose(object, &ORIENTATIONS, name, |quadric, orientation| Quadric { orientation, ..quadric });
    }

    fn gluQuadricTexture(object: *mut Object, textured: u8) {
        with(object, |object| {
            object.quadric.update(|quadric| Quadric { textured: textured != 0, ..quadric });
            Ok(())
        });
    }

    fn gluSphere(object: *mut Object, radius: f64, slices: i32, stacks: i32) {
        with(object, |object| object.quadric.get().sphere(&mut EntryPoints, radius, count(slices), count(stacks)));
    }

    fn gluCylinder(object: *mut Object, base: f64, top: f64, height: f64, slices: i32, stacks: i32) {
        let (slices, stacks) = (count(slices), count(stacks));
        with(object, |object| object.quadric.get().cylinder(&mut EntryPoints, [base, top], height, slices, stacks));
    }

    fn gluDisk(object: *mut Object, inner: f64, outer: f64, slices: i32, loops: i32) {
        disk(object, [inner, outer], slices, loops, [0.0, 360.0]);
    }

    fn gluPartialDisk(object: *mut Object, inner: f64, outer: f64, slices: i32, loops: i32, start: f64, sweep: f64) {
        disk(object, [inner, outer], slices, loops, [start, sweep]);
    }
}
