//! Selection, feedback and the raster position, whose results the program reads.
//!
//! The vertex stage runs on the CPU when it is the fixed one, and through transform feedback when it is the user's.

use super::draw::{in_client_memory, inputs};
use super::{Drawing, MaterialChange, Purpose};
use crate::FogSource;
use crate::attrib::{Attrib, AttribSet};
use crate::geometry::Vertices;
use crate::geometry::assembly::{self, Settings, Sink};
use crate::geometry::feedback::Reporter;
use crate::geometry::indices::Class;
use crate::geometry::select::Selector;
use crate::geometry::shaded::{Shaded, slot};
use crate::geometry::shading::FixedShading;
use crate::shaders::stage::Varyings;
use crate::shaders::wrapper::{CAPTURED_SLOTS, Capture};
use crate::state::raster::RasterPosition;
use crate::{Cap, Primitive, RenderMode, Result};
use glam::Vec4;

/// Stores some slots of each vertex, from slot `first` on.
fn keep<'a>(pool: &mut Shaded, first: usize, parts: impl Iterator<Item = &'a [Vec4]>) {
    parts.enumerate().for_each(|(index, part)| pool.vertex_mut(index)[first..][..part.len()].copy_from_slice(part));
}

impl Drawing<'_> {
    /// Runs the vertex stage, for these built-in `varyings`.
    fn shade(
        &mut self,
        vertices: Vertices,
        varyings: Varyings,
        changes: &[MaterialChange],
        pool: &mut Shaded,
    ) -> Result {
        let (state, current, carried) = (self.state, self.builder.current(), varyings.attribs());
        pool.reset(carried, vertices.count)?;
        if self.pipeline.user[0].is_none() {
            let (shading, mut changes) = (FixedShading::new(state), changes.iter().peekable());
            for index in 0..vertices.count {
                while changes.next_if(|change| change.vertex <= index).is_some() {}
                let materials = changes.peek().map_or(&state.lighting.materials, |change| &change.before);
                shading.shade(
                    |attrib| vertices.get(index, attrib, current),
                    materials,
                    carried,
                    pool.vertex_mut(index),
                );
            }
            return Ok(());
        }
        let stride = slot::VARYINGS + carried.count();
        for first in (0..stride).step_by(CAPTURED_SLOTS) {
            let slots = CAPTURED_SLOTS.min(stride - first);
            let mut captured = crate::pixels::try_filled(Vec4::ZERO, slots * vertices.count)?;
            self.prepare(Purpose::Capture(Capture { varyings, first_slot: first, after_geometry: false }))?;
            self.backend.capture(&inputs(vertices, current, in_client_memory(vertices)), slots, &mut captured)?;
            keep(pool, first, captured.chunks_exact(slots));
        }
        for index in 0..vertices.count {
            pool.vertex_mut(index)[slot::EDGE_FLAG] = vertices.get(index, Attrib::EDGE_FLAG, current);
        }
        Ok(())
    }

    /// Runs the vertex and the geometry stage, which emits separate elements of `class`.
    #[cold]
    fn shade_with_geometry(
        &mut self,
        primitive: Primitive,
        vertices: Vertices,
        class: Class,
        pool: &mut Shaded,
    ) -> Result {
        let (varyings, input) =
            (self.pipeline.varyings, inputs(vertices, self.builder.current(), in_client_memory(vertices)));
        let run = |drawing: &mut Self, first_slot: usize, parts: &[_]| {
            drawing.prepare(Purpose::Capture(Capture { varyings, first_slot, after_geometry: true }))?;
            let take = drawing.backend.begin_take(class, parts, true)?;
            let drawn = drawing.draw_large(primitive, &input, 0, vertices.count, None);
            let elements = drawing.backend.end_take(take).unwrap_or(0);
            drawn.map(|()| elements as usize * class as usize)
        };
        let (count, stride) = (run(self, 0, &[])?, slot::VARYINGS + varyings.attribs().count());
        pool.reset(varyings.attribs(), count)?;
        for first in (0..stride).step_by(CAPTURED_SLOTS).filter(|_| count > 0) {
            let slots = CAPTURED_SLOTS.min(stride - first);
            let mut captured = crate::pixels::try_filled(Vec4::ZERO, slots * count)?;
            let bytes = bytemuck::cast_slice_mut(&mut captured);
            let part = [(self.backend.create_buffer(bytes, crate::consts::STREAM_READ)?.into(), 0..bytes.len())];
            run(self, first, &part)?;
            self.backend.read_take(&part[0].0, 0, bytes);
            keep(pool, first, captured.chunks_exact(slots));
        }
        (0..count).for_each(|index| pool.vertex_mut(index)[slot::EDGE_FLAG] = Vec4::ONE);
        self.backend.collect_garbage();
        Ok(())
    }

    #[inline(never)]
    pub fn draw_in_software(&mut self, primitive: Primitive, vertices: Vertices, changes: &[MaterialChange]) -> Result {
        let (mut pool, mut assembler) =
            (std::mem::take(&mut self.pipeline.shaded), std::mem::take(&mut self.pipeline.assembler));
        let primitive = match self.pipeline.geometry.map(|geometry| geometry.output.class()) {
            Some(class) => self.shade_with_geometry(primitive, vertices, class, &mut pool).map(|()| class.primitive()),
            None => self.shade(vertices, self.pipeline.varyings, changes, &mut pool).map(|()| primitive),
        }?;
        let (state, two_sided, render) = (self.state, self.is_two_sided(), &mut self.pipeline.render);
        let sink: &mut dyn Sink = match render.mode {
            RenderMode::Select => &mut Selector(state, &mut render.selection),
            _ => &mut Reporter(state, &mut render.feedback),
        };
        let result = assembler.run(&Settings { state, two_sided }, primitive, &mut pool, sink);
        pool.trim();
        (self.pipeline.shaded, self.pipeline.assembler) = (pool, assembler);
        result
    }

    /// Section 2.13: the current vertex at `position` as a raster position, unless it is clipped.
    pub fn raster_position(&mut self, position: Vec4) -> Result<Option<RasterPosition>> {
        let (state, mut pool) = (self.state, std::mem::take(&mut self.pipeline.shaded));
        let vertex = Vertices { data: &[position], layout: AttribSet::of(Attrib::POSITION), count: 1 };
        self.shade(
            vertex,
            Varyings { color: true, secondary_color: true, fog_coord: true, tex_coords: u8::MAX },
            &[],
            &mut pool,
        )?;
        let clip = pool.clip(0);
        if state.enables.has(Cap::RasterPositionUnclipped) {
            pool.vertex_mut(0)[slot::CLIP] = clip * Vec4::new(0.0, 0.0, 1.0, 1.0);
        }
        // Every built-in varying is there, so they lie in the order of their attributes.
        let varyings = &pool.vertex(0)[slot::VARYINGS..];
        let varying = |attrib: Attrib| varyings[attrib.index() - Attrib::COLOR.index()];
        let from_eye = self.pipeline.user[0].is_none() && state.fog.source == FogSource::FragmentDepth;
        let placed = assembly::is_visible(state, &pool, 0).then(|| RasterPosition {
            window: state.viewport.to_window(clip),
            valid: true,
            distance: if from_eye {
                (state.matrices.modelview.top * position).truncate().length()
            } else {
                varying(Attrib::FOG_COORD).x
            },
            fog_coord: varying(Attrib::FOG_COORD).x,
            color: varying(Attrib::COLOR),
            secondary_color: varying(Attrib::SECONDARY_COLOR),
            tex_coords: std::array::from_fn(|unit| varying(Attrib::tex_coord(unit))),
        });
        self.pipeline.shaded = pool;
        Ok(placed)
    }
}
