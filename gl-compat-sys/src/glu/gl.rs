//! The `gl*` functions that GLU calls, which are this library's own.

use crate::gl::entry_points;
pub use entry_points::{
    glGetFloatv, glGetIntegerv, glMap1d, glMap2d, glPixelStorei, glTexImage1D, glTexImage2D, glTexImage3D,
};

/// Declares functions that take no pointer.
macro_rules! harmless {
    ($($name:ident($($parameter:ident: $type:ty),*);)*) => {$(
        pub fn $name($($parameter: $type),*) {
            // SAFETY: such a function is harmless with any arguments, and with no current context.
            unsafe { entry_points::$name($($parameter),*) }
        }
    )*};
}

harmless! {
    glBegin(mode: u32);
    glEnd();
    glNormal3f(x: f32, y: f32, z: f32);
    glTexCoord2f(s: f32, t: f32);
    glVertex3f(x: f32, y: f32, z: f32);
    glEvalCoord1f(u: f32);
    glEvalCoord2f(u: f32, v: f32);
    glEnable(capability: u32);
    glDisable(capability: u32);
    glPushAttrib(groups: u32);
    glPopAttrib();
    glOrtho(left: f64, right: f64, bottom: f64, top: f64, near: f64, far: f64);
    glTranslated(x: f64, y: f64, z: f64);
}

pub fn glMultMatrixd(matrix: &[f64; 16]) {
    // SAFETY: it reads sixteen values.
    unsafe { entry_points::glMultMatrixd(matrix.as_ptr()) }
}
