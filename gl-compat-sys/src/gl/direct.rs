//! The selectors of `EXT_direct_state_access`, and the few of its calls that are not another call in disguise.

use super::{textures, unit};
use gl_compat::raw::{ArrayName, Selector, UNKNOWN_NAME, Value};
use gl_compat::*;
use std::ffi::c_void;

/// The binding that stands in for a named buffer.
pub const SCRATCH: u32 = consts::COPY_WRITE_BUFFER;

/// Makes a call that display lists record.
pub fn command(gl: &mut Context, selector: Selector, mut call: impl FnMut(&mut Context) -> Result) -> Result {
    gl.command_on(selector, &mut call)
}

/// Makes a call that they do not.
pub fn now<T>(gl: &mut Context, selector: Selector, mut call: impl FnMut(&mut Context) -> Result<T>) -> Result<T> {
    let mut value = None;
    gl.call_on(selector, &mut |gl| call(gl).map(|given| value = Some(given)))?;
    value.ok_or(UNKNOWN_NAME)
}

/// Makes a call on a vertex array object, with a buffer as the source of its arrays.
pub fn on_arrays(gl: &mut Context, name: u32, buffer: Buffer, mut call: impl FnMut(&mut Context) -> Result) -> Result {
    now(gl, Selector::VertexArray(name), |gl| now(gl, Selector::Buffer(BufferTarget::Array, buffer), &mut call))
}

pub fn matrix(mode: u32) -> Result<Selector> {
    match mode {
        consts::TEXTURE0..=consts::TEXTURE31 => Ok(Selector::TextureMatrix(unit(mode))),
        _ => MatrixMode::from_gl(mode).map(Selector::Matrix),
    }
}

/// `target` may be a face or, for texture 0, a proxy.
pub fn texture(texture: Texture, target: u32) -> Result<Selector> {
    match TextureTarget::from_gl(target)
        .map_or_else(|_| textures::image_target(target), |kind| Ok((kind.faces()[0], false)))?
    {
        (image, false) => Ok(Selector::Texture(image.texture_target(), texture)),
        _ if texture == Texture::NONE => Ok(Selector::Nothing),
        _ => Err(Error::InvalidOperation("a proxy belongs to no texture")),
    }
}

pub fn active(name: u32) -> Selector {
    Selector::Unit(unit(name))
}

pub fn buffer(buffer: Buffer) -> Selector {
    Selector::Buffer(BufferTarget::CopyWrite, buffer)
}

/// For the calls that take `GL_TEXTURE_COORD_ARRAY`, or its pointer, and the number of a unit.
pub fn coord_set(name: u32, only: u32, index: usize) -> Result<Selector> {
    super::expect(name, only)?;
    match index {
        ..limits::TEXTURE_UNITS => Ok(Selector::ClientUnit(index)),
        _ => Err(Error::InvalidValue("there is no such texture coordinate set")),
    }
}

/// `glIsEnabledi`.
pub fn is_enabled(gl: &mut Context, name: u32, index: usize) -> Result<bool> {
    if name != consts::TEXTURE_COORD_ARRAY {
        Cap::from_gl(name)?;
    }
    Ok(gl.query_indexed(name, index)?.doubles() != [0.0])
}

/// `glEnableVertexArrayEXT`, for which `GL_TEXTUREi` names that unit's coordinates.
pub fn enable_array(gl: &mut Context, array: u32, on: bool) -> Result {
    let (selector, array) = match array {
        consts::TEXTURE0..=consts::TEXTURE31 => (Selector::ClientUnit(unit(array)), consts::TEXTURE_COORD_ARRAY),
        _ => (Selector::Nothing, array),
    };
    now(gl, selector, |gl| gl.enable_array(ArrayName::Conventional(array), on))
}

/// `glGetVertexArrayIntegervEXT`.
pub fn array_state(gl: &mut Context, name: u32) -> Result<Value> {
    match name {
        consts::CLIENT_ACTIVE_TEXTURE | consts::ARRAY_BUFFER_BINDING | consts::ELEMENT_ARRAY_BUFFER_BINDING => {
            gl.query(name)
        }
        // The low bits of a pointer, as the extension has it.
        _ => gl.array_query(name).map_or_else(|| Ok((gl.get_pointer(name)?.addr() as u32).into()), Ok),
    }
}

/// `glGetVertexArrayIntegeri_vEXT`.
pub fn indexed_array_state(gl: &mut Context, index: usize, name: u32) -> Result<Value> {
    match name {
        consts::TEXTURE_COORD_ARRAY
        | consts::TEXTURE_COORD_ARRAY_SIZE..=consts::TEXTURE_COORD_ARRAY_STRIDE
        | consts::TEXTURE_COORD_ARRAY_BUFFER_BINDING => gl.query_indexed(name, index),
        _ => gl.get_vertex_attrib(index, name),
    }
}

/// `glGetVertexArrayPointeri_vEXT` and `glGetPointerIndexedvEXT`.
pub fn indexed_pointer(gl: &mut Context, index: usize, name: u32) -> Result<*mut c_void> {
    match name {
        consts::VERTEX_ATTRIB_ARRAY_POINTER => gl.get_vertex_attrib_pointer(index, name),
        _ => now(gl, coord_set(name, consts::TEXTURE_COORD_ARRAY_POINTER, index)?, |gl| gl.get_pointer(name)),
    }
}

/// `glGetFramebufferParameterivEXT`.
pub fn framebuffer_state(gl: &mut Context, name: u32) -> Result<Value> {
    match name {
        consts::DRAW_BUFFER | consts::READ_BUFFER | consts::DRAW_BUFFER0..=consts::DRAW_BUFFER15 => gl.query(name),
        _ => Err(UNKNOWN_NAME),
    }
}
