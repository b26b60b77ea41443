//! Texture images (sections 3.8.1 to 3.8.3 and 6.1.4): their checks, and defining and updating them from pixels.

use crate::api::pixel_rectangles::pixel_store::ImageShape;
use crate::api::special::list_recording::Image;
use crate::backend::Backend;
use crate::error::require;
use crate::limits::IMAGE_BYTES;
use crate::objects::texture::{ImageInfo, ImageSpec, TextureData};
use crate::pixels::{Operations, Source};
use crate::state::Changed;
use crate::{BaseFormat, Context, Error, Extent, ImageTarget, InternalFormat, Pixels, Result, TextureTarget};

const OUTSIDE_IMAGE: Error = Error::InvalidValue("the part is outside the image");
pub(super) const NO_IMAGE: Error = Error::InvalidOperation("the texture has no image at this level");
pub(super) const NO_PIXELS: Error = Error::InvalidEnum("the images of this target are not made of pixels");

/// Refuses an image beyond [`IMAGE_BYTES`], counting four channels to a texel.
pub(crate) fn check_memory(format: InternalFormat, extent: Extent) -> Result {
    let bits = format.bits();
    let texel_bytes = u64::from(bits.red.max(bits.alpha).max(bits.luminance).max(bits.intensity).max(8)) / 2;
    require(extent.sides().map(u64::from).iter().product::<u64>() * texel_bytes <= IMAGE_BYTES, Error::OutOfMemory)
}

impl Context {
    pub(crate) fn largest_side(&self, target: TextureTarget) -> u32 {
        let limits = &self.backend.capabilities;
        match target {
            TextureTarget::Rectangle => limits.max_rectangle_size,
            TextureTarget::Texture3D => limits.max_3d_texture_size,
            TextureTarget::CubeMap => limits.max_cube_map_size,
            _ => limits.max_texture_size,
        }
    }

    pub(crate) fn last_level(&self, target: TextureTarget) -> u32 {
        if target.has_mipmaps() { self.largest_side(target).max(1).ilog2() } else { 0 }
    }

    pub(crate) fn check_level(&self, target: TextureTarget, level: u32) -> Result {
        self.check_target(target)?;
        require(
            level <= self.last_level(target),
            Error::InvalidValue("the level is beyond any that this target can have"),
        )
    }

    /// The errors that a proxy raises too.
    pub(super) fn check_form(&self, &ImageSpec { target, level, format, border, .. }: &ImageSpec) -> Result {
        let kind = target.texture_target();
        require(kind.is_filtered(), NO_PIXELS)?;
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
        if let Some(encoding) = format.compression() {
            const ONLY_FLAT: &str = "blocks are for 2D textures, arrays of those, and cube maps";
            require(encoding.is_s3tc() || kind != TextureTarget::Texture3D, Error::InvalidOperation(ONLY_FLAT))?;
            require(kind.spatial_axes() == 2 && kind.has_mipmaps(), Error::InvalidEnum(ONLY_FLAT))?;
            require(border == 0, Error::InvalidOperation("a compressed image has no border"))?;
        }
        Ok(())
    }

    pub(super) fn check_mutable(&self, target: ImageTarget) -> Result {
        require(
            self.bound_texture(target.texture_target()).data.lock().immutable_levels.is_none(),
            Error::InvalidOperation("glTexStorage has fixed the texture's sizes and format"),
        )
    }

    pub(super) fn check_size(&self, spec: &ImageSpec) -> Result {
        let (kind, inside) = (spec.target.texture_target(), spec.info());
        let largest = self.largest_side(kind) >> spec.level;
        let fits = |axis: usize| {
            if axis < kind.spatial_axes() {
                inside.extent.sides()[axis] <= largest
            } else if axis < spec.target.dimensions() {
                inside.extent.sides()[axis] <= self.backend.capabilities.max_layers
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
    pub(super) fn edit_images<T>(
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
            Operations { transfer: &self.state.pixel.transfer, maps: &self.state.pixel_maps },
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
        let shape = ImageShape { layout: source.layout(), extent: source.extent(), has_layers: true };
        self.update_image(target, level, offset, shape, Some(source))
    }

    /// The image, and `offset` counted from the outside of its border, if this part lies inside it.
    pub(super) fn check_part(
        &self,
        target: ImageTarget,
        level: u32,
        offset: [i32; 3],
        extent: Extent,
    ) -> Result<(ImageInfo, [u32; 3])> {
        require(target.texture_target().is_filtered(), NO_PIXELS)?;
        let info = self.image_info(target, level)?.ok_or(NO_IMAGE)?;
        let (whole, margins) = (info.with_border(target).sides(), target.margins(info.border));
        let start = [0, 1, 2].map(|axis| i64::from(offset[axis]) + i64::from(margins[axis]));
        let end = [0, 1, 2].map(|axis| start[axis] + i64::from(extent.sides()[axis]));
        require((0..3).all(|axis| start[axis] >= 0 && end[axis] <= whole[axis].into()), OUTSIDE_IMAGE)?;
        let on_blocks = |axis: usize| start[axis] % 4 == 0 && (end[axis] % 4 == 0 || end[axis] == whole[axis].into());
        require(
            info.format.compression().is_none() || on_blocks(0) && on_blocks(1),
            Error::InvalidOperation("the part is not made of whole 4×4 blocks"),
        )?;
        Ok((info, start.map(|start| start as u32)))
    }

    /// Makes all the smaller levels of the texture bound to `target` from its base level.
    #[doc(alias = "glGenerateMipmap", alias = "glGenerateMipmapEXT")]
    pub fn generate_mipmap(&mut self, target: TextureTarget) -> Result {
        use crate::objects::texture::Incomplete;
        self.check_outside_begin()?;
        self.check_target(target)?;
        require(target.has_mipmaps(), Error::InvalidEnum("this kind of texture has no mipmaps"))?;
        self.edit_images(target, |texture, backend, _| match texture.base_image() {
            Ok(base) if base.format.base() == BaseFormat::DepthStencil || base.format.is_integer() => {
                Err(Error::InvalidOperation("stencil values and integers cannot be averaged"))
            }
            Ok(base) => texture.generate_mipmaps(backend, base),
            Err(Incomplete::NoBaseImage) if target != TextureTarget::CubeMap => Ok(()),
            Err(_) => Err(Error::InvalidOperation("the cube map's faces are not all there and alike")),
        })
    }
}

/// The C calls, which also have borders, proxies and null pointers.
#[doc(hidden)]
impl Context {
    /// To be called before the image's memory is looked at.
    pub fn check_image(&self, spec: &ImageSpec) -> Result {
        self.check_form(spec).and_then(|()| self.check_size(spec))
    }

    pub fn define_image(&mut self, spec: ImageSpec, source: Option<Source>) -> Result {
        self.command_with::<Image>(source, move |gl, source| {
            gl.check_image(&spec)?;
            gl.check_mutable(spec.target)?;
            source.iter().try_for_each(|source| spec.format.accepts(source.layout().format()))?;
            gl.edit_images(spec.target.texture_target(), |texture, backend, transfer| {
                texture.define(backend, &spec, source.as_ref(), transfer)
            })
        })
    }

    pub fn define_proxy(&mut self, spec: &ImageSpec) -> Result {
        self.check_outside_begin()?;
        self.check_form(spec)?;
        self.bindings.textures.proxies[spec.target.texture_target() as usize][spec.level as usize] =
            self.check_size(spec).ok().map(|()| spec.info());
        Ok(())
    }

    pub fn update_image(
        &mut self,
        target: ImageTarget,
        level: u32,
        offset: [i32; 3],
        shape: ImageShape,
        source: Option<Source>,
    ) -> Result {
        self.command_with::<Image>(source, move |gl, source| {
            let (info, start) = gl.check_part(target, level, offset, shape.extent)?;
            info.format.accepts(shape.layout.format())?;
            let Some(source) = source else { return Ok(()) };
            gl.edit_images(target.texture_target(), |texture, backend, transfer| {
                texture.update(backend, target, level, start, &source, transfer)
            })
        })
    }

    /// A part larger than any image is outside every one, so a list need not keep its pixels.
    pub fn check_part_size(&self, target: ImageTarget, extent: Extent) -> Result {
        let largest = self.largest_side(target.texture_target()).max(self.backend.capabilities.max_layers) + 2;
        require(extent.sides().iter().all(|&side| side <= largest), OUTSIDE_IMAGE)
    }
}
