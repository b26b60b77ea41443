//! The transforms and materials of a batch.
//!
//! A batch survives changes of the modelview matrix and the material because it keeps a list of them, its *object
//! constants*, and each vertex carries a tag with the places of its two. The vertex shader then does the same arithmetic
//! whether or not a primitive was merged, so depths agree on any driver, and object-space positions are still there for
//! texture generation. The first matrix and material are at fixed places, so a batch with no others uses a shader that
//! ignores the tag.

use super::stream::LARGEST_BLOCK;
use crate::shaders::fixed::{MATERIAL_SLOTS, TAG_RADIX, TRANSFORM_SLOTS};
use glam::{Mat4, Vec4};

#[derive(Clone, Copy)]
pub enum Constant {
    Transform,
    Material,
}

const HOME_SLOTS: usize = TRANSFORM_SLOTS + MATERIAL_SLOTS;

/// With room to move a constant at any place as if it were one of the longest.
const ALL_SLOTS: usize = TAG_RADIX + TRANSFORM_SLOTS;
const _: () = assert!(LARGEST_BLOCK / size_of::<Vec4>() <= TAG_RADIX);

/// The places of a transform and a material, as digits in base [`TAG_RADIX`].
#[derive(Clone, Copy, PartialEq)]
struct Tag(usize);

impl Tag {
    const HOME: Self = Self(TRANSFORM_SLOTS * TAG_RADIX);

    #[inline(always)]
    const fn unit(kind: Constant) -> usize {
        TAG_RADIX.pow(kind as u32)
    }

    #[inline(always)]
    const fn place(self, kind: Constant) -> usize {
        self.0 / Self::unit(kind) % TAG_RADIX
    }

    #[inline(always)]
    const fn with(self, kind: Constant, place: usize) -> Self {
        Self(self.0 & !((TAG_RADIX - 1) * Self::unit(kind)) | (place * Self::unit(kind)))
    }

    /// As a vertex carries it: counted from [`FIRST_TAG`].
    #[inline(always)]
    const fn to_float(self) -> f32 {
        (self.0 - Self::HOME.0 + FIRST_TAG as usize) as i32 as f32
    }

    #[inline(always)]
    const fn from_float(tag: f32) -> Self {
        Self(tag as i32 as usize + Self::HOME.0 - FIRST_TAG as usize)
    }
}

/// The tag of a vertex that has the first transform and material. It is the `w` that a driver gives an array's normals.
pub const FIRST_TAG: f32 = 1.0;

/// Where the constants of one draw of static vertices go, which is settled before their values are known.
pub struct ConstantsPlan {
    latest: Tag,
    is_home_taken: [bool; 2],
    length: usize,
}

impl Default for ConstantsPlan {
    fn default() -> Self {
        Self { latest: Tag::HOME, is_home_taken: [false; 2], length: HOME_SLOTS }
    }
}

impl ConstantsPlan {
    /// Gives the place of the next transform or material.
    pub fn add(&mut self, kind: Constant, slots: usize) -> u16 {
        if std::mem::replace(&mut self.is_home_taken[kind as usize], true) {
            self.latest = self.latest.with(kind, self.length);
            self.length += slots;
        }
        self.latest.place(kind) as u16
    }

    /// For vertices that have the latest two.
    pub fn tag(&self) -> f32 {
        self.latest.to_float()
    }
}

impl super::Backend {
    pub fn has_room_after(&self, plan: &ConstantsPlan, slots: usize) -> bool {
        plan.length + slots <= self.constants.capacity
    }

    /// Sets a constant of a plan, while nothing is pending.
    #[inline(always)]
    pub fn put_constant<const N: usize>(&mut self, place: u16, constant: [Vec4; N]) {
        let place = &mut self.constants.slots[place.into()..][..N];
        (0..N).for_each(|slot| place[slot] = constant[slot]);
    }

    /// Has `draw` use the constants of `plan`. Afterwards there are none, so the batch's must be set again.
    pub fn with_constants<T>(&mut self, plan: &ConstantsPlan, draw: impl FnOnce(&mut Self) -> T) -> T {
        (self.constants.used, self.constants.length, self.constants.bound_bytes) = (plan.latest, plan.length, 0);
        let result = draw(self);
        let constants = &mut self.constants;
        (constants.used, constants.length, constants.sizes, constants.bound_bytes) = (Tag::HOME, HOME_SLOTS, [0; 2], 0);
        result
    }
}

pub(super) struct ObjectConstants {
    slots: Box<[Vec4; ALL_SLOTS]>,
    length: usize,
    /// The most that one uniform block holds.
    capacity: usize,
    /// What new vertices get.
    latest: Tag,
    /// The slots of each of those.
    sizes: [usize; 2],
    /// What the last vertices that were added got.
    used: Tag,
    /// The size of the block that the driver has them in; 0 once they have changed.
    pub bound_bytes: usize,
}

impl ObjectConstants {
    pub fn new(block_bytes: usize) -> Self {
        let (slots, capacity) = (bytemuck::zeroed_box(), block_bytes / size_of::<Vec4>());
        Self { slots, length: HOME_SLOTS, capacity, latest: Tag::HOME, sizes: [0; 2], used: Tag::HOME, bound_bytes: 0 }
    }

    #[inline(always)]
    pub fn is_latest<const N: usize>(&self, kind: Constant, constant: &[Vec4; N]) -> bool {
        let latest = &self.slots[self.latest.place(kind)..][..N];
        // A translation is what changes most, and it is in the fourth slot.
        latest.get(3) == constant.get(3)
            && N <= self.sizes[kind as usize]
            && (0..N).fold(true, |all, slot| all & (latest[slot] == constant[slot]))
    }

    #[inline(always)]
    pub fn has_room(&self, slots: usize) -> bool {
        self.length + slots <= self.capacity
    }

    /// With `in_use`, vertices still need the constant before this one.
    #[inline(always)]
    pub fn set<const N: usize>(&mut self, kind: Constant, constant: [Vec4; N], in_use: bool) {
        if in_use {
            self.latest = self.latest.with(kind, self.length);
            self.length += N;
        }
        let place = &mut self.slots[self.latest.place(kind)..][..N];
        // Slot by slot, straight from registers: a call to copy them would stall on values just stored.
        (0..N).for_each(|slot| place[slot] = constant[slot]);
        (self.sizes[kind as usize], self.bound_bytes) = (N, 0);
    }

    /// What takes a vertex with this tag to clip space.
    #[inline(always)]
    pub fn matrix(&self, tag: f32) -> Mat4 {
        let columns = &self.slots[Tag::from_float(tag).place(Constant::Transform)..];
        Mat4::from_cols(columns[0], columns[1], columns[2], columns[3])
    }

    /// The tag for new vertices.
    #[inline(always)]
    pub fn tag(&self) -> f32 {
        self.latest.to_float()
    }

    /// Notes that vertices with that tag have been added.
    #[inline(always)]
    pub fn use_latest(&mut self) {
        self.used = self.latest;
    }

    /// The part of the list that vertices use, and for each kind whether they use more than one.
    pub fn in_use(&self) -> (&[Vec4], [bool; 2]) {
        let many = [Constant::Transform, Constant::Material].map(|kind| self.used.place(kind) != Tag::HOME.place(kind));
        (&self.slots[..if self.used == Tag::HOME { HOME_SLOTS } else { self.length }], many)
    }

    /// Keeps only the latest two, once no pending vertices need any others.
    pub fn restart(&mut self) {
        if self.latest != Tag::HOME {
            for (kind, slots) in [(Constant::Transform, TRANSFORM_SLOTS), (Constant::Material, MATERIAL_SLOTS)] {
                let place = self.latest.place(kind);
                self.slots.copy_within(place..place + slots, Tag::HOME.place(kind));
            }
            (self.latest, self.used, self.length, self.bound_bytes) = (Tag::HOME, Tag::HOME, HOME_SLOTS, 0);
        }
    }
}
