//! Drawing from vertex arrays (section 2.8).
//!
//! A few vertices are converted and join the batch. Many go to the driver as they are. Either way every index is first
//! checked against every array whose length is known.

mod borrowed;

pub use borrowed::{Array, Arrays, Element, ElementList, Index};

use crate::backend::{Data, Elements, Input, Resource, Room};
use crate::error::require;
use crate::geometry::fetch::{Format, Indices, Places, gather_floats};
use crate::geometry::index_list::Joins;
use crate::geometry::{LEADING_SLOTS, Vertices};
use crate::lists::{Mesh, Op};
use crate::objects::BufferObject;
use crate::shaders::stage::{Attrib, AttribSet};
use crate::{Context, DataType, Error, Primitive, Result};
use glam::Vec4;
use std::ops::Range;
use std::sync::Arc;

/// Up to these sizes, converting an array costs less than a draw of its own.
const BATCHED_VERTICES: usize = 192;
const BATCHED_INDICES: usize = 1024;

pub const OUTSIDE: Error = Error::InvalidOperation("an index lies outside an array");

#[derive(Clone, Copy)]
pub enum Memory<'a> {
    Slice(&'a [u8]),
    /// As long as the C program's draws say that it is.
    Address(usize),
    Buffer(&'a BufferObject, usize),
}

impl<'a> Memory<'a> {
    /// The `length` bytes at `start`, when they are not in a buffer.
    #[inline(always)]
    fn client_bytes(self, start: usize, length: usize) -> Result<&'a [u8]> {
        match self {
            Self::Slice(bytes) => bytes.get(start..).and_then(|rest| rest.get(..length)).ok_or(OUTSIDE),
            Self::Address(address)
                if address != 0
                    && address
                        .checked_add(start)
                        .and_then(|first| first.checked_add(length))
                        .is_some_and(|end| end <= isize::MAX as usize) =>
            {
                // SAFETY: an address is only made by an unsafe call, whose caller vouches for what draws read there.
                Ok(unsafe { std::slice::from_raw_parts(std::ptr::with_exposed_provenance(address + start), length) })
            }
            _ => Err(OUTSIDE),
        }
    }

    #[inline(always)]
    pub fn with_bytes<T>(self, start: usize, length: usize, read: impl FnOnce(&[u8]) -> Result<T>) -> Result<T> {
        let contents;
        read(if let Self::Buffer(buffer, offset) = self {
            contents = buffer.read()?;
            // An offset may be negative, so long as the first element used is inside.
            &contents.bytes[contents.range(offset.wrapping_add(start), length).ok_or(OUTSIDE)?]
        } else {
            self.client_bytes(start, length)?
        })
    }
}

#[derive(Clone, Copy)]
pub struct View<'a> {
    pub memory: Memory<'a>,
    pub format: Format,
}

impl<'a> View<'a> {
    /// The bytes of `range` and the floats in each element, if that is what they are and they are not in a buffer.
    #[inline(always)]
    fn client_floats(self, range: &Range<usize>) -> Option<(&'a [u8], u8)> {
        let (Format { size, stride, ty: DataType::F32, .. }, Ok(end)) = (self.format, u32::try_from(range.end)) else {
            return None;
        };
        let [start, last] =
            [range.start as u32, end.checked_sub(1)?].map(|element| u64::from(element) * u64::from(stride));
        let length = last.checked_sub(start)? + u64::from(size) * size_of::<f32>() as u64;
        Some((self.memory.client_bytes(start.try_into().ok()?, length.try_into().ok()?).ok()?, size))
    }

    /// Converts the elements of `range` into every `step`th slot of `out`, with a `tag` in place of their `w`.
    #[inline(never)]
    fn gather_range(self, range: &Range<usize>, tag: Option<f32>, out: &mut [Vec4], step: usize) -> Result {
        let format = Format { size: self.format.size.min(if tag.is_some() { 3 } else { 4 }), ..self.format };
        self.with_elements(range, |bytes| {
            format.gather(bytes, Places::First(range.len()), tag.unwrap_or(1.0), out, step);
            Ok(())
        })
    }

    #[inline(always)]
    fn with_elements<T>(self, range: &Range<usize>, read: impl FnOnce(&[u8]) -> Result<T>) -> Result<T> {
        self.memory.with_bytes(
            range.start.saturating_mul(self.format.stride as usize),
            self.format.span(range.len()),
            read,
        )
    }
}

/// A set of arrays.
pub trait ArraySource {
    fn attribs(&self) -> AttribSet;
    /// For a member of [`Self::attribs`].
    fn view(&self, attrib: Attrib) -> View<'_>;
}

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

/// Space that is kept from one draw to the next.
#[derive(Default)]
pub struct Scratch {
    vertices: Vec<Vec4>,
    indices: Vec<u16>,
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
        require(
            matches!(ty, DataType::U8 | DataType::U16 | DataType::U32),
            Error::InvalidEnum("indices are unsigned integers"),
        )?;
        if count == 0 {
            return self.draw_range(source, primitive, 0, 0);
        }
        memory.with_bytes(0, count.saturating_mul(ty.bytes()), |bytes| {
            let index_buffer = if let Memory::Buffer(buffer, offset) = memory { Some((buffer, offset)) } else { None };
            let indices = Indices { bytes, ty };
            self.draw_selection(
                source,
                primitive,
                &Selection { range: indices.range(), indices: Some(indices), index_buffer },
            )
        })
    }

    /// `glArrayElement`: the position comes last, because it makes the vertex.
    pub(crate) fn send_element(&mut self, source: &impl ArraySource, index: usize) -> Result {
        let read = |attrib: Attrib| {
            let (view, mut value) = (source.view(attrib), [Vec4::W]);
            view.with_elements(&(index..index.saturating_add(1)), |bytes| {
                view.format.gather(bytes, Places::First(1), 1.0, &mut value, 1);
                Ok(value[0])
            })
        };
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
        if self.recorder.is_some() {
            return self.record_selection(source, primitive, selection);
        }
        self.check_outside_begin()?;
        self.prepare_for(primitive.class())?;
        if source.attribs().contains(Attrib::tex_coord(0)) {
            self.note_coord_array();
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
        if is_sparse || self.pipeline.is_software(primitive.class()) {
            return self.draw_one_by_one(source, attribs, primitive, selection);
        }
        if range.len() > BATCHED_VERTICES || count > BATCHED_INDICES {
            return self.draw_unconverted(source, attribs, primitive, selection);
        }
        let joins = match selection.indices {
            None => Joins::InOrder(primitive),
            Some(given) if primitive == primitive.class().primitive() => {
                Joins::Indexed(given.first(primitive.index_count(count)), range.start)
            }
            Some(given) => return self.batch_reordered(source, primitive, range, given),
        };
        self.batch_range(source, range, joins)
    }

    /// Converts the elements of `range` straight into the batch.
    #[inline(always)]
    fn batch_range(&mut self, source: &impl ArraySource, range: &Range<usize>, joins: Joins) -> Result {
        let (layout, read) = self.pipeline.batch_layout();
        let (stride, Room { vertices, tag }) = (self.backend.stride(), self.backend.propose(range.len(), joins));
        let (given, count) = (AttribSet(source.attribs().0 & read.0), range.len());
        for attrib in read.union(AttribSet::of(Attrib::NORMAL)).iter() {
            let (slot, is_normal) = (
                if attrib.index() < LEADING_SLOTS { attrib.index() } else { layout.rank(attrib) },
                attrib == Attrib::NORMAL,
            );
            let (out, w) = (&mut vertices[slot..], if is_normal { tag } else { 1.0 });
            if !given.contains(attrib) {
                let value = self.builder.current()[attrib.index()];
                let value = if is_normal { value.with_w(tag) } else { value };
                out.iter_mut().step_by(stride).for_each(|slot| *slot = value);
                continue;
            }
            let view = source.view(attrib);
            match view.client_floats(range) {
                Some((bytes, 2)) => gather_floats::<2>(bytes, view.format.stride, count, w, out, stride),
                Some((bytes, 3)) => gather_floats::<3>(bytes, view.format.stride, count, w, out, stride),
                _ => view.gather_range(range, is_normal.then_some(tag), out, stride)?,
            }
        }
        self.backend.commit(range.len(), joins);
        Ok(())
    }

    /// As [`Self::batch_range`], for indices that are not yet those of separate points, lines or triangles.
    #[inline(never)]
    fn batch_reordered(
        &mut self,
        source: &impl ArraySource,
        primitive: Primitive,
        range: &Range<usize>,
        given: Indices,
    ) -> Result {
        let (mut indices, count) = (std::mem::take(&mut self.arrays.scratch.indices), given.count());
        indices.resize(count + primitive.index_count(count), 0);
        let (rebased, ordered) = indices.split_at_mut(count);
        given.write_offset(range.start.wrapping_neg() as u16, rebased);
        let pattern = self.pipeline.pattern(primitive, count);
        ordered.iter_mut().zip(pattern).for_each(|(index, &position)| *index = rebased[usize::from(position)]);
        let result = self.batch_range(source, range, Joins::Indexed(Indices::of_shorts(ordered), 0));
        self.arrays.scratch.indices = indices;
        result
    }

    #[inline(never)]
    fn draw_one_by_one(
        &mut self,
        source: &impl ArraySource,
        attribs: AttribSet,
        primitive: Primitive,
        selection: &Selection,
    ) -> Result {
        let mut scratch = std::mem::take(&mut self.arrays.scratch.vertices);
        let result = gather(&mut scratch, source, attribs, selection)
            .and_then(|vertices| self.drawing().draw(primitive, vertices));
        if scratch.len() <= 1 << 18 {
            self.arrays.scratch.vertices = scratch;
        }
        result
    }

    /// A list keeps the values, not the pointers. As in Mesa, they do not become the current values when it runs.
    #[cold]
    fn record_selection(&mut self, source: &impl ArraySource, primitive: Primitive, selection: &Selection) -> Result {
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
        self.record(Op::Mesh(Box::new(Mesh::of_one(primitive, source.attribs(), data)?)));
        Ok(())
    }

    #[inline(never)]
    fn draw_unconverted(
        &mut self,
        source: &impl ArraySource,
        attribs: AttribSet,
        primitive: Primitive,
        selection: &Selection,
    ) -> Result {
        let (range, count) = (&selection.range, selection.count());
        require(i32::try_from(range.end.max(count.saturating_mul(3))).is_ok(), Error::OutOfMemory)?;
        let mut copies: [Option<Arc<Resource>>; crate::limits::VERTEX_ATTRIBS] = Default::default();
        // The driver counts from element 0 when it has all of every array, so that its pointers can stay as they are.
        let mut origin = 0;
        for (copy, view) in copies.iter_mut().zip(attribs.iter().map(|attrib| source.view(attrib))) {
            view.with_elements(range, |_| Ok(()))?;
            if let Memory::Buffer(buffer, _) = view.memory {
                *copy = Some(buffer.in_driver(&mut self.backend)?);
            }
            if !matches!(view.memory, Memory::Buffer(_, offset) if offset as isize >= 0) {
                origin = range.start;
            }
        }
        let mut drawing = self.drawing();
        let current = drawing.builder.current();
        let input = |attrib: Attrib| {
            if !attribs.contains(attrib) {
                return Input::Constant(current[attrib.index()]);
            }
            let View { memory, format } = source.view(attrib);
            let start = origin * format.stride as usize;
            match (memory, &copies[attribs.rank(attrib)]) {
                (Memory::Buffer(_, offset), Some(copy)) => {
                    Input::Array(Data::Buffer(copy, offset.wrapping_add(start)), format)
                }
                _ => Input::Array(
                    Data::Client(memory.client_bytes(start, format.span(range.len())).unwrap_or_default()),
                    format,
                ),
            }
        };
        let Some(indices) = selection.indices else {
            return drawing.draw_large(primitive, &input, range.start - origin, count, None);
        };
        if !primitive.is_core() {
            return drawing.draw_large(primitive, &input, 0, count, Some(&|position| indices.get(position) - origin));
        }
        let aligned = selection.index_buffer.filter(|(_, offset)| offset % indices.ty.bytes() == 0);
        let copy =
            aligned.map(|(buffer, offset)| buffer.in_driver(drawing.backend).map(|copy| (copy, offset))).transpose()?;
        let data = copy.as_ref().map_or(Data::Client(indices.bytes), |(copy, offset)| Data::Buffer(copy, *offset));
        drawing.backend.draw_direct(
            primitive,
            &|attrib| input(attrib),
            Elements::Indexed { data, ty: indices.ty, count, base: -(origin as i32) },
        )
    }
}
