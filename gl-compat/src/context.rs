//! The context: its parts and its life. Its other methods are in `api`.

use crate::api::special::list_recording::Call;
use crate::backend::{Backend, Host, Source};
use crate::explain::Explainer;
use crate::geometry::builder::VertexBuilder;
use crate::lists::{Lists, Playback};
use crate::objects::Bindings;
use crate::pipeline::Pipeline;
use crate::share_group::{ShareGroup, Shared};
use crate::state::{Changed, State};
use crate::statistics::Flush;
use crate::{Enhancements, Error, Result};
#[cfg(not(web_sys))]
use std::ffi::{CStr, c_void};
use std::sync::Arc;

/// An OpenGL 2.1 context on top of a core-profile one. Each C function is a method; search for its C name to find it.
///
/// # Errors
/// A call that makes or returns something gives a [`Result`]. The others read like the C that they came from: a bad
/// one changes nothing, logs its error through [`log`], and leaves it for [`take_error`](Self::take_error). A window's
/// `present` and `read_image` return that error, so it cannot go unnoticed.
pub struct Context {
    /// The current vertex, and the primitive that is open.
    pub(crate) builder: VertexBuilder,
    pub(crate) lists: Lists<Call>,
    pub(crate) state: State,
    pub(crate) bindings: Bindings,
    pub(crate) shared: Arc<Shared>,
    pub(crate) pipeline: Pipeline,
    pub(crate) diagnostics: Diagnostics,
    abandoned: bool,
    /// Last, so that it can delete the driver objects of everything above.
    pub(crate) backend: Backend,
}

/// What a context has to tell, and whom.
#[derive(Default)]
pub(crate) struct Diagnostics {
    pub error: Option<Error>,
    pub explainer: Option<Box<Explainer>>,
    pub debug: crate::debug_output::DebugOutput,
    #[cfg(not(target_family = "wasm"))]
    pub labels: crate::backend::Labels,
    pub on_frame: Option<fn(&mut Context)>,
}

impl Context {
    /// Builds a context on the OpenGL 3.3 core context that is current on this thread.
    ///
    /// # Safety
    /// `loader` gives that context's functions by name, and that context is current whenever this one is used or
    /// dropped. Other code changes its state only inside [`with_host`](Self::with_host), or between
    /// [`hand_over`](Self::hand_over) and [`take_back`](Self::take_back), and leaves the layer's objects alone.
    #[cfg(not(web_sys))]
    pub unsafe fn from_loader(loader: impl FnMut(&CStr) -> *const c_void) -> Result<Self> {
        // SAFETY: the caller's promise.
        unsafe { Self::from_loader_sharing(loader, &ShareGroup::default()) }
    }

    /// As [`from_loader`](Self::from_loader), sharing textures, buffers, lists and programs with the rest of `group`.
    ///
    /// # Safety
    /// As for `from_loader`, and the driver's contexts of the group share their objects too.
    #[cfg(not(web_sys))]
    pub unsafe fn from_loader_sharing(
        mut loader: impl FnMut(&CStr) -> *const c_void,
        group: &ShareGroup,
    ) -> Result<Self> {
        // SAFETY: the caller's promise.
        unsafe { Self::on_driver(&mut loader, group) }
    }

    /// # Safety
    /// As for `from_loader_sharing`.
    pub(crate) unsafe fn on_driver(source: Source, group: &ShareGroup) -> Result<Self> {
        // SAFETY: the caller's promise.
        let backend = unsafe { Backend::new(source, group.0.deletions.clone()) }?;
        group.0.contexts_made.fetch_add(1, std::sync::atomic::Ordering::Relaxed);
        let mut context = Self {
            builder: VertexBuilder::default(),
            lists: Lists { recorder: None, playback: Playback::default() },
            state: State::default(),
            bindings: Bindings::default(),
            shared: group.0.clone(),
            pipeline: Pipeline::default(),
            diagnostics: Diagnostics::default(),
            abandoned: false,
            backend,
        };
        context.state.point.size_max = context.backend.capabilities.max_point_size;
        context.set_batching(crate::settings::settings().batching);
        context.set_explaining(crate::settings::settings().explain);
        context.made_current();
        Ok(context)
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
    #[cfg(not(web_sys))]
    pub unsafe fn set_default_framebuffer(&mut self, name: u32, width: u32, height: u32) {
        self.submit();
        self.bindings.framebuffers.replace_window(crate::backend::DriverFramebuffer::foreign(name), [width, height]);
        self.made_current();
    }

    /// Switches the merging of primitives into larger draws. It is on unless `GL_COMPAT_BATCHING=0`; pictures are the
    /// same either way.
    pub fn set_batching(&mut self, on: bool) {
        self.backend.set_batching(on);
    }

    /// Has the context draw better than OpenGL asks. None is on unless `GL_COMPAT_ENHANCE` names it.
    ///
    /// ```
    /// # let mut gl = gl_compat::Headless::new(64, 64)?;
    /// use gl_compat::Enhancements;
    ///
    /// gl.set_enhancements(Enhancements::LIGHTING | Enhancements::EDGES);
    /// # gl.take_error()?;
    /// # Ok::<(), gl_compat::Error>(())
    /// ```
    pub fn set_enhancements(&mut self, enhancements: Enhancements) {
        self.now(|gl| {
            if gl.backend.enhancements != enhancements {
                gl.submit();
                gl.backend.enhancements = enhancements;
                gl.pipeline.forget_programs();
                gl.made_current();
            }
            Ok(())
        });
    }

    /// The enhancements that are on.
    pub fn enhancements(&self) -> Enhancements {
        self.backend.enhancements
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

    /// ObjectConstants a change of one piece of state.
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
    /// # Safety
    /// Where the context relied on its last host to make the driver's context current, this one does so too. It calls
    /// nothing that changes the driver's state.
    pub unsafe fn set_host(&mut self, host: Box<dyn Host>) {
        self.backend.set_host(host);
    }

    /// Hands pending geometry to the driver, as before the context stops being current.
    pub fn submit(&mut self) {
        self.backend.flush(Flush::Requested);
        self.publish();
        self.leave_window();
    }

    /// Waits a short while for the driver to carry out what it has been given. Unlike `glFinish`, it shows nothing.
    pub fn wait_for_driver(&mut self) {
        self.backend.wait_for_driver();
    }

    /// Called after each make-current, with the drawables now bound in the driver.
    pub fn made_current(&mut self) {
        self.backend.flush(Flush::Requested);
        self.backend.forget_bindings();
        self.adopt_window();
        self.follow_modern_contexts();
        self.resynchronise();
    }

    /// As [`take_back`](Self::take_back), when the host has deleted the framebuffer object that stood for the window.
    pub fn take_back_without_framebuffer(&mut self) {
        if let Some(deleted) = self.bindings.framebuffers.window.driver_framebuffer() {
            self.bindings.framebuffers.replace_window(None, [0; 2]);
            self.backend.replace_framebuffer(deleted, None);
        }
        self.take_back();
        self.made_current();
    }

    /// Frees the context when the driver's context is not current, or is gone. Makes no driver call.
    pub fn abandon(mut self) {
        self.abandoned = true;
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
        if let Some((name, _)) = self.bindings.programs.glsl {
            self.shared.glsl.lock().release(name);
        }
        if !self.abandoned {
            self.bindings.queries.delete_all(&mut self.backend);
            self.backend.close();
        }
    }
}
