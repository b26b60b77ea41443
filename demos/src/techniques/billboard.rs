//! Turning a flat picture towards the eye.

use crate::kit::{Camera, Mat3, Mat4, Vec3};

#[derive(Clone, Copy, Debug)]
pub enum Alignment {
    /// Parallel to the screen and upright on it, like text.
    Screen,
    /// Facing the eye, and as near to upright in the world as that allows.
    World,
    /// Upright in the world, and as near to facing the eye as that allows.
    Axis,
}

impl Alignment {
    /// Places a picture that lies in the xy plane at `position`.
    pub fn matrix(self, camera: &Camera, position: Vec3) -> Mat4 {
        let facing = |to_eye: Vec3| {
            let front = to_eye.normalize_or(Vec3::Z);
            let right = Vec3::Y.cross(front).normalize_or(Vec3::X);
            Mat3::from_cols(right, front.cross(right), front)
        };
        let rotation = match self {
            Self::Screen => Mat3::from_mat4(camera.view).transpose(),
            Self::World => facing(camera.eye() - position),
            Self::Axis => facing((camera.eye() - position).with_y(0.0)),
        };
        Mat4::from_translation(position) * Mat4::from_mat3(rotation)
    }
}
