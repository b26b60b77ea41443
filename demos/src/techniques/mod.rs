//! The algorithms behind the demos. None of them calls OpenGL.

pub mod atlas;
pub mod billboard;
pub mod filters;
pub mod noise;
pub mod reflection_maps;
pub mod relief;
pub mod solids;
pub mod synthesis;
pub mod two_pass;
