//! What GLX is using of EGL, which a program that calls both must neither see nor end.

use crate::contexts::Handle;
use parking_lot::Mutex;
use std::cell::Cell;

/// A display is listed once for each of its users.
static DISPLAYS: Mutex<Vec<usize>> = Mutex::new(Vec::new());

thread_local!(static IS_THREAD_LENT: Cell<bool> = const { Cell::new(false) });

pub fn lend_display(display: Handle) {
    DISPLAYS.lock().push(display.addr());
}

pub fn return_display(display: Handle) {
    let mut displays = DISPLAYS.lock();
    if let Some(index) = displays.iter().position(|&lent| lent == display.addr()) {
        displays.swap_remove(index);
    }
}

pub fn has_display(display: Handle) -> bool {
    DISPLAYS.lock().contains(&display.addr())
}

pub fn set_thread(is_lent: bool) {
    IS_THREAD_LENT.set(is_lent);
}

/// Whether the driver's current context on this thread is one of GLX.
pub fn has_thread() -> bool {
    IS_THREAD_LENT.get()
}

/// Something that is current in the driver, as the program may see it.
pub fn hidden(current: Handle) -> Handle {
    if has_thread() { std::ptr::null_mut() } else { current }
}
