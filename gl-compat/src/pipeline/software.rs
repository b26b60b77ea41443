//! The route for what core GL cannot do with a primitive: wide and stippled lines, polygon modes with their edge flags,
//! selection and feedback.
//!
//! The vertex stage runs first, on the CPU when it is the fixed one and through transform feedback when it is the
//! user's. What comes out is drawn with the same fragment stage as anything else.

use super::draw::{in_client_memory, inputs};
use super::{Drawing, MaterialChange, Purpose};
use crate::attrib::{Attrib, AttribSet};
use crate::geometry::Vertices;
use crate::geometry::assembly::{self, Settings, Style};
use crate::geometry::feedback::Reporter;
use crate::geometry::index_list::Topology;
use crate::geometry::rasterize::{Canvas, Placed, Rasterizer, Shape};
use crate::geometry::select::Selector;
use crate::geometry::shaded::{Shaded, slot};
use crate::geometry::shading::FixedShading;
use crate::shaders::stage::Varyings;
use crate::shaders::wrapper::CAPTURED_SLOTS;
use crate::state::raster::RasterPosition;
use crate::{FogSource, Primitive, RenderMode, Result};
use glam::Vec4;

impl Drawing<'_> {
    /// Runs the vertex stage, for these built-in `varyings` and the user's.
    fn shade(
        &mut self,
        vertices: Vertices,
        varyings: Varyings,
        changes: &[MaterialChange],
        pool: &mut Shaded,
    ) -> Result {
        let (state, current, carried) = (self.state, self.builder.current(), self.carried(varyings));
        pool.reset(carried, vertices.count)?;
        let Some(user) = &self.pipeline.user[0] else {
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
        };
        let has_size = self.stage_sizes_points()
            && user.stages(false).vertex.as_ref().is_some_and(|stage| stage.writes_point_size);
        let stride = slot::VARYINGS + carried.count();
        for first in (0..stride).step_by(CAPTURED_SLOTS) {
            let slots = CAPTURED_SLOTS.min(stride - first);
            let mut captured = crate::pixels::try_filled(Vec4::ZERO, slots * vertices.count)?;
            self.prepare(Purpose::Capture(varyings, first))?;
            self.backend.capture(&inputs(vertices, current, in_client_memory(vertices)), slots, &mut captured)?;
            captured
                .chunks_exact(slots)
                .enumerate()
                .for_each(|(index, part)| pool.vertex_mut(index)[first..][..slots].copy_from_slice(part));
        }
        for index in 0..vertices.count {
            let extras = &mut pool.vertex_mut(index)[slot::SIZE_AND_EDGE];
            extras.x = if has_size { extras.x } else { state.point.size };
            extras.y = vertices.get(index, Attrib::EDGE_FLAG, current).x;
        }
        Ok(())
    }

    #[inline(never)]
    pub fn draw_in_software(&mut self, primitive: Primitive, vertices: Vertices, changes: &[MaterialChange]) -> Result {
        let (mut pool, mut assembler) =
            (std::mem::take(&mut self.pipeline.shaded), std::mem::take(&mut self.pipeline.assembler));
        self.shade(vertices, self.pipeline.varyings, changes, &mut pool)?;
        // Twice the buffer's step, because these depths pass through clip space again as floats.
        let depth_step = 2.0 / ((1u64 << self.target.surface.depth_bits.clamp(1, 24)) - 1) as f32;
        let (state, multisampled) = (self.state, self.is_multisampled());
        let settings = Settings { state, two_sided: self.is_two_sided(), depth_step };
        let result = match self.pipeline.render.mode {
            RenderMode::Select => assembler.run(
                &settings,
                primitive,
                &mut pool,
                &mut Selector(state, &mut self.pipeline.render.selection),
            ),
            RenderMode::Feedback => {
                assembler.run(&settings, primitive, &mut pool, &mut Reporter(state, &mut self.pipeline.render.feedback))
            }
            RenderMode::Render => {
                let mut sink = Rasterizer { state, canvas: &mut *self, multisampled, stipple_counter: 0 };
                assembler.run(&settings, primitive, &mut pool, &mut sink)
            }
        };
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
        // Every built-in varying is there, so they lie in the order of their attributes.
        let varyings = &pool.vertex(0)[slot::VARYINGS..];
        let varying = |attrib: Attrib| varyings[attrib.index() - Attrib::COLOR.index()];
        let from_eye = self.pipeline.user[0].is_none() && state.fog.source == FogSource::FragmentDepth;
        let placed = assembly::is_visible(state, &pool, 0).then(|| RasterPosition {
            window: state.viewport.to_window(pool.clip(0)),
            valid: true,
            distance: if from_eye {
                (state.matrices.modelview.top * position).truncate().length()
            } else {
                varying(Attrib::FOG_COORD).x
            },
            color: varying(Attrib::COLOR),
            secondary_color: varying(Attrib::SECONDARY_COLOR),
            tex_coords: std::array::from_fn(|unit| varying(Attrib::tex_coord(unit))),
        });
        self.pipeline.shaded = pool;
        Ok(placed)
    }
}

impl Canvas for &mut Drawing<'_> {
    fn draw(&mut self, shape: Shape, pool: &Shaded, corners: &[Placed], style: Style) -> Result {
        self.prepare(Purpose::Placed(shape))?;
        let topology = Topology::InOrder(if corners.len() == 4 { Primitive::Quads } else { shape.class().primitive() });
        let (layout, vertices) = (self.pipeline.placed_layout, self.backend.append(corners.len(), topology).vertices);
        for (corner, slots) in corners.iter().zip(vertices.chunks_exact_mut(layout.count())) {
            (slots[0], slots[1]) = (corner.clip, corner.raster);
            slots
                .iter_mut()
                .zip(layout.iter())
                .skip(2)
                .for_each(|(slot, attrib)| *slot = pool.varying(corner.vertex, attrib, style.look));
        }
        Ok(())
    }
}
