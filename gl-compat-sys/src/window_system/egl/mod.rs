//! The parts of EGL that differ from the driver's.
//!
//! Every EGL call resets the thread's error, so after a call that failed no other is made.

pub mod client_api;
mod configs;
pub mod consts;
mod context;
pub mod copied;
pub mod driver;
pub mod entry_points;
pub mod helper;
pub mod lent;
pub mod query;
mod surfaces;
pub mod system;
mod x11_platform;
