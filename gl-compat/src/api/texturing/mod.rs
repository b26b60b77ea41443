//! Section 3.8: textures and their environments.

mod color_table;
mod compressed_tex_image;
mod copy_tex_image;
mod get_tex_image;
mod objects;
mod queries;
mod samplers;
mod storage;
mod tex_env;
pub mod tex_image;
