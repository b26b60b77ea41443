//! Learning what the window is made of, showing its front buffer, and reading it whole.

use crate::error::require;
use crate::objects::framebuffer::INCOMPLETE;
use crate::{Context, Framebuffer, Rect, Result};

impl Context {
    /// Learns what the window is made of.
    pub(crate) fn adopt_window(&mut self) {
        let window = &mut self.bindings.framebuffers.window;
        self.backend.forget_window_size();
        let (surface, buffers) = self.backend.with_framebuffer(window.driver_framebuffer(), |backend| {
            (backend.describe_foreign_framebuffer(), backend.initial_buffers())
        });
        let adopted = window.adopt(&mut self.backend, surface, buffers);
        if surface.complete && !std::mem::replace(&mut window.was_seen, true) {
            let driver = self.backend.adopt_driver_viewport();
            // Some drivers set their viewport only if the context's very first binding has a drawable.
            let is_unset = window.stand_in.is_some() || driver.is_empty();
            let whole = if is_unset { self.backend.bounds(&window.driver_images()) } else { driver };
            for rect in [&mut self.state.viewport.rect, &mut self.state.scissor]
                .into_iter()
                .filter(|rect| **rect == Rect::default())
            {
                *rect = whole;
            }
            self.backend.note_window_viewport(whole);
        }
        self.latch(adopted);
        self.forget_deleted_framebuffers();
        self.rebind_framebuffers();
    }

    /// Called when the program sets the viewport, as it does when its window has changed.
    #[inline]
    pub(crate) fn note_viewport(&mut self) {
        if self.bindings.framebuffers.draw == Framebuffer::NONE {
            self.backend.note_window_viewport(self.state.viewport.rect);
            self.with_own_window(|window, backend| window.follow_size(backend));
        }
    }

    /// Runs `work` if the window is in images of the layer's, which it may replace.
    #[inline]
    fn with_own_window(&mut self, work: impl FnOnce(&mut super::Window, &mut crate::backend::Backend) -> Result) {
        let window = &mut self.bindings.framebuffers.window;
        if !window.is_drivers() {
            let result = work(window, &mut self.backend);
            self.latch(result);
            self.framebuffer_changed();
        }
    }

    /// The window's part in ending a frame: the driver's back buffer gets what is to be shown.
    pub(crate) fn hand_frame_to_driver(&mut self) {
        self.backend.forget_window_size();
        self.with_own_window(|window, backend| window.follow_size(backend).and_then(|()| window.end_frame(backend)));
    }

    /// Shows the frame that has been handed over, if the program has one buffer and so will not swap.
    pub(crate) fn show_single_buffer(&mut self) {
        if !self.bindings.framebuffers.window.surface.double_buffered {
            self.with_own_window(|window, backend| window.show_front(backend, true));
        }
    }

    /// The window's part in `glFlush` and `glFinish`.
    pub(crate) fn show_front_buffer(&mut self) {
        self.backend.flush(crate::Flush::Requested);
        let framebuffers = &self.bindings.framebuffers;
        let is_unshown = framebuffers.window.front_is_unshown(&self.backend);
        // With one buffer there is no swap, and this is how a frame ends.
        if framebuffers.shows_drawing_at_once() && (is_unshown || framebuffers.window.is_drivers()) {
            self.end_frame();
        } else if is_unshown {
            self.with_own_window(|window, backend| window.show_front(backend, false));
        }
    }

    /// The window's part when the context may stop being current, which implies a flush.
    pub(crate) fn leave_window(&mut self) {
        self.with_own_window(|window, backend| {
            if window.front_is_unshown(backend) {
                window.show_front(backend, false)?;
            }
            window.store(backend)
        });
    }

    /// The size and the colours of the frame that is about to be shown, lowest row first, whatever the state.
    #[doc(hidden)]
    pub fn read_window(&mut self) -> Result<([u32; 2], Vec<[u8; 3]>)> {
        let window = &self.bindings.framebuffers.window;
        require(window.surface.complete, INCOMPLETE)?;
        let (images, bounds) = (window.driver_images(), self.backend.bounds(&window.driver_images()));
        let colors = self.backend.with_framebuffer(images.framebuffer, |backend| {
            backend.set_read_buffer(images.read.buffer);
            let colors = match images.read.is_float() {
                true => backend.read_floats(&images, bounds).map(|colors| colors.into_iter().map(to_bytes).collect()),
                false => backend.read_bytes(&images, bounds),
            };
            backend.set_read_buffer(window.driver_selection().read);
            colors
        })?;
        Ok((
            [bounds.width, bounds.height],
            colors.into_iter().map(|[red, green, blue, _]| [red, green, blue]).collect(),
        ))
    }
}

fn to_bytes(color: [f32; 4]) -> [u8; 4] {
    color.map(|channel| (channel * 255.0).round() as u8)
}
