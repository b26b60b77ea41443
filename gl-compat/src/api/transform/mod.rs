//! Sections 2.11 to 2.14: what happens to a vertex.

mod clip_planes;
pub mod lighting;
mod matrices;
mod raster_position;
mod tex_gen;
mod viewport;
