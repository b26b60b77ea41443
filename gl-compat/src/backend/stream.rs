//! The ring buffer that carries everything short-lived to the driver: vertices, indices and uniform blocks.
//!
//! With `ARB_buffer_storage` the ring stays mapped, so writing is uploading, and a fence guards each segment against
//! reuse. A segment is taken again as soon as the GPU is done with it, also between frames, so no more memory passes
//! through the processor's cache than the GPU's lag calls for. Without the extension, writes go to a copy
//! that is uploaded before each draw, and the buffer is orphaned on wrapping.
//!
//! Where one buffer cannot hold both, a second of the same size gets the indices, each at its place in the copy.
//!
//! A context starts with two segments, and gets the whole ring only once it would have to wait for one. Clearing that much
//! memory takes as long as dozens of a small program's frames.

use super::driver::Driver;
use super::resource::{DeletionQueue, Kind, Resource};
use super::{Capabilities, Features};
use crate::{Error, Primitive, Result, consts as gl};
use glam::Vec4;
use glow::HasContext;
use std::collections::VecDeque;
use std::ptr::NonNull;
use std::sync::Arc;

pub(super) const SEGMENT_BYTES: usize = 1 << 20;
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

enum Storage {
    /// The segments that have been used, but for the present one, oldest first.
    Mapped {
        finished: VecDeque<(usize, Option<glow::Fence>)>,
    },
    Copied {
        _memory: Vec<Vec4>,
        uploaded: usize,
        can_map: bool,
    },
}

pub(super) struct Stream {
    pub buffer: Resource,
    index_buffer: Option<Resource>,
    /// The segments and then the quads' indices, aligned for `Vec4`.
    memory: NonNull<u8>,
    pub segments: usize,
    storage: Storage,
    /// Where the present segment ends.
    end: usize,
    /// Where the next write goes.
    pub cursor: usize,
    /// How many of the quads' indices the driver has.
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
        let index_buffer = index_buffer.transpose()?;
        // SAFETY: the buffer is new and the mapped range is all of it.
        let (memory, storage) = unsafe {
            gl.bind_buffer(TARGET, buffer.buffer());
            if capabilities.has(Features::BUFFER_STORAGE | Features::BUFFER_MAPPING | Features::MIXED_BUFFERS) {
                // Vertices are read back to find where they go, or when a primitive outgrows its place. That is only
                // quick from the processor's own memory.
                let access = gl::MAP_READ_BIT | gl::MAP_WRITE_BIT | gl::MAP_PERSISTENT_BIT | gl::MAP_COHERENT_BIT;
                gl.buffer_storage(TARGET, bytes as i32, None, access | gl::CLIENT_STORAGE_BIT);
                (
                    gl.map_buffer_range(TARGET, 0, bytes as i32, access),
                    Storage::Mapped { finished: VecDeque::with_capacity(segments) },
                )
            } else {
                orphan(driver, index_buffer.as_ref(), bytes);
                let mut copy = crate::pixels::try_filled(Vec4::ZERO, bytes / size_of::<Vec4>())?;
                (
                    copy.as_mut_ptr().cast(),
                    Storage::Copied { _memory: copy, uploaded: 0, can_map: capabilities.has(Features::BUFFER_MAPPING) },
                )
            }
        };
        let memory =
            NonNull::new(memory).filter(|memory| memory.cast::<Vec4>().is_aligned()).ok_or(Error::OutOfMemory)?;
        Ok(Self { buffer, index_buffer, memory, segments, storage, end: SEGMENT_BYTES, cursor: 0, quad_indices: 0 })
    }

    /// Where the indices of quads are, at least `count` of them.
    #[inline]
    pub fn quad_indices(&mut self, driver: &Driver, count: usize) -> usize {
        let offset = self.segments * SEGMENT_BYTES;
        if count > self.quad_indices {
            self.write_quad_indices(driver, offset, count);
        }
        offset
    }

    #[cold]
    fn write_quad_indices(&mut self, driver: &Driver, offset: usize, count: usize) {
        let (start, end) = (self.quad_indices, count.next_power_of_two().min(QUAD_BYTES / size_of::<u16>()));
        for at in start..end {
            let index = Primitive::Quads.element(at / 3, MOST_VERTICES)[at % 3] as u16;
            // SAFETY: this is inside the memory after the ring, where no draw has read so far.
            unsafe { self.memory.add(offset).cast::<u16>().add(at).write(index) };
        }
        if let Storage::Copied { .. } = self.storage {
            self.upload(
                driver,
                self.index_buffer.as_ref(),
                offset + start * size_of::<u16>(),
                (end - start) * size_of::<u16>(),
            );
        }
        self.quad_indices = end;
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
        // SAFETY: the cursor is inside the ring, as just checked.
        let start = unsafe { self.memory.as_ptr().add(self.cursor) };
        self.cursor += length;
        start
    }

    /// Room for `count` slots at the cursor, which is aligned for them.
    #[inline(always)]
    pub fn slots(&mut self, count: usize) -> &mut [Vec4] {
        let start = self.advance(count * size_of::<Vec4>()).cast::<Vec4>();
        assert!(start.is_aligned(), "vertices start at a multiple of their stride");
        // SAFETY: the range is in the ring, aligned, and handed out once; any bits are a `Vec4`.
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
        assert!((first + count) * size_of::<Vec4>() <= self.cursor);
        // SAFETY: the range is in the ring, which can be read; any bits are a `Vec4`.
        unsafe { std::slice::from_raw_parts(self.memory.as_ptr().cast::<Vec4>().add(first), count) }
    }

    #[inline]
    pub fn at_cursor(&self) -> *mut Vec4 {
        self.memory.as_ptr().wrapping_add(self.cursor).cast()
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
        let Storage::Copied { uploaded, .. } = &mut self.storage else { return };
        let (start, length) = (*uploaded, self.cursor - *uploaded);
        *uploaded = self.cursor;
        self.upload(driver, None, start, length);
    }

    pub fn index_buffer(&self) -> &Resource {
        self.index_buffer.as_ref().unwrap_or(&self.buffer)
    }

    /// Lets the driver see these indices, if they have a buffer of their own. It has those of quads already.
    #[inline]
    pub fn publish_indices(&self, driver: &Driver, start: usize, length: usize) {
        if self.index_buffer.is_some() && start < self.segments * SEGMENT_BYTES {
            self.upload(driver, self.index_buffer.as_ref(), start, length);
        }
    }

    /// From the copy to the stream's buffer, or to an `other`.
    fn upload(&self, driver: &Driver, other: Option<&Resource>, start: usize, length: usize) {
        let (Storage::Copied { can_map, .. }, 1..) = (&self.storage, length) else { return };
        let gl = driver.gl();
        // SAFETY: the range is inside both the buffer and its copy, and no draw has used it since the orphaning.
        unsafe {
            let bytes = std::slice::from_raw_parts(self.memory.as_ptr().add(start), length);
            let target =
                other.inspect(|other| gl.bind_buffer(OTHER_TARGET, other.buffer())).map_or(TARGET, |_| OTHER_TARGET);
            super::buffers::write_unused(gl, target, start, bytes, *can_map);
        }
    }

    /// Whether the GPU is still using every other segment.
    pub fn would_wait(&self, driver: &Driver) -> bool {
        let Storage::Mapped { finished } = &self.storage else { return false };
        let oldest = finished.front().and_then(|&(_, fence)| fence).filter(|_| finished.len() + 1 == self.segments);
        // SAFETY: the fence is alive.
        oldest.is_some_and(|fence| unsafe {
            driver.gl().client_wait_sync(fence, gl::SYNC_FLUSH_COMMANDS_BIT, 0) == gl::TIMEOUT_EXPIRED
        })
    }

    /// Starts on the next segment. What was written before must not be drawn from again.
    pub fn next_segment(&mut self, driver: &Driver) {
        let (gl, mut segment) = (driver.gl(), self.end / SEGMENT_BYTES - 1);
        // SAFETY: each fence is deleted once, when its segment is taken again; the buffer is bound to `TARGET`.
        unsafe {
            match &mut self.storage {
                Storage::Mapped { finished } => {
                    let fence = gl.fence_sync(gl::SYNC_GPU_COMMANDS_COMPLETE, 0).ok().filter(super::handles::exists);
                    finished.push_back((segment, fence));
                    let (oldest, fence) = finished[0];
                    let is_done = |nanoseconds: i32| {
                        fence.is_none_or(|fence| {
                            gl.client_wait_sync(fence, gl::SYNC_FLUSH_COMMANDS_BIT, nanoseconds) != gl::TIMEOUT_EXPIRED
                        })
                    };
                    segment = finished.len();
                    if segment == self.segments || is_done(0) {
                        while segment == self.segments && !is_done(i32::MAX) {}
                        fence.into_iter().for_each(|fence| gl.delete_sync(fence));
                        finished.pop_front();
                        segment = oldest;
                    }
                }
                Storage::Copied { uploaded, .. } => {
                    segment = (segment + 1) % self.segments;
                    *uploaded = segment * SEGMENT_BYTES;
                    if segment == 0 {
                        orphan(driver, self.index_buffer.as_ref(), self.segments * SEGMENT_BYTES + QUAD_BYTES);
                        self.quad_indices = 0;
                    }
                }
            }
        }
        (self.cursor, self.end) = (segment * SEGMENT_BYTES, (segment + 1) * SEGMENT_BYTES);
    }

    /// Goes back to the start of the latest segment that the GPU is done with, which may be this one. Says whether it
    /// did, and then what was written before must not be drawn from again.
    pub fn start_over(&mut self, driver: &Driver) -> bool {
        let (gl, present, written) = (driver.gl(), self.end / SEGMENT_BYTES - 1, SEGMENT_BYTES - self.room());
        let (Storage::Mapped { finished }, WORTH_STARTING_OVER..) = (&mut self.storage, written) else { return false };
        // SAFETY: each fence is deleted once, when it leaves the list.
        let (segment, is_free) = unsafe {
            let fence = gl.fence_sync(gl::SYNC_GPU_COMMANDS_COMPLETE, 0).ok().filter(super::handles::exists);
            finished.push_back((present, fence));
            // No flush is asked for: just before a swap, it would make a tiled GPU store the frame twice.
            let is_done = |fence: glow::Fence| gl.client_wait_sync(fence, 0, 0) != gl::TIMEOUT_EXPIRED;
            let done = finished.iter().rposition(|(_, fence)| fence.is_some_and(is_done));
            if done.is_none() && finished.len() < self.segments {
                (finished.len(), true)
            } else {
                let (segment, fence) = finished.remove(done.unwrap_or(finished.len() - 1)).unwrap_or((present, None));
                fence.into_iter().for_each(|fence| gl.delete_sync(fence));
                (segment, done.is_some())
            }
        };
        if is_free {
            (self.cursor, self.end) = (segment * SEGMENT_BYTES, (segment + 1) * SEGMENT_BYTES);
        }
        is_free
    }

    pub fn delete_fences(&mut self, driver: &Driver) {
        if let Storage::Mapped { finished } = &mut self.storage {
            // SAFETY: each fence is alive, and is forgotten here.
            finished
                .iter_mut()
                .filter_map(|(_, fence)| fence.take())
                .for_each(|fence| unsafe { driver.gl().delete_sync(fence) });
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
