//! The `glGet*` names of OpenGL 3 and its extensions that describe framebuffers and have no typed query.

use crate::api::state_requests::indexed::NO_SUCH_INDEX;
use crate::api::state_requests::value::{UNKNOWN_NAME, Value};
use crate::backend::Features;
use crate::error::require;
use crate::pixels::{ComponentType, Upload};
use crate::{Context, Error, InternalFormat, Result, consts as gl};

impl Context {
    pub(crate) fn framebuffer_query(&self, name: u32) -> Option<Value> {
        let (target, has) = (&self.bindings.framebuffers.draw_target, |feature| self.backend.capabilities.has(feature));
        Some(match name {
            gl::RGBA_FLOAT_MODE_ARB => target.surface.float_color.into(),
            gl::RGBA_INTEGER_MODE_EXT => (target.images.integers != 0).into(),
            gl::FRAMEBUFFER_SRGB_CAPABLE_EXT => target.surface.is_srgb.into(),
            gl::RGBA_SIGNED_COMPONENTS_EXT => {
                let drawn = if target.images.present & 1 != 0 { target.images.drawn } else { Default::default() };
                let is_unsigned = matches!(drawn.numbers(), ComponentType::Fraction | ComponentType::Unsigned);
                let has_sign = !is_unsigned && drawn.storage != gl::R11F_G11F_B10F;
                let channels = target.draw_base.swizzle();
                channels.map(|source| has_sign && !matches!(source, gl::ZERO | gl::ONE)).into()
            }
            gl::IMPLEMENTATION_COLOR_READ_FORMAT => self.natural_read_layout().0.into(),
            gl::IMPLEMENTATION_COLOR_READ_TYPE => self.natural_read_layout().1.into(),
            gl::MAX_DUAL_SOURCE_DRAW_BUFFERS if has(Features::DUAL_SOURCE_BLENDING) => 1.into(),
            gl::MAX_SAMPLE_MASK_WORDS if has(Features::MULTISAMPLE_TEXTURES) => 1.into(),
            _ => return None,
        })
    }

    fn natural_read_layout(&self) -> (u32, u32) {
        Upload::layout_of(self.bindings.framebuffers.read_target.read_format.unwrap_or(InternalFormat::Rgba8).storage())
    }

    pub(crate) fn indexed_framebuffer_query(&mut self, name: u32, index: usize) -> Result<Value> {
        match name {
            gl::BLEND => {
                self.check_draw_buffer(index).map(|()| (self.state.enables.blended() >> index & 1 != 0).into())
            }
            gl::COLOR_WRITEMASK => self.check_draw_buffer(index).map(|()| self.state.color.masks.of(index).into()),
            gl::SAMPLE_MASK_VALUE if self.backend.capabilities.has(Features::MULTISAMPLE_TEXTURES) => {
                require(index == 0, NO_SUCH_INDEX).map(|()| (!self.state.masked_samples).into())
            }
            _ => self.query_unit(name, index),
        }
    }

    /// `glGetMultisamplefv`.
    #[doc(hidden)]
    pub fn sample_position(&mut self, index: u32) -> Result<Value> {
        require(self.backend.capabilities.has(Features::MULTISAMPLE_TEXTURES), UNKNOWN_NAME)?;
        self.refresh_targets();
        let samples = self.bindings.framebuffers.draw_target.surface.samples;
        require(index < samples, Error::InvalidValue("the framebuffer does not have so many samples"))?;
        Ok(self.backend.sample_position(index).into())
    }
}
