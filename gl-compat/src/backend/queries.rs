//! Occlusion queries.

use super::Backend;
use crate::statistics::Flush;
use crate::{Error, Result, consts as gl};
use glow::HasContext;

/// Belongs to one context, which deletes it.
#[derive(Clone, Copy)]
pub struct DriverQuery(glow::Query);

impl Backend {
    pub fn create_query(&mut self) -> Result<DriverQuery> {
        // SAFETY: takes no arguments.
        unsafe { self.driver.gl().create_query() }.map(DriverQuery).map_err(|_| Error::OutOfMemory)
    }

    pub fn delete_query(&mut self, query: DriverQuery) {
        // SAFETY: the query is this context's.
        unsafe { self.driver.gl().delete_query(query.0) }
    }

    /// Starts counting samples into `query`, or with `None` stops.
    pub fn count_samples(&mut self, query: Option<DriverQuery>) {
        self.flush(Flush::Query);
        let gl = self.driver.gl();
        // SAFETY: the query is this context's.
        unsafe {
            match query {
                Some(query) => gl.begin_query(gl::SAMPLES_PASSED, query.0),
                None => gl.end_query(gl::SAMPLES_PASSED),
            }
        }
    }

    pub fn query_is_ready(&mut self, query: DriverQuery) -> bool {
        // SAFETY: the query is this context's, and has ended.
        unsafe { self.driver.gl().get_query_parameter_u32(query.0, gl::QUERY_RESULT_AVAILABLE) != 0 }
    }

    pub fn query_result(&mut self, query: DriverQuery) -> u32 {
        // SAFETY: the query is this context's, and has ended.
        unsafe { self.driver.gl().get_query_parameter_u32(query.0, gl::QUERY_RESULT) }
    }
}
