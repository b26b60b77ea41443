//! Vertex array objects.
//!
//! A program's attributes have consecutive locations in slot order, so their set alone says where each one goes.

use super::driver::Driver;
use super::stream::Stream;
use super::{Data, Input, Resource};
use crate::attrib::{Attrib, AttribSet};
use crate::geometry::fetch::{Form, Format};
use crate::limits::VERTEX_ATTRIBS;
use crate::{DataType, GlEnum, consts as gl};
use glam::Vec4;
use glow::HasContext;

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
    /// For batches: by the attributes read and the layout, each with the vertex of the stream that it points at.
    streamed: Vec<((AttribSet, AttribSet), glow::VertexArray, usize)>,
    direct: Option<glow::VertexArray>,
    locations: [Location; VERTEX_ATTRIBS],
    /// No location from this one on has an array.
    used_locations: usize,
    /// The buffer, its layout and the attributes read, while `locations` are those of a static mesh.
    static_source: Option<(u64, AttribSet, AttribSet)>,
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
        for array in streamed.into_iter().map(|(_, array, _)| array).chain(direct) {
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

    /// Makes `first` the stream's vertex 0.
    #[inline]
    pub fn bind_for_batch(
        &mut self,
        driver: &Driver,
        stream: &Stream,
        inputs: AttribSet,
        layout: AttribSet,
        first: usize,
    ) {
        // Drawing from an array leaves the attribute's constant value undefined.
        self.constants[..inputs.count()].fill(None);
        let known = self.streamed.iter_mut().find(|(key, ..)| *key == (inputs, layout));
        let is_new = known.is_none();
        if let Some((_, array, pointed_at)) = known {
            let (array, has_moved) = (*array, std::mem::replace(pointed_at, first) != first);
            self.bind(driver, Some(array));
            if !has_moved {
                return;
            }
        } else {
            let Some(array) = self.create(driver) else { return };
            self.streamed.push(((inputs, layout), array, first));
        }
        let (gl, format) = (driver.gl(), Format::slots(layout.count()));
        // SAFETY: the stream is alive and bound, so no offset is a pointer.
        unsafe {
            gl.bind_buffer(gl::ARRAY_BUFFER, stream.buffer.buffer());
            for (location, attrib) in inputs.iter().enumerate() {
                point_at(driver, location, (first * layout.count() + layout.rank(attrib)) * size_of::<Vec4>(), format);
            }
            if is_new {
                (0..inputs.count()).for_each(|location| gl.enable_vertex_attrib_array(location as u32));
                gl.bind_buffer(gl::ELEMENT_ARRAY_BUFFER, stream.index_buffer().buffer());
            }
        }
    }

    /// `locate` gives the buffer that an array is in, and its offset. The masks are of the locations that take integers.
    pub fn bind_for_direct<'a, 'b>(
        &mut self,
        driver: &Driver,
        mut inputs: impl ExactSizeIterator<Item = Input<'a>>,
        [signed, unsigned]: [u16; 2],
        locate: impl Fn(Data<'a>, Format) -> Option<(&'b Resource, usize)>,
    ) {
        self.static_source = None;
        self.direct = self.direct.or_else(|| self.create(driver));
        self.bind(driver, self.direct);
        for location in 0..std::mem::replace(&mut self.used_locations, inputs.len()).max(inputs.len()) {
            let takes_integers = (signed | unsigned) >> location & 1 != 0;
            let whole = if signed >> location & 1 != 0 { DataType::I32 } else { DataType::U32 };
            match inputs.next() {
                Some(Input::Constant(bits)) if takes_integers => self.set_integers(driver, location, bits, whole),
                Some(Input::Constant(value)) => self.set_constant(driver, location, value),
                Some(Input::Array(data, format)) if let Some((buffer, offset)) = locate(data, format) => {
                    let format =
                        if takes_integers { format.as_integers(whole) } else { Format { form: Form::Plain, ..format } };
                    self.set_array(driver, location, buffer, offset, format)
                }
                _ => self.disable(driver, location),
            }
        }
    }

    /// As [`Self::bind_for_direct`], for arrays that `source` says all about.
    #[inline]
    pub fn bind_for_static<'a>(
        &mut self,
        driver: &Driver,
        source @ (_, layout, attribs): (u64, AttribSet, AttribSet),
        input: impl Fn(Attrib) -> Input<'a>,
    ) {
        if self.static_source != Some(source) {
            let mut each = attribs.iter();
            let inputs = (0..attribs.count()).map(|_| each.next().map_or(Input::Constant(Vec4::W), &input));
            self.bind_for_direct(driver, inputs, [0; 2], |data, _| data.in_buffer());
            self.static_source = Some(source);
            return;
        }
        self.bind(driver, self.direct);
        for attrib in attribs.without(layout).iter() {
            if let Input::Constant(value) = input(attrib) {
                self.set_constant(driver, attribs.rank(attrib), value);
            }
        }
    }

    /// After [`Self::bind_for_direct`].
    pub fn set_index_buffer(&mut self, driver: &Driver, buffer: &Resource) {
        if std::mem::replace(&mut self.index_buffer, buffer.id) != buffer.id {
            // SAFETY: the buffer is alive.
            unsafe { driver.gl().bind_buffer(gl::ELEMENT_ARRAY_BUFFER, buffer.buffer()) }
        }
    }

    fn set_array(&mut self, driver: &Driver, location: usize, buffer: &Resource, offset: usize, format: Format) {
        let array = Location::Array { buffer: buffer.id, offset, format };
        self.constants[location] = None;
        let old = std::mem::replace(&mut self.locations[location], array);
        if old != array {
            // SAFETY: the buffer is alive.
            unsafe {
                driver.gl().bind_buffer(gl::ARRAY_BUFFER, buffer.buffer());
                point_at(driver, location, offset, format);
                if old == Location::Disabled {
                    driver.gl().enable_vertex_attrib_array(location as u32);
                }
            }
        }
    }

    fn disable(&mut self, driver: &Driver, location: usize) {
        if std::mem::take(&mut self.locations[location]) != Location::Disabled {
            // SAFETY: takes a plain value.
            unsafe { driver.gl().disable_vertex_attrib_array(location as u32) }
        }
    }

    #[cold]
    fn set_integers(&mut self, driver: &Driver, location: usize, bits: Vec4, ty: DataType) {
        self.disable(driver, location);
        self.constants[location] = None;
        let (gl, location, [x, y, z, w]) = (driver.gl(), location as u32, bytemuck::cast::<_, [u32; 4]>(bits));
        // SAFETY: these take plain values.
        unsafe {
            match ty {
                DataType::I32 => gl.vertex_attrib_4_i32(location, x as i32, y as i32, z as i32, w as i32),
                _ => gl.vertex_attrib_4_u32(location, x, y, z, w),
            }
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

/// # Safety
/// An array buffer is bound, so that the offset is no pointer.
unsafe fn point_at(driver: &Driver, location: usize, offset: usize, format: Format) {
    let (gl, location, size, ty) = (driver.gl(), location as u32, format.size.into(), format.ty.to_gl());
    let (stride, offset) = (format.stride as i32, offset as i32);
    // SAFETY: the caller's promise.
    unsafe {
        match format.form {
            Form::Integer => gl.vertex_attrib_pointer_i32(location, size, ty, stride, offset),
            _ => gl.vertex_attrib_pointer_f32(location, size, ty, format.normalized, stride, offset),
        }
    }
}
