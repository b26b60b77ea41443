//! Ways to flatten all directions into pictures, starting from a latitude and longitude panorama.

use super::noise::fractal;
use crate::kit::*;

/// The share of a paraboloid map that its hemisphere takes. The rest lets filters read past the rim.
const PARABOLOID_SCALE: f32 = 0.9;

pub fn look(panorama: &RgbaImage, towards: Vec3) -> Vec3 {
    pictures::sample(panorama, latitude_longitude(towards))
}

/// Evening over a tiled plain.
pub fn panorama() -> RgbaImage {
    pictures::paint(2048, 1024, |uv| {
        let ray = direction(uv);
        let haze = rgb(0xffd9a0);
        if ray.y < 0.0 {
            let ground = ray.xz() / ray.y * 4.0;
            let blur = 0.012 / (ray.y * ray.y);
            let tile = rgb(0x1d4e63).lerp(rgb(0xe9dcc3), smoothstep(-blur, blur, ground.x.sin() * ground.y.sin()));
            return tile.lerp(rgb(0xb98a86), smoothstep(-0.4, 0.0, ray.y));
        }
        let sun = ray.distance(vec3(-0.6, 0.35, 0.72).normalize());
        let sky = ramp(&[0xffd9a0, 0xff9770, 0xb86aa8, 0x4a63b8, 0x27458f, 0x1a2f6e], ray.y.powf(0.7));
        let lit = sky + haze * (0.35 * (-4.0 * sun).exp() + smoothstep(0.11, 0.09, sun));
        let ridge = 0.07 + 0.09 * fractal(ray.with_y(0.5) * 3.0, 3);
        lit.lerp(
            rgb(0x5b3f78).lerp(rgb(0xb98a86), smoothstep(0.08, 0.0, ray.y)),
            smoothstep(0.003, -0.003, ray.y - ridge),
        )
    })
}

/// The direction that a mirror ball, seen from far along +z, reflects at `uv`.
fn off_mirror_ball(uv: Vec2) -> Vec3 {
    let across = (uv * 2.0 - 1.0).clamp_length_max(1.0);
    Vec3::NEG_Z.reflect(across.extend((1.0 - across.length_squared()).max(0.0).sqrt()))
}

/// A sphere map is in eye space, so it holds for one `view` only.
pub fn sphere_map(panorama: &RgbaImage, view: Mat4) -> RgbaImage {
    let to_world = view.inverse();
    pictures::paint(384, 384, |uv| look(panorama, to_world.transform_vector3(off_mirror_ball(uv))))
}

/// A sphere map of no real place: blurred earth below and sky above.
pub fn chrome_map() -> RgbaImage {
    pictures::paint(128, 128, |uv| {
        let ray = off_mirror_ball(uv);
        let height = ray.y + 0.1 * (ray.x * 5.0).sin();
        let earth = ramp(&[0x2a160c, 0x9c6430, 0xf0cf96], -height);
        earth.lerp(ramp(&[0xffffff, 0x86c2ff, 0x1f4fb0], height), smoothstep(-0.07, 0.07, height))
    })
}

/// The half of the world towards z = `side`, which is 1 or -1, in a parabolic mirror. Alpha marks that half.
pub fn paraboloid_map(panorama: &RgbaImage, side: f32) -> RgbaImage {
    pictures::paint(384, 384, |uv| {
        let across = (uv * 2.0 - 1.0) / PARABOLOID_SCALE;
        let ray = (across * 2.0).extend(side * (1.0 - across.length_squared()));
        look(panorama, ray).extend(smoothstep(1.06, 1.0, across.length()))
    })
}

/// Takes a unit vector to its place in [`paraboloid_map`], (x, y) / (1 + side z), by leaving the division to q.
pub fn paraboloid_matrix(side: f32) -> Mat4 {
    let q = vec4(0.0, 0.0, side, 1.0);
    Mat4::from_cols((Vec4::X * PARABOLOID_SCALE + q) / 2.0, (Vec4::Y * PARABOLOID_SCALE + q) / 2.0, Vec4::ZERO, q)
        .transpose()
}
