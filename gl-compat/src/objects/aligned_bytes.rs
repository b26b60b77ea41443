//! Bytes that start where `GL_MIN_MAP_BUFFER_ALIGNMENT` promises.

use crate::Result;
use std::ops::{Deref, DerefMut};

#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C, align(64))]
struct Line([u8; AlignedBytes::ALIGNMENT]);

#[derive(Default)]
pub struct AlignedBytes {
    lines: Vec<Line>,
    length: usize,
}

impl AlignedBytes {
    pub const ALIGNMENT: usize = 64;

    pub fn zeroed(length: usize) -> Result<Self> {
        let lines = crate::pixels::try_filled(Line([0; Self::ALIGNMENT]), length.div_ceil(Self::ALIGNMENT))?;
        Ok(Self { lines, length })
    }

    pub fn of(bytes: &[u8]) -> Result<Self> {
        let mut copy = Self::zeroed(bytes.len())?;
        copy.copy_from_slice(bytes);
        Ok(copy)
    }
}

impl Deref for AlignedBytes {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        &bytemuck::cast_slice(&self.lines)[..self.length]
    }
}

impl DerefMut for AlignedBytes {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u8] {
        &mut bytemuck::cast_slice_mut(&mut self.lines)[..self.length]
    }
}
