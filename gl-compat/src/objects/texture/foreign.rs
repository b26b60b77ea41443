//! Textures that a modern context shares: telling the driver all that it would see, and learning what it has changed.

use super::{Image, ImageInfo, TextureData};
use crate::backend::{Backend, Border, Described, Sampling};
use crate::{CompareMode, Extent, GlEnum, InternalFormat, Result, Swizzle};

impl TextureData {
    /// Sends the parameters, which otherwise wait for a draw.
    pub fn publish(&mut self, backend: &mut Backend) {
        self.added_mipmaps.forbid();
        if !matches!(self.usable, Some(Ok(_))) && self.target.is_filtered() {
            // Without an image, what the layer would add for its format is not known yet.
            let image = self.base_image().unwrap_or(ImageInfo::new(InternalFormat::Rgba8, Extent::flat(1, 1)));
            self.apply_sampling(backend, image);
        }
        if self.palette.is_some() {
            _ = self.prepare(backend, None);
        }
    }

    /// Takes on whatever the driver has that the layer did not give it. `last_level` is the last that there can be.
    pub fn import(&mut self, backend: &mut Backend, last_level: u32) -> Result {
        let Some(resource) = self.resource.clone().filter(|_| backend.describes_images()) else { return Ok(()) };
        let faces = self.target.faces();
        for (level, &face) in (0..=last_level).flat_map(|level| faces.iter().map(move |face| (level, face))) {
            let Described { format, extent, samples } = backend.describe_image(self.at(face, level)?);
            let is_known = self.image(face, level).map_or(extent.is_empty(), |own| {
                own.extent == extent && [backend.capabilities.storage(own.format), own.format.to_gl()].contains(&format)
            });
            if !is_known {
                // A format of a later version samples as colours too.
                let format = InternalFormat::from_gl(format).unwrap_or(InternalFormat::Rgba8);
                self.record(face, level, Image::new(ImageInfo { samples, ..ImageInfo::new(format, extent) }, face)?);
            }
        }
        if self.target.is_filtered() {
            let (found, is_immutable) = backend.describe_sampling(self.target, &resource);
            self.immutable_levels = self.immutable_levels.or(is_immutable.then_some(self.images.len().max(1) as u32));
            self.import_sampling(found);
        }
        Ok(())
    }

    /// Only what differs from what the layer sent, because that stands for legacy parameters too.
    fn import_sampling(&mut self, found: Sampling) {
        let (sent, mut own) = (self.applied.replace(found), self.parameters());
        macro_rules! on_change {
            ($($field:ident $([$index:ident])? as $value:pat => $take:expr;)*) => {$(
                if sent.is_none_or(|sent| sent.$field$([$index])? != found.$field$([$index])?) {
                    let $value = found.$field$([$index])?;
                    $take;
                }
            )*};
        }
        for axis in 0..3 {
            on_change!(wrap[axis] as wrap => own.wrap[axis] = wrap;);
        }
        on_change! {
            filters as [min, mag] => (own.min_filter, own.mag_filter) = (min, mag);
            border as border => if let Border::Color(color) = border { own.border_color = color.into() };
            lod as [least, greatest, bias] => (own.min_lod, own.max_lod, own.lod_bias) = (least, greatest, bias);
            anisotropy as samples => own.max_anisotropy = samples;
            compare as func => own.compare_mode = func.map_or(CompareMode::None, |_| CompareMode::RToTexture);
            compare as func => own.compare_func = func.unwrap_or(own.compare_func);
            levels as [first, last] => (own.base_level, own.max_level) = (first, last);
            swizzle as sources => own.swizzle = sources.map(|source| Swizzle::from_gl(source).unwrap_or_default());
        }
        self.set_parameters(own);
        self.confine_levels();
    }
}
