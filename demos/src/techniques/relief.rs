//! A height map on the unit sphere, as perturbed normals or as real geometry.

use super::noise::cells;
use crate::kit::*;

/// The height of white above black, in radii.
pub const DEPTH: f32 = 0.07;
/// Half the distance over which slopes are measured, in texture coordinates.
pub const STEP: Vec2 = vec2(1.0 / 512.0, 1.0 / 256.0);

pub fn cobbles() -> RgbaImage {
    pictures::paint(512, 256, |uv| Vec3::splat(1.0 - (1.0 - smoothstep(-0.1, 0.7, cells(direction(uv) * 3.2))).powi(2)))
}

pub fn height(map: &RgbaImage, uv: Vec2) -> f32 {
    pictures::sample(map, uv).element_sum() / 3.0
}

/// East, north and up at `uv`.
pub fn tangent_frame(uv: Vec2) -> Mat3 {
    let (east, up) = (direction(vec2(uv.x + 0.25, 0.5)), direction(uv));
    Mat3::from_cols(east, up.cross(east), up)
}

/// Blinn's perturbed normal in the tangent frame. It leans against the slope of the heights on the sphere.
pub fn tangent_normal(map: &RgbaImage, uv: Vec2) -> Vec3 {
    let rise = |axis: Vec2| DEPTH * (height(map, uv + axis * STEP) - height(map, uv - axis * STEP));
    let run = 2.0 * STEP * vec2(TAU * (uv.y * PI).sin().max(0.01), PI);
    (-vec2(rise(Vec2::X), rise(Vec2::Y)) / run).extend(1.0).normalize()
}

/// A unit vector as a colour, the way that the dot-product combiner reads it.
pub fn encode(vector: Vec3) -> Vec3 {
    vector * 0.5 + 0.5
}

pub fn normal_map(map: &RgbaImage) -> RgbaImage {
    pictures::paint(512, 256, |uv| encode(tangent_normal(map, uv)))
}

/// White stays on the sphere, and the rest sinks into it.
pub fn displaced_sphere(map: &RgbaImage, slices: u32) -> Mesh {
    Mesh::surface(slices, slices / 2, |uv| direction(uv) * (1.0 + DEPTH * (height(map, uv) - 1.0)))
}
