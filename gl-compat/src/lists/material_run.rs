//! Stretches of a list that colour their faces or vertices with `glMaterial`.
//!
//! A mesh holds no materials, so such a stretch would be played call by call. But setting one colour of the material is
//! just what `GL_COLOR_MATERIAL` has `glColor` do, and lighting otherwise ignores the current colour. So the stretch is
//! also kept with colours in place of its materials, and that is played whenever nothing could tell the difference.

use super::{Op, joiner};
use crate::Result;
use crate::attrib::Attrib;
use crate::state::lighting::Tracking;
use glam::Vec4;

/// Fewer do not pay for two changes of program.
const FEWEST_VERTICES: usize = 256;
/// With more for each material, the meshes between materials are large enough as they are.
const MOST_VERTICES_EACH: usize = 64;

pub struct MaterialRun<C> {
    pub tracking: Tracking,
    pub as_given: Vec<Op<C>>,
    pub as_colors: Vec<Op<C>>,
    pub last_material: Vec4,
    pub last_color: Option<Vec4>,
}

/// Whole primitives in which one colour of the material is set, and before the first vertex.
#[derive(Clone, Copy, Default)]
struct Stretch {
    length: usize,
    vertices: usize,
    materials: usize,
    last_material: Option<(Tracking, Vec4)>,
    last_color: Option<Vec4>,
}

impl Stretch {
    /// The longest that `ops` start with. It may be empty.
    fn at_start_of<C>(ops: &[Op<C>]) -> Self {
        let (mut whole, mut so_far, mut is_open) = (Self::default(), Self::default(), false);
        for op in ops {
            match *op {
                Op::MaterialColor(what, color) if so_far.last_material.is_none_or(|(last, _)| last == what) => {
                    (so_far.last_material, so_far.materials) = (Some((what, color)), so_far.materials + 1);
                }
                Op::Set(Attrib::COLOR, color) => so_far.last_color = Some(color),
                Op::Set(..) => {}
                Op::Vertex(_) if is_open && so_far.materials > 0 => so_far.vertices += 1,
                Op::Begin(_) if !is_open => is_open = true,
                Op::End if is_open => is_open = false,
                _ => break,
            }
            so_far.length += 1;
            if !is_open {
                whole = so_far;
            }
        }
        whole
    }

    fn tracking_and_last_material(&self) -> Option<(Tracking, Vec4)> {
        self.last_material.filter(|_| (FEWEST_VERTICES..=self.materials * MOST_VERTICES_EACH).contains(&self.vertices))
    }
}

fn as_color<C>(op: &Op<C>) -> Option<Op<C>> {
    match *op {
        Op::MaterialColor(_, color) => Some(Op::Set(Attrib::COLOR, color)),
        Op::Set(attrib, value) if attrib != Attrib::COLOR => Some(Op::Set(attrib, value)),
        Op::Vertex(position) => Some(Op::Vertex(position)),
        Op::Begin(primitive) => Some(Op::Begin(primitive)),
        Op::End => Some(Op::End),
        _ => None,
    }
}

fn collect<C>(ops: impl Iterator<Item = Op<C>>, most: usize) -> Result<Vec<Op<C>>> {
    let mut all = Vec::new();
    all.try_reserve_exact(most)?;
    all.extend(ops);
    Ok(all)
}

/// Ops that do the same as `ops`, with one in place of each stretch that gains.
pub fn gather<C>(ops: Vec<Op<C>>) -> Result<Vec<Op<C>>> {
    if !ops.iter().any(|op| matches!(op, Op::MaterialColor(..))) {
        return Ok(ops);
    }
    let (mut gathered, mut ops) = (collect(std::iter::empty(), ops.len())?, ops.into_iter());
    while ops.len() > 0 {
        let stretch @ Stretch { length, last_color, .. } = Stretch::at_start_of(ops.as_slice());
        let Some((tracking, last_material)) = stretch.tracking_and_last_material() else {
            gathered.extend(ops.by_ref().take(length.max(1)));
            continue;
        };
        let as_colors = joiner::join(collect(ops.as_slice()[..length].iter().filter_map(as_color), length)?)?;
        let as_given = joiner::join(collect(ops.by_ref().take(length), length)?)?;
        gathered.push(Op::MaterialRun(std::sync::Arc::new(MaterialRun {
            tracking,
            as_given,
            as_colors,
            last_material,
            last_color,
        })));
    }
    Ok(gathered)
}
