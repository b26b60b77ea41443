//! Opening and closing a primitive, and drawing the meshes of lists.

use crate::geometry::index_list::Topology;
use crate::lists::{Batching, Mesh};
use crate::{Context, Primitive};

impl Context {
    /// Opens a primitive, in the batch itself if it is going there.
    #[inline(always)]
    pub(crate) fn open_primitive(&mut self, primitive: Primitive) {
        // One like the last needs no call, and so no registers saved.
        let is_like_last =
            self.is_prepared(primitive.class()) && self.builder.has_layout(self.pipeline.batch_layout().0);
        if is_like_last && !self.builder.is_open() && self.backend.has_open_batch() {
            self.begin_in_batch(primitive);
        } else {
            self.prepare_and_open(primitive);
        }
    }

    #[inline(never)]
    fn prepare_and_open(&mut self, primitive: Primitive) {
        if let Err(error) = self.check_outside_begin().and_then(|()| self.prepare_for(primitive.class())) {
            return self.report(error);
        }
        self.builder.set_layout(self.pipeline.layout(primitive.class()));
        if !self.pipeline.is_batched(primitive.class()) {
            self.builder.begin(primitive);
        } else {
            self.backend.open_batch();
            self.begin_in_batch(primitive);
        }
    }

    #[inline(always)]
    fn begin_in_batch(&mut self, primitive: Primitive) {
        // SAFETY: the stream lasts as long as the context, and the back end leaves a reservation alone until it is ended.
        unsafe { self.builder.begin_in(self.backend.reserve_vertices(), primitive) }
    }

    /// Draws the primitive that the builder has just ended.
    #[inline(always)]
    pub(crate) fn draw_built(&mut self, primitive: Primitive) {
        // A change can only be of the material, or from a change of context.
        if self.backend.end_reservation() && self.builder.is_in_stream() && self.state.changed.is_empty() {
            self.backend.commit(self.builder.count(), Topology::InOrder(primitive));
            self.pipeline.material_changes.clear();
        } else {
            self.draw_built_by_copy(primitive);
        }
    }

    #[inline(never)]
    fn draw_built_by_copy(&mut self, primitive: Primitive) {
        let result = self.builder.move_to_own(0).and_then(|()| {
            if !self.pipeline.material_changes.is_empty() {
                return self.draw_with_materials(primitive);
            }
            // The material may have changed before the first vertex.
            self.prepare_for(primitive.class())?;
            let mut drawing = self.drawing();
            drawing.draw(primitive, drawing.builder.vertices())
        });
        self.pipeline.material_changes.clear();
        self.latch(result);
    }

    #[inline(always)]
    pub(crate) fn draw_mesh(&mut self, mesh: &Mesh) {
        match mesh.batching {
            Batching::InOrder(primitive) if !self.builder.is_open() && self.stays_prepared(mesh.class) => {
                self.append_mesh(mesh, Topology::InOrder(primitive));
            }
            _ => self.prepare_and_draw(mesh),
        }
    }

    #[inline(always)]
    fn append_mesh(&mut self, mesh: &Mesh, topology: Topology) {
        let room = self.backend.append(mesh.vertices().count, topology);
        mesh.vertices().copy_tagged(room.vertices, self.pipeline.batch_layout().0, room.tag, self.builder.current());
    }

    #[inline(never)]
    fn prepare_and_draw(&mut self, mesh: &Mesh) {
        let ready = self.check_outside_begin().and_then(|()| self.prepare_for(mesh.class));
        let result = ready.and_then(|()| match mesh.topology_in_batch() {
            Some(topology) if self.pipeline.is_batched(mesh.class) => {
                self.append_mesh(mesh, topology);
                Ok(())
            }
            _ => self.drawing().draw_mesh_unbatched(mesh),
        });
        self.latch(result);
    }
}
