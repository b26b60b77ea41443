//! `texenv`, `render-to-texture`, `billboards` and `paint`.

use crate::*;
use gallery::demos::billboards::{Billboards, Knots};
use gallery::demos::paint::{Dab, Paint};
use gallery::demos::render_to_texture::{RenderToTexture, SCREEN_CENTER, SCREEN_HALF};
use gallery::demos::texenv::{BLEND_COLOR, TextureEnvironments};
use gallery::techniques::atlas::{self, Atlas};
use gallery::techniques::billboard::Alignment;

#[test]
fn each_environment_mode_follows_its_equation() {
    let mut gl = context();
    let (surface, texel, alpha) = (vec3(0.8, 0.5, 0.3), vec3(0.1, 0.4, 0.6), 0.25);
    let demo = TextureEnvironments::new(&mut gl, Some(&pictures::paint(1, 1, |_| texel.extend(alpha)))).unwrap();
    for (mode, expected) in [
        (TexEnvMode::Replace, texel),
        (TexEnvMode::Modulate, surface * texel),
        (TexEnvMode::Decal, surface.lerp(texel, alpha)),
        (TexEnvMode::Blend, surface * (1.0 - texel) + Vec4::from(BLEND_COLOR).xyz() * texel),
        (TexEnvMode::Add, surface + texel),
        (TexEnvMode::Combine, (surface - texel).max(Vec3::ZERO)),
    ] {
        let picture = render(&mut gl, |gl| {
            gl.color(surface);
            demo.use_mode(gl, mode);
            square(gl, 0.0, 1.0);
        });
        assert_near(pictures::sample(&picture, Vec2::splat(0.5)), expected, 0.01);
    }
}

#[test]
fn light_opacity_gloss_and_index_maps_do_their_jobs() {
    let mut gl = context();
    let demo = TextureEnvironments::new(&mut gl, None).unwrap();
    let mut draw = |draw: &dyn Fn(&mut Context)| {
        render(&mut gl, |gl| {
            front().load(gl);
            draw(gl);
        })
    };
    let wall = draw(&|gl| demo.draw_light_mapped(gl));
    assert!(pictures::sample(&wall, vec2(0.3, 0.7)).x > 5.0 * pictures::sample(&wall, vec2(0.9, 0.95)).x);
    assert!((0.3..0.7).contains(&coverage(&draw(&|gl| demo.draw_opacity_mapped(gl)))), "a whole ball covers 0.785");

    let (map, glossy) = (planet::day(512), draw(&|gl| demo.draw_specular_mapped(gl)));
    let matt = draw(&|gl| {
        studio_lights(gl);
        gl.material(Face::Front, Material::Specular([0.0; 4]));
        let texture = mipmapped(gl, &map, Wrap::ClampToEdge).unwrap();
        use_texture(gl, texture);
        Mesh::sphere(80).draw(gl);
    });
    let mut shine = [Vec::new(), Vec::new()];
    for (x, y, texel) in map.enumerate_pixels() {
        let point = direction(vec2((x as f32 + 0.5) / 512.0, 1.0 - (y as f32 + 0.5) / 256.0));
        if point.distance(vec3(-0.23, 0.33, 0.92)) < 0.3 {
            let added = seen(&glossy, &front(), point).x - seen(&matt, &front(), point).x;
            shine[usize::from(texel[3] > 127)].push(added);
        }
    }
    let [land, water] = shine.map(|values| values.iter().sum::<f32>() / values.len() as f32);
    assert!(water > 0.4 && land < 0.1, "water {water}, land {land}");

    let [first, turned] = [0, 64].map(|shift| draw(&|gl| demo.draw_indexed(gl, shift).unwrap()));
    assert!(difference(&first, &turned) > 0.2, "a new palette recolours the same texels");
}

#[test]
fn the_screen_shows_the_view_that_it_is_in() {
    let mut gl = Headless::new(512, 288).unwrap();
    let mut demo = RenderToTexture::new(&mut gl).unwrap();
    let camera = Camera::perspective(vec3(0.5, 2.0, 8.0), SCREEN_CENTER, 40.0, 16.0 / 9.0);
    let on_screen = |point| SCREEN_CENTER + (camera.matrix().project_point3(point).xy() * SCREEN_HALF).extend(0.0);
    let mut draw = |passes| {
        demo.passes = passes;
        demo.film(&mut gl, &camera, 0.0).unwrap();
        render(&mut gl, |gl| demo.draw_scene(gl, &camera, 0.0))
    };
    let (once, twice, ball) = (draw(1), draw(2), vec3(2.5, 0.42, 1.1));
    let yellow = seen(&twice, &camera, ball);
    assert!(yellow.x > yellow.z + 0.3, "{yellow}");
    assert_near(seen(&twice, &camera, on_screen(ball)), yellow, 0.05);
    assert_near(seen(&twice, &camera, on_screen(on_screen(ball))), yellow, 0.08);
    assert_eq!(seen(&once, &camera, on_screen(on_screen(ball))), Vec3::ZERO);
}

#[test]
fn each_alignment_keeps_its_own_constraint() {
    let mut camera = Camera::perspective(vec3(2.0, 4.0, 5.0), Vec3::ZERO, 40.0, 1.0);
    camera.view = Mat4::from_rotation_z(0.4) * camera.view;
    let position = vec3(-1.0, 0.0, 1.0);
    let to_eye = (camera.eye() - position).normalize();
    let [screen, world, axis] =
        [Alignment::Screen, Alignment::World, Alignment::Axis].map(|alignment| alignment.matrix(&camera, position));
    assert!(Mat3::from_mat4(camera.view * screen).abs_diff_eq(Mat3::IDENTITY, 1e-5));
    assert_near(world.z_axis.xyz(), to_eye, 1e-5);
    assert!(world.x_axis.y.abs() < 1e-5 && world.y_axis.y > 0.0);
    assert_near(axis.y_axis.xyz(), Vec3::Y, 1e-5);
    assert_near(axis.z_axis.xyz(), to_eye.with_y(0.0).normalize(), 1e-5);
}

#[test]
fn impostors_with_depth_cut_each_other_as_the_geometry_does() {
    let mut gl = context();
    let demo = Billboards::new(&mut gl, None).unwrap();
    // From far away, so that perspective does not tell the snapshot from the object.
    let camera = Camera::perspective(vec3(2.0, 12.0, 20.0), Vec3::Y * 0.4, 9.0, 1.0);
    let [real, flat, deep] = [Knots::Geometry, Knots::FlatImpostors, Knots::DepthImpostors].map(|knots| {
        render(&mut gl, |gl| demo.draw_knots(gl, &camera, knots));
        gl.read_pixels::<f32>(0, 0, SIDE, SIDE, PixelFormat::DepthComponent).unwrap()
    });
    let wrong = |depths: &[f32]| depths.iter().zip(&real).filter(|(got, real)| (*got - *real).abs() > 3e-4).count();
    assert!(wrong(&deep) * 5 < wrong(&flat), "{} against {}", wrong(&deep), wrong(&flat));
}

#[test]
fn item_colours_name_their_triangles() {
    assert!((0..100_000).all(|triangle| atlas::item_of(atlas::item_color(triangle)) == Some(triangle)));
    assert_eq!(atlas::item_of([0; 3]), None);
}

/// The texture coordinates of the texels that one red dab aimed at `point` changes, seen from `eye`.
fn dab(eye: Vec3, point: Vec3) -> Vec<Vec2> {
    let mut gl = context();
    let (mut paint, blank) = (Paint::new(&mut gl).unwrap(), Atlas::default().picture);
    let camera = Camera::perspective(eye, Vec3::ZERO, 35.0, 1.0);
    let dab = Dab { screen: camera.matrix().project_point3(point).xy(), radius: 0.05, color: Vec3::X };
    paint.apply(&mut gl, &camera, &[dab]).unwrap();
    let changed = paint.atlas.picture.enumerate_pixels().filter(|&(x, y, texel)| *texel != blank[(x, y)]);
    changed.map(|(x, y, _)| (uvec2(x, atlas::SIZE.y - 1 - y).as_vec2() + 0.5) / atlas::SIZE.as_vec2()).collect()
}

#[test]
fn a_dab_lands_on_the_texel_of_the_point_under_it() {
    let mesh = Atlas::default().mesh;
    let aim = |index: &usize| (mesh.positions[*index].distance(vec3(0.2, 0.3, 0.8)) * 1e4) as u32;
    let vertex = (0..mesh.positions.len()).min_by_key(aim).unwrap();
    let texels = dab(vec3(1.5, 1.0, 4.0), mesh.positions[vertex]);
    let center = texels.iter().sum::<Vec2>() / texels.len() as f32;
    assert!(((center - mesh.uvs[vertex]) * atlas::SIZE.as_vec2()).length() < 1.0);
    assert!(texels.iter().all(|texel| texel.distance(center) < 0.03), "the far side stays clean");
}

#[test]
fn a_dab_crosses_a_seam_and_misses_thin_air() {
    let seam = atlas::egg(vec3(1.0, 0.0, 1.0).normalize());
    let charts: std::collections::HashSet<_> =
        dab(seam * 5.0, seam).into_iter().map(|uv| (uv * vec2(3.0, 2.0)).as_uvec2()).collect();
    assert_eq!(charts.len(), 2);
    assert!(dab(Vec3::Z * 5.0, vec3(1.3, 1.3, 0.0)).is_empty());
}
