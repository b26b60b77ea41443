//! What the bytes of one pixel mean.

use crate::error::require;
use crate::{Error, Result};

gl_enum! {
    /// The components of a pixel in memory, in order.
    pub enum PixelFormat {
        Rgba = RGBA,
        Rgb = RGB,
        Bgra = BGRA,
        Bgr = BGR,
        Abgr = ABGR_EXT,
        Red = RED,
        Green = GREEN,
        Blue = BLUE,
        Alpha = ALPHA,
        Luminance = LUMINANCE,
        LuminanceAlpha = LUMINANCE_ALPHA,
        ColorIndex = COLOR_INDEX,
        StencilIndex = STENCIL_INDEX,
        DepthComponent = DEPTH_COMPONENT,
        DepthStencil = DEPTH_STENCIL,
        Rg = RG,
        RedInteger = RED_INTEGER,
        GreenInteger = GREEN_INTEGER,
        BlueInteger = BLUE_INTEGER,
        AlphaInteger = ALPHA_INTEGER,
        RgInteger = RG_INTEGER,
        RgbInteger = RGB_INTEGER,
        RgbaInteger = RGBA_INTEGER,
        BgrInteger = BGR_INTEGER,
        BgraInteger = BGRA_INTEGER,
        LuminanceInteger = LUMINANCE_INTEGER_EXT,
        LuminanceAlphaInteger = LUMINANCE_ALPHA_INTEGER_EXT,
    }

    /// How each component of a pixel is stored or, for the packed types, how all of them share one integer.
    pub enum PixelType {
        UnsignedByte = UNSIGNED_BYTE,
        Byte = BYTE,
        UnsignedShort = UNSIGNED_SHORT,
        Short = SHORT,
        UnsignedInt = UNSIGNED_INT,
        Int = INT,
        HalfFloat = HALF_FLOAT,
        Float = FLOAT,
        Bitmap = BITMAP,
        UnsignedByte332 = UNSIGNED_BYTE_3_3_2,
        UnsignedByte233Rev = UNSIGNED_BYTE_2_3_3_REV,
        UnsignedShort565 = UNSIGNED_SHORT_5_6_5,
        UnsignedShort565Rev = UNSIGNED_SHORT_5_6_5_REV,
        UnsignedShort4444 = UNSIGNED_SHORT_4_4_4_4,
        UnsignedShort4444Rev = UNSIGNED_SHORT_4_4_4_4_REV,
        UnsignedShort5551 = UNSIGNED_SHORT_5_5_5_1,
        UnsignedShort1555Rev = UNSIGNED_SHORT_1_5_5_5_REV,
        UnsignedInt8888 = UNSIGNED_INT_8_8_8_8,
        UnsignedInt8888Rev = UNSIGNED_INT_8_8_8_8_REV,
        UnsignedInt1010102 = UNSIGNED_INT_10_10_10_2,
        UnsignedInt2101010Rev = UNSIGNED_INT_2_10_10_10_REV,
        UnsignedInt248 = UNSIGNED_INT_24_8,
        UnsignedInt10f11f11fRev = UNSIGNED_INT_10F_11F_11F_REV,
        UnsignedInt5999Rev = UNSIGNED_INT_5_9_9_9_REV,
        /// Two elements: a depth as a float, then a word whose low byte is a stencil value.
        Float32UnsignedInt248Rev = FLOAT_32_UNSIGNED_INT_24_8_REV,
    }
}

/// In [`PixelFormat::channels`], a component that stands for red, green and blue at once.
pub(super) const LUMINANCE: usize = 4;

impl PixelFormat {
    /// The number of components in a pixel.
    pub fn components(self) -> usize {
        self.channels().len()
    }

    /// Whether the components are colours, rather than indices, depths or whole numbers.
    pub fn is_color(self) -> bool {
        !(self.is_index() || self.has_depth() || self.is_integer())
    }

    /// Whether the components are whole numbers, as a texture of integers takes and gives them.
    pub fn is_integer(self) -> bool {
        self as u32 >= Self::RedInteger as u32
    }

    pub(crate) fn is_index(self) -> bool {
        matches!(self, Self::ColorIndex | Self::StencilIndex)
    }

    pub(crate) fn has_depth(self) -> bool {
        matches!(self, Self::DepthComponent | Self::DepthStencil)
    }

    /// For each component, its place in an RGBA colour.
    pub(super) fn channels(self) -> &'static [usize] {
        match self {
            Self::Rgba | Self::RgbaInteger => &[0, 1, 2, 3],
            Self::Rgb | Self::RgbInteger => &[0, 1, 2],
            Self::Bgra | Self::BgraInteger => &[2, 1, 0, 3],
            Self::Bgr | Self::BgrInteger => &[2, 1, 0],
            Self::Abgr => &[3, 2, 1, 0],
            Self::Red | Self::RedInteger | Self::ColorIndex | Self::StencilIndex | Self::DepthComponent => &[0],
            Self::Green | Self::GreenInteger => &[1],
            Self::Blue | Self::BlueInteger => &[2],
            Self::Alpha | Self::AlphaInteger => &[3],
            Self::Luminance | Self::LuminanceInteger => &[LUMINANCE],
            Self::LuminanceAlpha | Self::LuminanceAlphaInteger => &[LUMINANCE, 3],
            Self::Rg | Self::RgInteger | Self::DepthStencil => &[0, 1],
        }
    }
}

impl PixelType {
    /// The bytes in one element: a component, or a whole pixel of a packed type. A bitmap's element is a byte.
    pub fn size(self) -> usize {
        match (self, self.fields()) {
            (_, Some(fields)) => fields.iter().map(|&(_, bits)| bits as usize).sum::<usize>() / 8,
            (Self::UnsignedByte | Self::Byte | Self::Bitmap, _) => 1,
            (Self::UnsignedShort | Self::Short | Self::HalfFloat, _) => 2,
            _ => 4,
        }
    }

    pub(super) fn is_signed_integer(self) -> bool {
        matches!(self, Self::Byte | Self::Short | Self::Int)
    }

    fn packs_floats(self) -> bool {
        matches!(self, Self::UnsignedInt10f11f11fRev | Self::UnsignedInt5999Rev)
    }

    /// Whether one element holds a whole pixel.
    pub(super) fn is_packed(self) -> bool {
        self.fields().is_some() || self.packs_floats()
    }

    /// For a type that packs integers, the lowest bit and the width of each component.
    pub(crate) fn fields(self) -> Option<&'static [(u32, u32)]> {
        Some(match self {
            Self::UnsignedByte332 => &[(5, 3), (2, 3), (0, 2)],
            Self::UnsignedByte233Rev => &[(0, 3), (3, 3), (6, 2)],
            Self::UnsignedShort565 => &[(11, 5), (5, 6), (0, 5)],
            Self::UnsignedShort565Rev => &[(0, 5), (5, 6), (11, 5)],
            Self::UnsignedShort4444 => &[(12, 4), (8, 4), (4, 4), (0, 4)],
            Self::UnsignedShort4444Rev => &[(0, 4), (4, 4), (8, 4), (12, 4)],
            Self::UnsignedShort5551 => &[(11, 5), (6, 5), (1, 5), (0, 1)],
            Self::UnsignedShort1555Rev => &[(0, 5), (5, 5), (10, 5), (15, 1)],
            Self::UnsignedInt8888 => &[(24, 8), (16, 8), (8, 8), (0, 8)],
            Self::UnsignedInt8888Rev => &[(0, 8), (8, 8), (16, 8), (24, 8)],
            Self::UnsignedInt1010102 => &[(22, 10), (12, 10), (2, 10), (0, 2)],
            Self::UnsignedInt2101010Rev => &[(0, 10), (10, 10), (20, 10), (30, 2)],
            Self::UnsignedInt248 => &[(8, 24), (0, 8)],
            _ => return None,
        })
    }
}

/// A format and a type that go together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct PixelLayout {
    format: PixelFormat,
    ty: PixelType,
}

impl PixelLayout {
    /// A byte each of red, green, blue and alpha.
    pub const RGBA8: Self = Self { format: PixelFormat::Rgba, ty: PixelType::UnsignedByte };
    /// A byte each of red, green and blue.
    pub const RGB8: Self = Self { format: PixelFormat::Rgb, ty: PixelType::UnsignedByte };
    /// One bit for each pixel, as in bitmaps and polygon stipples.
    pub const BITMAP: Self = Self { format: PixelFormat::ColorIndex, ty: PixelType::Bitmap };

    /// Pairs a format with a type, or fails as OpenGL does when they do not fit.
    pub fn new(format: PixelFormat, ty: PixelType) -> Result<Self> {
        use PixelFormat::*;
        require(ty != PixelType::Bitmap || format.is_index(), Error::InvalidEnum("GL_BITMAP needs an index format"))?;
        require(
            format != DepthStencil || matches!(ty, PixelType::UnsignedInt248 | PixelType::Float32UnsignedInt248Rev),
            Error::InvalidEnum("GL_DEPTH_STENCIL needs a type that packs a depth and a stencil value"),
        )?;
        require(
            !(format.is_integer() && matches!(ty, PixelType::Float | PixelType::HalfFloat)),
            Error::InvalidEnum("an integer format cannot have a float type"),
        )?;
        let fits = match ty.fields().map(<[_]>::len) {
            None if ty.packs_floats() => format == Rgb,
            None => ty != PixelType::Float32UnsignedInt248Rev || format == DepthStencil,
            Some(2) => format == DepthStencil,
            Some(3) => matches!(format, Rgb | RgbInteger),
            Some(_) => matches!(format, Rgba | Bgra | Abgr | RgbaInteger | BgraInteger),
        };
        require(fits, Error::InvalidOperation("the packed type does not fit the format"))?;
        Ok(Self { format, ty })
    }

    /// The components of a pixel.
    pub fn format(self) -> PixelFormat {
        self.format
    }

    /// How the components are stored.
    pub fn ty(self) -> PixelType {
        self.ty
    }

    /// The bits in one pixel.
    pub fn bits(self) -> usize {
        match self.ty {
            PixelType::Bitmap => 1,
            ty if ty.is_packed() => 8 * ty.size(),
            ty => 8 * ty.size() * self.format.components(),
        }
    }
}
