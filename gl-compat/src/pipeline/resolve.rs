//! The first step before a draw: which stages, which textures and which route.

use super::Pipeline;
use super::programs::{FragmentSource, VertexSource};
use super::{Route, expansion};
use crate::attrib::{Attrib, AttribSet, set_bits};
use crate::backend::{Backend, Features};
use crate::explain::Explainer;
use crate::geometry::fetch::Format;
use crate::geometry::layout_for;
use crate::objects::Bindings;
use crate::shaders::fixed::VertexKey;
use crate::shaders::stage::Varyings;
use crate::state::Changed;
use crate::state::State;
use crate::{Cap, Enhancements, Error, PolygonMode, ProvokingVertex, RenderMode, Result};

const STAGE_CHOICE: Changed = Changed::PROGRAM.union(Changed::ENABLES);
const TEXTURE_CHOICE: Changed = STAGE_CHOICE.union(Changed::TEXTURES).union(Changed::TEX_ENV);
/// What neither the keys nor the route depend on.
const NUMBERS: Changed = Changed::MODELVIEW
    .union(Changed::PROJECTION)
    .union(Changed::MATERIAL)
    .union(Changed::WINDING)
    .union(Changed::OPERATIONS)
    .union(Changed::ALPHA_TEST)
    .union(Changed::CLIP_PLANES)
    .union(Changed::UNIFORMS);

/// The parts of a context that decide what a draw is made of.
pub struct Resolver<'a> {
    pub state: &'a mut State,
    pub bindings: &'a mut Bindings,
    pub pipeline: &'a mut Pipeline,
    pub backend: &'a mut Backend,
    pub explainer: Option<&'a mut Explainer>,
}

impl Resolver<'_> {
    /// Programs switch flags off and on around each object, and most flags matter little. This marks what those that
    /// really differ do matter to, in place of all that any could.
    #[inline(always)]
    pub fn narrow_enables(&mut self) {
        let state = &mut *self.state;
        let is_about_flags = state.changed & (STAGE_CHOICE | Changed::FRAMEBUFFER) == Changed::ENABLES;
        // Otherwise culling chooses the route, and blending and the depth test choose the filters.
        let is_plain = state.polygon.modes == [PolygonMode::Fill; 2] && self.backend.enhancements.is_empty();
        if let Some(before) = self.pipeline.resolved_enables.as_ref().filter(|_| is_about_flags && is_plain) {
            state.changed = (state.changed - Changed::ENABLES) | state.enables.changes_since(before);
        }
    }

    #[inline(always)]
    pub fn resolve(&mut self) -> Result {
        (self.pipeline.purpose, self.pipeline.resolved_enables) = (None, None);
        if self.state.changed.contains(Changed::FRAMEBUFFER) {
            let target = self.bindings.framebuffers.complete_draw_target(self.backend)?;
            self.state.note_draw_buffers(target.surface.float_color);
            self.backend.set_added_samples(target.added_samples())?;
        }
        if self.backend.enhancements.contains(Enhancements::TEXTURES)
            && self.state.changed.contains(Changed::PROJECTION)
        {
            self.state.changed |= Changed::TEXTURES;
        }
        let changed = self.state.changed;
        self.pipeline.pending |= changed;
        if changed.intersects(STAGE_CHOICE) {
            self.choose_stages()?;
        }
        if self.bindings.framebuffers.draw_target.images.integers != 0 && self.pipeline.user[1].is_none() {
            return Err(Error::InvalidOperation("only a fragment shader can draw to a buffer of integers"));
        }
        let may_loop =
            changed.contains(Changed::FRAMEBUFFER) && !self.backend.capabilities.has(Features::FEEDBACK_LOOPS);
        if changed.intersects(TEXTURE_CHOICE) || may_loop {
            self.bind_textures()?;
        }
        if !NUMBERS.contains(changed) {
            self.make_keys();
            self.choose_route();
        }
        // The current colour changes unannounced, and a user's shader may read it as the material.
        let follows_color = self.state.tracking().is_some() && self.pipeline.user.iter().any(Option::is_some);
        self.state.changed = if follows_color { Changed::MATERIAL } else { Changed::empty() };
        self.state.changed.set(Changed::TEXTURES, self.pipeline.samples_buffers);
        if self.bindings.programs.glsl.is_some() {
            self.bind_uniform_buffers()?;
        }
        self.pipeline.resolved_enables = Some(self.state.enables);
        Ok(())
    }

    /// A buffer's contents change unannounced too, so a program with blocks comes here before each draw.
    #[inline(never)]
    fn bind_uniform_buffers(&mut self) -> Result {
        let Some((_, uniforms)) = self.bindings.programs.linked().filter(|(linked, _)| !linked.later.blocks.is_empty())
        else {
            return Ok(());
        };
        self.state.changed |= Changed::UNIFORMS;
        for (number, &point) in uniforms.block_bindings.lock().iter().enumerate() {
            let (bound, mut part) = (&self.bindings.buffers.uniform.ranges[point], None);
            if let Some(buffer) = &bound.buffer {
                if buffer.is_stale(self.backend) {
                    self.backend.flush(crate::Flush::Uniforms);
                }
                let range = bound.within(buffer.read_for_draw().bytes.len());
                part = Some((buffer.in_driver(self.backend, false)?, range)).filter(|(_, range)| !range.is_empty());
            }
            self.backend.set_uniform_buffer(number, part.as_ref().map(|(copy, range)| (&**copy, range.clone())));
        }
        Ok(())
    }

    /// A GLSL stage comes before an assembly one, and that before the fixed one.
    fn choose_stages(&mut self) -> Result {
        for (stage, cap) in [Cap::VertexProgram, Cap::FragmentProgram].into_iter().enumerate() {
            let glsl = self.bindings.programs.glsl.as_ref().map(|(_, executable)| executable).filter(|executable| {
                let stages = executable.stages(false);
                [stages.vertex.is_some(), stages.fragment.is_some()][stage]
            });
            self.pipeline.user[stage] =
                match glsl {
                    None if self.state.enables.has(cap) => {
                        let loaded = self.bindings.programs.assembly[stage].data.lock().executable.clone();
                        Some(loaded.ok_or(Error::InvalidOperation(
                            "an assembly program is enabled, but no valid one is loaded",
                        ))?)
                    }
                    _ => glsl.cloned(),
                };
        }
        let is_fixed = matches!(self.pipeline.user, [None, None]);
        self.pipeline.per_object =
            Changed::WINDING | if is_fixed { Changed::MODELVIEW | Changed::MATERIAL } else { Changed::empty() };
        Ok(())
    }

    fn make_keys(&mut self) {
        (self.pipeline.stages.emulation, self.pipeline.programs.has_same_stages) = (self.user_emulation(), false);
        let (state, pipeline) = (&*self.state, &mut *self.pipeline);
        let [user_vertex, user_fragment] = &pipeline.user;
        let mut varyings = match user_fragment {
            Some(user) => {
                pipeline.stages.fragment = FragmentSource::User(user.id);
                user.stages(false).fragment.as_ref().map(|stage| stage.varyings).unwrap_or_default()
            }
            None => {
                let enabled = set_bits((pipeline.sampled_units as u8).into())
                    .filter(|&unit| state.enables.texture_target(unit).is_some());
                let lookup = |unit: usize| pipeline.sampled[unit].map(|sampled| sampled.lookup);
                let lit = user_vertex.is_none() && state.enables.has(Cap::Lighting);
                let key = pipeline.stages.fragment.make_fixed();
                key.update(state, enabled.map(|unit| 1 << unit).sum(), lookup, lit);
                key.varyings()
            }
        };
        match pipeline.render.mode {
            RenderMode::Render => {}
            RenderMode::Select => varyings = Varyings::default(),
            RenderMode::Feedback => varyings = Varyings { color: true, tex_coords: 1, ..Varyings::default() },
        }

        let attribs;
        (pipeline.stages.vertex, attribs) = match user_vertex {
            Some(user) => (
                VertexSource::User(user.id),
                user.stages(false).vertex.as_ref().map(|stage| stage.attribs).unwrap_or_default(),
            ),
            None => {
                let key = VertexKey::new(state, varyings);
                (VertexSource::Fixed(key), key.attribs())
            }
        };
        (pipeline.varyings, pipeline.attribs) = (varyings, attribs);
        pipeline.layouts = [layout_for(attribs); 2];
    }

    fn choose_route(&mut self) {
        let (state, pipeline, driver) = (&*self.state, &mut *self.pipeline, &self.backend.capabilities);
        let unfilled = expansion::visible_modes(state).into_iter().flatten().any(|mode| mode != PolygonMode::Fill);
        if unfilled {
            pipeline.layouts[1] = pipeline.layouts[1].union(AttribSet::of(Attrib::EDGE_FLAG));
        }
        let lines = expansion::line_quad(state, &self.bindings.framebuffers.draw_target, driver);
        let plain =
            if driver.reads_array(Format::slots(pipeline.layouts[0].count())) { Route::Batched } else { Route::Direct };
        let later = self.bindings.programs.linked().map(|(linked, _)| &linked.later);
        pipeline.geometry = later.and_then(|later| later.geometry);
        let is_special = later.is_some_and(|later| later.needs_own_draws)
            || pipeline.recording.is_some()
            || pipeline.counts.generated.is_some()
            || pipeline.is_skipping
            || state.enables.has(Cap::RasterizerDiscard)
            || state.lighting.provoking_vertex == ProvokingVertex::First;
        let plain = if is_special { Route::Direct } else { plain };
        pipeline.raster_routes = match pipeline.render.mode {
            RenderMode::Render => {
                [false, lines.is_some(), unfilled].map(|expands| if expands { Route::Expanded } else { plain })
            }
            _ => [Route::Software; 3],
        };
        pipeline.routes = if is_special { [Route::Special; 3] } else { pipeline.raster_routes };
    }
}
