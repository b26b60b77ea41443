//! Everything that makes GLSL 330 core text. Nothing here knows the driver.
//!
//! `fixed`, [`glsl`] and [`arb`] each make [`stage`]s, and `wrapper` joins any two of them into a program.

pub mod arb;
pub(crate) mod blocks;
pub(crate) mod fixed;
pub mod glsl;
pub(crate) mod image_pass;
pub(crate) mod legible;
pub mod sampling;
pub mod stage;
pub mod state_ref;
pub mod translate;
pub(crate) mod utility;
pub(crate) mod wrapper;
