//! The driver's copies of buffer objects and of large display lists.

use super::Backend;
use super::Features;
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

    pub(super) fn create_empty_buffer(&mut self, length: usize) -> Result<Resource> {
        let buffer = self.create(Kind::Buffer)?;
        // SAFETY: the buffer is new.
        self.with_bound(&buffer, |gl| unsafe { gl.buffer_data_size(TARGET, length as i32, gl::STATIC_DRAW) });
        self.check_allocation().map(|()| buffer)
    }

    /// Runs `write` while `buffer` is bound to [`TARGET`].
    #[inline]
    fn with_bound(&self, buffer: &Resource, write: impl FnOnce(&glow::Context)) {
        let gl = self.driver.gl();
        // SAFETY: the buffer is alive.
        let bind = |buffer: Option<glow::Buffer>| unsafe { gl.bind_buffer(TARGET, buffer) };
        bind(buffer.buffer());
        write(gl);
        bind(None);
    }

    /// Writes a range of the buffer that no draw has read, so the driver need not wait for those that read the rest.
    pub(super) fn fill_unused(&mut self, buffer: &Resource, offset: usize, bytes: &[u8]) {
        self.statistics.uploads += 1;
        // SAFETY: the caller's range lies inside the buffer.
        self.with_bound(buffer, |gl| unsafe { write_unused(gl, TARGET, offset, bytes, true) });
    }

    pub fn create_index_buffer(&mut self, bytes: &[u8], usage: u32) -> Result<Resource> {
        if self.capabilities.has(Features::MIXED_BUFFERS) {
            return self.create_buffer(bytes, usage);
        }
        self.inputs.forget_bindings();
        let buffer = Resource::for_indices(&self.driver, &self.deletions)?;
        self.replace_buffer(&buffer, bytes, usage).map(|()| buffer)
    }

    pub fn replace_buffer(&mut self, buffer: &Resource, bytes: &[u8], usage: u32) -> Result {
        require(i32::try_from(bytes.len()).is_ok(), Error::OutOfMemory)?;
        self.statistics.uploads += 1;
        // SAFETY: the slice carries its length.
        self.with_bound(buffer, |gl| unsafe { gl.buffer_data_u8_slice(TARGET, bytes, usage) });
        self.check_allocation()
    }

    /// # Safety
    /// The buffer bound to `target` is at least as long as `out`.
    pub(super) unsafe fn read_buffer_back(&self, target: u32, out: &mut [u8]) {
        let gl = self.driver.gl();
        // SAFETY: the caller's promise. OpenGL ES can only map, and WebGL only copy.
        unsafe {
            if !self.driver.offered.contains(Features::BUFFER_MAPPING) {
                return gl.get_buffer_sub_data(target, 0, out);
            }
            let mapped = gl.map_buffer_range(target, 0, out.len() as i32, gl::MAP_READ_BIT);
            if !mapped.is_null() {
                out.as_mut_ptr().copy_from_nonoverlapping(mapped, out.len());
                gl.unmap_buffer(target);
            }
        }
    }

    /// The range lies inside the buffer.
    pub fn update_buffer(&mut self, buffer: &Resource, offset: usize, bytes: &[u8]) {
        self.statistics.uploads += 1;
        self.statistics.in_place_updates += 1;
        // SAFETY: the slice carries its length.
        self.with_bound(buffer, |gl| unsafe { gl.buffer_sub_data_u8_slice(TARGET, offset as i32, bytes) });
    }
}

/// # Safety
/// The range lies inside the buffer that is bound to `target`, and no pending draw reads it.
#[inline]
pub(super) unsafe fn write_unused(gl: &glow::Context, target: u32, offset: usize, bytes: &[u8], can_map: bool) {
    let access = gl::MAP_WRITE_BIT | gl::MAP_UNSYNCHRONIZED_BIT | gl::MAP_INVALIDATE_RANGE_BIT;
    // SAFETY: the caller's promise.
    unsafe {
        let mapped = can_map.then(|| gl.map_buffer_range(target, offset as i32, bytes.len() as i32, access));
        match mapped.filter(|mapped| !mapped.is_null()) {
            Some(mapped) => {
                mapped.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
                gl.unmap_buffer(target);
            }
            None => gl.buffer_sub_data_u8_slice(target, offset as i32, bytes),
        }
    }
}
