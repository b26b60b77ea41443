//! Vertex arrays for safe code: borrowed for the length of a draw, so none can dangle or be too short.

use super::{ArraySource, Extras, Memory, View};
use crate::attrib::{Attrib, AttribSet};
use crate::geometry::fetch::{Form, Format};
use crate::limits::{TEXTURE_UNITS, VERTEX_ATTRIBS};
use crate::objects::BufferObject;
use crate::{Buffer, Context, DataType, Error, Primitive, Result};
use bytemuck::Pod;
use glam::{Vec2, Vec3, Vec4};
use std::ops::Range;
use std::sync::Arc;

mod sealed {
    pub trait Element {
        const TYPE: crate::DataType;
        const SIZE: u8;
    }
}

/// What an array holds for each vertex: a number, an array of up to four, or a glam vector.
pub trait Element: Pod + sealed::Element {}

/// What [`Context::draw_elements`] takes as an index.
pub trait Index: Element {}

macro_rules! elements {
    ($($type:ty => $data:ident $size:literal),*) => {$(
        impl sealed::Element for $type {
            const TYPE: DataType = DataType::$data;
            const SIZE: u8 = $size;
        }
        impl Element for $type {}
    )*};
    ($($number:ty: $data:ident),*) => {$(
        elements!($number => $data 1, [$number; 1] => $data 1, [$number; 2] => $data 2, [$number; 3] => $data 3, [$number; 4] => $data 4);
    )*};
}
elements!(f32: F32, f64: F64, i8: I8, u8: U8, i16: I16, u16: U16, i32: I32, u32: U32);
elements!(Vec2 => F32 2, Vec3 => F32 3, Vec4 => F32 4);
impl Index for u8 {}
impl Index for u16 {}
impl Index for u32 {}

#[derive(Clone, Copy, Debug)]
enum Place<'a> {
    Slice(&'a [u8]),
    Buffer(Buffer, usize),
}

/// The values of one attribute. A slice, array or `Vec` of [`Element`]s converts into one.
#[derive(Clone, Copy, Debug)]
pub struct Array<'a> {
    place: Place<'a>,
    format: Format,
    divisor: u32,
}

impl<'a> Array<'a> {
    fn new<T: Element>(place: Place<'a>, stride: usize) -> Self {
        let stride = u32::try_from(if stride == 0 { size_of::<T>() } else { stride }).unwrap_or(u32::MAX);
        Self { place, format: Format { stride, ..Format::tight(T::SIZE, T::TYPE) }, divisor: 0 }
    }

    /// The `T` that lies `offset` bytes into each of `vertices`; see [`std::mem::offset_of`].
    #[doc(alias = "glInterleavedArrays")]
    pub fn field<T: Element>(vertices: &'a [impl Pod], offset: usize) -> Self {
        let (bytes, stride) = (bytemuck::cast_slice::<_, u8>(vertices), vertices.first().map_or(0, size_of_val));
        Self::new::<T>(Place::Slice(bytes.get(offset..).unwrap_or_default()), stride)
    }

    /// The `T`s in `buffer` from byte `offset` on, `stride` bytes apart; 0 means tightly packed.
    pub fn in_buffer<T: Element>(buffer: Buffer, offset: usize, stride: usize) -> Self {
        Self::new::<T>(Place::Buffer(buffer, offset), stride)
    }

    /// Has integers stand for fractions of their range, as they always do in colours and normals.
    pub fn normalized(self) -> Self {
        Self { format: Format { normalized: true, ..self.format }, ..self }
    }

    /// Has integers stay integers, for an `int` or `uint` input of a shader. Other numbers are left as they are.
    #[doc(alias = "glVertexAttribIPointer")]
    pub fn integers(self) -> Self {
        let form = if matches!(self.format.ty, DataType::F32 | DataType::F64) { Form::Plain } else { Form::Integer };
        Self { format: Format { form, ..self.format }, ..self }
    }

    /// Has each element serve this many `instances` in turn, in place of one vertex. 0 undoes that.
    #[doc(alias = "glVertexAttribDivisor")]
    pub fn per_instances(self, instances: u32) -> Self {
        Self { divisor: instances, ..self }
    }
}

/// Indices: a slice, array or `Vec` of them converts into this.
#[derive(Clone, Copy, Debug)]
pub struct ElementList<'a> {
    place: Place<'a>,
    ty: DataType,
    count: usize,
}

impl ElementList<'_> {
    /// The `count` indices in `buffer` from byte `offset` on.
    pub fn in_buffer<T: Index>(buffer: Buffer, offset: usize, count: usize) -> Self {
        Self { place: Place::Buffer(buffer, offset), ty: T::TYPE, count }
    }
}

macro_rules! from_slices {
    ($([$($generics:tt)*] $slice:ty),*) => {$(
        impl<'a, T: Element, $($generics)*> From<&'a $slice> for Array<'a> {
            fn from(values: &'a $slice) -> Self {
                Self::new::<T>(Place::Slice(bytemuck::cast_slice(&values[..])), 0)
            }
        }

        impl<'a, T: Index, $($generics)*> From<&'a $slice> for ElementList<'a> {
            fn from(indices: &'a $slice) -> Self {
                Self { place: Place::Slice(bytemuck::cast_slice(&indices[..])), ty: T::TYPE, count: indices.len() }
            }
        }
    )*};
}
from_slices!([] [T], [] Vec<T>, [const N: usize] [T; N]);

/// The arrays of one draw. An attribute with no array takes its current value.
///
/// ```
/// # use gl_compat::{Arrays, Primitive};
/// # let mut gl = gl_compat::Headless::new(8, 8)?;
/// let corners = [[-1.0f32, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];
/// let colors = [[255u8, 0, 0]; 4];
/// gl.draw_elements(Primitive::Triangles, &Arrays::new(&corners).colors(&colors), &[0u8, 1, 2, 0, 2, 3]);
/// # gl.take_error()?;
/// # Ok::<(), gl_compat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Arrays<'a> {
    arrays: [Option<Array<'a>>; Attrib::COUNT],
    attribs: AttribSet,
    /// Reported by the draw.
    error: Option<&'static str>,
}

impl<'a> Arrays<'a> {
    /// Starts with the positions.
    #[doc(alias = "glVertexPointer", alias = "glEnableClientState")]
    pub fn new(positions: impl Into<Array<'a>>) -> Self {
        Self { arrays: [None; Attrib::COUNT], attribs: AttribSet::default(), error: None }
            .with(Some(Attrib::POSITION), positions.into())
    }

    fn with(mut self, attrib: Option<Attrib>, array: Array<'a>) -> Self {
        match attrib {
            Some(attrib) if array.format.stride <= i32::MAX as u32 => {
                self.arrays[attrib.index()] = Some(array);
                self.attribs.insert(attrib);
            }
            Some(_) => self.error = Some("an array's stride is too large"),
            None => self.error = Some("an array is for a texture unit or attribute that does not exist"),
        }
        self
    }

    /// Adds normals.
    #[doc(alias = "glNormalPointer")]
    pub fn normals(self, normals: impl Into<Array<'a>>) -> Self {
        self.with(Some(Attrib::NORMAL), normals.into().normalized())
    }

    /// Adds colours.
    #[doc(alias = "glColorPointer")]
    pub fn colors(self, colors: impl Into<Array<'a>>) -> Self {
        self.with(Some(Attrib::COLOR), colors.into().normalized())
    }

    /// Adds secondary colours.
    #[doc(alias = "glSecondaryColorPointer")]
    pub fn secondary_colors(self, colors: impl Into<Array<'a>>) -> Self {
        self.with(Some(Attrib::SECONDARY_COLOR), colors.into().normalized())
    }

    /// Adds texture coordinates for `unit`.
    #[doc(alias = "glTexCoordPointer", alias = "glClientActiveTexture")]
    pub fn tex_coords(self, unit: usize, coords: impl Into<Array<'a>>) -> Self {
        self.with((unit < TEXTURE_UNITS).then(|| Attrib::tex_coord(unit)), coords.into())
    }

    /// Adds fog coordinates.
    #[doc(alias = "glFogCoordPointer")]
    pub fn fog_coords(self, distances: impl Into<Array<'a>>) -> Self {
        self.with(Some(Attrib::FOG_COORD), distances.into())
    }

    /// Adds edge flags.
    #[doc(alias = "glEdgeFlagPointer")]
    pub fn edge_flags(self, flags: &'a [bool]) -> Self {
        self.with(Some(Attrib::EDGE_FLAG), bytemuck::cast_slice::<bool, u8>(flags).into())
    }

    /// Adds a generic attribute for shaders.
    #[doc(alias = "glVertexAttribPointer", alias = "glEnableVertexAttribArray")]
    pub fn attrib(self, index: usize, values: impl Into<Array<'a>>) -> Self {
        self.with((index < VERTEX_ATTRIBS).then(|| Attrib::generic(index)), values.into())
    }
}

/// [`Arrays`] with their buffers looked up.
struct Resolved<'a> {
    arrays: &'a Arrays<'a>,
    buffers: [Option<Arc<BufferObject>>; Attrib::COUNT],
}

impl<'a> Place<'a> {
    fn look_up(self, gl: &Context) -> Result<Option<Arc<BufferObject>>> {
        if let Self::Buffer(buffer, _) = self { gl.buffer_object(buffer).map(Some) } else { Ok(None) }
    }

    fn memory(self, object: Option<&'a BufferObject>) -> Memory<'a> {
        match (self, object) {
            (Self::Buffer(_, offset), Some(object)) => Memory::Buffer(object, offset.min(isize::MAX as usize)),
            (Self::Slice(bytes), _) => Memory::Slice(bytes),
            _ => Memory::Slice(&[]),
        }
    }
}

impl ArraySource for Resolved<'_> {
    fn attribs(&self) -> AttribSet {
        self.arrays.attribs
    }

    fn view(&self, attrib: Attrib) -> View<'_> {
        let array = self.arrays.arrays[attrib.index()].unwrap_or(Array::new::<Vec4>(Place::Slice(&[]), 0));
        View { memory: array.place.memory(self.buffers[attrib.index()].as_deref()), format: array.format }
    }

    fn has_divisors(&self) -> bool {
        self.attribs().iter().any(|attrib| self.divisor(attrib) != 0)
    }

    fn divisor(&self, attrib: Attrib) -> u32 {
        self.arrays.arrays[attrib.index()].map_or(0, |array| array.divisor)
    }
}

impl Context {
    fn with_arrays(&mut self, arrays: &Arrays, draw: impl FnOnce(&mut Self, &Resolved) -> Result) {
        let mut resolved = Resolved { arrays, buffers: Default::default() };
        let result = arrays.error.map_or(Ok(()), |cause| Err(Error::InvalidValue(cause))).and_then(|()| {
            for (array, buffer) in arrays.arrays.iter().zip(&mut resolved.buffers) {
                *buffer = array.map_or(Ok(None), |array| array.place.look_up(self))?;
            }
            draw(self, &resolved)
        });
        self.latch(result);
    }

    /// Draws the `vertices` of `arrays` in order.
    #[doc(alias = "glDrawArrays", alias = "glMultiDrawArrays")]
    pub fn draw_arrays(&mut self, primitive: Primitive, arrays: &Arrays, vertices: Range<usize>) {
        self.with_arrays(arrays, |gl, source| gl.draw_range(source, primitive, vertices.start, vertices.len()));
    }

    /// Draws the vertices of `arrays` that `indices` name.
    #[doc(alias = "glDrawElements", alias = "glDrawRangeElements", alias = "glMultiDrawElements")]
    pub fn draw_elements<'a>(&mut self, primitive: Primitive, arrays: &Arrays, indices: impl Into<ElementList<'a>>) {
        let ElementList { place, ty, count } = indices.into();
        self.with_arrays(arrays, |gl, source| {
            let buffer = place.look_up(gl)?;
            gl.draw_by_indices(source, primitive, place.memory(buffer.as_deref()), ty, count)
        });
    }

    /// As [`draw_arrays`](Self::draw_arrays), `instances` times in one draw. Each instance takes its own element of an
    /// array that is [`per_instances`](Array::per_instances), and a shader may read `gl_InstanceID`. No list can hold it.
    ///
    /// ```
    /// # use gl_compat::{Array, Arrays, Primitive};
    /// # let mut gl = gl_compat::Headless::new(8, 8)?;
    /// let program = gl.build_program(
    ///     "attribute vec2 shift; void main() { gl_Position = gl_Vertex + vec4(shift, 0.0, 0.0); }",
    ///     "void main() { gl_FragColor = vec4(1.0); }",
    /// )?;
    /// let shift = gl.attrib_location(program, "shift")?.expect("the shader reads it");
    /// let (corners, shifts) = ([[-1.0f32, -1.0], [0.0, -1.0], [0.0, 0.0], [-1.0, 0.0]], [[0.0f32, 0.0], [1.0, 1.0]]);
    /// let arrays = Arrays::new(&corners).attrib(shift, Array::from(&shifts).per_instances(1));
    /// gl.with_program(program, |gl| gl.draw_arrays_instanced(Primitive::Quads, &arrays, 0..4, 2));
    /// assert_eq!(gl.read_image()?.get_pixel(6, 1)[0], 255);
    /// # Ok::<(), gl_compat::Error>(())
    /// ```
    #[doc(alias = "glDrawArraysInstanced")]
    pub fn draw_arrays_instanced(
        &mut self,
        primitive: Primitive,
        arrays: &Arrays,
        vertices: Range<usize>,
        instances: u32,
    ) {
        self.with_arrays(arrays, |gl, source| {
            gl.draw_range_with(source, primitive, vertices.start, vertices.len(), instances)
        });
    }

    /// As [`draw_arrays_instanced`](Self::draw_arrays_instanced), for the vertices that `indices` name.
    #[doc(alias = "glDrawElementsInstanced")]
    pub fn draw_elements_instanced<'a>(
        &mut self,
        primitive: Primitive,
        arrays: &Arrays,
        indices: impl Into<ElementList<'a>>,
        instances: u32,
    ) {
        let (ElementList { place, ty, count }, extras) =
            (indices.into(), Extras { instances: Some(instances), base_vertex: 0 });
        self.with_arrays(arrays, |gl, source| {
            let buffer = place.look_up(gl)?;
            gl.draw_indices_with(source, primitive, (place.memory(buffer.as_deref()), ty, count), extras, None)
        });
    }

    /// Sets the current values from element `index` of `arrays`, and adds its vertex.
    #[doc(alias = "glArrayElement")]
    pub fn array_element(&mut self, arrays: &Arrays, index: usize) {
        self.with_arrays(arrays, |gl, source| gl.send_element(source, index));
    }
}
