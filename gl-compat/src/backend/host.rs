//! Sharing the driver's context with code that calls GL itself.

use super::{Backend, Operations};
use crate::consts as gl;
use crate::statistics::Flush;
use glow::HasContext;

/// What other code may have switched on, and the layer expects off.
const FOREIGN_SWITCHES: [u32; 7] = [
    gl::DEPTH_CLAMP,
    gl::FRAMEBUFFER_SRGB,
    gl::PRIMITIVE_RESTART,
    gl::RASTERIZER_DISCARD,
    gl::SAMPLE_MASK,
    gl::TEXTURE_CUBE_MAP_SEAMLESS,
    gl::POLYGON_OFFSET_LINE,
];

impl Backend {
    /// Leaves the driver in its initial state, but for the viewport and the bound framebuffer.
    pub fn hand_over(&mut self) {
        self.flush(Flush::Requested);
        let Operations { viewport, scissor, .. } = self.operations;
        self.set_operations(&Operations { viewport, scissor, ..Operations::default() });
        self.driver.switch(gl::PROGRAM_POINT_SIZE, false);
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
        let operations = self.operations;
        self.apply_operations(&operations, true);
        FOREIGN_SWITCHES.into_iter().for_each(|capability| self.driver.switch(capability, false));
        self.driver.switch(gl::PROGRAM_POINT_SIZE, true);
        let gl = self.driver.gl();
        // SAFETY: these take plain values.
        unsafe {
            gl.polygon_mode(gl::FRONT_AND_BACK, gl::FILL);
            gl.line_width(1.0);
            gl.bind_buffer(gl::PIXEL_PACK_BUFFER, None);
            gl.bind_buffer(gl::PIXEL_UNPACK_BUFFER, None);
            (self.driver.side().provoking_vertex)(gl::LAST_VERTEX_CONVENTION);
            (self.driver.side().clamp_color)(gl::CLAMP_READ_COLOR, gl::FIXED_ONLY);
            for (setting, pack, unpack) in crate::pixels::StoreSetting::NAMES {
                let value = i32::from(setting == crate::pixels::StoreSetting::Alignment);
                gl.pixel_store_i32(pack, value);
                gl.pixel_store_i32(unpack, value);
            }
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
        self.textures.forget_bindings();
    }
}
