//! Draws too large to gain from joining a batch.

use super::Backend;
use super::Features;
use super::batch::RESERVE;
use super::object_constants::FIRST_TAG;
use super::resource::Resource;
use super::stream::SEGMENT_BYTES;
use crate::attrib::Attrib;
use crate::geometry::fetch::Format;
use crate::limits::VERTEX_ATTRIBS;
use crate::statistics::Flush;
use crate::{DataType, Error, GlEnum, Primitive, Result, consts as gl};
use glam::Vec4;
use glow::HasContext;
use std::ops::Range;

/// Bytes that a draw reads. The caller has checked that it stays inside them.
#[derive(Clone, Copy)]
pub enum Data<'a> {
    Client(&'a [u8]),
    /// From this offset on.
    Buffer(&'a Resource, usize),
}

impl<'a> Data<'a> {
    #[inline]
    pub(super) fn in_buffer(self) -> Option<(&'a Resource, usize)> {
        if let Self::Buffer(buffer, offset) = self { Some((buffer, offset)) } else { None }
    }
}

#[derive(Clone, Copy)]
pub enum Input<'a> {
    Constant(Vec4),
    Array(Data<'a>, Format),
}

#[derive(Clone, Copy)]
pub enum Elements<'a> {
    InOrder {
        first: usize,
        count: usize,
    },
    /// `base` is added to each index. It is negative only with [`Features::BASE_VERTEX`].
    Indexed {
        data: Data<'a>,
        ty: DataType,
        count: usize,
        base: i32,
    },
}

/// The caller's memory that a draw reads, with interleaved arrays joined so that they are copied once.
#[derive(Default)]
struct Spans {
    ranges: [Range<usize>; VERTEX_ATTRIBS],
    count: usize,
}

impl Spans {
    fn add(&mut self, data: Data) {
        let Data::Client(bytes) = data else { return };
        let start = bytes.as_ptr().expose_provenance();
        let new = start..start + bytes.len();
        // Each array must stay aligned, however its span starts.
        let joins = |old: &Range<usize>| new.start < old.end && old.start < new.end && old.start % 4 == new.start % 4;
        match self.ranges[..self.count].iter_mut().find(|old| joins(old)) {
            Some(old) => *old = old.start.min(new.start)..old.end.max(new.end),
            None => {
                self.ranges[self.count] = new;
                self.count += 1;
            }
        }
    }

    fn iter(&self) -> impl Iterator<Item = &[u8]> {
        // SAFETY: each range is a union of overlapping slices that the draw borrows.
        (self.ranges[..self.count].iter()).map(|range| unsafe {
            std::slice::from_raw_parts(std::ptr::with_exposed_provenance(range.start), range.len())
        })
    }

    /// The span that holds `bytes`, and where in it they start.
    fn find(&self, bytes: &[u8]) -> (usize, usize) {
        let start = bytes.as_ptr().addr();
        let holds = |range: &Range<usize>| {
            range.start <= start && start + bytes.len() <= range.end && range.start % 4 == start % 4
        };
        let index = self.ranges[..self.count].iter().position(holds).unwrap_or_default();
        (index, start - self.ranges[index].start)
    }
}

/// Where the caller's memory has been copied to.
#[derive(Default)]
struct Staged {
    spans: Spans,
    /// Those of the spans and of the indices, in the stream.
    offsets: [usize; VERTEX_ATTRIBS],
    index_offset: usize,
    /// In place of the stream, for a draw that is too large for it.
    oversized: Vec<Resource>,
    oversized_indices: Option<Resource>,
}

impl Backend {
    /// Draws with the program and state that are set. `primitive` is one that core GL has, and the driver
    /// [reads](super::Capabilities::reads_array) each array that is in a buffer.
    pub fn draw_direct<'a>(
        &mut self,
        primitive: Primitive,
        input: &dyn Fn(Attrib) -> Input<'a>,
        elements: Elements<'a>,
    ) -> Result {
        self.flush(Flush::DirectDraw);
        let (attribs, mut inputs) = (self.program_inputs().0, [Input::Constant(Vec4::W); VERTEX_ATTRIBS]);
        let mut has_client_data = matches!(elements, Elements::Indexed { data: Data::Client(_), .. });
        for (slot, attrib) in inputs.iter_mut().zip(attribs.iter()) {
            *slot = match input(attrib) {
                Input::Constant(normal) if attrib == Attrib::NORMAL => Input::Constant(normal.with_w(FIRST_TAG)),
                input => input,
            };
            has_client_data |= matches!(slot, Input::Array(Data::Client(_), _));
        }
        let inputs = &inputs[..attribs.count()];
        if !has_client_data {
            self.reserve_stream(RESERVE);
            return self.draw_inputs(primitive, inputs, elements, None);
        }
        let is_unreadable = |input: &Input| matches!(*input, Input::Array(Data::Client(_), format) if !self.capabilities.reads_array(format));
        match inputs.iter().any(is_unreadable) {
            true => self.convert_and_draw(primitive, inputs, elements),
            false => self.stage_and_draw(primitive, inputs, elements),
        }
    }

    #[inline(never)]
    fn convert_and_draw(&mut self, primitive: Primitive, inputs: &[Input], elements: Elements) -> Result {
        let convert = |input: &Input| match *input {
            Input::Array(Data::Client(bytes), format) if !self.capabilities.reads_array(format) => {
                format.convert_all(bytes)
            }
            _ => Ok(Vec::new()),
        };
        let converted = inputs.iter().map(convert).collect::<Result<Vec<_>>>()?;
        let mut inputs = inputs.to_vec();
        for (input, all) in inputs.iter_mut().zip(&converted).filter(|(_, all)| !all.is_empty()) {
            *input = Input::Array(Data::Client(bytemuck::cast_slice(all)), Format::slots(1));
        }
        self.stage_and_draw(primitive, &inputs, elements)
    }

    #[inline(never)]
    fn stage_and_draw(&mut self, primitive: Primitive, inputs: &[Input], elements: Elements) -> Result {
        let mut staged = Staged::default();
        for input in inputs {
            if let Input::Array(data, _) = *input {
                staged.spans.add(data);
            }
        }
        let indices = if let Elements::Indexed { data: Data::Client(bytes), .. } = elements { bytes } else { &[] };
        let total: usize = staged.spans.iter().chain([indices]).map(|span| span.len().next_multiple_of(16) + 16).sum();
        if total + RESERVE <= SEGMENT_BYTES {
            self.reserve_stream(total + RESERVE);
            staged
                .spans
                .iter()
                .zip(&mut staged.offsets)
                .for_each(|(span, offset)| *offset = self.stream.push(span, 16));
            staged.index_offset = self.stream.push(indices, 16);
            self.stream.publish_indices(&self.driver, staged.index_offset, indices.len());
            return self.draw_inputs(primitive, inputs, elements, Some(&staged));
        }
        self.reserve_stream(RESERVE);
        staged.oversized =
            staged.spans.iter().map(|span| self.create_buffer(span, gl::STREAM_DRAW)).collect::<Result<_>>()?;
        if !indices.is_empty() {
            staged.oversized_indices = Some(self.create_index_buffer(indices, gl::STREAM_DRAW)?);
        }
        let drawn = self.draw_inputs(primitive, inputs, elements, Some(&staged));
        drop(staged);
        self.collect_garbage();
        drawn
    }

    fn draw_inputs(
        &mut self,
        primitive: Primitive,
        inputs: &[Input],
        elements: Elements,
        staged: Option<&Staged>,
    ) -> Result {
        let (attribs, integers) = self.program_inputs();
        // Normals without a fourth component have the first tag, so a variant that is linked already may do.
        let normal = inputs.get(attribs.rank(Attrib::NORMAL)).filter(|_| attribs.contains(Attrib::NORMAL));
        let has_tags = matches!(normal, Some(Input::Constant(_) | Input::Array(_, Format { size: ..4, .. })));
        let (Elements::InOrder { count, .. } | Elements::Indexed { count, .. }) = elements;
        self.ready_program((has_tags && self.repeat.is_none() && self.has_linked_program()).then_some(count))
            .ok_or(Error::InvalidOperation("the driver refused the program"))?;
        let skipped = match elements {
            Elements::Indexed { base, .. } if !self.capabilities.has(Features::BASE_VERTEX) => base,
            _ => 0,
        };
        self.inputs.bind_for_direct(
            &self.driver,
            inputs.iter().copied(),
            integers.by_location(attribs),
            |data, format| {
                let (buffer, offset) = match data {
                    Data::Buffer(buffer, offset) => (buffer, offset),
                    Data::Client(bytes) => {
                        let (span, inside) = staged?.spans.find(bytes);
                        (staged?.oversized.get(span).unwrap_or(&self.stream.buffer), staged?.offsets[span] + inside)
                    }
                };
                Some((buffer, offset + skipped as usize * format.stride as usize))
            },
        );
        let mut offset = 0;
        if let Elements::Indexed { data, .. } = elements {
            let of_staged = || {
                staged.map(|staged| {
                    (staged.oversized_indices.as_ref().unwrap_or(self.stream.index_buffer()), staged.index_offset)
                })
            };
            if let Some((buffer, start)) = data.in_buffer().or_else(of_staged) {
                self.inputs.set_index_buffer(&self.driver, buffer);
                offset = start as i32;
            }
        }
        let mode = primitive.to_gl();
        match self.repeat.clone() {
            Some(repeat) => self.issue_repeated(&repeat, attribs, mode, elements, offset),
            // SAFETY: every array is in a buffer, and the caller has checked that the elements stay inside them.
            None => self.issue(|gl| unsafe {
                match elements {
                    Elements::InOrder { first, count } => gl.draw_arrays(mode, first as i32, count as i32),
                    Elements::Indexed { ty, count, base, .. } => match base - skipped {
                        0 => gl.draw_elements(mode, count as i32, ty.to_gl(), offset),
                        base => gl.draw_elements_base_vertex(mode, count as i32, ty.to_gl(), offset, base),
                    },
                }
            }),
        }
        self.statistics.draws += 1;
        Ok(())
    }

    /// Runs the set program, one that captures its outputs, over `out.len() / slots` vertices and reads them back.
    pub fn capture<'a>(&mut self, input: &dyn Fn(Attrib) -> Input<'a>, slots: usize, out: &mut [Vec4]) -> Result {
        self.flush(Flush::ReadBack);
        let buffer = self.create_buffer(bytemuck::cast_slice(out), gl::STREAM_READ)?;
        // Transform feedback cannot begin, or its program change, halfway.
        self.bind_program_variant([false; 2]).ok_or(Error::InvalidOperation("the driver refused the program"))?;
        self.driver.switch(gl::RASTERIZER_DISCARD, true);
        self.statistics.read_backs += 1;
        // SAFETY: the buffer is alive, and has room for all that the program writes.
        unsafe {
            self.driver.gl().bind_buffer_base(gl::TRANSFORM_FEEDBACK_BUFFER, 0, buffer.buffer());
            self.driver.gl().begin_transform_feedback(gl::POINTS);
        }
        let drawn =
            self.draw_direct(Primitive::Points, input, Elements::InOrder { first: 0, count: out.len() / slots });
        // SAFETY: the buffer is as long as `out`.
        unsafe {
            self.driver.gl().end_transform_feedback();
            self.read_buffer_back(gl::TRANSFORM_FEEDBACK_BUFFER, bytemuck::cast_slice_mut(out));
            self.driver.gl().bind_buffer_base(gl::TRANSFORM_FEEDBACK_BUFFER, 0, None);
        }
        self.driver.switch(gl::RASTERIZER_DISCARD, false);
        drop(buffer);
        self.collect_garbage();
        drawn
    }
}
