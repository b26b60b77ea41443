//! The draws of OpenGL 3 that must reach the driver as the program gave them, or not at all.
//!
//! A batch reorders vertices, joins primitives and renumbers both. That would show under a geometry shader, transform
//! feedback, the first-vertex convention, or a shader that reads the number of its vertex or primitive.

use super::draw::{in_client_memory, inputs};
use super::{Drawing, Purpose, Route, expansion};
use crate::backend::Repeat;
use crate::error::require;
use crate::geometry::Vertices;
use crate::geometry::indices::Class;
use crate::{Cap, Error, PolygonMode, Primitive, ProvokingVertex, Result};

/// Hands a draw's arrays to the back end, which has been prepared for it.
pub type Direct<'a> = &'a dyn Fn(&mut Drawing) -> Result;

impl Drawing<'_> {
    /// What the rasteriser gets of `primitive`, unless that cannot be drawn now.
    pub fn rasterised_class(&self, primitive: Primitive) -> Result<Class> {
        let geometry = self.pipeline.geometry;
        let class = geometry.map_or(primitive, |geometry| geometry.output).class();
        require(
            geometry.is_none_or(|geometry| geometry.input == primitive.geometry_input()),
            Error::InvalidOperation("the geometry shader takes another kind of primitive"),
        )?;
        require(
            self.pipeline.recording.as_ref().is_none_or(|recording| recording.class == class),
            Error::InvalidOperation("transform feedback records another kind of primitive"),
        )?;
        Ok(class)
    }

    /// Whether the driver is given `primitive` as it is, and not as separate points, lines or triangles.
    #[inline]
    pub fn takes_whole(&self, primitive: Primitive) -> bool {
        primitive.is_core() || self.pipeline.geometry.is_some()
    }

    /// Does all for a draw of `count` primitives that can be done straight from its arrays. Says whether its vertices
    /// must then go to [`Self::draw_assembled`].
    pub fn draw_directly(
        &mut self,
        primitive: Primitive,
        count: usize,
        repeat: Repeat,
        has_edge_flags: bool,
        direct: Direct,
    ) -> Result<bool> {
        let class = self.rasterised_class(primitive)?;
        if count == 0 || self.pipeline.is_skipping {
            return Ok(false);
        }
        let is_first = self.state.lighting.provoking_vertex == ProvokingVertex::First;
        let repeat = Repeat { first_provokes: is_first && self.takes_whole(primitive), ..repeat };
        let repeated = |drawing: &mut Drawing| {
            drawing.backend.set_repeat(Some(repeat));
            let drawn = direct(drawing);
            drawing.backend.set_repeat(None);
            drawn
        };
        self.record(class, count, &repeated)?;
        match self.pipeline.raster_route(class) {
            _ if self.state.enables.has(Cap::RasterizerDiscard) => return Ok(false),
            Route::Expanded if self.pipeline.geometry.is_some() => self.prepare_unexpanded(class)?,
            Route::Expanded if !has_edge_flags && self.prepare_wireframe(primitive)? => {}
            Route::Expanded | Route::Software => return Ok(true),
            // Flat values of primitives with adjacency are right only once the layer has turned them.
            _ if is_first && !self.takes_whole(primitive) && primitive.first_provoking(0) == 0 => return Ok(true),
            _ => self.prepare(if self.pipeline.is_batched(class) {
                Purpose::Geometry(class)
            } else {
                Purpose::Direct(class)
            })?,
        }
        repeated(self).map(|()| false)
    }

    /// Only a geometry shader's lines are widened by the driver.
    pub(super) fn driver_line_width(&self) -> f32 {
        let width = self.state.line.width;
        if self.pipeline.geometry.is_some() && width > 1.0 { width.min(self.backend.widest_line()) } else { 1.0 }
    }

    /// The vertex shader cannot widen or outline what a geometry shader has yet to make.
    fn prepare_unexpanded(&mut self, class: Class) -> Result {
        let modes = expansion::visible_modes(self.state);
        let is_wireframe =
            class == Class::Triangles && modes.into_iter().flatten().all(|mode| mode != PolygonMode::Fill);
        let is_stippled = self.line_quad().is_some_and(|quad| quad.stipple.is_some());
        let has_lines = class == Class::Lines || is_wireframe;
        if has_lines && (is_stippled || self.driver_line_width() < self.state.line.width)
            || class == Class::Triangles
                && modes.into_iter().flatten().any(|mode| !is_wireframe || mode == PolygonMode::Point)
        {
            self.backend.note_approximation(
                "what a geometry shader emits is filled or outlined alike on both sides, with solid lines no wider than the driver's own.",
            );
        }
        self.prepare(if is_wireframe { Purpose::Wireframe } else { Purpose::Direct(class) })
    }

    #[cold]
    pub(super) fn draw_special(&mut self, primitive: Primitive, vertices: Vertices) -> Result {
        let (input, count) = (inputs(vertices, self.builder.current(), in_client_memory(vertices)), vertices.count);
        let direct = |drawing: &mut Drawing| drawing.draw_large(primitive, &input, 0, count, None);
        match self.draw_directly(primitive, primitive.element_count(count), Repeat::ONCE, true, &direct)? {
            true => self.draw_assembled(primitive, vertices),
            false => Ok(()),
        }
    }

    /// Draws by a route on which the layer makes the points, lines and triangles, whose last vertices provoke.
    pub fn draw_assembled(&mut self, primitive: Primitive, vertices: Vertices) -> Result {
        let (class, route) = (primitive.class(), self.pipeline.raster_route(primitive.class()));
        let is_first = self.state.lighting.provoking_vertex == ProvokingVertex::First;
        if !is_first || primitive.first_provoking(0) == 2 || self.pipeline.geometry.is_some() {
            return self.draw_by(route, primitive, vertices);
        }
        let (mut data, count) = (Vec::new(), primitive.index_count(vertices.count));
        data.try_reserve_exact(count * vertices.layout.count())?;
        for n in 0..primitive.element_count(vertices.count) {
            let corners = &mut primitive.element(n, vertices.count)[..class as usize];
            corners.rotate_left(primitive.first_provoking(n) + 1);
            corners.iter().for_each(|&corner| data.extend(vertices.slice(corner..corner + 1).data));
        }
        self.draw_by(route, class.primitive(), Vertices { data: &data, count, ..vertices })
    }
}
