//! The pending batch: primitives of one class and layout that will be drawn with one call.
//!
//! Vertices go straight into the stream. Indices and `object_constants` wait beside it, and follow them in at the draw.

use super::Backend;
use super::Features;
use super::object_constants::Constant;
use super::stream::{LARGEST_BLOCK, MOST_VERTICES, SEGMENT_BYTES, SEGMENTS, Stream};
use crate::attrib::AttribSet;
use crate::geometry::builder::Reservation;
use crate::geometry::elements::Element;
use crate::geometry::index_list::{Finished, IndexList, Topology};
use crate::geometry::indices::{Class, Patterns};
use crate::statistics::Flush;
use crate::{GlEnum, Primitive, consts as gl};
use glam::Vec4;
use glow::HasContext;

/// Kept free in the stream for what a draw adds at the end: the object constants, the other blocks and their padding.
pub(super) const RESERVE: usize = LARGEST_BLOCK + (16 << 10);

#[derive(Default)]
pub(super) struct Batch {
    pub class: Class,
    pub layout: AttribSet,
    stride: usize,
    /// Whether it has a place in the stream. It may have no vertices yet.
    is_open: bool,
    /// In the stream, counted in vertices.
    pub first_vertex: usize,
    pub indices: IndexList,
    /// They stand in for the indices while the program [expands](super::expansion) them.
    pub elements: Vec<Element>,
    /// The bytes of vertices and indices that can still join. 0 while it is not open.
    pub room: usize,
    /// The slots at the stream's cursor that are [reserved](Backend::reserve_vertices).
    reserved: usize,
    /// Whether its vertices may have different object constants.
    changes_constants: bool,
    /// Its [work](Self::work) when the object constants last changed.
    object_start: usize,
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
    #[inline(always)]
    pub fn vertex_count(&self) -> usize {
        self.indices.vertex_count()
    }

    #[inline(always)]
    pub fn close(&mut self) {
        (self.is_open, self.room, self.changes_constants, self.object_start) = (false, 0, false, 0);
    }

    /// About how often drawing it runs the vertex stage.
    #[inline(always)]
    fn work(&self) -> usize {
        self.vertex_count() + Element::RUNS * self.elements.len()
    }

    #[inline(always)]
    fn vertex_bytes(&self) -> usize {
        self.stride * size_of::<Vec4>()
    }

    #[inline(always)]
    pub fn bytes_for(&self, vertices: usize, topology: Topology) -> usize {
        vertices * self.vertex_bytes() + topology.most_indices(vertices) * size_of::<u16>()
    }
}

impl Backend {
    pub fn set_batching(&mut self, on: bool) {
        self.flush(Flush::BatchingOff);
        self.batch.disabled = !on;
    }

    pub fn is_batching(&self) -> bool {
        !self.batch.disabled
    }

    /// Says what the next primitives are made of.
    #[inline]
    pub fn set_shape(&mut self, class: Class, layout: AttribSet) {
        if (class, layout) != (self.batch.class, self.batch.layout) {
            self.defer(Flush::Shape);
            (self.batch.class, self.batch.layout, self.batch.stride) = (class, layout, layout.count());
        }
    }

    /// The slots of one vertex.
    #[inline]
    pub fn stride(&self) -> usize {
        self.batch.stride
    }

    /// Gives the next primitives this constant, of at least four slots. Without `merge`, a new one ends the batch.
    #[inline(always)]
    pub fn set_constant<const N: usize>(&mut self, kind: Constant, constant: [Vec4; N], merge: bool) {
        if !self.constants.is_latest(kind, &constant) {
            let merge = merge && self.batch.work() - self.batch.object_start < self.capabilities.tuning.many_vertices;
            if !merge || !self.constants.has_room(N) {
                self.flush(if merge { Flush::Full } else { Flush::Uniforms });
            }
            (self.batch.changes_constants, self.batch.object_start) =
                (self.batch.vertex_count() > 0, self.batch.work());
            self.constants.set(kind, constant, self.batch.changes_constants || !self.queue.is_empty());
        }
    }

    /// Gives the next vertices in [reserved](Self::reserve_vertices) room this material, and says their tag.
    #[inline(always)]
    pub fn retag<const N: usize>(&mut self, material: [Vec4; N]) -> Option<f32> {
        if N > 0 && !self.constants.is_latest(Constant::Material, &material) {
            if self.batch.reserved == 0 || !self.constants.has_room(N) {
                return None;
            }
            self.batch.changes_constants = true;
            self.constants.set(Constant::Material, material, true);
        }
        Some(self.constants.tag())
    }

    /// Whether a primitive of this size can ever be in a batch.
    #[inline(always)]
    pub fn fits_in_batch(&self, vertices: usize, primitive: Primitive) -> bool {
        vertices <= MOST_VERTICES
            && self.batch.bytes_for(vertices, Topology::InOrder(primitive)) <= SEGMENT_BYTES - 2 * RESERVE
    }

    /// Adds a primitive that [fits](Self::fits_in_batch), for the caller to fill.
    #[inline(always)]
    pub fn append(&mut self, vertices: usize, topology: Topology) -> Room<'_> {
        self.make_room(vertices, topology);
        self.add_indices(vertices, topology);
        self.next_vertices(vertices)
    }

    /// As [`append`](Self::append), but the primitive is not drawn unless it is then [committed](Self::commit).
    #[inline(always)]
    pub fn propose(&mut self, vertices: usize, topology: Topology) -> Room<'_> {
        self.make_room(vertices, topology);
        Room { vertices: self.stream.slots_ahead(vertices * self.batch.stride), tag: self.constants.tag() }
    }

    #[inline(always)]
    pub fn has_open_batch(&self) -> bool {
        self.batch.is_open
    }

    #[inline(always)]
    pub fn open_batch(&mut self) {
        if !self.batch.is_open {
            self.start_batch(0);
        }
    }

    /// Room for as many vertices as the open batch can take, for a primitive whose length is not yet known.
    #[inline(always)]
    pub fn reserve_vertices(&mut self) -> Reservation {
        // Indices take under a quarter, even beside the smallest vertices.
        self.batch.reserved = self.batch.room / (4 * size_of::<Vec4>()) * 3;
        Reservation { start: self.stream.at_cursor(), slots: self.batch.reserved, tag: self.constants.tag() }
    }

    /// Ends a reservation, and says whether what was written to it can be [committed](Self::commit).
    #[inline(always)]
    pub fn end_reservation(&mut self) -> bool {
        std::mem::take(&mut self.batch.reserved) > 0
    }

    /// Adds the primitive whose vertices have just been written to proposed or reserved room.
    #[inline(always)]
    pub fn commit(&mut self, vertices: usize, topology: Topology) {
        self.stream.cursor += vertices * self.batch.vertex_bytes();
        self.constants.use_latest();
        self.add_indices(vertices, topology);
    }

    /// Makes sure that the next primitive's vertices can have materials that take this many `slots` in all.
    pub fn reserve_materials(&mut self, slots: usize) {
        if !self.constants.has_room(slots) {
            self.flush(Flush::Full);
        }
    }

    /// As [`append`](Self::append), for vertices that follow through [`Self::next_vertices`].
    pub fn add_primitive(&mut self, vertices: usize, topology: Topology) {
        self.make_room(vertices, topology);
        self.add_indices(vertices, topology);
    }

    /// The tag for those of its vertices that have this material, for which room was [reserved](Self::reserve_materials).
    #[inline]
    pub fn tag_for<const N: usize>(&mut self, material: [Vec4; N]) -> f32 {
        if !self.constants.is_latest(Constant::Material, &material) {
            self.batch.changes_constants = true;
            self.constants.set(Constant::Material, material, true);
        }
        self.constants.tag()
    }

    #[inline(always)]
    pub fn next_vertices(&mut self, count: usize) -> Room<'_> {
        self.constants.use_latest();
        Room { vertices: self.stream.slots(count * self.batch.stride), tag: self.constants.tag() }
    }

    #[inline(always)]
    fn add_indices(&mut self, vertices: usize, topology: Topology) {
        self.batch.room -= self.batch.bytes_for(vertices, topology);
        self.batch.indices.add(vertices, topology);
    }

    #[inline(always)]
    fn make_room(&mut self, vertices: usize, topology: Topology) {
        let bytes = self.batch.bytes_for(vertices, topology);
        if bytes >= self.batch.room {
            self.start_batch(bytes);
        }
    }

    /// Starts a batch with at least `bytes` of room.
    #[inline(never)]
    pub(super) fn start_batch(&mut self, bytes: usize) {
        // A segment holds fewer vertices than 16-bit indices can name, so only its bytes limit a batch.
        const _: () = assert!(MOST_VERTICES <= Patterns::MOST_VERTICES);
        // What a full batch leaves of its segment, having counted its indices generously, is not worth a draw.
        let is_full = self.batch.is_open && !self.batch.disabled;
        if self.batch.is_open {
            self.flush(if is_full { Flush::Full } else { Flush::BatchingOff });
        }
        // A batch starts at a whole vertex, and it and the queue must be able to be drawn.
        let stride = self.batch.vertex_bytes();
        if is_full || self.stream.room() < bytes + stride + RESERVE + self.queue.bytes() {
            self.flush(Flush::Full);
            self.reserve_stream(SEGMENT_BYTES);
        }
        let batch = &mut self.batch;
        batch.room = if batch.disabled { bytes } else { self.stream.room() - stride - RESERVE - self.queue.bytes() };
        batch.first_vertex = (self.stream.cursor as u32).div_ceil(stride as u32) as usize;
        batch.is_open = true;
        self.stream.cursor = batch.first_vertex * stride;
    }

    /// Makes sure of `bytes` of room in the stream, while no batch is open.
    pub(super) fn reserve_stream(&mut self, bytes: usize) {
        if self.stream.room() < bytes {
            let is_too_short = self.stream.segments.count < SEGMENTS && self.stream.segments.would_wait(&self.driver);
            if !(is_too_short && self.enlarge_stream()) {
                self.stream.next_segment(&self.driver);
            }
            self.forget_uploads();
        }
    }

    /// Lets the next frame write where the processor's cache still has the stream. No reservation may be in use.
    pub fn start_stream_over(&mut self) {
        self.flush(Flush::Requested);
        self.draws_at_flush = self.statistics.draws;
        if self.stream.start_over(&self.driver) {
            self.forget_uploads();
        }
    }

    /// Says whether there was the memory for it.
    #[cold]
    fn enlarge_stream(&mut self) -> bool {
        let larger = Stream::new(&self.driver, &self.capabilities, &self.deletions, SEGMENTS);
        let Ok(larger) = self.check_allocation().and(larger) else {
            self.stream.rebind(&self.driver);
            self.inputs.forget_bindings();
            return false;
        };
        self.first_stream.insert(std::mem::replace(&mut self.stream, larger)).segments.delete_fences(&self.driver);
        self.inputs.delete(&self.driver);
        true
    }

    /// Makes the next draw upload and bind all its uniform blocks again.
    pub(super) fn forget_uploads(&mut self) {
        self.blocks.forget_uploads();
        self.constants.bound_bytes = 0;
    }

    /// Draws all that is pending, and lets go of every object constant but the latest two.
    pub fn start_model(&mut self) {
        self.flush(Flush::DirectDraw);
        self.constants.restart();
    }

    /// Draws all that is pending.
    #[inline]
    pub fn flush(&mut self, reason: Flush) {
        if self.batch.is_open || !self.queue.is_empty() {
            self.draw_pending(reason);
        }
    }

    #[inline(never)]
    fn draw_pending(&mut self, reason: Flush) {
        // A swap or a change of context may come between `glBegin` and `glEnd`, while the reservation is still being written.
        self.stream.cursor += std::mem::take(&mut self.batch.reserved) * size_of::<Vec4>();
        let mut has_tags = true;
        if !self.queue.is_empty() {
            self.draw_queue();
            // A large batch gains from not looking its object constants up.
            let indices = self.batch.indices.most_indices().max(Element::RUNS * self.batch.elements.len());
            let is_large = indices > self.capabilities.tuning.few_indices;
            if is_large && !self.batch.changes_constants && self.variant_for([false; 2], indices) == [false; 2] {
                has_tags = false;
                self.constants.restart();
            }
        }
        if self.batch.vertex_count() > 0 {
            self.statistics.count_flush(reason, self.batch.vertex_count());
            match self.programs.current.as_ref().and_then(|program| program.text.expansion) {
                Some(shape) => self.draw_batched_elements(shape, has_tags),
                None => self.draw_batched_indices(has_tags),
            }
        }
        self.batch.close();
        self.constants.restart();
    }

    #[inline(always)]
    fn draw_batched_indices(&mut self, has_tags: bool) {
        let (count, offset) = match self.batch.indices.finish() {
            Finished::Quads(vertices) => {
                let count = Primitive::Quads.index_count(vertices);
                (count, self.stream.quad_indices(&self.driver, count))
            }
            Finished::Indexed(all) => (all.len(), self.stream.push(bytemuck::cast_slice(all), size_of::<u32>())),
        };
        self.draw_from_stream(self.batch.class, self.batch.layout, self.batch.first_vertex, count, offset, has_tags);
    }

    /// Draws the `count` indices at `offset`, which count from vertex `first`.
    pub(super) fn draw_from_stream(
        &mut self,
        class: Class,
        layout: AttribSet,
        first: usize,
        count: usize,
        offset: usize,
        has_tags: bool,
    ) {
        let Some(inputs) = self.ready_program(has_tags.then_some(count)) else { return };
        let base = if self.capabilities.has(Features::BASE_VERTEX) { first } else { 0 };
        self.inputs.bind_for_batch(&self.driver, &self.stream, inputs, layout, first - base);
        self.stream.publish_indices(&self.driver, offset, count * size_of::<u16>());
        let (mode, count, offset) = (class.primitive().to_gl(), count as i32, offset as i32);
        // SAFETY: the indices and the vertices that they name have been written to the bound stream.
        self.issue(|gl| unsafe {
            match base {
                0 => gl.draw_elements(mode, count, gl::UNSIGNED_SHORT, offset),
                _ => gl.draw_elements_base_vertex(mode, count, gl::UNSIGNED_SHORT, offset, base as i32),
            }
        });
        if self.statistics.draws.wrapping_sub(self.draws_at_flush) >= self.capabilities.tuning.draws_between_flushes {
            self.draws_at_flush = self.statistics.draws;
            // SAFETY: takes no arguments.
            unsafe { self.driver.gl().flush() }
        }
    }

    /// Binds the program and its blocks for a draw, and gives the attributes that it reads. If its vertices have
    /// tags, `tagged` is the number of its indices.
    pub(super) fn ready_program(&mut self, tagged: Option<usize>) -> Option<AttribSet> {
        let needed = self.constants.in_use().1;
        let (inputs, blocks, many) =
            self.bind_program_variant(tagged.map_or(needed, |indices| self.variant_for(needed, indices)))?;
        if blocks & super::Block::Objects.bit() != 0 {
            let bytes = bytemuck::cast_slice(self.constants.in_use().0);
            let is_short = many == [false; 2] && bytes.len() == super::Block::Objects.slots() * size_of::<Vec4>();
            let size = if is_short { bytes.len() } else { self.capabilities.max_block_bytes };
            if self.constants.bound_bytes < size {
                let offset = self.stream.push(bytes, self.capabilities.block_alignment);
                self.bind_block(super::Block::Objects, offset, size);
                self.constants.bound_bytes = size;
            }
        }
        self.upload_blocks(blocks);
        self.stream.publish(&self.driver);
        Some(inputs)
    }
}
