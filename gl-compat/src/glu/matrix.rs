//! Viewing matrices, and the way between object and window coordinates.
//!
//! A viewport is a [`Rect`](crate::Rect) or `[x, y, width, height]`.

use glam::{DMat3, DMat4, DVec2, DVec3, DVec4, dvec2, dvec3, dvec4};

/// A perspective projection with a vertical field of view in degrees; `None` if the frustum has no volume.
#[doc(alias = "gluPerspective")]
pub fn perspective(fov_y: f64, aspect: f64, near: f64, far: f64) -> Option<DMat4> {
    let (sin, cos) = (fov_y / 2.0).to_radians().sin_cos();
    let (focal_length, depth) = (cos / sin, far - near);
    (sin != 0.0 && aspect != 0.0 && depth != 0.0).then(|| {
        DMat4::from_cols(
            DVec4::ZERO.with_x(focal_length / aspect),
            DVec4::ZERO.with_y(focal_length),
            dvec4(0.0, 0.0, -(far + near) / depth, -1.0),
            DVec4::ZERO.with_z(-2.0 * near * far / depth),
        )
    })
}

/// The view from `eye` towards `center`, turned so that `up` points upwards.
#[doc(alias = "gluLookAt")]
pub fn look_at(eye: DVec3, center: DVec3, up: DVec3) -> DMat4 {
    let forward = (center - eye).normalize_or_zero();
    let right = forward.cross(up).normalize_or_zero();
    let rotation = DMat3::from_cols(right, right.cross(forward), -forward).transpose();
    DMat4::from_mat3(rotation) * DMat4::from_translation(-eye)
}

/// A parallel projection with depths from -1 to 1; `None` if the rectangle has no area.
#[doc(alias = "gluOrtho2D")]
pub fn ortho_2d(left: f64, right: f64, bottom: f64, top: f64) -> Option<DMat4> {
    let size = dvec2(right - left, top - bottom);
    let shift = -dvec2(right + left, top + bottom) / size;
    (size.x != 0.0 && size.y != 0.0)
        .then(|| DMat4::from_translation(shift.extend(0.0)) * DMat4::from_scale((2.0 / size).extend(-1.0)))
}

/// The matrix that makes a rectangle around `center`, in window coordinates, fill the viewport; `None` if the
/// rectangle has no area. It goes before the projection.
#[doc(alias = "gluPickMatrix")]
pub fn pick_matrix(center: DVec2, size: DVec2, viewport: impl Into<[i32; 4]>) -> Option<DMat4> {
    let (origin, full_size) = corner_and_size(viewport);
    let shift = (full_size - 2.0 * (center - origin)) / size;
    (size.x > 0.0 && size.y > 0.0)
        .then(|| DMat4::from_translation(shift.extend(0.0)) * DMat4::from_scale((full_size / size).extend(1.0)))
}

/// The window coordinates of a point; `None` if it lies in the plane of the eye.
#[doc(alias = "gluProject")]
pub fn project(object: DVec3, modelview: &DMat4, projection: &DMat4, viewport: impl Into<[i32; 4]>) -> Option<DVec3> {
    let (origin, size) = corner_and_size(viewport);
    let clip = *projection * (*modelview * object.extend(1.0));
    (clip.w != 0.0).then(|| (clip.truncate() / clip.w * 0.5 + 0.5) * size.extend(1.0) + origin.extend(0.0))
}

/// The point at some window coordinates; `None` if the matrices have no inverse or the point is at infinity.
#[doc(alias = "gluUnProject")]
pub fn unproject(window: DVec3, modelview: &DMat4, projection: &DMat4, viewport: impl Into<[i32; 4]>) -> Option<DVec3> {
    let object = unproject4(window.extend(1.0), modelview, projection, viewport, [0.0, 1.0])?;
    Some(object.truncate() / object.w)
}

/// As [`unproject`], for any depth range and with the clip coordinate `w` in `window.w`. The result is homogeneous.
#[doc(alias = "gluUnProject4")]
pub fn unproject4(
    window: DVec4,
    modelview: &DMat4,
    projection: &DMat4,
    viewport: impl Into<[i32; 4]>,
    [near, far]: [f64; 2],
) -> Option<DVec4> {
    let to_clip = *projection * *modelview;
    if to_clip.determinant() == 0.0 {
        return None;
    }
    let (origin, size) = corner_and_size(viewport);
    let device = (window.truncate() - origin.extend(near)) / dvec3(size.x, size.y, far - near) * 2.0 - 1.0;
    Some(to_clip.inverse() * device.extend(window.w)).filter(|object| object.w != 0.0)
}

fn corner_and_size(viewport: impl Into<[i32; 4]>) -> (DVec2, DVec2) {
    let [x, y, width, height] = viewport.into().map(f64::from);
    (dvec2(x, y), dvec2(width, height))
}
