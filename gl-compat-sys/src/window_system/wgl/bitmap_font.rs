//! `wglUseFontBitmaps`: GDI draws each glyph, and it goes into a display list as a bitmap.

use super::glyph::{Encoding, Scratch, make_lists};
use crate::contexts::{Handle, unpack};
use crate::gl::entry_points as gl;
use windows_sys::Win32::Foundation::SIZE;
use windows_sys::Win32::Graphics::Gdi::{self as gdi, TEXTMETRICW};

pub fn use_font(dc: Handle, first: u32, count: u32, base: u32, encoding: Encoding) -> i32 {
    let Some(sheet) = Sheet::new(dc) else { return 0 };
    let mut succeeded = 0;
    unpack::with_tight_rows(|| {
        succeeded = make_lists(first, count, base, |_, character| sheet.compile(character, encoding))
    });
    succeeded
}

/// A bitmap of one bit a pixel, with room for any glyph. Unlike asking for outlines, drawing works with every font.
struct Sheet {
    scratch: Scratch,
    bitmap: gdi::HBITMAP,
    /// A multiple of 16, so that rows have no padding.
    width: i32,
    height: i32,
    /// Where a glyph's origin is, from the top left.
    origin: [i32; 2],
}

impl Sheet {
    fn new(dc: Handle) -> Option<Self> {
        let mut scratch = Scratch::with_font_of(dc, |font| font.lfQuality = gdi::NONANTIALIASED_QUALITY as _)?;
        // SAFETY: the device context is alive, and all zeros are valid metrics.
        unsafe {
            let mut metrics = std::mem::zeroed::<TEXTMETRICW>();
            gdi::GetTextMetricsW(scratch.dc, &mut metrics);
            // Italics and accents reach out of their cells.
            let margin = metrics.tmHeight / 2 + 1;
            let (width, height) = ((metrics.tmMaxCharWidth + 2 * margin + 15) & !15, metrics.tmHeight + 2 * margin);
            let bitmap = gdi::CreateBitmap(width, height, 1, 1, std::ptr::null());
            gdi::SetTextColor(scratch.dc, 0xff_ffff);
            gdi::SetBkMode(scratch.dc, gdi::TRANSPARENT as _);
            gdi::SetTextAlign(scratch.dc, gdi::TA_BASELINE);
            let origin = [margin, margin + metrics.tmAscent];
            scratch.adopt(bitmap).then_some(Self { scratch, bitmap, width, height, origin })
        }
    }

    /// The sheet's rows from the top down with the glyph on it, and how far the glyph advances.
    fn draw(&self, character: u16, encoding: Encoding) -> (Vec<u8>, i32) {
        let (dc, [x, y], mut extent) = (self.scratch.dc, self.origin, SIZE { cx: 0, cy: 0 });
        let mut bits = vec![0u8; self.width as usize / 8 * self.height as usize];
        let bytes = character.to_be_bytes();
        let bytes = &bytes[usize::from(bytes[0] == 0)..];
        // SAFETY: each text and buffer has the length that is given with it.
        unsafe {
            gdi::PatBlt(dc, 0, 0, self.width, self.height, gdi::BLACKNESS);
            if encoding == Encoding::Wide {
                gdi::TextOutW(dc, x, y, &character, 1);
                gdi::GetTextExtentPoint32W(dc, &character, 1, &mut extent);
            } else {
                gdi::TextOutA(dc, x, y, bytes.as_ptr(), bytes.len() as i32);
                gdi::GetTextExtentPoint32A(dc, bytes.as_ptr(), bytes.len() as i32, &mut extent);
            }
            gdi::GdiFlush();
            gdi::GetBitmapBits(self.bitmap, bits.len() as i32, bits.as_mut_ptr().cast());
        }
        (bits, extent.cx)
    }

    fn compile(&self, character: u16, encoding: Encoding) {
        let (bits, advance) = self.draw(character, encoding);
        let rows: Vec<&[u8]> = bits.chunks(self.width as usize / 8).collect();
        let inked_rows = inked(rows.len(), |y| rows[y].iter().any(|&byte| byte != 0));
        let inked_bytes = inked(rows[0].len(), |x| rows.iter().any(|row| row[x] != 0));
        let cropped: Vec<u8> =
            rows[inked_rows.clone()].iter().rev().flat_map(|row| &row[inked_bytes.clone()]).copied().collect();
        let (x, y) = (self.origin[0] - 8 * inked_bytes.start as i32, inked_rows.end as i32 - self.origin[1]);
        let (width, height) = (8 * inked_bytes.len() as i32, inked_rows.len() as i32);
        // SAFETY: the bitmap has that size, in tight rows.
        unsafe { gl::glBitmap(width, height, x as f32, y as f32, advance as f32, 0.0, cropped.as_ptr()) };
    }
}

/// From the first to the last of `count` places that has ink.
fn inked(count: usize, has_ink: impl Fn(usize) -> bool) -> std::ops::Range<usize> {
    let (first, last) = ((0..count).find(|&place| has_ink(place)), (0..count).rfind(|&place| has_ink(place)));
    first.unwrap_or(0)..last.map_or(0, |last| last + 1)
}
