//! A context's view of the share group's lists, which it reads with no lock and no atomic count.

use super::CompiledList;
use super::inlining;
use crate::List;
use crate::limits::LIST_NESTING;
use crate::objects::NameTable;
use parking_lot::Mutex;
use rustc_hash::FxHashMap;
use std::rc::Rc;
use std::sync::Arc;

/// A call clones the `Rc`, whose count is not atomic.
type Handle<C> = Rc<Arc<CompiledList<C>>>;
pub type SharedLists<C> = Mutex<NameTable<Arc<CompiledList<C>>>>;

/// Enough for a few fonts.
const RECENT: usize = 1024;

type Recent<C> = [Option<(List, Handle<C>)>; RECENT];

pub struct Playback<C> {
    known: FxHashMap<u32, Handle<C>>,
    /// Some of `known`, each at the remainder of its name.
    recent: Box<Recent<C>>,
    changes_seen: u64,
    /// How many lists are being called, one from another.
    pub depth: usize,
}

impl<C> Default for Playback<C> {
    fn default() -> Self {
        Self { known: FxHashMap::default(), recent: Box::new([const { None }; RECENT]), changes_seen: 0, depth: 0 }
    }
}

impl<C: Clone> Playback<C> {
    /// Forgets every list if the group's count of `changes` has moved.
    #[inline]
    pub fn refresh(&mut self, changes: u64) {
        if self.changes_seen != changes {
            self.forget(changes);
        }
    }

    #[cold]
    fn forget(&mut self, changes: u64) {
        self.known.drain().for_each(|(name, _)| self.recent[name as usize % RECENT] = None);
        self.changes_seen = changes;
    }

    #[inline(always)]
    pub fn find(&mut self, list: List, shared: &SharedLists<C>) -> Option<Handle<C>> {
        match &self.recent[list.0 as usize % RECENT] {
            // So close to the limit, the lists that it calls may be beyond it.
            _ if self.depth + inlining::DEPTH > LIST_NESTING => Self::as_recorded(list, shared),
            Some((name, compiled)) if *name == list => Some(compiled.clone()),
            _ => self.look_up(list, shared),
        }
    }

    #[cold]
    fn as_recorded(list: List, shared: &SharedLists<C>) -> Option<Handle<C>> {
        shared.lock().get(list.0).cloned().map(Rc::new)
    }

    #[inline(never)]
    fn look_up(&mut self, list: List, shared: &SharedLists<C>) -> Option<Handle<C>> {
        let compiled = match self.known.get(&list.0) {
            Some(compiled) => compiled.clone(),
            None => {
                let compiled = shared.lock().get(list.0).cloned()?;
                let compiled = compiled.inlined(shared);
                self.known.entry(list.0).or_insert(Rc::new(compiled)).clone()
            }
        };
        self.recent[list.0 as usize % RECENT] = Some((list, compiled.clone()));
        Some(compiled)
    }
}
