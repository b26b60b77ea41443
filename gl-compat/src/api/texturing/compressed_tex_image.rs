//! Texture images as S3TC or RGTC blocks (section 3.8.3).

use crate::error::require;
use crate::objects::texture::ImageSpec;
use crate::{Context, Error, Extent, ImageTarget, InternalFormat, Rect, Result};

impl Context {
    /// As [`tex_image`](Self::tex_image), from the `blocks` of an S3TC or RGTC `format`.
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

    /// As [`tex_sub_image`](Self::tex_sub_image), from `blocks` of the image's own compressed `format`.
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

    /// The blocks of a compressed image of the bound texture.
    #[doc(alias = "glGetCompressedTexImage")]
    pub fn get_compressed_tex_image(&mut self, target: ImageTarget, level: u32) -> Result<Vec<u8>> {
        self.check_level(target.texture_target(), level)?;
        let texture = self.bound_texture(target.texture_target()).clone();
        texture.data.lock().read_blocks(&mut self.backend, target, level)
    }

    #[doc(hidden)]
    pub fn check_blocks(&self, spec: &ImageSpec, length: usize, of_any_size: bool) -> Result {
        let encoding =
            spec.format.compression().ok_or(Error::InvalidEnum("the format is not a specific compressed one"))?;
        if of_any_size { self.check_form(spec) } else { self.check_image(spec) }?;
        require(
            encoding.byte_len(spec.extent) == Ok(length),
            Error::InvalidValue("the data's size does not match the image's"),
        )
    }

    #[doc(hidden)]
    pub fn store_blocks(&mut self, spec: ImageSpec, offset: Option<[i32; 3]>, blocks: &[u8]) -> Result {
        self.command_with::<[u8]>(blocks, move |gl, blocks| {
            gl.check_blocks(&spec, blocks.len(), offset.is_some())?;
            if offset.is_none() {
                gl.check_mutable(spec.target)?;
            }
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
}
