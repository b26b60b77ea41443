//! The viewport and the depth range (section 2.11.1).

use crate::state::Changed;
use crate::{Context, Rect};

impl Context {
    /// Sets the part of the window that the view volume fills.
    #[doc(alias = "glViewport")]
    pub fn viewport(&mut self, x: i32, y: i32, width: u32, height: u32) {
        self.command(move |gl| {
            let [widest, highest] = gl.backend.capabilities.max_viewport;
            let rect = Rect::new(x, y, width.min(widest), height.min(highest));
            gl.state.set(Changed::OPERATIONS, |state| &mut state.viewport.rect, rect);
            // Some window systems notice that the window has a new size only at this call.
            gl.apply_viewport();
            gl.note_viewport();
            Ok(())
        });
    }

    pub(crate) fn apply_viewport(&mut self) {
        self.backend.apply_viewport(self.state.viewport.rect);
        self.state.changed |= Changed::OPERATIONS;
    }

    /// Sets the depths, from 0 to 1, of the near and the far plane.
    #[doc(alias = "glDepthRange")]
    pub fn depth_range(&mut self, near: f64, far: f64) {
        let range = [near, far].map(|depth| if depth > 0.0 { depth.min(1.0) } else { 0.0 });
        self.set(Changed::OPERATIONS, |state| &mut state.viewport.depth_range, range);
    }
}
