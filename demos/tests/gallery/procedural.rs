//! `solid` and `synthesis`.

use crate::*;
use gallery::demos::solid::{carve_from, draw_slices, volume};
use gallery::techniques::noise::{bias, fractal, gain, noise, turbulence};
use gallery::techniques::solids;
use gallery::techniques::synthesis::Synthesis;
use std::collections::HashSet;

fn points() -> impl Iterator<Item = Vec3> {
    (0..2000).map(|index| (vec3(0.137, 0.291, 0.473) * index as f32) % 16.0 - 8.0)
}

#[test]
fn noise_is_smooth_balanced_and_zero_on_the_lattice() {
    for point in points() {
        assert_eq!(noise(point.round()), 0.0);
        assert!((noise(point + 1e-3) - noise(point)).abs() < 0.01);
        assert!(turbulence(point, 4) >= fractal(point, 4).abs());
    }
    assert!((points().map(noise).sum::<f32>() / 2000.0).abs() < 0.03);
    assert!(points().any(|point| noise(point) > 0.5) && points().any(|point| noise(point) < -0.5));
}

#[test]
fn bias_and_gain_pass_through_their_defining_points() {
    for amount in [0.1, 0.25, 0.5, 0.75, 0.9] {
        assert_near([0.0, 0.5, 1.0].map(|t| bias(amount, t)).into(), [0.0, amount, 1.0], 1e-5);
        assert_near([0.0, 0.5, 1.0].map(|t| gain(amount, t)).into(), [0.0, 0.5, 1.0], 1e-5);
        let expected = [(1.0 - amount) / 2.0, 0.5, (1.0 + amount) / 2.0];
        assert_near([0.25, 0.499_999, 0.75].map(|t| gain(amount, t)).into(), expected, 1e-4);
    }
}

#[test]
fn a_carved_surface_shows_the_material_at_its_own_points() {
    let mut gl = context();
    for material in [solids::marble, solids::wood] {
        let block = volume(&mut gl, 64, material).unwrap();
        // The centre of a layer of texels.
        let z = 17.0 / 64.0;
        let picture = render(&mut gl, |gl| {
            gl.viewport(0, 0, 64, 64);
            front().load(gl);
            carve_from(gl, block);
            gl.translate(Vec3::Z * z);
            square(gl, 0.0, 1.0);
        });
        let expected = pictures::paint(64, 64, |uv| material((uv * 2.0 - 1.0).extend(z)));
        assert!(difference(&image::imageops::crop_imm(&picture, 0, 64, 64, 64).to_image(), &expected) < 0.005);
    }
}

#[test]
fn fire_cools_upwards_and_clouds_drift() {
    let heat = |y| (-5..=5).map(|x| solids::fire(vec3(x as f32 / 20.0, y, 0.0), 0.0).element_sum()).sum::<f32>();
    assert!(heat(-0.7) > heat(0.0) && heat(0.0) > heat(0.9));
    let sky = |time| pictures::paint(32, 32, |uv| solids::clouds((uv * 2.0 - 1.0).extend(0.0), time));
    assert!(difference(&sky(0.0), &sky(0.05)) * 4.0 < difference(&sky(0.0), &sky(5.0)));
}

#[test]
fn the_hypertexture_has_a_solid_core_and_a_ragged_edge() {
    let shell = |radius| points().map(move |point| solids::density(point.normalize() * radius));
    assert!(shell(0.3).all(|density| density == 1.0) && shell(1.0).all(|density| density == 0.0));
    assert!(shell(0.66).any(|density| density > 0.95) && shell(0.66).any(|density| density < 0.05));

    let mut gl = context();
    let cloud = volume(&mut gl, 32, |point| Vec3::ONE.extend(solids::density(point))).unwrap();
    let picture = render(&mut gl, |gl| {
        front().load(gl);
        draw_slices(gl, &front(), cloud);
    });
    assert_near(seen(&picture, &front(), Vec3::ZERO), Vec3::ONE, 0.01);
    assert_eq!(seen(&picture, &front(), [0.9, 0.9, 0.0]), Vec3::ZERO);
}

#[test]
fn a_window_that_spans_the_pattern_continues_it_and_a_small_one_cannot() {
    let grid =
        |side| RgbaImage::from_fn(side, side, |x, y| pictures::pixel(Vec3::splat(f32::from(x % 8 == 0 || y % 8 == 0))));
    let [small, large] = [3, 17].map(|window| {
        let mut synthesis = Synthesis::new(&grid(64), window);
        synthesis.grow(usize::MAX);
        synthesis.picture
    });
    assert!(large == grid(192));
    assert!(difference(&small, &grid(192)) > 0.1);
}

#[test]
fn synthesis_reports_its_progress_and_only_copies() {
    let sample = pictures::bricks(64, 8.0);
    let mut synthesis = Synthesis::new(&sample, 5);
    assert_eq!(synthesis.progress(), 0.0);
    synthesis.grow((192 * 192 - 64 * 64) / 4);
    assert_eq!(synthesis.progress(), 0.25);
    synthesis.grow(usize::MAX);
    assert_eq!(synthesis.progress(), 1.0);
    let palette: HashSet<_> = sample.pixels().collect();
    assert!(synthesis.picture.pixels().all(|pixel| palette.contains(pixel)));
}
