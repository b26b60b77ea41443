//! Primitives with `glMaterial` between their vertices.

use super::Drawing;
use super::programs::VertexSource;
use crate::geometry::index_list::Joins;
use crate::shaders::blocks;
use crate::shaders::fixed::MATERIAL_SLOTS;
use crate::state::Changed;
use crate::state::lighting::Materials;
use crate::{Context, Primitive, Result};

/// The most vertices that join a batch at once: whole elements of any kind, whose materials fit the smallest block.
const PIECE: usize = 96;

pub struct MaterialChange {
    /// The first vertex that has the new material.
    pub vertex: usize,
    pub before: Materials,
}

/// How many vertices one piece of a primitive shares with the next; `None` if its elements go back to the first.
const fn overlap(primitive: Primitive) -> Option<usize> {
    match primitive {
        Primitive::Points | Primitive::Lines | Primitive::Triangles | Primitive::Quads => Some(0),
        Primitive::LineStrip => Some(1),
        Primitive::TriangleStrip | Primitive::QuadStrip => Some(2),
        Primitive::LineLoop | Primitive::TriangleFan | Primitive::Polygon => None,
    }
}

impl Drawing<'_> {
    /// Tags each vertex with its own material, of `N` slots.
    fn draw_tagged<const N: usize>(&mut self, primitive: Primitive, changes: &[MaterialChange]) -> Result {
        let (vertices, last) = (self.builder.vertices(), &self.state.lighting.materials);
        for first in (0..vertices.count).step_by(PIECE - overlap(primitive).unwrap_or(0)) {
            let end = vertices.count.min(first + PIECE);
            if primitive.element_count(end - first) == 0 {
                break;
            }
            let passed = |vertex: usize| changes.partition_point(|change| change.vertex <= vertex);
            let runs = passed(first)..passed(end - 1) + 1;
            self.backend.start_pieces(end - first, Joins::InOrder(primitive), runs.len() * N);
            let mut start = first;
            for change in runs.map(|run| changes.get(run)) {
                let (stop, materials) = change.map_or((end, last), |change| (change.vertex.min(end), &change.before));
                let run = vertices.slice(std::mem::replace(&mut start, stop)..stop);
                let room = self.backend.append_piece(run.count, blocks::material::<N>(materials));
                run.copy_tagged(room.vertices, self.pipeline.layouts[0], room.tag, self.builder.current());
            }
        }
        Ok(())
    }
}

impl Context {
    /// Draws the builder's primitive, in which the material changed.
    #[cold]
    pub(crate) fn draw_with_materials(&mut self, primitive: Primitive) -> Result {
        let changes = std::mem::take(&mut self.material_changes);
        // As in Mesa, a vertex shader goes on seeing the material that the primitive began with.
        let ready =
            if self.pipeline.has_user_vertex_stage() { self.resolve() } else { self.prepare_for(primitive.class()) };
        let result = ready.and_then(|()| self.route_materials(primitive, &changes));
        self.material_changes = changes;
        result
    }

    fn route_materials(&mut self, primitive: Primitive, changes: &[MaterialChange]) -> Result {
        let count = self.builder.count();
        let has_tags = self.pipeline.user[1].is_none() && !self.pipeline.is_software(primitive.class());
        if let VertexSource::Fixed(key) = self.pipeline.stages.vertex
            && has_tags
            && (count <= PIECE || overlap(primitive).is_some())
        {
            // The latest record will be the last vertex's, which need not be the current material.
            self.state.changed |= Changed::MATERIAL;
            return match key.material_slots() {
                0..=4 => self.drawing().draw_tagged::<4>(primitive, changes),
                _ => self.drawing().draw_tagged::<MATERIAL_SLOTS>(primitive, changes),
            };
        }
        let figure = primitive.figure_size().unwrap_or(usize::MAX);
        if changes.iter().all(|change| change.vertex % figure == 0 || change.vertex == count) {
            return self.draw_each_material(primitive, changes);
        }
        // The vertices of one element differ, which only the CPU's lighting now allows for.
        let mut drawing = self.drawing();
        match drawing.pipeline.user[0] {
            None => drawing.draw_in_software(primitive, drawing.builder.vertices(), changes),
            Some(_) => drawing.draw(primitive, drawing.builder.vertices()),
        }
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
