//! Which context is current, and which of the driver's stands behind each of the program's handles.

use super::{driver, system::Wgl};
use crate::contexts::{self, Handle};
use parking_lot::Mutex;
use std::ptr::{null_mut, with_exposed_provenance_mut};

/// The program's handle, and the driver's context that has taken its place so as to share with another.
static SUBSTITUTES: Mutex<Vec<[usize; 2]>> = Mutex::new(Vec::new());

fn translate(handle: Handle, from: usize) -> Handle {
    let substitutes = SUBSTITUTES.lock();
    let pair = substitutes.iter().find(|pair| pair[from] == handle.addr());
    pair.map_or(handle, |pair| with_exposed_provenance_mut(pair[1 - from]))
}

pub fn in_driver(handle: Handle) -> Handle {
    translate(handle, 0)
}

/// From now on the program's `handle` stands for `context`.
pub fn substitute(handle: Handle, context: Handle) {
    let mut substitutes = SUBSTITUTES.lock();
    substitutes.retain(|pair| pair[0] != handle.addr());
    if handle != context {
        substitutes.push([handle, context].map(|handle| handle.expose_provenance()));
    }
}

/// As the program knows it.
pub fn context() -> Handle {
    // SAFETY: the call takes nothing.
    translate(unsafe { driver::wglGetCurrentContext() }, 1)
}

/// Wraps any of the driver's ways to change the current context. `switch` is given the driver's handle.
pub fn make_current(read: Handle, handle: Handle, switch: impl FnOnce(Handle) -> i32) -> i32 {
    contexts::submit();
    let succeeded = switch(in_driver(handle));
    // SAFETY: after a failure the old context may be current or none may be, so the driver is asked.
    driver::keeping_error(|| unsafe {
        if contexts::follow(&Wgl, driver::wglGetCurrentContext(), [driver::wglGetCurrentDC().addr(), read.addr()]) {
            return succeeded;
        }
        driver::wglMakeCurrent(null_mut(), null_mut());
        0
    })
}

/// `wglMakeCurrent`.
pub fn bind(dc: Handle, handle: Handle) -> i32 {
    // SAFETY: the driver checks both handles.
    make_current(dc, handle, |context| unsafe { driver::wglMakeCurrent(dc, context) })
}

/// Runs `work`, and then makes current again whatever was.
pub fn restoring<R>(work: impl FnOnce() -> R) -> R {
    // SAFETY: the call takes nothing.
    let (dc, handle) = (unsafe { driver::wglGetCurrentDC() }, context());
    let result = work();
    driver::keeping_error(|| bind(dc, handle));
    result
}
