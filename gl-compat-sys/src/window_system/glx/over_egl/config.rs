//! An EGL config as GLX describes it.

use crate::contexts::Handle;
use crate::window_system::egl::{consts as egl, query};
use crate::window_system::glx::consts::FRAMEBUFFER_SRGB_CAPABLE;
use std::cmp::Reverse;
use x11_dl::glx::*;
use x11_dl::xlib::XVisualInfo;

/// Each EGL config appears twice, with one colour buffer and with two. The surfaces are the same.
pub struct Config {
    pub egl: Handle,
    pub id: i32,
    pub visual: XVisualInfo,
    pub is_double_buffered: bool,
    /// Whether the driver itself can draw in a window. If not, windows are copied to, as pixmaps always are.
    pub has_native_windows: bool,
    pub has_pbuffers: bool,
    of_driver: [i32; SAME_IN_EGL.len()],
    is_slow: bool,
}

const SAME_IN_EGL: [(i32, i32); 12] = [
    (GLX_BUFFER_SIZE, egl::BUFFER_SIZE),
    (GLX_RED_SIZE, egl::RED_SIZE),
    (GLX_GREEN_SIZE, egl::GREEN_SIZE),
    (GLX_BLUE_SIZE, egl::BLUE_SIZE),
    (GLX_ALPHA_SIZE, egl::ALPHA_SIZE),
    (GLX_DEPTH_SIZE, egl::DEPTH_SIZE),
    (GLX_STENCIL_SIZE, egl::STENCIL_SIZE),
    (GLX_SAMPLE_BUFFERS, egl::SAMPLE_BUFFERS),
    (GLX_SAMPLES, egl::SAMPLES),
    (GLX_MAX_PBUFFER_WIDTH, egl::MAX_PBUFFER_WIDTH),
    (GLX_MAX_PBUFFER_HEIGHT, egl::MAX_PBUFFER_HEIGHT),
    (GLX_MAX_PBUFFER_PIXELS, egl::MAX_PBUFFER_PIXELS),
];

impl Config {
    /// The configs of an EGL display for each screen, given that screen's visuals with the best first.
    pub fn list(display: Handle, screens: &[Vec<XVisualInfo>], may_use_windows: bool) -> Vec<Self> {
        let mut configs = Vec::new();
        let of_driver = query::configs(display);
        for visuals in screens {
            for &egl in &of_driver {
                for is_double_buffered in [true, false] {
                    let id = configs.len() as i32 + 1;
                    configs.extend(Self::new(display, egl, visuals, may_use_windows).map(|config| Self {
                        id,
                        is_double_buffered,
                        ..config
                    }));
                }
            }
        }
        // Where the driver has windows, a program must not pick a copy for the sake of some small difference.
        let direct: Vec<i32> = configs.iter().filter(|it| it.has_native_windows).map(|it| it.visual.screen).collect();
        configs.retain(|config| config.has_native_windows || !direct.contains(&config.visual.screen));
        for visuals in screens {
            let is_copied = |config: &&mut Self| {
                !config.has_native_windows && visuals.iter().any(|it| it.screen == config.visual.screen)
            };
            spread_over(visuals, configs.iter_mut().filter(is_copied).collect());
        }
        configs
    }

    /// Greatest for the config that suits a program which takes a visual as it comes.
    pub fn richness(&self) -> impl Ord + use<> {
        let [samples, stencil, depth] = [GLX_SAMPLES, GLX_STENCIL_SIZE, GLX_DEPTH_SIZE].map(|name| self.value(name));
        (self.is_double_buffered, Reverse(samples), stencil, depth)
    }

    fn new(display: Handle, egl: Handle, visuals: &[XVisualInfo], may_use_windows: bool) -> Option<Self> {
        let get = |name| query::of_config(display, egl, name);
        let has_pbuffers = get(egl::SURFACE_TYPE) & egl::PBUFFER_BIT != 0;
        let native = query::visual(display, egl).filter(|_| may_use_windows);
        let native = visuals.iter().find(|visual| Some(visual.visualid as i32) == native);
        // Copies are read as bytes.
        let visual = *native.or(visuals.first().filter(|_| has_pbuffers && get(egl::RED_SIZE) == 8))?;
        let apis = egl::OPENGL_BIT | egl::OPENGL_ES2_BIT | egl::OPENGL_ES3_BIT;
        (get(egl::RENDERABLE_TYPE) & apis != 0).then(|| Self {
            egl,
            id: 0,
            visual,
            is_double_buffered: true,
            has_native_windows: native.is_some(),
            has_pbuffers,
            of_driver: SAME_IN_EGL.map(|(_, name)| get(name)),
            is_slow: get(egl::CONFIG_CAVEAT) == egl::SLOW_CONFIG,
        })
    }

    pub fn handle(&self) -> Handle {
        std::ptr::from_ref(self).cast_mut().cast()
    }

    /// `None` if GLX has no such attribute.
    pub fn get(&self, name: i32) -> Option<i32> {
        Some(match name {
            GLX_FBCONFIG_ID => self.id,
            GLX_VISUAL_ID => self.visual.visualid as i32,
            GLX_SCREEN => self.visual.screen,
            GLX_DOUBLEBUFFER => self.is_double_buffered.into(),
            GLX_DRAWABLE_TYPE if self.has_pbuffers => GLX_WINDOW_BIT | GLX_PIXMAP_BIT | GLX_PBUFFER_BIT,
            GLX_DRAWABLE_TYPE => GLX_WINDOW_BIT,
            GLX_RENDER_TYPE => GLX_RGBA_BIT,
            GLX_X_VISUAL_TYPE => GLX_TRUE_COLOR,
            GLX_CONFIG_CAVEAT if self.is_slow => GLX_SLOW_CONFIG,
            GLX_CONFIG_CAVEAT | GLX_TRANSPARENT_TYPE => GLX_NONE,
            GLX_USE_GL | GLX_RGBA | GLX_X_RENDERABLE => 1,
            GLX_LEVEL | GLX_STEREO | GLX_AUX_BUFFERS | FRAMEBUFFER_SRGB_CAPABLE => 0,
            GLX_ACCUM_RED_SIZE..=GLX_ACCUM_ALPHA_SIZE | GLX_TRANSPARENT_INDEX_VALUE..=GLX_TRANSPARENT_ALPHA_VALUE => 0,
            _ => self.of_driver[SAME_IN_EGL.iter().position(|&(known, _)| known == name)?],
        })
    }

    pub fn value(&self, name: i32) -> i32 {
        self.get(name).unwrap_or(0)
    }
}

/// A copy can go to a window of any visual, so each config gets one of its own if the screen has enough that are alike.
fn spread_over(visuals: &[XVisualInfo], mut configs: Vec<&mut Config>) {
    let format = |visual: &XVisualInfo| (visual.depth, visual.red_mask, visual.green_mask, visual.blue_mask);
    let alike: Vec<_> = visuals.iter().filter(|visual| format(visual) == format(&visuals[0])).collect();
    if alike.len() >= configs.len() {
        configs.sort_by_key(|config| Reverse(config.richness()));
        configs.into_iter().zip(alike).for_each(|(config, visual)| config.visual = *visual);
    }
}
