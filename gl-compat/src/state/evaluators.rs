//! Bézier curves and surfaces (section 5.1).

use crate::error::require;
use crate::limits::EVAL_ORDER;
use crate::{Error, MapTarget, Result};
use glam::{Vec3, Vec4};

/// A surface, or with an order of 1 in `v` a curve.
#[derive(Clone)]
pub struct Map {
    pub orders: [usize; 2],
    pub domains: [[f32; 2]; 2],
    /// `v` varies fastest. Missing components are those of (0, 0, 0, 1).
    pub points: Vec<Vec4>,
}

impl Map {
    pub fn check(orders: [usize; 2], domains: [[f32; 2]; 2]) -> Result {
        let in_range = orders.iter().all(|order| (1..=EVAL_ORDER).contains(order));
        require(in_range, Error::InvalidValue("a map's order is from 1 to GL_MAX_EVAL_ORDER"))?;
        require(domains.iter().all(|[start, end]| start != end), Error::InvalidValue("a map's domain is empty"))
    }

    fn constant(value: Vec4) -> Self {
        Self { orders: [1, 1], domains: [[0.0, 1.0]; 2], points: vec![value] }
    }

    /// The value and its derivatives along `u` and `v`.
    fn evaluate_with_slopes(&self, at: [f32; 2]) -> [Vec4; 3] {
        // Clearing room for the highest order would take longer than evaluating a usual one.
        match self.orders[0].max(self.orders[1]) {
            ..=4 => self.evaluate_within::<4>(at),
            5..=8 => self.evaluate_within::<8>(at),
            _ => self.evaluate_within::<EVAL_ORDER>(at),
        }
    }

    /// For orders up to `N`.
    fn evaluate_within<const N: usize>(&self, at: [f32; 2]) -> [Vec4; 3] {
        let [u, v] = [0, 1].map(|axis| {
            let [start, end] = self.domains[axis];
            (at[axis] - start) / (end - start)
        });
        let (mut values, mut slopes) = ([Vec4::ZERO; N], [Vec4::ZERO; N]);
        for (index, row) in self.points.chunks_exact(self.orders[1]).enumerate() {
            [values[index], slopes[index]] = bezier::<N>(row, v);
        }
        let [value, along_u] = bezier::<N>(&values[..self.orders[0]], u);
        [value, along_u, bezier::<N>(&slopes[..self.orders[0]], u)[0]]
    }

    pub fn evaluate(&self, at: [f32; 2]) -> Vec4 {
        self.evaluate_with_slopes(at)[0]
    }

    /// The point of a surface, and its normal for `GL_AUTO_NORMAL`.
    pub fn evaluate_with_normal(&self, at: [f32; 2]) -> (Vec4, Vec3) {
        let [point, along_u, along_v] = self.evaluate_with_slopes(at);
        // The quotient rule, less its positive denominator.
        let projected = |slope: Vec4| slope.truncate() * point.w - point.truncate() * slope.w;
        (point, projected(along_u).cross(projected(along_v)).normalize_or_zero())
    }
}

/// The curve's value and derivative at `t`, by de Casteljau's steps.
#[inline(always)]
fn bezier<const N: usize>(points: &[Vec4], t: f32) -> [Vec4; 2] {
    let mut row: [Vec4; N] = std::array::from_fn(|index| points.get(index).copied().unwrap_or_default());
    let mut slope = Vec4::ZERO;
    for remaining in (1..points.len()).rev() {
        slope = (row[1] - row[0]) * (points.len() - 1) as f32;
        for index in 0..remaining {
            // Equal neighbours, such as a `w` of 1, must come through exactly.
            let mixed = row[index] * (1.0 - t) + row[index + 1] * t;
            row[index] = Vec4::select(row[index].cmpeq(row[index + 1]), row[index], mixed);
        }
    }
    [row[0], slope]
}

/// The curves, then the surfaces, each by [`MapTarget`].
pub struct Maps(pub [[Map; 9]; 2]);

impl Default for Maps {
    fn default() -> Self {
        let initial = |index: usize| match index {
            _ if index == MapTarget::Color4 as usize => Vec4::ONE,
            _ if index == MapTarget::Index as usize => Vec4::new(1.0, 0.0, 0.0, 1.0),
            _ if index == MapTarget::Normal as usize => Vec4::new(0.0, 0.0, 1.0, 1.0),
            _ => Vec4::W,
        };
        Self(std::array::from_fn(|_| std::array::from_fn(|index| Map::constant(initial(index)))))
    }
}

/// One axis of an evaluator grid.
#[derive(Clone, Copy, PartialEq)]
pub struct GridAxis {
    pub segments: u32,
    pub domain: [f32; 2],
}

impl Default for GridAxis {
    fn default() -> Self {
        Self { segments: 1, domain: [0.0, 1.0] }
    }
}

impl GridAxis {
    /// The parameter at grid point `index`: exactly the domain's end at the last one.
    pub fn at(&self, index: i32) -> f32 {
        let [start, end] = self.domain;
        if index as u32 == self.segments { end } else { start + index as f32 * ((end - start) / self.segments as f32) }
    }
}

/// From table 6.28.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Grids {
    pub curve: GridAxis,
    pub surface: [GridAxis; 2],
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_parabola_has_its_value_and_slope() {
        let [value, slope] = bezier::<3>(&[Vec4::ZERO, Vec4::ZERO, Vec4::X], 0.25);
        assert_eq!((value.x, slope.x), (0.0625, 0.5));
    }

    #[test]
    fn a_flat_patch_faces_up() {
        let points = vec![Vec4::W, Vec4::Y + Vec4::W, Vec4::X + Vec4::W, Vec4::new(1.0, 1.0, 0.0, 1.0)];
        let map = Map { orders: [2, 2], domains: [[0.0, 2.0]; 2], points };
        assert_eq!(map.evaluate_with_normal([1.0, 0.5]), (Vec4::new(0.5, 0.25, 0.0, 1.0), Vec3::Z));
    }
}
