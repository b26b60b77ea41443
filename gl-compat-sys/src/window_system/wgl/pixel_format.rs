//! Every pixel format has an accumulation buffer, because the layer brings its own.

use super::driver;
use crate::contexts::Handle;
use windows_sys::Win32::Graphics::OpenGL::{PFD_DOUBLEBUFFER, PFD_TYPE_RGBA, PIXELFORMATDESCRIPTOR};

const ACCUM_BITS: u8 = 16;
const SIZE: u32 = size_of::<PIXELFORMATDESCRIPTOR>() as u32;

/// Windows would answer a request for an accumulation buffer that the driver lacks with its own OpenGL 1.1.
///
/// # Safety
/// As `ChoosePixelFormat`.
pub unsafe fn choose(dc: Handle, wanted: *const PIXELFORMATDESCRIPTOR) -> i32 {
    // SAFETY: the program's own arguments, or a copy of its description.
    unsafe {
        let Some(&wanted) = wanted.as_ref() else {
            return driver::fail(windows_sys::Win32::Foundation::ERROR_INVALID_PARAMETER);
        };
        driver::wglChoosePixelFormat(dc, &with_accumulation(wanted, |_| 0))
    }
}

/// # Safety
/// As `DescribePixelFormat`.
pub unsafe fn describe(dc: Handle, format: i32, size: u32, description: *mut PIXELFORMATDESCRIPTOR) -> i32 {
    // SAFETY: the program's own arguments. The description is touched only if it is whole and has been filled.
    unsafe {
        let count = driver::wglDescribePixelFormat(dc, format, size, description);
        if count != 0
            && size >= SIZE
            && let Some(description) = description.as_mut()
            && description.iPixelType == PFD_TYPE_RGBA
        {
            *description = with_accumulation(*description, |bits| bits.max(ACCUM_BITS));
        }
        count
    }
}

fn with_accumulation(mut format: PIXELFORMATDESCRIPTOR, bits: impl Fn(u8) -> u8) -> PIXELFORMATDESCRIPTOR {
    format.cAccumBits = 0;
    for channel in [
        &mut format.cAccumRedBits,
        &mut format.cAccumGreenBits,
        &mut format.cAccumBlueBits,
        &mut format.cAccumAlphaBits,
    ] {
        *channel = bits(*channel);
        format.cAccumBits = format.cAccumBits.saturating_add(*channel);
    }
    format
}

pub fn is_single_buffered(dc: Handle) -> bool {
    // SAFETY: all zeros is a valid description, and the driver checks the handle.
    unsafe {
        let mut description = std::mem::zeroed();
        driver::wglDescribePixelFormat(dc, driver::wglGetPixelFormat(dc), SIZE, &mut description) != 0
            && description.dwFlags & PFD_DOUBLEBUFFER == 0
    }
}
