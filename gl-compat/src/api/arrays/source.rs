//! Where the elements of an array lie, and reading them within its bounds.

use crate::geometry::fetch::{Format, Places};
use crate::objects::BufferObject;
use crate::shaders::stage::{Attrib, AttribSet};
use crate::{DataType, Error, Result};
use glam::Vec4;
use std::ops::Range;

pub const OUTSIDE: Error = Error::InvalidOperation("an index lies outside an array");

#[derive(Clone, Copy)]
pub enum Memory<'a> {
    Slice(&'a [u8]),
    /// As long as the C program's draws say that it is.
    Address(usize),
    Buffer(&'a BufferObject, usize),
}

impl<'a> Memory<'a> {
    /// The `length` bytes at `start`, when they are not in a buffer.
    #[inline(always)]
    pub(super) fn client_bytes(self, start: usize, length: usize) -> Result<&'a [u8]> {
        match self {
            Self::Slice(bytes) => bytes.get(start..).and_then(|rest| rest.get(..length)).ok_or(OUTSIDE),
            Self::Address(address)
                if address != 0
                    && address
                        .checked_add(start)
                        .and_then(|first| first.checked_add(length))
                        .is_some_and(|end| end <= isize::MAX as usize) =>
            {
                // SAFETY: an address is only made by an unsafe call, whose caller vouches for what draws read there.
                Ok(unsafe { std::slice::from_raw_parts(std::ptr::with_exposed_provenance(address + start), length) })
            }
            _ => Err(OUTSIDE),
        }
    }

    #[inline(always)]
    pub fn with_bytes<T>(self, start: usize, length: usize, read: impl FnOnce(&[u8]) -> Result<T>) -> Result<T> {
        let contents;
        read(if let Self::Buffer(buffer, offset) = self {
            contents = buffer.read()?;
            // An offset may be negative, so long as the first element used is inside.
            &contents.bytes[contents.range(offset.wrapping_add(start), length).ok_or(OUTSIDE)?]
        } else {
            self.client_bytes(start, length)?
        })
    }
}

#[derive(Clone, Copy)]
pub struct View<'a> {
    pub memory: Memory<'a>,
    pub format: Format,
}

impl<'a> View<'a> {
    /// The bytes of `range` and the floats in each element, if that is what they are and they are not in a buffer.
    #[inline(always)]
    pub(super) fn client_floats(self, range: &Range<usize>) -> Option<(&'a [u8], u8)> {
        let (Format { size, stride, ty: DataType::F32, .. }, Ok(end)) = (self.format, u32::try_from(range.end)) else {
            return None;
        };
        let [start, last] =
            [range.start as u32, end.checked_sub(1)?].map(|element| u64::from(element) * u64::from(stride));
        let length = last.checked_sub(start)? + u64::from(size) * size_of::<f32>() as u64;
        Some((self.memory.client_bytes(start.try_into().ok()?, length.try_into().ok()?).ok()?, size))
    }

    /// Converts the elements of `range` into every `step`th slot of `out`, with a `tag` in place of their `w`.
    #[inline(never)]
    pub(super) fn gather_range(self, range: &Range<usize>, tag: Option<f32>, out: &mut [Vec4], step: usize) -> Result {
        let format = Format { size: self.format.size.min(if tag.is_some() { 3 } else { 4 }), ..self.format };
        self.with_elements(range, |bytes| {
            format.gather(bytes, Places::First(range.len()), tag.unwrap_or(1.0), out, step);
            Ok(())
        })
    }

    #[inline(always)]
    pub(super) fn with_elements<T>(self, range: &Range<usize>, read: impl FnOnce(&[u8]) -> Result<T>) -> Result<T> {
        self.memory.with_bytes(
            range.start.saturating_mul(self.format.stride as usize),
            self.format.span(range.len()),
            read,
        )
    }
}

/// A set of arrays.
pub trait ArraySource {
    fn attribs(&self) -> AttribSet;
    /// For a member of [`Self::attribs`].
    fn view(&self, attrib: Attrib) -> View<'_>;
}
