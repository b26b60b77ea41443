//! The choice of colour buffers to draw to and read from (sections 4.2.1 and 4.3.2).

use crate::error::require;
use crate::objects::framebuffer::Framebuffers;
use crate::{ColorBuffer, Context, Error, Framebuffer, Result};

impl Context {
    /// Chooses the colour buffers that are drawn to.
    #[doc(alias = "glDrawBuffer")]
    pub fn draw_buffer(&mut self, buffer: ColorBuffer) {
        self.command(move |gl| gl.select_draw_buffers(&[buffer]));
    }

    /// Chooses a single colour buffer for each element of a shader's `gl_FragData`.
    #[doc(alias = "glDrawBuffers")]
    pub fn draw_buffers(&mut self, buffers: &[ColorBuffer]) {
        use ColorBuffer::*;
        let result = self.command_with::<[ColorBuffer]>(buffers, |gl, buffers| {
            require(
                buffers.len() <= gl.backend.capabilities.max_draw_buffers,
                Error::InvalidValue("there are more buffers than GL_MAX_DRAW_BUFFERS"),
            )?;
            let names_several = |buffer: &ColorBuffer| matches!(buffer, Front | Back | Left | Right | FrontAndBack);
            require(!buffers.iter().any(names_several), Error::InvalidEnum("each name must stand for one buffer"))?;
            let repeats = |(index, buffer): (usize, &ColorBuffer)| *buffer != None && buffers[..index].contains(buffer);
            require(!buffers.iter().enumerate().any(repeats), Error::InvalidOperation("a buffer is named twice"))?;
            gl.select_draw_buffers(buffers)
        });
        self.latch(result);
    }

    fn check_buffer(&self, framebuffer: Framebuffer, buffer: ColorBuffer) -> Result {
        let exists = match framebuffer {
            Framebuffer::NONE => self.bindings.framebuffers.window.buffers_named(buffer) != 0,
            _ => buffer.attachment_index().is_some_and(|index| index < self.backend.capabilities.max_draw_buffers),
        };
        require(
            exists || buffer == ColorBuffer::None,
            Error::InvalidOperation("the framebuffer has no such colour buffer"),
        )
    }

    pub(crate) fn select_draw_buffers(&mut self, buffers: &[ColorBuffer]) -> Result {
        buffers.iter().try_for_each(|&buffer| self.check_buffer(self.bindings.framebuffers.draw, buffer))?;
        let draw = std::array::from_fn(|index| buffers.get(index).copied().unwrap_or_default());
        let Framebuffers { objects, window, draw: bound, .. } = &mut self.bindings.framebuffers;
        match objects.get_mut(bound) {
            Some(object) => {
                object.selected.draw = draw;
                object.publish();
            }
            None if window.selected.draw == draw => return Ok(()),
            None => {
                window.selected.draw = draw;
                if window.is_drivers() {
                    self.backend.set_draw_buffers(window.driver_selection().draw_list());
                }
            }
        }
        self.framebuffer_changed();
        Ok(())
    }

    /// Chooses the colour buffer that is read and copied from.
    #[doc(alias = "glReadBuffer")]
    pub fn read_buffer(&mut self, buffer: ColorBuffer) {
        self.command(move |gl| gl.select_read_buffer(buffer));
    }

    pub(crate) fn select_read_buffer(&mut self, buffer: ColorBuffer) -> Result {
        self.check_buffer(self.bindings.framebuffers.read, buffer)?;
        let Framebuffers { objects, window, read, .. } = &mut self.bindings.framebuffers;
        match objects.get_mut(read) {
            Some(object) => {
                object.selected.read = buffer;
                object.publish();
            }
            None => {
                window.selected.read = buffer;
                if window.is_drivers() {
                    self.backend.set_read_buffer(window.driver_selection().read);
                }
            }
        }
        self.framebuffer_changed();
        Ok(())
    }
}
