//! The one way into a display list.
//!
//! Every call that lists record is a closure handed to [`Context::command`], which runs it, keeps it, or both.

use crate::lists::Op;
use crate::pipeline::LastPlace;
use crate::pixels::Source;
use crate::{Context, ListMode, Result};

/// A recorded call that is not per-vertex data.
pub type Call = std::sync::Arc<dyn Fn(&mut Context) + Send + Sync>;

/// A kind of argument that points into the caller's memory.
pub trait Keep: 'static {
    type View<'a>;
    type Kept: Send + Sync;
    fn keep(view: &Self::View<'_>) -> Result<Self::Kept>;
    fn view(kept: &Self::Kept) -> Self::View<'_>;
}

impl<T: Copy + Send + Sync + 'static> Keep for [T] {
    type View<'a> = &'a [T];
    type Kept = Vec<T>;

    fn keep(view: &&[T]) -> Result<Vec<T>> {
        let mut kept = Vec::new();
        kept.try_reserve_exact(view.len())?;
        kept.extend_from_slice(view);
        Ok(kept)
    }

    fn view(kept: &Vec<T>) -> &[T] {
        kept
    }
}

/// An image, or the null pointer that stands for none.
pub struct Image;

impl Keep for Image {
    type View<'a> = Option<Source<'a>>;
    type Kept = Option<Source<'static>>;

    fn keep(view: &Option<Source>) -> Result<Self::Kept> {
        view.as_ref().map(Source::to_owned_image).transpose()
    }

    fn view(kept: &Self::Kept) -> Option<Source<'_>> {
        kept.as_ref().map(Source::borrowed)
    }
}

/// A bitmap, if there is one, with its place in the atlas.
pub struct Bitmap;

impl Keep for Bitmap {
    type View<'a> = (Option<&'a Source<'a>>, &'a LastPlace);
    type Kept = (Option<Source<'static>>, LastPlace);

    fn keep((image, _): &Self::View<'_>) -> Result<Self::Kept> {
        Ok((image.map(Source::to_owned_image).transpose()?, LastPlace::default()))
    }

    #[inline(always)]
    fn view((image, place): &Self::Kept) -> Self::View<'_> {
        (image.as_ref(), place)
    }
}

impl Context {
    /// Does a call that lists record, and that is an error between `begin` and `end`.
    #[inline(always)]
    pub(crate) fn command(&mut self, run: impl Fn(&mut Self) -> Result + Send + Sync + 'static) {
        self.command_anywhere(
            #[inline(always)]
            move |gl| {
                gl.check_outside_begin()?;
                run(gl)
            },
        );
    }

    /// Does a call that lists record, and that is allowed between `begin` and `end`.
    #[inline(always)]
    pub(crate) fn command_anywhere(&mut self, run: impl Fn(&mut Self) -> Result + Send + Sync + 'static) {
        if self.lists.recorder.is_some() {
            return self.record_call(run);
        }
        let result = run(self);
        self.latch(result);
    }

    #[cold]
    #[inline(never)]
    fn record_call(&mut self, run: impl Fn(&mut Self) -> Result + Send + Sync + 'static) {
        self.record(Op::Run(std::sync::Arc::new(move |gl| {
            let result = run(gl);
            gl.latch(result);
        })));
    }

    /// As [`Self::command`], for a call that borrows `data`, which a list keeps a copy of. An error from running it now
    /// is returned, not latched.
    pub(crate) fn command_with<T: Keep + ?Sized>(
        &mut self,
        data: T::View<'_>,
        run: impl Fn(&mut Self, T::View<'_>) -> Result + Copy + Send + Sync + 'static,
    ) -> Result {
        let Some(mut recorder) = self.lists.recorder.take() else {
            return self.check_outside_begin().and_then(|()| run(self, data));
        };
        let result = T::keep(&data).and_then(|kept| {
            recorder.ops.push(Op::Run(std::sync::Arc::new(move |gl| {
                let result = gl.check_outside_begin().and_then(|()| run(gl, T::view(&kept)));
                gl.latch(result);
            })));
            match recorder.mode {
                ListMode::Compile => Ok(()),
                ListMode::CompileAndExecute => self.check_outside_begin().and_then(|()| run(self, data)),
            }
        });
        self.lists.recorder = Some(recorder);
        result
    }

    #[cold]
    pub(crate) fn record(&mut self, op: Op<Call>) {
        // While an op runs, nothing is being recorded: a list that it calls is not copied in.
        let Some(mut recorder) = self.lists.recorder.take() else { return };
        if recorder.mode == ListMode::CompileAndExecute {
            self.perform_all(std::slice::from_ref(&op));
            self.builder.close_fast_path();
        }
        // The list is lost anyway, and each allocation that fails costs several system calls.
        recorder.out_of_memory = recorder.out_of_memory || recorder.ops.try_reserve(1).is_err();
        if !recorder.out_of_memory {
            recorder.ops.push(op);
        }
        self.lists.recorder = Some(recorder);
    }
}
