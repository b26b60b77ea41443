//! Where the elements of an array lie, and reading them within its bounds.

use crate::attrib::{Attrib, AttribSet};
use crate::geometry::fetch::{Format, Places};
use crate::objects::BufferObject;
use crate::{Error, Result};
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
                        // A 32-bit program has memory in the upper half of its addresses too.
                        .is_some_and(|end| end as u64 <= i64::MAX as u64 && length <= isize::MAX as usize) =>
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
            contents = buffer.read_for_draw();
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

impl Memory<'_> {
    /// The same memory from this many bytes further on.
    pub(super) fn advanced(self, bytes: isize) -> Self {
        match self {
            Self::Slice(all) => Self::Slice(all.get(bytes as usize..).unwrap_or_default()),
            Self::Address(0) => self,
            Self::Address(address) => Self::Address(address.wrapping_add_signed(bytes)),
            Self::Buffer(buffer, offset) => Self::Buffer(buffer, offset.wrapping_add_signed(bytes)),
        }
    }

    /// How many bytes there are, where that is known.
    pub(super) fn length(self) -> Option<usize> {
        match self {
            Self::Slice(bytes) => Some(bytes.len()),
            Self::Address(address) => (address == 0).then_some(0),
            Self::Buffer(buffer, offset) => {
                Some(buffer.read_for_draw().bytes.len().saturating_add_signed((offset as isize).saturating_neg()))
            }
        }
    }
}

impl View<'_> {
    pub(super) fn element(self, index: usize) -> Result<Vec4> {
        self.with_elements(&(index..index.saturating_add(1)), |bytes| {
            let mut value = [Vec4::W];
            self.format.gather(bytes, Places::First(1), 1.0, &mut value, 1);
            Ok(value[0])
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
    /// Whether any array may have a divisor.
    fn has_divisors(&self) -> bool;
    /// How many instances share each element; 0 if there is one for each vertex.
    fn divisor(&self, attrib: Attrib) -> u32;

    /// The number that element 0 has for `gl_VertexID`.
    fn base_vertex(&self) -> i32 {
        0
    }
}
