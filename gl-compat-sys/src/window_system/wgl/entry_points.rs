//! The `wgl*` functions: those that `opengl32.dll` exports, and the extensions that the layer must see.

#![allow(unused_unsafe, reason = "one macro serves every line")]

use super::glyph::Encoding;
use super::outline_font::{self, Style};
use super::{bitmap_font, create, current, driver, pixel_format, render_texture};
use crate::contexts::{self, Handle};
use crate::export::entry_point;
use crate::gl;
use crate::window_system::attributes::Attributes;
use std::ffi::{CStr, c_char, c_void};
use std::ptr::null_mut;
use windows_sys::Win32::Graphics::OpenGL::{GLYPHMETRICSFLOAT, PIXELFORMATDESCRIPTOR};

/// A function with no body goes straight to the driver.
macro_rules! exports {
    ($($name:ident($($parameter:ident: $type:ty),*) -> $returns:ty $(= $body:expr)?;)*) => {$(
        entry_point!(#[unsafe(no_mangle)] $name($($parameter: $type),*) -> $returns, {
            exports!(@first $($body,)? driver::$name($($parameter),*))
        });
    )*};
    (@first $body:expr $(, $unused:expr)?) => { $body };
}

/// Functions that only `wglGetProcAddress` gives, if the driver has them.
macro_rules! extensions {
    ($($name:ident($($parameter:ident: $type:ty),*) -> $returns:ty = $body:expr;)*) => {
        $(entry_point!($name($($parameter: $type),*) -> $returns, { $body });)*

        fn extension(name: &CStr) -> Option<*mut c_void> {
            $(if name.to_bytes() == stringify!($name).as_bytes() {
                return Some(if driver::addresses::$name().is_null() { null_mut() } else { $name as *mut c_void });
            })*
            None
        }
    };
}

/// Programs look functions up in one context and call them in another, so they always get the layer's own, which suit
/// both kinds.
///
/// # Safety
/// `name` is null or a C string.
unsafe fn proc_address(name: *const c_char) -> *mut c_void {
    if name.is_null() || current::context().is_null() {
        return null_mut();
    }
    // SAFETY: the caller's promise.
    let name = unsafe { CStr::from_ptr(name) };
    match gl::entry_points::find(name) {
        Some(ours) if contexts::is_legacy() && gl::entry_points::is_emulated(name) => ours,
        Some(ours) => {
            if driver::proc_address(name).is_null() {
                null_mut()
            } else {
                ours
            }
        }
        // SAFETY: as above.
        None => extension(name).unwrap_or_else(|| unsafe { driver::wglGetProcAddress(name.as_ptr()) }),
    }
}

fn show<R>(swap: impl FnOnce() -> R) -> R {
    contexts::end_frame();
    swap()
}

exports! {
    wglGetProcAddress(name: *const c_char) -> *mut c_void = proc_address(name);
    wglGetDefaultProcAddress(name: *const c_char) -> *mut c_void;

    wglChoosePixelFormat(dc: Handle, wanted: *const PIXELFORMATDESCRIPTOR) -> i32 = pixel_format::choose(dc, wanted);
    wglDescribePixelFormat(dc: Handle, format: i32, size: u32, description: *mut PIXELFORMATDESCRIPTOR) -> i32 =
        pixel_format::describe(dc, format, size, description);
    wglGetPixelFormat(dc: Handle) -> i32;
    wglSetPixelFormat(dc: Handle, format: i32, description: *const PIXELFORMATDESCRIPTOR) -> i32;

    wglCreateContext(dc: Handle) -> Handle = create::legacy(dc, null_mut(), Attributes::default());
    wglCreateLayerContext(dc: Handle, layer: i32) -> Handle =
        if layer == 0 { wglCreateContext(dc) } else { driver::wglCreateLayerContext(dc, layer) };
    wglDeleteContext(context: Handle) -> i32 = create::delete(context);
    wglShareLists(source: Handle, destination: Handle) -> i32 = create::share_lists(source, destination);
    wglCopyContext(source: Handle, destination: Handle, mask: u32) -> i32 = create::copy(source, destination, mask);
    wglMakeCurrent(dc: Handle, context: Handle) -> i32 = current::bind(dc, context);
    wglGetCurrentContext() -> Handle = current::context();
    wglGetCurrentDC() -> Handle;

    wglSwapBuffers(dc: Handle) -> i32 = show(|| driver::wglSwapBuffers(dc));
    wglSwapLayerBuffers(dc: Handle, planes: u32) -> i32 = show(|| driver::wglSwapLayerBuffers(dc, planes));
    wglSwapMultipleBuffers(count: u32, swaps: *const c_void) -> u32 =
        show(|| driver::wglSwapMultipleBuffers(count, swaps));

    wglDescribeLayerPlane(dc: Handle, format: i32, layer: i32, size: u32, description: *mut c_void) -> i32;
    wglGetLayerPaletteEntries(dc: Handle, layer: i32, first: i32, count: i32, colors: *mut u32) -> i32;
    wglSetLayerPaletteEntries(dc: Handle, layer: i32, first: i32, count: i32, colors: *const u32) -> i32;
    wglRealizeLayerPalette(dc: Handle, layer: i32, realize: i32) -> i32;
}

/// The two font functions for one encoding.
macro_rules! fonts {
    ($bitmaps:ident, $outlines:ident, $encoding:expr) => {
        exports! {
            $bitmaps(dc: Handle, first: u32, count: u32, base: u32) -> i32 = match contexts::is_legacy() {
                true => bitmap_font::use_font(dc, first, count, base, $encoding),
                false => driver::$bitmaps(dc, first, count, base),
            };
            $outlines(
                dc: Handle, first: u32, count: u32, base: u32, deviation: f32, depth: f32, format: i32,
                metrics: *mut GLYPHMETRICSFLOAT
            ) -> i32 = match (contexts::is_legacy(), Style { deviation, depth, format }) {
                (true, style) => outline_font::use_font(dc, [first, count, base], style, metrics, $encoding),
                (false, _) => driver::$outlines(dc, first, count, base, deviation, depth, format, metrics),
            };
        }
    };
}
fonts!(wglUseFontBitmapsA, wglUseFontOutlinesA, Encoding::CodePage);
fonts!(wglUseFontBitmapsW, wglUseFontOutlinesW, Encoding::Wide);

extensions! {
    wglCreateContextAttribsARB(dc: Handle, share: Handle, list: *const i32) -> Handle =
        create::with_attributes(dc, share, list);
    wglMakeContextCurrentARB(draw: Handle, read: Handle, context: Handle) -> i32 =
        current::make_current(read, context, |context| driver::wglMakeContextCurrentARB(draw, read, context));
    wglMakeContextCurrentEXT(draw: Handle, read: Handle, context: Handle) -> i32 =
        current::make_current(read, context, |context| driver::wglMakeContextCurrentEXT(draw, read, context));
    wglBindTexImageARB(pbuffer: Handle, buffer: i32) -> i32 = match contexts::is_legacy() {
        true => render_texture::bind(pbuffer, buffer),
        false => driver::wglBindTexImageARB(pbuffer, buffer),
    };
    wglReleaseTexImageARB(pbuffer: Handle, buffer: i32) -> i32 =
        if contexts::is_legacy() { 1 } else { driver::wglReleaseTexImageARB(pbuffer, buffer) };
}
