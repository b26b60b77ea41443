//! The context: its parts, its life, and the one place where errors are latched.

use crate::api::accumulation::AccumulationBuffer;
use crate::api::attrib_stacks::AttribStacks;
use crate::api::framebuffers::Framebuffers;
use crate::api::occlusion::Queries;
use crate::api::render_mode::Render;
use crate::api::strings::Strings;
use crate::api::textures::BoundTextures;
use crate::api::vertex_arrays::ArrayStore;
use crate::backend::{Backend, DriverFramebuffer, Host};
use crate::diagnostics::explain::Explainer;
use crate::geometry::builder::VertexBuilder;
use crate::geometry::evaluators::Maps;
use crate::lists::{Playback, Recorder};
use crate::objects::program::ProgramBindings;
use crate::objects::{ShareGroup, Shared};
use crate::pipeline::{MaterialChange, Pipeline};
use crate::pixels::PixelMaps;
use crate::state::arrays::Client;
use crate::state::{Changed, State};
use crate::statistics::{Flush, Statistics};
use crate::{Error, Result};
use std::ffi::{CStr, c_void};
use std::sync::Arc;

/// An OpenGL 2.1 context on top of a core-profile one. Each C function is a method; search for its C name to find it.
///
/// # Errors
/// A call that makes or returns something gives a [`Result`]. The others read like the C that they came from: a bad
/// one changes nothing, logs its error through [`log`], and leaves it for [`take_error`](Self::take_error). A window's
/// `present` and `read_image` return that error, so it cannot go unnoticed.
pub struct Context {
    pub(crate) builder: VertexBuilder,
    pub(crate) material_changes: Vec<MaterialChange>,
    pub(crate) recorder: Option<Box<Recorder>>,
    pub(crate) playback: Playback,
    pub(crate) state: State,
    pub(crate) client: Client,
    pub(crate) stacks: AttribStacks,
    pub(crate) arrays: ArrayStore,
    pub(crate) textures: BoundTextures,
    pub(crate) programs: ProgramBindings,
    pub(crate) framebuffers: Framebuffers,
    pub(crate) accumulation: Option<AccumulationBuffer>,
    pub(crate) queries: Queries,
    pub(crate) render: Render,
    pub(crate) maps: Maps,
    pub(crate) pixel_maps: PixelMaps,
    pub(crate) strings: Strings,
    pub(crate) pipeline: Pipeline,
    pub(crate) shared: Arc<Shared>,
    pub(crate) explainer: Option<Box<Explainer>>,
    on_frame: Option<fn(&mut Self)>,
    error: Option<Error>,
    abandoned: bool,
    /// Last, so that it can delete the driver objects of everything above.
    pub(crate) backend: Backend,
}

impl Context {
    /// Builds a context on the OpenGL 3.3 core context that is current on this thread.
    ///
    /// # Safety
    /// `loader` gives that context's functions by name, and that context is current whenever this one is used or
    /// dropped. Other code changes its state only inside [`with_host`](Self::with_host), or between
    /// [`hand_over`](Self::hand_over) and [`take_back`](Self::take_back), and leaves the layer's objects alone.
    pub unsafe fn from_loader(loader: impl FnMut(&CStr) -> *const c_void) -> Result<Self> {
        // SAFETY: the caller's promise.
        unsafe { Self::from_loader_sharing(loader, &ShareGroup::default()) }
    }

    /// As [`from_loader`](Self::from_loader), sharing textures, buffers, lists and programs with the rest of `group`.
    ///
    /// # Safety
    /// As for `from_loader`, and the driver's contexts of the group share their objects too.
    pub unsafe fn from_loader_sharing(
        mut loader: impl FnMut(&CStr) -> *const c_void,
        group: &ShareGroup,
    ) -> Result<Self> {
        // SAFETY: the caller's promise.
        let backend = unsafe { Backend::new(&mut loader, group.0.bin.clone()) }?;
        group.0.contexts_made.fetch_add(1, std::sync::atomic::Ordering::Relaxed);
        let mut context = Self {
            builder: VertexBuilder::default(),
            material_changes: Vec::new(),
            recorder: None,
            playback: Playback::default(),
            state: State::default(),
            client: Client::default(),
            stacks: AttribStacks::default(),
            arrays: ArrayStore::default(),
            textures: BoundTextures::default(),
            programs: ProgramBindings::default(),
            framebuffers: Framebuffers::default(),
            accumulation: None,
            queries: Queries::default(),
            render: Render::default(),
            maps: Maps::default(),
            pixel_maps: PixelMaps::default(),
            strings: Strings::new(&backend.capabilities),
            pipeline: Pipeline::default(),
            shared: group.0.clone(),
            explainer: None,
            on_frame: None,
            error: None,
            abandoned: false,
            backend,
        };
        context.state.point.size_max = context.backend.capabilities.max_point_size;
        context.set_batching(crate::diagnostics::settings().batching);
        context.set_explaining(crate::diagnostics::settings().explain);
        context.made_current();
        Ok(context)
    }

    /// The first error since the last call of this, which it clears.
    #[doc(alias = "glGetError")]
    pub fn take_error(&mut self) -> Result {
        self.error.take().map_or(Ok(()), Err)
    }

    /// Starts all pending drawing.
    #[doc(alias = "glFlush")]
    pub fn flush(&mut self) {
        self.now(|gl| gl.submit_to_gpu(false));
    }

    /// Waits until all drawing is done.
    #[doc(alias = "glFinish")]
    pub fn finish(&mut self) {
        self.now(|gl| gl.submit_to_gpu(true));
    }

    fn submit_to_gpu(&mut self, wait: bool) -> Result {
        // With one buffer there is no swap, and this is how a frame is shown.
        if self.framebuffers.shows_drawing_at_once() {
            self.end_frame();
        }
        self.backend.collect_garbage();
        self.backend.submit_to_gpu(wait);
        Ok(())
    }

    /// Hands all pending drawing to the driver. Call it before swapping the buffers of a context that you made yourself.
    pub fn end_frame(&mut self) {
        self.submit();
        self.builder.trim();
        self.refresh_lists();
        self.backend.collect_garbage();
        self.backend.statistics.frames += 1;
        self.explain_frame();
        if let Some(hook) = self.on_frame {
            hook(self);
        }
    }

    /// Runs `host`, which may call GL itself. See [`hand_over`](Self::hand_over).
    pub fn with_host<T>(&mut self, host: impl FnOnce() -> T) -> T {
        self.hand_over();
        let result = host();
        self.take_back();
        result
    }

    /// Draws what is pending and puts the driver's state back to OpenGL's defaults, but for the viewport and the bound
    /// framebuffer, so that other code can use the driver's context until [`take_back`](Self::take_back).
    pub fn hand_over(&mut self) {
        self.apply_viewport();
        self.backend.hand_over();
        self.resynchronise();
    }

    /// Restores the driver's state, whatever other code did to it.
    pub fn take_back(&mut self) {
        self.backend.take_back();
        self.resynchronise();
    }

    /// Makes the host's framebuffer object `name` stand for the window, as GTK and Qt need; 0 is the real window.
    /// Call it again when that framebuffer's images change.
    ///
    /// # Safety
    /// `name` is 0 or a framebuffer object of the driver's context, and outlives its use here.
    pub unsafe fn set_default_framebuffer(&mut self, name: u32, width: u32, height: u32) {
        self.submit();
        self.framebuffers.replace_window(DriverFramebuffer::foreign(name), [width, height]);
        self.made_current();
    }

    /// Switches the merging of primitives into larger draws. It is on unless `GL_COMPAT_BATCHING=0`; pictures are the
    /// same either way.
    pub fn set_batching(&mut self, on: bool) {
        self.backend.set_batching(on);
    }

    /// What the context has asked of the driver so far.
    pub fn statistics(&self) -> &Statistics {
        &self.backend.statistics
    }

    fn resynchronise(&mut self) {
        self.state.changed = Changed::all();
        self.pipeline.invalidate();
    }

    /// Does a call that lists do not record, and latches its error.
    pub(crate) fn now(&mut self, run: impl FnOnce(&mut Self) -> Result) {
        let result = self.check_outside_begin().and_then(|()| run(self));
        self.latch(result);
    }

    /// Records a change of one piece of state.
    #[inline(always)]
    pub(crate) fn set<T: PartialEq + Copy + Send + Sync + 'static>(
        &mut self,
        changed: Changed,
        field: impl Fn(&mut State) -> &mut T + Copy + Send + Sync + 'static,
        value: T,
    ) {
        self.command(move |gl| {
            gl.state.set(changed, field, value);
            Ok(())
        });
    }
}

/// What the C ABI needs. None of it is part of the stable API.
#[doc(hidden)]
impl Context {
    pub fn set_host(&mut self, host: Box<dyn Host>) {
        self.backend.set_host(host);
    }

    /// Has `hook` called at the end of each frame, before it is shown.
    pub fn on_frame(&mut self, hook: fn(&mut Self)) {
        self.on_frame = Some(hook);
    }

    pub fn move_statistics_into(&mut self, total: &mut Statistics) {
        total.add(&std::mem::take(&mut self.backend.statistics));
    }

    /// Hands pending geometry to the driver, as before the context stops being current.
    pub fn submit(&mut self) {
        self.backend.flush(Flush::Requested);
    }

    /// Called after each make-current, with the drawables now bound in the driver.
    pub fn made_current(&mut self) {
        self.submit();
        self.backend.forget_bindings();
        self.adopt_window();
        self.resynchronise();
    }

    /// Frees the context when the driver's context is not current, or is gone. Makes no driver call.
    pub fn abandon(mut self) {
        self.abandoned = true;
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
        log::error!(target: Error::LOG_TARGET, "{error}{}", error.advice());
        self.error.get_or_insert(error);
    }

    /// Raises an error from a call that display lists record: at once, or when the list runs.
    #[cold]
    pub fn fail(&mut self, error: Error) {
        self.command(move |_| Err(error.clone()));
    }

    #[inline(always)]
    pub fn check_outside_begin(&self) -> Result {
        if self.builder.is_open() {
            Err(Error::InvalidOperation("the call is not allowed between glBegin and glEnd"))
        } else {
            Ok(())
        }
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        if let Some((name, _)) = self.programs.glsl {
            self.shared.glsl.lock().release(name);
        }
        if !self.abandoned {
            self.queries.delete_all(&mut self.backend);
            self.backend.close();
        }
    }
}
