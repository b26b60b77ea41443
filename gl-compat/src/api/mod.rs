//! The methods of [`Context`](crate::Context), a file for each topic. Each validates, then changes state or draws.
//!
//! Those marked `#[doc(hidden)]` serve the C ABI: they take raw names and pointers, and are not part of the stable API.

pub mod accumulation;
pub mod arrays;
pub mod assembly;
pub mod attrib_stacks;
mod buffers;
pub mod client_memory;
mod evaluators;
mod fragment;
pub mod framebuffers;
pub mod immediate;
mod lighting;
mod lists;
mod matrices;
pub mod occlusion;
pub mod parameters;
pub mod pixel_path;
pub mod pixels;
pub mod programs;
pub mod query;
mod raster;
mod read_pixels;
pub mod render_mode;
mod renderbuffers;
pub mod strings;
mod tex_images;
pub mod textures;
mod texturing;
pub mod uniforms;
#[doc(hidden)]
pub mod value;
pub mod vertex_arrays;
