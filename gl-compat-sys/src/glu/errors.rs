//! GLU's error codes.

use gl_compat::{Error, Result};

pub const INVALID_ENUM: u32 = 100_900;
pub const INVALID_VALUE: u32 = 100_901;
pub const OUT_OF_MEMORY: u32 = 100_902;
pub const INCOMPATIBLE_GL_VERSION: u32 = 100_903;
pub const INVALID_OPERATION: u32 = 100_904;

pub const MISSING_BEGIN_POLYGON: u32 = 100_151;
pub const MISSING_BEGIN_CONTOUR: u32 = 100_152;
pub const MISSING_END_POLYGON: u32 = 100_153;
pub const MISSING_END_CONTOUR: u32 = 100_154;
pub const COORD_TOO_LARGE: u32 = 100_155;
pub const NEED_COMBINE_CALLBACK: u32 = 100_156;

pub const FIRST_NURBS_ERROR: u32 = 100_251;
pub const LAST_NURBS_ERROR: u32 = 100_287;

pub fn code(error: &Error) -> u32 {
    match error {
        Error::InvalidEnum(_) => INVALID_ENUM,
        Error::InvalidValue(_) => INVALID_VALUE,
        Error::OutOfMemory => OUT_OF_MEMORY,
        _ => INVALID_OPERATION,
    }
}

/// The value of a function that returns 0 or an error code.
pub fn status(body: impl FnOnce() -> Result) -> i32 {
    body().map_or_else(|error| code(&error).cast_signed(), |()| 0)
}
