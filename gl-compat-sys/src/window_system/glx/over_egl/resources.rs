//! The contexts and drawables that the program can name.

use super::current::{self, Named};
use super::drawable::{Drawable, Target};
use super::{config::Config, context::Context, server::Server};
use crate::contexts::Handle;
use crate::window_system::glx::errors::Bad;
use crate::window_system::xlib;
use parking_lot::Mutex;
use std::ffi::c_ulong;
use std::sync::Arc;

static CONTEXTS: Mutex<Vec<Arc<Context>>> = Mutex::new(Vec::new());
/// A window can have only one surface, so its `GLXWindow` and its own name lead to the same drawable.
static DRAWABLES: Mutex<Vec<Named>> = Mutex::new(Vec::new());

pub fn add_context(context: Context) -> Handle {
    watch(context.server);
    CONTEXTS.lock().push_mut(Arc::new(context)).handle()
}

/// One that was destroyed is still found by the thread on which it is current.
pub fn context(handle: Handle) -> Result<Arc<Context>, Bad> {
    let listed = CONTEXTS.lock().iter().find(|context| context.handle() == handle).cloned();
    listed.or_else(|| current::context().filter(|context| context.handle() == handle)).ok_or(Bad::GlxContext)
}

pub fn destroy_context(handle: Handle) -> Result<(), Bad> {
    let context = context(handle)?;
    CONTEXTS.lock().retain(|listed| !Arc::ptr_eq(listed, &context));
    forget_dead_windows(context.server);
    Ok(())
}

fn listed(server: &Server, is_it: impl Fn(&Named) -> bool) -> Option<Named> {
    DRAWABLES.lock().iter().find(|named| std::ptr::eq(named.1.server, server) && is_it(named)).cloned()
}

fn unlist(is_gone: impl Fn(&Named) -> bool) {
    let _freed_outside_the_lock: Vec<_> = DRAWABLES.lock().extract_if(.., |named| is_gone(named)).collect();
}

fn list(name: usize, drawable: Arc<Drawable>) -> Named {
    watch(drawable.server);
    DRAWABLES.lock().push_mut((name, drawable)).clone()
}

/// Any X window is a drawable too.
pub fn drawable(server: &'static Server, name: usize) -> Result<Named, Bad> {
    if let Some(known) = listed(server, |named| named.0 == name) {
        return Ok(known);
    }
    // SAFETY: a server is in use only while its display is open.
    if !unsafe { xlib::is_window(server.display, name) } {
        return Err(Bad::GlxDrawable);
    }
    forget_dead_windows(server);
    Ok(list(name, Arc::new(Drawable::new(server, Target::Window(name), None))))
}

/// Nothing tells GLX when a window is destroyed.
fn forget_dead_windows(server: &Server) {
    let all = DRAWABLES.lock().clone();
    for (name, drawable) in all.iter().filter(|named| std::ptr::eq(named.1.server, server)) {
        // SAFETY: a server is in use only while its display is open.
        if drawable.target == Target::Window(*name) && !unsafe { xlib::is_window(server.display, *name) } {
            unlist(|named| named.0 == *name && Arc::ptr_eq(&named.1, drawable));
        }
    }
}

/// Gives the drawable a name that no X resource has, by making a tiny pixmap to hold it.
fn name(drawable: Arc<Drawable>) -> Result<usize, Bad> {
    let (xlib, display) = (xlib::get().ok_or(Bad::Alloc)?, drawable.server.display.cast());
    // SAFETY: a server is in use only while its display is open.
    let name = unsafe { (xlib.XCreatePixmap)(display, (xlib.XDefaultRootWindow)(display), 1, 1, 1) };
    Ok(list(name as usize, drawable).0)
}

pub fn create_window(server: &'static Server, config: &'static Config, window: usize) -> Result<usize, Bad> {
    let (_, drawable) =
        drawable(server, window).ok().filter(|it| it.1.target == Target::Window(window)).ok_or(Bad::Window)?;
    if listed(server, |named| named.0 != window && Arc::ptr_eq(&named.1, &drawable)).is_some() {
        return Err(Bad::Alloc);
    }
    *drawable.config.lock() = Some(config);
    name(drawable)
}

pub fn create_pixmap(server: &'static Server, config: &'static Config, pixmap: usize) -> Result<usize, Bad> {
    // SAFETY: a server is in use only while its display is open.
    let geometry = unsafe { xlib::geometry(server.display, pixmap) }.ok_or(Bad::Pixmap)?;
    if !config.has_pbuffers {
        return Err(Bad::Match);
    }
    name(Arc::new(Drawable::new(server, Target::Pixmap(pixmap, geometry.size), Some(config))))
}

/// With `may_shrink`, a size that cannot be had is halved until it can.
pub fn create_pbuffer(
    server: &'static Server,
    config: &'static Config,
    size: [i32; 2],
    may_shrink: bool,
) -> Result<usize, Bad> {
    if size.iter().any(|&side| side < 0) {
        return Err(Bad::Value);
    }
    if !config.has_pbuffers {
        return Err(Bad::Match);
    }
    let most = [x11_dl::glx::GLX_MAX_PBUFFER_WIDTH, x11_dl::glx::GLX_MAX_PBUFFER_HEIGHT].map(|name| config.value(name));
    let mut size = size;
    if may_shrink {
        size = [0, 1].map(|axis| size[axis].min(most[axis]));
    }
    loop {
        let drawable = Drawable::new(server, Target::Pbuffer(size.map(|side| side as u32)), Some(config));
        if size[0] <= most[0] && size[1] <= most[1] && drawable.surface(config).is_ok() {
            return name(Arc::new(drawable));
        }
        if !may_shrink || size.iter().all(|&side| side <= 1) {
            return Err(Bad::Alloc);
        }
        size = size.map(|side| side - side / 2);
    }
}

/// `error` is for a name that GLX did not give to a drawable of this kind.
pub fn destroy_drawable(server: &Server, name: usize, is_of_kind: fn(Target) -> bool, error: Bad) -> Result<(), Bad> {
    let is_it = |named: &Named| named.0 == name && named.1.target != Target::Window(name) && is_of_kind(named.1.target);
    let (_, drawable) = listed(server, is_it).ok_or(error)?;
    unlist(|named| Arc::ptr_eq(&named.1, &drawable));
    if let Some(xlib) = xlib::get() {
        // SAFETY: a server is in use only while its display is open.
        unsafe { (xlib.XFreePixmap)(server.display.cast(), name as c_ulong) };
    }
    match drawable.target {
        // A `GLXWindow` ends with its X window.
        // SAFETY: as above.
        Target::Window(window) if !unsafe { xlib::is_window(server.display, window) } => Err(error),
        _ => Ok(()),
    }
}

fn watch(server: &Server) {
    // SAFETY: a server is in use only while its display is open.
    unsafe { xlib::on_close(server.display, "resources", close) };
}

fn close(display: Handle) {
    if current::context().is_some_and(|context| context.server.display == display) {
        current::release();
    }
    unlist(|named| named.1.server.display == display);
    let _freed_outside_the_lock: Vec<_> = CONTEXTS.lock().extract_if(.., |it| it.server.display == display).collect();
}
