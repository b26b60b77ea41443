//! Errors, explanations and statistics.

use crate::attrib::Attrib;
use crate::explain::Scene;
use crate::pixels::Source;
use crate::state::Changed;
use crate::{Context, Error, Result, Statistics};

impl Context {
    /// The first error since the last call of this, which it clears.
    #[doc(alias = "glGetError")]
    pub fn take_error(&mut self) -> Result {
        self.diagnostics.error.take().map_or(Ok(()), Err)
    }

    /// What the context has asked of the driver so far.
    pub fn statistics(&self) -> &Statistics {
        &self.backend.statistics
    }

    /// Has the context watch for common mistakes, such as an incomplete texture, and explain each once through [`log`].
    /// It is off unless `GL_COMPAT_EXPLAIN=1`, and then costs nothing.
    pub fn set_explaining(&mut self, on: bool) {
        self.diagnostics.explainer = on.then(Box::default);
        self.backend.set_explaining(on);
        self.state.changed = Changed::all();
        // No coordinate call writes -0, so this shows later whether any was made, and changes nothing meanwhile.
        let coords = self.current(Attrib::tex_coord(0));
        if on && coords.z == 0.0 {
            self.builder.set(Attrib::tex_coord(0), coords.with_z(-0.0));
        }
    }

    pub(crate) fn note_coord_array(&mut self) {
        if let Some(explainer) = &mut self.diagnostics.explainer {
            explainer.has_given_coords = true;
        }
    }

    #[cold]
    pub(crate) fn explain_draw(&mut self) {
        let (is_rendering, scene) = (
            self.is_rendering(),
            Scene { state: &self.state, current: self.builder.current(), bindings: &self.bindings },
        );
        if let Some(explainer) = self.diagnostics.explainer.as_deref_mut().filter(|_| is_rendering) {
            scene.explain_draw(explainer, self.pipeline.has_user_vertex_stage());
        }
        self.note_explanations();
        // Keeps the next draw off the path that skips this.
        self.state.changed |= Changed::UNIFORMS;
    }

    pub(crate) fn explain_frame(&mut self) {
        if let Some(explainer) = &mut self.diagnostics.explainer {
            Scene { state: &self.state, current: self.builder.current(), bindings: &self.bindings }
                .explain_frame(explainer);
        }
        self.note_explanations();
    }
}

#[doc(hidden)]
impl Context {
    /// The driver's own version string, and the names of the features whose fallbacks are in use.
    pub fn driver_report(&self) -> (&str, Vec<&'static str>) {
        let capabilities = &self.backend.capabilities;
        (&capabilities.version, (!capabilities.features).names().collect())
    }

    pub fn explain_image(&mut self, image: &Source) {
        if let Some(explainer) = &mut self.diagnostics.explainer {
            explainer.check_image(image, self.bindings.client.unpack.store);
        }
    }

    /// Has `hook` called at the end of each frame, before it is shown.
    pub fn on_frame(&mut self, hook: fn(&mut Self)) {
        self.diagnostics.on_frame = Some(hook);
    }

    pub fn move_statistics_into(&mut self, total: &mut Statistics) {
        total.add(&std::mem::take(&mut self.backend.statistics));
    }

    #[inline(always)]
    pub fn latch(&mut self, result: Result) {
        if let Err(error) = result {
            self.report(error);
        }
    }

    /// Latches an error from a call that display lists do not record.
    #[cold]
    pub fn report(&mut self, error: Error) {
        if error != Error::VERSION_PROBE {
            log::error!(target: Error::LOG_TARGET, "{error}{}", error.advice());
        }
        self.note_error(&error);
        self.diagnostics.error.get_or_insert(error);
    }

    /// Raises an error from a call that display lists record: at once, or when the list runs.
    #[cold]
    pub fn fail(&mut self, error: Error) {
        self.command(move |_| Err(error.clone()));
    }
}
