//! Handing vertices to the back end, once the context has been prepared for their class.

use super::Drawing;
use crate::backend::{Data, Elements, Input};
use crate::geometry::fetch::Format;
use crate::geometry::index_list::Joins;
use crate::geometry::indices::Patterns;
use crate::geometry::{Current, Vertices};
use crate::lists::{Batching, Mesh};
use crate::shaders::stage::Attrib;
use crate::{Context, DataType, Primitive, Result};
use glam::Vec4;

/// Where a direct draw finds each attribute of `vertices`. `data` gives their bytes from an offset on.
pub(super) fn inputs<'a>(
    vertices: Vertices<'a>,
    current: &'a Current,
    data: impl Fn(usize) -> Data<'a>,
) -> impl Fn(Attrib) -> Input<'a> {
    move |attrib| match vertices.layout.contains(attrib) {
        true => {
            Input::Array(data(vertices.layout.rank(attrib) * size_of::<Vec4>()), Format::slots(vertices.layout.count()))
        }
        false => Input::Constant(current[attrib.index()]),
    }
}

pub(super) fn in_client_memory<'a>(vertices: Vertices<'a>) -> impl Fn(usize) -> Data<'a> {
    move |offset| Data::Client(&bytemuck::cast_slice(vertices.data)[offset..])
}

impl Drawing<'_> {
    /// Draws one primitive by whichever route it needs.
    #[inline]
    pub fn draw(&mut self, primitive: Primitive, vertices: Vertices) -> Result {
        if primitive.element_count(vertices.count) > 0
            && !self.pipeline.is_software(primitive.class())
            && self.backend.fits_in_batch(vertices.count, primitive)
        {
            let room = self.backend.append(vertices.count, Joins::InOrder(primitive));
            vertices.copy_tagged(room.vertices, self.pipeline.layouts[0], room.tag, self.builder.current());
            return Ok(());
        }
        self.draw_unbatched(primitive, vertices)
    }

    #[inline(never)]
    fn draw_unbatched(&mut self, primitive: Primitive, vertices: Vertices) -> Result {
        if primitive.element_count(vertices.count) == 0 {
            Ok(())
        } else if self.pipeline.is_software(primitive.class()) {
            self.draw_in_software(primitive, vertices, &[])
        } else {
            let input = inputs(vertices, self.builder.current(), in_client_memory(vertices));
            self.draw_large(primitive, &input, 0, vertices.count, None)
        }
    }

    /// Draws `count` vertices straight from `input`: from `first` on, or those that `order` gives for each position.
    /// Quads and polygons get indices that make triangles of them.
    pub fn draw_large<'a>(
        &mut self,
        primitive: Primitive,
        input: &dyn Fn(Attrib) -> Input<'a>,
        first: usize,
        count: usize,
        order: Option<&dyn Fn(usize) -> usize>,
    ) -> Result {
        if primitive.is_core() && order.is_none() {
            return self.backend.draw_direct(primitive, input, Elements::InOrder { first, count });
        }
        let mut indices = Vec::new();
        let (bytes, ty) = match order {
            None if count <= Patterns::MOST_VERTICES => {
                (bytemuck::cast_slice(self.pipeline.patterns.get(primitive, count)), DataType::U16)
            }
            _ => {
                primitive.write_indices(count, &mut indices, |position| {
                    order.map_or(position, |order| order(position)) as u32
                })?;
                (bytemuck::cast_slice(&indices), DataType::U32)
            }
        };
        let elements = Elements::Indexed {
            data: Data::Client(bytes),
            ty,
            count: primitive.index_count(count),
            base: first as i32,
        };
        self.backend.draw_direct(primitive.class().primitive(), &|attrib| input(attrib), elements)
    }
}

impl Context {
    /// Opens a primitive, in the batch itself if it is going there.
    #[inline(always)]
    pub(crate) fn open_primitive(&mut self, primitive: Primitive) {
        // One like the last needs no call, and so no registers saved.
        let is_like_last = self.is_prepared(primitive.class()) && self.builder.has_layout(self.pipeline.layouts[0]);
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
        if self.pipeline.is_software(primitive.class()) {
            self.builder.begin(primitive);
        } else {
            self.backend.open_batch();
            self.begin_in_batch(primitive);
        }
    }

    #[inline(always)]
    fn begin_in_batch(&mut self, primitive: Primitive) {
        // SAFETY: the stream lasts as long as the context, and the back end leaves a loan alone until it is ended.
        unsafe { self.builder.begin_in(self.backend.lend(), primitive) }
    }

    /// Draws the primitive that the builder has just ended.
    #[inline(always)]
    pub(crate) fn draw_built(&mut self, primitive: Primitive) {
        // A change can only be of the material, or from a change of context.
        if self.backend.end_loan() && self.builder.is_in_loan() && self.state.changed.is_empty() {
            self.backend.commit(self.builder.count(), Joins::InOrder(primitive));
        } else {
            self.draw_built_by_copy(primitive);
        }
    }

    #[inline(never)]
    fn draw_built_by_copy(&mut self, primitive: Primitive) {
        let result = self.builder.move_to_own(0).and_then(|()| {
            if !self.material_changes.is_empty() {
                return self.draw_with_materials(primitive);
            }
            // The material may have changed before the first vertex.
            self.prepare_for(primitive.class())?;
            let mut drawing = self.drawing();
            drawing.draw(primitive, drawing.builder.vertices())
        });
        self.material_changes.clear();
        self.latch(result);
    }

    #[inline(always)]
    pub(crate) fn draw_mesh(&mut self, mesh: &Mesh) {
        match mesh.batching {
            Batching::InOrder(primitive) if !self.builder.is_open() && self.stays_prepared(mesh.class) => {
                self.append_mesh(mesh, Joins::InOrder(primitive));
            }
            _ => self.prepare_and_draw(mesh),
        }
    }

    #[inline(always)]
    fn append_mesh(&mut self, mesh: &Mesh, joins: Joins) {
        let room = self.backend.append(mesh.vertices().count, joins);
        mesh.vertices().copy_tagged(room.vertices, self.pipeline.layouts[0], room.tag, self.builder.current());
    }

    #[inline(never)]
    fn prepare_and_draw(&mut self, mesh: &Mesh) {
        let ready = self.check_outside_begin().and_then(|()| self.prepare_for(mesh.class));
        let result = ready.and_then(|()| match mesh.joins_in_batch() {
            Some(joins) if !self.pipeline.is_software(mesh.class) => {
                self.append_mesh(mesh, joins);
                Ok(())
            }
            _ => self.draw_mesh_unbatched(mesh),
        });
        self.latch(result);
    }

    #[inline(never)]
    fn draw_mesh_unbatched(&mut self, mesh: &Mesh) -> Result {
        let (mut drawing, vertices) = (self.drawing(), mesh.vertices());
        if drawing.pipeline.is_software(mesh.class) {
            return mesh
                .primitives
                .iter()
                .try_for_each(|(primitive, range)| drawing.draw_unbatched(*primitive, vertices.slice(range.clone())));
        }
        let uploaded = mesh.in_driver(drawing.backend)?;
        let input = inputs(vertices, drawing.builder.current(), |offset| Data::Buffer(&uploaded.vertices, offset));
        drawing.backend.draw_direct(mesh.class.primitive(), &input, uploaded.elements())
    }
}
