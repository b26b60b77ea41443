//! Viewing matrices and projection.

use super::gl::{glMultMatrixd, glOrtho, glTranslated};
use gl_compat::glam::{DMat4, DVec3, dvec2, dvec3, dvec4};
use gl_compat::glu;

type Matrix<'a> = Option<&'a [f64; 16]>;
type Viewport<'a> = Option<&'a [i32; 4]>;

fn multiply(matrix: Option<DMat4>) {
    if let Some(matrix) = matrix {
        glMultMatrixd(&matrix.to_cols_array());
    }
}

/// Maps a point through a view, and stores its coordinates. Returns `GL_TRUE`, or `GL_FALSE` with nothing stored.
///
/// # Safety
/// Each of `outputs` is null or may be written.
unsafe fn map_point<const N: usize>(
    (modelview, projection, viewport): (Matrix, Matrix, Viewport),
    outputs: [*mut f64; N],
    map: impl FnOnce(&DMat4, &DMat4, [i32; 4]) -> Option<[f64; N]>,
) -> i32 {
    let (Some(modelview), Some(projection), Some(&viewport)) = (modelview, projection, viewport) else { return 0 };
    let Some(point) = map(&DMat4::from_cols_array(modelview), &DMat4::from_cols_array(projection), viewport) else {
        return 0;
    };
    for (output, value) in outputs.into_iter().zip(point).filter(|(output, _)| !output.is_null()) {
        // SAFETY: the caller's promise.
        unsafe { output.write(value) };
    }
    1
}

glu_functions! {
    fn gluPerspective(fov_y: f64, aspect: f64, near: f64, far: f64) {
        multiply(glu::perspective(fov_y, aspect, near, far));
    }

    fn gluOrtho2D(left: f64, right: f64, bottom: f64, top: f64) {
        glOrtho(left, right, bottom, top, -1.0, 1.0);
    }

    fn gluLookAt(
        eye_x: f64, eye_y: f64, eye_z: f64,
        center_x: f64, center_y: f64, center_z: f64,
        up_x: f64, up_y: f64, up_z: f64,
    ) {
        // In two steps, so that the result is rounded as with libGLU.
        let forward = dvec3(center_x - eye_x, center_y - eye_y, center_z - eye_z);
        multiply(Some(glu::look_at(DVec3::ZERO, forward, dvec3(up_x, up_y, up_z))));
        glTranslated(-eye_x, -eye_y, -eye_z);
    }

    fn gluPickMatrix(x: f64, y: f64, width: f64, height: f64, viewport: Viewport) {
        multiply(viewport.and_then(|&viewport| glu::pick_matrix(dvec2(x, y), dvec2(width, height), viewport)));
    }

    fn gluProject(
        x: f64, y: f64, z: f64,
        modelview: Matrix, projection: Matrix, viewport: Viewport,
        window_x: *mut f64, window_y: *mut f64, window_z: *mut f64,
    ) -> i32 {
        let map = |modelview: &_, projection: &_, viewport| {
            glu::project(dvec3(x, y, z), modelview, projection, viewport).map(Into::into)
        };
        // SAFETY: the program's promise.
        unsafe { map_point((modelview, projection, viewport), [window_x, window_y, window_z], map) }
    }

    fn gluUnProject(
        x: f64, y: f64, z: f64,
        modelview: Matrix, projection: Matrix, viewport: Viewport,
        object_x: *mut f64, object_y: *mut f64, object_z: *mut f64,
    ) -> i32 {
        let map = |modelview: &_, projection: &_, viewport| {
            glu::unproject(dvec3(x, y, z), modelview, projection, viewport).map(Into::into)
        };
        // SAFETY: the program's promise.
        unsafe { map_point((modelview, projection, viewport), [object_x, object_y, object_z], map) }
    }

    fn gluUnProject4(
        x: f64, y: f64, z: f64, w: f64,
        modelview: Matrix, projection: Matrix, viewport: Viewport, near: f64, far: f64,
        object_x: *mut f64, object_y: *mut f64, object_z: *mut f64, object_w: *mut f64,
    ) -> i32 {
        let map = |modelview: &_, projection: &_, viewport| {
            glu::unproject4(dvec4(x, y, z, w), modelview, projection, viewport, [near, far]).map(Into::into)
        };
        // SAFETY: the program's promise.
        unsafe { map_point((modelview, projection, viewport), [object_x, object_y, object_z, object_w], map) }
    }
}
