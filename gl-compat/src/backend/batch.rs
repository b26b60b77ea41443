//! The pending batch: primitives of one class and layout that will be drawn with one call.
//!
//! A batch survives changes of the modelview matrix and the material because it keeps a list of *records*, and each
//! vertex carries the places of its transform and its material in that list. The vertex shader then does the same
//! arithmetic whether or not a primitive was merged, so depths agree on any driver, and object-space positions are
//! still there for texture generation. A batch with one record of a kind uses a shader that does not look it up.

use super::Backend;
use super::stream::{LARGEST_BLOCK, SEGMENT_BYTES};
use crate::geometry::indices::Class;
use crate::shaders::fixed::{MATERIAL_SLOTS, RECORD_RADIX, TRANSFORM_SLOTS};
use crate::shaders::stage::AttribSet;
use crate::statistics::Flush;
use crate::{GlEnum, consts as gl};
use glam::Vec4;
use glow::HasContext;

/// Kept free in the stream for what a draw adds at the end: the records, the other blocks and their padding.
pub(super) const RESERVE: usize = LARGEST_BLOCK + (16 << 10);
const MOST_VERTICES: usize = u16::MAX as usize;

#[derive(Clone, Copy)]
pub enum Records {
    Transform,
    Material,
}

/// The record of one kind that new vertices get.
#[derive(Default)]
struct Latest {
    slots: [Vec4; TRANSFORM_SLOTS],
    length: usize,
    /// Where it is in the batch's list, once a vertex has used it.
    place: Option<usize>,
    /// Whether the list has more than one of this kind.
    many: bool,
}

#[derive(Default)]
pub(super) struct Batch {
    class: Class,
    layout: AttribSet,
    stride: usize,
    /// In the stream, counted in vertices.
    first_vertex: usize,
    vertex_count: usize,
    indices: Vec<u16>,
    records: Vec<Vec4>,
    latest: [Latest; 2],
    tag: f32,
    /// Whether the records that the driver has are exactly the latest two.
    pub records_are_bound: bool,
    /// Draw each primitive by itself.
    pub disabled: bool,
}

/// Room in the batch for one primitive.
pub struct Room<'a> {
    pub vertices: &'a mut [Vec4],
    /// For the `w` of each vertex's normal.
    pub tag: f32,
}

impl Batch {
    #[inline]
    fn bytes_for(&self, vertices: usize, indices: usize) -> usize {
        (vertices + 1) * self.stride * size_of::<Vec4>() + indices * size_of::<u16>() + RESERVE
    }

    /// Starts the list with the latest records, at the places where a shader for single records expects them.
    fn restart_records(&mut self) {
        self.records.clear();
        self.records.extend_from_slice(&self.latest[0].slots);
        self.records.extend_from_slice(&self.latest[1].slots[..MATERIAL_SLOTS]);
        for (latest, place) in self.latest.iter_mut().zip([0, TRANSFORM_SLOTS]) {
            (latest.place, latest.many) = (Some(place), false);
        }
        self.tag = (TRANSFORM_SLOTS * RECORD_RADIX) as f32;
    }

    #[inline]
    fn place_records(&mut self) {
        let mut places = [0; 2];
        for (latest, place) in self.latest.iter_mut().zip(&mut places) {
            *place = *latest.place.get_or_insert_with(|| {
                let place = self.records.len();
                // A copy of fixed size is quicker than one of the right size.
                self.records.extend_from_slice(&latest.slots);
                self.records.truncate(place + latest.length);
                latest.many = true;
                place
            });
        }
        self.tag = (places[0] + places[1] * RECORD_RADIX) as i32 as f32;
    }
}

impl Backend {
    pub fn set_batching(&mut self, on: bool) {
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

    /// Gives the next primitives the first `length` of `slots` as their record of this kind. Without `merge`, a new
    /// record ends the batch.
    #[inline]
    pub fn set_record(&mut self, kind: Records, slots: &[Vec4; TRANSFORM_SLOTS], length: usize, merge: bool) {
        let latest = &self.batch.latest[kind as usize];
        // Translations are what changes most, and they are in the fourth slot.
        if latest.length == length && latest.slots[3] == slots[3] && latest.slots[..length] == slots[..length] {
            return;
        }
        if !merge {
            self.flush(Flush::Uniforms);
        }
        let latest = &mut self.batch.latest[kind as usize];
        (latest.slots, latest.length, latest.place) = (*slots, length, None);
        self.batch.records_are_bound = false;
    }

    /// Whether a primitive of this size can ever be in a batch.
    #[inline]
    pub fn fits_in_batch(&self, vertices: usize, indices: usize) -> bool {
        vertices <= MOST_VERTICES && self.batch.bytes_for(vertices, indices) <= SEGMENT_BYTES
    }

    /// Adds a primitive that [fits](Self::fits_in_batch), with `indices` counted from its first vertex.
    #[inline]
    pub fn append(&mut self, vertices: usize, indices: &[u16]) -> Room<'_> {
        let batch = &self.batch;
        let has_room = batch.bytes_for(vertices, batch.indices.len() + indices.len()) <= self.stream.room()
            && batch.vertex_count + vertices <= MOST_VERTICES
            && (batch.records.len() + TRANSFORM_SLOTS + MATERIAL_SLOTS) * size_of::<Vec4>()
                <= self.capabilities.max_block_bytes;
        if !has_room || batch.vertex_count == 0 || batch.disabled {
            self.open_batch(vertices, indices.len());
        }
        let batch = &mut self.batch;
        if batch.latest.iter().any(|latest| latest.place.is_none()) {
            batch.place_records();
        }
        let base = batch.vertex_count as u16;
        batch.vertex_count += vertices;
        let mut offset_indices = || batch.indices.extend(indices.iter().map(|index| index.wrapping_add(base)));
        if indices.len() < 128 {
            offset_indices()
        } else {
            crate::simd::widest(offset_indices)
        }
        Room { vertices: self.stream.slots(vertices * batch.stride), tag: batch.tag }
    }

    #[inline(never)]
    fn open_batch(&mut self, vertices: usize, indices: usize) {
        self.flush(if self.batch.disabled { Flush::BatchingOff } else { Flush::Full });
        self.reserve_stream(self.batch.bytes_for(vertices, indices));
        let stride = self.batch.stride * size_of::<Vec4>();
        self.batch.first_vertex = self.stream.cursor.div_ceil(stride);
        self.stream.cursor = self.batch.first_vertex * stride;
        self.batch.restart_records();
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
        self.batch.records_are_bound = false;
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
        let offset = self.stream.push(bytemuck::cast_slice(&self.batch.indices), size_of::<u32>());
        if let Some(inputs) = self.ready_program() {
            self.inputs.bind_for_batch(&self.driver, &self.stream.buffer, inputs, self.batch.layout);
            let (mode, count) = (self.batch.class.primitive().to_gl(), self.batch.indices.len() as i32);
            // SAFETY: the indices and the vertices that they name were just written to the bound stream.
            unsafe {
                let first = self.batch.first_vertex as i32;
                self.driver.gl().draw_elements_base_vertex(mode, count, gl::UNSIGNED_SHORT, offset as i32, first);
            }
        }
        self.batch.vertex_count = 0;
        self.batch.indices.clear();
    }

    /// As [`Self::ready_program`], for a draw outside a batch.
    pub(super) fn ready_program_alone(&mut self) -> Option<AttribSet> {
        self.batch.restart_records();
        self.ready_program()
    }

    /// Binds the program and its blocks for a draw, and gives the attributes that it reads.
    fn ready_program(&mut self) -> Option<AttribSet> {
        let many = [self.batch.latest[0].many, self.batch.latest[1].many];
        let (inputs, blocks) = self.bind_program_variant(many)?;
        if blocks & super::Block::Records.bit() != 0 && (!self.batch.records_are_bound || many != [false; 2]) {
            let bytes = bytemuck::cast_slice(&self.batch.records);
            let offset = self.stream.push(bytes, self.capabilities.block_alignment);
            let size = if many == [false; 2] { bytes.len() } else { self.capabilities.max_block_bytes };
            self.bind_block(super::Block::Records, offset, size);
            self.batch.records_are_bound =
                many == [false; 2] && self.batch.latest.iter().all(|latest| latest.place.is_some());
        }
        self.upload_blocks(blocks);
        self.stream.publish(&self.driver);
        Some(inputs)
    }
}
