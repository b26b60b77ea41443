//! The OpenGL Utility library: matrices, quadrics, mipmaps and tessellation.
//!
//! What draws or changes state is a method of [`Context`](crate::Context), such as `perspective`, `sphere` and
//! `build_2d_mipmaps`. Everything here works without a context.

mod matrix;
mod mipmap;
#[doc(hidden)]
pub mod nurbs;
mod quadric;
mod resample;
mod tess;

pub use matrix::{look_at, ortho_2d, perspective, pick_matrix, project, unproject, unproject4};
pub use mipmap::scale_image;
#[doc(hidden)]
pub use mipmap::{MipmapLevels, Mipmaps, check_mipmap_layout, scale_into};
#[doc(hidden)]
pub use quadric::Sink;
pub use quadric::{DrawStyle, Normals, Orientation, Quadric};
pub use tess::{Combined, Polygon, Tessellation, Triangle, WindingRule};
