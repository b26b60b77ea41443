//! The X errors that the shim raises itself.

use crate::contexts::Handle;
use crate::window_system::xlib;
use x11_dl::xlib::{self as x, XErrorEvent};

/// The GLX requests, with their numbers in the protocol.
#[derive(Clone, Copy)]
pub enum Request {
    CreateContext = 3,
    DestroyContext = 4,
    MakeCurrent = 5,
    IsDirect = 6,
    CopyContext = 10,
    SwapBuffers = 11,
    UseXFont = 12,
    VendorPrivate = 16,
    CreatePixmap = 22,
    DestroyPixmap = 23,
    CreateNewContext = 24,
    QueryContext = 25,
    CreatePbuffer = 27,
    DestroyPbuffer = 28,
    GetDrawableAttributes = 29,
    ChangeDrawableAttributes = 30,
    CreateWindow = 31,
    DestroyWindow = 32,
    CreateContextAttribs = 34,
}

/// Each is `BadValue`, `GLXBadContext` and so on.
#[derive(Clone, Copy)]
pub enum Bad {
    Value,
    Window,
    Pixmap,
    Font,
    Match,
    Access,
    Alloc,
    GlxContext,
    GlxDrawable,
    GlxPixmap,
    GlxConfig,
    GlxPbuffer,
    GlxWindow,
    GlxProfile,
}

/// The numbers that the server gave the extension.
pub struct Codes {
    pub opcode: i32,
    pub first_event: i32,
    pub first_error: i32,
}

impl Codes {
    /// For a server with no GLX they are the last that there are, which it will have given to nothing else.
    ///
    /// # Safety
    /// `display` is open.
    pub unsafe fn of(display: Handle) -> Self {
        let (mut opcode, mut first_event, mut first_error) = (0, 0, 0);
        // SAFETY: the caller's promise.
        let is_known = xlib::get().is_some_and(|xlib| unsafe {
            (xlib.XQueryExtension)(display.cast(), c"GLX".as_ptr(), &mut opcode, &mut first_event, &mut first_error)
                != 0
        });
        if is_known {
            Self { opcode, first_event, first_error }
        } else {
            Self { opcode: 255, first_event: 126, first_error: 242 }
        }
    }
}

/// Gives the program's X error handler an error, as the server would.
///
/// # Safety
/// `display` is open.
pub unsafe fn raise(display: Handle, error: Bad, request: Request) {
    let Some(xlib) = xlib::get() else { return };
    // SAFETY: the caller's promise. Xlib tells which handler is installed only when it is replaced.
    unsafe {
        let codes = Codes::of(display);
        let of_glx = |number| codes.first_error as u8 + number;
        let error_code = match error {
            Bad::Value => x::BadValue,
            Bad::Window => x::BadWindow,
            Bad::Pixmap => x::BadPixmap,
            Bad::Font => x::BadFont,
            Bad::Match => x::BadMatch,
            Bad::Access => x::BadAccess,
            Bad::Alloc => x::BadAlloc,
            Bad::GlxContext => of_glx(0),
            Bad::GlxDrawable => of_glx(2),
            Bad::GlxPixmap => of_glx(3),
            Bad::GlxConfig => of_glx(9),
            Bad::GlxPbuffer => of_glx(10),
            Bad::GlxWindow => of_glx(12),
            Bad::GlxProfile => of_glx(13),
        };
        let handler = (xlib.XSetErrorHandler)(None);
        (xlib.XSetErrorHandler)(handler);
        let mut event = XErrorEvent {
            type_: 0,
            display: display.cast(),
            resourceid: 0,
            serial: (xlib.XLastKnownRequestProcessed)(display.cast()),
            error_code,
            request_code: codes.opcode as u8,
            minor_code: request as u8,
        };
        if let Some(handler) = handler {
            handler(display.cast(), &mut event);
        }
    }
}
