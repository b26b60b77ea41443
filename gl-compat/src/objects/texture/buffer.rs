//! Buffer textures.

use super::{ImageInfo, TextureData};
use crate::backend::{Backend, PerContext, Resource};
use crate::objects::BufferObject;
use crate::pixels::{ComponentType, try_filled, with_four_channels};
use crate::{BaseFormat, Extent, Flush, GlEnum, InternalFormat, Result};
use std::sync::Arc;

/// A buffer, seen as texels.
pub struct BufferView {
    pub format: InternalFormat,
    pub buffer: Option<Arc<BufferObject>>,
    /// Each context has its own copy of the buffer, and so its own texture.
    in_driver: PerContext<Option<(Arc<Resource>, Arc<Resource>)>>,
}

impl InternalFormat {
    /// The bytes in each component, if a buffer can be seen as such texels (table 3.15 of OpenGL 3.3).
    fn buffer_component_size(self) -> Option<usize> {
        use InternalFormat::*;
        let bits = self.bits();
        let size = bits.red.max(bits.alpha).max(bits.luminance).max(bits.intensity);
        let is_stored_larger = matches!(
            self,
            Rgba2 | Rgba4 | Rgb5A1 | Rgba12 | Alpha4 | Alpha12 | Luminance4 | Luminance12 | Intensity4 | Intensity12
        ) || (Luminance4Alpha4.to_gl()..=Luminance12Alpha12.to_gl()).contains(&self.to_gl())
            && self != Luminance8Alpha8;
        let is_plain = self.is_sized() && self.compression().is_none() && !self.is_srgb() && !is_stored_larger;
        let has_form = self.base() != BaseFormat::Rgb && self.component_type() != ComponentType::SignedFraction;
        (is_plain && has_form && matches!(size, 8 | 16 | 32)).then_some(usize::from(size / 8))
    }

    /// The component that each channel comes from, or `None` for the formats that core OpenGL has.
    fn legacy_channels(self) -> Option<[Channel; 4]> {
        use Channel::*;
        Some(match self.base() {
            BaseFormat::Alpha => [Zero, Zero, Zero, First],
            BaseFormat::Luminance => [First, First, First, One],
            BaseFormat::LuminanceAlpha => [First, First, First, Second],
            BaseFormat::Intensity => [First; 4],
            _ => return None,
        })
    }

    fn buffer_texel_size(self) -> usize {
        let components = match self.base() {
            BaseFormat::Rgba => 4,
            BaseFormat::Rg | BaseFormat::LuminanceAlpha => 2,
            _ => 1,
        };
        components * self.buffer_component_size().unwrap_or(1)
    }
}

#[derive(Clone, Copy)]
enum Channel {
    First,
    Second,
    Zero,
    One,
}

impl BufferView {
    /// `None` if a buffer cannot be seen in this format.
    pub fn new(format: InternalFormat, buffer: Option<Arc<BufferObject>>) -> Option<Self> {
        format.buffer_component_size().map(|_| Self { format, buffer, in_driver: PerContext::default() })
    }

    pub fn info(&self) -> Option<ImageInfo> {
        let texels = self.buffer.as_ref()?.contents.read().bytes.len() / self.format.buffer_texel_size();
        Some(ImageInfo::new(self.format, Extent::flat(texels as u32, 1)))
    }

    /// No swizzle applies to a buffer texture, so a legacy format is spread over four channels in a copy.
    fn spread(&self, bytes: &[u8], channels: [Channel; 4]) -> Result<Vec<u8>> {
        let (size, texel_size) = (self.format.buffer_component_size().unwrap_or(1), self.format.buffer_texel_size());
        let one: u32 = match (self.format.component_type(), size) {
            (ComponentType::Float, 2) => half::f16::ONE.to_bits().into(),
            (ComponentType::Float, _) => 1f32.to_bits(),
            (ComponentType::Fraction, _) => u32::MAX,
            _ => 1,
        };
        let (byte, short, word) = ([one as u8], (one as u16).to_ne_bytes(), one.to_ne_bytes());
        let one = [&byte[..], &short, &word][size / 2];
        let mut spread = try_filled(0, bytes.len() / texel_size * 4 * size)?;
        for (to, from) in spread.chunks_exact_mut(4 * size).zip(bytes.chunks_exact(texel_size)) {
            for (to, channel) in to.chunks_exact_mut(size).zip(channels) {
                match channel {
                    Channel::First => to.copy_from_slice(&from[..size]),
                    Channel::Second => to.copy_from_slice(&from[size..]),
                    Channel::One => to.copy_from_slice(one),
                    Channel::Zero => {}
                }
            }
        }
        Ok(spread)
    }
}

impl TextureData {
    /// The driver's texture, over an up-to-date copy of the buffer; `None` if there is no buffer.
    pub fn prepare_buffer(&self, backend: &mut Backend) -> Result<Option<Arc<Resource>>> {
        let Some((view, buffer)) = self.buffer.as_ref().and_then(|view| Some((view, view.buffer.as_ref()?))) else {
            return Ok(None);
        };
        // A pending draw must see the old contents.
        backend.flush(Flush::Texture);
        let (copy, storage) = match view.format.legacy_channels() {
            None => (buffer.in_driver(backend, false)?, view.format.storage()),
            Some(channels) => (
                buffer.as_texels(backend, view.format, |bytes| view.spread(bytes, channels))?,
                with_four_channels(view.format.storage()),
            ),
        };
        let mut own = view.in_driver.of(backend);
        let texture = match own.take() {
            Some((texture, attached)) if Arc::ptr_eq(&attached, &copy) => texture,
            old => {
                let texture = old.map_or_else(|| backend.create_texture().map(Arc::new), |(texture, _)| Ok(texture))?;
                backend.attach_buffer(&texture, storage, &copy);
                texture
            }
        };
        Ok(Some(own.insert((texture, copy)).0.clone()))
    }
}
