//! An X display, with the EGL display that draws for it.

use super::config::Config;
use crate::contexts::Handle;
use crate::window_system::attributes::{Attributes, lists};
use crate::window_system::egl::{client_api, consts as egl, driver, lent};
use crate::window_system::glx::errors::Bad;
use crate::window_system::xlib;
use gl_compat::raw::DriverApi;
use parking_lot::Mutex;
use std::ptr::{null, null_mut};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

/// It is never freed, because programs hold its configs by address.
pub struct Server {
    pub display: Handle,
    pub egl: Handle,
    pub configs: Vec<Config>,
    /// Whether the EGL display was made from the X one, and so cannot outlive it.
    is_connected: bool,
    versions: OnceLock<[[u32; 2]; 2]>,
}

// SAFETY: the handles are EGL's, which any thread may use, and the program's own X display.
unsafe impl Sync for Server {}

static SERVERS: Mutex<Vec<&'static Server>> = Mutex::new(Vec::new());
static ALWAYS_COPIES: AtomicBool = AtomicBool::new(false);

/// Keeps the driver away from the X server from now on, as if it had no X11 platform.
pub fn always_copy() {
    ALWAYS_COPIES.store(true, Ordering::Relaxed);
}

/// # Safety
/// `display` is open.
pub unsafe fn is_available(display: Handle) -> bool {
    // SAFETY: the caller's promise.
    driver::LIBRARY.is_present() && unsafe { Server::of(display) }.is_some()
}

/// Of the core profile and of OpenGL ES: the version that the layer needs, or else a lesser one or zero.
///
/// # Safety
/// `display` is open.
pub unsafe fn versions(display: Handle) -> [[u32; 2]; 2] {
    // SAFETY: the caller's promise.
    let Some(server) = (unsafe { Server::of(display) }) else { return [[0; 2]; 2] };
    *server.versions.get_or_init(|| {
        let config = server.configs[0].egl;
        let version_of = |api: DriverApi| {
            let context = client_api::create_stand_in(api, server.egl, config, null_mut(), &Attributes::default());
            // SAFETY: EGL checks its handles.
            let works = !context.is_null() && unsafe { driver::eglDestroyContext(server.egl, context) } != egl::FALSE;
            works.then(|| api.version().map(u32::from))
        };
        let es = version_of(DriverApi::Es).or_else(|| client_api::has_es(server.egl, config, 2).then_some([2, 0]));
        [version_of(DriverApi::Core), es].map(Option::unwrap_or_default)
    })
}

impl Server {
    /// `None` if EGL has nothing to draw with.
    ///
    /// # Safety
    /// `display` is null or open.
    pub unsafe fn of(display: Handle) -> Option<&'static Self> {
        let mut servers = SERVERS.lock();
        if let Some(&known) = servers.iter().find(|server| server.display == display) {
            return Some(known);
        }
        // SAFETY: the caller's promise.
        let server = &*Box::leak(Box::new(unsafe { Self::open(display) }?));
        lent::lend_display(server.egl);
        servers.push(server);
        // SAFETY: as above.
        unsafe { xlib::on_close(display, "server", close) };
        Some(server)
    }

    unsafe fn open(display: Handle) -> Option<Self> {
        let xlib = xlib::get().filter(|_| !display.is_null())?;
        // SAFETY: the caller's promise, and EGL checks its handles.
        unsafe {
            let screens: Vec<_> = (0..(xlib.XScreenCount)(display.cast()))
                .map(|screen| xlib::true_color_visuals(display, screen))
                .collect();
            let attempts = [true, false].into_iter().skip(ALWAYS_COPIES.load(Ordering::Relaxed).into());
            attempts.into_iter().find_map(|is_connected| {
                let egl = if is_connected { connected_display(display) } else { unconnected_display() };
                let is_ready = !egl.is_null() && driver::eglInitialize(egl, null_mut(), null_mut()) != egl::FALSE;
                let configs = if is_ready { Config::list(egl, &screens, is_connected) } else { Vec::new() };
                (!configs.is_empty()).then(|| Self { display, egl, configs, is_connected, versions: OnceLock::new() })
            })
        }
    }

    pub fn config(&self, handle: Handle) -> Result<&Config, Bad> {
        self.configs.iter().find(|config| config.handle() == handle).ok_or(Bad::GlxConfig)
    }

    pub fn configs_of(&self, screen: i32) -> impl Iterator<Item = &Config> {
        self.configs.iter().filter(move |config| config.visual.screen == screen)
    }
}

fn has_platform(name: &str) -> bool {
    // SAFETY: EGL gives null or a C string.
    unsafe {
        let extensions = driver::eglQueryString(null_mut(), egl::EXTENSIONS);
        ["KHR", "EXT", "MESA"].iter().any(|vendor| lists(extensions, &format!("EGL_{vendor}_platform_{name}")))
    }
}

unsafe fn connected_display(display: Handle) -> Handle {
    // SAFETY: the caller's display is open.
    unsafe {
        if has_platform("x11") {
            driver::eglGetPlatformDisplayEXT(egl::PLATFORM_X11, display, null())
        } else if has_platform("gbm") || has_platform("wayland") {
            // Such a driver would take the pointer for one of its own.
            null_mut()
        } else {
            driver::eglGetDisplay(display)
        }
    }
}

fn unconnected_display() -> Handle {
    // SAFETY: these take plain values.
    unsafe {
        if has_platform("surfaceless") {
            driver::eglGetPlatformDisplayEXT(egl::PLATFORM_SURFACELESS, null_mut(), null())
        } else {
            driver::eglGetDisplay(null_mut())
        }
    }
}

fn close(display: Handle) {
    let Some(server) = SERVERS.lock().extract_if(.., |server| server.display == display).next() else { return };
    lent::return_display(server.egl);
    if server.is_connected && !lent::has_display(server.egl) {
        // SAFETY: EGL checks its handles.
        unsafe { driver::eglTerminate(server.egl) };
    }
}
