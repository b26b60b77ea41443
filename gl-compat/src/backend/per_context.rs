//! Driver copies of shared data, one for each context that draws from it.
//!
//! A copy is uploaded at a draw, which the program has no reason to synchronise with its other contexts. One copy for
//! all would need a fence and a flush at each upload, and a fresh binding after it (OpenGL 3.3, appendix D).

use super::Backend;
use parking_lot::{MappedMutexGuard, Mutex, MutexGuard};
use std::sync::{Arc, Weak};

#[derive(Default)]
pub struct PerContext<T>(Mutex<Vec<(Weak<()>, T)>>);

impl<T: Default> PerContext<T> {
    /// That of the context which has this back end.
    pub fn of(&self, backend: &Backend) -> MappedMutexGuard<'_, T> {
        MutexGuard::map(self.0.lock(), |all| {
            let index = all.iter().position(|(owner, _)| owner.as_ptr() == Arc::as_ptr(&backend.life));
            let index = index.unwrap_or_else(|| {
                all.retain(|(owner, _)| owner.strong_count() > 0);
                all.push((Arc::downgrade(&backend.life), T::default()));
                all.len() - 1
            });
            &mut all[index].1
        })
    }

    pub fn for_each(&self, change: impl FnMut(&mut T)) {
        self.0.lock().iter_mut().map(|(_, copy)| copy).for_each(change);
    }
}
