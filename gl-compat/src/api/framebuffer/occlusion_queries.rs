//! Occlusion queries (section 4.1.7), and the conditional rendering that they decide.

use crate::error::require;
use crate::state::Changed;
use crate::{Context, Error, OcclusionQuery, QueryTarget, Result, consts as gl};

impl Context {
    /// Runs `draw`, and waits to say how many of its samples passed the depth and stencil tests.
    pub fn count_samples(&mut self, draw: impl FnOnce(&mut Self)) -> Result<u32> {
        let query = self.gen_query()?;
        let counted = self.start_query(QueryTarget::Samples, query).and_then(|()| {
            draw(self);
            self.stop_query(QueryTarget::Samples).and_then(|()| self.query_result(query))
        });
        self.delete_query(query);
        counted
    }

    /// Starts counting samples.
    #[doc(alias = "glBeginQuery")]
    pub fn begin_query(&mut self, query: OcclusionQuery) {
        self.begin_query_of(QueryTarget::Samples, query);
    }

    /// Stops counting.
    #[doc(alias = "glEndQuery")]
    pub fn end_query(&mut self) {
        self.end_query_of(QueryTarget::Samples);
    }

    /// The samples that passed while the query was active.
    #[doc(alias = "glGetQueryObjectuiv")]
    pub fn query_result(&mut self, query: OcclusionQuery) -> Result<u32> {
        Ok(self.query_value(query)?.try_into().unwrap_or(u32::MAX))
    }
}

#[doc(hidden)]
impl Context {
    /// The layer decides, so a mode that waits does so here.
    pub fn begin_conditional_render(&mut self, query: OcclusionQuery, mode: u32) {
        self.command(move |gl| {
            require(!gl.bindings.queries.has_condition, Error::InvalidOperation("conditional rendering is active"))?;
            let target =
                gl.bindings.queries.table.get(query.0).ok_or(Error::InvalidValue("there is no such query"))?.target;
            let waits = match mode {
                gl::QUERY_WAIT | gl::QUERY_BY_REGION_WAIT => true,
                gl::QUERY_NO_WAIT | gl::QUERY_BY_REGION_NO_WAIT => false,
                _ => return Err(Error::InvalidEnum("there is no such mode of conditional rendering")),
            };
            require(target.is_occlusion(), Error::InvalidOperation("the query does not count samples"))?;
            gl.pipeline.is_skipping = (gl.query_is_ready(query)? || waits) && gl.query_value(query)? == 0;
            gl.bindings.queries.has_condition = true;
            gl.state.changed |= Changed::RENDER_MODE;
            Ok(())
        });
    }

    pub fn end_conditional_render(&mut self) {
        self.command(|gl| {
            let was_active = std::mem::take(&mut gl.bindings.queries.has_condition);
            require(was_active, Error::InvalidOperation("conditional rendering is not active"))?;
            gl.pipeline.is_skipping = false;
            gl.state.changed |= Changed::RENDER_MODE;
            Ok(())
        });
    }
}
