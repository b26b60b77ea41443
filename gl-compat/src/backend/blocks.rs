//! The uniform blocks of the fixed pipeline. They outlive any program, so a program switch uploads nothing.

use super::Backend;
use crate::attrib::set_bits;
use crate::consts as gl;
use crate::statistics::Flush;
use glam::Vec4;
use glow::HasContext;

pub use crate::shaders::blocks::Block;

#[derive(Default)]
pub(super) struct Blocks {
    contents: [Vec<Vec4>; Block::ALL.len()],
    /// A bit for each block whose contents the driver has.
    uploaded: u8,
}

impl Blocks {
    pub fn forget_uploads(&mut self) {
        self.uploaded = 0;
    }
}

impl Backend {
    /// Sets the start of a block, as far as shaders will read it.
    pub fn set_block(&mut self, block: Block, slots: &[Vec4]) {
        let bits = bytemuck::cast_slice::<Vec4, u8>;
        if !bits(&self.blocks.contents[block as usize]).starts_with(bits(slots)) {
            self.flush(Flush::Uniforms);
            slots.clone_into(&mut self.blocks.contents[block as usize]);
            self.blocks.uploaded &= !block.bit();
        }
    }

    /// Uploads those of `wanted` that the driver does not have.
    #[inline]
    pub(super) fn upload_blocks(&mut self, wanted: u8) {
        for index in set_bits((wanted & !self.blocks.uploaded & !Block::OF_BATCH).into()) {
            let offset =
                self.stream.push(bytemuck::cast_slice(&self.blocks.contents[index]), self.capabilities.block_alignment);
            self.bind_block(Block::ALL[index], offset, Block::ALL[index].slots() * size_of::<Vec4>());
        }
        self.blocks.uploaded |= wanted;
    }

    pub(super) fn bind_block(&mut self, block: Block, offset: usize, size: usize) {
        self.statistics.uploads += 1;
        let buffer = self.stream.buffer.buffer();
        // SAFETY: the stream has room for the largest block after any offset.
        unsafe {
            self.driver.gl().bind_buffer_range(gl::UNIFORM_BUFFER, block as u32, buffer, offset as i32, size as i32)
        }
    }
}
