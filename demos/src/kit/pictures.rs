//! Generated pictures, and the means to paint and read them. As in OpenGL, v runs upwards.

use super::strokes::{self, CAP_HEIGHT, Glyph};
use super::*;
use crate::techniques::noise::random;
use image::Rgba;

/// A colour written as `0xRRGGBB`.
pub fn rgb(hex: u32) -> Vec3 {
    let [_, red, green, blue] = hex.to_be_bytes();
    [red, green, blue].into_color().xyz()
}

/// The colour at `t` of a gradient through evenly spaced `stops`.
pub fn ramp(stops: &[u32], t: f32) -> Vec3 {
    let place = t.clamp(0.0, 1.0) * (stops.len() - 1) as f32;
    rgb(stops[place as usize]).lerp(rgb(stops[place.ceil() as usize]), place.fract())
}

pub fn smoothstep(from: f32, to: f32, x: f32) -> f32 {
    let t = ((x - from) / (to - from)).clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

pub fn pixel(color: impl IntoColor) -> Rgba<u8> {
    Rgba(color.into_color().to_array().map(|channel| (channel * 255.0 + 0.5) as u8))
}

/// Asks `color` for the centre of each texel.
pub fn paint<C: IntoColor>(width: u32, height: u32, color: impl Fn(Vec2) -> C) -> RgbaImage {
    let size = uvec2(width, height).as_vec2();
    RgbaImage::from_fn(width, height, |x, y| pixel(color((uvec2(x, height - 1 - y).as_vec2() + 0.5) / size)))
}

/// The colour at `uv`, filtered linearly, with the picture repeating along u.
pub fn sample(picture: &RgbaImage, uv: Vec2) -> Vec3 {
    let (width, height) = (picture.width() as i32, picture.height() as i32);
    let place = vec2(uv.x * width as f32, (1.0 - uv.y) * height as f32) - 0.5;
    let (corner, share) = (place.floor().as_ivec2(), place - place.floor());
    let at = |x: i32, y: i32| picture[(x.rem_euclid(width) as u32, y.clamp(0, height - 1) as u32)].0.into_color();
    let row = |y| at(corner.x, y).lerp(at(corner.x + 1, y), share.x);
    row(corner.y).lerp(row(corner.y + 1), share.y).xyz()
}

/// The user's picture if there is one, and otherwise a generated one.
pub fn given_or(given: Option<&RgbaImage>, generate: impl FnOnce() -> RgbaImage) -> RgbaImage {
    given.cloned().unwrap_or_else(generate)
}

/// How much of the point `uv` is inked by `text`, centred on `center` with capitals of `height`.
pub fn ink(text: &str, center: Vec2, height: f32, uv: Vec2) -> f32 {
    let mut point = (uv - center) / height * CAP_HEIGHT + vec2(strokes::width(text) - 2.0, CAP_HEIGHT) / 2.0;
    let mut distance = f32::INFINITY;
    for glyph in text.chars().map(Glyph::of) {
        if point.cmpgt(vec2(-1.0, -4.0)).all() && point.cmplt(vec2(glyph.advance, 11.0)).all() {
            distance = distance.min(glyph.distance(point));
        }
        point.x -= glyph.advance;
    }
    smoothstep(0.9, 0.6, distance)
}

/// A sunset over hills, with lettering that gives away any flip.
pub fn poster() -> RgbaImage {
    paint(256, 256, |uv| {
        let sky = ramp(&[0xffe29a, 0xffd27a, 0xff8a5c, 0xd8467c, 0x5b3a9b], uv.y);
        let mut color = sky.lerp(rgb(0xfff6d6), smoothstep(0.155, 0.145, uv.distance(vec2(0.68, 0.47))));
        for (layer, hill) in [(0.0, 0x9a4a8c), (1.0, 0x4b3a82), (2.0, 0x14566e)] {
            let wave = |frequency: f32| (uv.x * frequency + layer * 2.4).sin() / frequency;
            let ridge = 0.38 - 0.12 * layer + 0.4 * wave(7.0) + 0.3 * wave(19.0);
            color = color.lerp(rgb(hill), smoothstep(0.004, -0.004, uv.y - ridge));
        }
        color.lerp(Vec3::ONE, ink("GL", vec2(0.3, 0.76), 0.22, uv))
    })
}

/// A chequered chart whose hue tells u and whose brightness tells v.
pub fn chart() -> RgbaImage {
    paint(256, 256, |uv| {
        let cell = (uv * 8.0).floor();
        let hue = ramp(&[0xff5d73, 0xff9f45, 0xffd84d, 0x5ddb8a, 0x38bdf0, 0x8f7bff], cell.x / 7.0);
        if (cell.x + cell.y) % 2.0 == 0.0 { hue * (0.6 + 0.05 * cell.y) } else { hue.lerp(Vec3::ONE, 0.8) }
    })
}

pub fn checkerboard(side: u32, squares: f32) -> RgbaImage {
    paint(side, side, |uv| rgb(if (uv * squares).floor().element_sum() % 2.0 == 0.0 { 0x10203c } else { 0xfff4dc }))
}

/// A wall that is `courses` bricks high.
pub fn bricks(side: u32, courses: f32) -> RgbaImage {
    paint(side, side, |uv| {
        let row = (uv.y * courses).floor();
        let place = vec2(uv.x * courses / 2.0 + row / 2.0 + 0.25, uv.y * courses);
        let brick = ramp(&[0xa8452f, 0xc9603c, 0xdd8552], random(place.floor().extend(1.0)));
        let within = place.fract();
        let lit = brick * (0.85 + 0.25 * within.y);
        rgb(0xe6dac4).lerp(lit, smoothstep(0.1, 0.2, within.y.min(within.x * 2.0)))
    })
}

/// A spruce, transparent around its outline.
pub fn tree() -> RgbaImage {
    paint(256, 256, |uv| {
        let (across, tiers) = (uv.x - 0.5, (uv.y - 0.12 + 0.012 * (uv.x * 70.0).sin().abs()) * 5.8);
        let reach = (0.42 - 0.068 * tiers.floor()) * (1.0 - tiers.fract() * (0.5 + 0.125 * tiers.floor()));
        let leaves = ramp(&[0x0c3b33, 0x1f7a4d, 0x8fd16a], 0.75 - across * 1.3 - tiers.fract() * 0.55);
        let (color, reach) = if tiers < 0.0 { (rgb(0x6b4226), 0.04) } else { (leaves, reach) };
        color.extend(smoothstep(0.008, -0.008, across.abs() - reach) * f32::from(tiers < 5.0))
    })
}
