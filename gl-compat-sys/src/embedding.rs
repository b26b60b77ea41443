//! The embedding library: the shim's `gl*` and `glu*` functions under other names, on a context that the program owns.
//!
//! This is a second crate root. It has no window system, and `hosted` is the API of `embedding/gl-compat.h`.

#![allow(dead_code, unused_imports, unused_macros, reason = "the shared modules also serve the window systems")]

/// The name under which a `gl*` or `glu*` function is exported.
macro_rules! symbol {
    ($name:ident) => {
        concat!("gl_compat_", stringify!($name))
    };
}

mod contexts;
mod current;
mod export;
mod gl;
mod glu;
mod hosted;
mod no_process;
mod traps;
mod watch;

use no_process::{capture, fork, loader};

mod bypass {
    pub use crate::no_process::bypass::check_legacy_context;
    use std::ffi::{CStr, c_void};

    /// No call goes to the driver here, so one that finds no context is a mistake.
    pub fn find_unknown_driver(_adopt: impl Fn(&'static str, &dyn Fn(&CStr) -> *mut c_void)) {
        crate::export::warn_once!(
            "an OpenGL call did nothing: gl_compat_make_current or gl_compat_take_back must come first"
        );
    }
}
