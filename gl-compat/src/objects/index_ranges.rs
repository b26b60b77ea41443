//! What a context has found out about the indices in buffers, so that a static mesh is not scanned at every draw.

use super::BufferObject;
use crate::geometry::fetch::Indices;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// Scanning no more indices than this costs little more than looking their range up.
const FEW_INDICES: usize = 1024;
/// All are forgotten at this many, most of which are then of contents that have gone.
const MOST_RANGES: usize = 4096;

/// By the [stamp](BufferObject::stamp) of the buffer, and the offset, the number and the width of the indices.
#[derive(Default)]
pub struct IndexRanges(FxHashMap<(u64, [usize; 3]), Range<usize>>);

impl IndexRanges {
    /// [`Indices::range`]. If they lie in a buffer, that is locked, and `place` has it with their offset.
    #[inline(always)]
    pub fn of(&mut self, indices: Indices, place: Option<(&BufferObject, usize)>) -> Range<usize> {
        match place {
            Some((buffer, offset)) if indices.count() > FEW_INDICES => self.look_up(indices, buffer, offset),
            _ => indices.range(),
        }
    }

    #[inline(never)]
    fn look_up(&mut self, indices: Indices, buffer: &BufferObject, offset: usize) -> Range<usize> {
        let Some(stamp) = buffer.stamp().or_else(|| buffer.take_stamp().0) else { return indices.range() };
        if self.0.len() == MOST_RANGES {
            self.0.clear();
        }
        self.0.entry((stamp, [offset, indices.count(), indices.ty.bytes()])).or_insert_with(|| indices.range()).clone()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn indices_are_scanned_once_for_each_place_and_contents() {
        let (mut ranges, buffer) = (IndexRanges::default(), BufferObject::new(1));
        let mut range = |index: u16, count: usize, offset: usize| {
            ranges.of(Indices::of_shorts(&vec![index; count]), Some((&buffer, offset)))
        };
        assert_eq!([range(1, 2000, 0), range(2, 2000, 0)], [1..2, 1..2]);
        assert_eq!([range(3, 2001, 0), range(4, 2000, 2)], [3..4, 4..5]);
        buffer.mark_stale(0..1);
        assert_eq!(range(5, 2000, 0), 5..6);
    }
}
