//! Stretches of a list that colour their faces or vertices with `glMaterial`.
//!
//! A mesh holds no materials, so such a stretch would be played call by call. But setting one colour of the material is
//! just what `GL_COLOR_MATERIAL` has `glColor` do, and lighting otherwise ignores the current colour. So the stretch is
//! also kept with colours in place of its materials, and that is played whenever nothing could tell the difference.

use super::{Op, joiner};
use crate::shaders::stage::Attrib;
use crate::state::Changed;
use crate::state::lighting::Tracking;
use crate::{Cap, Context, Result};
use glam::Vec4;

/// Fewer do not pay for two changes of program.
const FEWEST_VERTICES: usize = 256;
/// With more for each material, the meshes between materials are large enough as they are.
const MOST_VERTICES_EACH: usize = 64;

pub struct Painted {
    tracking: Tracking,
    as_given: Vec<Op>,
    as_colors: Vec<Op>,
    last_paint: Vec4,
    last_color: Option<Vec4>,
}

/// Whole primitives in which one colour of the material is set, and before the first vertex.
#[derive(Clone, Copy, Default)]
struct Stretch {
    length: usize,
    vertices: usize,
    paints: usize,
    last_paint: Option<(Tracking, Vec4)>,
    last_color: Option<Vec4>,
}

impl Stretch {
    /// The longest that `ops` start with. It may be empty.
    fn at_start_of(ops: &[Op]) -> Self {
        let (mut whole, mut so_far, mut is_open) = (Self::default(), Self::default(), false);
        for op in ops {
            match *op {
                Op::Paint(what, color) if so_far.last_paint.is_none_or(|(last, _)| last == what) => {
                    (so_far.last_paint, so_far.paints) = (Some((what, color)), so_far.paints + 1);
                }
                Op::Set(Attrib::COLOR, color) => so_far.last_color = Some(color),
                Op::Set(..) => {}
                Op::Vertex(_) if is_open && so_far.paints > 0 => so_far.vertices += 1,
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

    fn tracking_and_last_paint(&self) -> Option<(Tracking, Vec4)> {
        self.last_paint.filter(|_| (FEWEST_VERTICES..=self.paints * MOST_VERTICES_EACH).contains(&self.vertices))
    }
}

fn as_color(op: &Op) -> Option<Op> {
    match *op {
        Op::Paint(_, color) => Some(Op::Set(Attrib::COLOR, color)),
        Op::Set(attrib, value) if attrib != Attrib::COLOR => Some(Op::Set(attrib, value)),
        Op::Vertex(position) => Some(Op::Vertex(position)),
        Op::Begin(primitive) => Some(Op::Begin(primitive)),
        Op::End => Some(Op::End),
        _ => None,
    }
}

fn collect(ops: impl Iterator<Item = Op>, most: usize) -> Result<Vec<Op>> {
    let mut all = Vec::new();
    all.try_reserve_exact(most)?;
    all.extend(ops);
    Ok(all)
}

/// Ops that do the same as `ops`, with one in place of each stretch that gains.
pub fn gather(ops: Vec<Op>) -> Result<Vec<Op>> {
    if !ops.iter().any(|op| matches!(op, Op::Paint(..))) {
        return Ok(ops);
    }
    let (mut gathered, mut ops) = (collect(std::iter::empty(), ops.len())?, ops.into_iter());
    while ops.len() > 0 {
        let stretch @ Stretch { length, last_color, .. } = Stretch::at_start_of(ops.as_slice());
        let Some((tracking, last_paint)) = stretch.tracking_and_last_paint() else {
            gathered.extend(ops.by_ref().take(length.max(1)));
            continue;
        };
        let as_colors = joiner::join(collect(ops.as_slice()[..length].iter().filter_map(as_color), length)?)?;
        let as_given = joiner::join(collect(ops.by_ref().take(length), length)?)?;
        gathered.push(Op::Painted(Box::new(Painted { tracking, as_given, as_colors, last_paint, last_color })));
    }
    Ok(gathered)
}

impl Context {
    #[inline(never)]
    pub(super) fn play_painted(&mut self, painted: &Painted) {
        let others = [Cap::ColorMaterial, Cap::VertexProgram, Cap::FragmentProgram];
        let is_only_lit = self.state.enables.has(Cap::Lighting)
            && !others.into_iter().any(|cap| self.state.enables.has(cap))
            && self.programs.glsl.is_none();
        if !is_only_lit || self.builder.is_open() {
            return self.perform_all(&painted.as_given);
        }
        let (color, mut tracking) = (self.current(Attrib::COLOR), painted.tracking);
        let mut exchange = |gl: &mut Self| {
            gl.state.enables.toggle(Cap::ColorMaterial, 0);
            std::mem::swap(&mut gl.state.lighting.tracking, &mut tracking);
            gl.state.changed |= Changed::ENABLES | Changed::LIGHTING;
        };
        exchange(self);
        self.perform_all(&painted.as_colors);
        exchange(self);
        self.builder.set(Attrib::COLOR, painted.last_color.unwrap_or(color));
        self.paint(painted.tracking, painted.last_paint);
    }
}
