//! Named objects, and which of them a context has bound. The layer keeps its own tables of names, because old programs bind
//! names that they never generated.

mod aligned_bytes;
pub mod attrib_stacks;
mod buffer;
pub mod buffer_bindings;
mod driver_names;
pub mod framebuffer;
mod index_ranges;
mod names;
pub mod program;
pub mod query;
mod resident;
pub mod texture;
pub mod vertex_array;

pub use aligned_bytes::AlignedBytes;
pub use buffer::{BufferObject, Mapping};
pub use driver_names::DriverNames;
pub use index_ranges::IndexRanges;
pub use names::NameTable;
pub use resident::{Resident, Residents};

use std::rc::Rc;

/// The state of one context that refers to objects, and the objects that no other context sees.
#[derive(Default)]
pub struct Bindings {
    pub client: vertex_array::Client,
    /// The vertex array objects as they were when last bound, 0 among them.
    pub vertex_arrays: NameTable<Rc<vertex_array::VertexArrays>>,
    pub buffers: buffer_bindings::BufferBindings,
    pub textures: texture::BoundTextures,
    pub programs: program::ProgramBindings,
    pub framebuffers: framebuffer::Framebuffers,
    pub queries: query::Queries,
    pub stacks: attrib_stacks::AttribStacks,
}
