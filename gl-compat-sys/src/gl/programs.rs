//! The strings and arrays of the shader calls.

use super::{put, put_all, slice};
use bytemuck::Pod;
use gl_compat::shaders::glsl::{Scalar, Shape};
use gl_compat::*;
use std::borrow::Cow;
use std::ffi::{CStr, c_char};

/// # Safety
/// `text` is null or a C string.
pub unsafe fn name<'a>(text: *const c_char) -> Option<Cow<'a, str>> {
    // SAFETY: the caller's promise.
    (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) }.to_string_lossy())
}

/// The strings of `glShaderSource` as one.
///
/// # Safety
/// As for that call.
pub unsafe fn joined(count: usize, strings: *const *const c_char, lengths: *const i32) -> Result<Vec<u8>> {
    if strings.is_null() {
        return Err(Error::InvalidValue("the array of strings is null"));
    }
    // SAFETY: the caller's promise.
    if unsafe { slice(strings, count) }.iter().any(|string| string.is_null()) {
        return Err(Error::InvalidOperation("one of the strings is null"));
    }
    let mut source = Vec::new();
    // SAFETY: the caller's promise.
    unsafe {
        for (index, &string) in slice(strings, count).iter().enumerate() {
            let bytes = match slice(lengths, count).get(index).and_then(|&length| usize::try_from(length).ok()) {
                Some(length) => slice(string.cast::<u8>(), length),
                None => CStr::from_ptr(string).to_bytes(),
            };
            // A length often takes in the string's terminator, which must not cut off the strings after it.
            let bytes = bytes.split(|&byte| byte == 0).next().unwrap_or_default();
            source.try_reserve(bytes.len())?;
            source.extend_from_slice(bytes);
        }
    }
    Ok(source)
}

/// # Safety
/// `names` is null or points to `count` C strings.
pub unsafe fn names(count: usize, names: *const *const c_char) -> Vec<String> {
    // SAFETY: the caller's promise.
    unsafe { slice(names, count).iter().map(|&text| name(text).unwrap_or_default().into_owned()).collect() }
}

/// `glGetShaderPrecisionFormat`: every precision is that of 32 bits.
pub fn precision(kind: ShaderKind, ty: u32) -> Result<([i32; 2], i32)> {
    match ty {
        consts::LOW_FLOAT..=consts::HIGH_FLOAT if kind != ShaderKind::Geometry => Ok(([127, 127], 23)),
        consts::LOW_INT..=consts::HIGH_INT if kind != ShaderKind::Geometry => Ok(([31, 30], 0)),
        _ => Err(Error::InvalidEnum("there is no such kind of shader or precision")),
    }
}

pub fn expect_shader(gl: &Context, name: u32) -> Result {
    gl.get_shader_source(Shader::from_name(name)).map(drop)
}

pub fn expect_program(gl: &Context, name: u32) -> Result {
    gl.attached_shaders(Program::from_name(name)).map(drop)
}

/// Writes as much of `text` as fits with a terminator, and its length without.
///
/// # Safety
/// `out` is null or has `room` bytes; `length` is null or writable.
pub unsafe fn give_text(text: impl AsRef<[u8]>, room: usize, length: *mut i32, out: *mut c_char) {
    let text = &text.as_ref()[..text.as_ref().len().min(room.saturating_sub(1))];
    // SAFETY: the caller's promise.
    unsafe {
        put_all(out.cast::<u8>(), text.iter().copied().chain([0]).take(room));
        put(length, text.len() as i32);
    }
}

/// # Safety
/// `out` is null or has room for `room` names; `count` is null or writable.
pub unsafe fn give_names(names: &[u32], room: usize, count: *mut i32, out: *mut u32) {
    // SAFETY: the caller's promise.
    unsafe {
        put_all(out, names.iter().copied().take(room));
        put(count, names.len().min(room) as i32);
    }
}

/// # Safety
/// As for `glGetActiveUniform`.
pub unsafe fn give_variable(
    variables: Vec<ActiveVariable>,
    index: usize,
    room: usize,
    length: *mut i32,
    size: *mut i32,
    ty: *mut u32,
    name: *mut c_char,
) -> Result {
    let variable =
        variables.get(index).ok_or(Error::InvalidValue("the program does not have this many active variables"))?;
    // SAFETY: the caller's promise.
    unsafe {
        give_text(&variable.name, room, length, name);
        put(size, variable.size as i32);
        put(ty, variable.gl_type);
    }
    Ok(())
}

/// What `glUniform*` takes.
pub trait Component: Pod {
    const SCALAR: Scalar;
}

impl Component for f32 {
    const SCALAR: Scalar = Scalar::Float;
}

impl Component for i32 {
    const SCALAR: Scalar = Scalar::Int;
}

impl Component for u32 {
    const SCALAR: Scalar = Scalar::Uint;
}

#[inline]
pub fn uniform<T: Component>(
    gl: &mut Context,
    location: UniformLocation,
    [columns, rows]: [u8; 2],
    transpose: bool,
    values: &[T],
) {
    let result =
        gl.uniform_bits(location, Shape { scalar: T::SCALAR, columns, rows }, transpose, bytemuck::cast_slice(values));
    gl.latch(result);
}

/// # Safety
/// `values` is null or points to `count` values of this shape.
#[inline]
pub unsafe fn uniform_array<T: Component>(
    gl: &mut Context,
    location: UniformLocation,
    shape: [u8; 2],
    transpose: bool,
    count: usize,
    values: *const T,
) {
    // SAFETY: the caller's promise.
    uniform(gl, location, shape, transpose, unsafe { slice(values, count * usize::from(shape[0] * shape[1])) });
}

pub fn stage(target: u32) -> Result<ShaderKind> {
    match target {
        consts::VERTEX_PROGRAM_ARB => Ok(ShaderKind::Vertex),
        consts::FRAGMENT_PROGRAM_ARB => Ok(ShaderKind::Fragment),
        _ => Err(Error::InvalidEnum("the value is not a kind of assembly program")),
    }
}
