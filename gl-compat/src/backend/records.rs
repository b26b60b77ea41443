//! The transforms and materials of a batch.
//!
//! A batch survives changes of the modelview matrix and the material because it keeps a list of *records*, and each
//! vertex carries a tag with the places of its two. The vertex shader then does the same arithmetic whether or not a
//! primitive was merged, so depths agree on any driver, and object-space positions are still there for texture
//! generation. The first two records are at fixed places, so a batch with no others uses a shader that ignores the tag.

use super::stream::LARGEST_BLOCK;
use crate::shaders::fixed::{MATERIAL_SLOTS, RECORD_RADIX, TRANSFORM_SLOTS};
use glam::Vec4;

#[derive(Clone, Copy)]
pub enum Record {
    Transform,
    Material,
}

const HOMES: [usize; 2] = [0, TRANSFORM_SLOTS];
const HOME_SLOTS: usize = TRANSFORM_SLOTS + MATERIAL_SLOTS;

pub(super) struct Records {
    slots: Box<[Vec4]>,
    length: usize,
    /// The most that one uniform block holds.
    capacity: usize,
    /// Where the records that new vertices get are, by kind.
    latest: [usize; 2],
    /// The same for the last vertices that were added, and the length of the list then.
    used: ([usize; 2], usize),
    /// Whether the driver has the list, and it holds only the latest two.
    pub are_bound: bool,
}

impl Records {
    pub fn new(block_bytes: usize) -> Self {
        // With room to move any record as if it were one of the longest.
        let slots = vec![Vec4::ZERO; LARGEST_BLOCK / size_of::<Vec4>() + TRANSFORM_SLOTS].into();
        let capacity = block_bytes / size_of::<Vec4>();
        Self { slots, length: HOME_SLOTS, capacity, latest: HOMES, used: (HOMES, HOME_SLOTS), are_bound: false }
    }

    #[inline(always)]
    pub fn is_latest<const N: usize>(&self, kind: Record, record: &[Vec4; N]) -> bool {
        let latest = &self.slots[self.latest[kind as usize]..][..N];
        // A translation is what changes most, and it is in the fourth slot.
        latest[3] == record[3] && (0..N).all(|slot| latest[slot] == record[slot])
    }

    #[inline(always)]
    pub fn has_room(&self, slots: usize) -> bool {
        self.length + slots <= self.capacity
    }

    /// With `in_use`, vertices still need the record before this one.
    #[inline(always)]
    pub fn set<const N: usize>(&mut self, kind: Record, record: [Vec4; N], in_use: bool) {
        if in_use {
            self.latest[kind as usize] = self.length;
            self.length += N;
        }
        let place = &mut self.slots[self.latest[kind as usize]..][..N];
        // Slot by slot, straight from registers: a call to copy them would stall on values just stored.
        (0..N).for_each(|slot| place[slot] = record[slot]);
        self.are_bound = false;
    }

    /// The tag for vertices that are being added.
    #[inline(always)]
    pub fn take_tag(&mut self) -> f32 {
        self.used = (self.latest, self.length);
        (self.latest[0] + self.latest[1] * RECORD_RADIX) as i32 as f32
    }

    /// The part of the list that vertices use, and for each kind whether they use more than one.
    pub fn in_use(&self) -> (&[Vec4], [bool; 2]) {
        (&self.slots[..self.used.1], [self.used.0[0] != HOMES[0], self.used.0[1] != HOMES[1]])
    }

    /// Keeps only the latest two, once no vertices are pending.
    pub fn restart(&mut self) {
        if self.latest != HOMES {
            self.slots.copy_within(self.latest[0]..self.latest[0] + TRANSFORM_SLOTS, HOMES[0]);
            self.slots.copy_within(self.latest[1]..self.latest[1] + MATERIAL_SLOTS, HOMES[1]);
            (self.latest, self.length, self.used, self.are_bound) = (HOMES, HOME_SLOTS, (HOMES, HOME_SLOTS), false);
        }
    }
}
