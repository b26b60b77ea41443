//! Rendering into a window of any toolkit.

use super::binding::{Binding, choose_api, failed, refusal, surface_size};
use super::system;
use crate::{Context, Error, Result};
use glutin::config::ConfigTemplateBuilder;
use glutin::display::Display;
use glutin::prelude::*;
use glutin::surface::{self, SurfaceAttributesBuilder, SwapInterval};
use raw_window_handle::{HandleError, HasDisplayHandle, HasWindowHandle};
use std::ops::{Deref, DerefMut};
use std::{num::NonZeroU32, rc::Rc};

/// A [`Context`] that draws into a window, double-buffered and with depth and stencil buffers.
///
/// It owns the window, which therefore cannot close under it; pass an `Rc` or `Arc` to keep a handle of your own. It
/// stays on the thread that made it, and makes its driver context current again whenever other code has made another
/// one so.
pub struct WindowSurface<W> {
    context: Context,
    binding: Rc<Binding<surface::WindowSurface>>,
    window: Rc<W>,
}

impl<W: HasWindowHandle + HasDisplayHandle + 'static> WindowSurface<W> {
    /// Starts drawing into `window`, whose inside measures `width` by `height` pixels.
    ///
    /// It runs on OpenGL 3.3 core or, failing that, OpenGL ES 3.0. The variable `GL_COMPAT_BACKEND`, set to `core` or
    /// `es`, allows only that kind.
    ///
    /// # Errors
    /// [`Error::InvalidValue`] unless each side is from 1 to 16384, and [`Error::Driver`] with no usable driver.
    pub fn new(window: W, width: u32, height: u32) -> Result<Self> {
        let (width, height) = surface_size(width, height)?;
        let window = Rc::new(window);
        let unavailable = |error: HandleError| Error::Driver(format!("the window has no handle: {error}"));
        let display_handle = window.display_handle().map_err(unavailable)?.as_raw();
        let handle = window.window_handle().map_err(unavailable)?.as_raw();

        let api = system::display_api(handle);
        // SAFETY: the binding keeps the window, and so its display, alive for longer than anything made from them.
        let display = unsafe { Display::new(display_handle, api) }.map_err(failed("open the display"))?;

        let template = ConfigTemplateBuilder::new().compatible_with_native_window(handle);
        // A compositor would show the desktop through an alpha channel, which old programs leave at zero.
        let template = template.with_alpha_size(0);
        let (api, config) = choose_api(&display, &template, Some(handle))
            .ok_or_else(|| refusal(std::slice::from_ref(&display), &template))?;
        let attributes = SurfaceAttributesBuilder::<surface::WindowSurface>::new().build(handle, width, height);
        // SAFETY: as above.
        let surface = unsafe { display.create_window_surface(&config, &attributes) };
        let surface = surface.map_err(failed("draw into the window"))?;
        let (context, binding) = Binding::create(api, &config, surface, Some((handle, window.clone())))?;
        // Without swap control frames are still shown, only sooner.
        let _ = binding.surface.set_swap_interval(&binding.context, SwapInterval::Wait(NonZeroU32::MIN));
        Ok(Self { context, binding, window })
    }
}

impl<W> WindowSurface<W> {
    /// The window.
    pub fn window(&self) -> &W {
        &self.window
    }

    /// Follows the window to a new size. The viewport is left as it was. A minimised window's zero size is ignored.
    pub fn resize(&mut self, width: u32, height: u32) {
        if let Ok((width, height)) = surface_size(width, height) {
            self.binding.reclaim();
            self.submit();
            self.binding.surface.resize(&self.binding.context, width, height);
            self.made_current();
        }
    }

    /// Shows the frame.
    ///
    /// # Errors
    /// The first error of any call since the last frame, so that none goes unnoticed.
    #[doc(alias = "glXSwapBuffers", alias = "eglSwapBuffers", alias = "glutSwapBuffers")]
    pub fn present(&mut self) -> Result {
        self.binding.reclaim();
        self.end_frame();
        self.binding.surface.swap_buffers(&self.binding.context).map_err(failed("show the frame"))?;
        self.take_error()
    }
}

impl<W> Deref for WindowSurface<W> {
    type Target = Context;

    fn deref(&self) -> &Context {
        &self.context
    }
}

impl<W> DerefMut for WindowSurface<W> {
    fn deref_mut(&mut self) -> &mut Context {
        &mut self.context
    }
}
