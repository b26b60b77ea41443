//! Heckbert's elliptical weighted average: a round Gaussian pixel, carried into the texture.

use super::{Footprint, MipMap};
use gl_compat::glam::{Vec2, Vec3, ivec2, vec2};

/// The Gaussian is cut off this many pixels from its centre, where it has fallen to e to the power of `-FALLOFF`.
/// Together they give it about the variance of a square pixel, which is 1/12.
const RADIUS: f32 = 0.8;
const FALLOFF: f32 = 3.2;
/// A thinner ellipse is widened, which bounds the work for one pixel.
const MOST_ECCENTRIC: f32 = 24.0;

/// The curve a u² + b u v + c v² = f.
#[derive(Clone, Copy, Debug)]
pub struct Ellipse {
    a: f32,
    b: f32,
    c: f32,
    f: f32,
}

impl Ellipse {
    /// The image of the unit circle under the Jacobian J with these columns, its squared radii each grown by `blur`.
    ///
    /// A point p is on it when |J⁻¹p|² = 1. Multiplying by (det J)² leaves the adjugate of J Jᵀ on the left, so
    /// b = -2 (uₓvₓ + uᵧvᵧ) and f = (uₓvᵧ - uᵧvₓ)², which is a c - b²/4.
    pub fn new(along_x: Vec2, along_y: Vec2, blur: f32) -> Self {
        let a = along_x.y * along_x.y + along_y.y * along_y.y + blur;
        let b = -2.0 * (along_x.x * along_x.y + along_y.x * along_y.y);
        let c = along_x.x * along_x.x + along_y.x * along_y.x + blur;
        Self { a, b, c, f: a * c - b * b / 4.0 }
    }

    /// 0 at the centre and 1 on the curve.
    pub fn squared_radius(self, Vec2 { x: u, y: v }: Vec2) -> f32 {
        (self.a * u * u + self.b * u * v + self.c * v * v) / self.f
    }

    fn half_extents(self) -> Vec2 {
        vec2(self.c.sqrt(), self.a.sqrt())
    }
}

pub fn sample(mip_map: &MipMap, footprint: Footprint) -> Vec3 {
    let length = footprint.sides()[0].length();
    let width = (footprint.area() / length).max(length / MOST_ECCENTRIC);
    // The level at which the ellipse is still a few texels wide.
    let level = (width / 2.0).log2().max(0.0) as usize;
    let Some(texels) = mip_map.levels.get(level) else { return mip_map.trilinear(footprint.center, level as f32) };
    let scale = 0.5f32.powi(level as i32);
    let center = footprint.center * scale - 0.5;
    // A blur of one texel keeps the ellipse from slipping between texels when it is small.
    let ellipse = Ellipse::new(footprint.along_x * scale * RADIUS, footprint.along_y * scale * RADIUS, 1.0);
    let low = (center - ellipse.half_extents()).ceil().as_ivec2();
    let high = (center + ellipse.half_extents()).floor().as_ivec2();
    let (mut sum, mut weights) = (Vec3::ZERO, 0.0);
    for texel in (low.y..=high.y).flat_map(|y| (low.x..=high.x).map(move |x| ivec2(x, y))) {
        let squared_radius = ellipse.squared_radius(texel.as_vec2() - center);
        if squared_radius < 1.0 {
            let weight = (-FALLOFF * squared_radius).exp();
            sum += texels.at(texel) * weight;
            weights += weight;
        }
    }
    sum / weights
}
