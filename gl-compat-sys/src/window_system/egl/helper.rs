//! A context of the shim's own, for working on a surface without touching the program's state.

use super::{client_api, consts::*, driver};
use crate::contexts::Handle;
use std::ptr::null_mut;

/// What a thread has current in the driver.
#[derive(Clone, Copy)]
pub struct Current {
    pub display: Handle,
    pub draw: Handle,
    pub read: Handle,
    pub context: Handle,
}

impl Current {
    pub fn get() -> Self {
        // SAFETY: these take plain values.
        unsafe {
            let [draw, read] = [DRAW, READ].map(|which| driver::eglGetCurrentSurface(which));
            Self { display: driver::eglGetCurrentDisplay(), draw, read, context: driver::eglGetCurrentContext() }
        }
    }

    pub fn none(display: Handle) -> Self {
        Self { display, draw: null_mut(), read: null_mut(), context: null_mut() }
    }

    pub fn make(self) -> bool {
        // SAFETY: EGL checks its handles.
        unsafe { driver::eglMakeCurrent(self.display, self.draw, self.read, self.context) != FALSE }
    }
}

pub struct Helper {
    display: Handle,
    context: Handle,
}

impl Helper {
    pub fn new(display: Handle, config: Handle) -> Option<Self> {
        let create = |api, major| {
            // SAFETY: the list is properly ended.
            unsafe {
                client_api::create_context(api, display, config, null_mut(), [MAJOR_VERSION, major, NONE].as_ptr())
            }
        };
        let mut contexts = [(OPENGL_ES_API, 2), (OPENGL_API, 3)].into_iter().map(|(api, major)| create(api, major));
        contexts.find(|context| !context.is_null()).map(|context| Self { display, context })
    }

    /// Runs `work` with this context current on `surface`, after all that the thread has drawn.
    pub fn run<R>(&self, surface: Handle, work: impl FnOnce() -> R) -> Option<R> {
        let mut before = Current::get();
        if before.context.is_null() {
            before = Current::none(self.display);
        } else {
            finish();
        }
        let is_current = Current { display: self.display, draw: surface, read: surface, context: self.context }.make();
        let result = is_current.then(work);
        before.make();
        result
    }
}

impl Drop for Helper {
    fn drop(&mut self) {
        // SAFETY: EGL checks its handles.
        unsafe { driver::eglDestroyContext(self.display, self.context) };
    }
}

/// The driver's `glFinish`.
pub fn finish() {
    // SAFETY: that is the function's signature.
    unsafe {
        let address = driver::proc_address(c"glFinish");
        if let Some(finish) = std::mem::transmute::<Handle, Option<unsafe extern "C" fn()>>(address) {
            finish();
        }
    }
}
