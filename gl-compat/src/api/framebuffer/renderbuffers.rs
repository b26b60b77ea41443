//! Renderbuffers.

use crate::api::state_requests::value::{UNKNOWN_NAME, Value};
use crate::backend::Kind;
use crate::error::require;
use crate::objects::framebuffer::{Image, RenderbufferObject, Storage};
use crate::{
    Attachment, BaseFormat, Context, Error, FramebufferTarget, InternalFormat, Renderbuffer, Result, consts as gl,
};
use std::sync::Arc;

impl Context {
    /// A new image to draw to, with this many `samples` in each pixel, or 0 for no multisampling.
    #[doc(alias = "glGenRenderbuffers", alias = "glRenderbufferStorage", alias = "glRenderbufferStorageMultisample")]
    pub fn create_renderbuffer(
        &mut self,
        format: InternalFormat,
        width: u32,
        height: u32,
        samples: u32,
    ) -> Result<Renderbuffer> {
        let name = self.gen_renderbuffer()?;
        let defined = self
            .renderbuffer_object(name)
            .and_then(|object| self.define_renderbuffer(&object, Storage { format, size: [width, height], samples }));
        defined.map(|()| name).inspect_err(|_| self.delete_renderbuffer(name))
    }

    pub(crate) fn renderbuffer_object(&mut self, Renderbuffer(name): Renderbuffer) -> Result<Arc<RenderbufferObject>> {
        self.shared.renderbuffers.lock().get_or_create(name, || {
            Ok(Arc::new(RenderbufferObject {
                name,
                resource: self
                    .backend
                    .create_renderbuffer(self.shared.driver_names.resource(Kind::Renderbuffer, name))?,
                storage: None.into(),
            }))
        })
    }

    fn existing_renderbuffer(&self, renderbuffer: Renderbuffer) -> Result<Arc<RenderbufferObject>> {
        self.shared
            .renderbuffers
            .lock()
            .get(renderbuffer.0)
            .cloned()
            .ok_or(Error::InvalidOperation("there is no such renderbuffer"))
    }

    fn define_renderbuffer(
        &mut self,
        object: &RenderbufferObject,
        Storage { format, size, samples }: Storage,
    ) -> Result {
        // As in Mesa, a shared exponent only makes the framebuffer incomplete.
        require(
            format.can_be_drawn_to() || format == InternalFormat::Rgb9E5,
            Error::InvalidEnum("this format cannot be drawn to"),
        )?;
        let limits = &self.backend.capabilities;
        require(
            size[0].max(size[1]) <= limits.max_renderbuffer_size,
            Error::InvalidValue("the size is beyond GL_MAX_RENDERBUFFER_SIZE"),
        )?;
        if samples > 0 && format.is_integer() {
            require(
                samples <= self.most_samples(format),
                Error::InvalidOperation("there are more samples than GL_MAX_INTEGER_SAMPLES"),
            )?;
        }
        require(samples <= limits.max_samples, Error::InvalidValue("there are more samples than GL_MAX_SAMPLES"))?;
        crate::api::texturing::tex_image::check_memory(format, crate::Extent::new(size[0], size[1], samples.max(1)))?;
        self.image_redefined();
        let mut storage = object.storage.lock();
        *storage = None;
        // An image that the driver cannot draw to makes every framebuffer unsupported, and so needs no memory.
        let samples = match self.backend.capabilities.storage(format) {
            sized if self.backend.capabilities.can_draw_to(sized) => {
                self.backend.define_renderbuffer(&object.resource, sized, size, samples)?
            }
            _ => samples,
        };
        *storage = Some(Storage { format, size, samples });
        Ok(())
    }

    /// Has the framebuffer bound to `target` draw into `renderbuffer`; [`Renderbuffer::NONE`] takes the image away.
    #[doc(alias = "glFramebufferRenderbuffer", alias = "glFramebufferRenderbufferEXT")]
    pub fn framebuffer_renderbuffer(
        &mut self,
        target: FramebufferTarget,
        attachment: Attachment,
        renderbuffer: Renderbuffer,
    ) -> Result {
        if self.is_renderbuffer(renderbuffer) {
            self.meet(Kind::Renderbuffer, renderbuffer.0, None)?;
        }
        let image = (renderbuffer != Renderbuffer::NONE)
            .then(|| self.existing_renderbuffer(renderbuffer).map(Image::Renderbuffer))
            .transpose()?;
        let base = image.as_ref().and_then(Image::storage).map(|storage| storage.format.base());
        let fits = attachment != Attachment::DepthStencil || base.is_none_or(|base| base == BaseFormat::DepthStencil);
        require(fits, Error::InvalidOperation("the renderbuffer does not have both depth and stencil"))?;
        self.attach(target, attachment, image)
    }

    /// Deletes a renderbuffer, and takes it out of the bound framebuffers.
    #[doc(alias = "glDeleteRenderbuffers")]
    pub fn delete_renderbuffer(&mut self, renderbuffer: Renderbuffer) {
        self.now(|gl| {
            gl.release_name(Kind::Renderbuffer, renderbuffer.0);
            let Some(object) = gl.shared.renderbuffers.lock().remove(renderbuffer.0) else { return Ok(()) };
            if gl.bindings.framebuffers.renderbuffer == renderbuffer {
                gl.bindings.framebuffers.renderbuffer = Renderbuffer::NONE;
            }
            gl.detach(|image| matches!(image, Image::Renderbuffer(attached) if Arc::ptr_eq(attached, &object)));
            drop(object);
            gl.backend.collect_garbage();
            Ok(())
        });
    }

    /// Whether the renderbuffer exists.
    #[doc(alias = "glIsRenderbuffer")]
    pub fn is_renderbuffer(&self, renderbuffer: Renderbuffer) -> bool {
        self.is_object(Kind::Renderbuffer, renderbuffer.0)
    }
}

/// The C calls, which reach a renderbuffer through a binding.
#[doc(hidden)]
impl Context {
    pub fn gen_renderbuffer(&mut self) -> Result<Renderbuffer> {
        self.generate_name(Kind::Renderbuffer).map(Renderbuffer)
    }

    pub fn bind_renderbuffer(&mut self, renderbuffer: Renderbuffer) -> Result {
        if renderbuffer != Renderbuffer::NONE {
            self.meet(Kind::Renderbuffer, renderbuffer.0, None)?;
            self.renderbuffer_object(renderbuffer)?;
        }
        self.bindings.framebuffers.renderbuffer = renderbuffer;
        Ok(())
    }

    pub fn renderbuffer_storage(&mut self, format: InternalFormat, width: u32, height: u32, samples: u32) -> Result {
        let object = self.existing_renderbuffer(self.bindings.framebuffers.renderbuffer)?;
        self.define_renderbuffer(&object, Storage { format, size: [width, height], samples })
    }

    pub fn renderbuffer_parameter(&self, name: u32) -> Result<Value> {
        let storage = *self.existing_renderbuffer(self.bindings.framebuffers.renderbuffer)?.storage.lock();
        let bits = storage.map(|storage| self.backend.capabilities.bits(storage.format)).unwrap_or_default();
        let Storage { format, size, samples } =
            storage.unwrap_or(Storage { format: InternalFormat::Rgba, size: [0; 2], samples: 0 });
        Ok(match name {
            gl::RENDERBUFFER_WIDTH => size[0].into(),
            gl::RENDERBUFFER_HEIGHT => size[1].into(),
            gl::RENDERBUFFER_INTERNAL_FORMAT => format.into(),
            gl::RENDERBUFFER_SAMPLES => samples.into(),
            gl::RENDERBUFFER_RED_SIZE..=gl::RENDERBUFFER_STENCIL_SIZE => {
                let sizes = [bits.red, bits.green, bits.blue, bits.alpha, bits.depth, bits.stencil];
                u32::from(sizes[(name - gl::RENDERBUFFER_RED_SIZE) as usize]).into()
            }
            _ => return Err(UNKNOWN_NAME),
        })
    }
}
