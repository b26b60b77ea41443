//! Rendering with no display server.

use super::binding::{Binding, choose_config, failed, surface_size};
use crate::{Context, Error, Result};
use glutin::api::egl;
use glutin::config::{Config, ConfigSurfaceTypes, ConfigTemplateBuilder};
use glutin::display::{Display, GetGlDisplay};
use glutin::prelude::*;
use glutin::surface::{PbufferSurface, SurfaceAttributesBuilder};
use std::ops::{Deref, DerefMut};
use std::sync::OnceLock;

/// A [`Context`] that draws into memory, with RGBA, depth and stencil buffers. It needs no display server.
///
/// A thread may have any number of them. Each stays on the thread that made it.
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
    /// Opens the first EGL device that can render, which is Mesa's software one on a machine with no GPU.
    ///
    /// # Errors
    /// [`Error::InvalidValue`] unless each side is from 1 to 16384, and [`Error::Driver`] with no usable driver.
    pub fn new(width: u32, height: u32) -> Result<Self> {
        // EGL displays are process-wide, so one thread must never close the display under another.
        static CONFIG: OnceLock<Result<Config>> = OnceLock::new();
        let (width, height) = surface_size(width, height)?;
        let config = CONFIG.get_or_init(first_device_config).as_ref().map_err(Error::clone)?;
        let attributes = SurfaceAttributesBuilder::<PbufferSurface>::new().build(width, height);
        // SAFETY: a pbuffer refers to no native object, and its size was checked.
        let surface = unsafe { config.display().create_pbuffer_surface(config, &attributes) };
        let (context, _) = Binding::create(config, surface.map_err(failed("create a pbuffer"))?, None)?;
        Ok(Self { context })
    }
}

fn first_device_config() -> Result<Config> {
    let devices = egl::device::Device::query_devices().into_iter().flatten();
    // SAFETY: no native display is involved.
    let displays = devices.filter_map(|device| unsafe { egl::display::Display::with_device(&device, None) }.ok());
    let template = ConfigTemplateBuilder::new().with_surface_type(ConfigSurfaceTypes::PBUFFER).with_alpha_size(8);
    displays.map(Display::Egl).find_map(|display| choose_config(&display, template.clone()).ok()).ok_or_else(|| {
        Error::Driver("no EGL device can render; on Debian, install libegl1, libegl-mesa0 and libgl1-mesa-dri".into())
    })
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
