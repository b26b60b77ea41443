//! Occlusion queries (section 4.1.7).

use crate::api::state_requests::value::{UNKNOWN_NAME, Value};
use crate::backend::{DriverQuery, Features};
use crate::error::require;
use crate::state::Changed;
use crate::{Context, Error, OcclusionQuery, Result, consts as gl};

impl Context {
    /// Runs `draw`, and waits to say how many of its samples passed the depth and stencil tests.
    pub fn count_samples(&mut self, draw: impl FnOnce(&mut Self)) -> Result<u32> {
        let query = self.gen_query()?;
        let counted = self.start_query(query).and_then(|()| {
            draw(self);
            self.stop_query().and_then(|()| self.query_result(query))
        });
        self.delete_query(query);
        counted
    }

    /// A new query.
    #[doc(alias = "glGenQueries")]
    pub fn gen_query(&mut self) -> Result<OcclusionQuery> {
        self.bindings.queries.table.generate(1).map(OcclusionQuery)
    }

    /// Deletes a query, ending it if it is active.
    #[doc(alias = "glDeleteQueries")]
    pub fn delete_query(&mut self, query: OcclusionQuery) {
        self.now(|gl| {
            if query != OcclusionQuery::NONE && query == gl.bindings.queries.active {
                gl.stop_query()?;
            }
            gl.bindings.queries.table.remove(query.0).into_iter().for_each(|query| gl.backend.delete_query(&query));
            Ok(())
        });
    }

    /// Whether the query has been begun and not deleted.
    #[doc(alias = "glIsQuery")]
    pub fn is_query(&self, query: OcclusionQuery) -> bool {
        self.bindings.queries.table.get(query.0).is_some()
    }

    /// Starts counting samples.
    #[doc(alias = "glBeginQuery")]
    pub fn begin_query(&mut self, query: OcclusionQuery) {
        self.command(move |gl| gl.start_query(query));
    }

    fn start_query(&mut self, query: OcclusionQuery) -> Result {
        require(query != OcclusionQuery::NONE, Error::InvalidOperation("0 is not the name of a query"))?;
        require(
            self.bindings.queries.active == OcclusionQuery::NONE,
            Error::InvalidOperation("a query is already active"),
        )?;
        let driver = self.bindings.queries.table.get_or_create(query.0, || Ok(DriverQuery::default()))?;
        self.backend.begin_query(&driver);
        self.counting_changed();
        self.bindings.queries.active = query;
        Ok(())
    }

    /// Stops counting.
    #[doc(alias = "glEndQuery")]
    pub fn end_query(&mut self) {
        self.command(Self::stop_query);
    }

    fn stop_query(&mut self) -> Result {
        require(
            std::mem::take(&mut self.bindings.queries.active) != OcclusionQuery::NONE,
            Error::InvalidOperation("no query is active"),
        )?;
        self.counting_changed();
        self.backend.end_query()
    }

    /// Where the layer counts, that takes another program.
    fn counting_changed(&mut self) {
        if !self.backend.capabilities.has(Features::SAMPLE_COUNTS) {
            self.state.changed |= Changed::OPERATIONS;
        }
    }

    fn ended_query(&self, query: OcclusionQuery) -> Result<DriverQuery> {
        let ended = self.bindings.queries.table.get(query.0).filter(|_| query != self.bindings.queries.active);
        ended.cloned().ok_or(Error::InvalidOperation("the query has not been begun and ended"))
    }

    /// Whether [`query_result`](Self::query_result) would answer without waiting.
    #[doc(alias = "glGetQueryObjectiv")]
    pub fn query_is_ready(&mut self, query: OcclusionQuery) -> Result<bool> {
        Ok(self.backend.query_is_ready(&self.ended_query(query)?))
    }

    /// The samples that passed while the query was active.
    #[doc(alias = "glGetQueryObjectuiv")]
    pub fn query_result(&mut self, query: OcclusionQuery) -> Result<u32> {
        self.backend.query_result(&self.ended_query(query)?)
    }
}

#[doc(hidden)]
impl Context {
    pub fn query_target_parameter(&self, name: u32) -> Result<Value> {
        match name {
            gl::CURRENT_QUERY => Ok(self.bindings.queries.active.0.into()),
            gl::QUERY_COUNTER_BITS => Ok(u32::BITS.into()),
            _ => Err(UNKNOWN_NAME),
        }
    }

    pub fn query_object_parameter(&mut self, query: OcclusionQuery, name: u32) -> Result<Value> {
        self.ended_query(query)?;
        match name {
            gl::QUERY_RESULT => self.query_result(query).map(Value::from),
            gl::QUERY_RESULT_AVAILABLE => self.query_is_ready(query).map(Value::from),
            _ => Err(UNKNOWN_NAME),
        }
    }
}
