//! Texture objects: their images, their completeness, and what makes the driver sample them as OpenGL 2.1 would.

mod bound;
mod buffer;
mod compressed;
mod copies;
mod enhanced;
mod fillers;
mod foreign;
mod images;
mod mipmaps;
mod readback;
mod sampling;
mod storage;

pub use bound::BoundTextures;
pub use buffer::BufferView;
pub use enhanced::TextureUse;
pub use images::{ImageSpec, Palette};
pub use readback::pack_integers;
pub use sampling::Sampled;

use crate::backend::{Backend, Resource, Sampling};
use crate::state::texturing::TexParameters;
use crate::{BaseFormat, Extent, Filter, ImageTarget, InternalFormat, Result, TextureTarget};
use parking_lot::Mutex;
use rustc_hash::FxHashMap;
use sampling::Plan;
use std::sync::Arc;

pub struct TextureObject {
    pub name: u32,
    pub target: TextureTarget,
    pub data: Mutex<TextureData>,
}

/// Parameters that stand in for those of any texture on the units that it is bound to.
pub struct SamplerObject {
    pub name: u32,
    pub parameters: Mutex<TexParameters>,
}

impl TextureObject {
    /// `resource` is the driver's texture of that name, if there is one.
    pub fn new(name: u32, target: TextureTarget, resource: Option<Arc<Resource>>) -> Arc<Self> {
        let data = TextureData {
            target,
            parameters: TexParameters::new(target),
            asked_levels: [0, 1000],
            immutable_levels: None,
            buffer: None,
            images: Vec::new(),
            palette: None,
            expanded_with: None,
            resource,
            applied: None,
            usable: None,
            told: Vec::new(),
            is_decoded: false,
            snapshot: None,
            added_mipmaps: Default::default(),
            fillers: FxHashMap::default(),
        };
        Arc::new(Self { name, target, data: Mutex::new(data) })
    }
}

/// What queries say of an image.
#[derive(Clone, Copy, PartialEq)]
pub struct ImageInfo {
    /// Without the border.
    pub extent: Extent,
    pub border: u32,
    pub format: InternalFormat,
    /// 0 unless it is multisampled.
    pub samples: u32,
    pub has_fixed_samples: bool,
}

pub struct Image {
    pub info: ImageInfo,
    /// For an image with a border, all of it. The driver has the inside alone, so this is only ever read back.
    bordered: Vec<[f32; 4]>,
    /// For a paletted image. The driver has their colours.
    indices: Vec<u32>,
    /// For a driver that cannot give blocks back: those that the program gave, while they are up to date.
    blocks: Option<Vec<u8>>,
}

pub struct TextureData {
    target: TextureTarget,
    /// With the base and the last level inside an immutable texture's levels.
    parameters: TexParameters,
    /// Those two as queries give them, which storage that comes later does not change.
    asked_levels: [u32; 2],
    pub immutable_levels: Option<u32>,
    pub buffer: Option<Box<BufferView>>,
    /// By level, then by face.
    images: Vec<[Option<Image>; 6]>,
    pub palette: Option<Arc<Palette>>,
    /// The palette whose colours the driver has.
    expanded_with: Option<Arc<Palette>>,
    resource: Option<Arc<Resource>>,
    applied: Option<Sampling>,
    /// The contexts whose driver has been told of that and of the palette. Both are sent at a draw, which the program has
    /// no reason to synchronise, so each context sends them for itself.
    told: Vec<u64>,
    /// How to sample the texture, or why it cannot be; forgotten at each change.
    usable: Option<Result<Sampled, Incomplete>>,
    /// Whether compressed images are decoded even though the driver has the extension.
    is_decoded: bool,
    snapshot: Option<copies::Snapshot>,
    added_mipmaps: enhanced::AddedMipmaps,
    /// By face and level. One counts only while there is no image in its place, which is until there first is.
    fillers: FxHashMap<(ImageTarget, u32), ImageInfo>,
}

/// Why a texture cannot be sampled (section 3.8.10).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Incomplete {
    NoBaseImage,
    LevelsReversed,
    MissingFace(ImageTarget),
    UnlikeFaces,
    /// The filter needs mipmaps, and there are none.
    NoMipmaps,
    MissingLevel(u32),
    WrongSize {
        level: u32,
        expected: Extent,
        found: Extent,
    },
    WrongFormat(u32),
    FilteredIntegers,
}

impl TextureData {
    pub fn parameters(&self) -> TexParameters {
        TexParameters { base_level: self.asked_levels[0], max_level: self.asked_levels[1], ..self.parameters }
    }

    /// Whether that changed anything.
    pub fn set_parameters(&mut self, parameters: TexParameters) -> bool {
        let differs = self.parameters() != parameters;
        if differs {
            let asked = [parameters.base_level, parameters.max_level];
            let are_levels_new = std::mem::replace(&mut self.asked_levels, asked) != asked;
            self.parameters = parameters;
            self.confine_levels();
            if are_levels_new {
                self.added_mipmaps.note_change();
                self.asked_levels = [self.parameters.base_level, self.parameters.max_level];
            }
        }
        differs
    }

    fn confine_levels(&mut self) {
        if let Some(levels) = self.immutable_levels {
            self.parameters.base_level = self.asked_levels[0].min(levels - 1);
            self.parameters.max_level = self.asked_levels[1].clamp(self.parameters.base_level, levels - 1);
        }
        self.usable = None;
    }

    pub fn image(&self, target: ImageTarget, level: u32) -> Option<ImageInfo> {
        Some(self.images.get(level as usize)?[target.face()].as_ref()?.info)
    }

    pub fn resource(&self) -> Option<&Arc<Resource>> {
        self.resource.as_ref()
    }

    /// The base image, once every face has one and they are alike.
    pub fn base_image(&self) -> Result<ImageInfo, Incomplete> {
        let (faces, level) = (self.target.faces(), self.parameters.base_level);
        let found = |face: ImageTarget| self.image(face, level).filter(|image| !image.extent.is_empty());
        let base = faces.iter().find_map(|&face| found(face)).ok_or(Incomplete::NoBaseImage)?;
        for &face in faces {
            if found(face).ok_or(Incomplete::MissingFace(face))? != base {
                return Err(Incomplete::UnlikeFaces);
            }
        }
        Ok(base)
    }

    /// The levels after the base one in a full set of mipmaps.
    fn mipmap_levels(&self, base: ImageInfo) -> std::ops::RangeInclusive<u32> {
        let first = self.parameters.base_level;
        first + 1..=(first + self.target.halvings(base.extent)).min(self.parameters.max_level)
    }

    /// With the filters of `sampler`.
    fn check_complete(&self, sampler: &TexParameters) -> Result<ImageInfo, Incomplete> {
        let base = self.base_image()?;
        if self.target.is_multisampled() {
            return Ok(base);
        }
        let filters = (sampler.min_filter, sampler.mag_filter);
        if !matches!(filters, (Filter::Nearest | Filter::NearestMipmapNearest, Filter::Nearest))
            && base.format.is_integer()
        {
            return Err(Incomplete::FilteredIntegers);
        }
        if !sampler.min_filter.uses_mipmaps() {
            return Ok(base);
        }
        let base_level = self.parameters.base_level;
        if self.parameters.max_level < base_level {
            return Err(Incomplete::LevelsReversed);
        }
        for level in self.mipmap_levels(base) {
            let expected = self.target.level_extent(base.extent, level - base_level);
            for &face in self.target.faces() {
                match self.image(face, level) {
                    None if self.images.len() as u32 == base_level + 1 => return Err(Incomplete::NoMipmaps),
                    None => return Err(Incomplete::MissingLevel(level)),
                    Some(ImageInfo { extent: found, .. }) if found != expected => {
                        return Err(Incomplete::WrongSize { level, expected, found });
                    }
                    Some(image) if (image.format, image.border) != (base.format, base.border) => {
                        return Err(Incomplete::WrongFormat(level));
                    }
                    Some(_) => {}
                }
            }
        }
        Ok(base)
    }

    /// Brings the driver's texture up to date for drawing. `shared_palette` stands in for the texture's own.
    #[inline]
    pub fn prepare(
        &mut self,
        backend: &mut Backend,
        shared_palette: Option<&Option<Arc<Palette>>>,
    ) -> Result<Sampled, Incomplete> {
        let palette = shared_palette.unwrap_or(&self.palette);
        if palette.as_ref().map(Arc::as_ptr) != self.expanded_with.as_ref().map(Arc::as_ptr) {
            self.expanded_with = palette.clone();
            self.expand_indices(backend);
            self.told_only(backend);
        }
        if !self.told.contains(&backend.serial) {
            self.tell_again(backend);
        }
        match self.usable {
            Some(usable) => usable,
            None => {
                let usable = self.check_complete(&self.parameters).map(|base| self.apply_sampling(backend, base));
                *self.usable.insert(usable)
            }
        }
    }

    /// What the driver samples by, after [`Self::prepare`].
    pub fn sampling(&self) -> Option<Sampling> {
        self.applied
    }

    /// How a [prepared](Self::prepare) texture is sampled through a sampler object, and what the driver's sampler must be.
    pub fn prepare_for_sampler(
        &mut self,
        backend: &mut Backend,
        sampler: &TexParameters,
    ) -> Result<(Sampling, Sampled), Incomplete> {
        let plan @ (Sampling { levels, swizzle, .. }, _) =
            self.plan(backend, &self.parameters.sampled_by(sampler), self.check_complete(sampler)?);
        // These two stay with the texture.
        if self.applied.is_none_or(|own| (own.levels, own.swizzle) != (levels, swizzle)) {
            let own = self.applied.unwrap_or(Sampling::unfiltered(0));
            self.send_sampling(backend, Sampling { levels, swizzle, ..own });
            self.usable = None;
        }
        Ok(plan)
    }

    fn plan(&self, backend: &mut Backend, parameters: &TexParameters, image: ImageInfo) -> (Sampling, Sampled) {
        let plan = Plan {
            driver: &backend.capabilities,
            target: self.target,
            parameters,
            image,
            palette_base: self.expanded_with.as_ref().map_or(BaseFormat::Rgba, |palette| palette.format.base()),
            mipmaps: self.mipmap_levels(image).count() as u32,
        };
        let (sampling, sampled) = plan.split();
        plan.approximations(sampled.lookup.companion).for_each(|sentence| backend.note_approximation(sentence));
        (sampling, sampled)
    }

    fn apply_sampling(&mut self, backend: &mut Backend, image: ImageInfo) -> Sampled {
        let (sampling, sampled) = self.plan(backend, &self.parameters, image);
        self.send_sampling(backend, sampling);
        sampled
    }

    fn send_sampling(&mut self, backend: &mut Backend, sampling: Sampling) {
        if let Some(resource) = self.resource.as_ref().filter(|_| self.applied != Some(sampling)) {
            backend.set_sampling(self.target, resource, self.applied.as_ref(), &sampling);
            self.applied = Some(sampling);
            self.told_only(backend);
        }
    }

    fn told_only(&mut self, backend: &Backend) {
        self.told.clear();
        self.told.push(backend.serial);
    }

    #[cold]
    fn tell_again(&mut self, backend: &mut Backend) {
        if let (Some(resource), Some(applied)) = (&self.resource, &self.applied) {
            backend.set_sampling(self.target, resource, None, applied);
        }
        if self.expanded_with.is_some() {
            self.expand_indices(backend);
        }
        // Those that have gone must not pile up.
        self.told.truncate(7);
        self.told.insert(0, backend.serial);
    }
}
