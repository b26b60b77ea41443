//! Handing vertices to the back end, once the context has been prepared for their class.

use super::Drawing;
use crate::backend::{Data, Elements, Input};
use crate::geometry::fetch::Format;
use crate::geometry::indices::Patterns;
use crate::geometry::{Current, Vertices};
use crate::lists::Mesh;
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
    #[inline(always)]
    pub fn draw(&mut self, primitive: Primitive, vertices: Vertices) -> Result {
        if self.try_to_batch(primitive, vertices) { Ok(()) } else { self.draw_unbatched(primitive, vertices) }
    }

    #[inline(always)]
    fn try_to_batch(&mut self, primitive: Primitive, vertices: Vertices) -> bool {
        if !self.pipeline.is_software(primitive.class())
            && vertices.count <= Patterns::MOST_VERTICES
            && let Ok(indices @ [_, ..]) = self.pipeline.patterns.get(primitive, vertices.count)
            && self.backend.fits_in_batch(vertices.count, indices.len())
        {
            let room = self.backend.append(vertices.count, indices);
            vertices.copy_tagged(room.vertices, self.pipeline.layouts[0], room.tag, &self.builder.current);
            return true;
        }
        false
    }

    #[inline(never)]
    fn draw_unbatched(&mut self, primitive: Primitive, vertices: Vertices) -> Result {
        if primitive.element_count(vertices.count) == 0 {
            Ok(())
        } else if self.pipeline.is_software(primitive.class()) {
            self.draw_in_software(primitive, vertices, &[])
        } else {
            let input = inputs(vertices, &self.builder.current, in_client_memory(vertices));
            self.draw_large(primitive, &input, 0, vertices.count, None)
        }
    }

    /// Adds a few vertices on the hardware route, with the `indices` of their points, lines or triangles.
    #[inline(always)]
    pub fn draw_indexed(&mut self, vertices: Vertices, indices: &[u16]) {
        if !indices.is_empty() {
            let room = self.backend.append(vertices.count, indices);
            vertices.copy_tagged(room.vertices, self.pipeline.layouts[0], room.tag, &self.builder.current);
        }
    }

    /// The indices of a primitive of at most [`Patterns::MOST_VERTICES`].
    pub fn pattern(&mut self, primitive: Primitive, vertices: usize) -> Result<&[u16]> {
        self.pipeline.patterns.get(primitive, vertices)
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
                (bytemuck::cast_slice(self.pipeline.patterns.get(primitive, count)?), DataType::U16)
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
    /// As [`Drawing::draw`] of the builder's vertices, but the usual case never needs a `Drawing` in memory.
    #[inline(always)]
    pub(crate) fn draw_builder(&mut self, primitive: Primitive) -> Result {
        let mut drawing = self.drawing();
        if drawing.try_to_batch(primitive, drawing.builder.vertices()) {
            return Ok(());
        }
        let mut drawing = self.drawing();
        drawing.draw_unbatched(primitive, drawing.builder.vertices())
    }

    #[inline(always)]
    pub(crate) fn draw_mesh(&mut self, mesh: &Mesh) -> Result {
        self.check_outside_begin()?;
        self.prepare_for(mesh.class)?;
        match &mesh.batch_indices {
            Some(indices) if !self.pipeline.is_software(mesh.class) => {
                self.drawing().draw_indexed(mesh.vertices(), indices);
                Ok(())
            }
            _ => self.draw_mesh_unbatched(mesh),
        }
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
        let input = inputs(vertices, &drawing.builder.current, |offset| Data::Buffer(&uploaded.vertices, offset));
        drawing.backend.draw_direct(mesh.class.primitive(), &input, uploaded.elements())
    }
}
