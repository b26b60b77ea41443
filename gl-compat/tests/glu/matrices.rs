use crate::{Random, system};
use gl_compat::glam::{DMat4, DVec3, DVec4, dvec2, dvec3};
use gl_compat::glu;

const VIEWPORT: [i32; 4] = [10, -20, 640, 480];

/// The product of the matrix calls that libGLU made.
fn recorded_matrix() -> DMat4 {
    let factors = system::take_calls().into_iter().map(|call| match call.name {
        "glMultMatrix" => DMat4::from_cols_slice(&call.numbers),
        "glScalef" => DMat4::from_scale(DVec3::from_slice(&call.numbers)),
        _ => DMat4::from_translation(DVec3::from_slice(&call.numbers)),
    });
    factors.product()
}

fn point(random: &mut Random) -> DVec3 {
    dvec3(random.unit(), random.unit(), random.unit()) * 10.0 - 5.0
}

#[test]
fn viewing_matrices_match() {
    let random = &mut Random(1);
    for _ in 0..100 {
        let (fov, aspect, near) = (1.0 + 170.0 * random.unit(), 0.1 + random.unit(), 0.1 + random.unit());
        glu!(gluPerspective(fov => f64, aspect => f64, near => f64, 50.0 => f64));
        assert!(glu::perspective(fov, aspect, near, 50.0).unwrap().abs_diff_eq(recorded_matrix(), 1e-10));

        let (eye, at, up) = (point(random), point(random), point(random));
        glu!(gluLookAt(
            eye.x => f64, eye.y => f64, eye.z => f64, at.x => f64, at.y => f64, at.z => f64,
            up.x => f64, up.y => f64, up.z => f64
        ));
        assert!(glu::look_at(eye, at, up).abs_diff_eq(recorded_matrix(), 1e-4));

        glu!(gluPickMatrix(fov => f64, eye.x => f64, 5.0 => f64, 3.0 => f64, &VIEWPORT => &[i32; 4]));
        let pick = glu::pick_matrix(dvec2(fov, eye.x), dvec2(5.0, 3.0), VIEWPORT).unwrap();
        assert!(pick.abs_diff_eq(recorded_matrix(), 1e-4));
    }
}

#[test]
fn projection_matches_in_both_directions() {
    let random = &mut Random(2);
    let projection = glu::perspective(50.0, 1.3, 0.5, 40.0).unwrap();
    for _ in 0..100 {
        let modelview = glu::look_at(point(random) + 12.0, point(random), DVec3::Y);
        let object = point(random);
        let mut theirs = DVec4::ZERO;
        let DVec4 { x, y, z, w } = &mut theirs;
        glu!(gluProject(
            object.x => f64, object.y => f64, object.z => f64, &modelview => &DMat4, &projection => &DMat4,
            &VIEWPORT => &[i32; 4], x => &mut f64, y => &mut f64, z => &mut f64
        ) -> i32);
        let window = glu::project(object, &modelview, &projection, VIEWPORT).unwrap();
        assert!(window.abs_diff_eq(dvec3(*x, *y, *z), 1e-8));
        assert!(glu::unproject(window, &modelview, &projection, VIEWPORT).unwrap().abs_diff_eq(object, 1e-8));

        glu!(gluUnProject4(
            window.x => f64, window.y => f64, window.z => f64, 2.0 => f64, &modelview => &DMat4, &projection => &DMat4,
            &VIEWPORT => &[i32; 4], 0.25 => f64, 0.75 => f64, x => &mut f64, y => &mut f64, z => &mut f64, w => &mut f64
        ) -> i32);
        let ours = glu::unproject4(window.extend(2.0), &modelview, &projection, VIEWPORT, [0.25, 0.75]).unwrap();
        assert!(ours.abs_diff_eq(theirs, 1e-8));
    }
}

#[test]
fn ortho_2d_maps_the_corners() {
    let matrix = glu::ortho_2d(2.0, 10.0, 8.0, 4.0).unwrap();
    assert_eq!(matrix.transform_point3(dvec3(2.0, 8.0, 1.0)), DVec3::NEG_ONE);
    assert_eq!(matrix.transform_point3(dvec3(10.0, 4.0, -1.0)), DVec3::ONE);
}

#[test]
fn degenerate_views_give_nothing() {
    assert_eq!(glu::perspective(0.0, 1.0, 1.0, 2.0), None);
    assert_eq!(glu::perspective(60.0, 0.0, 1.0, 2.0), None);
    assert_eq!(glu::perspective(60.0, 1.0, 2.0, 2.0), None);
    assert_eq!(glu::ortho_2d(1.0, 1.0, 0.0, 1.0), None);
    assert_eq!(glu::pick_matrix(dvec2(1.0, 1.0), dvec2(0.0, 1.0), VIEWPORT), None);
    assert_eq!(glu::project(DVec3::ONE, &DMat4::IDENTITY, &DMat4::ZERO, VIEWPORT), None);
    assert_eq!(glu::unproject(DVec3::ONE, &DMat4::IDENTITY, &DMat4::ZERO, VIEWPORT), None);
    assert!(glu::look_at(DVec3::ONE, DVec3::ONE, DVec3::ZERO).is_finite());
}
