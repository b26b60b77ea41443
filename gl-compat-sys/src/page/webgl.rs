//! The browser's own `gl*` functions.

#![allow(non_snake_case, reason = "the names are C's")]

use crate::export::{self, Address};
use std::ffi::{CStr, c_char, c_void};

include!(concat!(env!("OUT_DIR"), "/webgl.rs"));

pub fn find(name: &CStr) -> Option<*mut c_void> {
    export::find(FUNCTIONS, name)
}
