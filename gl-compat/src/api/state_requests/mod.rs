//! Chapter 6: asking for state, and saving it.

mod attrib_stacks;
mod enable;
pub mod indexed;
mod later;
pub mod parameters;
pub mod query;
pub mod strings;
#[doc(hidden)]
pub mod value;
