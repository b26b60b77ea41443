//! Learning what the window is made of, and reading it whole.

use crate::error::require;
use crate::objects::framebuffer::INCOMPLETE;
use crate::objects::framebuffer::Selected;
use crate::{ColorBuffer, Context, Framebuffer, Rect, Result, consts as gl};

impl Context {
    /// Learns what the window is made of.
    pub(crate) fn adopt_window(&mut self) {
        let window = self.bindings.framebuffers.in_driver(Framebuffer::NONE);
        let (surface, buffers) = self
            .backend
            .with_framebuffer(window, |backend| (backend.describe_foreign_framebuffer(), backend.initial_buffers()));
        let (framebuffers, as_seen) = (&mut self.bindings.framebuffers, |buffer: ColorBuffer| {
            buffer.attachment_index().map_or(buffer, |_| ColorBuffer::Back)
        });
        framebuffers.window.surface = surface;
        if framebuffers.window.selected.draw_list().len() == 1 {
            framebuffers.window.selected = Selected::new(as_seen(buffers[0]), as_seen(buffers[1]));
        }
        if surface.complete && !std::mem::replace(&mut framebuffers.window.was_seen, true) {
            let driver = self.backend.adopt_driver_viewport();
            let whole = framebuffers.window.stand_in.map_or(driver, |(_, [width, height])| Rect::sized(width, height));
            for rect in [&mut self.state.viewport.rect, &mut self.state.scissor]
                .into_iter()
                .filter(|rect| **rect == Rect::default())
            {
                *rect = whole;
            }
            framebuffers.note_viewport(whole);
        }
        self.rebind_framebuffers();
    }

    pub(crate) fn window_size(&self) -> [u32; 2] {
        let stand_in = self.bindings.framebuffers.window.stand_in.map(|(_, size)| size);
        stand_in.or_else(|| self.backend.drawable_size()).unwrap_or(self.bindings.framebuffers.viewport_reach)
    }

    /// The size and the colours of the frame that is about to be shown, lowest row first, whatever the state.
    #[doc(hidden)]
    pub fn read_window(&mut self) -> Result<([u32; 2], Vec<[u8; 3]>)> {
        let ([width, height], window) = (self.window_size(), &self.bindings.framebuffers.window);
        require(window.surface.complete, INCOMPLETE)?;
        let mut pixels = crate::pixels::try_filled([0; 3], crate::Extent::flat(width, height).pixels()?)?;
        self.backend.with_framebuffer(self.bindings.framebuffers.in_driver(Framebuffer::NONE), |backend| {
            backend.set_read_buffer(window.in_driver(if window.surface.double_buffered {
                ColorBuffer::Back
            } else {
                ColorBuffer::Front
            }));
            backend.read_pixels(Rect::sized(width, height), (gl::RGB, gl::UNSIGNED_BYTE), &mut pixels);
            backend.set_read_buffer(window.in_driver(window.selected.read));
        });
        Ok(([width, height], pixels))
    }
}
