//! Display lists (section 5.4).

use crate::error::require;
use crate::lists::{Op, Recorder};
use crate::state::Changed;
use crate::{Context, Error, List, ListMode, Result};
use std::sync::Arc;
use std::sync::atomic::Ordering;

impl Context {
    /// ObjectConstants what `record` does into a new list, without doing it.
    ///
    /// ```
    /// # let mut gl = gl_compat::Headless::new(8, 8)?;
    /// let square = gl.compile_list(|gl| gl.rect([-0.5, -0.5], [0.5, 0.5]))?;
    /// gl.call_list(square);
    /// # gl.take_error()?;
    /// # Ok::<(), gl_compat::Error>(())
    /// ```
    pub fn compile_list(&mut self, record: impl FnOnce(&mut Self)) -> Result<List> {
        require(self.lists.recorder.is_none(), ALREADY_RECORDING)?;
        let list = self.gen_lists(1)?;
        self.start_recording(list, ListMode::Compile)?;
        record(self);
        self.finish_recording().map(|()| list)
    }

    /// Reserves `count` lists with consecutive names, and gives the first; see [`List::offset`].
    #[doc(alias = "glGenLists")]
    pub fn gen_lists(&mut self, count: u32) -> Result<List> {
        self.check_outside_begin()?;
        if count == 0 { Ok(List::NONE) } else { self.shared.lists.lock().generate(count).map(List) }
    }

    /// Starts recording `list`, which keeps its old contents until [`end_list`](Self::end_list).
    #[doc(alias = "glNewList")]
    pub fn new_list(&mut self, list: List, mode: ListMode) {
        self.now(|gl| gl.start_recording(list, mode));
    }

    fn start_recording(&mut self, list: List, mode: ListMode) -> Result {
        require(list != List::NONE, Error::InvalidValue("0 is not the name of a list"))?;
        require(self.lists.recorder.is_none(), ALREADY_RECORDING)?;
        self.lists.recorder = Some(Box::new(Recorder::new(list, mode)));
        Ok(())
    }

    /// Stops recording.
    #[doc(alias = "glEndList")]
    pub fn end_list(&mut self) {
        self.now(Self::finish_recording);
    }

    fn finish_recording(&mut self) -> Result {
        let recorder = self.lists.recorder.take().ok_or(Error::InvalidOperation("no list is being recorded"))?;
        let (name, compiled) = (recorder.name, Arc::new(recorder.finish()?));
        self.shared.lists.lock().insert(name.0, compiled);
        self.lists_changed();
        Ok(())
    }

    fn lists_changed(&mut self) {
        self.shared.list_changes.fetch_add(1, Ordering::Release);
        self.refresh_lists();
        self.backend.collect_garbage();
    }

    /// Does what `list` recorded. A name with no list does nothing.
    #[doc(alias = "glCallList")]
    #[inline]
    pub fn call_list(&mut self, list: List) {
        if self.lists.recorder.is_some() { self.record(Op::CallList(list)) } else { self.play(&[list]) }
    }

    /// Calls the list at each of `offsets` from the [`list_base`](Self::list_base), as for the bytes of a text.
    #[doc(alias = "glCallLists")]
    pub fn call_lists<T: Into<u32>>(&mut self, offsets: impl IntoIterator<Item = T>) {
        let offsets = offsets.into_iter().map(T::into);
        if self.lists.recorder.is_none() {
            return self.play_each(offsets);
        }
        let mut kept = Vec::new();
        if let Err(error) = kept.try_reserve_exact(offsets.size_hint().0) {
            return self.report(error.into());
        }
        kept.extend(offsets);
        self.command_anywhere(move |gl| {
            gl.play_each(kept.iter().copied());
            Ok(())
        });
    }

    fn play_each(&mut self, offsets: impl Iterator<Item = u32>) {
        let (base, mut lists, mut count) = (self.state.list_base, [List::NONE; 64], 0);
        for offset in offsets {
            lists[count] = base.offset(offset);
            count += 1;
            if count == lists.len() {
                self.play(&lists[..std::mem::take(&mut count)]);
            }
        }
        self.play(&lists[..count]);
    }

    /// Sets the list that [`call_lists`](Self::call_lists) counts from.
    #[doc(alias = "glListBase")]
    pub fn list_base(&mut self, base: List) {
        self.set(Changed::empty(), |state| &mut state.list_base, base);
    }

    /// Deletes `count` lists from `first` on.
    #[doc(alias = "glDeleteLists")]
    pub fn delete_lists(&mut self, first: List, count: u32) {
        self.now(|gl| {
            if count > 0 {
                gl.shared.lists.lock().remove_range(first.0, first.0.saturating_add(count - 1));
                gl.lists_changed();
            }
            Ok(())
        });
    }

    /// Whether the list has been reserved or recorded.
    #[doc(alias = "glIsList")]
    pub fn is_list(&self, list: List) -> bool {
        self.shared.lists.lock().is_used(list.0)
    }
}

const ALREADY_RECORDING: Error = Error::InvalidOperation("a list is already being recorded");
