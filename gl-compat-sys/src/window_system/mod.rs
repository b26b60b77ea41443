//! GLX and EGL. The program owns its windows, so most calls go straight to the system's libraries.
//!
//! The exceptions have a line in `entry_points/window_system/`: a legacy context is really a core one, `contexts`
//! keeps the emulation that belongs to it, and pending geometry is submitted before anything else can see the frame.

mod attributes;
pub mod contexts;
mod drawable_texture;
pub mod driver;
pub mod egl;
pub mod entry_points;
mod full_context;
pub mod glx;
pub mod missing;
mod unpack;
