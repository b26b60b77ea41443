//! A primitive cut into pieces whose vertices are few enough for one uniform block.

use crate::Primitive;
use std::ops::Range;

/// With no more vertices, a piece with every attribute and clip plane fits the smallest block that a driver may have.
pub const FEW_VERTICES: usize = 32;

/// Some consecutive points, lines or triangles of a primitive.
#[derive(Debug, PartialEq)]
pub struct Piece {
    pub elements: Range<usize>,
    pub vertices: Range<usize>,
    /// Whether it also needs vertex 0, as fans do. That comes after the others.
    pub has_first: bool,
}

impl Piece {
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.vertices.len() + usize::from(self.has_first)
    }

    /// Where among its vertices the primitive's `vertex` is.
    #[inline(always)]
    pub fn place(&self, vertex: usize) -> usize {
        vertex.checked_sub(self.vertices.start).unwrap_or(self.vertices.len())
    }

    /// Its vertices, in order.
    #[inline]
    pub fn ranges(&self) -> impl Iterator<Item = Range<usize>> {
        [self.vertices.clone()].into_iter().chain(self.has_first.then_some(0..1))
    }
}

impl Primitive {
    /// The elements in a piece of at most this many `vertices`.
    #[inline]
    pub(crate) const fn elements_in(self, vertices: usize) -> usize {
        match self.figure_size() {
            Some(_) => self.element_count(vertices),
            None if self as u32 > Self::Polygon as u32 => self.element_count(vertices) & !1,
            None => (vertices - 2) & !1,
        }
    }

    /// The elements in the smallest piece, which never parts the two triangles of a quad.
    pub(crate) const fn fewest_in_piece(self) -> usize {
        if matches!(self, Self::Quads | Self::QuadStrip) { 2 } else { 1 }
    }

    /// Cuts `count` vertices into pieces of `size` elements.
    #[inline]
    pub(crate) fn pieces(self, count: usize, size: usize) -> impl Iterator<Item = Piece> {
        let total = self.element_count(count);
        (0..total).step_by(size).map(move |start| {
            let end = total.min(start + size);
            let (vertices, has_first) = match self {
                Self::Points => (start..end, false),
                Self::Lines | Self::Quads => (2 * start..2 * end, false),
                Self::Triangles => (3 * start..3 * end, false),
                Self::LineLoop if end == count => (start..end, start > 0),
                Self::LineStrip | Self::LineLoop => (start..end + 1, false),
                Self::TriangleFan | Self::Polygon if start > 0 => (start + 1..end + 2, true),
                Self::TriangleStrip | Self::QuadStrip | Self::TriangleFan | Self::Polygon => (start..end + 2, false),
                Self::LinesAdjacency => (4 * start..4 * end, false),
                Self::LineStripAdjacency => (start..end + 3, false),
                Self::TrianglesAdjacency => (6 * start..6 * end, false),
                Self::TriangleStripAdjacency => (2 * start..2 * end + 4, false),
            };
            Piece { elements: start..end, vertices, has_first }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::GlEnum;

    #[test]
    fn every_element_finds_its_own_vertices_in_its_piece() {
        for primitive in (0..10).map(|mode| Primitive::from_gl(mode).unwrap()) {
            for (count, size) in (0..150).flat_map(|count| {
                [primitive.fewest_in_piece(), primitive.elements_in(FEW_VERTICES)].map(|size| (count, size))
            }) {
                let mut seen = 0;
                for piece in primitive.pieces(count, size) {
                    let vertices: Vec<usize> = piece.ranges().flatten().collect();
                    assert!(vertices.len() <= FEW_VERTICES && vertices.iter().all(|&vertex| vertex < count));
                    for n in piece.elements.clone() {
                        let corners = &primitive.element(n, count)[..primitive.class() as usize];
                        assert!(
                            corners.iter().all(|&vertex| vertices[piece.place(vertex)] == vertex),
                            "{primitive:?} {piece:?}"
                        );
                        seen += 1;
                    }
                }
                assert_eq!(seen, primitive.element_count(count));
            }
        }
    }
}
