//! Texture images from the framebuffer (section 3.8.2).

use crate::backend::Backend;
use crate::error::require;
use crate::objects::texture::{ImageInfo, ImageSpec, TextureData};
use crate::pixels::{ComponentType, Operations};
use crate::{
    BaseFormat, Context, Error, Extent, ImageTarget, InternalFormat, PixelFormat, PixelLayout, PixelType, Rect, Result,
};

impl Context {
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

    #[doc(hidden)]
    pub fn copy_image(&mut self, spec: ImageSpec, x: i32, y: i32) {
        self.command(move |gl| {
            gl.read_target()?;
            require(spec.target.dimensions() < 3, Error::InvalidEnum("a 3D image cannot be defined by a copy"))?;
            gl.check_image(&spec)?;
            gl.check_mutable(spec.target)?;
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

    /// How the framebuffer is read for an image of `format`.
    fn copy_layout(&mut self, format: InternalFormat) -> Result<PixelLayout> {
        let layout = match format.base() {
            BaseFormat::Depth => PixelLayout::new(PixelFormat::DepthComponent, PixelType::Float),
            BaseFormat::DepthStencil => {
                PixelLayout::new(PixelFormat::DepthStencil, PixelType::Float32UnsignedInt248Rev)
            }
            BaseFormat::ColorIndex => PixelLayout::new(PixelFormat::ColorIndex, PixelType::UnsignedInt),
            _ if format.is_integer() => {
                let is_signed = self.bindings.framebuffers.read_target.images.read.numbers() == ComponentType::Signed;
                PixelLayout::new(
                    PixelFormat::RgbaInteger,
                    if is_signed { PixelType::Int } else { PixelType::UnsignedInt },
                )
            }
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
        let numbers = self.bindings.framebuffers.read_target.images.read.numbers();
        let changes_sign = info.format.is_integer() && info.format.component_type() != numbers;
        if unchanged && !changes_sign && info.border == 0 && info.format.compression().is_none() {
            let (framebuffers, texture) = (&self.bindings.framebuffers, self.bound_texture(target.texture_target()));
            let (from, object) = (framebuffers.read_target.images, framebuffers.objects.get(&framebuffers.read));
            let is_shared = object.is_some_and(|object| object.attached_levels(texture).any(|own| own == level));
            let copy = |texture: &mut TextureData, backend: &mut Backend, _: Operations| {
                texture.copy(backend, (target, level), start, (&from, rect), is_shared)
            };
            if self.edit_images(target.texture_target(), copy)? {
                return Ok(());
            }
            self.backend.note_approximation(
                "this driver cannot copy the framebuffer to a texture of this format, so the pixels are read back and \
                 uploaded, which is slow. Use GL_RGB8 or GL_RGBA8.",
            );
        }
        let on_blocks = info.format.compression().is_none() || rect == source;
        require(on_blocks, Error::InvalidOperation("a copy into a compressed image must lie inside the framebuffer"))?;
        let pixels = self.read_untransferred(rect, layout)?;
        self.edit_images(target.texture_target(), |texture, backend, transfer| {
            texture.update(backend, target, level, start, &pixels, transfer)
        })
    }
}
