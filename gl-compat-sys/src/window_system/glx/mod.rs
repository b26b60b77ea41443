//! The parts of GLX that differ from the driver's.

pub mod accum;
pub mod copy;
pub mod create;
pub mod font;
pub mod xlib;

use super::contexts::{self, Api, Handle};
use super::{drawable_texture, driver, entry_points};
use crate::{export, gl};
use gl_compat::consts;
use std::ffi::{CStr, c_char, c_void};
use std::ptr::null_mut;

/// Ends an attribute list.
pub const NONE: i32 = 0;
const RENDERER_COMPATIBILITY_PROFILE_VERSION: i32 = 0x818B;
const TEXTURE_TARGET: i32 = 0x20D6;
const TEXTURE_RECTANGLE: u32 = 0x20DD;

/// # Safety
/// `name` is null or a C string.
pub unsafe fn proc_address(name: *const c_char) -> *mut c_void {
    if name.is_null() {
        return null_mut();
    }
    // SAFETY: the caller's promise.
    let name = unsafe { CStr::from_ptr(name) };
    let ours = export::find(&gl::entry_points::ALL, name).or_else(|| export::find(entry_points::GLX, name));
    ours.unwrap_or_else(|| driver::GLX.proc_address(name))
}

/// Wraps any of the driver's ways to change the current context.
///
/// # Safety
/// `display` is the one that `switch` uses.
pub unsafe fn make_current(display: Handle, switch: impl FnOnce() -> i32) -> i32 {
    contexts::submit();
    let succeeded = switch();
    // SAFETY: after a failure the old context may be current or none may be, so the driver is asked.
    unsafe {
        let drawables = [driver::glXGetCurrentDrawable(), driver::glXGetCurrentReadDrawable()];
        if contexts::follow(Api::Glx, driver::glXGetCurrentContext(), drawables) {
            return succeeded;
        }
        driver::glXMakeCurrent(display, 0, null_mut());
    }
    0
}

/// The size of the current drawable.
pub fn drawable_size() -> Option<[u32; 2]> {
    // SAFETY: the driver's own handles.
    unsafe {
        let (display, drawable) = (driver::glXGetCurrentDisplay(), driver::glXGetCurrentDrawable());
        if display.is_null() || drawable == 0 {
            return None;
        }
        let size = [x11_dl::glx::GLX_WIDTH, x11_dl::glx::GLX_HEIGHT].map(|name| {
            let mut length = 0;
            driver::glXQueryDrawable(display, drawable, name, &mut length);
            length
        });
        (!size.contains(&0)).then_some(size)
    }
}

/// `glXBindTexImageEXT` in a legacy context.
///
/// # Safety
/// As `glXBindTexImageEXT`.
pub unsafe fn bind_tex_image(display: Handle, drawable: usize, buffer: i32, list: *const i32) {
    let mut target = 0;
    // SAFETY: the program's own arguments.
    unsafe {
        driver::glXQueryDrawable(display, drawable, TEXTURE_TARGET, &mut target);
        drawable_texture::copy(
            Api::Glx,
            if target == TEXTURE_RECTANGLE { consts::TEXTURE_RECTANGLE } else { consts::TEXTURE_2D },
            || driver::glXBindTexImageEXT(display, drawable, buffer, list),
            || driver::glXReleaseTexImageEXT(display, drawable, buffer),
        );
    }
}

/// Corrects an answer of `GLX_MESA_query_renderer`: there is a compatibility profile, whatever the driver has.
///
/// # Safety
/// The driver has just answered the query into `values`.
pub unsafe fn report_renderer(succeeded: i32, attribute: i32, values: *mut u32) -> i32 {
    if succeeded != 0 && attribute == RENDERER_COMPATIBILITY_PROFILE_VERSION {
        // SAFETY: this attribute has two values.
        let version = unsafe { &mut *values.cast::<[u32; 2]>() };
        *version = [2, 1].max(*version);
    }
    succeeded
}
