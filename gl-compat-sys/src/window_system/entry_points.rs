//! The generated `glX*` and `egl*` functions.

// The names and signatures are C's, whatever each line makes of them.
#![allow(non_snake_case, unused_unsafe, unused_variables, clippy::too_many_arguments)]

use super::contexts::{self, Api};
use super::{driver, egl, glx};
use crate::export::{Export, guard};
use std::ffi::{c_char, c_void};

macro_rules! entry_point {
    ($(#[$attribute:meta])? $name:ident($($parameter:ident: $type:ty),*) -> $returns:ty, $body:block) => {
        $(#[$attribute])?
        pub unsafe extern "C" fn $name($($parameter: $type),*) -> $returns {
            // SAFETY: the program's arguments are as the specification of this function requires.
            guard(|| unsafe { $body })
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/window_system.rs"));
