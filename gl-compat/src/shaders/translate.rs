//! The little that the GLSL and assembly translators share, besides state names and texture look-ups.

use std::fmt;

use super::sampling::{Emulation, Lookups};
use super::stage::{FragmentStage, VertexStage};

/// A user's stages. A missing one comes from the fixed pipeline.
#[derive(Clone, Debug, Default)]
pub struct Stages {
    pub vertex: Option<VertexStage>,
    pub fragment: Option<FragmentStage>,
    /// What the two call, which [`Self::completed`] defines.
    pub(super) lookups: [Lookups; 2],
}

impl Stages {
    /// With their texture look-ups. They were printed with companions if `emulation` needs them.
    pub fn completed(&self, emulation: Emulation) -> Self {
        let mut stages = self.clone();
        let vertex = stages.vertex.iter_mut().map(|stage| (StageKind::Vertex, &mut stage.source));
        let fragment = stages.fragment.iter_mut().map(|stage| (StageKind::Fragment, &mut stage.source));
        for (kind, source) in vertex.chain(fragment) {
            let prelude = self.lookups[kind as usize].prelude(kind, source, emulation);
            source.insert_str(0, &prelude);
        }
        stages
    }
}

/// The stage that a shader or an assembly program is written for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum StageKind {
    Vertex,
    Fragment,
}

impl fmt::Display for StageKind {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Vertex => "vertex",
            Self::Fragment => "fragment",
        })
    }
}

/// A float as GLSL reads it back exactly. The language has no literals for infinity and NaN.
pub(super) fn float_literal(value: f32) -> String {
    match value {
        f32::INFINITY => "(1.0 / 0.0)".to_owned(),
        f32::NEG_INFINITY => "(-1.0 / 0.0)".to_owned(),
        _ if value.is_nan() => "(0.0 / 0.0)".to_owned(),
        _ => format!("{value:?}"),
    }
}

/// Why `source` cannot be read, if it is in an encoding with more than a byte to a character.
pub fn wide_encoding_error(source: &[u8]) -> Option<String> {
    let encoding = match source {
        [0xff, 0xfe, 0, 0, ..]
        | [0, 0, 0xfe, 0xff, ..]
        | [1..=255, 0, 0, 0, 1..=255, 0, 0, 0, ..]
        | [0, 0, 0, 1..=255, 0, 0, 0, 1..=255, ..] => "UTF-32",
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [1..=255, 0, 1..=255, 0, ..] | [0, 1..=255, 0, 1..=255, ..] => "UTF-16",
        _ => return None,
    };
    Some(format!("the source is saved as {encoding}; save it as UTF-8 or ASCII"))
}
