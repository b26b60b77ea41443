//! Who answers a request for a context: the layer or the driver.
//!
//! OpenGL 3.0 and the later compatibility profiles must have the fixed pipeline. A driver with none should refuse them,
//! but some hand over a core context instead, in which the program draws nothing. So the driver's answer is examined.

use super::request::Request;
use super::system::{Handle, System};
use gl_compat::{consts, raw};
use parking_lot::Mutex;
use std::collections::BTreeMap;
use std::ffi::c_void;
use std::ptr::null_mut;

/// Asking for this major version makes the driver refuse, with the error that it gives for any version that it lacks.
pub const IMPOSSIBLE_VERSION: i32 = 99;

#[derive(Clone, Copy, PartialEq)]
pub enum Answer {
    Emulated,
    /// With a context, or with its own refusal.
    Driver,
    Refused,
}

/// `create` asks the driver for that context, and raises no error.
///
/// # Safety
/// `display` is a display of `system`.
pub unsafe fn answer(system: System, display: Handle, request: Request, create: impl FnOnce() -> Handle) -> Answer {
    /// By version, for those that the driver has given.
    static HAS_FIXED_PIPELINE: Mutex<BTreeMap<(i32, i32), bool>> = Mutex::new(BTreeMap::new());
    let can_emulate = request.is_offered_3();
    if request.is_legacy() || request.wants_fixed_pipeline() && can_emulate && raw::always_emulates() {
        return Answer::Emulated;
    }
    if !request.wants_fixed_pipeline() {
        return Answer::Driver;
    }
    let known = HAS_FIXED_PIPELINE.lock().get(&request.version).copied();
    let examined = known.or_else(|| {
        // SAFETY: the context is new, and on the caller's display.
        let verdict =
            unsafe { examine_and_destroy(system, display, Some(create()).filter(|context| !context.is_null())?) };
        HAS_FIXED_PIPELINE.lock().insert(request.version, verdict);
        Some(verdict)
    });
    match examined {
        None | Some(false) if can_emulate => Answer::Emulated,
        // OpenGL 3.1 is whole without the fixed pipeline too.
        Some(false) if request.version != (3, 1) => Answer::Refused,
        _ => Answer::Driver,
    }
}

/// Whether the context has the fixed pipeline, or cannot be examined. Another thread does it, so that whatever is
/// current on this one stays so.
unsafe fn examine_and_destroy(system: System, display: Handle, context: Handle) -> bool {
    let addresses = [display, context].map(|handle| handle.expose_provenance());
    let examine = move || {
        let [display, context] = addresses.map(std::ptr::with_exposed_provenance_mut);
        // SAFETY: the handles are alive, their owner waits for this thread, and that is glGetIntegerv's signature.
        unsafe {
            let make_current = |context| system.make_current_alone(display, context);
            let get = std::mem::transmute::<*mut c_void, Option<unsafe extern "system" fn(u32, *mut u32)>>(
                system.proc_address(c"glGetIntegerv"),
            );
            let Some(get) = get.filter(|_| make_current(context)) else { return true };
            let (mut flags, mut profile) = (0, 0);
            get(consts::CONTEXT_FLAGS, &mut flags);
            get(consts::CONTEXT_PROFILE_MASK, &mut profile);
            make_current(null_mut());
            flags & consts::CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT == 0 && profile & consts::CONTEXT_CORE_PROFILE_BIT == 0
        }
    };
    let verdict = std::thread::Builder::new().spawn(examine).ok().and_then(|thread| thread.join().ok());
    // SAFETY: the context is current nowhere.
    unsafe { system.destroy(display, context) };
    verdict.unwrap_or(true)
}
