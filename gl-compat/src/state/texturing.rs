//! Texture units (tables 6.15 and 6.18) and the parameters of a texture object (table 6.16).

use crate::error::require;
use crate::limits::{ALL_IMAGE_UNITS, TEXTURE_UNITS};
use crate::{
    Combine, CombineOperand, CombineSource, CompareFunc, CompareMode, DepthMode, Error, Filter, Result, Swizzle,
    TexEnv, TexEnvMode, TexGenMode, TexParameter, Texture, TextureTarget, Wrap,
};
use glam::Vec4;

/// One half, colour or alpha, of a combine function.
#[derive(Clone, Copy, Debug, Eq)]
#[repr(C)]
pub struct Combiner {
    pub function: Combine,
    pub sources: [CombineSource; 4],
    pub operands: [CombineOperand; 4],
    pub scale: u8,
    /// Whether a sum is of two products. Set only in a shader's key.
    pub adds_products: bool,
}

/// As two words, because every change of program compares several.
impl PartialEq for Combiner {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        let words = |&Self { function, sources: [a, b, c, d], operands: [e, f, g, h], scale, adds_products }: &Self| {
            let arguments =
                u64::from_ne_bytes([a as u8, b as u8, c as u8, d as u8, e as u8, f as u8, g as u8, h as u8]);
            (arguments, [function as u8, scale, adds_products.into()])
        };
        words(self) == words(other)
    }
}

impl Combiner {
    const fn new(operand: CombineOperand, opposite: CombineOperand) -> Self {
        Self {
            function: Combine::Modulate,
            sources: [CombineSource::Texture, CombineSource::Previous, CombineSource::Constant, CombineSource::Zero],
            operands: [operand, operand, CombineOperand::SrcAlpha, opposite],
            scale: 1,
            adds_products: false,
        }
    }

    pub const RGB: Self = Self::new(CombineOperand::SrcColor, CombineOperand::OneMinusSrcColor);
    pub const ALPHA: Self = Self::new(CombineOperand::SrcAlpha, CombineOperand::OneMinusSrcAlpha);

    pub const fn argument_count(&self) -> usize {
        match self.function {
            _ if self.adds_products => 4,
            Combine::Replace => 1,
            Combine::Interpolate | Combine::ModulateAdd | Combine::ModulateSignedAdd | Combine::ModulateSubtract => 3,
            _ => 2,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Environment {
    pub mode: TexEnvMode,
    pub color: Vec4,
    pub rgb: Combiner,
    pub alpha: Combiner,
    pub lod_bias: f32,
}

impl Default for Environment {
    fn default() -> Self {
        Self {
            mode: TexEnvMode::Modulate,
            color: Vec4::ZERO,
            rgb: Combiner::RGB,
            alpha: Combiner::ALPHA,
            lod_bias: 0.0,
        }
    }
}

impl Environment {
    /// Changes one setting, and says whether it was another before.
    #[inline(always)]
    pub fn set(&mut self, setting: TexEnv) -> Result<bool> {
        use {Combine::*, CombineOperand::*};
        fn change<T: PartialEq + Copy>(field: &mut T, value: T) -> bool {
            std::mem::replace(field, value) != value
        }
        Ok(match setting {
            TexEnv::SourceRgb(4.., _)
            | TexEnv::SourceAlpha(4.., _)
            | TexEnv::OperandRgb(4.., _)
            | TexEnv::OperandAlpha(4.., _) => {
                return Err(Error::InvalidEnum("a combine function has arguments 0 to 3"));
            }
            TexEnv::CombineAlpha(Dot3Rgb | Dot3Rgba | Dot3RgbUnscaled | Dot3RgbaUnscaled) => {
                return Err(Error::InvalidEnum("a dot product is not an alpha function"));
            }
            TexEnv::OperandAlpha(_, SrcColor | OneMinusSrcColor) => {
                return Err(Error::InvalidEnum("an alpha argument cannot take a colour"));
            }
            TexEnv::Mode(mode) => change(&mut self.mode, mode),
            TexEnv::Color(color) => change(&mut self.color, color.into()),
            TexEnv::CombineRgb(function) => change(&mut self.rgb.function, function),
            TexEnv::CombineAlpha(function) => change(&mut self.alpha.function, function),
            TexEnv::SourceRgb(argument, source) => change(&mut self.rgb.sources[argument], source),
            TexEnv::SourceAlpha(argument, source) => change(&mut self.alpha.sources[argument], source),
            TexEnv::OperandRgb(argument, operand) => change(&mut self.rgb.operands[argument], operand),
            TexEnv::OperandAlpha(argument, operand) => change(&mut self.alpha.operands[argument], operand),
            TexEnv::RgbScale(scale) => change(&mut self.rgb.scale, combine_scale(scale)?),
            TexEnv::AlphaScale(scale) => change(&mut self.alpha.scale, combine_scale(scale)?),
            TexEnv::LodBias(bias) => change(&mut self.lod_bias, bias),
            // Kept with the state of points, whose attribute group it is in.
            TexEnv::CoordReplace(_) => false,
        })
    }
}

fn combine_scale(scale: f32) -> Result<u8> {
    require([1.0, 2.0, 4.0].contains(&scale), Error::InvalidValue("a combine scale is 1, 2 or 4"))?;
    Ok(scale as u8)
}

/// How the four coordinates of one unit are generated.
#[derive(Clone, Copy, PartialEq)]
pub struct Generation {
    pub modes: [TexGenMode; 4],
    pub object_planes: [Vec4; 4],
    /// In eye space.
    pub eye_planes: [Vec4; 4],
}

impl Default for Generation {
    fn default() -> Self {
        let planes = [Vec4::X, Vec4::Y, Vec4::ZERO, Vec4::ZERO];
        Self { modes: [TexGenMode::EyeLinear; 4], object_planes: planes, eye_planes: planes }
    }
}

/// Something for each texture image unit. An array so long has no `Default`.
#[derive(Clone, Copy)]
pub struct PerUnit<T>([T; ALL_IMAGE_UNITS]);

impl<T: Copy + Default> Default for PerUnit<T> {
    fn default() -> Self {
        Self([T::default(); ALL_IMAGE_UNITS])
    }
}

impl<T> std::ops::Deref for PerUnit<T> {
    type Target = [T; ALL_IMAGE_UNITS];

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<T> std::ops::DerefMut for PerUnit<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

#[derive(Clone, Copy, Default)]
pub struct Texturing {
    pub active: usize,
    /// The highest unit that has ever been active. Those above it are as they started, so nothing need look at them.
    pub highest_used: usize,
    /// By unit, then by [`TextureTarget`].
    pub bindings: PerUnit<[Texture; TextureTarget::COUNT]>,
    pub environments: PerUnit<Environment>,
    pub generation: [Generation; TEXTURE_UNITS],
}

impl Texturing {
    /// The active unit, for state that only units with coordinates have.
    pub fn active_coord_unit(&self) -> Result<usize> {
        require(self.active < TEXTURE_UNITS, Error::InvalidOperation("the active texture unit has no coordinates"))?;
        Ok(self.active)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct TexParameters {
    pub min_filter: Filter,
    pub mag_filter: Filter,
    pub wrap: [Wrap; 3],
    pub border_color: Vec4,
    pub integer_border_color: [i32; 4],
    pub priority: f32,
    pub min_lod: f32,
    pub max_lod: f32,
    pub lod_bias: f32,
    pub base_level: u32,
    pub max_level: u32,
    pub max_anisotropy: f32,
    pub generate_mipmap: bool,
    pub depth_mode: DepthMode,
    pub compare_mode: CompareMode,
    pub compare_func: CompareFunc,
    pub compare_fail_value: f32,
    pub swizzle: [Swizzle; 4],
}

impl TexParameters {
    pub fn new(target: TextureTarget) -> Self {
        let rectangle = target == TextureTarget::Rectangle;
        Self {
            min_filter: if rectangle { Filter::Linear } else { Filter::NearestMipmapLinear },
            mag_filter: Filter::Linear,
            wrap: [if rectangle { Wrap::ClampToEdge } else { Wrap::Repeat }; 3],
            border_color: Vec4::ZERO,
            integer_border_color: [0; 4],
            priority: 1.0,
            min_lod: -1000.0,
            max_lod: 1000.0,
            lod_bias: 0.0,
            base_level: 0,
            max_level: 1000,
            max_anisotropy: 1.0,
            generate_mipmap: false,
            depth_mode: DepthMode::Luminance,
            compare_mode: CompareMode::None,
            compare_func: CompareFunc::LessEqual,
            compare_fail_value: 0.0,
            swizzle: [Swizzle::Red, Swizzle::Green, Swizzle::Blue, Swizzle::Alpha],
        }
    }

    pub fn settings(&self) -> Vec<TexParameter> {
        use TexParameter::*;
        vec![
            MinFilter(self.min_filter),
            MagFilter(self.mag_filter),
            WrapS(self.wrap[0]),
            WrapT(self.wrap[1]),
            WrapR(self.wrap[2]),
            BorderColor(self.border_color.into()),
            Priority(self.priority),
            MinLod(self.min_lod),
            MaxLod(self.max_lod),
            LodBias(self.lod_bias),
            BaseLevel(self.base_level),
            MaxLevel(self.max_level),
            MaxAnisotropy(self.max_anisotropy),
            GenerateMipmap(self.generate_mipmap),
            DepthMode(self.depth_mode),
            CompareMode(self.compare_mode),
            CompareFunc(self.compare_func),
            CompareFailValue(self.compare_fail_value),
            Swizzle(self.swizzle),
            IntegerBorderColor(self.integer_border_color),
        ]
    }

    /// These parameters of a texture, with those that a sampler object has taken from `sampler`.
    pub fn sampled_by(&self, sampler: &Self) -> Self {
        let Self { base_level, max_level, depth_mode, swizzle, compare_fail_value, .. } = *self;
        Self { base_level, max_level, depth_mode, swizzle, compare_fail_value, ..*sampler }
    }

    /// These parameters, of a texture of kind `target`, with one changed.
    pub fn with(mut self, target: TextureTarget, setting: TexParameter) -> Result<Self> {
        use TexParameter::*;
        let rectangle = target == TextureTarget::Rectangle;
        match setting {
            MagFilter(filter) if filter.uses_mipmaps() => {
                return Err(Error::InvalidEnum("magnification has no mipmaps"));
            }
            MinFilter(filter) if rectangle && filter.uses_mipmaps() => {
                return Err(Error::InvalidEnum("a rectangle texture has no mipmaps"));
            }
            WrapS(wrap) | WrapT(wrap) | WrapR(wrap)
                if rectangle && matches!(wrap, Wrap::Repeat | Wrap::MirroredRepeat) =>
            {
                return Err(Error::InvalidEnum("a rectangle texture cannot repeat"));
            }
            _ if target == TextureTarget::Buffer => {
                return Err(Error::InvalidEnum("a buffer texture has no parameters"));
            }
            _ if target.is_multisampled() && setting.belongs_to_samplers() => {
                return Err(Error::InvalidEnum("a multisample texture is not filtered"));
            }
            BaseLevel(1..) if !target.has_mipmaps() => {
                return Err(Error::InvalidOperation("this kind of texture has only level 0"));
            }
            SwizzleOf(4.., _) => return Err(Error::InvalidEnum("a colour has four channels")),
            MaxAnisotropy(samples) if samples < 1.0 || samples.is_nan() => {
                return Err(Error::InvalidValue("anisotropy is at least 1"));
            }
            MinFilter(filter) => self.min_filter = filter,
            MagFilter(filter) => self.mag_filter = filter,
            WrapS(wrap) => self.wrap[0] = wrap,
            WrapT(wrap) => self.wrap[1] = wrap,
            WrapR(wrap) => self.wrap[2] = wrap,
            // `ARB_texture_float` lifts the clamp; it is applied when a fixed-point texture is sampled.
            BorderColor(color) => self.border_color = color.into(),
            Priority(priority) => self.priority = priority.clamp(0.0, 1.0),
            MinLod(lod) => self.min_lod = lod,
            MaxLod(lod) => self.max_lod = lod,
            LodBias(bias) => self.lod_bias = bias,
            BaseLevel(level) => self.base_level = level.min(i32::MAX as u32),
            MaxLevel(level) => self.max_level = level.min(i32::MAX as u32),
            MaxAnisotropy(samples) => self.max_anisotropy = samples,
            GenerateMipmap(on) => self.generate_mipmap = on,
            DepthMode(mode) => self.depth_mode = mode,
            CompareMode(mode) => self.compare_mode = mode,
            CompareFunc(func) => self.compare_func = func,
            CompareFailValue(value) => self.compare_fail_value = value.clamp(0.0, 1.0),
            Swizzle(sources) => self.swizzle = sources,
            SwizzleOf(channel, source) => self.swizzle[channel] = source,
            IntegerBorderColor(color) => self.integer_border_color = color,
        }
        Ok(self)
    }
}

impl TexParameter {
    /// Whether sampler objects have it too.
    pub(crate) fn belongs_to_samplers(self) -> bool {
        use TexParameter::*;
        let is_of_levels = matches!(self, BaseLevel(_) | MaxLevel(_) | GenerateMipmap(_) | Priority(_));
        !(is_of_levels || matches!(self, DepthMode(_) | CompareFailValue(_) | Swizzle(_) | SwizzleOf(..)))
    }
}
