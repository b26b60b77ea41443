//! What to tell the user when there is no display.

pub const NO_DISPLAY: &str = "there is no display: neither DISPLAY nor WAYLAND_DISPLAY is set. \
    For a virtual one, install xvfb and start the program with xvfb-run.";

pub fn has_display() -> bool {
    ["DISPLAY", "WAYLAND_DISPLAY"].into_iter().any(|name| std::env::var_os(name).is_some_and(|value| !value.is_empty()))
}

/// A program that finds no display gives up before its first GL call, so the advice can only come as it exits.
#[cfg(target_env = "gnu")]
mod at_exit {
    use crate::names::{ALIASES, STUB_PREFIX};
    use std::ffi::{c_int, c_void};

    unsafe extern "C" {
        fn on_exit(handler: extern "C" fn(c_int, *mut c_void), argument: *mut c_void) -> c_int;
    }

    #[used]
    #[unsafe(link_section = ".init_array")]
    static AT_LOAD: extern "C" fn() = register;

    extern "C" fn register() {
        if !cfg!(test) && !super::has_display() {
            // SAFETY: the library is never unloaded, so the handler stays valid.
            unsafe { on_exit(advise, std::ptr::null_mut()) };
        }
    }

    /// The launcher preloads the library into every process, and most of them fail for reasons of their own.
    fn is_a_gl_program() -> bool {
        let (mut is_preloaded, mut is_needed) = (false, false);
        crate::loaded::each(|object| match object.file_name() {
            name if name.starts_with(STUB_PREFIX) => is_preloaded = true,
            name if name.starts_with("libGL.so") => {}
            _ => is_needed = is_needed || object.mentions_any(&ALIASES),
        });
        is_needed || !is_preloaded
    }

    extern "C" fn advise(status: c_int, _: *mut c_void) {
        if status != 0 && !crate::window_system::egl::driver::LIBRARY.was_used() && is_a_gl_program() {
            crate::export::warn(super::NO_DISPLAY);
        }
    }
}
