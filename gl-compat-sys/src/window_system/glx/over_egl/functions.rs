//! The C functions, by name.

use super::current::{self, Current};
use super::drawable::Target;
use super::{choose, config::Config, context::Context, resources, server::Server, visuals};
use crate::contexts::Handle;
use crate::export::Zero;
use crate::window_system::attributes::Attributes;
use crate::window_system::egl::{driver, helper};
use crate::window_system::glx::consts::NONE;
use crate::window_system::glx::errors::{Bad, Codes, Request, raise};
use crate::window_system::xlib;
use std::ffi::{CStr, c_char, c_void};
use std::ptr::{null, null_mut};
use std::sync::{Arc, atomic::Ordering};
use x11_dl::glx::*;

const EXTENSIONS: &CStr = c"GLX_ARB_create_context GLX_ARB_create_context_profile GLX_ARB_get_proc_address \
    GLX_ARB_multisample GLX_EXT_create_context_es2_profile GLX_EXT_create_context_es_profile GLX_EXT_swap_control \
    GLX_EXT_visual_info GLX_EXT_visual_rating GLX_MESA_swap_control GLX_SGIX_fbconfig GLX_SGIX_pbuffer \
    GLX_SGI_make_current_read GLX_SGI_swap_control ";

/// Each entry has the names of a function, its signature and its body. A function that is not here returns zero.
macro_rules! functions {
    ($($($name:literal)|+ ($($parameter:tt: $type:ty),*) $(-> $returns:ty)? $body:block)*) => {
        /// A function of GLX, or any other of the driver's, or null.
        pub fn function(name: &CStr) -> *mut c_void {
            match name.to_str().unwrap_or_default().strip_prefix("glX") {
                $(Some($($name)|+) => {
                    #[allow(unused_unsafe)]
                    unsafe extern "C" fn function($($parameter: $type),*) $(-> $returns)? {
                        // SAFETY: the program's arguments are as the specification of this function requires.
                        crate::export::guard(|| unsafe { $body })
                    }
                    function as *mut c_void
                })*
                Some(_) => null_mut(),
                None => driver::proc_address(name),
            }
        }
    };
}

functions! {
    "QueryExtension" (display: Handle, first_error: *mut i32, first_event: *mut i32) -> i32 {
        let codes = Codes::of(display);
        put(first_error, codes.first_error);
        put(first_event, codes.first_event);
        Server::of(display).is_some().into()
    }
    "QueryVersion" (display: Handle, major: *mut i32, minor: *mut i32) -> i32 {
        put(major, 1);
        put(minor, 4);
        Server::of(display).is_some().into()
    }
    "QueryExtensionsString" (_: Handle, _: i32) -> *const c_char { string(GLX_EXTENSIONS) }
    "QueryServerString" (_: Handle, _: i32, name: i32) -> *const c_char { string(name) }
    "GetClientString" (_: Handle, name: i32) -> *const c_char { string(name) }

    "GetFBConfigs" (display: Handle, screen: i32, count: *mut i32) -> *mut Handle {
        list(Server::of(display).into_iter().flat_map(|server| server.configs_of(screen)).collect(), count)
    }
    "ChooseFBConfig" | "ChooseFBConfigSGIX" (display: Handle, screen: i32, asked: *const i32, count: *mut i32) -> *mut Handle {
        list(chosen(display, screen, &Attributes::read(asked, NONE)), count)
    }
    "GetFBConfigAttrib" | "GetFBConfigAttribSGIX" (display: Handle, config: Handle, name: i32, value: *mut i32) -> i32 {
        find_config(display, config).map_or(GLX_BAD_VISUAL, |config| answer(config.get(name), value))
    }
    "GetVisualFromFBConfig" | "GetVisualFromFBConfigSGIX" (display: Handle, config: Handle) -> Handle {
        find_config(display, config).map_or(null_mut(), visuals::describe)
    }
    "GetFBConfigFromVisualSGIX" (display: Handle, visual: Handle) -> Handle {
        config_of_visual(display, visual).map_or(null_mut(), Config::handle)
    }
    "ChooseVisual" (display: Handle, screen: i32, asked: *const i32) -> Handle {
        chosen(display, screen, &choose::from_visual_list(asked)).first().copied().map_or(null_mut(), visuals::describe)
    }
    "GetConfig" (display: Handle, visual: Handle, name: i32, value: *mut i32) -> i32 {
        match config_of_visual(display, visual) {
            Some(config) => answer(config.get(name), value),
            None if name == GLX_USE_GL => answer(Some(0), value),
            None => GLX_BAD_VISUAL,
        }
    }

    "CreateContextAttribsARB" (display: Handle, config: Handle, share: Handle, _: i32, asked: *const i32) -> Handle {
        serve(display, Request::CreateContextAttribs, |server| {
            create_context(server, config, share, &Attributes::read(asked, NONE))
        })
    }
    "CreateNewContext" (display: Handle, config: Handle, render_type: i32, share: Handle, _: i32) -> Handle {
        serve(display, Request::CreateNewContext, |server| {
            create_context(server, config, share, &Attributes::default().with(GLX_RENDER_TYPE, render_type))
        })
    }
    "DestroyContext" (display: Handle, context: Handle) {
        if !context.is_null() {
            serve(display, Request::DestroyContext, |_| resources::destroy_context(context))
        }
    }
    "IsDirect" (display: Handle, context: Handle) -> i32 {
        if context.is_null() { 0 } else { serve(display, Request::IsDirect, |_| resources::context(context).map(|_| 1)) }
    }
    "QueryContext" (display: Handle, context: Handle, name: i32, value: *mut i32) -> i32 {
        resources::context(context).map(|context| answer(context.get(name), value)).unwrap_or_else(|error| {
            raise(display, error, Request::QueryContext);
            GLX_BAD_CONTEXT
        })
    }
    "MakeCurrent" (display: Handle, drawable: usize, context: Handle) -> i32 {
        make_current(display, [drawable; 2], context)
    }
    "MakeContextCurrent" | "MakeCurrentReadSGI" (display: Handle, draw: usize, read: usize, context: Handle) -> i32 {
        make_current(display, [draw, read], context)
    }
    "GetCurrentContext" () -> Handle { current::context().map_or(null_mut(), |context| context.handle()) }
    "GetCurrentDisplay" | "GetCurrentDisplayEXT" () -> Handle {
        current::context().map_or(null_mut(), |context| context.server.display)
    }
    "GetCurrentDrawable" () -> usize { current::draw().map_or(0, |(name, _)| name) }
    "GetCurrentReadDrawable" | "GetCurrentReadDrawableSGI" () -> usize { current::read().map_or(0, |(name, _)| name) }

    "CreateWindow" (display: Handle, config: Handle, window: usize, _: *const i32) -> usize {
        serve(display, Request::CreateWindow, |server| resources::create_window(server, server.config(config)?, window))
    }
    "CreatePixmap" (display: Handle, config: Handle, pixmap: usize, _: *const i32) -> usize {
        serve(display, Request::CreatePixmap, |server| resources::create_pixmap(server, server.config(config)?, pixmap))
    }
    "CreateGLXPixmapWithConfigSGIX" (display: Handle, config: Handle, pixmap: usize) -> usize {
        serve(display, Request::CreatePixmap, |server| resources::create_pixmap(server, server.config(config)?, pixmap))
    }
    "CreateGLXPixmap" (display: Handle, visual: Handle, pixmap: usize) -> usize {
        serve(display, Request::CreatePixmap, |server| {
            resources::create_pixmap(server, visuals::config_of(server, visual).ok_or(Bad::Value)?, pixmap)
        })
    }
    "CreatePbuffer" (display: Handle, config: Handle, asked: *const i32) -> usize {
        let asked = Attributes::read(asked, NONE);
        let size = [GLX_PBUFFER_WIDTH, GLX_PBUFFER_HEIGHT].map(|name| asked.get(name).unwrap_or(0));
        create_pbuffer(display, config, size, &asked)
    }
    "CreateGLXPbufferSGIX" (display: Handle, config: Handle, width: i32, height: i32, asked: *const i32) -> usize {
        create_pbuffer(display, config, [width, height], &Attributes::read(asked, NONE))
    }
    "DestroyWindow" (display: Handle, name: usize) {
        serve(display, Request::DestroyWindow, |server| {
            resources::destroy_drawable(server, name, |target| matches!(target, Target::Window(_)), Bad::GlxWindow)
        })
    }
    "DestroyPixmap" | "DestroyGLXPixmap" (display: Handle, name: usize) {
        serve(display, Request::DestroyPixmap, |server| {
            resources::destroy_drawable(server, name, |target| matches!(target, Target::Pixmap(..)), Bad::GlxPixmap)
        })
    }
    "DestroyPbuffer" | "DestroyGLXPbufferSGIX" (display: Handle, name: usize) {
        serve(display, Request::DestroyPbuffer, |server| {
            resources::destroy_drawable(server, name, |target| matches!(target, Target::Pbuffer(_)), Bad::GlxPbuffer)
        })
    }
    "QueryDrawable" (display: Handle, drawable: usize, name: i32, value: *mut u32) {
        query_drawable(display, drawable, name).into_iter().for_each(|known| put(value, known))
    }
    "QueryGLXPbufferSGIX" (display: Handle, drawable: usize, name: i32, value: *mut u32) -> i32 {
        answer(query_drawable(display, drawable, name), value)
    }
    // The only event is for a pbuffer that has lost its pixels, and none does.
    "SelectEvent" | "SelectEventSGIX" (display: Handle, drawable: usize, mask: usize) {
        serve(display, Request::ChangeDrawableAttributes, |server| {
            resources::drawable(server, drawable).map(|(_, drawable)| drawable.event_mask.store(mask, Ordering::Relaxed))
        })
    }
    "GetSelectedEvent" | "GetSelectedEventSGIX" (display: Handle, drawable: usize, mask: *mut usize) {
        query_drawable(display, drawable, GLX_EVENT_MASK).into_iter().for_each(|known| put(mask, known as usize))
    }

    "SwapBuffers" (display: Handle, name: usize) {
        serve(display, Request::SwapBuffers, |server| {
            let current = current::draw().map(|(_, drawable)| drawable);
            let (_, drawable) = resources::drawable(server, name)?;
            if drawable.is_double_buffered_window() {
                drawable.show(current.is_some_and(|current| Arc::ptr_eq(&current, &drawable)), true);
            }
            Ok(())
        })
    }
    "SwapIntervalEXT" (display: Handle, name: usize, interval: i32) {
        serve(display, Request::VendorPrivate, |server| {
            let (_, drawable) = resources::drawable(server, name).map_err(|_| Bad::Window)?;
            (interval >= 0).then(|| drawable.set_interval(interval)).ok_or(Bad::Value)
        })
    }
    "SwapIntervalSGI" (interval: i32) -> i32 { set_current_interval(interval, 1) }
    "SwapIntervalMESA" (interval: i32) -> i32 { set_current_interval(interval, 0) }
    "GetSwapIntervalMESA" () -> i32 { current::draw().map_or(0, |(_, it)| it.interval.load(Ordering::Relaxed)) }
    "WaitGL" () { current::context().into_iter().for_each(|_| helper::finish()) }
    "WaitX" () {
        if let (Some(xlib), Some(context)) = (xlib::get(), current::context()) {
            (xlib.XSync)(context.server.display.cast(), 0);
        }
    }
}

/// Answers a request, or raises its error and returns zero.
unsafe fn serve<R: Zero>(display: Handle, request: Request, body: impl FnOnce(&'static Server) -> Result<R, Bad>) -> R {
    // SAFETY: the program's display is null or open.
    unsafe {
        Server::of(display).map_or(Ok(R::ZERO), body).unwrap_or_else(|error| {
            raise(display, error, request);
            R::ZERO
        })
    }
}

unsafe fn put<T>(place: *mut T, value: T) {
    // SAFETY: the program's pointer is null or has room.
    if let Some(place) = unsafe { place.as_mut() } {
        *place = value;
    }
}

/// Gives the value of an attribute, and returns the status.
unsafe fn answer<T>(value: Option<T>, place: *mut T) -> i32 {
    // SAFETY: as for `put`.
    value.map(|value| unsafe { put(place, value) }).map_or(GLX_BAD_ATTRIBUTE, |()| 0)
}

fn string(name: i32) -> *const c_char {
    match name {
        GLX_VENDOR => c"gl-compat".as_ptr(),
        GLX_VERSION => c"1.4 on EGL".as_ptr(),
        GLX_EXTENSIONS => EXTENSIONS.as_ptr(),
        _ => null(),
    }
}

unsafe fn list(configs: Vec<&Config>, count: *mut i32) -> *mut Handle {
    // SAFETY: as for `put`.
    unsafe { put(count, configs.len() as i32) };
    visuals::for_program(&configs.into_iter().map(Config::handle).collect::<Vec<_>>())
}

unsafe fn chosen(display: Handle, screen: i32, asked: &Attributes) -> Vec<&'static Config> {
    // SAFETY: the program's display is null or open.
    unsafe { Server::of(display) }.map_or(Vec::new(), |server| choose::configs(server.configs_of(screen), asked))
}

unsafe fn find_config(display: Handle, config: Handle) -> Option<&'static Config> {
    // SAFETY: the program's display is null or open.
    unsafe { Server::of(display) }?.config(config).ok()
}

unsafe fn config_of_visual(display: Handle, visual: Handle) -> Option<&'static Config> {
    // SAFETY: the program's own arguments.
    unsafe { visuals::config_of(Server::of(display)?, visual) }
}

fn create_context(server: &'static Server, config: Handle, share: Handle, asked: &Attributes) -> Result<Handle, Bad> {
    let config = server.config(config)?;
    let share = (!share.is_null()).then(|| resources::context(share)).transpose()?;
    Ok(resources::add_context(Context::new(server, config, share.as_deref(), asked)?))
}

unsafe fn make_current(display: Handle, names: [usize; 2], context: Handle) -> i32 {
    if context.is_null() && names == [0; 2] {
        current::release();
        return 1;
    }
    let make = |server: &'static Server| {
        if context.is_null() || (names[0] == 0) != (names[1] == 0) {
            return Err(Bad::Match);
        }
        let context = resources::context(context)?;
        if context.server.egl != server.egl {
            return Err(Bad::Match);
        }
        let find = |name| resources::drawable(server, name);
        let drawables = if names[0] == 0 { None } else { Some([find(names[0])?, find(names[1])?]) };
        current::make(Current { context, drawables }).map(|()| 1)
    };
    // SAFETY: the program's display is null or open.
    unsafe { serve(display, Request::MakeCurrent, make) }
}

unsafe fn create_pbuffer(display: Handle, config: Handle, size: [i32; 2], asked: &Attributes) -> usize {
    let may_shrink = asked.get(GLX_LARGEST_PBUFFER).is_some_and(|on| on != 0);
    let create = |server: &'static Server| resources::create_pbuffer(server, server.config(config)?, size, may_shrink);
    // SAFETY: the program's display is null or open.
    unsafe { serve(display, Request::CreatePbuffer, create) }
}

unsafe fn query_drawable(display: Handle, drawable: usize, name: i32) -> Option<u32> {
    let mut value = None;
    let current = current::draw().filter(|(current, _)| *current == drawable);
    let query =
        |server| current.map_or_else(|| resources::drawable(server, drawable), Ok).map(|it| value = it.1.get(name));
    // SAFETY: the program's display is null or open.
    unsafe { serve(display, Request::GetDrawableAttributes, query) };
    value
}

fn set_current_interval(interval: i32, least: i32) -> i32 {
    match current::draw() {
        _ if interval < least => GLX_BAD_VALUE,
        None => GLX_BAD_CONTEXT,
        Some((_, drawable)) => {
            drawable.set_interval(interval);
            0
        }
    }
}
