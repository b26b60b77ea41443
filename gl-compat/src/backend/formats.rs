//! How this driver stores each internal format, and what it can do with that storage.

use super::{Capabilities, Features};
use crate::pixels::{ComponentBits, Operations, Source, Upload};
use crate::{BaseFormat, ImageTarget, InternalFormat, Result, TextureTarget, consts as gl};

impl Capabilities {
    /// The driver's sized format for a texture or a renderbuffer. For S3TC, that of the decoded image.
    pub fn storage(&self, format: InternalFormat) -> u32 {
        let (norm16, all) = (self.has(Features::NORM16), self.has(Features::ALL_FORMATS));
        match format.storage() {
            gl::R16 if !norm16 => gl::R16F,
            gl::RGB16 if !norm16 => gl::RGB10_A2,
            // Programs draw to these, which half floats would not clamp and might not allow.
            gl::RGBA16 if !norm16 && format.base() == BaseFormat::Rgba => gl::RGBA8,
            gl::RGBA16 if !norm16 => gl::RGBA16F,
            gl::RGB16 if !all => gl::RGBA16,
            gl::RGB16F if !all => gl::RGBA16F,
            gl::RGB32F if !all => gl::RGBA32F,
            gl::SRGB8 if !all => gl::SRGB8_ALPHA8,
            gl::DEPTH_COMPONENT32 if !all => gl::DEPTH_COMPONENT24,
            storage => storage,
        }
    }

    /// The component sizes of `format` as this driver stores it.
    pub fn bits(&self, format: InternalFormat) -> ComponentBits {
        let most = match self.storage(format) {
            storage if storage == format.storage() || format.is_float() => return format.bits(),
            gl::RGBA8 => 8,
            gl::RGB10_A2 => 10,
            gl::R16F | gl::RGBA16F => 11,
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
            gl::R16F | gl::RGB16F | gl::RGBA16F => self.has(Features::HALF_FLOAT_TARGETS),
            gl::R32F | gl::RGB32F | gl::RGBA32F => self.has(Features::FLOAT_TARGETS),
            _ => true,
        }
    }

    /// Whether a filter may mix the texels of this storage. Depths that are compared always may be mixed.
    pub fn can_filter(&self, storage: u32) -> bool {
        match storage {
            gl::R32F | gl::RGB32F | gl::RGBA32F => self.has(Features::FLOAT_FILTERING),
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
