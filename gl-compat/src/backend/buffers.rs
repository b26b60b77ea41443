//! The driver's copies of buffer objects and of large display lists.

use super::Backend;
use super::resource::{Kind, Resource};
use crate::error::require;
use crate::{Error, Result, consts as gl};
use glow::HasContext;

const TARGET: u32 = gl::COPY_WRITE_BUFFER;

impl Backend {
    pub fn create_buffer(&mut self, bytes: &[u8], usage: u32) -> Result<Resource> {
        let buffer = self.create(Kind::Buffer)?;
        self.replace_buffer(&buffer, bytes, usage)?;
        Ok(buffer)
    }

    pub fn replace_buffer(&mut self, buffer: &Resource, bytes: &[u8], usage: u32) -> Result {
        require(i32::try_from(bytes.len()).is_ok(), Error::OutOfMemory)?;
        self.statistics.uploads += 1;
        let gl = self.driver.gl();
        // SAFETY: the buffer is alive and the slice carries its length.
        unsafe {
            gl.bind_buffer(TARGET, buffer.buffer());
            gl.buffer_data_u8_slice(TARGET, bytes, usage);
            gl.bind_buffer(TARGET, None);
        }
        self.check_allocation()
    }

    /// The range lies inside the buffer.
    pub fn update_buffer(&mut self, buffer: &Resource, offset: usize, bytes: &[u8]) {
        self.statistics.uploads += 1;
        let gl = self.driver.gl();
        // SAFETY: the buffer is alive and the slice carries its length.
        unsafe {
            gl.bind_buffer(TARGET, buffer.buffer());
            gl.buffer_sub_data_u8_slice(TARGET, offset as i32, bytes);
            gl.bind_buffer(TARGET, None);
        }
    }
}
