//! Framebuffers and renderbuffers, and reading and copying pixels.

use super::Backend;
use super::driver::Driver;
use super::resource::{Kind, Resource};
use super::textures::ImageAt;
use crate::statistics::Flush;
use crate::{Buffers, ColorBuffer, Error, Filter, GlEnum, ImageTarget, Rect, Result, consts as gl};
use glow::{HasContext, PixelPackData};
use std::num::NonZeroU32;

/// Belongs to one context, which deletes it.
#[derive(Clone, Copy, PartialEq)]
pub struct DriverFramebuffer(glow::Framebuffer);

impl DriverFramebuffer {
    /// One that other code made.
    pub fn foreign(name: u32) -> Option<Self> {
        NonZeroU32::new(name).map(|name| Self(glow::NativeFramebuffer(name)))
    }
}

pub enum Attached<'a> {
    Nothing,
    Renderbuffer(&'a Resource),
    /// With the layer, for a 3D texture.
    Image(ImageAt<'a>, u32),
}

/// What a framebuffer is made of.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Surface {
    /// Whether it can be drawn to and read from at all.
    pub complete: bool,
    pub color_bits: [u32; 4],
    pub float_color: bool,
    pub depth_bits: u32,
    pub stencil_bits: u32,
    pub samples: u32,
    pub double_buffered: bool,
    pub stereo: bool,
}

#[derive(Default)]
pub(super) struct Bindings {
    draw: Option<DriverFramebuffer>,
    read: Option<DriverFramebuffer>,
    owned: Vec<DriverFramebuffer>,
}

impl Bindings {
    pub fn draws_to_object(&self) -> bool {
        self.draw.is_some()
    }

    /// For drawing, then for reading.
    pub fn bound(&self) -> (Option<DriverFramebuffer>, Option<DriverFramebuffer>) {
        (self.draw, self.read)
    }

    pub fn delete(&mut self, driver: &Driver) {
        // SAFETY: each is this context's, and is forgotten here.
        self.owned.drain(..).for_each(|framebuffer| unsafe { driver.gl().delete_framebuffer(framebuffer.0) });
    }
}

impl Backend {
    pub fn create_framebuffer(&mut self) -> Result<DriverFramebuffer> {
        // SAFETY: takes no arguments.
        let framebuffer =
            DriverFramebuffer(unsafe { self.driver.gl().create_framebuffer() }.map_err(|_| Error::OutOfMemory)?);
        self.framebuffers.owned.push(framebuffer);
        Ok(framebuffer)
    }

    /// The framebuffer is not bound.
    pub fn delete_framebuffer(&mut self, framebuffer: DriverFramebuffer) {
        self.framebuffers.owned.retain(|owned| *owned != framebuffer);
        // SAFETY: the framebuffer is this context's.
        unsafe { self.driver.gl().delete_framebuffer(framebuffer.0) }
    }

    /// `None` is the window.
    pub fn set_framebuffers(&mut self, draw: Option<DriverFramebuffer>, read: Option<DriverFramebuffer>) {
        if (draw, read) != (self.framebuffers.draw, self.framebuffers.read) {
            self.flush(Flush::Framebuffer);
            (self.framebuffers.draw, self.framebuffers.read) = (draw, read);
            self.rebind_framebuffers();
        }
    }

    pub(super) fn rebind_framebuffers(&mut self) {
        for (target, framebuffer) in
            [(gl::DRAW_FRAMEBUFFER, self.framebuffers.draw), (gl::READ_FRAMEBUFFER, self.framebuffers.read)]
        {
            // SAFETY: the framebuffer is alive.
            unsafe { self.driver.gl().bind_framebuffer(target, framebuffer.map(|framebuffer| framebuffer.0)) }
        }
    }

    /// Runs `work` with `framebuffer` bound for drawing and reading.
    pub fn with_framebuffer<T>(
        &mut self,
        framebuffer: Option<DriverFramebuffer>,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let (draw, read) = (self.framebuffers.draw, self.framebuffers.read);
        self.set_framebuffers(framebuffer, framebuffer);
        let result = work(self);
        self.set_framebuffers(draw, read);
        result
    }

    /// Changes the draw framebuffer, which is an object.
    pub fn attach(&mut self, point: u32, attached: Attached) {
        self.flush(Flush::Framebuffer);
        let (gl, target) = (self.driver.gl(), gl::DRAW_FRAMEBUFFER);
        // SAFETY: the objects are alive.
        unsafe {
            match attached {
                Attached::Nothing => gl.framebuffer_renderbuffer(target, point, gl::RENDERBUFFER, None),
                Attached::Renderbuffer(storage) => {
                    gl.framebuffer_renderbuffer(target, point, gl::RENDERBUFFER, storage.renderbuffer())
                }
                Attached::Image(at, layer) => {
                    let at = ImageAt { target: self.capabilities.image_target(at.target), ..at };
                    let (texture, level) = (at.texture.texture(), at.level as i32);
                    match at.target {
                        ImageTarget::Texture1D => gl.framebuffer_texture(target, point, texture, level),
                        ImageTarget::Texture3D => {
                            gl.framebuffer_texture_layer(target, point, texture, level, layer as i32)
                        }
                        _ => gl.framebuffer_texture_2d(target, point, at.target.to_gl(), texture, level),
                    }
                }
            }
        }
    }

    pub fn draw_framebuffer_status(&self) -> u32 {
        // SAFETY: takes a plain value.
        unsafe { self.driver.gl().check_framebuffer_status(gl::DRAW_FRAMEBUFFER) }
    }

    /// With one buffer, it may name several, as `GL_FRONT_AND_BACK` does.
    pub fn set_draw_buffers(&mut self, buffers: &[ColorBuffer]) {
        self.flush(Flush::Framebuffer);
        let mut names = [gl::NONE; crate::limits::DRAW_BUFFERS];
        names.iter_mut().zip(buffers).for_each(|(name, buffer)| *name = buffer.to_gl());
        let gl = self.driver.gl();
        // SAFETY: the slice carries its length.
        unsafe { if buffers.len() > 1 { gl.draw_buffers(&names[..buffers.len()]) } else { gl.draw_buffer(names[0]) } }
    }

    pub fn set_read_buffer(&mut self, buffer: ColorBuffer) {
        // SAFETY: takes a plain value.
        unsafe { self.driver.gl().read_buffer(buffer.to_gl()) }
    }

    /// Asks the driver what the draw framebuffer is made of, when it is the window or the host's own.
    pub fn describe_foreign_framebuffer(&self) -> Surface {
        if self.draw_framebuffer_status() != gl::FRAMEBUFFER_COMPLETE {
            return Surface::default();
        }
        let (gl, is_window) = (self.driver.gl(), self.framebuffers.draw.is_none());
        let double_buffered = is_window && self.driver.integer(gl::DOUBLEBUFFER) != 0;
        let [color, depth, stencil] = match is_window {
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
        Surface {
            complete: true,
            color_bits: [0, 1, 2, 3].map(|channel| get(color, gl::FRAMEBUFFER_ATTACHMENT_RED_SIZE + channel)),
            float_color: get(color, gl::FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE) == gl::FLOAT,
            depth_bits: get(depth, gl::FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE),
            stencil_bits: get(stencil, gl::FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE),
            samples: self.driver.integer(gl::SAMPLES),
            double_buffered,
            stereo: is_window && self.driver.integer(gl::STEREO) != 0,
        }
    }

    /// The draw and the read buffer that the window system chose.
    pub fn initial_buffers(&self) -> [ColorBuffer; 2] {
        [gl::DRAW_BUFFER, gl::READ_BUFFER]
            .map(|name| ColorBuffer::from_gl(self.driver.integer(name)).unwrap_or_default())
    }

    /// The viewport that the window system set when the context first met a drawable.
    pub fn adopt_driver_viewport(&mut self) -> Rect {
        self.operations.viewport = self.driver.viewport();
        let operations = self.operations;
        self.apply_operations(&operations, true);
        operations.viewport
    }

    pub fn create_renderbuffer(&mut self) -> Result<Resource> {
        let renderbuffer = self.create(Kind::Renderbuffer)?;
        // SAFETY: the name is new; binding it makes it an object that can be attached.
        unsafe {
            self.driver.gl().bind_renderbuffer(gl::RENDERBUFFER, renderbuffer.renderbuffer());
            self.driver.gl().bind_renderbuffer(gl::RENDERBUFFER, None);
        }
        Ok(renderbuffer)
    }

    /// Gives the number of samples that the driver chose.
    pub fn define_renderbuffer(
        &mut self,
        renderbuffer: &Resource,
        storage: u32,
        [width, height]: [u32; 2],
        samples: u32,
    ) -> Result<u32> {
        self.flush(Flush::ObjectChange);
        let gl = self.driver.gl();
        // SAFETY: the renderbuffer is alive.
        let samples = unsafe {
            gl.bind_renderbuffer(gl::RENDERBUFFER, renderbuffer.renderbuffer());
            gl.renderbuffer_storage_multisample(gl::RENDERBUFFER, samples as i32, storage, width as i32, height as i32);
            let samples = gl.get_renderbuffer_parameter_i32(gl::RENDERBUFFER, gl::RENDERBUFFER_SAMPLES);
            gl.bind_renderbuffer(gl::RENDERBUFFER, None);
            samples as u32
        };
        self.check_allocation().map(|()| samples)
    }

    /// Each rectangle is two corners. The rules on matching formats depend on the driver's choices, so it judges them.
    pub fn blit(&mut self, from: [i32; 4], to: [i32; 4], buffers: Buffers, filter: Filter) -> Result {
        self.flush(Flush::ReadBack);
        let gl = self.driver.gl();
        // SAFETY: takes plain values.
        let error = unsafe {
            gl.blit_framebuffer(
                from[0],
                from[1],
                from[2],
                from[3],
                to[0],
                to[1],
                to[2],
                to[3],
                buffers.bits(),
                filter.to_gl(),
            );
            gl.get_error()
        };
        crate::error::require(
            error == gl::NO_ERROR,
            Error::InvalidOperation("the formats of the two framebuffers do not match"),
        )
    }

    /// Fills `out` with tightly packed pixels, each one `T` in this format and type.
    pub fn read_pixels<T: bytemuck::Pod>(&mut self, rect: Rect, (format, ty): (u32, u32), out: &mut [T]) {
        assert_eq!(out.len() as u64, u64::from(rect.width) * u64::from(rect.height));
        self.flush(Flush::ReadBack);
        let ([x, y, width, height], out) = (rect.to_array(), PixelPackData::Slice(Some(bytemuck::cast_slice_mut(out))));
        // SAFETY: there is a `T` for each pixel, as just checked.
        unsafe { self.driver.gl().read_pixels(x, y, width, height, format, ty, out) }
    }
}
