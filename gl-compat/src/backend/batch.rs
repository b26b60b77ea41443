//! The pending batch: primitives of one class and layout that will be drawn with one call.
//!
//! Vertices go straight into the stream. Indices and `records` wait beside it, and follow them in at the draw.

use super::Backend;
use super::records::Record;
use super::stream::{LARGEST_BLOCK, SEGMENT_BYTES};
use crate::geometry::indices::{Class, Patterns};
use crate::shaders::stage::AttribSet;
use crate::statistics::Flush;
use crate::{GlEnum, consts as gl};
use glam::Vec4;
use glow::HasContext;

/// Kept free in the stream for what a draw adds at the end: the records, the other blocks and their padding.
pub(super) const RESERVE: usize = LARGEST_BLOCK + (16 << 10);
const DRAWS_BETWEEN_FLUSHES: u64 = 32;

#[derive(Default)]
pub(super) struct Batch {
    class: Class,
    layout: AttribSet,
    stride: usize,
    /// In the stream, counted in vertices.
    first_vertex: usize,
    vertex_count: usize,
    /// Grows and never shrinks: only the first `index_count` matter.
    indices: Vec<u16>,
    index_count: usize,
    /// The bytes of vertices and indices that can still join. 0 while no batch is open.
    room: usize,
    /// Draw each primitive by itself.
    disabled: bool,
}

/// Room in the batch for one primitive.
pub struct Room<'a> {
    pub vertices: &'a mut [Vec4],
    /// For the `w` of each vertex's normal.
    pub tag: f32,
}

impl Batch {
    #[inline(always)]
    fn bytes_for(&self, vertices: usize, indices: usize) -> usize {
        vertices * self.stride * size_of::<Vec4>() + indices * size_of::<u16>()
    }

    /// What a new batch needs of the stream, to start at a whole vertex and to be drawn.
    fn overhead(&self) -> usize {
        self.bytes_for(1, 0) + RESERVE
    }
}

/// Adds `base` to each of `from`. No sum overflows, so short lists go four at a time in a 64-bit word.
#[inline(always)]
fn offset_indices(from: &[u16], to: &mut [u16], base: u16) {
    let (length, bases) = (from.len(), u64::from(base) * 0x0001_0001_0001_0001);
    // Two steps that overlap cover a quad, with no loop to leave.
    if let 4..=8 = length {
        for at in [0, length - 4] {
            let four: u64 = bytemuck::pod_read_unaligned(bytemuck::cast_slice(&from[at..at + 4]));
            bytemuck::cast_slice_mut(&mut to[at..at + 4]).copy_from_slice(&four.wrapping_add(bases).to_ne_bytes());
        }
    } else {
        offset_many_indices(from, to, base);
    }
}

#[inline(never)]
fn offset_many_indices(from: &[u16], to: &mut [u16], base: u16) {
    let is_long = from.len() >= 128;
    let mut each = || to.iter_mut().zip(from).for_each(|(to, from)| *to = from.wrapping_add(base));
    if is_long { crate::simd::widest(each) } else { each() }
}

impl Backend {
    pub fn set_batching(&mut self, on: bool) {
        self.flush(Flush::BatchingOff);
        self.batch.disabled = !on;
    }

    /// Says what the next primitives are made of.
    #[inline]
    pub fn set_shape(&mut self, class: Class, layout: AttribSet) {
        if (class, layout) != (self.batch.class, self.batch.layout) {
            self.flush(Flush::Shape);
            (self.batch.class, self.batch.layout, self.batch.stride) = (class, layout, layout.count());
        }
    }

    /// Gives the next primitives this record, of at least four slots. Without `merge`, a new one ends the batch.
    #[inline(always)]
    pub fn set_record<const N: usize>(&mut self, kind: Record, record: [Vec4; N], merge: bool) {
        if !self.records.is_latest(kind, &record) {
            if !merge || !self.records.has_room(N) {
                self.flush(if merge { Flush::Full } else { Flush::Uniforms });
            }
            self.records.set(kind, record, self.batch.vertex_count > 0);
        }
    }

    /// Whether a primitive of this size can ever be in a batch.
    #[inline(always)]
    pub fn fits_in_batch(&self, vertices: usize, indices: usize) -> bool {
        self.batch.bytes_for(vertices, indices) <= SEGMENT_BYTES - 2 * RESERVE
    }

    /// Adds a primitive that [fits](Self::fits_in_batch), with `indices` counted from its first vertex.
    #[inline(always)]
    pub fn append(&mut self, vertices: usize, indices: &[u16]) -> Room<'_> {
        self.add_indices(vertices, indices);
        self.next_vertices(vertices)
    }

    /// As [`append`](Self::append), for vertices that follow in [runs](Self::append_run) whose materials take `slots`.
    pub fn start_runs(&mut self, vertices: usize, indices: &[u16], slots: usize) {
        if !self.records.has_room(slots) {
            self.flush(Flush::Full);
        }
        self.add_indices(vertices, indices);
    }

    #[inline]
    pub fn append_run<const N: usize>(&mut self, vertices: usize, material: [Vec4; N]) -> Room<'_> {
        if !self.records.is_latest(Record::Material, &material) {
            self.records.set(Record::Material, material, true);
        }
        self.next_vertices(vertices)
    }

    #[inline(always)]
    fn next_vertices(&mut self, count: usize) -> Room<'_> {
        Room { vertices: self.stream.slots(count * self.batch.stride), tag: self.records.take_tag() }
    }

    #[inline(always)]
    fn add_indices(&mut self, vertices: usize, indices: &[u16]) {
        let bytes = self.batch.bytes_for(vertices, indices.len());
        if bytes > self.batch.room || self.batch.index_count + indices.len() > self.batch.indices.len() {
            self.make_room(bytes, indices.len());
        }
        let batch = &mut self.batch;
        offset_indices(indices, &mut batch.indices[batch.index_count..][..indices.len()], batch.vertex_count as u16);
        batch.room -= bytes;
        batch.vertex_count += vertices;
        batch.index_count += indices.len();
    }

    #[inline(never)]
    fn make_room(&mut self, bytes: usize, indices: usize) {
        // A segment holds fewer vertices than 16-bit indices can name, so only its bytes limit a batch.
        const _: () = assert!(SEGMENT_BYTES / (2 * size_of::<Vec4>()) <= Patterns::MOST_VERTICES);
        if bytes > self.batch.room {
            self.flush(if self.batch.disabled { Flush::BatchingOff } else { Flush::Full });
            self.reserve_stream(bytes + self.batch.overhead());
            let stride = self.batch.bytes_for(1, 0);
            self.batch.room = if self.batch.disabled { bytes } else { self.stream.room() - self.batch.overhead() };
            self.batch.first_vertex = (self.stream.cursor as u32).div_ceil(stride as u32) as usize;
            self.stream.cursor = self.batch.first_vertex * stride;
        }
        let needed = self.batch.index_count + indices;
        if needed > self.batch.indices.len() {
            self.batch.indices.resize(needed.next_power_of_two(), 0);
        }
    }

    /// Makes sure of `bytes` of room in the stream, while no batch is pending.
    pub(super) fn reserve_stream(&mut self, bytes: usize) {
        if self.stream.room() < bytes {
            self.stream.next_segment(&self.driver);
            self.forget_uploads();
        }
    }

    /// Makes the next draw upload and bind all its uniform blocks again.
    pub(super) fn forget_uploads(&mut self) {
        self.blocks.forget_uploads();
        self.records.are_bound = false;
    }

    /// Draws the pending batch.
    #[inline]
    pub fn flush(&mut self, reason: Flush) {
        if self.batch.vertex_count > 0 {
            self.draw_batch(reason);
        }
    }

    #[inline(never)]
    fn draw_batch(&mut self, reason: Flush) {
        self.statistics.count_flush(reason, self.batch.vertex_count);
        let offset =
            self.stream.push(bytemuck::cast_slice(&self.batch.indices[..self.batch.index_count]), size_of::<u32>());
        if let Some(inputs) = self.ready_program() {
            self.inputs.bind_for_batch(&self.driver, &self.stream.buffer, inputs, self.batch.layout);
            let (mode, count) = (self.batch.class.primitive().to_gl(), self.batch.index_count as i32);
            // SAFETY: the indices and the vertices that they name were just written to the bound stream.
            unsafe {
                let first = self.batch.first_vertex as i32;
                self.driver.gl().draw_elements_base_vertex(mode, count, gl::UNSIGNED_SHORT, offset as i32, first);
            }
        }
        (self.batch.vertex_count, self.batch.index_count, self.batch.room) = (0, 0, 0);
        self.records.restart();
        if self.capabilities.rasterises_at_flush && self.statistics.draws.is_multiple_of(DRAWS_BETWEEN_FLUSHES) {
            // SAFETY: takes no arguments.
            unsafe { self.driver.gl().flush() }
        }
    }

    /// Binds the program and its blocks for a draw, and gives the attributes that it reads.
    pub(super) fn ready_program(&mut self) -> Option<AttribSet> {
        let many = self.records.in_use().1;
        let (inputs, blocks) = self.bind_program_variant(many)?;
        if blocks & super::Block::Records.bit() != 0 && !self.records.are_bound {
            let bytes = bytemuck::cast_slice(self.records.in_use().0);
            let offset = self.stream.push(bytes, self.capabilities.block_alignment);
            let size = if many == [false; 2] { bytes.len() } else { self.capabilities.max_block_bytes };
            self.bind_block(super::Block::Records, offset, size);
            self.records.are_bound = true;
        }
        self.upload_blocks(blocks);
        self.stream.publish(&self.driver);
        Some(inputs)
    }
}
