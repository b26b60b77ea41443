//! A model whose every triangle has texels of its own, and painting on them.

use crate::kit::*;

const CHART: u32 = 192;
/// Texels around each chart, so that filtering never reaches its neighbour.
const GUTTER: f32 = 6.0;
pub const SIZE: UVec2 = uvec2(3 * CHART, 2 * CHART);

/// Odd, so that multiplying by it permutes the 24-bit numbers; it gives neighbours unlike colours.
const SCRAMBLE: u32 = 0x3779b1;
const UNSCRAMBLE: u32 = 0x8b2f51;

/// The colour of a triangle in the item buffer. None is black.
pub fn item_color(triangle: usize) -> [u8; 3] {
    let [_, color @ ..] = (triangle as u32 + 1).wrapping_mul(SCRAMBLE).to_be_bytes();
    color
}

pub fn item_of([red, green, blue]: [u8; 3]) -> Option<usize> {
    (u32::from_be_bytes([0, red, green, blue]).wrapping_mul(UNSCRAMBLE) as usize & 0xff_ffff).checked_sub(1)
}

/// Where a point of the unit sphere goes on the model.
pub fn egg(ball: Vec3) -> Vec3 {
    ball * Vec3::splat(0.88 - 0.12 * ball.y).with_y(1.12)
}

pub struct Atlas {
    pub mesh: Mesh,
    pub picture: RgbaImage,
}

impl Default for Atlas {
    /// A blank egg, cut like a cube into six charts.
    fn default() -> Self {
        let chart = |(index, turn): (u32, Quat)| {
            let mut face = Mesh::surface(16, 16, |uv| egg(turn * (uv * 2.0 - 1.0).extend(1.0).normalize()));
            let corner = (uvec2(index % 3, index / 3) * CHART).as_vec2() + GUTTER;
            face.uvs.iter_mut().for_each(|uv| *uv = (corner + *uv * (CHART as f32 - 2.0 * GUTTER)) / SIZE.as_vec2());
            face
        };
        let picture = pictures::paint(SIZE.x, SIZE.y, |uv| {
            let from_middle = ((uv * vec2(3.0, 2.0)).fract() - 0.5).abs().max_element() * CHART as f32;
            rgb(if from_middle < CHART as f32 / 2.0 - GUTTER / 2.0 { 0xf7efe0 } else { 0x171c2b })
        });
        Self { mesh: (0..).zip(Mesh::cube_faces()).map(chart).collect(), picture }
    }
}

impl Atlas {
    fn corners<T: Copy>(&self, triangle: usize, values: &[T]) -> [T; 3] {
        std::array::from_fn(|corner| values[self.mesh.indices[triangle * 3 + corner] as usize])
    }

    /// The point of a triangle's plane that `camera` shows at `screen`, in normalised device coordinates.
    pub fn point_under(&self, triangle: usize, camera: &Camera, screen: Vec2) -> Vec3 {
        let [a, b, c] = self.corners(triangle, &self.mesh.positions);
        let (eye, normal) = (camera.eye(), (b - a).cross(c - a));
        let ray = camera.matrix().inverse().project_point3(screen.extend(0.0)) - eye;
        eye + ray * (a - eye).dot(normal) / ray.dot(normal)
    }

    /// Colours those texels of a triangle that lie within `radius` of `center` on the model. Measuring there, and not
    /// in the atlas, keeps the dab round across seams.
    pub fn dab(&mut self, triangle: usize, center: Vec3, radius: f32, color: Vec3) {
        let texels = self.corners(triangle, &self.mesh.uvs).map(|uv| uv * SIZE.as_vec2());
        let [a, b, c] = self.corners(triangle, &self.mesh.positions);
        let to_weights = Mat3::from_cols(texels[0].extend(1.0), texels[1].extend(1.0), texels[2].extend(1.0)).inverse();
        let to_model = Mat3::from_cols(a, b, c) * to_weights;
        // A little beyond the triangle, for the filter's sake at the edge of a chart.
        let low = (texels[0].min(texels[1]).min(texels[2]) - 2.0).as_uvec2();
        let high = (texels[0].max(texels[1]).max(texels[2]) + 2.0).as_uvec2();
        for (x, y) in (low.y..high.y).flat_map(|y| (low.x..high.x).map(move |x| (x, y))) {
            let point = to_model * (uvec2(x, y).as_vec2() + 0.5).extend(1.0);
            let cover = smoothstep(radius, radius * 0.7, point.distance(center));
            let texel = &mut self.picture[(x, SIZE.y - 1 - y)];
            *texel = pictures::pixel(texel.0.into_color().xyz().lerp(color, cover));
        }
    }
}
