//! The C program's vertex arrays: pointers kept between calls, and vertex array objects.

use crate::api::state_requests::value::{UNKNOWN_NAME, Value};
use crate::attrib::{Attrib, AttribSet};
use crate::error::require;
use crate::geometry::fetch::{Form, Format};
use crate::limits::{TEXTURE_UNITS, VERTEX_ATTRIBS};
use crate::objects::vertex_array::Array;
use crate::{Context, DataType, Error, Result, consts as gl};
use std::ffi::c_void;
use std::rc::Rc;

/// For each conventional array: its name, then the names of its size, type, stride, pointer and buffer binding. 0 marks
/// what it does not have.
const CONVENTIONAL: [(Attrib, [u32; 6]); 8] = [
    (
        Attrib::POSITION,
        [
            gl::VERTEX_ARRAY,
            gl::VERTEX_ARRAY_SIZE,
            gl::VERTEX_ARRAY_TYPE,
            gl::VERTEX_ARRAY_STRIDE,
            gl::VERTEX_ARRAY_POINTER,
            gl::VERTEX_ARRAY_BUFFER_BINDING,
        ],
    ),
    (
        Attrib::NORMAL,
        [
            gl::NORMAL_ARRAY,
            0,
            gl::NORMAL_ARRAY_TYPE,
            gl::NORMAL_ARRAY_STRIDE,
            gl::NORMAL_ARRAY_POINTER,
            gl::NORMAL_ARRAY_BUFFER_BINDING,
        ],
    ),
    (
        Attrib::COLOR,
        [
            gl::COLOR_ARRAY,
            gl::COLOR_ARRAY_SIZE,
            gl::COLOR_ARRAY_TYPE,
            gl::COLOR_ARRAY_STRIDE,
            gl::COLOR_ARRAY_POINTER,
            gl::COLOR_ARRAY_BUFFER_BINDING,
        ],
    ),
    (
        Attrib::tex_coord(0),
        [
            gl::TEXTURE_COORD_ARRAY,
            gl::TEXTURE_COORD_ARRAY_SIZE,
            gl::TEXTURE_COORD_ARRAY_TYPE,
            gl::TEXTURE_COORD_ARRAY_STRIDE,
            gl::TEXTURE_COORD_ARRAY_POINTER,
            gl::TEXTURE_COORD_ARRAY_BUFFER_BINDING,
        ],
    ),
    (
        Attrib::SECONDARY_COLOR,
        [
            gl::SECONDARY_COLOR_ARRAY,
            gl::SECONDARY_COLOR_ARRAY_SIZE,
            gl::SECONDARY_COLOR_ARRAY_TYPE,
            gl::SECONDARY_COLOR_ARRAY_STRIDE,
            gl::SECONDARY_COLOR_ARRAY_POINTER,
            gl::SECONDARY_COLOR_ARRAY_BUFFER_BINDING,
        ],
    ),
    (
        Attrib::FOG_COORD,
        [
            gl::FOG_COORD_ARRAY,
            0,
            gl::FOG_COORD_ARRAY_TYPE,
            gl::FOG_COORD_ARRAY_STRIDE,
            gl::FOG_COORD_ARRAY_POINTER,
            gl::FOG_COORD_ARRAY_BUFFER_BINDING,
        ],
    ),
    (
        Attrib::EDGE_FLAG,
        [
            gl::EDGE_FLAG_ARRAY,
            0,
            0,
            gl::EDGE_FLAG_ARRAY_STRIDE,
            gl::EDGE_FLAG_ARRAY_POINTER,
            gl::EDGE_FLAG_ARRAY_BUFFER_BINDING,
        ],
    ),
    (
        Attrib::COLOR_INDEX,
        [
            gl::INDEX_ARRAY,
            0,
            gl::INDEX_ARRAY_TYPE,
            gl::INDEX_ARRAY_STRIDE,
            gl::INDEX_ARRAY_POINTER,
            gl::INDEX_ARRAY_BUFFER_BINDING,
        ],
    ),
];
const GENERIC: [u32; 6] = [
    gl::VERTEX_ATTRIB_ARRAY_ENABLED,
    gl::VERTEX_ATTRIB_ARRAY_SIZE,
    gl::VERTEX_ATTRIB_ARRAY_TYPE,
    gl::VERTEX_ATTRIB_ARRAY_STRIDE,
    gl::VERTEX_ATTRIB_ARRAY_POINTER,
    gl::VERTEX_ATTRIB_ARRAY_BUFFER_BINDING,
];
const POINTER_COLUMN: usize = 4;

/// One of the arrays of a C program.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub enum ArrayName {
    /// Such as `GL_NORMAL_ARRAY`.
    Conventional(u32),
    Generic(usize),
}

/// Table 2.5 of OpenGL 3.3: the sizes and types that an array may have. Gives the form and the number of components.
#[inline]
fn check_format(attrib: Attrib, size: i32, ty: DataType, normalized: bool) -> Result<(Form, u8)> {
    use DataType::*;
    let (is_float, is_color) =
        (matches!(ty, F16 | F32 | F64), matches!(attrib, Attrib::COLOR | Attrib::SECONDARY_COLOR));
    let (is_signed, is_generic) = (is_float || matches!(ty, I16 | I32) || ty.is_packed(), attrib >= Attrib::generic(1));
    let (sizes, allowed) = match attrib {
        Attrib::POSITION => (2..=4, is_signed),
        Attrib::NORMAL => (3..=3, is_signed || ty == I8),
        Attrib::FOG_COORD => (1..=1, is_float),
        Attrib::COLOR_INDEX => (1..=1, matches!(ty, U8 | I16 | I32 | F32 | F64)),
        _ if is_color => (3..=4, ty != Fixed),
        _ => (1..=4, is_generic || is_signed),
    };
    require(allowed, Error::InvalidEnum("the array cannot have this type"))?;
    if size == gl::BGRA as i32 && (is_color || is_generic) {
        require(
            normalized && (ty == U8 || ty.is_packed()),
            Error::InvalidOperation("GL_BGRA is for fractions in bytes or packed"),
        )?;
        return Ok((Form::Bgra, 4));
    }
    require(sizes.contains(&size), Error::InvalidValue("the array cannot have this size"))?;
    require(
        !ty.is_packed() || size == 4 || attrib == Attrib::NORMAL,
        Error::InvalidOperation("a packed type has four components"),
    )?;
    Ok((Form::Plain, size as u8))
}

#[doc(hidden)]
impl Context {
    fn on_active_unit(&self, attrib: Attrib) -> Attrib {
        if attrib == Attrib::tex_coord(0) { Attrib::tex_coord(self.bindings.client.active_texture) } else { attrib }
    }

    #[inline]
    fn array_slot(&self, array: ArrayName) -> Result<Attrib> {
        match array {
            ArrayName::Conventional(name) => match CONVENTIONAL.iter().find(|(_, names)| names[0] == name) {
                Some(&(attrib, _)) => Ok(self.on_active_unit(attrib)),
                None => Err(Error::InvalidEnum("there is no such array")),
            },
            ArrayName::Generic(0) => Ok(Attrib::GENERIC_ZERO),
            ArrayName::Generic(index @ ..VERTEX_ATTRIBS) => Ok(Attrib::generic(index)),
            ArrayName::Generic(_) => Err(Error::InvalidValue("there is no such vertex attribute")),
        }
    }

    pub fn client_active_texture(&mut self, unit: usize) -> Result {
        require(unit < TEXTURE_UNITS, Error::InvalidEnum("there is no such texture coordinate set"))?;
        self.bindings.client.active_texture = unit;
        Ok(())
    }

    pub fn enable_array(&mut self, array: ArrayName, on: bool) -> Result {
        if let ArrayName::Conventional(gl::PRIMITIVE_RESTART_NV) = array {
            self.set_restarting(on);
            return Ok(());
        }
        let (slot, arrays) = (AttribSet::of(self.array_slot(array)?), Rc::make_mut(&mut self.bindings.client.arrays));
        arrays.enabled = if on { arrays.enabled.union(slot) } else { arrays.enabled.without(slot) };
        Ok(())
    }

    /// # Safety
    /// Unless an array buffer is bound, `pointer` is null or points to every element that a later draw uses.
    #[inline]
    pub unsafe fn array_pointer(
        &mut self,
        array: ArrayName,
        size: i32,
        ty: DataType,
        normalized: bool,
        stride: u32,
        pointer: *const c_void,
    ) -> Result {
        let attrib = self.array_slot(array)?;
        let (form, size) = check_format(attrib, size, ty, normalized)?;
        self.point_array(attrib, Format { normalized, form, ..Format::tight(size, ty) }, stride, pointer)
    }

    /// # Safety
    /// As for [`Self::array_pointer`].
    pub unsafe fn integer_array_pointer(
        &mut self,
        index: usize,
        size: i32,
        ty: DataType,
        stride: u32,
        pointer: *const c_void,
    ) -> Result {
        use DataType::*;
        let attrib = self.array_slot(ArrayName::Generic(index))?;
        require(matches!(ty, I8 | U8 | I16 | U16 | I32 | U32), Error::InvalidEnum("the type is not one of integers"))?;
        require((1..=4).contains(&size), Error::InvalidValue("the array cannot have this size"))?;
        self.point_array(attrib, Format { form: Form::Integer, ..Format::tight(size as u8, ty) }, stride, pointer)
    }

    #[inline]
    fn point_array(&mut self, attrib: Attrib, tight: Format, stride: u32, pointer: *const c_void) -> Result {
        let (buffer, format) =
            (self.bindings.client.array_buffer.clone(), if stride == 0 { tight } else { Format { stride, ..tight } });
        let has_storage = buffer.is_some() || pointer.is_null() || self.bindings.client.vertex_array == 0;
        require(has_storage, Error::InvalidOperation("the arrays of a vertex array object must be in buffers"))?;
        Rc::make_mut(&mut self.bindings.client.arrays).arrays[attrib.index()] =
            Array { format, given_stride: stride, pointer: pointer.expose_provenance(), buffer };
        Ok(())
    }

    /// # Safety
    /// As for [`Self::array_pointer`].
    pub unsafe fn interleaved_arrays(&mut self, format: u32, stride: u32, pointer: *const c_void) -> Result {
        use DataType::{F32, U8};
        // Table 2.5: the sizes of the coordinates, the colour with its type, the normal and the position.
        let (coords, color, normal, position) = match format {
            gl::V2F => (0, (0, F32), 0, 2),
            gl::V3F => (0, (0, F32), 0, 3),
            gl::C4UB_V2F => (0, (4, U8), 0, 2),
            gl::C4UB_V3F => (0, (4, U8), 0, 3),
            gl::C3F_V3F => (0, (3, F32), 0, 3),
            gl::N3F_V3F => (0, (0, F32), 3, 3),
            gl::C4F_N3F_V3F => (0, (4, F32), 3, 3),
            gl::T2F_V3F => (2, (0, F32), 0, 3),
            gl::T4F_V4F => (4, (0, F32), 0, 4),
            gl::T2F_C4UB_V3F => (2, (4, U8), 0, 3),
            gl::T2F_C3F_V3F => (2, (3, F32), 0, 3),
            gl::T2F_N3F_V3F => (2, (0, F32), 3, 3),
            gl::T2F_C4F_N3F_V3F => (2, (4, F32), 3, 3),
            gl::T4F_C4F_N3F_V4F => (4, (4, F32), 3, 4),
            _ => return Err(Error::InvalidEnum("there is no such interleaved format")),
        };
        let parts = [
            (gl::TEXTURE_COORD_ARRAY, (coords, F32)),
            (gl::COLOR_ARRAY, color),
            (gl::NORMAL_ARRAY, (normal, F32)),
            (gl::VERTEX_ARRAY, (position, F32)),
        ];
        let bytes = |(size, ty): (usize, DataType)| size * ty.bytes();
        let stride = if stride == 0 { parts.iter().map(|(_, part)| bytes(*part) as u32).sum() } else { stride };
        let mut next = pointer;
        for (name, (size, ty)) in parts {
            if size > 0 {
                let normalized = matches!(name, gl::COLOR_ARRAY | gl::NORMAL_ARRAY);
                // SAFETY: the caller's promise.
                unsafe {
                    self.array_pointer(ArrayName::Conventional(name), size as i32, ty, normalized, stride, next)
                }?;
            }
            self.enable_array(ArrayName::Conventional(name), size > 0)?;
            next = next.wrapping_byte_add(bytes((size, ty)));
        }
        [gl::EDGE_FLAG_ARRAY, gl::INDEX_ARRAY, gl::SECONDARY_COLOR_ARRAY, gl::FOG_COORD_ARRAY]
            .into_iter()
            .try_for_each(|name| self.enable_array(ArrayName::Conventional(name), false))
    }

    pub fn attrib_divisor(&mut self, index: usize, divisor: u32) -> Result {
        let (attrib, arrays) =
            (self.array_slot(ArrayName::Generic(index))?, Rc::make_mut(&mut self.bindings.client.arrays));
        arrays.divisors[attrib.index()] = divisor;
        arrays.instanced = AttribSet(u32::MAX).iter().filter(|attrib| arrays.divisors[attrib.index()] != 0).collect();
        Ok(())
    }

    /// A count of 0 unlocks.
    pub fn lock_arrays(&mut self, first: u32, count: u32) -> Result {
        require(
            (count == 0) != (self.bindings.client.locked[1] == 0),
            Error::InvalidOperation("locking and unlocking arrays must alternate"),
        )?;
        self.bindings.client.locked = [first, count];
        Ok(())
    }

    pub fn gen_vertex_array(&mut self) -> Result<u32> {
        self.bindings.vertex_arrays.generate(1)
    }

    pub fn bind_vertex_array(&mut self, name: u32) -> Result {
        require(
            name == 0 || self.bindings.vertex_arrays.is_used(name),
            Error::InvalidOperation("the vertex array object was not generated"),
        )?;
        if name != self.bindings.client.vertex_array {
            let arrays = self.bindings.vertex_arrays.get_or_create(name, || Ok(Rc::default()))?;
            let unbound = std::mem::replace(&mut self.bindings.client.arrays, arrays);
            self.bindings
                .vertex_arrays
                .insert(std::mem::replace(&mut self.bindings.client.vertex_array, name), unbound);
        }
        Ok(())
    }

    pub fn delete_vertex_array(&mut self, name: u32) -> Result {
        if name != 0 {
            if name == self.bindings.client.vertex_array {
                self.bind_vertex_array(0)?;
            }
            self.bindings.vertex_arrays.remove(name);
        }
        Ok(())
    }

    pub fn is_vertex_array(&self, name: u32) -> bool {
        name != 0 && self.bindings.vertex_arrays.get(name).is_some()
    }

    fn array_column(&self, attrib: Attrib, column: usize) -> Option<Value> {
        let array = &self.bindings.client.arrays.arrays[attrib.index()];
        Some(match column {
            0 => self.bindings.client.arrays.enabled.contains(attrib).into(),
            1 if array.format.form == Form::Bgra => gl::BGRA.into(),
            1 => u32::from(array.format.size).into(),
            2 => array.format.ty.into(),
            3 => array.given_stride.into(),
            POINTER_COLUMN => return None,
            _ => array.buffer.as_ref().map_or(0, |buffer| buffer.name).into(),
        })
    }

    /// The `glGet` and `glIsEnabled` state of the conventional arrays.
    pub fn array_query(&self, name: u32) -> Option<Value> {
        let column = |names: &[u32; 6]| names.iter().position(|&own| own == name && name != 0);
        CONVENTIONAL.iter().find_map(|(attrib, names)| self.array_column(self.on_active_unit(*attrib), column(names)?))
    }

    pub fn is_array_enabled(&self, name: u32) -> Result<bool> {
        if name == gl::PRIMITIVE_RESTART_NV {
            return Ok(self.is_enabled(crate::Cap::PrimitiveRestart));
        }
        Ok(self.bindings.client.arrays.enabled.contains(self.array_slot(ArrayName::Conventional(name))?))
    }

    pub fn get_pointer(&self, name: u32) -> Result<*mut c_void> {
        let address = match (name, CONVENTIONAL.iter().find(|(_, names)| names[POINTER_COLUMN] == name)) {
            (_, Some(&(attrib, _))) => self.bindings.client.arrays.arrays[self.on_active_unit(attrib).index()].pointer,
            (gl::SELECTION_BUFFER_POINTER, _) => self.pipeline.render.select_buffer.unwrap_or(0),
            (gl::DEBUG_CALLBACK_FUNCTION, _) => self.diagnostics.debug.callback.map_or(0, |function| function as usize),
            (gl::DEBUG_CALLBACK_USER_PARAM, _) => self.diagnostics.debug.user_parameter,
            (gl::FEEDBACK_BUFFER_POINTER, _) => self.pipeline.render.feedback_buffer.unwrap_or(0),
            _ => return Err(UNKNOWN_NAME),
        };
        Ok(std::ptr::with_exposed_provenance_mut(address))
    }

    pub fn get_vertex_attrib(&self, index: usize, name: u32) -> Result<Value> {
        let attrib = self.array_slot(ArrayName::Generic(index))?;
        match name {
            gl::CURRENT_VERTEX_ATTRIB if index == 0 => Err(Error::InvalidOperation("attribute 0 has no current value")),
            gl::CURRENT_VERTEX_ATTRIB => Ok(self.current(attrib).into()),
            gl::VERTEX_ATTRIB_ARRAY_DIVISOR => Ok(self.bindings.client.arrays.divisors[attrib.index()].into()),
            gl::VERTEX_ATTRIB_ARRAY_INTEGER => {
                Ok((self.bindings.client.arrays.arrays[attrib.index()].format.form == Form::Integer).into())
            }
            gl::VERTEX_ATTRIB_ARRAY_NORMALIZED => {
                Ok(self.bindings.client.arrays.arrays[attrib.index()].format.normalized.into())
            }
            _ => GENERIC
                .iter()
                .position(|&own| own == name)
                .and_then(|column| self.array_column(attrib, column))
                .ok_or(UNKNOWN_NAME),
        }
    }

    /// `glGetVertexAttribIiv`, for which the current value is integers.
    pub fn get_integer_attrib(&self, index: usize, name: u32) -> Result<Value> {
        let value = self.get_vertex_attrib(index, name)?;
        let bits = || bytemuck::cast::<_, [i32; 4]>(self.current(Attrib::generic(index))).into();
        Ok(if name == gl::CURRENT_VERTEX_ATTRIB { bits() } else { value })
    }

    pub fn get_vertex_attrib_pointer(&self, index: usize, name: u32) -> Result<*mut c_void> {
        let attrib = self.array_slot(ArrayName::Generic(index))?;
        require(name == GENERIC[POINTER_COLUMN], UNKNOWN_NAME)?;
        Ok(std::ptr::with_exposed_provenance_mut(self.bindings.client.arrays.arrays[attrib.index()].pointer))
    }
}
