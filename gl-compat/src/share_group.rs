//! What several contexts have in common.

use crate::api::special::list_recording::Call;
use crate::backend::DeletionQueue;
use crate::lists::SharedLists;
use crate::objects::{BufferObject, NameTable, framebuffer, program, texture};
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
    /// The names of all framebuffers, and those framebuffers that are shared.
    pub framebuffers: Mutex<NameTable<Option<framebuffer::SharedFramebuffer>>>,
    pub lists: SharedLists<Call>,
    /// Counts changes to `lists`, so that a context can call them without the lock.
    pub list_changes: AtomicU64,
    pub glsl: Mutex<program::GlslObjects>,
    pub assembly: Mutex<NameTable<Arc<program::AssemblyObject>>>,
    pub deletions: Arc<DeletionQueue>,
    pub contexts_made: AtomicU64,
}
