//! Maps of an invented planet.

use super::*;
use crate::techniques::noise::{fractal, noise};

/// The surface by day. Alpha is a gloss map: 1 on water and 0 on land.
pub fn day(width: u32) -> RgbaImage {
    pictures::paint(width, width / 2, |uv| {
        let point = direction(uv);
        let height = fractal(point * 1.7 + vec3(4.3, 1.2, 7.7), 6);
        let sea = ramp(&[0x2aa6c4, 0x14609e, 0x0f4386, 0x0c3270], -height * 4.0);
        let land = ramp(&[0xd9cb8e, 0x5da84e, 0x2f7d43, 0x7d8a4a, 0xa88a5c, 0xf2efe8], height * 1.8);
        let ground = sea.extend(1.0).lerp(land.extend(0.0), smoothstep(-0.006, 0.006, height));
        ground.lerp(vec4(0.94, 0.97, 1.0, 0.0), smoothstep(0.92, 0.94, point.y.abs() + height * 0.15))
    })
}

/// The same surface in the dark, with towns on its land.
pub fn night(day: &RgbaImage) -> RgbaImage {
    pictures::paint(1024, 512, |uv| {
        let (point, ground) = (direction(uv), pictures::sample(day, uv));
        let fertile = smoothstep(0.0, 0.15, ground.y - ground.z);
        let towns = smoothstep(0.38, 0.8, noise(point * 75.0) + 0.7 * noise(point * 9.0));
        ground * vec3(0.07, 0.09, 0.17) + vec3(0.0, 0.01, 0.03) + rgb(0xffc868) * towns * fertile * 1.3
    })
}
