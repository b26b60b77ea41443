//! Indexed vertices that stay in the driver.
//!
//! Small meshes share a buffer, a *shelf*, so that going from one to the next changes no binding. A shelf is only ever
//! added to, and goes when the last of its meshes does.

use super::batch::RESERVE;
use super::object_constants::FIRST_TAG;
use super::{Backend, Data, Features, Input, Resource};
use crate::attrib::{Attrib, AttribSet};
use crate::geometry::Current;
use crate::geometry::fetch::Format;
use crate::geometry::indices::Class;
use crate::statistics::Flush;
use crate::{DataType, Error, GlEnum, Result, consts as gl};
use glam::Vec4;
use glow::HasContext;
use std::ops::Range;
use std::sync::Arc;

const SHELF_BYTES: usize = 256 << 10;
const LARGEST_SHELVED: usize = SHELF_BYTES / 4;

/// The one that is being filled.
pub(super) struct Shelf {
    buffer: Arc<Resource>,
    used: usize,
}

pub struct StaticMesh {
    pub(super) vertices: Arc<Resource>,
    layout: AttribSet,
    first_vertex: usize,
    pub(super) indices: Arc<Resource>,
    index_offset: usize,
    index_type: DataType,
    index_count: usize,
}

impl Backend {
    /// The `vertices` have tags, if their `layout` has the normal.
    pub fn upload_mesh(
        &mut self,
        vertices: &[Vec4],
        layout: AttribSet,
        indices: &[u8],
        index_type: DataType,
    ) -> Result<StaticMesh> {
        let (vertices, stride): (&[u8], _) = (bytemuck::cast_slice(vertices), layout.count() * size_of::<Vec4>());
        let can_share =
            self.capabilities.has(Features::BASE_VERTEX | Features::BUFFER_MAPPING | Features::MIXED_BUFFERS);
        let (vertex_buffer, index_buffer, start, index_offset) =
            if can_share && vertices.len() + indices.len() <= LARGEST_SHELVED {
                let (shelf, start) = self.shelve(&[vertices, indices].concat(), stride)?;
                (shelf.clone(), shelf, start, start + vertices.len())
            } else {
                let index_buffer = self.create_index_buffer(indices, gl::STATIC_DRAW)?;
                (self.create_buffer(vertices, gl::STATIC_DRAW)?.into(), index_buffer.into(), 0, 0)
            };
        Ok(StaticMesh {
            vertices: vertex_buffer,
            layout,
            first_vertex: start / stride,
            indices: index_buffer,
            index_offset,
            index_type,
            index_count: indices.len() / index_type.bytes(),
        })
    }

    /// Puts `bytes` on a shelf at a multiple of `alignment`, and says where.
    fn shelve(&mut self, bytes: &[u8], alignment: usize) -> Result<(Arc<Resource>, usize)> {
        let open = self.shelf.take().filter(|shelf| shelf.used + alignment + bytes.len() <= SHELF_BYTES);
        let Shelf { buffer, used } = match open {
            Some(shelf) => shelf,
            None => Shelf { buffer: self.create_empty_buffer(SHELF_BYTES)?.into(), used: 0 },
        };
        let start = used.next_multiple_of(alignment);
        self.fill_unused(&buffer, start, bytes);
        self.shelf = Some(Shelf { buffer: buffer.clone(), used: start + bytes.len() });
        Ok((buffer, start))
    }

    /// Draws some of the indices of `mesh`, or with `None` all, with the program and state that are set.
    pub fn draw_static(
        &mut self,
        mesh: &StaticMesh,
        class: Class,
        range: Option<Range<usize>>,
        current: &Current,
    ) -> Result {
        let range = range.unwrap_or(0..mesh.index_count);
        self.flush(Flush::DirectDraw);
        self.reserve_stream(RESERVE);
        let attribs = self.ready_program(Some(range.len()));
        let attribs = attribs.ok_or(Error::InvalidOperation("the driver refused the program"))?;
        let input = |attrib: Attrib| match mesh.layout.contains(attrib) {
            true => Input::Array(
                Data::Buffer(&mesh.vertices, mesh.layout.rank(attrib) * size_of::<Vec4>()),
                Format::slots(mesh.layout.count()),
            ),
            false if attrib == Attrib::NORMAL => Input::Constant(current[attrib.index()].with_w(FIRST_TAG)),
            false => Input::Constant(current[attrib.index()]),
        };
        self.inputs.bind_for_static(&self.driver, (mesh.vertices.id, mesh.layout, attribs), input);
        self.inputs.set_index_buffer(&self.driver, &mesh.indices);
        let (mode, count, ty) = (class.primitive().to_gl(), range.len() as i32, mesh.index_type.to_gl());
        let offset = (mesh.index_offset + range.start * mesh.index_type.bytes()) as i32;
        // SAFETY: the indices are the mesh's own, and name only its vertices.
        self.issue(|gl| unsafe {
            match mesh.first_vertex {
                0 => gl.draw_elements(mode, count, ty, offset),
                base => gl.draw_elements_base_vertex(mode, count, ty, offset, base as i32),
            }
        });
        self.statistics.draws += 1;
        Ok(())
    }
}
