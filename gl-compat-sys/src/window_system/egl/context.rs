//! EGL's contexts.

use super::{consts::*, driver, system::Egl};
use crate::contexts::{self, Handle, Request, full_context};
use crate::window_system::{attributes::Attributes, missing};
use std::ptr::null_mut;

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
        let request = Request {
            version,
            forward_compatible: is_forward_compatible,
            compatibility_profile: attributes.get(PROFILE_MASK) == Some(COMPATIBILITY_PROFILE_BIT),
        };
        if !is_desktop || !request.is_legacy() {
            let create = |list: *const i32| driver::eglCreateContext(display, config, share, list);
            if is_desktop && full_context::must_be_refused(&Egl, display, request, || create(list)) {
                return create(attributes.with(MAJOR_VERSION, full_context::IMPOSSIBLE_VERSION).to_list(NONE).as_ptr());
            }
            let context = create(list);
            contexts::forget(&Egl, context);
            return context;
        }
        let core = attributes.with(MAJOR_VERSION, 3).with(MINOR_VERSION, 3).with(PROFILE_MASK, CORE_PROFILE_BIT);
        let context = driver::eglCreateContext(display, config, share, core.to_list(NONE).as_ptr());
        if !context.is_null() {
            contexts::add_legacy(&Egl, display, context, share, major);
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
            contexts::forget(&Egl, context);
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
            && let Some(record) = contexts::find(&Egl, context)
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
        if succeeded == FALSE || contexts::follow(&Egl, context, [draw.addr(), read.addr()]) {
            return succeeded;
        }
        driver::eglMakeCurrent(display, null_mut(), null_mut(), null_mut());
        // Fails, and so leaves `EGL_BAD_CONTEXT` for the program to find.
        driver::eglQueryContext(display, null_mut(), CONFIG_ID, &mut 0)
    }
}

pub fn release_thread() -> u32 {
    contexts::submit();
    // SAFETY: the call takes nothing, and leaves no EGL context current.
    unsafe {
        let succeeded = driver::eglReleaseThread();
        contexts::follow(&Egl, null_mut(), [0; 2]);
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
            contexts::forget_display(&Egl, display);
        }
        succeeded
    }
}
