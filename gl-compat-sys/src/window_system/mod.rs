//! The window systems, each a folder. The program owns its windows, so most calls go straight to the system's library.
//!
//! The exceptions have a line in `entry_points/window_system/`: a legacy context is really a modern one, `contexts`
//! keeps the emulation that belongs to it, and pending geometry is submitted before anything else can see the frame.

mod attributes;
mod missing;

#[cfg(unix)]
pub mod egl;
#[cfg(unix)]
pub mod glx;
#[cfg(unix)]
mod library;
#[cfg(unix)]
pub mod no_display;
#[cfg(unix)]
pub mod xlib;

#[cfg(windows)]
mod wgl;
