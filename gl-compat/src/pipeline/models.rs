//! Drawing the [models](crate::lists::Model) of lists from static buffers.

use super::{Drawing, Route};
use crate::attrib::Attrib;
use crate::geometry::indices::Class;
use crate::lists::{Model, ModelBuffers, ModelForm, Part, StaticModel};
use crate::shaders::blocks;
use crate::shaders::fixed::{MATERIAL_SLOTS, TRANSFORM_SLOTS};
use crate::{MatrixMode, Result, Winding};
use std::sync::Arc;

impl Drawing<'_> {
    /// Gets ready for the parts of `model`, once prepared for its class. `None` if it must be drawn mesh by mesh.
    pub fn start_model<C>(&mut self, model: &Model<C>) -> Result<Option<Arc<StaticModel>>> {
        let is_expanded = model.class == Class::Lines && self.pipeline.route(Class::Lines) == Route::Expanded;
        let can = (is_expanded || self.pipeline.is_set_up_for(model.class))
            && !self.pipeline.has_user_stage()
            && self.state.transform.matrix_mode == MatrixMode::Modelview
            && self.backend.is_batching()
            && model.is_called_often();
        if !can || is_expanded && !self.prepare_solid_lines(model.layout(self.pipeline.attribs))? {
            return Ok(None);
        }
        let winding = if model.inherits_winding { self.state.polygon.front_face } else { Winding::CounterClockwise };
        let winding = self.pipeline.heeds_winding.then_some(winding);
        let takes_normal = model.inherits_normal && self.pipeline.attribs.contains(Attrib::NORMAL);
        let form = ModelForm {
            attribs: self.pipeline.attribs,
            slots: self.pipeline.constant_slots.0.map(usize::from),
            winding,
            normal: takes_normal.then(|| self.builder.current()[Attrib::NORMAL.index()].with_w(0.0)),
            is_expanded,
        };
        let uploaded = model.in_driver(self.backend, form)?;
        if uploaded.is_some() {
            self.backend.start_model();
        }
        Ok(uploaded)
    }

    /// Notes the constants of the next `part`, which are those of the state.
    #[inline(always)]
    pub fn place_part(&mut self, part: &Part) {
        let (state, [transform, material]) = (self.state, self.pipeline.constant_slots.0);
        match (part.places[0], transform) {
            (None, _) => {}
            (Some(place), 4) => self.backend.put_constant(place, blocks::transform::<4>(state)),
            (Some(place), 7) => self.backend.put_constant(place, blocks::transform::<7>(state)),
            (Some(place), _) => self.backend.put_constant(place, blocks::transform::<TRANSFORM_SLOTS>(state)),
        }
        match (part.places[1], material) {
            (None, _) => {}
            (Some(place), 4) => self.backend.put_constant(place, blocks::material::<4>(&state.lighting.materials)),
            (Some(place), _) => {
                self.backend.put_constant(place, blocks::material::<MATERIAL_SLOTS>(&state.lighting.materials))
            }
        }
    }

    /// Draws the parts up to this one, if it is the last of a draw.
    #[inline(never)]
    pub fn draw_parts(&mut self, model: &StaticModel, class: Class, last: &Part) -> Result {
        let Some(draws) = &last.draws else { return Ok(()) };
        let current = self.builder.current();
        self.backend.with_constants(&draws.plan, |backend| match &model.buffers {
            ModelBuffers::Indexed(mesh) => draws.indices.iter().try_for_each(|(indices, winding)| {
                winding.iter().for_each(|&winding| backend.set_winding(winding));
                backend.draw_static(mesh, class, Some(indices.clone()), current)
            }),
            ModelBuffers::Expanded(lines) => {
                let spans = &lines.spans[draws.spans.clone()];
                backend.draw_static_elements(&lines.buffer, spans, |attrib| current[attrib.index()])
            }
        })
    }
}
