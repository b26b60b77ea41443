//! The framebuffers that one context has bound, and what there is to draw to and read from in them.

use super::Window;
use crate::backend::{Backend, DriverFramebuffer};
use crate::objects::framebuffer::{FramebufferObject, Selected, Target};
use crate::{Error, Framebuffer, FramebufferTarget, Renderbuffer, Result, consts as gl};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Framebuffers {
    pub window: Window,
    /// By name. The names themselves are the share group's.
    pub objects: FxHashMap<Framebuffer, Box<FramebufferObject>>,
    pub draw: Framebuffer,
    pub read: Framebuffer,
    pub renderbuffer: Renderbuffer,
    /// Up to date only after [`Self::refresh_targets`].
    pub draw_target: Target,
    pub read_target: Target,
    pub targets_are_fresh: bool,
}

pub const INCOMPLETE: Error = Error::InvalidFramebufferOperation("the framebuffer is incomplete");

impl Framebuffers {
    #[cfg_attr(web_sys, allow(dead_code))]
    pub fn replace_window(&mut self, stand_in: Option<DriverFramebuffer>, size: [u32; 2]) {
        self.window.stand_in = stand_in.map(|framebuffer| (framebuffer, size));
    }

    pub fn shows_drawing_at_once(&self) -> bool {
        self.draw == Framebuffer::NONE
            && self.window.stand_in.is_none()
            && self.window.surface.complete
            && !self.window.surface.double_buffered
    }

    pub fn are_both_window(&self) -> bool {
        (self.draw, self.read) == (Framebuffer::NONE, Framebuffer::NONE)
    }

    pub fn in_driver(&self, framebuffer: Framebuffer) -> Option<DriverFramebuffer> {
        self.objects.get(&framebuffer).map(|object| object.driver).or(self.window.framebuffer())
    }

    /// For drawing, then for reading.
    pub fn driver_bindings(&self) -> [Option<DriverFramebuffer>; 2] {
        [self.draw, self.read].map(|framebuffer| self.in_driver(framebuffer))
    }

    /// The draw buffers of the draw framebuffer, and the read buffer of the read framebuffer.
    pub fn selected(&self) -> Selected {
        let of = |framebuffer: Framebuffer| {
            self.objects.get(&framebuffer).map_or(&self.window.selected, |object| &object.selected)
        };
        Selected { draw: of(self.draw).draw, read: of(self.read).read }
    }

    pub fn bound(&self, target: FramebufferTarget) -> Framebuffer {
        if target == FramebufferTarget::Read { self.read } else { self.draw }
    }

    pub fn validate(&mut self, backend: &mut Backend, framebuffer: Framebuffer) -> (u32, Target) {
        match self.objects.get_mut(&framebuffer) {
            Some(object) => object.validate(backend),
            None if self.window.surface.complete => (gl::FRAMEBUFFER_COMPLETE, self.window.target(backend)),
            None => (gl::FRAMEBUFFER_UNDEFINED, Target::default()),
        }
    }

    #[inline]
    pub fn refresh_targets(&mut self, backend: &mut Backend) {
        if !std::mem::replace(&mut self.targets_are_fresh, true) {
            self.draw_target = self.validate(backend, self.draw).1;
            self.read_target = self.validate(backend, self.read).1;
        }
    }

    /// What there is to draw to, unless it is incomplete.
    pub fn complete_draw_target(&mut self, backend: &mut Backend) -> Result<Target> {
        self.provide_buffers(backend, self.draw, true)?;
        Some(self.draw_target).filter(|target| target.surface.complete).ok_or(INCOMPLETE)
    }

    pub fn complete_read_target(&mut self, backend: &mut Backend) -> Result<Target> {
        self.provide_buffers(backend, self.read, false)?;
        Some(self.read_target).filter(|target| target.surface.complete).ok_or(INCOMPLETE)
    }

    /// Refreshes the targets, after giving the window the buffers that are about to be used.
    #[inline]
    fn provide_buffers(&mut self, backend: &mut Backend, used: Framebuffer, for_drawing: bool) -> Result {
        if used == Framebuffer::NONE && self.window.provide_buffers(backend, for_drawing)? {
            let [draw, read] = self.driver_bindings();
            backend.set_framebuffers(draw, read);
            self.targets_are_fresh = false;
        }
        self.refresh_targets(backend);
        Ok(())
    }
}
