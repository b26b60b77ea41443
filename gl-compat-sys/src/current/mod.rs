//! The calling thread's emulated context: null with no context, and with one that passes through.

#[cfg_attr(not(has_assembly), path = "portable_slot.rs")]
mod slot;

use slot::WATCHED;
pub use slot::{forget_other_threads, prefer_this_thread};

use gl_compat::Context;
use std::cell::Cell;

thread_local!(static WATCHED_CONTEXT: Cell<*mut Context> = const { Cell::new(std::ptr::null_mut()) });

/// The context, unless there is none or its calls are watched.
#[inline(always)]
pub fn ready() -> Option<*mut Context> {
    slot::ready()
}

pub fn get() -> *mut Context {
    if slot::get() == WATCHED { WATCHED_CONTEXT.get() } else { slot::get() }
}

/// # Safety
/// `context` is null, or stays alive and unused by other threads until the next `set`.
pub unsafe fn set(context: *mut Context, is_watched: bool) {
    WATCHED_CONTEXT.set(context);
    slot::set(if !context.is_null() && is_watched { WATCHED } else { context });
    slot::prefer_this_thread();
}

/// Makes the watched context [`ready`] while `entry_point` runs.
pub fn unwatched(entry_point: &mut dyn FnMut()) {
    slot::set(WATCHED_CONTEXT.get());
    entry_point();
    slot::set(WATCHED);
}

/// Runs `body` on the thread's emulated context, if there is one.
///
/// # Safety
/// No other reference to the context is in use: the caller is not inside an entry point or another `with`, and `body`
/// calls neither an entry point nor the program.
#[inline]
pub unsafe fn with<R>(body: impl FnOnce(&mut Context) -> R) -> Option<R> {
    // SAFETY: a context stays alive while it is current, and it is current on one thread only.
    unsafe { get().as_mut() }.map(body)
}
