//! The GPU's clock, in nanoseconds. All of it needs [`Features::TIMER_QUERIES`](super::Features).

use super::Backend;
use crate::statistics::Flush;
use crate::{Error, Result, consts as gl};
use glow::HasContext;

/// The time at which the GPU came to a point among the commands. It belongs to one context, which deletes it.
#[derive(Clone, Copy)]
pub struct Timestamp(glow::Query);

impl Backend {
    pub fn take_timestamp(&mut self) -> Result<Timestamp> {
        self.flush(Flush::Query);
        // SAFETY: the query is new.
        unsafe {
            let query = self.driver.gl().create_query().map_err(|_| Error::OutOfMemory)?;
            self.driver.gl().query_counter(query, gl::TIMESTAMP);
            Ok(Timestamp(query))
        }
    }

    pub fn timestamp_is_ready(&self, Timestamp(query): Timestamp) -> bool {
        // SAFETY: the query is this context's.
        unsafe { self.driver.gl().get_query_parameter_u32(query, gl::QUERY_RESULT_AVAILABLE) != 0 }
    }

    pub fn read_timestamp(&self, Timestamp(query): Timestamp) -> u64 {
        // SAFETY: the query is this context's.
        unsafe { self.driver.gl().get_query_parameter_u64(query, gl::QUERY_RESULT) }
    }

    pub fn delete_timestamp(&mut self, Timestamp(query): Timestamp) {
        // SAFETY: the query is this context's.
        unsafe { self.driver.gl().delete_query(query) }
    }

    /// The time once the commands so far have reached the GPU.
    pub fn time_now(&mut self) -> i64 {
        self.flush(Flush::Query);
        // SAFETY: the name has one value.
        unsafe { self.driver.gl().get_parameter_i64(gl::TIMESTAMP) }
    }
}
