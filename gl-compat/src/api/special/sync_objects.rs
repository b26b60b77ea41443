//! Sync objects (section 5.2 of OpenGL 3.3).

use crate::api::state_requests::value::UNKNOWN_NAME;
use crate::backend::Features;
use crate::error::require;
use crate::{Context, Error, Result, consts as gl};

const NO_FLAGS: Error = Error::InvalidValue("the flags have a bit that means nothing");

#[doc(hidden)]
impl Context {
    pub fn fence_sync(&mut self, condition: u32, flags: u32) -> Result<usize> {
        require(self.backend.capabilities.has(Features::FENCES), Error::InvalidOperation("this driver has no fences"))?;
        require(condition == gl::SYNC_GPU_COMMANDS_COMPLETE, Error::InvalidEnum("there is no such condition"))?;
        require(flags == 0, NO_FLAGS)?;
        self.publish();
        Some(self.backend.create_fence()).filter(|&handle| handle != 0).ok_or(Error::OutOfMemory)
    }

    pub fn is_sync(&self, handle: usize) -> bool {
        self.backend.is_fence(handle)
    }

    fn check_sync(&self, handle: usize) -> Result {
        require(self.is_sync(handle), Error::InvalidValue("there is no such sync object"))
    }

    pub fn delete_sync(&mut self, handle: usize) -> Result {
        if handle == 0 { Ok(()) } else { self.check_sync(handle).map(|()| self.backend.delete_fence(handle)) }
    }

    pub fn client_wait_sync(&mut self, handle: usize, flags: u32, nanoseconds: u64) -> Result<u32> {
        self.check_sync(handle).and(require(flags & !gl::SYNC_FLUSH_COMMANDS_BIT == 0, NO_FLAGS))?;
        self.follow_modern_contexts();
        Ok(self.backend.wait_for_fence(handle, flags, nanoseconds))
    }

    pub fn wait_sync(&mut self, handle: usize, flags: u32, nanoseconds: u64) -> Result {
        self.check_sync(handle).and(require(flags == 0, NO_FLAGS))?;
        require(nanoseconds == u64::MAX, Error::InvalidValue("the timeout must be GL_TIMEOUT_IGNORED"))?;
        self.backend.queue_fence(handle);
        self.follow_modern_contexts();
        Ok(())
    }

    pub fn sync_parameter(&mut self, handle: usize, name: u32) -> Result<u32> {
        self.check_sync(handle)?;
        Ok(match name {
            gl::OBJECT_TYPE => gl::SYNC_FENCE,
            gl::SYNC_CONDITION => gl::SYNC_GPU_COMMANDS_COMPLETE,
            gl::SYNC_FLAGS => 0,
            gl::SYNC_STATUS if self.backend.wait_for_fence(handle, 0, 0) == gl::TIMEOUT_EXPIRED => gl::UNSIGNALED,
            gl::SYNC_STATUS => gl::SIGNALED,
            _ => return Err(UNKNOWN_NAME),
        })
    }
}
