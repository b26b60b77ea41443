//! How this driver stores each internal format, and what it can do with that storage.

use super::{Capabilities, Features};
use crate::pixels::{ComponentBits, ComponentType, Operations, Source, Upload, with_four_channels};
use crate::{BaseFormat, ImageTarget, InternalFormat, Result, TextureTarget, consts as gl};

impl Capabilities {
    /// The driver's sized format for a texture or a renderbuffer. For a compressed format, that of the decoded image.
    pub fn storage(&self, format: InternalFormat) -> u32 {
        let (norm16, all) = (self.has(Features::NORM16), self.has(Features::ALL_FORMATS));
        match format.storage() {
            gl::R16 | gl::R16_SNORM if !norm16 => gl::R16F,
            gl::RG16 | gl::RG16_SNORM if !norm16 => gl::RG16F,
            gl::RGB16_SNORM | gl::RGBA16_SNORM if !norm16 => gl::RGBA16F,
            gl::RGB16 if !norm16 => gl::RGB10_A2,
            // Programs draw to these, which half floats would not clamp and might not allow.
            gl::RGBA16 if !norm16 && format.base() == BaseFormat::Rgba => gl::RGBA8,
            gl::RGBA16 if !norm16 => gl::RGBA16F,
            storage @ (gl::RGB16 | gl::RGB16F | gl::RGB32F) if !all => with_four_channels(storage),
            storage if !all && format.base() == BaseFormat::Rgb && format.is_integer() => with_four_channels(storage),
            gl::RGB565 if !self.has(Features::RGB565) => gl::RGB8,
            gl::SRGB8 if !all => gl::SRGB8_ALPHA8,
            gl::DEPTH_COMPONENT32 if !all => gl::DEPTH_COMPONENT24,
            storage => storage,
        }
    }

    /// The component sizes of `format` as this driver stores it.
    pub fn bits(&self, format: InternalFormat) -> ComponentBits {
        let most = match self.storage(format) {
            storage if storage == format.storage() || format.is_float() || format.is_integer() => return format.bits(),
            gl::RGBA8 => 8,
            gl::RGB10_A2 => 10,
            gl::R16F | gl::RG16F | gl::RGBA16F => 11,
            _ => 24,
        };
        let ComponentBits { red, green, blue, alpha, luminance, intensity, depth, .. } = format.bits();
        let [red, green, blue, alpha, luminance, intensity, depth] =
            [red, green, blue, alpha, luminance, intensity, depth].map(|bits| bits.min(most));
        ComponentBits { red, green, blue, alpha, luminance, intensity, depth, ..format.bits() }
    }

    /// Whether an image with this storage can be attached to a framebuffer.
    pub fn can_draw_to(&self, storage: u32) -> bool {
        match storage {
            gl::R16F | gl::RG16F | gl::RGB16F | gl::RGBA16F => self.has(Features::HALF_FLOAT_TARGETS),
            gl::R32F | gl::RG32F | gl::RGB32F | gl::RGBA32F | gl::R11F_G11F_B10F => self.has(Features::FLOAT_TARGETS),
            gl::RGB9_E5 => false,
            _ => self.has(Features::ALL_FORMATS) || ComponentType::of(storage) != ComponentType::SignedFraction,
        }
    }

    /// Whether a filter may mix the texels of this storage. Depths that are compared always may be mixed.
    pub fn can_filter(&self, storage: u32) -> bool {
        match storage {
            gl::R32F | gl::RG32F | gl::RGB32F | gl::RGBA32F => self.has(Features::FLOAT_FILTERING),
            gl::DEPTH_COMPONENT32F | gl::DEPTH32F_STENCIL8 => self.has(Features::DEPTH_FILTERING),
            gl::DEPTH_COMPONENT16 | gl::DEPTH_COMPONENT24 | gl::DEPTH_COMPONENT32 | gl::DEPTH24_STENCIL8 => {
                self.has(Features::DEPTH_FILTERING)
            }
            _ => true,
        }
    }

    /// `source` in a form that this driver takes for the [storage](Self::storage) of `format`.
    pub fn upload<'a>(&self, source: &'a Source, operations: Operations, format: InternalFormat) -> Result<Upload<'a>> {
        if self.has(Features::IMAGE_CONVERSION) {
            Upload::new(source, operations, format)
        } else {
            Upload::matching(source, operations, format, self.storage(format))
        }
    }

    /// Whether there can be such textures on this driver.
    #[inline(always)]
    pub fn has_target(&self, target: TextureTarget) -> bool {
        match target {
            TextureTarget::Texture1DArray => self.has(Features::TEXTURE_1D),
            TextureTarget::Buffer => self.has(Features::BUFFER_TEXTURES),
            _ => !target.is_multisampled() || self.has(Features::MULTISAMPLE_TEXTURES),
        }
    }

    /// The target under which the driver knows such a texture.
    #[inline(always)]
    pub fn texture_target(&self, target: TextureTarget) -> TextureTarget {
        match target {
            TextureTarget::Texture1D if !self.has(Features::TEXTURE_1D) => TextureTarget::Texture2D,
            TextureTarget::Rectangle if !self.has(Features::TEXTURE_RECTANGLE) => TextureTarget::Texture2D,
            _ => target,
        }
    }

    /// The target under which the driver knows such an image.
    pub fn image_target(&self, target: ImageTarget) -> ImageTarget {
        let is_flat = self.texture_target(target.texture_target()) == TextureTarget::Texture2D;
        if is_flat { ImageTarget::Texture2D } else { target }
    }
}
