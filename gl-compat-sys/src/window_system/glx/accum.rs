//! Every config has an accumulation buffer, because the layer brings its own.
//!
//! The driver is first asked for exactly what the program wants: the context may turn out to be a modern one.

use super::{consts::NONE, driver};
use crate::contexts::Handle;
use std::ops::RangeInclusive;

/// `GLX_ACCUM_RED_SIZE` to `GLX_ACCUM_ALPHA_SIZE`.
const SIZES: RangeInclusive<i32> = 14..=17;
const BITS: i32 = 16;
/// `GLX_USE_GL`, `GLX_RGBA`, `GLX_DOUBLEBUFFER` and `GLX_STEREO`, which take no value in `glXChooseVisual`.
const VISUAL_FLAGS: [i32; 4] = [1, 4, 5, 6];

/// The list without the accumulation sizes that the layer can give, if it had any.
///
/// # Safety
/// `list` is null or properly ended, and each name but `flags` is followed by a value.
unsafe fn without_accum(mut list: *const i32, flags: &[i32]) -> Option<Vec<i32>> {
    let (mut kept, mut had_any) = (Vec::new(), false);
    // SAFETY: the caller's promise.
    unsafe {
        while !list.is_null() && *list != NONE {
            let entry = std::slice::from_raw_parts(list, if flags.contains(&*list) { 1 } else { 2 });
            match *entry {
                [name, 1..=BITS] if SIZES.contains(&name) => had_any = true,
                _ => kept.extend(entry),
            }
            list = list.add(entry.len());
        }
    }
    kept.push(NONE);
    had_any.then_some(kept)
}

/// # Safety
/// As `glXChooseVisual`.
pub unsafe fn choose_visual(display: Handle, screen: i32, list: *mut i32) -> Handle {
    // SAFETY: the program's own arguments, or a shorter copy of its list.
    unsafe {
        let visual = driver::glXChooseVisual(display, screen, list);
        match without_accum(list, &VISUAL_FLAGS) {
            Some(mut list) if visual.is_null() => driver::glXChooseVisual(display, screen, list.as_mut_ptr()),
            _ => visual,
        }
    }
}

/// # Safety
/// As `glXChooseFBConfig`.
pub unsafe fn choose_configs(display: Handle, screen: i32, list: *const i32, count: *mut i32) -> *mut Handle {
    // SAFETY: as in `choose_visual`.
    unsafe {
        let configs = driver::glXChooseFBConfig(display, screen, list, count);
        match without_accum(list, &[]) {
            Some(list) if configs.is_null() => driver::glXChooseFBConfig(display, screen, list.as_ptr(), count),
            _ => configs,
        }
    }
}

/// Corrects the driver's answer about a visual or a config.
///
/// # Safety
/// The driver has just answered the query into `value`, with this status.
pub unsafe fn report(status: i32, attribute: i32, value: *mut i32) -> i32 {
    if status == 0
        && SIZES.contains(&attribute)
        && (driver::REPLACEMENT.get().is_some() || driver::LIBRARY.is_present())
    {
        // SAFETY: the caller's promise.
        unsafe { *value = BITS.max(*value) };
    }
    status
}
