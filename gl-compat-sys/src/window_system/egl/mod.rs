//! The parts of EGL that differ from the driver's.
//!
//! Every EGL call resets the thread's error, so after a call that failed no other is made.

pub mod client_api;
mod configs;
pub mod consts;
mod context;
pub mod driver;
pub mod entry_points;
mod surfaces;
pub mod system;
