//! Sections 2.6 to 2.9: where vertices come from.

pub mod array_pointers;
mod buffers;
mod client_draws;
pub mod draw_arrays;
pub mod immediate;
mod indexed_buffers;
mod material_changes;
mod primitives;
pub mod transform_feedback;
