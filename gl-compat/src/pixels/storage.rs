//! The sized formats of core OpenGL, in which a driver stores every image.

use crate::consts as gl;

gl_enum! {
    /// The numbers that an image holds.
    pub enum ComponentType {
        Fraction = UNSIGNED_NORMALIZED,
        SignedFraction = SIGNED_NORMALIZED,
        Float = FLOAT,
        Signed = INT,
        Unsigned = UNSIGNED_INT,
    }
}

/// The storages with one to four channels that are alike, the type that pixels are given in, and the numbers.
const FAMILIES: [([u32; 4], u32, ComponentType); 12] = [
    ([gl::R8, gl::RG8, gl::RGB8, gl::RGBA8], gl::UNSIGNED_BYTE, ComponentType::Fraction),
    ([gl::R16, gl::RG16, gl::RGB16, gl::RGBA16], gl::UNSIGNED_SHORT, ComponentType::Fraction),
    ([gl::R8_SNORM, gl::RG8_SNORM, gl::RGB8_SNORM, gl::RGBA8_SNORM], gl::BYTE, ComponentType::SignedFraction),
    ([gl::R16_SNORM, gl::RG16_SNORM, gl::RGB16_SNORM, gl::RGBA16_SNORM], gl::SHORT, ComponentType::SignedFraction),
    ([gl::R16F, gl::RG16F, gl::RGB16F, gl::RGBA16F], gl::FLOAT, ComponentType::Float),
    ([gl::R32F, gl::RG32F, gl::RGB32F, gl::RGBA32F], gl::FLOAT, ComponentType::Float),
    ([gl::R8I, gl::RG8I, gl::RGB8I, gl::RGBA8I], gl::BYTE, ComponentType::Signed),
    ([gl::R16I, gl::RG16I, gl::RGB16I, gl::RGBA16I], gl::SHORT, ComponentType::Signed),
    ([gl::R32I, gl::RG32I, gl::RGB32I, gl::RGBA32I], gl::INT, ComponentType::Signed),
    ([gl::R8UI, gl::RG8UI, gl::RGB8UI, gl::RGBA8UI], gl::UNSIGNED_BYTE, ComponentType::Unsigned),
    ([gl::R16UI, gl::RG16UI, gl::RGB16UI, gl::RGBA16UI], gl::UNSIGNED_SHORT, ComponentType::Unsigned),
    ([gl::R32UI, gl::RG32UI, gl::RGB32UI, gl::RGBA32UI], gl::UNSIGNED_INT, ComponentType::Unsigned),
];

/// The format and the type that every driver takes for `storage`, and the numbers that it holds.
pub(super) fn describe(storage: u32) -> (u32, u32, ComponentType) {
    use ComponentType::*;
    match storage {
        gl::NONE | gl::RGBA8 => (gl::RGBA, gl::UNSIGNED_BYTE, Fraction),
        gl::SRGB8 | gl::RGB565 => (gl::RGB, gl::UNSIGNED_BYTE, Fraction),
        gl::RGB10_A2 => (gl::RGBA, gl::UNSIGNED_INT_2_10_10_10_REV, Fraction),
        gl::RGB10_A2UI => (gl::RGBA_INTEGER, gl::UNSIGNED_INT_2_10_10_10_REV, Unsigned),
        gl::R11F_G11F_B10F | gl::RGB9_E5 => (gl::RGB, gl::FLOAT, Float),
        gl::DEPTH_COMPONENT16..=gl::DEPTH_COMPONENT32 => (gl::DEPTH_COMPONENT, gl::UNSIGNED_INT, Fraction),
        gl::DEPTH_COMPONENT32F => (gl::DEPTH_COMPONENT, gl::FLOAT, Float),
        gl::DEPTH24_STENCIL8 => (gl::DEPTH_STENCIL, gl::UNSIGNED_INT_24_8, Fraction),
        gl::DEPTH32F_STENCIL8 => (gl::DEPTH_STENCIL, gl::FLOAT_32_UNSIGNED_INT_24_8_REV, Float),
        _ => {
            let found = FAMILIES.iter().find_map(|&(storages, ty, numbers)| {
                let formats = match numbers.is_integer() {
                    true => [gl::RED_INTEGER, gl::RG_INTEGER, gl::RGB_INTEGER, gl::RGBA_INTEGER],
                    false => [gl::RED, gl::RG, gl::RGB, gl::RGBA],
                };
                Some((formats[storages.iter().position(|&own| own == storage)?], ty, numbers))
            });
            found.unwrap_or((gl::RGBA, gl::UNSIGNED_BYTE, Fraction))
        }
    }
}

/// The storage with red, green, blue and alpha that are like the channels of `storage`.
pub(crate) fn with_four_channels(storage: u32) -> u32 {
    FAMILIES.iter().find(|(storages, ..)| storages.contains(&storage)).map_or(storage, |(storages, ..)| storages[3])
}

impl ComponentType {
    /// That of a sized core format.
    pub fn of(storage: u32) -> Self {
        describe(storage).2
    }

    /// Whether they are whole numbers.
    pub fn is_integer(self) -> bool {
        matches!(self, Self::Signed | Self::Unsigned)
    }

    /// The nearest colour that such an image can hold.
    pub(crate) fn clamp(self, color: [f32; 4]) -> [f32; 4] {
        match self {
            Self::Fraction => color.map(|value| if value > 0.0 { value.min(1.0) } else { 0.0 }),
            Self::SignedFraction => color.map(|value| value.clamp(-1.0, 1.0)),
            _ => color,
        }
    }
}
