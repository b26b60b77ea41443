//! Polygons of any shape, cut into triangles.
//!
//! The sweep is tess2's. This module guards its input, and recovers what it does not report: the weights of new
//! vertices (`combine`) and the outline (`outline`).

mod combine;
mod outline;

use crate::error::require;
use crate::{Error, Result};
use glam::DVec3;
use std::panic::{AssertUnwindSafe, catch_unwind};
use tess2_rust::{ElementType, Tessellator};

/// Which points are inside a polygon, by the number of times that its contours wind around them anticlockwise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum WindingRule {
    /// An odd number.
    #[default]
    Odd,
    /// Any but zero.
    NonZero,
    /// Above zero.
    Positive,
    /// Below zero.
    Negative,
    /// Two or more, in either direction.
    AbsGeqTwo,
}

/// A flat polygon, which may be concave, have holes and cross itself.
///
/// ```
/// use gl_compat::glu::Polygon;
///
/// let frame = Polygon::new()
///     .contour([[0.0, 0.0, 0.0], [3.0, 0.0, 0.0], [3.0, 3.0, 0.0], [0.0, 3.0, 0.0]])
///     .contour([[1.0, 1.0, 0.0], [2.0, 1.0, 0.0], [2.0, 2.0, 0.0], [1.0, 2.0, 0.0]])
///     .tessellate()?;
/// assert_eq!(frame.triangles().len(), 8);
/// assert_eq!(frame.outlines().len(), 2);
/// # Ok::<(), gl_compat::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[doc(alias = "GLUtesselator", alias = "gluNewTess", alias = "gluTessBeginPolygon")]
pub struct Polygon {
    positions: Vec<DVec3>,
    /// Where each contour lies in `positions`.
    contours: Vec<std::ops::Range<usize>>,
    rule: WindingRule,
    normal: DVec3,
}

/// The triangles that fill a [`Polygon`].
#[derive(Clone, Debug, PartialEq)]
pub struct Tessellation {
    positions: Vec<DVec3>,
    combined: Vec<Combined>,
    triangles: Vec<Triangle>,
}

/// A triangle of a [`Tessellation`], anticlockwise around the polygon's normal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Triangle {
    /// Indices into [`Tessellation::positions`].
    pub vertices: [usize; 3],
    /// For each vertex, whether the edge that starts there is on the polygon's boundary: its edge flag.
    pub boundary: [bool; 3],
}

/// A vertex made where edges cross or vertices coincide. Blend its attributes from those of its sources.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[doc(alias = "GLU_TESS_COMBINE")]
pub struct Combined {
    /// Indices of vertices of the contours. Spare places repeat the first and weigh nothing.
    pub sources: [usize; 4],
    /// The share of each source. The shares add up to 1.
    pub weights: [f32; 4],
    /// Whether edges cross here. If not, the sources all lie at this vertex, and any of them can stand for it.
    pub is_crossing: bool,
}

impl Polygon {
    /// A polygon with no contours and the odd winding rule.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a closed contour. Vertices are numbered from 0 in the order given, across all contours.
    #[doc(alias = "gluTessBeginContour", alias = "gluTessVertex", alias = "gluNextContour")]
    pub fn contour(&mut self, vertices: impl IntoIterator<Item = impl Into<DVec3>>) -> &mut Self {
        let start = self.positions.len();
        self.positions.extend(vertices.into_iter().map(Into::into));
        self.contours.push(start..self.positions.len());
        self
    }

    /// Sets the rule that says what is inside.
    #[doc(alias = "gluTessProperty")]
    pub fn winding_rule(&mut self, rule: WindingRule) -> &mut Self {
        self.rule = rule;
        self
    }

    /// Sets the direction from which the polygon is seen. The default, zero, stands for the normal of its plane,
    /// on the side from which its area is positive.
    #[doc(alias = "gluTessNormal")]
    pub fn normal(&mut self, normal: impl Into<DVec3>) -> &mut Self {
        self.normal = normal.into();
        self
    }

    /// Cuts the polygon into triangles. Fails if a coordinate is not finite.
    #[doc(alias = "gluTessEndPolygon")]
    pub fn tessellate(&self) -> Result<Tessellation> {
        let is_finite = self.positions.iter().all(|position| position.is_finite()) && self.normal.is_finite();
        require(is_finite, Error::InvalidValue("a coordinate of the polygon is not finite"))?;
        // The sweep takes only moderate numbers. Scaling by a power of two changes none of its decisions.
        let largest = self.positions.iter().fold(0.0, |largest, position| position.abs().max_element().max(largest));
        let scale = 2f64.powi(-largest.log2().clamp(-1000.0, 1000.0) as i32);
        let points: Vec<_> = self.positions.iter().map(|&position| position * scale).collect();
        let sweep = self.sweep(&points)?;

        let normal = if self.normal == DVec3::ZERO { plane_normal(&points) } else { self.normal };
        let swept: &[[f64; 3]] = sweep.vertices().as_chunks().0;
        let vertices = combine::identify(&points, &self.contours, normal, swept, sweep.vertex_indices());
        let mut positions = self.positions.clone();
        positions.extend(vertices.combined.iter().map(|&(point, _)| point / scale));
        // Backwards is the order in which GLU gives them.
        let triangles = sweep.elements().as_chunks::<3>().0.iter().zip(sweep.edge_flags().as_chunks::<3>().0).rev();
        let triangles = triangles.filter_map(|(corners, flags)| {
            let [a, b, c] = corners.map(|corner| vertices.numbers.get(corner as usize).copied());
            Some(Triangle { vertices: [a?, b?, c?], boundary: flags.map(|flag| flag != 0) })
        });
        let combined = vertices.combined.iter().map(|&(_, combined)| combined).collect();
        Ok(Tessellation { positions, combined, triangles: triangles.collect() })
    }

    fn sweep(&self, points: &[DVec3]) -> Result<Tessellator> {
        let rule = match self.rule {
            WindingRule::Odd => tess2_rust::WindingRule::Odd,
            WindingRule::NonZero => tess2_rust::WindingRule::NonZero,
            WindingRule::Positive => tess2_rust::WindingRule::Positive,
            WindingRule::Negative => tess2_rust::WindingRule::Negative,
            WindingRule::AbsGeqTwo => tess2_rust::WindingRule::AbsGeqTwo,
        };
        let mut sweep = Tessellator::new();
        // Rounding can break the sweep's invariants on nearly degenerate input, which must not end the program.
        let succeeded = catch_unwind(AssertUnwindSafe(|| {
            for contour in &self.contours {
                sweep.add_contour(3, bytemuck::cast_slice(&points[contour.clone()]));
            }
            points.len() < 3 || sweep.tessellate(rule, ElementType::Polygons, 3, 3, Some(self.normal.to_array()))
        }));
        require(succeeded.unwrap_or(false), Error::InvalidValue("the polygon is too degenerate to tessellate"))?;
        Ok(sweep)
    }

    /// The vertices of a triangle fan that fills the polygon, if it is one short contour and all triangles from its
    /// first vertex turn the same way. GLU draws such a fan without a sweep, which shows in interpolated colours.
    #[doc(hidden)]
    pub fn as_fan(&self) -> Option<Vec<usize>> {
        const LONGEST_FAN: usize = 100;
        let count = self.positions.len();
        if count > LONGEST_FAN || self.contours.iter().filter(|contour| !contour.is_empty()).count() != 1 {
            return None;
        }
        let hub = self.positions[0];
        let turns = self.positions[1..].array_windows().map(|&[from, to]| (from - hub).cross(to - hub));
        let add_aligned = |sum: DVec3, turn: DVec3| if sum.dot(turn) < 0.0 { sum - turn } else { sum + turn };
        let normal =
            if self.normal == DVec3::ZERO { turns.clone().fold(DVec3::ZERO, add_aligned) } else { self.normal };
        let areas = turns.map(|turn| turn.dot(normal));
        // Products that overflow or vanish decide nothing; the sweep scales its input.
        let (anticlockwise, clockwise) = (areas.clone().any(|area| area > 0.0), areas.clone().any(|area| area < 0.0));
        if anticlockwise == clockwise || !areas.clone().all(f64::is_finite) {
            return None;
        }
        let is_inside = match self.rule {
            WindingRule::Odd | WindingRule::NonZero => true,
            WindingRule::Positive => anticlockwise,
            WindingRule::Negative => clockwise,
            WindingRule::AbsGeqTwo => false,
        };
        let steps = if is_inside { 0..count } else { 0..0 };
        Some(steps.map(|step| if clockwise { (count - step) % count } else { step }).collect())
    }
}

/// The normal of a large triangle among `points`.
fn plane_normal(points: &[DVec3]) -> DVec3 {
    let longest = |a: DVec3, b: DVec3| if b.abs().max_element() > a.abs().max_element() { b } else { a };
    let offsets = points.iter().map(|&point| point - points[0]);
    let base = offsets.clone().fold(DVec3::ZERO, longest);
    offsets.map(|offset| base.cross(offset)).fold(DVec3::ZERO, longest)
}

impl Tessellation {
    /// The vertices of the contours, followed by one for each item of [`Self::combined`].
    pub fn positions(&self) -> &[DVec3] {
        &self.positions
    }

    /// How the vertices after those of the contours came to be.
    pub fn combined(&self) -> &[Combined] {
        &self.combined
    }

    /// The triangles.
    pub fn triangles(&self) -> &[Triangle] {
        &self.triangles
    }

    /// The loops that divide the inside from the outside, as indices into [`Self::positions`]. Outer ones run
    /// anticlockwise around the normal, and holes clockwise.
    #[doc(alias = "GLU_TESS_BOUNDARY_ONLY")]
    pub fn outlines(&self) -> Vec<Vec<usize>> {
        outline::trace(&self.triangles)
    }
}
