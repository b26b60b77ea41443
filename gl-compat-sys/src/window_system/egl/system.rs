//! EGL as the contexts see it.

use super::{consts::*, copied, driver, helper::Current};
use crate::contexts::{Handle, Legacy, WindowSystem};
use gl_compat::raw::Host;
use std::ffi::{CStr, c_void};
use std::ptr::null_mut;

pub struct Egl;

impl WindowSystem for Egl {
    fn name(&self) -> &'static str {
        "EGL"
    }

    fn proc_address(&self, name: &CStr) -> *mut c_void {
        driver::proc_address(name)
    }

    fn host(&self, _: Legacy) -> Box<dyn Host> {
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
    fn is_single_buffered(&self) -> bool {
        // SAFETY: the driver's own handles.
        unsafe {
            let (display, surface) = (driver::eglGetCurrentDisplay(), copied::current_surface(DRAW));
            let get = |name| {
                let mut value = DONT_CARE;
                copied::query(display, surface, name, &mut value);
                value
            };
            // Only a pbuffer answers the second question. It has one buffer, though EGL calls that the back one.
            !surface.is_null() && (get(RENDER_BUFFER) == SINGLE_BUFFER || get(LARGEST_PBUFFER) != DONT_CARE)
        }
    }

    fn has_one_buffer(&self) -> bool {
        self.is_single_buffered()
    }

    fn hides_front_buffer(&self) -> bool {
        let Current { draw, .. } = Current::get();
        copied::current_surface(DRAW) != draw
    }

    fn swap_buffers(&self) {
        // SAFETY: the driver's own handles.
        unsafe {
            let (display, surface) = (driver::eglGetCurrentDisplay(), copied::current_surface(DRAW));
            if !surface.is_null() {
                copied::swap_buffers(display, surface);
            }
        }
    }

    fn drawable_size(&self) -> Option<[u32; 2]> {
        measure_current(DRAW)
    }

    fn reads_elsewhere(&self) -> bool {
        copied::current_surface(READ) != copied::current_surface(DRAW)
    }

    fn read_drawable_size(&self) -> Option<[u32; 2]> {
        measure_current(READ)
    }
}

fn measure_current(which: i32) -> Option<[u32; 2]> {
    // SAFETY: the call takes nothing.
    let (display, surface) = (unsafe { driver::eglGetCurrentDisplay() }, copied::current_surface(which));
    (!surface.is_null()).then(|| measure(display, surface))
}

/// Zero if there is no such surface.
pub fn measure(display: Handle, surface: Handle) -> [u32; 2] {
    [WIDTH, HEIGHT].map(|name| {
        let mut length = 0;
        // SAFETY: EGL checks its handles.
        unsafe { copied::query(display, surface, name, &mut length) };
        length.max(0) as u32
    })
}
