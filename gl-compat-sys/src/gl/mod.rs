//! The `gl*` functions. The tables in `entry_points/` can use everything that is declared here.

mod convert;
mod debug;
mod direct;
mod drawing;
pub mod entry_points;
mod evaluators;
mod failure;
mod memory;
pub mod modern_groups;
mod names;
mod params;
#[cfg_attr(target_os = "emscripten", path = "no_pass_through.rs")]
pub mod pass_through;
mod pixels;
mod programs;
mod settings;
mod symbols;
mod textures;
mod unimplemented;
pub mod viewport;

use gl_compat::raw::ArrayName::{Conventional, Generic};
use gl_compat::raw::Selector;
use memory::{answer, generate, matrix, put, put_all, slice, slice_mut};
use names::{clip_plane, expect, light_index, positive, unit};
use params::Params;
use settings::Setting;
