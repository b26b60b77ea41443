//! Sections 2.15 and 3.11: the user's shaders, and the ARB assembly programs that came before them.

mod arb;
mod compiling;
pub mod glsl;
mod interfaces;
pub mod uniforms;
