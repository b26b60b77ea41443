//! The contexts of the process, their share groups and what each thread has current, whatever the window system.
//!
//! A window system implements [`WindowSystem`], notes each legacy context that it makes with [`add_legacy`], and calls
//! [`follow`] whenever the driver's current context has changed. Nothing here names one.

pub mod drawable_texture;
#[cfg(not(any(windows, target_os = "emscripten")))]
pub mod full_context;
mod modern;
mod records;
mod request;
mod system;
pub mod unpack;

pub use records::*;
pub use request::Request;
pub use system::{Handle, Legacy, System, WindowSystem};
