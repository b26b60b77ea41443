//! Where the vertices that come out of the sweep came from.

use super::Combined;
use glam::{DVec2, DVec3, Vec3Swizzles};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// How far rounding may have moved a crossing off its edges. Coordinates are scaled to about 1.
const SLACK: f64 = 1e-9;

/// The vertices of the sweep in the numbering of a [`Tessellation`](super::Tessellation).
pub(super) struct Vertices {
    /// The number of each vertex of the sweep.
    pub numbers: Vec<usize>,
    /// The new vertices, which are numbered after those of the contours.
    pub combined: Vec<(DVec3, Combined)>,
}

/// `origins` has, for each of the `swept` vertices, its index in `points`, or a larger number for a crossing.
pub(super) fn identify(
    points: &[DVec3],
    contours: &[Range<usize>],
    normal: DVec3,
    swept: &[[f64; 3]],
    origins: &[u32],
) -> Vertices {
    let flatten = [DVec3::yz, DVec3::zx, DVec3::xy][normal.abs().max_position()];
    let flat: Vec<_> = points.iter().map(|&point| flatten(point)).collect();
    // Adding zero makes the two zeros one.
    let place = |index: usize| (flat[index] + 0.0).to_array().map(f64::to_bits);
    let mut at_place = FxHashMap::<_, Vec<usize>>::default();
    (0..points.len()).for_each(|index| at_place.entry(place(index)).or_default().push(index));

    let mut vertices = Vertices { numbers: Vec::with_capacity(swept.len()), combined: Vec::new() };
    let mut crossings = Vec::new();
    for (&point, &origin) in swept.iter().zip(origins) {
        let (point, origin) = (DVec3::from(point), origin as usize);
        let combined = if origin >= points.len() {
            crossings.push((vertices.combined.len(), flatten(point)));
            merged(0, &[])
        } else if let coincident @ [_, _, ..] = at_place[&place(origin)].as_slice() {
            merged(origin, coincident)
        } else {
            vertices.numbers.push(origin);
            continue;
        };
        vertices.numbers.push(points.len() + vertices.combined.len());
        vertices.combined.push((point, combined));
    }

    // A sweep of our own keeps the edges to try for each crossing few.
    crossings.sort_by(|a, b| a.1.x.total_cmp(&b.1.x));
    let mut waiting = if crossings.is_empty() { Vec::new() } else { edges(&flat, contours) };
    waiting.sort_by(|a, b| b.left().total_cmp(&a.left()));
    let mut active = Vec::new();
    for (index, point) in crossings {
        active.extend(std::iter::from_fn(|| waiting.pop_if(|edge| edge.left() <= point.x + SLACK)));
        active.retain(|edge: &Edge| edge.right() >= point.x - SLACK);
        vertices.combined[index].1 =
            crossing(point, &active).unwrap_or(Combined { is_crossing: true, ..merged(0, &[]) });
    }
    vertices
}

/// Equal shares of `kept` and up to three of the vertices that coincide with it.
fn merged(kept: usize, coincident: &[usize]) -> Combined {
    let mut sources = [kept; 4];
    let mut count = 1;
    for &other in coincident.iter().filter(|&&other| other != kept).take(3) {
        sources[count] = other;
        count += 1;
    }
    let weights = std::array::from_fn(|source| if source < count { 1.0 / count as f32 } else { 0.0 });
    Combined { sources, weights, is_crossing: false }
}

/// Half of each of the two edges that cross at `point`, shared between its ends by their nearness.
fn crossing(point: DVec2, edges: &[Edge]) -> Option<Combined> {
    let nearest = |accept: &dyn Fn(&Edge) -> bool| {
        let distances = edges.iter().filter(|edge| accept(edge)).map(|edge| (edge, edge.distance_squared(point)));
        distances.min_by(|a, b| a.1.total_cmp(&b.1))
    };
    let (first, _) = nearest(&|_| true)?;
    // Edges that overlap do not cross, so one in another direction is better, if it comes near at all.
    let second = nearest(&|edge| edge.span().perp_dot(first.span()) != 0.0)
        .filter(|&(_, distance_squared)| distance_squared <= SLACK * SLACK)
        .map_or(first, |(edge, _)| edge);
    let [a, b] = [first, second].map(|edge| edge.fraction_at(point) as f32 / 2.0);
    Some(Combined {
        sources: [first.ends[0], first.ends[1], second.ends[0], second.ends[1]],
        weights: [0.5 - a, a, 0.5 - b, b],
        is_crossing: true,
    })
}

struct Edge {
    ends: [usize; 2],
    from: DVec2,
    to: DVec2,
}

/// The edges of the contours that have a length.
fn edges(points: &[DVec2], contours: &[Range<usize>]) -> Vec<Edge> {
    let ends = contours.iter().flat_map(|contour| contour.clone().zip(contour.clone().cycle().skip(1)));
    let edges = ends.map(|(from, to)| Edge { ends: [from, to], from: points[from], to: points[to] });
    edges.filter(|edge| edge.span().length_squared() > 0.0).collect()
}

impl Edge {
    fn left(&self) -> f64 {
        self.from.x.min(self.to.x)
    }

    fn right(&self) -> f64 {
        self.from.x.max(self.to.x)
    }

    fn span(&self) -> DVec2 {
        self.to - self.from
    }

    /// How far along the edge its nearest point to `point` is.
    fn fraction_at(&self, point: DVec2) -> f64 {
        ((point - self.from).dot(self.span()) / self.span().length_squared()).clamp(0.0, 1.0)
    }

    fn distance_squared(&self, point: DVec2) -> f64 {
        (self.from + self.span() * self.fraction_at(point)).distance_squared(point)
    }
}
