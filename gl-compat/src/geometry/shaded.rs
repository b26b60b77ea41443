//! Vertices after the vertex stage, on their way through clipping.

use crate::Result;
use crate::attrib::{Attrib, AttribSet};
use crate::state::Viewport;
use glam::Vec4;

/// The slots that every shaded vertex starts with. Its varyings follow, in slot order.
pub mod slot {
    pub const CLIP: usize = 0;
    /// In `x`.
    pub const EDGE_FLAG: usize = 1;
    /// Two slots: the distances from the eight user clip planes.
    pub const DISTANCES: usize = 2;
    pub const BACK_COLOR: usize = 4;
    pub const BACK_SECONDARY_COLOR: usize = 5;
    pub const VARYINGS: usize = 6;
}

/// A growing pool of shaded vertices, named by index. Clipping adds to it.
#[derive(Default)]
pub struct Shaded {
    slots: Vec<Vec4>,
    varyings: AttribSet,
    stride: usize,
}

impl Shaded {
    /// Empties the pool and makes `count` zeroed vertices.
    pub fn reset(&mut self, varyings: AttribSet, count: usize) -> Result {
        (self.varyings, self.stride) = (varyings, slot::VARYINGS + varyings.count());
        self.slots.clear();
        self.slots.try_reserve(count * self.stride)?;
        self.slots.resize(count * self.stride, Vec4::ZERO);
        Ok(())
    }

    /// Lets go of the memory of an unusually large primitive.
    pub fn trim(&mut self) {
        self.slots.clear();
        self.slots.shrink_to(1 << 18);
    }

    pub fn count(&self) -> usize {
        self.slots.len() / self.stride
    }

    pub fn truncate(&mut self, count: usize) {
        self.slots.truncate(count * self.stride);
    }

    #[inline]
    pub fn vertex(&self, index: usize) -> &[Vec4] {
        &self.slots[index * self.stride..][..self.stride]
    }

    #[inline]
    pub fn vertex_mut(&mut self, index: usize) -> &mut [Vec4] {
        &mut self.slots[index * self.stride..][..self.stride]
    }

    #[inline]
    pub fn clip(&self, index: usize) -> Vec4 {
        self.slots[index * self.stride + slot::CLIP]
    }

    /// A vertex that is inside the view volume, in window coordinates.
    pub fn window(&self, viewport: Viewport, index: usize) -> Vec4 {
        let window = viewport.to_window(self.clip(index));
        window.with_z(window.z.clamp(0.0, 1.0))
    }

    /// A varying of a vertex, with the colours that `look` asks for.
    #[inline]
    pub fn varying(&self, index: usize, attrib: Attrib, look: Look) -> Vec4 {
        let own = slot::VARYINGS + self.varyings.rank(attrib);
        let back = match attrib {
            _ if !self.varyings.contains(attrib) => return Vec4::W,
            Attrib::COLOR => slot::BACK_COLOR,
            Attrib::SECONDARY_COLOR => slot::BACK_SECONDARY_COLOR,
            _ => return self.vertex(index)[own],
        };
        self.vertex(look.flat_from.unwrap_or(index))[if look.back_colors { back } else { own }]
    }

    /// Adds the vertex that lies `t` of the way from `from` to `to` in clip space.
    pub fn push_between(&mut self, from: usize, to: usize, t: f32) -> usize {
        let index = self.count();
        for slot in 0..self.stride {
            let (from, to) = (self.slots[from * self.stride + slot], self.slots[to * self.stride + slot]);
            self.slots.push(from + (to - from) * t);
        }
        index
    }
}

/// Which colours the vertices of one element show.
#[derive(Clone, Copy, Default)]
pub struct Look {
    /// With flat shading, the provoking vertex.
    pub flat_from: Option<usize>,
    pub back_colors: bool,
}
