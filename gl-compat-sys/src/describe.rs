//! The report of `gl-compat info`. It makes its contexts through the shim's entry points, as a program would.

use crate::contexts::System;
use crate::current;
use crate::export::{guard, warn};
use crate::gl::entry_points::glGetString;
use crate::window_system::egl::{self, entry_points::*, system::Egl};
use crate::window_system::glx::{self, entry_points::*, system::Glx};
use crate::window_system::{no_display, xlib};
use gl_compat::consts;
use std::ffi::{CStr, c_void};
use std::io::Write;
use std::ptr::{null, null_mut};
use x11_dl::glx::{GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, GLX_PBUFFER_HEIGHT, GLX_PBUFFER_WIDTH, GLX_RGBA_TYPE};

/// Gives the report, or the reason why there is none.
type Attempt = fn() -> Result<String, String>;

/// Prints the driver and what the layer offers on it. Returns 1 if some window system works, else 0.
#[unsafe(no_mangle)]
pub extern "C" fn gl_compat_describe() -> i32 {
    guard(|| {
        if !no_display::has_display() {
            warn(no_display::NO_DISPLAY);
        }
        let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
        let attempts: [(bool, &str, Attempt); 3] = [
            (is_set("DISPLAY"), "GLX", through_glx),
            (is_set("WAYLAND_DISPLAY"), "EGL on Wayland", || through_egl(egl::consts::PLATFORM_WAYLAND)),
            (true, "EGL with no display", || through_egl(egl::consts::PLATFORM_SURFACELESS)),
        ];
        for (_, name, attempt) in attempts.into_iter().filter(|attempt| attempt.0) {
            match attempt() {
                Ok(report) => {
                    // A closed pipe is the reader's choice.
                    let _ = write!(
                        std::io::stdout(),
                        "Window system: {name}{}\n{report}",
                        if name == "GLX" && Glx.is_over_egl() { " on top of EGL" } else { "" }
                    );
                    return 1;
                }
                Err(reason) => warn(format_args!("{name} does not work: {reason}")),
            }
        }
        0
    })
}

/// The process ends after the report, which frees what is made here.
fn through_glx() -> Result<String, String> {
    extern "C" fn ignore(_: *mut x11_dl::xlib::Display, _: *mut x11_dl::xlib::XErrorEvent) -> i32 {
        0
    }
    let xlib = xlib::get().ok_or("the system has no libX11.so.6. Install libx11-6 (Debian, Ubuntu).")?;
    // SAFETY: each handle is checked before it is used, and each list is properly ended.
    unsafe {
        let display = (xlib.XOpenDisplay)(null());
        if display.is_null() {
            return Err("no X server answers at DISPLAY. For a virtual one, install xvfb and use xvfb-run.".into());
        }
        (xlib.XSetErrorHandler)(Some(ignore));
        let (screen, display) = ((xlib.XDefaultScreen)(display), display.cast());
        let configs = glXChooseFBConfig(
            display,
            screen,
            [GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, glx::consts::NONE].as_ptr(),
            &mut 0,
        );
        let config = *configs
            .as_ref()
            .ok_or("there is no driver. Install libglx-mesa0 and libgl1-mesa-dri (Debian, Ubuntu).")?;
        let context = glXCreateNewContext(display, config, GLX_RGBA_TYPE, null_mut(), 1);
        let pbuffer = glXCreatePbuffer(
            display,
            config,
            [GLX_PBUFFER_WIDTH, 1, GLX_PBUFFER_HEIGHT, 1, glx::consts::NONE].as_ptr(),
        );
        if context.is_null() || glXMakeContextCurrent(display, pbuffer, pbuffer, context) == 0 {
            return Err("it gave no context.".into());
        }
        Ok(report(&Glx))
    }
}

fn through_egl(platform: u32) -> Result<String, String> {
    // SAFETY: EGL checks its handles.
    unsafe {
        let display = eglGetPlatformDisplay(platform, null_mut(), null());
        if eglInitialize(display, null_mut(), null_mut()) == 0 || eglBindAPI(egl::consts::OPENGL_API) == 0 {
            return Err("no driver answers. Install libegl-mesa0 and libgl1-mesa-dri (Debian, Ubuntu).".into());
        }
        let context = eglCreateContext(display, null_mut(), null_mut(), null());
        if context.is_null() || eglMakeCurrent(display, null_mut(), null_mut(), context) == 0 {
            return Err("it gave no context.".into());
        }
        Ok(report(&Egl))
    }
}

/// # Safety
/// A legacy context of `system` is current.
unsafe fn report(system: System) -> String {
    type GetString = unsafe extern "system" fn(u32) -> *const u8;
    // SAFETY: both functions are `glGetString`, which gives null or a C string.
    unsafe {
        let of_driver = std::mem::transmute::<*mut c_void, Option<GetString>>(system.proc_address(c"glGetString"));
        let text = |get: Option<GetString>, name| match get.map(|get| get(name)).filter(|text| !text.is_null()) {
            Some(text) => CStr::from_ptr(text.cast()).to_string_lossy(),
            None => "unknown".into(),
        };
        let extensions = text(Some(glGetString), consts::EXTENSIONS);
        let (version, fallbacks) = current::with(|gl| {
            let (version, fallbacks) = gl.driver_report();
            (version.to_owned(), if fallbacks.is_empty() { "none".into() } else { fallbacks.join(", ") })
        })
        .unwrap_or_default();
        let backend = if version.starts_with("OpenGL ES") { "OpenGL ES" } else { "OpenGL core" };
        format!(
            "Driver: {}, by {}\nDriver version: {version}\nBack end: {backend}\nFallbacks in use: {fallbacks}\n\
             Offered version: {}\nOffered GLSL: {}\nOffered extensions:\n{}",
            text(of_driver, consts::RENDERER),
            text(of_driver, consts::VENDOR),
            text(Some(glGetString), consts::VERSION),
            text(Some(glGetString), consts::SHADING_LANGUAGE_VERSION),
            extensions.split_whitespace().map(|name| format!("  {name}\n")).collect::<String>(),
        )
    }
}
