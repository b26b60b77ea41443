//! The parts of GLX that differ from the driver's.

mod accum;
pub mod consts;
mod copy;
mod create;
mod drawables;
mod driver;
pub mod entry_points;
mod font;
mod renderer;
pub mod system;
pub mod xlib;
