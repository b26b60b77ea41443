//! `glXUseXFont`: the X server draws each glyph, and it goes into a display list as a bitmap.

use super::driver;
use super::errors::{Bad, Request, raise};
use crate::contexts::unpack;
use crate::current;
use crate::gl::entry_points as gl;
use crate::window_system::xlib;
use gl_compat::consts;
use std::ffi::c_ulong;
use std::ptr::null_mut;
use x11_dl::xlib::{Display, XChar2b, XCharStruct, XFontStruct, XYPixmap, Xlib};

/// # Safety
/// As `glXUseXFont`.
pub unsafe fn use_x_font(font: usize, first: i32, count: i32, list_base: i32) {
    // SAFETY: a context is current, so its display is open; the font's information is freed after its last use.
    unsafe {
        if current::get().is_null() {
            return driver::glXUseXFont(font, first, count, list_base);
        }
        let (Some(xlib), display) = (xlib::get(), driver::glXGetCurrentDisplay()) else { return };
        if display.is_null() || unpack::integer(consts::LIST_INDEX) != 0 {
            return;
        }
        let Some(info) = (xlib.XQueryFont)(display.cast(), font as c_ulong).as_mut() else {
            return raise(display, Bad::Font, Request::UseXFont);
        };
        unpack::with_tight_rows(|| {
            make_lists(&Font { xlib, display: display.cast(), info }, first, count, list_base as u32)
        });
        (xlib.XFreeFontInfo)(null_mut(), info, 1);
    }
}

unsafe fn make_lists(font: &Font, first: i32, count: i32, list_base: u32) {
    // SAFETY: each bitmap has the size that is given with it, in tight rows.
    unsafe {
        // A core font has no character beyond two bytes.
        for offset in 0..count.min(0x1_0000) {
            gl::glNewList(list_base.wrapping_add(offset as u32), consts::COMPILE);
            if let Some((code, metrics)) = font.glyph(first.saturating_add(offset)) {
                let width = (i32::from(metrics.rbearing) - i32::from(metrics.lbearing)).max(0);
                let height = (i32::from(metrics.ascent) + i32::from(metrics.descent)).max(0);
                let bits = font.rasterize(code, metrics, width as u32, height as u32);
                let (x, y) = (-f32::from(metrics.lbearing), f32::from(metrics.descent));
                gl::glBitmap(width, height, x, y, metrics.width.into(), 0.0, bits.as_ptr());
            }
            gl::glEndList();
        }
    }
}

struct Font<'a> {
    xlib: &'a Xlib,
    display: *mut Display,
    info: &'a XFontStruct,
}

impl Font<'_> {
    /// `None` for a character that the font lacks, which gets an empty list.
    fn glyph(&self, character: i32) -> Option<(XChar2b, XCharStruct)> {
        let [byte1, byte2] = u16::try_from(character).ok()?.to_be_bytes();
        let info = self.info;
        let (rows, columns) = (info.min_byte1..=info.max_byte1, info.min_char_or_byte2..=info.max_char_or_byte2);
        let (row, column) = (u32::from(byte1), u32::from(byte2));
        if !rows.contains(&row) || !columns.contains(&column) {
            return None;
        }
        let index = (row - rows.start()) * (columns.end() - columns.start() + 1) + column - columns.start();
        let metrics = if info.per_char.is_null() {
            info.max_bounds
        } else {
            // SAFETY: the table has an entry for each row and column.
            unsafe { *info.per_char.add(index as usize) }
        };
        Some((XChar2b { byte1, byte2 }, metrics))
    }

    /// The glyph's rows from the bottom up, each padded to a byte, leftmost pixel in the highest bit.
    fn rasterize(&self, code: XChar2b, metrics: XCharStruct, width: u32, height: u32) -> Vec<u8> {
        let stride = width.div_ceil(8) as usize;
        let mut bits = vec![0; stride * height as usize];
        if bits.is_empty() {
            return bits;
        }
        let Self { xlib, display, info } = *self;
        // SAFETY: the display is open, and each resource is freed after its last use.
        unsafe {
            let pixmap = (xlib.XCreatePixmap)(display, (xlib.XDefaultRootWindow)(display), width, height, 1);
            let pen = (xlib.XCreateGC)(display, pixmap, 0, null_mut());
            (xlib.XSetForeground)(display, pen, 0);
            (xlib.XFillRectangle)(display, pixmap, pen, 0, 0, width, height);
            (xlib.XSetForeground)(display, pen, 1);
            (xlib.XSetFont)(display, pen, info.fid);
            (xlib.XDrawString16)(display, pixmap, pen, -i32::from(metrics.lbearing), metrics.ascent.into(), &code, 1);
            let image = (xlib.XGetImage)(display, pixmap, 0, 0, width, height, 1, XYPixmap);
            if !image.is_null() {
                for (y, row) in bits.chunks_mut(stride).rev().enumerate() {
                    for x in (0..width as usize).filter(|&x| (xlib.XGetPixel)(image, x as i32, y as i32) != 0) {
                        row[x / 8] |= 0x80 >> (x % 8);
                    }
                }
                (xlib.XDestroyImage)(image);
            }
            (xlib.XFreeGC)(display, pen);
            (xlib.XFreePixmap)(display, pixmap);
        }
        bits
    }
}
