//! How `Headless` and `WindowSurface` get their driver's context and keep it current.
#![cfg(target_os = "linux")]

use gl_compat::{Buffers, Headless, PixelFormat, Result, WindowSurface};
use gl_compat_tests::driver::{Driver, software_command};
use gl_compat_tests::{process::run, xvfb::Displays};
use raw_window_handle as handles;
use std::cell::Cell;
use std::ffi::{c_int, c_void};
use std::ptr::{NonNull, null_mut};
use x11_dl::xlib;

thread_local!(static GETPID_CALLS: Cell<u32> = const { Cell::new(0) });

/// Takes the place of the C library's, which libglvnd calls at each EGL call.
#[unsafe(no_mangle)]
extern "C" fn getpid() -> c_int {
    GETPID_CALLS.set(GETPID_CALLS.get() + 1);
    // SAFETY: the call takes nothing.
    unsafe { libc::syscall(libc::SYS_getpid) as c_int }
}

fn fill(gl: &mut Headless, color: [f32; 3]) -> Result<Vec<u8>> {
    gl.clear(Buffers::COLOR);
    gl.color(color);
    gl.rect([-1.0, -1.0], [1.0, 1.0]);
    gl.read_pixels(1, 1, 1, 1, PixelFormat::Rgb)
}

#[test]
fn drawing_asks_the_window_system_nothing() -> Result {
    let mut gl = Headless::new(4, 4)?;
    let mut draw = || {
        gl.clear(Buffers::COLOR);
        gl.rect([-1.0, -1.0], [1.0, 1.0]);
        gl.finish();
    };
    draw();
    assert!(GETPID_CALLS.replace(0) > 0, "the calls are not being counted");
    (0..10).for_each(|_| draw());
    // Only a Mesa with this library can say more cheaply which context is current.
    let must_ask = !std::fs::read_to_string("/proc/self/maps").is_ok_and(|maps| maps.contains("libglapi.so"));
    assert_eq!(GETPID_CALLS.get() > 0, must_ask);
    Ok(())
}

#[test]
fn the_context_is_taken_back_from_other_code() -> gl_compat_tests::Result {
    let mut gl = Headless::new(4, 4)?;
    // SAFETY: these are the functions' signatures.
    unsafe {
        let egl = libloading::Library::new("libEGL.so.1")?;
        let display = egl.get::<extern "C" fn() -> *mut c_void>("eglGetCurrentDisplay")?();
        let make_current =
            egl.get::<extern "C" fn(*mut c_void, *mut c_void, *mut c_void, *mut c_void) -> u32>("eglMakeCurrent")?;
        assert_eq!(gl.with_host(|| make_current(display, null_mut(), null_mut(), null_mut())), 1);
        assert_eq!(fill(&mut gl, [0.0, 1.0, 0.0])?, [0, 255, 0]);
        // This time the layer is not told.
        assert_eq!(make_current(display, null_mut(), null_mut(), null_mut()), 1);
    }
    assert_eq!(fill(&mut gl, [0.0, 0.0, 1.0])?, [0, 0, 255]);
    Ok(())
}

struct XWindow(NonNull<xlib::Display>, xlib::Window);

impl handles::HasDisplayHandle for XWindow {
    fn display_handle(&self) -> std::result::Result<handles::DisplayHandle<'_>, handles::HandleError> {
        // SAFETY: the display is never closed.
        Ok(unsafe {
            handles::DisplayHandle::borrow_raw(handles::XlibDisplayHandle::new(Some(self.0.cast()), 0).into())
        })
    }
}

impl handles::HasWindowHandle for XWindow {
    fn window_handle(&self) -> std::result::Result<handles::WindowHandle<'_>, handles::HandleError> {
        // SAFETY: the window is never destroyed.
        Ok(unsafe { handles::WindowHandle::borrow_raw(handles::XlibWindowHandle::new(self.1).into()) })
    }
}

/// Shows a red frame, and gives the driver's version and a pixel as the X server has it.
fn show_in_a_window(display: &str) -> gl_compat_tests::Result<(String, u32)> {
    let (x, name) = (xlib::Xlib::open()?, std::ffi::CString::new(display)?);
    // SAFETY: the display is checked, and the window is mapped before its image is taken.
    unsafe {
        let display = NonNull::new((x.XOpenDisplay)(name.as_ptr())).ok_or("there is no display")?;
        let connection = display.as_ptr();
        let window = (x.XCreateSimpleWindow)(connection, (x.XDefaultRootWindow)(connection), 0, 0, 8, 8, 0, 0, 0);
        (x.XMapWindow)(connection, window);
        (x.XSync)(connection, 0);
        let mut gl = WindowSurface::new(XWindow(display, window), 8, 8)?;
        gl.color([1.0, 0.0, 0.0]);
        gl.rect([-1.0, -1.0], [1.0, 1.0]);
        gl.present()?;
        let image = (x.XGetImage)(connection, window, 1, 1, 1, 1, !0, xlib::ZPixmap);
        Ok((gl.driver_report().0.into(), (x.XGetPixel)(image, 0, 0) as u32 & 0xff_ffff))
    }
}

/// The test below runs this on other drivers, and reads what it prints.
#[test]
fn it_draws_on_the_driver_that_it_finds() -> gl_compat_tests::Result {
    let mut gl = Headless::new(4, 4).inspect_err(|error| println!("{error}"))?;
    assert_eq!(fill(&mut gl, [1.0, 0.0, 0.0])?, [255, 0, 0]);
    let version = gl.driver_report().0;
    println!("{version}");
    assert_eq!(Displays::default().with(show_in_a_window)?, (version.into(), 0xff_0000));
    Ok(())
}

#[test]
fn es_stands_in_where_core_is_missing_or_not_wanted() -> gl_compat_tests::Result {
    let only_es_2 = [("MESA_GLES_VERSION_OVERRIDE", "2.0")];
    let cases: [(_, &[_], _); 4] = [
        (Driver::Full, &[], "Core Profile"),
        (Driver::Full, &[("GL_COMPAT_BACKEND", "es")], "OpenGL ES 3"),
        (Driver::Es, &[], "OpenGL ES 3.0"),
        (Driver::Es, &only_es_2, "only OpenGL ES 2"),
    ];
    for (driver, variables, expected) in cases {
        let mut command = software_command(std::env::current_exe()?);
        command
            .args(["--exact", "it_draws_on_the_driver_that_it_finds", "--nocapture"])
            .env_remove("GL_COMPAT_BACKEND");
        let finished = run(command.envs(driver.variables()?).envs(variables.iter().copied()))?;
        assert!(finished.stdout.contains(expected), "{expected:?} is not in:\n{}", finished.stdout);
        assert_eq!(finished.status.success(), variables != only_es_2);
    }
    Ok(())
}
