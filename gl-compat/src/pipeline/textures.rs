//! Binds the textures that a draw samples.

use super::Resolver;
use crate::backend::{Features, Sampling, driver_unit};
use crate::error::require;
use crate::limits::{ALL_IMAGE_UNITS, TEXTURE_UNITS};
use crate::objects::program::{Code, Executable};
use crate::objects::texture::{TextureData, TextureUse};
use crate::shaders::glsl::UniformType;
use crate::shaders::sampling::{Emulation, SamplerTarget};
use crate::state::Changed;
use crate::{Cap, Enhancements, Error, Result, TextureTarget};

/// For each unit, the kind of sampler that reads it.
pub struct UnitUse {
    types: [Option<UniformType>; ALL_IMAGE_UNITS],
    /// A bit for each that is read.
    used: u64,
}

impl Default for UnitUse {
    fn default() -> Self {
        Self { types: [None; ALL_IMAGE_UNITS], used: 0 }
    }
}

/// The units that have a bit in `mask`.
fn each_unit(mut mask: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let unit = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        unit
    })
}

impl Executable {
    /// Adds the units that this program samples, unless two kinds of sampler meet on one.
    pub(crate) fn note_units(&self, units: &mut UnitUse) -> Result {
        let mut note = |unit: usize, ty: UniformType| {
            units.used |= 1 << unit;
            require(
                *units.types[unit].get_or_insert(ty) == ty,
                Error::InvalidOperation("samplers of different types read the same texture unit"),
            )
        };
        match &self.code {
            Code::Assembly(program, _) => {
                program.samplers.iter().try_for_each(|sampler| note(sampler.unit, UniformType::Sampler(sampler.ty)))
            }
            Code::Glsl(linked, uniforms) => {
                let values = uniforms.values.lock();
                linked.uniforms.iter().zip(&uniforms.places).try_for_each(|(uniform, (range, _))| match uniform.ty {
                    UniformType::Basic(_) => Ok(()),
                    sampler => values[range.clone()].iter().try_for_each(|&unit| note(unit as usize, sampler)),
                })
            }
        }
    }
}

const fn texture_target(sampler: UniformType) -> Option<TextureTarget> {
    let target = match sampler {
        UniformType::Basic(_) => return None,
        UniformType::DriverSampler(target, _) => return Some(target),
        UniformType::Sampler(sampler) => sampler.target,
    };
    Some(match target {
        SamplerTarget::D1 => TextureTarget::Texture1D,
        SamplerTarget::D2 => TextureTarget::Texture2D,
        SamplerTarget::D3 => TextureTarget::Texture3D,
        SamplerTarget::Cube => TextureTarget::CubeMap,
        SamplerTarget::Rectangle => TextureTarget::Rectangle,
    })
}

impl Resolver<'_> {
    /// Follows a change of textures alone, if the new ones need the same program and numbers. Says whether it did.
    pub fn swap_textures(&mut self) -> bool {
        let (units, first) = (self.pipeline.sampled_units, self.pipeline.sampled[0]);
        let may_be_alike = units <= 1 && !self.pipeline.samples_buffers && self.explainer.is_none();
        let is_alike = may_be_alike
            && self.bind_textures().is_ok()
            && !self.pipeline.samples_buffers
            && (units, first) == (self.pipeline.sampled_units, self.pipeline.sampled[0]);
        self.state.changed.set(Changed::TEXTURES, !is_alike);
        is_alike
    }

    pub(super) fn bind_textures(&mut self) -> Result {
        let (mut targets, mut wanted, mut without_companions) = ([None; ALL_IMAGE_UNITS], 0u64, 0u64);
        if self.pipeline.user.iter().any(Option::is_some) {
            let mut units = UnitUse::default();
            self.pipeline.user.iter().flatten().try_for_each(|executable| executable.note_units(&mut units))?;
            for unit in each_unit(units.used) {
                targets[unit] = units.types[unit].and_then(texture_target);
                without_companions |=
                    u64::from(matches!(units.types[unit], Some(UniformType::DriverSampler(..)))) << unit;
            }
            wanted = units.used;
        }
        for (unit, target) in targets[..TEXTURE_UNITS.min(self.state.texturing.highest_used + 1)].iter_mut().enumerate()
        {
            if self.pipeline.user[1].is_none()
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
            wanted |= u64::from(target.is_some()) << unit;
        }

        let shared_palette =
            self.state.enables.has(Cap::SharedTexturePalette).then_some(&self.bindings.textures.shared_palette);
        each_unit(std::mem::take(&mut self.pipeline.sampled_units)).for_each(|unit| self.pipeline.sampled[unit] = None);
        self.pipeline.samples_buffers = false;
        for (unit, target) in each_unit(wanted).filter_map(|unit| Some((unit, targets[unit]?))) {
            let mut texture = self.bindings.textures.bound[unit][target as usize].data.lock();
            if target == TextureTarget::Buffer {
                let resource = texture.prepare_buffer(self.backend)?;
                self.backend.set_texture(driver_unit(unit), target, resource.as_deref());
                self.pipeline.samples_buffers = true;
                continue;
            }
            let (mut prepared, mut of_sampler) = (texture.prepare(self.backend, shared_palette), None);
            if let Some(sampler) = self.bindings.textures.samplers[unit].as_ref().filter(|_| target.is_filtered()) {
                let plan = texture.prepare_for_sampler(self.backend, &sampler.parameters.lock());
                (prepared, of_sampler) = (plan.map(|plan| plan.1), plan.ok().map(|plan| plan.0));
            }
            if self.backend.enhancements.contains(Enhancements::TEXTURES) && prepared.is_ok() {
                let sampler = self.bindings.textures.samplers[unit].as_ref().map(|sampler| *sampler.parameters.lock());
                let usage = self.texture_use();
                if let Some((sampling, sampled)) = texture.prepare_enhanced(self.backend, sampler, usage) {
                    (prepared, of_sampler) = (Ok(sampled), Some(sampling));
                }
            }
            if let (Some(explainer), Err(why)) = (&mut self.explainer, prepared) {
                explainer.incomplete_texture(&self.bindings.textures.bound[unit][target as usize], why);
            }
            // The fixed pipeline turns off the unit of an incomplete texture. A shader reads black, as it does from none.
            let is_loop = prepared.is_ok() && self.is_drawn_to(unit, target, &texture);
            let snapshot = if is_loop { Some(texture.take_snapshot(self.backend)?) } else { None };
            let resource = snapshot.as_ref().or(texture.resource()).filter(|_| prepared.is_ok());
            match (unit, self.backend.capabilities.texture_target(target)) {
                (0, TextureTarget::Texture2D) => self.backend.set_first_texture(resource),
                (_, target) => self.backend.set_texture(driver_unit(unit), target, resource.map(AsRef::as_ref)),
            }
            let Ok(mut sampled) = prepared else { continue };
            let mut bias = self.state.texturing.environments[unit].lod_bias;
            if sampled.shader_biases && without_companions >> unit & 1 != 0 {
                bias += std::mem::take(&mut sampled.numbers[1].x);
            } else if sampled.shader_biases {
                sampled.add_bias(std::mem::take(&mut bias), self.backend.capabilities.max_lod_bias);
            }
            let biased = |own: Sampling| Sampling { lod: [own.lod[0], own.lod[1], own.lod[2] + bias], ..own };
            let own = of_sampler.or_else(|| (bias != 0.0).then(|| texture.sampling()).flatten());
            self.backend.set_unit_sampling(driver_unit(unit), own.map(biased).as_ref())?;
            self.pipeline.sampled[unit] = Some(sampled);
            self.pipeline.sampled_units |= 1 << unit;
        }
        Ok(())
    }

    fn texture_use(&self) -> TextureUse {
        let is_flat = match self.pipeline.user[0] {
            Some(_) => !self.state.enables.has(Cap::DepthTest),
            None => self.state.matrices.is_parallel_projection() || self.state.may_draw_overlay(),
        };
        TextureUse { is_flat, may_be_table: self.pipeline.has_user_stage() }
    }

    /// Whether the driver would refuse to sample this bound texture, because the draw framebuffer has a level that it reads.
    #[inline]
    fn is_drawn_to(&self, unit: usize, target: TextureTarget, data: &TextureData) -> bool {
        let (framebuffers, texture) =
            (&self.bindings.framebuffers, &self.bindings.textures.bound[unit][target as usize]);
        !self.backend.capabilities.has(Features::FEEDBACK_LOOPS)
            && target.is_filtered()
            && (framebuffers.objects.get(&framebuffers.draw)).is_some_and(|object| {
                object.attached_levels(texture).any(|level| data.sampled_levels().contains(&level))
            })
    }

    /// The fallbacks that the user's look-ups need for the textures that are bound.
    pub(super) fn user_emulation(&self) -> Emulation {
        if self.pipeline.user.iter().all(Option::is_none) {
            return Emulation::empty();
        }
        let sampled = each_unit(self.pipeline.sampled_units).filter_map(|unit| self.pipeline.sampled[unit].as_ref());
        let mut emulation: Emulation = sampled.map(|sampled| sampled.lookup.companion.emulation).collect();
        emulation.set(Emulation::FLAT_1D, !self.backend.capabilities.has(Features::TEXTURE_1D));
        emulation.set(Emulation::FLAT_RECTANGLE, !self.backend.capabilities.has(Features::TEXTURE_RECTANGLE));
        emulation
    }
}
