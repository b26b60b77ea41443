//! Every primitive as separate points, lines or triangles, so that different modes can share a draw.
//!
//! The vertex whose colour a flat-shaded element takes always comes last, and winding is kept.

use crate::{Primitive, Result};
use std::ops::Range;

/// What a primitive is made of. The value is the number of vertices in one element.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Class {
    Points = 1,
    Lines = 2,
    #[default]
    Triangles = 3,
}

impl Class {
    pub const fn primitive(self) -> Primitive {
        match self {
            Self::Points => Primitive::Points,
            Self::Lines => Primitive::Lines,
            Self::Triangles => Primitive::Triangles,
        }
    }
}

impl Primitive {
    #[inline]
    pub(crate) const fn class(self) -> Class {
        match self {
            Self::Points => Class::Points,
            Self::Lines | Self::LineLoop | Self::LineStrip | Self::LinesAdjacency | Self::LineStripAdjacency => {
                Class::Lines
            }
            _ => Class::Triangles,
        }
    }

    /// Whether every driver draws it.
    pub(crate) const fn is_core(self) -> bool {
        (self as u32) < Self::Quads as u32
    }

    /// What a geometry shader takes it as. None takes quads or polygons.
    pub(crate) const fn geometry_input(self) -> Self {
        match self {
            Self::LineLoop | Self::LineStrip => Self::Lines,
            Self::TriangleStrip | Self::TriangleFan => Self::Triangles,
            Self::LineStripAdjacency => Self::LinesAdjacency,
            Self::TriangleStripAdjacency => Self::TrianglesAdjacency,
            other => other,
        }
    }

    /// The place in [element](Self::element) `n` of the vertex that provokes by the first-vertex convention.
    pub(crate) const fn first_provoking(self, n: usize) -> usize {
        match self {
            Self::Quads | Self::QuadStrip | Self::Polygon => 2,
            Self::TriangleFan => 1,
            Self::TriangleStrip | Self::TriangleStripAdjacency => n % 2,
            _ => 0,
        }
    }

    /// The vertices in each point, line or polygon, if they are separate.
    #[inline]
    pub(crate) const fn figure_size(self) -> Option<usize> {
        match self {
            Self::Points | Self::Lines | Self::Triangles => Some(self.class() as usize),
            Self::Quads | Self::LinesAdjacency => Some(4),
            Self::TrianglesAdjacency => Some(6),
            _ => None,
        }
    }

    /// The elements that `vertices` vertices make. Those left over are ignored.
    #[inline]
    pub(crate) const fn element_count(self, vertices: usize) -> usize {
        match self {
            Self::Points => vertices,
            Self::Lines => vertices / 2,
            Self::LineStrip => vertices.saturating_sub(1),
            Self::LineLoop if vertices < 2 => 0,
            Self::LineLoop => vertices,
            Self::Triangles => vertices / 3,
            Self::TriangleStrip | Self::TriangleFan | Self::Polygon => vertices.saturating_sub(2),
            Self::Quads => vertices / 4 * 2,
            Self::QuadStrip => (vertices / 2).saturating_sub(1) * 2,
            Self::LinesAdjacency => vertices / 4,
            Self::LineStripAdjacency => vertices.saturating_sub(3),
            Self::TrianglesAdjacency => vertices / 6,
            Self::TriangleStripAdjacency => (vertices / 2).saturating_sub(2),
        }
    }

    #[inline(always)]
    pub(crate) const fn index_count(self, vertices: usize) -> usize {
        self.element_count(vertices) * self.class() as usize
    }

    /// The vertices of element `n`, as many as its class has.
    #[inline]
    pub(crate) const fn element(self, n: usize, vertices: usize) -> [usize; 3] {
        let (pair, second) = (n / 2, n % 2 == 1);
        match self {
            Self::Points => [n, 0, 0],
            Self::Lines => [2 * n, 2 * n + 1, 0],
            Self::LineLoop if n + 1 == vertices => [n, 0, 0],
            Self::LineStrip | Self::LineLoop => [n, n + 1, 0],
            Self::Triangles => [3 * n, 3 * n + 1, 3 * n + 2],
            Self::TriangleStrip if second => [n + 1, n, n + 2],
            Self::TriangleStrip => [n, n + 1, n + 2],
            Self::TriangleFan => [0, n + 1, n + 2],
            Self::Polygon => [n + 1, n + 2, 0],
            Self::Quads if second => [4 * pair + 1, 4 * pair + 2, 4 * pair + 3],
            Self::Quads => [4 * pair, 4 * pair + 1, 4 * pair + 3],
            Self::QuadStrip if second => [2 * pair, 2 * pair + 1, 2 * pair + 3],
            Self::QuadStrip => [2 * pair + 2, 2 * pair, 2 * pair + 3],
            Self::LinesAdjacency => [4 * n + 1, 4 * n + 2, 0],
            Self::LineStripAdjacency => [n + 1, n + 2, 0],
            Self::TrianglesAdjacency => [6 * n, 6 * n + 2, 6 * n + 4],
            Self::TriangleStripAdjacency if second => [2 * n + 2, 2 * n, 2 * n + 4],
            Self::TriangleStripAdjacency => [2 * n, 2 * n + 2, 2 * n + 4],
        }
    }

    /// Whether element `n` begins a new line or polygon, rather than continuing one.
    #[inline]
    pub(crate) const fn starts_figure(self, n: usize) -> bool {
        match self {
            Self::LineStrip | Self::LineLoop | Self::Polygon | Self::LineStripAdjacency => n == 0,
            Self::Quads | Self::QuadStrip => n.is_multiple_of(2),
            _ => true,
        }
    }

    /// For each corner of triangle `n`, whether the edge that starts there is an edge of the polygon and no diagonal.
    #[inline]
    pub(crate) const fn outline(self, n: usize, vertices: usize) -> [bool; 3] {
        match self {
            Self::Quads | Self::QuadStrip if n.is_multiple_of(2) => [true, false, true],
            Self::Quads | Self::QuadStrip => [true, true, false],
            Self::Polygon => [true, n + 3 == vertices, n == 0],
            _ => [true; 3],
        }
    }

    /// Only separate polygons heed edge flags.
    #[inline]
    pub(crate) const fn has_edge_flags(self) -> bool {
        matches!(self, Self::Triangles | Self::Quads | Self::Polygon)
    }

    /// Appends the indices of `vertices` vertices to `out`, each passed through `map`.
    #[inline(never)]
    pub(crate) fn write_indices<T>(self, vertices: usize, out: &mut Vec<T>, map: impl Fn(usize) -> T) -> Result {
        out.try_reserve(self.index_count(vertices))?;
        self.write_elements(0..self.element_count(vertices), vertices, out, map);
        Ok(())
    }

    fn write_elements<T>(self, elements: Range<usize>, vertices: usize, out: &mut Vec<T>, map: impl Fn(usize) -> T) {
        for n in elements {
            out.extend(self.element(n, vertices)[..self.class() as usize].iter().map(|&vertex| map(vertex)));
        }
    }
}

/// The indices of each primitive from vertex 0, worked out once, so that a draw only adds an offset to them.
#[derive(Default)]
pub struct Patterns([Pattern; Primitive::TriangleStripAdjacency as usize + 1]);

#[derive(Default)]
struct Pattern {
    indices: Vec<u16>,
    /// The vertices last asked for, and the indices that they take. Most primitives are like the one before.
    vertices: usize,
    length: usize,
}

impl Patterns {
    pub const MOST_VERTICES: usize = u16::MAX as usize;

    /// `vertices` is at most [`Self::MOST_VERTICES`].
    #[inline(always)]
    pub fn get(&mut self, primitive: Primitive, vertices: usize) -> &[u16] {
        let pattern = &mut self.0[primitive as usize];
        if pattern.vertices != vertices {
            pattern.resize(primitive, vertices);
        }
        &pattern.indices[..pattern.length]
    }
}

impl Pattern {
    #[inline(never)]
    fn resize(&mut self, primitive: Primitive, vertices: usize) {
        // Only a loop's indices are not the start of a longer one's.
        if primitive == Primitive::LineLoop {
            self.indices.clear();
        }
        let missing = self.indices.len() / primitive.class() as usize..primitive.element_count(vertices);
        primitive.write_elements(missing, vertices, &mut self.indices, |vertex| vertex as u16);
        (self.vertices, self.length) = (vertices, primitive.index_count(vertices));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_provoking_vertex_comes_last() {
        let mut patterns = Patterns::default();
        assert_eq!(patterns.get(Primitive::Quads, 7), [0, 1, 3, 1, 2, 3]);
        assert_eq!(patterns.get(Primitive::QuadStrip, 5), [2, 0, 3, 0, 1, 3]);
        assert_eq!(patterns.get(Primitive::Polygon, 4), [1, 2, 0, 2, 3, 0]);
        assert_eq!(patterns.get(Primitive::TriangleStrip, 4), [0, 1, 2, 2, 1, 3]);
    }

    #[test]
    fn a_short_loop_closes_after_a_long_one() {
        let mut patterns = Patterns::default();
        patterns.get(Primitive::LineLoop, 9);
        assert_eq!(patterns.get(Primitive::LineLoop, 3), [0, 1, 1, 2, 2, 0]);
        assert_eq!(patterns.get(Primitive::LineLoop, 1), []);
    }
}
