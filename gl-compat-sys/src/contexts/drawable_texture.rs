//! A pixmap or pbuffer as a texture.
//!
//! The driver would attach the drawable to one of its own textures, behind the emulation's back. So it is given a
//! scratch texture, whose texels then become an ordinary image. The specifications allow a copy.

use super::{system::System, unpack};
use crate::current;
use crate::gl::entry_points as gl;
use gl_compat::consts::{self, COLOR_ATTACHMENT0, READ_FRAMEBUFFER};
use gl_compat::{Context, Error};
use std::ffi::c_void;

pub struct Image {
    pub width: i32,
    pub height: i32,
    pub has_alpha: bool,
    pub rgba: Vec<u8>,
}

/// Defines the bound texture of `target` from the drawable that `bind` attaches in the driver and `release` detaches.
///
/// # Safety
/// A legacy context of `system` is current.
pub unsafe fn copy(system: System, target: u32, size: [u32; 2], bind: impl FnOnce(), release: impl FnOnce()) {
    // SAFETY: the caller's promise.
    unsafe {
        current::with(Context::hand_over);
        let image = read(system, target, size, bind, release);
        current::with(Context::take_back);
        image.into_iter().for_each(|image| define(target, image));
    }
}

/// Defines the bound texture of `target`.
pub fn define(target: u32, Image { width, height, has_alpha, rgba }: Image) {
    assert_eq!(rgba.len(), 4 * width as usize * height as usize);
    let (format, texels) = (if has_alpha { consts::RGBA8 } else { consts::RGB8 } as i32, rgba.as_ptr().cast());
    // SAFETY: the image has the size that is given with it.
    unpack::with_tight_rows(|| unsafe {
        gl::glTexImage2D(target, 0, format, width, height, 0, consts::RGBA, consts::UNSIGNED_BYTE, texels)
    });
}

unsafe fn read(
    system: System,
    target: u32,
    size: [u32; 2],
    bind: impl FnOnce(),
    release: impl FnOnce(),
) -> Option<Image> {
    macro_rules! driver {
        ($name:literal, $($type:ty),*) => {
            std::mem::transmute::<*mut c_void, Option<unsafe extern "system" fn($($type),*)>>(system.proc_address($name))?
        };
    }
    // SAFETY: these are the functions' signatures, the pack state is at its defaults, and `rgba` holds the whole image.
    unsafe {
        let (generate, delete) =
            (driver!(c"glGenTextures", i32, *mut u32), driver!(c"glDeleteTextures", i32, *const u32));
        let (generate_framebuffer, delete_framebuffer) =
            (driver!(c"glGenFramebuffers", i32, *mut u32), driver!(c"glDeleteFramebuffers", i32, *const u32));
        let (bind_texture, bind_framebuffer) =
            (driver!(c"glBindTexture", u32, u32), driver!(c"glBindFramebuffer", u32, u32));
        let attach = driver!(c"glFramebufferTexture2D", u32, u32, u32, u32, i32);
        let get_parameter = driver!(c"glGetFramebufferAttachmentParameteriv", u32, u32, u32, *mut i32);
        let read_pixels = driver!(c"glReadPixels", i32, i32, i32, i32, u32, u32, *mut u8);
        let status = std::mem::transmute::<*mut c_void, Option<unsafe extern "system" fn(u32) -> u32>>(
            system.proc_address(c"glCheckFramebufferStatus"),
        )?;

        // OpenGL ES reads a texture only through a framebuffer.
        let (mut scratch, mut framebuffer, mut alpha_bits) = (0, 0, 0);
        generate(1, &mut scratch);
        bind_texture(target, scratch);
        bind();
        generate_framebuffer(1, &mut framebuffer);
        bind_framebuffer(READ_FRAMEBUFFER, framebuffer);
        attach(READ_FRAMEBUFFER, COLOR_ATTACHMENT0, target, scratch, 0);
        let was_bound = status(READ_FRAMEBUFFER) == consts::FRAMEBUFFER_COMPLETE;
        let [width, height] = if was_bound { size.map(|side| side as i32) } else { [0; 2] };
        let (mut rgba, length) = (Vec::new(), 4 * width as usize * height as usize);
        if rgba.try_reserve_exact(length).is_err() {
            current::with(|gl| gl.report(Error::OutOfMemory));
        } else if length > 0 {
            rgba.resize(length, 0);
            get_parameter(
                READ_FRAMEBUFFER,
                COLOR_ATTACHMENT0,
                consts::FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE,
                &mut alpha_bits,
            );
            read_pixels(0, 0, width, height, consts::RGBA, consts::UNSIGNED_BYTE, rgba.as_mut_ptr());
        }
        delete_framebuffer(1, &framebuffer);
        if was_bound {
            release();
        }
        delete(1, &scratch);
        (!rgba.is_empty()).then_some(Image { width, height, has_alpha: alpha_bits > 0, rgba })
    }
}
