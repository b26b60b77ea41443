//! The first step before a draw: which stages, which textures and which route.

use super::Pipeline;
use super::programs::{FragmentSource, VertexSource};
use crate::attrib::{Attrib, AttribSet, set_bits};
use crate::backend::Backend;
use crate::backend::Sampling;
use crate::error::require;
use crate::explain::Explainer;
use crate::geometry::{layout_for, rasterize};
use crate::limits::{IMAGE_UNITS, TEXTURE_UNITS};
use crate::objects::Bindings;
use crate::objects::program::{Code, Executable};
use crate::shaders::fixed::VertexKey;
use crate::shaders::glsl::UniformType;
use crate::shaders::sampling::{SamplerTarget, SamplerType};
use crate::shaders::stage::Varyings;
use crate::state::Changed;
use crate::state::State;
use crate::{Cap, Error, PolygonMode, RenderMode, Result, TextureTarget};

const STAGE_CHOICE: Changed = Changed::PROGRAM.union(Changed::ENABLES);
const TEXTURE_CHOICE: Changed = STAGE_CHOICE.union(Changed::TEXTURES).union(Changed::TEX_ENV);
/// What neither the keys nor the route depend on.
const NUMBERS: Changed = Changed::MODELVIEW
    .union(Changed::PROJECTION)
    .union(Changed::MATERIAL)
    .union(Changed::OPERATIONS)
    .union(Changed::ALPHA_TEST)
    .union(Changed::CLIP_PLANES)
    .union(Changed::UNIFORMS);

/// For each unit, the kind of sampler that reads it.
pub type UnitUse = [Option<SamplerType>; IMAGE_UNITS];

impl Executable {
    /// Adds the units that this program samples, unless two kinds of sampler meet on one.
    pub(crate) fn note_units(&self, units: &mut UnitUse) -> Result {
        let mut note = |unit: usize, ty: SamplerType| {
            require(
                *units[unit].get_or_insert(ty) == ty,
                Error::InvalidOperation("samplers of different types read the same texture unit"),
            )
        };
        match &self.code {
            Code::Assembly(program, _) => {
                program.samplers.iter().try_for_each(|sampler| note(sampler.unit, sampler.ty))
            }
            Code::Glsl(linked, uniforms) => {
                let values = uniforms.values.lock();
                linked.uniforms.iter().zip(&uniforms.places).try_for_each(|(uniform, (range, _))| match uniform.ty {
                    UniformType::Sampler(ty) => {
                        values[range.clone()].iter().try_for_each(|&unit| note(unit as usize, ty))
                    }
                    UniformType::Basic(_) => Ok(()),
                })
            }
        }
    }
}

const fn texture_target(sampler: SamplerType) -> TextureTarget {
    match sampler.target {
        SamplerTarget::D1 => TextureTarget::Texture1D,
        SamplerTarget::D2 => TextureTarget::Texture2D,
        SamplerTarget::D3 => TextureTarget::Texture3D,
        SamplerTarget::Cube => TextureTarget::CubeMap,
        SamplerTarget::Rectangle => TextureTarget::Rectangle,
    }
}

/// The parts of a context that decide what a draw is made of.
pub struct Resolver<'a> {
    pub state: &'a mut State,
    pub bindings: &'a mut Bindings,
    pub pipeline: &'a mut Pipeline,
    pub backend: &'a mut Backend,
    pub explainer: Option<&'a mut Explainer>,
}

impl Resolver<'_> {
    #[inline(always)]
    pub fn resolve(&mut self) -> Result {
        let changed = self.state.changed;
        self.pipeline.purpose = None;
        self.pipeline.pending |= changed;
        if changed.contains(Changed::FRAMEBUFFER) {
            self.bindings.framebuffers.complete_draw_target(self.backend)?;
        }
        if changed.intersects(STAGE_CHOICE) {
            self.choose_stages()?;
        }
        if changed.intersects(TEXTURE_CHOICE) {
            self.bind_textures()?;
        }
        if !NUMBERS.contains(changed) {
            self.make_keys();
            self.choose_route();
        }
        // The current colour changes unannounced, and a user's shader may read it as the material.
        let follows_color = self.state.tracking().is_some() && self.pipeline.user.iter().any(Option::is_some);
        self.state.changed = if follows_color { Changed::MATERIAL } else { Changed::empty() };
        Ok(())
    }

    /// Follows a change of textures alone, if the new ones need the same program and numbers. Says whether it did.
    pub fn swap_textures(&mut self) -> bool {
        let (units, first) = (self.pipeline.sampled_units, self.pipeline.sampled[0]);
        let is_alike = units <= 1
            && self.explainer.is_none()
            && self.bind_textures().is_ok()
            && (units, first) == (self.pipeline.sampled_units, self.pipeline.sampled[0]);
        self.state.changed.set(Changed::TEXTURES, !is_alike);
        is_alike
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
        self.pipeline.per_object = if is_fixed { Changed::MODELVIEW | Changed::MATERIAL } else { Changed::empty() };
        Ok(())
    }

    fn bind_textures(&mut self) -> Result {
        let mut targets = [None; IMAGE_UNITS];
        if self.pipeline.user.iter().any(Option::is_some) {
            let mut units = UnitUse::default();
            self.pipeline.user.iter().flatten().try_for_each(|executable| executable.note_units(&mut units))?;
            targets = units.map(|sampler| sampler.map(texture_target));
        }
        let mut wanted = 0u16;
        let has_user = self.pipeline.user.iter().any(Option::is_some);
        let units = if has_user { IMAGE_UNITS } else { self.state.texturing.highest_used + 1 };
        for (unit, target) in targets[..units].iter_mut().enumerate() {
            if unit < TEXTURE_UNITS
                && self.pipeline.user[1].is_none()
                && let Some(enabled) = self.state.enables.texture_target(unit)
            {
                let agrees = *target.get_or_insert(enabled) == enabled;
                require(
                    agrees,
                    Error::InvalidOperation(
                        "a shader and the fixed pipeline use different targets of one texture unit",
                    ),
                )?;
            }
            wanted |= u16::from(target.is_some()) << unit;
        }

        let shared_palette =
            self.state.enables.has(Cap::SharedTexturePalette).then_some(&self.bindings.textures.shared_palette);
        set_bits(std::mem::take(&mut self.pipeline.sampled_units).into())
            .for_each(|unit| self.pipeline.sampled[unit] = None);
        for (unit, target) in set_bits(wanted.into()).filter_map(|unit| Some((unit, targets[unit]?))) {
            let mut texture = self.bindings.textures.bound[unit][target as usize].data.lock();
            let prepared = texture.prepare(self.backend, shared_palette);
            if let (Some(explainer), Err(why)) = (&mut self.explainer, prepared) {
                explainer.incomplete_texture(&self.bindings.textures.bound[unit][target as usize], why);
            }
            // The fixed pipeline turns off the unit of an incomplete texture. A shader reads black, as it does from none.
            let resource = texture.resource().filter(|_| prepared.is_ok());
            match (unit, target) {
                (0, TextureTarget::Texture2D) => self.backend.set_first_texture(resource),
                _ => self.backend.set_texture(unit, target, resource.map(AsRef::as_ref)),
            }
            let Ok(sampled) = prepared else { continue };
            let bias = self.state.texturing.environments[unit].lod_bias;
            let biased = |own: Sampling| Sampling { lod: [own.lod[0], own.lod[1], own.lod[2] + bias], ..own };
            self.backend
                .set_unit_sampling(unit, (bias != 0.0).then(|| texture.sampling().map(biased)).flatten().as_ref())?;
            self.pipeline.sampled[unit] = Some(sampled);
            self.pipeline.sampled_units |= 1 << unit;
        }
        Ok(())
    }

    fn make_keys(&mut self) {
        let (state, pipeline) = (&*self.state, &mut *self.pipeline);
        let [user_vertex, user_fragment] = &pipeline.user;
        let clamps = |unit: usize| pipeline.sampled[unit].is_some_and(|sampled| sampled.lookup.clamped != 0);
        pipeline.stages.emulate_clamp =
            pipeline.user.iter().any(Option::is_some) && set_bits(pipeline.sampled_units.into()).any(clamps);

        let mut varyings = match user_fragment {
            Some(user) => {
                pipeline.stages.fragment = FragmentSource::User(user.id);
                user.stages(false).fragment.as_ref().map(|stage| stage.varyings).unwrap_or_default()
            }
            None => {
                let enabled = set_bits(pipeline.sampled_units.into())
                    .filter(|&unit| unit < TEXTURE_UNITS && state.enables.texture_target(unit).is_some());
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
        let (state, pipeline) = (&*self.state, &mut *self.pipeline);
        let multisampled =
            state.enables.has(Cap::Multisample) && self.bindings.framebuffers.draw_target.surface.samples > 0;
        let is_culled =
            |side: usize| state.enables.has(Cap::CullFace) && state.polygon.cull_face.sides().contains(&side);
        let unfilled = (0..2).any(|side| state.polygon.modes[side] != PolygonMode::Fill && !is_culled(side));
        if unfilled {
            pipeline.layouts[1] = pipeline.layouts[1].union(AttribSet::of(Attrib::EDGE_FLAG));
        }
        pipeline.software = match pipeline.render.mode {
            RenderMode::Render => [false, !rasterize::lines_are_plain(state, multisampled), unfilled],
            _ => [true; 3],
        };
    }
}
