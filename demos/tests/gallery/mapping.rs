//! `decal`, `perspective`, `parameterization`, `environment` and `projector`: which texel lands where.

use crate::*;
use gallery::demos::decal::{BORDER, Decal};
use gallery::demos::environment::{Environment, Map};
use gallery::demos::perspective::{Interpolation, draw_floor};
use gallery::demos::projector::Projector;
use gallery::techniques::two_pass::{ObjectMapping, REACH, Surface};

#[test]
fn each_wrap_mode_reads_its_own_texel_beyond_the_edge() {
    let mut gl = context();
    let decal = Decal::new(&mut gl, Some(&coordinates())).unwrap();
    let (edge, border) = (vec3(1.0, 0.5, 0.0), Vec4::from(BORDER).xyz());
    for (wrap, expected) in [
        (Wrap::Repeat, vec3(0.25, 0.5, 0.0)),
        (Wrap::MirroredRepeat, vec3(0.75, 0.5, 0.0)),
        (Wrap::ClampToEdge, edge),
        (Wrap::Clamp, edge.midpoint(border)),
        (Wrap::ClampToBorder, border),
    ] {
        let picture = render(&mut gl, |gl| decal.draw_wrapped(gl, wrap));
        // The frame runs from -1 to 2, so this is (1.25, 0.5).
        assert_near(pictures::sample(&picture, vec2(0.75, 0.5)), expected, 0.03);
    }
}

#[test]
fn affine_error_shrinks_with_the_square_of_the_subdivision() {
    let mut gl = context();
    let texture = mipmapped(&mut gl, &coordinates(), Wrap::ClampToEdge).unwrap();
    let camera = Camera::perspective(vec3(0.0, 1.2, 2.0), Vec3::ZERO, 60.0, 1.0);
    let mut draw = |divisions, interpolation| {
        render(&mut gl, |gl| {
            use_texture(gl, texture);
            draw_floor(gl, &camera, divisions, interpolation);
        })
    };
    let correct = draw(1, Interpolation::Correct);
    assert_near(seen(&correct, &camera, Vec3::ZERO), [0.5, 0.5, 0.0], 0.02);

    let affine = [1, 2, 4].map(|divisions| draw(divisions, Interpolation::Affine));
    let corners = [vec3(-1.0, 0.0, 1.0), vec3(1.0, 0.0, -1.0)].map(|at| camera.texture_matrix().project_point3(at));
    assert_near(pictures::sample(&affine[0], corners[0].midpoint(corners[1]).xy()), [0.5, 0.5, 0.0], 0.02);
    let errors = affine.map(|picture| difference(&picture, &correct));
    assert!(errors[0] > 3.0 * errors[1] && errors[1] > 3.0 * errors[2], "{errors:?}");
}

#[test]
fn every_object_mapping_ends_on_its_surface_along_its_own_ray() {
    let (point, normal, eye) = (vec3(0.3, 0.2, 0.5), vec3(0.0, 0.6, 0.8), vec3(0.3, 0.2, 5.0));
    type Gauge = fn(Vec3) -> f32;
    let surfaces: [(Surface, Gauge, Vec3); 4] = [
        (Surface::Plane, |hit| hit.z, Vec3::Z),
        (Surface::Cylinder, |hit| hit.xz().length(), point.with_y(0.0)),
        (Surface::Sphere, Vec3::length, point),
        (Surface::Box, |hit| hit.abs().max_element(), Vec3::Z),
    ];
    for (surface, distance, surface_normal) in surfaces {
        for (mapping, ray) in [
            (ObjectMapping::ReflectedRay, vec3(0.0, 0.96, 0.28)),
            (ObjectMapping::ObjectNormal, normal),
            (ObjectMapping::Centroid, point),
            (ObjectMapping::SurfaceNormal, surface_normal),
        ] {
            let hit = mapping.onto(surface, point, normal, eye);
            assert!((distance(hit) - REACH).abs() < 1e-4, "{surface:?}, {mapping:?}: {hit}");
            assert_near((hit - point).normalize(), ray.normalize(), 1e-4);
        }
    }
}

#[test]
fn each_surface_spreads_the_picture_evenly() {
    let half_up = |surface: Surface, point: Vec3| surface.uv(point * REACH).extend(0.0);
    assert_near(half_up(Surface::Plane, vec3(-0.5, 0.5, 1.0)), [0.25, 0.75, 0.0], 1e-5);
    assert_near(half_up(Surface::Box, vec3(1.0, 0.5, -0.5)), [0.25, 0.75, 0.0], 1e-5);
    assert_near(half_up(Surface::Cylinder, vec3(1.0, 0.5, 0.0)), [0.5, 0.75, 0.0], 1e-5);
    assert_near(half_up(Surface::Sphere, vec3(0.0, 1.0, 1.0).normalize()), [1.0, 0.75, 0.0], 1e-5);
}

#[test]
fn every_map_reflects_the_direction_that_a_mirror_would() {
    let mut gl = context();
    let compass = pictures::paint(256, 128, |uv| direction(uv) * 0.5 + 0.5);
    let mut environment = Environment::new(&mut gl, Some(&compass)).unwrap();
    let camera = Camera::perspective(vec3(2.0, 2.0, 3.0), Vec3::ZERO, 35.0, 1.0);
    let mut mirror = |map, time| {
        environment.update(&mut gl, camera.view, time).unwrap();
        render(&mut gl, |gl| {
            camera.load(gl);
            environment.draw_mirror(gl, &camera, map);
        })
    };
    for map in [Map::Sphere, Map::Latitude, Map::DualParaboloid, Map::LiveCube] {
        let picture = mirror(map, 0.0);
        for normal in [vec3(0.3, 0.8, 0.5), vec3(0.8, 0.55, 0.1), vec3(0.5, -0.3, 0.8)].map(Vec3::normalize) {
            let reflected = (normal - camera.eye()).normalize().reflect(normal);
            assert_near(seen(&picture, &camera, normal), reflected * 0.5 + 0.5, 0.03);
        }
    }
    assert_ne!(mirror(Map::LiveCube, 0.0), mirror(Map::LiveCube, 1.0), "the live cube follows the moons");

    let chrome = mirror(Map::Chrome, 0.0);
    let [sky, earth] = [0.7, 0.3].map(|height| pictures::sample(&chrome, vec2(0.5, height)));
    assert!(sky.z > sky.x && earth.x > earth.z);
}

#[test]
fn the_slide_lands_where_the_lens_sends_it_whoever_looks() {
    let mut gl = context();
    let slide = pictures::paint(64, 64, |uv| uv.extend(1.0) * 0.8);
    let demo = Projector::new(&mut gl, Some(&slide)).unwrap();
    let wall = gl.compile_list(|gl| Mesh::cube().place(gl, Vec3::NEG_Z, [2.0, 2.0, 1.0])).unwrap();
    let mut throw = |camera: &Camera, target| {
        render(&mut gl, |gl| {
            camera.load(gl);
            demo.project(gl, &Camera::perspective(Vec3::Z, target, 90.0, 1.0), wall);
        })
    };
    for eye in [vec3(0.0, 0.0, 5.0), vec3(-2.0, 1.0, 4.0)] {
        let camera = Camera::perspective(eye, Vec3::ZERO, 50.0, 1.0);
        let picture = throw(&camera, Vec3::ZERO);
        assert_near(seen(&picture, &camera, [0.5, -0.5, 0.0]), vec3(0.75, 0.25, 1.0) * 0.8, 0.02);
        assert_eq!(seen(&picture, &camera, [1.4, 0.0, 0.0]), Vec3::ZERO, "outside the beam");
        assert_eq!(coverage(&throw(&camera, Vec3::Z * 2.0)), 0.0, "nothing falls behind the projector");
    }
}
