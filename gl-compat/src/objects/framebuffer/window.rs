//! The default framebuffer: the driver's own, or the host's object that stands in for it.

use crate::backend::Resource;
use crate::backend::{DriverFramebuffer, Surface};
use crate::objects::framebuffer::{Selected, Target};
use crate::{BaseFormat, ColorBuffer, InternalFormat};

#[derive(Default)]
pub struct Window {
    /// The host's framebuffer object that stands in for it, with its size.
    pub stand_in: Option<(DriverFramebuffer, [u32; 2])>,
    pub surface: Surface,
    pub selected: Selected,
    /// Made when first used.
    pub accumulation: Option<AccumulationBuffer>,
    /// Whether the context has ever had something to draw to.
    pub was_seen: bool,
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

/// A float texture the size of the window.
pub struct AccumulationBuffer {
    pub texture: Resource,
    pub framebuffer: DriverFramebuffer,
    pub size: [u32; 2],
}
