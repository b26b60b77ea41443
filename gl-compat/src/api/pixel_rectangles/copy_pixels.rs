//! Copying pixels (section 4.3.3).

use super::draw_pixels::require_buffers;
use crate::pipeline::Placement;
use crate::shaders::wrapper::PixelUse;
use crate::{Context, PixelFormat, PixelKind, PixelLayout, PixelType, Rect, consts as gl};
use glam::Vec2;

impl Context {
    /// Draws a rectangle of the read framebuffer again at the raster position.
    #[doc(alias = "glCopyPixels")]
    pub fn copy_pixels(&mut self, x: i32, y: i32, width: u32, height: u32, kind: PixelKind) {
        self.command(move |gl| {
            let (format, ty) = match kind {
                PixelKind::Color => (PixelFormat::Rgba, PixelType::Float),
                PixelKind::Depth => (PixelFormat::DepthComponent, PixelType::Float),
                PixelKind::Stencil => (PixelFormat::StencilIndex, PixelType::UnsignedByte),
                PixelKind::DepthStencil => (PixelFormat::DepthStencil, PixelType::Float32UnsignedInt248Rev),
            };
            require_buffers(&gl.draw_target()?.surface, format)?;
            let from = gl.readable(format)?;
            let rect = gl.clip_to_read_buffer(Rect::new(x, y, width, height));
            if !gl.starts_rectangle(gl::COPY_PIXEL_TOKEN)? || rect.is_empty() {
                return Ok(());
            }
            let skipped =
                Vec2::new((i64::from(rect.x) - i64::from(x)) as f32, (i64::from(rect.y) - i64::from(y)) as f32);
            let corner = gl.raster_corner() + skipped * gl.state.pixel.zoom;
            if kind == PixelKind::Color
                && gl.transfer().keeps_color()
                && from.images.read.samples_as_stored()
                && rect.width.max(rect.height) <= gl.backend.capabilities.max_texture_size
            {
                let texels = gl.drawing().stage_framebuffer(&from.images, rect)?;
                let placement = Placement { texels, corner, zoom: gl.state.pixel.zoom };
                return gl.drawing().draw_staged(PixelUse::Colors, placement);
            }
            let source = gl.read_untransferred(rect, PixelLayout::new(format, ty)?)?;
            gl.draw_source(&source, corner)
        });
    }
}
