//! Query objects, which belong to one context.

use super::NameTable;
use crate::backend::{Backend, DriverQuery, Timestamp};
use crate::{OcclusionQuery, QueryTarget};

/// What a query has gathered.
#[derive(Clone)]
pub enum Counter {
    Samples(DriverQuery),
    /// When it began and when it ended. A timestamp has only an end.
    Times([Option<Timestamp>; 2]),
    Primitives(u64),
}

#[derive(Clone)]
pub struct QueryObject {
    pub target: QueryTarget,
    pub counter: Counter,
}

impl Counter {
    pub fn delete(&self, backend: &mut Backend) {
        match self {
            Self::Samples(query) => backend.delete_query(query),
            Self::Times(times) => times.iter().flatten().for_each(|&time| backend.delete_timestamp(time)),
            Self::Primitives(_) => {}
        }
    }
}

#[derive(Default)]
pub struct Queries {
    pub table: NameTable<QueryObject>,
    /// By target.
    pub active: [OcclusionQuery; QueryTarget::Timestamp as usize + 1],
    /// Whether conditional rendering has begun.
    pub has_condition: bool,
}

impl Queries {
    pub fn delete_all(&mut self, backend: &mut Backend) {
        self.table.objects().for_each(|query| query.counter.delete(backend));
    }
}
