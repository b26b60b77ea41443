//! NURBS curves and trimmed surfaces, for GLU's C functions.
//!
//! A shape is cut at its knots into Bézier patches, which OpenGL's evaluators can draw. `sampling` says how finely each
//! span between two knots is divided. That makes one grid for the whole shape, so patches meet without cracks. `trim`
//! fills what the trimming loops leave of it.

#![allow(missing_docs, reason = "it is hidden, and the names are GLU's")]

mod sampling;
mod spline;
mod trim;

pub use sampling::{Method, Sampling};
pub use spline::{Bezier, Knots, Spline};

use crate::{MapTarget, consts as gl};
use glam::{DVec2, DVec4, Vec2};
use rustc_hash::FxHashSet;

/// What is wrong with a shape or with the calls that describe it. Each value is that of its `GLU_NURBS_ERROR`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Order = 1,
    TooFewKnots = 2,
    EmptyRange = 3,
    DecreasingKnots = 4,
    Multiplicity = 5,
    CurveNotEnded = 6,
    CurveNotBegun = 7,
    Geometry = 8,
    LoneTrim = 9,
    TrimNotEndedBeforeSurface = 12,
    SurfaceNotBegun = 13,
    TrimType = 14,
    TrimOutsideSurface = 15,
    TrimNotEnded = 16,
    TrimNotBegun = 17,
    EmptyTrim = 18,
    PolylineOutsideTrim = 19,
    PolylineType = 22,
    SurfaceNotEnded = 27,
    TrimDirection = 28,
    TrimsCross = 29,
    TrimGap = 31,
    KnotNotFinite = 32,
    NegativeCount = 33,
    NegativeStride = 34,
    Type = 35,
}

/// A part of a trimming loop. Its points have the weight in `w`.
pub enum TrimCurve {
    Polyline(Vec<DVec4>),
    Spline(Spline),
}

/// How a surface is drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Style {
    #[default]
    Fill,
    PolygonOutlines,
    PatchOutlines,
}

/// What lies between neighbouring knots.
pub struct Patch {
    pub maps: Vec<(MapTarget, Bezier)>,
    /// The mode of each, and the parameters of its vertices.
    pub primitives: Vec<(u32, Vec<Vec2>)>,
}

/// A curve or a surface: its positions, and perhaps its normals, colours and texture coordinates.
#[derive(Default)]
pub struct Shape {
    pub maps: Vec<(MapTarget, Spline)>,
    pub trims: Vec<Vec<TrimCurve>>,
}

/// The patches of a shape by row and column, and the parameters at which it is sampled.
struct Grid {
    /// The knots of all the maps, along each axis.
    breaks: [Vec<f64>; 2],
    lines: [Vec<f64>; 2],
    /// `None` where culled.
    patches: Vec<Option<Patch>>,
}

impl Shape {
    pub fn curve(&self, sampling: &Sampling) -> Result<Vec<Patch>, Fault> {
        let Grid { breaks: [breaks, _], lines: [lines, _], patches } = self.grid(sampling)?;
        let draw = |(patch, &[start, end]): (Option<Patch>, &[f64; 2])| {
            let points = lines.iter().filter(|at| (start..=end).contains(at)).map(|&at| Vec2::new(at as f32, 0.0));
            Some(Patch { primitives: vec![(gl::LINE_STRIP, points.collect())], ..patch? })
        };
        Ok(patches.into_iter().zip(breaks.array_windows()).filter_map(draw).collect())
    }

    /// Its triangles run anticlockwise in the parameters.
    pub fn surface(&self, sampling: &Sampling, style: Style) -> Result<Vec<Patch>, Fault> {
        let Grid { breaks, lines, mut patches } = self.grid(sampling)?;
        let finest = |lines: &Vec<f64>| lines.array_windows().map(|[from, to]| to - from).fold(f64::MAX, f64::min);
        let cell = DVec2::from_array(lines.each_ref().map(finest));
        let loops = self.trims.iter().map(|curves| trim::close_loop(curves, cell)).collect::<Result<Vec<_>, _>>()?;
        trim::fill(&lines, &loops, &breaks[0], |middle, mode, points| {
            let [column, row] = [0, 1].map(|axis| spline::span(&breaks[axis], middle[axis]));
            if let Some(patch) = &mut patches[row * (breaks[0].len() - 1) + column] {
                patch.primitives.push((mode, points));
            }
        })?;
        let patches = patches.into_iter().flatten().filter(|patch| !patch.primitives.is_empty());
        Ok(patches.map(|patch| Patch { primitives: restyle(patch.primitives, style), ..patch }).collect())
    }

    fn grid(&self, sampling: &Sampling) -> Result<Grid, Fault> {
        let is_position =
            |&(target, _): &(MapTarget, Spline)| matches!(target, MapTarget::Vertex3 | MapTarget::Vertex4);
        let positions = self.maps.iter().rposition(is_position).ok_or(Fault::Geometry)?;
        let breaks = [self.breaks(0)?, self.breaks(1)?];
        let mut steps = breaks.each_ref().map(|breaks| vec![1; breaks.len() - 1]);
        let mut patches = Vec::new();
        for (row, &along_v) in breaks[1].array_windows().enumerate() {
            for (column, &along_u) in breaks[0].array_windows().enumerate() {
                let piece = |(target, spline): &(_, Spline)| (*target, spline.piece([along_u, along_v]));
                let maps: Vec<_> = self.maps.iter().map(piece).collect();
                let is_seen = !sampling.culls(&maps[positions].1);
                if is_seen {
                    let [across, up] = sampling.steps(&maps[positions].1);
                    (steps[0][column], steps[1][row]) = (across.max(steps[0][column]), up.max(steps[1][row]));
                }
                patches.push(is_seen.then_some(Patch { maps, primitives: Vec::new() }));
            }
        }
        Ok(Grid { lines: [0, 1].map(|axis| sampling::divide(&breaks[axis], &steps[axis])), breaks, patches })
    }

    /// The distinct knots of every map, in the range that all of them cover.
    fn breaks(&self, axis: usize) -> Result<Vec<f64>, Fault> {
        let each = || self.maps.iter().map(|(_, spline)| spline.knots[axis].in_range());
        let mut breaks: Vec<f64> = each().flatten().copied().collect();
        breaks.retain(|at| each().all(|knots| (knots[0]..=knots[knots.len() - 1]).contains(at)));
        sort_distinct(&mut breaks, 0.0);
        if breaks.len() < 2 { Err(Fault::EmptyRange) } else { Ok(breaks) }
    }
}

fn sort_distinct(values: &mut Vec<f64>, margin: f64) {
    values.sort_unstable_by(f64::total_cmp);
    values.dedup_by(|later, kept| *later - *kept <= margin);
}

fn restyle(filled: Vec<(u32, Vec<Vec2>)>, style: Style) -> Vec<(u32, Vec<Vec2>)> {
    if style == Style::Fill {
        return filled;
    }
    let mut triangles = Vec::new();
    for (mode, points) in &filled {
        triangles.extend(points.array_windows::<3>().step_by(if *mode == gl::TRIANGLES { 3 } else { 1 }));
    }
    let sides = triangles.iter().flat_map(|&&[a, b, c]| [[a, b], [b, c], [c, a]]);
    let key = |side: [Vec2; 2]| {
        let [from, to] = side.map(|end| end.to_array().map(f32::to_bits));
        [from.min(to), from.max(to)]
    };
    // A side that two triangles share is inside the patch. Each side that is left is drawn once.
    let mut wanted = FxHashSet::default();
    for side in sides.clone().map(key) {
        if !wanted.insert(side) && style == Style::PatchOutlines {
            wanted.remove(&side);
        }
    }
    vec![(gl::LINES, sides.filter(|&side| wanted.remove(&key(side))).flatten().collect())]
}
