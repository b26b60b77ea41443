//! Bier and Sloan's two-pass mapping: the picture goes onto a simple surface, and from there onto the object.

use crate::kit::{TAU, Vec2, Vec3, Vec3Swizzles, latitude_longitude, vec2};

/// How far each surface is from the origin. The object must fit inside.
pub const REACH: f32 = 1.15;

/// The intermediate surface.
#[derive(Clone, Copy, Debug)]
pub enum Surface {
    /// One before the object and one behind it.
    Plane,
    /// About the y axis, and endless.
    Cylinder,
    Sphere,
    Box,
}

/// The line that joins a point of the object to the intermediate surface.
#[derive(Clone, Copy, Debug)]
pub enum ObjectMapping {
    ReflectedRay,
    ObjectNormal,
    Centroid,
    SurfaceNormal,
}

impl Surface {
    /// The first pass: the texture coordinates of a point on the surface.
    pub fn uv(self, point: Vec3) -> Vec2 {
        let flat = |across: Vec2| across / (2.0 * REACH) + 0.5;
        match self {
            Self::Plane => flat(point.xy()),
            Self::Cylinder => vec2(point.x.atan2(point.z) / TAU * 2.0, flat(point.xy()).y),
            Self::Sphere => latitude_longitude(point) * vec2(2.0, 1.0),
            Self::Box => flat([point.zy(), point.xz(), point.xy()][point.abs().max_position()]),
        }
    }

    /// Where a ray from inside leaves. One that would never leave ends far away.
    pub fn hit(self, origin: Vec3, ray: Vec3) -> Vec3 {
        let to_walls = (REACH - origin * ray.signum()) / ray.abs();
        let to_round = |origin: Vec3, ray: Vec3| {
            let (a, half_b) = (ray.length_squared(), origin.dot(ray));
            ((half_b * half_b - a * (origin.length_squared() - REACH * REACH)).sqrt() - half_b) / a
        };
        let distance = match self {
            Self::Plane => to_walls.z,
            Self::Cylinder => to_round(origin.with_y(0.0), ray.with_y(0.0)),
            Self::Sphere => to_round(origin, ray),
            Self::Box => to_walls.min_element(),
        };
        origin + ray * distance.min(50.0)
    }

    /// The surface's normal at the part of it nearest to `point`.
    fn normal_through(self, point: Vec3) -> Vec3 {
        match self {
            Self::Plane => Vec3::Z * point.z.signum(),
            Self::Cylinder => point.with_y(0.0).normalize_or(Vec3::Z),
            Self::Sphere => point.normalize_or(Vec3::Z),
            Self::Box => Vec3::AXES[point.abs().max_position()] * point.signum(),
        }
    }
}

impl ObjectMapping {
    /// The second pass: the point of `surface` that colours the object at `point`.
    pub fn onto(self, surface: Surface, point: Vec3, normal: Vec3, eye: Vec3) -> Vec3 {
        let ray = match self {
            Self::ReflectedRay => (point - eye).normalize().reflect(normal),
            Self::ObjectNormal => normal,
            Self::Centroid => point.normalize_or(normal),
            Self::SurfaceNormal => surface.normal_through(point),
        };
        surface.hit(point, ray)
    }
}
