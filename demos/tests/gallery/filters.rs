//! `filtering`.

use crate::*;
use gallery::demos::filtering::{Filtering, draw_floor, tint};
use gallery::techniques::filters::{Ellipse, Floor, Footprint, Method, Prefiltered, SummedArea, Texels};
use gl_compat::glam::dvec2;

fn four_by_four() -> SummedArea {
    let values = [[1.0, 6.0, 8.0, 3.0], [0.0, 0.0, 3.0, 7.0], [4.0, 7.0, 8.0, 8.0], [5.0, 0.0, 9.0, 9.0]];
    SummedArea::new(&Texels::from_fn(4, 4, |x, y| Vec3::splat(values[y as usize][x as usize])))
}

#[test]
fn the_summed_area_table_is_the_worked_example() {
    let table = four_by_four();
    let sums = [1.0, 2.0, 3.0, 4.0].map(|y| [1.0, 2.0, 3.0, 4.0].map(|x| table.sum_to(dvec2(x, y)).x as u32));
    assert_eq!(sums, [[1, 7, 15, 18], [1, 7, 18, 28], [5, 18, 37, 55], [10, 23, 51, 78]]);
}

#[test]
fn a_summed_area_mean_may_straddle_the_edges() {
    let mean = |center| four_by_four().mean(center, Vec2::splat(2.0)).x;
    assert_eq!(mean(vec2(2.0, 2.0)), (0.0 + 3.0 + 7.0 + 8.0) / 4.0);
    assert_eq!(mean(vec2(-4.0, 8.0)), (1.0 + 3.0 + 5.0 + 9.0) / 4.0);
}

#[test]
fn the_ellipse_is_the_image_of_the_unit_circle() {
    let (along_x, along_y) = (vec2(3.0, 1.0), vec2(-2.0, 5.0));
    for on_circle in (0..12).map(|step| Vec2::from_angle(step as f32 * 0.5)) {
        let radius = Ellipse::new(along_x, along_y, 0.0).squared_radius(along_x * on_circle.x + along_y * on_circle.y);
        assert!((radius - 1.0).abs() < 1e-4, "{radius}");
    }
}

#[test]
fn the_two_level_formulas_differ_on_a_thin_footprint() {
    let footprint = Footprint { center: Vec2::ZERO, along_x: vec2(0.0, 1.0), along_y: vec2(16.0, 0.0) };
    assert_eq!((footprint.level_by_length(), footprint.level_by_area()), (4.0, 2.0));
}

#[test]
fn gamma_correct_levels_keep_the_light() {
    let stripes = Prefiltered::new(&pictures::paint(128, 128, |uv| Vec3::splat((uv.x * 2.0).floor())));
    let all = Footprint { center: Vec2::ZERO, along_x: Vec2::X * 128.0, along_y: Vec2::Y * 128.0 };
    assert_near(stripes.sample(Method::MipByLength, all), [0.5; 3], 0.01);
    assert_near(stripes.sample(Method::MipInLinearLight, all).powf(2.2), [0.5; 3], 0.01);
}

/// Looks at the floor at a low angle, turned by `yaw` from the texture's axes.
fn grazing(yaw: f32) -> Camera {
    Camera::perspective(Quat::from_rotation_y(yaw) * vec3(0.0, 1.6, 7.0), Vec3::ZERO, 20.0, 1.0)
}

#[test]
fn errors_fall_in_the_order_that_theory_predicts() {
    let filtering = Filtering::new(&mut context(), Some(&pictures::checkerboard(128, 8.0))).unwrap();
    let errors = |yaw| {
        let compute = |method| filtering.compute(method, &grazing(yaw), UVec2::splat(96));
        let reference = compute(Method::Supersampled(20));
        use Method::*;
        [Nearest, Bilinear, MipByLength, RipMap, SummedArea, Anisotropic, Ewa]
            .map(|method| difference(&compute(method), &reference))
    };
    let (aligned, diagonal) = (errors(0.0), errors(PI / 4.0));

    let [nearest, bilinear, mip, rip, summed, anisotropic, ewa] = aligned;
    assert!(nearest > bilinear && bilinear > rip, "prefiltering beats point sampling");
    assert!(mip > rip && rip > summed, "a rectangle beats a square, and an exact one beats a rounded one");
    assert!(mip > 2.0 * anisotropic.max(ewa));

    let [nearest, bilinear, mip, rip, summed, anisotropic, ewa] = diagonal;
    assert!(nearest > bilinear && bilinear > mip);
    assert!(rip.min(summed) > anisotropic.max(ewa), "only these two can follow a slanted footprint");
}

#[test]
fn ewa_is_nearest_to_a_round_gaussian_pixel() {
    let (texture, size) = (Prefiltered::new(&pictures::checkerboard(128, 8.0)), UVec2::splat(64));
    let floor = Floor::new(&grazing(PI / 4.0), size);
    let draw = |color: &dyn Fn(Footprint) -> Vec3| {
        pictures::paint(size.x, size.y, |screen| floor.footprint(screen).map_or(Vec3::ZERO, color))
    };
    let reference = draw(&|footprint| {
        // A sunflower of samples fills the disc evenly.
        let offsets =
            (0..1000).map(|index| Vec2::from_angle(index as f32 * 2.399_963) * (index as f32 / 1000.0).sqrt());
        let weighed = offsets.map(|offset| {
            let color = texture.sample(Method::Bilinear, Footprint { center: footprint.at(offset * 0.8), ..footprint });
            color.extend(1.0) * (-3.2 * offset.length_squared()).exp()
        });
        weighed.sum::<Vec4>().project()
    });
    let error = |method| difference(&draw(&|footprint| texture.sample(method, footprint)), &reference);
    let ewa = error(Method::Ewa);
    for other in [Method::MipByLength, Method::MipByArea, Method::RipMap, Method::SummedArea, Method::Anisotropic] {
        assert!(ewa < error(other), "{ewa} against {} for {other:?}", error(other));
    }
}

#[test]
fn opengl_agrees_with_the_computed_filters_and_levels() {
    let mut gl = context();
    let (filtering, camera) = (Filtering::new(&mut gl, None).unwrap(), grazing(0.3));
    for (filter, method) in [
        (Filter::Nearest, Method::Nearest),
        (Filter::Linear, Method::Bilinear),
        (Filter::LinearMipmapLinear, Method::MipByLength),
    ] {
        let drawn = render(&mut gl, |gl| draw_floor(gl, &camera, filtering.plain, filter, 1.0));
        let error = difference(&drawn, &filtering.compute(method, &camera, UVec2::splat(SIDE)));
        assert!(error < 0.02, "{method:?}: {error}");
    }

    let black = Filtering::new(&mut gl, Some(&RgbaImage::new(1, 1))).unwrap();
    let tinted = render(&mut gl, |gl| draw_floor(gl, &camera, black.tinted, Filter::LinearMipmapLinear, 1.0));
    for screen in [0.1, 0.5, 0.8].map(|height| vec2(0.5, height)) {
        let level = Floor::new(&camera, UVec2::splat(SIDE)).footprint(screen).unwrap().level_by_length();
        assert_near(pictures::sample(&tinted, screen), tint(Vec3::ZERO, level), 0.1);
    }
}
