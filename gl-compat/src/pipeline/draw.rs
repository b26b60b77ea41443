//! Handing vertices to the back end, once the context has been prepared for their class.

use super::{Drawing, Purpose, Route};
use crate::attrib::Attrib;
use crate::backend::{Data, Elements, Input};
use crate::geometry::fetch::Format;
use crate::geometry::index_list::Topology;
use crate::geometry::indices::Patterns;
use crate::geometry::{Current, Vertices};
use crate::lists::Mesh;
use crate::{DataType, Primitive, Result};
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
            && self.pipeline.is_batched(primitive.class())
            && self.backend.fits_in_batch(vertices.count, primitive)
        {
            let room = self.backend.append(vertices.count, Topology::InOrder(primitive));
            vertices.copy_tagged(room.vertices, self.pipeline.layouts[0], room.tag, self.builder.current());
            return Ok(());
        }
        self.draw_unbatched(primitive, vertices)
    }

    #[inline(never)]
    fn draw_unbatched(&mut self, primitive: Primitive, vertices: Vertices) -> Result {
        self.draw_by(self.pipeline.route(primitive.class()), primitive, vertices)
    }

    #[inline]
    pub(super) fn draw_by(&mut self, route: Route, primitive: Primitive, vertices: Vertices) -> Result {
        match route {
            Route::Special => self.draw_special(primitive, vertices),
            _ if primitive.element_count(vertices.count) == 0 => Ok(()),
            Route::Software => self.draw_in_software(primitive, vertices, &[]),
            Route::Expanded => self.draw_expanded(primitive, vertices, &[]),
            Route::Batched | Route::Direct => {
                if !self.pipeline.is_batched(primitive.class()) {
                    self.prepare(Purpose::Direct(primitive.class()))?;
                }
                let input = inputs(vertices, self.builder.current(), in_client_memory(vertices));
                self.draw_large(primitive, &input, 0, vertices.count, None)
            }
        }
    }

    #[inline(never)]
    pub fn draw_mesh_unbatched(&mut self, mesh: &Mesh) -> Result {
        let (vertices, route, is_large) =
            (mesh.vertices(), self.pipeline.route(mesh.class), mesh.topology_in_batch().is_none());
        let is_readable = self.backend.capabilities.reads_array(Format::slots(vertices.layout.count()));
        if is_readable
            && (route == Route::Batched
                || route == Route::Expanded
                    && is_large
                    && mesh.is_all_triangles
                    && self.prepare_wireframe(Primitive::Triangles)?)
        {
            let uploaded = mesh.in_driver(self.backend)?;
            return self.backend.draw_static(&uploaded, mesh.class, None, self.builder.current());
        }
        if route == Route::Expanded && is_large && self.draw_expanded_mesh(mesh)? {
            return Ok(());
        }
        mesh.primitives
            .iter()
            .try_for_each(|(primitive, range)| self.draw_unbatched(*primitive, vertices.slice(range.clone())))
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
        if self.takes_whole(primitive) && order.is_none() {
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
