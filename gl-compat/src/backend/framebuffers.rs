//! Framebuffers and renderbuffers.

use super::driver::Driver;
use super::resource::{Kind, Resource};
use super::textures::ImageAt;
use super::{Backend, Features};
use crate::statistics::Flush;
use crate::{ColorBuffer, Error, GlEnum, ImageTarget, Result, consts as gl};
use glow::HasContext;
use std::sync::Arc;

/// Belongs to one context, which deletes it.
#[derive(Clone, Copy, PartialEq)]
pub struct DriverFramebuffer(pub(super) glow::Framebuffer);

impl DriverFramebuffer {
    /// One that other code made.
    #[cfg(not(web_sys))]
    pub fn foreign(name: u32) -> Option<Self> {
        std::num::NonZeroU32::new(name).map(super::handles::Handle::named).map(Self)
    }
}

pub enum Attached<'a> {
    Nothing,
    Renderbuffer(&'a Resource),
    /// With the layer, for a texture that has them.
    Image(ImageAt<'a>, u32),
    /// All the layers or faces of the image's level.
    Layers(ImageAt<'a>),
}

#[derive(Default)]
pub(super) struct Bindings {
    draw: Option<DriverFramebuffer>,
    read: Option<DriverFramebuffer>,
    /// The driver's draw framebuffer.
    drawn_to: Option<DriverFramebuffer>,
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

    /// Binds `new` wherever `old` is bound.
    pub fn replace_framebuffer(&mut self, old: DriverFramebuffer, new: Option<DriverFramebuffer>) {
        let replaced = |bound: Option<DriverFramebuffer>| if bound == Some(old) { new } else { bound };
        self.set_framebuffers(replaced(self.framebuffers.draw), replaced(self.framebuffers.read));
    }

    pub(super) fn rebind_framebuffers(&mut self) {
        self.bind_briefly(self.framebuffers.draw, self.framebuffers.read);
    }

    /// Binds framebuffers until [`Self::rebind_framebuffers`], with no flush.
    pub(super) fn bind_briefly(&mut self, draw: Option<DriverFramebuffer>, read: Option<DriverFramebuffer>) {
        self.statistics.framebuffer_switches +=
            u64::from(std::mem::replace(&mut self.framebuffers.drawn_to, draw) != draw);
        for (target, framebuffer) in [(gl::DRAW_FRAMEBUFFER, draw), (gl::READ_FRAMEBUFFER, read)] {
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
                Attached::Layers(at) => gl.framebuffer_texture(target, point, at.texture.texture(), at.level as i32),
                Attached::Image(at, layer) => {
                    let at = ImageAt { target: self.capabilities.image_target(at.target), ..at };
                    let (texture, level) = (at.texture.texture(), at.level as i32);
                    match self.capabilities.image_target(at.target) {
                        ImageTarget::Texture1D => gl.framebuffer_texture(target, point, texture, level),
                        layered if layered.texture_target().has_layers() => {
                            gl.framebuffer_texture_layer(target, point, texture, level, layer as i32)
                        }
                        face => gl.framebuffer_texture_2d(target, point, face.to_gl(), texture, level),
                    }
                }
            }
        }
    }

    pub fn draw_framebuffer_status(&self) -> u32 {
        // SAFETY: takes a plain value.
        unsafe { self.driver.gl().check_framebuffer_status(gl::DRAW_FRAMEBUFFER) }
    }

    /// With one buffer, it may name several, as `GL_FRONT_AND_BACK` does. Without [`Features::ANY_DRAW_BUFFER`], each is
    /// the attachment of its own number, the window's back buffer, or none.
    pub fn set_draw_buffers(&mut self, buffers: &[ColorBuffer]) {
        self.flush(Flush::Framebuffer);
        let mut names = [gl::NONE; crate::limits::DRAW_BUFFERS];
        names.iter_mut().zip(buffers).for_each(|(name, buffer)| *name = buffer.to_gl());
        let gl = self.driver.gl();
        let is_list = buffers.len() > 1 || !self.driver.offered.contains(Features::ANY_DRAW_BUFFER);
        // SAFETY: the slice carries its length.
        unsafe { if is_list { gl.draw_buffers(&names[..buffers.len()]) } else { gl.draw_buffer(names[0]) } }
    }

    pub fn set_read_buffer(&mut self, buffer: ColorBuffer) {
        // A pending draw would put the old one back.
        if self.steps.copies_destination() {
            self.flush(Flush::Framebuffer);
        }
        // SAFETY: takes a plain value.
        unsafe { self.driver.gl().read_buffer(buffer.to_gl()) }
    }

    /// Under the `reserved` name, or a new one.
    pub fn create_renderbuffer(&mut self, reserved: Option<Arc<Resource>>) -> Result<Arc<Resource>> {
        let renderbuffer = reserved.map_or_else(|| self.create(Kind::Renderbuffer).map(Arc::new), Ok)?;
        // SAFETY: binding the name makes it an object that can be attached.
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
        let (gl, mut most) = (self.driver.gl(), [samples as i32]);
        // SAFETY: the renderbuffer is alive, and glow takes the count from the slice.
        let samples = unsafe {
            // On ES a format may have fewer samples than GL_MAX_SAMPLES.
            if samples > 0 && !self.driver.offered.contains(Features::ALL_FORMATS) {
                most = [0];
                gl.get_internal_format_i32_slice(gl::RENDERBUFFER, storage, gl::SAMPLES, &mut most);
            }
            gl.bind_renderbuffer(gl::RENDERBUFFER, renderbuffer.renderbuffer());
            gl.renderbuffer_storage_multisample(
                gl::RENDERBUFFER,
                most[0].min(samples as i32),
                storage,
                width as i32,
                height as i32,
            );
            let samples = gl.get_renderbuffer_parameter_i32(gl::RENDERBUFFER, gl::RENDERBUFFER_SAMPLES);
            gl.bind_renderbuffer(gl::RENDERBUFFER, None);
            samples as u32
        };
        self.check_allocation().map(|()| samples)
    }
}
