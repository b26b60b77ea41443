//! Pixels to and from the X server.

use super::{Geometry, get, ignoring_errors, true_color_visuals};
use crate::contexts::Handle;
use std::ffi::c_ulong;
use std::ptr::null_mut;
use x11_dl::xlib::{LSBFirst, XVisualInfo, ZPixmap};

/// Where red, green, blue and alpha lie in a pixel.
#[derive(Clone, Copy)]
pub struct Layout {
    depth: u32,
    masks: [u32; 4],
}

impl Layout {
    /// A pixmap has no visual, so a drawable is taken to be like the first visual of its depth.
    ///
    /// # Safety
    /// `display` is open.
    pub unsafe fn of(display: Handle, Geometry { depth, .. }: Geometry) -> Option<Self> {
        // SAFETY: the caller's promise.
        let visuals = unsafe { true_color_visuals(display, (get()?.XDefaultScreen)(display.cast())) };
        let XVisualInfo { red_mask, green_mask, blue_mask, .. } =
            visuals.into_iter().find(|it| it.depth as u32 == depth)?;
        let [red, green, blue] = [red_mask, green_mask, blue_mask].map(|mask| mask as u32);
        Some(Self { depth, masks: [red, green, blue, u32::MAX >> (32 - depth) & !(red | green | blue)] })
    }

    /// For each channel, the bits that stand for each of its values.
    fn encodings(self) -> [[u32; 256]; 4] {
        self.masks.map(|mask| {
            let shift = mask.trailing_zeros() % 32;
            std::array::from_fn(|value| ((value as u32 * (mask >> shift) + 127) / 255) << shift)
        })
    }

    fn decode(self, pixel: u32) -> [u8; 4] {
        self.masks.map(|mask| (u64::from(pixel & mask) * 255).checked_div(mask.into()).unwrap_or(255) as u8)
    }
}

/// Draws rows that run from the bottom up at the top left of a drawable. Returns false if it is gone.
///
/// # Safety
/// `display` is open.
pub unsafe fn put(display: Handle, drawable: usize, layout: Layout, width: u32, pixels: &[[u8; 4]]) -> bool {
    let Some(xlib) = get() else { return false };
    let (connection, drawable, height) = (display.cast(), drawable as c_ulong, pixels.len() as u32 / width);
    // SAFETY: the caller's promise. The image borrows `bytes`, which has its size, until it is destroyed.
    unsafe {
        let image =
            (xlib.XCreateImage)(connection, null_mut(), layout.depth, ZPixmap, 0, null_mut(), width, height, 32, 0);
        let Some(image) = image.as_mut() else { return false };
        let (stride, pixel_bytes) = (image.bytes_per_line as usize, image.bits_per_pixel as usize / 8);
        let (mut bytes, [red, green, blue, alpha]) = (vec![0; stride * height as usize], layout.encodings());
        let encode = |&[r, g, b, a]: &[u8; 4]| {
            (red[r as usize] | green[g as usize] | blue[b as usize] | alpha[a as usize]).to_le_bytes()
        };
        for (line, row) in bytes.chunks_mut(stride).zip(pixels.rchunks(width as usize)) {
            if pixel_bytes == 4 {
                line.as_chunks_mut().0.iter_mut().zip(row).for_each(|(to, from)| *to = encode(from));
            } else {
                let pairs = line.chunks_exact_mut(pixel_bytes.max(1)).zip(row);
                pairs.for_each(|(to, from)| to.copy_from_slice(&encode(from)[..to.len()]));
            }
        }
        (image.data, image.byte_order) = (bytes.as_mut_ptr().cast(), LSBFirst);
        let ((), failed) = ignoring_errors(display, || {
            let pen = (xlib.XCreateGC)(connection, drawable, 0, null_mut());
            (xlib.XPutImage)(connection, drawable, pen, image, 0, 0, 0, 0, width, height);
            (xlib.XFreeGC)(connection, pen);
        });
        image.data = null_mut();
        (xlib.XDestroyImage)(image);
        !failed
    }
}

/// The size and the pixels of a pixmap, from the top row down.
///
/// # Safety
/// `display` is open.
pub unsafe fn read(display: Handle, pixmap: usize) -> Option<([u32; 2], Vec<[u8; 4]>)> {
    // SAFETY: the caller's promise, and the image is destroyed after its last use.
    unsafe {
        let (xlib, geometry) = (get()?, super::geometry(display, pixmap)?);
        let (layout, [width, height]) = (Layout::of(display, geometry)?, geometry.size);
        let fetch = || (xlib.XGetImage)(display.cast(), pixmap as c_ulong, 0, 0, width, height, !0, ZPixmap);
        let image = Some(ignoring_errors(display, fetch).0).filter(|image| !image.is_null())?;
        let places = (0..height as i32).flat_map(|y| (0..width as i32).map(move |x| (x, y)));
        let pixels = places.map(|(x, y)| layout.decode((xlib.XGetPixel)(image, x, y) as u32)).collect();
        (xlib.XDestroyImage)(image);
        Some((geometry.size, pixels))
    }
}
