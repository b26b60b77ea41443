//! A gallery of texturing techniques, written on gl-compat's public API alone.
//!
//! Start in [`demos`], which has one short file for each. Their algorithms are in [`techniques`], and what they share
//! (panels, meshes, pictures and a font) is in [`kit`].

#![forbid(unsafe_code)]

pub mod demos;
pub mod kit;
pub mod stage;
pub mod techniques;

#[cfg(doctest)]
#[doc = include_str!("../../docs/porting.md")]
struct PortingGuide;
