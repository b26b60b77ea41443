//! What the driver says that it can do.

use super::{consts::*, driver, over_egl};
use crate::contexts::Handle;
use crate::window_system::attributes::lists;
use gl_compat::raw::DriverApi;

/// The highest version of each kind of context: zero if there is none, and `None` if the driver does not say.
pub struct Offer {
    core: Option<[u32; 2]>,
    es: Option<[u32; 2]>,
}

impl Offer {
    /// # Safety
    /// `display` is open.
    pub unsafe fn of(display: Handle, screen: i32) -> Self {
        // SAFETY: the driver gives null or a C string, and each attribute has two values.
        unsafe {
            if driver::REPLACEMENT.get().is_some() {
                return Self::over_egl(display);
            }
            let extensions = driver::glXQueryExtensionsString(display, screen);
            let highest = |profile_extension, attribute| {
                let mut version = [0; 2];
                let is_known = !lists(extensions, profile_extension)
                    || lists(extensions, "GLX_MESA_query_renderer")
                        && driver::glXQueryRendererIntegerMESA(display, screen, 0, attribute, version.as_mut_ptr())
                            != 0;
                is_known.then_some(version)
            };
            Self {
                core: highest("GLX_ARB_create_context_profile", RENDERER_CORE_PROFILE_VERSION),
                es: highest("GLX_EXT_create_context_es2_profile", RENDERER_ES_PROFILE_VERSION),
            }
        }
    }

    /// # Safety
    /// `display` is open.
    pub unsafe fn over_egl(display: Handle) -> Self {
        // SAFETY: the caller's promise.
        let [core, es] = unsafe { over_egl::versions(display) }.map(Some);
        Self { core, es }
    }

    pub fn has(&self, api: DriverApi) -> Option<bool> {
        let highest = if api == DriverApi::Es { self.es } else { self.core };
        highest.map(|highest| highest >= api.version().map(u32::from))
    }

    pub fn has_es_2(&self) -> bool {
        self.es.is_some_and(|[major, _]| major == 2)
    }
}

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
