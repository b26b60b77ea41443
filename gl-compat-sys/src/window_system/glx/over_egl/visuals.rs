//! The config that a visual stands for.
//!
//! Before GLX 1.3 a visual said what buffers a window has, but here many configs may share one visual. So a description
//! that was given to the program stands for the config that it was made for, and any other for the last that was
//! given with its visual.

use super::{config::Config, server::Server};
use crate::contexts::Handle;
use parking_lot::Mutex;
use x11_dl::xlib::XVisualInfo;

/// The program frees descriptions unseen, so only so many of the latest are remembered.
const REMEMBERED: usize = 1024;

/// The addresses of a description and of its config, oldest first.
static GIVEN: Mutex<Vec<[usize; 2]>> = Mutex::new(Vec::new());

/// A copy of `items` that `XFree` can free, or null if there are none.
pub fn for_program<T: Copy>(items: &[T]) -> *mut T {
    if items.is_empty() {
        return std::ptr::null_mut();
    }
    // SAFETY: Xlib's allocator is the C library's, and the memory is as large as what is copied.
    unsafe {
        let memory = libc::malloc(size_of_val(items)).cast::<T>();
        if !memory.is_null() {
            memory.copy_from_nonoverlapping(items.as_ptr(), items.len());
        }
        memory
    }
}

pub fn describe(config: &Config) -> Handle {
    let description: Handle = for_program(&[config.visual]).cast();
    let mut given = GIVEN.lock();
    given.retain(|[address, _]| *address != description.addr());
    if given.len() == REMEMBERED {
        given.remove(0);
    }
    given.push([description.addr(), config.handle().addr()]);
    description
}

/// # Safety
/// `description` is null or an `XVisualInfo`.
pub unsafe fn config_of(server: &Server, description: Handle) -> Option<&Config> {
    // SAFETY: the caller's promise.
    let visual = unsafe { description.cast::<XVisualInfo>().as_ref() }?;
    let candidates: Vec<_> =
        server.configs_of(visual.screen).filter(|it| it.visual.visualid == visual.visualid).collect();
    let given = GIVEN.lock();
    let latest = given.iter().rev().filter_map(|&[address, config]| {
        Some((address, *candidates.iter().find(|candidate| candidate.handle().addr() == config)?))
    });
    let remembered = latest.min_by_key(|(address, _)| *address != description.addr()).map(|(_, config)| config);
    remembered.or_else(|| candidates.iter().copied().max_by_key(|config| config.richness()))
}
