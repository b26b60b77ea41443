//! Making a drawable current, and binding one as a texture.

use super::consts::{TEXTURE_RECTANGLE, TEXTURE_TARGET};
use super::{
    driver,
    system::{Glx, measure},
};
use crate::contexts::{self, Handle, drawable_texture};
use gl_compat::consts;
use std::ptr::null_mut;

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
        if contexts::follow(&Glx, driver::glXGetCurrentContext(), drawables) {
            return succeeded;
        }
        driver::glXMakeCurrent(display, 0, null_mut());
    }
    0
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
            &Glx,
            if target == TEXTURE_RECTANGLE { consts::TEXTURE_RECTANGLE } else { consts::TEXTURE_2D },
            measure(display, drawable),
            || driver::glXBindTexImageEXT(display, drawable, buffer, list),
            || driver::glXReleaseTexImageEXT(display, drawable, buffer),
        );
    }
}
