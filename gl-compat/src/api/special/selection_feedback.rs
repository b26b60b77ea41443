//! Selection and feedback (sections 5.2 and 5.3).

use crate::error::require;
use crate::geometry::render_mode::Render;
use crate::geometry::select::{Report, Selection};
use crate::state::Changed;
use crate::{Context, Error, FeedbackType, RenderMode, Result, consts as gl};

/// Something that was drawn inside the view volume during [`Context::select`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hit {
    /// The name stack at the time, bottom first.
    pub names: Vec<u32>,
    /// The least depth, from 0 to 1.
    pub near: f64,
    /// The greatest depth.
    pub far: f64,
}

const BUSY: Error = Error::InvalidOperation("selection or feedback is already going on");

impl Context {
    /// Runs `draw` without drawing, and reports the names under which something fell inside the view volume.
    #[doc(alias = "glSelectBuffer", alias = "glRenderMode")]
    pub fn select(&mut self, draw: impl FnOnce(&mut Self)) -> Result<Vec<Hit>> {
        let words = self.collect(RenderMode::Select, |render| &mut render.selection.report, draw)?;
        let (mut hits, mut rest) = (Vec::new(), &words[..]);
        while let [count, near, far, tail @ ..] = rest {
            let [near, far] = [near, far].map(|&depth| f64::from(depth) / f64::from(u32::MAX));
            hits.push(Hit { names: tail[..*count as usize].to_vec(), near, far });
            rest = &tail[*count as usize..];
        }
        Ok(hits)
    }

    /// Runs `draw` without drawing, and gives the tokens and vertices of section 5.3 for what would have been drawn.
    #[doc(alias = "glFeedbackBuffer", alias = "glRenderMode")]
    pub fn feedback(&mut self, ty: FeedbackType, draw: impl FnOnce(&mut Self)) -> Result<Vec<f32>> {
        require(self.is_rendering(), BUSY)?;
        self.pipeline.render.feedback.ty = ty;
        self.collect(RenderMode::Feedback, |render| &mut render.feedback.report, draw)
    }

    fn collect<T: Default>(
        &mut self,
        mode: RenderMode,
        report: fn(&mut Render) -> &mut Report<T>,
        draw: impl FnOnce(&mut Self),
    ) -> Result<Vec<T>> {
        self.check_outside_begin()?;
        require(self.is_rendering(), BUSY)?;
        let outer =
            std::mem::replace(report(&mut self.pipeline.render), Report { capacity: usize::MAX, ..Report::default() });
        self.switch_render_mode(mode);
        draw(self);
        self.switch_render_mode(RenderMode::Render);
        let collected = std::mem::replace(report(&mut self.pipeline.render), outer);
        require(!collected.overflowed, Error::OutOfMemory).map(|()| collected.words)
    }

    /// Gives the hits of the selection that ends.
    fn switch_render_mode(&mut self, mode: RenderMode) -> usize {
        self.pipeline.render.selection.init_names();
        self.pipeline.render.mode = mode;
        self.state.changed |= Changed::RENDER_MODE;
        std::mem::take(&mut self.pipeline.render.selection.hits)
    }

    fn edit_names(&mut self, edit: impl Fn(&mut Selection) -> Result + Send + Sync + 'static) {
        self.command(move |gl| {
            if gl.pipeline.render.mode == RenderMode::Select { edit(&mut gl.pipeline.render.selection) } else { Ok(()) }
        });
    }

    /// Empties the name stack. Like the other name calls, it does nothing outside [`select`](Self::select).
    #[doc(alias = "glInitNames")]
    pub fn init_names(&mut self) {
        self.edit_names(|selection| {
            selection.init_names();
            Ok(())
        });
    }

    /// Runs `scope` with `name` on the name stack.
    pub fn with_name<T>(&mut self, name: u32, scope: impl FnOnce(&mut Self) -> T) -> T {
        self.push_name(name);
        let result = scope(self);
        self.pop_name();
        result
    }

    /// Puts `name` on the name stack.
    #[doc(alias = "glPushName")]
    pub fn push_name(&mut self, name: u32) {
        self.edit_names(move |selection| selection.push_name(name));
    }

    /// Takes the top name off.
    #[doc(alias = "glPopName")]
    pub fn pop_name(&mut self) {
        self.edit_names(Selection::pop_name);
    }

    /// Replaces the top name.
    #[doc(alias = "glLoadName")]
    pub fn load_name(&mut self, name: u32) {
        self.edit_names(move |selection| selection.load_name(name));
    }

    /// Puts a marker among the results of [`feedback`](Self::feedback).
    #[doc(alias = "glPassThrough")]
    pub fn pass_through(&mut self, marker: f32) {
        self.command(move |gl| {
            if gl.pipeline.render.mode == RenderMode::Feedback {
                gl.pipeline.render.feedback.report.write([gl::PASS_THROUGH_TOKEN as f32, marker]);
            }
            Ok(())
        });
    }
}

#[doc(hidden)]
impl Context {
    /// # Safety
    /// `buffer` has room for `size` values when selection ends.
    pub unsafe fn select_buffer(&mut self, size: usize, buffer: *mut u32) -> Result {
        require(self.pipeline.render.mode != RenderMode::Select, BUSY)?;
        self.pipeline.render.selection.report.capacity = if buffer.is_null() { 0 } else { size };
        self.pipeline.render.select_buffer = Some(buffer.expose_provenance());
        Ok(())
    }

    /// # Safety
    /// `buffer` has room for `size` values when feedback ends.
    pub unsafe fn feedback_buffer(&mut self, size: usize, ty: FeedbackType, buffer: *mut f32) -> Result {
        require(self.pipeline.render.mode != RenderMode::Feedback, BUSY)?;
        require(size == 0 || !buffer.is_null(), Error::InvalidValue("the feedback buffer is null"))?;
        (self.pipeline.render.feedback.report.capacity, self.pipeline.render.feedback.ty) = (size, ty);
        self.pipeline.render.feedback_buffer = Some(buffer.expose_provenance());
        Ok(())
    }

    /// Fills the buffer of the mode that ends, and gives its hits or values, or -1 if they did not fit.
    pub fn render_mode(&mut self, mode: RenderMode) -> Result<i32> {
        let has_buffer =
            [true, self.pipeline.render.select_buffer.is_some(), self.pipeline.render.feedback_buffer.is_some()]
                [mode as usize];
        require(has_buffer, Error::InvalidOperation("no buffer has been given for this render mode"))?;
        let (old, hits) = (self.pipeline.render.mode, self.switch_render_mode(mode));
        let Render { selection, feedback, select_buffer, feedback_buffer, .. } = &mut self.pipeline.render;
        // SAFETY: promised when the buffers were given; a report never holds more than its capacity.
        Ok(unsafe {
            match old {
                RenderMode::Render => Some(0),
                RenderMode::Select => deliver(&mut selection.report, *select_buffer).map(|_| hits),
                RenderMode::Feedback => deliver(&mut feedback.report, *feedback_buffer),
            }
        }
        .map_or(-1, |count| count as i32))
    }
}

/// Moves the report to `address`, and gives its length unless it overflowed.
unsafe fn deliver<T>(report: &mut Report<T>, address: Option<usize>) -> Option<usize> {
    if let Some(address) = address.filter(|_| !report.words.is_empty()) {
        // SAFETY: the caller's promise.
        unsafe {
            std::ptr::with_exposed_provenance_mut::<u8>(address)
                .copy_from(report.words.as_ptr().cast(), size_of_val(&report.words[..]))
        };
    }
    let length = (!report.overflowed).then_some(report.words.len());
    report.clear();
    length
}
