//! `glXCopyContext`, which copies emulated state and so cannot be left to the driver.

use super::errors::{Bad, Request, raise};
use super::{drawables::make_current, driver, system::Glx};
use crate::contexts::{self, Handle, Record};
use crate::current;

/// # Safety
/// As `glXCopyContext`.
pub unsafe fn copy_context(display: Handle, source: Handle, destination: Handle, mask: usize) {
    // SAFETY: the program's own handles. Each emulation is used only once it is known that no other thread has it.
    unsafe {
        let (from, to) = match (contexts::find(&Glx, source), contexts::find(&Glx, destination)) {
            (Some(from), Some(to)) => (from, to),
            (None, None) => return driver::glXCopyContext(display, source, destination, mask),
            _ => return raise(display, Bad::Match, Request::CopyContext),
        };
        let source_is_elsewhere = from.is_current() && driver::glXGetCurrentContext() != source;
        if to.is_current() || source_is_elsewhere {
            return raise(display, Bad::Access, Request::CopyContext);
        }
        if source == destination {
            return;
        }
        current::with(|gl| gl.submit());
        build_emulation(display, source, &from);
        build_emulation(display, destination, &to);
        if let (Some(from), Some(to)) = (from.emulation().as_ref(), to.emulation().as_mut()) {
            to.copy_state_from(from, mask as u32);
        }
    }
}

/// A context that was never current has no state yet. Binding it to no drawable leaves its viewport for later.
unsafe fn build_emulation(display: Handle, context: Handle, record: &Record) {
    // SAFETY: the program's own handles; whatever was current is made current again.
    unsafe {
        if !record.emulation().is_null() {
            return;
        }
        let old_context = driver::glXGetCurrentContext();
        let old_display = if old_context.is_null() { display } else { driver::glXGetCurrentDisplay() };
        let (draw, read) = (driver::glXGetCurrentDrawable(), driver::glXGetCurrentReadDrawable());
        make_current(display, || driver::glXMakeContextCurrent(display, 0, 0, context));
        make_current(old_display, || driver::glXMakeContextCurrent(old_display, draw, read, old_context));
    }
}
