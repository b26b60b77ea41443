//! Reading a texture's images back.

use super::images::{copy_of, paste};
use super::{Image, TextureData};
use crate::backend::{Backend, Features, Images};
use crate::pixels::element::to_unsigned;
use crate::pixels::{ComponentType, Destination, Luminance, Operations, PackColor, srgb, try_filled};
use crate::{Error, ImageTarget, InternalFormat, PixelFormat, Rect, Result, consts as gl};
use bytemuck::Pod;

type Read<T> = fn(&mut Backend, &Images, Rect) -> Result<Vec<T>>;

/// A texel as it is read from the driver.
pub(super) trait Texel: Pod {
    /// Its format and type.
    const LAYOUT: (u32, u32);

    /// How to read it from a framebuffer, where that is better than sampling.
    const READ: Option<Read<Self>> = None;

    fn from_sampled(color: [f32; 4]) -> Self;
}

impl Texel for [u8; 4] {
    const LAYOUT: (u32, u32) = (gl::RGBA, gl::UNSIGNED_BYTE);

    /// Sampling takes four times the memory, and a driver may round as it converts from sRGB.
    const READ: Option<Read<Self>> = Some(Backend::read_bytes);

    fn from_sampled(color: [f32; 4]) -> Self {
        color.map(|value| to_unsigned(value, 8) as u8)
    }
}

impl Texel for [f32; 4] {
    const LAYOUT: (u32, u32) = (gl::RGBA, gl::FLOAT);

    fn from_sampled(color: [f32; 4]) -> Self {
        color
    }
}

impl Texel for f32 {
    const LAYOUT: (u32, u32) = (gl::DEPTH_COMPONENT, gl::FLOAT);

    fn from_sampled([depth, ..]: [f32; 4]) -> Self {
        depth
    }
}

impl Texel for u32 {
    const LAYOUT: (u32, u32) = (gl::DEPTH_STENCIL, gl::UNSIGNED_INT_24_8);

    /// Stencil values cannot be sampled.
    const READ: Option<Read<Self>> = Some(Backend::read_depth_stencil);

    fn from_sampled([depth, ..]: [f32; 4]) -> Self {
        to_unsigned(depth, 24) << 8
    }
}

impl Texel for [u32; 2] {
    const LAYOUT: (u32, u32) = (gl::DEPTH_STENCIL, gl::FLOAT_32_UNSIGNED_INT_24_8_REV);
    const READ: Option<Read<Self>> = Some(Backend::read_float_depth_stencil);

    fn from_sampled([depth, ..]: [f32; 4]) -> Self {
        [depth.to_bits(), 0]
    }
}

/// Signed integers keep their bits.
impl Texel for [u32; 4] {
    const LAYOUT: (u32, u32) = (gl::RGBA_INTEGER, gl::UNSIGNED_INT);
    const READ: Option<Read<Self>> = Some(Backend::read_integers);

    fn from_sampled(color: [f32; 4]) -> Self {
        color.map(f32::to_bits)
    }
}

/// Writes the `texels` of an image of integers in `format`, as they are read from the driver.
pub fn pack_integers(
    out: &mut Destination,
    texels: &[[u32; 4]],
    format: InternalFormat,
    luminance: Luminance,
) -> Result {
    let is_signed = format.component_type() == ComponentType::Signed;
    let widen = |bits: u32| if is_signed { bits.cast_signed().into() } else { i64::from(bits) };
    let mut colors = Vec::new();
    colors.try_reserve_exact(texels.len())?;
    colors.extend(texels.iter().map(|texel| format.base().read_back(texel.map(widen), 0, 1)));
    out.pack_integers(&colors, luminance)
}

impl TextureData {
    /// The driver's copy of an image.
    pub(super) fn download<T: Texel>(
        &mut self,
        backend: &mut Backend,
        target: ImageTarget,
        level: u32,
    ) -> Result<Vec<T>> {
        let Image { info, blocks, .. } = self.stored_image(target, level)?;
        let (extent, is_srgb) = (info.extent, info.format.is_srgb());
        let mut texels = try_filled(T::zeroed(), extent.pixels()?)?;
        // A driver that has arrays of rows has the call too.
        if backend.capabilities.has(Features::GET_TEX_IMAGE) || target == ImageTarget::Texture1DArray {
            let is_signed = info.format.component_type() == ComponentType::Signed;
            let layout = if is_signed { (gl::RGBA_INTEGER, gl::INT) } else { T::LAYOUT };
            backend.read_image(self.at(target, level)?, Some(layout), bytemuck::cast_slice_mut(&mut texels));
            return Ok(texels);
        }
        if let Some((encoding, blocks)) = info.format.compression().filter(|own| own.is_s3tc()).zip(blocks.as_ref()) {
            let colors =
                encoding.decode(blocks, extent)?.into_iter().map(|color| color.map(|byte| f32::from(byte) / 255.0));
            texels.iter_mut().zip(colors).for_each(|(texel, color)| *texel = T::from_sampled(color));
            return Ok(texels);
        }
        let layers = texels.chunks_exact_mut((extent.width as usize * extent.height as usize).max(1));
        self.with_level_alone(backend, target, level, |texture, backend| {
            for (layer, out) in (0..).zip(layers) {
                let slice = texture.slice(backend, target, level, layer)?;
                let attached =
                    T::READ.map(|read| backend.with_slice(slice, |backend, from| read(backend, from, slice.rect())));
                if let Some(read) = attached.transpose()?.flatten() {
                    out.copy_from_slice(&read);
                } else {
                    let mut sampled = try_filled([0.0; 4], out.len())?;
                    backend.sample_slice(slice, &mut sampled)?;
                    if is_srgb {
                        sampled
                            .iter_mut()
                            .flat_map(|color| &mut color[..3])
                            .for_each(|value| *value = srgb::from_light(*value));
                    }
                    out.iter_mut().zip(sampled).for_each(|(texel, color)| *texel = T::from_sampled(color));
                }
            }
            Ok(())
        })?;
        Ok(texels)
    }

    /// An image with its border, from the driver's copy of the inside and what `rim` finds for the rest.
    fn download_whole<T: Texel>(
        &mut self,
        backend: &mut Backend,
        target: ImageTarget,
        level: u32,
        rim: fn(&Image) -> &[T],
    ) -> Result<Vec<T>> {
        let inside = self.download(backend, target, level)?;
        let image = self.stored_image(target, level)?;
        let (info, rim) = (image.info, rim(image));
        if info.border == 0 {
            return Ok(inside);
        }
        let mut whole = try_filled(T::zeroed(), info.with_border(target).pixels()?)?;
        whole[..rim.len()].copy_from_slice(rim);
        paste(&mut whole, info.with_border(target), target.margins(info.border), &inside, info.extent);
        Ok(whole)
    }

    /// `glGetTexImage`.
    pub fn read(&mut self, backend: &mut Backend, target: ImageTarget, level: u32, out: &mut Destination) -> Result {
        let image = self.stored_image(target, level)?;
        let (format, none) = (image.info.format, Operations::NONE);
        out.take_from(format.component_type());
        match out.layout().format() {
            PixelFormat::ColorIndex => out.pack_indices(&image.indices, none),
            PixelFormat::DepthComponent => out.pack_depth(&self.download_whole(backend, target, level, |_| &[])?, none),
            PixelFormat::DepthStencil if format.is_float() => {
                out.pack_float_depth_stencil(&self.download_whole(backend, target, level, |_| &[])?, none)
            }
            PixelFormat::DepthStencil => {
                out.pack_depth_stencil(&self.download_whole(backend, target, level, |_| &[])?, none)
            }
            _ if format.is_integer() => {
                pack_integers(out, &self.download_whole(backend, target, level, |_| &[])?, format, Luminance::Red)
            }
            _ if format.fits_bytes() && image.info.border == 0 => {
                let mut colors: Vec<[u8; 4]> = self.download(backend, target, level)?;
                colors.iter_mut().for_each(|color| *color = format.base().read_back(*color, 0, u8::MAX));
                out.pack_rgba8(&colors, none, PackColor::TEXTURE)
            }
            _ => {
                let mut colors = self.download_whole(backend, target, level, |image| &image.bordered)?;
                colors.iter_mut().for_each(|color| *color = format.base().read_back(*color, 0.0, 1.0));
                out.pack_rgba(&colors, none, PackColor::TEXTURE)
            }
        }
    }

    /// `glGetCompressedTexImage`.
    pub fn read_blocks(&mut self, backend: &mut Backend, target: ImageTarget, level: u32) -> Result<Vec<u8>> {
        let &Image { info, blocks: ref kept, .. } = self.stored_image(target, level)?;
        let encoding = info.format.compression().ok_or(Error::InvalidOperation("the image is not compressed"))?;
        if let Some(kept) = kept {
            return copy_of(kept);
        }
        if !self.stores_blocks(backend, encoding) && encoding.is_signed() {
            let to_bytes = |color: [f32; 4]| color.map(|value| ((value * 127.0).round() as i8).cast_unsigned());
            let colors: Vec<_> = self.download(backend, target, level)?.into_iter().map(to_bytes).collect();
            return encoding.encode(&colors, info.extent);
        }
        if !self.stores_blocks(backend, encoding) {
            return encoding.encode(&self.download(backend, target, level)?, info.extent);
        }
        let mut blocks = try_filled(0, encoding.byte_len(info.extent)?)?;
        if !blocks.is_empty() {
            backend.read_image(self.at(target, level)?, None, &mut blocks);
        }
        Ok(blocks)
    }
}
