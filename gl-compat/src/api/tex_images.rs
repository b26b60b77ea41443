//! Texture images (sections 3.8.1 to 3.8.3 and 6.1.4), and their palettes.

use super::pixels::{Channel, collect};
use crate::backend::Backend;
use crate::error::require;
use crate::limits::IMAGE_BYTES;
use crate::lists::Image;
use crate::objects::texture::{ImageInfo, ImageSpec, Palette, TextureData};
use crate::pixels::{Destination, Operations, Source};
use crate::state::Changed;
use crate::{
    BaseFormat, Context, Error, Extent, ImageTarget, InternalFormat, PixelFormat, PixelLayout, PixelType, Pixels, Rect,
    Result, TextureTarget,
};
use std::sync::Arc;

const LARGEST_PALETTE: u32 = 1 << 16;
const OUTSIDE_IMAGE: Error = Error::InvalidValue("the part is outside the image");
const NO_IMAGE: Error = Error::InvalidOperation("the texture has no image at this level");

/// Refuses an image beyond [`IMAGE_BYTES`], counting four channels to a texel.
pub(super) fn check_memory(format: InternalFormat, extent: Extent) -> Result {
    let bits = format.bits();
    let texel_bytes = u64::from(bits.red.max(bits.alpha).max(bits.luminance).max(bits.intensity).max(8)) / 2;
    require(extent.sides().map(u64::from).iter().product::<u64>() * texel_bytes <= IMAGE_BYTES, Error::OutOfMemory)
}

impl Context {
    pub(crate) fn largest_side(&self, target: TextureTarget) -> u32 {
        let limits = &self.backend.capabilities;
        match target {
            TextureTarget::Texture1D | TextureTarget::Texture2D => limits.max_texture_size,
            TextureTarget::Rectangle => limits.max_rectangle_size,
            TextureTarget::Texture3D => limits.max_3d_texture_size,
            TextureTarget::CubeMap => limits.max_cube_map_size,
        }
    }

    pub(crate) fn check_level(&self, target: TextureTarget, level: u32) -> Result {
        let last = if target == TextureTarget::Rectangle { 0 } else { self.largest_side(target).max(1).ilog2() };
        require(level <= last, Error::InvalidValue("the level is beyond any that this target can have"))
    }

    /// The errors that a proxy raises too.
    fn check_form(&self, &ImageSpec { target, level, format, border, .. }: &ImageSpec) -> Result {
        let kind = target.texture_target();
        self.check_level(kind, level)?;
        require(
            border <= u32::from(kind != TextureTarget::Rectangle),
            Error::InvalidValue("the border is 0, or for most targets 1"),
        )?;
        require(
            format.base() != BaseFormat::Stencil,
            Error::InvalidValue("a texture cannot hold stencil values alone"),
        )?;
        // Depth cube maps came after 2.1, but Mesa takes them and programs rely on it.
        let has_depth_form = kind != TextureTarget::Texture3D;
        require(
            has_depth_form || !format.base().has_depth(),
            Error::InvalidOperation("this target cannot hold depths"),
        )?;
        if format.s3tc().is_some() {
            require(
                matches!(kind, TextureTarget::Texture2D | TextureTarget::CubeMap),
                Error::InvalidEnum("S3TC is for 2D textures and cube maps"),
            )?;
            require(border == 0, Error::InvalidOperation("an S3TC image has no border"))?;
        }
        Ok(())
    }

    fn check_size(&self, spec: &ImageSpec) -> Result {
        let (kind, inside) = (spec.target.texture_target(), spec.info());
        let largest = self.largest_side(kind) >> spec.level;
        let fits = |axis: usize| {
            if axis < spec.target.dimensions() {
                inside.extent.sides()[axis] <= largest
            } else {
                spec.extent.sides()[axis] == 1
            }
        };
        require(
            (0..3).all(fits) && inside.with_border(spec.target) == spec.extent,
            Error::InvalidValue("the image's size does not fit the target"),
        )?;
        require(
            kind != TextureTarget::CubeMap || spec.extent.width == spec.extent.height,
            Error::InvalidValue("a cube map's faces are square"),
        )?;
        check_memory(spec.format, inside.extent)
    }

    /// Changes the images of the texture bound to `target`.
    fn edit_images<T>(
        &mut self,
        target: TextureTarget,
        edit: impl FnOnce(&mut TextureData, &mut Backend, Operations) -> Result<T>,
    ) -> Result<T> {
        let texture = self.bound_texture(target).clone();
        self.state.changed |= Changed::TEXTURES;
        self.image_redefined();
        edit(
            &mut texture.data.lock(),
            &mut self.backend,
            Operations { transfer: &self.state.pixel.transfer, maps: &self.pixel_maps },
        )
    }

    /// [`tex_image`](Self::tex_image) for [`ImageTarget::Texture2D`].
    #[doc(alias = "glTexImage2D")]
    pub fn tex_image_2d<'a>(&mut self, level: u32, format: InternalFormat, pixels: impl Into<Pixels<'a>>) -> Result {
        self.tex_image(ImageTarget::Texture2D, level, format, pixels)
    }

    /// Gives the bound texture an image for mipmap `level`, stored as `format`. The default filter needs every level.
    #[doc(alias = "glTexImage1D", alias = "glTexImage2D", alias = "glTexImage3D")]
    pub fn tex_image<'a>(
        &mut self,
        target: ImageTarget,
        level: u32,
        format: InternalFormat,
        pixels: impl Into<Pixels<'a>>,
    ) -> Result {
        let source = pixels.into().0;
        self.define_image(ImageSpec { target, level, format, extent: source.extent(), border: 0 }, Some(source))
    }

    /// As [`tex_image`](Self::tex_image), with contents to be drawn or copied in later.
    pub fn tex_image_empty(
        &mut self,
        target: ImageTarget,
        level: u32,
        format: InternalFormat,
        extent: Extent,
    ) -> Result {
        self.define_image(ImageSpec { target, level, format, extent, border: 0 }, None)
    }

    /// Whether [`tex_image`](Self::tex_image) could make such an image: what a proxy texture tells a C program.
    #[doc(alias = "GL_PROXY_TEXTURE_2D")]
    pub fn tex_image_fits(&self, target: ImageTarget, level: u32, format: InternalFormat, extent: Extent) -> bool {
        self.check_image(&ImageSpec { target, level, format, extent, border: 0 }).is_ok()
    }

    /// Replaces the part of an image whose first texel is at `offset`, which is `[x, y, z]`.
    #[doc(alias = "glTexSubImage1D", alias = "glTexSubImage2D", alias = "glTexSubImage3D")]
    pub fn tex_sub_image<'a>(
        &mut self,
        target: ImageTarget,
        level: u32,
        offset: [i32; 3],
        pixels: impl Into<Pixels<'a>>,
    ) -> Result {
        let source = pixels.into().0;
        self.update_image(target, level, offset, source.extent(), Some(source))
    }

    /// The image, and `offset` counted from the outside of its border, if this part lies inside it.
    fn check_part(
        &self,
        target: ImageTarget,
        level: u32,
        offset: [i32; 3],
        extent: Extent,
    ) -> Result<(ImageInfo, [u32; 3])> {
        let info = self.image_info(target, level)?.ok_or(NO_IMAGE)?;
        let (whole, margins) = (info.with_border(target).sides(), target.margins(info.border));
        let start = [0, 1, 2].map(|axis| i64::from(offset[axis]) + i64::from(margins[axis]));
        let end = [0, 1, 2].map(|axis| start[axis] + i64::from(extent.sides()[axis]));
        require((0..3).all(|axis| start[axis] >= 0 && end[axis] <= whole[axis].into()), OUTSIDE_IMAGE)?;
        let on_blocks = |axis: usize| start[axis] % 4 == 0 && (end[axis] % 4 == 0 || end[axis] == whole[axis].into());
        require(
            info.format.s3tc().is_none() || on_blocks(0) && on_blocks(1),
            Error::InvalidOperation("the part is not made of whole 4×4 blocks"),
        )?;
        Ok((info, start.map(|start| start as u32)))
    }

    /// As [`tex_image`](Self::tex_image), from a rectangle of the read framebuffer.
    #[doc(alias = "glCopyTexImage1D", alias = "glCopyTexImage2D")]
    pub fn copy_tex_image(&mut self, target: ImageTarget, level: u32, format: InternalFormat, source: Rect) {
        self.copy_image(
            ImageSpec { target, level, format, extent: Extent::flat(source.width, source.height), border: 0 },
            source.x,
            source.y,
        );
    }

    /// As [`tex_sub_image`](Self::tex_sub_image), from a rectangle of the read framebuffer.
    #[doc(alias = "glCopyTexSubImage1D", alias = "glCopyTexSubImage2D", alias = "glCopyTexSubImage3D")]
    pub fn copy_tex_sub_image(&mut self, target: ImageTarget, level: u32, offset: [i32; 3], source: Rect) {
        self.command(move |gl| {
            gl.read_target()?;
            let (info, start) = gl.check_part(target, level, offset, Extent::flat(source.width, source.height))?;
            gl.copy_into(target, level, info, start, source)
        });
    }

    /// How the framebuffer is read for an image of `format`.
    fn copy_layout(&mut self, format: InternalFormat) -> Result<PixelLayout> {
        let layout = match format.base() {
            BaseFormat::Depth => PixelLayout::new(PixelFormat::DepthComponent, PixelType::Float),
            BaseFormat::DepthStencil => PixelLayout::new(PixelFormat::DepthStencil, PixelType::UnsignedInt248),
            BaseFormat::ColorIndex => PixelLayout::new(PixelFormat::ColorIndex, PixelType::UnsignedInt),
            _ => PixelLayout::new(PixelFormat::Rgba, PixelType::Float),
        }?;
        self.readable(layout.format()).map(|_| layout)
    }

    fn copy_into(&mut self, target: ImageTarget, level: u32, info: ImageInfo, start: [u32; 3], source: Rect) -> Result {
        let (layout, rect) = (self.copy_layout(info.format)?, self.clip_to_read_buffer(source));
        if rect.is_empty() {
            return Ok(());
        }
        let start = [start[0] + rect.x.abs_diff(source.x), start[1] + rect.y.abs_diff(source.y), start[2]];
        let transfer = self.transfer();
        let unchanged = transfer.keeps_color() && transfer.keeps_depth() && transfer.keeps_stencil();
        if unchanged && info.border == 0 && info.format.s3tc().is_none() {
            return self.edit_images(target.texture_target(), |texture, backend, _| {
                texture.copy(backend, target, level, start, rect)
            });
        }
        let on_blocks = info.format.s3tc().is_none() || rect == source;
        require(on_blocks, Error::InvalidOperation("a copy into an S3TC image must lie inside the framebuffer"))?;
        let pixels = self.read_untransferred(rect, layout)?;
        self.edit_images(target.texture_target(), |texture, backend, transfer| {
            texture.update(backend, target, level, start, &pixels, transfer)
        })
    }

    /// As [`tex_image`](Self::tex_image), from the `blocks` of an S3TC `format`.
    #[doc(alias = "glCompressedTexImage2D")]
    pub fn compressed_tex_image(
        &mut self,
        target: ImageTarget,
        level: u32,
        format: InternalFormat,
        extent: Extent,
        blocks: &[u8],
    ) -> Result {
        self.store_blocks(ImageSpec { target, level, format, extent, border: 0 }, None, blocks)
    }

    /// As [`tex_sub_image`](Self::tex_sub_image), from `blocks` of the image's own S3TC `format`.
    #[doc(alias = "glCompressedTexSubImage2D")]
    pub fn compressed_tex_sub_image(
        &mut self,
        target: ImageTarget,
        level: u32,
        part: Rect,
        format: InternalFormat,
        blocks: &[u8],
    ) -> Result {
        let spec = ImageSpec { target, level, format, extent: Extent::flat(part.width, part.height), border: 0 };
        self.store_blocks(spec, Some([part.x, part.y, 0]), blocks)
    }

    /// Makes all the smaller levels of the texture bound to `target` from its base level.
    #[doc(alias = "glGenerateMipmap", alias = "glGenerateMipmapEXT")]
    pub fn generate_mipmap(&mut self, target: TextureTarget) -> Result {
        use crate::objects::texture::Incomplete;
        self.check_outside_begin()?;
        require(target != TextureTarget::Rectangle, Error::InvalidEnum("a rectangle texture has no mipmaps"))?;
        self.edit_images(target, |texture, backend, _| match texture.base_image() {
            Ok(base) if base.format.base() == BaseFormat::DepthStencil => {
                Err(Error::InvalidOperation("stencil values cannot be averaged"))
            }
            Ok(base) => texture.generate_mipmaps(backend, base),
            Err(Incomplete::NoBaseImage) if target != TextureTarget::CubeMap => Ok(()),
            Err(_) => Err(Error::InvalidOperation("the cube map's faces are not all there and alike")),
        })
    }

    /// The size and format of an image of the bound texture, if it has one.
    #[doc(alias = "glGetTexLevelParameteriv")]
    pub fn tex_image_size(&self, target: ImageTarget, level: u32) -> Result<Option<(Extent, InternalFormat)>> {
        Ok(self.image_info(target, level)?.map(|info| (info.with_border(target), info.format.resolved())))
    }

    pub(crate) fn image_info(&self, target: ImageTarget, level: u32) -> Result<Option<ImageInfo>> {
        self.check_level(target.texture_target(), level)?;
        Ok(self.bound_texture(target.texture_target()).data.lock().image(target, level))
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

    /// The blocks of an S3TC image of the bound texture.
    #[doc(alias = "glGetCompressedTexImage")]
    pub fn get_compressed_tex_image(&mut self, target: ImageTarget, level: u32) -> Result<Vec<u8>> {
        self.check_level(target.texture_target(), level)?;
        let texture = self.bound_texture(target.texture_target()).clone();
        texture.data.lock().read_blocks(&mut self.backend, target, level)
    }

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
            None => self.textures.shared_palette = palette,
        }
        self.state.changed |= Changed::TEXTURES;
        Ok(())
    }

    pub(crate) fn palette(&self, target: Option<TextureTarget>) -> Option<Arc<Palette>> {
        target.map_or_else(
            || self.textures.shared_palette.clone(),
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
}

fn palette_colors(source: &Source) -> Result<Vec<[u8; 4]>> {
    require(source.layout().format().is_color(), Error::InvalidEnum("a palette is made of colours"))?;
    source.unpack_rgba8(Operations::NONE)
}

/// The C calls, which also have borders, proxies and null pointers.
#[doc(hidden)]
impl Context {
    /// To be called before the image's memory is looked at.
    pub fn check_image(&self, spec: &ImageSpec) -> Result {
        self.check_form(spec).and_then(|()| self.check_size(spec))
    }

    pub fn check_palette(format: InternalFormat, extent: Extent) -> Result {
        let is_color =
            !format.base().has_depth() && !matches!(format.base(), BaseFormat::Stencil | BaseFormat::ColorIndex);
        require(is_color && format.s3tc().is_none(), Error::InvalidEnum("a palette cannot have this format"))?;
        let fits = extent == Extent::flat(extent.width, 1)
            && extent.width.is_power_of_two()
            && extent.width <= LARGEST_PALETTE;
        require(fits, Error::InvalidValue("a palette is one row, a power of two long"))
    }

    pub fn define_image(&mut self, spec: ImageSpec, source: Option<Source>) -> Result {
        self.command_with::<Image>(source, move |gl, source| {
            gl.check_image(&spec)?;
            source.iter().try_for_each(|source| spec.format.base().accepts(source.layout().format()))?;
            gl.edit_images(spec.target.texture_target(), |texture, backend, transfer| {
                texture.define(backend, &spec, source.as_ref(), transfer)
            })
        })
    }

    pub fn define_proxy(&mut self, spec: &ImageSpec) -> Result {
        self.check_outside_begin()?;
        self.check_form(spec)?;
        self.textures.proxies[spec.target.texture_target() as usize][spec.level as usize] =
            self.check_size(spec).ok().map(|()| spec.info());
        Ok(())
    }

    pub fn define_proxy_palette(&mut self, target: TextureTarget, format: InternalFormat, width: u32) {
        let fits = Self::check_palette(format, Extent::flat(width, 1)).is_ok();
        self.textures.proxy_palettes[target as usize] = fits.then_some((format, width as usize));
    }

    pub fn proxy_palette(&self, target: TextureTarget) -> Option<(InternalFormat, usize)> {
        self.textures.proxy_palettes[target as usize]
    }

    pub fn update_image(
        &mut self,
        target: ImageTarget,
        level: u32,
        offset: [i32; 3],
        extent: Extent,
        source: Option<Source>,
    ) -> Result {
        self.command_with::<Image>(source, move |gl, source| {
            let (info, start) = gl.check_part(target, level, offset, extent)?;
            let Some(source) = source else { return Ok(()) };
            info.format.base().accepts(source.layout().format())?;
            gl.edit_images(target.texture_target(), |texture, backend, transfer| {
                texture.update(backend, target, level, start, &source, transfer)
            })
        })
    }

    pub fn copy_image(&mut self, spec: ImageSpec, x: i32, y: i32) {
        self.command(move |gl| {
            gl.read_target()?;
            require(
                spec.target != ImageTarget::Texture3D,
                Error::InvalidEnum("a 3D image cannot be defined by a copy"),
            )?;
            gl.check_image(&spec)?;
            gl.copy_layout(spec.format)?;
            // Programs do this every frame, and the storage can stay.
            if gl.image_info(spec.target, spec.level)? != Some(spec.info()) {
                gl.edit_images(spec.target.texture_target(), |texture, backend, transfer| {
                    texture.define(backend, &spec, None, transfer)
                })?;
            }
            gl.copy_into(
                spec.target,
                spec.level,
                spec.info(),
                [0; 3],
                Rect::new(x, y, spec.extent.width, spec.extent.height),
            )
        });
    }

    /// A part larger than any image is outside every one, so a list need not keep its pixels.
    pub fn check_part_size(&self, target: ImageTarget, extent: Extent) -> Result {
        let largest = self.largest_side(target.texture_target()) + 2;
        require(extent.sides().iter().all(|&side| side <= largest), OUTSIDE_IMAGE)
    }

    pub fn check_blocks(&self, spec: &ImageSpec, length: usize, of_any_size: bool) -> Result {
        let encoding = spec.format.s3tc().ok_or(Error::InvalidEnum("the format is not a specific compressed one"))?;
        if of_any_size { self.check_form(spec) } else { self.check_image(spec) }?;
        require(
            encoding.byte_len(spec.extent) == Ok(length),
            Error::InvalidValue("the data's size does not match the image's"),
        )
    }

    pub fn store_blocks(&mut self, spec: ImageSpec, offset: Option<[i32; 3]>, blocks: &[u8]) -> Result {
        self.command_with::<[u8]>(blocks, move |gl, blocks| {
            gl.check_blocks(&spec, blocks.len(), offset.is_some())?;
            let part = offset.map(|offset| gl.check_part(spec.target, spec.level, offset, spec.extent)).transpose()?;
            require(
                part.is_none_or(|(info, _)| info.format == spec.format),
                Error::InvalidOperation("the image has another format"),
            )?;
            gl.edit_images(spec.target.texture_target(), |texture, backend, _| {
                texture.store_blocks(backend, &spec, part.map(|(_, start)| start), blocks)
            })
        })
    }

    pub fn read_tex_image(&mut self, target: ImageTarget, level: u32, out: &mut Destination) -> Result {
        let base = self.image_info(target, level)?.ok_or(NO_IMAGE)?.format.base();
        let fits = match out.layout().format() {
            PixelFormat::StencilIndex => {
                return Err(Error::InvalidEnum("a texture's stencil values cannot be read alone"));
            }
            PixelFormat::ColorIndex if base != BaseFormat::ColorIndex => {
                return Err(Error::InvalidEnum("the texture has no indices"));
            }
            PixelFormat::DepthComponent => base.has_depth(),
            PixelFormat::DepthStencil => base == BaseFormat::DepthStencil,
            _ => !base.has_depth(),
        };
        require(fits, Error::InvalidOperation("the texture does not have this format's components"))?;
        let texture = self.bound_texture(target.texture_target()).clone();
        let mut data = texture.data.lock();
        if base == BaseFormat::ColorIndex {
            // Only for its side effect of applying the palette.
            _ = data.prepare(
                &mut self.backend,
                self.state.enables.has(crate::Cap::SharedTexturePalette).then_some(&self.textures.shared_palette),
            );
        }
        data.read(&mut self.backend, target, level, out)
    }
}
