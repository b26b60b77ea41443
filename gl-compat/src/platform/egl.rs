//! What is particular to EGL.

use super::binding::{Binding, choose_api, failed, refusal};
use crate::driver_api::DriverApi;
use crate::{Context, Error, Result};
use glutin::api::egl;
use glutin::config::{Config, ConfigSurfaceTypes, ConfigTemplateBuilder};
use glutin::display::{Display, DisplayApiPreference, GetGlDisplay};
use glutin::prelude::*;
use glutin::surface::{PbufferSurface, SurfaceAttributesBuilder};
use raw_window_handle::{RawWindowHandle, XlibDisplayHandle};
use std::ffi::c_void;
use std::num::{NonZeroU32, NonZeroUsize};
use std::sync::{LazyLock, OnceLock};

pub fn display_api(_window: RawWindowHandle) -> DisplayApiPreference {
    DisplayApiPreference::Egl
}

/// Tells the thread's current context from others, where the driver is Mesa. Asking libglvnd costs a system call.
pub fn current_identity() -> Option<NonZeroUsize> {
    type GetContext = Option<extern "C" fn() -> *mut c_void>;
    // SAFETY: only a library that is loaded already is opened, it is never closed, and that is the signature.
    static GET_CONTEXT: LazyLock<GetContext> = LazyLock::new(|| unsafe {
        let library = libc::dlopen(c"libglapi.so.0".as_ptr(), libc::RTLD_LAZY | libc::RTLD_NOLOAD).as_mut()?;
        std::mem::transmute::<*mut c_void, GetContext>(libc::dlsym(library, c"_glapi_get_context".as_ptr()))
    });
    NonZeroUsize::new((*GET_CONTEXT)?().addr())
}

pub fn offscreen(width: NonZeroU32, height: NonZeroU32) -> Result<Context> {
    // EGL displays are process-wide, so one thread must never close the display under another.
    static CHOICE: OnceLock<Result<(DriverApi, Config)>> = OnceLock::new();
    let (api, config) = CHOICE.get_or_init(first_usable_device).as_ref().map_err(Error::clone)?;
    let attributes = SurfaceAttributesBuilder::<PbufferSurface>::new().build(width, height);
    // SAFETY: a pbuffer refers to no native object, and its size was checked.
    let surface = unsafe { config.display().create_pbuffer_surface(config, &attributes) };
    Ok(Binding::create(*api, config, surface.map_err(failed("create a pbuffer"))?, None)?.0)
}

fn first_usable_device() -> Result<(DriverApi, Config)> {
    let devices = egl::device::Device::query_devices().into_iter().flatten();
    // SAFETY: no native display is involved.
    let of_devices = devices.map(|device| unsafe { egl::display::Display::with_device(&device, None) });
    // Drivers that list no devices, such as ANGLE, still have a default display.
    // SAFETY: the handle names no connection.
    let default =
        std::iter::once_with(|| unsafe { egl::display::Display::new(XlibDisplayHandle::new(None, 0).into()) });
    let template = ConfigTemplateBuilder::new().with_surface_type(ConfigSurfaceTypes::PBUFFER).with_alpha_size(8);
    let mut unusable = Vec::new();
    for display in of_devices.chain(default).flatten().map(Display::Egl) {
        match choose_api(&display, &template, None) {
            Some(choice) => return Ok(choice),
            None => unusable.push(display),
        }
    }
    if unusable.is_empty() {
        let advice = "no EGL device can render; on Debian, install libegl1, libegl-mesa0 and libgl1-mesa-dri";
        return Err(Error::Driver(advice.into()));
    }
    Err(refusal(&unusable, &template))
}
