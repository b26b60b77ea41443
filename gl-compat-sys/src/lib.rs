//! The C ABI of gl-compat: one library that stands in for libGL, libOpenGL, libGLX, libEGL and libGLU.
//!
//! There is no emulation here. `gl` turns C calls into methods of the thread's [`gl_compat::Context`], which
//! `current` holds, or hands them to the driver when the program asked for a modern context. `window_system`
//! forwards GLX and EGL to the libraries that `loader` finds, and swaps each legacy context for a modern one, whose
//! emulation `contexts` keeps.
//!
//! Built for Emscripten it is a static library, in which `page` is the window system and `glut` completes GLUT. For
//! Windows it is `opengl32.dll`, whose window system is WGL. `embedding.rs` makes another library of the same modules.

// What only GLX and EGL use is left out when a page or a DLL is linked.
#![cfg_attr(windows, allow(dead_code, unused_imports))]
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

#[cfg(not(any(windows, target_os = "emscripten")))]
mod bypass;
#[cfg(not(any(windows, target_os = "emscripten")))]
mod capture;
#[cfg(not(any(windows, target_os = "emscripten")))]
mod describe;
#[cfg(not(any(windows, target_os = "emscripten")))]
mod fork;
#[cfg(not(any(windows, target_os = "emscripten")))]
mod loaded;
#[cfg(not(any(windows, target_os = "emscripten")))]
mod loader;
#[cfg(not(any(windows, target_os = "emscripten")))]
mod names;
#[cfg(not(any(windows, target_os = "emscripten")))]
mod renderdoc;
#[cfg(not(any(windows, target_os = "emscripten")))]
mod shared_object;
#[cfg(not(target_os = "emscripten"))]
mod window_system;

#[cfg(windows)]
mod random_bytes;

#[cfg(target_os = "emscripten")]
mod glut;
#[cfg(any(windows, target_os = "emscripten"))]
mod no_process;
#[cfg(target_os = "emscripten")]
mod page;
#[cfg(any(windows, target_os = "emscripten"))]
use no_process::{bypass, capture, fork, loader};
