//! EGL's contexts.
//!
//! Every EGL call resets the thread's error, so after a call that failed no other is made.

use super::attributes::{Attributes, is_legacy_version};
use super::contexts::{self, Api, Handle};
use super::full_context::{self, Request};
use super::{drawable_texture, driver, entry_points, missing};
use crate::{export, gl};
use gl_compat::consts;
use std::cell::Cell;
use std::ffi::{CStr, c_char, c_void};
use std::ptr::null_mut;

pub const NONE: i32 = 0x3038;
pub const OPENGL_API: u32 = 0x30A2;
const FALSE: u32 = 0;
const VERSION: i32 = 0x3054;
const HEIGHT: i32 = 0x3056;
const WIDTH: i32 = 0x3057;
const DRAW: i32 = 0x3059;
const CONFIG_ID: i32 = 0x3028;
const MAJOR_VERSION: i32 = 0x3098;
const MINOR_VERSION: i32 = 0x30FB;
const FLAGS: i32 = 0x30FC;
const FORWARD_COMPATIBLE_BIT: i32 = 2;
const FORWARD_COMPATIBLE: i32 = 0x31B1;
const PROFILE_MASK: i32 = 0x30FD;
const CORE_PROFILE_BIT: i32 = 1;
const COMPATIBILITY_PROFILE_BIT: i32 = 2;

/// # Safety
/// `name` is null or a C string.
pub unsafe fn proc_address(name: *const c_char) -> *mut c_void {
    if name.is_null() {
        return null_mut();
    }
    // SAFETY: the caller's promise.
    let name = unsafe { CStr::from_ptr(name) };
    export::find(&gl::entry_points::ALL, name).unwrap_or_else(|| {
        // An extension that the driver lacks must stay null.
        let driver = driver::EGL.proc_address(name);
        export::find(entry_points::EGL, name).filter(|_| !driver.is_null()).unwrap_or(driver)
    })
}

/// # Safety
/// As `eglCreateContext`.
pub unsafe fn create_context(display: Handle, config: Handle, share: Handle, list: *const i32) -> Handle {
    // SAFETY: the program's own arguments, and a list that is properly ended.
    unsafe {
        let attributes = Attributes::read(list, NONE);
        let major = attributes.get(MAJOR_VERSION).unwrap_or(1);
        let is_forward_compatible = attributes.get(FLAGS).unwrap_or(0) & FORWARD_COMPATIBLE_BIT != 0
            || attributes.get(FORWARD_COMPATIBLE).unwrap_or(0) != 0;
        let (is_desktop, version) =
            (driver::eglQueryAPI() == OPENGL_API, (major, attributes.get(MINOR_VERSION).unwrap_or(0)));
        let is_legacy = is_desktop && is_legacy_version(version.0, version.1) && !is_forward_compatible;
        if !is_legacy {
            let request = Request {
                version,
                forward_compatible: is_forward_compatible,
                compatibility_profile: attributes.get(PROFILE_MASK) == Some(COMPATIBILITY_PROFILE_BIT),
            };
            let create = |list: *const i32| driver::eglCreateContext(display, config, share, list);
            if is_desktop && full_context::must_be_refused(Api::Egl, display, request, || create(list)) {
                return create(attributes.with(MAJOR_VERSION, full_context::IMPOSSIBLE_VERSION).to_list(NONE).as_ptr());
            }
            let context = create(list);
            contexts::forget(Api::Egl, context);
            return context;
        }
        let core = attributes.with(MAJOR_VERSION, 3).with(MINOR_VERSION, 3).with(PROFILE_MASK, CORE_PROFILE_BIT);
        let context = driver::eglCreateContext(display, config, share, core.to_list(NONE).as_ptr());
        if !context.is_null() {
            contexts::add_legacy(Api::Egl, display, context, share, major);
        } else if share.is_null() && core.names().count() == 3 {
            // Nothing else about the request can be at fault.
            missing::warn_of_no_core_profile();
        }
        context
    }
}

/// # Safety
/// As `eglDestroyContext`.
pub unsafe fn destroy_context(display: Handle, context: Handle) -> u32 {
    // SAFETY: EGL checks its handles.
    unsafe {
        // The query fails exactly when the destruction would, as with the wrong display.
        if driver::eglQueryContext(display, context, CONFIG_ID, &mut 0) != FALSE {
            contexts::forget(Api::Egl, context);
        }
        driver::eglDestroyContext(display, context)
    }
}

/// # Safety
/// As `eglQueryContext`.
pub unsafe fn query_context(display: Handle, context: Handle, attribute: i32, value: *mut i32) -> u32 {
    // SAFETY: the program's own arguments; the driver has just written through `value`.
    unsafe {
        let succeeded = driver::eglQueryContext(display, context, attribute, value);
        if succeeded != FALSE
            && attribute == MAJOR_VERSION
            && let Some(record) = contexts::find(Api::Egl, context)
        {
            *value = record.major_version;
        }
        succeeded
    }
}

/// # Safety
/// As `eglMakeCurrent`.
pub unsafe fn make_current(display: Handle, draw: Handle, read: Handle, context: Handle) -> u32 {
    contexts::submit();
    // SAFETY: EGL checks its handles, and `follow` is told what has become current.
    unsafe {
        let succeeded = driver::eglMakeCurrent(display, draw, read, context);
        if succeeded == FALSE || contexts::follow(Api::Egl, context, [draw.addr(), read.addr()]) {
            return succeeded;
        }
        driver::eglMakeCurrent(display, null_mut(), null_mut(), null_mut());
        // Fails, and so leaves `EGL_BAD_CONTEXT` for the program to find.
        driver::eglQueryContext(display, null_mut(), CONFIG_ID, &mut 0)
    }
}

/// The size of the current surface.
pub fn surface_size() -> Option<[u32; 2]> {
    // SAFETY: the driver's own handles.
    unsafe {
        let (display, surface) = (driver::eglGetCurrentDisplay(), driver::eglGetCurrentSurface(DRAW));
        (!surface.is_null()).then(|| {
            [WIDTH, HEIGHT].map(|name| {
                let mut length = 0;
                driver::eglQuerySurface(display, surface, name, &mut length);
                length.max(0) as u32
            })
        })
    }
}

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
        drawable_texture::copy(Api::Egl, consts::TEXTURE_2D, bind, release);
        // Once more, to leave its error for the program.
        if succeeded.get() == FALSE {
            driver::eglBindTexImage(display, surface, buffer);
        }
    }
    succeeded.get()
}

pub fn release_thread() -> u32 {
    contexts::submit();
    // SAFETY: the call takes nothing, and leaves no EGL context current.
    unsafe {
        let succeeded = driver::eglReleaseThread();
        contexts::follow(Api::Egl, null_mut(), [0; 2]);
        succeeded
    }
}

/// A context that is current stays usable until it is released.
///
/// # Safety
/// As `eglTerminate`.
pub unsafe fn terminate(display: Handle) -> u32 {
    contexts::submit();
    // SAFETY: EGL checks its handles.
    unsafe {
        let succeeded = driver::eglTerminate(display);
        // With `EGL_KHR_display_reference` the display lives until its last user terminates it.
        if succeeded != FALSE && driver::eglQueryString(display, VERSION).is_null() {
            driver::eglGetError();
            contexts::forget_display(Api::Egl, display);
        }
        succeeded
    }
}
