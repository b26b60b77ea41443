//! The strings and arrays of `KHR_debug`.

use super::programs::give_text;
use super::{put, slice};
use gl_compat::raw::DebugCallback;
use gl_compat::{Context, Error, Result};
use std::ffi::{CStr, c_char, c_void};

/// # Safety
/// `function` is null or a `GLDEBUGPROC`.
pub unsafe fn callback(function: *mut c_void) -> Option<DebugCallback> {
    // SAFETY: the caller's promise.
    unsafe { std::mem::transmute::<*mut c_void, Option<DebugCallback>>(function) }
}

/// # Safety
/// `text` is null, has `length` bytes, or with a negative length is a C string.
pub unsafe fn text(text: *const c_char, length: i32) -> Vec<u8> {
    // SAFETY: the caller's promise.
    unsafe {
        match usize::try_from(length) {
            Err(_) if !text.is_null() => CStr::from_ptr(text).to_bytes().to_vec(),
            length => slice(text.cast::<u8>(), length.unwrap_or(0)).to_vec(),
        }
    }
}

/// With nowhere to put the label, gives its whole length.
///
/// # Safety
/// As for `glGetObjectLabel`.
pub unsafe fn give_label(label: &[u8], room: usize, length: *mut i32, out: *mut c_char) {
    // SAFETY: the caller's promise.
    unsafe {
        if out.is_null() || room == 0 { put(length, label.len() as i32) } else { give_text(label, room, length, out) }
    }
}

/// `fields` are the arrays of sources, types, ids and severities.
///
/// # Safety
/// As for `glGetDebugMessageLog`.
pub unsafe fn give_log(
    gl: &mut Context,
    most: u32,
    room: i32,
    fields: [*mut u32; 4],
    lengths: *mut i32,
    mut out: *mut c_char,
) -> Result<u32> {
    let mut room = if out.is_null() {
        usize::MAX
    } else {
        room.try_into().map_err(|_| Error::InvalidValue("the size is negative"))?
    };
    for given in 0..most {
        let Some(message) = gl.next_debug_message(room) else { return Ok(given) };
        let (length, values) = (message.text.len() + 1, [message.source, message.ty, message.id, message.severity]);
        let arrays = fields.into_iter().zip(values).chain([(lengths.cast(), length as u32)]);
        // SAFETY: the caller's promise.
        unsafe {
            arrays
                .filter(|(array, _)| !array.is_null())
                .for_each(|(array, value)| put(array.add(given as usize), value));
            if !out.is_null() {
                give_text(message.text, room, std::ptr::null_mut(), out);
                (out, room) = (out.add(length), room - length);
            }
        }
    }
    Ok(most)
}
