//! Primitives with `glMaterial` between their vertices.

use super::Drawing;
use super::programs::VertexSource;
use crate::Primitive;
use crate::geometry::index_list::Topology;
use crate::shaders::blocks;
use crate::shaders::fixed::MATERIAL_SLOTS;
use crate::state::lighting::Materials;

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
    /// Draws the builder's primitive with each vertex tagged with its own material, if it can. Says whether it did.
    pub fn draw_tagged(&mut self, primitive: Primitive, changes: &[MaterialChange]) -> bool {
        let has_tags = self.pipeline.user[1].is_none() && !self.pipeline.is_software(primitive.class());
        let can_be_cut = self.builder.count() <= PIECE || overlap(primitive).is_some();
        match self.pipeline.stages.vertex {
            VertexSource::Fixed(key) if has_tags && can_be_cut => match key.material_slots() {
                0..=4 => self.append_pieces::<4>(primitive, changes),
                _ => self.append_pieces::<MATERIAL_SLOTS>(primitive, changes),
            },
            _ => return false,
        }
        true
    }

    /// A material takes `N` slots.
    fn append_pieces<const N: usize>(&mut self, primitive: Primitive, changes: &[MaterialChange]) {
        let (vertices, last) = (self.builder.vertices(), &self.state.lighting.materials);
        for first in (0..vertices.count).step_by(PIECE - overlap(primitive).unwrap_or(0)) {
            let end = vertices.count.min(first + PIECE);
            if primitive.element_count(end - first) == 0 {
                break;
            }
            let passed = |vertex: usize| changes.partition_point(|change| change.vertex <= vertex);
            let runs = passed(first)..passed(end - 1) + 1;
            self.backend.start_pieces(end - first, Topology::InOrder(primitive), runs.len() * N);
            let mut start = first;
            for change in runs.map(|run| changes.get(run)) {
                let (stop, materials) = change.map_or((end, last), |change| (change.vertex.min(end), &change.before));
                let run = vertices.slice(std::mem::replace(&mut start, stop)..stop);
                let room = self.backend.append_piece(run.count, blocks::material::<N>(materials));
                run.copy_tagged(room.vertices, self.pipeline.layouts[0], room.tag, self.builder.current());
            }
        }
    }
}
