//! Keeps the batch's records of the modelview matrix and the material up to date. It runs for nearly every object.

use super::Drawing;
use super::programs::VertexSource;
use crate::Context;
use crate::backend::Record;
use crate::shaders::blocks;
use crate::shaders::fixed::{MATERIAL_SLOTS, TRANSFORM_SLOTS};
use crate::state::Changed;

/// The slots that the fixed vertex stage reads of a transform and of a material.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct RecordSlots([u8; 2]);

impl Drawing<'_> {
    /// Sets the records that `changed`, or another vertex stage, has put out of date.
    pub(super) fn prepare_records(&mut self, mut changed: Changed) {
        let slots = RecordSlots(match &self.pipeline.stages.vertex {
            VertexSource::Fixed(key) => [key.transform_slots() as u8, key.material_slots() as u8],
            _ => [0; 2],
        });
        // One of the enables scales the normal matrix.
        let has_normals = slots.0[0] > 4 && changed.contains(Changed::ENABLES);
        if std::mem::replace(&mut self.pipeline.record_slots, slots) != slots
            || has_normals
            || changed.contains(Changed::PROJECTION)
        {
            changed |= Changed::MODELVIEW | Changed::MATERIAL;
        }
        // A user's fragment stage has its uniforms in one driver program, so it cannot have variants.
        self.set_records(changed, self.pipeline.user[1].is_none());
    }

    #[inline(always)]
    fn set_records(&mut self, changed: Changed, merge: bool) {
        let (state, materials, RecordSlots([transform, material])) =
            (self.state, &self.state.lighting.materials, self.pipeline.record_slots);
        match transform {
            _ if !changed.contains(Changed::MODELVIEW) => {}
            4 => self.backend.set_record(Record::Transform, blocks::transform::<4>(state), merge),
            7 => self.backend.set_record(Record::Transform, blocks::transform::<7>(state), merge),
            0 => {}
            _ => self.backend.set_record(Record::Transform, blocks::transform::<TRANSFORM_SLOTS>(state), merge),
        }
        match material {
            slots if slots == 0 || !changed.contains(Changed::MATERIAL) => {}
            4 => self.backend.set_record(Record::Material, blocks::material::<4>(materials), merge),
            _ => self.backend.set_record(Record::Material, blocks::material::<MATERIAL_SLOTS>(materials), merge),
        }
    }
}

impl Context {
    /// Follows the changes since the back end was prepared, if records can follow them all. Says whether it did.
    #[inline(always)]
    pub(super) fn renew_records(&mut self) -> bool {
        self.pipeline.recorded.contains(self.state.changed)
            && crate::simd::widest(
                #[inline(always)]
                || {
                    let changed = std::mem::take(&mut self.state.changed);
                    self.drawing().set_records(changed, true);
                    true
                },
            )
    }
}
