//! Copies between framebuffers.

use crate::error::require;
use crate::{Buffers, Context, Error, Filter};

impl Context {
    /// Copies a rectangle of the read framebuffer to one of the draw framebuffer, stretching it and resolving samples.
    /// Each is two opposite corners, `[x0, y0, x1, y1]`, so it can also mirror.
    #[doc(alias = "glBlitFramebuffer", alias = "glBlitFramebufferEXT")]
    pub fn blit_framebuffer(&mut self, from: [i32; 4], to: [i32; 4], buffers: Buffers, filter: Filter) {
        self.command(move |gl| {
            let (source, destination) = (gl.read_target()?.surface, gl.draw_target()?.surface);
            require(!filter.uses_mipmaps(), Error::InvalidEnum("a blit has no mipmaps"))?;
            require(
                !buffers.contains(Buffers::ACCUM),
                Error::InvalidValue("the accumulation buffer cannot be blitted"),
            )?;
            require(
                filter == Filter::Nearest || (buffers - Buffers::COLOR).is_empty(),
                Error::InvalidOperation("only colours can be filtered"),
            )?;
            let size = |[x0, y0, x1, y1]: [i32; 4]| [x0.abs_diff(x1), y0.abs_diff(y1)];
            let samples = [source.samples, destination.samples];
            let fits =
                samples == [0; 2] || size(from) == size(to) && (samples.contains(&0) || samples[0] == samples[1]);
            require(
                fits,
                Error::InvalidOperation("a multisampled blit cannot stretch, or change the number of samples"),
            )?;
            gl.backend.flush(crate::Flush::ReadBack);
            gl.apply_masks();
            gl.backend.blit(from, to, buffers, filter)
        });
    }
}
