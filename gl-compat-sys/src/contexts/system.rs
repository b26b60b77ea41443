//! What the contexts need from a window system.

use gl_compat::raw::{DriverApi, Host};
use std::ffi::{CStr, c_void};

/// A display, config, context or surface of the driver's.
pub type Handle = *mut c_void;

pub type System = &'static dyn WindowSystem;

/// What the program asked of a legacy context, and what stands in for it.
#[derive(Clone, Copy)]
pub struct Legacy {
    pub request: super::Request,
    /// Whether its config has one colour buffer. In some window systems only the drawable can tell.
    pub is_single_buffered: bool,
    pub api: DriverApi,
}

pub trait WindowSystem: Sync {
    /// Tells its handles from those of the others.
    fn name(&self) -> &'static str;

    /// The driver's own `gl*` function, or null.
    fn proc_address(&self, name: &CStr) -> *mut c_void;

    /// What the emulation asks about the drawable of a context.
    fn host(&self, context: Legacy) -> Box<dyn Host>;

    /// Makes `context` current with nothing to draw to, or releases the current one if it is null.
    ///
    /// # Safety
    /// The handles are the driver's, and no emulation is current on this thread.
    unsafe fn make_current_alone(&self, display: Handle, context: Handle) -> bool;

    /// # Safety
    /// The handles are the driver's, and the program never had the context.
    unsafe fn destroy(&self, display: Handle, context: Handle);
}
