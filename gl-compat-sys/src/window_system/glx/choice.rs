//! Which GLX serves the process: the system's, unless it cannot give a context that the layer runs on and EGL can.

use super::{driver, over_egl, renderer::Offer};
use crate::contexts::Handle;
use crate::export::warn;
use crate::window_system::xlib;
use gl_compat::raw::DriverApi;
use parking_lot::ReentrantMutex;
use std::cell::Cell;

/// # Safety
/// `display` is null or open.
pub unsafe fn settle(display: Handle) {
    // An overlay that hooks the driver may call GLX from inside the first call.
    static IS_SETTLED: ReentrantMutex<Cell<bool>> = ReentrantMutex::new(Cell::new(false));
    let is_settled = IS_SETTLED.lock();
    if display.is_null() || is_settled.replace(true) {
        return;
    }
    crate::watch::start();
    let setting = std::env::var_os("GL_COMPAT_GLX").unwrap_or_default();
    let uses_egl = match setting.to_str() {
        Some("native") => false,
        Some("egl") => true,
        Some("copy") => {
            over_egl::always_copy();
            true
        }
        other => {
            if other != Some("") {
                warn(format_args!("GL_COMPAT_GLX is {}, not native, egl or copy, so it is ignored", setting.display()));
            }
            // SAFETY: the caller's promise.
            unsafe { egl_is_better(display) }
        }
    };
    if uses_egl {
        driver::REPLACEMENT.get_or_init(|| over_egl::function);
    } else {
        driver::LIBRARY.require();
    }
}

unsafe fn egl_is_better(display: Handle) -> bool {
    let Some(xlib) = xlib::get() else { return false };
    let may_serve = |offer: Offer| DriverApi::candidates().iter().any(|&api| offer.has(api) != Some(false));
    // SAFETY: the caller's promise.
    unsafe {
        let screen = (xlib.XDefaultScreen)(display.cast());
        if driver::glXQueryExtension(display, &mut 0, &mut 0) == 0 {
            // Even an EGL that is too old can say so, and can serve a program's own OpenGL ES.
            return over_egl::is_available(display);
        }
        !may_serve(Offer::of(display, screen)) && over_egl::is_available(display) && may_serve(Offer::over_egl(display))
    }
}
