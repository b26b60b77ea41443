//! The versions and extensions of the language.

use crate::shaders::glsl::lexer::Token;
use crate::shaders::glsl::log::{Position, Result};

bitflags::bitflags! {
    /// The extensions that take the driver's compiler.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Extensions: u16 {
        const COMPATIBILITY = 1;
        const GPU_SHADER4 = 1 << 1;
        const DRAW_INSTANCED = 1 << 2;
        const LOCATIONS = 1 << 3;
        const COORD_CONVENTIONS = 1 << 4;
        const BIT_ENCODING = 1 << 5;
        const MULTISAMPLE = 1 << 6;
        const UNIFORM_BLOCKS = 1 << 7;
        const TEXTURE_ARRAYS = 1 << 8;
    }
}

/// By their bits.
const NAMES: [&str; 9] = [
    "GL_ARB_compatibility",
    "GL_EXT_gpu_shader4",
    "GL_ARB_draw_instanced",
    "GL_ARB_explicit_attrib_location",
    "GL_ARB_fragment_coord_conventions",
    "GL_ARB_shader_bit_encoding",
    "GL_ARB_texture_multisample",
    "GL_ARB_uniform_buffer_object",
    "GL_EXT_texture_array",
];

impl Extensions {
    pub fn named(name: &str) -> Self {
        Self::from_bits_retain(NAMES.iter().position(|&own| own == name).map_or(0, |bit| 1 << bit))
    }

    pub fn names(self) -> impl Iterator<Item = &'static str> {
        crate::attrib::set_bits(self.bits().into()).map(|bit| NAMES[bit])
    }
}

/// What a context's shaders may ask for.
#[derive(Clone, Copy)]
pub struct Offer {
    /// The highest `#version`.
    pub version: u32,
    /// Whether the driver compiles desktop GLSL.
    pub has_later: bool,
    /// `gl_MaxCombinedTextureImageUnits`.
    pub image_units: usize,
}

impl Offer {
    pub const GLSL_120: Self = Self { version: 120, has_later: false, image_units: crate::limits::IMAGE_UNITS };

    pub fn versions(self) -> impl Iterator<Item = u32> {
        [100, 110, 120, 130, 140, 150, 330].into_iter().filter(move |&version| version <= self.version.max(120))
    }

    pub fn extensions(self) -> Extensions {
        if self.has_later { Extensions::all() } else { Extensions::empty() }
    }
}

/// The language that a shader's directives chose.
#[derive(Clone, Copy, Debug)]
pub struct Language {
    /// GLSL ES 1.00 is read as 1.20, which has all of it but the precisions.
    pub version: u32,
    pub is_es: bool,
    /// Whether `#version` names the compatibility profile.
    pub compatibility: bool,
    pub texture_rectangle: bool,
    pub texture_lod: bool,
    pub extensions: Extensions,
    /// `#pragma STDGL invariant(all)`.
    pub all_invariant: bool,
}

impl Default for Language {
    fn default() -> Self {
        Self {
            version: 110,
            is_es: false,
            compatibility: false,
            // Their extension is older than the directive, and shaders leave it out.
            texture_rectangle: true,
            texture_lod: false,
            extensions: Extensions::empty(),
            all_invariant: false,
        }
    }
}

impl Language {
    pub fn is_120(self) -> bool {
        self.version >= 120
    }

    /// Whether it takes the driver's compiler.
    pub fn is_later(self) -> bool {
        self.version > 120 || !(self.extensions - Extensions::COMPATIBILITY).is_empty()
    }

    /// Refuses a `feature` that GLSL 1.10 lacks.
    pub fn require_120(self, at: Position, feature: &str) -> Result<()> {
        if !self.is_120() {
            refuse!(at, "GLSL 1.10 does not allow {feature} (GLSL 1.20 required)");
        }
        Ok(())
    }
}

/// Drops precision statements and qualifiers. A desktop driver's floats are as precise as any of them asks for.
pub fn drop_precisions(tokens: &mut Vec<Token>) {
    let mut is_in_statement = false;
    tokens.retain(|token| {
        let is_dropped = is_in_statement || ["precision", "lowp", "mediump", "highp"].contains(&&*token.text);
        is_in_statement = (is_in_statement || token.is("precision")) && !token.is(";");
        !is_dropped
    });
}
