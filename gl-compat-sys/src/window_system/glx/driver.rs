//! The GLX under the shim: the system's own, or the one on top of EGL.

// The names and signatures are C's, and some functions are never forwarded.
#![allow(non_snake_case, dead_code, clippy::too_many_arguments)]

use crate::window_system::library::{SystemLibrary, driver_function};
use std::ffi::{CStr, c_char, c_void};
use std::sync::OnceLock;
use std::sync::atomic::AtomicPtr;

pub static LIBRARY: SystemLibrary = SystemLibrary::new("libGLX.so.0", "libglx0", c"glXGetProcAddressARB");

fn function(name: &CStr, cache: &AtomicPtr<c_void>) -> *mut c_void {
    REPLACEMENT.get().map_or_else(|| LIBRARY.function(name, cache), |replacement| replacement(name))
}

/// Gives each function by name, once the system's GLX has been passed over.
pub static REPLACEMENT: OnceLock<fn(&CStr) -> *mut c_void> = OnceLock::new();

/// Any function of the driver's, or null.
pub fn proc_address(name: &CStr) -> *mut c_void {
    REPLACEMENT.get().map_or_else(|| LIBRARY.proc_address(name), |replacement| replacement(name))
}

include!(concat!(env!("OUT_DIR"), "/glx_driver.rs"));
