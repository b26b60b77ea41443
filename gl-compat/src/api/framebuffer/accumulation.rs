//! The accumulation buffer (section 4.2.4), which has the size of the window and is made when first used.

use crate::backend::Accumulate;
use crate::error::require;
use crate::objects::framebuffer::Target;
use crate::state::Changed;
use crate::{AccumOp, Cap, Context, Error, IntoColor, PixelFormat, Rect, Result};
use glam::Vec4;

impl Context {
    /// Sets the value that [`clear`](Self::clear) fills the accumulation buffer with, from -1 to 1.
    #[doc(alias = "glClearAccum")]
    pub fn clear_accum(&mut self, color: impl IntoColor) {
        self.set(
            Changed::empty(),
            |state| &mut state.accum_clear,
            color.into_color().max(Vec4::NEG_ONE).min(Vec4::ONE),
        );
    }

    /// Moves colours between the window and its accumulation buffer, inside the scissor box, with the factor `value`.
    #[doc(alias = "glAccum")]
    pub fn accum(&mut self, op: AccumOp, value: f32) {
        self.command(move |gl| {
            require(
                gl.bindings.framebuffers.are_both_window(),
                Error::InvalidOperation("only the window has an accumulation buffer"),
            )?;
            let window = gl.draw_target()?;
            if !gl.makes_fragments() {
                return Ok(());
            }
            let region = gl.accumulation_region(&window)?;
            match op {
                _ if region.is_empty() => Ok(()),
                AccumOp::Add => gl.backend.accumulate(region, Accumulate::Add(value)),
                AccumOp::Mult => gl.backend.accumulate(region, Accumulate::Multiply(value)),
                AccumOp::Accum | AccumOp::Load => {
                    let from = &gl.readable(PixelFormat::Rgba)?.images;
                    gl.backend
                        .accumulate(region, Accumulate::Colors { from, scale: value, keeps: op == AccumOp::Accum })
                }
                AccumOp::Return => {
                    let dithers = gl.state.enables.has(Cap::Dither);
                    gl.backend.return_accumulation(&window.images, region, value, gl.state.color.masks, dithers)
                }
            }
        });
    }

    pub(super) fn clear_accumulation(&mut self, target: &Target) -> Result {
        if target.size.is_some() {
            return Ok(());
        }
        let region = self.accumulation_region(target)?;
        self.backend.accumulate(region, Accumulate::Set(self.state.accum_clear))
    }

    /// Makes sure of a buffer the size of the window, and gives its part inside the scissor box.
    fn accumulation_region(&mut self, window: &Target) -> Result<Rect> {
        let whole = self.backend.bounds(&window.images);
        self.backend.size_accumulation([whole.width.max(1), whole.height.max(1)])?;
        Ok(self.scissor_box().map_or(whole, |scissor| whole.intersection(scissor)))
    }
}
