//! Turns each way to ask for a legacy context into a request for a core or an ES one.

use super::consts::{CONTEXT_ES_PROFILE_BIT, NONE};
use super::{
    driver,
    errors::{self, Bad},
    renderer::Offer,
    system::Glx,
};
use crate::contexts::full_context::{self, Answer};
use crate::contexts::{self, Handle, Legacy, Request};
use crate::export::warn_once;
use crate::window_system::{attributes::Attributes, missing, xlib};
use gl_compat::raw::DriverApi;
use std::ptr::null_mut;
use x11_dl::glx::{self, arb};
use x11_dl::xlib::XVisualInfo;

const CONTEXT_ATTRIBUTES: [i32; 12] = [
    arb::GLX_CONTEXT_MAJOR_VERSION_ARB,
    arb::GLX_CONTEXT_MINOR_VERSION_ARB,
    arb::GLX_CONTEXT_FLAGS_ARB,
    arb::GLX_CONTEXT_PROFILE_MASK_ARB,
    glx::GLX_RENDER_TYPE,
    glx::GLX_SCREEN,
    0x2097, // GLX_CONTEXT_RELEASE_BEHAVIOR_ARB
    0x20AA, // GLX_CONTEXT_MULTIGPU_ATTRIB_NV
    0x20F7, // GLX_GENERATE_RESET_ON_VIDEO_MEMORY_PURGE_NV
    0x3100, // GLX_CONTEXT_PRIORITY_LEVEL_EXT
    0x31B3, // GLX_CONTEXT_OPENGL_NO_ERROR_ARB
    0x8256, // GLX_CONTEXT_RESET_NOTIFICATION_STRATEGY_ARB
];

/// # Safety
/// As `glXCreateContext`.
pub unsafe fn for_visual(display: Handle, visual: Handle, share: Handle) -> Handle {
    // SAFETY: the program's own arguments.
    unsafe {
        match config_of(display, visual) {
            Some(config) => legacy(display, config, share, Attributes::default()),
            None => {
                errors::raise(display, Bad::Value, errors::Request::CreateContext);
                null_mut()
            }
        }
    }
}

/// # Safety
/// As `glXCreateNewContext`.
pub unsafe fn for_config(display: Handle, config: Handle, render_type: i32, share: Handle) -> Handle {
    // SAFETY: the program's own arguments.
    unsafe {
        if config.is_null() {
            // Creates nothing, and raises the error under the right request.
            return driver::glXCreateNewContext(display, config, render_type, share, 1);
        }
        legacy(display, config, share, Attributes::default().with(glx::GLX_RENDER_TYPE, render_type))
    }
}

/// # Safety
/// As `glXCreateContextAttribsARB`.
pub unsafe fn with_attributes(display: Handle, config: Handle, share: Handle, direct: i32, list: *const i32) -> Handle {
    // SAFETY: the program's own arguments.
    unsafe {
        let attributes = Attributes::read(list, NONE);
        let create = |list: *const i32| driver::glXCreateContextAttribsARB(display, config, share, direct, list);
        let quietly = || xlib::ignoring_errors(display, || create(list)).0;
        let answer = |request: Request| match full_context::answer(&Glx, display, request, quietly) {
            Answer::Emulated
                if usable_apis(display, config, share, &attributes, request).0.is_empty() && !request.is_legacy() =>
            {
                Answer::Refused
            }
            answer => answer,
        };
        match desktop_request(&attributes).map_or(Answer::Driver, answer) {
            // The driver would blame the version, which is not the one that the program gave.
            Answer::Emulated if !attributes.names().all(|name| CONTEXT_ATTRIBUTES.contains(&name)) => {
                errors::raise(display, Bad::Value, errors::Request::CreateContextAttribs);
                return null_mut();
            }
            Answer::Emulated => return legacy(display, config, share, attributes),
            Answer::Refused => {
                let impossible = attributes.with(arb::GLX_CONTEXT_MAJOR_VERSION_ARB, full_context::IMPOSSIBLE_VERSION);
                return create(impossible.to_list(NONE).as_ptr());
            }
            Answer::Driver => {}
        }
        let context = create(list);
        contexts::add_modern(&Glx, context, share);
        context
    }
}

/// `None` for OpenGL ES, and for a bad profile, whose error the driver raises.
fn desktop_request(attributes: &Attributes) -> Option<Request> {
    let get = |name, default| attributes.get(name).unwrap_or(default);
    let desktop_profiles = [arb::GLX_CONTEXT_CORE_PROFILE_BIT_ARB, arb::GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB];
    let profile = get(arb::GLX_CONTEXT_PROFILE_MASK_ARB, desktop_profiles[0]);
    desktop_profiles.contains(&profile).then(|| Request {
        version: (get(arb::GLX_CONTEXT_MAJOR_VERSION_ARB, 1), get(arb::GLX_CONTEXT_MINOR_VERSION_ARB, 0)),
        forward_compatible: get(arb::GLX_CONTEXT_FLAGS_ARB, 0) & arb::GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB != 0,
        compatibility_profile: profile == desktop_profiles[1],
        is_debug: get(arb::GLX_CONTEXT_FLAGS_ARB, 0) & arb::GLX_CONTEXT_DEBUG_BIT_ARB != 0,
    })
}

unsafe fn of_config(display: Handle, config: Handle, name: i32, mut value: i32) -> i32 {
    if !config.is_null() {
        // SAFETY: the program's own handles.
        unsafe { driver::glXGetFBConfigAttrib(display, config, name, &mut value) };
    }
    value
}

/// The kinds of context that can stand in for the `request`, best first. OpenGL 3 cannot be had on OpenGL ES.
unsafe fn usable_apis(
    display: Handle,
    config: Handle,
    share: Handle,
    attributes: &Attributes,
    request: Request,
) -> (Vec<DriverApi>, Offer) {
    // SAFETY: the program's own handles. Mesa does not know a config's screen, and leaves the default.
    let offer = unsafe {
        Offer::of(display, of_config(display, config, glx::GLX_SCREEN, attributes.get(glx::GLX_SCREEN).unwrap_or(0)))
    };
    let will_do = |&api: &DriverApi| offer.has(api) != Some(false) && (request.is_legacy() || api == DriverApi::Core);
    (contexts::candidates(&Glx, share).into_iter().filter(will_do).collect(), offer)
}

/// The context is always direct: the GLX protocol has neither a core profile nor OpenGL ES.
unsafe fn legacy(display: Handle, config: Handle, share: Handle, attributes: Attributes) -> Handle {
    let request = desktop_request(&attributes).unwrap_or(Request::PLAIN);
    // SAFETY: the program's own handles, and a list that is properly ended.
    unsafe {
        let create = |api: DriverApi| {
            let [major, minor] = api.version().map(i32::from);
            let profile =
                if api == DriverApi::Es { CONTEXT_ES_PROFILE_BIT } else { arb::GLX_CONTEXT_CORE_PROFILE_BIT_ARB };
            let list = attributes
                .clone()
                .with(arb::GLX_CONTEXT_MAJOR_VERSION_ARB, major)
                .with(arb::GLX_CONTEXT_MINOR_VERSION_ARB, minor)
                .with(arb::GLX_CONTEXT_PROFILE_MASK_ARB, profile);
            driver::glXCreateContextAttribsARB(display, config, share, 1, list.to_list(NONE).as_ptr())
        };
        let (mut apis, offer) = usable_apis(display, config, share, &attributes, request);
        if apis.is_empty() {
            // This comes first because the refusal is an X error, which ends most programs.
            missing::warn_of_no_context(offer.has_es_2());
            apis.push(contexts::candidates(&Glx, share)[0]);
        }
        for (position, &api) in apis.iter().enumerate() {
            let is_final = position + 1 == apis.len() || offer.has(api) == Some(true);
            let context = if is_final { create(api) } else { xlib::ignoring_errors(display, || create(api)).0 };
            if !context.is_null() {
                let is_single_buffered = of_config(display, config, glx::GLX_DOUBLEBUFFER, 1) == 0;
                contexts::add_legacy(&Glx, display, context, share, Legacy { request, is_single_buffered, api });
                xlib::on_close(display, "contexts", forget_display);
            }
            if is_final || !context.is_null() {
                return context;
            }
        }
        null_mut()
    }
}

/// `XCloseDisplay` takes the driver's contexts with it, and with them any memory that the emulation has mapped.
fn forget_display(display: Handle) {
    if contexts::is_bound_to(&Glx, display) {
        contexts::unbind();
    }
    contexts::forget_display(&Glx, display);
}

/// Several configs may share one X visual; this is the one whose buffers are those that GLX reports for the visual.
unsafe fn config_of(display: Handle, visual: Handle) -> Option<Handle> {
    const COMPARED: [i32; 7] = [
        glx::GLX_DOUBLEBUFFER,
        glx::GLX_STEREO,
        glx::GLX_ALPHA_SIZE,
        glx::GLX_DEPTH_SIZE,
        glx::GLX_STENCIL_SIZE,
        glx::GLX_ACCUM_RED_SIZE,
        glx::GLX_SAMPLES,
    ];
    // SAFETY: the program's own handles; the driver gives `count` configs, which are freed after their last use.
    unsafe {
        let info = visual.cast::<XVisualInfo>().as_ref()?;
        let mut count = 0;
        let configs = driver::glXGetFBConfigs(display, info.screen, &mut count);
        if configs.is_null() {
            warn_once!("the display has no GLX driver. Install libglx-mesa0 and libgl1-mesa-dri (Debian, Ubuntu).");
            return None;
        }
        let of_config = |config, name| {
            let mut value = 0;
            driver::glXGetFBConfigAttrib(display, config, name, &mut value);
            value
        };
        let wanted = COMPARED.map(|name| {
            let mut value = 0;
            driver::glXGetConfig(display, visual, name, &mut value);
            (name, value)
        });
        let best = std::slice::from_raw_parts(configs, usize::try_from(count).unwrap_or(0))
            .iter()
            .copied()
            .filter(|&config| of_config(config, glx::GLX_VISUAL_ID) == info.visualid as i32)
            .min_by_key(|&config| wanted.iter().filter(|&&(name, value)| of_config(config, name) != value).count());
        xlib::free(configs.cast());
        best
    }
}
