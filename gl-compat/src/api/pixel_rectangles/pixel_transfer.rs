//! What happens to pixels on their way (sections 3.6.3 and 3.6.5).

use crate::pixels::{Operations, Transfer};
use crate::state::Changed;
use crate::{Context, Error, PixelMap, Result};
use glam::Vec2;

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

impl Context {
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
        let result = self.command_with::<[f32]>(entries, move |gl, entries| gl.state.pixel_maps.set(map, entries));
        self.latch(result);
    }

    /// One of the pixel transfer's tables.
    #[doc(alias = "glGetPixelMapfv")]
    pub fn get_pixel_map(&self, map: PixelMap) -> &[f32] {
        self.state.pixel_maps.get(map)
    }

    pub(crate) fn transfer(&self) -> Operations<'_> {
        Operations { transfer: &self.state.pixel.transfer, maps: &self.state.pixel_maps }
    }
}
