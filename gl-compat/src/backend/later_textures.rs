//! Textures that are not made of a program's pixels: buffer and multisample ones.

use super::{Backend, Resource};
use crate::statistics::Flush;
use crate::{Extent, GlEnum, Result, TextureTarget, consts as gl};
use glow::HasContext;

impl Backend {
    pub fn attach_buffer(&mut self, texture: &Resource, storage: u32, buffer: &Resource) {
        self.edit(TextureTarget::Buffer, texture);
        // SAFETY: the buffer is alive.
        unsafe { self.driver.gl().tex_buffer(gl::TEXTURE_BUFFER, storage, buffer.buffer()) }
    }

    /// Gives the number of samples that the driver chose, or 0 if it refused.
    pub fn define_multisampled(
        &mut self,
        (target, texture): (TextureTarget, &Resource),
        storage: u32,
        extent: Extent,
        samples: u32,
        are_fixed: bool,
    ) -> Result<u32> {
        self.edit(target, texture);
        let ([width, height, depth], samples) = (extent.sides().map(|side| side as i32), samples as i32);
        let (gl, raw) = (self.driver.gl(), target.to_gl());
        // SAFETY: these take plain values.
        let samples = unsafe {
            if target.has_layers() {
                (self.driver.side().tex_image_3d_multisample)(
                    raw,
                    samples,
                    storage,
                    width,
                    height,
                    depth,
                    are_fixed.into(),
                );
            } else {
                gl.tex_image_2d_multisample(raw, samples, storage as i32, width, height, are_fixed);
            }
            gl.get_tex_level_parameter_i32(raw, 0, gl::TEXTURE_SAMPLES)
        };
        self.check_allocation().map(|()| samples as u32)
    }

    /// Where a sample of the draw framebuffer lies in its pixel.
    pub fn sample_position(&mut self, index: u32) -> [f32; 2] {
        self.flush(Flush::ReadBack);
        let mut position = [0.0; 2];
        // SAFETY: a position has two values.
        unsafe { (self.driver.side().get_multisample)(gl::SAMPLE_POSITION, index, position.as_mut_ptr()) };
        position
    }
}
