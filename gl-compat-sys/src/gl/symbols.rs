//! The name of every `gl*` function, in order. Elsewhere a function is known by its index here.

use std::ffi::CStr;

include!(concat!(env!("OUT_DIR"), "/gl_symbols.rs"));
