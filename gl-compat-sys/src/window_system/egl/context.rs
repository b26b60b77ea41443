//! EGL's contexts.

use super::{client_api, consts::*, copied, driver, lent, system::Egl};
use crate::contexts::full_context::{self, Answer};
use crate::contexts::{self, Handle, Legacy, Request};
use crate::window_system::{attributes::Attributes, missing};
use gl_compat::raw::DriverApi;
use std::ptr::null_mut;

/// # Safety
/// As `eglCreateContext`.
pub unsafe fn create_context(display: Handle, config: Handle, share: Handle, list: *const i32) -> Handle {
    // SAFETY: the program's own arguments, and a list that is properly ended.
    unsafe {
        let (api, attributes) = (client_api::query(), Attributes::read(list, NONE));
        let get = |name, default| attributes.get(name).unwrap_or(default);
        let request = Request {
            version: (get(MAJOR_VERSION, 1), get(MINOR_VERSION, 0)),
            forward_compatible: get(FLAGS, 0) & FORWARD_COMPATIBLE_BIT != 0 || get(FORWARD_COMPATIBLE, 0) != 0,
            compatibility_profile: get(PROFILE_MASK, CORE_PROFILE_BIT) == COMPATIBILITY_PROFILE_BIT,
            is_debug: get(FLAGS, 0) & DEBUG_BIT != 0 || get(DEBUG, 0) != 0,
        };
        let create = |list: *const i32| client_api::create_context(api, display, config, share, list);
        let mut answer = if api == OPENGL_API {
            full_context::answer(&Egl, display, request, || create(list))
        } else {
            Answer::Driver
        };
        if answer == Answer::Emulated {
            if request.is_legacy() || contexts::candidates(&Egl, share).contains(&DriverApi::Core) {
                return legacy(display, config, share, &attributes, request);
            }
            answer = Answer::Refused;
        }
        if answer == Answer::Refused {
            return create(attributes.with(MAJOR_VERSION, full_context::IMPOSSIBLE_VERSION).to_list(NONE).as_ptr());
        }
        let context = create(list);
        contexts::add_modern(&Egl, context, share);
        context
    }
}

fn legacy(display: Handle, config: Handle, share: Handle, attributes: &Attributes, request: Request) -> Handle {
    let create = |api| {
        let context = client_api::create_stand_in(api, display, config, share, attributes);
        if !context.is_null() {
            contexts::add_legacy(&Egl, display, context, share, Legacy { request, is_single_buffered: false, api });
        }
        context
    };
    // OpenGL 3 cannot be had on OpenGL ES.
    if !request.is_legacy() {
        return create(DriverApi::Core);
    }
    let apis = contexts::candidates(&Egl, share);
    if let Some(context) = apis.iter().map(|&api| create(api)).find(|context| !context.is_null()) {
        return context;
    }
    // With no more than this in the request, it is the driver that is at fault.
    if share.is_null() && attributes.names().all(|name| [MAJOR_VERSION, MINOR_VERSION, PROFILE_MASK].contains(&name)) {
        missing::warn_of_no_context(client_api::has_es(display, config, 2));
    }
    // Once more, to leave its error for the program.
    create(apis[0])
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
        match (attribute, contexts::find(&Egl, context).filter(|_| succeeded != FALSE)) {
            (MAJOR_VERSION, Some(record)) => *value = record.legacy.request.version.0,
            (CLIENT_TYPE, Some(_)) => *value = OPENGL_API as i32,
            _ => {}
        }
        succeeded
    }
}

/// # Safety
/// As `eglMakeCurrent`.
pub unsafe fn make_current(display: Handle, draw: Handle, read: Handle, context: Handle) -> u32 {
    if lent::has_thread() {
        // As in libglvnd, a thread has a context of only one window system.
        return if context.is_null() { TRUE } else { refuse_context(display) };
    }
    contexts::submit();
    // SAFETY: EGL checks its handles, and `follow` is told what has become current.
    unsafe {
        let succeeded = copied::make_current(display, draw, read, context);
        if succeeded == FALSE || contexts::follow(&Egl, context, [draw.addr(), read.addr()]) {
            return succeeded;
        }
        driver::eglMakeCurrent(display, null_mut(), null_mut(), null_mut());
    }
    refuse_context(display)
}

/// Fails, and so leaves `EGL_BAD_CONTEXT` for the program to find.
fn refuse_context(display: Handle) -> u32 {
    // SAFETY: EGL checks its handles.
    unsafe { driver::eglQueryContext(display, null_mut(), CONFIG_ID, &mut 0) }
}

pub fn release_thread() -> u32 {
    if lent::has_thread() {
        return client_api::bind(OPENGL_ES_API);
    }
    contexts::submit();
    // SAFETY: the call takes nothing, and leaves no EGL context current.
    unsafe {
        let succeeded = driver::eglReleaseThread();
        client_api::reset();
        contexts::follow(&Egl, null_mut(), [0; 2]);
        succeeded
    }
}

/// A context that is current stays usable until it is released.
///
/// # Safety
/// As `eglTerminate`.
pub unsafe fn terminate(display: Handle) -> u32 {
    if lent::has_display(display) {
        return TRUE;
    }
    contexts::submit();
    // SAFETY: EGL checks its handles.
    unsafe {
        let succeeded = driver::eglTerminate(display);
        // With `EGL_KHR_display_reference` the display lives until its last user terminates it.
        if succeeded != FALSE && driver::eglQueryString(display, VERSION).is_null() {
            copied::forget_display(display);
            driver::eglGetError();
            contexts::forget_display(&Egl, display);
        }
        succeeded
    }
}
