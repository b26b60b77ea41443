//! The functions of `embedding/gl-compat.h`, which says what each does and needs.

mod context;
mod driver;

use crate::export::{Zero, guard};
use context::Hosted;
use parking_lot::Mutex;
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::ptr::null_mut;

type Result<T = ()> = std::result::Result<T, String>;
type Loader = Option<unsafe extern "C" fn(*const c_char) -> *const c_void>;

/// The address of each living context, and whether some thread has claimed it.
static LIVING: Mutex<BTreeMap<usize, bool>> = Mutex::new(BTreeMap::new());
const UNKNOWN: &str = "the context has been destroyed, or did not come from gl_compat_create_context";

thread_local! {
    static CURRENT: Cell<*mut Hosted> = const { Cell::new(null_mut()) };
    static LAST_ERROR: RefCell<CString> = RefCell::default();
}

/// Runs the body of the function `name`, and keeps the reason if it fails.
fn attempt<R: Zero>(name: &str, body: impl FnOnce() -> Result<R>) -> R {
    let mut outcome = Err("a bug in gl-compat ended the call".into());
    guard(|| outcome = body());
    outcome.unwrap_or_else(|reason| {
        _ = LAST_ERROR.try_with(|last| last.replace(CString::new(format!("{name}: {reason}")).unwrap_or_default()));
        R::ZERO
    })
}

/// As [`attempt`], for a function that works on the thread's context.
fn on_current(name: &str, body: impl FnOnce(&mut Hosted) -> Result) -> c_int {
    attempt(name, || {
        // SAFETY: this thread has claimed the context, and is inside no other call.
        let context = unsafe { CURRENT.get().as_mut() };
        body(context.ok_or("no context is current on this thread: call gl_compat_make_current first")?).map(|()| 1)
    })
}

/// Keeps other threads from a context.
fn claim(context: *mut Hosted) -> Result {
    let was_claimed = std::mem::replace(LIVING.lock().get_mut(&context.addr()).ok_or(UNKNOWN)?, true);
    if was_claimed && context != CURRENT.get() {
        Err("the context is current on another thread".into())
    } else {
        Ok(())
    }
}

fn release(context: *mut Hosted) {
    LIVING.lock().entry(context.addr()).and_modify(|is_claimed| *is_claimed = false);
}

/// Runs `work` with the thread's context, if it has one, handed over.
fn aside<R>(work: impl FnOnce() -> R) -> Result<R> {
    // SAFETY: this thread has claimed the context, and is inside no other call.
    let (had_driver, current) = unsafe { (CURRENT.get().as_ref().is_some_and(Hosted::has_driver), CURRENT.get()) };
    if !had_driver {
        return Ok(work());
    }
    // SAFETY: as above, and `work` does not destroy it.
    unsafe {
        (*current).let_go()?;
        let result = work();
        // This fails only if the program has moved on to another context of the driver's.
        _ = (*current).take();
        Ok(result)
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn gl_compat_create_context(loader: Loader, share: *mut Hosted) -> *mut Hosted {
    attempt("gl_compat_create_context", || {
        let loader = loader.ok_or("get_proc_address is null")?;
        crate::watch::start();
        let living = LIVING.lock();
        if !share.is_null() && !living.contains_key(&share.addr()) {
            return Err(format!("to share with: {UNKNOWN}"));
        }
        // SAFETY: the lock keeps the context alive, and nothing changes this field.
        let family = (!share.is_null()).then(|| unsafe { (*share).family.clone() });
        drop(living);
        // SAFETY: the program's function takes a C string, and gives the functions of its current context.
        let context = aside(|| unsafe { Hosted::new(&|name| loader(name.as_ptr()), family) })??;
        let context = Box::into_raw(Box::new(context));
        LIVING.lock().insert(context.addr(), false);
        Ok(context)
    })
}

#[unsafe(no_mangle)]
extern "C" fn gl_compat_make_current(context: *mut Hosted) -> c_int {
    attempt("gl_compat_make_current", || {
        let old = CURRENT.get();
        if !context.is_null() {
            claim(context)?;
        }
        // SAFETY: this thread has claimed both, and is inside no other call.
        let outcome = unsafe {
            let leave = || old.as_mut().filter(|_| old != context).map_or(Ok(()), Hosted::let_go);
            let check = context.as_ref().map_or(Ok(()), Hosted::check_driver);
            check.and_then(|()| leave()).and_then(|()| context.as_mut().map_or(Ok(()), Hosted::take))
        };
        if outcome.is_ok() {
            CURRENT.set(context);
        }
        if old != context {
            release(if outcome.is_ok() { old } else { context });
        }
        outcome.map(|()| 1)
    })
}

#[unsafe(no_mangle)]
extern "C" fn gl_compat_set_framebuffer(framebuffer: c_int, width: c_int, height: c_int) -> c_int {
    on_current("gl_compat_set_framebuffer", |context| context.set_framebuffer(framebuffer, width, height))
}

#[unsafe(no_mangle)]
extern "C" fn gl_compat_end_frame() -> c_int {
    on_current("gl_compat_end_frame", Hosted::end_frame)
}

#[unsafe(no_mangle)]
extern "C" fn gl_compat_hand_over() -> c_int {
    on_current("gl_compat_hand_over", Hosted::hand_over)
}

#[unsafe(no_mangle)]
extern "C" fn gl_compat_take_back() -> c_int {
    on_current("gl_compat_take_back", Hosted::take)
}

#[unsafe(no_mangle)]
extern "C" fn gl_compat_destroy_context(context: *mut Hosted) -> c_int {
    attempt("gl_compat_destroy_context", || {
        if context.is_null() {
            return Ok(1);
        }
        claim(context)?;
        if context == CURRENT.get() {
            CURRENT.set(null_mut());
        }
        let destroy = || {
            LIVING.lock().remove(&context.addr());
            // SAFETY: it came from a box, and nothing can find it any more.
            unsafe { Box::from_raw(context) }.destroy();
        };
        aside(destroy).inspect_err(|_| release(context)).map(|()| 1)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn gl_compat_get_proc_address(name: *const c_char) -> *mut c_void {
    attempt("gl_compat_get_proc_address", || {
        // SAFETY: the program gives a C string, or null.
        let name = (!name.is_null()).then(|| unsafe { CStr::from_ptr(name) }).ok_or("the name is null")?;
        crate::gl::entry_points::find(name).ok_or_else(|| format!("OpenGL has no function {name:?}"))
    })
}

#[unsafe(no_mangle)]
extern "C" fn gl_compat_last_error() -> *const c_char {
    let last = LAST_ERROR.try_with(|last| last.borrow().as_ptr());
    last.unwrap_or(c"".as_ptr())
}
