//! The key of the fixed fragment stage, and the text that it gives.

use super::{defines, without_spare_helpers};
use crate::limits::TEXTURE_UNITS;
use crate::shaders::blocks::Block;
use crate::shaders::sampling::{self, Companion, Emulation, Level, SamplerTarget, SamplerType};
use crate::shaders::stage::{FragmentStage, Varyings, set_bits};
use crate::shaders::translate::StageKind;
use crate::state::State;
use crate::state::texturing::{Combiner, Environment};
use crate::{
    BaseFormat, Cap, ColorControl, Combine, CombineOperand, CombineSource, FogMode, TexEnvMode, TextureTarget,
};

/// What a shader must know to sample a complete texture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Lookup {
    pub target: TextureTarget,
    /// For a depth texture, the format that its depth mode gives. `Red` stands for any with colours and no alpha, whose
    /// swizzle does not make alpha 1.
    pub base: BaseFormat,
    /// Whether depths are compared.
    pub shadow: bool,
    pub companion: Companion,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct UnitKey {
    /// With the base format folded into the combiners.
    lookup: Lookup,
    rgb: Combiner,
    alpha: Combiner,
}

#[derive(Clone, Copy, Debug, Default, Eq)]
pub struct FragmentKey {
    units: [Option<UnitKey>; TEXTURE_UNITS],
    /// A bit for each of those that counts. The others hold whatever they last did.
    enabled: u8,
    color_sum: bool,
    fog: Option<FogMode>,
}

/// Skips the units that are off.
impl PartialEq for FragmentKey {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        let Self { units, enabled, color_sum, fog } = self;
        (*enabled, *color_sum, *fog) == (other.enabled, other.color_sum, other.fog)
            && set_bits((*enabled).into()).all(|unit| units[unit] == other.units[unit])
    }
}

/// Only of what usually tells keys apart, because each change of program pays for it.
impl std::hash::Hash for FragmentKey {
    fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
        hasher.write_u16(u16::from_ne_bytes([self.enabled, self.fog.is_some().into()]));
        for UnitKey { lookup, rgb, alpha } in set_bits(self.enabled.into()).filter_map(|unit| self.units[unit].as_ref())
        {
            let parts =
                [lookup.target as u8, lookup.companion.emulation.bits(), rgb.function as u8, alpha.function as u8];
            hasher.write_u32(u32::from_ne_bytes(parts));
        }
    }
}

const fn combiner(function: Combine, [a, b, c]: [CombineSource; 3], last: CombineOperand) -> Combiner {
    let operands = [CombineOperand::SrcColor, CombineOperand::SrcColor, last, last];
    Combiner { function, sources: [a, b, c, c], operands, ..Combiner::RGB }
}

/// Tables 3.22 and 3.23: the environment as a colour and an alpha function.
fn combiners(environment: &Environment, base: BaseFormat) -> [Combiner; 2] {
    use {Combine::*, CombineOperand::*, CombineSource::*};
    const KEEP: Combiner = combiner(Replace, [Previous; 3], SrcColor);
    const TAKE: Combiner = combiner(Replace, [Texture; 3], SrcColor);
    const PRODUCT: Combiner = combiner(Modulate, [Previous, Texture, Texture], SrcColor);
    const SUM: Combiner = combiner(Add, [Previous, Texture, Texture], SrcColor);
    const TINT: Combiner = combiner(Interpolate, [Constant, Previous, Texture], SrcColor);
    const OVER: Combiner = combiner(Interpolate, [Texture, Previous, Texture], SrcAlpha);

    let intensity = base == BaseFormat::Intensity;
    let [rgb, alpha] = match environment.mode {
        TexEnvMode::Combine => return [environment.rgb, environment.alpha],
        TexEnvMode::Combine4 => {
            let with_products =
                |own: Combiner| Combiner { adds_products: matches!(own.function, Add | AddSigned), ..own };
            return [environment.rgb, environment.alpha].map(with_products);
        }
        TexEnvMode::Decal if matches!(base, BaseFormat::Rgb | BaseFormat::Rgba) => return [OVER, KEEP],
        TexEnvMode::Decal if base == BaseFormat::Red => return [TAKE, KEEP],
        TexEnvMode::Decal => return [KEEP, KEEP],
        TexEnvMode::Replace => [TAKE, TAKE],
        TexEnvMode::Modulate => [PRODUCT, PRODUCT],
        TexEnvMode::Blend => [TINT, if intensity { TINT } else { PRODUCT }],
        TexEnvMode::Add => [SUM, if intensity { SUM } else { PRODUCT }],
    };
    // A missing alpha samples as 1, which a product ignores, so RGB and RGBA textures mostly share a shader.
    let lacks_alpha =
        base == BaseFormat::Red || matches!(base, BaseFormat::Rgb | BaseFormat::Luminance) && alpha != PRODUCT;
    [if base == BaseFormat::Alpha { KEEP } else { rgb }, if lacks_alpha { KEEP } else { alpha }]
}

impl FragmentKey {
    /// Makes this the key of `state`. `lookup` gives the enabled and complete texture of each unit in `enabled`.
    #[inline]
    pub fn update(
        &mut self,
        state: &State,
        enabled: u8,
        lookup: impl Fn(usize) -> Option<Lookup>,
        fixed_lighting: bool,
    ) {
        let separate_specular = state.lighting.color_control == ColorControl::SeparateSpecularColor;
        self.enabled = enabled;
        self.color_sum = if fixed_lighting { separate_specular } else { state.enables.has(Cap::ColorSum) };
        self.fog = state.enables.has(Cap::Fog).then_some(state.fog.mode);
        for unit in set_bits(enabled.into()) {
            self.units[unit] = lookup(unit).map(|lookup| {
                let [rgb, alpha] = combiners(&state.texturing.environments[unit], lookup.base);
                UnitKey { lookup: Lookup { base: BaseFormat::Rgba, ..lookup }, rgb, alpha }
            });
        }
    }

    fn unit(&self, unit: usize) -> Option<&UnitKey> {
        self.units[unit].as_ref().filter(|_| self.enabled >> unit & 1 != 0)
    }

    pub fn varyings(&self) -> Varyings {
        Varyings {
            color: true,
            secondary_color: self.color_sum,
            fog_coord: self.fog.is_some(),
            tex_coords: self.enabled,
        }
    }

    /// The stage, the names of its samplers with their units, and a bit for each block that it reads. With
    /// `is_anisotropic`, it can filter 2D textures so by itself.
    pub fn stage(&self, is_anisotropic: bool) -> (FragmentStage, Vec<(String, usize)>, u8) {
        let mut source = defines(&[("COLOR_SUM", self.color_sum)]);
        if let Some(mode) = self.fog {
            source += &format!("#define FOG {mode:?}\n");
        }
        let (mut samplers, mut sampling, mut applying) = (Vec::new(), String::new(), String::new());
        let (mut lookups, mut filters) = (Vec::new(), String::new());
        for (unit, key) in (0..TEXTURE_UNITS).filter_map(|unit| Some((unit, self.unit(unit)?))) {
            let (name, function) = (format!("glc_ff_texture{unit}"), format!("glc_ff_sample{unit}"));
            let (form, emulation) = (key.lookup.form(), key.lookup.companion.emulation);
            source += &format!("uniform {} {name};\n", form.sampler.in_driver(emulation).glsl_name());
            let image = name.clone() + &key.lookup.argument(unit);
            if is_anisotropic && key.lookup.target == TextureTarget::Texture2D && !key.lookup.shadow {
                filters += &include_str!("anisotropy.glsl").replace("UNIT", &unit.to_string()).replace("IMAGE", &image);
                sampling += &format!("vec4 texel{unit} = glc_ff_anisotropic{unit}(glc_TexCoord[{unit}]);");
                let tap = sampling::Lookup { level: Level::Gradients, ..form };
                lookups.push((format!("glc_ff_tap{unit}"), tap, emulation));
            } else {
                sampling += &format!("vec4 texel{unit} = {function}({image}, glc_TexCoord[{unit}]);");
            }
            lookups.push((function, form, emulation));
            applying += &self.environment(unit, key).unwrap_or_default();
            samplers.push((name, unit));
        }
        source += &sampling::definitions(StageKind::Fragment, lookups);
        source += &filters;
        source += &format!("#define SAMPLE_EACH_TEXTURE {sampling}\n#define APPLY_EACH_ENVIRONMENT {applying}\n");
        let reads_block = self.fog.is_some() || source.contains("glc_ff_units");
        source += &without_spare_helpers(include_str!("fragment.glsl"), &source);
        let stage = FragmentStage { source, varyings: self.varyings(), ..FragmentStage::default() };
        (stage, samplers, if reads_block { Block::Fragment.bit() } else { 0 })
    }

    /// The statement for one unit; none when it names a unit that is off, as `ARB_texture_env_crossbar` has it.
    fn environment(&self, unit: usize, key: &UnitKey) -> Option<String> {
        let call = |combiner: &Combiner| {
            let argument = |index: usize| {
                let source = match (combiner.sources[index], combiner.sources[index].texture_unit(unit)) {
                    (_, Some(other)) => self.unit(other).map(|_| format!("texel{other}"))?,
                    (CombineSource::Constant, _) => format!("glc_ff_units[{unit}].color"),
                    (CombineSource::PrimaryColor, _) => "glc_Color".into(),
                    (CombineSource::Zero, _) => "vec4(0.0)".into(),
                    (CombineSource::One, _) => "vec4(1.0)".into(),
                    _ => "color".into(),
                };
                Some(format!("{:?}({source})", combiner.operands[index]))
            };
            let arguments = (0..combiner.argument_count()).map(argument).collect::<Option<Vec<_>>>()?.join(", ");
            Some(match combiner.function {
                Combine::Dot3RgbUnscaled | Combine::Dot3RgbaUnscaled => format!("Dot3Rgb({arguments})"),
                Combine::Dot3Rgba => format!("(Dot3Rgb({arguments}) * {}.0)", combiner.scale),
                function => format!("({function:?}({arguments}) * {}.0)", combiner.scale),
            })
        };
        let fills_alpha = matches!(key.rgb.function, Combine::Dot3Rgba | Combine::Dot3RgbaUnscaled);
        let (rgb, alpha) = (
            call(&key.rgb)?,
            call(&if fills_alpha { Combiner { scale: key.alpha.scale, ..key.rgb } } else { key.alpha })?,
        );
        let both = if rgb == alpha { rgb } else { format!("vec4({rgb}.rgb, {alpha}.a)") };
        Some(format!("color = glc_ff_clamped({both});"))
    }
}

impl Lookup {
    fn form(&self) -> sampling::Lookup {
        use SamplerTarget::*;
        let target = [D1, D2, Rectangle, D3, Cube][self.target as usize];
        let sampler = SamplerType { target, shadow: self.shadow };
        sampling::Lookup { sampler, projective: target != Cube, coordinates: 4, level: Level::Implicit }
    }

    /// The companion with a comma before it, if the look-up takes one.
    fn argument(&self, unit: usize) -> String {
        let emulation = self.companion.emulation;
        if !self.form().sampler.has_companion(emulation.needs_companions()) {
            return String::new();
        }
        let [first, second] =
            self.companion.columns().map(|column| format!("vec4{:?}", <(f32, f32, f32, f32)>::from(column)));
        match self.shadow || emulation.intersects(Emulation::OWN_LEVEL | Emulation::BIAS) {
            true => format!(", mat4({first}, {second}, glc_ff_units[{unit}].border, glc_ff_units[{unit}].numbers)"),
            false => format!(", mat4({first}, {second}, vec4(0.0), vec4(0.0))"),
        }
    }
}
