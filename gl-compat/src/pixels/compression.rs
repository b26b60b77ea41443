//! S3TC and RGTC blocks, for drivers that lack them.

use super::{Extent, try_filled};
use crate::error::require;
use crate::{Error, Result};
use texpresso::{Algorithm, Format, Params};

/// An encoding of blocks of 4 by 4 pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Compression {
    /// Opaque colours.
    Dxt1,
    /// Colours with one bit of alpha.
    Dxt1Alpha,
    /// Colours with four bits of alpha.
    Dxt3,
    /// Colours with interpolated alpha.
    Dxt5,
    /// One interpolated channel.
    Red,
    /// Two.
    Rg,
    /// As `Red`. The colours of the signed encodings are `i8`s.
    SignedRed,
    /// As `Rg`.
    SignedRg,
}

impl Compression {
    /// The bytes in one block.
    pub fn block_len(self) -> usize {
        self.codec().block_size()
    }

    /// The bytes in an image. Each layer starts with a new block.
    pub fn byte_len(self, extent: Extent) -> Result<usize> {
        let blocks = Extent::new(extent.width.div_ceil(4), extent.height.div_ceil(4), extent.depth).pixels()?;
        blocks.checked_mul(self.block_len()).ok_or(Error::OutOfMemory)
    }

    /// The colours of an image.
    pub fn decode(self, blocks: &[u8], extent: Extent) -> Result<Vec<[u8; 4]>> {
        require(
            blocks.len() == self.byte_len(extent)?,
            Error::InvalidValue("the blocks do not match the image's size"),
        )?;
        let mut colors = try_filled([0; 4], extent.pixels()?)?;
        for (block, places) in blocks.chunks_exact(self.block_len()).zip(block_places(extent)) {
            for (color, place) in self.codec().decompress_block(&self.unsigned(block)).into_iter().zip(places) {
                if let Some(place) = place {
                    colors[place] = self.with_own_channels(color);
                }
            }
        }
        Ok(colors)
    }

    /// The blocks of an image.
    pub fn encode(self, colors: &[[u8; 4]], extent: Extent) -> Result<Vec<u8>> {
        require(colors.len() == extent.pixels()?, Error::InvalidValue("the colours do not match the image's size"))?;
        let params = Params { algorithm: Algorithm::RangeFit, ..Params::default() };
        let mut blocks = try_filled(0, self.byte_len(extent)?)?;
        for (block, places) in blocks.chunks_exact_mut(self.block_len()).zip(block_places(extent)) {
            let present = places.iter().rev().fold(0, |mask, place| mask << 1 | u32::from(place.is_some()));
            let colors = places.map(|place| place.map_or([0; 4], |place| self.with_own_channels(colors[place])));
            self.codec().compress_block_masked(colors, present, params, block);
            let finished = self.unsigned(block);
            block.copy_from_slice(&finished[..block.len()]);
        }
        Ok(blocks)
    }

    pub(crate) fn is_s3tc(self) -> bool {
        !matches!(self.codec(), Format::Bc4 | Format::Bc5)
    }

    pub(crate) fn is_signed(self) -> bool {
        matches!(self, Self::SignedRed | Self::SignedRg)
    }

    /// A signed block is an unsigned one with the top bit of each endpoint flipped, and the other way round.
    fn unsigned(self, block: &[u8]) -> [u8; 16] {
        let flip = |index: usize| if self.is_signed() && index % 8 < 2 { 0x80 } else { 0 };
        std::array::from_fn(|index| block.get(index).map_or(0, |byte| byte ^ flip(index)))
    }

    /// Between the codec's colours and the image's, in either direction.
    fn with_own_channels(self, [red, green, blue, alpha]: [u8; 4]) -> [u8; 4] {
        match self {
            Self::Dxt1 => [red, green, blue, 255],
            Self::Red => [red, 0, 0, 255],
            Self::Rg => [red, green, 0, 255],
            Self::SignedRed => [red ^ 0x80, 0, 0, 127],
            Self::SignedRg => [red ^ 0x80, green ^ 0x80, 0, 127],
            _ => [red, green, blue, alpha],
        }
    }

    fn codec(self) -> Format {
        match self {
            Self::Dxt1 | Self::Dxt1Alpha => Format::Bc1,
            Self::Dxt3 => Format::Bc2,
            Self::Dxt5 => Format::Bc3,
            Self::Red | Self::SignedRed => Format::Bc4,
            Self::Rg | Self::SignedRg => Format::Bc5,
        }
    }
}

/// For each block, where its sixteen pixels are in the image; `None` for those past the edge.
fn block_places(extent: Extent) -> impl Iterator<Item = [Option<usize>; 16]> {
    let [width, height, depth] = [extent.width, extent.height, extent.depth].map(|side| side as usize);
    let rows = (0..depth).flat_map(move |z| (0..height).step_by(4).map(move |y| (y, z)));
    rows.flat_map(move |(bottom, z)| {
        (0..width).step_by(4).map(move |left| {
            std::array::from_fn(|pixel| {
                let (x, y) = (left + pixel % 4, bottom + pixel / 4);
                (x < width && y < height).then(|| (z * height + y) * width + x)
            })
        })
    })
}
