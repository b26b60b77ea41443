//! The little that the GLSL and assembly translators share, besides state names and texture look-ups.

use std::fmt;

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
