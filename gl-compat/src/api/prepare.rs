//! Before a draw: handing the pipeline the parts of the context that it needs, and no more often than state changes.

use crate::geometry::indices::Class;
use crate::pipeline::{Drawing, Purpose, Resolver};
use crate::state::Changed;
use crate::{Context, RenderMode, Result};

impl Context {
    #[inline(always)]
    pub(crate) fn drawing(&mut self) -> Drawing<'_> {
        let Self { state, builder, bindings, pipeline, backend, .. } = self;
        Drawing {
            state,
            builder,
            programs: &bindings.programs,
            target: &bindings.framebuffers.draw_target,
            pipeline,
            backend,
        }
    }

    /// Gets ready for primitives of `class`, or says why nothing can be drawn.
    #[inline(always)]
    pub(crate) fn prepare_for(&mut self, class: Class) -> Result {
        if self.stays_prepared(class) { Ok(()) } else { self.catch_up(class) }
    }

    /// Whether the back end is ready for primitives of `class`, which join the batch.
    #[inline(always)]
    pub(crate) fn is_prepared(&self, class: Class) -> bool {
        self.pipeline.is_set_up_for(class) && self.state.changed.is_empty()
    }

    /// As [`Self::is_prepared`], after updating the batch's object constants. Between objects, that is usually all.
    #[inline(always)]
    pub(crate) fn stays_prepared(&mut self, class: Class) -> bool {
        if !self.pipeline.is_set_up_for(class) {
            return false;
        }
        self.state.changed.is_empty() || self.renew_constants()
    }

    #[inline(never)]
    fn catch_up(&mut self, class: Class) -> Result {
        if self.state.changed.contains(Changed::ENABLES) {
            self.resolver().narrow_enables();
            if self.stays_prepared(class) {
                return Ok(());
            }
        }
        let is_outside_batch = !self.pipeline.is_batched(class) && self.pipeline.has_object_constants();
        if is_outside_batch && !self.state.changed.contains(Changed::WINDING) && self.renew_constants() {
            return Ok(());
        }
        let is_new_texture =
            self.pipeline.is_set_up_for(class) && self.state.changed - self.pipeline.per_object == Changed::TEXTURES;
        if is_new_texture && self.resolver().swap_textures() && self.stays_prepared(class) {
            return Ok(());
        }
        self.resolve()?;
        if self.diagnostics.explainer.is_some() {
            self.explain_draw();
        }
        if self.pipeline.is_batched(class) { self.drawing().prepare(Purpose::Geometry(class)) } else { Ok(()) }
    }

    /// Whether fragments are being made, rather than selection or feedback.
    pub(crate) fn is_rendering(&self) -> bool {
        self.pipeline.render.mode == RenderMode::Render
    }

    /// Whether clears and pixel rectangles have an effect.
    pub(crate) fn makes_fragments(&self) -> bool {
        self.is_rendering() && !self.pipeline.is_skipping && !self.state.enables.has(crate::Cap::RasterizerDiscard)
    }

    /// Follows the changes since the back end was prepared, if object constants can follow them all. Says whether it did.
    #[inline(always)]
    fn renew_constants(&mut self) -> bool {
        self.pipeline.per_object.contains(self.state.changed)
            && crate::simd::widest(
                #[inline(always)]
                || {
                    let changed = std::mem::take(&mut self.state.changed);
                    self.drawing().set_constants(changed, true);
                    true
                },
            )
    }

    /// After an error the changes stay marked, so that the next draw meets it again.
    #[inline(always)]
    pub(crate) fn resolve(&mut self) -> Result {
        if self.state.changed.is_empty() { Ok(()) } else { self.resolve_changes() }
    }

    #[inline(never)]
    fn resolve_changes(&mut self) -> Result {
        self.resolver().resolve()
    }

    #[inline(always)]
    fn resolver(&mut self) -> Resolver<'_> {
        let Self { state, bindings, pipeline, backend, diagnostics, .. } = self;
        Resolver { state, bindings, pipeline, backend, explainer: diagnostics.explainer.as_deref_mut() }
    }
}
