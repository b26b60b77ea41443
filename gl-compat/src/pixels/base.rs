//! Base formats, and the swizzles that give a core storage their meaning.

use super::PixelFormat;
use crate::{Error, Result, consts as gl};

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
        Rg = RG,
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
            Self::Rg => [gl::RED, gl::GREEN, gl::ZERO, gl::ONE],
            Self::Luminance | Self::Depth | Self::DepthStencil | Self::Stencil => [gl::RED, gl::RED, gl::RED, gl::ONE],
        }
    }

    /// A stored texel as `glGetTexImage` sees it (table 6.1): components that the format lacks are `zero` or `one`.
    #[doc(hidden)]
    pub fn read_back<T: Copy>(self, [red, green, blue, alpha]: [T; 4], zero: T, one: T) -> [T; 4] {
        match self {
            Self::Rgba | Self::ColorIndex => [red, green, blue, alpha],
            Self::Rgb => [red, green, blue, one],
            Self::Rg => [red, green, zero, one],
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
