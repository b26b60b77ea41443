//! Xlib, loaded at run time so that a program on another platform needs none.

pub mod image;

use crate::contexts::Handle;
use crate::export::guard;
use parking_lot::{Mutex, ReentrantMutex};
use std::cell::Cell;
use std::ffi::{c_int, c_ulong, c_void};
use std::sync::OnceLock;
use x11_dl::xlib::{Display, TrueColor, XErrorEvent, XExtCodes, XVisualInfo, Xlib};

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
    // SAFETY: the caller's promise.
    let settle = || unsafe {
        if (xlib.XLastKnownRequestProcessed)(display.cast()) + 1 != (xlib.XNextRequest)(display.cast()) {
            (xlib.XSync)(display.cast(), 0);
        }
    };
    let _turn = TURN.lock();
    // SAFETY: the caller's promise.
    unsafe {
        settle();
        let (outer, handler) = (FAILED.replace(Some(false)), (xlib.XSetErrorHandler)(Some(note)));
        if outer.is_none() {
            *PROGRAMS_HANDLER.lock() = handler;
        }
        let result = requests();
        settle();
        (xlib.XSetErrorHandler)(handler);
        (result, FAILED.replace(outer) == Some(true))
    }
}

#[derive(Clone, Copy)]
pub struct Geometry {
    pub size: [u32; 2],
    pub depth: u32,
}

/// `None` if there is no such window or pixmap.
///
/// # Safety
/// `display` is open.
pub unsafe fn geometry(display: Handle, drawable: usize) -> Option<Geometry> {
    let (xlib, mut width, mut height, mut depth) = (get()?, 0, 0, 0);
    // SAFETY: the caller's promise.
    let (status, _) = unsafe {
        ignoring_errors(display, || {
            let drawable = drawable as c_ulong;
            (xlib.XGetGeometry)(
                display.cast(),
                drawable,
                &mut 0,
                &mut 0,
                &mut 0,
                &mut width,
                &mut height,
                &mut 0,
                &mut depth,
            )
        })
    };
    (status != 0).then_some(Geometry { size: [width, height], depth })
}

/// # Safety
/// `display` is open.
pub unsafe fn is_window(display: Handle, drawable: usize) -> bool {
    // SAFETY: the caller's promise, and all zeros are valid attributes.
    get().is_some_and(|xlib| unsafe {
        let query = || (xlib.XGetWindowAttributes)(display.cast(), drawable as c_ulong, &mut std::mem::zeroed());
        ignoring_errors(display, query).0 != 0
    })
}

/// The visuals of a screen whose pixels are colours. The default visual comes first, and then those of its depth.
///
/// # Safety
/// `display` is open, and has the screen.
pub unsafe fn true_color_visuals(display: Handle, screen: i32) -> Vec<XVisualInfo> {
    use x11_dl::xlib::{VisualClassMask, VisualScreenMask};
    let (Some(xlib), display, mut count) = (get(), display.cast(), 0) else { return Vec::new() };
    // SAFETY: the caller's promise; Xlib gives null or `count` visuals.
    unsafe {
        let mut wanted = XVisualInfo { screen, class: TrueColor, ..std::mem::zeroed() };
        let list = (xlib.XGetVisualInfo)(display, VisualScreenMask | VisualClassMask, &mut wanted, &mut count);
        if list.is_null() {
            return Vec::new();
        }
        let mut visuals = std::slice::from_raw_parts(list, count as usize).to_vec();
        free(list.cast());
        let (default, depth) = ((xlib.XDefaultVisual)(display, screen), (xlib.XDefaultDepth)(display, screen));
        visuals.sort_by_key(|visual| (visual.visual != default, visual.depth != depth));
        visuals
    }
}

/// Takes the display that is being closed.
type CloseHook = fn(Handle);

static CLOSE_HOOKS: Mutex<Vec<(usize, &str, CloseHook)>> = Mutex::new(Vec::new());

/// Has `XCloseDisplay` call `hook`, once for each `owner`, and before the hooks that were added earlier.
///
/// # Safety
/// `display` is open.
pub unsafe fn on_close(display: Handle, owner: &'static str, hook: CloseHook) {
    let Some(xlib) = get() else { return };
    let mut hooks = CLOSE_HOOKS.lock();
    if hooks.iter().any(|known| (known.0, known.1) == (display.addr(), owner)) {
        return;
    }
    hooks.push((display.addr(), owner, hook));
    drop(hooks);
    // SAFETY: the caller's promise; the library is never unloaded, so the hook stays valid.
    unsafe {
        if let Some(codes) = (xlib.XAddExtension)(display.cast()).as_ref() {
            (xlib.XESetCloseDisplay)(display.cast(), codes.extension, Some(closing));
        }
    }
}

unsafe extern "C" fn closing(display: *mut Display, _: *mut XExtCodes) -> c_int {
    guard(|| {
        let hooks: Vec<_> = CLOSE_HOOKS.lock().extract_if(.., |hook| hook.0 == display.addr()).collect();
        hooks.into_iter().rev().for_each(|(_, _, hook)| hook(display.cast()));
        0
    })
}
