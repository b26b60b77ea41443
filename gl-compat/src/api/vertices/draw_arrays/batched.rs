//! Small draws, whose elements are converted straight into the batch.

use super::ArraySource;
use crate::attrib::{Attrib, AttribSet};
use crate::backend::Room;
use crate::geometry::LEADING_SLOTS;
use crate::geometry::fetch::{Format, Indices, Places};
use crate::geometry::index_list::Topology;
use crate::{Context, Primitive, Result};
use std::ops::Range;

impl Context {
    /// Adds a vertex for each element of `range`.
    #[inline(always)]
    pub(super) fn batch_range(
        &mut self,
        source: &impl ArraySource,
        range: &Range<usize>,
        topology: Topology,
    ) -> Result {
        let (layout, read) = self.pipeline.batch_layout();
        let (stride, Room { vertices, tag }) = (self.backend.stride(), self.backend.propose(range.len(), topology));
        let (given, count) = (AttribSet(source.attribs().0 & read.0), range.len());
        for attrib in read.union(AttribSet::of(Attrib::NORMAL)).iter() {
            let (slot, is_normal) = (
                if attrib.index() < LEADING_SLOTS { attrib.index() } else { layout.rank(attrib) },
                attrib == Attrib::NORMAL,
            );
            let (out, w) = (&mut vertices[slot..], if is_normal { tag } else { 1.0 });
            if !given.contains(attrib) {
                let value = self.builder.current()[attrib.index()];
                let value = if is_normal { value.with_w(tag) } else { value };
                out.iter_mut().step_by(stride).for_each(|slot| *slot = value);
                continue;
            }
            let view = source.view(attrib);
            // A normal's fourth component, if it has one, gives way to the tag.
            let format = Format { size: view.format.size.min(if is_normal { 3 } else { 4 }), ..view.format };
            view.with_elements(
                range,
                #[inline(always)]
                |bytes| {
                    format.gather(bytes, Places::First(count), w, out, stride);
                    Ok(())
                },
            )?;
        }
        self.backend.commit(range.len(), topology);
        Ok(())
    }

    /// As [`Self::batch_range`], for indices that are not yet those of separate points, lines or triangles.
    #[inline(never)]
    pub(super) fn batch_reordered(
        &mut self,
        source: &impl ArraySource,
        primitive: Primitive,
        range: &Range<usize>,
        given: Indices,
    ) -> Result {
        let (mut indices, count) = (std::mem::take(&mut self.pipeline.array_scratch.indices), given.count());
        indices.resize(count + primitive.index_count(count), 0);
        let (rebased, ordered) = indices.split_at_mut(count);
        given.write_offset(range.start.wrapping_neg() as u16, rebased);
        let pattern = self.pipeline.pattern(primitive, count);
        ordered.iter_mut().zip(pattern).for_each(|(index, &position)| *index = rebased[usize::from(position)]);
        let result = self.batch_range(source, range, Topology::Indexed(Indices::of_shorts(ordered), 0));
        self.pipeline.array_scratch.indices = indices;
        result
    }
}
