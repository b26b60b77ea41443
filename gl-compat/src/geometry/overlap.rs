//! Which draws may touch the same pixels. Every answer errs towards "they may".

use crate::Rect;
use glam::{Mat4, Vec2, Vec2Swizzles, Vec4, Vec4Swizzles};

const CELL_PIXELS: f32 = 8.0;
/// Cells across and up. Those at the edges also stand for all that lies beyond them.
const SIDE: usize = 512;
/// The cells of a row that are looked at together.
const LANES: usize = 8;
/// Looking at more costs about as much as a draw.
const MOST_CELLS: usize = 2048;
/// With terms up to this many times `w`, the GPU's rounding moves a vertex by a small part of a pixel.
const LARGEST_TERMS: f32 = 64.0;

/// A rectangle around some vertices, in normalised device coordinates.
#[derive(Clone, Copy)]
pub struct Bounds {
    /// The least `x` and `y`, then the greatest, negated.
    least: Vec4,
    /// Whether each vertex is well in front of the eye, and nothing is out of range.
    is_known: bool,
}

impl Bounds {
    pub const EMPTY: Self = Self { least: Vec4::INFINITY, is_known: true };

    /// Takes in `matrix * position`.
    #[inline(always)]
    pub fn include(&mut self, matrix: &Mat4, position: Vec4) {
        let [x, y, z, w] = std::array::from_fn(|axis| matrix.col(axis) * position[axis]);
        let (clip, terms) = (x + y + z + w, x.abs() + y.abs() + z.abs() + w.abs());
        self.is_known &= terms.cmplt(clip.wwww() * LARGEST_TERMS).all();
        self.least = self.least.min(clip.xyxy() / clip.wwww() * Vec4::new(1.0, 1.0, -1.0, -1.0));
    }

    /// The cells within `margin` pixels of it; `None` stands for all of them.
    #[inline]
    pub fn cells(self, viewport: Rect, margin: f32) -> Option<Cells> {
        let half = (Vec2::new(viewport.width as f32, viewport.height as f32) / 2.0).xyxy();
        let (centre, outwards) =
            (Vec2::new(viewport.x as f32, viewport.y as f32).xyxy() + half, Vec4::new(-1.0, -1.0, 1.0, 1.0));
        let pixels = centre + outwards * (margin - self.least * half);
        let cells = (pixels / CELL_PIXELS - 0.5).clamp(Vec4::ZERO, Vec4::splat(SIDE as f32 - 1.0));
        // Adding 2^23 leaves the nearest whole number in the low bits, sooner than a conversion would.
        let [left, bottom, right, top] = (cells + 8_388_608.0).to_array().map(|cell| cell.to_bits() as usize % SIDE);
        let cells = Cells { columns: [left, right + 1], rows: [bottom, top + 1] };
        (self.is_known && (right.abs_diff(left) + 1) * (top.abs_diff(bottom) + 1) <= MOST_CELLS).then_some(cells)
    }
}

/// Each pair is the first, and the one after the last.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cells {
    columns: [usize; 2],
    rows: [usize; 2],
}

type Lanes = [i16; LANES];

/// Each window on this is a mask of some first lanes.
static MASKS: [i16; 2 * LANES] = [-1, -1, -1, -1, -1, -1, -1, -1, 0, 0, 0, 0, 0, 0, 0, 0];

impl Cells {
    /// Gives where each stretch of a row starts, and which of its lanes are among these cells.
    #[inline(always)]
    fn for_each(self, mut visit: impl FnMut(usize, Lanes)) {
        let ([mut column, end], [bottom, top]) = (self.columns, self.rows);
        while column < end {
            let Some(&mask) = MASKS[LANES.saturating_sub(end - column)..].first_chunk() else { return };
            (bottom..top).for_each(|row| visit((row * SIDE + column) % (SIDE * SIDE), mask));
            column += LANES;
        }
    }
}

/// For each cell of the window, the last of a sequence of draws that touches it.
pub struct Coverage {
    /// Draws are numbered on from one sequence to the next, so that starting one seldom has to clear this.
    last_draws: Box<[i16; SIDE * SIDE + LANES]>,
    first: i16,
    /// The last draw that touches everything.
    floor: i16,
}

impl Default for Coverage {
    fn default() -> Self {
        Self { last_draws: bytemuck::zeroed_box(), first: 0, floor: 0 }
    }
}

impl Coverage {
    pub const MOST_DRAWS: usize = 256;

    /// The last draw that touches `cells`, or the first if none does. `count` is how many there are.
    #[inline(never)]
    pub fn last_touching(&self, cells: Option<Cells>, count: usize) -> usize {
        let Some(cells) = cells else { return count.saturating_sub(1) };
        let mut last = [self.floor; LANES];
        cells.for_each(|start, mask| {
            last = std::array::from_fn(|lane| last[lane].max(self.last_draws[start + lane] & mask[lane]));
        });
        (last.into_iter().fold(0, i16::max) - self.first) as usize
    }

    /// `draw` is no earlier than [`Self::last_touching`] said.
    #[inline]
    pub fn touch(&mut self, cells: Option<Cells>, draw: usize) {
        let draw = self.first + draw as i16;
        let Some(cells) = cells else { return self.floor = draw };
        cells.for_each(|start, mask| {
            let raised: Lanes = std::array::from_fn(|lane| self.last_draws[start + lane].max(draw & mask[lane]));
            self.last_draws[start..][..LANES].copy_from_slice(&raised);
        });
    }

    /// Starts a new sequence, after one of `count` draws.
    pub fn restart(&mut self, count: usize) {
        self.first += count as i16;
        if self.first.checked_add(Self::MOST_DRAWS as i16).is_none() {
            self.last_draws.fill(0);
            self.first = 0;
        }
        self.floor = self.first;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cells(matrix: Mat4, positions: &[[f32; 4]]) -> Option<Cells> {
        let mut bounds = Bounds::EMPTY;
        positions.iter().for_each(|&position| bounds.include(&matrix, position.into()));
        bounds.cells(Rect::new(16, 0, 160, 80), 0.5)
    }

    #[test]
    fn cells_follow_the_division_the_viewport_and_the_margin() {
        // From pixel (56, 40) to (116, 50).
        let found = cells(Mat4::IDENTITY, &[[-1.0, 0.0, 0.0, 2.0], [0.25, 0.25, 0.0, 1.0]]);
        assert_eq!(found, Some(Cells { columns: [6, 15], rows: [4, 7] }));
    }

    #[test]
    fn what_cannot_be_placed_may_be_anywhere() {
        for position in [[0.0, 0.0, 0.0, -1.0], [0.0; 4], [f32::NAN, 0.0, 0.0, 1.0], [0.0, 0.0, 0.0, f32::INFINITY]] {
            assert_eq!(cells(Mat4::IDENTITY, &[[0.0, 0.0, 0.0, 1.0], position]), None, "{position:?}");
        }
        let far = Mat4::from_translation(glam::Vec3::X * -1e7);
        assert_eq!(cells(far, &[[1e7, 0.0, 0.0, 1.0]]), None);
    }

    #[test]
    fn a_sequence_forgets_those_before_it() {
        let [left, right] = [[0, 11], [11, 13]].map(|columns| Some(Cells { columns, rows: [SIDE - 2, SIDE] }));
        let mut coverage = Coverage::default();
        for _ in 0..1000 {
            assert_eq!(coverage.last_touching(left, 0), 0);
            coverage.touch(left, 255);
            assert_eq!([left, right].map(|cells| coverage.last_touching(cells, 256)), [255, 0]);
            coverage.touch(None, 255);
            assert_eq!(coverage.last_touching(right, 256), 255);
            coverage.restart(256);
        }
    }
}
