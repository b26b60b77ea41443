//! What one pixel covers of a texture.

use crate::kit::{Camera, Mat3, UVec2, Vec2, Vec3Swizzles, Vec4Swizzles};

/// A parallelogram in texels: its centre, and how far a step of one pixel moves along each axis of the screen.
#[derive(Clone, Copy, Debug)]
pub struct Footprint {
    pub center: Vec2,
    pub along_x: Vec2,
    pub along_y: Vec2,
}

impl Footprint {
    pub fn at(self, pixels: Vec2) -> Vec2 {
        self.center + self.along_x * pixels.x + self.along_y * pixels.y
    }

    /// The longer side, then the shorter.
    pub fn sides(self) -> [Vec2; 2] {
        let Self { along_x, along_y, .. } = self;
        if along_x.length_squared() > along_y.length_squared() { [along_x, along_y] } else { [along_y, along_x] }
    }

    pub fn area(self) -> f32 {
        self.along_x.perp_dot(self.along_y).abs()
    }

    pub fn level_by_length(self) -> f32 {
        self.sides()[0].length().log2()
    }

    pub fn level_by_area(self) -> f32 {
        self.area().log2() / 2.0
    }

    /// The sides of the upright rectangle that spreads as far along u and along v.
    pub fn extents(self) -> Vec2 {
        (self.along_x * self.along_x + self.along_y * self.along_y).map(f32::sqrt)
    }
}

/// The plane y = 0 as a camera sees it, textured with u along x and v along z.
pub struct Floor {
    /// From normalised device coordinates to (x, z, 1) / w.
    homography: Mat3,
    pixel: Vec2,
}

impl Floor {
    /// How far the floor reaches from the origin.
    pub const REACH: f32 = 60.0;
    pub const TEXELS_PER_UNIT: f32 = 64.0;

    pub fn new(camera: &Camera, size: UVec2) -> Self {
        let matrix = camera.matrix();
        let to_screen = Mat3::from_cols(matrix.x_axis.xyw(), matrix.z_axis.xyw(), matrix.w_axis.xyw());
        Self { homography: to_screen.inverse(), pixel: 2.0 / size.as_vec2() }
    }

    /// `screen` runs from 0 to 1 across the picture.
    pub fn footprint(&self, screen: Vec2) -> Option<Footprint> {
        let projected = self.homography * (screen * 2.0 - 1.0).extend(1.0);
        let point = projected.xy() / projected.z;
        // The quotient rule.
        let slope = |axis| {
            let change = self.homography.col(axis) * self.pixel[axis];
            (change.xy() - point * change.z) / projected.z * Self::TEXELS_PER_UNIT
        };
        let is_seen = projected.z > 0.0 && point.abs().max_element() < Self::REACH;
        is_seen.then(|| Footprint { center: point * Self::TEXELS_PER_UNIT, along_x: slope(0), along_y: slope(1) })
    }
}
