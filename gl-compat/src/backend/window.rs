//! What the driver's window is made of, or the host's framebuffer that stands in for it.

use super::{Backend, Features, Images};
use crate::{ColorBuffer, GlEnum, Rect, consts as gl};
use glow::HasContext;

/// What a framebuffer is made of.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Surface {
    /// Whether it can be drawn to and read from at all.
    pub complete: bool,
    pub color_bits: [u32; 4],
    pub float_color: bool,
    /// Whether a colour buffer holds signed fractions.
    pub signed_color: bool,
    /// Whether `GL_FRAMEBUFFER_SRGB` has an effect on it.
    pub is_srgb: bool,
    /// Whether the driver converts a window's colours to sRGB, and cannot be told not to.
    pub encodes_srgb: bool,
    pub depth_bits: u32,
    pub float_depth: bool,
    pub stencil_bits: u32,
    pub samples: u32,
    pub double_buffered: bool,
    pub stereo: bool,
}

impl Surface {
    /// The sized format that matches a window's colours.
    pub fn color_storage(&self) -> u32 {
        match self.color_bits {
            _ if self.encodes_srgb => gl::SRGB8_ALPHA8,
            [32, ..] => gl::RGBA32F,
            _ if self.float_color => gl::RGBA16F,
            [16, ..] => gl::RGBA16,
            [10, ..] => gl::RGB10_A2,
            [5, 6, 5, 0] => gl::RGB565,
            [5, 5, 5, 1] => gl::RGB5_A1,
            [4, 4, 4, 4] => gl::RGBA4,
            [.., 0] => gl::RGB8,
            _ => gl::RGBA8,
        }
    }

    /// The sized format that matches a window's depths and stencil values together.
    pub fn depth_stencil_storage(&self) -> u32 {
        match (self.depth_bits, self.stencil_bits) {
            (0, 0) => gl::NONE,
            (0, _) => gl::STENCIL_INDEX8,
            (_, 0) if self.float_depth => gl::DEPTH_COMPONENT32F,
            _ if self.float_depth => gl::DEPTH32F_STENCIL8,
            // Browsers store depths with stencil values even when they report none.
            _ if super::features::IS_WEBGL => gl::DEPTH24_STENCIL8,
            (..=16, 0) => gl::DEPTH_COMPONENT16,
            (..=24, 0) => gl::DEPTH_COMPONENT24,
            (_, 0) => gl::DEPTH_COMPONENT32,
            _ => gl::DEPTH24_STENCIL8,
        }
    }
}

/// Asking the window system for the size takes a round trip, so the answer is kept until it may be stale.
#[derive(Default)]
pub(super) struct WindowSize {
    known: Option<[u32; 2]>,
    /// That of the drawable that is read from.
    known_readable: Option<[u32; 2]>,
    /// The far corner of the window's last viewport, for when no host can say.
    guess: [u32; 2],
}

/// How a host's window shows what is drawn to its front buffer.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Presentation {
    /// Whether the program asked for one colour buffer.
    pub is_single_buffered: bool,
    /// Whether a swap shows a frame, and nothing else does.
    pub needs_swap: bool,
    /// Whether that is so even of a front buffer of the driver's.
    pub hides_front: bool,
}

impl Backend {
    /// Asks the driver what the draw framebuffer is made of, when it is the window or the host's own.
    pub fn describe_foreign_framebuffer(&self) -> Surface {
        if self.draw_framebuffer_status() != gl::FRAMEBUFFER_COMPLETE {
            return Surface::default();
        }
        let (gl, is_window) = (self.driver.gl(), self.framebuffers.bound().0.is_none());
        // Without a front buffer, whichever buffer a window has is called the back one.
        let has_front = is_window && self.driver.offered.contains(Features::FRONT_BUFFER);
        let double_buffered = if has_front { self.driver.integer(gl::DOUBLEBUFFER) != 0 } else { is_window };
        let [color, depth, stencil] = match is_window {
            true if !has_front => [gl::BACK, gl::DEPTH, gl::STENCIL],
            true => [if double_buffered { gl::BACK_LEFT } else { gl::FRONT_LEFT }, gl::DEPTH, gl::STENCIL],
            false => [gl::COLOR_ATTACHMENT0, gl::DEPTH_ATTACHMENT, gl::STENCIL_ATTACHMENT],
        };
        // SAFETY: each parameter has one value.
        let raw = |point: u32, name: u32| unsafe {
            gl.get_framebuffer_attachment_parameter_i32(gl::DRAW_FRAMEBUFFER, point, name) as u32
        };
        let get = |point: u32, name: u32| {
            if raw(point, gl::FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) == gl::NONE { 0 } else { raw(point, name) }
        };
        let is_srgb = get(color, gl::FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING) == gl::SRGB;
        Surface {
            complete: true,
            color_bits: [0, 1, 2, 3].map(|channel| get(color, gl::FRAMEBUFFER_ATTACHMENT_RED_SIZE + channel)),
            float_color: get(color, gl::FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE) == gl::FLOAT,
            signed_color: false,
            // On ES the storage matters to a copy even where the encoding can be switched off.
            encodes_srgb: !self.capabilities.has(Features::SRGB_CONTROL | Features::ALL_BLITS) && is_srgb,
            is_srgb,
            depth_bits: get(depth, gl::FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE),
            float_depth: get(depth, gl::FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE) == gl::FLOAT,
            stencil_bits: get(stencil, gl::FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE),
            samples: self.driver.integer(gl::SAMPLES),
            double_buffered,
            stereo: has_front && self.driver.integer(gl::STEREO) != 0,
        }
    }

    /// The draw and the read buffer that the window system chose.
    pub fn initial_buffers(&self) -> [ColorBuffer; 2] {
        [gl::DRAW_BUFFER0, gl::READ_BUFFER]
            .map(|name| ColorBuffer::from_gl(self.driver.integer(name)).unwrap_or_default())
    }

    /// The viewport that the window system set when the context first met a drawable.
    pub fn adopt_driver_viewport(&mut self) -> Rect {
        self.operations.viewport = self.driver.viewport();
        let operations = self.operations;
        self.apply_operations(&operations, true);
        operations.viewport
    }

    pub fn presentation(&self) -> Presentation {
        self.driver.host.as_ref().map_or_else(Presentation::default, |host| Presentation {
            is_single_buffered: host.is_single_buffered(),
            needs_swap: !host.has_one_buffer(),
            hides_front: host.hides_front_buffer(),
        })
    }

    pub fn reads_another_window(&self) -> bool {
        self.driver.host.as_ref().is_some_and(|host| host.reads_elsewhere())
    }

    /// Shows the driver's back buffer.
    pub fn swap_buffers(&mut self) {
        self.driver.host.iter().for_each(|host| host.swap_buffers());
        self.forget_window_size();
    }

    pub fn forget_window_size(&mut self) {
        self.window_size = WindowSize { guess: self.window_size.guess, ..WindowSize::default() };
    }

    /// A program sets the viewport when its window has changed.
    #[inline]
    pub fn note_window_viewport(&mut self, viewport: Rect) {
        let guess =
            [viewport.width.saturating_add_signed(viewport.x), viewport.height.saturating_add_signed(viewport.y)];
        self.window_size = WindowSize { guess, ..WindowSize::default() };
    }

    /// The size of the driver's window, where the host knows it.
    pub fn known_window_size(&mut self) -> Option<[u32; 2]> {
        self.window_size.known = self.window_size.known.or_else(|| self.driver.host.as_ref()?.drawable_size());
        self.window_size.known
    }

    /// The part of `rect` that can be read from a framebuffer.
    pub fn readable_part(&mut self, images: &Images, rect: Rect) -> Rect {
        let within = |[width, height]: [u32; 2]| rect.intersection(Rect::sized(width, height));
        let known = &mut self.window_size.known_readable;
        // The window may have grown since it was measured.
        if images.size.is_none() && known.is_none_or(|size| within(size) != rect) {
            *known = self.driver.host.as_ref().and_then(|host| host.read_drawable_size());
        }
        within(images.size.or(*known).unwrap_or(self.capabilities.max_viewport))
    }

    /// All the pixels of a framebuffer that is drawn to.
    pub fn bounds(&mut self, images: &Images) -> Rect {
        let size = images.size.or_else(|| self.known_window_size()).unwrap_or(self.window_size.guess);
        let [width, height] = size.map(|side| side.min(self.capabilities.max_texture_size));
        Rect::sized(width, height)
    }
}
