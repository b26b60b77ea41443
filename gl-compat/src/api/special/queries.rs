//! Query objects of every target (section 2.13 of OpenGL 3.3).

use crate::api::state_requests::value::{UNKNOWN_NAME, Value};
use crate::backend::Features;
use crate::error::require;
use crate::objects::query::{Counter, QueryObject};
use crate::state::Changed;
use crate::{Context, Error, OcclusionQuery, QueryTarget, Result, consts as gl};

const NO_SUCH_TARGET: Error = Error::InvalidEnum("this kind of query cannot be used here");

impl QueryTarget {
    const WITH_BEGINNING: [Self; 5] =
        [Self::Samples, Self::AnySamples, Self::PrimitivesGenerated, Self::PrimitivesRecorded, Self::TimeElapsed];

    pub(crate) fn is_occlusion(self) -> bool {
        matches!(self, Self::Samples | Self::AnySamples)
    }
}

impl Context {
    /// A new query.
    #[doc(alias = "glGenQueries")]
    pub fn gen_query(&mut self) -> Result<OcclusionQuery> {
        self.bindings.queries.table.generate(1).map(OcclusionQuery)
    }

    /// Deletes a query, ending it if it is active.
    #[doc(alias = "glDeleteQueries")]
    pub fn delete_query(&mut self, query: OcclusionQuery) {
        self.now(|gl| {
            gl.active_as(query).map(|target| gl.stop_query(target)).transpose()?;
            gl.bindings
                .queries
                .table
                .remove(query.0)
                .into_iter()
                .for_each(|query| query.counter.delete(&mut gl.backend));
            Ok(())
        });
    }

    /// Whether the query has been begun and not deleted.
    #[doc(alias = "glIsQuery")]
    pub fn is_query(&self, query: OcclusionQuery) -> bool {
        self.bindings.queries.table.get(query.0).is_some()
    }

    /// Whether [`query_result`](Self::query_result) would answer without waiting.
    #[doc(alias = "glGetQueryObjectiv")]
    pub fn query_is_ready(&mut self, query: OcclusionQuery) -> Result<bool> {
        Ok(match self.ended_query(query)?.counter {
            Counter::Samples(samples) => self.backend.query_is_ready(&samples),
            Counter::Times([_, end]) => end.is_none_or(|end| self.backend.timestamp_is_ready(end)),
            Counter::Primitives(_) => true,
        })
    }

    pub(crate) fn query_value(&mut self, query: OcclusionQuery) -> Result<u64> {
        let QueryObject { target, counter } = self.ended_query(query)?;
        Ok(match counter {
            Counter::Samples(samples) if target == QueryTarget::Samples => self.backend.query_result(&samples)?.into(),
            Counter::Samples(samples) => (self.backend.query_result(&samples)? > 0).into(),
            Counter::Times(times) => {
                let [start, end] = times.map(|time| time.map_or(0, |time| self.backend.read_timestamp(time)));
                end.saturating_sub(start)
            }
            Counter::Primitives(count) => count,
        })
    }

    fn active_as(&self, query: OcclusionQuery) -> Option<QueryTarget> {
        let is_active = |&target: &QueryTarget| self.bindings.queries.active[target as usize] == query;
        QueryTarget::WITH_BEGINNING.into_iter().find(is_active).filter(|_| query != OcclusionQuery::NONE)
    }

    fn ended_query(&self, query: OcclusionQuery) -> Result<QueryObject> {
        let ended = self.bindings.queries.table.get(query.0).filter(|_| self.active_as(query).is_none());
        ended.cloned().ok_or(Error::InvalidOperation("the query has not been begun and ended"))
    }

    fn check_query_target(&self, target: QueryTarget) -> Result {
        let needs = match target {
            QueryTarget::Samples | QueryTarget::AnySamples => Features::empty(),
            QueryTarget::PrimitivesGenerated | QueryTarget::PrimitivesRecorded => Features::DESKTOP_GLSL,
            QueryTarget::TimeElapsed | QueryTarget::Timestamp => Features::TIMER_QUERIES,
        };
        require(self.backend.capabilities.has(needs), NO_SUCH_TARGET)
    }

    /// Gives `query` what `start` makes of its old counter, if it is free to be used for `target`.
    fn renew_query(
        &mut self,
        target: QueryTarget,
        query: OcclusionQuery,
        start: impl FnOnce(&mut Self, Option<Counter>) -> Result<Counter>,
    ) -> Result {
        require(query != OcclusionQuery::NONE, Error::InvalidOperation("0 is not the name of a query"))?;
        require(self.active_as(query).is_none(), Error::InvalidOperation("the query is active"))?;
        let old = self.bindings.queries.table.get(query.0).cloned();
        require(
            old.as_ref().is_none_or(|old| old.target == target),
            Error::InvalidOperation("the query is of another kind"),
        )?;
        let counter = start(self, old.as_ref().map(|old| old.counter.clone()))?;
        if let Some(QueryObject { counter: times @ Counter::Times(_), .. }) = old {
            times.delete(&mut self.backend);
        }
        self.bindings.queries.table.insert(query.0, QueryObject { target, counter });
        Ok(())
    }

    fn primitive_count(&mut self, target: QueryTarget) -> &mut Option<u64> {
        self.state.changed |= Changed::RENDER_MODE;
        let counts = &mut self.pipeline.counts;
        if target == QueryTarget::PrimitivesGenerated { &mut counts.generated } else { &mut counts.recorded }
    }

    pub(crate) fn start_query(&mut self, target: QueryTarget, query: OcclusionQuery) -> Result {
        self.check_query_target(target).and(require(target != QueryTarget::Timestamp, NO_SUCH_TARGET))?;
        let is_rival = |other: &QueryTarget| *other == target || other.is_occlusion() && target.is_occlusion();
        let mut rivals = QueryTarget::WITH_BEGINNING.into_iter().filter(is_rival);
        require(
            rivals.all(|rival| self.bindings.queries.active[rival as usize] == OcclusionQuery::NONE),
            Error::InvalidOperation("a query is already active"),
        )?;
        self.renew_query(target, query, |gl, old| {
            Ok(match target {
                QueryTarget::Samples | QueryTarget::AnySamples => {
                    let samples = if let Some(Counter::Samples(samples)) = old { samples } else { Default::default() };
                    gl.backend.begin_query(&samples);
                    gl.counting_changed();
                    Counter::Samples(samples)
                }
                QueryTarget::TimeElapsed => Counter::Times([Some(gl.backend.take_timestamp()?), None]),
                _ => Counter::Primitives(*gl.primitive_count(target).insert(0)),
            })
        })?;
        self.bindings.queries.active[target as usize] = query;
        Ok(())
    }

    pub(crate) fn stop_query(&mut self, target: QueryTarget) -> Result {
        self.check_query_target(target).and(require(target != QueryTarget::Timestamp, NO_SUCH_TARGET))?;
        let query = std::mem::take(&mut self.bindings.queries.active[target as usize]);
        let object = self.bindings.queries.table.get(query.0).ok_or(Error::InvalidOperation("no query is active"))?;
        let counter = match object.counter {
            Counter::Samples(_) => {
                self.counting_changed();
                return self.backend.end_query();
            }
            Counter::Times([start, _]) => Counter::Times([start, Some(self.backend.take_timestamp()?)]),
            Counter::Primitives(_) => Counter::Primitives(self.primitive_count(target).take().unwrap_or(0)),
        };
        self.bindings.queries.table.insert(query.0, QueryObject { target, counter });
        Ok(())
    }

    /// Where the layer counts samples, that takes another program.
    fn counting_changed(&mut self) {
        if !self.backend.capabilities.has(Features::SAMPLE_COUNTS) {
            self.state.changed |= Changed::OPERATIONS;
        }
    }
}

#[doc(hidden)]
impl Context {
    pub fn begin_query_of(&mut self, target: QueryTarget, query: OcclusionQuery) {
        self.command(move |gl| gl.start_query(target, query));
    }

    pub fn end_query_of(&mut self, target: QueryTarget) {
        self.command(move |gl| gl.stop_query(target));
    }

    pub fn query_counter(&mut self, query: OcclusionQuery, target: QueryTarget) {
        self.command(move |gl| {
            gl.check_query_target(target).and(require(target == QueryTarget::Timestamp, NO_SUCH_TARGET))?;
            gl.renew_query(target, query, |gl, _| Ok(Counter::Times([None, Some(gl.backend.take_timestamp()?)])))
        });
    }

    pub fn query_target_parameter(&self, target: QueryTarget, name: u32) -> Result<Value> {
        self.check_query_target(target)?;
        Ok(Value::from(match (name, target) {
            (gl::CURRENT_QUERY, _) => self.bindings.queries.active[target as usize].0,
            (gl::QUERY_COUNTER_BITS, QueryTarget::Samples) => u32::BITS,
            (gl::QUERY_COUNTER_BITS, QueryTarget::AnySamples) => 1,
            (gl::QUERY_COUNTER_BITS, _) => u64::BITS,
            _ => return Err(UNKNOWN_NAME),
        }))
    }

    pub fn query_object_parameter(&mut self, query: OcclusionQuery, name: u32) -> Result<u64> {
        self.ended_query(query)?;
        match name {
            gl::QUERY_RESULT => self.query_value(query),
            gl::QUERY_RESULT_AVAILABLE => self.query_is_ready(query).map(u64::from),
            _ => Err(UNKNOWN_NAME),
        }
    }
}
