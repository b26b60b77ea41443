//! Textures kept at many sizes.

use super::{Footprint, Texels};
use gl_compat::glam::{IVec2, Vec2, Vec3};
use std::iter::successors;

const MOST_PROBES: f32 = 16.0;

/// Mixes what `sample` gives for the two of `levels` around `level`.
fn between<T>(levels: &[T], level: f32, sample: impl Fn(&T) -> Vec3) -> Vec3 {
    let level = level.clamp(0.0, (levels.len() - 1) as f32);
    sample(&levels[level as usize]).lerp(sample(&levels[level.ceil() as usize]), level.fract())
}

/// Each level halves both sides of the one before.
pub struct MipMap {
    pub levels: Vec<Texels>,
}

impl MipMap {
    pub fn new(base: Texels) -> Self {
        Self { levels: successors(Some(base), |level| level.halved(IVec2::X)?.halved(IVec2::Y)).collect() }
    }

    pub fn trilinear(&self, place: Vec2, level: f32) -> Vec3 {
        let uv = place / self.levels[0].size().as_vec2();
        between(&self.levels, level, |texels| texels.bilinear(uv * texels.size().as_vec2()))
    }

    /// What hardware does: a row of probes along the longer side, each from the level that suits its share.
    pub fn anisotropic(&self, footprint: Footprint) -> Vec3 {
        let [long, short] = footprint.sides();
        let count = (2.0 * long.length() / short.length()).ceil().clamp(1.0, MOST_PROBES);
        // Interpolation makes a probe about twice as wide as a texel of its level.
        let level = (long.length() / count).max(short.length() / 2.0).log2();
        let probe = |index| self.trilinear(footprint.center + long * ((index as f32 + 0.5) / count - 0.5), level);
        (0..count as u32).map(probe).sum::<Vec3>() / count
    }
}

/// The texture halved any number of times along u, and separately along v.
pub struct RipMap {
    rows: Vec<Vec<Texels>>,
}

impl RipMap {
    pub fn new(base: Texels) -> Self {
        let halvings = |first, axis| successors(Some(first), move |level: &Texels| level.halved(axis));
        Self { rows: halvings(base, IVec2::Y).map(|first| halvings(first, IVec2::X).collect()).collect() }
    }

    pub fn sample(&self, place: Vec2, extents: Vec2) -> Vec3 {
        let uv = place / self.rows[0][0].size().as_vec2();
        between(&self.rows, extents.y.log2(), |row| {
            between(row, extents.x.log2(), |texels| texels.bilinear(uv * texels.size().as_vec2()))
        })
    }
}
