//! The driver's `gl*` functions, for the contexts that are not emulated.
//!
//! libglvnd gives the same dispatch stubs for every context and for both GLX and EGL, and they do nothing without a
//! context. So one table serves the process, and an entry point needs no second thread-local to use it.

use super::symbols::{COUNT, NAMES};
use crate::{bypass, export::guard, loaded, loader};
use parking_lot::Mutex;
use std::ffi::{CStr, c_char, c_void};
use std::sync::atomic::{AtomicPtr, AtomicUsize, Ordering};

/// In the order of [`NAMES`]. Null until [`prepare`], which a purely legacy program never pays for.
pub static DRIVER: [AtomicPtr<c_void>; COUNT] = [const { AtomicPtr::new(std::ptr::null_mut()) }; COUNT];

/// Fills the table, the first time that a context from `source` is current and not emulated.
pub fn prepare(source: &'static str, driver_function: impl Fn(&CStr) -> *mut c_void) {
    static SOURCES: Mutex<Vec<&str>> = Mutex::new(Vec::new());
    let mut sources = SOURCES.lock();
    if !sources.contains(&source) {
        sources.push(source);
        for (slot, name) in DRIVER.iter().zip(&NAMES) {
            slot.store(driver_function(name), Ordering::Relaxed);
        }
    }
}

#[inline(always)]
pub fn function(index: usize) -> *mut c_void {
    let function = DRIVER[index].load(Ordering::Relaxed);
    if function.is_null() { look_elsewhere(index) } else { function }
}

/// The shim's names come first for the whole process, so calls also arrive for contexts that it never heard of: those
/// of OSMesa, and those of a library that the program opened by its path.
#[cold]
fn look_elsewhere(index: usize) -> *mut c_void {
    const SOURCES: [(&str, &CStr); 4] = [
        ("libOSMesa.so", c"OSMesaGetProcAddress"),
        ("libGL.so.1", c"glXGetProcAddressARB"),
        ("libGLX.so.0", c"glXGetProcAddressARB"),
        ("libEGL.so.1", c"eglGetProcAddress"),
    ];
    type GetProcAddress = Option<unsafe extern "C" fn(*const c_char) -> *mut c_void>;
    static SEARCHED_AMONG: AtomicUsize = AtomicUsize::new(0);
    guard(|| {
        let mut count = 0;
        loaded::each(|_| count += 1);
        if SEARCHED_AMONG.swap(count, Ordering::Relaxed) == count {
            return;
        }
        for (file, getter) in SOURCES {
            let Some((_, library)) = bypass::foreign_libraries(&[file]).pop() else { continue };
            bypass::check_libraries();
            // SAFETY: that is the signature of each of these functions, and the names are C strings.
            unsafe {
                if let Some(get) = std::mem::transmute::<*mut c_void, GetProcAddress>(loader::symbol(&library, getter))
                {
                    return prepare(file, |name| get(name.as_ptr()));
                }
            }
        }
    });
    DRIVER[index].load(Ordering::Relaxed)
}
