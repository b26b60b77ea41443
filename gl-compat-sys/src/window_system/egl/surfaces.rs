//! A pbuffer as a texture.

use super::{
    consts::FALSE,
    driver,
    system::{Egl, measure},
};
use crate::contexts::{Handle, drawable_texture};
use gl_compat::consts;
use std::cell::Cell;

/// `eglBindTexImage` in a legacy context.
///
/// # Safety
/// As `eglBindTexImage`.
pub unsafe fn bind_tex_image(display: Handle, surface: Handle, buffer: i32) -> u32 {
    let succeeded = Cell::new(FALSE);
    // SAFETY: EGL checks its handles.
    unsafe {
        let bind = || succeeded.set(driver::eglBindTexImage(display, surface, buffer));
        let release = || succeeded.set(driver::eglReleaseTexImage(display, surface, buffer));
        drawable_texture::copy(&Egl, consts::TEXTURE_2D, measure(display, surface), bind, release);
        // Once more, to leave its error for the program.
        if succeeded.get() == FALSE {
            driver::eglBindTexImage(display, surface, buffer);
        }
    }
    succeeded.get()
}
