//! An emulation that takes turns with its host on the host's driver context.

use super::Result;
use super::driver::{Driver, Marker};
use crate::gl::entry_points as gl;
use crate::{current, watch};
use gl_compat::raw::Host;
use gl_compat::{Context, ShareGroup};
use std::cell::Cell;
use std::ffi::{CStr, c_void};
use std::rc::Rc;

/// `GL_COMPAT_BOUND_FRAMEBUFFER`.
const BOUND_FRAMEBUFFER: i32 = -1;
const WRONG_DRIVER_CONTEXT: &str = "the driver's context on which it was created is not current on this thread";

/// What another context needs in order to share with this one.
#[derive(Clone)]
pub struct Family {
    group: ShareGroup,
    marker: Marker,
}

pub struct Hosted {
    pub family: Family,
    /// From a box. The thread's slot holds the same pointer while the layer has the driver.
    emulation: *mut Context,
    driver: Driver,
    has_driver: bool,
    /// What the host had bound for drawing and reading when the layer took the driver.
    host_framebuffers: [u32; 2],
    /// The one that stands for the window.
    framebuffer: u32,
    size: Size,
}

#[derive(Clone, Default)]
struct Size(Rc<Cell<Option<[u32; 2]>>>);

impl Host for Size {
    fn drawable_size(&self) -> Option<[u32; 2]> {
        self.0.get()
    }
}

impl Hosted {
    /// The driver is left with the host.
    ///
    /// # Safety
    /// `loader` gives the functions of the current context, if there is one.
    pub unsafe fn new(loader: &dyn Fn(&CStr) -> *const c_void, share: Option<Family>) -> Result<Self> {
        // SAFETY: the caller's promise.
        let driver = unsafe { Driver::load(loader) }?;
        if share.as_ref().is_some_and(|family| !driver.has_marker(family.marker)) {
            return Err("the driver's current context shares nothing with that of the context to share with".into());
        }
        let (host_framebuffers, size) = (driver.bound_framebuffers(), Size::default());
        let group = share.map(|family| family.group).unwrap_or_default();
        // SAFETY: every later use checks that the driver's context is current, and takes the driver back first.
        let mut emulation =
            unsafe { Context::from_loader_sharing(loader, &group) }.map_err(|error| error.to_string())?;
        // SAFETY: the context had no host, and this one calls nothing.
        unsafe { emulation.set_host(Box::new(size.clone())) };
        watch::attach(&mut emulation);
        emulation.hand_over();
        driver.bind_framebuffers(host_framebuffers);
        let (family, emulation) =
            (Family { group, marker: driver.create_marker() }, Box::into_raw(Box::new(emulation)));
        Ok(Self { family, emulation, driver, has_driver: false, host_framebuffers, framebuffer: 0, size })
    }

    fn emulation(&mut self) -> &mut Context {
        // SAFETY: it lives until `destroy`, and no entry point is running on the one thread that can reach it.
        unsafe { &mut *self.emulation }
    }

    pub fn has_driver(&self) -> bool {
        self.has_driver
    }

    pub fn check_driver(&self) -> Result {
        if self.driver.has_marker(self.family.marker) { Ok(()) } else { Err(WRONG_DRIVER_CONTEXT.into()) }
    }

    fn check_outside_begin(&mut self) -> Result {
        self.emulation().check_outside_begin().map_err(|_| "it is not allowed between glBegin and glEnd".into())
    }

    fn check_ready(&mut self) -> Result {
        if !self.has_driver {
            return Err("the driver has been handed over: call gl_compat_take_back first".into());
        }
        self.check_outside_begin()
    }

    fn set_has_driver(&mut self, has_driver: bool) {
        self.has_driver = has_driver;
        // SAFETY: the slot is cleared before the emulation is destroyed or can go to another thread.
        unsafe { current::set(if has_driver { self.emulation } else { std::ptr::null_mut() }, watch::is_on()) };
    }

    pub fn take(&mut self) -> Result {
        self.check_outside_begin()?;
        self.check_driver()?;
        self.host_framebuffers = self.driver.bound_framebuffers();
        // Toolkits replace their framebuffer when the window changes its size.
        if self.driver.is_framebuffer(self.framebuffer) {
            self.emulation().take_back();
        } else {
            self.framebuffer = 0;
            self.emulation().take_back_without_framebuffer();
        }
        self.set_has_driver(true);
        Ok(())
    }

    pub fn hand_over(&mut self) -> Result {
        if self.has_driver {
            self.check_outside_begin()?;
            self.check_driver()?;
            let emulation = self.emulation();
            emulation.submit();
            emulation.hand_over();
            watch::collect(emulation);
            self.driver.bind_framebuffers(self.host_framebuffers);
            self.set_has_driver(false);
        }
        Ok(())
    }

    /// Hands the driver over, or just stops using it if the host has already moved on to another context.
    pub fn let_go(&mut self) -> Result {
        self.check_outside_begin()?;
        if self.hand_over().is_err() {
            self.set_has_driver(false);
        }
        Ok(())
    }

    pub fn set_framebuffer(&mut self, name: i32, width: i32, height: i32) -> Result {
        self.check_ready()?;
        if width <= 0 || height <= 0 {
            return Err(format!("the size is {width} by {height}, and each side must be above 0"));
        }
        let name = if name == BOUND_FRAMEBUFFER { self.host_framebuffers[0] } else { name as u32 };
        if !self.driver.is_framebuffer(name) {
            return Err(format!("the driver's context has no framebuffer object {}", name as i32));
        }
        let is_first = self.size.0.replace(Some([width as u32, height as u32])).is_none();
        self.framebuffer = name;
        // SAFETY: the framebuffer exists, and `take` notices when the host has deleted it. The rest take plain values.
        unsafe {
            self.emulation().set_default_framebuffer(name, width as u32, height as u32);
            if is_first {
                gl::glViewport(0, 0, width, height);
                gl::glScissor(0, 0, width, height);
            }
        }
        Ok(())
    }

    pub fn end_frame(&mut self) -> Result {
        self.check_ready()?;
        self.emulation().end_frame();
        Ok(())
    }

    /// Without its driver's context, only the layer's memory is freed.
    pub fn destroy(mut self) {
        if !self.has_driver {
            _ = self.take();
        }
        self.set_has_driver(false);
        // SAFETY: it came from a box, and the slot no longer holds it.
        let emulation = unsafe { Box::from_raw(self.emulation) };
        if self.check_driver().is_err() {
            return emulation.abandon();
        }
        drop(emulation);
        self.driver.bind_framebuffers(self.host_framebuffers);
        self.driver.delete_marker(self.family.marker);
    }
}
