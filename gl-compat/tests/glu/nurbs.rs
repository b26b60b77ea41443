//! The layer's own NURBS, by properties that any tessellation must have.

use crate::Random;
use gl_compat::glam::{DMat4, DVec2, DVec4, Vec2};
use gl_compat::glu::nurbs::{Fault, Knots, Method, Patch, Sampling, Shape, Spline, Style, TrimCurve};
use gl_compat::{MapTarget, consts as gl};
use std::f64::consts::{FRAC_1_SQRT_2, TAU};

fn sampling(method: Method) -> Sampling {
    Sampling { method, window: None, to_clip_space: DMat4::IDENTITY, culling: false }
}

/// The unit square, in four patches, where x and y are the parameters.
fn trimmed(loops: &[Vec<DVec2>], style: Style) -> Result<Vec<Patch>, Fault> {
    let knots = [0, 1].map(|_| Knots::new(&[0.0, 0.0, 0.5, 1.0, 1.0], 2).unwrap());
    let plane = Spline::new(knots, |u, v| DVec4::new(u as f64 / 2.0, v as f64 / 2.0, 0.0, 1.0));
    let polyline = |corners: &Vec<DVec2>| corners.iter().map(|corner| corner.extend(0.0).extend(1.0)).collect();
    let trims = loops.iter().map(|corners| vec![TrimCurve::Polyline(polyline(corners))]).collect();
    Shape { maps: vec![(MapTarget::Vertex3, plane)], trims }.surface(&sampling(Method::DomainDistance([8.0; 2])), style)
}

fn area(patches: &[Patch]) -> f64 {
    let mut sum = 0.0;
    for (mode, points) in patches.iter().flat_map(|patch| &patch.primitives) {
        let step = if *mode == gl::TRIANGLES { 3 } else { 1 };
        for (index, &[a, b, c]) in points.array_windows().step_by(step).enumerate() {
            let area = f64::from((b - a).perp_dot(c - a)) * if step == 1 && index % 2 == 1 { -0.5 } else { 0.5 };
            assert!(area > -1e-7, "a triangle runs clockwise");
            sum += area;
        }
    }
    sum
}

fn sides(corners: &[DVec2]) -> impl Iterator<Item = (DVec2, DVec2)> {
    corners.iter().copied().zip(corners.iter().copied().cycle().skip(1))
}

/// An anticlockwise loop that lies between two radii.
fn star(random: &mut Random, least: f64, most: f64) -> Vec<DVec2> {
    let count = 8 + random.below(12);
    let corner = |index: u32| {
        let angle = (f64::from(index) + random.unit()) / f64::from(count) * TAU;
        (DVec2::from_angle(angle) * (least + (most - least) * random.unit()) + 0.5).as_vec2().as_dvec2()
    };
    (0..count).map(corner).collect()
}

#[test]
fn a_trimmed_surface_has_the_area_of_its_loops_and_no_cracks() {
    let mut random = Random(1);
    for _ in 0..30 {
        let loops = [star(&mut random, 0.3, 0.5), star(&mut random, 0.05, 0.2).into_iter().rev().collect()];
        let all_sides = || loops.iter().flat_map(|corners| sides(corners));
        let expected: f64 = all_sides().map(|(from, to)| from.perp_dot(to) / 2.0).sum();
        assert!((area(&trimmed(&loops, Style::Fill).unwrap()) - expected).abs() < 1e-5);

        // A crack would be outlined too.
        let outlines = trimmed(&loops, Style::PatchOutlines).unwrap();
        let lines = outlines.iter().flat_map(|patch| patch.primitives[0].1.as_chunks().0);
        let is_on_knot = |[from, to]: &&[Vec2; 2]| (0..2).any(|axis| from[axis] == 0.5 && to[axis] == 0.5);
        let length: f32 = lines.filter(|line| !is_on_knot(line)).map(|[from, to]| from.distance(*to)).sum();
        assert!((f64::from(length) - all_sides().map(|(from, to)| from.distance(to)).sum::<f64>()).abs() < 1e-3);
    }
}

#[test]
fn loops_may_touch_or_leave_the_domain_but_not_cross_or_run_backwards() {
    let square = |low: f64, high: f64| [[low, low], [high, low], [high, high], [low, high]].map(DVec2::from).to_vec();
    let hole = |low, high| square(low, high).into_iter().rev().collect();
    let kept = |loops: &[Vec<DVec2>]| trimmed(loops, Style::Fill).map(|patches| (area(&patches) * 1e4).round());
    assert_eq!(kept(&[square(-1.0, 0.7)]), Ok(4900.0));
    assert_eq!(kept(&[square(0.0, 1.0), hole(0.0, 0.3), hole(0.8, 1.0)]), Ok(8700.0));
    assert_eq!(kept(&[hole(0.2, 0.7)]), Err(Fault::TrimDirection));
    let bow = [[0.1, 0.1], [0.9, 0.8], [0.9, 0.1], [0.1, 0.7]].map(DVec2::from).to_vec();
    assert!(matches!(kept(&[bow]), Err(Fault::TrimsCross | Fault::TrimDirection)));
    assert_eq!(kept(&[vec![DVec2::NAN; 3]]), Err(Fault::EmptyTrim));
}

#[test]
fn no_loop_makes_it_panic_or_leave_the_domain() {
    let mut random = Random(2);
    for _ in 0..500 {
        let count = random.below(6);
        let mut number = || [0.0, 0.5, 1.0, 0.125, 0.3, -1e30, 3e38, 1e-30][random.below(8) as usize];
        let corners = (0..count).map(|_| DVec2::new(number(), number())).collect();
        let patches = trimmed(&[corners], Style::PolygonOutlines).unwrap_or_default();
        let mut points = patches.iter().flat_map(|patch| &patch.primitives[0].1);
        assert!(points.all(|point| point.min_element() >= 0.0 && point.max_element() <= 1.0));
    }
}

#[test]
fn a_rational_curve_is_a_circle_within_the_tolerance_and_is_culled_by_patch() {
    let knots = Knots::new(&[0.0, 0.0, 0.0, 1.0, 1.0, 2.0, 2.0, 3.0, 3.0, 4.0, 4.0, 4.0], 3).unwrap();
    let circle = Spline::new([knots, Knots::constant()], |index, _| {
        DVec2::from_angle(index as f64 / 8.0 * TAU).extend(0.0).extend([1.0, FRAC_1_SQRT_2][index % 2])
    });
    let shape = Shape { maps: vec![(MapTarget::Vertex4, circle)], trims: Vec::new() };
    let in_pixels = Sampling { window: Some(DVec2::splat(200.0)), ..sampling(Method::ParametricError(0.1)) };
    for patch in shape.curve(&in_pixels).unwrap() {
        let points = patch.primitives[0].1.iter().map(|&at| patch.maps[0].1.value(at));
        let points: Vec<_> = points.map(|point| point.truncate() / point.w).collect();
        assert!(points.len() < 40 && points.iter().all(|point| (point.length() - 1.0).abs() < 1e-9));
        assert!(points.array_windows().all(|[from, to]| 100.0 * (1.0 - from.midpoint(*to).length()) <= 0.1));
    }
    let to_clip_space = DMat4::from_translation([1.5, 0.0, 0.0].into());
    assert_eq!(shape.curve(&Sampling { to_clip_space, culling: true, ..in_pixels }).unwrap().len(), 2);
}
