//! Primitives with `glMaterial` between their vertices.

use super::programs::VertexSource;
use super::{Drawing, Purpose, Route};
use crate::attrib::Attrib;
use crate::backend::Backend;
use crate::geometry::fetch::Indices;
use crate::geometry::index_list::Topology;
use crate::geometry::pieces::Piece;
use crate::shaders::blocks;
use crate::shaders::fixed::MATERIAL_SLOTS;
use crate::state::lighting::Materials;
use crate::{Primitive, Result};

/// The most vertices that join a batch at once, so that their materials fit the smallest block.
const PIECE: usize = 96;

pub struct MaterialChange {
    /// The first vertex that has the new material.
    pub vertex: usize,
    pub before: Materials,
}

impl Drawing<'_> {
    /// Draws the builder's primitive under the fixed vertex stage, with each vertex tagged with its own material.
    pub fn draw_with_materials(&mut self, primitive: Primitive, changes: &[MaterialChange]) -> Result {
        if self.pipeline.user[1].is_none() {
            return self.draw_tagged(primitive, changes);
        }
        (self.pipeline.has_many_materials, self.pipeline.purpose) = (true, None);
        let result = self.draw_tagged(primitive, changes);
        (self.pipeline.has_many_materials, self.pipeline.purpose) = (false, None);
        result
    }

    fn draw_tagged(&mut self, primitive: Primitive, changes: &[MaterialChange]) -> Result {
        let (vertices, class) = (self.builder.vertices(), primitive.class());
        match self.pipeline.route(class) {
            Route::Software => return self.draw_in_software(primitive, vertices, changes),
            Route::Special => return self.draw_special(primitive, vertices),
            Route::Expanded => return self.draw_expanded(primitive, vertices, changes),
            // The fixed stage has too few attributes to go direct.
            Route::Batched | Route::Direct => self.prepare(Purpose::Geometry(class))?,
        }
        let mut indices = [0; 3 * PIECE];
        for piece in primitive.pieces(vertices.count, primitive.elements_in(PIECE)) {
            let topology = if piece.has_first || primitive == Primitive::LineLoop {
                let element = |n: usize| primitive.element(n, vertices.count).into_iter().take(class as usize);
                let corners = piece.elements.clone().flat_map(element);
                indices.iter_mut().zip(corners).for_each(|(index, vertex)| *index = piece.place(vertex) as u16);
                Topology::Indexed(Indices::of_shorts(&indices[..piece.elements.len() * class as usize]), 0)
            } else {
                Topology::InOrder(primitive)
            };
            self.append_with_materials(&piece, changes, |backend| {
                backend.add_primitive(piece.vertex_count(), topology)
            });
        }
        Ok(())
    }

    /// Has `join` add a piece of the builder's primitive to the batch, and then writes its vertices.
    pub(super) fn append_with_materials(
        &mut self,
        piece: &Piece,
        changes: &[MaterialChange],
        join: impl FnOnce(&mut Backend),
    ) {
        match self.pipeline.stages.vertex {
            VertexSource::Fixed(key) if key.material_slots() > 4 => {
                self.append_runs::<MATERIAL_SLOTS>(piece, changes, join)
            }
            _ => self.append_runs::<4>(piece, changes, join),
        }
    }

    /// A material takes `N` slots.
    fn append_runs<const N: usize>(
        &mut self,
        piece: &Piece,
        changes: &[MaterialChange],
        join: impl FnOnce(&mut Backend),
    ) {
        let (vertices, last) = (self.builder.vertices(), &self.state.lighting.materials);
        self.backend.reserve_materials(piece.vertex_count() * N);
        join(self.backend);
        let (layout, mut tags) = (self.pipeline.layouts[0], [0.0; PIECE]);
        for range in piece.ranges() {
            let mut changes = changes[changes.partition_point(|change| change.vertex <= range.start)..].iter();
            let mut rest = range.clone();
            while !rest.is_empty() {
                let (stop, materials) =
                    changes.next().map_or((rest.end, last), |change| (change.vertex.min(rest.end), &change.before));
                let run = std::mem::replace(&mut rest.start, stop) - range.start..stop - range.start;
                tags[run].fill(self.backend.tag_for(blocks::material::<N>(materials)));
            }
            let room = self.backend.next_vertices(range.len());
            vertices.slice(range).copy_tagged(room.vertices, layout, room.tag, self.builder.current());
            let each = room.vertices.chunks_exact_mut(layout.count()).zip(&tags);
            each.for_each(|(vertex, &tag)| vertex[Attrib::NORMAL.index()].w = tag);
        }
    }
}
