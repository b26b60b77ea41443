//! The child of a fork has its parent's context, but none of the driver's threads, and shares the parent's window.
//!
//! So whatever the layer would do on its own account as the child ends is left undone.

use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering};

static IS_CHILD: AtomicBool = AtomicBool::new(false);

/// Call before the first context is made.
pub fn watch() {
    extern "C" fn in_child() {
        IS_CHILD.store(true, Ordering::Relaxed);
        crate::current::forget_other_threads();
    }
    static START: Once = Once::new();
    // SAFETY: the library is never unloaded, so the handler stays valid.
    START.call_once(|| _ = unsafe { libc::pthread_atfork(None, None, Some(in_child)) });
}

/// Whether this process was forked from one that had made a context, and has not taken over the drawing.
pub fn is_idle_child() -> bool {
    IS_CHILD.load(Ordering::Relaxed)
}

/// Call when the program shows a frame or makes a context current, as a daemon does after its fork.
pub fn take_over() {
    IS_CHILD.store(false, Ordering::Relaxed);
}
