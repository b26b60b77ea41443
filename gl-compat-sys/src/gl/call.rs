//! Where every failed call ends up, with its name and arguments. Nothing here is on the path of a call that succeeds.

use crate::current;
use crate::export::{guard, warn};
use gl_compat::{Context, Error};
use std::{any::Any, ffi::c_void, fmt};

/// A call as the program made it. Displays as `glDepthFunc(func = 0x0203)`.
pub struct Call<'a> {
    pub name: &'static str,
    pub arguments: &'a [(&'static str, Value)],
}

/// One argument.
#[derive(Clone, Copy)]
#[allow(dead_code, reason = "which kinds occur depends on the tables")]
pub enum Value {
    Enum(u32),
    Integer(i64),
    Float(f32),
    Double(f64),
    Pointer(*const c_void),
}

impl fmt::Display for Call<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}(", self.name)?;
        for (position, (name, value)) in self.arguments.iter().enumerate() {
            write!(out, "{}{} = ", if position == 0 { "" } else { ", " }, name.trim_end_matches('_'))?;
            match value {
                Value::Enum(value) => write!(out, "{value:#06x}"),
                Value::Integer(value) => write!(out, "{value}"),
                Value::Float(value) => write!(out, "{value}"),
                Value::Double(value) => write!(out, "{value}"),
                Value::Pointer(value) => write!(out, "{value:p}"),
            }?;
        }
        write!(out, ")")
    }
}

/// Raises the error of a call. `raise` is [`Context::fail`] or [`Context::report`].
#[cold]
#[inline(never)]
pub fn failed(call: Call, error: Error, raise: fn(&mut Context, Error)) {
    guard(|| {
        log::debug!("{call}: {error}");
        // SAFETY: the entry point has finished with the context.
        unsafe { current::with(|gl| raise(gl, error)) };
    });
}

/// Turns a panic into a GL error.
#[cold]
#[inline(never)]
pub fn panicked(name: &'static str, _payload: Box<dyn Any + Send>) {
    warn(format_args!("{name} hit a bug in gl-compat and did not finish"));
    failed(Call { name, arguments: &[] }, Error::InvalidOperation("an internal error"), Context::report);
}
