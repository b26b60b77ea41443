//! The window systems, each a folder. The program owns its windows, so most calls go straight to the system's library.
//!
//! The exceptions have a line in `entry_points/window_system/`: a legacy context is really a modern one, `contexts`
//! keeps the emulation that belongs to it, and pending geometry is submitted before anything else can see the frame.

mod attributes;
pub mod egl;
pub mod glx;
mod library;
mod missing;
pub mod no_display;
pub mod xlib;
