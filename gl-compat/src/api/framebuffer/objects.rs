//! Framebuffer objects and their attachments.

use crate::backend::{Features, Kind};
use crate::error::require;
use crate::objects::framebuffer::{DEPTH, FramebufferObject, Image, STENCIL, SharedFramebuffer};
use crate::{
    Attachment, Context, Error, Framebuffer, FramebufferTarget, ImageTarget, Result, Texture, TextureTarget,
    consts as gl,
};
use std::collections::hash_map::Entry;
use std::sync::Arc;

const OTHER_TARGET: Error = Error::InvalidOperation("the texture was made for another target");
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
        self.shared.framebuffers.lock().generate(1).map(Framebuffer)
    }

    /// Sends drawing, reading or both to `framebuffer`; [`Framebuffer::NONE`] is the window.
    #[doc(alias = "glBindFramebuffer", alias = "glBindFramebufferEXT")]
    pub fn bind_framebuffer(&mut self, target: FramebufferTarget, framebuffer: Framebuffer) {
        self.now(|gl| gl.bind_framebuffer_made(target, framebuffer, false));
    }

    /// `glBindFramebufferEXT`. A framebuffer that it makes is shared with the other contexts of the group.
    #[doc(hidden)]
    pub fn bind_shared_framebuffer(&mut self, target: FramebufferTarget, framebuffer: Framebuffer) {
        self.now(|gl| gl.bind_framebuffer_made(target, framebuffer, true));
    }

    fn bind_framebuffer_made(&mut self, target: FramebufferTarget, framebuffer: Framebuffer, shares: bool) -> Result {
        if framebuffer != Framebuffer::NONE {
            self.update_framebuffer(framebuffer, shares)?;
        }
        if target != FramebufferTarget::Read {
            self.bindings.framebuffers.draw = framebuffer;
        }
        if target != FramebufferTarget::Draw {
            self.bindings.framebuffers.read = framebuffer;
        }
        self.rebind_framebuffers();
        Ok(())
    }

    /// Makes sure that this context has the framebuffer, as the group last left it. A new one it `shares`.
    fn update_framebuffer(&mut self, framebuffer: Framebuffer, shares: bool) -> Result {
        let (object, is_new) = match self.bindings.framebuffers.objects.entry(framebuffer) {
            Entry::Occupied(entry) => (entry.into_mut(), false),
            Entry::Vacant(entry) => {
                (entry.insert(Box::new(FramebufferObject::new(self.backend.create_framebuffer()?))), true)
            }
        };
        if is_new || object.shared.is_some() {
            let mut names = self.shared.framebuffers.lock();
            let found = names.get(framebuffer.0).cloned().flatten();
            // One that another context has deleted starts again from empty.
            object.shared = found.or_else(|| (shares || !is_new).then(SharedFramebuffer::default));
            names.insert(framebuffer.0, object.shared.clone());
            drop(names);
            object.fetch_shared();
        }
        Ok(())
    }

    /// Whether the group still has this context's framebuffer, if that is a shared one.
    fn is_in_group(&self, framebuffer: Framebuffer, object: &FramebufferObject) -> bool {
        object.shared.as_ref().is_none_or(|own| {
            matches!(self.shared.framebuffers.lock().get(framebuffer.0), Some(Some(shared)) if Arc::ptr_eq(own, shared))
        })
    }

    /// Lets go of the framebuffers that other contexts have deleted, unless they are bound.
    pub(super) fn forget_deleted_framebuffers(&mut self) {
        let framebuffers = &self.bindings.framebuffers;
        let is_kept = |name: Framebuffer, object| {
            [framebuffers.draw, framebuffers.read].contains(&name) || self.is_in_group(name, object)
        };
        let deleted: Vec<_> = framebuffers
            .objects
            .iter()
            .filter(|&(&name, object)| !is_kept(name, object))
            .map(|(&name, _)| name)
            .collect();
        for object in deleted.iter().filter_map(|name| self.bindings.framebuffers.objects.remove(name)) {
            self.backend.delete_framebuffer(object.driver);
        }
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
            gl.shared.framebuffers.lock().remove(framebuffer.0);
            let Some(object) = gl.bindings.framebuffers.objects.remove(&framebuffer) else { return Ok(()) };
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
        self.bindings.framebuffers.objects.get(&framebuffer).is_some_and(|object| object.shared.is_none())
            || matches!(self.shared.framebuffers.lock().get(framebuffer.0), Some(Some(_)))
    }

    pub(crate) fn attach(&mut self, target: FramebufferTarget, attachment: Attachment, image: Option<Image>) -> Result {
        self.check_outside_begin()?;
        let exists = !(self.backend.capabilities.max_draw_buffers..DEPTH).contains(&(attachment as usize));
        require(exists, Error::InvalidOperation("the attachment is beyond GL_MAX_COLOR_ATTACHMENTS"))?;
        let object = self
            .bindings
            .framebuffers
            .objects
            .get_mut(&self.bindings.framebuffers.bound(target))
            .ok_or(WINDOW_IS_BOUND)?;
        object.images[attachment_points(attachment)].fill(image);
        object.publish();
        self.framebuffer_changed();
        Ok(())
    }

    /// Takes the images that `is_deleted` picks out of the bound framebuffers.
    pub(crate) fn detach(&mut self, is_deleted: impl Fn(&Image) -> bool) {
        for framebuffer in [self.bindings.framebuffers.draw, self.bindings.framebuffers.read] {
            let Some(object) = self.bindings.framebuffers.objects.get_mut(&framebuffer) else { continue };
            if object.images.iter_mut().filter_map(|image| image.take_if(|image| is_deleted(image))).count() > 0 {
                object.publish();
            }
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
        self.meet(Kind::Texture, texture.0, Some(image.texture_target()).filter(|_| self.is_texture(texture)))?;
        self.attach_texture(target, attachment, texture, level, |kind| {
            require(kind == image.texture_target(), OTHER_TARGET).map(|()| (image, Some(0)))
        })
    }

    /// As [`framebuffer_texture`](Self::framebuffer_texture), for a layer of a 3D or an array texture.
    #[doc(alias = "glFramebufferTexture3D", alias = "glFramebufferTextureLayer")]
    pub fn framebuffer_texture_layer(
        &mut self,
        target: FramebufferTarget,
        attachment: Attachment,
        texture: Texture,
        level: u32,
        layer: u32,
    ) -> Result {
        self.attach_texture(target, attachment, texture, level, |kind| {
            require(kind.has_layers(), OTHER_TARGET).map(|()| (kind.faces()[0], Some(layer)))
        })
    }

    /// `glFramebufferTexture`, which attaches all the layers or faces of a level, for a geometry shader to choose from.
    #[doc(hidden)]
    pub fn framebuffer_texture_level(
        &mut self,
        target: FramebufferTarget,
        attachment: Attachment,
        texture: Texture,
        level: u32,
    ) -> Result {
        let can_layer = self.backend.capabilities.has(Features::LAYERED_ATTACHMENTS);
        self.attach_texture(target, attachment, texture, level, |kind| {
            let is_layered = kind.has_layers() || kind == TextureTarget::CubeMap;
            require(can_layer || !is_layered, Error::InvalidOperation("this driver attaches one layer at a time"))?;
            Ok((kind.faces()[0], (!is_layered).then_some(0)))
        })
    }

    /// `choose` gives the image and the layer for a texture of a kind.
    fn attach_texture(
        &mut self,
        to: FramebufferTarget,
        attachment: Attachment,
        name: Texture,
        level: u32,
        choose: impl FnOnce(TextureTarget) -> Result<(ImageTarget, Option<u32>)>,
    ) -> Result {
        if name == Texture::NONE {
            return self.attach(to, attachment, None);
        }
        self.meet(Kind::Texture, name.0, None)?;
        let texture = self
            .shared
            .textures
            .lock()
            .get(name.0)
            .cloned()
            .ok_or(Error::InvalidOperation("there is no such texture"))?;
        require(texture.target != TextureTarget::Buffer, OTHER_TARGET)?;
        let (target, layer) = choose(texture.target)?;
        self.check_level(texture.target, level)?;
        let limits = &self.backend.capabilities;
        let layers =
            if texture.target == TextureTarget::Texture3D { limits.max_3d_texture_size } else { limits.max_layers };
        require(layer.unwrap_or(0) < layers, Error::InvalidValue("the layer is beyond any texture"))?;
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
            gl::FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS => "the attached images are not all layered in the same way",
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
