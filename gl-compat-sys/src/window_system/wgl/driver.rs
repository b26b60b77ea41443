//! The system's `opengl32.dll`, whose functions are each loaded when first called. A missing one returns zero.

use crate::contexts::Handle;
use crate::export::{Zero, warn_once};
use gl_compat::raw::path_variable;
use std::ffi::{CStr, OsString, c_char, c_void};
use std::os::windows::ffi::{OsStrExt, OsStringExt};
use std::path::PathBuf;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicIsize, AtomicPtr, Ordering};
use windows_sys::Win32::Foundation::{GetLastError, HMODULE, SetLastError};
use windows_sys::Win32::Graphics::OpenGL::{GLYPHMETRICSFLOAT, PIXELFORMATDESCRIPTOR};
use windows_sys::Win32::System::LibraryLoader as loader;
use windows_sys::Win32::System::SystemInformation::GetSystemDirectoryW;

/// There is no lock, because a driver may call GDI, and so this library, while it is being loaded.
fn library() -> HMODULE {
    static LIBRARY: AtomicIsize = AtomicIsize::new(0);
    if LIBRARY.load(Ordering::Acquire) == 0 {
        let mut own = 0;
        // Programs keep entry points long after a `FreeLibrary`.
        let flags = loader::GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | loader::GET_MODULE_HANDLE_EX_FLAG_PIN;
        // SAFETY: with that flag the name is any address in the module.
        unsafe { loader::GetModuleHandleExW(flags, (&raw const LIBRARY).cast(), &mut own) };
        let open = |folder: PathBuf| {
            let path: Vec<u16> =
                std::path::absolute(folder.join("opengl32.dll")).ok()?.as_os_str().encode_wide().chain([0]).collect();
            // SAFETY: the path ends with a NUL, and names a library that the program would have loaded without the layer.
            let library = unsafe { loader::LoadLibraryExW(path.as_ptr(), 0, loader::LOAD_WITH_ALTERED_SEARCH_PATH) };
            (library != 0 && library != own).then_some(library)
        };
        match folders().into_iter().find_map(open) {
            Some(library) => LIBRARY.store(library, Ordering::Release),
            None => warn_once!("the system's opengl32.dll was not found. Keep gl-compat's beside the program only."),
        }
    }
    LIBRARY.load(Ordering::Acquire)
}

fn folders() -> Vec<PathBuf> {
    if let Some(folders) = path_variable("GL_COMPAT_DRIVER_PATH") {
        return std::env::split_paths(&folders).collect();
    }
    let mut path = [0; 1024];
    // SAFETY: that is the room that there is.
    let length = unsafe { GetSystemDirectoryW(path.as_mut_ptr(), path.len() as u32) };
    path.get(..length as usize).map(|path| OsString::from_wide(path).into()).into_iter().collect()
}

fn exported(name: &CStr) -> *mut c_void {
    // SAFETY: the module is loaded, and the name is a C string.
    let function = Some(library())
        .filter(|&library| library != 0)
        .and_then(|library| unsafe { loader::GetProcAddress(library, name.as_ptr().cast()) });
    function.map_or(null_mut(), |function| function as *mut c_void)
}

/// Any function of the current context's driver, or null.
pub fn proc_address(name: &CStr) -> *mut c_void {
    let exported = exported(name);
    if !exported.is_null() || name == c"wglGetProcAddress" {
        return exported;
    }
    // SAFETY: the name is a C string.
    let address = unsafe { wglGetProcAddress(name.as_ptr()) };
    // Some drivers have small numbers for a failure.
    if (-1..=3).contains(&(address as isize)) { null_mut() } else { address }
}

/// Runs `work` and leaves the thread's last error as it was. Even reading a thread-local resets that.
pub fn keeping_error<R>(work: impl FnOnce() -> R) -> R {
    // SAFETY: the call takes nothing.
    let error = unsafe { GetLastError() };
    let result = work();
    // SAFETY: the call takes a plain value.
    unsafe { SetLastError(error) };
    result
}

/// What a function returns when it fails for this reason.
pub fn fail<R: Zero>(error: u32) -> R {
    // SAFETY: the call takes a plain value.
    unsafe { SetLastError(error) };
    R::ZERO
}

macro_rules! functions {
    ($($name:ident($($parameter:ident: $type:ty),*) -> $returns:ty;)*) => {
        $(pub unsafe fn $name($($parameter: $type),*) -> $returns {
            type Function = Option<unsafe extern "system" fn($($type),*) -> $returns>;
            // SAFETY: that is the function's signature, and the caller answers for the arguments.
            unsafe {
                match std::mem::transmute::<*mut c_void, Function>(addresses::$name()) {
                    Some(function) => function($($parameter),*),
                    None => Zero::ZERO,
                }
            }
        })*

        /// Each is null if the driver lacks the function. An extension's is remembered for when no context is current.
        pub mod addresses {
            use super::*;

            $(pub fn $name() -> *mut c_void {
                static CACHE: AtomicPtr<c_void> = AtomicPtr::new(null_mut());
                if CACHE.load(Ordering::Acquire).is_null() {
                    let name = CStr::from_bytes_with_nul(concat!(stringify!($name), "\0").as_bytes());
                    CACHE.store(proc_address(name.unwrap_or_default()), Ordering::Release);
                }
                CACHE.load(Ordering::Acquire)
            })*
        }
    };
}

functions! {
    glFlush() -> ();
    wglGetProcAddress(name: *const c_char) -> *mut c_void;
    wglGetDefaultProcAddress(name: *const c_char) -> *mut c_void;

    wglChoosePixelFormat(dc: Handle, wanted: *const PIXELFORMATDESCRIPTOR) -> i32;
    wglDescribePixelFormat(dc: Handle, format: i32, size: u32, description: *mut PIXELFORMATDESCRIPTOR) -> i32;
    wglGetPixelFormat(dc: Handle) -> i32;
    wglSetPixelFormat(dc: Handle, format: i32, description: *const PIXELFORMATDESCRIPTOR) -> i32;

    wglCreateContext(dc: Handle) -> Handle;
    wglCreateLayerContext(dc: Handle, layer: i32) -> Handle;
    wglCreateContextAttribsARB(dc: Handle, share: Handle, attributes: *const i32) -> Handle;
    wglDeleteContext(context: Handle) -> i32;
    wglShareLists(source: Handle, destination: Handle) -> i32;
    wglCopyContext(source: Handle, destination: Handle, mask: u32) -> i32;
    wglMakeCurrent(dc: Handle, context: Handle) -> i32;
    wglMakeContextCurrentARB(draw: Handle, read: Handle, context: Handle) -> i32;
    wglMakeContextCurrentEXT(draw: Handle, read: Handle, context: Handle) -> i32;
    wglGetCurrentContext() -> Handle;
    wglGetCurrentDC() -> Handle;

    wglSwapBuffers(dc: Handle) -> i32;
    wglSwapLayerBuffers(dc: Handle, planes: u32) -> i32;
    wglSwapMultipleBuffers(count: u32, swaps: *const c_void) -> u32;

    wglDescribeLayerPlane(dc: Handle, format: i32, layer: i32, size: u32, description: *mut c_void) -> i32;
    wglGetLayerPaletteEntries(dc: Handle, layer: i32, first: i32, count: i32, colors: *mut u32) -> i32;
    wglSetLayerPaletteEntries(dc: Handle, layer: i32, first: i32, count: i32, colors: *const u32) -> i32;
    wglRealizeLayerPalette(dc: Handle, layer: i32, realize: i32) -> i32;

    wglUseFontBitmapsA(dc: Handle, first: u32, count: u32, base: u32) -> i32;
    wglUseFontBitmapsW(dc: Handle, first: u32, count: u32, base: u32) -> i32;
    wglUseFontOutlinesA(
        dc: Handle, first: u32, count: u32, base: u32, deviation: f32, depth: f32, format: i32,
        metrics: *mut GLYPHMETRICSFLOAT
    ) -> i32;
    wglUseFontOutlinesW(
        dc: Handle, first: u32, count: u32, base: u32, deviation: f32, depth: f32, format: i32,
        metrics: *mut GLYPHMETRICSFLOAT
    ) -> i32;

    wglQueryPbufferARB(pbuffer: Handle, name: i32, value: *mut i32) -> i32;
    wglBindTexImageARB(pbuffer: Handle, buffer: i32) -> i32;
    wglReleaseTexImageARB(pbuffer: Handle, buffer: i32) -> i32;
}
