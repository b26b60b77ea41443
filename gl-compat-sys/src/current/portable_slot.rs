//! The thread's slot, as an ordinary thread-local.

use gl_compat::Context;
use std::cell::Cell;

/// In the slot in place of a context while calls are watched. Like null, it sends entry points down their cold path.
pub const WATCHED: *mut Context = std::ptr::without_provenance_mut(1);

thread_local!(static SLOT: Cell<*mut Context> = const { Cell::new(std::ptr::null_mut()) });

#[inline(always)]
pub fn ready() -> Option<*mut Context> {
    Some(get()).filter(|&context| context > WATCHED)
}

#[inline(always)]
pub fn get() -> *mut Context {
    SLOT.get()
}

pub fn set(context: *mut Context) {
    SLOT.set(context);
}

/// Every thread is as quick as any other here.
pub fn prefer_this_thread() {}

/// Nothing of other threads is kept here.
pub fn forget_other_threads() {}
