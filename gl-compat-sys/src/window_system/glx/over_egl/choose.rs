//! Which configs fit a request, and in what order (GLX 1.4, section 3.3.3).

use super::config::Config;
use crate::window_system::attributes::Attributes;
use crate::window_system::glx::consts::{FRAMEBUFFER_SRGB_CAPABLE, NONE};
use std::cmp::Reverse;
use x11_dl::glx::*;

/// `None` for a name that GLX does not have.
fn fits(config: &Config, name: i32, wanted: i32) -> Option<bool> {
    let value = config.get(name)?;
    Some(match name {
        GLX_LEVEL => value == wanted,
        _ if wanted == GLX_DONT_CARE => true,
        GLX_BUFFER_SIZE | GLX_AUX_BUFFERS..=GLX_ACCUM_ALPHA_SIZE | GLX_SAMPLE_BUFFERS | GLX_SAMPLES => value >= wanted,
        GLX_DRAWABLE_TYPE | GLX_RENDER_TYPE => value & wanted == wanted,
        GLX_DOUBLEBUFFER | GLX_STEREO | GLX_X_RENDERABLE | FRAMEBUFFER_SRGB_CAPABLE => (value != 0) == (wanted != 0),
        GLX_X_VISUAL_TYPE | GLX_CONFIG_CAVEAT | GLX_TRANSPARENT_TYPE => value == wanted,
        _ => true,
    })
}

/// The configs that fit, best first.
pub fn configs<'a>(all: impl Iterator<Item = &'a Config>, asked: &Attributes) -> Vec<&'a Config> {
    if let Some(id) = asked.get(GLX_FBCONFIG_ID).filter(|&id| id != GLX_DONT_CARE) {
        return all.filter(|config| config.id == id).collect();
    }
    let wanted = |name| asked.get(name).unwrap_or(0);
    // Programs ask for extensions' features to be absent without looking whether the extensions are there.
    let fits = |config, name| fits(config, name, wanted(name)).unwrap_or(matches!(wanted(name), 0 | GLX_DONT_CARE));
    let mut chosen: Vec<_> = all.filter(|config| asked.names().all(|name| fits(config, name))).collect();
    chosen.sort_by_key(|config| {
        let color_bits: i32 =
            (GLX_RED_SIZE..=GLX_ALPHA_SIZE).filter(|&name| wanted(name) > 0).map(|name| config.value(name)).sum();
        let smaller_first =
            [GLX_BUFFER_SIZE, GLX_DOUBLEBUFFER, GLX_SAMPLE_BUFFERS, GLX_SAMPLES].map(|name| config.value(name));
        let depth = config.value(GLX_DEPTH_SIZE);
        let depth = (depth != 0 && wanted(GLX_DEPTH_SIZE) <= 0, Reverse(depth));
        (config.value(GLX_CONFIG_CAVEAT), Reverse(color_bits), smaller_first, depth, config.value(GLX_STENCIL_SIZE))
    });
    chosen
}

/// A list of `glXChooseVisual`, in which a flag stands alone and is off unless named, as one of `glXChooseFBConfig`.
///
/// # Safety
/// `list` is null or properly ended.
pub unsafe fn from_visual_list(mut list: *const i32) -> Attributes {
    let mut asked = Attributes::default().with(GLX_RENDER_TYPE, GLX_COLOR_INDEX_BIT).with(GLX_DOUBLEBUFFER, 0);
    // SAFETY: the caller's promise; nothing after the end is read.
    unsafe {
        while !list.is_null() && *list != NONE {
            let (name, value, length) = match *list {
                GLX_RGBA => (GLX_RENDER_TYPE, GLX_RGBA_BIT, 1),
                flag @ (GLX_USE_GL | GLX_DOUBLEBUFFER | GLX_STEREO) => (flag, 1, 1),
                name => (name, *list.add(1), 2),
            };
            (asked, list) = (asked.with(name, value), list.add(length));
        }
    }
    asked
}
