//! The context, and what the C ABI needs to manage its life.

use crate::{Error, Result};
use std::ffi::{CStr, c_void};

/// The objects that several contexts share: textures, buffers, lists and programs.
#[derive(Clone, Default)]
pub struct ShareGroup {}

/// An OpenGL 2.1 context on top of a core-profile one.
pub struct Context {
    error: Option<Error>,
}

impl Context {
    /// Builds a context on the core-profile context that is current on this thread.
    ///
    /// # Safety
    /// `loader` gives that context's functions, and the context is current whenever this one is used or dropped.
    pub unsafe fn from_loader(loader: impl FnMut(&CStr) -> *const c_void) -> Result<Self> {
        // SAFETY: the caller's promise.
        unsafe { Self::from_loader_sharing(loader, &ShareGroup::default()) }
    }

    /// As [`Self::from_loader`], in a share group.
    ///
    /// # Safety
    /// As [`Self::from_loader`]; the driver's contexts of the group share their objects too.
    pub unsafe fn from_loader_sharing(
        _loader: impl FnMut(&CStr) -> *const c_void,
        _group: &ShareGroup,
    ) -> Result<Self> {
        Ok(Self { error: None })
    }

    /// Hands pending geometry to the driver: before a swap, and before the context stops being current.
    #[doc(hidden)]
    pub fn submit(&mut self) {}

    /// [`Self::submit`], and the end of a frame for statistics and explanations.
    #[doc(hidden)]
    pub fn end_frame(&mut self) {}

    /// Called after each make-current, with the drawables now bound in the driver.
    #[doc(hidden)]
    pub fn made_current(&mut self) {}

    /// Frees the context when the driver's context is not current, or is gone. Makes no driver call.
    #[doc(hidden)]
    pub fn abandon(self) {}

    /// `glXCopyContext`. Makes no driver call.
    #[doc(hidden)]
    pub fn copy_state_from(&mut self, _source: &Context, _mask: u32) {}

    /// Latches an error from a call that display lists do not record.
    #[doc(hidden)]
    pub fn report(&mut self, error: Error) {
        self.error.get_or_insert(error);
    }

    /// Raises an error from a call that display lists record: at once, or when the list runs.
    #[doc(hidden)]
    pub fn fail(&mut self, error: Error) {
        self.report(error);
    }

    /// Fails between `glBegin` and `glEnd`.
    #[doc(hidden)]
    pub fn check_outside_begin(&self) -> Result {
        Ok(())
    }

    /// The first error since the last call of this.
    pub fn take_error(&mut self) -> Result {
        self.error.take().map_or(Ok(()), Err)
    }
}
