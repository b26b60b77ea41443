//! Defining, changing and reading a texture's images. The arguments have been validated.

use super::{Image, ImageInfo, TextureData};
use crate::backend::Features;
use crate::backend::{Backend, ImageAt, Texels};
use crate::pixels::{Destination, Operations, PackColor, S3tc, Source, Upload, try_filled};
use crate::{BaseFormat, Error, Extent, GlEnum, ImageTarget, InternalFormat, PixelFormat, Rect, Result, consts as gl};
use bytemuck::Pod;

/// The colours of `EXT_paletted_texture`.
pub struct Palette {
    pub format: InternalFormat,
    pub colors: Vec<[u8; 4]>,
}

/// The arguments that say what a new image is to be.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct ImageSpec {
    pub target: ImageTarget,
    pub level: u32,
    pub format: InternalFormat,
    /// With the border.
    pub extent: Extent,
    pub border: u32,
}

impl ImageTarget {
    /// The width of the border along each axis.
    pub(crate) fn margins(self, border: u32) -> [u32; 3] {
        std::array::from_fn(|axis| if axis < self.dimensions() { border } else { 0 })
    }
}

impl Extent {
    pub(crate) fn sides(self) -> [u32; 3] {
        [self.width, self.height, self.depth]
    }

    pub(crate) fn from_sides(side: impl Fn(usize) -> u32) -> Self {
        Self::new(side(0), side(1), side(2))
    }
}

impl ImageSpec {
    pub(crate) fn info(&self) -> ImageInfo {
        let margins = self.target.margins(self.border);
        let extent = Extent::from_sides(|axis| self.extent.sides()[axis].saturating_sub(2 * margins[axis]));
        ImageInfo { extent, border: self.border, format: self.format }
    }
}

impl ImageInfo {
    pub fn with_border(&self, target: ImageTarget) -> Extent {
        Extent::from_sides(|axis| self.extent.sides()[axis] + 2 * target.margins(self.border)[axis])
    }
}

/// The size of the mipmap `steps` levels below an image of size `base`.
pub fn level_extent(base: Extent, steps: u32) -> Extent {
    Extent::from_sides(|axis| base.sides()[axis].checked_shr(steps).unwrap_or(0).max(1))
}

/// Copies `part`, of size `extent`, to `offset` in `whole`, of size `size`.
fn paste<T: Copy>(whole: &mut [T], size: Extent, offset: [u32; 3], part: &[T], extent: Extent) {
    let [x, y, z] = offset.map(|start| start as usize);
    for (index, row) in part.chunks_exact(extent.width.max(1) as usize).enumerate() {
        let (layer, line) = (z + index / extent.height as usize, y + index % extent.height as usize);
        whole[(layer * size.height as usize + line) * size.width as usize + x..][..row.len()].copy_from_slice(row);
    }
}

const NO_IMAGE: Error = Error::InvalidOperation("the texture has no image at this level");

fn copy_of(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut copy = Vec::new();
    copy.try_reserve_exact(bytes.len())?;
    copy.extend_from_slice(bytes);
    Ok(copy)
}

impl Image {
    /// Encoding the colours again would lose a little more each time, which section 3.8.3 does not allow.
    fn keep_blocks(&mut self, encoding: S3tc, offset: Option<[u32; 3]>, blocks: &[u8], extent: Extent) -> Result {
        let row_bytes = |pixels: u32| pixels.div_ceil(4) * encoding.block_len() as u32;
        let in_bytes = |extent: Extent| Extent::flat(row_bytes(extent.width), extent.height.div_ceil(4));
        match (offset, &mut self.blocks) {
            (Some([x, y, _]), Some(kept)) => {
                paste(kept, in_bytes(self.info.extent), [row_bytes(x), y / 4, 0], blocks, in_bytes(extent))
            }
            _ if extent == self.info.extent => self.blocks = Some(copy_of(blocks)?),
            _ => {}
        }
        Ok(())
    }
}

impl TextureData {
    fn at(&self, target: ImageTarget, level: u32) -> Result<ImageAt<'_>> {
        Ok(ImageAt { texture: self.resource.as_ref().ok_or(NO_IMAGE)?, target, level })
    }

    fn stored_image(&self, target: ImageTarget, level: u32) -> Result<&Image> {
        self.images.get(level as usize).and_then(|faces| faces[target.face()].as_ref()).ok_or(NO_IMAGE)
    }

    fn image_mut(&mut self, target: ImageTarget, level: u32) -> Result<&mut Image> {
        self.images.get_mut(level as usize).and_then(|faces| faces[target.face()].as_mut()).ok_or(NO_IMAGE)
    }

    fn record(&mut self, target: ImageTarget, level: u32, image: Image) {
        if self.images.len() <= level as usize {
            self.images.resize_with(level as usize + 1, Default::default);
        }
        self.images[level as usize][target.face()] = Some(image);
        self.usable = None;
    }

    /// Makes an image in the driver from `texels`, or with undefined contents.
    fn allocate(&mut self, backend: &mut Backend, spec: &ImageSpec, texels: Option<Texels>) -> Result {
        let info = spec.info();
        let copy_length = |needed: bool| if needed { spec.extent.pixels() } else { Ok(0) };
        let bordered = try_filled([0.0; 4], copy_length(spec.border != 0)?)?;
        let indices = try_filled(0, copy_length(spec.format.base() == BaseFormat::ColorIndex)?)?;
        if self.resource.is_none() {
            self.resource = Some(backend.create_texture()?.into());
        }
        let undefined = Upload::undefined(backend.capabilities.storage(spec.format));
        let compressed = spec.format.s3tc().is_some() && backend.capabilities.has(Features::S3TC);
        let storage = if compressed { spec.format.to_gl() } else { backend.capabilities.storage(spec.format) };
        let defined = backend.define_image(
            self.at(spec.target, spec.level)?,
            storage,
            info.extent,
            texels.unwrap_or(Texels::Plain(&undefined)),
        );
        // After a failure the driver's image is in no known state, so nothing may rely on it.
        let extent = if defined.is_ok() { info.extent } else { Extent::default() };
        self.record(
            spec.target,
            spec.level,
            Image { info: ImageInfo { extent, ..info }, bordered, indices, blocks: None },
        );
        defined
    }

    pub fn define(
        &mut self,
        backend: &mut Backend,
        spec: &ImageSpec,
        source: Option<&Source>,
        operations: Operations,
    ) -> Result {
        match source {
            Some(source) if spec.border == 0 && spec.format.base() != BaseFormat::ColorIndex => {
                let upload = backend.capabilities.upload(source, operations, spec.format)?;
                self.allocate(backend, spec, Some(Texels::Plain(&upload)))?;
                self.changed(backend, spec.level)
            }
            Some(source) => {
                self.allocate(backend, spec, None)?;
                self.update(backend, spec.target, spec.level, [0; 3], source, operations)
            }
            None => self.allocate(backend, spec, None).and_then(|()| self.changed(backend, spec.level)),
        }
    }

    /// `offset` is counted from the outside of the border.
    pub fn update(
        &mut self,
        backend: &mut Backend,
        target: ImageTarget,
        level: u32,
        offset: [u32; 3],
        source: &Source,
        operations: Operations,
    ) -> Result {
        let image = self.image_mut(target, level)?;
        image.blocks = None;
        let (info, paletted) = (image.info, image.info.format.base() == BaseFormat::ColorIndex);
        if paletted {
            paste(
                &mut image.indices,
                info.with_border(target),
                offset,
                &source.unpack_indices(operations)?,
                source.extent(),
            );
        } else if info.border != 0 && source.layout().format().is_color() {
            let colors = source.unpack_rgba(operations, !info.format.is_float())?;
            paste(&mut image.bordered, info.with_border(target), offset, &colors, source.extent());
        }
        let margins = target.margins(info.border);
        let start: [u32; 3] = std::array::from_fn(|axis| offset[axis].max(margins[axis]));
        let end =
            |axis: usize| (offset[axis] + source.extent().sides()[axis]).min(margins[axis] + info.extent.sides()[axis]);
        let extent = Extent::from_sides(|axis| end(axis).saturating_sub(start[axis]));
        if !extent.is_empty() {
            let inside = source.region(std::array::from_fn(|axis| start[axis] - offset[axis]), extent)?;
            let upload = match paletted {
                true => Upload::paletted(&inside.unpack_indices(operations)?, self.expansion_colors())?,
                false => backend.capabilities.upload(&inside, operations, info.format)?,
            };
            backend.update_image(
                self.at(target, level)?,
                std::array::from_fn(|axis| start[axis] - margins[axis]),
                extent,
                Texels::Plain(&upload),
            );
        }
        self.changed(backend, level)
    }

    /// Fills a part of an image with no border from the read framebuffer.
    pub fn copy(
        &mut self,
        backend: &mut Backend,
        target: ImageTarget,
        level: u32,
        offset: [u32; 3],
        source: Rect,
    ) -> Result {
        backend.copy_to_image(self.at(target, level)?, offset, source);
        self.changed(backend, level)
    }

    /// Defines an image from S3TC blocks, or with an `offset` replaces a part of one.
    pub fn store_blocks(
        &mut self,
        backend: &mut Backend,
        spec: &ImageSpec,
        offset: Option<[u32; 3]>,
        blocks: &[u8],
    ) -> Result {
        let decoded;
        let texels = match spec.format.s3tc() {
            Some(encoding) if !backend.capabilities.has(Features::S3TC) => {
                decoded = Upload::bytes_for(
                    backend.capabilities.storage(spec.format),
                    encoding.decode(blocks, spec.extent)?,
                )?;
                Texels::Plain(&decoded)
            }
            _ => Texels::Blocks(spec.format.to_gl(), blocks),
        };
        match offset {
            Some(offset) => backend.update_image(self.at(spec.target, spec.level)?, offset, spec.extent, texels),
            None => self.allocate(backend, spec, Some(texels))?,
        }
        if let Some(encoding) = spec.format.s3tc().filter(|_| !backend.capabilities.has(Features::S3TC)) {
            self.image_mut(spec.target, spec.level)?.keep_blocks(encoding, offset, blocks, spec.extent)?;
        }
        self.changed(backend, spec.level)
    }

    /// `GL_GENERATE_MIPMAP`.
    fn changed(&mut self, backend: &mut Backend, level: u32) -> Result {
        let wanted = self.parameters.generate_mipmap && level == self.parameters.base_level;
        match self.base_image() {
            Ok(base) if wanted && base.format.base() != BaseFormat::DepthStencil => {
                self.generate_mipmaps(backend, base)
            }
            _ => Ok(()),
        }
    }

    /// `base` is the [base image](Self::base_image).
    pub fn generate_mipmaps(&mut self, backend: &mut Backend, base: ImageInfo) -> Result {
        if self.mipmap_levels(base).is_empty() || self.target == crate::TextureTarget::Rectangle {
            return Ok(());
        }
        self.apply_sampling(backend, base);
        backend.generate_mipmap(self.target, self.resource.as_ref().ok_or(NO_IMAGE)?)?;
        for level in self.mipmap_levels(base) {
            let info = ImageInfo { extent: level_extent(base.extent, level - self.parameters.base_level), ..base };
            for &face in self.target.faces() {
                let bordered =
                    try_filled([0.0; 4], if info.border == 0 { 0 } else { info.with_border(face).pixels()? })?;
                // Indices cannot be averaged, so these levels keep the colours that the palette had.
                let indices = try_filled(
                    0,
                    if base.format.base() == BaseFormat::ColorIndex { info.with_border(face).pixels()? } else { 0 },
                )?;
                self.record(face, level, Image { info, bordered, indices, blocks: None });
            }
        }
        Ok(())
    }

    fn expansion_colors(&self) -> &[[u8; 4]] {
        self.expanded_with.as_ref().map_or(&[], |palette| &palette.colors)
    }

    /// Gives the driver the paletted images in the colours of a new palette.
    pub(super) fn expand_indices(&mut self, backend: &mut Backend) {
        self.usable = None;
        let mut expand = || -> Result {
            for (level, faces) in self.images.iter().enumerate() {
                for (&target, image) in self.target.faces().iter().zip(faces) {
                    let Some(image) = image.as_ref().filter(|image| !image.indices.is_empty()) else { continue };
                    let colors = Upload::paletted(&image.indices, self.expansion_colors())?;
                    let whole = Source::new(
                        colors.bytes,
                        crate::PixelLayout::RGBA8,
                        image.info.with_border(target),
                        crate::PixelStore::TIGHT,
                    )?;
                    let inside = whole.region(target.margins(image.info.border), image.info.extent)?;
                    let upload = Upload::new(&inside, Operations::NONE, InternalFormat::Rgba8)?;
                    backend.update_image(
                        self.at(target, level as u32)?,
                        [0; 3],
                        image.info.extent,
                        Texels::Plain(&upload),
                    );
                }
            }
            let is_paletted = self.base_image().is_ok_and(|base| base.format.base() == BaseFormat::ColorIndex);
            if is_paletted { self.changed(backend, self.parameters.base_level) } else { Ok(()) }
        };
        if let Err(error) = expand() {
            log::error!("cannot apply the palette: {error}");
        }
    }

    fn download<T: Pod>(
        &self,
        backend: &mut Backend,
        target: ImageTarget,
        level: u32,
        layout: (u32, u32),
    ) -> Result<Vec<T>> {
        let mut texels = try_filled(T::zeroed(), self.image(target, level).ok_or(NO_IMAGE)?.extent.pixels()?)?;
        backend.read_image(self.at(target, level)?, Some(layout), bytemuck::cast_slice_mut(&mut texels));
        Ok(texels)
    }

    /// An image with its border, from the driver's copy of the inside and `rim` for the rest.
    fn download_whole<T: Pod>(
        &self,
        backend: &mut Backend,
        target: ImageTarget,
        level: u32,
        layout: (u32, u32),
        rim: &[T],
    ) -> Result<Vec<T>> {
        let (info, inside) =
            (self.image(target, level).ok_or(NO_IMAGE)?, self.download(backend, target, level, layout)?);
        if info.border == 0 {
            return Ok(inside);
        }
        let mut whole = try_filled(T::zeroed(), info.with_border(target).pixels()?)?;
        whole[..rim.len()].copy_from_slice(rim);
        paste(&mut whole, info.with_border(target), target.margins(info.border), &inside, info.extent);
        Ok(whole)
    }

    /// `glGetTexImage`.
    pub fn read(&self, backend: &mut Backend, target: ImageTarget, level: u32, out: &mut Destination) -> Result {
        let image = self.stored_image(target, level)?;
        let (format, none) = (image.info.format, Operations::NONE);
        match out.layout().format() {
            PixelFormat::ColorIndex => out.pack_indices(&image.indices, none),
            PixelFormat::DepthComponent => out
                .pack_depth(&self.download_whole(backend, target, level, (gl::DEPTH_COMPONENT, gl::FLOAT), &[])?, none),
            PixelFormat::DepthStencil => out.pack_depth_stencil(
                &self.download_whole(backend, target, level, (gl::DEPTH_STENCIL, gl::UNSIGNED_INT_24_8), &[])?,
                none,
            ),
            _ if format.fits_bytes() && image.info.border == 0 => {
                let mut colors: Vec<[u8; 4]> = self.download(backend, target, level, (gl::RGBA, gl::UNSIGNED_BYTE))?;
                colors.iter_mut().for_each(|color| *color = format.base().read_back(*color, 0, u8::MAX));
                out.pack_rgba8(&colors, none, PackColor::TEXTURE)
            }
            _ => {
                let mut colors = self.download_whole(backend, target, level, (gl::RGBA, gl::FLOAT), &image.bordered)?;
                colors.iter_mut().for_each(|color| *color = format.base().read_back(*color, 0.0, 1.0));
                out.pack_rgba(&colors, none, PackColor::TEXTURE)
            }
        }
    }

    /// `glGetCompressedTexImage`.
    pub fn read_blocks(&self, backend: &mut Backend, target: ImageTarget, level: u32) -> Result<Vec<u8>> {
        let Image { info, blocks: kept, .. } = self.stored_image(target, level)?;
        let encoding = info.format.s3tc().ok_or(Error::InvalidOperation("the image is not compressed"))?;
        if let Some(kept) = kept {
            return copy_of(kept);
        }
        if !backend.capabilities.has(Features::S3TC) {
            return encoding
                .encode(&self.download(backend, target, level, (gl::RGBA, gl::UNSIGNED_BYTE))?, info.extent);
        }
        let mut blocks = try_filled(0, encoding.byte_len(info.extent)?)?;
        if !blocks.is_empty() {
            backend.read_image(self.at(target, level)?, None, &mut blocks);
        }
        Ok(blocks)
    }
}
