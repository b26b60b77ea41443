//! The driver's copies of the buffers that a context has lately drawn from, which it finds again with no lock.

use super::BufferObject;
use crate::Result;
use crate::backend::{Backend, Resource};
use std::rc::Rc;
use std::sync::Arc;

/// Enough for the arrays of a few meshes.
const RECENT: usize = 32;

/// A buffer's contents, as they were while it had this [stamp](BufferObject::stamp).
pub struct Resident {
    stamp: u64,
    pub length: usize,
    pub copy: Arc<Resource>,
}

/// Each at the remainder of its stamp. A draw clones the `Rc`, whose count is not atomic.
#[derive(Default)]
pub struct Residents([Option<Rc<Resident>>; RECENT]);

impl Residents {
    /// As [`BufferObject::in_driver`], for vertices.
    #[inline]
    pub fn find(&mut self, buffer: &BufferObject, backend: &mut Backend) -> Result<Rc<Resident>> {
        match buffer.stamp().map(|stamp| (stamp, &self.0[stamp as usize % RECENT])) {
            Some((stamp, Some(resident))) if resident.stamp == stamp => Ok(resident.clone()),
            _ => self.look_up(buffer, backend),
        }
    }

    #[inline(never)]
    fn look_up(&mut self, buffer: &BufferObject, backend: &mut Backend) -> Result<Rc<Resident>> {
        // The stamp comes first, so that any change after it is seen at the next draw.
        let (stamp, length) = buffer.take_stamp();
        let resident = Rc::new(Resident { stamp: stamp.unwrap_or(0), length, copy: buffer.in_driver(backend, false)? });
        if let Some(stamp) = stamp {
            self.0[stamp as usize % RECENT] = Some(resident.clone());
        }
        Ok(resident)
    }

    /// Lets go of them all, so that a deleted buffer's copy can go too.
    pub fn clear(&mut self) {
        *self = Self::default();
    }
}
