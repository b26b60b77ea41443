//! Drawing from vertex arrays (section 2.8).
//!
//! A few vertices are converted and join the batch. Many go to the driver as they are. Either way every index is first
//! checked against every array whose length is known.

mod batched;
mod borrowed;
mod lenient;
mod repeated;
mod source;
mod unconverted;

pub use borrowed::{Array, Arrays, Element, ElementList, Index};
pub use repeated::{Extras, Moved};
pub use source::{ArraySource, Memory, OUTSIDE, View};

use crate::attrib::{Attrib, AttribSet};
use crate::error::require;
use crate::geometry::Vertices;
use crate::geometry::fetch::{Indices, Places};
use crate::geometry::index_list::Topology;
use crate::lists::{Mesh, Op};
use crate::objects::BufferObject;
use crate::{Context, DataType, Error, Primitive, Result};
use glam::Vec4;
use std::ops::Range;

/// Up to these sizes, converting an array costs less than a draw of its own.
const BATCHED_VERTICES: usize = 192;
/// For arrays that the driver need not be sent again.
const BATCHED_STATIC_VERTICES: usize = 96;
const BATCHED_INDICES: usize = 1024;

/// Which elements a draw takes.
#[derive(Clone)]
struct Selection<'a> {
    /// All that are used lie in this.
    range: Range<usize>,
    indices: Option<Indices<'a>>,
    /// Where the indices came from.
    index_buffer: Option<(&'a BufferObject, usize)>,
}

impl Selection<'_> {
    fn count(&self) -> usize {
        self.indices.map_or(self.range.len(), |indices| indices.count())
    }

    /// The elements of the draw, counted from the start of the range.
    fn places(&self) -> Places<'_> {
        self.indices.as_ref().map_or(Places::First(self.range.len()), |all| Places::Indexed(all, self.range.start))
    }
}

/// Converts the elements of a `selection`, in those `attribs`, one vertex for each.
fn gather<'a>(
    vertices: &'a mut Vec<Vec4>,
    source: &impl ArraySource,
    attribs: AttribSet,
    selection: &Selection,
) -> Result<Vertices<'a>> {
    let count = selection.count();
    let (stride, length) = (attribs.count(), count.checked_mul(attribs.count()).ok_or(Error::OutOfMemory)?);
    if vertices.len() < length {
        vertices.try_reserve(length - vertices.len())?;
        vertices.resize(length, Vec4::ZERO);
    }
    for (slot, view) in attribs.iter().map(|attrib| source.view(attrib)).enumerate() {
        view.with_elements(&selection.range, |bytes| {
            view.format.gather(bytes, selection.places(), 1.0, &mut vertices[slot..], stride);
            Ok(())
        })?;
    }
    Ok(Vertices { data: &vertices[..length], layout: attribs, count })
}

impl Context {
    /// Gives `draw` the `count` indices in `memory`.
    #[inline(always)]
    fn with_selection(
        &mut self,
        (memory, ty, count): (Memory, DataType, usize),
        draw: impl FnOnce(&mut Self, &Selection) -> Result,
    ) -> Result {
        require(
            matches!(ty, DataType::U8 | DataType::U16 | DataType::U32),
            Error::InvalidEnum("indices are unsigned integers"),
        )?;
        let memory = if count == 0 { Memory::Slice(&[]) } else { memory };
        memory.with_bytes(0, count.saturating_mul(ty.bytes()), |bytes| {
            let index_buffer = if let Memory::Buffer(buffer, offset) = memory { Some((buffer, offset)) } else { None };
            let indices = Indices { bytes, ty };
            let range = self.pipeline.index_ranges.of(indices, index_buffer);
            draw(self, &Selection { range, indices: Some(indices), index_buffer })
        })
    }

    pub(crate) fn draw_range(
        &mut self,
        source: &impl ArraySource,
        primitive: Primitive,
        first: usize,
        count: usize,
    ) -> Result {
        let range = first..first.checked_add(count).ok_or(OUTSIDE)?;
        self.draw_selection(source, primitive, &Selection { range, indices: None, index_buffer: None })
    }

    pub(crate) fn draw_by_indices(
        &mut self,
        source: &impl ArraySource,
        primitive: Primitive,
        memory: Memory,
        ty: DataType,
        count: usize,
    ) -> Result {
        self.with_selection((memory, ty, count), |gl, selection| gl.draw_selection(source, primitive, selection))
    }

    /// `glArrayElement`: the position comes last, because it makes the vertex.
    pub(crate) fn send_element(&mut self, source: &impl ArraySource, index: usize) -> Result {
        let read = |attrib: Attrib| source.view(attrib).element(index);
        for attrib in source.attribs().without(AttribSet::of(Attrib::POSITION)).iter() {
            self.set_current(attrib, read(attrib)?);
        }
        if source.attribs().contains(Attrib::POSITION) {
            self.vertex(read(Attrib::POSITION)?);
        }
        Ok(())
    }

    #[inline]
    fn draw_selection(&mut self, source: &impl ArraySource, primitive: Primitive, selection: &Selection) -> Result {
        if self.lists.recorder.is_some() {
            return self.record_selection(source, primitive, selection);
        }
        self.check_outside_begin()?;
        self.prepare_for(primitive.class())?;
        if source.attribs().contains(Attrib::tex_coord(0)) {
            self.note_coord_array();
        }
        if self.pipeline.is_special() || source.has_divisors() {
            return self.draw_repeated(source, primitive, selection, 1, None);
        }
        let (count, range) = (selection.count(), &selection.range);
        let has_positions = source.attribs().contains(Attrib::POSITION) || self.pipeline.has_user_vertex_stage();
        if !has_positions || primitive.element_count(count) == 0 {
            return Ok(());
        }
        let attribs = AttribSet(source.attribs().0 & self.pipeline.attribs_read(primitive.class()).0);
        // Far-flung indices would make a copy of the whole range cost more than it gives.
        let is_sparse = range.len() / 4 > count
            && (count <= BATCHED_INDICES
                || attribs.iter().any(|attrib| !matches!(source.view(attrib).memory, Memory::Buffer(..))));
        let is_in_buffers = || {
            attribs
                .iter()
                .all(|attrib| matches!(source.view(attrib).memory, Memory::Buffer(buffer, _) if buffer.has_settled()))
        };
        let is_large = range.len() > BATCHED_VERTICES
            || count > BATCHED_INDICES
            || range.len() > BATCHED_STATIC_VERTICES && is_in_buffers();
        if is_sparse || !self.pipeline.is_batched(primitive.class()) {
            let has_flags = attribs.contains(Attrib::EDGE_FLAG);
            if is_sparse || !is_large || has_flags || !self.drawing().prepare_wireframe(primitive)? {
                return self.draw_one_by_one(source, attribs, primitive, selection);
            }
        }
        if is_large {
            return unconverted::draw_unconverted(&mut self.drawing(), source, attribs, primitive, selection, None);
        }
        let topology = match selection.indices {
            None => Topology::InOrder(primitive),
            Some(given) if primitive == primitive.class().primitive() => {
                Topology::Indexed(given.first(primitive.index_count(count)), range.start)
            }
            Some(given) => return self.batch_reordered(source, primitive, range, given),
        };
        self.batch_range(source, range, topology)
    }

    #[inline(never)]
    fn draw_one_by_one(
        &mut self,
        source: &impl ArraySource,
        attribs: AttribSet,
        primitive: Primitive,
        selection: &Selection,
    ) -> Result {
        let mut scratch = std::mem::take(&mut self.pipeline.array_scratch.vertices);
        let result = gather(&mut scratch, source, attribs, selection)
            .and_then(|vertices| self.drawing().draw(primitive, vertices));
        if scratch.len() <= 1 << 18 {
            self.pipeline.array_scratch.vertices = scratch;
        }
        result
    }

    /// A list keeps the values, not the pointers. As in Mesa, they do not become the current values when it runs.
    #[cold]
    fn record_selection(&mut self, source: &dyn ArraySource, primitive: Primitive, selection: &Selection) -> Result {
        let source = &Moved::for_instance(source, 0);
        if selection.count() == 0 || !source.attribs().contains(Attrib::POSITION) {
            // It draws nothing, but is still an error between `begin` and `end`.
            self.command(|_| Ok(()));
            return Ok(());
        }
        source
            .attribs()
            .iter()
            .try_for_each(|attrib| source.view(attrib).with_elements(&selection.range, |_| Ok(())))?;
        let mut data = Vec::new();
        gather(&mut data, source, source.attribs(), selection)?;
        self.record(Op::Mesh(std::sync::Arc::new(Mesh::of_one(primitive, source.attribs(), data)?)));
        Ok(())
    }
}
