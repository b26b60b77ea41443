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

/// What the C ABI needs. None of it is part of the stable API.
#[doc(hidden)]
impl ShareGroup {
    pub fn is_same_as(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// Whether it holds a list, a texture or a buffer.
    pub fn has_objects(&self) -> bool {
        let has_lists = self.0.lists.lock().objects().next().is_some();
        let has_textures = self.0.textures.lock().objects().next().is_some();
        has_lists || has_textures || self.0.buffers.lock().objects().next().is_some()
    }
}

/// No table's lock is held while another is taken.
#[derive(Default)]
pub struct Shared {
    pub textures: Mutex<NameTable<Arc<texture::TextureObject>>>,
    pub samplers: Mutex<NameTable<Arc<texture::SamplerObject>>>,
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
