//! WGL as the contexts see it.

use super::driver;
use crate::contexts::{Handle, Legacy, WindowSystem};
use gl_compat::raw::Host;
use std::ffi::{CStr, c_void};
use windows_sys::Win32::Foundation::RECT;
use windows_sys::Win32::Graphics::Gdi::{HDC, WindowFromDC};
use windows_sys::Win32::UI::WindowsAndMessaging::GetClientRect;

pub struct Wgl;

/// A device context takes the place of a display.
impl WindowSystem for Wgl {
    fn name(&self) -> &'static str {
        "WGL"
    }

    fn proc_address(&self, name: &CStr) -> *mut c_void {
        driver::proc_address(name)
    }

    fn host(&self, context: Legacy) -> Box<dyn Host> {
        Box::new(CurrentWindow { is_single_buffered: context.is_single_buffered })
    }

    unsafe fn make_current_alone(&self, dc: Handle, context: Handle) -> bool {
        // SAFETY: the caller's promise.
        unsafe { driver::wglMakeCurrent(dc, context) != 0 }
    }

    unsafe fn destroy(&self, _dc: Handle, context: Handle) {
        // SAFETY: the caller's promise.
        unsafe { driver::wglDeleteContext(context) };
    }
}

struct CurrentWindow {
    is_single_buffered: bool,
}

impl Host for CurrentWindow {
    fn is_single_buffered(&self) -> bool {
        self.is_single_buffered
    }

    fn has_one_buffer(&self) -> bool {
        self.is_single_buffered
    }

    fn swap_buffers(&self) {
        // SAFETY: the driver's own handle.
        unsafe {
            if self.is_single_buffered {
                driver::glFlush()
            } else {
                _ = driver::wglSwapBuffers(driver::wglGetCurrentDC())
            }
        }
    }

    /// A pbuffer has no window, and its size is left to be guessed.
    fn drawable_size(&self) -> Option<[u32; 2]> {
        let mut inside = RECT { left: 0, top: 0, right: 0, bottom: 0 };
        // SAFETY: the system checks both handles.
        unsafe { GetClientRect(WindowFromDC(driver::wglGetCurrentDC() as HDC), &mut inside) };
        (inside.right > 0 && inside.bottom > 0).then_some([inside.right as u32, inside.bottom as u32])
    }
}
