//! Sync objects. A program holds the driver's own handle, so that a core context of its share group can use it too.

use super::Backend;
use crate::consts as gl;
use crate::statistics::Flush;

/// Each takes a handle that [`Backend::is_fence`] has accepted.
impl Backend {
    /// 0 if there is no memory for one.
    pub fn create_fence(&mut self) -> usize {
        self.flush(Flush::Requested);
        // SAFETY: takes plain values.
        unsafe { (self.driver.side().fence_sync)(gl::SYNC_GPU_COMMANDS_COMPLETE, 0) }
    }

    pub fn is_fence(&self, handle: usize) -> bool {
        // SAFETY: the driver takes any value here.
        self.capabilities.has(super::Features::FENCES) && unsafe { (self.driver.side().is_sync)(handle) } != 0
    }

    pub fn delete_fence(&mut self, handle: usize) {
        // SAFETY: the driver checks the handle.
        unsafe { (self.driver.side().delete_sync)(handle) }
    }

    /// Gives the driver's status.
    pub fn wait_for_fence(&mut self, handle: usize, flags: u32, nanoseconds: u64) -> u32 {
        // SAFETY: the driver checks the handle.
        unsafe { (self.driver.side().client_wait_sync)(handle, flags, nanoseconds) }
    }

    /// Has the GPU wait.
    pub fn queue_fence(&mut self, handle: usize) {
        self.flush(Flush::Requested);
        // SAFETY: the driver checks the handle.
        unsafe { (self.driver.side().wait_sync)(handle, 0, u64::MAX) }
    }
}
