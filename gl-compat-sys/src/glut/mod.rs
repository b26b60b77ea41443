//! The parts of GLUT that draw, which Emscripten lacks. `web/glut.js` has those that need the page.
//!
//! Like GLU, they reach OpenGL only through this library's own `gl*` functions.

#![allow(non_snake_case, reason = "the names are C's")]

mod bitmap_text;
mod polyhedra;
mod round_shapes;
mod stroke_text;
mod surface;
mod teapot;

use std::ffi::{CStr, c_char};

/// What a program passes for a font: the address of a variable of `web/fonts.c`.
type Handle<'a, Font> = Option<&'a extern "C" fn() -> &'static Font>;

/// # Safety
/// `text` is null, or a C string that outlives the result.
unsafe fn bytes<'a>(text: *const c_char) -> &'a [u8] {
    // SAFETY: the caller's promise.
    if text.is_null() { &[] } else { unsafe { CStr::from_ptr(text) }.to_bytes() }
}

/// The width of the longest line.
fn widest_line(text: &[u8], width: impl Fn(i32) -> f32) -> f32 {
    let lines = text.split(|&byte| byte == b'\n');
    lines.map(|line| line.iter().map(|&byte| width(byte.into())).sum()).fold(0.0, f32::max)
}
