//! What the contexts need from a window system.

use gl_compat::raw::Host;
use std::ffi::{CStr, c_void};

/// A display, config, context or surface of the driver's.
pub type Handle = *mut c_void;

pub type System = &'static dyn WindowSystem;

pub trait WindowSystem: Sync {
    /// Tells its handles from those of the others.
    fn name(&self) -> &'static str;

    /// The driver's own `gl*` function, or null.
    fn proc_address(&self, name: &CStr) -> *mut c_void;

    /// What the emulation asks about the drawable, for the context that is current now.
    fn host(&self) -> Box<dyn Host>;

    /// Makes `context` current with nothing to draw to, or releases the current one if it is null.
    ///
    /// # Safety
    /// The handles are the driver's, and no emulation is current on this thread.
    unsafe fn make_current_alone(&self, display: Handle, context: Handle) -> bool;

    /// # Safety
    /// The handles are the driver's, and the program never had the context.
    unsafe fn destroy(&self, display: Handle, context: Handle);
}
