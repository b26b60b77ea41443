//! What core GL cannot draw by itself: wide, smooth and stippled lines, and polygon modes with their edge flags.
//!
//! The vertex shader makes them (see `shaders/wrapper/expansion.glsl`). This chooses its passes and feeds it.

use super::{Drawing, MaterialChange, Purpose, Route};
use crate::Winding;
use crate::attrib::{Attrib, AttribSet};
use crate::backend::{Capabilities, Features};
use crate::geometry::Vertices;
use crate::geometry::elements::{Elements, Ruler, Stipple};
use crate::geometry::indices::Class;
use crate::geometry::pieces::{self, Piece};
use crate::lists::{Form, Mesh};
use crate::objects::framebuffer::Target;
use crate::shaders::wrapper::{Expansion, LineOutline, LineQuad, Shape, StippleCounter};
use crate::state::State;
use crate::{Cap, CompareFunc, PolygonMode, Primitive, Result};
use glam::Vec4Swizzles;

/// With no more triangles, a primitive whose sides have different modes is always drawn in order.
const MOST_IN_ORDER: usize = 64;

/// A mode, and whether the front and the back of polygons show in it. Lines have no sides.
type Pass = (PolygonMode, Option<[bool; 2]>);

/// The mode of the front and of the back, unless it is culled.
pub fn visible_modes(state: &State) -> [Option<PolygonMode>; 2] {
    let is_culled = |side: usize| state.enables.has(Cap::CullFace) && state.polygon.cull_face.sides().contains(&side);
    [0, 1].map(|side| (!is_culled(side)).then_some(state.polygon.modes[side]))
}

/// How lines are made of triangles; `None` if the driver's own will do.
pub fn line_quad(state: &State, target: &Target, driver: &Capabilities) -> Option<LineQuad> {
    let is_stippled = state.enables.has(Cap::LineStipple) && state.line.stipple_pattern != u16::MAX;
    let (outline, is_plain) = if target.surface.samples > 0 && state.enables.has(Cap::Multisample) {
        (LineOutline::Rectangle, state.line.width <= 1.0)
    } else if state.enables.has(Cap::LineSmooth) {
        (LineOutline::Smooth, state.line.width <= 1.0 && driver.has(Features::SMOOTH_LINES))
    } else {
        (LineOutline::Aliased, state.line.width < 1.5)
    };
    (is_stippled || !is_plain).then_some(LineQuad { outline, stipple: is_stippled.then_some(StippleCounter::Summed) })
}

impl Drawing<'_> {
    fn passes(&self, class: Class) -> [Option<Pass>; 2] {
        match (class, visible_modes(self.state)) {
            (Class::Lines, _) => [Some((PolygonMode::Line, None)), None],
            (_, [Some(front), Some(back)]) if front == back => [Some((front, Some([true; 2]))), None],
            (_, modes) => [0, 1].map(|side| modes[side].map(|mode| (mode, Some([side == 0, side == 1])))),
        }
    }

    /// Whether all the front faces can be drawn before all the back ones, because the nearest fragment wins either way.
    fn can_part_sides(&self, triangles: usize) -> bool {
        let (state, has) = (self.state, |cap: Cap| self.state.enables.has(cap));
        let nearest_wins = has(Cap::DepthTest)
            && self.target.surface.depth_bits > 0
            && state.depth.mask
            && matches!(state.depth.func, CompareFunc::Less | CompareFunc::LessEqual);
        triangles > MOST_IN_ORDER
            && nearest_wins
            && ![Cap::Blend, Cap::StencilTest, Cap::ColorLogicOp].into_iter().any(has)
    }

    /// The side that all of `piece` shows, if the fixed stage places it and no rounding could say otherwise.
    fn certain_side(&self, primitive: Primitive, vertices: Vertices, piece: &Piece) -> Option<usize> {
        let (matrix, current) = (self.state.matrices.modelview_projection(), self.builder.current());
        let side = |n: usize| {
            let [a, b, c] = primitive
                .element(n, vertices.count)
                .map(|vertex| (matrix * vertices.get(vertex, Attrib::POSITION, current)).xyw());
            let (area, scale) =
                (a.dot((b - a).cross(c - a)), a.length_squared() * ((b - a).length() + (c - a).length()));
            let is_back = (area > 0.0) != (self.state.polygon.front_face == Winding::CounterClockwise);
            (area.abs() > 1e-4 * scale).then_some(usize::from(is_back))
        };
        let mut sides = piece.elements.clone().map(side);
        let first = sides.next().filter(|_| !self.pipeline.has_user_vertex_stage())??;
        sides.all(|other| other == Some(first)).then_some(first)
    }

    pub(super) fn line_quad(&self) -> Option<LineQuad> {
        line_quad(self.state, self.target, &self.backend.capabilities)
    }

    fn expansion(&self, (mode, sides): Pass, layout: AttribSet, counter: StippleCounter) -> Expansion {
        let with_counter = |quad: LineQuad| Shape::Quad(LineQuad { stipple: quad.stipple.map(|_| counter), ..quad });
        let (shape, offset) = match mode {
            PolygonMode::Point => (Shape::Point, self.state.enables.has(Cap::PolygonOffsetPoint)),
            PolygonMode::Line => {
                (self.line_quad().map_or(Shape::ThinLine, with_counter), self.state.enables.has(Cap::PolygonOffsetLine))
            }
            // The driver offsets these.
            PolygonMode::Fill => (Shape::Triangle, false),
        };
        Expansion { shape, sides, offset: offset && sides.is_some(), layout }
    }

    fn clip_planes_that_cut(&self, class: Class) -> u8 {
        if class == Class::Triangles { self.state.enables.clip_planes() } else { 0 }
    }

    /// Only the fixed stage's positions are known here, without waiting for the GPU.
    fn stipple(&self) -> (StippleCounter, Stipple) {
        match self.line_quad() {
            Some(LineQuad { outline, stipple: Some(_) }) if !self.pipeline.has_user_vertex_stage() => {
                let ruler = Ruler {
                    to_clip_space: self.state.matrices.modelview_projection(),
                    half_viewport: self.state.viewport.scale_and_offset().0.xy(),
                    is_rectangular: outline != LineOutline::Aliased,
                    period: self.state.line.stipple_period(),
                };
                (StippleCounter::Measured, Stipple::Measured(ruler))
            }
            Some(LineQuad { stipple: Some(_), .. }) => (StippleCounter::Summed, Stipple::Summed),
            _ => (StippleCounter::Summed, Stipple::None),
        }
    }

    /// Draws through the batch. `changes` are those of the material between the vertices, if they are to be followed.
    pub(super) fn draw_expanded(
        &mut self,
        primitive: Primitive,
        vertices: Vertices,
        changes: &[MaterialChange],
    ) -> Result {
        let (class, layout, current, (counter, stipple)) =
            (primitive.class(), self.pipeline.layouts[0], self.builder.current(), self.stipple());
        let clip_planes = self.clip_planes_that_cut(class);
        let mut passes = self.passes(class).map(|pass| {
            let elements = Elements { primitive, vertices, current, mode: pass?.0, clip_planes, stipple, counter: 0 };
            Some((Purpose::Expanded(self.expansion(pass?, layout, counter)), elements))
        });
        if passes.iter().all(Option::is_some) && !self.can_part_sides(primitive.element_count(vertices.count)) {
            for piece in primitive.pieces(vertices.count, primitive.fewest_in_piece()) {
                let only = self.certain_side(primitive, vertices, &piece);
                for (side, (purpose, elements)) in passes.iter_mut().flatten().enumerate() {
                    if only.is_none_or(|only| only == side) {
                        self.prepare(*purpose)?;
                        self.append_piece(elements, &piece, changes);
                    }
                }
            }
            return Ok(());
        }
        for (purpose, elements) in passes.iter_mut().flatten() {
            self.prepare(*purpose)?;
            // The materials of a piece must fit a block too.
            let most = if changes.is_empty() && clip_planes == 0 {
                self.backend.vertices_in_piece()
            } else {
                pieces::FEW_VERTICES
            };
            primitive
                .pieces(vertices.count, primitive.elements_in(most))
                .for_each(|piece| self.append_piece(elements, &piece, changes));
        }
        Ok(())
    }

    #[inline(always)]
    fn append_piece(&mut self, elements: &mut Elements, piece: &Piece, changes: &[MaterialChange]) {
        let (vertices, layout, current) = (elements.vertices, self.pipeline.layouts[0], self.builder.current());
        if !changes.is_empty() {
            return self.append_with_materials(piece, changes, |backend| backend.add_elements(elements, piece));
        }
        let room = self.backend.append_elements(elements, piece);
        let (own, first) = room.vertices.split_at_mut(piece.vertices.len() * layout.count());
        vertices.slice(piece.vertices.clone()).copy_tagged(own, layout, room.tag, current);
        if piece.has_first {
            vertices.slice(0..1).copy_tagged(first, layout, room.tag, current);
        }
    }

    /// Has the driver outline the triangles of `primitive`, which have no edge flags of their own, if it can.
    pub fn prepare_wireframe(&mut self, primitive: Primitive) -> Result<bool> {
        let can = primitive.class() == Class::Triangles
            && primitive.is_core()
            && self.pipeline.raster_route(Class::Triangles) == Route::Expanded
            && self.backend.capabilities.has(Features::POLYGON_MODE)
            && visible_modes(self.state).into_iter().flatten().all(|mode| mode == PolygonMode::Line)
            && self.line_quad().is_none()
            && self.shows_edges();
        if can { self.prepare(Purpose::Wireframe).map(|()| true) } else { Ok(false) }
    }

    /// Gets ready for static lines whose vertices have `layout`, unless there is none or they are stippled.
    pub(super) fn prepare_solid_lines(&mut self, layout: Option<AttribSet>) -> Result<bool> {
        let (Some(layout), (counter, Stipple::None)) = (layout, self.stipple()) else { return Ok(false) };
        self.prepare(Purpose::Expanded(self.expansion((PolygonMode::Line, None), layout, counter))).map(|()| true)
    }

    fn shows_edges(&self) -> bool {
        self.builder.current()[Attrib::EDGE_FLAG.index()].x != 0.0
    }

    /// Draws a large mesh from static buffers, if it can be. Says whether it did.
    pub(super) fn draw_expanded_mesh(&mut self, mesh: &Mesh) -> Result<bool> {
        let (passes, vertices, current) = (self.passes(mesh.class), mesh.vertices(), self.builder.current());
        let must_alternate = passes.iter().all(Option::is_some) && !self.can_part_sides(vertices.count);
        let must_measure = mesh.has_long_figures && self.stipple().0 == StippleCounter::Measured;
        if must_alternate || must_measure || !(self.shows_edges() || vertices.layout.contains(Attrib::EDGE_FLAG)) {
            return Ok(false);
        }
        for pass in passes.into_iter().flatten() {
            self.prepare(Purpose::Expanded(self.expansion(pass, vertices.layout, StippleCounter::Summed)))?;
            let form = Form { mode: pass.0, clip_planes: self.clip_planes_that_cut(mesh.class) };
            let expanded = mesh.expanded(self.backend, form)?;
            self.backend.draw_static_elements(&expanded.buffer, &expanded.spans, |attrib| current[attrib.index()])?;
        }
        Ok(true)
    }
}
