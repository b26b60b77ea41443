//! The smallest shared object that has the name of a GL library and needs the shim.
//!
//! With these preloaded, every request for one of the names leads to the shim whatever the search path has become, and
//! the shim's functions are in the global scope. They come there after those of every library that is preloaded, even
//! one that a script adds later. An overlay needs that order, and would not get it if the shim itself were preloaded.

use crate::shared_object::SharedObject;
use std::io;

/// The link beside the stubs by which they find the shim. It is not a name that any of them has.
const SHIM: &str = "libGL.so";

/// `model` is the start of a library of this machine's byte order, which gives the word size and the flags.
pub fn build(name: &str, model: &[u8]) -> io::Result<Vec<u8>> {
    SharedObject { name, needed: &[SHIM], function: None }.build(model)
}
