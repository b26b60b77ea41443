//! What the driver says that it can do.

use super::consts::RENDERER_COMPATIBILITY_PROFILE_VERSION;

/// Corrects an answer of `GLX_MESA_query_renderer`: there is a compatibility profile, whatever the driver has.
///
/// # Safety
/// The driver has just answered the query into `values`.
pub unsafe fn report(succeeded: i32, attribute: i32, values: *mut u32) -> i32 {
    if succeeded != 0 && attribute == RENDERER_COMPATIBILITY_PROFILE_VERSION {
        // SAFETY: this attribute has two values.
        let version = unsafe { &mut *values.cast::<[u32; 2]>() };
        *version = [2, 1].max(*version);
    }
    succeeded
}
