//! Texture look-ups, with whatever the driver's samplers cannot do. The fixed stage, GLSL and assembly all use these.
//!
//! A look-up is a function. An [`Emulation`] says which fallbacks are in its text, and the sampler's [`Companion`],
//! a `mat4`, says what they do for one texture. The user's stages get companions as uniforms, because any texture may
//! come to any sampler; the fixed stage writes what it knows as constants, which the driver folds.

mod companion;
mod print;

pub use companion::{Companion, Edge, Emulation};
pub(super) use print::definitions;

use super::translate::StageKind;
use std::collections::BTreeSet;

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

    const fn suffix(self) -> &'static str {
        match self {
            Self::D1 => "1D",
            Self::D2 => "2D",
            Self::D3 => "3D",
            Self::Cube => "Cube",
            Self::Rectangle => "2DRect",
        }
    }

    /// Whether some drivers lack it.
    const fn is_optional(self) -> bool {
        matches!(self, Self::D1 | Self::Rectangle)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SamplerType {
    pub target: SamplerTarget,
    pub shadow: bool,
}

impl SamplerType {
    /// A shadow sampler has one even in text that is printed without `companions`.
    pub const fn has_companion(self, companions: bool) -> bool {
        self.shadow || companions
    }

    pub(super) fn glsl_name(self) -> String {
        format!("sampler{}{}", self.target.suffix(), if self.shadow { "Shadow" } else { "" })
    }

    /// Its name in the user's stages, which are printed before the driver is known. See [`Lookups::prelude`].
    pub(super) fn portable_name(self) -> String {
        format!("{}{}", if self.target.is_optional() { "glc_" } else { "" }, self.glsl_name())
    }

    /// The type that the driver is given for it.
    pub(super) fn in_driver(self, emulation: Emulation) -> Self {
        let is_flat = match self.target {
            SamplerTarget::D1 => emulation.contains(Emulation::FLAT_1D),
            SamplerTarget::Rectangle => emulation.contains(Emulation::FLAT_RECTANGLE),
            _ => false,
        };
        if is_flat { Self { target: SamplerTarget::D2, ..self } } else { self }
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
    /// Whether GLSL's own function will do on every driver.
    fn is_built_in(self, companions: bool) -> bool {
        !self.sampler.has_companion(companions) && !self.sampler.target.is_optional()
    }

    /// The function that a user's stage calls: GLSL's own, or one from [`Lookups::prelude`].
    pub fn function(self, companions: bool) -> String {
        let level = match self.level {
            Level::Implicit | Level::Bias => "",
            Level::Explicit => "Lod",
            Level::Gradients => "Grad",
        };
        let stem = match self.is_built_in(companions) {
            true => "texture".to_owned(),
            false => format!(
                "glc_{}{}",
                if self.sampler.shadow { "shadow" } else { "texture" },
                self.sampler.target.suffix()
            ),
        };
        format!("{stem}{}{level}", if self.projective { "Proj" } else { "" })
    }
}

/// The look-ups that a user's stage calls.
#[derive(Clone, Debug, Default)]
pub struct Lookups(pub(super) BTreeSet<Lookup>);

impl Lookups {
    /// What must stand before `source`, which was printed with companions if `emulation` needs them.
    pub(super) fn prelude(&self, stage: StageKind, source: &str, emulation: Emulation) -> String {
        let optional = [SamplerTarget::D1, SamplerTarget::Rectangle]
            .into_iter()
            .flat_map(|target| [false, true].map(|shadow| SamplerType { target, shadow }));
        let types: String = optional
            .filter(|ty| source.contains(&ty.portable_name()))
            .map(|ty| format!("#define {} {}\n", ty.portable_name(), ty.in_driver(emulation).glsl_name()))
            .collect();
        let companions = emulation.needs_companions();
        let own = self.0.iter().filter(|lookup| !lookup.is_built_in(companions));
        types + &definitions(stage, own.map(|&lookup| (lookup.function(companions), lookup, emulation)))
    }
}
