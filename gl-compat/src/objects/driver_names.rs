//! The names of a share group that a modern context may join, which are the driver's own where they can be.
//!
//! Such a context talks to the driver directly. So a generated name is one that the driver gave, and the object that it
//! names there is the one that the layer uses, or for a buffer one that the layer keeps up to date.

use crate::backend::{Kind, Resource};
use parking_lot::Mutex;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

#[derive(Default)]
pub struct DriverNames {
    /// Whether names come from the driver at all.
    pub are_used: bool,
    is_mixed: AtomicBool,
    /// Whether the group has objects from before it was mixed, of which the driver may not know everything.
    pub is_behind: AtomicBool,
    /// Whether a modern context has finished work since the layer last asked the driver about its objects.
    pub has_news: AtomicBool,
    pub resources: Mutex<FxHashMap<(Kind, u32), Arc<Resource>>>,
    /// Those that a modern context has bound, and so may change.
    pub exposed: Mutex<FxHashSet<(Kind, u32)>>,
}

impl DriverNames {
    pub fn in_use() -> Self {
        Self { are_used: true, ..Self::default() }
    }

    /// Whether a modern context is in the group.
    #[inline(always)]
    pub fn is_mixed(&self) -> bool {
        !cfg!(target_family = "wasm") && self.is_mixed.load(Ordering::Relaxed)
    }

    pub fn mix(&self, has_objects: bool) {
        if !self.is_mixed.swap(true, Ordering::Relaxed) {
            self.is_behind.store(has_objects, Ordering::Relaxed);
        }
    }

    pub fn resource(&self, kind: Kind, name: u32) -> Option<Arc<Resource>> {
        self.resources.lock().get(&(kind, name)).cloned()
    }

    pub fn release(&self, kind: Kind, name: u32) -> Option<Arc<Resource>> {
        self.exposed.lock().remove(&(kind, name));
        self.resources.lock().remove(&(kind, name))
    }
}
