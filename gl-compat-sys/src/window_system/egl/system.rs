//! EGL as the contexts see it.

use super::{consts::*, driver};
use crate::contexts::{Handle, WindowSystem};
use gl_compat::raw::Host;
use std::ffi::{CStr, c_void};
use std::ptr::null_mut;

pub struct Egl;

impl WindowSystem for Egl {
    fn name(&self) -> &'static str {
        "EGL"
    }

    fn proc_address(&self, name: &CStr) -> *mut c_void {
        driver::LIBRARY.proc_address(name)
    }

    fn host(&self) -> Box<dyn Host> {
        Box::new(Self)
    }

    unsafe fn make_current_alone(&self, display: Handle, context: Handle) -> bool {
        // SAFETY: the caller's promise.
        unsafe {
            driver::eglBindAPI(OPENGL_API) != FALSE
                && driver::eglMakeCurrent(display, null_mut(), null_mut(), context) != FALSE
        }
    }

    unsafe fn destroy(&self, display: Handle, context: Handle) {
        // SAFETY: the caller's promise.
        unsafe { driver::eglDestroyContext(display, context) };
    }
}

impl Host for Egl {
    fn drawable_size(&self) -> Option<[u32; 2]> {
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
}
