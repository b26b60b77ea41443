//! Better filtering than the program asked for.
//!
//! The texture keeps its own parameters, and the better ones go to the unit's sampler. Mipmaps that the layer adds are
//! in the driver alone, so no query sees them.

use super::{ImageInfo, Sampled, TextureData};
use crate::backend::{Backend, Sampling};
use crate::state::texturing::TexParameters;
use crate::{Filter, TextureTarget};

/// A texture that has needed new mipmaps so often is a film or a cache, and not worth more.
const MOST_RENEWALS: u8 = 8;
const MOST_ANISOTROPY: f32 = 16.0;

/// What a draw does with its textures, as far as that can be told.
#[derive(Clone, Copy)]
pub struct TextureUse {
    /// Whether it has no perspective, or is text or a sprite.
    pub is_flat: bool,
    /// Whether a shader of the program's may be looking numbers up in them.
    pub may_be_table: bool,
}

/// The state of the mipmaps that the layer has added.
#[derive(Default)]
pub(super) struct AddedMipmaps {
    are_current: bool,
    renewals: u8,
}

impl AddedMipmaps {
    pub fn note_change(&mut self) {
        self.are_current = false;
    }

    /// For a texture that may change unannounced.
    pub fn forbid(&mut self) {
        *self = Self { are_current: false, renewals: MOST_RENEWALS };
    }
}

impl TextureData {
    /// How a [prepared](Self::prepare) and complete texture is sampled at its best, if it is filtered linearly. `sampler`
    /// has the parameters of the unit's sampler object.
    #[cold]
    pub fn prepare_enhanced(
        &mut self,
        backend: &mut Backend,
        sampler: Option<TexParameters>,
        usage: TextureUse,
    ) -> Option<(Sampling, Sampled)> {
        let asked = sampler.map_or(self.parameters, |sampler| self.parameters.sampled_by(&sampler));
        let base = self.base_image().ok()?;
        let is_picture =
            matches!(self.target, TextureTarget::Texture2D | TextureTarget::CubeMap | TextureTarget::Texture3D)
                && base.format.fits_bytes();
        if !is_picture || asked.mag_filter != Filter::Linear || asked.min_filter == Filter::Nearest {
            return None;
        }
        let mut better = TexParameters { min_filter: Filter::LinearMipmapLinear, ..asked };
        if !asked.min_filter.uses_mipmaps() {
            if usage.may_be_table || self.check_complete(&better).is_err() && !self.add_mipmaps(backend, base) {
                return None;
            }
            // Down to half its size an image shows every texel as it is, so small text keeps its sharpness.
            better.lod_bias = if usage.is_flat { -1.0 } else { -0.5 };
        } else if usage.is_flat && asked.min_filter == Filter::LinearMipmapNearest {
            // That filter takes the larger level for the first half of each step, and so must this.
            better.lod_bias -= 0.5;
        }
        let in_driver = backend.capabilities.safe_anisotropy;
        if let Some(most) = in_driver.filter(|_| !usage.is_flat) {
            better.max_anisotropy = most.min(MOST_ANISOTROPY).max(asked.max_anisotropy);
        }
        let (mut sampling, mut sampled) = self.plan(backend, &better, base);
        if in_driver.is_none() && !usage.is_flat && !usage.may_be_table && self.target == TextureTarget::Texture2D {
            // Only a comparison of depths has another use for this number.
            (sampling.anisotropy, sampled.numbers[1].w) = (1.0, MOST_ANISOTROPY);
        }
        Some((sampling, sampled))
    }

    /// Says whether the driver now has them. Levels of the program's own are never replaced.
    fn add_mipmaps(&mut self, backend: &mut Backend, base: ImageInfo) -> bool {
        let levels = self.parameters.base_level as usize + 1;
        let has_room = self.images.len() == levels && self.parameters.max_level >= levels as u32;
        if has_room && !self.added_mipmaps.are_current && self.added_mipmaps.renewals < MOST_RENEWALS {
            self.added_mipmaps.renewals += 1;
            self.added_mipmaps.are_current = self.generate_mipmaps(backend, base).is_ok();
            self.images.truncate(levels);
            self.apply_sampling(backend, base);
        }
        has_room && self.added_mipmaps.are_current
    }
}
