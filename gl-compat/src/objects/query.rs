//! Occlusion query objects, which belong to one context.

use super::NameTable;
use crate::OcclusionQuery;
use crate::backend::{Backend, DriverQuery};

#[derive(Default)]
pub struct Queries {
    pub table: NameTable<DriverQuery>,
    pub active: OcclusionQuery,
}

impl Queries {
    pub fn delete_all(&mut self, backend: &mut Backend) {
        self.table.objects().for_each(|query| backend.delete_query(query));
    }
}
