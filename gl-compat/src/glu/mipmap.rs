//! Resized images and mipmap chains, with the sizes, filters and errors of GLU.

use super::resample::{Filter, Rounding, Rows};
use crate::error::require;
use crate::pixels::element::{read_components, write_components};
use crate::pixels::{Destination, Extent, PixelFormat, PixelLayout, PixelStore, PixelType, Source};
use crate::pixels::{byte_len, srgb, try_filled};
use crate::{Error, Result};
use std::ops::RangeInclusive;

/// Resizes tightly packed pixels with a box filter, from one `[width, height]` to another.
#[doc(alias = "gluScaleImage")]
pub fn scale_image(pixels: &[u8], layout: PixelLayout, from: [u32; 2], to: [u32; 2]) -> Result<Vec<u8>> {
    let [from, to] = [from, to].map(|[width, height]| Extent::flat(width, height));
    let source = Source::new(pixels, layout, from, PixelStore::TIGHT)?;
    let mut scaled = try_filled(0, byte_len(layout, to, PixelStore::TIGHT)?)?;
    scale_into(&source, &mut Destination::new(&mut scaled, layout, to, PixelStore::TIGHT)?)?;
    Ok(scaled)
}

const NO_INTEGERS: Error = Error::InvalidEnum("GLU cannot filter integers");

/// `gluScaleImage`. The two images have the same format, but may differ in type.
pub fn scale_into(source: &Source, destination: &mut Destination) -> Result {
    let (from, to) = (source.layout(), destination.layout());
    require(from.format() == to.format(), Error::InvalidOperation("the images differ in format"))?;
    require(from.format() != PixelFormat::DepthStencil, Error::InvalidEnum("GLU cannot filter GL_DEPTH_STENCIL"))?;
    require(!from.format().is_integer(), NO_INTEGERS)?;
    if source.extent().is_empty() || destination.extent().is_empty() {
        return Ok(());
    }
    if from.ty() != PixelType::UnsignedByte || from != to {
        return resize_floats(source, destination, Filter::Blend, false);
    }
    let bytes = byte_rows(source)?.resize(destination.extent(), Filter::Blend, Rounding::Nearest)?;
    destination.write_rows(&bytes, from.format().components(), |bytes, row| row.copy_from_slice(bytes))
}

/// Checks that GLU can build mipmaps of `dimensions` dimensions from such pixels.
pub fn check_mipmap_layout(layout: PixelLayout, dimensions: u32) -> Result {
    require(
        !matches!(layout.format(), PixelFormat::StencilIndex | PixelFormat::DepthStencil),
        Error::InvalidEnum("mipmaps cannot be built of stencil values"),
    )?;
    require(!layout.format().is_integer(), NO_INTEGERS)?;
    require(dimensions < 3 || layout.ty() != PixelType::Bitmap, Error::InvalidEnum("a volume cannot be a bitmap"))
}

/// Which levels of a chain to build.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "each variant describes its fields")]
pub enum MipmapLevels {
    /// All, from an image of any size. No side of level 0 is longer than `max_size`.
    All { max_size: u32 },
    /// The `wanted` ones, from an image that is level `level` and whose sides are powers of two.
    Some { level: u32, wanted: RangeInclusive<u32> },
}

/// A mipmap chain whose arguments have been checked.
#[derive(Debug)]
pub struct Mipmaps<'a> {
    source: Source<'a>,
    dimensions: u32,
    first_extent: Extent,
    first_level: u32,
    wanted: RangeInclusive<u32>,
    averages_light: bool,
}

impl<'a> Mipmaps<'a> {
    /// Plans the chain of a texture with 1, 2 or 3 dimensions.
    pub fn new(source: Source<'a>, dimensions: u32, levels: MipmapLevels) -> Result<Self> {
        check_mipmap_layout(source.layout(), dimensions)?;
        let extent = source.extent();
        require(!extent.is_empty(), Error::InvalidValue("the image is empty"))?;
        let (first_extent, first_level, wanted) = match levels {
            MipmapLevels::All { max_size } => {
                let mut fitting = each_side(extent, nearest_power_of_two);
                while longest_side(fitting) > max_size.max(1) {
                    fitting = halved(fitting);
                }
                (fitting, 0, 0..=longest_side(fitting).ilog2())
            }
            MipmapLevels::Some { level, wanted } => {
                let is_exact = each_side(extent, nearest_power_of_two) == extent;
                require(is_exact, Error::InvalidValue("a side of the image is not a power of two"))?;
                let last = level.saturating_add(longest_side(extent).ilog2());
                let in_chain = level <= *wanted.start() && !wanted.is_empty() && *wanted.end() <= last;
                require(in_chain, Error::InvalidValue("the levels are not in the image's chain"))?;
                (extent, level, wanted)
            }
        };
        Ok(Self { source, dimensions, first_extent, first_level, wanted, averages_light: false })
    }

    /// Has colours averaged in linear light, or not.
    #[doc(hidden)]
    pub fn averaging_light(self, on: bool) -> Self {
        Self { averages_light: on && self.source.layout().format().is_color(), ..self }
    }

    /// Gives `take` each wanted level, the largest first. A level has the source's format; it is tightly packed, in
    /// whole bytes and in the machine's byte order.
    pub fn build(self, mut take: impl FnMut(u32, Source) -> Result) -> Result {
        let mut image = self.source.borrowed();
        if image.layout().ty() == PixelType::Bitmap {
            let layout = PixelLayout::new(image.layout().format(), PixelType::UnsignedByte)?;
            image = Source::new(image.collect_indices(|bit| bit as u8)?, layout, image.extent(), PixelStore::TIGHT)?;
        }
        let mut extent = self.first_extent;
        for level in self.first_level..=*self.wanted.end() {
            if image.extent() != extent {
                image = self.resized(&image, extent, level == self.first_level)?;
            } else if image.tight_bytes().is_none() {
                image = image.to_owned_image()?;
            }
            if self.wanted.contains(&level) {
                take(level, image.borrowed())?;
            }
            extent = halved(extent);
        }
        Ok(())
    }

    fn resized(&self, image: &Source, extent: Extent, is_first: bool) -> Result<Source<'static>> {
        // GLU has a routine for each case. Following their filters and rounding keeps textures the same.
        let is_bitmap = self.source.layout().ty() == PixelType::Bitmap;
        let (filter, rounding) = if self.dimensions == 1 || is_bitmap || (self.dimensions == 3 && is_first) {
            (Filter::Blend, Rounding::Nearest)
        } else {
            (Filter::Area, Rounding::Down)
        };
        let layout = image.layout();
        let bytes = if layout.ty() == PixelType::UnsignedByte && !self.averages_light {
            byte_rows(image)?.resize(extent, filter, rounding)?
        } else {
            let mut bytes = try_filled(0, byte_len(layout, extent, PixelStore::TIGHT)?)?;
            let mut destination = Destination::new(&mut bytes, layout, extent, PixelStore::TIGHT)?;
            resize_floats(image, &mut destination, filter, self.averages_light)?;
            bytes
        };
        Source::new(bytes, layout, extent, PixelStore::TIGHT)
    }
}

/// The nearer of the powers of two around `side`; the larger one from the midpoint on.
fn nearest_power_of_two(side: u32) -> u32 {
    let below = 1 << side.ilog2();
    if side & below >> 1 == 0 { below } else { u32::checked_mul(below, 2).unwrap_or(below) }
}

fn each_side(extent: Extent, change: impl Fn(u32) -> u32) -> Extent {
    Extent::new(change(extent.width), change(extent.height), change(extent.depth))
}

fn halved(extent: Extent) -> Extent {
    each_side(extent, |side| (side / 2).max(1))
}

fn longest_side(extent: Extent) -> u32 {
    extent.width.max(extent.height).max(extent.depth)
}

fn rows_of<'a, T>(source: &Source, rows: impl Iterator<Item = &'a [T]>) -> Result<Rows<'a, T>> {
    let extent = source.extent();
    let mut list = Vec::new();
    list.try_reserve_exact(Extent { width: 1, ..extent }.pixels()?)?;
    list.extend(rows);
    Ok(Rows { rows: list, extent, components: source.layout().format().components() })
}

fn byte_rows<'a>(source: &'a Source) -> Result<Rows<'a, u8>> {
    rows_of(source, source.rows())
}

/// Resizes an image of any type. Indices are averaged as numbers, as GLU does.
fn resize_floats(source: &Source, destination: &mut Destination, filter: Filter, in_linear_light: bool) -> Result {
    let format = source.layout().format();
    let alpha = match format {
        PixelFormat::Alpha | PixelFormat::Abgr => Some(0),
        PixelFormat::Rgba | PixelFormat::Bgra | PixelFormat::LuminanceAlpha => Some(format.components() - 1),
        _ => None,
    };
    let convert = |values: &mut [f32], curve: fn(f32) -> f32| {
        if in_linear_light {
            let all = values.iter_mut().zip((0..format.components()).cycle());
            all.filter(|(_, component)| Some(*component) != alpha).for_each(|(value, _)| *value = curve(*value));
        }
    };
    let mut values = if format.is_index() {
        source.collect_indices(|index| index.cast_signed() as f32)?
    } else {
        let mut values = Vec::new();
        values.try_reserve_exact(source.extent().pixels()?.saturating_mul(format.components()))?;
        source.rows().for_each(|row| read_components(row, source.layout().ty(), source.swaps_bytes(), &mut values));
        values
    };
    convert(&mut values, srgb::to_light);
    let rows = rows_of(source, values.chunks_exact(source.extent().width as usize * format.components()))?;
    let mut resized = rows.resize(destination.extent(), filter)?;
    convert(&mut resized, srgb::from_light);
    let ty = destination.layout().ty();
    if format.is_index() {
        destination.write_indices(&resized, |index| (index.round() as i32).cast_unsigned())
    } else {
        destination.write_rows(&resized, format.components(), |values, row| write_components(row, ty, values))
    }
}
