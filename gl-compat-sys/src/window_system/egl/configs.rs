//! Every config that OpenGL ES 3 can draw with is one that OpenGL can, through the layer. Where the shim serves
//! the windows, every config that has pbuffers has windows too.

use super::{client_api::es_may_stand_in, consts::*, driver, query, x11_platform};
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
        let mut asked = Attributes::read(list, NONE);
        for name in API_MASKS {
            let with_opengl = asked.get(name).filter(|&mask| mask != DONT_CARE && mask & OPENGL_BIT != 0);
            if let Some(mask) = with_opengl.filter(|_| stands_in(display)) {
                asked = asked.with(name, mask & !OPENGL_BIT | OPENGL_ES3_BIT);
            }
        }
        let surfaces = asked.get(SURFACE_TYPE).unwrap_or(WINDOW_BIT);
        if surfaces != DONT_CARE && surfaces & WINDOW_BIT != 0 && x11_platform::x_display(display).is_some() {
            asked = asked.with(SURFACE_TYPE, surfaces & !WINDOW_BIT | PBUFFER_BIT);
        }
        driver::eglChooseConfig(display, asked.to_list(NONE).as_ptr(), configs, room, count)
    }
}

/// # Safety
/// As `eglGetConfigAttrib`.
pub unsafe fn attribute(display: Handle, config: Handle, name: i32, value: *mut i32) -> u32 {
    let has = |name, bit| query::of_config(display, config, name) & bit != 0;
    let visual_of_copies = || x11_platform::visual(display).filter(|_| has(SURFACE_TYPE, PBUFFER_BIT));
    let added_bits = match name {
        RENDERABLE_TYPE | CONFORMANT if has(name, OPENGL_ES3_BIT) && !has(name, OPENGL_BIT) && stands_in(display) => {
            OPENGL_BIT
        }
        SURFACE_TYPE => visual_of_copies().map_or(0, |_| WINDOW_BIT),
        NATIVE_VISUAL_ID => visual_of_copies().unwrap_or(0),
        _ => 0,
    };
    // SAFETY: the program's own arguments; the driver has just written through `value`.
    unsafe {
        let succeeded = driver::eglGetConfigAttrib(display, config, name, value);
        if succeeded != FALSE {
            *value |= added_bits;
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
