//! The indices of a batch.
//!
//! Separate points, lines, triangles or quads that follow one another are one long primitive, a *run*, whose indices are
//! written only when it ends.

use super::fetch::Indices;
use super::indices::Patterns;
use crate::Primitive;

/// How some vertices make points, lines or triangles.
#[derive(Clone, Copy)]
pub enum Topology<'a> {
    InOrder(Primitive),
    /// Whole elements, and the index that names the first vertex.
    Indexed(Indices<'a>, usize),
}

impl Topology<'_> {
    /// No fewer than the indices that `vertices` vertices take.
    #[inline(always)]
    pub fn most_indices(self, vertices: usize) -> usize {
        match self {
            Self::InOrder(_) => 3 * vertices,
            Self::Indexed(indices, _) => indices.count(),
        }
    }
}

/// What draws a batch.
#[derive(Debug, PartialEq)]
pub enum Finished<'a> {
    /// The indices of this many vertices of quads, which the back end keeps.
    Quads(usize),
    Indexed(&'a [u16]),
}

/// The vertices in each figure of a run, kept as 2^32 over that number, rounded up, less one.
#[derive(Clone, Copy)]
struct Figure(u32);

impl Figure {
    const fn of(size: usize) -> Self {
        Self(u32::MAX / size as u32)
    }

    /// Lemire's test, which takes no division and no branch.
    #[inline(always)]
    const fn divides(self, count: usize) -> bool {
        (count as u32).wrapping_mul(self.0.wrapping_add(1)) <= self.0
    }
}

pub struct IndexList {
    /// Grows and never shrinks: only the first `length` matter.
    indices: Vec<u16>,
    length: usize,
    vertices: usize,
    run: Primitive,
    figure: Figure,
    /// The first vertex of the run.
    run_start: usize,
    patterns: Patterns,
}

impl Default for IndexList {
    fn default() -> Self {
        let (indices, patterns) = Default::default();
        Self { indices, length: 0, vertices: 0, run: Primitive::Points, figure: Figure::of(1), run_start: 0, patterns }
    }
}

impl IndexList {
    #[inline(always)]
    pub fn vertex_count(&self) -> usize {
        self.vertices
    }

    /// Adds `count` vertices. The total stays within [`Patterns::MOST_VERTICES`].
    #[inline(always)]
    pub fn add(&mut self, count: usize, topology: Topology) {
        match topology {
            Topology::InOrder(primitive) if primitive == self.run && self.figure.divides(count) => {}
            Topology::InOrder(primitive) => self.start_primitive(primitive, count),
            Topology::Indexed(indices, first) => self.write_given(indices, first, count),
        }
        self.vertices += count;
    }

    #[inline(never)]
    fn start_primitive(&mut self, primitive: Primitive, count: usize) {
        self.end_run();
        match primitive.figure_size().map(Figure::of) {
            Some(figure) if figure.divides(count) => (self.run, self.figure) = (primitive, figure),
            _ => self.write_pattern(primitive, count),
        }
    }

    #[inline(never)]
    fn write_given(&mut self, given: Indices, first: usize, count: usize) {
        self.end_run();
        let out = lengthen(&mut self.indices, &mut self.length, given.count());
        given.write_offset(self.run_start.wrapping_sub(first) as u16, out);
        self.run_start += count;
    }

    #[inline(always)]
    fn end_run(&mut self) {
        if self.run_start < self.vertices {
            self.write_pattern(self.run, self.vertices - self.run_start);
        }
    }

    fn write_pattern(&mut self, primitive: Primitive, count: usize) {
        let pattern = Indices::of_shorts(self.patterns.get(primitive, count));
        pattern.write_offset(self.run_start as u16, lengthen(&mut self.indices, &mut self.length, pattern.count()));
        self.run_start += count;
    }

    /// No fewer than there are.
    pub fn most_indices(&self) -> usize {
        self.length + 2 * (self.vertices - self.run_start)
    }

    pub fn clear(&mut self) {
        (self.vertices, self.run_start, self.length) = (0, 0, 0);
    }

    /// Gives all that was added, and starts again from empty.
    #[inline]
    pub fn finish(&mut self) -> Finished<'_> {
        match (self.run_start, self.run) {
            (0, Primitive::Quads) => Finished::Quads(std::mem::take(&mut self.vertices)),
            // Even triangles in order: without indices, llvmpipe 22 drops any three of which the last has no area.
            _ => Finished::Indexed(self.finish_indexed()),
        }
    }

    #[inline]
    pub fn finish_indexed(&mut self) -> &[u16] {
        if self.run_start == 0 {
            return self.patterns.get(self.run, std::mem::take(&mut self.vertices));
        }
        self.end_run();
        (self.vertices, self.run_start) = (0, 0);
        &self.indices[..std::mem::take(&mut self.length)]
    }
}

/// The `more` indices after the first `length`, which then counts them too.
#[inline(always)]
fn lengthen<'a>(indices: &'a mut Vec<u16>, length: &mut usize, more: usize) -> &'a mut [u16] {
    let start = std::mem::replace(length, *length + more);
    if indices.len() < *length {
        indices.resize(length.next_power_of_two(), 0);
    }
    &mut indices[start..*length]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_figure_divides_its_multiples_alone() {
        for (size, count) in (1..=4).flat_map(|size| (0..=Patterns::MOST_VERTICES).map(move |count| (size, count))) {
            assert_eq!(Figure::of(size).divides(count), count % size == 0, "{size} {count}");
        }
    }

    #[test]
    fn one_run_of_quads_needs_no_indices() {
        let mut list = IndexList::default();
        [4, 8].into_iter().for_each(|count| list.add(count, Topology::InOrder(Primitive::Quads)));
        assert_eq!(list.finish(), Finished::Quads(12));
    }

    #[test]
    fn a_spare_vertex_does_not_shift_the_figures_after_it() {
        let mut list = IndexList::default();
        [3, 4, 3].into_iter().for_each(|count| list.add(count, Topology::InOrder(Primitive::Triangles)));
        assert_eq!(list.finish(), Finished::Indexed(&[0, 1, 2, 3, 4, 5, 7, 8, 9]));
    }

    #[test]
    fn runs_and_given_indices_keep_their_order() {
        let mut list = IndexList::default();
        list.add(4, Topology::InOrder(Primitive::Quads));
        list.add(3, Topology::Indexed(Indices::of_shorts(&[902, 900, 901]), 900));
        list.add(3, Topology::InOrder(Primitive::Triangles));
        assert_eq!(list.finish(), Finished::Indexed(&[0, 1, 3, 1, 2, 3, 6, 4, 5, 7, 8, 9]));
        list.add(4, Topology::InOrder(Primitive::Quads));
        assert_eq!(list.finish_indexed(), [0, 1, 3, 1, 2, 3]);
    }
}
