//! Clearing the draw framebuffer.

use super::{Backend, Features, Images, Switches};
use crate::attrib::set_bits;
use crate::{Buffers, consts as gl};
use glam::Vec4;
use glow::HasContext;

#[derive(Clone, Copy)]
pub struct Clear {
    pub buffers: Buffers,
    /// A bit for each draw buffer that [`Buffers::COLOR`] stands for.
    pub draw_buffers: u8,
    pub color: Vec4,
    /// For draw buffers of integers.
    pub integers: [i32; 4],
    pub depth: f64,
    pub stencil: i32,
}

impl Backend {
    /// Clears the draw framebuffer, whose images are `to`, through the masks and the scissor box that are set.
    pub fn clear_images(&mut self, to: &Images, clear: &Clear) {
        self.note_overwrite();
        // Zink forgets what a running query has counted when it clears.
        let was_counting = self.pause_query();
        let keeps_srgb = !self.operations.switches.contains(Switches::FRAMEBUFFER_SRGB);
        let encoded = if keeps_srgb && !self.capabilities.has(Features::SRGB_CONTROL) { to.srgb } else { 0 };
        if clear.buffers.contains(Buffers::COLOR) && (encoded | to.integers | to.present & !clear.draw_buffers) != 0 {
            self.clear_together(clear.buffers - Buffers::COLOR, clear);
            self.clear_each_color(to, encoded, clear);
        } else {
            self.clear_together(clear.buffers, clear);
        }
        if was_counting {
            self.resume_query();
        }
    }

    fn clear_together(&mut self, buffers: Buffers, &Clear { color, depth, stencil, .. }: &Clear) {
        let gl = self.driver.gl();
        // SAFETY: these take plain values.
        unsafe {
            if self.clear_values.replace((color, depth, stencil)) != Some((color, depth, stencil)) {
                gl.clear_color(color.x, color.y, color.z, color.w);
                gl.clear_depth(depth);
                gl.clear_stencil(stencil);
            }
            gl.clear((buffers - Buffers::ACCUM).bits());
        }
    }

    /// `encoded` has a bit for each draw buffer that the driver will encode to sRGB unasked.
    fn clear_each_color(&mut self, to: &Images, encoded: u8, &Clear { draw_buffers, color, integers, .. }: &Clear) {
        let (gl, decoded) = (self.driver.gl(), color.truncate().map(decode_srgb).extend(color.w));
        for buffer in set_bits((to.present & draw_buffers).into()).map(|buffer| buffer as u32) {
            let is_in = |buffers: u8| buffers >> buffer & 1 != 0;
            // SAFETY: a colour has four values.
            unsafe {
                if is_in(to.signed_integers) {
                    gl.clear_buffer_i32_slice(gl::COLOR, buffer, &integers);
                } else if is_in(to.integers) {
                    gl.clear_buffer_u32_slice(gl::COLOR, buffer, &integers.map(i32::cast_unsigned));
                } else {
                    gl.clear_buffer_f32_slice(
                        gl::COLOR,
                        buffer,
                        &if is_in(encoded) { decoded } else { color }.to_array(),
                    );
                }
            }
        }
    }
}

fn decode_srgb(value: f32) -> f32 {
    if value < 0.04045 { value / 12.92 } else { ((value + 0.055) / 1.055).powf(2.4) }
}
