//! Named objects. The layer owns their names, because old programs bind names that they never generated.

mod buffer;
pub mod framebuffer;
mod names;
pub mod program;
pub mod texture;

pub use buffer::{BufferObject, Mapping};
pub use names::NameTable;

use crate::backend::Bin;
use crate::lists::CompiledList;
use parking_lot::Mutex;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;

/// The objects that several contexts share: textures, buffers, renderbuffers, lists and programs.
#[derive(Clone, Default)]
pub struct ShareGroup(pub(crate) Arc<Shared>);

/// No table's lock is held while another is taken.
#[derive(Default)]
pub struct Shared {
    pub textures: Mutex<NameTable<Arc<texture::TextureObject>>>,
    pub buffers: Mutex<NameTable<Arc<BufferObject>>>,
    pub renderbuffers: Mutex<NameTable<Arc<framebuffer::RenderbufferObject>>>,
    pub lists: Mutex<NameTable<Arc<CompiledList>>>,
    /// Counts changes to `lists`, so that a context can call them without the lock.
    pub list_changes: AtomicU64,
    pub glsl: Mutex<program::GlslObjects>,
    pub assembly: Mutex<NameTable<Arc<program::AssemblyObject>>>,
    pub bin: Arc<Bin>,
    pub contexts_made: AtomicU64,
}
