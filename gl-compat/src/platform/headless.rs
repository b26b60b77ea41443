//! Rendering with no display server.

use super::{binding::surface_size, system};
use crate::{Context, Result};
use std::ops::{Deref, DerefMut};

/// A [`Context`] that draws into memory, with RGBA, depth and stencil buffers. It needs no display server.
///
/// A thread may have any number of them. Each stays on the thread that made it, and makes its driver context current
/// again whenever other code has made another one so.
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
    /// On Windows it uses a WGL pbuffer, and on macOS a CGL context with a framebuffer object.
    ///
    /// # Errors
    /// [`Error::InvalidValue`](crate::Error::InvalidValue) unless each side is from 1 to 16384, and
    /// [`Error::Driver`](crate::Error::Driver) with no usable driver.
    pub fn new(width: u32, height: u32) -> Result<Self> {
        let (width, height) = surface_size(width, height)?;
        Ok(Self { context: system::offscreen(width, height)? })
    }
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
