//! Keeps the batch's modelview matrix and material up to date. It runs for nearly every object.

use super::Drawing;
use super::programs::VertexSource;
use crate::backend::{Block, Constant};
use crate::shaders::blocks;
use crate::shaders::fixed::{MATERIAL_SLOTS, TRANSFORM_SLOTS};
use crate::state::Changed;

/// The slots that the fixed vertex stage reads of a transform and of a material.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct ConstantSlots(pub [u8; 2]);

impl Drawing<'_> {
    /// Sets the object constants that `changed`, or another vertex stage, has put out of date.
    pub(super) fn prepare_constants(&mut self, mut changed: Changed) {
        let slots = ConstantSlots(match &self.pipeline.stages.vertex {
            VertexSource::Fixed(key) => [key.transform_slots() as u8, key.material_slots() as u8],
            _ => [0; 2],
        });
        // One of the enables scales the normal matrix.
        let has_normals = slots.0[0] > 4 && changed.contains(Changed::ENABLES);
        if std::mem::replace(&mut self.pipeline.constant_slots, slots) != slots
            || has_normals
            || changed.contains(Changed::PROJECTION)
        {
            changed |= Changed::MODELVIEW | Changed::MATERIAL;
        }
        // A user's fragment stage has its uniforms in one driver program, so it cannot have variants.
        self.set_constants(changed, self.pipeline.user[1].is_none());
    }

    /// Follows a change of material between the vertices of a primitive that is growing in the batch. Gives the tag for
    /// its next vertices, unless the batch has no room for the material.
    pub fn retag(&mut self) -> Option<f32> {
        let materials = &self.state.lighting.materials;
        match self.pipeline.constant_slots.0[1] {
            0 => self.backend.retag::<0>([]),
            4 => self.backend.retag(blocks::material::<4>(materials)),
            _ => self.backend.retag(blocks::material::<MATERIAL_SLOTS>(materials)),
        }
    }

    #[inline(always)]
    pub fn set_constants(&mut self, changed: Changed, merge: bool) {
        let (state, materials, ConstantSlots([transform, material])) =
            (self.state, &self.state.lighting.materials, self.pipeline.constant_slots);
        if changed.contains(Changed::WINDING) {
            if self.pipeline.heeds_winding {
                self.backend.set_winding(state.polygon.front_face);
            }
            self.pipeline.stale_blocks |= Block::Geometry.bit();
        }
        match transform {
            _ if !changed.contains(Changed::MODELVIEW) => {}
            4 => self.backend.set_constant(Constant::Transform, blocks::transform::<4>(state), merge),
            7 => self.backend.set_constant(Constant::Transform, blocks::transform::<7>(state), merge),
            0 => {}
            _ => self.backend.set_constant(Constant::Transform, blocks::transform::<TRANSFORM_SLOTS>(state), merge),
        }
        match material {
            slots if slots == 0 || !changed.contains(Changed::MATERIAL) => {}
            4 => self.backend.set_constant(Constant::Material, blocks::material::<4>(materials), merge),
            _ => self.backend.set_constant(Constant::Material, blocks::material::<MATERIAL_SLOTS>(materials), merge),
        }
    }
}
