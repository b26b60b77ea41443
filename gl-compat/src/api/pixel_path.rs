//! The raster position, bitmaps, and drawing and copying pixels (sections 2.13, 3.6, 3.7 and 4.3.3).

use crate::backend::{Operations as DriverOperations, Switches};
use crate::error::require;
use crate::lists::{Bitmap, Image};
use crate::pipeline::{LastPlace, Placement, Utility};
use crate::pixels::{Operations, Source, Transfer, Upload};
use crate::shaders::frame::PixelUse;
use crate::shaders::stage::Attrib;
use crate::state::fragment::StencilFace;
use crate::state::raster::RasterPosition;
use crate::state::{Changed, saturate};
use crate::{
    CompareFunc, Context, Error, Extent, FogSource, InternalFormat, IntoCoords, PixelFormat, PixelKind, PixelLayout,
    PixelMap, PixelType, Pixels, Rect, RenderMode, Result, StencilOp, consts as gl,
};
use glam::{Vec2, Vec4Swizzles};

/// A setting for [`Context::pixel_transfer`]. Channels count from 0 (red) to 3 (alpha).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum PixelTransfer {
    /// Look colours up in the pixel maps.
    MapColor(bool),
    /// Look stencil values up in their map.
    MapStencil(bool),
    /// Bits by which indices are shifted left.
    IndexShift(i32),
    /// Added to indices after the shift.
    IndexOffset(i32),
    /// A channel's factor.
    Scale(usize, f32),
    /// Added to a channel after its factor.
    Bias(usize, f32),
    /// The factor for depths.
    DepthScale(f32),
    /// Added to depths after their factor.
    DepthBias(f32),
}

impl Transfer {
    fn with(mut self, setting: PixelTransfer) -> Result<Self> {
        match setting {
            PixelTransfer::Scale(4.., _) | PixelTransfer::Bias(4.., _) => {
                return Err(Error::InvalidEnum("there is no such channel"));
            }
            PixelTransfer::MapColor(on) => self.map_color = on,
            PixelTransfer::MapStencil(on) => self.map_stencil = on,
            PixelTransfer::IndexShift(bits) => self.index_shift = bits,
            PixelTransfer::IndexOffset(offset) => self.index_offset = offset,
            PixelTransfer::Scale(channel, factor) => self.scale[channel] = factor,
            PixelTransfer::Bias(channel, bias) => self.bias[channel] = bias,
            PixelTransfer::DepthScale(factor) => self.depth_scale = factor,
            PixelTransfer::DepthBias(bias) => self.depth_bias = bias,
        }
        Ok(self)
    }
}

/// The parts of an image that each fit in a texture.
fn tiles(Extent { width, height, .. }: Extent, side: u32) -> impl Iterator<Item = Rect> {
    let starts = move |length: u32| (0..length).step_by(side as usize);
    starts(height).flat_map(move |y| {
        starts(width).map(move |x| Rect::new(x as i32, y as i32, side.min(width - x), side.min(height - y)))
    })
}

fn cut<'a>(source: &'a Source, tile: Rect) -> Result<Source<'a>> {
    source.region([tile.x as u32, tile.y as u32, 0], Extent::flat(tile.width, tile.height))
}

impl Context {
    /// Sets where the next bitmap or pixels go, with their colour and texture coordinates, by sending `position` down the
    /// pipeline like a vertex. If it is clipped, they are not drawn.
    #[doc(alias = "glRasterPos", alias = "glRasterPos2f", alias = "glRasterPos3f", alias = "glRasterPos2i")]
    pub fn raster_pos(&mut self, position: impl IntoCoords) {
        let position = position.into_coords();
        self.command(move |gl| {
            // The fixed stage runs on the CPU from the state alone, whether or not anything could be drawn.
            if gl.programs.glsl.is_some()
                || gl.state.enables.has(crate::Cap::VertexProgram)
                || gl.pipeline.has_user_vertex_stage()
            {
                gl.resolve()?;
            }
            match gl.drawing().raster_position(position)? {
                Some(placed) => gl.state.raster_position = placed,
                None => gl.state.raster_position.valid = false,
            }
            if gl.render.mode == RenderMode::Select && gl.state.raster_position.valid {
                gl.render.selection.hit(gl.state.raster_position.window.z);
            }
            Ok(())
        });
    }

    /// As [`raster_pos`](Self::raster_pos), in pixels, with no transformation, lighting or clipping.
    #[doc(alias = "glWindowPos", alias = "glWindowPos2i")]
    pub fn window_pos(&mut self, position: impl IntoCoords) {
        let position = position.into_coords();
        self.command(move |gl| {
            let [near, far] = gl.state.viewport.depth_range.map(|depth| depth as f32);
            gl.state.raster_position = RasterPosition {
                window: position.with_z(near + saturate(position).z * (far - near)).with_w(1.0),
                valid: true,
                distance: if gl.state.fog.source == FogSource::FogCoord {
                    gl.current(Attrib::FOG_COORD).x
                } else {
                    0.0
                },
                color: saturate(gl.current(Attrib::COLOR)),
                secondary_color: saturate(gl.current(Attrib::SECONDARY_COLOR)),
                tex_coords: std::array::from_fn(|unit| gl.current(Attrib::tex_coord(unit))),
            };
            Ok(())
        });
    }

    /// Sets how many pixels across and up each pixel of [`draw_pixels`](Self::draw_pixels) covers; negative mirrors.
    #[doc(alias = "glPixelZoom")]
    pub fn pixel_zoom(&mut self, x: f32, y: f32) {
        self.set(Changed::empty(), |state| &mut state.pixel.zoom, Vec2::new(x, y));
    }

    /// Changes what happens to pixels as they are drawn, read, copied or made into textures.
    #[doc(alias = "glPixelTransfer", alias = "glPixelTransferf", alias = "glPixelTransferi")]
    pub fn pixel_transfer(&mut self, setting: PixelTransfer) {
        self.command(move |gl| {
            gl.state.pixel.transfer.with(setting).map(|transfer| gl.state.pixel.transfer = transfer)
        });
    }

    /// Replaces one of the pixel transfer's tables.
    #[doc(alias = "glPixelMap", alias = "glPixelMapfv")]
    pub fn pixel_map(&mut self, map: PixelMap, entries: &[f32]) {
        let result = self.command_with::<[f32]>(entries, move |gl, entries| gl.pixel_maps.set(map, entries));
        self.latch(result);
    }

    /// One of the pixel transfer's tables.
    #[doc(alias = "glGetPixelMapfv")]
    pub fn get_pixel_map(&self, map: PixelMap) -> &[f32] {
        self.pixel_maps.get(map)
    }

    pub(crate) fn transfer(&self) -> Operations<'_> {
        Operations { transfer: &self.state.pixel.transfer, maps: &self.pixel_maps }
    }

    /// Whether a bitmap or rectangle is to be rasterised. In feedback it is reported as `token`.
    #[inline(always)]
    fn starts_rectangle(&mut self, token: u32) -> Result<bool> {
        self.resolve()?;
        if self.state.raster_position.valid && self.render.mode == RenderMode::Feedback {
            self.render.feedback.pixels(token, &self.state.raster_position);
        }
        Ok(self.state.raster_position.valid && self.is_rendering())
    }

    fn raster_corner(&self) -> Vec2 {
        Vec2::new(self.state.raster_position.window.x, self.state.raster_position.window.y)
    }

    /// Draws the set bits of a [`Pixels::bitmap`] in the raster colour, with its point `origin` at the raster position,
    /// then moves that position by `advance`.
    #[doc(alias = "glBitmap")]
    pub fn bitmap(&mut self, bitmap: &Pixels, origin: impl Into<Vec2>, advance: impl Into<Vec2>) {
        match bitmap.0.layout().ty() {
            PixelType::Bitmap => self.bitmap_from(Some(bitmap.0.borrowed()), origin.into(), advance.into()),
            _ => self.fail(Error::InvalidOperation("the pixels are not a bitmap")),
        }
    }

    #[doc(hidden)]
    #[inline]
    pub fn bitmap_from(&mut self, bitmap: Option<Source>, origin: Vec2, advance: Vec2) {
        let (origin, advance) = (origin.extend(0.0).extend(0.0), advance.extend(0.0).extend(0.0));
        let result = self.command_with::<Bitmap>(
            (bitmap.as_ref(), &LastPlace::default()),
            #[inline(always)]
            move |gl, (bitmap, last_place)| {
                // A position a hair short of a pixel's edge is rounding from the transformation, as Mesa also judges.
                let corner = (gl.state.raster_position.window - origin + 1e-4).floor().xy();
                match bitmap {
                    Some(bitmap) if gl.drawing().draw_known_glyph(bitmap, last_place, corner) => {}
                    _ => gl.draw_any_bitmap(bitmap, last_place, corner)?,
                }
                if gl.state.raster_position.valid {
                    gl.state.raster_position.window += advance;
                }
                Ok(())
            },
        );
        self.latch(result);
    }

    #[inline(never)]
    fn draw_any_bitmap(&mut self, bitmap: Option<&Source>, last_place: &LastPlace, corner: Vec2) -> Result {
        let is_drawn = self.starts_rectangle(gl::BITMAP_TOKEN)?;
        let Some(bitmap) = bitmap.filter(|bitmap| is_drawn && !bitmap.extent().is_empty()) else { return Ok(()) };
        let side = self.backend.capabilities.max_texture_size;
        if bitmap.extent().width.max(bitmap.extent().height) <= side {
            return self.drawing().draw_bitmap(bitmap, last_place, corner);
        }
        tiles(bitmap.extent(), side).try_for_each(|tile| {
            let corner = corner + Vec2::new(tile.x as f32, tile.y as f32);
            self.drawing().draw_bitmap(&cut(bitmap, tile)?, &LastPlace::default(), corner)
        })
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

    fn draw_source(&mut self, source: &Source, corner: Vec2) -> Result {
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
                    self.stage_depths(&part)?;
                    let mut operations = self.colorless_operations(Switches::DEPTH_TEST);
                    operations.depth_func = CompareFunc::Always;
                    self.drawing().draw_utility(
                        Utility { writes_depth: true, ..Utility::default() },
                        &operations,
                        placement,
                    );
                }
                _ => {
                    let exact_in_bytes =
                        source.layout().ty() == PixelType::UnsignedByte && self.transfer().keeps_color();
                    let format = if exact_in_bytes { InternalFormat::Rgba8 } else { self.finest_color_format() };
                    let upload = Upload::new(&part, self.transfer(), format)?;
                    self.drawing().stage_pixels(format.storage(), part.extent(), &upload)?;
                    self.drawing().draw_staged(PixelUse::Colors, placement)?;
                }
            }
        }
        Ok(())
    }

    /// Colours on their way to a fixed-point buffer are clamped.
    fn finest_color_format(&self) -> InternalFormat {
        if self.framebuffers.draw_target.surface.float_color { InternalFormat::Rgba32f } else { InternalFormat::Rgba16 }
    }

    fn stage_depths(&mut self, source: &Source) -> Result {
        let depths = source.unpack_depth(self.transfer())?;
        let upload =
            Upload { format: gl::RED, ty: gl::FLOAT, bytes: bytemuck::cast_slice(&depths).into(), alignment: 1 };
        self.drawing().stage_pixels(gl::R32F, source.extent(), &upload).map(drop)
    }

    fn colorless_operations(&mut self, test: Switches) -> DriverOperations {
        let operations = self.drawing().plain_operations();
        DriverOperations { switches: operations.switches | test, color_mask: [false; 4], ..operations }
    }

    /// A shader cannot write stencil values, so this zeroes the rectangle and then sets one bit in each pass.
    fn draw_stencil(&mut self, source: &Source, placement: Placement) -> Result {
        let values = source.unpack_stencil(self.transfer())?;
        let (write_mask, used_bits) =
            (self.state.stencil.faces[0].write_mask, values.iter().fold(0, |all, value| all | value));
        self.drawing().stage_bytes(source.extent(), values)?;
        let mut operations = self.colorless_operations(Switches::STENCIL_TEST);
        for bit in [0].into_iter().chain((0..8).map(|shift| 1u8 << shift).filter(|bit| bit & used_bits != 0)) {
            let write_mask = if bit == 0 { write_mask } else { write_mask & u32::from(bit) };
            operations.stencil = [StencilFace {
                reference: bit.into(),
                write_mask,
                ops: [StencilOp::Replace; 3],
                ..StencilFace::default()
            }; 2];
            self.drawing().draw_utility(Utility { required_bits: bit, ..Utility::default() }, &operations, placement);
        }
        Ok(())
    }

    /// Draws a rectangle of the read framebuffer again at the raster position.
    #[doc(alias = "glCopyPixels")]
    pub fn copy_pixels(&mut self, x: i32, y: i32, width: u32, height: u32, kind: PixelKind) {
        self.command(move |gl| {
            let (format, ty) = match kind {
                PixelKind::Color => (PixelFormat::Rgba, PixelType::Float),
                PixelKind::Depth => (PixelFormat::DepthComponent, PixelType::Float),
                PixelKind::Stencil => (PixelFormat::StencilIndex, PixelType::UnsignedByte),
                PixelKind::DepthStencil => (PixelFormat::DepthStencil, PixelType::UnsignedInt248),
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
                && rect.width.max(rect.height) <= gl.backend.capabilities.max_texture_size
            {
                let staging = if from.read_format.is_some_and(InternalFormat::fits_bytes) {
                    InternalFormat::Rgba8
                } else {
                    gl.finest_color_format()
                };
                let placement = gl.placement(corner, Rect::sized(rect.width, rect.height));
                gl.drawing().stage_framebuffer(staging.storage(), rect)?;
                return gl.drawing().draw_staged(PixelUse::Colors, placement);
            }
            let source = gl.read_untransferred(rect, PixelLayout::new(format, ty)?)?;
            gl.draw_source(&source, corner)
        });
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
