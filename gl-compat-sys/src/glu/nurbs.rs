//! NURBS, which the system's libGLU renders. Its `gl*` calls reach this library, whose names it links against.

use super::Callback;
use crate::export::{Zero, warn};
use crate::loader::{self, Library};
use std::ffi::{CStr, c_char, c_void};
use std::sync::{LazyLock, Once};

static SYSTEM_GLU: LazyLock<Option<Library>> = LazyLock::new(|| loader::open_system_library("libGLU.so.1"));

pub fn is_available() -> bool {
    SYSTEM_GLU.is_some()
}

/// # Safety
/// `F` is the type of the function `name`.
unsafe fn system_function<F: Copy>(name: &str) -> Option<F> {
    let address = loader::symbol(SYSTEM_GLU.as_ref()?, &std::ffi::CString::new(name).ok()?);
    // SAFETY: the caller's promise. The library is never unloaded.
    (!address.is_null()).then(|| unsafe { std::mem::transmute_copy(&address) })
}

/// The system's message for one of the NURBS errors.
pub fn error_message(error: u32) -> Option<&'static CStr> {
    // SAFETY: this is the function's type, and it returns null or a static string.
    unsafe {
        let message = system_function::<unsafe extern "system" fn(u32) -> *const c_char>("gluErrorString")?(error);
        (!message.is_null()).then(|| CStr::from_ptr(message))
    }
}

fn report_missing<R: Zero>() -> R {
    static REPORTED: Once = Once::new();
    REPORTED.call_once(|| {
        if cfg!(target_os = "emscripten") {
            return warn("NURBS are not drawn in a browser");
        }
        warn("NURBS are not drawn: they need the system's libGLU.so.1 (libglu1-mesa on Debian, mesa-libGLU on Fedora)");
    });
    R::ZERO
}

/// Exports functions that take a `GLUnurbs` first. A call with a null pointer in a `required` place does nothing.
macro_rules! forward {
    ($($name:ident($($parameter:ident: $type:ty),*) $(required($($pointer:ident),*))?;)*) => {$(glu_functions! {
        fn $name(nurbs: *mut c_void $(, $parameter: $type)*) {
            // SAFETY: the type is that of glu.h, and the arguments are the program's own.
            unsafe {
                match system_function::<unsafe extern "system" fn(*mut c_void $(, $type)*)>(stringify!($name)) {
                    None => report_missing(),
                    Some(_) if nurbs.is_null() $($(|| $pointer.is_null())*)? => {}
                    Some(function) => function(nurbs $(, $parameter)*),
                }
            }
        }
    })*};
}

glu_functions! {
    fn gluNewNurbsRenderer() -> *mut c_void {
        // SAFETY: the type is that of glu.h.
        unsafe {
            match system_function::<unsafe extern "system" fn() -> *mut c_void>("gluNewNurbsRenderer") {
                Some(function) => function(),
                None => report_missing(),
            }
        }
    }
}

forward! {
    gluDeleteNurbsRenderer();
    gluBeginCurve();
    gluEndCurve();
    gluBeginSurface();
    gluEndSurface();
    gluBeginTrim();
    gluEndTrim();
    gluNurbsCallback(which: u32, callback: Callback);
    gluNurbsCallbackData(data: *mut c_void);
    gluNurbsCallbackDataEXT(data: *mut c_void);
    gluNurbsProperty(property: u32, value: f32);
    gluGetNurbsProperty(property: u32, value: *mut f32) required(value);
    gluLoadSamplingMatrices(modelview: *const f32, projection: *const f32, viewport: *const i32)
        required(modelview, projection, viewport);
    gluPwlCurve(count: i32, points: *mut f32, stride: i32, kind: u32) required(points);
    gluNurbsCurve(knot_count: i32, knots: *mut f32, stride: i32, points: *mut f32, order: i32, kind: u32)
        required(knots, points);
    gluNurbsSurface(
        s_knot_count: i32, s_knots: *mut f32, t_knot_count: i32, t_knots: *mut f32, s_stride: i32, t_stride: i32,
        points: *mut f32, s_order: i32, t_order: i32, kind: u32
    ) required(s_knots, t_knots, points);
}
