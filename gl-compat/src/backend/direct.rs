//! Draws too large to gain from joining a batch.

use super::Backend;
use super::Features;
use super::batch::RESERVE;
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
        let ((attribs, integers), mut converted) = (self.program_inputs(), None::<[Vec<Vec4>; VERTEX_ATTRIBS]>);
        let (mut inputs, mut spans) = ([Input::Constant(Vec4::W); VERTEX_ATTRIBS], Spans::default());
        let inputs = &mut inputs[..attribs.count()];
        for (index, (slot, attrib)) in inputs.iter_mut().zip(attribs.iter()).enumerate() {
            *slot = input(attrib);
            if let Input::Array(Data::Client(bytes), format) = *slot
                && !self.capabilities.reads_array(format)
            {
                converted.get_or_insert_default()[index] = format.convert_all(bytes)?;
            }
        }
        for (index, slot) in inputs.iter_mut().enumerate() {
            if let Some(all) = converted.as_ref().map(|all| &all[index]).filter(|all| !all.is_empty()) {
                *slot = Input::Array(Data::Client(bytemuck::cast_slice(all)), Format::slots(1));
            }
            if let Input::Array(data, _) = *slot {
                spans.add(data);
            }
        }
        let indices = if let Elements::Indexed { data: Data::Client(bytes), .. } = elements { bytes } else { &[] };
        let total: usize = spans.iter().chain([indices]).map(|span| span.len().next_multiple_of(16) + 16).sum();
        let fits = total + RESERVE <= SEGMENT_BYTES;
        self.reserve_stream(if fits { total + RESERVE } else { RESERVE });
        let (mut offsets, mut oversized) = ([0; VERTEX_ATTRIBS], Vec::new());
        for (span, offset) in spans.iter().zip(&mut offsets) {
            match fits {
                true => *offset = self.stream.push(span, 16),
                false => oversized.push(self.create_buffer(span, gl::STREAM_DRAW)?),
            }
        }
        let (mut index_offset, mut oversized_indices) = (0, None);
        if fits {
            index_offset = self.stream.push(indices, 16);
            self.stream.publish_indices(&self.driver, index_offset, indices.len());
        } else if !indices.is_empty() {
            oversized_indices = Some(self.create_index_buffer(indices, gl::STREAM_DRAW)?);
        }
        self.ready_program().ok_or(Error::InvalidOperation("the driver refused the program"))?;

        let skipped = match elements {
            Elements::Indexed { base, .. } if !self.capabilities.has(Features::BASE_VERTEX) => base,
            _ => 0,
        };
        let scalars = integers.by_location(attribs);
        self.inputs.bind_for_direct(&self.driver, inputs.iter().copied(), scalars, |data, format| {
            let (buffer, offset) = match data {
                Data::Buffer(buffer, offset) => (buffer, offset),
                Data::Client(bytes) => {
                    let (span, inside) = spans.find(bytes);
                    (oversized.get(span).unwrap_or(&self.stream.buffer), offsets[span] + inside)
                }
            };
            Some((buffer, offset + skipped as usize * format.stride as usize))
        });
        if let Elements::Indexed { data, .. } = elements {
            let buffer = match data {
                Data::Buffer(buffer, offset) => {
                    index_offset = offset;
                    buffer
                }
                Data::Client(_) => oversized_indices.as_ref().unwrap_or(self.stream.index_buffer()),
            };
            self.inputs.set_index_buffer(&self.driver, buffer);
        }
        let (mode, offset) = (primitive.to_gl(), index_offset as i32);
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
        if !fits {
            drop((oversized, oversized_indices));
            self.collect_garbage();
        }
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
