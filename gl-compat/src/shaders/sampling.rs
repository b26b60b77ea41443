//! Texture look-ups with what core GL dropped: true `GL_CLAMP`, and shadow results that follow `DEPTH_TEXTURE_MODE`.
//!
//! Both are driven by a sampler's *companion*, a `vec4` uniform. `xyz` is 1 for each coordinate to clamp (the texture
//! itself wraps with `CLAMP_TO_BORDER`) and 0 otherwise. `w` is 0 for luminance, 1 for intensity and 2 for alpha. A
//! shadow sampler always has one; the others only in text printed with `emulate_clamp`. Cube maps have none, because a
//! direction cannot be clamped. A shadow look-up reads the red channel, so that texture's swizzle must leave red alone.

use super::translate::StageKind;

/// What a sampler samples.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum SamplerTarget {
    D1,
    D2,
    D3,
    Cube,
    Rectangle,
}

impl SamplerTarget {
    /// How many coordinates address a texel.
    pub const fn dimensions(self) -> u8 {
        match self {
            Self::D1 => 1,
            Self::D2 | Self::Rectangle => 2,
            Self::D3 | Self::Cube => 3,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SamplerType {
    pub target: SamplerTarget,
    pub shadow: bool,
}

impl SamplerType {
    pub const fn has_companion(self, emulate_clamp: bool) -> bool {
        self.shadow || (emulate_clamp && !matches!(self.target, SamplerTarget::Cube))
    }

    pub(super) fn glsl_name(self) -> String {
        let target = match self.target {
            SamplerTarget::D1 => "1D",
            SamplerTarget::D2 => "2D",
            SamplerTarget::D3 => "3D",
            SamplerTarget::Cube => "Cube",
            SamplerTarget::Rectangle => "2DRect",
        };
        format!("sampler{target}{}", if self.shadow { "Shadow" } else { "" })
    }
}

/// How a look-up picks its mipmap level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Implicit,
    Bias,
    Explicit,
    Gradients,
}

/// One form of look-up. Its arguments are the sampler, its companion if it has one, the coordinates, then the level's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Lookup {
    pub sampler: SamplerType,
    /// Whether the last coordinate divides the others.
    pub projective: bool,
    pub coordinates: u8,
    pub level: Level,
}

impl Lookup {
    /// The function to call: core GLSL's own, or the one from [`Self::definition`].
    pub fn function(self, emulate_clamp: bool) -> String {
        let prefix = if self.sampler.has_companion(emulate_clamp) { "glc_" } else { "" };
        format!("{prefix}{}", self.core_function())
    }

    fn core_function(self) -> String {
        let level = match self.level {
            Level::Implicit | Level::Bias => "",
            Level::Explicit => "Lod",
            Level::Gradients => "Grad",
        };
        format!("texture{}{level}", if self.projective { "Proj" } else { "" })
    }

    /// The overload that applies the companion, or nothing if the sampler has none.
    pub fn definition(self, stage: StageKind, emulate_clamp: bool) -> String {
        if !self.sampler.has_companion(emulate_clamp) {
            return String::new();
        }
        let texel = float_type(self.sampler.target.dimensions());
        let (parameters, arguments) = match self.level {
            Level::Implicit => (String::new(), ""),
            Level::Bias | Level::Explicit => (", float level".to_owned(), ", level"),
            Level::Gradients => (format!(", {texel} dx, {texel} dy"), ", dx, dy"),
        };
        let mut text = format!(
            "vec4 {}({} image, vec4 mode, {} p{parameters}) {{\n    {} value;\n",
            self.function(emulate_clamp),
            self.sampler.glsl_name(),
            float_type(self.coordinates),
            if self.sampler.shadow { "float" } else { "vec4" },
        );
        let plain = format!("value = {}(image, p{arguments});", self.core_function());
        text += &if emulate_clamp {
            format!("    if (mode.xyz == vec3(0.0)) {plain}\n    else {{\n{}    }}\n", self.clamped(stage))
        } else {
            format!("    {plain}\n")
        };
        text + if self.sampler.shadow {
            "    return vec4(vec3(mode.w == 2.0 ? 0.0 : value), mode.w == 0.0 ? 1.0 : value);\n}\n"
        } else {
            "    return value;\n}\n"
        }
    }

    /// Statements that sample at the clamped coordinates, at the level that the unclamped ones select.
    fn clamped(self, stage: StageKind) -> String {
        let dimensions = self.sampler.target.dimensions();
        let (texel, components) = (float_type(dimensions), &"xyz"[..dimensions.into()]);
        let divide = if self.projective { format!(" / p[{}]", self.coordinates - 1) } else { String::new() };
        let extent = if self.sampler.target == SamplerTarget::Rectangle { "textureSize(image)" } else { "1.0" };
        let at = match (self.sampler.shadow, dimensions) {
            (false, _) => "inside".to_owned(),
            (true, 1) => format!("vec3(inside, 0.0, p.z{divide})"),
            (true, _) => format!("vec3(inside, p.z{divide})"),
        };
        let sample = match (self.level, stage) {
            (Level::Explicit, _) => format!("textureLod(image, {at}, level)"),
            (Level::Gradients, _) => format!("textureGrad(image, {at}, dx, dy)"),
            (_, StageKind::Vertex) => format!("texture(image, {at})"),
            (Level::Implicit, _) => format!("textureGrad(image, {at}, dFdx(st), dFdy(st))"),
            (Level::Bias, _) => format!("textureGrad(image, {at}, dFdx(st) * exp2(level), dFdy(st) * exp2(level))"),
        };
        [
            format!("{texel} st = {texel}(p){divide};"),
            format!("{texel} limited = clamp(st, {texel}(0.0), {texel}({extent}));"),
            format!("{texel} inside = mix(st, limited, notEqual(mode, vec4(0.0)).{components});"),
            format!("value = {sample};"),
        ]
        .map(|line| format!("        {line}\n"))
        .concat()
    }
}

fn float_type(components: u8) -> String {
    if components == 1 { "float".to_owned() } else { format!("vec{components}") }
}
