//! Framebuffer objects and their attachments.

use crate::error::require;
use crate::objects::framebuffer::{DEPTH, FramebufferObject, Image, STENCIL};
use crate::{
    Attachment, Context, Error, Framebuffer, FramebufferTarget, ImageTarget, Result, Texture, TextureTarget,
    consts as gl,
};

const WINDOW_IS_BOUND: Error = Error::InvalidOperation("no framebuffer object is bound");

pub fn attachment_points(attachment: Attachment) -> std::ops::Range<usize> {
    match attachment {
        Attachment::DepthStencil => DEPTH..STENCIL + 1,
        one => one as usize..one as usize + 1,
    }
}

impl Context {
    /// A new framebuffer name. Framebuffers are not shared between contexts.
    #[doc(alias = "glGenFramebuffers")]
    pub fn gen_framebuffer(&mut self) -> Result<Framebuffer> {
        self.bindings.framebuffers.objects.generate(1).map(Framebuffer)
    }

    /// Sends drawing, reading or both to `framebuffer`; [`Framebuffer::NONE`] is the window.
    #[doc(alias = "glBindFramebuffer", alias = "glBindFramebufferEXT")]
    pub fn bind_framebuffer(&mut self, target: FramebufferTarget, framebuffer: Framebuffer) {
        self.now(|gl| {
            if framebuffer != Framebuffer::NONE && !gl.is_framebuffer(framebuffer) {
                gl.bindings
                    .framebuffers
                    .objects
                    .insert(framebuffer.0, Box::new(FramebufferObject::new(gl.backend.create_framebuffer()?)));
            }
            if target != FramebufferTarget::Read {
                gl.bindings.framebuffers.draw = framebuffer;
            }
            if target != FramebufferTarget::Draw {
                gl.bindings.framebuffers.read = framebuffer;
            }
            gl.rebind_framebuffers();
            Ok(())
        });
    }

    /// Runs `scope` with `framebuffer` bound for drawing and reading, then puts the bindings and the viewport back.
    pub fn with_framebuffer<T>(&mut self, framebuffer: Framebuffer, scope: impl FnOnce(&mut Self) -> T) -> T {
        let (draw, read, viewport) =
            (self.bindings.framebuffers.draw, self.bindings.framebuffers.read, self.state.viewport.rect);
        self.bind_framebuffer(FramebufferTarget::Both, framebuffer);
        let result = scope(self);
        self.bind_framebuffer(FramebufferTarget::Draw, draw);
        self.bind_framebuffer(FramebufferTarget::Read, read);
        self.viewport(viewport.x, viewport.y, viewport.width, viewport.height);
        result
    }

    /// Deletes a framebuffer. Where it is bound, the window takes its place.
    #[doc(alias = "glDeleteFramebuffers")]
    pub fn delete_framebuffer(&mut self, framebuffer: Framebuffer) {
        self.now(|gl| {
            let Some(object) = gl.bindings.framebuffers.objects.remove(framebuffer.0) else { return Ok(()) };
            for binding in [&mut gl.bindings.framebuffers.draw, &mut gl.bindings.framebuffers.read]
                .into_iter()
                .filter(|bound| **bound == framebuffer)
            {
                *binding = Framebuffer::NONE;
            }
            gl.rebind_framebuffers();
            gl.backend.delete_framebuffer(object.driver);
            Ok(())
        });
    }

    /// Whether the framebuffer has been bound and not deleted.
    #[doc(alias = "glIsFramebuffer")]
    pub fn is_framebuffer(&self, framebuffer: Framebuffer) -> bool {
        self.bindings.framebuffers.objects.get(framebuffer.0).is_some()
    }

    pub(crate) fn attach(&mut self, target: FramebufferTarget, attachment: Attachment, image: Option<Image>) -> Result {
        self.check_outside_begin()?;
        let object = self
            .bindings
            .framebuffers
            .objects
            .get_mut(self.bindings.framebuffers.bound(target).0)
            .ok_or(WINDOW_IS_BOUND)?;
        object.images[attachment_points(attachment)].fill(image);
        self.framebuffer_changed();
        Ok(())
    }

    /// Takes the images that `is_deleted` picks out of the bound framebuffers.
    pub(crate) fn detach(&mut self, is_deleted: impl Fn(&Image) -> bool) {
        for framebuffer in [self.bindings.framebuffers.draw, self.bindings.framebuffers.read] {
            let images = self
                .bindings
                .framebuffers
                .objects
                .get_mut(framebuffer.0)
                .into_iter()
                .flat_map(|object| &mut object.images);
            images.for_each(|image| drop(image.take_if(|image| is_deleted(image))));
        }
        self.image_redefined();
    }

    /// Has the framebuffer bound to `target` draw into an image of `texture`; [`Texture::NONE`] takes the image away.
    #[doc(alias = "glFramebufferTexture1D", alias = "glFramebufferTexture2D", alias = "glFramebufferTexture2DEXT")]
    pub fn framebuffer_texture(
        &mut self,
        target: FramebufferTarget,
        attachment: Attachment,
        image: ImageTarget,
        texture: Texture,
        level: u32,
    ) -> Result {
        self.attach_texture(target, attachment, image, texture, level, 0)
    }

    /// As [`framebuffer_texture`](Self::framebuffer_texture), for a layer of a 3D texture.
    #[doc(alias = "glFramebufferTexture3D", alias = "glFramebufferTextureLayer")]
    pub fn framebuffer_texture_layer(
        &mut self,
        target: FramebufferTarget,
        attachment: Attachment,
        texture: Texture,
        level: u32,
        layer: u32,
    ) -> Result {
        self.attach_texture(target, attachment, ImageTarget::Texture3D, texture, level, layer)
    }

    fn attach_texture(
        &mut self,
        to: FramebufferTarget,
        attachment: Attachment,
        target: ImageTarget,
        name: Texture,
        level: u32,
        layer: u32,
    ) -> Result {
        if name == Texture::NONE {
            return self.attach(to, attachment, None);
        }
        let texture = self
            .shared
            .textures
            .lock()
            .get(name.0)
            .cloned()
            .ok_or(Error::InvalidOperation("there is no such texture"))?;
        require(
            texture.target == target.texture_target(),
            Error::InvalidOperation("the texture was made for another target"),
        )?;
        self.check_level(texture.target, level)?;
        require(
            layer < self.largest_side(TextureTarget::Texture3D),
            Error::InvalidValue("the layer is beyond any texture"),
        )?;
        self.attach(to, attachment, Some(Image::Texture { texture, target, level, layer }))
    }

    /// Says why the framebuffer bound to `target` cannot be used, if it cannot.
    #[doc(alias = "glCheckFramebufferStatus", alias = "glCheckFramebufferStatusEXT")]
    pub fn check_framebuffer(&mut self, target: FramebufferTarget) -> Result {
        Err(Error::InvalidFramebufferOperation(match self.framebuffer_status(target) {
            gl::FRAMEBUFFER_COMPLETE => return Ok(()),
            gl::FRAMEBUFFER_INCOMPLETE_ATTACHMENT => {
                "an attached image is missing, empty or of the wrong kind for its place"
            }
            gl::FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT => "the framebuffer has no image",
            gl::FRAMEBUFFER_INCOMPLETE_MULTISAMPLE => "the attached images differ in their number of samples",
            gl::FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER => "a draw buffer has no image",
            gl::FRAMEBUFFER_INCOMPLETE_READ_BUFFER => "the read buffer has no image",
            gl::FRAMEBUFFER_UNDEFINED => "the context has no window",
            _ => "the driver cannot draw to this mix of formats",
        }))
    }

    #[doc(hidden)]
    pub fn framebuffer_status(&mut self, target: FramebufferTarget) -> u32 {
        self.framebuffer_changed();
        self.bindings.framebuffers.validate(&mut self.backend, self.bindings.framebuffers.bound(target)).0
    }
}
