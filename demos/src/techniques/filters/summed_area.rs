//! Crow's summed-area table: the mean of any upright rectangle from its four corners.

use super::Texels;
use gl_compat::glam::{DVec2, DVec3, Vec2, Vec3, dvec2, ivec2};

/// In doubles, because a small rectangle is the difference of large sums.
pub struct SummedArea {
    size: DVec2,
    /// The entry at `[y][x]` sums the texels before column x and row y.
    sums: Vec<Vec<DVec3>>,
}

impl SummedArea {
    pub fn new(texels: &Texels) -> Self {
        let (width, height) = (texels.size().x as usize, texels.size().y as usize);
        let mut sums = vec![vec![DVec3::ZERO; width + 1]; height + 1];
        for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
            let texel = texels.at(ivec2(x as i32, y as i32)).as_dvec3();
            sums[y + 1][x + 1] = texel + sums[y][x + 1] + sums[y + 1][x] - sums[y][x];
        }
        Self { size: texels.size().as_dvec2(), sums }
    }

    /// The integral from the origin to `corner`, which may lie in any repeat of the texture.
    pub fn sum_to(&self, corner: DVec2) -> DVec3 {
        let repeats = (corner / self.size).floor();
        let rest = corner - repeats * self.size;
        self.within(rest)
            + self.within(rest.with_x(self.size.x)) * repeats.x
            + self.within(rest.with_y(self.size.y)) * repeats.y
            + self.within(self.size) * repeats.x * repeats.y
    }

    /// Interpolating the table is exact for texels that are flat squares.
    fn within(&self, corner: DVec2) -> DVec3 {
        let cell = corner.min(self.size - 1.0).as_uvec2();
        let (x, y, share) = (cell.x as usize, cell.y as usize, corner - cell.as_dvec2());
        let row = |sums: &[DVec3]| sums[x].lerp(sums[x + 1], share.x);
        row(&self.sums[y]).lerp(row(&self.sums[y + 1]), share.y)
    }

    /// A rectangle of one texel gives bilinear filtering, so none is taken smaller.
    pub fn mean(&self, center: Vec2, extents: Vec2) -> Vec3 {
        let extents = extents.max(Vec2::ONE).as_dvec2();
        let corner = |x, y| self.sum_to(center.as_dvec2() + extents * dvec2(x, y));
        let sum = corner(0.5, 0.5) - corner(-0.5, 0.5) - corner(0.5, -0.5) + corner(-0.5, -0.5);
        (sum / extents.element_product()).as_vec3()
    }
}
