//! The framebuffers that one context has bound, and what there is to draw to and read from in them.

use super::Window;
use crate::backend::{Backend, DriverFramebuffer};
use crate::objects::NameTable;
use crate::objects::framebuffer::{FramebufferObject, Selected, Target};
use crate::{Error, Framebuffer, FramebufferTarget, Rect, Renderbuffer, Result, consts as gl};

#[derive(Default)]
pub struct Framebuffers {
    pub window: Window,
    pub objects: NameTable<Box<FramebufferObject>>,
    pub draw: Framebuffer,
    pub read: Framebuffer,
    pub renderbuffer: Renderbuffer,
    /// Up to date only after [`Self::refresh_targets`].
    pub draw_target: Target,
    pub read_target: Target,
    pub targets_are_fresh: bool,
    /// The far corner of the window's last viewport: a guess at its size.
    pub viewport_reach: [u32; 2],
}

pub const INCOMPLETE: Error = Error::InvalidFramebufferOperation("the framebuffer is incomplete");

impl Framebuffers {
    pub fn replace_window(&mut self, stand_in: Option<DriverFramebuffer>, size: [u32; 2]) {
        self.window.stand_in = stand_in.map(|framebuffer| (framebuffer, size));
        self.viewport_reach = size;
    }

    pub fn note_viewport(&mut self, viewport: Rect) {
        if self.draw == Framebuffer::NONE {
            self.viewport_reach =
                [viewport.width.saturating_add_signed(viewport.x), viewport.height.saturating_add_signed(viewport.y)];
        }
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
        self.objects
            .get(framebuffer.0)
            .map(|object| object.driver)
            .or(self.window.stand_in.map(|(stand_in, _)| stand_in))
    }

    /// For drawing, then for reading.
    pub fn driver_bindings(&self) -> [Option<DriverFramebuffer>; 2] {
        [self.draw, self.read].map(|framebuffer| self.in_driver(framebuffer))
    }

    /// The draw buffers of the draw framebuffer, and the read buffer of the read framebuffer.
    pub fn selected(&self) -> Selected {
        let of = |framebuffer: Framebuffer| {
            self.objects.get(framebuffer.0).map_or(&self.window.selected, |object| &object.selected)
        };
        Selected { draw: of(self.draw).draw, read: of(self.read).read }
    }

    pub fn bound(&self, target: FramebufferTarget) -> Framebuffer {
        if target == FramebufferTarget::Read { self.read } else { self.draw }
    }

    pub fn validate(&mut self, backend: &mut Backend, framebuffer: Framebuffer) -> (u32, Target) {
        match self.objects.get_mut(framebuffer.0) {
            Some(object) => object.validate(backend),
            None if self.window.surface.complete => (gl::FRAMEBUFFER_COMPLETE, self.window.target()),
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
        self.refresh_targets(backend);
        Some(self.draw_target).filter(|target| target.surface.complete).ok_or(INCOMPLETE)
    }
}
