//! Joins a list's whole primitives into meshes.

use super::Op;
use crate::backend::{Backend, Data, Elements, Resource};
use crate::geometry::fetch::Indices;
use crate::geometry::index_list::Joins;
use crate::geometry::indices::Class;
use crate::geometry::{Current, Vertices};
use crate::shaders::stage::{Attrib, AttribSet};
use crate::{DataType, Primitive, Result, consts as gl};
use glam::Vec4;
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::sync::OnceLock;

/// Up to this many vertices, copying a mesh into the batch costs less than a draw of its own.
const BATCHED_VERTICES: usize = 256;

/// Primitives of one class, whose vertices have the attributes that the list had set. The rest are current values.
pub struct Mesh {
    pub class: Class,
    layout: AttribSet,
    data: Vec<Vec4>,
    count: usize,
    pub primitives: Vec<(Primitive, Range<usize>)>,
    pub batching: Batching,
    in_driver: OnceLock<StaticMesh>,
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

pub struct StaticMesh {
    pub vertices: Resource,
    indices: Resource,
    index_type: DataType,
    index_count: usize,
}

impl StaticMesh {
    pub fn elements(&self) -> Elements<'_> {
        Elements::Indexed {
            data: Data::Buffer(&self.indices, 0),
            ty: self.index_type,
            count: self.index_count,
            base: 0,
        }
    }
}

impl Mesh {
    fn new(class: Class, layout: AttribSet) -> Self {
        Self {
            class,
            layout,
            data: Vec::new(),
            count: 0,
            primitives: Vec::new(),
            batching: Batching::Never,
            in_driver: OnceLock::new(),
        }
    }

    /// A mesh of one primitive, whose vertices are `data`.
    pub fn of_one(primitive: Primitive, layout: AttribSet, data: Vec<Vec4>) -> Result<Self> {
        let count = data.len() / layout.count();
        Self { data, count, primitives: vec![(primitive, 0..count)], ..Self::new(primitive.class(), layout) }.finished()
    }

    fn finished(mut self) -> Result<Self> {
        self.data.shrink_to_fit();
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
    pub fn joins_in_batch(&self) -> Option<Joins<'_>> {
        match &self.batching {
            Batching::Never => None,
            Batching::InOrder(primitive) => Some(Joins::InOrder(*primitive)),
            Batching::Indexed(indices) => Some(Joins::Indexed(Indices::of_shorts(indices), 0)),
        }
    }

    #[inline]
    pub fn vertices(&self) -> Vertices<'_> {
        Vertices { data: &self.data, layout: self.layout, count: self.count }
    }

    fn indices<T>(&self, map: impl Fn(usize) -> T) -> Result<Vec<T>> {
        let mut indices = Vec::new();
        for (primitive, range) in &self.primitives {
            primitive.write_indices(range.len(), &mut indices, |vertex| map(range.start + vertex))?;
        }
        Ok(indices)
    }

    /// Each vertex once, and where among them each of the mesh's is. Immediate mode repeats a vertex for every face that
    /// has it, and the driver shades it again each time unless it has one index.
    fn distinct_vertices(&self) -> Result<(Vec<Vec4>, Vec<u32>)> {
        let (mut data, mut places, mut seen) = (Vec::new(), Vec::new(), FxHashMap::<&[u8], u32>::default());
        data.try_reserve(self.data.len())?;
        places.try_reserve(self.count)?;
        seen.try_reserve(self.count)?;
        for vertex in self.data.chunks_exact(self.layout.count()) {
            let next = seen.len() as u32;
            places.push(*seen.entry(bytemuck::cast_slice(vertex)).or_insert_with(|| {
                data.extend_from_slice(vertex);
                next
            }));
        }
        Ok((data, places))
    }

    /// The mesh in static buffers, made at the first draw.
    pub fn in_driver(&self, backend: &mut Backend) -> Result<&StaticMesh> {
        if let Some(uploaded) = self.in_driver.get() {
            return Ok(uploaded);
        }
        let (data, places) = self.distinct_vertices()?;
        let mut upload = |bytes: &[u8]| backend.create_buffer(bytes, gl::STATIC_DRAW);
        let (indices, index_type) = match data.len() / self.layout.count() <= usize::from(u16::MAX) {
            true => (upload(bytemuck::cast_slice(&self.indices(|vertex| places[vertex] as u16)?))?, DataType::U16),
            false => (upload(bytemuck::cast_slice(&self.indices(|vertex| places[vertex])?))?, DataType::U32),
        };
        let index_count = self.primitives.iter().map(|(primitive, range)| primitive.index_count(range.len())).sum();
        let uploaded = StaticMesh { vertices: upload(bytemuck::cast_slice(&data))?, indices, index_type, index_count };
        Ok(self.in_driver.get_or_init(|| uploaded))
    }
}

struct Joiner {
    ops: Vec<Op>,
    values: Current,
    /// The attributes whose values are known here, whatever they were when the list was called.
    known: AttribSet,
    /// Those that the context has yet to be told of.
    unsent: AttribSet,
    mesh: Option<Mesh>,
}

impl Joiner {
    fn set(&mut self, attrib: Attrib, value: Vec4) {
        self.values[attrib.index()] = value;
        self.known.insert(attrib);
        self.unsent.insert(attrib);
    }

    fn close_mesh(&mut self) -> Result {
        let Some(mesh) = self.mesh.take() else { return Ok(()) };
        self.ops.try_reserve(1)?;
        self.ops.push(Op::Mesh(Box::new(mesh.finished()?)));
        Ok(())
    }

    fn send_values(&mut self) -> Result {
        self.close_mesh()?;
        self.ops.try_reserve(self.unsent.count() + 1)?;
        self.ops
            .extend(std::mem::take(&mut self.unsent).iter().map(|attrib| Op::Set(attrib, self.values[attrib.index()])));
        Ok(())
    }

    /// The length of the primitive that `ops` go on with, and its layout; unless it is cut off, holds other calls, or
    /// has an attribute that only some of its vertices take from the list.
    fn whole_primitive(&self, ops: &[Op]) -> Option<(usize, AttribSet)> {
        let (mut set, mut layout) = (self.known.union(AttribSet::of(Attrib::POSITION)), None);
        for (index, op) in ops.iter().enumerate() {
            match op {
                Op::Set(attrib, _) => set.insert(*attrib),
                Op::Vertex(_) if *layout.get_or_insert(set) == set => {}
                Op::End => return Some((index + 1, layout.unwrap_or(set))),
                _ => break,
            }
        }
        None
    }

    fn add_primitive(&mut self, primitive: Primitive, layout: AttribSet, ops: &[Op]) -> Result {
        let class = primitive.class();
        if self.mesh.as_ref().is_some_and(|mesh| (mesh.class, mesh.layout) != (class, layout)) {
            self.close_mesh()?;
        }
        let mut mesh = self.mesh.take().unwrap_or_else(|| Mesh::new(class, layout));
        let first = mesh.count;
        for op in ops {
            match *op {
                Op::Set(attrib, value) => self.set(attrib, value),
                Op::Vertex(position) => {
                    self.values[Attrib::POSITION.index()] = position;
                    mesh.data.try_reserve(layout.count())?;
                    mesh.data.extend(layout.iter().map(|attrib| self.values[attrib.index()]));
                    mesh.count += 1;
                }
                _ => {}
            }
        }
        mesh.primitives.try_reserve(1)?;
        mesh.primitives.push((primitive, first..mesh.count));
        self.mesh = Some(mesh);
        Ok(())
    }
}

/// Ops that do the same as `ops`, with meshes in place of whole primitives.
pub fn join(ops: Vec<Op>) -> Result<Vec<Op>> {
    let none = AttribSet::default();
    let mut joiner =
        Joiner { ops: Vec::new(), values: [Vec4::W; Attrib::COUNT], known: none, unsent: none, mesh: None };
    let (mut ops, mut is_open) = (ops.into_iter(), false);
    while let Some(op) = ops.next() {
        match op {
            Op::Set(attrib, value) => joiner.set(attrib, value),
            Op::Begin(primitive) if !is_open && let Some((length, layout)) = joiner.whole_primitive(ops.as_slice()) => {
                joiner.add_primitive(primitive, layout, &ops.as_slice()[..length])?;
                ops.nth(length - 1);
            }
            other => {
                joiner.send_values()?;
                match other {
                    // Any other call may change the current values.
                    Op::Run(_) | Op::Painted(_) => joiner.known = none,
                    Op::Begin(_) => is_open = true,
                    Op::End => is_open = false,
                    _ => {}
                }
                joiner.ops.push(other);
            }
        }
    }
    joiner.send_values()?;
    Ok(joiner.ops)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn triangle() -> [Op; 5] {
        [Op::Begin(Primitive::Triangles), Op::Vertex(Vec4::W), Op::Vertex(Vec4::X), Op::Vertex(Vec4::Y), Op::End]
    }

    #[test]
    fn primitives_of_different_colours_share_a_mesh_and_leave_the_last_colour() {
        let colored = |color| [Op::Set(Attrib::COLOR, color)].into_iter().chain(triangle());
        let ops = join(colored(Vec4::X).chain(colored(Vec4::Y)).collect()).unwrap();
        let [Op::Mesh(mesh), Op::Set(Attrib::COLOR, last)] = &ops[..] else { panic!("not one mesh") };
        assert_eq!(mesh.primitives, [(Primitive::Triangles, 0..3), (Primitive::Triangles, 3..6)]);
        assert_eq!((mesh.data[1], mesh.data[7], *last), (Vec4::X, Vec4::Y, Vec4::Y));
    }

    #[test]
    fn a_repeated_vertex_is_kept_once() {
        let [a, b, c, d] = [Vec4::W, Vec4::X, Vec4::Y, Vec4::Z];
        let mesh = Mesh::of_one(Primitive::Triangles, AttribSet::of(Attrib::POSITION), vec![a, b, c, c, b, d]).unwrap();
        assert_eq!(mesh.distinct_vertices().unwrap(), (vec![a, b, c, d], vec![0, 1, 2, 2, 1, 3]));
    }

    #[test]
    fn a_colour_first_set_halfway_keeps_the_calls_as_they_are() {
        let mut ops = Vec::from(triangle());
        ops.insert(2, Op::Set(Attrib::COLOR, Vec4::X));
        assert!(!join(ops).unwrap().iter().any(|op| matches!(op, Op::Mesh(_))));
    }
}
