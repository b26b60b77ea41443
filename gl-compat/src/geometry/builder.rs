//! The current vertex, and the vertices between `glBegin` and `glEnd`.
//!
//! The current values are the template: `glColor` stores into it, and `glVertex` copies its leading slots to the end of
//! the primitive. That copy has one check, `length < fast_end`, which also fails whenever something unusual is going
//! on: no primitive is open, a list is being recorded, or the vertex has more than the leading slots.

use super::{Current, LEADING_SLOTS, Vertices};
use crate::shaders::stage::{Attrib, AttribSet};
use crate::{Primitive, Result};
use glam::Vec4;

/// Scratch space beyond this many slots is given back after the primitive that needed it.
const KEPT_SLOTS: usize = 1 << 18;

pub struct VertexBuilder {
    pub current: Current,
    primitive: Option<Primitive>,
    layout: AttribSet,
    stride: usize,
    slots: Vec<Vec4>,
    length: usize,
    /// While `length` is below this, `slots` has room for the leading slots at `length`.
    fast_end: usize,
}

pub fn initial_values() -> Current {
    let mut current = [Vec4::W; Attrib::COUNT];
    current[Attrib::NORMAL.index()] = Vec4::new(0.0, 0.0, 1.0, 1.0);
    for attrib in [Attrib::COLOR, Attrib::EDGE_FLAG, Attrib::COLOR_INDEX] {
        current[attrib.index()] = Vec4::ONE;
    }
    current
}

impl Default for VertexBuilder {
    fn default() -> Self {
        let (layout, slots) = (AttribSet::default(), vec![Vec4::ZERO; 1024]);
        Self { current: initial_values(), primitive: None, layout, stride: 1, slots, length: 0, fast_end: 0 }
    }
}

impl VertexBuilder {
    #[inline(always)]
    pub fn is_open(&self) -> bool {
        self.primitive.is_some()
    }

    #[inline]
    pub fn count(&self) -> usize {
        // Primitives are bounded so that this fits, and a narrow division is quicker.
        (self.length as u32 / self.stride as u32) as usize
    }

    /// `layout` comes from [`super::layout_for`].
    #[inline]
    pub fn begin(&mut self, primitive: Primitive, layout: AttribSet) {
        if layout != self.layout {
            (self.layout, self.stride) = (layout, layout.count());
        }
        self.primitive = Some(primitive);
        self.length = 0;
        self.open_fast_path();
    }

    #[inline]
    fn open_fast_path(&mut self) {
        let only_leading = self.layout.0 >> LEADING_SLOTS == 0;
        self.fast_end = if only_leading { self.slots.len().saturating_sub(LEADING_SLOTS - 1) } else { 0 };
    }

    /// Sends the next vertex to the caller's slow path.
    #[inline]
    pub fn close_fast_path(&mut self) {
        self.fast_end = 0;
    }

    /// Adds a vertex, or returns `false` when the slow path must.
    #[inline(always)]
    pub fn try_push(&mut self, position: Vec4) -> bool {
        if self.length >= self.fast_end {
            return false;
        }
        let vertex = [position, self.current[1], self.current[2], self.current[3]];
        // SAFETY: `length < fast_end`, so the leading slots at `length` lie inside `slots`.
        unsafe { self.slots.as_mut_ptr().add(self.length).cast::<[Vec4; LEADING_SLOTS]>().write(vertex) };
        self.length += self.stride;
        true
    }

    /// Adds a vertex to the open primitive, if there is one.
    pub fn push(&mut self, position: Vec4) -> Result {
        if !self.is_open() {
            return Ok(());
        }
        if self.length + self.stride > self.slots.len() {
            let more = self.slots.len().max(Attrib::COUNT);
            crate::error::require(self.slots.len() + more < u32::MAX as usize, crate::Error::OutOfMemory)?;
            self.slots.try_reserve_exact(more)?;
            self.slots.resize(self.slots.len() + more, Vec4::ZERO);
        }
        let vertex = &mut self.slots[self.length..][..self.stride];
        vertex.iter_mut().zip(self.layout.iter()).for_each(|(slot, attrib)| *slot = self.current[attrib.index()]);
        vertex[0] = position;
        self.length += self.stride;
        self.open_fast_path();
        Ok(())
    }

    /// Closes the primitive. Its vertices stay until the next one opens.
    #[inline]
    pub fn end(&mut self) -> Option<Primitive> {
        self.close_fast_path();
        self.primitive.take()
    }

    #[inline]
    pub fn vertices(&self) -> Vertices<'_> {
        Vertices { data: &self.slots[..self.length], layout: self.layout, count: self.count() }
    }

    /// Lets go of the memory of an unusually large primitive.
    pub fn trim(&mut self) {
        if self.slots.len() > KEPT_SLOTS && !self.is_open() {
            self.length = 0;
            self.slots.truncate(KEPT_SLOTS);
            self.slots.shrink_to_fit();
        }
    }
}
