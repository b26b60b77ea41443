//! Shapes made from formulas.

use super::*;

/// Indexed triangles, anticlockwise from outside.
#[derive(Default)]
pub struct Mesh {
    pub positions: Vec<Vec3>,
    pub normals: Vec<Vec3>,
    pub uvs: Vec<Vec2>,
    pub indices: Vec<u32>,
}

impl Mesh {
    /// Samples `point` over the unit square, which is also the texture.
    pub fn surface(columns: u32, rows: u32, point: impl Fn(Vec2) -> Vec3) -> Self {
        let (mut mesh, cells) = (Self::default(), uvec2(columns, rows).as_vec2());
        let step = (0.5 / cells).min(Vec2::splat(0.002));
        for (row, column) in (0..=rows).flat_map(|row| (0..=columns).map(move |column| (row, column))) {
            let uv = uvec2(column, row).as_vec2() / cells;
            // A pole has no tangent along u, so its normal is taken from just beside it.
            let near = uv.with_y(uv.y.clamp(step.y, 1.0 - step.y));
            let tangent = |axis: Vec2| point(near + axis * step) - point(near - axis * step);
            mesh.positions.push(point(uv));
            mesh.normals.push(tangent(Vec2::X).cross(tangent(Vec2::Y)).normalize_or(Vec3::Y));
            mesh.uvs.push(uv);
            if row < rows && column < columns {
                let (below, above) = (row * (columns + 1) + column, (row + 1) * (columns + 1) + column);
                // Both triangles end on one vertex, so that flat shading gives them one colour.
                mesh.indices.extend([below, below + 1, above + 1, above, below, above + 1]);
            }
        }
        mesh
    }

    pub fn sphere(slices: u32) -> Self {
        Self::surface(slices, slices / 2, direction)
    }

    /// A ring about the z axis that just fits the unit sphere.
    pub fn torus(thickness: f32) -> Self {
        Self::surface(56, 24, |uv| {
            let (around, tube) = (Vec2::from_angle(uv.x * TAU), Vec2::from_angle(uv.y * TAU) * thickness);
            (around * (1.0 - thickness + tube.x)).extend(tube.y)
        })
    }

    /// A trefoil that fits the unit sphere.
    pub fn knot(segments: u32, sides: u32) -> Self {
        let spine = |t: f32| {
            (Vec2::from_angle(2.0 * t + PI / 2.0) * (0.55 + 0.24 * (3.0 * t).cos())).extend(0.28 * (3.0 * t).sin())
        };
        Self::surface(segments, sides, |uv| {
            let (t, tube) = (uv.x * TAU, Vec2::from_angle(uv.y * TAU) * 0.2);
            let forward = (spine(t + 0.02) - spine(t - 0.02)).normalize();
            let outward = forward.cross(Vec3::Z).normalize();
            spine(t) + outward * tube.x + outward.cross(forward) * tube.y
        })
    }

    /// A closed vase that stands from -1 to 1 on the y axis.
    pub fn vase() -> Self {
        Self::surface(64, 64, |uv| {
            let ball = direction(uv);
            let radius = 0.58 - 0.29 * (ball.y * 3.3 - 0.45).sin();
            (ball.with_y(0.0) * radius / ball.xz().length().max(1e-3).powf(0.8)).with_y(ball.y)
        })
    }

    /// The rotations that turn the face towards +z into each face of a cube: +x, -x, +y, -y, +z and -z.
    pub fn cube_faces() -> [Quat; 6] {
        let (pitch, yaw) = (Quat::from_rotation_x, Quat::from_rotation_y);
        [yaw(PI / 2.0), yaw(-PI / 2.0), pitch(-PI / 2.0), pitch(PI / 2.0), Quat::IDENTITY, yaw(PI)]
    }

    /// The cube from -1 to 1.
    pub fn cube() -> Self {
        Self::cube_faces()
            .map(|turn| Self::surface(4, 4, |uv| turn * (uv * 2.0 - 1.0).extend(1.0)))
            .into_iter()
            .collect()
    }

    pub fn arrays(&self) -> Arrays<'_> {
        Arrays::new(&self.positions[..]).normals(&self.normals[..]).tex_coords(0, &self.uvs[..])
    }

    pub fn draw(&self, gl: &mut Context) {
        gl.draw_elements(Primitive::Triangles, &self.arrays(), &self.indices[..]);
    }

    /// Draws it scaled by `size` and moved to `center`.
    pub fn place(&self, gl: &mut Context, center: impl Into<Vec3>, size: impl Into<Vec3>) {
        gl.with_matrix(|gl| {
            gl.translate(center);
            gl.scale(size);
            self.draw(gl);
        });
    }
}

impl FromIterator<Mesh> for Mesh {
    fn from_iter<T: IntoIterator<Item = Self>>(parts: T) -> Self {
        parts.into_iter().fold(Self::default(), |mut whole, part| {
            whole.indices.extend(part.indices.iter().map(|index| index + whole.positions.len() as u32));
            whole.positions.extend(part.positions);
            whole.normals.extend(part.normals);
            whole.uvs.extend(part.uvs);
            whole
        })
    }
}

/// The point of the unit sphere at `uv` on a map of the world, whose middle faces +z.
pub fn direction(uv: Vec2) -> Vec3 {
    let (longitude, latitude) = (Vec2::from_angle((uv.x - 0.5) * TAU), Vec2::from_angle((uv.y - 0.5) * PI));
    vec3(latitude.x * longitude.y, latitude.y, latitude.x * longitude.x)
}

/// The inverse of [`direction`], for a vector of any length.
pub fn latitude_longitude(vector: Vec3) -> Vec2 {
    vec2(vector.x.atan2(vector.z) / TAU, vector.y.atan2(vector.xz().length()) / PI) + 0.5
}

/// The square from -1 to 1 that faces +z, with texture coordinates from `low` to `high` on the first two units.
pub fn square(gl: &mut Context, low: f32, high: f32) {
    gl.draw(Primitive::Quads, |quad| {
        for corner in [Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y] {
            let uv = low + corner * (high - low);
            quad.normal(Vec3::Z).tex_coord(uv).multi_tex_coord(1, uv).vertex(corner * 2.0 - 1.0);
        }
    });
}
