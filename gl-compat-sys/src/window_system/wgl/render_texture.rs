//! `WGL_ARB_render_texture`: a pbuffer as a texture.

use super::{driver, system::Wgl};
use crate::contexts::{Handle, drawable_texture};
use gl_compat::consts;
use windows_sys::Win32::Foundation::ERROR_INVALID_OPERATION;

const WIDTH: i32 = 0x2034;
const HEIGHT: i32 = 0x2035;
const TEXTURE_TARGET: i32 = 0x2073;
const TEXTURE_2D: i32 = 0x207A;
const TEXTURE_RECTANGLE: i32 = 0x20A2;

/// # Safety
/// As `wglBindTexImageARB`, with a legacy context current.
pub unsafe fn bind(pbuffer: Handle, buffer: i32) -> i32 {
    // SAFETY: the program's own handle, and the caller's promise.
    unsafe {
        let [width, height, target] = [WIDTH, HEIGHT, TEXTURE_TARGET].map(|name| {
            let mut value = 0;
            driver::wglQueryPbufferARB(pbuffer, name, &mut value);
            value
        });
        let target = match target {
            TEXTURE_2D => consts::TEXTURE_2D,
            TEXTURE_RECTANGLE => consts::TEXTURE_RECTANGLE,
            _ => return driver::fail(ERROR_INVALID_OPERATION),
        };
        let mut succeeded = 0;
        drawable_texture::copy(
            &Wgl,
            target,
            [width as u32, height as u32],
            || succeeded = driver::wglBindTexImageARB(pbuffer, buffer),
            || _ = driver::wglReleaseTexImageARB(pbuffer, buffer),
        );
        succeeded
    }
}
