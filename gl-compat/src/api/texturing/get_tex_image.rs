//! Reading texture images back (section 6.1.4).

use super::tex_image::{NO_IMAGE, NO_PIXELS};
use crate::api::pixel_rectangles::images::{Channel, collect};
use crate::error::require;
use crate::objects::texture::ImageInfo;
use crate::pixels::Destination;
use crate::{BaseFormat, Context, Error, Extent, ImageTarget, InternalFormat, PixelFormat, Result};

impl Context {
    /// The size and format of an image of the bound texture, if it has one.
    #[doc(alias = "glGetTexLevelParameteriv")]
    pub fn tex_image_size(&self, target: ImageTarget, level: u32) -> Result<Option<(Extent, InternalFormat)>> {
        Ok(self.image_info(target, level)?.map(|info| (info.with_border(target), info.format.resolved())))
    }

    pub(crate) fn image_info(&self, target: ImageTarget, level: u32) -> Result<Option<ImageInfo>> {
        self.check_level(target.texture_target(), level)?;
        let data = self.bound_texture(target.texture_target()).data.lock();
        Ok(data.buffer.as_ref().map_or_else(|| data.image(target, level), |view| view.info()))
    }

    /// The texels of an image of the bound texture, lowest row first. `T` is a component, or an array of them.
    #[doc(alias = "glGetTexImage")]
    pub fn get_tex_image<T: Channel>(
        &mut self,
        target: ImageTarget,
        level: u32,
        format: PixelFormat,
    ) -> Result<Vec<T>> {
        let (extent, _) = self.tex_image_size(target, level)?.ok_or(NO_IMAGE)?;
        collect(extent, format, |out| self.read_tex_image(target, level, out))
    }

    #[doc(hidden)]
    pub fn read_tex_image(&mut self, target: ImageTarget, level: u32, out: &mut Destination) -> Result {
        require(target.texture_target().is_filtered(), NO_PIXELS)?;
        let format = self.image_info(target, level)?.ok_or(NO_IMAGE)?.format;
        let base = format.base();
        let fits = match out.layout().format() {
            PixelFormat::StencilIndex => {
                return Err(Error::InvalidEnum("a texture's stencil values cannot be read alone"));
            }
            PixelFormat::ColorIndex if base != BaseFormat::ColorIndex => {
                return Err(Error::InvalidEnum("the texture has no indices"));
            }
            PixelFormat::DepthComponent => base.has_depth(),
            PixelFormat::DepthStencil => base == BaseFormat::DepthStencil,
            asked => !base.has_depth() && asked.is_integer() == format.is_integer(),
        };
        require(fits, Error::InvalidOperation("the texture does not have this format's components"))?;
        let texture = self.bound_texture(target.texture_target()).clone();
        let mut data = texture.data.lock();
        if base == BaseFormat::ColorIndex {
            // Only for its side effect of applying the palette.
            _ = data.prepare(
                &mut self.backend,
                self.state
                    .enables
                    .has(crate::Cap::SharedTexturePalette)
                    .then_some(&self.bindings.textures.shared_palette),
            );
        }
        data.read(&mut self.backend, target, level, out)
    }
}
