//! Calls that draw several things at once.

use super::slice;
use gl_compat::raw::Extras;
use gl_compat::{Context, DataType, Error, Primitive, Result, consts};
use std::ffi::c_void;

const NEGATIVE: Error = Error::InvalidValue("a count or an index is negative");

pub fn check_range(start: u32, end: u32) -> Result {
    if end < start { Err(Error::InvalidValue("the range ends before it starts")) } else { Ok(()) }
}

fn check_not_negative(numbers: &[i32]) -> Result {
    if numbers.iter().any(|&number| number < 0) { Err(NEGATIVE) } else { Ok(()) }
}

pub fn multi_draw_arrays(gl: &mut Context, primitive: Primitive, firsts: &[i32], counts: &[i32]) -> Result {
    gl.check_outside_begin()?;
    check_not_negative(firsts).and(check_not_negative(counts))?;
    firsts
        .iter()
        .zip(counts)
        .try_for_each(|(&first, &count)| gl.draw_client_arrays(primitive, first as usize, count as usize))
}

/// # Safety
/// Each of `indices` is as `glDrawElements` takes it.
pub unsafe fn multi_draw_elements(
    gl: &mut Context,
    primitive: Primitive,
    counts: &[i32],
    ty: DataType,
    indices: &[*const c_void],
    base_vertices: &[i32],
) -> Result {
    gl.check_outside_begin()?;
    check_not_negative(counts)?;
    for (draw, (&count, &indices)) in counts.iter().zip(indices).enumerate() {
        // SAFETY: the caller's promise.
        unsafe {
            match base_vertices.get(draw) {
                Some(&base) => gl.draw_client_elements_with(primitive, count as usize, ty, indices, from(base))?,
                None => gl.draw_client_elements(primitive, count as usize, ty, indices)?,
            }
        }
    }
    Ok(())
}

pub fn from(base_vertex: i32) -> Extras {
    Extras { base_vertex, ..Extras::NONE }
}

/// The first `N` components of a `glVertexP*` word.
pub fn packed<const N: usize>(ty: u32, normalized: bool, [word]: [u32; 1]) -> Result<[f32; N]> {
    match ty {
        consts::INT_2_10_10_10_REV | consts::UNSIGNED_INT_2_10_10_10_REV => {
            let all = gl_compat::raw::unpack_word(word, ty == consts::INT_2_10_10_10_REV, normalized);
            Ok(std::array::from_fn(|axis| all[axis]))
        }
        _ => Err(Error::InvalidEnum("the type is not a packed one")),
    }
}

/// An attribute of integers, whose bits stand where floats would.
pub fn integers<T: Into<i64> + Copy, const N: usize>(values: [T; N]) -> [f32; 4] {
    std::array::from_fn(|axis| {
        f32::from_bits(values.get(axis).map_or((axis == 3).into(), |&value| value.into() as u32))
    })
}

/// The access of `glMapBuffer` as that of `glMapBufferRange`.
pub fn access_bits(access: u32) -> Result<u32> {
    match access {
        consts::READ_ONLY => Ok(consts::MAP_READ_BIT),
        consts::WRITE_ONLY => Ok(consts::MAP_WRITE_BIT),
        consts::READ_WRITE => Ok(consts::MAP_READ_BIT | consts::MAP_WRITE_BIT),
        _ => Err(Error::InvalidEnum("the value is not a way to access a buffer")),
    }
}

/// # Safety
/// `lists` is null or points to `count` values of type `ty`.
pub unsafe fn call_lists(gl: &mut Context, count: i32, ty: u32, lists: *const c_void) {
    unsafe fn call<const N: usize>(
        gl: &mut Context,
        count: i32,
        lists: *const c_void,
        offset: impl Fn([u8; N]) -> u32,
    ) {
        match usize::try_from(count) {
            Ok(count) => {
                // SAFETY: the caller's promise.
                let names = unsafe { slice(lists.cast::<[u8; N]>(), count) };
                gl.call_lists(names.iter().map(|&bytes| offset(bytes)));
            }
            Err(_) => gl.fail_anywhere(NEGATIVE),
        }
    }
    // SAFETY: the caller's promise.
    unsafe {
        match ty {
            consts::BYTE => call(gl, count, lists, |bytes| i8::from_ne_bytes(bytes) as u32),
            consts::UNSIGNED_BYTE => call(gl, count, lists, |[byte]| byte.into()),
            consts::SHORT => call(gl, count, lists, |bytes| i16::from_ne_bytes(bytes) as u32),
            consts::UNSIGNED_SHORT => call(gl, count, lists, |bytes| u16::from_ne_bytes(bytes).into()),
            consts::INT | consts::UNSIGNED_INT => call(gl, count, lists, u32::from_ne_bytes),
            consts::FLOAT => call(gl, count, lists, |bytes| f32::from_ne_bytes(bytes) as i64 as u32),
            consts::GL_2_BYTES => call(gl, count, lists, |bytes| u16::from_be_bytes(bytes).into()),
            consts::GL_3_BYTES => {
                call(gl, count, lists, |[high, middle, low]| u32::from_be_bytes([0, high, middle, low]))
            }
            consts::GL_4_BYTES => call(gl, count, lists, u32::from_be_bytes),
            _ => gl.fail_anywhere(Error::InvalidEnum("the value is not a type of list offsets")),
        }
    }
}
