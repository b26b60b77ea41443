//! Chapter 4: per-fragment operations and the framebuffer, with framebuffer objects.

mod accumulation;
mod blit;
mod clear;
mod color_buffers;
mod fragment_operations;
mod get_attachment;
mod objects;
mod occlusion_queries;
mod renderbuffers;
mod window;

use crate::objects::framebuffer::INCOMPLETE;
use crate::objects::framebuffer::Target;
use crate::state::Changed;
use crate::{Context, Result};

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

    pub(crate) fn draw_target(&mut self) -> Result<Target> {
        self.bindings.framebuffers.complete_draw_target(&mut self.backend)
    }

    pub(crate) fn read_target(&mut self) -> Result<Target> {
        self.bindings.framebuffers.refresh_targets(&mut self.backend);
        Some(self.bindings.framebuffers.read_target).filter(|target| target.surface.complete).ok_or(INCOMPLETE)
    }
}
