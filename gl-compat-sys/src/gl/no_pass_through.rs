//! In a page every context is emulated, so a call with no context has nowhere to go.

use std::ffi::{CStr, c_void};

pub fn prepare(_source: &'static str, _driver_function: impl Fn(&CStr) -> *mut c_void) {}

#[inline(always)]
pub fn function(_index: usize) -> *mut c_void {
    std::ptr::null_mut()
}
