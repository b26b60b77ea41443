//! Vertices and primitives on the CPU. Nothing here knows the driver.
//!
//! `builder` and `fetch` make vertices, and `indices` and `index_list` join them up. `overlap` says which draws may change
//! places. `pieces` and `elements` describe what the vertex shader widens or outlines. Selection and feedback go through
//! `shading`, `assembly` and `clip`, and end in `select` or `feedback`.

pub mod assembly;
pub mod builder;
mod clip;
pub mod elements;
pub mod feedback;
pub mod fetch;
pub mod index_list;
pub mod indices;
pub mod overlap;
pub mod pieces;
pub mod render_mode;
pub mod select;
pub mod shaded;
pub mod shading;

use crate::attrib::{Attrib, AttribSet};
use glam::Vec4;

/// A value for every attribute.
pub type Current = [Vec4; Attrib::COUNT];

/// The slots that `glVertex` copies in one go: position, normal, colour and the first texture coordinates.
pub const LEADING_SLOTS: usize = 4;

/// The layout that holds `attribs`: the leading slots up to the last one used, then the others with no gaps. The
/// normal's slot is always there, because its `w` says which matrix and material the vertex belongs to.
pub const fn layout_for(attribs: AttribSet) -> AttribSet {
    let leading = attribs.0 & ((1 << LEADING_SLOTS) - 1) | 0b11;
    AttribSet(attribs.0 | ((2 << leading.ilog2()) - 1))
}

/// Vertices with a `Vec4` for each member of `layout`. They take the other attributes from the current values.
#[derive(Clone, Copy)]
pub struct Vertices<'a> {
    pub data: &'a [Vec4],
    pub layout: AttribSet,
    pub count: usize,
}

impl<'a> Vertices<'a> {
    #[inline]
    pub fn get(&self, index: usize, attrib: Attrib, current: &Current) -> Vec4 {
        if self.layout.contains(attrib) {
            self.data[index * self.layout.count() + self.layout.rank(attrib)]
        } else {
            current[attrib.index()]
        }
    }

    pub fn slice(&self, range: std::ops::Range<usize>) -> Vertices<'a> {
        let stride = self.layout.count();
        Vertices { data: &self.data[range.start * stride..range.end * stride], layout: self.layout, count: range.len() }
    }

    /// Writes the vertices to `out` in `layout`, one from [`layout_for`], with `tag` beside each normal.
    #[inline(always)]
    pub fn copy_tagged(&self, out: &mut [Vec4], layout: AttribSet, tag: f32, current: &Current) {
        type Copier = fn(&[Vec4], &mut [Vec4], f32, &Current);
        macro_rules! copiers {
            ($($from:literal)*) => {{
                let mut table = [[None::<Copier>; 1 << LEADING_SLOTS]; 1 << LEADING_SLOTS];
                $(
                    table[$from][0b0011] = Some(copy_leading::<$from, 2>);
                    table[$from][0b0111] = Some(copy_leading::<$from, 3>);
                    table[$from][0b1111] = Some(copy_leading::<$from, 4>);
                )*
                table
            }};
        }
        /// By the two layouts.
        static COPIERS: [[Option<Copier>; 1 << LEADING_SLOTS]; 1 << LEADING_SLOTS] =
            copiers!(0b0001 0b0011 0b0101 0b0111 0b1001 0b1011 0b1101 0b1111);
        match COPIERS.get(self.layout.0 as usize).and_then(|row| *row.get(layout.0 as usize)?) {
            Some(copy) => copy(self.data, out, tag, current),
            None => Self::copy_by_slot(self.data, self.layout, out, layout, tag, current),
        }
    }

    #[inline(never)]
    fn copy_by_slot(data: &[Vec4], given: AttribSet, out: &mut [Vec4], layout: AttribSet, tag: f32, current: &Current) {
        let (from, to) = (given.count(), layout.count());
        // Outlined polygons have an edge flag after what the batch takes.
        if given == layout.union(AttribSet::of(Attrib::EDGE_FLAG)) && given.rank(Attrib::EDGE_FLAG) == to {
            for (source, vertex) in data.chunks_exact(from).zip(out.chunks_exact_mut(to)) {
                vertex.iter_mut().zip(source).for_each(|(slot, value)| *slot = *value);
                vertex[Attrib::NORMAL.index()].w = tag;
            }
            return;
        }
        for (slot, attrib) in layout.iter().enumerate() {
            let finish = |value: Vec4| if attrib == Attrib::NORMAL { value.with_w(tag) } else { value };
            let (source, step) = match given.contains(attrib) {
                true => (data.get(given.rank(attrib)..).unwrap_or_default(), from),
                false => (&current[attrib.index()..], 0),
            };
            (0..out.len() / to).for_each(|vertex| out[vertex * to + slot] = finish(source[vertex * step]));
        }
    }
}

/// The common case, unrolled for each pair of layouts: from the attributes in the mask `FROM` to the first `TO` slots.
fn copy_leading<const FROM: u32, const TO: usize>(data: &[Vec4], out: &mut [Vec4], tag: f32, current: &Current) {
    if FROM == (1 << TO) - 1 {
        return copy_alike::<TO>(data, out, tag);
    }
    let constants: [Vec4; TO] = std::array::from_fn(|slot| current[slot]);
    for (from, to) in data.chunks_exact(FROM.count_ones() as usize).zip(out.as_chunks_mut::<TO>().0) {
        for slot in 0..TO {
            let value = if FROM >> slot & 1 != 0 {
                from[(FROM & ((1 << slot) - 1)).count_ones() as usize]
            } else {
                constants[slot]
            };
            to[slot] = if slot == Attrib::NORMAL.index() { value.with_w(tag) } else { value };
        }
    }
}

/// As [`copy_leading`] for vertices that have all `TO` slots, which wider vectors can move.
fn copy_alike<const TO: usize>(data: &[Vec4], out: &mut [Vec4], tag: f32) {
    crate::simd::widest(
        #[inline(always)]
        move || {
            for (from, to) in data.as_chunks::<TO>().0.iter().zip(out.as_chunks_mut::<TO>().0) {
                *to = *from;
                to[Attrib::NORMAL.index()].w = tag;
            }
        },
    );
}
