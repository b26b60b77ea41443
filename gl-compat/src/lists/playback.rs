//! Calling lists.

use super::{CompiledList, Op};
use crate::limits::LIST_NESTING;
use crate::{Context, List};
use rustc_hash::FxHashMap;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::Ordering;

/// A call clones the `Rc`, whose count is not atomic.
type Handle = Rc<Arc<CompiledList>>;

/// Enough for a font.
const RECENT: usize = 256;

/// A context's view of the share group's lists, which it reads with no lock and no atomic count.
pub struct Playback {
    known: FxHashMap<u32, Handle>,
    /// Some of `known`, each at the remainder of its name.
    recent: Box<[Option<(List, Handle)>; RECENT]>,
    changes_seen: u64,
    depth: usize,
}

impl Default for Playback {
    fn default() -> Self {
        Self { known: FxHashMap::default(), recent: Box::new([const { None }; RECENT]), changes_seen: 0, depth: 0 }
    }
}

impl Playback {
    #[cold]
    fn forget(&mut self, changes: u64) {
        self.known.drain().for_each(|(name, _)| self.recent[name as usize % RECENT] = None);
        self.changes_seen = changes;
    }
}

impl Context {
    #[inline(always)]
    fn perform(&mut self, op: &Op) {
        match op {
            Op::Set(attrib, value) => self.builder.set(*attrib, *value),
            Op::Vertex(position) => self.vertex(*position),
            Op::Begin(primitive) => self.begin(*primitive),
            Op::End => self.end(),
            Op::Paint(what, color) => self.paint(*what, *color),
            Op::Mesh(mesh) => self.draw_mesh(mesh),
            Op::Painted(painted) => self.play_painted(painted),
            Op::Run(run) => run(self),
        }
    }

    #[inline(never)]
    pub(super) fn perform_all(&mut self, ops: &[Op]) {
        ops.iter().for_each(|op| self.perform(op));
    }

    /// Lets go of the lists that may have been replaced or deleted.
    #[inline]
    pub(crate) fn refresh_lists(&mut self) {
        let changes = self.shared.list_changes.load(Ordering::Acquire);
        if self.playback.changes_seen != changes {
            self.playback.forget(changes);
        }
    }

    #[inline(never)]
    fn look_up(&mut self, list: List) -> Option<Handle> {
        let compiled = match self.playback.known.get(&list.0) {
            Some(compiled) => compiled.clone(),
            None => {
                let compiled = self.shared.lists.lock().get(list.0).cloned()?;
                self.playback.known.entry(list.0).or_insert(Rc::new(compiled)).clone()
            }
        };
        self.playback.recent[list.0 as usize % RECENT] = Some((list, compiled.clone()));
        Some(compiled)
    }

    #[inline(never)]
    pub(crate) fn play(&mut self, lists: &[List]) {
        if self.playback.depth == LIST_NESTING {
            return;
        }
        self.refresh_lists();
        self.playback.depth += 1;
        for &list in lists {
            let compiled = match &self.playback.recent[list.0 as usize % RECENT] {
                Some((name, compiled)) if *name == list => Some(compiled.clone()),
                _ => self.look_up(list),
            };
            let Some(compiled) = compiled else { continue };
            for op in &compiled.0 {
                self.perform(op);
            }
        }
        self.playback.depth -= 1;
    }
}
