//! The driver's `gl*` functions, for the contexts that are not emulated.
//!
//! libglvnd gives the same dispatch stubs for every context and for both GLX and EGL, and they do nothing without a
//! context. So one table serves the process, and an entry point needs no second thread-local to use it.

use super::symbols::{COUNT, NAMES};
use crate::{bypass, export::guard};
use parking_lot::Mutex;
use std::ffi::{CStr, c_void};
use std::sync::atomic::{AtomicPtr, Ordering};

/// In the order of [`NAMES`]. Null until [`prepare`], which a purely legacy program never pays for.
pub static DRIVER: [AtomicPtr<c_void>; COUNT] = [const { AtomicPtr::new(std::ptr::null_mut()) }; COUNT];

/// Fills the table, the first time that a context from `source` is current and not emulated.
pub fn prepare(source: &'static str, driver_function: impl Fn(&CStr) -> *mut c_void) {
    static SOURCES: Mutex<Vec<&str>> = Mutex::new(Vec::new());
    let mut sources = SOURCES.lock();
    if !sources.contains(&source) {
        sources.push(source);
        for (slot, name) in DRIVER.iter().zip(&NAMES) {
            slot.store(driver_function(name), Ordering::Relaxed);
        }
    }
}

#[inline(always)]
pub fn function(index: usize) -> *mut c_void {
    let function = DRIVER[index].load(Ordering::Relaxed);
    if function.is_null() { look_elsewhere(index) } else { function }
}

#[cold]
fn look_elsewhere(index: usize) -> *mut c_void {
    guard(|| bypass::find_unknown_driver(|source, function| prepare(source, function)));
    DRIVER[index].load(Ordering::Relaxed)
}
