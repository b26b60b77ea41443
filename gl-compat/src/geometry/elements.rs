//! What the vertex shader makes a line, a quad, a point or a triangle of: see `shaders/wrapper/expansion.glsl`.

use super::indices::Class;
use super::pieces::Piece;
use super::{Current, Vertices};
use crate::attrib::{Attrib, set_bits};
use crate::{PolygonMode, Primitive};
use glam::{Mat4, Vec2, Vec4, Vec4Swizzles};
use std::ops::Range;

/// The first slots of three corners, of which the last provokes; which part of that triangle is meant; and a number
/// that depends on the part. A line's second end is its last two corners.
#[derive(Clone, Copy, Debug, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Element([u32; 2]);

/// Parts 0 to 2 are the edges that start at each corner. From here on, they are the cuts along each clip plane.
const FIRST_CUT: usize = 3;

/// The shader sums at most this many lines, so a longer strip starts its pattern again.
const LONGEST_SUM: usize = 128;

impl Element {
    /// How often a wide line runs the vertex stage: for both ends at each of four corners.
    pub const RUNS: usize = 8;

    #[inline(always)]
    fn new([a, b, c]: [usize; 3], part: usize, number: usize) -> Self {
        Self([(a | b << 16) as u32, (c | part << 12 | number << 16) as u32])
    }

    /// The same part of the triangle that lies this many `slots` further on.
    #[inline(always)]
    fn moved(self, slots: usize) -> Self {
        let (Self([ends, last]), slots) = (self, slots as u32);
        Self([ends + (slots | slots << 16), last + slots])
    }
}

/// How a line learns where in the stipple pattern it starts.
#[derive(Clone, Copy)]
pub enum Stipple {
    /// The line is solid.
    None,
    /// Its number counts the elements before it in its strip, whose lengths the shader sums.
    Summed,
    /// Its number is the place in the pattern.
    Measured(Ruler),
}

/// Counts the pixels of lines that the fixed vertex stage places. Its twin is `glc_ff_pixels_along`.
#[derive(Clone, Copy)]
pub struct Ruler {
    pub to_clip_space: Mat4,
    pub half_viewport: Vec2,
    /// Antialiased lines are rectangles. The others are measured along their major axis.
    pub is_rectangular: bool,
    pub period: u32,
}

impl Ruler {
    /// Of the part that is inside the view volume.
    fn pixels(&self, ends: [Vec4; 2]) -> usize {
        let [from, to] = ends.map(|end| self.to_clip_space * end);
        let (mut start, mut end) = (0.0f32, 1.0f32);
        for (axis, sign) in (0..3).flat_map(|axis| [(axis, 1.0), (axis, -1.0)]) {
            match [from, to].map(|clip| clip.w + sign * clip[axis]) {
                [..0.0, ..0.0] => return 0,
                [near @ ..0.0, far] => start = start.max(near / (near - far)),
                [near, far @ ..0.0] => end = end.min(near / (near - far)),
                _ => {}
            }
        }
        let [first, last] = [start, end.max(start)].map(|share| from.lerp(to, share));
        if !(first.w > 0.0 && last.w > 0.0) {
            return 0;
        }
        let travel = (last.xy() / last.w - first.xy() / first.w) * self.half_viewport;
        let length = if self.is_rectangular { travel.length() } else { travel.abs().max_element() };
        // A hair over a whole number of pixels is rounding, not another pixel.
        (length - 1e-3).ceil() as usize
    }
}

/// Makes the elements of one primitive, piece by piece.
pub struct Elements<'a> {
    pub primitive: Primitive,
    pub vertices: Vertices<'a>,
    pub current: &'a Current,
    /// Lines have [`PolygonMode::Line`].
    pub mode: PolygonMode,
    /// A bit for each enabled clip plane.
    pub clip_planes: u8,
    pub stipple: Stipple,
    /// The number of the next line.
    pub counter: usize,
}

impl Elements<'_> {
    /// No fewer than `piece` gives.
    #[inline]
    pub fn most(&self, piece: &Piece) -> usize {
        let planes = self.clip_planes.count_ones() as usize;
        piece.elements.len()
            * match (self.primitive.class(), self.mode) {
                (Class::Triangles, PolygonMode::Line) => 3 + planes,
                (Class::Triangles, PolygonMode::Point) => 3 + 2 * planes,
                _ => 1,
            }
    }

    /// Appends those of `piece`, whose vertices lie `stride` slots apart from slot `first` on.
    pub fn write(&mut self, piece: &Piece, first: usize, stride: usize, out: &mut Vec<Element>) {
        let Range { start, end } = piece.elements;
        // Most lines are solid, and then each element is a step on from an earlier one.
        match (self.primitive, &self.stipple) {
            (Primitive::Lines | Primitive::LineStrip, Stipple::None) => {
                let line = Element::new([first, first + stride, first + stride], 0, 0);
                let step = stride * self.primitive.figure_size().unwrap_or(1);
                out.extend((0..end - start).map(|n| line.moved(n * step)));
            }
            (Primitive::TriangleStrip | Primitive::QuadStrip, Stipple::None) if end - start > 2 => {
                let (before, pairs) = (out.len(), (end - start) / 2);
                self.write_each(piece, start..start + 2, first, stride, out);
                let period = out.len() - before;
                (before..before + (pairs - 1) * period).for_each(|earlier| out.push(out[earlier].moved(2 * stride)));
                self.write_each(piece, start + 2 * pairs..end, first, stride, out);
            }
            _ => self.write_each(piece, start..end, first, stride, out),
        }
    }

    /// As [`Self::write`], for those of its points, lines or triangles that are in `range`.
    #[inline(never)]
    fn write_each(&mut self, piece: &Piece, range: Range<usize>, first: usize, stride: usize, out: &mut Vec<Element>) {
        let (primitive, count) = (self.primitive, self.vertices.count);
        let slot = |vertex: usize| first + piece.place(vertex) * stride;
        if primitive.class() == Class::Lines {
            return out.extend(range.map(|n| {
                let [from, to, _] = primitive.element(n, count);
                self.counter *= usize::from(!primitive.starts_figure(n));
                Element::new([slot(from), slot(to), slot(to)], 0, self.advance(Some([from, to])))
            }));
        }
        for n in range {
            let corners = primitive.element(n, count);
            let (slots, outline) = (corners.map(slot), primitive.outline(n, count));
            let is_flagged = |vertex: usize| self.vertices.get(vertex, Attrib::EDGE_FLAG, self.current).x != 0.0;
            let shows =
                [0, 1, 2].map(|edge| outline[edge] && (!primitive.has_edge_flags() || is_flagged(corners[edge])));
            // Starting from the last corner takes the edges of a split quad or polygon in order.
            let edges = [2, 0, 1].into_iter().filter(|&edge| shows[edge]);
            let cuts = set_bits(self.clip_planes.into()).map(|plane| FIRST_CUT + plane);
            self.counter *= usize::from(!primitive.starts_figure(n));
            match self.mode {
                PolygonMode::Fill => out.push(Element::new(slots, 0, 0)),
                PolygonMode::Line => {
                    for edge in edges {
                        out.push(Element::new(
                            slots,
                            edge,
                            self.advance(Some([corners[edge], corners[(edge + 1) % 3]])),
                        ));
                    }
                    cuts.for_each(|cut| out.push(Element::new(slots, cut, self.advance(None))));
                }
                PolygonMode::Point => {
                    out.extend(edges.map(|corner| Element::new(slots, corner, 0)));
                    // The second end of a cut lies on an edge, and shows only if that does. Bits 1 to 3 say which do.
                    let second = (0..3).fold(1, |bits, edge| bits | usize::from(shows[edge]) << (edge + 1));
                    out.extend(cuts.flat_map(|cut| [0, second].map(|number| Element::new(slots, cut, number))));
                }
            }
        }
    }

    /// Gives a line its number. A cut has no `ends` among the vertices, and takes up none of the pattern.
    #[inline(always)]
    fn advance(&mut self, ends: Option<[usize; 2]>) -> usize {
        let next = match &self.stipple {
            Stipple::None => 0,
            Stipple::Summed => (self.counter + 1) % LONGEST_SUM,
            Stipple::Measured(ruler) => {
                let position = |vertex: usize| self.vertices.get(vertex, Attrib::POSITION, self.current);
                (self.counter + ends.map_or(0, |ends| ruler.pixels(ends.map(position)))) % ruler.period as usize
            }
        };
        std::mem::replace(&mut self.counter, next)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::attrib::AttribSet;

    fn elements(primitive: Primitive, xs: &[f32], stipple: Stipple) -> Vec<Element> {
        let data: Vec<Vec4> = xs.iter().map(|&x| Vec4::W.with_x(x)).collect();
        let vertices = Vertices { data: &data, layout: AttribSet::of(Attrib::POSITION), count: data.len() };
        let (current, mut out) = (&crate::geometry::builder::initial_values(), Vec::new());
        let mut elements =
            Elements { primitive, vertices, current, mode: PolygonMode::Line, clip_planes: 0, stipple, counter: 0 };
        primitive.pieces(data.len(), 2).for_each(|piece| elements.write(&piece, piece.vertices.start, 1, &mut out));
        out
    }

    #[test]
    fn a_quad_has_four_edges_in_order_and_no_diagonal() {
        let expected = [([0, 1, 3], 2, 0), ([0, 1, 3], 0, 1), ([1, 2, 3], 0, 2), ([1, 2, 3], 1, 3)];
        let expected = expected.map(|(corners, edge, before)| Element::new(corners, edge, before));
        assert_eq!(elements(Primitive::Quads, &[0.0; 4], Stipple::Summed), expected);
    }

    #[test]
    fn a_strip_has_the_same_outline_in_one_piece_as_pair_by_pair() {
        for (primitive, count) in
            [(Primitive::TriangleStrip, 9), (Primitive::TriangleStrip, 10), (Primitive::QuadStrip, 11)]
        {
            let data = vec![Vec4::W; count];
            let vertices = Vertices { data: &data, layout: AttribSet::of(Attrib::POSITION), count };
            let (current, stipple, mut whole) =
                (&crate::geometry::builder::initial_values(), Stipple::None, Vec::new());
            let mut all =
                Elements { primitive, vertices, current, mode: PolygonMode::Line, clip_planes: 0, stipple, counter: 0 };
            primitive.pieces(count, 64).for_each(|piece| all.write(&piece, 0, 1, &mut whole));
            assert_eq!(whole, elements(primitive, &vec![0.0; count], stipple), "{primitive:?} {count}");
        }
    }

    #[test]
    fn the_pattern_runs_on_along_the_visible_part_of_a_strip() {
        let ruler = Ruler {
            to_clip_space: Mat4::IDENTITY,
            half_viewport: Vec2::splat(10.0),
            is_rectangular: false,
            period: 16,
        };
        let found = elements(Primitive::LineStrip, &[-5.0, -0.5, 0.25, 0.75, 0.0], Stipple::Measured(ruler));
        assert_eq!(found.iter().map(|element| element.0[1] >> 16).collect::<Vec<_>>(), [0, 5, 13, 2]);
    }
}
