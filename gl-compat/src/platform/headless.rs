//! Rendering with no display server.

use super::binding::{Binding, choose_api, failed, refusal, surface_size};
use crate::driver_api::DriverApi;
use crate::{Context, Error, Result};
use glutin::api::egl;
use glutin::config::{Config, ConfigSurfaceTypes, ConfigTemplateBuilder};
use glutin::display::{Display, GetGlDisplay};
use glutin::prelude::*;
use glutin::surface::{PbufferSurface, SurfaceAttributesBuilder};
use raw_window_handle::XlibDisplayHandle;
use std::ops::{Deref, DerefMut};
use std::sync::OnceLock;

/// A [`Context`] that draws into memory, with RGBA, depth and stencil buffers. It needs no display server.
///
/// A thread may have any number of them. Each stays on the thread that made it. Code that makes a GL context of its own
/// current on that thread must run inside [`with_host`](Context::with_host).
///
/// ```
/// use gl_compat::{Headless, PixelFormat};
///
/// let mut gl = Headless::new(640, 480)?;
/// gl.color([1.0, 0.0, 0.0]);
/// gl.rect([-0.5, -0.5], [0.5, 0.5]);
/// assert_eq!(gl.read_pixels::<u8>(320, 240, 1, 1, PixelFormat::Rgb)?, [255, 0, 0]);
/// # Ok::<(), gl_compat::Error>(())
/// ```
pub struct Headless {
    context: Context,
}

impl Headless {
    /// Opens the first EGL device that has OpenGL 3.3 core or, failing that, OpenGL ES 3.0. On a machine with no GPU
    /// it is Mesa's software one. The variable `GL_COMPAT_BACKEND`, set to `core` or `es`, allows only that kind.
    ///
    /// # Errors
    /// [`Error::InvalidValue`] unless each side is from 1 to 16384, and [`Error::Driver`] with no usable driver.
    pub fn new(width: u32, height: u32) -> Result<Self> {
        // EGL displays are process-wide, so one thread must never close the display under another.
        static CHOICE: OnceLock<Result<(DriverApi, Config)>> = OnceLock::new();
        let (width, height) = surface_size(width, height)?;
        let (api, config) = CHOICE.get_or_init(first_usable_device).as_ref().map_err(Error::clone)?;
        let attributes = SurfaceAttributesBuilder::<PbufferSurface>::new().build(width, height);
        // SAFETY: a pbuffer refers to no native object, and its size was checked.
        let surface = unsafe { config.display().create_pbuffer_surface(config, &attributes) };
        let (context, _) = Binding::create(*api, config, surface.map_err(failed("create a pbuffer"))?, None)?;
        Ok(Self { context })
    }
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

impl Deref for Headless {
    type Target = Context;

    fn deref(&self) -> &Context {
        &self.context
    }
}

impl DerefMut for Headless {
    fn deref_mut(&mut self) -> &mut Context {
        &mut self.context
    }
}
