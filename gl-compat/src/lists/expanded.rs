//! A large mesh as the vertex shader reads it to make wide lines or outlines: in static buffers, block by block.

use super::Mesh;
use crate::backend::{Backend, Resource, Span};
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
struct Packer {
    bytes: Vec<u8>,
    spans: Vec<Span>,
    /// Those of the span that is being filled.
    slots: Vec<Vec4>,
    elements: Vec<Element>,
}

impl Packer {
    fn end_span(&mut self, alignment: usize) -> Result {
        let mut add = |block: &[u8]| -> Result<usize> {
            self.bytes.try_reserve(block.len() + alignment)?;
            self.bytes.resize(self.bytes.len().next_multiple_of(alignment), 0);
            self.bytes.extend_from_slice(block);
            Ok(self.bytes.len() - block.len())
        };
        let (vertices, elements) =
            (add(bytemuck::cast_slice(&self.slots))?, add(bytemuck::cast_slice(&self.elements))?);
        self.spans.push(Span { vertices, elements, count: self.elements.len() });
        self.slots.clear();
        self.elements.clear();
        Ok(())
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

    fn pack(&self, backend: &mut Backend, Form { mode, clip_planes }: Form) -> Result<ExpandedMesh> {
        let (mut packer, limits, stride, current) =
            (Packer::default(), &backend.capabilities, self.layout.count(), &initial_values());
        for (primitive, range) in self.primitives.iter().cloned() {
            let vertices = self.vertices().slice(range);
            let mut elements =
                Elements { primitive, vertices, current, mode, clip_planes, stipple: Stipple::Summed, counter: 0 };
            for piece in primitive.pieces(vertices.count, primitive.elements_in(FEW_VERTICES)) {
                let slots = packer.slots.len() + piece.vertex_count() * stride;
                if !limits.blocks_hold(slots, packer.elements.len() + elements.most(&piece)) {
                    packer.end_span(limits.block_alignment)?;
                }
                elements.write(&piece, packer.slots.len(), stride, &mut packer.elements);
                piece.ranges().for_each(|range| packer.slots.extend_from_slice(vertices.slice(range).data));
            }
        }
        packer.end_span(limits.block_alignment)?;
        // A block is bound at its declared size, however little of it is read.
        let end = packer.spans.last().map_or(0, |span| span.elements) + limits.max_block_bytes;
        packer.bytes.try_reserve(limits.max_block_bytes)?;
        packer.bytes.resize(end, 0);
        Ok(ExpandedMesh { buffer: backend.create_buffer(&packer.bytes, gl::STATIC_DRAW)?, spans: packer.spans })
    }
}
