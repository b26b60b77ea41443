//! Calling display lists.

use super::list_recording::Call;
use crate::Material;
use crate::attrib::Attrib;
use crate::limits::LIST_NESTING;
use crate::lists::Model;
use crate::lists::{MaterialRun, Op};
use crate::state::Changed;
use crate::{Cap, Context, List};
use std::sync::atomic::Ordering;

impl Context {
    #[inline(always)]
    fn perform(&mut self, op: &Op<Call>) {
        match op {
            Op::Set(attrib, value) => self.builder.set(*attrib, *value),
            Op::Vertex(position) => self.vertex(*position),
            Op::Begin(primitive) => self.begin(*primitive),
            Op::End => self.end(),
            Op::MaterialColor(what, color) => self.material_color(*what, *color),
            Op::Shininess(face, shininess) => self.material(*face, Material::Shininess(*shininess)),
            Op::FrontFace(winding) => self.front_face(*winding),
            Op::Matrix(edit) => self.apply_edit(edit),
            Op::CallList(list) => self.play(&[*list]),
            Op::Model(model) => self.play_model(model),
            Op::Mesh(mesh) => self.draw_mesh(mesh),
            Op::MaterialRun(run) => self.play_material_run(run),
            Op::Run(run) => run(self),
        }
    }

    #[inline(never)]
    pub(crate) fn perform_all(&mut self, ops: &[Op<Call>]) {
        ops.iter().for_each(|op| self.perform(op));
    }

    #[inline(never)]
    fn play_model(&mut self, model: &Model<Call>) {
        // After an error, each mesh meets it for itself.
        let is_ready =
            !self.builder.is_open() && self.diagnostics.explainer.is_none() && self.prepare_for(model.class).is_ok();
        let Some(Ok(Some(uploaded))) = is_ready.then(|| self.drawing().start_model(model)) else {
            return self.perform_all(&model.ops);
        };
        let mut parts = uploaded.parts.iter();
        crate::simd::widest(
            #[inline(always)]
            || {
                for op in &model.ops {
                    match op {
                        Op::Matrix(edit) => self.apply_edit(edit),
                        Op::Mesh(_) if let Some(part) = parts.next() => {
                            self.drawing().place_part(part);
                            if part.draws.is_some() {
                                let result = self.drawing().draw_parts(&uploaded, model.class, part);
                                self.latch(result);
                            }
                        }
                        Op::FrontFace(winding) => self.state.polygon.front_face = *winding,
                        other => self.perform_all(std::slice::from_ref(other)),
                    }
                }
            },
        );
        self.state.changed |= Changed::MODELVIEW | Changed::MATERIAL | Changed::WINDING;
    }

    /// Lets go of the lists that may have been replaced or deleted.
    #[inline]
    pub(crate) fn refresh_lists(&mut self) {
        self.lists.playback.refresh(self.shared.list_changes.load(Ordering::Acquire));
    }

    #[inline(never)]
    pub(crate) fn play(&mut self, lists: &[List]) {
        if self.lists.playback.depth == LIST_NESTING {
            return;
        }
        self.refresh_lists();
        self.lists.playback.depth += 1;
        for &list in lists {
            let Some(compiled) = self.lists.playback.find(list, &self.shared.lists) else { continue };
            for op in &compiled.ops {
                self.perform(op);
            }
        }
        self.lists.playback.depth -= 1;
    }

    #[inline(never)]
    fn play_material_run(&mut self, run: &MaterialRun<Call>) {
        let others = [Cap::ColorMaterial, Cap::VertexProgram, Cap::FragmentProgram];
        let is_only_lit = self.state.enables.has(Cap::Lighting)
            && !others.into_iter().any(|cap| self.state.enables.has(cap))
            && self.bindings.programs.glsl.is_none();
        if !is_only_lit || self.builder.is_open() {
            return self.perform_all(&run.as_given);
        }
        let (color, mut tracking) = (self.current(Attrib::COLOR), run.tracking);
        let mut exchange = |gl: &mut Self| {
            gl.state.enables.toggle(Cap::ColorMaterial, 0);
            std::mem::swap(&mut gl.state.lighting.tracking, &mut tracking);
            gl.state.changed |= Changed::ENABLES | Changed::LIGHTING;
        };
        exchange(self);
        self.perform_all(&run.as_colors);
        exchange(self);
        self.builder.set(Attrib::COLOR, run.last_color.unwrap_or(color));
        self.material_color(run.tracking, run.last_material);
    }
}
