//! Xlib, loaded at run time so that an EGL program needs none.

use super::system::Glx;
use crate::contexts::{self, Handle};
use crate::export::guard;
use parking_lot::{Mutex, ReentrantMutex};
use std::cell::Cell;
use std::ffi::{c_int, c_void};
use std::sync::OnceLock;
use x11_dl::xlib::{Display, XErrorEvent, XExtCodes, Xlib};

pub fn get() -> Option<&'static Xlib> {
    static XLIB: OnceLock<Option<Xlib>> = OnceLock::new();
    XLIB.get_or_init(|| Xlib::open().ok()).as_ref()
}

/// # Safety
/// Xlib or GLX allocated `memory`.
pub unsafe fn free(memory: *mut c_void) {
    if let Some(xlib) = get() {
        // SAFETY: the caller's promise.
        unsafe { (xlib.XFree)(memory) };
    }
}

/// The GLX requests for which the shim raises errors itself, with their numbers in the protocol.
#[derive(Clone, Copy)]
pub enum Request {
    CreateContext = 3,
    CopyContext = 10,
    UseXFont = 12,
    CreateContextAttribs = 34,
}

/// Gives the program's X error handler an error, as the server would.
///
/// # Safety
/// `display` is open.
pub unsafe fn raise(display: Handle, error_code: u8, request: Request) {
    let (Some(xlib), display) = (get(), display.cast::<Display>()) else { return };
    let mut opcode = 0;
    // SAFETY: the caller's promise. Xlib tells which handler is installed only when it is replaced.
    unsafe {
        (xlib.XQueryExtension)(display, c"GLX".as_ptr(), &mut opcode, &mut 0, &mut 0);
        let handler = (xlib.XSetErrorHandler)(None);
        (xlib.XSetErrorHandler)(handler);
        let mut event = XErrorEvent {
            type_: 0,
            display,
            resourceid: 0,
            serial: (xlib.XLastKnownRequestProcessed)(display),
            error_code,
            request_code: opcode as u8,
            minor_code: request as u8,
        };
        if let Some(handler) = handler {
            handler(display, &mut event);
        }
    }
}

/// Runs `requests` with their X errors kept from the program. Also says whether there was one.
///
/// # Safety
/// `display` is open.
pub unsafe fn ignoring_errors<R>(display: Handle, requests: impl FnOnce() -> R) -> (R, bool) {
    type Handler = Option<unsafe extern "C" fn(*mut Display, *mut XErrorEvent) -> c_int>;
    // The handler is one for the process, so other threads' errors must still reach the program's.
    static TURN: ReentrantMutex<()> = ReentrantMutex::new(());
    static PROGRAMS_HANDLER: Mutex<Handler> = Mutex::new(None);
    thread_local!(static FAILED: Cell<Option<bool>> = const { Cell::new(None) });

    unsafe extern "C" fn note(display: *mut Display, event: *mut XErrorEvent) -> c_int {
        if FAILED.get().is_some() {
            FAILED.set(Some(true));
            return 0;
        }
        let handler = *PROGRAMS_HANDLER.lock();
        // SAFETY: these are the arguments that Xlib would have given it.
        handler.map_or(0, |handler| unsafe { handler(display, event) })
    }

    let Some(xlib) = get() else { return (requests(), false) };
    let _turn = TURN.lock();
    // SAFETY: the caller's promise.
    unsafe {
        (xlib.XSync)(display.cast(), 0);
        let (outer, handler) = (FAILED.replace(Some(false)), (xlib.XSetErrorHandler)(Some(note)));
        if outer.is_none() {
            *PROGRAMS_HANDLER.lock() = handler;
        }
        let result = requests();
        (xlib.XSync)(display.cast(), 0);
        (xlib.XSetErrorHandler)(handler);
        (result, FAILED.replace(outer) == Some(true))
    }
}

static WATCHED: Mutex<Vec<usize>> = Mutex::new(Vec::new());

/// `XCloseDisplay` takes the driver's contexts with it, and with them any memory that the emulation has mapped.
///
/// # Safety
/// `display` is open.
pub unsafe fn watch_for_close(display: Handle) {
    let Some(xlib) = get() else { return };
    let mut watched = WATCHED.lock();
    if watched.contains(&display.addr()) {
        return;
    }
    watched.push(display.addr());
    drop(watched);
    // SAFETY: the caller's promise; the library is never unloaded, so the hook stays valid.
    unsafe {
        if let Some(codes) = (xlib.XAddExtension)(display.cast()).as_ref() {
            (xlib.XESetCloseDisplay)(display.cast(), codes.extension, Some(closing));
        }
    }
}

unsafe extern "C" fn closing(display: *mut Display, _: *mut XExtCodes) -> c_int {
    guard(|| {
        if contexts::is_bound_to(&Glx, display.cast()) {
            contexts::unbind();
        }
        contexts::forget_display(&Glx, display.cast());
        WATCHED.lock().retain(|&watched| watched != display.addr());
        0
    })
}
