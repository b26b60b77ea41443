//! The system's own EGL functions.

// The names and signatures are C's, and some functions are never forwarded.
#![allow(non_snake_case, dead_code, clippy::too_many_arguments)]

use crate::window_system::library::{SystemLibrary, driver_function};
use std::ffi::{CStr, c_char, c_void};
use std::sync::atomic::AtomicPtr;

pub static LIBRARY: SystemLibrary = SystemLibrary::new("libEGL.so.1", "libegl1", c"eglGetProcAddress");

fn function(name: &CStr, cache: &AtomicPtr<c_void>) -> *mut c_void {
    LIBRARY.function(name, cache)
}

include!(concat!(env!("OUT_DIR"), "/egl_driver.rs"));
