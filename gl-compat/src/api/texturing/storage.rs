//! Textures that are given no pixels: immutable, multisample and buffer ones (sections 3.8.6, 3.8.7 and 3.8.16 of
//! OpenGL 4.2).

use super::tex_image::check_memory;
use crate::backend::{Features, Kind};
use crate::error::require;
use crate::objects::texture::{BufferView, ImageInfo, ImageSpec};
use crate::state::Changed;
use crate::{BaseFormat, Buffer, Context, Error, Extent, InternalFormat, Result, TextureTarget, consts as gl};

impl Context {
    /// Gives the texture bound to `target` its first `levels` mipmap levels at once, with contents to be put in later.
    /// `format` names a size, as [`InternalFormat::Rgba8`] does. Neither it nor the sizes can change afterwards.
    #[doc(alias = "glTexStorage1D", alias = "glTexStorage2D", alias = "glTexStorage3D")]
    pub fn tex_storage(
        &mut self,
        target: TextureTarget,
        levels: u32,
        format: InternalFormat,
        extent: Extent,
    ) -> Result {
        let first = self.check_storage(target, levels, format, extent)?;
        self.check_size(&first)?;
        require(self.bound_texture(target).name != 0, Error::InvalidOperation("texture 0 cannot be made immutable"))?;
        self.check_mutable(first.target)?;
        self.edit_images(target, |texture, backend, _| texture.make_immutable(backend, &first, levels))
    }

    /// The errors that a proxy raises too. Gives level 0.
    fn check_storage(
        &self,
        kind: TextureTarget,
        levels: u32,
        format: InternalFormat,
        extent: Extent,
    ) -> Result<ImageSpec> {
        self.check_outside_begin()?;
        // They came with later GLSL. `glTexImage2D` takes them regardless, because old programs rely on that.
        if kind == TextureTarget::CubeMap
            && format.base().has_depth()
            && !self.backend.capabilities.has(Features::DESKTOP_GLSL)
        {
            const NO_DEPTHS: &str = "in OpenGL 2.1 a cube map cannot hold depths";
            return Err(if format.is_sized() {
                Error::InvalidOperation(NO_DEPTHS)
            } else {
                Error::InvalidValue(NO_DEPTHS)
            });
        }
        require(
            format.is_sized() && !matches!(format.base(), BaseFormat::Stencil | BaseFormat::ColorIndex),
            Error::InvalidEnum("the format does not name the size of a texture's components"),
        )?;
        require(levels > 0 && !extent.is_empty(), Error::InvalidValue("there are no levels, or no texels"))?;
        let first = ImageSpec { target: kind.faces()[0], level: 0, format, extent, border: 0 };
        self.check_form(&first)?;
        let most = kind.halvings(extent).min(self.last_level(kind));
        require(levels - 1 <= most, Error::InvalidOperation("an image of this size has fewer levels")).map(|()| first)
    }

    /// The most samples that a texture, or a renderbuffer of integers, can have.
    pub(crate) fn most_samples(&self, format: InternalFormat) -> u32 {
        match format.base().has_depth() {
            _ if !self.backend.capabilities.has(Features::MULTISAMPLE_TEXTURES) => 0,
            _ if format.is_integer() => self.backend.limit(gl::MAX_INTEGER_SAMPLES),
            true => self.backend.limit(gl::MAX_DEPTH_TEXTURE_SAMPLES),
            false => self.backend.limit(gl::MAX_COLOR_TEXTURE_SAMPLES),
        }
    }
}

#[doc(hidden)]
impl Context {
    pub fn proxy_storage(
        &mut self,
        target: TextureTarget,
        levels: u32,
        format: InternalFormat,
        extent: Extent,
    ) -> Result {
        let fits = self.check_size(&self.check_storage(target, levels, format, extent)?).is_ok();
        for (level, proxy) in (0..).zip(&mut self.bindings.textures.proxies[target as usize]) {
            *proxy = (fits && level < levels).then(|| ImageInfo::new(format, target.level_extent(extent, level)));
        }
        Ok(())
    }

    /// `glTexImage2DMultisample` and `glTexImage3DMultisample`.
    pub fn tex_image_multisample(&mut self, spec: ImageSpec, is_proxy: bool, samples: u32, are_fixed: bool) -> Result {
        let (ImageSpec { format, extent, .. }, target) = (spec, spec.target.texture_target());
        self.check_target(target)?;
        require(target.is_multisampled(), Error::InvalidEnum("the target is not a multisample one"))?;
        require(samples > 0, Error::InvalidValue("there are no samples"))?;
        require(
            format.can_be_drawn_to() && format.base() != BaseFormat::Stencil,
            Error::InvalidEnum("a multisample texture cannot have this format"),
        )?;
        let too_many = Error::InvalidOperation("the format cannot have so many samples");
        let fits = require(samples <= self.most_samples(format), too_many)
            .and_then(|()| self.check_size(&spec))
            .and_then(|()| check_memory(format, Extent { depth: extent.depth * samples, ..extent }));
        let info = ImageInfo { samples, has_fixed_samples: are_fixed, ..spec.info() };
        if is_proxy {
            self.bindings.textures.proxies[target as usize][0] = fits.is_ok().then_some(info);
            return Ok(());
        }
        fits.and_then(|()| self.edit_images(target, |texture, backend, _| texture.define_multisampled(backend, info)))
    }

    /// `glTexBuffer`.
    pub fn tex_buffer(&mut self, format: InternalFormat, buffer: Buffer) -> Result {
        self.check_target(TextureTarget::Buffer)?;
        self.meet(Kind::Buffer, buffer.0, None)?;
        let buffer = (buffer != Buffer::NONE).then(|| self.buffer_object(buffer)).transpose()?;
        let view =
            BufferView::new(format, buffer).ok_or(Error::InvalidEnum("a buffer texture cannot have this format"))?;
        self.bound_texture(TextureTarget::Buffer).data.lock().buffer = Some(view.into());
        self.state.changed |= Changed::TEXTURES;
        Ok(())
    }
}
