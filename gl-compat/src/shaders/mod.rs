//! Everything that makes GLSL 330 core text. Nothing here knows the driver.

pub mod arb;
pub mod glsl;
pub mod sampling;
pub mod stage;
pub mod state_ref;
pub mod translate;
