//! The generated `glX*` functions.

// The names and signatures are C's, whatever each line makes of them.
#![allow(non_snake_case, unused_unsafe, unused_variables, clippy::too_many_arguments)]

use super::{accum, choice, copy, create, drawables, driver, font, pixmap_texture, renderer, system::Glx};
use crate::export::{self, Address, entry_point};
use crate::{contexts, gl};
use std::ffi::{CStr, c_char, c_void};
use std::ptr::null_mut;

/// # Safety
/// `name` is null or a C string.
unsafe fn proc_address(name: *const c_char) -> *mut c_void {
    if name.is_null() {
        return null_mut();
    }
    // SAFETY: the caller's promise.
    let name = unsafe { CStr::from_ptr(name) };
    let ours = gl::entry_points::find(name).or_else(|| export::find(ALL, name));
    ours.unwrap_or_else(|| driver::proc_address(name))
}

include!(concat!(env!("OUT_DIR"), "/glx_entry_points.rs"));
