//! The legacy contexts of the process, and which of them each thread has current.
//!
//! The program holds the driver's own handle, so every call that takes one can be forwarded as it is. A handle with no
//! record here is a modern context.

use super::modern;
use super::system::{Handle, Legacy, System};
use crate::export::warn;
use crate::gl::modern_groups;
use crate::{bypass, current, fork, gl};
use gl_compat::{Context, ShareGroup, raw::DriverApi};
use parking_lot::Mutex;
use std::cell::{Cell, UnsafeCell};
use std::collections::BTreeMap;
use std::mem::ManuallyDrop;
use std::ptr::null_mut;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// The window system's name, and the handle.
type Key = (&'static str, usize);

/// A legacy context. It outlives its handle for as long as it stays current.
pub struct Record {
    key: Key,
    display: usize,
    pub legacy: Legacy,
    pub group: ShareGroup,
    /// Built when the context first becomes current, since that takes driver calls.
    emulation: UnsafeCell<Option<Box<Context>>>,
    is_current: AtomicBool,
}

// SAFETY: only the thread on which the context is current touches `emulation`, and the driver allows one such thread.
unsafe impl Sync for Record {}
// SAFETY: the emulation shares its `Rc`s with nothing, so they move to another thread all together.
unsafe impl Send for Record {}

impl Record {
    /// On any thread.
    pub fn is_current(&self) -> bool {
        self.is_current.load(Ordering::Acquire)
    }

    /// Null until the context has been current.
    ///
    /// # Safety
    /// The context is not current on another thread, and the result is used only while that holds.
    pub unsafe fn emulation(&self) -> *mut Context {
        // SAFETY: the caller's promise.
        unsafe { (*self.emulation.get()).as_mut() }.map_or(null_mut(), |context| &raw mut **context)
    }
}

impl Drop for Record {
    fn drop(&mut self) {
        // By now the driver's context is destroyed, and another may be current.
        if let Some(context) = self.emulation.get_mut().take() {
            context.abandon();
        }
    }
}

static RECORDS: Mutex<BTreeMap<Key, Arc<Record>>> = Mutex::new(BTreeMap::new());

thread_local! {
    /// It has no destructor, because those run before the `atexit` handlers, which may still draw.
    static BOUND: ManuallyDrop<Cell<Option<Arc<Record>>>> = const { ManuallyDrop::new(Cell::new(None)) };
    /// What was last made current, for drawing and for reading.
    static DRAWABLES: Cell<[usize; 2]> = const { Cell::new([0; 2]) };
    static SUBMIT_AT_EXIT: SubmitAtExit = const { SubmitAtExit };
}

/// Draws what is pending when its thread ends or calls `exit`, which is before any `atexit` handler. Left to a handler
/// that releases the context, the draw could need a shader compiler whose statics are already destroyed. It then waits,
/// because zink compiles on a thread of its own.
struct SubmitAtExit;

impl Drop for SubmitAtExit {
    fn drop(&mut self) {
        crate::export::guard(submit);
        if !fork::is_idle_child() {
            // SAFETY: as in `submit`.
            crate::export::guard(|| _ = unsafe { current::with(Context::wait_for_driver) });
        }
    }
}

fn bound() -> Option<Arc<Record>> {
    BOUND.with(|bound| {
        let record = bound.take();
        bound.set(record.clone());
        record
    })
}

/// The record of a legacy context. One that was destroyed is still found by the thread on which it is current.
pub fn find(system: System, handle: Handle) -> Option<Arc<Record>> {
    let key = (system.name(), handle.addr());
    let listed = RECORDS.lock().get(&key).cloned();
    listed.or_else(|| bound().filter(|record| record.key == key))
}

/// The kinds of context that may stand in for a legacy one, best first. Contexts that share are of one kind.
pub fn candidates(system: System, share: Handle) -> Vec<DriverApi> {
    crate::watch::start();
    find(system, share).map_or_else(|| DriverApi::candidates().to_vec(), |share| vec![share.legacy.api])
}

/// The group of a new context, legacy or not, that shares with `share`.
fn group_to_join(system: System, share: Handle, is_legacy: bool) -> ShareGroup {
    if share.is_null() {
        return ShareGroup::with_driver_names();
    }
    let legacy = find(system, share).map(|share| share.group.clone());
    let is_mixed = legacy.is_some() != is_legacy;
    let group = legacy.unwrap_or_else(|| modern_groups::group_of((system.name(), share.addr())));
    if is_mixed {
        modern_groups::mix(&group);
    }
    group
}

/// Notes a context that the driver has made as the program asked.
pub fn add_modern(system: System, handle: Handle, share: Handle) {
    forget(system, handle);
    if !handle.is_null() && !share.is_null() {
        modern_groups::join((system.name(), handle.addr()), group_to_join(system, share, false));
    }
}

/// Notes a context that stands in for a legacy one.
pub fn add_legacy(system: System, display: Handle, handle: Handle, share: Handle, legacy: Legacy) {
    fork::watch();
    let key = (system.name(), handle.addr());
    let record = Record {
        key,
        display: display.addr(),
        legacy,
        group: group_to_join(system, share, true),
        emulation: UnsafeCell::new(None),
        is_current: AtomicBool::new(false),
    };
    let _stale = RECORDS.lock().insert(key, Arc::new(record));
}

/// Call before the driver destroys the context: after that, another thread may be given the same handle.
pub fn forget(system: System, handle: Handle) {
    modern_groups::forget((system.name(), handle.addr()));
    let _freed_outside_the_lock = RECORDS.lock().remove(&(system.name(), handle.addr()));
}

/// Forgets every context of a display.
pub fn forget_display(system: System, display: Handle) {
    let belongs = |record: &Record| record.key.0 == system.name() && record.display == display.addr();
    let _freed_outside_the_lock: Vec<_> = RECORDS.lock().extract_if(.., |_, record| belongs(record)).collect();
}

/// Whether this thread's legacy context belongs to the display.
pub fn is_bound_to(system: System, display: Handle) -> bool {
    bound().is_some_and(|record| record.key.0 == system.name() && record.display == display.addr())
}

pub fn is_legacy() -> bool {
    !current::get().is_null()
}

pub fn submit() {
    if fork::is_idle_child() {
        return;
    }
    // SAFETY: window system calls are not made from inside an entry point.
    unsafe {
        current::with(|context| {
            context.submit();
            crate::watch::collect(context);
        })
    };
}

pub fn end_frame() {
    fork::take_over();
    current::prefer_this_thread();
    modern_groups::with_group(ShareGroup::note_modern_flush);
    // SAFETY: as in `submit`.
    unsafe { current::with(Context::end_frame) };
}

/// Follows the driver, in which `handle` has just become current; null means that `system` now has no current context.
/// Returns false when the emulation cannot run on it, and then the caller must release it.
///
/// # Safety
/// That is the driver's state on this thread.
pub unsafe fn follow(system: System, handle: Handle, drawables: [usize; 2]) -> bool {
    if !handle.is_null() {
        fork::take_over();
    }
    // Toolkits such as GLUT make the same things current before every frame.
    let is_bound = bound().is_some_and(|record| record.key == (system.name(), handle.addr()));
    if DRAWABLES.replace(drawables) == drawables && is_bound {
        return true;
    }
    // Releasing the context of one window system leaves that of the other current.
    if handle.is_null() && bound().is_some_and(|record| record.key.0 != system.name()) {
        return true;
    }
    let record = find(system, handle);
    unbind();
    modern_groups::set_current(None);
    let Some(record) = record else {
        if !handle.is_null() {
            gl::pass_through::prepare(system.name(), |name| system.proc_address(name));
            // SAFETY: the caller's promise.
            unsafe { modern::enter(system, handle) };
        }
        return true;
    };
    // SAFETY: the context is current here, so no other thread has it.
    let emulation = unsafe { &mut *record.emulation.get() };
    let context = match emulation {
        Some(context) => context,
        None => {
            let loader = |name: &_| system.proc_address(name).cast_const();
            // SAFETY: only the thread's current context is ever used, and none is dropped without `abandon`.
            match unsafe { Context::from_loader_sharing(loader, &record.group) } {
                Ok(mut context) => {
                    // SAFETY: the context had no host, and this one calls only the window system.
                    unsafe { context.set_host(system.host(record.legacy)) };
                    if record.legacy.request.is_debug {
                        context.become_debug_context();
                    }
                    bypass::check_legacy_context();
                    emulation.insert(Box::new(context))
                }
                Err(error) => {
                    warn(format_args!("cannot run on this driver: {error}"));
                    return false;
                }
            }
        }
    };
    crate::watch::attach(context);
    context.made_current();
    record.is_current.store(true, Ordering::Release);
    // SAFETY: `BOUND` keeps the record alive until `unbind` has cleared the slot.
    unsafe { current::set(record.emulation(), crate::watch::is_on() || record.legacy.request.is_debug) };
    BOUND.with(|bound| bound.set(Some(record)));
    // Windows runs such destructors under the loader's lock, at exit after it has killed the driver's threads.
    if !cfg!(windows) {
        _ = SUBMIT_AT_EXIT.try_with(|_| ());
    }
    true
}

/// Leaves the thread with no emulated context.
pub fn unbind() {
    // SAFETY: null is always allowed.
    unsafe { current::set(null_mut(), false) };
    if let Some(record) = BOUND.with(|bound| bound.take()) {
        record.is_current.store(false, Ordering::Release);
    }
}
