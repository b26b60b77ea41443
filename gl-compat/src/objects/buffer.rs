//! Buffer objects.
//!
//! The bytes live in the layer's memory, where display lists, small draws, quads and the pixel path can read them and
//! mapping costs nothing. The driver gets a copy only when a large draw needs one.

use crate::backend::{Backend, Features, PerContext, Resource};
use crate::error::require;
use crate::geometry::fetch::Format;
use crate::{BufferUsage, Error, GlEnum, InternalFormat, Result};
use parking_lot::{RwLock, RwLockReadGuard};
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicU64, Ordering};

#[derive(Clone)]
pub struct Mapping {
    pub range: Range<usize>,
    /// `GL_MAP_*_BIT`s.
    pub access: u32,
}

#[derive(Default)]
pub struct Contents {
    pub bytes: super::AlignedBytes,
    pub usage: BufferUsage,
    pub mapping: Option<Mapping>,
}

/// The bytes as they are, in the driver.
#[derive(Default)]
struct Mirror {
    copy: Option<Arc<Resource>>,
    length: usize,
    stale: Option<Range<usize>>,
}

/// What one context has given the driver.
#[derive(Default)]
struct Copies {
    /// The second is for indices, where they need a buffer of their own.
    mirrors: [Mirror; 2],
    /// Arrays that the driver cannot read as they are, each by its format and the offset of its first element.
    converted: Vec<((Format, usize), Arc<Resource>)>,
    /// The contents as the texels of a format that the driver lacks.
    texels: Option<(InternalFormat, Arc<Resource>)>,
    /// The elements that draws have converted for themselves since the contents last changed.
    converted_by_draws: usize,
}

#[derive(Default)]
pub struct BufferObject {
    pub name: u32,
    pub contents: RwLock<Contents>,
    copies: PerContext<Copies>,
    draws_since_change: AtomicU32,
    /// 0 for none.
    stamp: AtomicU64,
    /// Whether the driver's buffer of this name has the contents, for a modern context to see.
    pub is_published: AtomicBool,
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

    /// The contents, unless they are mapped.
    #[inline]
    pub fn read(&self) -> Result<RwLockReadGuard<'_, Contents>> {
        let contents = self.contents.read_recursive();
        require(contents.mapping.is_none(), MAPPED)?;
        Ok(contents)
    }

    /// Notes a draw of modest size, and says whether so many have come since the last change that the driver may as well
    /// have a copy.
    pub fn has_settled(&self) -> bool {
        let draws = self.draws_since_change.load(Ordering::Relaxed);
        self.draws_since_change.store(draws.saturating_add(1), Ordering::Relaxed);
        draws >= 32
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
        self.draws_since_change.store(0, Ordering::Relaxed);
        self.is_published.store(false, Ordering::Relaxed);
        self.copies.for_each(|copies| {
            for Mirror { stale, .. } in &mut copies.mirrors {
                *stale =
                    Some(stale.take().map_or(range.clone(), |old| old.start.min(range.start)..old.end.max(range.end)));
            }
            copies.converted.clear();
            copies.texels = None;
            copies.converted_by_draws = 0;
        });
        self.drop_stamp();
    }

    /// A number that no other contents of any buffer have had. It has none from a change until it
    /// [takes one](Self::take_stamp), nor while it is mapped.
    #[inline]
    pub fn stamp(&self) -> Option<u64> {
        Some(self.stamp.load(Ordering::Acquire)).filter(|&stamp| stamp != 0)
    }

    /// Gives the stamp, and the length that goes with it.
    pub fn take_stamp(&self) -> (Option<u64>, usize) {
        static NEXT: AtomicU64 = AtomicU64::new(1);
        let contents = self.contents.read_recursive();
        if contents.mapping.is_none() && self.stamp().is_none() {
            self.stamp.store(NEXT.fetch_add(1, Ordering::Relaxed), Ordering::Release);
        }
        (self.stamp(), contents.bytes.len())
    }

    pub fn drop_stamp(&self) {
        self.stamp.store(0, Ordering::Release);
    }

    /// The contents for a draw, which may hold several of these. Drivers draw from a buffer that was left mapped, with
    /// whatever has been written so far.
    #[inline]
    pub fn read_for_draw(&self) -> RwLockReadGuard<'_, Contents> {
        let contents = self.contents.read_recursive();
        if let Some(mapping) = &contents.mapping {
            self.mark_stale(mapping.range.clone());
        }
        contents
    }

    /// The array at `offset` as full attributes, and where in that copy it starts; `None` until draws of `count`
    /// elements have converted as much as the copy would, because the contents may change before it pays.
    pub fn converted(
        &self,
        backend: &mut Backend,
        format: Format,
        offset: usize,
        count: usize,
    ) -> Result<Option<(Arc<Resource>, usize)>> {
        let (contents, stride) = (self.read_for_draw(), format.stride as usize);
        let (key, start, mut copies) =
            ((format, offset % stride), offset / stride * size_of::<glam::Vec4>(), self.copies.of(backend));
        if let Some((_, copy)) = copies.converted.iter().find(|(known, _)| *known == key) {
            return Ok(Some((copy.clone(), start)));
        }
        let Some(left) = copies.converted_by_draws.checked_sub(contents.bytes.len() / stride) else {
            copies.converted_by_draws += count;
            return Ok(None);
        };
        let all = format.convert_all(contents.bytes.get(key.1..).unwrap_or_default())?;
        let copy = Arc::new(backend.create_buffer(bytemuck::cast_slice(&all), contents.usage.to_gl())?);
        copies.converted.push((key, copy.clone()));
        copies.converted_by_draws = left;
        Ok(Some((copy, start)))
    }

    /// A copy in the driver of what `convert` makes of the contents for a texture of `format`.
    pub fn as_texels(
        &self,
        backend: &mut Backend,
        format: InternalFormat,
        convert: impl FnOnce(&[u8]) -> Result<Vec<u8>>,
    ) -> Result<Arc<Resource>> {
        let (contents, mut copies) = (self.read_for_draw(), self.copies.of(backend));
        if let Some((_, copy)) = copies.texels.as_ref().filter(|(known, _)| *known == format) {
            return Ok(copy.clone());
        }
        let copy = backend.create_buffer(&convert(&contents.bytes)?, contents.usage.to_gl())?;
        Ok(copies.texels.insert((format, copy.into())).1.clone())
    }

    /// All that this context has given the driver of it.
    #[cfg(not(target_family = "wasm"))]
    pub fn driver_copies(&self, backend: &Backend) -> Vec<Arc<Resource>> {
        let copies = self.copies.of(backend);
        let converted = copies.converted.iter().map(|(_, copy)| copy);
        copies.mirrors.iter().flat_map(|mirror| &mirror.copy).chain(converted).cloned().collect()
    }

    /// Whether [`Self::in_driver`] would change what the driver has.
    pub fn is_stale(&self, backend: &Backend) -> bool {
        self.contents.read_recursive().mapping.is_some() || self.copies.of(backend).mirrors[0].stale.is_some()
    }

    /// Takes over a part that transform feedback has written to the driver's copy.
    pub fn take_recorded(&self, backend: &mut Backend, range: Range<usize>) {
        let mut contents = self.contents.write();
        let (copy, length, stale) = {
            let mirror = &self.copies.of(backend).mirrors[0];
            (mirror.copy.clone(), mirror.length, mirror.stale.clone())
        };
        let range = range.start..range.end.min(length).min(contents.bytes.len());
        let Some(copy) = copy.filter(|_| !range.is_empty()) else { return };
        backend.read_take(&copy, range.start, &mut contents.bytes[range.clone()]);
        self.mark_stale(range);
        self.copies.of(backend).mirrors[0].stale = stale;
    }

    /// The driver's copy, brought up to date.
    pub fn in_driver(&self, backend: &mut Backend, for_indices: bool) -> Result<Arc<Resource>> {
        let (contents, is_apart) =
            (self.read_for_draw(), for_indices && !backend.capabilities.has(Features::MIXED_BUFFERS));
        let (mut copies, bytes, usage) = (self.copies.of(backend), &contents.bytes, contents.usage.to_gl());
        let mirror = &mut copies.mirrors[usize::from(is_apart)];
        let copy = match (&mirror.copy, mirror.stale.clone()) {
            (None, _) if is_apart => mirror.copy.insert(Arc::new(backend.create_index_buffer(bytes, usage)?)),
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
