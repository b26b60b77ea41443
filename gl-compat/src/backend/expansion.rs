//! Draws whose vertex shader reads vertices and [`Element`]s from two uniform blocks, and has no arrays.
//!
//! One invocation needs every attribute of up to three vertices, which is more than a driver has inputs for. Blocks hold
//! them without another copy, but only so many, so such a batch ends when either block is full.

use super::batch::{RESERVE, Room};
use super::{Backend, Block, Input, Resource};
use crate::attrib::Attrib;
use crate::geometry::elements::{Element, Elements};
use crate::geometry::index_list::Topology;
use crate::geometry::pieces::{FEW_VERTICES, Piece};
use crate::shaders::wrapper::Shape;
use crate::statistics::Flush;
use crate::{Error, GlEnum, Primitive, Result, consts as gl};
use glam::Vec4;
use glow::HasContext;

/// What one draw reads of a buffer: where its two blocks start, and how many elements it has.
#[derive(Clone, Copy)]
pub struct Span {
    pub vertices: usize,
    pub elements: usize,
    pub count: usize,
}

impl super::Capabilities {
    /// Whether one draw can read this many slots of vertices, and this many elements.
    #[inline]
    pub fn blocks_hold(&self, slots: usize, elements: usize) -> bool {
        (slots * size_of::<Vec4>()).max(elements * size_of::<Element>()) <= self.max_block_bytes
    }
}

impl Backend {
    /// How large a piece can be without leaving much of a block unused.
    pub fn vertices_in_piece(&self) -> usize {
        (self.capabilities.max_block_bytes / (8 * size_of::<Vec4>() * self.stride())).max(FEW_VERTICES)
    }

    /// Adds the elements of `piece` to the batch. Its vertices follow, through [`Self::next_vertices`].
    pub fn add_elements(&mut self, elements: &mut Elements, piece: &Piece) {
        let (stride, vertices, most) = (self.stride(), piece.vertex_count(), elements.most(piece));
        let bytes = self.batch.bytes_for(vertices, Topology::InOrder(Primitive::Points)) + most * size_of::<Element>();
        let fits =
            self.capabilities.blocks_hold(self.next_slot() + vertices * stride, self.batch.elements.len() + most);
        if !fits || bytes >= self.batch.room {
            self.flush(if self.batch.disabled { Flush::BatchingOff } else { Flush::Full });
            self.start_batch(bytes);
        }
        elements.write(piece, self.next_slot(), stride, &mut self.batch.elements);
        self.batch.indices.add(vertices, Topology::InOrder(Primitive::Points));
        self.batch.room -= bytes;
    }

    /// As [`Self::add_elements`], with room for all its vertices.
    #[inline]
    pub fn append_elements(&mut self, elements: &mut Elements, piece: &Piece) -> Room<'_> {
        self.add_elements(elements, piece);
        self.next_vertices(piece.vertex_count())
    }

    /// Where the batch's block of vertices starts, which must be aligned and so may be before its first vertex.
    fn block_start(&self) -> usize {
        (self.batch.first_vertex * self.stride() * size_of::<Vec4>()) & !(self.capabilities.block_alignment - 1)
    }

    fn next_slot(&self) -> usize {
        (self.batch.first_vertex + self.batch.vertex_count()) * self.stride() - self.block_start() / size_of::<Vec4>()
    }

    pub(super) fn draw_batched_elements(&mut self, shape: Shape, has_tags: bool) {
        self.batch.indices.clear();
        let elements = self.stream.push(bytemuck::cast_slice(&self.batch.elements), self.capabilities.block_alignment);
        let span = Span { vertices: self.block_start(), elements, count: self.batch.elements.len() };
        self.batch.elements.clear();
        if let Some(inputs) = self.ready_program(has_tags.then_some(Element::RUNS * span.count)) {
            self.inputs.bind_for_batch(&self.driver, &self.stream, inputs, inputs, 0);
            self.draw_span(None, span, shape);
        }
    }

    /// Draws `spans` of a static buffer, which has room for a whole block after each, with the set program.
    pub fn draw_static_elements(
        &mut self,
        buffer: &Resource,
        spans: &[Span],
        constant: impl Fn(Attrib) -> Vec4,
    ) -> Result {
        self.flush(Flush::DirectDraw);
        self.reserve_stream(RESERVE);
        let shape = self.programs.current.as_ref().and_then(|program| program.text.expansion);
        let (inputs, shape) =
            self.ready_program(None).zip(shape).ok_or(Error::InvalidOperation("the driver refused the program"))?;
        let mut attribs = inputs.iter();
        let constants = (0..inputs.count()).map(|_| Input::Constant(attribs.next().map_or(Vec4::W, &constant)));
        self.inputs.bind_for_direct(&self.driver, constants, [0; 2], |_, _| None);
        self.inputs.set_index_buffer(&self.driver, self.stream.index_buffer());
        spans.iter().for_each(|&span| self.draw_span(Some(buffer), span, shape));
        self.statistics.draws += spans.len() as u64;
        Ok(())
    }

    /// With no `buffer`, from the stream.
    fn draw_span(&mut self, buffer: Option<&Resource>, span: Span, shape: Shape) {
        let (vertices, mode) = (span.count * shape.vertex_count(), shape.class().primitive().to_gl());
        let indices = Primitive::Quads.index_count(vertices);
        let quads = matches!(shape, Shape::Quad(_)).then(|| self.stream.quad_indices(&self.driver, indices));
        let (gl, buffer) = (self.driver.gl(), buffer.unwrap_or(&self.stream.buffer).buffer());
        // SAFETY: each block lies inside the buffer, and the elements name only slots that have been written.
        unsafe {
            for (block, offset) in [(Block::Vertices, span.vertices), (Block::Elements, span.elements)] {
                let size = self.capabilities.max_block_bytes as i32;
                gl.bind_buffer_range(gl::UNIFORM_BUFFER, block as u32, buffer, offset as i32, size);
            }
        }
        // SAFETY: as above.
        self.issue(|gl| unsafe {
            match quads {
                Some(offset) => gl.draw_elements(mode, indices as i32, gl::UNSIGNED_SHORT, offset as i32),
                None => gl.draw_arrays(mode, 0, vertices as i32),
            }
        });
    }
}
