//! Bitmaps (section 3.7).

use super::draw_pixels::{cut, tiles};
use crate::api::special::list_recording::Bitmap;
use crate::pipeline::LastPlace;
use crate::pixels::Source;
use crate::{Context, Error, PixelType, Pixels, Result, consts as gl};
use glam::{Vec2, Vec4Swizzles};

impl Context {
    /// Draws the set bits of a [`Pixels::bitmap`] in the raster colour, with its point `origin` at the raster position,
    /// then moves that position by `advance`.
    #[doc(alias = "glBitmap")]
    pub fn bitmap(&mut self, bitmap: &Pixels, origin: impl Into<Vec2>, advance: impl Into<Vec2>) {
        match bitmap.0.layout().ty() {
            PixelType::Bitmap => self.bitmap_from(Some(bitmap.0.borrowed()), origin.into(), advance.into()),
            _ => self.fail(Error::InvalidOperation("the pixels are not a bitmap")),
        }
    }

    #[doc(hidden)]
    #[inline]
    pub fn bitmap_from(&mut self, bitmap: Option<Source>, origin: Vec2, advance: Vec2) {
        let (origin, advance) = (origin.extend(0.0).extend(0.0), advance.extend(0.0).extend(0.0));
        let result = self.command_with::<Bitmap>(
            (bitmap.as_ref(), &LastPlace::default()),
            #[inline(always)]
            move |gl, (bitmap, last_place)| {
                // A position a hair short of a pixel's edge is rounding from the transformation, as Mesa also judges.
                let corner = (gl.state.raster_position.window - origin + 1e-4).floor().xy();
                match bitmap {
                    Some(bitmap) if gl.drawing().draw_known_glyph(bitmap, last_place, corner) => {}
                    _ => gl.draw_any_bitmap(bitmap, last_place, corner)?,
                }
                if gl.state.raster_position.valid {
                    gl.state.raster_position.window += advance;
                }
                Ok(())
            },
        );
        self.latch(result);
    }

    #[inline(never)]
    fn draw_any_bitmap(&mut self, bitmap: Option<&Source>, last_place: &LastPlace, corner: Vec2) -> Result {
        let is_drawn = self.starts_rectangle(gl::BITMAP_TOKEN)?;
        let Some(bitmap) = bitmap.filter(|bitmap| is_drawn && !bitmap.extent().is_empty()) else { return Ok(()) };
        let side = self.backend.capabilities.max_texture_size;
        if bitmap.extent().width.max(bitmap.extent().height) <= side {
            return self.drawing().draw_bitmap(bitmap, last_place, corner);
        }
        tiles(bitmap.extent(), side).try_for_each(|tile| {
            let corner = corner + Vec2::new(tile.x as f32, tile.y as f32);
            self.drawing().draw_bitmap(&cut(bitmap, tile)?, &LastPlace::default(), corner)
        })
    }
}
