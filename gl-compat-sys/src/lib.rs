//! The C ABI of gl-compat: one library that stands in for libGL, libOpenGL, libGLX, libEGL and libGLU.
//!
//! There is no emulation here. `gl` turns C calls into methods of the thread's [`gl_compat::Context`], which
//! `current` holds, or hands them to the driver when the program asked for a modern context. `window_system`
//! forwards GLX and EGL to the libraries that `loader` finds, and swaps each legacy context for a modern one, whose
//! emulation `contexts` keeps.
//!
//! Built for Emscripten it is a static library, in which `page` is the window system and `glut` completes GLUT.

// What only GLX and EGL use is left out when a page is linked.
#![cfg_attr(target_os = "emscripten", allow(dead_code, unused_imports, unused_macros))]

/// The name under which a `gl*` or `glu*` function is exported.
macro_rules! symbol {
    ($name:ident) => {
        stringify!($name)
    };
}

mod contexts;
mod current;
mod export;
mod gl;
mod glu;
mod traps;
mod watch;

#[cfg(not(target_os = "emscripten"))]
mod bypass;
#[cfg(not(target_os = "emscripten"))]
mod describe;
#[cfg(not(target_os = "emscripten"))]
mod fork;
#[cfg(not(target_os = "emscripten"))]
mod loaded;
#[cfg(not(target_os = "emscripten"))]
mod loader;
#[cfg(not(target_os = "emscripten"))]
mod names;
#[cfg(not(target_os = "emscripten"))]
mod window_system;

#[cfg(target_os = "emscripten")]
mod glut;
#[cfg(target_os = "emscripten")]
mod no_process;
#[cfg(target_os = "emscripten")]
mod page;
#[cfg(target_os = "emscripten")]
use no_process::{bypass, fork, loader};
