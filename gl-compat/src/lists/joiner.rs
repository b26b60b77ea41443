//! Topology a list's whole primitives into meshes.

use super::{Mesh, Op};
use crate::attrib::{Attrib, AttribSet};
use crate::geometry::Current;
use crate::{Primitive, Result};
use glam::Vec4;

struct Joiner<C> {
    ops: Vec<Op<C>>,
    values: Current,
    /// The attributes whose values are known here, whatever they were when the list was called.
    known: AttribSet,
    /// Those that the context has yet to be told of.
    unsent: AttribSet,
    mesh: Option<Mesh>,
}

impl<C> Joiner<C> {
    fn set(&mut self, attrib: Attrib, value: Vec4) {
        self.values[attrib.index()] = value;
        self.known.insert(attrib);
        self.unsent.insert(attrib);
    }

    fn close_mesh(&mut self) -> Result {
        let Some(mesh) = self.mesh.take() else { return Ok(()) };
        self.ops.try_reserve(1)?;
        self.ops.push(Op::Mesh(std::sync::Arc::new(mesh.finished()?)));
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
    fn whole_primitive(&self, ops: &[Op<C>]) -> Option<(usize, AttribSet)> {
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

    fn add_primitive(&mut self, primitive: Primitive, layout: AttribSet, ops: &[Op<C>]) -> Result {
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
pub fn join<C>(ops: Vec<Op<C>>) -> Result<Vec<Op<C>>> {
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
                    Op::Run(_) | Op::MaterialRun(_) | Op::CallList(_) => joiner.known = none,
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

    fn triangle() -> [Op<()>; 5] {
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
    fn a_colour_first_set_halfway_keeps_the_calls_as_they_are() {
        let mut ops = Vec::from(triangle());
        ops.insert(2, Op::Set(Attrib::COLOR, Vec4::X));
        assert!(!join(ops).unwrap().iter().any(|op| matches!(op, Op::Mesh(_))));
    }
}
