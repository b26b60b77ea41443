//! What is particular to Windows.

use super::binding::{Binding, choose_api, failed, refusal};
use crate::{Context, Error, Result};
use glutin::config::{ConfigSurfaceTypes, ConfigTemplateBuilder};
use glutin::display::{Display, DisplayApiPreference};
use glutin::prelude::*;
use glutin::surface::{PbufferSurface, SurfaceAttributesBuilder};
use raw_window_handle::{RawWindowHandle, Win32WindowHandle, WindowsDisplayHandle};
use std::num::{NonZeroIsize, NonZeroU32, NonZeroUsize};
use std::{io, ptr::null, rc::Rc};
use windows_sys::Win32::Graphics::OpenGL::wglGetCurrentContext;
use windows_sys::Win32::System::LibraryLoader::GetModuleHandleW;
use windows_sys::Win32::UI::WindowsAndMessaging::{CreateWindowExW, DestroyWindow, WS_POPUP};

pub fn display_api(window: RawWindowHandle) -> DisplayApiPreference {
    DisplayApiPreference::WglThenEgl(Some(window))
}

/// Tells the thread's current context from others.
pub fn current_identity() -> Option<NonZeroUsize> {
    // SAFETY: the call takes nothing.
    NonZeroUsize::new(unsafe { wglGetCurrentContext() } as usize)
}

pub fn offscreen(width: NonZeroU32, height: NonZeroU32) -> Result<Context> {
    let window = HiddenWindow::new()?;
    let handle = RawWindowHandle::Win32(window.0);
    // SAFETY: the binding keeps the window alive for longer than anything made from it.
    let display = unsafe { Display::new(WindowsDisplayHandle::new().into(), display_api(handle)) };
    let display = display.map_err(failed("open the display"))?;
    // It has two buffers, because under Wine Mesa fails to flush the front one of a pbuffer with alpha.
    let template = ConfigTemplateBuilder::new()
        .compatible_with_native_window(handle)
        .with_surface_type(ConfigSurfaceTypes::PBUFFER | ConfigSurfaceTypes::WINDOW)
        .with_alpha_size(8);
    let (api, config) = choose_api(&display, &template, Some(handle))
        .ok_or_else(|| refusal(std::slice::from_ref(&display), &template))?;
    let attributes = SurfaceAttributesBuilder::<PbufferSurface>::new().build(width, height);
    // SAFETY: as above, and the size was checked.
    let surface = unsafe { display.create_pbuffer_surface(&config, &attributes) };
    Ok(Binding::create(api, &config, surface.map_err(failed("create a pbuffer"))?, Some((handle, Rc::new(window))))?.0)
}

/// WGL reaches a driver only through a window.
struct HiddenWindow(Win32WindowHandle);

impl HiddenWindow {
    fn new() -> Result<Self> {
        // SAFETY: the class is one of the system's, and the other arguments are optional.
        let (module, window) = unsafe {
            let (module, class) = (GetModuleHandleW(null()), windows_sys::w!("STATIC"));
            (module, CreateWindowExW(0, class, null(), WS_POPUP, 0, 0, 1, 1, 0, 0, module, null()))
        };
        let refused = || Error::Driver(format!("cannot make a window for WGL: {}", io::Error::last_os_error()));
        let mut handle = Win32WindowHandle::new(NonZeroIsize::new(window).ok_or_else(refused)?);
        handle.hinstance = NonZeroIsize::new(module);
        Ok(Self(handle))
    }
}

impl Drop for HiddenWindow {
    fn drop(&mut self) {
        // SAFETY: the window is this thread's.
        unsafe { DestroyWindow(self.0.hwnd.get()) };
    }
}
