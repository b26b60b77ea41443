//! Clearing the buffers (section 4.2.3).

use crate::backend::Clear;
use crate::error::require;
use crate::state::Changed;
use crate::{Buffers, Context, Error, Framebuffer, IntoColor, Result};

/// What `glClearBuffer*` fills a buffer with.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub enum ClearValue {
    Color([f32; 4]),
    /// Unsigned ones keep their bits.
    Integers([i32; 4]),
    DepthStencil(Option<f32>, Option<i32>),
}

fn depth_in_range(depth: f64) -> f64 {
    if depth > 0.0 { depth.min(1.0) } else { 0.0 }
}

impl Context {
    /// Sets the colour that [`clear`](Self::clear) fills with.
    #[doc(alias = "glClearColor")]
    pub fn clear_color(&mut self, color: impl IntoColor) {
        self.set(Changed::empty(), |state| &mut state.color.clear, color.into_color());
    }

    /// Sets the depth that [`clear`](Self::clear) fills with.
    #[doc(alias = "glClearDepth")]
    pub fn clear_depth(&mut self, depth: f64) {
        self.set(Changed::empty(), |state| &mut state.depth.clear, depth_in_range(depth));
    }

    /// Sets the stencil value that [`clear`](Self::clear) fills with.
    #[doc(alias = "glClearStencil")]
    pub fn clear_stencil(&mut self, value: i32) {
        self.set(Changed::empty(), |state| &mut state.stencil.clear, value);
    }

    /// Fills `buffers` with their clear values, inside the scissor box and through the masks.
    #[doc(alias = "glClear")]
    pub fn clear(&mut self, buffers: Buffers) {
        self.command(move |gl| gl.clear_with(&gl.clear_values(buffers)));
    }

    fn clear_values(&self, buffers: Buffers) -> Clear {
        let (color, depth, stencil) = (&self.state.color, self.state.depth.clear, self.state.stencil.clear);
        Clear { buffers, draw_buffers: u8::MAX, color: color.clear, integers: color.clear_integers, depth, stencil }
    }

    fn clear_with(&mut self, clear: &Clear) -> Result {
        let target = self.draw_target()?;
        if !self.makes_fragments() {
            return Ok(());
        }
        self.backend.flush(crate::Flush::Clear);
        self.apply_masks();
        self.backend.clear_images(&target.images, clear);
        if clear.buffers.contains(Buffers::ACCUM) { self.clear_accumulation(&target) } else { Ok(()) }
    }

    /// `glClearBuffer*`.
    #[doc(hidden)]
    pub fn clear_buffer(&mut self, index: usize, value: ClearValue) {
        self.command(move |gl| {
            let is_color = !matches!(value, ClearValue::DepthStencil(..));
            let count = if is_color { gl.backend.capabilities.max_draw_buffers } else { 1 };
            require(index < count, Error::InvalidValue("there is no such draw buffer"))?;
            // One name may stand for several of the window's buffers.
            let framebuffers = &gl.bindings.framebuffers;
            let is_alone = framebuffers.draw == Framebuffer::NONE && framebuffers.selected().draw_list().len() == 1;
            let draw_buffers = if is_alone { if index == 0 { u8::MAX } else { 0 } } else { 1 << index };
            let mut clear = Clear { draw_buffers, ..gl.clear_values(Buffers::COLOR) };
            match value {
                ClearValue::Color(color) => clear.color = color.into(),
                ClearValue::Integers(integers) => clear.integers = integers,
                ClearValue::DepthStencil(depth, stencil) => {
                    clear.buffers = depth.map_or(Buffers::empty(), |_| Buffers::DEPTH);
                    clear.buffers.set(Buffers::STENCIL, stencil.is_some());
                    clear.depth = depth.map_or(clear.depth, |depth| depth_in_range(depth.into()));
                    clear.stencil = stencil.unwrap_or(clear.stencil);
                }
            }
            gl.clear_with(&clear)
        });
    }

    /// `glClearColorI*EXT`. Unsigned integers keep their bits.
    #[doc(hidden)]
    pub fn clear_color_integers(&mut self, color: [i32; 4]) {
        self.set(Changed::empty(), |state| &mut state.color.clear_integers, color);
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
