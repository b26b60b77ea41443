//! Driver objects that a share group owns.
//!
//! The last owner of one may let go on any thread, with any context current or none. So dropping a [`Resource`] only
//! puts its name in the group's [`DeletionQueue`], which a context empties when it has nothing pending.

use super::Backend;
use super::driver::Driver;
use super::handles::{Handle, Name};
use crate::statistics::Flush;
use crate::{Error, Result};
use glow::HasContext;
use parking_lot::Mutex;
use rustc_hash::FxHashMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[doc(hidden)]
pub enum Kind {
    Buffer,
    Texture,
    Renderbuffer,
    Sampler,
    Program,
}

pub struct Resource {
    pub(super) name: Name,
    /// Unlike the driver's names, never used again, so a cache of bindings cannot mistake one object for another.
    pub(super) id: u64,
    pub(super) kind: Kind,
    deletions: Arc<DeletionQueue>,
}

impl Resource {
    pub(super) fn new(kind: Kind, driver: &Driver, deletions: &Arc<DeletionQueue>) -> Result<Self> {
        let gl = driver.gl();
        // SAFETY: these take no arguments.
        let name = unsafe {
            match kind {
                Kind::Buffer => gl.create_buffer().map(Handle::name),
                Kind::Texture => gl.create_texture().map(Handle::name),
                Kind::Renderbuffer => gl.create_renderbuffer().map(Handle::name),
                Kind::Sampler => gl.create_sampler().map(Handle::name),
                Kind::Program => gl.create_program().map(Handle::name),
            }
        };
        Ok(Self::owning(kind, name.map_err(|_| Error::OutOfMemory)?, deletions))
    }

    pub(super) fn owning(kind: Kind, name: Name, deletions: &Arc<DeletionQueue>) -> Self {
        static NEXT_ID: AtomicU64 = AtomicU64::new(1);
        let id = NEXT_ID.fetch_add(1, Ordering::Relaxed);
        deletions.owners.lock().insert((kind, name), id);
        Self { name, id, kind, deletions: deletions.clone() }
    }

    /// Leaves the name alone from now on, because another context has deleted its object.
    pub fn disown(&self) {
        self.deletions.owners.lock().remove(&(self.kind, self.name));
    }

    /// A buffer that only ever holds indices, which WebGL decides by its first binding. Unbinds the vertex array object.
    pub(super) fn for_indices(driver: &Driver, deletions: &Arc<DeletionQueue>) -> Result<Self> {
        let (gl, buffer) = (driver.gl(), Self::new(Kind::Buffer, driver, deletions)?);
        // SAFETY: both objects are new. That binding belongs to a vertex array object, so one is made for it.
        unsafe {
            let array = gl.create_vertex_array().map_err(|_| Error::OutOfMemory)?;
            gl.bind_vertex_array(Some(array));
            gl.bind_buffer(glow::ELEMENT_ARRAY_BUFFER, buffer.buffer());
            gl.delete_vertex_array(array);
        }
        Ok(buffer)
    }

    pub(super) fn buffer(&self) -> Option<glow::Buffer> {
        Some(Handle::named(self.name))
    }

    pub(super) fn texture(&self) -> Option<glow::Texture> {
        Some(Handle::named(self.name))
    }

    pub(super) fn renderbuffer(&self) -> Option<glow::Renderbuffer> {
        Some(Handle::named(self.name))
    }

    pub(super) fn program(&self) -> glow::Program {
        Handle::named(self.name)
    }
}

impl Drop for Resource {
    fn drop(&mut self) {
        if self.deletions.owners.lock().get(&(self.kind, self.name)) == Some(&self.id) {
            self.deletions.dropped.lock().push((self.kind, self.name));
        }
    }
}

/// The names of a share group's dropped resources.
#[derive(Default)]
pub struct DeletionQueue {
    dropped: Mutex<Vec<(Kind, Name)>>,
    /// The id of the resource behind each name that the layer has yet to delete.
    pub(super) owners: Mutex<FxHashMap<(Kind, Name), u64>>,
}

impl DeletionQueue {
    pub(super) fn empty(&self, driver: &Driver) {
        let gl = driver.gl();
        let dropped = std::mem::take(&mut *self.dropped.lock());
        for (kind, name) in dropped {
            self.owners.lock().remove(&(kind, name));
            // SAFETY: each name is a live object of that kind in this share group.
            unsafe {
                match kind {
                    Kind::Buffer => gl.delete_buffer(Handle::named(name)),
                    Kind::Texture => gl.delete_texture(Handle::named(name)),
                    Kind::Renderbuffer => gl.delete_renderbuffer(Handle::named(name)),
                    Kind::Sampler => gl.delete_sampler(Handle::named(name)),
                    Kind::Program => gl.delete_program(Handle::named(name)),
                }
            }
        }
    }
}

impl Backend {
    pub(super) fn create(&self, kind: Kind) -> Result<Resource> {
        Resource::new(kind, &self.driver, &self.deletions)
    }

    /// Deletes the driver objects that nothing owns any more.
    pub fn collect_garbage(&mut self) {
        if !self.deletions.dropped.lock().is_empty() {
            self.flush(Flush::ObjectChange);
            self.deletions.empty(&self.driver);
        }
    }
}
