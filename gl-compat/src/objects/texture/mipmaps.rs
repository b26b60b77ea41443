//! Making a texture's smaller levels: by the driver, by a pass for each, or in the layer's memory.

use super::images::NO_IMAGE;
use super::{Image, ImageInfo, TextureData};
use crate::backend::{Backend, Features, Texels};
use crate::error::require;
use crate::pixels::{Upload, srgb, try_filled};
use crate::{BaseFormat, Enhancements, Error, Extent, ImageTarget, Result};
use glam::Vec4;

/// The next level of an image, of size `to`: a linear filter at the centre of each new texel.
fn halved(texels: &[[f32; 4]], extent: Extent, to: Extent) -> Result<Vec<[f32; 4]>> {
    let from = extent.sides().map(|side| side as usize);
    let (mut half, to) = (try_filled([0.0; 4], to.pixels()?)?, to.sides().map(|side| side as usize));
    for (index, texel) in half.iter_mut().enumerate() {
        let place = [index % to[0], index / to[0] % to[1], index / to[0] / to[1]];
        let [xs, ys, zs] = [0, 1, 2].map(|axis| {
            let center = (place[axis] as f32 + 0.5) * from[axis] as f32 / to[axis] as f32 - 0.5;
            [(center as usize, 1.0 - center.fract()), ((center as usize + 1).min(from[axis] - 1), center.fract())]
        });
        let corner = |number: usize| {
            let [(x, across), (y, up), (z, deep)] = [xs[number & 1], ys[number >> 1 & 1], zs[number >> 2]];
            Vec4::from(texels[(z * from[1] + y) * from[0] + x]) * (across * up * deep)
        };
        *texel = (0..8).map(corner).sum::<Vec4>().into();
    }
    Ok(half)
}

impl TextureData {
    /// `GL_GENERATE_MIPMAP`.
    pub(super) fn changed(&mut self, backend: &mut Backend, level: u32) -> Result {
        self.added_mipmaps.note_change();
        let wanted = self.parameters.generate_mipmap && level == self.parameters.base_level;
        match self.base_image() {
            Ok(base) if wanted && base.format.base() != BaseFormat::DepthStencil && !base.format.is_integer() => {
                self.generate_mipmaps(backend, base)
            }
            _ => Ok(()),
        }
    }

    /// `base` is the [base image](Self::base_image).
    pub fn generate_mipmaps(&mut self, backend: &mut Backend, base: ImageInfo) -> Result {
        if self.mipmap_levels(base).is_empty() {
            return Ok(());
        }
        self.allow_plain_texels(backend, base.format)?;
        let driver = &backend.capabilities;
        let storage = driver.storage(base.format);
        let can_draw = driver.can_draw_to(storage);
        let is_plain = can_draw && driver.can_filter(storage) && !base.format.base().has_depth();
        if (is_plain || driver.has(Features::IMAGE_CONVERSION)) && !self.averages_light(backend, base) {
            self.apply_sampling(backend, base);
            backend.generate_mipmap(self.target, self.resource.as_ref().ok_or(NO_IMAGE)?)?;
            self.record_mipmaps(base)
        } else if can_draw && !self.target.has_layers() {
            self.draw_mipmaps(backend, base, storage)
        } else {
            self.target.faces().iter().try_for_each(|&face| self.compute_mipmaps(backend, face, base, storage))?;
            self.record_mipmaps(base)
        }
    }

    /// The driver does so for an sRGB texture by itself, and compressed levels cannot be drawn.
    fn averages_light(&self, backend: &Backend, ImageInfo { format, .. }: ImageInfo) -> bool {
        backend.enhancements.contains(Enhancements::GAMMA)
            && format.holds_pictures()
            && !format.is_srgb()
            && !format.compression().is_some_and(|encoding| self.stores_blocks(backend, encoding))
    }

    fn record_mipmaps(&mut self, base: ImageInfo) -> Result {
        for level in self.mipmap_levels(base) {
            let info =
                ImageInfo { extent: self.target.level_extent(base.extent, level - self.parameters.base_level), ..base };
            for &face in self.target.faces() {
                // Indices cannot be averaged, so these levels keep the colours that the palette had.
                self.record(face, level, Image::new(info, face)?);
            }
        }
        Ok(())
    }

    fn draw_mipmaps(&mut self, backend: &mut Backend, base: ImageInfo, storage: u32) -> Result {
        for level in self.mipmap_levels(base) {
            let extent = self.target.level_extent(base.extent, level - self.parameters.base_level);
            for &face in self.target.faces() {
                if self.image(face, level) != Some(ImageInfo { extent, ..base }) {
                    backend.define_image(
                        self.at(face, level)?,
                        storage,
                        extent,
                        Texels::Plain(&Upload::undefined(storage)),
                    )?;
                }
            }
        }
        self.record_mipmaps(base)?;
        for level in self.mipmap_levels(base) {
            for &face in self.target.faces() {
                let half = self.with_level_alone(backend, face, level - 1, |texture, backend| {
                    backend
                        .halve_slice(texture.slice(backend, face, level - 1, 0)?, texture.averages_light(backend, base))
                })?;
                self.with_level_alone(backend, face, level, |texture, backend| {
                    let slice = texture.slice(backend, face, level, 0)?;
                    require(backend.blit_to_slice(&half, slice.rect(), slice, [0; 2], false)?, Error::OutOfMemory)
                })?;
            }
        }
        Ok(())
    }

    /// For layers, and for floats that the driver cannot draw.
    fn compute_mipmaps(&mut self, backend: &mut Backend, face: ImageTarget, base: ImageInfo, storage: u32) -> Result {
        let (mut texels, mut extent) = (self.download(backend, face, self.parameters.base_level)?, base.extent);
        let channels = if self.averages_light(backend, base) { 3 } else { 0 };
        let convert = |texels: &mut [[f32; 4]], curve: fn(f32) -> f32| {
            texels.iter_mut().flat_map(|texel| &mut texel[..channels]).for_each(|value| *value = curve(*value));
        };
        for level in self.mipmap_levels(base) {
            let half = self.target.level_extent(extent, 1);
            convert(&mut texels, srgb::to_light);
            (texels, extent) = (halved(&texels, extent, half)?, half);
            convert(&mut texels, srgb::from_light);
            backend.define_image(
                self.at(face, level)?,
                storage,
                extent,
                Texels::Plain(&Upload::floats_for(storage, &texels)?),
            )?;
        }
        Ok(())
    }
}
