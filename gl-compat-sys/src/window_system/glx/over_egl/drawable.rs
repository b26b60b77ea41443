//! A GLX drawable, and the EGL surface behind it.

use super::{config::Config, server::Server};
use crate::contexts::Handle;
use crate::window_system::egl::{consts as egl, copied, driver, helper::Helper, query};
use crate::window_system::glx::errors::Bad;
use crate::window_system::xlib;
use parking_lot::Mutex;
use std::sync::atomic::{AtomicI32, AtomicUsize, Ordering};
use x11_dl::glx::{ext::*, *};

#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    Window(usize),
    /// The X pixmap, and its size, which outlives it.
    Pixmap(usize, [u32; 2]),
    Pbuffer([u32; 2]),
}

pub struct Drawable {
    pub server: &'static Server,
    pub target: Target,
    /// A bare X window has none until a context is made current on it.
    pub config: Mutex<Option<&'static Config>>,
    pub interval: AtomicI32,
    pub event_mask: AtomicUsize,
    surface: Mutex<Option<Surface>>,
}

// SAFETY: the handles are EGL's, which any thread may use.
unsafe impl Send for Drawable {}
// SAFETY: as above.
unsafe impl Sync for Drawable {}

struct Surface {
    display: Handle,
    handle: Handle,
    config: &'static Config,
    /// The swap interval that the driver has been given.
    interval: Option<i32>,
    /// For a swap while the surface is not current.
    helper: Option<Helper>,
}

impl Drop for Surface {
    fn drop(&mut self) {
        copied::destroy(self.display, self.handle);
    }
}

impl Drawable {
    pub fn new(server: &'static Server, target: Target, config: Option<&'static Config>) -> Self {
        // A copy waits only if it is asked to.
        let waits = matches!(target, Target::Window(_)) && config.unwrap_or(&server.configs[0]).has_native_windows;
        Self {
            server,
            target,
            config: Mutex::new(config),
            interval: AtomicI32::new(waits.into()),
            event_mask: AtomicUsize::new(0),
            surface: Mutex::new(None),
        }
    }

    /// The surface, which is made at first need with the buffers of the context that needs it.
    pub fn surface(&self, config: &'static Config) -> Result<Handle, Bad> {
        self.config.lock().get_or_insert(config);
        let mut surface = self.surface.lock();
        if let Some(surface) = &*surface {
            return Ok(surface.handle);
        }
        let handle = Some(self.create_surface(config)).filter(|handle| !handle.is_null()).ok_or(Bad::Alloc)?;
        *surface = Some(Surface { display: self.server.egl, handle, config, interval: None, helper: None });
        Ok(handle)
    }

    fn create_surface(&self, config: &Config) -> Handle {
        let Server { display, egl, .. } = *self.server;
        // SAFETY: the drawable goes when its display is closed, and EGL checks its handles.
        unsafe {
            match self.target {
                Target::Window(window) if config.has_native_windows => {
                    let native = std::ptr::without_provenance_mut(window);
                    let surface = driver::eglCreateWindowSurface(egl, config.egl, native, std::ptr::null());
                    // A driver may refuse a window whose visual is not the config's.
                    if surface.is_null() { copied::create(egl, config.egl, display, window) } else { surface }
                }
                Target::Window(drawable) | Target::Pixmap(drawable, _) => {
                    copied::create(egl, config.egl, display, drawable)
                }
                Target::Pbuffer(size) => copied::create_pbuffer(egl, config.egl, size.map(|side| side.max(1))),
            }
        }
    }

    /// Drops the surface if it was made for another config. EGL matches configs more strictly than GLX.
    pub fn drop_surface_unless_of(&self, config: &Config) -> bool {
        self.surface.lock().take_if(|surface| surface.config.egl != config.egl).is_some()
    }

    pub fn is_double_buffered_window(&self) -> bool {
        matches!(self.target, Target::Window(_)) && self.config.lock().is_some_and(|config| config.is_double_buffered)
    }

    /// Puts what the surface holds on the screen, or in the pixmap. `is_paced` makes it keep the swap interval.
    pub fn show(&self, is_current: bool, is_paced: bool) {
        let mut surface = self.surface.lock();
        let Some(surface) = surface.as_mut().filter(|_| !matches!(self.target, Target::Pbuffer(_))) else { return };
        let (display, handle) = (surface.display, surface.handle);
        let interval = if is_paced { self.interval.load(Ordering::Relaxed) } else { 0 };
        let is_new_interval = surface.interval.replace(interval) != Some(interval);
        let swap = || {
            if is_new_interval {
                copied::set_interval(display, interval);
            }
            copied::swap_buffers(display, handle);
        };
        if is_current {
            return swap();
        }
        if surface.helper.is_none() {
            surface.helper = Helper::new(display, surface.config.egl);
        }
        if let Some(helper) = &surface.helper {
            helper.run(copied::backing(display, handle), swap);
        }
    }

    fn longest_interval(&self) -> i32 {
        match self.config.lock().unwrap_or(&self.server.configs[0]) {
            config if config.has_native_windows => {
                query::of_config(self.server.egl, config.egl, egl::MAX_SWAP_INTERVAL)
            }
            _ => copied::LONGEST_INTERVAL,
        }
    }

    pub fn set_interval(&self, interval: i32) {
        self.interval.store(interval.min(self.longest_interval()), Ordering::Relaxed);
    }

    /// `None` if a drawable has no such attribute.
    pub fn get(&self, name: i32) -> Option<u32> {
        let size = || match self.target {
            // SAFETY: the drawable goes when its display is closed.
            Target::Window(window) => unsafe { xlib::geometry(self.server.display, window) }.map(|it| it.size),
            Target::Pixmap(_, size) | Target::Pbuffer(size) => Some(size),
        };
        Some(match name {
            GLX_WIDTH => size()?[0],
            GLX_HEIGHT => size()?[1],
            GLX_FBCONFIG_ID | GLX_SCREEN => self.config.lock().unwrap_or(&self.server.configs[0]).value(name) as u32,
            GLX_PRESERVED_CONTENTS => 1,
            GLX_LARGEST_PBUFFER => 0,
            GLX_EVENT_MASK => self.event_mask.load(Ordering::Relaxed) as u32,
            GLX_SWAP_INTERVAL_EXT => self.interval.load(Ordering::Relaxed) as u32,
            GLX_MAX_SWAP_INTERVAL_EXT => self.longest_interval() as u32,
            _ => return None,
        })
    }
}
