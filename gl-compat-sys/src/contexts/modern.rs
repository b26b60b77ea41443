//! Modern contexts that share objects with legacy ones, or may come to.

use super::system::{Handle, System};
use gl_compat::{Context, ShareGroup, consts};
use parking_lot::Mutex;
use std::cell::Cell;
use std::collections::BTreeMap;
use std::mem::ManuallyDrop;
use std::sync::atomic::{AtomicBool, Ordering};

/// The group of each that shares with any other context, by the window system's name and the handle.
static GROUPS: Mutex<BTreeMap<(&str, usize), ShareGroup>> = Mutex::new(BTreeMap::new());
/// Until a legacy context shares with a modern one, the calls of a modern one look no further.
static ANY_MIXED: AtomicBool = AtomicBool::new(false);

thread_local! {
    /// The modern context that is current.
    static CURRENT: Cell<Option<(&'static str, usize)>> = const { Cell::new(None) };
    /// Its group, once that has been looked up. It has no destructor, for the reason that `records::BOUND` has none.
    static GROUP: ManuallyDrop<Cell<Option<ShareGroup>>> = const { ManuallyDrop::new(Cell::new(None)) };
}

/// The group of a new context, legacy or not, that shares with `share`.
pub(super) fn group_to_join(system: System, share: Handle, is_legacy: bool) -> ShareGroup {
    let legacy = super::find(system, share).map(|share| share.group.clone());
    let is_mixed = !share.is_null() && legacy.is_some() != is_legacy;
    let group = legacy.unwrap_or_else(|| match share.is_null() {
        true => ShareGroup::with_driver_names(),
        false => {
            GROUPS.lock().entry((system.name(), share.addr())).or_insert_with(ShareGroup::with_driver_names).clone()
        }
    });
    if is_mixed {
        group.note_modern_context();
        ANY_MIXED.store(true, Ordering::Relaxed);
    }
    group
}

/// Notes a context that the driver has made as the program asked.
pub fn add_modern(system: System, handle: Handle, share: Handle) {
    super::forget(system, handle);
    if !handle.is_null() && !share.is_null() {
        let group = group_to_join(system, share, false);
        let _stale = GROUPS.lock().insert((system.name(), handle.addr()), group);
    }
}

pub(super) fn forget(system: System, handle: Handle) {
    let _freed_outside_the_lock = GROUPS.lock().remove(&(system.name(), handle.addr()));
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

/// The thread's context is no longer current, which flushes it.
pub(super) fn leave() {
    with_group(ShareGroup::note_modern_flush);
    CURRENT.set(None);
    GROUP.with(|slot| slot.set(None));
}

/// # Safety
/// `handle` is a modern context that has just become current on this thread.
pub(super) unsafe fn enter(system: System, handle: Handle) {
    CURRENT.set(Some((system.name(), handle.addr())));
    // SAFETY: the caller's promise. A group is behind only from when a new context joins it until one is made current.
    with_group(|group| _ = group.is_behind().then(|| unsafe { catch_up(system, group) }));
}

/// Has the driver learn of the legacy contexts' objects, since none of those may ever be current again.
///
/// # Safety
/// A context of `group` is current, and still has all its initial state.
#[cold]
unsafe fn catch_up(system: System, group: &ShareGroup) {
    use crate::gl::entry_points as gl;
    let mut scissor = [0; 4];
    // SAFETY: the caller's promise. The emulation leaves the initial state behind it, but for the scissor box.
    unsafe {
        gl::glGetIntegerv(consts::SCISSOR_BOX, scissor.as_mut_ptr());
        if let Ok(mut emulation) = Context::from_loader_sharing(|name| system.proc_address(name).cast_const(), group) {
            emulation.publish();
        }
        gl::glScissor(scissor[0], scissor[1], scissor[2], scissor[3]);
        gl::glFlush();
    }
}
