//! Ways to average a repeating texture over the footprint of a pixel.

mod ewa;
mod footprint;
mod pyramids;
mod summed_area;
mod texels;

pub use ewa::Ellipse;
pub use footprint::{Floor, Footprint};
pub use pyramids::{MipMap, RipMap};
pub use summed_area::SummedArea;
pub use texels::Texels;

use crate::kit::{RgbaImage, Vec2, Vec3, pictures, uvec2};

/// The side of the texture, a power of two.
pub const SIDE: u32 = 128;
const GAMMA: f32 = 2.2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    Nearest,
    Bilinear,
    /// Williams's level, from the footprint's longer side. It never aliases, and it blurs.
    MipByLength,
    /// The level whose texels have the footprint's area. It is sharper, and aliases along the footprint.
    MipByArea,
    /// As `MipByLength`, but averaging light instead of the numbers that encode it.
    MipInLinearLight,
    Anisotropic,
    RipMap,
    SummedArea,
    Ewa,
    /// The mean of this many samples, squared.
    Supersampled(u32),
}

/// One texture, prepared for every method.
pub struct Prefiltered {
    pub mip_map: MipMap,
    linear_light: MipMap,
    rip_map: RipMap,
    summed_area: SummedArea,
}

impl Prefiltered {
    pub fn new(picture: &RgbaImage) -> Self {
        let picture = image::imageops::resize(picture, SIDE, SIDE, image::imageops::FilterType::Triangle);
        let stored = |x, y| pictures::sample(&picture, (uvec2(x, y).as_vec2() + 0.5) / SIDE as f32);
        let texels = Texels::from_fn(SIDE, SIDE, stored);
        Self {
            linear_light: MipMap::new(Texels::from_fn(SIDE, SIDE, |x, y| stored(x, y).powf(GAMMA))),
            rip_map: RipMap::new(texels.clone()),
            summed_area: SummedArea::new(&texels),
            mip_map: MipMap::new(texels),
        }
    }

    pub fn sample(&self, method: Method, footprint: Footprint) -> Vec3 {
        let (center, base) = (footprint.center, &self.mip_map.levels[0]);
        match method {
            Method::Nearest => base.at(center.floor().as_ivec2()),
            Method::Bilinear => base.bilinear(center),
            Method::MipByLength => self.mip_map.trilinear(center, footprint.level_by_length()),
            Method::MipByArea => self.mip_map.trilinear(center, footprint.level_by_area()),
            Method::MipInLinearLight => {
                self.linear_light.trilinear(center, footprint.level_by_length()).powf(1.0 / GAMMA)
            }
            Method::Anisotropic => self.mip_map.anisotropic(footprint),
            Method::RipMap => self.rip_map.sample(center, footprint.extents()),
            Method::SummedArea => self.summed_area.mean(center, footprint.extents()),
            Method::Ewa => ewa::sample(&self.mip_map, footprint),
            Method::Supersampled(side) => {
                // A Fibonacci lattice: a square grid of samples would beat against a regular texture.
                let count = (side * side).max(1);
                let spot = |index: u32| {
                    Vec2::new(
                        (index as f32 + 0.5) / count as f32,
                        (index.wrapping_mul(0x9e37_79b9) >> 8) as f32 / 16_777_216.0,
                    )
                };
                (0..count).map(|index| base.bilinear(footprint.at(spot(index) - 0.5))).sum::<Vec3>() / count as f32
            }
        }
    }
}
