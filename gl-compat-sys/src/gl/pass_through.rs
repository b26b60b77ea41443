//! The driver's `gl*` functions, for the contexts that are not emulated.
//!
//! libglvnd gives the same dispatch stubs for every context and for both GLX and EGL, and they do nothing without a
//! context. So one table serves the process, and an entry point needs no second thread-local to use it.

use super::symbols::{COUNT, NAMES};
use std::ffi::{CStr, c_void};
use std::sync::Once;
use std::sync::atomic::{AtomicPtr, Ordering};

/// In the order of [`NAMES`]. Null until [`prepare`], which a purely legacy program never pays for.
pub static DRIVER: [AtomicPtr<c_void>; COUNT] = [const { AtomicPtr::new(std::ptr::null_mut()) }; COUNT];

/// Fills the table, before the first modern context becomes current.
pub fn prepare(driver_function: impl Fn(&CStr) -> *mut c_void) {
    static FILLED: Once = Once::new();
    FILLED.call_once(|| {
        for (slot, name) in DRIVER.iter().zip(&NAMES) {
            slot.store(driver_function(name), Ordering::Relaxed);
        }
    });
}

#[inline(always)]
pub fn function(index: usize) -> *mut c_void {
    DRIVER[index].load(Ordering::Relaxed)
}
