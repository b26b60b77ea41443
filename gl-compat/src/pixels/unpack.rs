//! From the caller's memory to colours, depths and indices.

use super::element::{make_symmetric, read_components, read_elements, to_byte, to_component, to_index, to_unsigned};
use super::format::LUMINANCE;
use super::{ComponentType, Extent, InternalFormat, Operations, PixelFormat, PixelType, Source, try_filled};
use crate::error::require;
use crate::{Error, Result};

const WRONG_FORMAT: Error = Error::InvalidOperation("the pixels' format does not hold what the call needs");

impl Source<'_> {
    /// Colours, or the colours of indices. Only float textures do without `clamp`.
    pub fn unpack_rgba(&self, operations: Operations, clamp: bool) -> Result<Vec<[f32; 4]>> {
        self.unpack_colors(operations, |color| if clamp { color.map(|value| value.clamp(0.0, 1.0)) } else { color })
    }

    /// Colours, or the colours of indices, in the range that a texture of this format holds.
    pub fn unpack_for(&self, operations: Operations, format: InternalFormat) -> Result<Vec<[f32; 4]>> {
        let numbers = format.component_type();
        let source = if numbers == ComponentType::SignedFraction { self.symmetric() } else { self.borrowed() };
        source.unpack_colors(operations, |color| numbers.clamp(color))
    }

    /// Colours, or the colours of indices, in a byte for each component.
    pub fn unpack_rgba8(&self, operations: Operations) -> Result<Vec<[u8; 4]>> {
        let format = self.layout().format();
        let ty = self.layout().ty();
        let is_reversed = self.swaps_bytes() == cfg!(target_endian = "little");
        let is_bytes = match ty {
            PixelType::UnsignedInt8888Rev => !is_reversed,
            PixelType::UnsignedInt8888 => is_reversed,
            _ => ty == PixelType::UnsignedByte,
        };
        let is_plain = format.is_color() && operations.keeps_color();
        if let Some(fields) = ty.fields().filter(|_| is_plain && !is_bytes) {
            return self.collect_elements(|element| {
                let mut color = [0, 0, 0, u8::MAX];
                for (&(low, bits), &channel) in fields.iter().zip(format.channels()) {
                    let largest = (1 << bits) - 1;
                    color[channel] = (((element >> low & largest) * 255 + largest / 2) / largest) as u8;
                }
                color
            });
        }
        if is_plain && ty == PixelType::Float && !self.swaps_bytes() {
            let mut bytes =
                try_filled(0, self.extent().pixels()?.min(self.extent().width as usize) * format.components())?;
            return self.collect_rows(|row, colors| {
                let floats = row.as_chunks().0.iter().map(|&float| f32::from_ne_bytes(float));
                bytes.iter_mut().zip(floats).for_each(|(byte, float)| *byte = to_byte(float));
                expand_bytes(&bytes, format, colors);
            });
        }
        if !(is_plain && is_bytes) {
            return self.unpack_colors(operations, |color| color.map(to_byte));
        }
        self.collect_rows(|row, colors| expand_bytes(row, format, colors))
    }

    /// Colours, each passed through `finish`.
    pub(super) fn unpack_colors<T>(&self, operations: Operations, finish: impl Fn([f32; 4]) -> T) -> Result<Vec<T>> {
        let format = self.layout().format();
        if format == PixelFormat::ColorIndex {
            return self.collect_indices(|index| finish(operations.index_color(index)));
        }
        require(format.is_color(), WRONG_FORMAT)?;
        let keeps_color = operations.keeps_color();
        let mut components = Vec::new();
        components
            .try_reserve_exact(self.extent().pixels()?.min(self.extent().width as usize) * format.components())?;
        self.collect_rows(|row, colors| {
            components.clear();
            read_components(row, self.layout().ty(), self.swaps_bytes(), &mut components);
            if self.placement.is_symmetric {
                make_symmetric(self.layout().ty(), &mut components);
            }
            let row = expand(&components, format, [0.0, 0.0, 0.0, 1.0]);
            colors.extend(row.map(|color| finish(if keeps_color { color } else { operations.color(color) })));
        })
    }

    /// The depths of a depth or depth-and-stencil image, from 0 to 1.
    pub fn unpack_depth(&self, operations: Operations) -> Result<Vec<f32>> {
        require(self.layout().format().has_depth(), WRONG_FORMAT)?;
        self.collect_depths(|depth, _| operations.depth(depth))
    }

    /// The stencil values of a stencil or depth-and-stencil image, masked to the eight bits of a stencil buffer.
    pub fn unpack_stencil(&self, operations: Operations) -> Result<Vec<u8>> {
        require(matches!(self.layout().format(), PixelFormat::StencilIndex | PixelFormat::DepthStencil), WRONG_FORMAT)?;
        if self.layout().format().has_depth() {
            return self.collect_depths(|_, stencil| operations.stencil(stencil) as u8);
        }
        self.collect_indices(|index| operations.stencil(index) as u8)
    }

    /// The indices of a colour index image.
    pub fn unpack_indices(&self, operations: Operations) -> Result<Vec<u32>> {
        require(self.layout().format() == PixelFormat::ColorIndex, WRONG_FORMAT)?;
        self.collect_indices(|index| operations.index(index))
    }

    /// Depths in the high 24 bits and stencil values in the low 8. A depth image has stencil values of 0.
    pub fn unpack_depth_stencil(&self, operations: Operations) -> Result<Vec<u32>> {
        self.unpack_both(operations, |depth, stencil| to_unsigned(depth, 24) << 8 | stencil)
    }

    /// As [`Self::unpack_depth_stencil`], with the bits of each depth's float in a word of their own.
    pub fn unpack_float_depth_stencil(&self, operations: Operations) -> Result<Vec<[u32; 2]>> {
        self.unpack_both(operations, |depth, stencil| [depth.to_bits(), stencil])
    }

    fn unpack_both<T>(&self, operations: Operations, finish: impl Fn(f32, u32) -> T) -> Result<Vec<T>> {
        require(self.layout().format().has_depth(), WRONG_FORMAT)?;
        let has_stencil = self.layout().format() == PixelFormat::DepthStencil;
        self.collect_depths(|depth, stencil| {
            finish(operations.depth(depth), if has_stencil { operations.stencil(stencil) & 0xff } else { 0 })
        })
    }

    /// A bitmap in one byte for each pixel: 255 where the bit is set, else 0.
    pub fn unpack_bitmap(&self) -> Result<Vec<u8>> {
        require(self.layout().ty() == PixelType::Bitmap, WRONG_FORMAT)?;
        self.collect_indices(|bit| 255 * bit as u8)
    }

    /// A 32 by 32 bitmap in one word for each row, with the leftmost pixel in the highest bit.
    pub fn unpack_stipple(&self) -> Result<[u32; 32]> {
        require(self.extent() == Extent::flat(32, 32), Error::InvalidValue("a stipple is 32 by 32 pixels"))?;
        let pixels = self.unpack_bitmap()?;
        Ok(std::array::from_fn(|y| pixels[32 * y..][..32].iter().fold(0, |row, &set| row << 1 | u32::from(set & 1))))
    }

    /// Each depth, with the stencil value that the type packs beside it, passed through `finish`.
    fn collect_depths<T>(&self, finish: impl Fn(f32, u32) -> T) -> Result<Vec<T>> {
        match self.layout().ty() {
            PixelType::Float32UnsignedInt248Rev => self.collect_rows(|row, items| {
                let mut depth = None;
                read_elements(row, 4, self.swaps_bytes(), |word| match depth.take() {
                    Some(depth) => items.push(finish(depth, word & 0xff)),
                    None => depth = Some(f32::from_bits(word)),
                })
            }),
            PixelType::UnsignedInt248 => {
                self.collect_elements(|word| finish(to_component(PixelType::UnsignedInt, 24, word >> 8), word & 0xff))
            }
            ty => self.collect_elements(|element| finish(to_component(ty, 8 * ty.size() as u32, element), 0)),
        }
    }

    /// Indices as they are in memory, each passed through `finish`.
    pub(crate) fn collect_indices<T>(&self, finish: impl Fn(u32) -> T) -> Result<Vec<T>> {
        let ty = self.layout().ty();
        if ty != PixelType::Bitmap {
            let bits = 8 * ty.size() as u32;
            return self.collect_elements(|element| finish(to_index(ty, bits, element)));
        }
        self.collect_rows(|row, indices| {
            let bits = (0..self.extent().width as usize).map(|x| self.placement.bit(x));
            indices.extend(bits.map(|(byte, mask)| finish((row[byte] & mask != 0).into())));
        })
    }

    fn collect_elements<T>(&self, finish: impl Fn(u32) -> T) -> Result<Vec<T>> {
        let size = self.layout().ty().size();
        self.collect_rows(|row, items| {
            read_elements(row, size, self.swaps_bytes(), |element| items.push(finish(element)))
        })
    }

    /// Reserves an item for each pixel, and has `append` add those of each row.
    pub(super) fn collect_rows<T>(&self, mut append: impl FnMut(&[u8], &mut Vec<T>)) -> Result<Vec<T>> {
        let mut items = Vec::new();
        items.try_reserve_exact(self.extent().pixels()?)?;
        self.rows().for_each(|row| append(row, &mut items));
        Ok(items)
    }
}

fn expand_bytes(row: &[u8], format: PixelFormat, colors: &mut Vec<[u8; 4]>) {
    match format {
        PixelFormat::Rgba => colors.extend_from_slice(row.as_chunks().0),
        PixelFormat::Rgb => colors.extend(row.as_chunks().0.iter().map(|&[r, g, b]| [r, g, b, 255])),
        PixelFormat::Bgra => colors.extend(row.as_chunks().0.iter().map(|&[b, g, r, a]| [r, g, b, a])),
        PixelFormat::Alpha => colors.extend(row.iter().map(|&a| [0, 0, 0, a])),
        PixelFormat::Luminance => colors.extend(row.iter().map(|&l| [l, l, l, 255])),
        PixelFormat::LuminanceAlpha => colors.extend(row.as_chunks().0.iter().map(|&[l, a]| [l, l, l, a])),
        _ => colors.extend(expand(row, format, [0, 0, 0, 255])),
    }
}

/// Components in memory order as RGBA colours, with those that the format lacks taken from `missing`.
pub(super) fn expand<T: Copy>(components: &[T], format: PixelFormat, missing: [T; 4]) -> impl Iterator<Item = [T; 4]> {
    let channels = format.channels();
    components.chunks_exact(channels.len()).map(move |pixel| {
        let mut color = missing;
        for (&value, &channel) in pixel.iter().zip(channels) {
            match channel {
                LUMINANCE => color[..3].fill(value),
                _ => color[channel] = value,
            }
        }
        color
    })
}
