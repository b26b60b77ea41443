//! Surfaces for X drawables that the driver cannot draw in: each is a pbuffer, which a swap copies to the X server.
//!
//! A pbuffer cannot change its size, so the handle is a tiny pbuffer that lasts, and the calls here put the real one
//! in its place. They pass any other surface on to the driver as it is.

use super::helper::{Current, Helper};
use super::{consts::*, driver};
use crate::contexts::Handle;
use crate::window_system::xlib::{self, image};
use gl_compat::consts;
use parking_lot::Mutex;
use std::ptr::null_mut;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// A copy cannot wait for the monitor, so a swap interval counts in frames of this length.
const FRAME: Duration = Duration::from_nanos(1_000_000_000 / 60);
pub const LONGEST_INTERVAL: i32 = 60;

struct Surface {
    display: Handle,
    handle: Handle,
    config: Handle,
    x_display: Handle,
    drawable: usize,
    layout: image::Layout,
    backing: Mutex<Backing>,
    showing: Mutex<Showing>,
}

// SAFETY: the handles are EGL's, which any thread may use, and the program's own X display.
unsafe impl Send for Surface {}
// SAFETY: as above.
unsafe impl Sync for Surface {}

#[derive(Clone, Copy)]
struct Backing {
    pbuffer: Handle,
    size: [u32; 2],
}

#[derive(Default)]
struct Showing {
    reader: Option<Helper>,
    pixels: Vec<[u8; 4]>,
    interval: u32,
    last_swap: Option<Instant>,
}

static SURFACES: Mutex<Vec<Arc<Surface>>> = Mutex::new(Vec::new());

fn find(display: Handle, is_it: impl Fn(&Surface) -> bool) -> Option<Arc<Surface>> {
    SURFACES.lock().iter().find(|surface| surface.display == display && is_it(surface)).cloned()
}

fn by_handle(display: Handle, handle: Handle) -> Option<Arc<Surface>> {
    find(display, |surface| surface.handle == handle)
}

fn by_backing(display: Handle, pbuffer: Handle) -> Option<Arc<Surface>> {
    find(display, |surface| surface.backing.lock().pbuffer == pbuffer)
}

/// The driver's surface that holds the pixels.
pub fn backing(display: Handle, handle: Handle) -> Handle {
    by_handle(display, handle).map_or(handle, |surface| surface.backing.lock().pbuffer)
}

pub fn create_pbuffer(display: Handle, config: Handle, size: [u32; 2]) -> Handle {
    let [width, height] = size.map(|side| side.min(i32::MAX as u32) as i32);
    // SAFETY: EGL checks its handles, and the list is properly ended.
    unsafe { driver::eglCreatePbufferSurface(display, config, [WIDTH, width, HEIGHT, height, NONE].as_ptr()) }
}

/// Null if the drawable does not exist or its pixels are not colours, or with the driver's error.
///
/// # Safety
/// `x_display` stays open for as long as the surface is used.
pub unsafe fn create(display: Handle, config: Handle, x_display: Handle, drawable: usize) -> Handle {
    // SAFETY: the caller's promise.
    let described = unsafe {
        xlib::geometry(x_display, drawable).and_then(|it| Some((it.size, image::Layout::of(x_display, it)?)))
    };
    let Some((size, layout)) = described else { return null_mut() };
    let pbuffer = create_pbuffer(display, config, size);
    if pbuffer.is_null() {
        return pbuffer;
    }
    let handle = create_pbuffer(display, config, [1, 1]);
    if handle.is_null() {
        destroy(display, pbuffer);
        return handle;
    }
    let (backing, showing) = (Mutex::new(Backing { pbuffer, size }), Mutex::default());
    SURFACES.lock().push(Arc::new(Surface { display, handle, config, x_display, drawable, layout, backing, showing }));
    // Programs answer a new size with a new viewport, and some then draw only one frame.
    crate::gl::viewport::watch(|| follow_windows(Current::get()));
    handle
}

/// `eglDestroySurface`.
pub fn destroy(display: Handle, handle: Handle) -> u32 {
    let pbuffer = backing(display, handle);
    // SAFETY: EGL checks its handles.
    unsafe {
        if pbuffer != handle {
            forget(|surface| surface.display == display && surface.handle == handle);
            driver::eglDestroySurface(display, pbuffer);
        }
        driver::eglDestroySurface(display, handle)
    }
}

/// Call when the display is terminated, which destroys its surfaces.
pub fn forget_display(display: Handle) {
    forget(|surface| surface.display == display);
}

fn forget(is_gone: impl Fn(&Surface) -> bool) {
    let _freed_outside_the_lock: Vec<_> = SURFACES.lock().extract_if(.., |surface| is_gone(surface)).collect();
}

/// `eglMakeCurrent`.
pub fn make_current(display: Handle, draw: Handle, read: Handle, context: Handle) -> u32 {
    let wanted = Current { display, draw: backing(display, draw), read: backing(display, read), context };
    // A context's first viewport is the size of its first surface, so the sizes are put right before.
    let (wanted, outgrown) = resized(wanted);
    let succeeded = wanted.make();
    if outgrown.is_empty() {
        return succeeded.into();
    }
    outgrown.into_iter().for_each(|pbuffer| _ = destroy(display, pbuffer));
    // After a failure once more, to leave its error for the program.
    (succeeded || wanted.make()).into()
}

/// Gives each surface of `current` the size of its window. Returns the new binding, and the pbuffers to destroy.
fn resized(mut current: Current) -> (Current, Vec<Handle>) {
    let mut outgrown = Vec::new();
    let read = Some(current.read).filter(|&read| read != current.draw);
    for old in [current.draw].into_iter().chain(read) {
        let Some(surface) = by_backing(current.display, old) else { continue };
        // SAFETY: the surface is in use, so its X display is open.
        let Some(xlib::Geometry { size, .. }) = (unsafe { xlib::geometry(surface.x_display, surface.drawable) }) else {
            continue;
        };
        let mut backing = surface.backing.lock();
        let pbuffer =
            if size == backing.size { null_mut() } else { create_pbuffer(surface.display, surface.config, size) };
        if !pbuffer.is_null() {
            *backing = Backing { pbuffer, size };
            [current.draw, current.read] = [current.draw, current.read].map(|it| if it == old { pbuffer } else { it });
            outgrown.push(old);
        }
    }
    (current, outgrown)
}

fn follow_windows(current: Current) {
    let (current, outgrown) = resized(current);
    if !outgrown.is_empty() {
        current.make();
        outgrown.into_iter().for_each(|pbuffer| _ = destroy(current.display, pbuffer));
    }
}

/// `eglGetCurrentSurface`.
pub fn current_surface(which: i32) -> Handle {
    // SAFETY: these take plain values.
    unsafe {
        let (display, current) = (driver::eglGetCurrentDisplay(), driver::eglGetCurrentSurface(which));
        by_backing(display, current).map_or(current, |surface| surface.handle)
    }
}

/// # Safety
/// As `eglQuerySurface`.
pub unsafe fn query(display: Handle, handle: Handle, name: i32, value: *mut i32) -> u32 {
    let pbuffer = backing(display, handle);
    // A window leaves the answer to this one as it was.
    let value = if pbuffer != handle && name == LARGEST_PBUFFER { &mut 0 } else { value };
    // SAFETY: the program's own arguments.
    unsafe { driver::eglQuerySurface(display, pbuffer, name, value) }
}

/// `eglSwapInterval`.
pub fn set_interval(display: Handle, interval: i32) -> u32 {
    if let Some(surface) = by_backing(display, Current::get().draw) {
        surface.showing.lock().interval = interval.clamp(0, LONGEST_INTERVAL) as u32;
    }
    // SAFETY: EGL checks its handles.
    unsafe { driver::eglSwapInterval(display, interval) }
}

/// Shows a surface. `of_driver` is the swap for one that is the driver's own.
pub fn swap(display: Handle, handle: Handle, of_driver: impl FnOnce() -> u32) -> u32 {
    let Some(surface) = by_handle(display, handle) else { return of_driver() };
    let shown = surface.show();
    follow_windows(Current::get());
    shown.into()
}

/// `eglSwapBuffers`.
pub fn swap_buffers(display: Handle, handle: Handle) -> u32 {
    // SAFETY: EGL checks its handles.
    swap(display, handle, || unsafe { driver::eglSwapBuffers(display, handle) })
}

impl Surface {
    fn show(&self) -> bool {
        let Backing { pbuffer, size } = *self.backing.lock();
        let Showing { reader, pixels, interval, last_swap } = &mut *self.showing.lock();
        if reader.is_none() {
            *reader = Helper::new(self.display, self.config);
        }
        pixels.resize(size[0] as usize * size[1] as usize, [0; 4]);
        if reader.as_ref().and_then(|reader| reader.run(pbuffer, || read_pixels(size, pixels))).is_none() {
            return false;
        }
        let now = Instant::now();
        let due = last_swap.map_or(now, |last| now.max(last + FRAME * *interval));
        std::thread::sleep(due - now);
        *last_swap = Some(due);
        // SAFETY: the surface is in use, so its X display is open.
        unsafe { image::put(self.x_display, self.drawable, self.layout, size[0], pixels) }
    }
}

fn read_pixels([width, height]: [u32; 2], pixels: &mut [[u8; 4]]) {
    type ReadPixels = Option<unsafe extern "C" fn(i32, i32, u32, u32, u32, u32, *mut [u8; 4])>;
    // SAFETY: that is the function's signature, the helper's pack state is the default, and there is room.
    unsafe {
        if let Some(read) = std::mem::transmute::<Handle, ReadPixels>(driver::proc_address(c"glReadPixels")) {
            read(0, 0, width, height, consts::RGBA, consts::UNSIGNED_BYTE, pixels.as_mut_ptr());
        }
    }
}
