//! Text in lines: Hershey's Roman Simplex, at the size that GLUT's manual gives.

use super::{Handle, bytes, widest_line};
use crate::gl::entry_points as gl;
use gl_compat::consts;
use std::ffi::c_char;

const GLYPHS: &str = include_str!("data/roman_simplex.txt");
/// Capitals are 21 of Hershey's units high, and 100 of GLUT's.
const SCALE: f32 = 100.0 / 21.0;
const BASELINE: f32 = 9.0 * SCALE;
const LINE_HEIGHT: f32 = 32.0 * SCALE;
const PEN_UP: [u8; 2] = *b" R";

struct Font {
    fixed_width: Option<f32>,
}

#[unsafe(no_mangle)]
extern "C" fn gl_compat_StrokeRoman() -> &'static Font {
    &Font { fixed_width: None }
}

#[unsafe(no_mangle)]
extern "C" fn gl_compat_StrokeMonoRoman() -> &'static Font {
    &Font { fixed_width: Some(22.0 * SCALE) }
}

struct Glyph {
    width: f32,
    /// How far the points' origin is from the pen.
    centre: f32,
    points: &'static [[u8; 2]],
}

fn coordinate(letter: u8) -> f32 {
    (f32::from(letter) - f32::from(b'R')) * SCALE
}

fn glyph(font: Handle<Font>, character: i32) -> Option<Glyph> {
    let line = GLYPHS.lines().nth(usize::try_from(character).ok()?.checked_sub(b' '.into())?)?;
    let (edges, points) = line.as_bytes().as_chunks::<2>().0.split_first()?;
    let [left, right] = edges.map(coordinate);
    let width = font?().fixed_width.unwrap_or(right - left);
    Some(Glyph { width, centre: (width - left - right) / 2.0, points })
}

fn width(font: Handle<Font>, character: i32) -> f32 {
    glyph(font, character).map_or(0.0, |glyph| glyph.width)
}

#[unsafe(no_mangle)]
extern "C" fn glutStrokeCharacter(font: Handle<Font>, character: i32) {
    let Some(Glyph { width, centre, points }) = glyph(font, character) else { return };
    // SAFETY: these take plain values.
    unsafe {
        for stroke in points.split(|point| *point == PEN_UP) {
            gl::glBegin(consts::LINE_STRIP);
            for &[x, y] in stroke {
                gl::glVertex2f(centre + coordinate(x), BASELINE - coordinate(y));
            }
            gl::glEnd();
        }
        gl::glTranslatef(width, 0.0, 0.0);
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn glutStrokeString(font: Handle<Font>, text: *const c_char) {
    let mut column = 0.0_f32;
    // SAFETY: the program gives a C string.
    for &byte in unsafe { bytes(text) } {
        if byte == b'\n' {
            // SAFETY: it takes plain values.
            unsafe { gl::glTranslatef(-std::mem::take(&mut column), -LINE_HEIGHT, 0.0) };
        } else {
            glutStrokeCharacter(font, byte.into());
            column += width(font, byte.into());
        }
    }
}

#[unsafe(no_mangle)]
extern "C" fn glutStrokeWidth(font: Handle<Font>, character: i32) -> i32 {
    width(font, character).round() as i32
}

#[unsafe(no_mangle)]
extern "C" fn glutStrokeHeight(_font: Handle<Font>) -> f32 {
    LINE_HEIGHT
}

#[unsafe(no_mangle)]
unsafe extern "C" fn glutStrokeLength(font: Handle<Font>, text: *const c_char) -> i32 {
    // SAFETY: the program gives a C string.
    widest_line(unsafe { bytes(text) }, |character| width(font, character)).round() as i32
}
