//! The fixed-function stages: GLSL files, specialised by small keys.
//!
//! A key holds only what changes the shader's text, and is normalised: two states that draw alike have one key. Numbers
//! are in the uniform blocks.

mod fragment;
mod pixel_lighting;
mod vertex;

pub use fragment::{FragmentKey, Lookup};
pub use vertex::VertexKey;

/// The `vec4`s in the longest transform and the longest material.
pub const TRANSFORM_SLOTS: usize = 11;
pub const MATERIAL_SLOTS: usize = 8;
/// A vertex's tag is the place of its transform, plus this many times the place of its material.
pub const TAG_RADIX: usize = 4096;

/// `#define` lines for switches.
pub(super) fn defines(switches: &[(&str, bool)]) -> String {
    switches.iter().map(|(name, on)| format!("#define {name} {}\n", u8::from(*on))).collect()
}
