//! From colours, depths and indices to the caller's memory. Each function takes one item for each pixel.

use super::element::{
    from_component, from_index, from_unsigned, to_unsigned, undo_symmetric, write_components, write_elements,
};
use super::format::LUMINANCE;
use super::{Destination, Operations, PixelFormat, PixelType};
use crate::error::require;
use crate::{Error, Result};

const WRONG_FORMAT: Error = Error::InvalidOperation("the destination's format cannot hold these pixels");

/// How a colour becomes a luminance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Luminance {
    /// Red plus green plus blue, as in `glReadPixels`.
    Sum,
    /// Red alone, as in `glGetTexImage`.
    Red,
}

/// The last steps of packing colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PackColor {
    /// How a colour becomes a luminance.
    pub luminance: Luminance,
    /// Clamps components to the range from 0 to 1. Integer types saturate in any case.
    pub clamp: bool,
}

impl PackColor {
    /// As `glReadPixels` does.
    pub const READ_PIXELS: Self = Self { luminance: Luminance::Sum, clamp: true };
    /// As `glGetTexImage` does.
    pub const TEXTURE: Self = Self { luminance: Luminance::Red, clamp: false };
}

impl Destination<'_> {
    /// Writes colours.
    pub fn pack_rgba(&mut self, colors: &[[f32; 4]], operations: Operations, rules: PackColor) -> Result {
        self.pack_colors(colors, |color| color, operations, rules)
    }

    /// Writes colours that have a byte for each component.
    pub fn pack_rgba8(&mut self, colors: &[[u8; 4]], operations: Operations, rules: PackColor) -> Result {
        let format = self.layout().format();
        if self.layout().ty() != PixelType::UnsignedByte || !format.is_color() || !operations.keeps_color() {
            return self.pack_colors(
                colors,
                |color| color.map(|byte| from_unsigned(byte.into(), 8)),
                operations,
                rules,
            );
        }
        let channels = format.channels();
        self.write_rows(colors, 1, |colors, row| match format {
            PixelFormat::Rgba => row.copy_from_slice(colors.as_flattened()),
            PixelFormat::Rgb => {
                row.as_chunks_mut().0.iter_mut().zip(colors).for_each(|(to, &[r, g, b, _])| *to = [r, g, b]);
            }
            _ => {
                for (pixel, color) in row.chunks_exact_mut(channels.len()).zip(colors) {
                    for (byte, &channel) in pixel.iter_mut().zip(channels) {
                        *byte = match (channel, rules.luminance) {
                            (LUMINANCE, Luminance::Sum) => color[0].saturating_add(color[1]).saturating_add(color[2]),
                            (LUMINANCE, Luminance::Red) => color[0],
                            _ => color[channel],
                        };
                    }
                }
            }
        })
    }

    fn pack_colors<T: Copy>(
        &mut self,
        colors: &[T],
        to_float: impl Fn(T) -> [f32; 4],
        operations: Operations,
        rules: PackColor,
    ) -> Result {
        let (format, ty) = (self.layout().format(), self.layout().ty());
        require(format.is_color(), WRONG_FORMAT)?;
        let (keeps_color, is_symmetric) = (operations.keeps_color(), self.placement.is_symmetric);
        let mut components = Vec::new();
        components.try_reserve_exact(colors.len().min(self.extent().width as usize) * format.components())?;
        self.write_rows(colors, 1, |colors, row| {
            components.clear();
            for &color in colors {
                let color = if keeps_color { to_float(color) } else { operations.color(to_float(color)) };
                components.extend(format.channels().iter().map(|&channel| {
                    let value = match (channel, rules.luminance) {
                        (LUMINANCE, Luminance::Sum) => color[0] + color[1] + color[2],
                        (LUMINANCE, Luminance::Red) => color[0],
                        _ => color[channel],
                    };
                    if rules.clamp { value.clamp(0.0, 1.0) } else { value }
                }));
            }
            if is_symmetric {
                undo_symmetric(ty, &mut components);
            }
            write_components(row, ty, &components);
        })
    }

    /// Writes depths.
    pub fn pack_depth(&mut self, depths: &[f32], operations: Operations) -> Result {
        require(self.layout().format() == PixelFormat::DepthComponent, WRONG_FORMAT)?;
        let ty = self.layout().ty();
        let bits = 8 * ty.size() as u32;
        self.pack_elements(depths, |depth| from_component(ty, bits, operations.depth(depth)))
    }

    /// Writes stencil values.
    pub fn pack_stencil(&mut self, values: &[u8], operations: Operations) -> Result {
        require(self.layout().format() == PixelFormat::StencilIndex, WRONG_FORMAT)?;
        self.write_indices(values, |value| operations.stencil(value.into()))
    }

    /// Writes colour indices.
    pub fn pack_indices(&mut self, indices: &[u32], operations: Operations) -> Result {
        require(self.layout().format() == PixelFormat::ColorIndex, WRONG_FORMAT)?;
        self.write_indices(indices, |index| operations.index(index))
    }

    /// Writes values that have a depth in their high 24 bits and a stencil value in their low 8.
    pub fn pack_depth_stencil(&mut self, values: &[u32], operations: Operations) -> Result {
        self.pack_both(values, operations, |value| (from_unsigned(value >> 8, 24), value))
    }

    /// Writes pairs of the bits of a float depth and a word whose low 8 bits are a stencil value.
    pub fn pack_float_depth_stencil(&mut self, values: &[[u32; 2]], operations: Operations) -> Result {
        self.pack_both(values, operations, |[depth, stencil]| (f32::from_bits(depth), stencil))
    }

    fn pack_both<T: Copy>(&mut self, values: &[T], operations: Operations, split: fn(T) -> (f32, u32)) -> Result {
        require(self.layout().format() == PixelFormat::DepthStencil, WRONG_FORMAT)?;
        let is_one_word = self.layout().ty() == PixelType::UnsignedInt248;
        self.write_rows(values, 1, |values, row| {
            let pairs = values.iter().map(|&value| split(value));
            let pairs =
                pairs.map(|(depth, stencil)| (operations.depth(depth), operations.stencil(stencil & 0xff) & 0xff));
            match is_one_word {
                true => write_elements(row, 4, pairs.map(|(depth, stencil)| to_unsigned(depth, 24) << 8 | stencil)),
                false => write_elements(row, 4, pairs.flat_map(|(depth, stencil)| [depth.to_bits(), stencil])),
            }
        })
    }

    /// Writes a bitmap, with a bit set for each byte that is not 0.
    pub fn pack_bitmap(&mut self, pixels: &[u8]) -> Result {
        require(self.layout().ty() == PixelType::Bitmap, WRONG_FORMAT)?;
        self.write_indices(pixels, |pixel| (pixel != 0).into())
    }

    /// Writes a 32 by 32 bitmap from one word for each row, with the leftmost pixel in the highest bit.
    pub fn pack_stipple(&mut self, rows: &[u32; 32]) -> Result {
        let pixels = rows.map(|row| std::array::from_fn::<u8, 32, _>(|x| (row >> (31 - x) & 1) as u8));
        self.pack_bitmap(pixels.as_flattened())
    }

    pub(crate) fn write_indices<T: Copy>(&mut self, items: &[T], index: impl Fn(T) -> u32) -> Result {
        let (ty, placement) = (self.layout().ty(), self.placement);
        if ty != PixelType::Bitmap {
            let bits = 8 * ty.size() as u32;
            return self.pack_elements(items, |item| from_index(ty, bits, index(item)));
        }
        self.write_rows(items, 1, |items, row| {
            for (x, &item) in items.iter().enumerate() {
                let (byte, mask) = placement.bit(x);
                row[byte] = if index(item) & 1 == 1 { row[byte] | mask } else { row[byte] & !mask };
            }
        })
    }

    fn pack_elements<T: Copy>(&mut self, items: &[T], element: impl Fn(T) -> u32) -> Result {
        let size = self.layout().ty().size();
        self.write_rows(items, 1, |items, row| write_elements(row, size, items.iter().map(|&item| element(item))))
    }
}
