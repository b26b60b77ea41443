//! A large mesh or a model as the vertex shader reads it to make wide lines or outlines: in static buffers, block by block.

use super::Mesh;
use crate::backend::{Backend, Capabilities, Resource, Span};
use crate::geometry::Vertices;
use crate::geometry::builder::initial_values;
use crate::geometry::elements::{Element, Elements, Stipple};
use crate::geometry::pieces::FEW_VERTICES;
use crate::{PolygonMode, Result, consts as gl};
use glam::Vec4;
use parking_lot::MappedMutexGuard;

/// What the elements of a mesh depend on. Edge flags that it does not have are taken to be on.
#[derive(Clone, Copy, PartialEq)]
pub struct Form {
    pub mode: PolygonMode,
    pub clip_planes: u8,
}

pub struct ExpandedMesh {
    pub buffer: Resource,
    pub spans: Vec<Span>,
}

/// A program that goes through more forms than this has the oldest made again.
const MOST_FORMS: usize = 4;

#[derive(Default)]
pub(super) struct Packer {
    bytes: Vec<u8>,
    spans: Vec<Span>,
    /// Those of the span that is being filled.
    slots: Vec<Vec4>,
    elements: Vec<Element>,
}

impl Packer {
    /// Adds the primitives of `mesh`, with `vertices` for its own.
    pub fn add(&mut self, limits: &Capabilities, mesh: &Mesh, vertices: Vertices, form: Form) -> Result {
        let (Form { mode, clip_planes }, stride, current) = (form, vertices.layout.count(), &initial_values());
        for (primitive, range) in mesh.primitives.iter().cloned() {
            let vertices = vertices.slice(range);
            let mut elements =
                Elements { primitive, vertices, current, mode, clip_planes, stipple: Stipple::Summed, counter: 0 };
            for piece in primitive.pieces(vertices.count, primitive.elements_in(FEW_VERTICES)) {
                let slots = self.slots.len() + piece.vertex_count() * stride;
                if !limits.blocks_hold(slots, self.elements.len() + elements.most(&piece)) {
                    self.end_span(limits)?;
                }
                elements.write(&piece, self.slots.len(), stride, &mut self.elements);
                piece.ranges().for_each(|range| self.slots.extend_from_slice(vertices.slice(range).data));
            }
        }
        Ok(())
    }

    /// Says how many spans there now are.
    pub fn end_span(&mut self, limits: &Capabilities) -> Result<usize> {
        let mut add = |block: &[u8]| -> Result<usize> {
            self.bytes.try_reserve(block.len() + limits.block_alignment)?;
            self.bytes.resize(self.bytes.len().next_multiple_of(limits.block_alignment), 0);
            self.bytes.extend_from_slice(block);
            Ok(self.bytes.len() - block.len())
        };
        let (vertices, elements) =
            (add(bytemuck::cast_slice(&self.slots))?, add(bytemuck::cast_slice(&self.elements))?);
        self.spans.push(Span { vertices, elements, count: self.elements.len() });
        self.slots.clear();
        self.elements.clear();
        Ok(self.spans.len())
    }

    /// Uploads the spans that have been ended.
    pub fn upload(mut self, backend: &mut Backend) -> Result<ExpandedMesh> {
        // A block is bound at its declared size, however little of it is read.
        let block_bytes = backend.capabilities.max_block_bytes;
        self.bytes.try_reserve(block_bytes)?;
        self.bytes.resize(self.spans.last().map_or(0, |span| span.elements) + block_bytes, 0);
        Ok(ExpandedMesh { buffer: backend.create_buffer(&self.bytes, gl::STATIC_DRAW)?, spans: self.spans })
    }
}

impl Mesh {
    /// Made at the first draw in this form.
    pub fn expanded(&self, backend: &mut Backend, form: Form) -> Result<MappedMutexGuard<'_, ExpandedMesh>> {
        let mut copies = self.in_driver.of(backend);
        let known = copies.expanded.iter().position(|(own, _)| *own == form);
        if known.is_none() {
            copies.expanded.truncate(MOST_FORMS - 1);
            copies.expanded.insert(0, (form, self.pack(backend, form)?));
        }
        Ok(MappedMutexGuard::map(copies, |copies| &mut copies.expanded[known.unwrap_or(0)].1))
    }

    fn pack(&self, backend: &mut Backend, form: Form) -> Result<ExpandedMesh> {
        let mut packer = Packer::default();
        packer.add(&backend.capabilities, self, self.vertices(), form)?;
        packer.end_span(&backend.capabilities)?;
        packer.upload(backend)
    }
}
