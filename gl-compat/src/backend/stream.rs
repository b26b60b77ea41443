//! The ring buffer that carries everything short-lived to the driver: vertices, indices and uniform blocks.
//!
//! With `ARB_buffer_storage` the ring stays mapped, so writing is uploading. Without it, writes go to a copy of one
//! segment, which is uploaded before each draw. `segments` says which segment may be written next.
//!
//! Where one buffer cannot hold both, a second of the same size gets the indices, each at its place in the first.

use super::driver::Driver;
use super::resource::{DeletionQueue, Kind, Resource};
use super::segments::Segments;
use super::{Capabilities, Features};
use crate::{Error, Primitive, Result, consts as gl};
use glam::Vec4;
use glow::HasContext;
use std::sync::Arc;

pub(super) const SEGMENT_BYTES: usize = 1 << 20;
/// A context gets the whole ring only once it would have to wait for a segment. Clearing that much memory takes as long
/// as dozens of a small program's frames.
pub(super) const FIRST_SEGMENTS: usize = 2;
pub(super) const SEGMENTS: usize = 12;
pub(super) const LARGEST_BLOCK: usize = 64 << 10;
/// The most that a segment holds, of the smallest kind.
pub(super) const MOST_VERTICES: usize = SEGMENT_BYTES / (2 * size_of::<Vec4>());
/// After the ring come the indices of as many quads as a batch can hold, which never change.
const QUAD_BYTES: usize = Primitive::Quads.index_count(MOST_VERTICES) * size_of::<u16>();
// A block is bound at its declared size however little of it was written, so that much must follow the ring.
const _: () = assert!(QUAD_BYTES >= LARGEST_BLOCK);
/// Starting over costs a fence and an upload of each block, which fewer bytes in the cache would not repay.
const WORTH_STARTING_OVER: usize = 64 << 10;
/// A binding point that nothing else uses.
const TARGET: u32 = gl::COPY_READ_BUFFER;

const OTHER_TARGET: u32 = gl::COPY_WRITE_BUFFER;

/// What is written in place of a ring that cannot stay mapped.
struct Staging {
    segment: Vec<Vec4>,
    /// Up to here the driver has it.
    uploaded: usize,
}

pub(super) struct Stream {
    pub buffer: Resource,
    index_buffer: Option<Resource>,
    /// Where byte 0 is, or would be if the staging held more than the present segment. It is aligned for `Vec4`.
    memory: *mut u8,
    staging: Option<Staging>,
    /// Without mapping, the driver sees to it that no upload disturbs a draw, and the ring is orphaned on wrapping.
    can_map: bool,
    pub segments: Segments,
    /// Where the present segment ends.
    end: usize,
    /// Where the next write goes.
    pub cursor: usize,
    /// As many of the quads' indices as have been needed.
    quads: Vec<u16>,
    /// How many of them the driver has.
    quad_indices: usize,
}

impl Stream {
    pub fn new(
        driver: &Driver,
        capabilities: &Capabilities,
        deletions: &Arc<DeletionQueue>,
        segments: usize,
    ) -> Result<Self> {
        let bytes = segments * SEGMENT_BYTES + QUAD_BYTES;
        let (gl, buffer) = (driver.gl(), Resource::new(Kind::Buffer, driver, deletions)?);
        let index_buffer =
            (!capabilities.has(Features::MIXED_BUFFERS)).then(|| Resource::for_indices(driver, deletions));
        let (index_buffer, mut staging) = (index_buffer.transpose()?, None);
        // SAFETY: the buffer is new and the mapped range is all of it.
        let memory = unsafe {
            gl.bind_buffer(TARGET, buffer.buffer());
            if capabilities.has(Features::BUFFER_STORAGE | Features::BUFFER_MAPPING | Features::MIXED_BUFFERS) {
                // Vertices are read back to find where they go, or when a primitive outgrows its place. That is only
                // quick from the processor's own memory.
                let access = gl::MAP_READ_BIT | gl::MAP_WRITE_BIT | gl::MAP_PERSISTENT_BIT | gl::MAP_COHERENT_BIT;
                gl.buffer_storage(TARGET, bytes as i32, None, access | gl::CLIENT_STORAGE_BIT);
                gl.map_buffer_range(TARGET, 0, bytes as i32, access)
            } else {
                orphan(driver, index_buffer.as_ref(), bytes);
                let segment = crate::pixels::try_filled(Vec4::ZERO, SEGMENT_BYTES / size_of::<Vec4>())?;
                staging.insert(Staging { segment, uploaded: 0 }).segment.as_mut_ptr().cast()
            }
        };
        crate::error::require(!memory.is_null() && memory.cast::<Vec4>().is_aligned(), Error::OutOfMemory)?;
        Ok(Self {
            buffer,
            index_buffer,
            memory,
            staging,
            can_map: capabilities.has(Features::BUFFER_MAPPING),
            segments: Segments::new(segments),
            end: SEGMENT_BYTES,
            cursor: 0,
            quads: Vec::new(),
            quad_indices: 0,
        })
    }

    /// Where the segments end.
    #[inline]
    fn ring_bytes(&self) -> usize {
        self.segments.count * SEGMENT_BYTES
    }

    /// Where the indices of quads are, at least `count` of them.
    #[inline]
    pub fn quad_indices(&mut self, driver: &Driver, count: usize) -> usize {
        if count > self.quad_indices {
            self.write_quad_indices(driver, count.next_power_of_two().min(QUAD_BYTES / size_of::<u16>()));
        }
        self.ring_bytes()
    }

    #[cold]
    fn write_quad_indices(&mut self, driver: &Driver, count: usize) {
        let index = |at: usize| Primitive::Quads.element(at / 3, MOST_VERTICES)[at % 3] as u16;
        self.quads.extend((self.quads.len()..count).map(index));
        let first = std::mem::replace(&mut self.quad_indices, count);
        let (start, bytes) =
            (self.ring_bytes() + first * size_of::<u16>(), bytemuck::cast_slice(&self.quads[first..count]));
        match self.staging {
            Some(_) => self.upload(driver, self.index_buffer.as_ref(), start, bytes),
            // SAFETY: this is inside the mapping after the ring, where no draw has read so far.
            None => unsafe { self.memory.add(start).copy_from_nonoverlapping(bytes.as_ptr(), bytes.len()) },
        }
    }

    pub fn rebind(&self, driver: &Driver) {
        // SAFETY: the buffer is alive.
        unsafe { driver.gl().bind_buffer(TARGET, self.buffer.buffer()) }
    }

    /// The bytes left in this segment.
    #[inline]
    pub fn room(&self) -> usize {
        self.end.saturating_sub(self.cursor)
    }

    /// Moves the cursor past `length` bytes, which the caller fills.
    #[inline]
    fn advance(&mut self, length: usize) -> *mut u8 {
        assert!(self.cursor + length <= self.end, "room in the stream is reserved before it is written");
        let start = self.memory.wrapping_add(self.cursor);
        self.cursor += length;
        start
    }

    /// Room for `count` slots at the cursor, which is aligned for them.
    #[inline(always)]
    pub fn slots(&mut self, count: usize) -> &mut [Vec4] {
        let start = self.advance(count * size_of::<Vec4>()).cast::<Vec4>();
        assert!(start.is_aligned(), "vertices start at a multiple of their stride");
        // SAFETY: the range is in the segment, aligned, and handed out once; any bits are a `Vec4`.
        unsafe { std::slice::from_raw_parts_mut(start, count) }
    }

    /// As [`Self::slots`], leaving the cursor where it is.
    #[inline]
    pub fn slots_ahead(&mut self, count: usize) -> &mut [Vec4] {
        let (cursor, start) = (self.cursor, self.slots(count).as_mut_ptr());
        self.cursor = cursor;
        // SAFETY: `slots` gave that many, and they stay borrowed.
        unsafe { std::slice::from_raw_parts_mut(start, count) }
    }

    /// The `count` slots from slot `first` on, which have been written in this segment.
    #[inline]
    pub fn written(&self, first: usize, count: usize) -> &[Vec4] {
        bytemuck::cast_slice(self.written_bytes(first * size_of::<Vec4>(), count * size_of::<Vec4>()))
    }

    #[inline]
    fn written_bytes(&self, start: usize, length: usize) -> &[u8] {
        assert!(start >= self.end - SEGMENT_BYTES && start + length <= self.cursor.min(self.end));
        // SAFETY: the range is in the present segment, which can be read.
        unsafe { std::slice::from_raw_parts(self.memory.wrapping_add(start), length) }
    }

    #[inline]
    pub fn at_cursor(&self) -> *mut Vec4 {
        self.memory.wrapping_add(self.cursor).cast()
    }

    /// Copies `bytes` in, at a multiple of `alignment` (a power of two), and says where.
    #[inline]
    pub fn push(&mut self, bytes: &[u8], alignment: usize) -> usize {
        let offset = (self.cursor + alignment - 1) & !(alignment - 1);
        self.cursor = offset;
        // SAFETY: `advance` gives that many bytes, in memory that no slice points to.
        unsafe { self.advance(bytes.len()).copy_from_nonoverlapping(bytes.as_ptr(), bytes.len()) };
        offset
    }

    /// Lets the driver see all that has been written.
    #[inline]
    pub fn publish(&mut self, driver: &Driver) {
        let Some(staging) = &mut self.staging else { return };
        let start = std::mem::replace(&mut staging.uploaded, self.cursor);
        self.upload(driver, None, start, self.written_bytes(start, self.cursor - start));
    }

    pub fn index_buffer(&self) -> &Resource {
        self.index_buffer.as_ref().unwrap_or(&self.buffer)
    }

    /// Lets the driver see these indices, if they have a buffer of their own. It has those of quads already.
    #[inline]
    pub fn publish_indices(&self, driver: &Driver, start: usize, length: usize) {
        if self.index_buffer.is_some() && start < self.ring_bytes() {
            self.upload(driver, self.index_buffer.as_ref(), start, self.written_bytes(start, length));
        }
    }

    /// To the stream's buffer, or to an `other`.
    fn upload(&self, driver: &Driver, other: Option<&Resource>, start: usize, bytes: &[u8]) {
        if bytes.is_empty() {
            return;
        }
        let gl = driver.gl();
        // SAFETY: the range is inside the buffer, and no pending draw reads it.
        unsafe {
            let target =
                other.inspect(|other| gl.bind_buffer(OTHER_TARGET, other.buffer())).map_or(TARGET, |_| OTHER_TARGET);
            super::buffers::write_unused(gl, target, start, bytes, self.can_map);
        }
    }

    fn segment(&self) -> usize {
        self.end / SEGMENT_BYTES - 1
    }

    /// Starts on the next segment. What was written before must not be drawn from again.
    pub fn next_segment(&mut self, driver: &Driver) {
        if self.can_map {
            let segment = self.segments.wait_for_next(driver, self.segment());
            return self.enter(segment);
        }
        let segment = (self.segment() + 1) % self.segments.count;
        if segment == 0 {
            orphan(driver, self.index_buffer.as_ref(), self.ring_bytes() + QUAD_BYTES);
            self.quad_indices = 0;
        }
        self.enter(segment);
    }

    /// As [`Self::next_segment`], if that needs no waiting and keeps enough in the cache. Says whether it did.
    pub fn start_over(&mut self, driver: &Driver) -> bool {
        let is_worth_it = self.can_map && SEGMENT_BYTES - self.room() >= WORTH_STARTING_OVER;
        let free = is_worth_it.then(|| self.segments.latest_free(driver, self.segment())).flatten();
        free.map(|segment| self.enter(segment)).is_some()
    }

    fn enter(&mut self, segment: usize) {
        (self.cursor, self.end) = (segment * SEGMENT_BYTES, (segment + 1) * SEGMENT_BYTES);
        if let Some(staging) = &mut self.staging {
            staging.uploaded = self.cursor;
            self.memory = staging.segment.as_mut_ptr().cast::<u8>().wrapping_sub(self.cursor);
        }
    }
}

/// Gives the bound stream and its `index_buffer` new memory, so that no draw is waited for.
fn orphan(driver: &Driver, index_buffer: Option<&Resource>, bytes: usize) {
    let gl = driver.gl();
    // SAFETY: both buffers are alive.
    unsafe {
        gl.buffer_data_size(TARGET, bytes as i32, gl::STREAM_DRAW);
        if let Some(buffer) = index_buffer {
            gl.bind_buffer(OTHER_TARGET, buffer.buffer());
            gl.buffer_data_size(OTHER_TARGET, bytes as i32, gl::STREAM_DRAW);
        }
    }
}
