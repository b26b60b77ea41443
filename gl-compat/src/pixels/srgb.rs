//! The curve between sRGB values and the light that they stand for (section 3.8.15).

use super::{BaseFormat, InternalFormat};

pub fn to_light(value: f32) -> f32 {
    if value <= 0.04045 { value / 12.92 } else { ((value + 0.055) / 1.055).powf(2.4) }
}

pub fn from_light(light: f32) -> f32 {
    if light <= 0.04045 / 12.92 { 12.92 * light } else { 1.055 * light.powf(1.0 / 2.4) - 0.055 }
}

impl InternalFormat {
    /// Whether a program would keep a picture in it, and not coverage or other numbers.
    pub(crate) fn holds_pictures(self) -> bool {
        use BaseFormat::*;
        matches!(self.base(), Rgb | Rgba | Luminance | LuminanceAlpha | ColorIndex) && self.fits_bytes()
    }
}
