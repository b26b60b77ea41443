//! GLX 1.4 on top of EGL, for systems whose own GLX is missing or of no use.
//!
//! It takes the place of the system's library, so it knows nothing of legacy contexts: it makes the core and ES
//! contexts that it is asked for, and the rest of `glx` puts the emulation on them as on any driver's.

mod choose;
mod config;
mod context;
mod current;
mod drawable;
mod functions;
mod resources;
mod server;
mod visuals;

pub use current::show as show_current;
pub use functions::function;
pub use server::{always_copy, is_available, versions};
