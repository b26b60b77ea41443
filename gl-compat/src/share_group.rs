//! What several contexts have in common.

use crate::api::special::list_recording::Call;
use crate::backend::{DeletionQueue, Kind};
use crate::lists::SharedLists;
use crate::objects::{BufferObject, DriverNames, NameTable, framebuffer, program, texture};
use parking_lot::Mutex;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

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

/// For the C ABI, where contexts that are not the layer's share with those that are.
#[doc(hidden)]
impl ShareGroup {
    /// A group that such a context can join.
    pub fn with_driver_names() -> Self {
        Self(Arc::new(Shared { driver_names: DriverNames::in_use(), ..Shared::default() }))
    }

    pub fn note_modern_context(&self) {
        self.0.driver_names.mix(self.0.contexts_made.load(Ordering::Relaxed) > 0);
    }

    pub fn is_mixed(&self) -> bool {
        self.0.driver_names.is_mixed()
    }

    /// Whether a modern context needs [`Context::publish`](crate::Context::publish) before it can see what there is.
    pub fn is_behind(&self) -> bool {
        self.0.driver_names.is_behind.load(Ordering::Relaxed)
    }

    /// A modern context has bound an object.
    pub fn note_modern_binding(&self, kind: Kind, name: u32) {
        if name != 0 {
            self.0.driver_names.exposed.lock().insert((kind, name));
        }
    }

    /// A modern context has deleted an object, and the driver may give its name to another.
    pub fn note_modern_deletion(&self, kind: Kind, name: u32) {
        if let Some(resource) = self.0.driver_names.release(kind, name) {
            resource.disown();
            match kind {
                Kind::Texture => drop(self.0.textures.lock().remove(name)),
                Kind::Buffer => drop(self.0.buffers.lock().remove(name)),
                _ => drop(self.0.renderbuffers.lock().remove(name)),
            }
        }
    }

    /// A modern context has flushed, or done something else after which others may see its changes.
    pub fn note_modern_flush(&self) {
        self.0.driver_names.has_news.store(true, Ordering::Release);
    }
}

type Labels = std::collections::BTreeMap<(Option<u32>, usize), Vec<u8>>;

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
    pub driver_names: DriverNames,
    /// From `glObjectLabel`, by the kind of object and its name. A sync object has no kind.
    pub labels: Mutex<Labels>,
    pub deletions: Arc<DeletionQueue>,
    pub contexts_made: AtomicU64,
}
