//! `GLX_EXT_texture_from_pixmap` in a legacy context.

use super::consts::*;
use super::driver;
use super::system::{Glx, measure};
use crate::contexts::drawable_texture::{self, Image};
use crate::contexts::{self, Handle};
use crate::window_system::{attributes::Attributes, xlib};
use gl_compat::{consts, raw::DriverApi};
use parking_lot::Mutex;
use std::collections::BTreeMap;

/// The X pixmap of each drawable that binds as a rectangle, and whether it does so with alpha. OpenGL ES has no such
/// textures for the driver to bind it to, so there the pixels come from the X server.
static RECTANGLES: Mutex<BTreeMap<usize, (usize, bool)>> = Mutex::new(BTreeMap::new());

/// Takes the result of `glXCreatePixmap`, and gives it back.
///
/// # Safety
/// `list` is null or properly ended.
pub unsafe fn note(drawable: usize, pixmap: usize, list: *const i32) -> usize {
    // SAFETY: the caller's promise.
    let asked = unsafe { Attributes::read(list, NONE) };
    if asked.get(TEXTURE_TARGET) == Some(TEXTURE_RECTANGLE as i32) {
        RECTANGLES.lock().insert(drawable, (pixmap, asked.get(TEXTURE_FORMAT) == Some(TEXTURE_FORMAT_RGBA)));
    }
    drawable
}

pub fn forget(drawable: usize) {
    RECTANGLES.lock().remove(&drawable);
}

/// # Safety
/// As `glXBindTexImageEXT`, with a legacy context current.
pub unsafe fn bind(display: Handle, drawable: usize, buffer: i32, list: *const i32) {
    let mut target = 0;
    // SAFETY: the program's own arguments.
    unsafe {
        let is_es =
            contexts::find(&Glx, driver::glXGetCurrentContext()).is_some_and(|it| it.legacy.api == DriverApi::Es);
        let rectangle = RECTANGLES.lock().get(&drawable).copied();
        if let Some((pixmap, has_alpha)) = rectangle.filter(|_| is_es) {
            if let Some(([width, height], pixels)) = xlib::image::read(display, pixmap) {
                let image =
                    Image { width: width as i32, height: height as i32, has_alpha, rgba: pixels.into_flattened() };
                drawable_texture::define(consts::TEXTURE_RECTANGLE, image);
            }
            return;
        }
        driver::glXQueryDrawable(display, drawable, TEXTURE_TARGET, &mut target);
        drawable_texture::copy(
            &Glx,
            if target == TEXTURE_RECTANGLE && !is_es { consts::TEXTURE_RECTANGLE } else { consts::TEXTURE_2D },
            measure(display, drawable),
            || driver::glXBindTexImageEXT(display, drawable, buffer, list),
            || driver::glXReleaseTexImageEXT(display, drawable, buffer),
        );
    }
}
