//! Clearing the buffers (section 4.2.3).

use crate::state::Changed;
use crate::{Buffers, Context, IntoColor};

impl Context {
    /// Sets the colour that [`clear`](Self::clear) fills with.
    #[doc(alias = "glClearColor")]
    pub fn clear_color(&mut self, color: impl IntoColor) {
        self.set(Changed::empty(), |state| &mut state.color.clear, color.into_color());
    }

    /// Sets the depth that [`clear`](Self::clear) fills with.
    #[doc(alias = "glClearDepth")]
    pub fn clear_depth(&mut self, depth: f64) {
        self.set(Changed::empty(), |state| &mut state.depth.clear, if depth > 0.0 { depth.min(1.0) } else { 0.0 });
    }

    /// Sets the stencil value that [`clear`](Self::clear) fills with.
    #[doc(alias = "glClearStencil")]
    pub fn clear_stencil(&mut self, value: i32) {
        self.set(Changed::empty(), |state| &mut state.stencil.clear, value);
    }

    /// Fills `buffers` with their clear values, inside the scissor box and through the masks.
    #[doc(alias = "glClear")]
    pub fn clear(&mut self, buffers: Buffers) {
        self.command(move |gl| {
            let target = gl.draw_target()?;
            if !gl.is_rendering() {
                return Ok(());
            }
            gl.backend.flush(crate::Flush::Clear);
            gl.apply_masks();
            gl.backend.clear_images(
                &target.images,
                buffers,
                gl.state.color.clear,
                gl.state.depth.clear,
                gl.state.stencil.clear,
            );
            if buffers.contains(Buffers::ACCUM) { gl.clear_accumulation(&target) } else { Ok(()) }
        });
    }

    /// Gives the driver the scissor box and the masks.
    fn apply_masks(&mut self) {
        let (old, new) = (self.backend.operations(), self.state.masked(self.backend.operations()));
        if new != old {
            self.backend.set_operations(&new);
            self.state.changed |= Changed::OPERATIONS;
        }
    }

    /// `glClearIndex`. Only queries see it.
    #[doc(hidden)]
    pub fn clear_index(&mut self, index: f32) {
        self.set(Changed::empty(), |state| &mut state.color.clear_index, index);
    }
}
