//! Where in memory the pixels of an image lie.

use super::{PixelLayout, PixelType};
use crate::error::require;
use crate::{Error, Result, consts as gl};
use std::ops::Range;

/// The size of an image in pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Extent {
    /// Pixels in a row.
    pub width: u32,
    /// Rows in a layer.
    pub height: u32,
    /// Layers.
    pub depth: u32,
}

impl Extent {
    /// The size of a volume.
    pub const fn new(width: u32, height: u32, depth: u32) -> Self {
        Self { width, height, depth }
    }

    /// The size of an image of one layer.
    pub const fn flat(width: u32, height: u32) -> Self {
        Self::new(width, height, 1)
    }

    /// Whether there are no pixels.
    pub fn is_empty(self) -> bool {
        self.width == 0 || self.height == 0 || self.depth == 0
    }

    /// The number of pixels, or [`Error::OutOfMemory`] when no memory could hold them.
    pub fn pixels(self) -> Result<usize> {
        in_address_space(u128::from(self.width) * u128::from(self.height) * u128::from(self.depth))
    }
}

/// The `glPixelStore` settings of one direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PixelStore {
    /// Reverses the bytes of each element.
    pub swap_bytes: bool,
    /// The first pixel of a bitmap's byte is its lowest bit.
    pub lsb_first: bool,
    /// Pixels from one row to the next; 0 stands for the image's width.
    pub row_length: u32,
    /// Rows from one layer to the next; 0 stands for the image's height.
    pub image_height: u32,
    /// Pixels before the first of each row.
    pub skip_pixels: u32,
    /// Rows before the first of each layer.
    pub skip_rows: u32,
    /// Layers before the first.
    pub skip_images: u32,
    /// Rows are padded to a multiple of this many bytes: 1, 2, 4 or 8.
    pub alignment: u32,
}

impl Default for PixelStore {
    fn default() -> Self {
        Self { alignment: 4, ..Self::TIGHT }
    }
}

/// One field of a [`PixelStore`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each variant is the field of the same name")]
pub enum StoreSetting {
    SwapBytes,
    LsbFirst,
    RowLength,
    ImageHeight,
    SkipPixels,
    SkipRows,
    SkipImages,
    Alignment,
}

impl StoreSetting {
    /// Every setting, with its `GL_PACK_*` and its `GL_UNPACK_*` name.
    pub const NAMES: [(Self, u32, u32); 8] = [
        (Self::SwapBytes, gl::PACK_SWAP_BYTES, gl::UNPACK_SWAP_BYTES),
        (Self::LsbFirst, gl::PACK_LSB_FIRST, gl::UNPACK_LSB_FIRST),
        (Self::RowLength, gl::PACK_ROW_LENGTH, gl::UNPACK_ROW_LENGTH),
        (Self::ImageHeight, gl::PACK_IMAGE_HEIGHT, gl::UNPACK_IMAGE_HEIGHT),
        (Self::SkipPixels, gl::PACK_SKIP_PIXELS, gl::UNPACK_SKIP_PIXELS),
        (Self::SkipRows, gl::PACK_SKIP_ROWS, gl::UNPACK_SKIP_ROWS),
        (Self::SkipImages, gl::PACK_SKIP_IMAGES, gl::UNPACK_SKIP_IMAGES),
        (Self::Alignment, gl::PACK_ALIGNMENT, gl::UNPACK_ALIGNMENT),
    ];
}

impl PixelStore {
    /// No padding and nothing skipped.
    pub const TIGHT: Self = Self {
        swap_bytes: false,
        lsb_first: false,
        row_length: 0,
        image_height: 0,
        skip_pixels: 0,
        skip_rows: 0,
        skip_images: 0,
        alignment: 1,
    };

    /// The settings as one- and two-dimensional calls see them: without those that concern layers.
    pub fn flat(self) -> Self {
        Self { image_height: 0, skip_images: 0, ..self }
    }

    /// Changes one setting, with the checks of `glPixelStore`.
    #[doc(hidden)]
    pub fn set(&mut self, setting: StoreSetting, value: i32) -> Result {
        let count = u32::try_from(value).map_err(|_| Error::InvalidValue("a pixel store setting is negative"));
        match setting {
            StoreSetting::SwapBytes => self.swap_bytes = value != 0,
            StoreSetting::LsbFirst => self.lsb_first = value != 0,
            StoreSetting::RowLength => self.row_length = count?,
            StoreSetting::ImageHeight => self.image_height = count?,
            StoreSetting::SkipPixels => self.skip_pixels = count?,
            StoreSetting::SkipRows => self.skip_rows = count?,
            StoreSetting::SkipImages => self.skip_images = count?,
            StoreSetting::Alignment => self.alignment = valid_alignment(count?)?,
        }
        Ok(())
    }
}

fn valid_alignment(alignment: u32) -> Result<u32> {
    require(matches!(alignment, 1 | 2 | 4 | 8), Error::InvalidValue("the alignment is not 1, 2, 4 or 8"))?;
    Ok(alignment)
}

fn in_address_space(size: u128) -> Result<usize> {
    isize::try_from(size).map(isize::cast_unsigned).map_err(|_| Error::OutOfMemory)
}

/// The bytes from the caller's pointer to the last one that the image touches: the last row has no padding.
/// One- and two-dimensional calls pass [`PixelStore::flat`].
pub fn byte_len(layout: PixelLayout, extent: Extent, store: PixelStore) -> Result<usize> {
    Ok(Placement::new(layout, extent, store)?.end())
}

/// Pixel store settings resolved for one image. No offset inside the image overflows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Placement {
    pub layout: PixelLayout,
    pub extent: Extent,
    pub start: usize,
    /// For a bitmap, the pixels to skip in the first byte of each row.
    pub first_bit: usize,
    pub row_stride: usize,
    pub layer_stride: usize,
    pub swap_bytes: bool,
    pub lsb_first: bool,
    /// Whether signed components convert as those of a signed normalised image do.
    pub is_symmetric: bool,
    /// Whether the first row that is written is the last in memory (`MESA_pack_invert`).
    pub is_inverted: bool,
}

impl Placement {
    pub fn new(layout: PixelLayout, extent: Extent, store: PixelStore) -> Result<Self> {
        let alignment = u128::from(valid_alignment(store.alignment)?);
        let mut placement = Self {
            layout,
            extent,
            start: 0,
            first_bit: 0,
            row_stride: 0,
            layer_stride: 0,
            swap_bytes: store.swap_bytes && layout.ty().size() > 1,
            lsb_first: store.lsb_first && layout.ty() == PixelType::Bitmap,
            is_symmetric: false,
            is_inverted: false,
        };
        if extent.is_empty() {
            return Ok(placement);
        }
        // Three 32-bit factors and a pixel's size cannot overflow 128 bits.
        let bits = layout.bits() as u128;
        let or_own = |setting: u32, own: u32| u128::from(if setting == 0 { own } else { setting });
        let row_stride = (or_own(store.row_length, extent.width) * bits).div_ceil(8).next_multiple_of(alignment);
        let layer_stride = row_stride * or_own(store.image_height, extent.height);
        let skipped_bits = u128::from(store.skip_pixels) * bits;
        let start =
            u128::from(store.skip_images) * layer_stride + u128::from(store.skip_rows) * row_stride + skipped_bits / 8;
        let last_row = u128::from(extent.depth - 1) * layer_stride + u128::from(extent.height - 1) * row_stride;
        in_address_space(start + last_row + (skipped_bits % 8 + u128::from(extent.width) * bits).div_ceil(8))?;
        placement.start = start as usize;
        placement.first_bit = (skipped_bits % 8) as usize;
        // A stride that does not fit is never stepped over, or the check above would have failed.
        placement.row_stride = usize::try_from(row_stride).unwrap_or(0);
        placement.layer_stride = usize::try_from(layer_stride).unwrap_or(0);
        Ok(placement)
    }

    /// The bytes that one row touches.
    pub fn row_len(&self) -> usize {
        (self.first_bit as u64 + u64::from(self.extent.width) * self.layout.bits() as u64).div_ceil(8) as usize
    }

    fn row_start(&self, y: u32, z: u32) -> usize {
        self.start + z as usize * self.layer_stride + y as usize * self.row_stride
    }

    pub fn end(&self) -> usize {
        if self.extent.is_empty() {
            return 0;
        }
        self.row_start(self.extent.height - 1, self.extent.depth - 1) + self.row_len()
    }

    /// The bytes of each row, layer after layer. An empty image has no rows.
    pub fn rows(self) -> impl Iterator<Item = Range<usize>> {
        let len = self.row_len();
        let layers = if self.extent.is_empty() { 0 } else { self.extent.depth };
        (0..layers).flat_map(move |z| {
            let rows =
                (0..self.extent.height).map(move |y| if self.is_inverted { self.extent.height - 1 - y } else { y });
            rows.map(move |y| self.row_start(y, z)).map(move |start| start..start + len)
        })
    }

    pub fn region(self, [x, y, z]: [u32; 3], extent: Extent) -> Result<Self> {
        let fits = |start: u32, len: u32, limit: u32| start.checked_add(len).is_some_and(|end| end <= limit);
        require(
            fits(x, extent.width, self.extent.width)
                && fits(y, extent.height, self.extent.height)
                && fits(z, extent.depth, self.extent.depth),
            Error::InvalidValue("the region reaches outside the image"),
        )?;
        if extent.is_empty() {
            return Ok(Self { extent, start: 0, first_bit: 0, ..self });
        }
        let y = if self.is_inverted { self.extent.height - extent.height - y } else { y };
        let bit = self.first_bit as u64 + u64::from(x) * self.layout.bits() as u64;
        Ok(Self { extent, start: self.row_start(y, z) + (bit / 8) as usize, first_bit: (bit % 8) as usize, ..self })
    }

    /// The byte of a bitmap's row that holds pixel `x`, and the mask of its bit.
    pub fn bit(&self, x: usize) -> (usize, u8) {
        let bit = self.first_bit + x;
        (bit / 8, if self.lsb_first { 1 << (bit % 8) } else { 0x80 >> (bit % 8) })
    }
}
