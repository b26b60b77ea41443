//! Materials as functions of a point in the cube from -1 to 1.

use super::noise::{bias, fractal, gain, noise, turbulence};
use crate::kit::{Vec3, Vec3Swizzles, Vec4, ramp, rgb, smoothstep, vec3};

/// Parallel veins, pushed about by turbulence.
pub fn marble(point: Vec3) -> Vec3 {
    let vein = (4.6 * (point.x + point.y) + 3.6 * turbulence(point * 1.2 + 3.1, 5)).sin().abs();
    ramp(&[0x123f45, 0x3f8f8a, 0xa9cfc6, 0xe9e6dc], bias(0.56, vein))
}

/// Rings about a leaning axis, pushed about by noise.
pub fn wood(point: Vec3) -> Vec3 {
    let radius = (point.xy() + point.z * 0.22 + 0.25).length() + 0.09 * noise(point * vec3(2.5, 2.5, 0.8));
    let ring = 0.5 + 0.5 * (radius * 34.0).sin();
    ramp(&[0xedbb7c, 0xcf8f4f, 0x86461f], bias(0.3, ring) + 0.2 * noise(point * vec3(19.0, 19.0, 1.5)))
}

/// Fractal noise, given an edge by gain, that drifts with `time`.
pub fn clouds(point: Vec3, time: f32) -> Vec3 {
    let drifted = point * vec3(1.5, 2.4, 1.0) + vec3(time * 0.15 + 2.0, 5.0, time * 0.05 + 0.4);
    let cover = gain(0.85, 0.48 + 0.7 * fractal(drifted, 5));
    let underside = smoothstep(-0.1, 0.7, fractal(drifted + vec3(0.0, 0.15, 0.0), 4));
    ramp(&[0x8cc4f2, 0x2563c9], point.y * 0.5 + 0.5).lerp(Vec3::ONE.lerp(rgb(0xa9b6d3), underside), cover)
}

/// A hot core whose radius is disturbed by rising turbulence.
pub fn fire(point: Vec3, time: f32) -> Vec3 {
    let flicker = turbulence(point * vec3(3.2, 1.7, 1.0) + vec3(0.3, -time * 1.6, time * 0.4 + 0.5), 4);
    let radius = ((point + vec3(0.0, 0.75, 0.0)) * vec3(1.0, 0.42, 1.0)).length();
    ramp(&[0x0d0a12, 0x5e0f12, 0xd93a12, 0xff9a1f, 0xffe27a, 0xfffbe8], 1.12 - radius * (0.75 + 2.3 * flicker))
}

/// A hypertexture: the density of a soft ball, sampled at a point that noise has moved.
pub fn density(point: Vec3) -> f32 {
    let radius = point.length();
    if !(0.25..0.98).contains(&radius) {
        return f32::from(radius < 0.5);
    }
    gain(0.7, smoothstep(0.74, 0.58, radius * (1.0 + 0.42 * fractal(point * 3.6 + 0.5, 3))))
        * smoothstep(0.98, 0.9, radius)
}

/// The hypertexture's colour, dimmed by whatever lies towards the light, with its density as alpha.
pub fn hypertexture(point: Vec3) -> Vec4 {
    let (here, radius) = (density(point), point.length());
    let towards_light = vec3(-0.03, 0.05, 0.04);
    let shade: f32 = [1.0, 2.0, 4.0].into_iter().map(|steps| density(point + towards_light * steps)).sum();
    let color = ramp(&[0x7a1fa2, 0xff4f8b, 0xffb45c, 0xfff3c4], (radius - 0.42) * 2.5);
    (color * (0.3 + 0.8 * (-0.9 * shade).exp())).extend(here)
}
