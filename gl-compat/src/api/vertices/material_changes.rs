//! Primitives with `glMaterial` between their vertices.

use crate::pipeline::MaterialChange;
use crate::state::Changed;
use crate::{Context, Primitive, Result};

impl Context {
    /// Draws the builder's primitive, in which the material changed.
    #[cold]
    pub(crate) fn draw_with_materials(&mut self, primitive: Primitive) -> Result {
        let changes = std::mem::take(&mut self.pipeline.material_changes);
        // As in Mesa, a vertex shader goes on seeing the material that the primitive began with.
        let ready =
            if self.pipeline.has_user_vertex_stage() { self.resolve() } else { self.prepare_for(primitive.class()) };
        let result = ready.and_then(|()| self.route_materials(primitive, &changes));
        self.pipeline.material_changes = changes;
        result
    }

    fn route_materials(&mut self, primitive: Primitive, changes: &[MaterialChange]) -> Result {
        let (count, figure) = (self.builder.count(), primitive.figure_size().unwrap_or(usize::MAX));
        // A user's stage reads the material as uniforms, which can change only between whole figures.
        if (self.pipeline.has_user_stage() || self.pipeline.is_special())
            && changes.iter().all(|change| change.vertex % figure == 0 || change.vertex == count)
        {
            return self.draw_each_material(primitive, changes);
        }
        let mut drawing = self.drawing();
        if drawing.pipeline.has_user_vertex_stage() {
            return drawing.draw(primitive, drawing.builder.vertices());
        }
        let result = drawing.draw_with_materials(primitive, changes);
        // The latest material in the batch is the last vertex's, which need not be the current one.
        self.state.changed |= Changed::MATERIAL;
        result
    }

    /// For changes that fall between whole points, lines or polygons.
    fn draw_each_material(&mut self, primitive: Primitive, changes: &[MaterialChange]) -> Result {
        let last = MaterialChange { vertex: self.builder.count(), before: self.state.lighting.materials };
        let (mut first, mut result) = (0, Ok(()));
        for change in changes.iter().chain([&last]) {
            self.state.set(Changed::MATERIAL, |state| &mut state.lighting.materials, change.before);
            result = result.and_then(|()| self.prepare_for(primitive.class())).and_then(|()| {
                let mut drawing = self.drawing();
                drawing.draw(primitive, drawing.builder.vertices().slice(first..change.vertex))
            });
            first = change.vertex;
        }
        result
    }
}
