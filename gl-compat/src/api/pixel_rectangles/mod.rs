//! Sections 3.6, 3.7 and 4.3: drawing, reading and copying pixels and bitmaps.

mod bitmap;
mod copy_pixels;
mod draw_pixels;
pub mod images;
pub mod pixel_store;
pub mod pixel_transfer;
mod read_pixels;
