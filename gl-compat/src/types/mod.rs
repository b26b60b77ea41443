//! The vocabulary of the API: enums, flags, handles and the conversions for vector arguments.

mod capability;
mod enhancements;
mod fragment;
mod geometry;
mod handles;
mod lighting;
mod texture;
mod vectors;

pub use capability::*;
pub use enhancements::*;
pub use fragment::*;
pub use geometry::*;
pub use handles::*;
pub use lighting::*;
pub use texture::*;
pub use vectors::*;
