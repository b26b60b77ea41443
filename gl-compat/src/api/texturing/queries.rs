//! What textures and their images are like (sections 6.1.3 and 6.1.4).

use crate::api::state_requests::value::{UNKNOWN_NAME, Value};
use crate::backend::Features;
use crate::error::require;
use crate::objects::texture::ImageInfo;
use crate::{BaseFormat, Context, Error, GlEnum, ImageTarget, InternalFormat, Result};
use crate::{TexParameter, TextureTarget, consts as gl};

impl Context {
    /// All the parameters of the texture bound to `target`.
    #[doc(alias = "glGetTexParameteriv", alias = "glGetTexParameterfv")]
    pub fn get_tex_parameters(&self, target: TextureTarget) -> Vec<TexParameter> {
        let mut own = self.bound_texture(target).data.lock().parameters();
        own.border_color = self.state.fragment_color(own.border_color);
        own.settings()
    }

    /// The `glGet*` names of later textures that have no typed query.
    pub(crate) fn texture_query(&self, name: u32) -> Option<Value> {
        let limit = |feature: Features| self.backend.capabilities.has(feature).then(|| self.backend.limit(name).into());
        let binding = |target: TextureTarget| {
            self.backend.capabilities.has_target(target).then(|| self.bound_texture(target).name.into())
        };
        match name {
            gl::TEXTURE_BINDING_BUFFER => binding(TextureTarget::Buffer),
            gl::TEXTURE_BINDING_2D_MULTISAMPLE => binding(TextureTarget::Texture2DMultisample),
            gl::TEXTURE_BINDING_2D_MULTISAMPLE_ARRAY => binding(TextureTarget::Texture2DMultisampleArray),
            gl::TEXTURE_BUFFER_DATA_STORE_BINDING => Some(self.buffer_view().1.into()),
            gl::TEXTURE_BUFFER_FORMAT_ARB => Some(self.buffer_view().0.into()),
            gl::SAMPLER_BINDING => {
                let sampler = self.bindings.textures.samplers[self.state.texturing.active].as_ref();
                Some(sampler.map_or(0, |sampler| sampler.name).into())
            }
            gl::MAX_COMBINED_TEXTURE_IMAGE_UNITS => Some(self.backend.capabilities.image_units.into()),
            gl::MAX_TEXTURE_BUFFER_SIZE => limit(Features::BUFFER_TEXTURES),
            gl::MAX_INTEGER_SAMPLES | gl::MAX_COLOR_TEXTURE_SAMPLES | gl::MAX_DEPTH_TEXTURE_SAMPLES => {
                limit(Features::MULTISAMPLE_TEXTURES)
            }
            gl::PACK_INVERT_MESA => Some(self.bindings.client.pack.is_inverted.into()),
            _ => None,
        }
    }

    /// The format and the buffer of the bound buffer texture.
    fn buffer_view(&self) -> (InternalFormat, u32) {
        let data = self.bound_texture(TextureTarget::Buffer).data.lock();
        data.buffer.as_ref().map_or((InternalFormat::Luminance8, 0), |view| {
            (view.format, view.buffer.as_ref().map_or(0, |buffer| buffer.name))
        })
    }
}

#[doc(hidden)]
impl Context {
    /// Checks the target of `glGetTexParameter*`, and gives the parameters that cannot be set.
    pub fn read_only_tex_parameter(&self, target: TextureTarget, name: u32) -> Result<Option<Value>> {
        self.check_target(target)?;
        require(target != TextureTarget::Buffer, Error::InvalidEnum("a buffer texture has no parameters"))?;
        let levels = self.bound_texture(target).data.lock().immutable_levels;
        Ok(match name {
            gl::TEXTURE_RESIDENT => Some(true.into()),
            gl::TEXTURE_IMMUTABLE_FORMAT => Some(levels.is_some().into()),
            gl::TEXTURE_IMMUTABLE_LEVELS => Some(levels.unwrap_or(0).into()),
            _ => None,
        })
    }

    pub fn tex_level_parameter(&self, target: ImageTarget, is_proxy: bool, level: u32, name: u32) -> Result<Value> {
        let bound = self.image_info(target, level)?;
        let info = if is_proxy {
            self.bindings.textures.proxies[target.texture_target() as usize][level as usize]
        } else {
            bound
        };
        let palette = self
            .palette(Some(target.texture_target()))
            .filter(|_| info.is_some_and(|info| info.format.base() == BaseFormat::ColorIndex));
        let bits = info.map(|info| self.backend.capabilities.bits(info.format)).unwrap_or_default();
        let colors = palette.map_or(bits, |palette| palette.format.bits());
        let size = info.map(|info| info.with_border(target)).unwrap_or_default();
        let encoding = info.and_then(|ImageInfo { format, extent, .. }| Some((format.compression()?, extent)));
        let component_type =
            |bits: u8| info.filter(|_| bits > 0).map_or(gl::NONE, |info| info.format.component_type().to_gl());
        let is_buffer = target == ImageTarget::Buffer;
        Ok(Value::from(match name {
            gl::TEXTURE_WIDTH => size.width,
            gl::TEXTURE_HEIGHT => size.height,
            gl::TEXTURE_DEPTH => size.depth,
            gl::TEXTURE_BORDER => info.map_or(0, |info| info.border),
            gl::TEXTURE_SAMPLES => info.map_or(0, |info| info.samples),
            gl::TEXTURE_FIXED_SAMPLE_LOCATIONS => info.is_none_or(|info| info.has_fixed_samples).into(),
            gl::TEXTURE_SHARED_SIZE => info.filter(|info| info.format == InternalFormat::Rgb9E5).map_or(0, |_| 5),
            gl::TEXTURE_BUFFER_DATA_STORE_BINDING => {
                if is_buffer {
                    self.buffer_view().1
                } else {
                    0
                }
            }
            gl::TEXTURE_INTERNAL_FORMAT if is_buffer => self.buffer_view().0.to_gl(),
            // A proxy that does not fit has all its state zeroed; an image that was never given has Mesa's default.
            gl::TEXTURE_INTERNAL_FORMAT => info
                .map_or(if is_proxy { 0 } else { InternalFormat::Rgba.to_gl() }, |info| info.format.resolved().to_gl()),
            gl::TEXTURE_RED_SIZE => colors.red.into(),
            gl::TEXTURE_GREEN_SIZE => colors.green.into(),
            gl::TEXTURE_BLUE_SIZE => colors.blue.into(),
            gl::TEXTURE_ALPHA_SIZE => colors.alpha.into(),
            gl::TEXTURE_LUMINANCE_SIZE => colors.luminance.into(),
            gl::TEXTURE_INTENSITY_SIZE => colors.intensity.into(),
            gl::TEXTURE_DEPTH_SIZE => bits.depth.into(),
            gl::TEXTURE_STENCIL_SIZE => bits.stencil.into(),
            gl::TEXTURE_INDEX_SIZE_EXT => bits.index.into(),
            gl::TEXTURE_RED_TYPE => component_type(colors.red),
            gl::TEXTURE_GREEN_TYPE => component_type(colors.green),
            gl::TEXTURE_BLUE_TYPE => component_type(colors.blue),
            gl::TEXTURE_ALPHA_TYPE => component_type(colors.alpha),
            gl::TEXTURE_LUMINANCE_TYPE => component_type(colors.luminance),
            gl::TEXTURE_INTENSITY_TYPE => component_type(colors.intensity),
            gl::TEXTURE_DEPTH_TYPE => component_type(bits.depth),
            gl::TEXTURE_COMPRESSED => encoding.is_some().into(),
            gl::TEXTURE_COMPRESSED_IMAGE_SIZE => {
                let (encoding, extent) = encoding
                    .filter(|_| !is_proxy)
                    .ok_or(Error::InvalidOperation("the image has no compressed data"))?;
                encoding.byte_len(extent)? as u32
            }
            _ => return Err(UNKNOWN_NAME),
        }))
    }
}
