//! What libglvnd's libGL needs from libGLX, whose name the shim has taken.
//!
//! A program that opens the system's libGL by its path takes its `gl*` functions from there, out of the layer's reach.
//! With these it at least runs as it does without the shim, on the system's GLX.

use super::driver::LIBRARY;
use crate::bypass;
use crate::export::guard;
use std::ffi::{CStr, c_char, c_void};
use std::sync::Once;

/// No function of core GLX takes more than this, or anything but integers and pointers.
type Function = unsafe extern "C" fn(usize, usize, usize, usize, usize, usize) -> usize;

fn system_symbol(name: &CStr) -> *mut c_void {
    static CHECKED: Once = Once::new();
    CHECKED.call_once(bypass::check_libraries);
    LIBRARY.symbol(name)
}

/// Calls the function that has the same place in the system's table, so the order of that table need not be known.
unsafe extern "C" fn forward<const PLACE: usize>(a: usize, b: usize, c: usize, d: usize, e: usize, f: usize) -> usize {
    let table = guard(|| system_symbol(c"__GLXGL_CORE_FUNCTIONS")).cast::<Function>();
    // SAFETY: the system's libGL calls only places that its own libGLX fills, with their arguments.
    if table.is_null() { 0 } else { unsafe { (*table.add(PLACE))(a, b, c, d, e, f) } }
}

macro_rules! forwarders {
    ($($place:literal)*) => { [$(forward::<$place>),*] };
}

#[unsafe(no_mangle)]
static __GLXGL_CORE_FUNCTIONS: [Function; 48] = forwarders!(
    0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23
    24 25 26 27 28 29 30 31 32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47
);

#[unsafe(no_mangle)]
unsafe extern "C" fn __glXGLLoadGLXFunction(name: *const c_char, cache: *mut c_void, lock: *mut c_void) -> *mut c_void {
    type Load = Option<unsafe extern "C" fn(*const c_char, *mut c_void, *mut c_void) -> *mut c_void>;
    // SAFETY: that is the function's signature, and the arguments are libGL's own.
    guard(|| unsafe {
        let load = std::mem::transmute::<*mut c_void, Load>(system_symbol(c"__glXGLLoadGLXFunction"));
        load.map_or(std::ptr::null_mut(), |load| load(name, cache, lock))
    })
}
