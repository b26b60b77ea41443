//! Making a drawable current.

use super::{driver, system::Glx};
use crate::contexts::{self, Handle};
use std::ptr::null_mut;

/// Wraps any of the driver's ways to change the current context.
///
/// # Safety
/// `display` is the one that `switch` uses.
pub unsafe fn make_current(display: Handle, switch: impl FnOnce() -> i32) -> i32 {
    contexts::submit();
    let succeeded = switch();
    // SAFETY: after a failure the old context may be current or none may be, so the driver is asked.
    unsafe {
        let drawables = [driver::glXGetCurrentDrawable(), driver::glXGetCurrentReadDrawable()];
        if contexts::follow(&Glx, driver::glXGetCurrentContext(), drawables) {
            return succeeded;
        }
        driver::glXMakeCurrent(display, 0, null_mut());
    }
    0
}
