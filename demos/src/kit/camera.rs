//! Points of view, and how the mouse moves them.

use super::*;
use gl_compat::glam::camera::rh::{proj::opengl, view};

/// How far the user has moved from a demo's own point of view.
#[derive(Clone, Copy, Default)]
pub struct Orbit {
    yaw: f32,
    pitch: f32,
    closeness: f32,
}

impl Orbit {
    pub fn turn(&mut self, pixels: Vec2) {
        self.yaw -= pixels.x * 0.008;
        self.pitch = (self.pitch - pixels.y * 0.008).clamp(-1.5, 1.5);
    }

    pub fn approach(&mut self, steps: f32) {
        self.closeness = (self.closeness + steps * 0.08).clamp(-1.0, 0.6);
    }

    /// Where an eye at `offset` from its target ends up. It stops short of the poles, where "up" has no meaning.
    pub fn apply(self, offset: Vec3) -> Vec3 {
        let pitch = (offset.normalize().y.asin() + self.pitch).clamp(-1.5, 1.5);
        let yaw = offset.x.atan2(offset.z) + self.yaw;
        Quat::from_rotation_y(yaw) * vec3(0.0, pitch.sin(), pitch.cos()) * offset.length() / self.closeness.exp()
    }
}

/// An eye, a light or a projector.
#[derive(Clone, Copy, PartialEq)]
pub struct Camera {
    pub view: Mat4,
    pub projection: Mat4,
}

impl Camera {
    /// Sees `degrees` from bottom to top.
    pub fn perspective(eye: Vec3, target: Vec3, degrees: f32, aspect: f32) -> Self {
        let distance = eye.distance(target);
        let projection = opengl::perspective(degrees.to_radians(), aspect, distance * 0.1, distance * 40.0);
        Self { view: view::look_at_mat4(eye, target, Vec3::Y), projection }
    }

    /// Sees just the cube that reaches `radius` from `target`.
    pub fn orthographic(eye: Vec3, target: Vec3, radius: f32) -> Self {
        let distance = eye.distance(target);
        let projection = opengl::orthographic(-radius, radius, -radius, radius, distance - radius, distance + radius);
        Self { view: view::look_at_mat4(eye, target, Vec3::Y), projection }
    }

    pub fn eye(&self) -> Vec3 {
        self.view.inverse().w_axis.xyz()
    }

    /// From the world to clip coordinates.
    pub fn matrix(&self) -> Mat4 {
        self.projection * self.view
    }

    /// From the world to the texture coordinates and depth of this camera's picture.
    pub fn texture_matrix(&self) -> Mat4 {
        Mat4::from_translation(Vec3::splat(0.5)) * Mat4::from_scale(Vec3::splat(0.5)) * self.matrix()
    }

    pub fn load(&self, gl: &mut Context) {
        gl.matrix_mode(MatrixMode::Projection);
        gl.load_matrix(self.projection);
        gl.matrix_mode(MatrixMode::Modelview);
        gl.load_matrix(self.view);
    }
}
