//! The parts of GLX that differ from the driver's.

mod accum;
mod choice;
pub mod consts;
mod copy;
mod create;
mod drawables;
mod driver;
pub mod entry_points;
mod errors;
mod font;
mod glvnd;
mod over_egl;
mod pixmap_texture;
mod renderer;
pub mod system;
