//! Texture objects and their parameters (sections 3.8.4 and 3.8.12).

use crate::attrib::set_bits;
use crate::backend::Kind;
use crate::error::require;
use crate::limits::ALL_IMAGE_UNITS;
use crate::objects::texture::TextureObject;
use crate::state::Changed;
use crate::state::texturing::TexParameters;
use crate::{Context, Error, Result, TexParameter, Texture, TextureTarget};
use std::sync::Arc;

impl Context {
    /// A new texture name. It takes its kind from the target that it is first bound to.
    #[doc(alias = "glGenTextures")]
    pub fn gen_texture(&mut self) -> Result<Texture> {
        self.generate_name(Kind::Texture).map(Texture)
    }

    /// Makes `texture` the one that the active unit samples for `target`, and that texture calls change.
    #[doc(alias = "glBindTexture")]
    pub fn bind_texture(&mut self, target: TextureTarget, texture: Texture) {
        self.command(move |gl| {
            gl.check_target(target)?;
            let (unit, old) = (gl.state.texturing.active, gl.bound_texture(target));
            // Another context may have changed the texture, or put a new one under its name.
            let is_shared = gl.shared.contexts_made.load(std::sync::atomic::Ordering::Relaxed) > 1;
            if old.name != texture.0 || is_shared || gl.shared.driver_names.is_mixed() {
                let object = gl.texture_object(target, texture)?;
                gl.set_binding(unit, object);
            }
            Ok(())
        });
    }

    #[inline(always)]
    pub(crate) fn check_target(&self, target: TextureTarget) -> Result {
        require(self.backend.capabilities.has_target(target), Error::InvalidEnum("this driver has no such textures"))
    }

    /// The texture of this name, which is made if there is none.
    #[inline]
    pub(crate) fn texture_object(
        &mut self,
        target: TextureTarget,
        Texture(name): Texture,
    ) -> Result<Arc<TextureObject>> {
        if name == 0 {
            return Ok(self.bindings.textures.defaults[target as usize].clone());
        }
        self.meet(Kind::Texture, name, Some(target))?;
        let object = self.known_texture(target, name)?;
        require(object.target == target, Error::InvalidOperation("the texture was made for another target"))
            .map(|()| object)
    }

    #[inline]
    fn known_texture(&self, target: TextureTarget, name: u32) -> Result<Arc<TextureObject>> {
        let create = || Ok(TextureObject::new(name, target, self.shared.driver_names.resource(Kind::Texture, name)));
        self.shared.textures.lock().get_or_create(name, create)
    }

    pub(crate) fn set_binding(&mut self, unit: usize, object: Arc<TextureObject>) {
        let target = object.target as usize;
        self.state.texturing.bindings[unit][target] = Texture(object.name);
        self.bindings.textures.bound[unit][target] = object;
        self.state.changed |= Changed::TEXTURES;
    }

    /// Binds these names again. As in Mesa, one that has been deleted makes a new texture.
    pub(crate) fn restore_bindings(&mut self, bindings: &[[Texture; TextureTarget::COUNT]; ALL_IMAGE_UNITS]) {
        for (unit, names) in bindings[..=self.state.texturing.highest_used].iter().enumerate() {
            let bound = &self.state.texturing.bindings[unit];
            let differing = (0..names.len()).map(|target| u32::from(names[target] != bound[target]) << target).sum();
            for (target, name) in set_bits(differing).map(|target| (TextureTarget::ALL[target], names[target])) {
                let named = (name != Texture::NONE).then(|| self.known_texture(target, name.0).ok()).flatten();
                let object = named.filter(|object| object.target == target);
                self.set_binding(
                    unit,
                    object.unwrap_or_else(|| self.bindings.textures.defaults[target as usize].clone()),
                );
            }
        }
    }

    pub(crate) fn bound_texture(&self, target: TextureTarget) -> &Arc<TextureObject> {
        &self.bindings.textures.bound[self.state.texturing.active][target as usize]
    }

    /// Deletes a texture. Where this context has it bound or attached, texture 0 or nothing takes its place.
    #[doc(alias = "glDeleteTextures")]
    pub fn delete_texture(&mut self, texture: Texture) {
        self.now(|gl| {
            gl.release_name(Kind::Texture, texture.0);
            let Some(object) = gl.shared.textures.lock().remove(texture.0) else { return Ok(()) };
            for unit in 0..=gl.state.texturing.highest_used {
                if Arc::ptr_eq(&gl.bindings.textures.bound[unit][object.target as usize], &object) {
                    gl.set_binding(unit, gl.bindings.textures.defaults[object.target as usize].clone());
                }
            }
            gl.detach(|image| matches!(image, crate::objects::framebuffer::Image::Texture { texture, .. } if Arc::ptr_eq(texture, &object)));
            drop(object);
            gl.backend.collect_garbage();
            Ok(())
        });
    }

    /// Whether the texture has been bound and not deleted.
    #[doc(alias = "glIsTexture", alias = "glAreTexturesResident")]
    pub fn is_texture(&self, texture: Texture) -> bool {
        self.is_object(Kind::Texture, texture.0)
    }

    /// Changes how the texture bound to `target` is sampled.
    #[doc(alias = "glTexParameter", alias = "glTexParameteri", alias = "glTexParameterf", alias = "glTexParameterfv")]
    pub fn tex_parameter(&mut self, target: TextureTarget, setting: TexParameter) {
        self.command(move |gl| {
            gl.check_target(target)?;
            let setting = gl.within_limits(setting)?;
            gl.edit_parameters(&gl.bound_texture(target).clone(), |parameters| parameters.with(target, setting))
        });
    }

    pub(super) fn within_limits(&self, setting: TexParameter) -> Result<TexParameter> {
        match (setting, self.backend.capabilities.max_anisotropy) {
            (TexParameter::MaxAnisotropy(_), None) => {
                Err(Error::InvalidEnum("the driver has no anisotropic filtering"))
            }
            (TexParameter::MaxAnisotropy(samples), Some(most)) if samples > most => {
                Ok(TexParameter::MaxAnisotropy(most))
            }
            _ => Ok(setting),
        }
    }

    pub(crate) fn edit_parameters(
        &mut self,
        texture: &Arc<TextureObject>,
        edit: impl FnOnce(TexParameters) -> Result<TexParameters>,
    ) -> Result {
        let mut data = texture.data.lock();
        let old = data.parameters();
        if data.set_parameters(edit(old)?) {
            self.bindings.stacks.note_old_parameters(texture, old);
            if !self.bindings.framebuffers.draw_target.surface.complete {
                self.image_redefined();
            }
            self.state.changed |= Changed::TEXTURES;
        }
        Ok(())
    }

    /// Sets a texture's priority, which only queries see.
    #[doc(hidden)]
    pub fn prioritize_texture(&mut self, texture: Texture, priority: f32) {
        self.command(move |gl| {
            let Some(object) = gl.shared.textures.lock().get(texture.0).cloned() else { return Ok(()) };
            gl.edit_parameters(&object, |parameters| parameters.with(object.target, TexParameter::Priority(priority)))
        });
    }
}
