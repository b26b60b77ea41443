//! Internal formats, and how a core-profile driver stores each.
//!
//! Luminance and intensity live in a red channel. Formats with alpha are expanded to RGBA, so that rendering to them
//! and copying into them need no help. A swizzle restores the legacy meaning when the texture is sampled.

use super::{PixelFormat, S3tc};
use crate::{Error, GlEnum, Result, consts as gl};

gl_enum! {
    /// The components that a texture or renderbuffer keeps.
    pub enum BaseFormat {
        Rgba = RGBA,
        Rgb = RGB,
        Alpha = ALPHA,
        Luminance = LUMINANCE,
        LuminanceAlpha = LUMINANCE_ALPHA,
        Intensity = INTENSITY,
        Depth = DEPTH_COMPONENT,
        DepthStencil = DEPTH_STENCIL,
        Stencil = STENCIL_INDEX,
        ColorIndex = COLOR_INDEX,
        Red = RED,
    }
}

impl BaseFormat {
    /// Whether there is a depth component.
    pub fn has_depth(self) -> bool {
        matches!(self, Self::Depth | Self::DepthStencil)
    }

    /// The `GL_TEXTURE_SWIZZLE_RGBA` that makes the core storage sample as this format. Depth textures are swizzled
    /// by their depth texture mode instead.
    #[doc(hidden)]
    pub fn swizzle(self) -> [u32; 4] {
        match self {
            Self::Rgba | Self::ColorIndex => [gl::RED, gl::GREEN, gl::BLUE, gl::ALPHA],
            Self::Rgb => [gl::RED, gl::GREEN, gl::BLUE, gl::ONE],
            Self::Alpha => [gl::ZERO, gl::ZERO, gl::ZERO, gl::ALPHA],
            Self::LuminanceAlpha => [gl::RED, gl::RED, gl::RED, gl::ALPHA],
            Self::Intensity => [gl::RED; 4],
            Self::Red => [gl::RED, gl::ZERO, gl::ZERO, gl::ONE],
            Self::Luminance | Self::Depth | Self::DepthStencil | Self::Stencil => [gl::RED, gl::RED, gl::RED, gl::ONE],
        }
    }

    /// A stored texel as `glGetTexImage` sees it (table 6.1): components that the format lacks are `zero` or `one`.
    #[doc(hidden)]
    pub fn read_back<T: Copy>(self, [red, green, blue, alpha]: [T; 4], zero: T, one: T) -> [T; 4] {
        match self {
            Self::Rgba | Self::ColorIndex => [red, green, blue, alpha],
            Self::Rgb => [red, green, blue, one],
            Self::Alpha => [zero, zero, zero, alpha],
            Self::LuminanceAlpha => [red, zero, zero, alpha],
            _ => [red, zero, zero, one],
        }
    }

    /// Whether a texture of this format can be made from pixels of `format`.
    #[doc(hidden)]
    pub fn accepts(self, format: PixelFormat) -> Result {
        let fits = match self {
            _ if format == PixelFormat::StencilIndex => {
                return Err(Error::InvalidEnum("a texture cannot be made of stencil values"));
            }
            Self::Stencil => false,
            Self::ColorIndex => format == PixelFormat::ColorIndex,
            _ => self.has_depth() == format.has_depth(),
        };
        crate::error::require(fits, Error::InvalidOperation("the pixels' format does not fit the internal format"))
    }
}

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
    // Overlays keep their fonts in these without asking for `GL_ARB_texture_rg`, as every driver has it.
    Red = RED => Red, R8, 8;
    R8 = R8 => Red, R8, 8;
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
        }
    }
}

impl InternalFormat {
    /// The components that the format keeps.
    pub fn base(self) -> BaseFormat {
        self.row().1
    }

    /// The core 3.3 format that stores it. For S3TC, the one to use on a driver that lacks the extension.
    #[doc(hidden)]
    pub fn storage(self) -> u32 {
        self.row().2
    }

    /// Whether components are floats, and so are not clamped.
    pub fn is_float(self) -> bool {
        matches!(self.storage(), gl::R16F | gl::R32F | gl::RGB16F | gl::RGB32F | gl::RGBA16F | gl::RGBA32F)
    }

    /// Whether colours are stored in the sRGB encoding.
    pub fn is_srgb(self) -> bool {
        matches!(self.storage(), gl::SRGB8 | gl::SRGB8_ALPHA8)
    }

    /// The block encoding of an S3TC format.
    #[doc(hidden)]
    pub fn s3tc(self) -> Option<S3tc> {
        match self {
            Self::RgbDxt1 | Self::SrgbDxt1 => Some(S3tc::Dxt1),
            Self::RgbaDxt1 | Self::SrgbAlphaDxt1 => Some(S3tc::Dxt1Alpha),
            Self::RgbaDxt3 | Self::SrgbAlphaDxt3 => Some(S3tc::Dxt3),
            Self::RgbaDxt5 | Self::SrgbAlphaDxt5 => Some(S3tc::Dxt5),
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
            BaseFormat::Rgba if self == Self::Rgb10A2 => ComponentBits { alpha: 2, ..rgb },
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
        matches!(self.storage(), gl::R8 | gl::RGB8 | gl::RGBA8 | gl::SRGB8 | gl::SRGB8_ALPHA8)
    }
}
