//! The default framebuffer: the driver's own, or the host's object that stands in for it.

use super::INCOMPLETE;
use crate::backend::{DriverFramebuffer, Surface};
use crate::error::require;
use crate::objects::framebuffer::{Selected, Target};
use crate::{BaseFormat, ColorBuffer, Context, Framebuffer, InternalFormat, Rect, Result, consts as gl};

#[derive(Default)]
pub struct Window {
    /// The host's framebuffer object that stands in for it, with its size.
    pub stand_in: Option<(DriverFramebuffer, [u32; 2])>,
    pub surface: Surface,
    pub selected: Selected,
    /// Whether the context has ever had something to draw to.
    was_seen: bool,
}

impl Window {
    pub fn target(&self) -> Target {
        let Surface { color_bits, float_color, .. } = self.surface;
        let format = match (float_color, color_bits[0] > 8) {
            (true, _) => InternalFormat::Rgba32f,
            (_, true) => InternalFormat::Rgba16,
            _ => InternalFormat::Rgba8,
        };
        let (read_format, draw_buffers) =
            ((self.selected.read != ColorBuffer::None).then_some(format), self.draw_buffer_count());
        Target { surface: self.surface, draw_base: BaseFormat::Rgba, read_format, draw_buffers, size: None }
    }

    /// Mesa takes a name like `GL_FRONT_AND_BACK` for a list, and wants an output for each buffer in it.
    fn draw_buffer_count(&self) -> u8 {
        let named =
            if self.stand_in.is_some() { 1 } else { self.buffers_named(self.selected.draw[0]).count_ones() as u8 };
        named.max(self.selected.draw_list().len() as u8)
    }

    /// A bit for each of front left, back left, front right and back right that `buffer` names and the window has.
    pub fn buffers_named(&self, buffer: ColorBuffer) -> u8 {
        use ColorBuffer::*;
        let named = match buffer {
            FrontLeft => 0b0001,
            BackLeft => 0b0010,
            FrontRight => 0b0100,
            BackRight => 0b1000,
            Front => 0b0101,
            Back => 0b1010,
            Left => 0b0011,
            Right => 0b1100,
            FrontAndBack => 0b1111,
            _ => 0,
        };
        let is_double = self.surface.double_buffered || self.stand_in.is_some();
        named & if is_double { 0b1111 } else { 0b0101 } & if self.surface.stereo { 0b1111 } else { 0b0011 }
    }

    pub fn in_driver(&self, buffer: ColorBuffer) -> ColorBuffer {
        if self.stand_in.is_some() && buffer != ColorBuffer::None { ColorBuffer::Attachment0 } else { buffer }
    }
}

impl Context {
    /// Learns what the window is made of.
    pub(crate) fn adopt_window(&mut self) {
        let window = self.framebuffers.in_driver(Framebuffer::NONE);
        let (surface, buffers) = self
            .backend
            .with_framebuffer(window, |backend| (backend.describe_foreign_framebuffer(), backend.initial_buffers()));
        let (framebuffers, as_seen) = (&mut self.framebuffers, |buffer: ColorBuffer| {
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
        let stand_in = self.framebuffers.window.stand_in.map(|(_, size)| size);
        stand_in.or_else(|| self.backend.drawable_size()).unwrap_or(self.framebuffers.viewport_reach)
    }

    /// The size and the colours of the frame that is about to be shown, lowest row first, whatever the state.
    #[doc(hidden)]
    pub fn read_window(&mut self) -> Result<([u32; 2], Vec<[u8; 3]>)> {
        let ([width, height], window) = (self.window_size(), &self.framebuffers.window);
        require(window.surface.complete, INCOMPLETE)?;
        let mut pixels = crate::pixels::try_filled([0; 3], crate::Extent::flat(width, height).pixels()?)?;
        self.backend.with_framebuffer(self.framebuffers.in_driver(Framebuffer::NONE), |backend| {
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
