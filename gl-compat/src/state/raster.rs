//! Points, lines, polygons (table 6.13) and the raster position (table 6.5).

use crate::limits::TEXTURE_UNITS;
use crate::{Face, PolygonMode, SpriteOrigin, Winding};
use glam::{Vec3, Vec4};

#[derive(Clone, Copy, PartialEq)]
pub struct Point {
    pub size: f32,
    pub size_min: f32,
    pub size_max: f32,
    pub fade_threshold: f32,
    pub attenuation: Vec3,
    pub sprite_origin: SpriteOrigin,
    /// A bit for each texture unit.
    pub coord_replace: u8,
}

impl Default for Point {
    fn default() -> Self {
        Self {
            size: 1.0,
            size_min: 0.0,
            // The context sets this to the driver's limit.
            size_max: 1.0,
            fade_threshold: 1.0,
            attenuation: Vec3::X,
            sprite_origin: SpriteOrigin::UpperLeft,
            coord_replace: 0,
        }
    }
}

impl Point {
    pub fn is_attenuated(&self) -> bool {
        self.attenuation != Vec3::X
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Line {
    pub width: f32,
    pub stipple_pattern: u16,
    pub stipple_repeat: u32,
}

impl Default for Line {
    fn default() -> Self {
        Self { width: 1.0, stipple_pattern: u16::MAX, stipple_repeat: 1 }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Polygon {
    pub cull_face: Face,
    pub front_face: Winding,
    /// Front and back.
    pub modes: [PolygonMode; 2],
    pub offset_factor: f32,
    pub offset_units: f32,
}

impl Default for Polygon {
    fn default() -> Self {
        Self {
            cull_face: Face::Back,
            front_face: Winding::CounterClockwise,
            modes: [PolygonMode::Fill; 2],
            offset_factor: 0.0,
            offset_units: 0.0,
        }
    }
}

/// Rows from the bottom, each with its leftmost pixel in the highest bit.
#[derive(Clone, Copy, PartialEq)]
pub struct PolygonStipple(pub [u32; 32]);

impl Default for PolygonStipple {
    fn default() -> Self {
        Self([u32::MAX; 32])
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct RasterPosition {
    /// Window coordinates and the clip-space `w`.
    pub window: Vec4,
    pub valid: bool,
    pub distance: f32,
    /// What fog goes by. As for geometry, it takes the distance from the eye as `|z|`.
    pub fog_coord: f32,
    pub color: Vec4,
    pub secondary_color: Vec4,
    pub tex_coords: [Vec4; TEXTURE_UNITS],
}

impl Default for RasterPosition {
    fn default() -> Self {
        Self {
            window: Vec4::W,
            valid: true,
            distance: 0.0,
            fog_coord: 0.0,
            color: Vec4::ONE,
            secondary_color: Vec4::W,
            tex_coords: [Vec4::W; TEXTURE_UNITS],
        }
    }
}

impl Line {
    /// The pixels after which the stipple pattern starts again.
    pub fn stipple_period(&self) -> u32 {
        u16::BITS * self.stipple_repeat
    }
}
