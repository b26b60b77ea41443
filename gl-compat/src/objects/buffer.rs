//! Buffer objects.
//!
//! The bytes live in the layer's memory, where display lists, small draws, quads and the pixel path can read them and
//! mapping costs nothing. The driver gets a copy only when a large draw needs one.

use crate::backend::{Backend, Resource};
use crate::error::require;
use crate::{BufferUsage, Error, GlEnum, Result};
use parking_lot::{Mutex, RwLock, RwLockReadGuard};
use std::ops::Range;
use std::sync::Arc;

#[derive(Clone)]
pub struct Mapping {
    pub range: Range<usize>,
    /// `GL_MAP_*_BIT`s.
    pub access: u32,
}

#[derive(Default)]
pub struct Contents {
    pub bytes: Vec<u8>,
    pub usage: BufferUsage,
    pub mapping: Option<Mapping>,
}

#[derive(Default)]
struct Mirror {
    copy: Option<Arc<Resource>>,
    length: usize,
    stale: Option<Range<usize>>,
}

#[derive(Default)]
pub struct BufferObject {
    pub name: u32,
    pub contents: RwLock<Contents>,
    mirror: Mutex<Mirror>,
}

const MAPPED: Error = Error::InvalidOperation("the buffer is mapped");

impl Contents {
    /// The range, if it lies inside the buffer.
    pub fn range(&self, offset: usize, length: usize) -> Option<Range<usize>> {
        offset.checked_add(length).filter(|&end| end <= self.bytes.len()).map(|end| offset..end)
    }
}

impl BufferObject {
    pub fn new(name: u32) -> Self {
        Self { name, ..Self::default() }
    }

    /// The contents, unless they are mapped. A draw may hold several of these for one buffer.
    #[inline]
    pub fn read(&self) -> Result<RwLockReadGuard<'_, Contents>> {
        let contents = self.contents.read_recursive();
        require(contents.mapping.is_none(), MAPPED)?;
        Ok(contents)
    }

    /// Lets `write` change `length` bytes at `offset`. `outside` is the error for a range beyond the buffer.
    pub fn write<T>(
        &self,
        offset: usize,
        length: usize,
        outside: Error,
        write: impl FnOnce(&mut [u8]) -> Result<T>,
    ) -> Result<T> {
        let mut contents = self.contents.write();
        let range = contents.range(offset, length).ok_or(outside)?;
        require(contents.mapping.is_none(), MAPPED)?;
        self.mark_stale(range.clone());
        write(&mut contents.bytes[range])
    }

    pub fn mark_stale(&self, range: Range<usize>) {
        let stale = &mut self.mirror.lock().stale;
        *stale = Some(stale.take().map_or(range.clone(), |old| old.start.min(range.start)..old.end.max(range.end)));
    }

    /// The driver's copy, brought up to date.
    pub fn in_driver(&self, backend: &mut Backend) -> Result<Arc<Resource>> {
        let contents = self.read()?;
        let (mirror, bytes, usage) = (&mut *self.mirror.lock(), &contents.bytes, contents.usage.to_gl());
        let copy = match (&mirror.copy, mirror.stale.clone()) {
            (None, _) => mirror.copy.insert(Arc::new(backend.create_buffer(bytes, usage)?)),
            (Some(copy), None) => copy,
            (Some(copy), Some(stale))
                if mirror.length == bytes.len() && stale.end <= bytes.len() && stale.len() < bytes.len() =>
            {
                backend.update_buffer(copy, stale.start, &bytes[stale]);
                copy
            }
            (Some(copy), Some(_)) => backend.replace_buffer(copy, bytes, usage).map(|()| copy)?,
        }
        .clone();
        (mirror.length, mirror.stale) = (bytes.len(), None);
        Ok(copy)
    }
}
