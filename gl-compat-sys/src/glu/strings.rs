//! GLU's version, extensions and error messages.

use super::{errors, nurbs};
use gl_compat::consts as gl;
use std::ffi::{CStr, c_char};
use std::ptr;

const VERSION: u32 = 100_800;
const EXTENSIONS: u32 = 100_801;

fn message(error: u32) -> Option<&'static CStr> {
    Some(match error {
        gl::NO_ERROR => c"no error",
        gl::INVALID_ENUM | errors::INVALID_ENUM => c"invalid enumerant",
        gl::INVALID_VALUE | errors::INVALID_VALUE => c"invalid value",
        gl::INVALID_OPERATION | errors::INVALID_OPERATION => c"invalid operation",
        gl::STACK_OVERFLOW => c"stack overflow",
        gl::STACK_UNDERFLOW => c"stack underflow",
        gl::OUT_OF_MEMORY | errors::OUT_OF_MEMORY => c"out of memory",
        gl::TABLE_TOO_LARGE => c"table too large",
        gl::INVALID_FRAMEBUFFER_OPERATION => c"invalid framebuffer operation",
        errors::INCOMPATIBLE_GL_VERSION => c"incompatible OpenGL version",
        errors::MISSING_BEGIN_POLYGON => c"gluTessBeginPolygon was not called",
        errors::MISSING_BEGIN_CONTOUR => c"gluTessBeginContour was not called",
        errors::MISSING_END_POLYGON => c"gluTessEndPolygon was not called",
        errors::MISSING_END_CONTOUR => c"gluTessEndContour was not called",
        errors::COORD_TOO_LARGE => c"a coordinate is too large to tessellate",
        errors::NEED_COMBINE_CALLBACK => c"edges cross, and no combine callback gave a vertex",
        errors::FIRST_NURBS_ERROR..=errors::LAST_NURBS_ERROR => nurbs::error_message(error).unwrap_or(c"NURBS error"),
        _ => return None,
    })
}

#[cfg(windows)]
glu_functions! {
    fn gluErrorUnicodeStringEXT(error: u32) -> *const u16 {
        static WIDE: parking_lot::Mutex<Vec<(u32, Vec<u16>)>> = parking_lot::Mutex::new(Vec::new());
        let (Some(text), mut wide) = (message(error), WIDE.lock()) else { return ptr::null() };
        let place = wide.iter().position(|&(known, _)| known == error).unwrap_or_else(|| {
            wide.push((error, text.to_bytes_with_nul().iter().map(|&byte| byte.into()).collect()));
            wide.len() - 1
        });
        wide[place].1.as_ptr()
    }
}

glu_functions! {
    fn gluErrorString(error: u32) -> *const c_char {
        message(error).map_or(ptr::null(), CStr::as_ptr)
    }

    fn gluGetString(name: u32) -> *const c_char {
        match name {
            VERSION => c"1.3".as_ptr(),
            EXTENSIONS => c"GLU_EXT_nurbs_tessellator GLU_EXT_object_space_tess ".as_ptr(),
            _ => ptr::null(),
        }
    }

    fn gluCheckExtension(name: *const c_char, extensions: *const c_char) -> u8 {
        if name.is_null() || extensions.is_null() {
            return 0;
        }
        // SAFETY: the program's strings end with a NUL.
        let [name, extensions] = [name, extensions].map(|string| unsafe { CStr::from_ptr(string) }.to_bytes());
        (!name.is_empty() && extensions.split(|&byte| byte == b' ').any(|extension| extension == name)).into()
    }
}
