//! GLX as the contexts see it.

use super::{driver, over_egl};
use crate::contexts::{Handle, Legacy, WindowSystem};
use gl_compat::raw::Host;
use std::ffi::{CStr, c_void};

pub struct Glx;

impl Glx {
    pub fn is_over_egl(&self) -> bool {
        driver::REPLACEMENT.get().is_some()
    }
}

impl WindowSystem for Glx {
    fn name(&self) -> &'static str {
        "GLX"
    }

    fn proc_address(&self, name: &CStr) -> *mut c_void {
        driver::proc_address(name)
    }

    fn host(&self, context: Legacy) -> Box<dyn Host> {
        Box::new(CurrentDrawable { is_single_buffered: context.is_single_buffered })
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

struct CurrentDrawable {
    is_single_buffered: bool,
}

impl Host for CurrentDrawable {
    fn is_single_buffered(&self) -> bool {
        self.is_single_buffered
    }

    fn has_one_buffer(&self) -> bool {
        self.is_single_buffered && !Glx.is_over_egl()
    }

    fn hides_front_buffer(&self) -> bool {
        Glx.is_over_egl()
    }

    fn swap_buffers(&self) {
        if Glx.is_over_egl() {
            return over_egl::show_current();
        }
        // SAFETY: the driver's own handles, and that is glFlush's signature.
        unsafe {
            let (display, drawable) = (driver::glXGetCurrentDisplay(), driver::glXGetCurrentDrawable());
            if display.is_null() || drawable == 0 {
                return;
            }
            if !self.is_single_buffered {
                driver::glXSwapBuffers(display, drawable);
            } else if let Some(flush) =
                std::mem::transmute::<*mut c_void, Option<unsafe extern "C" fn()>>(Glx.proc_address(c"glFlush"))
            {
                // OpenGL ES calls a drawable's only buffer the back one, and a swap does nothing to it.
                flush();
            }
        }
    }

    fn drawable_size(&self) -> Option<[u32; 2]> {
        // SAFETY: the call takes nothing.
        measure_current(unsafe { driver::glXGetCurrentDrawable() })
    }

    fn reads_elsewhere(&self) -> bool {
        // SAFETY: the calls take nothing.
        unsafe { driver::glXGetCurrentReadDrawable() != driver::glXGetCurrentDrawable() }
    }

    fn read_drawable_size(&self) -> Option<[u32; 2]> {
        // SAFETY: the call takes nothing.
        measure_current(unsafe { driver::glXGetCurrentReadDrawable() })
    }
}

fn measure_current(drawable: usize) -> Option<[u32; 2]> {
    // SAFETY: the driver's own display, which is open while a context is current on it.
    unsafe {
        let display = driver::glXGetCurrentDisplay();
        (!display.is_null() && drawable != 0).then(|| measure(display, drawable)).filter(|size| !size.contains(&0))
    }
}

/// # Safety
/// `display` is open.
pub unsafe fn measure(display: Handle, drawable: usize) -> [u32; 2] {
    [x11_dl::glx::GLX_WIDTH, x11_dl::glx::GLX_HEIGHT].map(|name| {
        let mut length = 0;
        // SAFETY: the caller's promise.
        unsafe { driver::glXQueryDrawable(display, drawable, name, &mut length) };
        length
    })
}
