//! Defining and changing a texture's images. The arguments have been validated.

use super::compressed::upload_for;
use super::{Image, ImageInfo, TextureData};
use crate::backend::{Backend, ImageAt, Sampling, Texels};
use crate::pixels::{Operations, Source, Upload, try_filled};
use crate::{BaseFormat, Error, Extent, Filter, GlEnum, ImageTarget, InternalFormat, Result, TextureTarget};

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
        std::array::from_fn(|axis| if axis < self.texture_target().spatial_axes() { border } else { 0 })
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
        ImageInfo { border: self.border, ..ImageInfo::new(self.format, extent) }
    }
}

impl ImageInfo {
    pub fn new(format: InternalFormat, extent: Extent) -> Self {
        Self { extent, border: 0, format, samples: 0, has_fixed_samples: true }
    }

    pub fn with_border(&self, target: ImageTarget) -> Extent {
        Extent::from_sides(|axis| self.extent.sides()[axis] + 2 * target.margins(self.border)[axis])
    }
}

impl TextureTarget {
    /// The size of the mipmap `steps` levels below an image of size `base`.
    pub(crate) fn level_extent(self, base: Extent, steps: u32) -> Extent {
        let steps = |axis: usize| if axis < self.spatial_axes() { steps } else { 0 };
        Extent::from_sides(|axis| base.sides()[axis].checked_shr(steps(axis)).unwrap_or(0).max(1))
    }

    /// How many levels can follow an image of this size.
    pub(crate) fn halvings(self, base: Extent) -> u32 {
        let longest = base.sides().into_iter().take(self.spatial_axes()).fold(1, u32::max);
        if self.has_mipmaps() { longest.ilog2() } else { 0 }
    }
}

/// Copies `part`, of size `extent`, to `offset` in `whole`, of size `size`.
pub(super) fn paste<T: Copy>(whole: &mut [T], size: Extent, offset: [u32; 3], part: &[T], extent: Extent) {
    let [x, y, z] = offset.map(|start| start as usize);
    for (index, row) in part.chunks_exact(extent.width.max(1) as usize).enumerate() {
        let (layer, line) = (z + index / extent.height as usize, y + index % extent.height as usize);
        whole[(layer * size.height as usize + line) * size.width as usize + x..][..row.len()].copy_from_slice(row);
    }
}

pub(super) const NO_IMAGE: Error = Error::InvalidOperation("the texture has no image at this level");

pub(super) fn copy_of(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut copy = Vec::new();
    copy.try_reserve_exact(bytes.len())?;
    copy.extend_from_slice(bytes);
    Ok(copy)
}

impl Image {
    /// With room for what the layer keeps of it.
    pub(super) fn new(info: ImageInfo, target: ImageTarget) -> Result<Self> {
        let length = |needed: bool| if needed { info.with_border(target).pixels() } else { Ok(0) };
        let bordered = try_filled([0.0; 4], length(info.border != 0)?)?;
        let indices = try_filled(0, length(info.format.base() == BaseFormat::ColorIndex)?)?;
        Ok(Self { info, bordered, indices, blocks: None })
    }
}

impl TextureData {
    pub(super) fn at(&self, target: ImageTarget, level: u32) -> Result<ImageAt<'_>> {
        Ok(ImageAt { texture: self.resource.as_ref().ok_or(NO_IMAGE)?, target, level })
    }

    pub(super) fn stored_image(&self, target: ImageTarget, level: u32) -> Result<&Image> {
        self.images.get(level as usize).and_then(|faces| faces[target.face()].as_ref()).ok_or(NO_IMAGE)
    }

    pub(super) fn image_mut(&mut self, target: ImageTarget, level: u32) -> Result<&mut Image> {
        self.images.get_mut(level as usize).and_then(|faces| faces[target.face()].as_mut()).ok_or(NO_IMAGE)
    }

    pub(super) fn record(&mut self, target: ImageTarget, level: u32, image: Image) {
        if self.images.len() <= level as usize {
            self.images.resize_with(level as usize + 1, Default::default);
        }
        self.images[level as usize][target.face()] = Some(image);
        self.added_mipmaps.note_change();
        self.usable = None;
    }

    pub(super) fn create_resource(&mut self, backend: &mut Backend) -> Result {
        if self.resource.is_none() {
            self.resource = Some(backend.create_texture()?.into());
        }
        Ok(())
    }

    /// Makes an image in the driver from `texels`, or with undefined contents.
    pub(super) fn allocate(&mut self, backend: &mut Backend, spec: &ImageSpec, texels: Option<Texels>) -> Result {
        let (info, mut image) = (spec.info(), Image::new(spec.info(), spec.target)?);
        if !matches!(texels, Some(Texels::Blocks(..))) {
            self.allow_plain_texels(backend, spec.format)?;
        }
        self.create_resource(backend)?;
        // With the default filter Mesa makes room for one level, and may lose a 1D array's others when it makes more.
        if self.target == TextureTarget::Texture1DArray && self.applied.is_none() {
            let filters = [Filter::NearestMipmapNearest, Filter::Nearest];
            self.send_sampling(backend, Sampling { filters, levels: [0, 1000], ..Sampling::unfiltered(0) });
        }
        let undefined = Upload::undefined(backend.capabilities.storage(spec.format));
        let compressed = spec.format.compression().is_some_and(|encoding| self.stores_blocks(backend, encoding));
        let storage = if compressed { spec.format.to_gl() } else { backend.capabilities.storage(spec.format) };
        let defined = backend.define_image(
            self.at(spec.target, spec.level)?,
            storage,
            info.extent,
            texels.unwrap_or(Texels::Plain(&undefined)),
        );
        // After a failure the driver's image is in no known state, so nothing may rely on it.
        image.info.extent = if defined.is_ok() { info.extent } else { Extent::default() };
        self.record(spec.target, spec.level, image);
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
                let upload = upload_for(backend, source, operations, spec.format)?;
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
        self.allow_plain_texels(backend, self.stored_image(target, level)?.info.format)?;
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
            let colors = source.unpack_for(operations, info.format)?;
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
                false => upload_for(backend, &inside, operations, info.format)?,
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
}
