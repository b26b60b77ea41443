//! `shadows`, `bump`, `shading` and `night-and-day`.

use crate::*;
use gallery::demos::bump::Bump;
use gallery::demos::night_and_day::NightAndDay;
use gallery::demos::shading::{Model, Shading};
use gallery::demos::shadows::{Comparisons, Settings, Shadows};
use gallery::techniques::relief;
use std::collections::HashSet;

const SUN: Settings =
    Settings { light: vec3(-4.0, 5.0, 0.0), is_spot: false, resolution: 512, bias: 3.0, comparisons: Comparisons::One };
/// Where the sun's ray through the centre of the ball meets the table, and a place with nothing near it.
const BEHIND_BALL: Vec3 = vec3(-1.5 + 0.6 * 0.8 + 0.3, 0.0, 1.0);
const OPEN: Vec3 = vec3(-0.5, 0.0, 2.3);

/// The brightness of 64 points of the table along a line, seen from above.
fn table(settings: Settings, from: Vec3, to: Vec3) -> Vec<f32> {
    let mut gl = context();
    let shadows = Shadows::new(&mut gl).unwrap();
    let camera = Camera::perspective(from + vec3(1.0, 5.0, 1.0), from, 35.0, 1.0);
    let picture = render(&mut gl, |gl| shadows.draw_scene(gl, &camera, settings));
    (0..64).map(|step| seen(&picture, &camera, from.lerp(to, step as f32 / 63.0)).x).collect()
}

#[test]
fn the_table_is_dark_behind_the_ball_and_lit_beside_it() {
    for is_spot in [false, true] {
        let line = table(Settings { is_spot, ..SUN }, BEHIND_BALL, OPEN);
        assert!(line[0] < 0.3 && line[63] > 0.7, "spot: {is_spot}, {line:?}");
    }
}

#[test]
fn too_little_bias_gives_acne_and_too_much_loses_the_shadow() {
    let darkest =
        |bias| table(Settings { bias, resolution: 128, ..SUN }, OPEN, OPEN + Vec3::X).into_iter().fold(1.0, f32::min);
    assert!(darkest(0.0) < 0.4 && darkest(3.0) > 0.7);
    assert!(table(Settings { bias: 300.0, ..SUN }, BEHIND_BALL, OPEN)[0] > 0.7);
}

#[test]
fn more_comparisons_widen_the_penumbra() {
    let widths = [Comparisons::One, Comparisons::Four, Comparisons::ThirtySix].map(|comparisons| {
        let line = table(Settings { comparisons, resolution: 64, ..SUN }, BEHIND_BALL, OPEN);
        line.iter().filter(|&&value| value > line[0] + 0.05 && value < line[63] - 0.05).count()
    });
    assert!(widths[0] < widths[1] && widths[1] < widths[2], "{widths:?}");
}

#[test]
fn a_perturbed_normal_is_that_of_the_displaced_surface() {
    let waves = pictures::paint(512, 256, |uv| Vec3::splat(0.5 + 0.5 * (uv.x * TAU * 6.0).sin() * (uv.y * 20.0).cos()));
    let mesh = relief::displaced_sphere(&waves, 32);
    for (&uv, &normal) in mesh.uvs.iter().zip(&mesh.normals).filter(|(uv, _)| (0.2..0.8).contains(&uv.y)) {
        assert_near(relief::tangent_frame(uv) * relief::tangent_normal(&waves, uv), normal, 0.05);
    }
}

#[test]
fn the_three_reliefs_shade_alike_but_only_displacement_changes_the_outline() {
    let mut gl = context();
    let (bump, light) = (Bump::new(&mut gl, None).unwrap(), vec3(-0.6, 0.0, 0.8));
    let mut draw = |draw: &dyn Fn(&mut Context)| {
        render(&mut gl, |gl| {
            front().load(gl);
            draw(gl);
        })
    };
    let bumped = draw(&|gl| bump.draw_bump_mapped(gl, light).unwrap());
    let normal_mapped = draw(&|gl| bump.draw_normal_mapped(gl, light));
    let displaced = draw(&|gl| bump.draw_displaced(gl, light));
    let middle = |picture| image::imageops::crop_imm(picture, 48, 48, 32, 32).to_image();
    assert!(difference(&bumped, &normal_mapped) < 0.02);
    assert!(difference(&middle(&bumped), &middle(&displaced)) < 0.04);
    assert!((coverage(&bumped) - PI / 4.0).abs() < 0.01);
    assert!(coverage(&displaced) < coverage(&bumped) - 0.01);
}

#[test]
fn each_shading_model_has_its_mark() {
    let mut gl = context();
    let shading = Shading::new(&mut gl).unwrap();
    let mut draw = |slices, model| {
        render(&mut gl, |gl| {
            front().load(gl);
            shading.draw_mesh(gl, &Mesh::sphere(slices), model);
        })
    };
    let tones = |picture: &RgbaImage| picture.pixels().collect::<HashSet<_>>().len();
    assert!(tones(&draw(8, Model::Flat)) <= 17, "sixteen faces show, and the background");
    assert!(tones(&draw(8, Model::Gouraud)) > 200);

    let highlight = |picture: &RgbaImage| colors(picture).map(|color| color.z).fold(0.0, f32::max);
    assert!(highlight(&draw(8, Model::Phong)) > highlight(&draw(8, Model::Gouraud)) + 0.2, "it falls between vertices");
    assert!(difference(&draw(128, Model::Phong), &draw(128, Model::Gouraud)) < 0.003, "they meet on a fine mesh");

    let toon = draw(64, Model::Toon);
    let is_common = |tone| toon.pixels().filter(|&pixel| pixel == tone).count() > 150;
    let common = toon.pixels().collect::<HashSet<_>>().into_iter().filter(|&tone| is_common(tone)).count();
    assert_eq!(common, 6, "three tones, the highlight, the outline and the background");
}

#[test]
fn day_follows_the_light() {
    let mut gl = context();
    let day = vec3(0.6, 0.2, 0.3);
    let demo = NightAndDay::new(&mut gl, Some(&pictures::paint(2, 2, |_| day.extend(0.0)))).unwrap();
    for side in [-1.0, 1.0] {
        let picture = render(&mut gl, |gl| {
            front().load(gl);
            demo.draw_globe(gl, Vec3::X * side, 0.0);
        });
        assert_near(seen(&picture, &front(), Vec3::X * side * 0.55), day * 1.1, 0.04);
        assert_near(seen(&picture, &front(), Vec3::X * side * -0.55), [0.04, 0.03, 0.08], 0.02);
    }
}
