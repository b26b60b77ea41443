//! Vertex array objects, and draws too large to gain from joining a batch.
//!
//! A program's attributes have consecutive locations in slot order, so their set alone says where each one goes.

use super::Backend;
use super::batch::RESERVE;
use super::driver::Driver;
use super::resource::Resource;
use super::stream::SEGMENT_BYTES;
use crate::attrib::{Attrib, AttribSet};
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
    /// `base` is added to each index.
    Indexed {
        data: Data<'a>,
        ty: DataType,
        count: usize,
        base: i32,
    },
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Location {
    #[default]
    Disabled,
    Array {
        buffer: u64,
        offset: usize,
        format: Format,
    },
}

#[derive(Default)]
pub(super) struct VertexInputs {
    /// For batches: by the attributes read and the layout, all pointing at the start of the stream.
    streamed: Vec<((AttribSet, AttribSet), glow::VertexArray)>,
    direct: Option<glow::VertexArray>,
    locations: [Location; VERTEX_ATTRIBS],
    index_buffer: u64,
    constants: [Option<Vec4>; VERTEX_ATTRIBS],
    bound: Option<glow::VertexArray>,
}

impl VertexInputs {
    pub fn forget_bindings(&mut self) {
        (self.bound, self.constants) = Default::default();
    }

    /// Deletes the vertex array objects, which are made again when needed.
    pub fn delete(&mut self, driver: &Driver) {
        let Self { streamed, direct, .. } = std::mem::take(self);
        for array in streamed.into_iter().map(|(_, array)| array).chain(direct) {
            // SAFETY: the object is this context's, and is forgotten here.
            unsafe { driver.gl().delete_vertex_array(array) }
        }
    }

    #[inline]
    fn bind(&mut self, driver: &Driver, array: Option<glow::VertexArray>) {
        if std::mem::replace(&mut self.bound, array) != array {
            // SAFETY: the object is this context's.
            unsafe { driver.gl().bind_vertex_array(array) }
        }
    }

    fn create(&mut self, driver: &Driver) -> Option<glow::VertexArray> {
        // SAFETY: takes no arguments.
        let array = unsafe { driver.gl().create_vertex_array() }.ok();
        self.bind(driver, array);
        array
    }

    #[inline]
    pub fn bind_for_batch(&mut self, driver: &Driver, stream: &Resource, inputs: AttribSet, layout: AttribSet) {
        // Drawing from an array leaves the attribute's constant value undefined.
        self.constants[..inputs.count()].fill(None);
        if let Some(&(_, array)) = self.streamed.iter().find(|(key, _)| *key == (inputs, layout)) {
            return self.bind(driver, Some(array));
        }
        let Some(array) = self.create(driver) else { return };
        self.streamed.push(((inputs, layout), array));
        // SAFETY: the stream is alive.
        unsafe { driver.gl().bind_buffer(gl::ELEMENT_ARRAY_BUFFER, stream.buffer()) };
        for (location, attrib) in inputs.iter().enumerate() {
            point_at(driver, location, stream, layout.rank(attrib) * size_of::<Vec4>(), Format::slots(layout.count()));
        }
    }

    fn set_array(&mut self, driver: &Driver, location: usize, buffer: &Resource, offset: usize, format: Format) {
        let array = Location::Array { buffer: buffer.id, offset, format };
        self.constants[location] = None;
        if std::mem::replace(&mut self.locations[location], array) != array {
            point_at(driver, location, buffer, offset, format);
        }
    }

    fn disable(&mut self, driver: &Driver, location: usize) {
        if std::mem::take(&mut self.locations[location]) != Location::Disabled {
            // SAFETY: takes a plain value.
            unsafe { driver.gl().disable_vertex_attrib_array(location as u32) }
        }
    }

    fn set_constant(&mut self, driver: &Driver, location: usize, value: Vec4) {
        self.disable(driver, location);
        if self.constants[location].replace(value) != Some(value) {
            // SAFETY: takes plain values.
            unsafe { driver.gl().vertex_attrib_4_f32(location as u32, value.x, value.y, value.z, value.w) }
        }
    }
}

fn point_at(driver: &Driver, location: usize, buffer: &Resource, offset: usize, format: Format) {
    let (gl, Format { size, ty, normalized, stride }) = (driver.gl(), format);
    // SAFETY: a buffer is bound, so the offset is no pointer.
    unsafe {
        gl.bind_buffer(gl::ARRAY_BUFFER, buffer.buffer());
        gl.vertex_attrib_pointer_f32(
            location as u32,
            size.into(),
            ty.to_gl(),
            normalized,
            stride as i32,
            offset as i32,
        );
        gl.enable_vertex_attrib_array(location as u32);
    }
}

/// The caller's memory that a draw reads, with interleaved arrays joined so that they are copied once.
#[derive(Default)]
struct Spans {
    ranges: [Range<usize>; VERTEX_ATTRIBS + 1],
    count: usize,
}

impl Spans {
    fn add(&mut self, data: Data) {
        let Data::Client(bytes) = data else { return };
        let start = bytes.as_ptr().expose_provenance();
        let new = start..start + bytes.len();
        match self.ranges[..self.count].iter_mut().find(|old| new.start < old.end && old.start < new.end) {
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
        let holds = |range: &Range<usize>| range.start <= start && start + bytes.len() <= range.end;
        let index = self.ranges[..self.count].iter().position(holds).unwrap_or_default();
        (index, start - self.ranges[index].start)
    }
}

impl Backend {
    /// Draws with the program and state that are set. `primitive` is one that core GL has.
    pub fn draw_direct<'a>(
        &mut self,
        primitive: Primitive,
        input: &dyn Fn(Attrib) -> Input<'a>,
        elements: Elements<'a>,
    ) -> Result {
        self.flush(Flush::DirectDraw);
        let mut spans = Spans::default();
        let mut inputs = [Input::Constant(Vec4::W); VERTEX_ATTRIBS];
        let attribs = self.program_inputs();
        for (slot, attrib) in inputs.iter_mut().zip(attribs.iter()) {
            *slot = input(attrib);
            if let Input::Array(data, _) = *slot {
                spans.add(data);
            }
        }
        if let Elements::Indexed { data, .. } = elements {
            spans.add(data);
        }

        let total: usize = spans.iter().map(|span| span.len().next_multiple_of(16) + 16).sum();
        let fits = total + RESERVE <= SEGMENT_BYTES;
        self.reserve_stream(if fits { total + RESERVE } else { RESERVE });
        let (mut offsets, mut oversized) = ([0; VERTEX_ATTRIBS + 1], Vec::new());
        for (span, offset) in spans.iter().zip(&mut offsets) {
            match fits {
                true => *offset = self.stream.push(span, 16),
                false => oversized.push(self.create_buffer(span, gl::STREAM_DRAW)?),
            }
        }
        self.ready_program().ok_or(Error::InvalidOperation("the driver refused the program"))?;

        let (driver, state) = (&self.driver, &mut self.inputs);
        let locate = |data: Data<'a>| match data {
            Data::Buffer(buffer, offset) => (buffer, offset),
            Data::Client(bytes) => {
                let (span, inside) = spans.find(bytes);
                (oversized.get(span).unwrap_or(&self.stream.buffer), offsets[span] + inside)
            }
        };
        state.direct = state.direct.or_else(|| state.create(driver));
        state.bind(driver, state.direct);
        for (location, input) in inputs.into_iter().enumerate() {
            match input {
                _ if location >= attribs.count() => state.disable(driver, location),
                Input::Constant(value) => state.set_constant(driver, location, value),
                Input::Array(data, format) => {
                    let (buffer, offset) = locate(data);
                    state.set_array(driver, location, buffer, offset, format);
                }
            }
        }
        let gl = driver.gl();
        // SAFETY: every array is in a buffer, and the caller has checked that the elements stay inside them.
        unsafe {
            match elements {
                Elements::InOrder { first, count } => gl.draw_arrays(primitive.to_gl(), first as i32, count as i32),
                Elements::Indexed { data, ty, count, base } => {
                    let (buffer, offset) = locate(data);
                    if std::mem::replace(&mut state.index_buffer, buffer.id) != buffer.id {
                        gl.bind_buffer(gl::ELEMENT_ARRAY_BUFFER, buffer.buffer());
                    }
                    gl.draw_elements_base_vertex(primitive.to_gl(), count as i32, ty.to_gl(), offset as i32, base);
                }
            }
        }
        self.statistics.draws += 1;
        if !fits {
            drop(oversized);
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
            self.driver.gl().get_buffer_sub_data(gl::TRANSFORM_FEEDBACK_BUFFER, 0, bytemuck::cast_slice_mut(out));
            self.driver.gl().bind_buffer_base(gl::TRANSFORM_FEEDBACK_BUFFER, 0, None);
        }
        self.driver.switch(gl::RASTERIZER_DISCARD, false);
        drop(buffer);
        self.collect_garbage();
        drawn
    }
}
