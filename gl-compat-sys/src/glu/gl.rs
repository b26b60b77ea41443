//! The `gl*` functions that GLU calls. The linker binds them to this library's own.

use std::ffi::c_void;

// SAFETY: these are the signatures of OpenGL's specification. A function that takes no pointer is harmless with any
// arguments, and with no current context.
unsafe extern "C" {
    pub safe fn glBegin(mode: u32);
    pub safe fn glEnd();
    pub safe fn glNormal3f(x: f32, y: f32, z: f32);
    pub safe fn glTexCoord2f(s: f32, t: f32);
    pub safe fn glVertex3f(x: f32, y: f32, z: f32);
    pub safe fn glMultMatrixd(matrix: &[f64; 16]);
    pub safe fn glOrtho(left: f64, right: f64, bottom: f64, top: f64, near: f64, far: f64);
    pub safe fn glTranslated(x: f64, y: f64, z: f64);
    pub fn glPixelStorei(name: u32, value: i32);
    pub fn glGetIntegerv(name: u32, values: *mut i32);
    pub fn glTexImage1D(
        target: u32,
        level: i32,
        internal_format: i32,
        width: i32,
        border: i32,
        format: u32,
        ty: u32,
        pixels: *const c_void,
    );
    pub fn glTexImage2D(
        target: u32,
        level: i32,
        internal_format: i32,
        width: i32,
        height: i32,
        border: i32,
        format: u32,
        ty: u32,
        pixels: *const c_void,
    );
    pub fn glTexImage3D(
        target: u32,
        level: i32,
        internal_format: i32,
        width: i32,
        height: i32,
        depth: i32,
        border: i32,
        format: u32,
        ty: u32,
        pixels: *const c_void,
    );
}
