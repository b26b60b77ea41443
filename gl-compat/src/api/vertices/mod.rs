//! Sections 2.6 to 2.9: where vertices come from.

pub mod array_pointers;
mod buffers;
pub mod draw_arrays;
pub mod immediate;
mod material_changes;
mod primitives;
