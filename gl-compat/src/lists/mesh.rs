//! The geometry that a list keeps, in the forms that a batch and the driver take.

use super::expanded::{ExpandedMesh, Form};
use crate::attrib::{Attrib, AttribSet};
use crate::backend::{Backend, FIRST_TAG, PerContext, StaticMesh};
use crate::geometry::Vertices;
use crate::geometry::fetch::Indices;
use crate::geometry::index_list::Topology;
use crate::geometry::indices::Class;
use crate::geometry::pieces::FEW_VERTICES;
use crate::{DataType, Primitive, Result};
use glam::Vec4;
use parking_lot::MappedMutexGuard;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// Up to this many vertices, copying a mesh into the batch costs less than a draw of its own.
const BATCHED_VERTICES: usize = 256;

/// Primitives of one class, whose vertices have the attributes that the list had set. The rest are current values.
pub struct Mesh {
    pub class: Class,
    pub(super) layout: AttribSet,
    pub(super) data: Vec<Vec4>,
    pub(super) count: usize,
    pub primitives: Vec<(Primitive, Range<usize>)>,
    pub batching: Batching,
    /// Whether all its polygons are triangles with no edge flags of their own, which a driver can outline.
    pub is_all_triangles: bool,
    /// Whether a stipple pattern may have to run on from one piece of a primitive into the next.
    pub has_long_figures: bool,
    pub(super) in_driver: PerContext<Copies>,
}

/// How a mesh joins a batch.
#[repr(u8)]
pub enum Batching {
    /// It is too large.
    Never,
    /// It is all separate figures of this kind.
    InOrder(Primitive),
    Indexed(Vec<u16>),
}

#[derive(Default)]
pub(super) struct Copies {
    indexed: Option<StaticMesh>,
    pub expanded: Vec<(Form, ExpandedMesh)>,
}

/// Puts each distinct vertex of `data` in the driver, with the shortest indices that will do.
pub(super) fn upload(
    backend: &mut Backend,
    data: &[Vec4],
    layout: AttribSet,
    mut indices: Vec<u32>,
) -> Result<StaticMesh> {
    let (data, places) = distinct_vertices(data, layout.count())?;
    indices.iter_mut().for_each(|index| *index = places[*index as usize]);
    if data.len() / layout.count() > usize::from(u16::MAX) {
        return backend.upload_mesh(&data, layout, bytemuck::cast_slice(&indices), DataType::U32);
    }
    let mut shorts = Vec::new();
    shorts.try_reserve_exact(indices.len())?;
    shorts.extend(indices.iter().map(|&index| index as u16));
    backend.upload_mesh(&data, layout, bytemuck::cast_slice(&shorts), DataType::U16)
}

impl Mesh {
    pub(super) fn new(class: Class, layout: AttribSet) -> Self {
        Self {
            class,
            layout,
            data: Vec::new(),
            count: 0,
            primitives: Vec::new(),
            batching: Batching::Never,
            is_all_triangles: false,
            has_long_figures: false,
            in_driver: PerContext::default(),
        }
    }

    /// A mesh of one primitive, whose vertices are `data`.
    pub fn of_one(primitive: Primitive, layout: AttribSet, data: Vec<Vec4>) -> Result<Self> {
        let count = data.len() / layout.count();
        Self { data, count, primitives: vec![(primitive, 0..count)], ..Self::new(primitive.class(), layout) }.finished()
    }

    pub(super) fn finished(mut self) -> Result<Self> {
        self.data.shrink_to_fit();
        if self.layout.contains(Attrib::NORMAL) {
            let normals = self.data.iter_mut().skip(self.layout.rank(Attrib::NORMAL)).step_by(self.layout.count());
            normals.for_each(|normal| normal.w = FIRST_TAG);
        }
        self.is_all_triangles = self.class == Class::Triangles
            && !self.layout.contains(Attrib::EDGE_FLAG)
            && self.primitives.iter().all(|(primitive, _)| primitive.is_core());
        self.has_long_figures = self.primitives.iter().any(|(primitive, range)| {
            !primitive.starts_figure(2) && primitive.element_count(range.len()) > primitive.elements_in(FEW_VERTICES)
        });
        let is_all = |kind: Primitive| {
            let is_whole = |count: usize| kind.figure_size().is_some_and(|size| count.is_multiple_of(size));
            self.primitives.iter().all(|(primitive, range)| *primitive == kind && is_whole(range.len()))
        };
        self.batching = match self.primitives.first() {
            _ if self.count > BATCHED_VERTICES => Batching::Never,
            Some(&(primitive, _)) if is_all(primitive) => Batching::InOrder(primitive),
            _ => Batching::Indexed(self.indices(|vertex| vertex as u16)?),
        };
        Ok(self)
    }

    /// Only for a mesh small enough to join batches.
    #[inline(always)]
    pub fn topology_in_batch(&self) -> Option<Topology<'_>> {
        match &self.batching {
            Batching::Never => None,
            Batching::InOrder(primitive) => Some(Topology::InOrder(*primitive)),
            Batching::Indexed(indices) => Some(Topology::Indexed(Indices::of_shorts(indices), 0)),
        }
    }

    #[inline]
    pub fn vertices(&self) -> Vertices<'_> {
        Vertices { data: &self.data, layout: self.layout, count: self.count }
    }

    pub(super) fn indices<T>(&self, map: impl Fn(usize) -> T) -> Result<Vec<T>> {
        let mut indices = Vec::new();
        for (primitive, range) in &self.primitives {
            primitive.write_indices(range.len(), &mut indices, |vertex| map(range.start + vertex))?;
        }
        Ok(indices)
    }

    /// Gives `visit` its static buffers, if it has any.
    #[cfg(not(target_family = "wasm"))]
    pub fn visit_buffers(&self, backend: &Backend, visit: impl FnMut(&StaticMesh)) {
        self.in_driver.of(backend).indexed.iter().for_each(visit);
    }

    /// The mesh in static buffers, made at the first draw.
    pub fn in_driver(&self, backend: &mut Backend) -> Result<MappedMutexGuard<'_, StaticMesh>> {
        let mut copies = self.in_driver.of(backend);
        let uploaded = copies
            .indexed
            .take()
            .map_or_else(|| upload(backend, &self.data, self.layout, self.indices(|vertex| vertex as u32)?), Ok)?;
        Ok(MappedMutexGuard::map(copies, |copies| copies.indexed.insert(uploaded)))
    }
}

/// Each vertex of `data` once, and where among them each of its own is. Immediate mode repeats a vertex for every face
/// that has it, and the driver shades it again each time unless it has one index.
fn distinct_vertices(data: &[Vec4], stride: usize) -> Result<(Vec<Vec4>, Vec<u32>)> {
    let (mut distinct, mut places, mut seen) = (Vec::new(), Vec::new(), FxHashMap::<&[u8], u32>::default());
    distinct.try_reserve(data.len())?;
    places.try_reserve(data.len() / stride)?;
    seen.try_reserve(data.len() / stride)?;
    for vertex in data.chunks_exact(stride) {
        let next = seen.len() as u32;
        places.push(*seen.entry(bytemuck::cast_slice(vertex)).or_insert_with(|| {
            distinct.extend_from_slice(vertex);
            next
        }));
    }
    Ok((distinct, places))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_repeated_vertex_is_kept_once() {
        let [a, b, c, d] = [Vec4::W, Vec4::X, Vec4::Y, Vec4::Z];
        assert_eq!(distinct_vertices(&[a, b, c, c, b, d], 1).unwrap(), (vec![a, b, c, d], vec![0, 1, 2, 2, 1, 3]));
    }
}
