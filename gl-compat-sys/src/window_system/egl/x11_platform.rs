//! Windows for a program that gives an X display to a driver which knows nothing of X, as some builds of ANGLE do.

use super::{consts::*, copied, driver, query};
use crate::contexts::Handle;
use crate::window_system::xlib;
use parking_lot::Mutex;
use std::collections::BTreeMap;
use std::ffi::c_int;

#[derive(Clone, Copy)]
struct Connection {
    x_display: usize,
    /// Known once the display has been initialised.
    driver_has_windows: Option<bool>,
}

/// By EGL display.
static CONNECTIONS: Mutex<BTreeMap<usize, Connection>> = Mutex::new(BTreeMap::new());

/// # Safety
/// As `eglGetDisplay`.
pub unsafe fn get_display(native: Handle) -> Handle {
    // SAFETY: the program's own argument.
    let display = unsafe { driver::eglGetDisplay(native) };
    if !display.is_null() {
        let connection = Connection { x_display: native.expose_provenance(), driver_has_windows: None };
        CONNECTIONS.lock().insert(display.addr(), connection);
    }
    display
}

/// A native display may also be a small number, or an object of Wayland or GBM. Those objects are longer than this.
unsafe fn is_of_xlib(native: Handle) -> bool {
    /// What Xlib's macros read.
    #[repr(C)]
    struct DisplayStart {
        private: [Handle; 2],
        connection: [c_int; 2],
        protocol_version: [c_int; 2],
    }
    // SAFETY: the caller has a native display, which is a number or points to a live object.
    native.addr() > 0xffff && unsafe { native.cast::<DisplayStart>().read_unaligned() }.protocol_version == [11, 0]
}

/// The X display, if its windows are the shim's to serve.
pub fn x_display(display: Handle) -> Option<Handle> {
    let Connection { x_display, driver_has_windows } = *CONNECTIONS.lock().get(&display.addr())?;
    let native = std::ptr::with_exposed_provenance_mut(x_display);
    let driver_has_windows = driver_has_windows.or_else(|| {
        let configs = Some(query::configs(display)).filter(|configs| !configs.is_empty())?;
        // SAFETY: the display is initialised, so its native display is alive.
        let verdict = configs.into_iter().any(|config| query::visual(display, config).is_some())
            || !unsafe { is_of_xlib(native) };
        CONNECTIONS.lock().get_mut(&display.addr())?.driver_has_windows = Some(verdict);
        Some(verdict)
    })?;
    (!driver_has_windows).then_some(native)
}

/// The visual of every config that can be copied to a window.
pub fn visual(display: Handle) -> Option<i32> {
    let (x_display, xlib) = (x_display(display)?, xlib::get()?);
    // SAFETY: the program keeps its X display open while it uses the EGL one.
    let visuals = unsafe { xlib::true_color_visuals(x_display, (xlib.XDefaultScreen)(x_display.cast())) };
    visuals.first().map(|visual| visual.visualid as i32)
}

/// `window` is asked only on a display of the shim's, and `of_driver` only on any other.
pub fn create_window_surface(
    display: Handle,
    config: Handle,
    window: impl FnOnce() -> usize,
    of_driver: impl FnOnce() -> Handle,
) -> Handle {
    let Some(x_display) = x_display(display) else { return of_driver() };
    // SAFETY: the program keeps its X display open while it uses the EGL one, and EGL checks its handles.
    unsafe {
        let window = window();
        if xlib::is_window(x_display, window) {
            copied::create(display, config, x_display, window)
        } else {
            // Fails, and so leaves `EGL_BAD_NATIVE_WINDOW` for the program to find.
            driver::eglCreateWindowSurface(display, config, std::ptr::null_mut(), [NONE].as_ptr())
        }
    }
}
