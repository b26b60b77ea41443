//! Requests for OpenGL 3.0, or a later compatibility profile, from a program that uses the fixed pipeline.
//!
//! Such a context must have the fixed pipeline. A driver with none should refuse, and programs then ask for an older
//! version, which the layer provides. Some drivers hand over a core context instead, in which the program draws
//! nothing, so the shim refuses for them. A program that imports no fixed-function call is never refused.

use super::request::Request;
use super::system::{Handle, System};
use gl_compat::consts;
use std::ffi::c_void;
use std::ptr::null_mut;
use std::sync::OnceLock;

/// Asking for this major version makes the driver refuse, with the error that it gives for any version that it lacks.
pub const IMPOSSIBLE_VERSION: i32 = 99;

/// `create` makes the context that was asked for.
///
/// # Safety
/// `display` is a display of `system`.
pub unsafe fn must_be_refused(
    system: System,
    display: Handle,
    request: Request,
    create: impl FnOnce() -> Handle,
) -> bool {
    static DRIVER_HAS_FIXED_PIPELINE: OnceLock<bool> = OnceLock::new();
    let promises_it = request.version == (3, 0) || request.version >= (3, 2) && request.compatibility_profile;
    if !promises_it || request.forward_compatible || !program_imports_fixed_function() {
        return false;
    }
    !DRIVER_HAS_FIXED_PIPELINE.get().copied().unwrap_or_else(|| {
        let context = create();
        // SAFETY: the context is new, and on the caller's display.
        context.is_null()
            || *DRIVER_HAS_FIXED_PIPELINE.get_or_init(|| unsafe { examine_and_destroy(system, display, context) })
    })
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

/// Looks at the executable alone: toolkits such as GLUT import these calls whatever the program does.
fn program_imports_fixed_function() -> bool {
    let mut found = None;
    crate::loaded::each(|object| {
        found.get_or_insert_with(|| object.mentions_any(&["glBegin", "glMatrixMode", "glVertexPointer"]));
    });
    found == Some(true)
}
