//! Text in bitmap fonts. A program names a font by its address, so a page carries only those that it names.

use super::{Handle, bytes, widest_line};
use crate::gl::entry_points as gl;
use gl_compat::consts;
use std::{collections::BTreeMap, ffi::c_char, sync::OnceLock};

struct Font {
    source: &'static str,
    line_height: i32,
    glyphs: OnceLock<BTreeMap<u8, Glyph>>,
}

struct Glyph {
    advance: f32,
    size: [i32; 2],
    origin: [f32; 2],
    rows: Vec<u8>,
}

macro_rules! fonts {
    ($($name:ident: $file:literal, $line_height:literal;)*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $name() -> &'static Font {
            static FONT: Font =
                Font { source: include_str!(concat!("data/", $file)), line_height: $line_height, glyphs: OnceLock::new() };
            &FONT
        }
    )*};
}

fonts! {
    gl_compat_Bitmap8By13: "fixed_8x13.txt", 14;
    gl_compat_Bitmap9By15: "fixed_9x15.txt", 16;
    gl_compat_BitmapHelvetica10: "helvetica_10.txt", 14;
    gl_compat_BitmapHelvetica12: "helvetica_12.txt", 16;
    gl_compat_BitmapHelvetica18: "helvetica_18.txt", 23;
    gl_compat_BitmapTimesRoman10: "times_10.txt", 14;
    gl_compat_BitmapTimesRoman24: "times_24.txt", 29;
}

fn parse(line: &str) -> Option<(u8, Glyph)> {
    let mut words = line.split(' ');
    let mut number = || words.next()?.parse::<i32>().ok();
    let [code, advance, width, height, x, y] = [number()?, number()?, number()?, number()?, number()?, number()?];
    let digits = words.next().unwrap_or("");
    let rows = (0..digits.len()).step_by(2).map(|at| u8::from_str_radix(digits.get(at..at + 2)?, 16).ok());
    let rows = rows.collect::<Option<_>>()?;
    Some((code as u8, Glyph { advance: advance as f32, size: [width, height], origin: [x as f32, y as f32], rows }))
}

/// A `char` above 127 arrives negative, so only the low byte counts.
fn glyph(font: Handle<Font>, character: i32) -> Option<&'static Glyph> {
    let font = font?();
    font.glyphs.get_or_init(|| font.source.lines().filter_map(parse).collect()).get(&(character as u8))
}

#[unsafe(no_mangle)]
extern "C" fn glutBitmapCharacter(font: Handle<Font>, character: i32) {
    let Some(Glyph { advance, size: [width, height], origin: [x, y], rows }) = glyph(font, character) else { return };
    // SAFETY: with this packing, the rows are as long as the size says.
    unsafe {
        gl::glPushClientAttrib(consts::CLIENT_PIXEL_STORE_BIT);
        for name in
            [consts::UNPACK_LSB_FIRST, consts::UNPACK_ROW_LENGTH, consts::UNPACK_SKIP_ROWS, consts::UNPACK_SKIP_PIXELS]
        {
            gl::glPixelStorei(name, 0);
        }
        gl::glPixelStorei(consts::UNPACK_ALIGNMENT, 1);
        gl::glBitmap(*width, *height, *x, *y, *advance, 0.0, rows.as_ptr());
        gl::glPopClientAttrib();
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn glutBitmapString(font: Handle<Font>, text: *const c_char) {
    let mut column = 0;
    // SAFETY: the program gives a C string.
    for &byte in unsafe { bytes(text) } {
        if byte == b'\n' {
            let [x, y] = [std::mem::take(&mut column), glutBitmapHeight(font)].map(|distance| -distance as f32);
            // SAFETY: an empty bitmap is not read.
            unsafe { gl::glBitmap(0, 0, 0.0, 0.0, x, y, std::ptr::null()) };
        } else {
            glutBitmapCharacter(font, byte.into());
            column += glutBitmapWidth(font, byte.into());
        }
    }
}

#[unsafe(no_mangle)]
extern "C" fn glutBitmapWidth(font: Handle<Font>, character: i32) -> i32 {
    glyph(font, character).map_or(0, |glyph| glyph.advance as i32)
}

#[unsafe(no_mangle)]
extern "C" fn glutBitmapHeight(font: Handle<Font>) -> i32 {
    font.map_or(0, |font| font().line_height)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn glutBitmapLength(font: Handle<Font>, text: *const c_char) -> i32 {
    // SAFETY: the program gives a C string.
    widest_line(unsafe { bytes(text) }, |character| glutBitmapWidth(font, character) as f32) as i32
}
