//! The thread's rendering API. A program may bind OpenGL where the driver has only OpenGL ES.
//!
//! To EGL the two are one API in every call but `eglCreateContext`. So the program's choice is kept here, and the
//! driver's binding is set before each context is created.

use super::{consts::*, driver};
use crate::contexts::Handle;
use crate::window_system::attributes::Attributes;
use gl_compat::raw::DriverApi;
use std::cell::Cell;

thread_local! {
    /// What the program takes to be bound, once that may differ from what the driver has.
    static BOUND: Cell<Option<u32>> = const { Cell::new(None) };
}

/// Whether OpenGL ES may stand in for OpenGL.
pub fn es_may_stand_in() -> bool {
    crate::watch::start();
    DriverApi::candidates().contains(&DriverApi::Es)
}

/// `eglBindAPI`.
pub fn bind(api: u32) -> u32 {
    // SAFETY: the call takes a plain value.
    let bind = |api| unsafe { driver::eglBindAPI(api) } != FALSE;
    let succeeded = bind(api) || api == OPENGL_API && es_may_stand_in() && bind(OPENGL_ES_API);
    if succeeded {
        BOUND.set(Some(api));
    }
    succeeded.into()
}

/// `eglQueryAPI`.
pub fn query() -> u32 {
    // SAFETY: the call takes nothing.
    let of_driver = unsafe { driver::eglQueryAPI() };
    BOUND.get().unwrap_or(of_driver)
}

/// Follows `eglReleaseThread`.
pub fn reset() {
    BOUND.set(None);
}

/// The driver's `eglCreateContext` for `api`, whatever the program has bound. For an API that the driver lacks, the
/// error is that of a version which it lacks.
///
/// # Safety
/// `list` is null or properly ended.
pub unsafe fn create_context(api: u32, display: Handle, config: Handle, share: Handle, list: *const i32) -> Handle {
    BOUND.set(Some(query()));
    // SAFETY: EGL checks its handles.
    unsafe {
        if driver::eglBindAPI(api) == FALSE {
            let impossible = [MAJOR_VERSION, crate::contexts::full_context::IMPOSSIBLE_VERSION, NONE];
            return driver::eglCreateContext(display, config, share, impossible.as_ptr());
        }
        driver::eglCreateContext(display, config, share, list)
    }
}

/// Creates the least context of this kind that the layer runs on, with the other attributes of an OpenGL request.
pub fn create_stand_in(api: DriverApi, display: Handle, config: Handle, share: Handle, asked: &Attributes) -> Handle {
    let [major, minor] = api.version().map(i32::from);
    let attributes = asked.clone().with(MAJOR_VERSION, major).with(MINOR_VERSION, minor);
    let (api, attributes) = match api {
        DriverApi::Core => (OPENGL_API, attributes.with(PROFILE_MASK, CORE_PROFILE_BIT)),
        DriverApi::Es => (OPENGL_ES_API, for_es(attributes)),
    };
    // SAFETY: the list is properly ended.
    unsafe { create_context(api, display, config, share, attributes.to_list(NONE).as_ptr()) }
}

/// OpenGL ES has no profiles, and an extension of its own for robustness.
pub fn for_es(asked: Attributes) -> Attributes {
    let flags = asked.get(FLAGS).unwrap_or(0);
    let is_robust = flags & ROBUST_ACCESS_BIT != 0 || asked.get(ROBUST_ACCESS).is_some_and(|on| on != 0);
    let translated = [
        (FLAGS, Some(flags & !ROBUST_ACCESS_BIT).filter(|&flags| flags != 0)),
        (ROBUST_ACCESS_EXT, is_robust.then_some(1)),
        (RESET_STRATEGY_EXT, asked.get(RESET_STRATEGY).filter(|&strategy| strategy != NO_RESET_NOTIFICATION)),
    ];
    let desktop_only = [PROFILE_MASK, FORWARD_COMPATIBLE, FLAGS, ROBUST_ACCESS, RESET_STRATEGY];
    let kept = desktop_only.into_iter().fold(asked, Attributes::without);
    translated
        .into_iter()
        .filter_map(|(name, value)| Some((name, value?)))
        .fold(kept, |list, (name, value)| list.with(name, value))
}

/// Whether the driver gives an OpenGL ES context of this major version.
pub fn has_es(display: Handle, config: Handle, major: i32) -> bool {
    // SAFETY: EGL checks its handles, and the list is properly ended.
    unsafe {
        let context =
            create_context(OPENGL_ES_API, display, config, std::ptr::null_mut(), [MAJOR_VERSION, major, NONE].as_ptr());
        !context.is_null() && driver::eglDestroyContext(display, context) != FALSE
    }
}
