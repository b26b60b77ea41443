//! GLX as the contexts see it.

use super::driver;
use crate::contexts::{Handle, WindowSystem};
use gl_compat::raw::Host;
use std::ffi::{CStr, c_void};

pub struct Glx;

impl WindowSystem for Glx {
    fn name(&self) -> &'static str {
        "GLX"
    }

    fn proc_address(&self, name: &CStr) -> *mut c_void {
        driver::LIBRARY.proc_address(name)
    }

    fn host(&self) -> Box<dyn Host> {
        Box::new(Self)
    }

    unsafe fn make_current_alone(&self, display: Handle, context: Handle) -> bool {
        // SAFETY: the caller's promise.
        unsafe { driver::glXMakeContextCurrent(display, 0, 0, context) != 0 }
    }

    unsafe fn destroy(&self, display: Handle, context: Handle) {
        // SAFETY: the caller's promise.
        unsafe { driver::glXDestroyContext(display, context) };
    }
}

impl Host for Glx {
    fn drawable_size(&self) -> Option<[u32; 2]> {
        // SAFETY: the driver's own handles.
        unsafe {
            let (display, drawable) = (driver::glXGetCurrentDisplay(), driver::glXGetCurrentDrawable());
            if display.is_null() || drawable == 0 {
                return None;
            }
            let size = [x11_dl::glx::GLX_WIDTH, x11_dl::glx::GLX_HEIGHT].map(|name| {
                let mut length = 0;
                driver::glXQueryDrawable(display, drawable, name, &mut length);
                length
            });
            (!size.contains(&0)).then_some(size)
        }
    }
}
