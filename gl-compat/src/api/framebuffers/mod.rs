//! The bound framebuffers, and what there is to draw to and read from in them.

mod blit;
mod color_buffers;
mod objects;
mod queries;
mod window;

use crate::backend::DriverFramebuffer;
use crate::objects::NameTable;
use crate::objects::framebuffer::{FramebufferObject, Selected, Target};
use crate::state::Changed;
use crate::{Context, Error, Framebuffer, FramebufferTarget, Rect, Renderbuffer, Result, consts as gl};
use window::Window;

#[derive(Default)]
pub struct Framebuffers {
    window: Window,
    objects: NameTable<Box<FramebufferObject>>,
    pub draw: Framebuffer,
    pub read: Framebuffer,
    pub renderbuffer: Renderbuffer,
    /// Up to date only after [`Context::draw_target`] or [`Context::read_target`].
    pub draw_target: Target,
    pub read_target: Target,
    targets_are_fresh: bool,
    /// The far corner of the window's last viewport: a guess at its size.
    pub viewport_reach: [u32; 2],
}

const INCOMPLETE: Error = Error::InvalidFramebufferOperation("the framebuffer is incomplete");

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

    fn in_driver(&self, framebuffer: Framebuffer) -> Option<DriverFramebuffer> {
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

    fn bound(&self, target: FramebufferTarget) -> Framebuffer {
        if target == FramebufferTarget::Read { self.read } else { self.draw }
    }
}

impl Context {
    fn rebind_framebuffers(&mut self) {
        let [draw, read] = self.framebuffers.driver_bindings();
        self.backend.set_framebuffers(draw, read);
        self.framebuffer_changed();
    }

    pub(crate) fn framebuffer_changed(&mut self) {
        self.framebuffers.targets_are_fresh = false;
        self.state.changed |= Changed::FRAMEBUFFER;
    }

    /// Called when an image that may be attached gets a new size or format.
    pub(crate) fn image_redefined(&mut self) {
        if !self.framebuffers.are_both_window() {
            self.framebuffer_changed();
        }
    }

    fn validate(&mut self, framebuffer: Framebuffer) -> (u32, Target) {
        match self.framebuffers.objects.get_mut(framebuffer.0) {
            Some(object) => object.validate(&mut self.backend),
            None if self.framebuffers.window.surface.complete => {
                (gl::FRAMEBUFFER_COMPLETE, self.framebuffers.window.target())
            }
            None => (gl::FRAMEBUFFER_UNDEFINED, Target::default()),
        }
    }

    #[inline]
    pub(crate) fn refresh_targets(&mut self) {
        if !std::mem::replace(&mut self.framebuffers.targets_are_fresh, true) {
            self.framebuffers.draw_target = self.validate(self.framebuffers.draw).1;
            self.framebuffers.read_target = self.validate(self.framebuffers.read).1;
        }
    }

    pub(crate) fn draw_target(&mut self) -> Result<Target> {
        self.refresh_targets();
        Some(self.framebuffers.draw_target).filter(|target| target.surface.complete).ok_or(INCOMPLETE)
    }

    pub(crate) fn read_target(&mut self) -> Result<Target> {
        self.refresh_targets();
        Some(self.framebuffers.read_target).filter(|target| target.surface.complete).ok_or(INCOMPLETE)
    }
}
