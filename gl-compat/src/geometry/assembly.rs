//! From shaded vertices to visible points, lines and triangles, for selection and feedback: clipping, culling and polygon mode.

use super::clip::{Corner, Planes};
use super::indices::Class;
use super::shaded::{Look, Shaded, slot};
use crate::state::State;
use crate::{Cap, PolygonMode, Primitive, Result, ShadeModel, Winding};

/// Where visible elements go.
pub trait Sink {
    fn point(&mut self, pool: &Shaded, vertex: usize, look: Look) -> Result;
    fn line(&mut self, pool: &Shaded, ends: [usize; 2], look: Look) -> Result;
    fn triangle(&mut self, pool: &Shaded, corners: [usize; 3], look: Look) -> Result;
    /// The next line starts a new run of the stipple pattern.
    fn reset_stipple(&mut self) {}
}

/// Whether a vertex is inside the view volume and the user's planes.
pub fn is_visible(state: &State, pool: &Shaded, vertex: usize) -> bool {
    Planes::new(&state.enables).outside(pool, vertex) == 0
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
}

impl Assembler {
    /// Sends the primitive made of all the pool's vertices to `sink`.
    pub fn run(&mut self, settings: &Settings, primitive: Primitive, pool: &mut Shaded, sink: &mut dyn Sink) -> Result {
        let (state, count) = (settings.state, pool.count());
        let planes = Planes::new(&state.enables);
        for n in 0..primitive.element_count(count) {
            let element = primitive.element(n, count);
            let provoking = element[primitive.class() as usize - 1];
            let flat_from = (state.lighting.shade_model == ShadeModel::Flat).then_some(provoking);
            let look = Look { flat_from, back_colors: false };
            if primitive.starts_figure(n) {
                sink.reset_stipple();
            }
            match primitive.class() {
                Class::Points if planes.outside(pool, element[0]) == 0 => sink.point(pool, element[0], look)?,
                Class::Points => {}
                Class::Lines => {
                    if let Some(ends) = planes.clip_line(pool, [element[0], element[1]]) {
                        sink.line(pool, ends, look)?;
                    }
                }
                Class::Triangles => {
                    let outline = primitive.outline(n, count);

                    let flag =
                        |vertex: usize| !primitive.has_edge_flags() || pool.vertex(vertex)[slot::EDGE_FLAG].x != 0.0;
                    self.polygon.clear();
                    self.polygon.extend(
                        (0..3).map(|at| Corner { vertex: element[at], starts_edge: outline[at] && flag(element[at]) }),
                    );
                    planes.clip_polygon(pool, &mut self.polygon, &mut self.spare);
                    self.draw_polygon(settings, pool, look, sink)?;
                }
            }
            pool.truncate(count);
        }
        Ok(())
    }

    fn draw_polygon(&self, settings: &Settings, pool: &Shaded, mut look: Look, sink: &mut dyn Sink) -> Result {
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
        look.back_colors = settings.two_sided && side == 1;
        match state.polygon.modes[side] {
            PolygonMode::Fill => (polygon[1..].windows(2))
                .try_for_each(|pair| sink.triangle(pool, [polygon[0].vertex, pair[0].vertex, pair[1].vertex], look)),
            // Starting from the last corner takes the edges of a split quad or polygon in order.
            PolygonMode::Line => (0..polygon.len()).try_for_each(|to| {
                let from = polygon[(to + polygon.len() - 1) % polygon.len()];
                if from.starts_edge { sink.line(pool, [from.vertex, polygon[to].vertex], look) } else { Ok(()) }
            }),
            PolygonMode::Point => polygon
                .iter()
                .filter(|corner| corner.starts_edge)
                .try_for_each(|corner| sink.point(pool, corner.vertex, look)),
        }
    }
}
