//! `EXT_paletted_texture` and `EXT_shared_texture_palette`.

use crate::api::special::list_recording::Image;
use crate::error::require;
use crate::objects::texture::Palette;
use crate::pixels::{Operations, Source};
use crate::state::Changed;
use crate::{BaseFormat, Context, Error, Extent, InternalFormat, Pixels, Result, TextureTarget};
use std::sync::Arc;

const LARGEST_PALETTE: u32 = 1 << 16;

impl Context {
    /// Sets the palette of the texture bound to `target`, or with `None` the one that
    /// [`Cap::SharedTexturePalette`](crate::Cap::SharedTexturePalette) gives all. `colors` is one row, a power of two long.
    #[doc(alias = "glColorTable", alias = "glColorTableEXT")]
    pub fn color_table<'a>(
        &mut self,
        target: Option<TextureTarget>,
        format: InternalFormat,
        colors: impl Into<Pixels<'a>>,
    ) -> Result {
        self.command_with::<Image>(Some(colors.into().0), move |gl, source| {
            let Some(source) = source else { return Ok(()) };
            Self::check_palette(format, source.extent())?;
            let colors = palette_colors(&source)?;
            gl.edit_palette(target, |_| Ok(Palette { format, colors }))
        })
    }

    /// Replaces the entries of a palette from `start` on; see [`color_table`](Self::color_table).
    #[doc(alias = "glColorSubTable", alias = "glColorSubTableEXT")]
    pub fn color_sub_table<'a>(
        &mut self,
        target: Option<TextureTarget>,
        start: usize,
        colors: impl Into<Pixels<'a>>,
    ) -> Result {
        self.command_with::<Image>(Some(colors.into().0), move |gl, source| {
            let part = source.as_ref().map(palette_colors).transpose()?.unwrap_or_default();
            gl.edit_palette(target, |old| {
                let outside = || Error::InvalidValue("the entries are outside the palette");
                let (format, mut colors) = old.map(|old| (old.format, old.colors.clone())).ok_or_else(outside)?;
                colors
                    .get_mut(start..)
                    .and_then(|rest| rest.get_mut(..part.len()))
                    .ok_or_else(outside)?
                    .copy_from_slice(&part);
                Ok(Palette { format, colors })
            })
        })
    }

    fn edit_palette(
        &mut self,
        target: Option<TextureTarget>,
        edit: impl FnOnce(Option<&Palette>) -> Result<Palette>,
    ) -> Result {
        let palette = Some(Arc::new(edit(self.palette(target).as_deref())?));
        match target {
            Some(target) => self.bound_texture(target).data.lock().palette = palette,
            None => self.bindings.textures.shared_palette = palette,
        }
        self.state.changed |= Changed::TEXTURES;
        Ok(())
    }

    pub(crate) fn palette(&self, target: Option<TextureTarget>) -> Option<Arc<Palette>> {
        target.map_or_else(
            || self.bindings.textures.shared_palette.clone(),
            |target| self.bound_texture(target).data.lock().palette.clone(),
        )
    }

    /// The format and the colours of a palette, if it has been set; see [`color_table`](Self::color_table).
    #[doc(alias = "glGetColorTableEXT", alias = "glGetColorTableParameterivEXT")]
    pub fn get_color_table(&self, target: Option<TextureTarget>) -> Option<(InternalFormat, Vec<[u8; 4]>)> {
        let palette = self.palette(target)?;
        Some((
            palette.format,
            palette.colors.iter().map(|&color| palette.format.base().read_back(color, 0, u8::MAX)).collect(),
        ))
    }

    #[doc(hidden)]
    pub fn check_palette(format: InternalFormat, extent: Extent) -> Result {
        let is_color =
            !format.base().has_depth() && !matches!(format.base(), BaseFormat::Stencil | BaseFormat::ColorIndex);
        require(
            is_color && !format.is_integer() && format.compression().is_none(),
            Error::InvalidEnum("a palette cannot have this format"),
        )?;
        let fits = extent == Extent::flat(extent.width, 1)
            && extent.width.is_power_of_two()
            && extent.width <= LARGEST_PALETTE;
        require(fits, Error::InvalidValue("a palette is one row, a power of two long"))
    }

    #[doc(hidden)]
    pub fn define_proxy_palette(&mut self, target: TextureTarget, format: InternalFormat, width: u32) {
        let fits = Self::check_palette(format, Extent::flat(width, 1)).is_ok();
        self.bindings.textures.proxy_palettes[target as usize] = fits.then_some((format, width as usize));
    }

    #[doc(hidden)]
    pub fn proxy_palette(&self, target: TextureTarget) -> Option<(InternalFormat, usize)> {
        self.bindings.textures.proxy_palettes[target as usize]
    }
}

fn palette_colors(source: &Source) -> Result<Vec<[u8; 4]>> {
    require(source.layout().format().is_color(), Error::InvalidEnum("a palette is made of colours"))?;
    source.unpack_rgba8(Operations::NONE)
}
