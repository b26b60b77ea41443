//! Keeps the batch's records of the modelview matrix and the material up to date. It runs for nearly every object.

use super::Drawing;
use super::programs::VertexSource;
use crate::Context;
use crate::backend::Record;
use crate::shaders::blocks;
use crate::shaders::fixed::{MATERIAL_SLOTS, TRANSFORM_SLOTS};
use crate::state::Changed;

impl Drawing<'_> {
    #[inline(always)]
    pub(super) fn set_records(&mut self, changed: Changed) {
        let VertexSource::Fixed(key) = &self.pipeline.stages.vertex else { return };
        // A user's fragment stage has its uniforms in one driver program, so it cannot have variants.
        let merge = self.pipeline.user[1].is_none();
        let (state, materials) = (self.state, &self.state.lighting.materials);
        match key.transform_slots() {
            _ if !changed.contains(Changed::MODELVIEW) => {}
            4 => self.backend.set_record(Record::Transform, blocks::transform::<4>(state), merge),
            7 => self.backend.set_record(Record::Transform, blocks::transform::<7>(state), merge),
            _ => self.backend.set_record(Record::Transform, blocks::transform::<TRANSFORM_SLOTS>(state), merge),
        }
        match key.material_slots() {
            slots if slots == 0 || !changed.contains(Changed::MATERIAL) => {}
            4 => self.backend.set_record(Record::Material, blocks::material::<4>(materials), merge),
            _ => self.backend.set_record(Record::Material, blocks::material::<MATERIAL_SLOTS>(materials), merge),
        }
    }
}

impl Context {
    #[inline(always)]
    pub(super) fn renew_records(&mut self) {
        crate::simd::widest(
            #[inline(always)]
            || {
                let changed = std::mem::take(&mut self.state.changed);
                self.drawing().set_records(changed);
            },
        );
    }
}
