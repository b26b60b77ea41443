//! What both kinds of font share: GDI's objects, and a display list for each character.

use super::driver;
use crate::contexts::{Handle, unpack};
use crate::gl::entry_points as gl;
use gl_compat::consts;
use windows_sys::Win32::Foundation::ERROR_INVALID_OPERATION;
use windows_sys::Win32::Graphics::Gdi::{self as gdi, HDC, HGDIOBJ, LOGFONTW};

/// Whether characters are in the font's code page or in UTF-16: the `A` and the `W` of a function's name.
#[derive(Clone, Copy, PartialEq)]
pub enum Encoding {
    CodePage,
    Wide,
}

/// A device context in memory, with the objects that were made for it.
pub struct Scratch {
    pub dc: HDC,
    objects: Vec<HGDIOBJ>,
}

impl Scratch {
    /// With a font like the one that `dc` has, as `adjust` changes it.
    pub fn with_font_of(dc: Handle, adjust: impl FnOnce(&mut LOGFONTW)) -> Option<Self> {
        // SAFETY: GDI checks the handles, all zeros is a valid font, and its size is given.
        unsafe {
            let (font, mut description) =
                (gdi::GetCurrentObject(dc as HDC, gdi::OBJ_FONT as u32), std::mem::zeroed::<LOGFONTW>());
            if gdi::GetObjectW(font, size_of::<LOGFONTW>() as i32, (&raw mut description).cast()) == 0 {
                return None;
            }
            adjust(&mut description);
            let mut scratch = Self { dc: gdi::CreateCompatibleDC(0), objects: Vec::new() };
            scratch.adopt(gdi::CreateFontIndirectW(&description)).then_some(scratch)
        }
    }

    /// Selects an object, and deletes it in the end.
    pub fn adopt(&mut self, object: HGDIOBJ) -> bool {
        self.objects.push(object);
        // SAFETY: GDI checks the handles.
        unsafe { gdi::SelectObject(self.dc, object) != 0 }
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        // SAFETY: they are this value's own, and an object is free once its device context is gone.
        unsafe {
            gdi::DeleteDC(self.dc);
            self.objects.iter().for_each(|&object| _ = gdi::DeleteObject(object));
        }
    }
}

/// Compiles what `draw` draws for each character, with its place among them, into lists from `base` on.
pub fn make_lists(first: u32, count: u32, base: u32, mut draw: impl FnMut(usize, u16)) -> i32 {
    // SAFETY: the query has one value, and the other calls take no pointer.
    unsafe {
        if unpack::integer(consts::LIST_INDEX) != 0 {
            return driver::fail(ERROR_INVALID_OPERATION);
        }
        for (offset, character) in (0..count).zip(first..=u16::MAX.into()) {
            // There is no list 0, which programs that give a base of 0 have always got away with.
            if let list @ 1.. = base.wrapping_add(offset) {
                gl::glNewList(list, consts::COMPILE);
                draw(offset as usize, character as u16);
                gl::glEndList();
            }
        }
    }
    1
}
