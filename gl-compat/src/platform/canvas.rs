//! Rendering into a canvas of a web page.

use crate::backend::Host;
use crate::{Context, Error, Result, ShareGroup};
use std::ops::{Deref, DerefMut};
use web_sys::wasm_bindgen::JsCast;
use web_sys::{HtmlCanvasElement, WebGl2RenderingContext, WebGlContextAttributes};

/// A [`Context`] that draws into a canvas, on WebGL 2.
///
/// Draw each frame in a callback of `requestAnimationFrame`, and end it with [`present`](Self::present). Code that calls
/// the WebGL context itself must run inside [`with_host`](Context::with_host).
pub struct CanvasSurface {
    context: Context,
    webgl: WebGl2RenderingContext,
}

struct DrawingBuffer(WebGl2RenderingContext);

impl Host for DrawingBuffer {
    fn drawable_size(&self) -> Option<[u32; 2]> {
        Some([self.0.drawing_buffer_width(), self.0.drawing_buffer_height()].map(|side| side.max(0) as u32))
    }
}

impl CanvasSurface {
    /// Starts drawing into `canvas`, opaque and with depth and stencil buffers.
    ///
    /// # Errors
    /// [`Error::Driver`] if the browser has no WebGL 2, or the canvas has a context of another kind.
    pub fn new(canvas: &HtmlCanvasElement) -> Result<Self> {
        let attributes = WebGlContextAttributes::new();
        // The page would show through an alpha channel, which old programs leave at zero.
        attributes.set_alpha(false);
        attributes.set_antialias(false);
        attributes.set_depth(true);
        attributes.set_stencil(true);
        let webgl = canvas.get_context_with_context_options("webgl2", &attributes).ok().flatten();
        let problem = "the browser lacks WebGL 2 or has it switched off, or the canvas has a context of another kind";
        Self::from_webgl(webgl.and_then(|webgl| webgl.dyn_into().ok()).ok_or_else(|| Error::Driver(problem.into()))?)
    }

    /// Starts drawing with a context of your own, which may be multisampled or an `OffscreenCanvas`'s.
    ///
    /// If it has a depth buffer, ask for a stencil buffer too. Without one the layer can only assume how the browser
    /// stores depths, which matters when they are read or copied.
    ///
    /// # Errors
    /// [`Error::Driver`] if the context is lost.
    pub fn from_webgl(webgl: WebGl2RenderingContext) -> Result<Self> {
        // SAFETY: a WebGL context is always current, and the browser checks every call, whatever other code has done.
        // The host changes nothing.
        let context = unsafe {
            let mut context = Context::on_driver(&webgl, &ShareGroup::default())?;
            context.set_host(Box::new(DrawingBuffer(webgl.clone())));
            context
        };
        Ok(Self { context, webgl })
    }

    /// The WebGL context.
    pub fn webgl(&self) -> &WebGl2RenderingContext {
        &self.webgl
    }

    /// Sets the canvas's size in pixels, which clears it. The viewport is left as it was. A zero size is ignored.
    pub fn resize(&mut self, width: u32, height: u32) {
        if let Some(canvas) = self.webgl.canvas().filter(|_| width > 0 && height > 0) {
            self.submit();
            // An `OffscreenCanvas` has the same two properties.
            let canvas: HtmlCanvasElement = canvas.unchecked_into();
            canvas.set_width(width);
            canvas.set_height(height);
            self.made_current();
        }
    }

    /// Ends the frame, which the browser shows when your callback returns.
    ///
    /// # Errors
    /// [`Error::Driver`] once the context is lost. Otherwise the first error of any call since the last frame, so that
    /// none goes unnoticed.
    pub fn present(&mut self) -> Result {
        self.end_frame();
        let result = self.take_error();
        if self.webgl.is_context_lost() { Err(Error::Driver("the WebGL context is lost".into())) } else { result }
    }
}

impl Deref for CanvasSurface {
    type Target = Context;

    fn deref(&self) -> &Context {
        &self.context
    }
}

impl DerefMut for CanvasSurface {
    fn deref_mut(&mut self) -> &mut Context {
        &mut self.context
    }
}
