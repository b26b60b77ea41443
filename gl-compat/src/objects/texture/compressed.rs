//! S3TC and RGTC images. The driver has them as blocks where it can, and otherwise decoded.
//!
//! ES takes nothing for such an image but whole blocks, cannot give them back, and wants all levels in one format. So
//! there the layer keeps the blocks too, and decodes the whole texture the first time that anything else is asked of it.

use super::images::{copy_of, paste};
use super::{Image, ImageSpec, TextureData};
use crate::backend::{Backend, Features, Texels};
use crate::pixels::{Compression, Operations, Source, Upload};
use crate::{Extent, GlEnum, InternalFormat, Result};

impl Image {
    /// Encoding the colours again would lose a little more each time, which section 3.8.3 does not allow.
    fn keep_blocks(
        &mut self,
        encoding: Compression,
        offset: Option<[u32; 3]>,
        blocks: &[u8],
        extent: Extent,
    ) -> Result {
        let row_bytes = |pixels: u32| pixels.div_ceil(4) * encoding.block_len() as u32;
        let in_bytes = |extent: Extent| Extent::new(row_bytes(extent.width), extent.height.div_ceil(4), extent.depth);
        match (offset, &mut self.blocks) {
            (Some([x, y, z]), Some(kept)) => {
                paste(kept, in_bytes(self.info.extent), [row_bytes(x), y / 4, z], blocks, in_bytes(extent))
            }
            _ if extent == self.info.extent => self.blocks = Some(copy_of(blocks)?),
            _ => {}
        }
        Ok(())
    }
}

fn takes_only_blocks(backend: &Backend) -> bool {
    !backend.capabilities.has(Features::IMAGE_CONVERSION | Features::GET_TEX_IMAGE)
}

/// `source` as the driver takes it for an image of `format`. Where no driver encodes it, DXT1 still has one bit of alpha.
pub(super) fn upload_for<'a>(
    backend: &Backend,
    source: &'a Source,
    operations: Operations,
    format: InternalFormat,
) -> Result<Upload<'a>> {
    let driver_encodes = backend.capabilities.has(Features::S3TC) && !takes_only_blocks(backend);
    if driver_encodes || format.compression() != Some(Compression::Dxt1Alpha) {
        return backend.capabilities.upload(source, operations, format);
    }
    let mut colors = source.unpack_rgba8(operations)?;
    for color in &mut colors {
        let [red, green, blue, alpha] = *color;
        *color = if alpha < 128 { [0; 4] } else { [red, green, blue, u8::MAX] };
    }
    Ok(Upload::rgba8(colors))
}

impl TextureData {
    /// Whether the driver has this texture's images of that encoding as blocks. Every desktop driver has RGTC.
    pub(super) fn stores_blocks(&self, backend: &Backend, encoding: Compression) -> bool {
        let is_known =
            if encoding.is_s3tc() { backend.capabilities.has(Features::S3TC) } else { !takes_only_blocks(backend) };
        is_known && !self.is_decoded
    }

    /// To be called before a compressed image gets its texels from anything but blocks.
    pub(super) fn allow_plain_texels(&mut self, backend: &mut Backend, format: InternalFormat) -> Result {
        if !(takes_only_blocks(backend) && format.compression().is_some_and(|own| self.stores_blocks(backend, own))) {
            return Ok(());
        }
        backend.note_approximation(
            "this driver takes nothing for an S3TC texture but whole blocks, so one is stored uncompressed.",
        );
        self.is_decoded = true;
        for (level, faces) in (0..).zip(&self.images) {
            for (&target, image) in self.target.faces().iter().zip(faces) {
                let Some(Image { info, blocks: Some(blocks), .. }) = image else { continue };
                let (Some(encoding), storage) = (info.format.compression(), backend.capabilities.storage(info.format))
                else {
                    continue;
                };
                let decoded = Upload::bytes_for(storage, encoding.decode(blocks, info.extent)?)?;
                backend.define_image(self.at(target, level)?, storage, info.extent, Texels::Plain(&decoded))?;
            }
        }
        Ok(())
    }

    /// Defines an image from blocks, or with an `offset` replaces a part of one.
    pub fn store_blocks(
        &mut self,
        backend: &mut Backend,
        spec: &ImageSpec,
        offset: Option<[u32; 3]>,
        blocks: &[u8],
    ) -> Result {
        let Some(encoding) = spec.format.compression() else { return Ok(()) };
        // WebGL and Direct3D allow a part of a block only in the last levels of a texture whose first has none.
        let fits = |side: u32| side.is_multiple_of(4) || side <= 2 && (side << spec.level).is_multiple_of(4);
        if offset.is_none() && !(fits(spec.extent.width) && fits(spec.extent.height)) {
            self.allow_plain_texels(backend, spec.format)?;
        }
        let decoded;
        let texels = if self.stores_blocks(backend, encoding) {
            Texels::Blocks(spec.format.to_gl(), blocks)
        } else {
            decoded =
                Upload::bytes_for(backend.capabilities.storage(spec.format), encoding.decode(blocks, spec.extent)?)?;
            Texels::Plain(&decoded)
        };
        match offset {
            Some(offset) => backend.update_image(self.at(spec.target, spec.level)?, offset, spec.extent, texels),
            None => self.allocate(backend, spec, Some(texels))?,
        }
        if !self.stores_blocks(backend, encoding) || takes_only_blocks(backend) {
            self.image_mut(spec.target, spec.level)?.keep_blocks(encoding, offset, blocks, spec.extent)?;
        }
        self.changed(backend, spec.level)
    }
}
