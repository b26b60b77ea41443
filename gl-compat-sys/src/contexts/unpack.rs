//! Handing images of the shim's own to the emulation, whatever unpack state the program has set.

use crate::gl::entry_points as gl;
use gl_compat::consts;

const TIGHT_ROWS: [(u32, i32); 6] = [
    (consts::UNPACK_ALIGNMENT, 1),
    (consts::UNPACK_LSB_FIRST, 0),
    (consts::UNPACK_SWAP_BYTES, 0),
    (consts::UNPACK_ROW_LENGTH, 0),
    (consts::UNPACK_SKIP_ROWS, 0),
    (consts::UNPACK_SKIP_PIXELS, 0),
];

/// # Safety
/// The state that `name` names has one value.
pub unsafe fn integer(name: u32) -> i32 {
    let mut value = 0;
    // SAFETY: the caller's promise.
    unsafe { gl::glGetIntegerv(name, &mut value) };
    value
}

/// Runs `upload` with images read from memory in rows with no padding. The client attribute stack may be full.
pub fn with_tight_rows(upload: impl FnOnce()) {
    // SAFETY: each of these takes or gives one value.
    unsafe {
        let saved = TIGHT_ROWS.map(|(name, _)| (name, integer(name)));
        let buffer = integer(consts::PIXEL_UNPACK_BUFFER_BINDING);
        gl::glBindBuffer(consts::PIXEL_UNPACK_BUFFER, 0);
        TIGHT_ROWS.into_iter().for_each(|(name, value)| gl::glPixelStorei(name, value));
        upload();
        saved.into_iter().for_each(|(name, value)| gl::glPixelStorei(name, value));
        gl::glBindBuffer(consts::PIXEL_UNPACK_BUFFER, buffer as u32);
    }
}
