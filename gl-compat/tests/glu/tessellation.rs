use crate::Random;
use gl_compat::glam::{DVec3, Vec3Swizzles, dvec3};
use gl_compat::glu::{Polygon, Tessellation, WindingRule};
use std::ffi::c_void;

type Contours = Vec<Vec<DVec3>>;

const RULES: [WindingRule; 5] =
    [WindingRule::Odd, WindingRule::NonZero, WindingRule::Positive, WindingRule::Negative, WindingRule::AbsGeqTwo];

/// What libGLU's callbacks were told. A vertex's data is one more than its index in `positions`.
#[derive(Default)]
struct Output {
    positions: Vec<DVec3>,
    flag: bool,
    primitives: Vec<Vec<(DVec3, bool)>>,
}

extern "C" fn begin(_mode: u32, output: &mut Output) {
    output.primitives.push(Vec::new());
}

extern "C" fn vertex(data: usize, output: &mut Output) {
    output.primitives.last_mut().unwrap().push((output.positions[data - 1], output.flag));
}

extern "C" fn edge_flag(flag: u8, output: &mut Output) {
    output.flag = flag != 0;
}

extern "C" fn combine(position: &DVec3, _sources: usize, _weights: usize, made: &mut usize, output: &mut Output) {
    output.positions.push(*position);
    *made = output.positions.len();
}

#[derive(PartialEq)]
enum Ask {
    Triangles,
    Outlines,
    Anything,
}

fn theirs(contours: &Contours, rule: usize, normal: DVec3, ask: Ask) -> Vec<Vec<(DVec3, bool)>> {
    type Tess = *mut c_void;
    let mut output = Output { positions: contours.concat(), ..Output::default() };
    let tess = glu!(gluNewTess() -> Tess);
    let flag_callback = if ask == Ask::Anything { std::ptr::null() } else { edge_flag as *const () };
    let callbacks =
        [(6, begin as *const ()), (7, vertex as *const ()), (10, flag_callback), (11, combine as *const ())];
    for (name, callback) in callbacks {
        glu!(gluTessCallback(tess => Tess, 100_100 + name => u32, callback => *const ()));
    }
    glu!(gluTessProperty(tess => Tess, 100_140 => u32, 100_130.0 + rule as f64 => f64));
    glu!(gluTessProperty(tess => Tess, 100_141 => u32, (ask == Ask::Outlines).into() => f64));
    glu!(gluTessNormal(tess => Tess, normal.x => f64, normal.y => f64, normal.z => f64));
    glu!(gluTessBeginPolygon(tess => Tess, &raw mut output => *mut Output));
    let mut data = 1..;
    for contour in contours {
        glu!(gluTessBeginContour(tess => Tess));
        for position in contour {
            glu!(gluTessVertex(tess => Tess, position => &DVec3, data.next().unwrap() => usize));
        }
        glu!(gluTessEndContour(tess => Tess));
    }
    glu!(gluTessEndPolygon(tess => Tess));
    glu!(gluDeleteTess(tess => Tess));
    output.primitives
}

fn polygon(contours: &Contours, rule: usize, normal: DVec3) -> Polygon {
    let mut polygon = Polygon::new();
    for contour in contours {
        polygon.contour(contour.iter().copied());
    }
    polygon.winding_rule(RULES[rule]).normal(normal);
    polygon
}

fn random_contours(random: &mut Random, mut point: impl FnMut(&mut Random) -> DVec3) -> Contours {
    (0..1 + random.below(3)).map(|_| (0..3 + random.below(8)).map(|_| point(random)).collect()).collect()
}

/// Twice the signed area, seen from positive z.
fn area(outline: &[DVec3]) -> f64 {
    outline.iter().zip(outline.iter().cycle().skip(1)).map(|(from, to)| from.xy().perp_dot(to.xy())).sum()
}

fn filled_area(tessellation: &Tessellation) -> f64 {
    let corners =
        |triangle: &gl_compat::glu::Triangle| triangle.vertices.map(|vertex| tessellation.positions()[vertex]);
    tessellation.triangles().iter().map(|triangle| area(&corners(triangle))).sum()
}

/// Checks that the weights of each new vertex lead to it, and that the outlines enclose the triangles.
fn check_consistency(tessellation: &Tessellation) {
    let positions = tessellation.positions();
    for (combined, position) in tessellation.combined().iter().rev().zip(positions.iter().rev()) {
        let shares = combined.sources.iter().zip(combined.weights);
        let blend: DVec3 = shares.map(|(&source, weight)| positions[source] * f64::from(weight)).sum();
        assert!(blend.abs_diff_eq(*position, 1e-5), "{combined:?} leads to {blend}, not {position}");
        assert!((combined.weights.iter().sum::<f32>() - 1.0).abs() < 1e-6);
    }
    let enclosed = |outline: &Vec<usize>| area(&outline.iter().map(|&vertex| positions[vertex]).collect::<Vec<_>>());
    assert!((tessellation.outlines().iter().map(enclosed).sum::<f64>() - filled_area(tessellation)).abs() < 1e-8);
}

#[test]
fn triangles_flags_and_outlines_match() {
    let random = &mut Random(4);
    for case in 0..600 {
        let contours = random_contours(random, |random| {
            let (x, y) = (random.unit(), random.unit());
            dvec3(x, y, if case % 3 == 0 { 2.0 * x - y } else { 0.0 })
        });
        let (rule, normal) = (case % 5, [DVec3::ZERO, DVec3::Z, DVec3::NEG_Z][case / 15 % 3]);
        let ours = polygon(&contours, rule, normal).tessellate().unwrap();
        check_consistency(&ours);

        let expected = theirs(&contours, rule, normal, Ask::Triangles).concat();
        assert_eq!(3 * ours.triangles().len(), expected.len(), "case {case}");
        let corners = ours.triangles().iter().flat_map(|triangle| triangle.vertices.into_iter().zip(triangle.boundary));
        for ((vertex, flag), (position, expected_flag)) in corners.zip(expected) {
            assert!(ours.positions()[vertex].abs_diff_eq(position, 1e-5) && flag == expected_flag, "case {case}");
        }

        let mut lengths: Vec<_> = ours.outlines().iter().map(Vec::len).collect();
        let mut expected: Vec<_> = theirs(&contours, rule, normal, Ask::Outlines).iter().map(Vec::len).collect();
        lengths.sort_unstable();
        expected.sort_unstable();
        assert_eq!(lengths, expected, "case {case}");
    }
}

/// A coarse grid is full of repeated vertices, overlapping edges and several edges through one point.
#[test]
fn degenerate_polygons_cover_the_same_area() {
    let random = &mut Random(5);
    let mut mismatches = 0;
    for case in 0..3000 {
        let size = 2 + random.below(6);
        let contours =
            random_contours(random, |random| dvec3(random.below(size).into(), random.below(size).into(), 0.0));
        let ours = polygon(&contours, case % 5, DVec3::Z).tessellate().unwrap();
        let corners: Vec<_> =
            theirs(&contours, case % 5, DVec3::Z, Ask::Triangles).concat().iter().map(|c| c.0).collect();
        let expected: f64 = corners.chunks(3).map(area).sum();
        mismatches += u32::from((filled_area(&ours) - expected).abs() > 1e-4);
    }
    // Both sweeps now and then misplace the crossing of two edges that overlap.
    assert!(mismatches <= 3, "{mismatches} polygons differ");
}

#[test]
fn fans_match() {
    let random = &mut Random(6);
    let mut fans = 0;
    for case in 0..500 {
        let contour: Vec<_> = (0..3 + random.below(3)).map(|_| dvec3(random.unit(), random.unit(), 0.0)).collect();
        let (contours, normal) = (vec![contour], [DVec3::ZERO, DVec3::Z][case % 2]);
        if let Some(fan) = polygon(&contours, case % 5, normal).as_fan() {
            let expected = theirs(&contours, case % 5, normal, Ask::Anything).concat();
            assert!(fan.iter().map(|&vertex| contours[0][vertex]).eq(expected.iter().map(|corner| corner.0)));
            fans += 1;
        }
    }
    assert!(fans > 100);
}

#[test]
fn a_bow_tie_gains_a_vertex_at_any_scale() {
    for scale in [1e-300, 1e-9, 1.0, 1e20, 1e300] {
        let corners = [[0.0, 0.0, 0.0], [4.0, 4.0, 0.0], [4.0, 0.0, 0.0], [0.0, 4.0, 0.0]];
        let bow_tie = Polygon::new().contour(corners.map(|corner| DVec3::from(corner) * scale)).tessellate().unwrap();
        assert_eq!((bow_tie.triangles().len(), bow_tie.outlines().len()), (2, 2));
        assert!((bow_tie.positions()[4] / scale).abs_diff_eq(dvec3(2.0, 2.0, 0.0), 1e-9));
        assert_eq!(bow_tie.combined()[0].weights, [0.25; 4]);
    }
}

#[test]
fn polygons_without_area_give_no_triangles() {
    let line = vec![DVec3::ZERO, DVec3::ONE];
    for contours in [vec![], vec![vec![]], vec![vec![DVec3::ONE; 5]], vec![line.clone()], vec![line.clone(), line]] {
        assert_eq!(polygon(&contours, 0, DVec3::ZERO).tessellate().unwrap().triangles(), []);
    }
}

#[test]
fn coordinates_must_be_finite() {
    for bad in [f64::NAN, f64::INFINITY] {
        assert!(Polygon::new().contour([DVec3::X, DVec3::Y, DVec3::splat(bad)]).tessellate().is_err());
        assert!(Polygon::new().contour([DVec3::X, DVec3::Y, DVec3::Z]).normal([bad; 3]).tessellate().is_err());
    }
}

#[test]
fn wild_magnitudes_end_without_a_panic() {
    let random = &mut Random(7);
    let values = [0.0, 1.0, -1.0, 1.0 + f64::EPSILON, 1e-17, 1e-320, 3.0, 1e17, -1e150, f64::MAX];
    for case in 0..3000 {
        let count = 4 + random.below(7);
        let contours = random_contours(random, |random| [(); 3].map(|()| values[random.below(count) as usize]).into());
        if let Ok(tessellation) = polygon(&contours, case % 5, DVec3::ZERO).tessellate() {
            assert!(tessellation.outlines().concat().iter().all(|&vertex| vertex < tessellation.positions().len()));
        }
    }
}
