//! Where a failed call ends up. None of it is on a good call's path.

use crate::current;
use crate::export::{guard, warn};
use gl_compat::{Context, Error};
use std::any::Any;

/// Raises the error of a call. `raise` is [`Context::fail`] or [`Context::report`].
#[cold]
#[inline(never)]
pub fn failed(error: Error, raise: fn(&mut Context, Error)) {
    // SAFETY: the entry point has finished with the context.
    guard(|| _ = unsafe { current::with(|gl| raise(gl, error)) });
}

/// Turns a panic into a GL error.
#[cold]
#[inline(never)]
pub fn panicked(name: &'static str, _payload: Box<dyn Any + Send>) {
    warn(format_args!("{name} hit a bug in gl-compat and did not finish"));
    failed(Error::InvalidOperation("an internal error"), Context::report);
}
