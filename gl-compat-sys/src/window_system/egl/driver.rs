//! The system's own EGL functions.

// The names and signatures are C's, and some functions are never forwarded.
#![allow(non_snake_case, dead_code, clippy::too_many_arguments)]

use crate::loader::{self, Library};
use crate::window_system::library::{SystemLibrary, driver_function};
use std::ffi::{CStr, c_char, c_void};
use std::sync::LazyLock;
use std::sync::atomic::AtomicPtr;

pub static LIBRARY: SystemLibrary = SystemLibrary::new("libEGL.so.1", "libegl1", c"eglGetProcAddress");

fn function(name: &CStr, cache: &AtomicPtr<c_void>) -> *mut c_void {
    LIBRARY.require();
    LIBRARY.function(name, cache)
}

/// Any function of the driver's, or null. Before EGL 1.5 it need not give out those that libGLESv2 exports.
pub fn proc_address(name: &CStr) -> *mut c_void {
    static GLES: LazyLock<Option<Library>> = LazyLock::new(|| loader::open_system_library("libGLESv2.so.2"));
    let address = LIBRARY.proc_address(name);
    let gives_core_functions = || !LIBRARY.proc_address(c"glGetString").is_null();
    if !address.is_null() || gives_core_functions() {
        return address;
    }
    GLES.as_ref().map_or(address, |library| loader::symbol(library, name))
}

include!(concat!(env!("OUT_DIR"), "/egl_driver.rs"));
