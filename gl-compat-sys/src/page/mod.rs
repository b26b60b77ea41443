//! Emscripten as a window system. GLUT, SDL, GLFW, EGL and `html5.h` all get their contexts from one place in its
//! JavaScript, which `web/contexts.js` hooks to call the functions here.

mod webgl;

use crate::contexts::{self, Handle, Legacy, WindowSystem};
use crate::gl::entry_points;
use gl_compat::raw::{DriverApi, Host};
use std::ffi::{CStr, c_char, c_void};
use std::ptr::null_mut;

// SAFETY: that is its signature in `web/contexts.js`.
unsafe extern "C" {
    safe fn gl_compat_canvas_size(size: &mut [u32; 2]);
}

struct Page;

impl WindowSystem for Page {
    fn name(&self) -> &'static str {
        "Emscripten"
    }

    fn proc_address(&self, name: &CStr) -> *mut c_void {
        webgl::find(name).unwrap_or(null_mut())
    }

    fn host(&self, context: Legacy) -> Box<dyn Host> {
        Box::new(Canvas { is_single_buffered: context.is_single_buffered })
    }

    /// A WebGL context always has its canvas.
    unsafe fn make_current_alone(&self, _display: Handle, _context: Handle) -> bool {
        false
    }

    /// The layer makes no context of its own here.
    unsafe fn destroy(&self, _display: Handle, _context: Handle) {}
}

/// The browser shows it whenever the program returns, so one that keeps its picture is a single buffer.
struct Canvas {
    is_single_buffered: bool,
}

impl Host for Canvas {
    fn drawable_size(&self) -> Option<[u32; 2]> {
        let mut size = [0; 2];
        gl_compat_canvas_size(&mut size);
        Some(size)
    }

    fn is_single_buffered(&self) -> bool {
        self.is_single_buffered
    }

    fn has_one_buffer(&self) -> bool {
        self.is_single_buffered
    }
}

#[unsafe(no_mangle)]
extern "C" fn gl_compat_created(context: Handle, is_single_buffered: bool) {
    crate::watch::start();
    let legacy = Legacy { request: contexts::Request::PLAIN, is_single_buffered, api: DriverApi::Es };
    contexts::add_legacy(&Page, null_mut(), context, null_mut(), legacy);
}

/// # Safety
/// `context` has just become Emscripten's current one, or is null and there is none.
#[unsafe(no_mangle)]
unsafe extern "C" fn gl_compat_made_current(context: Handle) -> bool {
    // SAFETY: the caller's promise.
    unsafe { contexts::follow(&Page, context, [context.addr(); 2]) }
}

#[unsafe(no_mangle)]
extern "C" fn gl_compat_destroyed(context: Handle) {
    contexts::forget(&Page, context);
}

#[unsafe(no_mangle)]
extern "C" fn gl_compat_submit(ends_frame: bool) {
    if ends_frame { contexts::end_frame() } else { contexts::submit() }
}

/// Takes the place of each of Emscripten's ways to look a function up, which would give out WebGL's own.
macro_rules! lookups {
    ($($name:ident),*) => {$(
        #[unsafe(no_mangle)]
        #[allow(non_snake_case)]
        unsafe extern "C" fn $name(name: *const c_char) -> *mut c_void {
            // SAFETY: the program gives a C string, or null.
            (!name.is_null()).then(|| entry_points::find(unsafe { CStr::from_ptr(name) })).flatten().unwrap_or(null_mut())
        }
    )*};
}

lookups!(
    emscripten_GetProcAddress,
    emscripten_webgl_get_proc_address,
    eglGetProcAddress,
    glfwGetProcAddress,
    glutGetProcAddress,
    SDL_GL_GetProcAddress
);
