//! Evaluators (section 5.1).

use crate::attrib::Attrib;
use crate::error::require;
use crate::state::Changed;
use crate::state::evaluators::GridAxis;
use crate::state::evaluators::Map;
use crate::{Cap, Context, Error, MapTarget, PolygonMode, Primitive, Result};
use glam::Vec4;
use std::ops::RangeInclusive;

/// Whether a mesh has anything to draw, unless it has too much.
fn has_points(along_u: &RangeInclusive<i32>, along_v: &RangeInclusive<i32>) -> Result<bool> {
    let length = |range: &RangeInclusive<i32>| (i64::from(*range.end()) - i64::from(*range.start()) + 1).max(0) as u64;
    let points = length(along_u).saturating_mul(length(along_v));
    require(points <= crate::limits::MESH_POINTS, Error::OutOfMemory).map(|()| points > 0)
}

impl Context {
    /// Defines the Bézier curve for `target` over `domain`. `points` has [`MapTarget::components`] numbers a point.
    #[doc(alias = "glMap1", alias = "glMap1f")]
    pub fn map_1(&mut self, target: MapTarget, domain: [f32; 2], points: &[f32]) {
        self.define_map(1, target, [domain, [0.0, 1.0]], [points.len() / target.components(), 1], points);
    }

    /// Defines the Bézier surface for `target`, with `orders` control points along `u` and `v`; `v` varies fastest.
    #[doc(alias = "glMap2", alias = "glMap2f")]
    pub fn map_2(&mut self, target: MapTarget, domains: [[f32; 2]; 2], orders: [usize; 2], points: &[f32]) {
        self.define_map(2, target, domains, orders, points);
    }

    fn define_map(
        &mut self,
        dimensions: usize,
        target: MapTarget,
        domains: [[f32; 2]; 2],
        orders: [usize; 2],
        points: &[f32],
    ) {
        let checked = Map::check(orders, domains).and_then(|()| {
            require(
                points.len() == orders[0] * orders[1] * target.components(),
                Error::InvalidValue("the control points do not match the orders"),
            )
        });
        if let Err(error) = checked {
            return self.fail(error);
        }
        let widen = |point: &[f32]| {
            Vec4::from_array(std::array::from_fn(|axis| point.get(axis).copied().unwrap_or(Vec4::W[axis])))
        };
        let map = Map { orders, domains, points: points.chunks_exact(target.components()).map(widen).collect() };
        self.command(move |gl| {
            require(
                gl.state.texturing.active == 0,
                Error::InvalidOperation("maps can be set only while texture unit 0 is active"),
            )?;
            gl.state.maps.0[dimensions - 1][target as usize] = map.clone();
            Ok(())
        });
    }

    /// Divides `domain` into `segments` for [`eval_mesh_1`](Self::eval_mesh_1).
    #[doc(alias = "glMapGrid1", alias = "glMapGrid1f")]
    pub fn map_grid_1(&mut self, segments: u32, domain: [f32; 2]) {
        match segments {
            0 => self.fail(NO_SEGMENTS),
            _ => self.set(Changed::empty(), |state| &mut state.grids.curve, GridAxis { segments, domain }),
        }
    }

    /// Divides the `u` and the `v` domain for [`eval_mesh_2`](Self::eval_mesh_2).
    #[doc(alias = "glMapGrid2", alias = "glMapGrid2f")]
    pub fn map_grid_2(&mut self, segments: [u32; 2], domains: [[f32; 2]; 2]) {
        let axes = [0, 1].map(|axis| GridAxis { segments: segments[axis], domain: domains[axis] });
        if segments.contains(&0) {
            self.fail(NO_SEGMENTS)
        } else {
            self.set(Changed::empty(), |state| &mut state.grids.surface, axes)
        }
    }

    /// Adds the vertex that the enabled curves give at `u`.
    #[doc(alias = "glEvalCoord1", alias = "glEvalCoord1f")]
    pub fn eval_coord_1(&mut self, u: f32) {
        self.command_anywhere(move |gl| gl.evaluate(1, [u, 0.0]));
    }

    /// Adds the vertex that the enabled surfaces give at `u` and `v`.
    #[doc(alias = "glEvalCoord2", alias = "glEvalCoord2f")]
    pub fn eval_coord_2(&mut self, u: f32, v: f32) {
        self.command_anywhere(move |gl| gl.evaluate(2, [u, v]));
    }

    /// Adds the vertex at a point of the curve grid.
    #[doc(alias = "glEvalPoint1")]
    pub fn eval_point_1(&mut self, i: i32) {
        self.command_anywhere(move |gl| gl.evaluate(1, [gl.state.grids.curve.at(i), 0.0]));
    }

    /// Adds the vertex at a point of the surface grid.
    #[doc(alias = "glEvalPoint2")]
    pub fn eval_point_2(&mut self, i: i32, j: i32) {
        self.command_anywhere(move |gl| {
            gl.evaluate(2, [gl.state.grids.surface[0].at(i), gl.state.grids.surface[1].at(j)])
        });
    }

    /// Draws a part of the curve grid, as points or as a line.
    #[doc(alias = "glEvalMesh1")]
    pub fn eval_mesh_1(&mut self, mode: PolygonMode, points: RangeInclusive<i32>) {
        self.command(move |gl| {
            require(mode != PolygonMode::Fill, Error::InvalidEnum("a curve cannot be filled"))?;
            if gl.enabled_map(1, &VERTEX_MAPS).is_some() && has_points(&points, &(0..=0))? {
                let primitive = if mode == PolygonMode::Point { Primitive::Points } else { Primitive::LineStrip };
                gl.draw(primitive, |curve| points.clone().for_each(|i| _ = curve.eval_point_1(i)));
            }
            Ok(())
        });
    }

    /// Draws a part of the surface grid.
    #[doc(alias = "glEvalMesh2")]
    pub fn eval_mesh_2(&mut self, mode: PolygonMode, along_u: RangeInclusive<i32>, along_v: RangeInclusive<i32>) {
        self.command(move |gl| {
            let (columns, rows) = (|| along_u.clone(), || along_v.clone());
            let draw_row = |gl: &mut Self, primitive: Primitive, j: i32| {
                gl.draw(primitive, |row| columns().for_each(|i| _ = row.eval_point_2(i, j)))
            };
            match mode {
                _ if gl.enabled_map(2, &VERTEX_MAPS).is_none() || !has_points(&along_u, &along_v)? => {}
                PolygonMode::Point => rows().for_each(|j| draw_row(gl, Primitive::Points, j)),
                PolygonMode::Line => {
                    rows().for_each(|j| draw_row(gl, Primitive::LineStrip, j));
                    columns().for_each(|i| {
                        gl.draw(Primitive::LineStrip, |column| rows().for_each(|j| _ = column.eval_point_2(i, j)))
                    });
                }
                PolygonMode::Fill => (*along_v.start()..*along_v.end()).for_each(|j| {
                    // Filled, a triangle strip draws what Mesa does; as outlines, quads have no diagonals.
                    let outlined = gl.state.polygon.modes != [PolygonMode::Fill; 2];
                    let strip = if outlined { Primitive::QuadStrip } else { Primitive::TriangleStrip };
                    gl.draw(strip, |strip| columns().for_each(|i| _ = strip.eval_point_2(i, j).eval_point_2(i, j + 1)));
                }),
            }
            Ok(())
        });
    }

    /// The first of `targets` that is enabled.
    fn enabled_map(&self, dimensions: usize, targets: &[MapTarget]) -> Option<&Map> {
        let target = targets.iter().find(|&&target| self.state.enables.map(dimensions, target))?;
        Some(&self.state.maps.0[dimensions - 1][*target as usize])
    }

    /// Evaluated attributes go into the vertex, but do not become the current values.
    fn evaluate(&mut self, dimensions: usize, at: [f32; 2]) -> Result {
        use MapTarget::*;
        let Some(vertex_map) = self.enabled_map(dimensions, &VERTEX_MAPS) else { return Ok(()) };
        let value = |targets: &[MapTarget]| self.enabled_map(dimensions, targets).map(|map| map.evaluate(at));
        let (position, normal) = if dimensions == 2 && self.state.enables.has(Cap::AutoNormal) {
            let (position, normal) = vertex_map.evaluate_with_normal(at);
            (position, Some(normal.extend(1.0)))
        } else {
            (vertex_map.evaluate(at), value(&[Normal]))
        };
        let values = [
            (Attrib::NORMAL, normal),
            (Attrib::COLOR, value(&[Color4])),
            (Attrib::tex_coord(0), value(&[TextureCoord4, TextureCoord3, TextureCoord2, TextureCoord1])),
        ];
        let saved = values.map(|(attrib, value)| {
            let current = self.current(attrib);
            self.builder.set(attrib, value.unwrap_or(current));
            (attrib, current)
        });
        let result = self.builder.push(position);
        saved.into_iter().for_each(|(attrib, value)| self.builder.set(attrib, value));
        result
    }
}

const VERTEX_MAPS: [MapTarget; 2] = [MapTarget::Vertex4, MapTarget::Vertex3];
const NO_SEGMENTS: Error = Error::InvalidValue("a grid has at least one segment");
