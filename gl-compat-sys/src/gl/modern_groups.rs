//! The share groups of modern contexts, through which their calls tell legacy contexts of the objects they share.

use gl_compat::ShareGroup;
use parking_lot::Mutex;
use std::cell::Cell;
use std::collections::BTreeMap;
use std::mem::ManuallyDrop;
use std::sync::atomic::{AtomicBool, Ordering};

/// The window system's name, and the handle.
type Key = (&'static str, usize);

/// The group of each modern context that shares with any other context.
static GROUPS: Mutex<BTreeMap<Key, ShareGroup>> = Mutex::new(BTreeMap::new());
/// Until a legacy context shares with a modern one, the calls of a modern one look no further.
static ANY_MIXED: AtomicBool = AtomicBool::new(false);

thread_local! {
    /// The modern context that is current.
    static CURRENT: Cell<Option<Key>> = const { Cell::new(None) };
    /// Its group, once that has been looked up. It has no destructor, because those run before the `atexit` handlers.
    static GROUP: ManuallyDrop<Cell<Option<ShareGroup>>> = const { ManuallyDrop::new(Cell::new(None)) };
}

/// The group of a modern context, which is made when another context first shares with it.
pub fn group_of(context: Key) -> ShareGroup {
    GROUPS.lock().entry(context).or_insert_with(ShareGroup::with_driver_names).clone()
}

pub fn join(context: Key, group: ShareGroup) {
    let _stale = GROUPS.lock().insert(context, group);
}

pub fn forget(context: Key) {
    let _freed_outside_the_lock = GROUPS.lock().remove(&context);
}

/// Notes that the group has contexts of both kinds.
pub fn mix(group: &ShareGroup) {
    group.note_modern_context();
    ANY_MIXED.store(true, Ordering::Relaxed);
}

/// Gives `note` the group of this thread's modern context, if legacy contexts are in it.
#[inline]
pub fn with_group(note: impl FnOnce(&ShareGroup)) {
    if ANY_MIXED.load(Ordering::Relaxed) {
        let group = GROUP.with(|slot| slot.take()).or_else(|| GROUPS.lock().get(&CURRENT.get()?).cloned());
        if let Some(group) = group.as_ref().filter(|group| group.is_mixed()) {
            note(group);
        }
        GROUP.with(|slot| slot.set(group));
    }
}

/// Changes the thread's modern context, which flushes the one before.
pub fn set_current(context: Option<Key>) {
    with_group(ShareGroup::note_modern_flush);
    CURRENT.set(context);
    GROUP.with(|slot| slot.set(None));
}
