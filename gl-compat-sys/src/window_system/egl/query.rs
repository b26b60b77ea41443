//! The driver's answers, as values.

use super::{consts::*, driver};
use crate::contexts::Handle;
use std::ptr::null_mut;

/// Zero if there is no such config or attribute.
pub fn of_config(display: Handle, config: Handle, name: i32) -> i32 {
    let mut value = 0;
    // SAFETY: EGL checks its handles.
    unsafe { driver::eglGetConfigAttrib(display, config, name, &mut value) };
    value
}

/// Every config with fixed-point RGB colour.
pub fn configs(display: Handle) -> Vec<Handle> {
    let (any, mut count) = ([RENDERABLE_TYPE, 0, SURFACE_TYPE, 0, NONE], 0);
    // SAFETY: EGL checks its handles, the list is properly ended, and there is room for `count` configs.
    unsafe {
        driver::eglChooseConfig(display, any.as_ptr(), null_mut(), 0, &mut count);
        let mut configs = vec![null_mut(); count.max(0) as usize];
        driver::eglChooseConfig(display, any.as_ptr(), configs.as_mut_ptr(), count, &mut count);
        configs.truncate(count.max(0) as usize);
        configs
    }
}

/// The X visual of the windows that the driver itself can draw in with this config, on a display of X11.
pub fn visual(display: Handle, config: Handle) -> Option<i32> {
    let has_windows = of_config(display, config, SURFACE_TYPE) & WINDOW_BIT != 0;
    Some(of_config(display, config, NATIVE_VISUAL_ID)).filter(|&visual| has_windows && visual != 0)
}
