//! A list with the lists that it calls copied into it, so that one [model](super::model) can span them.

use super::{CompiledList, Op, SharedLists};
use crate::List;
use std::sync::{Arc, Weak};

/// How many lists deep the copying goes.
pub const DEPTH: usize = 4;
/// A model holds a mesh again for each time that it is called, so the vertices and calls that are copied are bounded.
const BUDGET: usize = 1 << 16;

pub struct Inlined<C> {
    /// What each name that was looked at stood for. The copy holds while they all still do.
    callees: Vec<(List, Weak<CompiledList<C>>)>,
    /// `None` if nothing came of it.
    list: Option<Arc<CompiledList<C>>>,
}

struct Inliner<'a, C> {
    shared: &'a SharedLists<C>,
    callees: Vec<(List, Weak<CompiledList<C>>)>,
    ops: Vec<Op<C>>,
    budget: usize,
}

impl<C: Clone> Inliner<'_, C> {
    /// Adds `ops` of a list that is called `depth` lists deep, if that is 0 or they are all such as models have.
    fn add(&mut self, ops: &[Op<C>], depth: usize) -> Option<()> {
        for op in ops {
            match op {
                Op::Model(model) => self.add(&model.ops, depth)?,
                Op::CallList(list) => {
                    let length = self.ops.len();
                    if self.add_callee(*list, depth + 1).is_none() {
                        self.ops.truncate(length);
                        (depth == 0).then(|| self.push(op, 0))??;
                    }
                }
                Op::Run(_) | Op::MaterialRun(_) | Op::Begin(_) | Op::Vertex(_) | Op::End if depth > 0 => return None,
                Op::Mesh(mesh) if depth > 0 => self.push(op, mesh.count)?,
                _ => self.push(op, usize::from(depth > 0))?,
            }
        }
        Some(())
    }

    fn add_callee(&mut self, list: List, depth: usize) -> Option<()> {
        self.budget = self.budget.checked_sub(1).filter(|_| depth <= DEPTH)?;
        let callee = self.shared.lock().get(list.0).cloned();
        if self.callees.last().is_none_or(|(last, _)| *last != list) {
            self.callees.push((list, callee.as_ref().map(Arc::downgrade).unwrap_or_default()));
        }
        self.add(&callee?.ops, depth)
    }

    fn push(&mut self, op: &Op<C>, cost: usize) -> Option<()> {
        self.budget = self.budget.checked_sub(cost)?;
        self.ops.try_reserve(1).ok().map(|()| self.ops.push(op.clone()))
    }
}

impl<C: Clone> CompiledList<C> {
    /// A list that does the same as this one while the `shared` lists stay as they are.
    pub(super) fn inlined(self: &Arc<Self>, shared: &SharedLists<C>) -> Arc<Self> {
        let mut inlined = self.inlined.lock();
        let is_same = |(list, callee): &(List, Weak<Self>)| match shared.lock().get(list.0) {
            Some(now) => Arc::as_ptr(now) == callee.as_ptr(),
            None => callee.ptr_eq(&Weak::new()),
        };
        if !inlined.as_ref().is_some_and(|known| known.callees.iter().all(is_same)) {
            let mut inliner = Inliner { shared, callees: Vec::new(), ops: Vec::new(), budget: BUDGET };
            let calls = |ops: &[Op<C>]| ops.iter().filter(|op| matches!(op, Op::CallList(_))).count();
            let before = calls(&self.ops);
            let has_gained = before > 0 && inliner.add(&self.ops, 0).is_some() && calls(&inliner.ops) < before;
            let list = has_gained.then(|| Self::new(inliner.ops).ok()).flatten();
            let list = list.filter(|list| list.ops.iter().any(|op| matches!(op, Op::Model(_))));
            *inlined = Some(Inlined { callees: inliner.callees, list: list.map(Arc::new) });
        }
        inlined.as_ref().and_then(|known| known.list.clone()).unwrap_or_else(|| self.clone())
    }
}
