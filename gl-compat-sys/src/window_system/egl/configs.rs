//! Every config that OpenGL ES 3 can draw with is one that OpenGL can, through the layer.

use super::{client_api::es_may_stand_in, consts::*, driver};
use crate::contexts::Handle;
use crate::window_system::attributes::{Attributes, lists};
use parking_lot::Mutex;
use std::ffi::{CStr, CString, c_char};
use std::ptr::null_mut;

/// The attributes that are masks of client APIs.
const API_MASKS: [i32; 2] = [RENDERABLE_TYPE, CONFORMANT];

/// # Safety
/// As `eglChooseConfig`.
pub unsafe fn choose(display: Handle, list: *const i32, configs: *mut Handle, room: i32, count: *mut i32) -> u32 {
    // SAFETY: the program's own arguments, or a changed copy of its list.
    unsafe {
        let asked = Attributes::read(list, NONE);
        let with_opengl = |name| asked.get(name).filter(|&mask| mask != DONT_CARE && mask & OPENGL_BIT != 0);
        if API_MASKS.into_iter().all(|name| with_opengl(name).is_none()) || !stands_in(display) {
            return driver::eglChooseConfig(display, list, configs, room, count);
        }
        let translated = API_MASKS.into_iter().fold(asked.clone(), |list, name| match with_opengl(name) {
            Some(mask) => list.with(name, mask & !OPENGL_BIT | OPENGL_ES3_BIT),
            None => list,
        });
        driver::eglChooseConfig(display, translated.to_list(NONE).as_ptr(), configs, room, count)
    }
}

/// # Safety
/// As `eglGetConfigAttrib`.
pub unsafe fn attribute(display: Handle, config: Handle, name: i32, value: *mut i32) -> u32 {
    let is_widened = API_MASKS.contains(&name) && stands_in(display);
    // SAFETY: the program's own arguments; the driver has just written through `value`.
    unsafe {
        let succeeded = driver::eglGetConfigAttrib(display, config, name, value);
        if succeeded != FALSE && is_widened && *value & OPENGL_ES3_BIT != 0 {
            *value |= OPENGL_BIT;
        }
        succeeded
    }
}

/// `eglQueryString`.
pub fn query_string(display: Handle, name: i32) -> *const c_char {
    // Programs keep the pointers.
    static TEXTS: Mutex<Vec<CString>> = Mutex::new(Vec::new());
    let is_widened = name == CLIENT_APIS && stands_in(display);
    // SAFETY: EGL checks its handles, and gives null or a C string.
    unsafe {
        let text = driver::eglQueryString(display, name);
        if !is_widened || text.is_null() || lists(text, "OpenGL") {
            return text;
        }
        let widened = CString::new([b"OpenGL ", CStr::from_ptr(text).to_bytes()].concat()).unwrap_or_default();
        let mut texts = TEXTS.lock();
        let known = texts.iter().find(|known| **known == widened).map(|known| known.as_ptr());
        known.unwrap_or_else(|| texts.push_mut(widened).as_ptr())
    }
}

/// Whether the display has configs for OpenGL ES 3 and none for OpenGL.
fn stands_in(display: Handle) -> bool {
    let has = |api_bit| {
        let (list, mut count) = ([RENDERABLE_TYPE, api_bit, SURFACE_TYPE, 0, NONE], 0);
        // SAFETY: EGL checks its handles, and the list is properly ended.
        unsafe { driver::eglChooseConfig(display, list.as_ptr(), null_mut(), 0, &mut count) != FALSE && count > 0 }
    };
    es_may_stand_in() && !has(OPENGL_BIT) && has(OPENGL_ES3_BIT)
}
