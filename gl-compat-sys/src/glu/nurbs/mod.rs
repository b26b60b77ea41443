//! NURBS. The system's libGLU renders them where there is one, and its `gl*` calls reach this library, whose names it
//! links against. Elsewhere the layer has its own.

mod messages;
mod object;
mod output;
mod settings;

use super::{Callback, errors};
use crate::loader::{self, Library};
use object::Object;
use std::ffi::{CStr, c_char, c_void};
use std::rc::Rc;
use std::sync::LazyLock;

static SYSTEM_GLU: LazyLock<Option<Library>> = LazyLock::new(|| loader::open_system_library("libGLU.so.1"));

/// # Safety
/// `F` is the type of the function `name`.
unsafe fn system_function<F: Copy>(name: &str) -> Option<F> {
    let address = loader::symbol(SYSTEM_GLU.as_ref()?, &std::ffi::CString::new(name).ok()?);
    // SAFETY: the caller's promise. The library is never unloaded.
    (!address.is_null()).then(|| unsafe { std::mem::transmute_copy(&address) })
}

/// The message for one of the NURBS errors.
pub fn error_message(error: u32) -> Option<&'static CStr> {
    // SAFETY: this is the function's type, and it returns null or a static string.
    unsafe {
        let Some(function) = system_function::<unsafe extern "system" fn(u32) -> *const c_char>("gluErrorString")
        else {
            return messages::find(error + 1 - errors::FIRST_NURBS_ERROR);
        };
        let message = function(error);
        (!message.is_null()).then(|| CStr::from_ptr(message))
    }
}

/// Exports functions that take a `GLUnurbs` first, each with the method of the layer's own that does the same. A call
/// with a null pointer in a `required` place does nothing.
macro_rules! forward {
    ($($name:ident = $method:ident($($parameter:ident: $type:ty),*) $(required($($pointer:ident),*))?;)*) => {$(glu_functions! {
        fn $name(nurbs: *mut c_void $(, $parameter: $type)*) {
            // SAFETY: the type is that of glu.h, and the arguments are the program's own. With no libGLU, `nurbs` is
            // from `Rc::into_raw`.
            unsafe {
                match system_function::<unsafe extern "system" fn(*mut c_void $(, $type)*)>(stringify!($name)) {
                    _ if nurbs.is_null() $($(|| $pointer.is_null())*)? => {}
                    Some(function) => function(nurbs $(, $parameter)*),
                    None if SYSTEM_GLU.is_some() => {}
                    None => {
                        Rc::increment_strong_count(nurbs.cast::<Object>());
                        Rc::from_raw(nurbs.cast::<Object>()).$method($($parameter),*)
                    }
                }
            }
        }
    })*};
}

impl Object {
    /// # Safety
    /// The program gives up the reference that `gluNewNurbsRenderer` made.
    unsafe fn delete(self: Rc<Self>) {
        // SAFETY: the caller's promise.
        unsafe { Rc::decrement_strong_count(Rc::as_ptr(&self)) }
    }
}

glu_functions! {
    fn gluNewNurbsRenderer() -> *mut c_void {
        // SAFETY: the type is that of glu.h.
        unsafe {
            match system_function::<unsafe extern "system" fn() -> *mut c_void>("gluNewNurbsRenderer") {
                Some(function) => function(),
                None => Rc::into_raw(Rc::<Object>::default()).cast_mut().cast(),
            }
        }
    }
}

forward! {
    gluDeleteNurbsRenderer = delete();
    gluBeginCurve = begin_curve();
    gluEndCurve = end_curve();
    gluBeginSurface = begin_surface();
    gluEndSurface = end_surface();
    gluBeginTrim = begin_trim();
    gluEndTrim = end_trim();
    gluNurbsCallback = callback(which: u32, callback: Callback);
    gluNurbsCallbackData = callback_data(data: *mut c_void);
    gluNurbsCallbackDataEXT = callback_data(data: *mut c_void);
    gluNurbsProperty = property(property: u32, value: f32);
    gluGetNurbsProperty = get_property(property: u32, value: *mut f32) required(value);
    gluLoadSamplingMatrices = load_matrices(modelview: *const f32, projection: *const f32, viewport: *const i32)
        required(modelview, projection, viewport);
    gluPwlCurve = pwl_curve(count: i32, points: *mut f32, stride: i32, kind: u32) required(points);
    gluNurbsCurve = curve(knot_count: i32, knots: *mut f32, stride: i32, points: *mut f32, order: i32, kind: u32)
        required(knots, points);
    gluNurbsSurface = surface(
        s_knot_count: i32, s_knots: *mut f32, t_knot_count: i32, t_knots: *mut f32, s_stride: i32, t_stride: i32,
        points: *mut f32, s_order: i32, t_order: i32, kind: u32
    ) required(s_knots, t_knots, points);
}
