//! Shares a texture's parameters out between the driver's sampler and the shader.

use super::ImageInfo;
use crate::backend::{Border, Capabilities, Features, Sampling};
use crate::pixels::{ComponentType, Upload};
use crate::shaders::fixed::Lookup;
use crate::shaders::sampling::{Companion, Edge, Emulation};
use crate::state::texturing::TexParameters;
use crate::{
    BaseFormat, CompareFunc, CompareMode, DepthMode, Filter, GlEnum, Swizzle, TextureTarget, Wrap, consts as gl,
};
use glam::Vec4;

/// What a shader needs of a complete texture.
#[derive(Clone, Copy, PartialEq)]
pub struct Sampled {
    pub lookup: Lookup,
    /// Whether a bias is for the shader to add, and not for the driver.
    pub shader_biases: bool,
    /// The last two columns of its companion, with zeros for what no fallback reads.
    pub numbers: [Vec4; 2],
}

impl Sampled {
    /// Adds a unit's bias to the texture's own, where the shader biases.
    pub fn add_bias(&mut self, bias: f32, limit: f32) {
        let sum = if self.lookup.target == TextureTarget::Rectangle { 0.0 } else { self.numbers[1].x + bias };
        self.numbers[1].x = sum.max(-limit).min(limit);
        self.lookup.companion.emulation.set(Emulation::BIAS, sum != 0.0);
    }

    pub fn companion(&self) -> [Vec4; 4] {
        let ([first, second], [third, fourth]) = (self.lookup.companion.columns(), self.numbers);
        [first, second, third, fourth]
    }
}

/// A texture that is to be sampled, on one driver.
pub(super) struct Plan<'a> {
    pub driver: &'a Capabilities,
    pub target: TextureTarget,
    pub parameters: &'a TexParameters,
    pub image: ImageInfo,
    /// That of the palette, for a paletted texture.
    pub palette_base: BaseFormat,
    /// How many mipmap levels follow the base one.
    pub mipmaps: u32,
}

impl Plan<'_> {
    fn compares(&self) -> bool {
        self.image.format.base().has_depth() && self.parameters.compare_mode == CompareMode::RToTexture
    }

    fn mixes_texels(&self) -> [bool; 2] {
        [self.parameters.min_filter, self.parameters.mag_filter].map(Filter::mixes_texels)
    }

    fn driver_can_filter(&self) -> bool {
        let is_nearest = self.mixes_texels() == [false; 2] && self.parameters.min_filter != Filter::NearestMipmapLinear;
        is_nearest || self.compares() || self.driver.can_filter(self.driver.storage(self.image.format))
    }

    /// What this driver cannot give exactly when the texture is sampled with `companion`.
    pub fn approximations(&self, companion: Companion) -> impl Iterator<Item = &'static str> + use<> {
        let (is_cube, mixes) = (self.target == TextureTarget::CubeMap, self.mixes_texels() != [false; 2]);
        let lacks = |feature: Features| !self.driver.has(feature);
        let has_own_border = companion.emulation.contains(Emulation::BORDER) && lacks(Features::BORDER_CLAMP);
        let cases = [
            (
                is_cube && !self.driver_can_filter(),
                "this driver cannot filter cube maps of 32-bit floats or of depths, so each gives its nearest texel.",
            ),
            (
                is_cube && mixes && lacks(Features::CUBE_SEAMS),
                "this driver filters across the edges of a cube map's faces, whatever the wrap modes.",
            ),
            (
                has_own_border && self.mipmaps > 0 && self.parameters.min_filter == Filter::LinearMipmapLinear,
                "this driver has no border colours, so between two mipmap levels a texture's edge is only nearly right. \
                 GL_CLAMP_TO_EDGE is exact, and faster.",
            ),
            (
                self.driver.bits(self.image.format) != self.image.format.bits(),
                "this driver has no textures of 16-bit integers or 32-bit depths, so one is stored in fewer bits.",
            ),
        ];
        cases.into_iter().filter_map(|(holds, sentence)| holds.then_some(sentence))
    }

    /// The format that the texture samples as, and the swizzle that makes it so and then is the program's own.
    fn channels(&self) -> (BaseFormat, [u32; 4]) {
        let as_format = |base: BaseFormat| (base, base.swizzle());
        let (base, stored) = match (self.image.format.base(), self.parameters.depth_mode) {
            (BaseFormat::ColorIndex, _) => as_format(self.palette_base),
            (base, _) if !base.has_depth() => as_format(base),
            (_, DepthMode::Luminance) => as_format(BaseFormat::Luminance),
            (_, DepthMode::Intensity) => as_format(BaseFormat::Intensity),
            (_, DepthMode::Red) => as_format(BaseFormat::Red),
            (_, DepthMode::Alpha) => (BaseFormat::Alpha, [gl::ZERO, gl::ZERO, gl::ZERO, gl::RED]),
        };
        let swizzle = self.parameters.swizzle.map(|source| match source {
            Swizzle::Zero | Swizzle::One => source.to_gl(),
            channel => stored[channel as usize],
        });
        let base = match base {
            BaseFormat::Red | BaseFormat::Rg | BaseFormat::Rgb | BaseFormat::Luminance if swizzle[3] != gl::ONE => {
                BaseFormat::Red
            }
            BaseFormat::Red | BaseFormat::Rg => BaseFormat::Rgb,
            other => other,
        };
        (base, swizzle)
    }

    /// Whether the driver gives those channels with no swizzle.
    fn is_stored_so(&self, swizzle: [u32; 4]) -> bool {
        let stored = match Upload::layout_of(self.driver.storage(self.image.format)).0 {
            gl::RED | gl::RED_INTEGER | gl::DEPTH_COMPONENT | gl::DEPTH_STENCIL => BaseFormat::Red,
            gl::RG | gl::RG_INTEGER => BaseFormat::Rg,
            gl::RGB | gl::RGB_INTEGER => BaseFormat::Rgb,
            _ => BaseFormat::Rgba,
        };
        swizzle == stored.swizzle() || swizzle == BaseFormat::Rgba.swizzle()
    }

    /// The driver's wrap mode along an axis, and what the shader adds to it.
    fn wrap(&self, axis: usize) -> (Wrap, Edge) {
        let (has_border, [min, mag]) = (self.driver.has(Features::BORDER_CLAMP), self.mixes_texels());
        let is_cube = self.target == TextureTarget::CubeMap;
        match self.parameters.wrap[axis] {
            _ if axis >= self.target.spatial_axes() => (Wrap::ClampToEdge, Edge::LeftToDriver),
            // Only a filter that mixes texels can tell GL_CLAMP from GL_CLAMP_TO_EDGE.
            Wrap::Clamp if !min && !mag => (Wrap::ClampToEdge, Edge::LeftToDriver),
            Wrap::Clamp | Wrap::ClampToBorder if is_cube => {
                (if has_border { Wrap::ClampToBorder } else { Wrap::ClampToEdge }, Edge::LeftToDriver)
            }
            // At the far edge a nearest filter would find the driver's border, or not, by its rounding.
            Wrap::Clamp if has_border && min && mag => (Wrap::ClampToBorder, Edge::Clamped),
            Wrap::Clamp => (Wrap::ClampToEdge, Edge::ClampedToOwnBorder),
            Wrap::ClampToBorder if !has_border => (Wrap::ClampToEdge, Edge::OwnBorder),
            wrap => (wrap, Edge::LeftToDriver),
        }
    }

    fn companion(&self, swizzle: [u32; 4]) -> Companion {
        let TexParameters { min_filter, mag_filter, .. } = *self.parameters;
        let mut companion = Companion::default();
        companion.edges = [0, 1, 2].map(|axis| self.wrap(axis).1);
        let clamps = companion.edges.contains(&Edge::Clamped);
        let has_own_border =
            companion.edges.iter().any(|edge| matches!(edge, Edge::ClampedToOwnBorder | Edge::OwnBorder));
        let swizzles = !(self.driver.has(Features::SWIZZLE) || self.is_stored_so(swizzle) || self.compares());
        let is_flat = self.driver.texture_target(self.target) != self.target;
        let needs = [
            (Emulation::CLAMP, clamps),
            (Emulation::GRADIENTS, clamps && min_filter != mag_filter),
            (Emulation::BORDER, has_own_border),
            (Emulation::SWIZZLE, swizzles),
            (Emulation::FILTER, !self.driver_can_filter() && self.target != TextureTarget::CubeMap),
            (Emulation::FLAT_1D, is_flat && self.target == TextureTarget::Texture1D),
            (Emulation::FLAT_RECTANGLE, is_flat && self.target == TextureTarget::Rectangle),
        ];
        companion.emulation = needs.into_iter().filter(|need| need.1).map(|need| need.0).collect();
        if swizzles || self.compares() {
            companion.set_swizzle(swizzle);
        }
        if companion.emulation.intersects(Emulation::OWN_LEVEL) {
            companion.set_filters(min_filter, mag_filter);
        }
        companion
    }

    fn border_color(&self) -> Vec4 {
        self.image.format.component_type().clamp(self.parameters.border_color.into()).into()
    }

    /// The border as the shader mixes it in.
    fn own_border(&self, swizzle: [u32; 4]) -> Vec4 {
        use CompareFunc::*;
        let (color, func) = (self.border_color(), self.parameters.compare_func);
        if self.compares() {
            let passing =
                [[Less, LessEqual, NotEqual], [Equal, LessEqual, GreaterEqual], [Greater, GreaterEqual, NotEqual]];
            let [less, equal, greater] = passing.map(|funcs| f32::from(func == Always || funcs.contains(&func)));
            return Vec4::new(color.x, less, equal, greater);
        }
        Vec4::from_array(swizzle.map(|source| match source {
            gl::ZERO => 0.0,
            gl::ONE => 1.0,
            channel => color[(channel - gl::RED) as usize],
        }))
    }

    pub fn split(&self) -> (Sampling, Sampled) {
        let (parameters, (base, swizzle)) = (self.parameters, self.channels());
        let companion = self.companion(swizzle);
        let has_own_level = companion.emulation.intersects(Emulation::OWN_LEVEL);
        let shader_biases = has_own_level || !self.driver.has(Features::LOD_BIAS);
        let mut sampling = Sampling {
            filters: [parameters.min_filter, parameters.mag_filter],
            wrap: [0, 1, 2].map(|axis| self.wrap(axis).0),
            border: match self.image.format.component_type() {
                ComponentType::Signed => Border::Signed(parameters.integer_border_color),
                ComponentType::Unsigned => Border::Unsigned(parameters.integer_border_color),
                _ => Border::Color(self.border_color().to_array()),
            },
            lod: [parameters.min_lod, parameters.max_lod, if shader_biases { 0.0 } else { parameters.lod_bias }],
            anisotropy: parameters.max_anisotropy,
            compare: self.compares().then_some(parameters.compare_func),
            // Without mipmaps the last level does not matter here, but it does to the driver.
            levels: [
                parameters.base_level,
                parameters.max_level.clamp(parameters.base_level, parameters.base_level + 1000),
            ],
            // The result of a comparison is a float, which the shader spreads out.
            swizzle: if self.compares() || self.target.is_multisampled() && self.is_stored_so(swizzle) {
                BaseFormat::Rgba.swizzle()
            } else {
                swizzle
            },
        };
        if !self.driver_can_filter() {
            let min = if parameters.min_filter.uses_mipmaps() { Filter::NearestMipmapNearest } else { Filter::Nearest };
            (sampling.filters, sampling.anisotropy) = ([min, Filter::Nearest], 1.0);
        }
        if companion.emulation.contains(Emulation::FILTER) {
            sampling.lod = [-1000.0, 1000.0, 0.0];
        }

        let mut numbers = [Vec4::ZERO; 2];
        if companion.emulation.contains(Emulation::BORDER) {
            numbers[0] = self.own_border(swizzle);
        }
        if has_own_level {
            // Above zero even with one level, where it still tells minifying from magnifying.
            let greatest = parameters.max_lod.min((self.mipmaps as f32).max(1.0 / 1024.0));
            (numbers[1].y, numbers[1].z) = (parameters.min_lod.min(greatest), greatest);
        }
        numbers[1].x = if shader_biases { parameters.lod_bias } else { 0.0 };
        numbers[1].w = if self.compares() { parameters.compare_fail_value } else { 0.0 };
        let lookup = Lookup { target: self.target, base, shadow: self.compares(), companion };
        (sampling, Sampled { lookup, shader_biases, numbers })
    }
}
