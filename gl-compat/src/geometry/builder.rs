//! The current vertex, and the vertices between `glBegin` and `glEnd`.
//!
//! The current values are the template: `glColor` stores into it, and `glVertex` copies its leading slots to the end of
//! the primitive. That copy has one check, `next < fast_end`, which also fails whenever something unusual is going
//! on: no primitive is open, a list is being recorded, or the vertex has more than the leading slots.
//!
//! A primitive usually grows in a [`Reservation`], where the driver will read it. One that outgrows the reservation, or that cannot be
//! drawn as it was written, moves to the builder's own memory.

use super::{Current, LEADING_SLOTS, Vertices};
use crate::attrib::{Attrib, AttribSet};
use crate::error::require;
use crate::{Error, Primitive, Result};
use glam::Vec4;
use std::ptr::null_mut;

/// Own memory beyond this many slots is given back after the primitive that needed it.
const KEPT_SLOTS: usize = 1 << 18;

/// Room in the pending batch.
pub struct Reservation {
    pub start: *mut Vec4,
    pub slots: usize,
    /// For the `w` of each vertex's normal.
    pub tag: f32,
}

pub struct VertexBuilder {
    /// The normal's `w` is the tag.
    current: Current,
    primitive: Option<Primitive>,
    layout: AttribSet,
    stride: usize,
    stride_bytes: usize,
    /// 2^32 over the stride, rounded up, so that counting the vertices takes no division.
    per_slot: u64,
    tag: f32,
    /// The vertices so far lie from `start` to `next`, in `capacity` slots that are reserved or are those of `own`.
    start: *mut Vec4,
    next: *mut Vec4,
    capacity: usize,
    /// While `next` is below this, there is room for the leading slots at `next`.
    fast_end: *mut Vec4,
    /// Only its capacity is used.
    own: Vec<Vec4>,
}

pub fn initial_values() -> Current {
    let mut current = [Vec4::W; Attrib::COUNT];
    current[Attrib::NORMAL.index()] = Vec4::new(0.0, 0.0, 1.0, 1.0);
    for attrib in [Attrib::COLOR, Attrib::EDGE_FLAG, Attrib::COLOR_INDEX] {
        current[attrib.index()] = Vec4::ONE;
    }
    current[Attrib::IDS.index()] = bytemuck::cast([0, 0, 1, 0]);
    current
}

impl Default for VertexBuilder {
    fn default() -> Self {
        let mut own = Vec::with_capacity(1024);
        Self {
            current: initial_values(),
            primitive: None,
            layout: super::layout_for(AttribSet::default()),
            stride: 2,
            stride_bytes: 2 * size_of::<Vec4>(),
            per_slot: 1 << 31,
            tag: 1.0,
            start: own.as_mut_ptr(),
            next: own.as_mut_ptr(),
            capacity: own.capacity(),
            fast_end: null_mut(),
            own,
        }
    }
}

impl VertexBuilder {
    #[inline(always)]
    pub fn current(&self) -> &Current {
        &self.current
    }

    #[inline(always)]
    pub fn set(&mut self, attrib: Attrib, value: Vec4) {
        self.current[attrib.index()] = if attrib == Attrib::NORMAL { value.with_w(self.tag) } else { value };
    }

    /// For the next vertices of the open primitive.
    #[inline]
    pub fn set_tag(&mut self, tag: f32) {
        self.tag = tag;
        self.set(Attrib::NORMAL, self.current[Attrib::NORMAL.index()]);
    }

    pub fn set_all(&mut self, values: &Current) {
        self.current = *values;
        self.set(Attrib::NORMAL, values[Attrib::NORMAL.index()]);
    }

    #[inline(always)]
    pub fn is_open(&self) -> bool {
        self.primitive.is_some()
    }

    /// The one that is open.
    pub fn primitive(&self) -> Option<Primitive> {
        self.primitive
    }

    #[inline(always)]
    pub fn is_in_stream(&self) -> bool {
        self.start.cast_const() != self.own.as_ptr()
    }

    /// In slots. It stays under 2^32.
    #[inline(always)]
    fn length(&self) -> usize {
        (self.next.addr() - self.start.addr()) / size_of::<Vec4>()
    }

    #[inline(always)]
    pub fn count(&self) -> usize {
        ((self.length() as u64 * self.per_slot) >> 32) as usize
    }

    #[inline(always)]
    pub fn has_layout(&self, layout: AttribSet) -> bool {
        self.layout == layout
    }

    /// For the next primitives. `layout` comes from [`super::layout_for`].
    #[inline(always)]
    pub fn set_layout(&mut self, layout: AttribSet) {
        if !self.has_layout(layout) {
            assert!(!self.is_open() && layout.0 & 0b11 == 0b11, "the stores rely on the layout");
            (self.layout, self.stride) = (layout, layout.count());
            self.stride_bytes = self.stride * size_of::<Vec4>();
            self.per_slot = u64::from(u32::MAX / self.stride as u32) + 1;
        }
    }

    /// Starts a primitive in the builder's own memory.
    pub fn begin(&mut self, primitive: Primitive) {
        let own = Reservation { start: self.own.as_mut_ptr(), slots: self.own.capacity(), tag: 0.0 };
        // SAFETY: `own` is only replaced together with the pointers into it.
        unsafe { self.begin_in(own, primitive) }
    }

    /// # Safety
    /// The reservation is aligned memory that can be written and read, and that nothing else refers to, until the primitive has
    /// ended and its vertices have last been asked for.
    #[inline(always)]
    pub unsafe fn begin_in(&mut self, reservation: Reservation, primitive: Primitive) {
        (self.start, self.next, self.capacity) = (reservation.start, reservation.start, reservation.slots);
        (self.primitive, self.tag) = (Some(primitive), reservation.tag);
        self.set(Attrib::NORMAL, self.current[Attrib::NORMAL.index()]);
        self.open_fast_path();
    }

    #[inline(always)]
    fn open_fast_path(&mut self) {
        let only_leading = self.layout.0 >> LEADING_SLOTS == 0;
        let end = self.start.wrapping_add(self.capacity).wrapping_sub(LEADING_SLOTS - 1);
        self.fast_end = if only_leading { end } else { null_mut() };
    }

    /// Sends the next vertex to the caller's slow path.
    #[inline(always)]
    pub fn close_fast_path(&mut self) {
        self.fast_end = null_mut();
    }

    /// Adds a vertex, or returns `false` when the slow path must.
    #[inline(always)]
    pub fn try_push(&mut self, position: Vec4) -> bool {
        let next = self.next;
        if next >= self.fast_end {
            return false;
        }
        let vertex = [position, self.current[1], self.current[2], self.current[3]];
        self.next = next.wrapping_byte_add(self.stride_bytes);
        // SAFETY: `next < fast_end`, so the leading slots there lie within the capacity.
        unsafe { next.cast::<[Vec4; LEADING_SLOTS]>().write(vertex) };
        true
    }

    /// Adds a vertex to the open primitive, if there is one.
    pub fn push(&mut self, position: Vec4) -> Result {
        if !self.is_open() {
            return Ok(());
        }
        if self.length() + self.stride > self.capacity {
            self.move_to_own(self.stride)?;
        }
        let others = self.layout.iter().skip(1).map(|attrib| self.current[attrib.index()]);
        for (slot, value) in [position].into_iter().chain(others).enumerate() {
            // SAFETY: a layout starts with the position, so these are `stride` slots, which there is room for.
            unsafe { self.next.add(slot).write(value) };
        }
        self.next = self.next.wrapping_add(self.stride);
        self.open_fast_path();
        Ok(())
    }

    /// Leaves the vertices in the builder's own memory, with at least `spare` slots after them.
    pub fn move_to_own(&mut self, spare: usize) -> Result {
        let length = self.length();
        if length + spare > self.own.capacity() {
            let (capacity, mut larger) = ((length + spare).next_power_of_two(), Vec::new());
            require(capacity < u32::MAX as usize, Error::OutOfMemory)?;
            larger.try_reserve_exact(capacity)?;
            larger.extend_from_slice(self.slots());
            self.own = larger;
        } else if self.is_in_stream() {
            // SAFETY: the reservation holds that many slots, and `own` has room for them.
            unsafe { self.own.as_mut_ptr().copy_from_nonoverlapping(self.start, length) };
        }
        self.point_at_own(length);
        Ok(())
    }

    fn point_at_own(&mut self, length: usize) {
        (self.start, self.capacity) = (self.own.as_mut_ptr(), self.own.capacity());
        self.next = self.start.wrapping_add(length);
        self.close_fast_path();
    }

    /// Closes the primitive. Its vertices stay until the next one opens.
    #[inline(always)]
    pub fn end(&mut self) -> Option<Primitive> {
        self.close_fast_path();
        self.primitive.take()
    }

    fn slots(&self) -> &[Vec4] {
        // SAFETY: every slot from `start` to `next` has been written, and stays as it is while this is borrowed.
        unsafe { std::slice::from_raw_parts(self.start, self.length()) }
    }

    /// The vertices, once they are in the builder's own memory.
    #[inline]
    pub fn vertices(&self) -> Vertices<'_> {
        assert!(!self.is_in_stream(), "the batch may write to what it reserved");
        Vertices { data: self.slots(), layout: self.layout, count: self.count() }
    }

    /// Lets go of the memory of an unusually large primitive.
    pub fn trim(&mut self) {
        if self.own.capacity() > KEPT_SLOTS && !self.is_open() {
            self.own = Vec::with_capacity(KEPT_SLOTS);
            self.point_at_own(0);
        }
    }
}
