//! Transform feedback and the counting of primitives (sections 2.15 and 2.16 of OpenGL 3.3).
//!
//! What is recorded is drawn twice: first for that alone, straight from its arrays, and then by its usual route. So the
//! program that the driver records with can differ from the one that it rasterises with, and change between draws.

use super::special::Direct;
use super::{Drawing, Purpose};
use crate::backend::Backend;
use crate::geometry::indices::Class;
use crate::objects::buffer_bindings::BufferRange;
use crate::{Primitive, Result};
use std::ops::Range;

/// Transform feedback that is active.
pub struct Recording {
    pub class: Class,
    /// Each with the bytes that a vertex takes in it.
    buffers: Vec<(BufferRange, usize)>,
    vertices: usize,
}

impl Recording {
    pub fn new(primitive: Primitive, buffers: Vec<(BufferRange, usize)>) -> Self {
        Self { class: primitive.class(), buffers, vertices: 0 }
    }

    /// For each buffer, the part that has been written and the part that is free.
    fn parts(&self) -> impl Iterator<Item = (&crate::objects::BufferObject, usize, [Range<usize>; 2])> {
        self.buffers.iter().filter_map(|(part, stride)| {
            let buffer = part.buffer.as_deref()?;
            let whole = part.within(buffer.contents.read().bytes.len());
            let next = whole.end.min(whole.start + self.vertices * stride);
            Some((buffer, *stride, [whole.start..next, next..whole.end]))
        })
    }

    /// Brings what was recorded into the layer's memory, where a buffer's contents live.
    pub fn finish(self, backend: &mut Backend) {
        self.parts().for_each(|(buffer, _, [written, _])| buffer.take_recorded(backend, written));
    }
}

/// The counts of the active queries.
#[derive(Default)]
pub struct PrimitiveCounts {
    pub generated: Option<u64>,
    pub recorded: Option<u64>,
}

impl Drawing<'_> {
    /// Records and counts what `direct` draws, which without a geometry shader is `count` primitives.
    pub(super) fn record(&mut self, class: Class, count: usize, direct: Direct) -> Result {
        let (mut room, mut parts) = (0, Vec::new());
        if let Some(recording) = &self.pipeline.recording {
            room = recording
                .parts()
                .map(|(_, stride, [_, free])| free.len() / (stride * class as usize).max(1))
                .min()
                .unwrap_or(0);
            for (buffer, stride, [_, free]) in recording.parts().filter(|_| room > 0) {
                parts.push((
                    buffer.in_driver(self.backend, false)?,
                    free.start..free.start + room * class as usize * stride,
                ));
            }
        }
        let (has_geometry, mut count) = (self.pipeline.geometry.is_some(), count as u64);
        if room > 0 || has_geometry && self.pipeline.counts.generated.is_some() {
            self.prepare(Purpose::Record)?;
            let take = self.backend.begin_take(class, &parts, has_geometry)?;
            let drawn = direct(self);
            count = self.backend.end_take(take).map_or(count, u64::from);
            drawn?;
        }
        let (recorded, PrimitiveCounts { generated, recorded: total }) =
            (count.min(room as u64), &mut self.pipeline.counts);
        generated.iter_mut().for_each(|generated| *generated += count);
        total.iter_mut().for_each(|total| *total += recorded);
        self.pipeline
            .recording
            .iter_mut()
            .for_each(|recording| recording.vertices += recorded as usize * class as usize);
        Ok(())
    }
}
