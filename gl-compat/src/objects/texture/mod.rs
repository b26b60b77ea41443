//! Texture objects: their images, their completeness, and what makes the driver sample them as OpenGL 2.1 would.

mod bound;
mod images;

pub use bound::BoundTextures;
pub use images::{ImageSpec, Palette, level_extent};

use crate::backend::{Backend, Resource, Sampling};
use crate::shaders::fixed::Lookup;
use crate::state::saturate;
use crate::state::texturing::TexParameters;
use crate::{BaseFormat, CompareMode, DepthMode, Extent, ImageTarget, InternalFormat, Result, TextureTarget, Wrap};
use parking_lot::Mutex;
use std::sync::Arc;

pub struct TextureObject {
    pub name: u32,
    pub target: TextureTarget,
    pub data: Mutex<TextureData>,
}

impl TextureObject {
    pub fn new(name: u32, target: TextureTarget) -> Arc<Self> {
        let data = TextureData {
            target,
            parameters: TexParameters::new(target),
            images: Vec::new(),
            palette: None,
            expanded_with: None,
            resource: None,
            applied: None,
            usable: None,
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
}

pub struct Image {
    pub info: ImageInfo,
    /// For an image with a border, all of it. The driver has the inside alone, so this is only ever read back.
    bordered: Vec<[f32; 4]>,
    /// For a paletted image. The driver has their colours.
    indices: Vec<u32>,
    /// For a driver without S3TC, which has their colours: the blocks that the program gave, while they are up to date.
    blocks: Option<Vec<u8>>,
}

pub struct TextureData {
    target: TextureTarget,
    parameters: TexParameters,
    /// By level, then by face.
    images: Vec<[Option<Image>; 6]>,
    pub palette: Option<Arc<Palette>>,
    /// The palette whose colours the driver has.
    expanded_with: Option<Arc<Palette>>,
    resource: Option<Arc<Resource>>,
    applied: Option<Sampling>,
    /// How to sample the texture, or why it cannot be; forgotten at each change.
    usable: Option<Result<Sampled, Incomplete>>,
}

/// What a shader needs of a complete texture.
#[derive(Clone, Copy, PartialEq)]
pub struct Sampled {
    pub lookup: Lookup,
    pub compare_fail_value: f32,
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
}

impl TextureData {
    pub fn parameters(&self) -> TexParameters {
        self.parameters
    }

    /// Whether that changed anything.
    pub fn set_parameters(&mut self, parameters: TexParameters) -> bool {
        let differs = std::mem::replace(&mut self.parameters, parameters) != parameters;
        if differs {
            self.usable = None;
        }
        differs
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
        let (first, Extent { width, height, depth }) = (self.parameters.base_level, base.extent);
        first + 1..=(first + width.max(height).max(depth).ilog2()).min(self.parameters.max_level)
    }

    fn check_complete(&self) -> Result<ImageInfo, Incomplete> {
        let base = self.base_image()?;
        if !self.parameters.min_filter.uses_mipmaps() {
            return Ok(base);
        }
        let base_level = self.parameters.base_level;
        if self.parameters.max_level < base_level {
            return Err(Incomplete::LevelsReversed);
        }
        for level in self.mipmap_levels(base) {
            let expected = level_extent(base.extent, level - base_level);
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
        }
        match self.usable {
            Some(usable) => usable,
            None => {
                let usable = self.check_complete().map(|base| self.apply_sampling(backend, base.format));
                *self.usable.insert(usable)
            }
        }
    }

    /// Gives the driver the parameters now, even if the texture is incomplete.
    pub fn send_parameters(&mut self, backend: &mut Backend) {
        if let Ok(base) = self.base_image() {
            self.apply_sampling(backend, base.format);
        }
    }

    /// What the driver samples by, after [`Self::prepare`].
    pub fn sampling(&self) -> Option<Sampling> {
        self.applied
    }

    fn apply_sampling(&mut self, backend: &mut Backend, format: InternalFormat) -> Sampled {
        let parameters = &self.parameters;
        let compares = format.base().has_depth() && parameters.compare_mode == CompareMode::RToTexture;
        let base = match (format.base(), parameters.depth_mode) {
            (BaseFormat::ColorIndex, _) => {
                self.expanded_with.as_ref().map_or(BaseFormat::Rgba, |palette| palette.format.base())
            }
            (base, _) if !base.has_depth() => base,
            (_, DepthMode::Luminance) => BaseFormat::Luminance,
            (_, DepthMode::Intensity) => BaseFormat::Intensity,
            (_, DepthMode::Alpha) => BaseFormat::Alpha,
        };
        let swizzle = match base {
            // The result of a comparison is a float, which the shader spreads out.
            _ if compares => BaseFormat::Rgba.swizzle(),
            BaseFormat::Alpha if format.base().has_depth() => {
                [crate::consts::ZERO, crate::consts::ZERO, crate::consts::ZERO, crate::consts::RED]
            }
            _ => base.swizzle(),
        };
        // Only a filter that mixes texels can tell GL_CLAMP from GL_CLAMP_TO_EDGE.
        let mixes = parameters.min_filter.mixes_texels() || parameters.mag_filter.mixes_texels();
        let stand_in = if mixes { Wrap::ClampToBorder } else { Wrap::ClampToEdge };
        let axes = [1, 2, 2, 3, 0][self.target as usize];
        let clamped =
            (0..axes).filter(|&axis| mixes && parameters.wrap[axis] == Wrap::Clamp).map(|axis| 1 << axis).sum();
        let border_color = if format.is_float() { parameters.border_color } else { saturate(parameters.border_color) };
        let sampling = Sampling {
            filters: [parameters.min_filter, parameters.mag_filter],
            wrap: parameters.wrap.map(|wrap| if wrap == Wrap::Clamp { stand_in } else { wrap }),
            border_color: border_color.to_array(),
            lod: [parameters.min_lod, parameters.max_lod, parameters.lod_bias],
            anisotropy: parameters.max_anisotropy,
            compare: compares.then_some(parameters.compare_func),
            // Without mipmaps the last level does not matter here, but it does to the driver.
            levels: [
                parameters.base_level,
                parameters.max_level.clamp(parameters.base_level, parameters.base_level + 1000),
            ],
            swizzle,
        };
        if let Some(resource) = self.resource.as_ref().filter(|_| self.applied != Some(sampling)) {
            backend.set_sampling(self.target, resource, self.applied.as_ref(), &sampling);
            self.applied = Some(sampling);
        }
        let lookup = Lookup {
            target: self.target,
            base,
            shadow: compares.then_some(parameters.depth_mode),
            clamped,
            needs_gradients: clamped != 0 && parameters.min_filter != parameters.mag_filter,
        };
        Sampled { lookup, compare_fail_value: parameters.compare_fail_value }
    }
}
