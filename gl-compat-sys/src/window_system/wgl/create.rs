//! Turns each way to ask for a legacy context into a request for a core or an ES one, and shares and copies them.

use super::current::{self, in_driver};
use super::driver::{self, fail};
use super::{pixel_format, system::Wgl};
use crate::contexts::{self, Handle, Legacy, Record, Request};
use crate::window_system::{attributes::Attributes, missing};
use gl_compat::raw::{self, DriverApi};
use parking_lot::Mutex;
use std::collections::BTreeMap;
use std::ptr::{null_mut, with_exposed_provenance_mut};
use windows_sys::Win32::Foundation::{ERROR_BUSY, ERROR_INVALID_HANDLE, ERROR_INVALID_OPERATION, ERROR_NOT_SUPPORTED};

const MAJOR_VERSION: i32 = 0x2091;
const MINOR_VERSION: i32 = 0x2092;
const FLAGS: i32 = 0x2094;
const DEBUG: i32 = 1;
const FORWARD_COMPATIBLE: i32 = 2;
const PROFILE: i32 = 0x9126;
const CORE_PROFILE: i32 = 1;
const COMPATIBILITY_PROFILE: i32 = 2;
const ES_PROFILE: i32 = 4;

/// The device context and the attributes that each legacy context was made with, by the program's handle.
static ORIGINS: Mutex<BTreeMap<usize, (usize, Attributes)>> = Mutex::new(BTreeMap::new());

fn origin(handle: Handle) -> Option<(Handle, Attributes)> {
    ORIGINS.lock().get(&handle.addr()).map(|(dc, attributes)| (with_exposed_provenance_mut(*dc), attributes.clone()))
}

pub fn legacy(dc: Handle, share: Handle, attributes: Attributes) -> Handle {
    let context = stand_in(dc, in_driver(share), &attributes);
    if !context.is_null() {
        ORIGINS.lock().insert(context.addr(), (dc.expose_provenance(), attributes));
    }
    context
}

/// # Safety
/// As `wglCreateContextAttribsARB`.
pub unsafe fn with_attributes(dc: Handle, share: Handle, list: *const i32) -> Handle {
    // SAFETY: the program's own arguments.
    unsafe {
        let attributes = Attributes::read(list, 0);
        let request = desktop_request(&attributes);
        let can_emulate = request.is_some_and(|request| request.wants_fixed_pipeline() && request.is_offered_3());
        // Unlike some on Linux, a driver that lacks a compatibility profile refuses it, and need not be examined.
        if !(request.is_some_and(Request::is_legacy) || can_emulate && raw::always_emulates()) {
            let context = driver::wglCreateContextAttribsARB(dc, in_driver(share), list);
            if !context.is_null() || !can_emulate {
                driver::keeping_error(|| contexts::add_modern(&Wgl, context, in_driver(share)));
                return context;
            }
        }
        legacy(dc, share, attributes)
    }
}

/// `None` for OpenGL ES, and for a bad profile, whose error the driver gives.
fn desktop_request(attributes: &Attributes) -> Option<Request> {
    let get = |name, default| attributes.get(name).unwrap_or(default);
    let profile = get(PROFILE, CORE_PROFILE);
    [CORE_PROFILE, COMPATIBILITY_PROFILE].contains(&profile).then(|| Request {
        version: (get(MAJOR_VERSION, 1), get(MINOR_VERSION, 0)),
        forward_compatible: get(FLAGS, 0) & FORWARD_COMPATIBLE != 0,
        compatibility_profile: profile == COMPATIBILITY_PROFILE,
        is_debug: get(FLAGS, 0) & DEBUG != 0,
    })
}

/// Makes a driver context with an emulation on it. `share` is the driver's handle.
fn stand_in(dc: Handle, share: Handle, attributes: &Attributes) -> Handle {
    let create = |api: DriverApi| {
        let [major, minor] = api.version().map(i32::from);
        let (profile, flags) = if api == DriverApi::Es { (ES_PROFILE, 0) } else { (CORE_PROFILE, FORWARD_COMPATIBLE) };
        let list = attributes.clone().with(MAJOR_VERSION, major).with(MINOR_VERSION, minor).with(PROFILE, profile);
        let list = list.with(FLAGS, attributes.get(FLAGS).unwrap_or(0) | flags);
        // SAFETY: the driver checks the handles, and the list is properly ended.
        let context = unsafe { driver::wglCreateContextAttribsARB(dc, share, list.to_list(0).as_ptr()) };
        (!context.is_null()).then_some((context, api))
    };
    let request = desktop_request(attributes).unwrap_or(Request::PLAIN);
    let mut candidates = contexts::candidates(&Wgl, share);
    candidates.retain(|&api| request.is_legacy() || api == DriverApi::Core);
    match with_driver(dc, || candidates.into_iter().find_map(create)) {
        None => null_mut(),
        Some(Some((context, api))) => {
            let legacy = Legacy { request, is_single_buffered: pixel_format::is_single_buffered(dc), api };
            contexts::add_legacy(&Wgl, dc, context, share, legacy);
            context
        }
        // The driver has said what is wrong with the program's own arguments.
        Some(None) if !share.is_null() || attributes.names().next().is_some() => null_mut(),
        Some(None) => {
            missing::warn_of_no_context(false);
            fail(ERROR_NOT_SUPPORTED)
        }
    }
}

/// Runs `work` with an old-style context current, since only that leads to the driver's extensions. `None` if the
/// device context cannot have one, as when it has no pixel format.
fn with_driver<R>(dc: Handle, work: impl FnOnce() -> R) -> Option<R> {
    // SAFETY: the driver checks the handles. The emulation, if there is one, makes no call in between.
    unsafe {
        let first = driver::wglCreateContext(dc);
        if first.is_null() {
            return None;
        }
        let result = if !driver::wglGetCurrentContext().is_null() {
            Some(work())
        } else {
            (driver::wglMakeCurrent(dc, first) != 0).then(work)
        };
        // That also releases it.
        driver::keeping_error(|| driver::wglDeleteContext(first));
        result
    }
}

/// `wglDeleteContext`.
pub fn delete(handle: Handle) -> i32 {
    let context = in_driver(handle);
    if !handle.is_null() && current::context() == handle {
        current::bind(null_mut(), null_mut());
    }
    if contexts::find(&Wgl, context).is_some_and(|record| record.is_current()) {
        return fail(ERROR_BUSY);
    }
    ORIGINS.lock().remove(&handle.addr());
    retire_substitute(handle);
    contexts::forget(&Wgl, handle);
    // SAFETY: the driver checks the handle.
    unsafe { driver::wglDeleteContext(handle) }
}

fn retire_substitute(handle: Handle) {
    let context = in_driver(handle);
    current::substitute(handle, handle);
    if context != handle {
        contexts::forget(&Wgl, context);
        // SAFETY: the program never had this handle.
        unsafe { driver::wglDeleteContext(context) };
    }
}

fn is_current_elsewhere(handle: Handle, record: &Record) -> bool {
    record.is_current() && current::context() != handle
}

/// `wglShareLists`. A context that has been current holds objects of the layer's, which drivers refuse to merge. So the
/// destination gets a new driver context, which shares from the start, and keeps its handle and its state.
pub fn share_lists(source: Handle, destination: Handle) -> i32 {
    let Some((to, (dc, attributes))) = contexts::find(&Wgl, in_driver(destination)).zip(origin(destination)) else {
        // SAFETY: the driver checks the handles.
        let succeeded = unsafe { driver::wglShareLists(in_driver(source), destination) };
        if succeeded != 0 {
            contexts::add_modern(&Wgl, destination, in_driver(source));
        }
        return succeeded;
    };
    if source.is_null() {
        return fail(ERROR_INVALID_HANDLE);
    }
    if contexts::find(&Wgl, in_driver(source)).is_some_and(|from| from.group.is_same_as(&to.group)) {
        return 1;
    }
    if is_current_elsewhere(destination, &to) {
        return fail(ERROR_BUSY);
    }
    if to.group.has_objects() {
        return fail(ERROR_INVALID_OPERATION);
    }
    // SAFETY: the call takes nothing.
    let dc = if to.is_current() { unsafe { driver::wglGetCurrentDC() } } else { dc };
    let context = stand_in(dc, in_driver(source), &attributes);
    let Some(new) = contexts::find(&Wgl, context) else { return 0 };
    current::restoring(|| {
        current::bind(null_mut(), null_mut());
        // SAFETY: the old emulation is current nowhere, and the new one on this thread.
        unsafe {
            if let Some(old) = to.emulation().as_ref()
                && current::bind(dc, context) != 0
            {
                (*new.emulation()).copy_state_from(old, gl_compat::consts::ALL_ATTRIB_BITS);
            }
        }
        current::bind(null_mut(), null_mut());
        retire_substitute(destination);
        contexts::forget(&Wgl, destination);
        current::substitute(destination, context);
    });
    1
}

/// `wglCopyContext`, which copies emulated state and so cannot be left to the driver.
pub fn copy(source: Handle, destination: Handle, mask: u32) -> i32 {
    let (from, to) = match [source, destination].map(|handle| contexts::find(&Wgl, in_driver(handle))) {
        [Some(from), Some(to)] => (from, to),
        // SAFETY: the driver checks the handles.
        [None, None] => return unsafe { driver::wglCopyContext(source, destination, mask) },
        _ => return fail(ERROR_INVALID_OPERATION),
    };
    if to.is_current() || is_current_elsewhere(source, &from) {
        return fail(ERROR_BUSY);
    }
    // A context that was never current has no state yet.
    let bind = |handle| origin(handle).is_some_and(|(dc, _)| current::bind(dc, handle) != 0);
    // SAFETY: no other thread has either emulation, and the destination's is current when it is changed.
    current::restoring(|| unsafe {
        let is_ready = (!from.emulation().is_null() || bind(source)) && bind(destination);
        if is_ready && source != destination {
            (*to.emulation()).copy_state_from(&*from.emulation(), mask);
        }
        is_ready.into()
    })
}
