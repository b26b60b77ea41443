//! Internal formats, and how a core-profile driver stores each.
//!
//! Luminance and intensity live in a red channel. Formats with alpha are expanded to RGBA, so that rendering to them
//! and copying into them need no help. A swizzle restores the legacy meaning when the texture is sampled.

use super::{BaseFormat, ComponentType, Compression, PixelFormat};
use crate::error::require;
use crate::{Error, GlEnum, Result, consts as gl};

/// The size in bits of each component of a format; 0 for those that it lacks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs, reason = "each field is the component of that name")]
pub struct ComponentBits {
    pub red: u8,
    pub green: u8,
    pub blue: u8,
    pub alpha: u8,
    pub luminance: u8,
    pub intensity: u8,
    pub depth: u8,
    pub stencil: u8,
    pub index: u8,
}

/// Declares [`InternalFormat`] from its table. `gl_enum!` cannot, because four of the values have no name.
macro_rules! internal_formats {
    ($($variant:ident = $constant:ident => $base:ident, $storage:ident, $bits:literal;)*) => {
        /// How a texture or renderbuffer is asked to store its pixels.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum InternalFormat {
            /// The number 1: OpenGL 1.0's name for luminance.
            Components1,
            /// The number 2: OpenGL 1.0's name for luminance with alpha.
            Components2,
            /// The number 3: OpenGL 1.0's name for RGB.
            Components3,
            /// The number 4: OpenGL 1.0's name for RGBA.
            Components4,
            $(#[doc = concat!("`GL_", stringify!($constant), "`.")] $variant,)*
        }

        impl InternalFormat {
            /// The format's value in C, its base format, its core storage, and the bits in a component.
            const fn row(self) -> (u32, BaseFormat, u32, u8) {
                match self {
                    Self::Components1 => (1, BaseFormat::Luminance, gl::R8, 8),
                    Self::Components2 => (2, BaseFormat::LuminanceAlpha, gl::RGBA8, 8),
                    Self::Components3 => (3, BaseFormat::Rgb, gl::RGB8, 8),
                    Self::Components4 => (4, BaseFormat::Rgba, gl::RGBA8, 8),
                    $(Self::$variant => (gl::$constant, BaseFormat::$base, gl::$storage, $bits),)*
                }
            }
        }

        impl GlEnum for InternalFormat {
            fn from_gl(raw: u32) -> Result<Self> {
                match raw {
                    1 => Ok(Self::Components1),
                    2 => Ok(Self::Components2),
                    3 => Ok(Self::Components3),
                    4 => Ok(Self::Components4),
                    $(gl::$constant => Ok(Self::$variant),)*
                    _ => Err(Error::InvalidEnum("the value is not a valid InternalFormat")),
                }
            }

            fn to_gl(self) -> u32 {
                self.row().0
            }
        }
    };
}

internal_formats! {
    Rgba = RGBA => Rgba, RGBA8, 8;
    Rgba2 = RGBA2 => Rgba, RGBA8, 8;
    Rgba4 = RGBA4 => Rgba, RGBA8, 8;
    Rgb5A1 = RGB5_A1 => Rgba, RGBA8, 8;
    Rgba8 = RGBA8 => Rgba, RGBA8, 8;
    CompressedRgba = COMPRESSED_RGBA => Rgba, RGBA8, 8;
    Rgb10A2 = RGB10_A2 => Rgba, RGB10_A2, 10;
    Rgba12 = RGBA12 => Rgba, RGBA16, 16;
    Rgba16 = RGBA16 => Rgba, RGBA16, 16;
    Rgba16f = RGBA16F => Rgba, RGBA16F, 16;
    Rgba32f = RGBA32F => Rgba, RGBA32F, 32;
    SrgbAlpha = SRGB_ALPHA => Rgba, SRGB8_ALPHA8, 8;
    Srgb8Alpha8 = SRGB8_ALPHA8 => Rgba, SRGB8_ALPHA8, 8;
    CompressedSrgbAlpha = COMPRESSED_SRGB_ALPHA => Rgba, SRGB8_ALPHA8, 8;
    Rgb = RGB => Rgb, RGB8, 8;
    R3G3B2 = R3_G3_B2 => Rgb, RGB8, 8;
    Rgb4 = RGB4 => Rgb, RGB8, 8;
    Rgb5 = RGB5 => Rgb, RGB8, 8;
    Rgb8 = RGB8 => Rgb, RGB8, 8;
    CompressedRgb = COMPRESSED_RGB => Rgb, RGB8, 8;
    Rgb10 = RGB10 => Rgb, RGB16, 16;
    Rgb12 = RGB12 => Rgb, RGB16, 16;
    Rgb16 = RGB16 => Rgb, RGB16, 16;
    Rgb16f = RGB16F => Rgb, RGB16F, 16;
    Rgb32f = RGB32F => Rgb, RGB32F, 32;
    Srgb = SRGB => Rgb, SRGB8, 8;
    Srgb8 = SRGB8 => Rgb, SRGB8, 8;
    CompressedSrgb = COMPRESSED_SRGB => Rgb, SRGB8, 8;
    Alpha = ALPHA => Alpha, RGBA8, 8;
    Alpha4 = ALPHA4 => Alpha, RGBA8, 8;
    Alpha8 = ALPHA8 => Alpha, RGBA8, 8;
    CompressedAlpha = COMPRESSED_ALPHA => Alpha, RGBA8, 8;
    Alpha12 = ALPHA12 => Alpha, RGBA16, 16;
    Alpha16 = ALPHA16 => Alpha, RGBA16, 16;
    Alpha16f = ALPHA16F_ARB => Alpha, RGBA16F, 16;
    Alpha32f = ALPHA32F_ARB => Alpha, RGBA32F, 32;
    Luminance = LUMINANCE => Luminance, R8, 8;
    Luminance4 = LUMINANCE4 => Luminance, R8, 8;
    Luminance8 = LUMINANCE8 => Luminance, R8, 8;
    CompressedLuminance = COMPRESSED_LUMINANCE => Luminance, R8, 8;
    Luminance12 = LUMINANCE12 => Luminance, R16, 16;
    Luminance16 = LUMINANCE16 => Luminance, R16, 16;
    Luminance16f = LUMINANCE16F_ARB => Luminance, R16F, 16;
    Luminance32f = LUMINANCE32F_ARB => Luminance, R32F, 32;
    Intensity = INTENSITY => Intensity, R8, 8;
    Intensity4 = INTENSITY4 => Intensity, R8, 8;
    Intensity8 = INTENSITY8 => Intensity, R8, 8;
    CompressedIntensity = COMPRESSED_INTENSITY => Intensity, R8, 8;
    Intensity12 = INTENSITY12 => Intensity, R16, 16;
    Intensity16 = INTENSITY16 => Intensity, R16, 16;
    Intensity16f = INTENSITY16F_ARB => Intensity, R16F, 16;
    Intensity32f = INTENSITY32F_ARB => Intensity, R32F, 32;
    Sluminance = SLUMINANCE => Luminance, SRGB8, 8;
    Sluminance8 = SLUMINANCE8 => Luminance, SRGB8, 8;
    CompressedSluminance = COMPRESSED_SLUMINANCE => Luminance, SRGB8, 8;
    LuminanceAlpha = LUMINANCE_ALPHA => LuminanceAlpha, RGBA8, 8;
    Luminance4Alpha4 = LUMINANCE4_ALPHA4 => LuminanceAlpha, RGBA8, 8;
    Luminance6Alpha2 = LUMINANCE6_ALPHA2 => LuminanceAlpha, RGBA8, 8;
    Luminance8Alpha8 = LUMINANCE8_ALPHA8 => LuminanceAlpha, RGBA8, 8;
    CompressedLuminanceAlpha = COMPRESSED_LUMINANCE_ALPHA => LuminanceAlpha, RGBA8, 8;
    Luminance12Alpha4 = LUMINANCE12_ALPHA4 => LuminanceAlpha, RGBA16, 16;
    Luminance12Alpha12 = LUMINANCE12_ALPHA12 => LuminanceAlpha, RGBA16, 16;
    Luminance16Alpha16 = LUMINANCE16_ALPHA16 => LuminanceAlpha, RGBA16, 16;
    LuminanceAlpha16f = LUMINANCE_ALPHA16F_ARB => LuminanceAlpha, RGBA16F, 16;
    LuminanceAlpha32f = LUMINANCE_ALPHA32F_ARB => LuminanceAlpha, RGBA32F, 32;
    SluminanceAlpha = SLUMINANCE_ALPHA => LuminanceAlpha, SRGB8_ALPHA8, 8;
    Sluminance8Alpha8 = SLUMINANCE8_ALPHA8 => LuminanceAlpha, SRGB8_ALPHA8, 8;
    CompressedSluminanceAlpha = COMPRESSED_SLUMINANCE_ALPHA => LuminanceAlpha, SRGB8_ALPHA8, 8;
    RgbDxt1 = COMPRESSED_RGB_S3TC_DXT1_EXT => Rgb, RGB8, 4;
    RgbaDxt1 = COMPRESSED_RGBA_S3TC_DXT1_EXT => Rgba, RGBA8, 4;
    RgbaDxt3 = COMPRESSED_RGBA_S3TC_DXT3_EXT => Rgba, RGBA8, 4;
    RgbaDxt5 = COMPRESSED_RGBA_S3TC_DXT5_EXT => Rgba, RGBA8, 4;
    SrgbDxt1 = COMPRESSED_SRGB_S3TC_DXT1_EXT => Rgb, SRGB8, 4;
    SrgbAlphaDxt1 = COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT => Rgba, SRGB8_ALPHA8, 4;
    SrgbAlphaDxt3 = COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT => Rgba, SRGB8_ALPHA8, 4;
    SrgbAlphaDxt5 = COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT => Rgba, SRGB8_ALPHA8, 4;
    DepthComponent = DEPTH_COMPONENT => Depth, DEPTH_COMPONENT24, 24;
    DepthComponent24 = DEPTH_COMPONENT24 => Depth, DEPTH_COMPONENT24, 24;
    DepthComponent16 = DEPTH_COMPONENT16 => Depth, DEPTH_COMPONENT16, 16;
    DepthComponent32 = DEPTH_COMPONENT32 => Depth, DEPTH_COMPONENT32, 32;
    DepthStencil = DEPTH_STENCIL => DepthStencil, DEPTH24_STENCIL8, 24;
    Depth24Stencil8 = DEPTH24_STENCIL8 => DepthStencil, DEPTH24_STENCIL8, 24;
    StencilIndex = STENCIL_INDEX => Stencil, STENCIL_INDEX8, 8;
    StencilIndex1 = STENCIL_INDEX1 => Stencil, STENCIL_INDEX8, 8;
    StencilIndex4 = STENCIL_INDEX4 => Stencil, STENCIL_INDEX8, 8;
    StencilIndex8 = STENCIL_INDEX8 => Stencil, STENCIL_INDEX8, 8;
    StencilIndex16 = STENCIL_INDEX16 => Stencil, STENCIL_INDEX8, 8;
    ColorIndex1 = COLOR_INDEX1_EXT => ColorIndex, RGBA8, 1;
    ColorIndex2 = COLOR_INDEX2_EXT => ColorIndex, RGBA8, 2;
    ColorIndex4 = COLOR_INDEX4_EXT => ColorIndex, RGBA8, 4;
    ColorIndex8 = COLOR_INDEX8_EXT => ColorIndex, RGBA8, 8;
    ColorIndex12 = COLOR_INDEX12_EXT => ColorIndex, RGBA8, 12;
    ColorIndex16 = COLOR_INDEX16_EXT => ColorIndex, RGBA8, 16;
    Red = RED => Red, R8, 8;
    R8 = R8 => Red, R8, 8;
    CompressedRed = COMPRESSED_RED => Red, R8, 8;
    R16 = R16 => Red, R16, 16;
    R16f = R16F => Red, R16F, 16;
    R32f = R32F => Red, R32F, 32;
    Rg = RG => Rg, RG8, 8;
    CompressedRg = COMPRESSED_RG => Rg, RG8, 8;
    Rg8 = RG8 => Rg, RG8, 8;
    Rg16 = RG16 => Rg, RG16, 16;
    Rg16f = RG16F => Rg, RG16F, 16;
    Rg32f = RG32F => Rg, RG32F, 32;
    Rgb565 = RGB565 => Rgb, RGB565, 5;
    R11fG11fB10f = R11F_G11F_B10F => Rgb, R11F_G11F_B10F, 11;
    Rgb9E5 = RGB9_E5 => Rgb, RGB9_E5, 9;
    DepthComponent32f = DEPTH_COMPONENT32F => Depth, DEPTH_COMPONENT32F, 32;
    Depth32fStencil8 = DEPTH32F_STENCIL8 => DepthStencil, DEPTH32F_STENCIL8, 32;
    RedRgtc1 = COMPRESSED_RED_RGTC1 => Red, R8, 8;
    SignedRedRgtc1 = COMPRESSED_SIGNED_RED_RGTC1 => Red, R8_SNORM, 8;
    RgRgtc2 = COMPRESSED_RG_RGTC2 => Rg, RG8, 8;
    SignedRgRgtc2 = COMPRESSED_SIGNED_RG_RGTC2 => Rg, RG8_SNORM, 8;
    RedSnorm = RED_SNORM => Red, R8_SNORM, 8;
    R8Snorm = R8_SNORM => Red, R8_SNORM, 8;
    R16Snorm = R16_SNORM => Red, R16_SNORM, 16;
    RgSnorm = RG_SNORM => Rg, RG8_SNORM, 8;
    Rg8Snorm = RG8_SNORM => Rg, RG8_SNORM, 8;
    Rg16Snorm = RG16_SNORM => Rg, RG16_SNORM, 16;
    RgbSnorm = RGB_SNORM => Rgb, RGB8_SNORM, 8;
    Rgb8Snorm = RGB8_SNORM => Rgb, RGB8_SNORM, 8;
    Rgb16Snorm = RGB16_SNORM => Rgb, RGB16_SNORM, 16;
    RgbaSnorm = RGBA_SNORM => Rgba, RGBA8_SNORM, 8;
    Rgba8Snorm = RGBA8_SNORM => Rgba, RGBA8_SNORM, 8;
    Rgba16Snorm = RGBA16_SNORM => Rgba, RGBA16_SNORM, 16;
    AlphaSnorm = ALPHA_SNORM => Alpha, RGBA8_SNORM, 8;
    Alpha8Snorm = ALPHA8_SNORM => Alpha, RGBA8_SNORM, 8;
    Alpha16Snorm = ALPHA16_SNORM => Alpha, RGBA16_SNORM, 16;
    LuminanceSnorm = LUMINANCE_SNORM => Luminance, R8_SNORM, 8;
    Luminance8Snorm = LUMINANCE8_SNORM => Luminance, R8_SNORM, 8;
    Luminance16Snorm = LUMINANCE16_SNORM => Luminance, R16_SNORM, 16;
    LuminanceAlphaSnorm = LUMINANCE_ALPHA_SNORM => LuminanceAlpha, RGBA8_SNORM, 8;
    Luminance8Alpha8Snorm = LUMINANCE8_ALPHA8_SNORM => LuminanceAlpha, RGBA8_SNORM, 8;
    Luminance16Alpha16Snorm = LUMINANCE16_ALPHA16_SNORM => LuminanceAlpha, RGBA16_SNORM, 16;
    IntensitySnorm = INTENSITY_SNORM => Intensity, R8_SNORM, 8;
    Intensity8Snorm = INTENSITY8_SNORM => Intensity, R8_SNORM, 8;
    Intensity16Snorm = INTENSITY16_SNORM => Intensity, R16_SNORM, 16;
    Rgb10A2ui = RGB10_A2UI => Rgba, RGB10_A2UI, 10;
    R8i = R8I => Red, R8I, 8;
    R8ui = R8UI => Red, R8UI, 8;
    R16i = R16I => Red, R16I, 16;
    R16ui = R16UI => Red, R16UI, 16;
    R32i = R32I => Red, R32I, 32;
    R32ui = R32UI => Red, R32UI, 32;
    Rg8i = RG8I => Rg, RG8I, 8;
    Rg8ui = RG8UI => Rg, RG8UI, 8;
    Rg16i = RG16I => Rg, RG16I, 16;
    Rg16ui = RG16UI => Rg, RG16UI, 16;
    Rg32i = RG32I => Rg, RG32I, 32;
    Rg32ui = RG32UI => Rg, RG32UI, 32;
    Rgb8i = RGB8I => Rgb, RGB8I, 8;
    Rgb8ui = RGB8UI => Rgb, RGB8UI, 8;
    Rgb16i = RGB16I => Rgb, RGB16I, 16;
    Rgb16ui = RGB16UI => Rgb, RGB16UI, 16;
    Rgb32i = RGB32I => Rgb, RGB32I, 32;
    Rgb32ui = RGB32UI => Rgb, RGB32UI, 32;
    Rgba8i = RGBA8I => Rgba, RGBA8I, 8;
    Rgba8ui = RGBA8UI => Rgba, RGBA8UI, 8;
    Rgba16i = RGBA16I => Rgba, RGBA16I, 16;
    Rgba16ui = RGBA16UI => Rgba, RGBA16UI, 16;
    Rgba32i = RGBA32I => Rgba, RGBA32I, 32;
    Rgba32ui = RGBA32UI => Rgba, RGBA32UI, 32;
    Alpha8i = ALPHA8I_EXT => Alpha, RGBA8I, 8;
    Alpha8ui = ALPHA8UI_EXT => Alpha, RGBA8UI, 8;
    Alpha16i = ALPHA16I_EXT => Alpha, RGBA16I, 16;
    Alpha16ui = ALPHA16UI_EXT => Alpha, RGBA16UI, 16;
    Alpha32i = ALPHA32I_EXT => Alpha, RGBA32I, 32;
    Alpha32ui = ALPHA32UI_EXT => Alpha, RGBA32UI, 32;
    Luminance8i = LUMINANCE8I_EXT => Luminance, R8I, 8;
    Luminance8ui = LUMINANCE8UI_EXT => Luminance, R8UI, 8;
    Luminance16i = LUMINANCE16I_EXT => Luminance, R16I, 16;
    Luminance16ui = LUMINANCE16UI_EXT => Luminance, R16UI, 16;
    Luminance32i = LUMINANCE32I_EXT => Luminance, R32I, 32;
    Luminance32ui = LUMINANCE32UI_EXT => Luminance, R32UI, 32;
    LuminanceAlpha8i = LUMINANCE_ALPHA8I_EXT => LuminanceAlpha, RGBA8I, 8;
    LuminanceAlpha8ui = LUMINANCE_ALPHA8UI_EXT => LuminanceAlpha, RGBA8UI, 8;
    LuminanceAlpha16i = LUMINANCE_ALPHA16I_EXT => LuminanceAlpha, RGBA16I, 16;
    LuminanceAlpha16ui = LUMINANCE_ALPHA16UI_EXT => LuminanceAlpha, RGBA16UI, 16;
    LuminanceAlpha32i = LUMINANCE_ALPHA32I_EXT => LuminanceAlpha, RGBA32I, 32;
    LuminanceAlpha32ui = LUMINANCE_ALPHA32UI_EXT => LuminanceAlpha, RGBA32UI, 32;
    Intensity8i = INTENSITY8I_EXT => Intensity, R8I, 8;
    Intensity8ui = INTENSITY8UI_EXT => Intensity, R8UI, 8;
    Intensity16i = INTENSITY16I_EXT => Intensity, R16I, 16;
    Intensity16ui = INTENSITY16UI_EXT => Intensity, R16UI, 16;
    Intensity32i = INTENSITY32I_EXT => Intensity, R32I, 32;
    Intensity32ui = INTENSITY32UI_EXT => Intensity, R32UI, 32;
}

/// The format of a texture level that has no image.
impl Default for InternalFormat {
    fn default() -> Self {
        Self::Components1
    }
}

/// The format that keeps every component of such pixels.
impl From<PixelFormat> for InternalFormat {
    fn from(format: PixelFormat) -> Self {
        match format {
            PixelFormat::Rgba | PixelFormat::Bgra | PixelFormat::Abgr | PixelFormat::ColorIndex => Self::Rgba,
            PixelFormat::Rgb | PixelFormat::Bgr | PixelFormat::Red | PixelFormat::Green | PixelFormat::Blue => {
                Self::Rgb
            }
            PixelFormat::Alpha => Self::Alpha,
            PixelFormat::Luminance => Self::Luminance,
            PixelFormat::LuminanceAlpha => Self::LuminanceAlpha,
            PixelFormat::StencilIndex => Self::StencilIndex,
            PixelFormat::DepthComponent => Self::DepthComponent,
            PixelFormat::DepthStencil => Self::DepthStencil,
            PixelFormat::Rg => Self::Rg,
            _ => Self::Rgba32i,
        }
    }
}

impl InternalFormat {
    /// The components that the format keeps.
    pub fn base(self) -> BaseFormat {
        self.row().1
    }

    /// The core 3.3 format that stores it. For a compressed format, that of the decoded image.
    #[doc(hidden)]
    pub fn storage(self) -> u32 {
        self.row().2
    }

    /// Whether components are floats, and so are not clamped.
    pub fn is_float(self) -> bool {
        self.component_type() == ComponentType::Float
    }

    /// Whether components are whole numbers, which only shaders can sample and write.
    pub fn is_integer(self) -> bool {
        self.component_type().is_integer()
    }

    #[doc(hidden)]
    pub fn component_type(self) -> ComponentType {
        ComponentType::of(self.storage())
    }

    /// Whether a renderbuffer or a multisample texture can have it.
    pub(crate) fn can_be_drawn_to(self) -> bool {
        let is_compressed = self.compression().is_some() || self.resolved() != self;
        !(is_compressed || self.to_gl() <= 4 || self == Self::Rgb9E5 || self.base() == BaseFormat::ColorIndex)
    }

    /// Whether it names the size of its components, as `glTexStorage*` wants.
    pub(crate) fn is_sized(self) -> bool {
        let is_snorm = matches!(self.to_gl(), gl::RED_SNORM..=gl::RGBA_SNORM | gl::ALPHA_SNORM..=gl::INTENSITY_SNORM);
        let is_srgb = matches!(self, Self::Srgb | Self::SrgbAlpha | Self::Sluminance | Self::SluminanceAlpha);
        !(is_snorm || is_srgb || self.to_gl() <= 4 || self.resolved().to_gl() == self.base().to_gl())
    }

    /// Whether a texture of this format can be made from pixels of `format`.
    #[doc(hidden)]
    pub fn accepts(self, format: PixelFormat) -> Result {
        self.base().accepts(format)?;
        require(
            self.is_integer() == format.is_integer(),
            Error::InvalidOperation("only one of the pixels and the internal format is of integers"),
        )
    }

    /// Whether colours are stored in the sRGB encoding.
    pub fn is_srgb(self) -> bool {
        matches!(self.storage(), gl::SRGB8 | gl::SRGB8_ALPHA8)
    }

    /// The block encoding of a specific compressed format.
    #[doc(hidden)]
    pub fn compression(self) -> Option<Compression> {
        match self {
            Self::RgbDxt1 | Self::SrgbDxt1 => Some(Compression::Dxt1),
            Self::RgbaDxt1 | Self::SrgbAlphaDxt1 => Some(Compression::Dxt1Alpha),
            Self::RgbaDxt3 | Self::SrgbAlphaDxt3 => Some(Compression::Dxt3),
            Self::RgbaDxt5 | Self::SrgbAlphaDxt5 => Some(Compression::Dxt5),
            Self::RedRgtc1 => Some(Compression::Red),
            Self::SignedRedRgtc1 => Some(Compression::SignedRed),
            Self::RgRgtc2 => Some(Compression::Rg),
            Self::SignedRgRgtc2 => Some(Compression::SignedRg),
            _ => None,
        }
    }

    /// What `GL_TEXTURE_INTERNAL_FORMAT` reports: the format itself, but a generic compressed format is stored
    /// uncompressed and so gives way to its base format.
    #[doc(hidden)]
    pub fn resolved(self) -> Self {
        match self {
            Self::CompressedRgba => Self::Rgba,
            Self::CompressedRgb => Self::Rgb,
            Self::CompressedRed => Self::Red,
            Self::CompressedRg => Self::Rg,
            Self::CompressedAlpha => Self::Alpha,
            Self::CompressedLuminance => Self::Luminance,
            Self::CompressedLuminanceAlpha => Self::LuminanceAlpha,
            Self::CompressedIntensity => Self::Intensity,
            Self::CompressedSrgb => Self::Rgb,
            Self::CompressedSrgbAlpha => Self::Rgba,
            Self::CompressedSluminance => Self::Luminance,
            Self::CompressedSluminanceAlpha => Self::LuminanceAlpha,
            other => other,
        }
    }

    /// The component sizes that queries report.
    #[doc(hidden)]
    pub fn bits(self) -> ComponentBits {
        let (_, base, _, bits) = self.row();
        let none = ComponentBits::default();
        let rgb = ComponentBits { red: bits, green: bits, blue: bits, ..none };
        match base {
            BaseFormat::Rgb if self == Self::Rgb565 => ComponentBits { green: 6, ..rgb },
            BaseFormat::Rgb if self == Self::R11fG11fB10f => ComponentBits { blue: 10, ..rgb },
            BaseFormat::Rg => ComponentBits { blue: 0, ..rgb },
            BaseFormat::Rgba if bits == 10 => ComponentBits { alpha: 2, ..rgb },
            BaseFormat::Rgba => ComponentBits { alpha: bits, ..rgb },
            BaseFormat::Rgb => rgb,
            BaseFormat::Red => ComponentBits { red: bits, ..none },
            BaseFormat::Alpha => ComponentBits { alpha: bits, ..none },
            BaseFormat::Luminance => ComponentBits { luminance: bits, ..none },
            BaseFormat::LuminanceAlpha => ComponentBits { luminance: bits, alpha: bits, ..none },
            BaseFormat::Intensity => ComponentBits { intensity: bits, ..none },
            BaseFormat::Depth => ComponentBits { depth: bits, ..none },
            BaseFormat::DepthStencil => ComponentBits { depth: bits, stencil: 8, ..none },
            BaseFormat::Stencil => ComponentBits { stencil: bits, ..none },
            BaseFormat::ColorIndex => ComponentBits { index: bits, ..none },
        }
    }

    /// Whether a byte for each component loses nothing that the storage would keep.
    #[doc(hidden)]
    pub fn fits_bytes(self) -> bool {
        matches!(self.storage(), gl::R8 | gl::RG8 | gl::RGB565 | gl::RGB8 | gl::RGBA8 | gl::SRGB8 | gl::SRGB8_ALPHA8)
    }
}
