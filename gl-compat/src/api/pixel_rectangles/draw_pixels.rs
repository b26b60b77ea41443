//! Drawing pixels (section 3.6.4), and what bitmaps and copies share with that.

use crate::api::special::list_recording::Image;
use crate::backend::{Images, Mapping, Resource};
use crate::error::require;
use crate::pipeline::Placement;
use crate::pixels::{Source, Upload};
use crate::shaders::wrapper::PixelUse;
use crate::{
    Context, Error, Extent, InternalFormat, PixelFormat, PixelType, Pixels, Rect, RenderMode, Result, consts as gl,
};
use glam::Vec2;
use std::rc::Rc;

/// The parts of an image that each fit in a texture.
pub(super) fn tiles(Extent { width, height, .. }: Extent, side: u32) -> impl Iterator<Item = Rect> {
    let starts = move |length: u32| (0..length).step_by(side as usize);
    starts(height).flat_map(move |y| {
        starts(width).map(move |x| Rect::new(x as i32, y as i32, side.min(width - x), side.min(height - y)))
    })
}

pub(super) fn cut<'a>(source: &'a Source, tile: Rect) -> Result<Source<'a>> {
    source.region([tile.x as u32, tile.y as u32, 0], Extent::flat(tile.width, tile.height))
}

impl Context {
    /// Whether a bitmap or rectangle is to be rasterised. In feedback it is reported as `token`.
    #[inline(always)]
    pub(super) fn starts_rectangle(&mut self, token: u32) -> Result<bool> {
        self.resolve()?;
        if self.state.raster_position.valid && self.pipeline.render.mode == RenderMode::Feedback {
            self.pipeline.render.feedback.pixels(token, &self.state.raster_position);
        }
        Ok(self.state.raster_position.valid && self.makes_fragments())
    }

    pub(super) fn raster_corner(&self) -> Vec2 {
        Vec2::new(self.state.raster_position.window.x, self.state.raster_position.window.y)
    }

    /// Draws colours, depths or stencil values with their lower left corner at the raster position.
    #[doc(alias = "glDrawPixels")]
    pub fn draw_pixels<'a>(&mut self, pixels: impl Into<Pixels<'a>>) {
        self.draw_pixels_from(Some(pixels.into().0));
    }

    #[doc(hidden)]
    pub fn draw_pixels_from(&mut self, source: Option<Source>) {
        let result = self.command_with::<Image>(source, |gl, source| {
            let Some(source) = source else { return Ok(()) };
            require(
                !source.layout().format().is_integer(),
                Error::InvalidOperation("integers cannot be drawn as pixels"),
            )?;
            require_buffers(&gl.draw_target()?.surface, source.layout().format())?;
            if gl.starts_rectangle(gl::DRAW_PIXEL_TOKEN)? {
                gl.draw_source(&source, gl.raster_corner())
            } else {
                Ok(())
            }
        });
        self.latch(result);
    }

    fn placement(&self, corner: Vec2, tile: Rect) -> Placement {
        let zoom = self.state.pixel.zoom;
        Placement {
            texels: Rect::sized(tile.width, tile.height),
            corner: corner + zoom * Vec2::new(tile.x as f32, tile.y as f32),
            zoom,
        }
    }

    pub(super) fn draw_source(&mut self, source: &Source, corner: Vec2) -> Result {
        for tile in tiles(source.extent(), self.backend.capabilities.max_texture_size.min(4096)) {
            let (part, placement) = (cut(source, tile)?, self.placement(corner, tile));
            match source.layout().format() {
                PixelFormat::StencilIndex => self.draw_stencil(&part, placement)?,
                PixelFormat::DepthComponent => {
                    self.stage_depths(&part)?;
                    self.drawing().draw_staged(PixelUse::Depths, placement)?;
                }
                PixelFormat::DepthStencil => {
                    self.draw_stencil(&part, placement)?;
                    if self.state.depth.mask {
                        let (depths, (to, mapping)) = (self.stage_depths(&part)?, self.mapping(placement));
                        self.backend.write_depths(&to, &depths, mapping)?;
                    }
                }
                _ => {
                    let exact_in_bytes =
                        source.layout().ty() == PixelType::UnsignedByte && self.transfer().keeps_color();
                    let format = if exact_in_bytes { InternalFormat::Rgba8 } else { self.finest_color_format() };
                    let upload = self.backend.capabilities.upload(&part, self.transfer(), format)?;
                    let storage = self.backend.capabilities.storage(format);
                    self.drawing().stage_pixels(storage, part.extent(), &upload)?;
                    self.drawing().draw_staged(PixelUse::Colors, placement)?;
                }
            }
        }
        Ok(())
    }

    fn finest_color_format(&self) -> InternalFormat {
        if !self.state.clamps(crate::ClampedColor::Fragment) { InternalFormat::Rgba32f } else { InternalFormat::Rgba16 }
    }

    fn stage_depths(&mut self, source: &Source) -> Result<Rc<Resource>> {
        let depths = source.unpack_depth(self.transfer())?;
        let upload =
            Upload { format: gl::RED, ty: gl::FLOAT, bytes: bytemuck::cast_slice(&depths).into(), alignment: 1 };
        self.drawing().stage_pixels(gl::R32F, source.extent(), &upload)
    }

    /// Where a rectangle goes that passes no test but the scissor's.
    fn mapping(&mut self, Placement { texels, corner, zoom }: Placement) -> (Images, Mapping) {
        let to = self.bindings.framebuffers.draw_target.images;
        let bounds = self.backend.bounds(&to);
        let bounds = self.scissor_box().map_or(bounds, |scissor| bounds.intersection(scissor));
        (to, Mapping::zoomed(texels, corner.as_dvec2(), zoom.as_dvec2(), bounds))
    }

    fn draw_stencil(&mut self, source: &Source, placement: Placement) -> Result {
        let values = source.unpack_stencil(self.transfer())?;
        let masks = [self.state.stencil.faces[0].write_mask as u8, values.iter().fold(0, |all, value| all | value)];
        let (values, (to, mapping)) = (self.drawing().stage_bytes(source.extent(), values)?, self.mapping(placement));
        self.backend.write_stencil(&to, &values, mapping, masks)
    }
}

/// Whether `surface` has the buffers that pixels of `format` belong in.
pub(super) fn require_buffers(surface: &crate::backend::Surface, format: PixelFormat) -> Result {
    let (depth, stencil) = (surface.depth_bits > 0, surface.stencil_bits > 0);
    let present = match format {
        PixelFormat::DepthComponent => depth,
        PixelFormat::StencilIndex => stencil,
        PixelFormat::DepthStencil => depth && stencil,
        _ => true,
    };
    require(present, Error::InvalidOperation("the framebuffer has no buffer for this format"))
}
