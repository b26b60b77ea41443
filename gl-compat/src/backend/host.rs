//! Sharing the driver's context with code that calls GL itself.

use super::driver::Driver;
use super::features::{IS_WEBGL, NEVER, Offer, Origin};
use super::{Backend, Operations};
use crate::consts as gl;
use crate::pixels::StoreSetting;
use crate::statistics::Flush;
use glow::HasContext;

/// What other code may have switched on, and the layer expects off.
const FOREIGN_SWITCHES: &[(u32, Origin)] = &[
    (gl::POLYGON_OFFSET_LINE, DESKTOP),
    (gl::POLYGON_OFFSET_POINT, DESKTOP),
    (gl::PRIMITIVE_RESTART, DESKTOP),
    (gl::PRIMITIVE_RESTART_FIXED_INDEX, Origin { core: (4, 3), es: (3, 0), extensions: &["GL_ARB_ES3_compatibility"] }),
    (gl::RASTERIZER_DISCARD, Origin { core: (3, 0), es: (3, 0), extensions: &[] }),
    (gl::SAMPLE_MASK, Origin { core: (3, 2), es: (3, 1), extensions: &[] }),
    (
        gl::SAMPLE_SHADING,
        Origin { core: (4, 0), es: (3, 2), extensions: &["GL_ARB_sample_shading", "GL_OES_sample_shading"] },
    ),
    (gl::TEXTURE_CUBE_MAP_SEAMLESS, DESKTOP),
];
/// `UNPACK_FLIP_Y_WEBGL` and `UNPACK_PREMULTIPLY_ALPHA_WEBGL`.
const WEBGL_UNPACK_SWITCHES: [u32; 2] = [0x9240, 0x9241];
const DESKTOP: Origin = Origin { core: (3, 3), es: NEVER, extensions: &[] };
const CLIP_CONTROL: Origin =
    Origin { core: (4, 5), es: NEVER, extensions: &["GL_ARB_clip_control", "GL_EXT_clip_control"] };

/// The state of this driver that the layer never changes, but other code may.
pub(super) struct ForeignState {
    switches: Vec<u32>,
    /// The suffix of `glClipControl`, if there is one.
    pub clip_control: Option<&'static str>,
    is_desktop: bool,
}

impl ForeignState {
    pub fn new(offer: &Offer) -> Self {
        let switches = FOREIGN_SWITCHES.iter().filter(|(_, origin)| offer.suffix(origin).is_some());
        // WebGL has it always on, and no name for it.
        let switches = switches.filter(|(switch, _)| !(IS_WEBGL && *switch == gl::PRIMITIVE_RESTART_FIXED_INDEX));
        Self {
            switches: switches.map(|&(switch, _)| switch).collect(),
            // RenderDoc stops capturing at a function that it does not know.
            clip_control: offer.suffix(&CLIP_CONTROL).filter(|_| !(offer.is_es && crate::settings::is_captured())),
            is_desktop: !offer.is_es,
        }
    }

    fn reset(&self, driver: &Driver) {
        self.switches.iter().for_each(|&capability| driver.switch(capability, false));
        // SAFETY: these take plain values.
        unsafe {
            if self.clip_control.is_some() {
                (driver.side().clip_control)(gl::LOWER_LEFT, gl::NEGATIVE_ONE_TO_ONE);
            }
            if self.is_desktop {
                driver.switch(gl::PROGRAM_POINT_SIZE, true);

                (driver.side().provoking_vertex)(gl::LAST_VERTEX_CONVENTION);
                (driver.side().clamp_color)(gl::CLAMP_READ_COLOR, gl::FALSE);
            }
            if IS_WEBGL {
                WEBGL_UNPACK_SWITCHES.iter().for_each(|&name| driver.gl().pixel_store_i32(name, 0));
            }
            for (setting, pack, unpack) in StoreSetting::NAMES {
                let value = i32::from(setting == StoreSetting::Alignment);
                let is_about_bits = matches!(setting, StoreSetting::SwapBytes | StoreSetting::LsbFirst);
                let is_about_layers = matches!(setting, StoreSetting::ImageHeight | StoreSetting::SkipImages);
                if self.is_desktop || !is_about_bits {
                    driver.gl().pixel_store_i32(unpack, value);
                }
                if self.is_desktop || !(is_about_bits || is_about_layers) {
                    driver.gl().pixel_store_i32(pack, value);
                }
            }
        }
    }
}

impl Backend {
    /// Leaves the driver in its initial state, but for the viewport and the bound framebuffer.
    pub fn hand_over(&mut self) {
        self.flush(Flush::Requested);
        let Operations { viewport, scissor, .. } = self.operations;
        self.set_operations(&Operations { viewport, scissor, ..Operations::default() });
        if self.driver.foreign.is_desktop {
            self.driver.switch(gl::PROGRAM_POINT_SIZE, false);
            // SAFETY: takes plain values.
            unsafe { (self.driver.side().clamp_color)(gl::CLAMP_READ_COLOR, gl::FIXED_ONLY) };
        }
        self.unbind_textures();
        let gl = self.driver.gl();
        // SAFETY: these take plain values.
        unsafe {
            gl.use_program(None);
            gl.bind_vertex_array(None);
            gl.bind_buffer(gl::ARRAY_BUFFER, None);
            gl.pixel_store_i32(gl::UNPACK_ALIGNMENT, 4);
            gl.pixel_store_i32(gl::PACK_ALIGNMENT, 4);
        }
        self.forget_bindings();
    }

    /// Puts back everything that the layer relies on, whatever other code has done to the driver's state.
    pub fn take_back(&mut self) {
        if let Some(host) = &self.driver.host {
            host.reclaim();
        }
        self.driver.foreign.reset(&self.driver);
        let operations = self.operations;
        self.apply_operations(&operations, true);
        // A driver that lacks the switch always encodes.
        if (self.driver.offered - self.capabilities.features).contains(super::Features::SRGB_CONTROL) {
            self.driver.switch(gl::FRAMEBUFFER_SRGB, true);
        }
        // SAFETY: these take plain values.
        unsafe {
            self.driver.gl().bind_buffer(gl::PIXEL_PACK_BUFFER, None);
            self.driver.gl().bind_buffer(gl::PIXEL_UNPACK_BUFFER, None);
        }
        self.stream.rebind(&self.driver);
        self.unbind_textures();
        self.rebind_framebuffers();
        self.forget_bindings();
    }

    /// Binds everything afresh at the next draw, which is also how the driver learns of another context's changes.
    pub fn forget_bindings(&mut self) {
        self.clear_values = None;
        self.forget_uploads();
        self.inputs.forget_bindings();
        self.programs.forget_binding();
        self.uniform_buffers.clear();
        self.textures.forget_bindings();
    }
}
