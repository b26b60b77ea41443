//! `Headless` and `WindowSurface`, and the ways in which safe code can misuse them.

#![cfg(all(feature = "glutin", target_os = "linux"))]

use gl_compat::{Context, Error, Headless, PixelFormat, Result, WindowSurface};
use gl_compat_tests::xvfb::Displays;
use raw_window_handle::{DisplayHandle, HandleError, HasDisplayHandle, HasWindowHandle, WindowHandle};
use raw_window_handle::{XlibDisplayHandle, XlibWindowHandle};
use std::{ffi::CString, mem, ptr::NonNull};
use x11_dl::xlib::{self, Xlib};

fn fill(gl: &mut Context, color: [f32; 3]) {
    gl.color(color);
    gl.rect([-1.0, -1.0], [1.0, 1.0]);
}

fn corner(gl: &mut Context) -> Result<Vec<u8>> {
    gl.read_pixels(0, 0, 1, 1, PixelFormat::Rgb)
}

#[test]
fn impossible_sizes_are_refused() {
    for (width, height) in [(0, 8), (8, 0), (u32::MAX, 8)] {
        assert!(matches!(Headless::new(width, height), Err(Error::InvalidValue(_))));
    }
}

#[test]
fn two_contexts_borrowed_at_once_keep_their_own_pictures() -> Result {
    let (mut first, mut second) = (Headless::new(4, 4)?, Headless::new(4, 4)?);
    let (red, green) = (&mut *first, &mut *second);
    fill(red, [1.0, 0.0, 0.0]);
    fill(green, [0.0, 1.0, 0.0]);
    assert_eq!([corner(red)?, corner(green)?, corner(red)?], [[255, 0, 0], [0, 255, 0], [255, 0, 0]]);
    Ok(())
}

#[test]
fn a_swapped_context_takes_its_surface_along() -> Result {
    let (mut first, mut second) = (Headless::new(4, 4)?, Headless::new(4, 4)?);
    fill(&mut first, [0.0, 0.0, 1.0]);
    mem::swap(&mut *first, &mut *second);
    drop(first);
    assert_eq!(corner(&mut second)?, [0, 0, 255]);
    Ok(())
}

struct XWindow {
    xlib: Xlib,
    display: NonNull<xlib::Display>,
    id: xlib::Window,
}

impl XWindow {
    fn open(display: &str) -> gl_compat_tests::Result<Self> {
        let xlib = Xlib::open()?;
        // SAFETY: plain Xlib calls on a display that was checked.
        unsafe {
            let display = NonNull::new((xlib.XOpenDisplay)(CString::new(display)?.as_ptr())).ok_or("no display")?;
            let root = (xlib.XDefaultRootWindow)(display.as_ptr());
            let id = (xlib.XCreateSimpleWindow)(display.as_ptr(), root, 0, 0, 32, 32, 0, 0, 0);
            (xlib.XMapWindow)(display.as_ptr(), id);
            (xlib.XSync)(display.as_ptr(), 0);
            Ok(Self { xlib, display, id })
        }
    }

    fn shown_color(&self) -> u32 {
        // SAFETY: the window is mapped and holds this pixel.
        unsafe {
            let image = (self.xlib.XGetImage)(self.display.as_ptr(), self.id, 4, 4, 1, 1, !0, xlib::ZPixmap);
            let pixel = (self.xlib.XGetPixel)(image, 0, 0);
            (self.xlib.XDestroyImage)(image);
            pixel as u32 & 0xff_ffff
        }
    }
}

impl HasDisplayHandle for XWindow {
    fn display_handle(&self) -> Result<DisplayHandle<'_>, HandleError> {
        // SAFETY: the display is never closed.
        Ok(unsafe { DisplayHandle::borrow_raw(XlibDisplayHandle::new(Some(self.display.cast()), 0).into()) })
    }
}

impl HasWindowHandle for XWindow {
    fn window_handle(&self) -> Result<WindowHandle<'_>, HandleError> {
        // SAFETY: the window is never destroyed.
        Ok(unsafe { WindowHandle::borrow_raw(XlibWindowHandle::new(self.id).into()) })
    }
}

#[test]
fn present_shows_the_frame_and_returns_its_error() -> gl_compat_tests::Result {
    Displays::default().with(|display| {
        let mut gl = WindowSurface::new(XWindow::open(display)?, 32, 32)?;
        gl.resize(0, 0);
        fill(&mut gl, [0.0, 1.0, 1.0]);
        gl.present()?;
        assert_eq!(gl.window().shown_color(), 0x00_ffff);
        gl.pop_matrix();
        assert!(matches!(gl.present(), Err(Error::StackUnderflow(_))));
        Ok(())
    })
}
