//! Copies between framebuffers.

use crate::backend::Blit;
use crate::error::require;
use crate::objects::framebuffer::{DEPTH, STENCIL};
use crate::{Buffers, Cap, Context, Error, Filter};

impl Context {
    /// Copies a rectangle of the read framebuffer to one of the draw framebuffer, stretching it and resolving samples.
    /// Each is two opposite corners, `[x0, y0, x1, y1]`, so it can also mirror.
    #[doc(alias = "glBlitFramebuffer", alias = "glBlitFramebufferEXT")]
    pub fn blit_framebuffer(&mut self, from: [i32; 4], to: [i32; 4], buffers: Buffers, filter: Filter) {
        self.command(move |gl| {
            // Either call may move the window, and so change what the other gives.
            gl.read_target()?;
            let targets = [gl.draw_target()?, gl.read_target()?];
            let [destination, source] = targets.map(|target| target.images);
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
            let samples = targets.map(|target| target.images.samples - target.added_samples());
            let fits =
                samples == [0; 2] || size(from) == size(to) && (samples.contains(&0) || samples[0] == samples[1]);
            require(
                fits,
                Error::InvalidOperation("a multisampled blit cannot stretch, or change the number of samples"),
            )?;
            source.check_blit_to(&destination, buffers, filter)?;
            let blit = Blit {
                source: from,
                destination: to,
                buffers,
                shared: gl.shared_images(),
                filter,
                scissor: gl.scissor_box(),
                converts_srgb: gl.state.enables.has(Cap::FramebufferSrgb),
            };
            if gl.pipeline.is_skipping { Ok(()) } else { gl.backend.blit(&source, &destination, &blit) }
        });
    }

    /// The buffers in which the read and the draw framebuffer may have the same image.
    fn shared_images(&self) -> Buffers {
        let framebuffers = &self.bindings.framebuffers;
        let (from, to) = match [framebuffers.read, framebuffers.draw].map(|name| framebuffers.objects.get(&name)) {
            [Some(from), Some(to)] => (from, to),
            [None, None] => return Buffers::all(),
            _ => return Buffers::empty(),
        };
        let is_read = |point: usize| {
            from.selected.read.attachment_index().is_some_and(|read| from.images[read] == to.images[point])
        };
        let shared = [
            (Buffers::COLOR, to.selected.draw.iter().filter_map(|buffer| buffer.attachment_index()).any(is_read)),
            (Buffers::DEPTH, from.images[DEPTH] == to.images[DEPTH]),
            (Buffers::STENCIL, from.images[STENCIL] == to.images[STENCIL]),
        ];
        shared.into_iter().filter_map(|(buffer, is_shared)| is_shared.then_some(buffer)).collect()
    }
}
