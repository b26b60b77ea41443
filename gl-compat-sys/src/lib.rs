//! The C ABI of gl-compat: one library that stands in for libGL, libOpenGL, libGLX, libEGL and libGLU.
//!
//! There is no emulation here. `gl` turns C calls into methods of the thread's [`gl_compat::Context`], which
//! `current` holds, or hands them to the driver when the program asked for a modern context. `window_system`
//! forwards GLX and EGL to the libraries that `loader` finds, and swaps each legacy context for a modern one, whose
//! emulation `contexts` keeps.

mod bypass;
mod contexts;
mod current;
mod describe;
mod export;
mod fork;
mod gl;
mod glu;
mod loaded;
mod loader;
mod names;
mod traps;
mod watch;
mod window_system;
