//! Chapter 4: per-fragment operations and the framebuffer, with framebuffer objects.

mod accumulation;
mod blit;
pub mod clear;
mod color_buffers;
mod fragment_operations;
mod get_attachment;
mod objects;
mod occlusion_queries;
mod queries;
mod renderbuffers;
mod window;

use crate::objects::framebuffer::{Target, Window};
use crate::state::Changed;
use crate::{Cap, Context, Rect, Result};

impl Context {
    fn rebind_framebuffers(&mut self) {
        let [draw, read] = self.bindings.framebuffers.driver_bindings();
        self.backend.set_framebuffers(draw, read);
        self.framebuffer_changed();
    }

    pub(crate) fn framebuffer_changed(&mut self) {
        self.bindings.framebuffers.targets_are_fresh = false;
        self.state.changed |= Changed::FRAMEBUFFER;
    }

    /// Called when an image that may be attached gets a new size or format.
    pub(crate) fn image_redefined(&mut self) {
        if !self.bindings.framebuffers.are_both_window() {
            self.framebuffer_changed();
        }
    }

    /// Brings up to date what queries say of the framebuffers, and whether colours are clamped.
    #[doc(hidden)]
    pub fn refresh_targets(&mut self) {
        self.bindings.framebuffers.refresh_targets(&mut self.backend);
        self.state.note_draw_buffers(self.bindings.framebuffers.draw_target.surface.float_color);
    }

    pub(crate) fn draw_target(&mut self) -> Result<Target> {
        self.bindings.framebuffers.complete_draw_target(&mut self.backend)
    }

    pub(crate) fn read_target(&mut self) -> Result<Target> {
        let before = self.bindings.framebuffers.window.framebuffer();
        let target = self.bindings.framebuffers.complete_read_target(&mut self.backend);
        // To read its front buffer, the window may have moved.
        if self.bindings.framebuffers.window.framebuffer() != before {
            self.state.changed |= Changed::FRAMEBUFFER;
        }
        target
    }

    pub(crate) fn scissor_box(&self) -> Option<Rect> {
        self.state.enables.has(Cap::ScissorTest).then_some(self.state.scissor)
    }
}
