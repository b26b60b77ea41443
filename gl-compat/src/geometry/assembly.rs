//! From shaded vertices to visible points, lines and triangles: clipping, culling, polygon mode and its offset.

use super::clip::{Corner, Planes};
use super::indices::Class;
use super::shaded::{Look, Shaded, slot};
use crate::state::State;
use crate::{Cap, PolygonMode, Primitive, Result, ShadeModel, Winding};
use glam::Vec4;

/// What all the vertices of a visible element share.
#[derive(Clone, Copy, Default)]
pub struct Style {
    pub look: Look,
    /// Added to window depths.
    pub depth_offset: f32,
}

/// Where visible elements go.
pub trait Sink {
    fn point(&mut self, pool: &Shaded, vertex: usize, style: Style) -> Result;
    fn line(&mut self, pool: &mut Shaded, ends: [usize; 2], style: Style) -> Result;
    fn triangle(&mut self, pool: &Shaded, corners: [usize; 3], style: Style) -> Result;
    /// The next line starts a new run of the stipple pattern.
    fn reset_stipple(&mut self) {}
}

/// Whether a vertex is inside the view volume and the user's planes.
pub fn is_visible(state: &State, pool: &Shaded, vertex: usize) -> bool {
    Planes::new(state.enables.clip_planes()).outside(pool, vertex) == 0
}

/// Scratch space for clipping, kept from one primitive to the next.
#[derive(Default)]
pub struct Assembler {
    polygon: Vec<Corner>,
    spare: Vec<Corner>,
}

pub struct Settings<'a> {
    pub state: &'a State,
    pub two_sided: bool,
    /// The least change of depth that the depth buffer is sure to show.
    pub depth_step: f32,
}

impl Assembler {
    /// Sends the primitive made of all the pool's vertices to `sink`.
    pub fn run(&mut self, settings: &Settings, primitive: Primitive, pool: &mut Shaded, sink: &mut dyn Sink) -> Result {
        let (state, count) = (settings.state, pool.count());
        let planes = Planes::new(state.enables.clip_planes());
        for n in 0..primitive.element_count(count) {
            let element = primitive.element(n, count);
            let provoking = element[primitive.class() as usize - 1];
            let flat_from = (state.lighting.shade_model == ShadeModel::Flat).then_some(provoking);
            let style = Style { look: Look { flat_from, back_colors: false }, depth_offset: 0.0 };
            if starts_figure(primitive, n) {
                sink.reset_stipple();
            }
            match primitive.class() {
                Class::Points if planes.outside(pool, element[0]) == 0 => sink.point(pool, element[0], style)?,
                Class::Points => {}
                Class::Lines => {
                    if let Some(ends) = planes.clip_line(pool, [element[0], element[1]]) {
                        sink.line(pool, ends, style)?;
                    }
                }
                Class::Triangles => {
                    let outline = outline(primitive, n, count);
                    // Only separate polygons have edge flags.
                    let flagged = matches!(primitive, Primitive::Triangles | Primitive::Quads | Primitive::Polygon);
                    let flag = |vertex: usize| !flagged || pool.vertex(vertex)[slot::SIZE_AND_EDGE].y != 0.0;
                    self.polygon.clear();
                    self.polygon.extend(
                        (0..3).map(|at| Corner { vertex: element[at], starts_edge: outline[at] && flag(element[at]) }),
                    );
                    planes.clip_polygon(pool, &mut self.polygon, &mut self.spare);
                    self.draw_polygon(settings, pool, style, sink)?;
                }
            }
            pool.truncate(count);
        }
        Ok(())
    }

    fn draw_polygon(&self, settings: &Settings, pool: &mut Shaded, mut style: Style, sink: &mut dyn Sink) -> Result {
        let (state, polygon) = (settings.state, &self.polygon[..]);
        if polygon.len() < 3 {
            return Ok(());
        }
        let window = |corner: &Corner| state.viewport.to_window(pool.clip(corner.vertex));
        let origin = window(&polygon[0]);
        let spoke = |corner: &Corner| (window(corner) - origin).truncate();
        let normal: glam::Vec3 = polygon[1..].windows(2).map(|pair| spoke(&pair[0]).cross(spoke(&pair[1]))).sum();
        let side = usize::from((normal.z > 0.0) != (state.polygon.front_face == Winding::CounterClockwise));
        if state.enables.has(Cap::CullFace) && state.polygon.cull_face.sides().contains(&side) {
            return Ok(());
        }
        style.look.back_colors = settings.two_sided && side == 1;
        let mode = state.polygon.modes[side];
        let offset = match mode {
            PolygonMode::Fill => Cap::PolygonOffsetFill,
            PolygonMode::Line => Cap::PolygonOffsetLine,
            PolygonMode::Point => Cap::PolygonOffsetPoint,
        };
        if state.enables.has(offset) {
            let slope = if normal.z == 0.0 { 0.0 } else { (normal.truncate() / normal.z).abs().max_element() };
            style.depth_offset = slope * state.polygon.offset_factor + settings.depth_step * state.polygon.offset_units;
        }
        match mode {
            PolygonMode::Fill => (polygon[1..].windows(2))
                .try_for_each(|pair| sink.triangle(pool, [polygon[0].vertex, pair[0].vertex, pair[1].vertex], style)),
            // Starting from the last corner takes the edges of a split quad or polygon in order.
            PolygonMode::Line => (0..polygon.len()).try_for_each(|to| {
                let from = polygon[(to + polygon.len() - 1) % polygon.len()];
                if from.starts_edge { sink.line(pool, [from.vertex, polygon[to].vertex], style) } else { Ok(()) }
            }),
            PolygonMode::Point => polygon
                .iter()
                .filter(|corner| corner.starts_edge)
                .try_for_each(|corner| sink.point(pool, corner.vertex, style)),
        }
    }
}

/// Whether element `n` begins a new line or polygon, rather than continuing one.
fn starts_figure(primitive: Primitive, n: usize) -> bool {
    match primitive {
        Primitive::LineStrip | Primitive::LineLoop | Primitive::Polygon => n == 0,
        Primitive::Quads | Primitive::QuadStrip => n.is_multiple_of(2),
        _ => true,
    }
}

/// For each corner of triangle `n`, whether the edge that starts there is an edge of the polygon and no diagonal.
fn outline(primitive: Primitive, n: usize, vertices: usize) -> [bool; 3] {
    match primitive {
        Primitive::Quads | Primitive::QuadStrip if n.is_multiple_of(2) => [true, false, true],
        Primitive::Quads | Primitive::QuadStrip => [true, true, false],
        Primitive::Polygon => [true, n + 3 == vertices, n == 0],
        _ => [true; 3],
    }
}

impl Style {
    /// A vertex in window coordinates, with its depth offset.
    #[inline]
    pub fn window(self, state: &State, pool: &Shaded, vertex: usize) -> Vec4 {
        let window = state.viewport.to_window(pool.clip(vertex));
        window.with_z((window.z + self.depth_offset).clamp(0.0, 1.0))
    }
}
