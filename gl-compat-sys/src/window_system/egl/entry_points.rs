//! The generated `egl*` functions.

// The names and signatures are C's, whatever each line makes of them.
#![allow(non_snake_case, unused_unsafe, unused_variables, clippy::too_many_arguments)]

use super::{client_api, configs, context, copied, driver, lent, surfaces, x11_platform};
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
    gl::entry_points::find(name).unwrap_or_else(|| {
        // An extension that the driver lacks must stay null.
        let driver = driver::proc_address(name);
        export::find(ALL, name).filter(|_| !driver.is_null()).unwrap_or(driver)
    })
}

include!(concat!(env!("OUT_DIR"), "/egl_entry_points.rs"));
