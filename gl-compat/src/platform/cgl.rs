//! What is particular to macOS. It has no pbuffers, and glutin's contexts there wait for the main thread's event loop.

use crate::backend::Host;
use crate::driver_api::DriverApi;
use crate::{Context, Error, Result, consts as gl};
use glutin::display::DisplayApiPreference;
use raw_window_handle::RawWindowHandle;
use std::ffi::{CStr, c_char, c_void};
use std::num::{NonZeroU32, NonZeroUsize};
use std::ptr::null_mut;

type Handle = *mut c_void;

const ALLOW_OFFLINE_RENDERERS: i32 = 96;
const PROFILE: i32 = 99;
/// It stands for the newest core profile that the renderer has.
const CORE_3_2: i32 = 0x3200;

// SAFETY: these are the signatures of the framework's headers.
#[link(name = "OpenGL", kind = "framework")]
unsafe extern "C" {
    fn CGLChoosePixelFormat(attributes: *const i32, format: *mut Handle, screens: *mut i32) -> i32;
    fn CGLReleasePixelFormat(format: Handle);
    fn CGLCreateContext(format: Handle, share: Handle, context: *mut Handle) -> i32;
    fn CGLDestroyContext(context: Handle) -> i32;
    fn CGLSetCurrentContext(context: Handle) -> i32;
    safe fn CGLGetCurrentContext() -> Handle;
    safe fn CGLErrorString(error: i32) -> *const c_char;
    fn glGenFramebuffers(count: i32, names: *mut u32);
    fn glBindFramebuffer(target: u32, name: u32);
    fn glGenRenderbuffers(count: i32, names: *mut u32);
    fn glBindRenderbuffer(target: u32, name: u32);
    fn glRenderbufferStorage(target: u32, format: u32, width: i32, height: i32);
    fn glFramebufferRenderbuffer(target: u32, attachment: u32, kind: u32, name: u32);
    fn glCheckFramebufferStatus(target: u32) -> u32;
}

pub fn display_api(_window: RawWindowHandle) -> DisplayApiPreference {
    DisplayApiPreference::Cgl
}

/// Tells the thread's current context from others.
pub fn current_identity() -> Option<NonZeroUsize> {
    NonZeroUsize::new(CGLGetCurrentContext().addr())
}

pub fn offscreen(width: NonZeroU32, height: NonZeroU32) -> Result<Context> {
    if !DriverApi::candidates().contains(&DriverApi::Core) {
        return Err(Error::Driver("GL_COMPAT_BACKEND asks for OpenGL ES, which macOS does not have".into()));
    }
    let driver = DriverContext::new()?;
    driver.make_current();
    // SAFETY: the context is current now, and its host makes it so before each later use and owns the framebuffer.
    unsafe {
        let framebuffer = create_framebuffer(width.get() as i32, height.get() as i32)?;
        let mut context = Context::from_loader(|name| libc::dlsym(libc::RTLD_DEFAULT, name.as_ptr()))?;
        context.set_host(Box::new(driver));
        context.set_default_framebuffer(framebuffer, width.get(), height.get());
        Ok(context)
    }
}

/// # Safety
/// A context is current.
unsafe fn create_framebuffer(width: i32, height: i32) -> Result<u32> {
    let (mut framebuffer, mut image) = (0, 0);
    // SAFETY: each pointer is to one name.
    let status = unsafe {
        glGenFramebuffers(1, &mut framebuffer);
        glBindFramebuffer(gl::FRAMEBUFFER, framebuffer);
        for (point, format) in
            [(gl::COLOR_ATTACHMENT0, gl::RGBA8), (gl::DEPTH_STENCIL_ATTACHMENT, gl::DEPTH24_STENCIL8)]
        {
            glGenRenderbuffers(1, &mut image);
            glBindRenderbuffer(gl::RENDERBUFFER, image);
            glRenderbufferStorage(gl::RENDERBUFFER, format, width, height);
            glFramebufferRenderbuffer(gl::FRAMEBUFFER, point, gl::RENDERBUFFER, image);
        }
        glCheckFramebufferStatus(gl::FRAMEBUFFER)
    };
    if status == gl::FRAMEBUFFER_COMPLETE {
        Ok(framebuffer)
    } else {
        Err(Error::Driver(format!("the driver has no framebuffer of {width} by {height} pixels")))
    }
}

struct DriverContext(Handle);

impl DriverContext {
    fn new() -> Result<Self> {
        let (mut format, mut screens, mut context) = (null_mut(), 0, null_mut());
        // SAFETY: the list ends with zero, the results go to locals, and an error's text is a static C string.
        unsafe {
            let attributes = [PROFILE, CORE_3_2, ALLOW_OFFLINE_RENDERERS, 0];
            let mut error = CGLChoosePixelFormat(attributes.as_ptr(), &mut format, &mut screens);
            if error == 0 {
                error = CGLCreateContext(format, null_mut(), &mut context);
                CGLReleasePixelFormat(format);
            }
            if error != 0 {
                let reason = CStr::from_ptr(CGLErrorString(error)).to_string_lossy();
                return Err(Error::Driver(format!("the driver could not create a context: {reason}")));
            }
        }
        Ok(Self(context))
    }
}

impl Host for DriverContext {
    fn make_current(&self) {
        if CGLGetCurrentContext() != self.0 {
            // SAFETY: the context is alive, and never leaves this thread.
            unsafe { CGLSetCurrentContext(self.0) };
        }
    }

    /// The framebuffer object has its own.
    fn drawable_size(&self) -> Option<[u32; 2]> {
        None
    }
}

impl Drop for DriverContext {
    fn drop(&mut self) {
        // SAFETY: nothing uses the context after this.
        unsafe {
            if CGLGetCurrentContext() == self.0 {
                CGLSetCurrentContext(null_mut());
            }
            CGLDestroyContext(self.0);
        }
    }
}
