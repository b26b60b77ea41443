//! A GLX context, which is an EGL one.

use super::{config::Config, server::Server};
use crate::contexts::Handle;
use crate::window_system::attributes::Attributes;
use crate::window_system::egl::{client_api, consts as egl, driver};
use crate::window_system::glx::consts::{CONTEXT_ES_PROFILE_BIT, SHARE_CONTEXT};
use crate::window_system::glx::errors::Bad;
use x11_dl::glx::{arb::*, *};

pub struct Context {
    pub server: &'static Server,
    pub config: &'static Config,
    pub egl: Handle,
}

// SAFETY: the handles are EGL's, which any thread may use.
unsafe impl Send for Context {}
// SAFETY: as above.
unsafe impl Sync for Context {}

const NAMES: [i32; 6] = [
    GLX_CONTEXT_MAJOR_VERSION_ARB,
    GLX_CONTEXT_MINOR_VERSION_ARB,
    GLX_CONTEXT_FLAGS_ARB,
    GLX_CONTEXT_PROFILE_MASK_ARB,
    GLX_RENDER_TYPE,
    GLX_SCREEN,
];

impl Context {
    /// With the errors of `GLX_ARB_create_context`.
    pub fn new(
        server: &'static Server,
        config: &'static Config,
        share: Option<&Self>,
        asked: &Attributes,
    ) -> Result<Self, Bad> {
        let (api, attributes) = translate(asked)?;
        let share = share.map_or(std::ptr::null_mut(), |share| share.egl);
        // SAFETY: the list is properly ended.
        let egl = unsafe {
            client_api::create_context(api, server.egl, config.egl, share, attributes.to_list(egl::NONE).as_ptr())
        };
        if egl.is_null() {
            return Err(if share.is_null() { Bad::GlxConfig } else { Bad::Match });
        }
        Ok(Self { server, config, egl })
    }

    pub fn handle(&self) -> Handle {
        std::ptr::from_ref(self).cast_mut().cast()
    }

    /// `None` if a context has no such attribute.
    pub fn get(&self, name: i32) -> Option<i32> {
        match name {
            GLX_FBCONFIG_ID | GLX_VISUAL_ID | GLX_SCREEN => self.config.get(name),
            GLX_RENDER_TYPE => Some(GLX_RGBA_TYPE),
            // This is a number in the X server, where a direct context has none.
            SHARE_CONTEXT => Some(0),
            _ => None,
        }
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        // SAFETY: EGL checks its handles.
        unsafe { driver::eglDestroyContext(self.server.egl, self.egl) };
    }
}

/// The client API and the attributes that ask EGL for the same context. The flags and profiles have the same bits.
fn translate(asked: &Attributes) -> Result<(u32, Attributes), Bad> {
    let get = |name, default| asked.get(name).unwrap_or(default);
    let version = (get(GLX_CONTEXT_MAJOR_VERSION_ARB, 1), get(GLX_CONTEXT_MINOR_VERSION_ARB, 0));
    let (flags, profile) =
        (get(GLX_CONTEXT_FLAGS_ARB, 0), get(GLX_CONTEXT_PROFILE_MASK_ARB, GLX_CONTEXT_CORE_PROFILE_BIT_ARB));
    let known_flags = GLX_CONTEXT_DEBUG_BIT_ARB | GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB;
    if flags & !known_flags != 0 || !asked.names().all(|name| NAMES.contains(&name)) {
        return Err(Bad::Value);
    }
    match get(GLX_RENDER_TYPE, GLX_RGBA_TYPE) {
        GLX_RGBA_TYPE => {}
        GLX_COLOR_INDEX_TYPE => return Err(Bad::Match),
        _ => return Err(Bad::Value),
    }
    let attributes = Attributes::default()
        .with(egl::MAJOR_VERSION, version.0)
        .with(egl::MINOR_VERSION, version.1)
        .with(egl::FLAGS, flags);
    let is_forward_compatible = flags & GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB != 0;
    match (profile, version) {
        (CONTEXT_ES_PROFILE_BIT, (1, 0..=1) | (2, 0) | (3, 0..=2)) => {
            Ok((egl::OPENGL_ES_API, client_api::for_es(attributes)))
        }
        (GLX_CONTEXT_CORE_PROFILE_BIT_ARB | GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB, _) => match version {
            (1, 0..=5) | (2, 0..=1) if !is_forward_compatible => Ok((egl::OPENGL_API, attributes)),
            (3, 0..=1) => Ok((egl::OPENGL_API, attributes)),
            (3, 2..=3) | (4.., 0..) => Ok((egl::OPENGL_API, attributes.with(egl::PROFILE_MASK, profile))),
            _ => Err(Bad::Match),
        },
        _ => Err(Bad::GlxProfile),
    }
}
