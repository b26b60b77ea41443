//! Sampler objects (section 3.8.2 of OpenGL 3.3).

use crate::error::require;
use crate::objects::texture::SamplerObject;
use crate::state::Changed;
use crate::state::texturing::TexParameters;
use crate::{Context, Error, Result, TexParameter, TextureTarget};
use std::sync::Arc;

#[doc(hidden)]
impl Context {
    pub fn gen_sampler(&mut self) -> Result<u32> {
        let mut samplers = self.shared.samplers.lock();
        let (name, parameters) = (samplers.generate(1)?, TexParameters::new(TextureTarget::Texture2D).into());
        samplers.insert(name, Arc::new(SamplerObject { name, parameters }));
        Ok(name)
    }

    pub fn delete_sampler(&mut self, name: u32) {
        let Some(object) = self.shared.samplers.lock().remove(name) else { return };
        for binding in &mut self.bindings.textures.samplers {
            binding.take_if(|bound| Arc::ptr_eq(bound, &object));
        }
        self.state.changed |= Changed::TEXTURES;
    }

    pub fn is_sampler(&self, name: u32) -> bool {
        self.sampler_object(name).is_ok()
    }

    fn sampler_object(&self, name: u32) -> Result<Arc<SamplerObject>> {
        self.shared.samplers.lock().get(name).cloned().ok_or(Error::InvalidOperation("there is no such sampler"))
    }

    pub fn bind_sampler(&mut self, unit: usize, name: u32) {
        self.command(move |gl| {
            require(unit < gl.backend.capabilities.image_units, Error::InvalidValue("there is no such texture unit"))?;
            gl.bindings.textures.samplers[unit] = (name != 0).then(|| gl.sampler_object(name)).transpose()?;
            gl.state.changed |= Changed::TEXTURES;
            Ok(())
        });
    }

    pub fn sampler_parameter(&mut self, name: u32, setting: TexParameter) {
        self.command(move |gl| {
            let object = gl.sampler_object(name)?;
            require(setting.belongs_to_samplers(), Error::InvalidEnum("only textures have this parameter"))?;
            let mut parameters = object.parameters.lock();
            *parameters = parameters.with(TextureTarget::Texture2D, gl.within_limits(setting)?)?;
            gl.state.changed |= Changed::TEXTURES;
            Ok(())
        });
    }

    pub fn sampler_parameters(&self, name: u32) -> Result<Vec<TexParameter>> {
        let mut settings = self.sampler_object(name)?.parameters.lock().settings();
        settings.retain(|setting| setting.belongs_to_samplers());
        Ok(settings)
    }
}
