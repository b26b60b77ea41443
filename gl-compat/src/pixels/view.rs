//! Images in memory whose length has been checked.

use super::store::Placement;
use super::{Extent, PixelLayout, PixelStore};
use crate::error::require;
use crate::{Error, Result};
use std::borrow::Cow;

const TOO_SHORT: Error = Error::InvalidOperation("the memory is too short for the image");

/// An image to read: borrowed from the caller or, as `Source<'static>`, owned.
#[derive(Clone, Debug, PartialEq)]
pub struct Source<'a> {
    pub(super) bytes: Cow<'a, [u8]>,
    pub(super) placement: Placement,
}

impl<'a> Source<'a> {
    /// Views `bytes` as an image. One- and two-dimensional calls pass [`PixelStore::flat`].
    pub fn new(
        bytes: impl Into<Cow<'a, [u8]>>,
        layout: PixelLayout,
        extent: Extent,
        store: PixelStore,
    ) -> Result<Self> {
        let (bytes, placement) = (bytes.into(), Placement::new(layout, extent, store)?);
        require(bytes.len() >= placement.end(), TOO_SHORT)?;
        Ok(Self { bytes, placement })
    }

    /// The format and type.
    pub fn layout(&self) -> PixelLayout {
        self.placement.layout
    }

    /// The size.
    pub fn extent(&self) -> Extent {
        self.placement.extent
    }

    /// The same image, borrowed.
    pub fn borrowed(&self) -> Source<'_> {
        Source { bytes: Cow::Borrowed(&self.bytes), placement: self.placement }
    }

    /// The same image, as the source of a signed normalised one.
    pub(super) fn symmetric(&self) -> Source<'_> {
        Source { bytes: Cow::Borrowed(&self.bytes), placement: Placement { is_symmetric: true, ..self.placement } }
    }

    /// The part of size `extent` whose first pixel is at `origin`.
    pub fn region(&self, origin: [u32; 3], extent: Extent) -> Result<Source<'_>> {
        Ok(Source { bytes: Cow::Borrowed(&self.bytes), placement: self.placement.region(origin, extent)? })
    }

    /// A copy without padding and in the machine's byte order, such as a display list keeps.
    pub fn to_owned_image(&self) -> Result<Source<'static>> {
        let Extent { height, depth, .. } = self.extent();
        let row_stride = if self.extent().is_empty() { 0 } else { self.placement.row_len() };
        let layer_stride = row_stride.checked_mul(height as usize).ok_or(Error::OutOfMemory)?;
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(layer_stride.checked_mul(depth as usize).ok_or(Error::OutOfMemory)?)?;
        self.rows().for_each(|row| bytes.extend_from_slice(row));
        if self.placement.swap_bytes {
            bytes.chunks_exact_mut(self.layout().ty().size()).for_each(<[u8]>::reverse);
        }
        let placement = Placement { start: 0, row_stride, layer_stride, swap_bytes: false, ..self.placement };
        Ok(Source { bytes: Cow::Owned(bytes), placement })
    }

    /// The bytes of each row as they lie in memory, layer after layer.
    pub fn rows(&self) -> impl Iterator<Item = &[u8]> {
        self.placement.rows().map(|row| &self.bytes[row])
    }

    /// The pixels, if [`PixelStore::TIGHT`] describes them.
    pub fn tight_bytes(&self) -> Option<&[u8]> {
        let tight = Placement::new(self.layout(), self.extent(), PixelStore::TIGHT).ok()?;
        let Placement { start, .. } = self.placement;
        (self.placement == Placement { start, ..tight }).then(|| &self.bytes[start..self.placement.end()])
    }

    /// Whether the padding after the rows is really pixels: it is not blank, and the rows are more alike without it.
    pub(crate) fn looks_tightly_packed(&self) -> bool {
        let Placement { start, row_stride, extent, .. } = self.placement;
        let (length, gaps) = (self.rows().next().map_or(0, <[u8]>::len), (extent.height as usize).saturating_sub(1));
        if extent.depth != 1 || self.layout() == PixelLayout::BITMAP || row_stride <= length || extent.is_empty() {
            return false;
        }
        let row = |stride: usize, y: usize| &self.bytes[start + y * stride..][..length];
        let roughness = |stride: usize| -> u64 {
            let pairs = (0..gaps).flat_map(|y| row(stride, y).iter().zip(row(stride, y + 1)));
            pairs.map(|(below, above)| u64::from(below.abs_diff(*above))).sum()
        };
        let mut padding = (0..gaps).flat_map(|y| &self.bytes[start + y * row_stride..][length..row_stride]);
        padding.any(|&byte| byte != 0) && 3 * roughness(length) <= 2 * roughness(row_stride)
    }

    /// For a bitmap: its shape and its bytes, which are both the same for two only if they show the same picture.
    #[inline]
    pub(crate) fn bitmap_key(&self) -> ([usize; 4], &[u8]) {
        let Placement { extent, first_bit, lsb_first, start, row_stride, .. } = self.placement;
        let shape = [extent.width as usize, extent.height as usize, row_stride, 2 * first_bit + usize::from(lsb_first)];
        (shape, &self.bytes[start..self.placement.end()])
    }

    /// Whether the bytes of each element are in the reverse of the machine's order.
    pub fn swaps_bytes(&self) -> bool {
        self.placement.swap_bytes
    }
}

/// An image to write. Padding and skipped pixels are never touched.
#[derive(Debug)]
pub struct Destination<'a> {
    pub(super) bytes: &'a mut [u8],
    pub(super) placement: Placement,
}

impl<'a> Destination<'a> {
    /// Views `bytes` as an image. One- and two-dimensional calls pass [`PixelStore::flat`].
    pub fn new(bytes: &'a mut [u8], layout: PixelLayout, extent: Extent, store: PixelStore) -> Result<Self> {
        let placement = Placement::new(layout, extent, store)?;
        require(bytes.len() >= placement.end(), TOO_SHORT)?;
        Ok(Self { bytes, placement })
    }

    /// The format and type.
    pub fn layout(&self) -> PixelLayout {
        self.placement.layout
    }

    /// The size.
    pub fn extent(&self) -> Extent {
        self.placement.extent
    }

    /// With `on`, makes the highest row the first in memory.
    pub(crate) fn inverted(self, on: bool) -> Self {
        Self { placement: Placement { is_inverted: on, ..self.placement }, ..self }
    }

    /// Says what the colours that will be written come from.
    pub(crate) fn take_from(&mut self, numbers: super::ComponentType) {
        self.placement.is_symmetric = numbers == super::ComponentType::SignedFraction;
    }

    /// The part of size `extent` whose first pixel is at `origin`.
    pub fn region(&mut self, origin: [u32; 3], extent: Extent) -> Result<Destination<'_>> {
        Ok(Destination { bytes: self.bytes, placement: self.placement.region(origin, extent)? })
    }

    /// Calls `write` with each row's share of `items`, which holds `per_pixel` items for each pixel, and the row's
    /// bytes. `write` uses the machine's byte order.
    pub(crate) fn write_rows<T>(
        &mut self,
        items: &[T],
        per_pixel: usize,
        mut write: impl FnMut(&[T], &mut [u8]),
    ) -> Result {
        require(
            self.extent().pixels()?.checked_mul(per_pixel) == Some(items.len()),
            Error::InvalidValue("the pixels do not match the size of the destination"),
        )?;
        let per_row = (self.extent().width as usize * per_pixel).max(1);
        for (items, row) in items.chunks_exact(per_row).zip(self.placement.rows()) {
            let row = &mut self.bytes[row];
            write(items, row);
            if self.placement.swap_bytes {
                row.chunks_exact_mut(self.placement.layout.ty().size()).for_each(<[u8]>::reverse);
            }
        }
        Ok(())
    }
}
