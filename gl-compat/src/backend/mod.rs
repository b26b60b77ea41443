//! The only code that calls the driver. Its callers have validated everything, so no call here raises a GL error.
//!
//! Each setter compares with what is set, and only on a difference ends the batch and changes it. After
//! [`Backend::flush`] nothing is pending, and the driver has all that is set.
//!
//! | File | Holds |
//! |---|---|
//! | `driver` | glow, and the few functions that it lacks |
//! | `handles`, `webgl` | what differs where glow calls WebGL through `web_sys` |
//! | `features`, `capabilities`, `formats` | what the driver can do, and how it stores each image |
//! | `tuning` | which way of drawing costs it least |
//! | `resource` | driver objects, deleted when their last owner lets go |
//! | `stream`, `segments` | the ring that carries vertices, indices and uniform blocks |
//! | `batch`, `direct`, `static_meshes` | the three ways to draw: merged, straight from arrays, and from a list's own buffers |
//! | `expansion` | the first or the last, for wide lines and outlines |
//! | `inputs` | vertex array objects |
//! | `per_context` | copies of shared data |
//! | `queue` | small batches that wait to share a draw with later ones |
//! | `object_constants` | the matrices and materials that a batch survives changes of |
//! | `blocks`, `operations`, `programs`, `textures`, `framebuffers` | the state that a draw depends on |
//! | `later_textures` | buffer and multisample textures |
//! | `image_transfers` | reading, copying and halving images where the driver has no call for it |
//! | `window`, `images` | what the window and other framebuffers are made of |
//! | `clear`, `passes`, `reading`, `blit`, `accumulation` | clearing, reading and copying pixels, with draws of the layer's own |
//! | `queries`, `steps` | occlusion queries, and draws that take more than one call |
//! | `foreign` | asking the driver about objects that a modern context has made or changed |
//! | `later_programs`, `recording` | the driver's verdict on later GLSL, uniform buffers, and transform feedback |
//! | `repeat` | instances, restarts and the provoking vertex of a direct draw |
//! | `fences`, `timers` | sync objects and timer queries |
//! | `annotations` | groups and labels for RenderDoc |
//! | `host` | sharing the driver's context with other code |

mod accumulation;
#[cfg(not(target_family = "wasm"))]
mod annotations;
mod batch;
mod blit;
mod blocks;
mod buffers;
mod capabilities;
mod clear;
mod direct;
mod driver;
mod expansion;
mod features;
mod fences;
mod foreign;
mod formats;
mod framebuffers;
mod handles;
mod host;
mod image_transfers;
mod images;
mod inputs;
mod later_programs;
mod later_textures;
mod object_constants;
mod operations;
mod passes;
mod per_context;
mod program_cache;
mod programs;
mod queries;
mod queue;
mod reading;
mod recording;
mod repeat;
mod resource;
mod segments;
mod static_meshes;
mod steps;
mod stream;
mod strings;
mod textures;
mod timers;
mod tuning;
#[cfg(web_sys)]
mod webgl;
mod window;

pub use accumulation::Accumulate;
#[cfg(not(target_family = "wasm"))]
pub use annotations::Labels;
pub use batch::Room;
pub use blit::Blit;
pub use blocks::Block;
pub use capabilities::Capabilities;
pub use clear::Clear;
pub use direct::{Data, Elements, Input};
pub use driver::{Host, Source};
pub use expansion::Span;
pub use features::Features;
pub use foreign::Described;
pub use framebuffers::{Attached, DriverFramebuffer};
pub use image_transfers::Slice;
pub use images::{ColorImage, Images};
pub use object_constants::{Constant, ConstantsPlan, FIRST_TAG};
pub use operations::{Operations, Switches};
pub use passes::Mapping;
pub use per_context::PerContext;
pub use programs::{Program, UniformLocation};
pub use queries::DriverQuery;
pub use repeat::Repeat;
pub use resource::{DeletionQueue, Kind, Resource};
pub use static_meshes::StaticMesh;
pub use strings::can_offer;
pub use textures::{Border, ImageAt, PIXELS_UNIT, Sampling, Texels, driver_unit};
pub use timers::Timestamp;
pub use window::Surface;

use crate::statistics::{Flush, Statistics};
use crate::{Enhancements, Error, Result, consts as gl};
use driver::Driver;
use glow::HasContext;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

static NEXT_SERIAL: AtomicU64 = AtomicU64::new(0);

pub struct Backend {
    pub statistics: Statistics,
    pub capabilities: Capabilities,
    pub enhancements: Enhancements,
    pub strings: strings::Strings,
    batch: batch::Batch,
    queue: queue::Queue,
    constants: object_constants::ObjectConstants,
    stream: stream::Stream,
    /// Kept once it is outgrown, so that no reservation can outlast its memory.
    first_stream: Option<stream::Stream>,
    /// The count of draws when the driver last had to start on them.
    draws_at_flush: u64,
    shelf: Option<static_meshes::Shelf>,
    blocks: blocks::Blocks,
    inputs: inputs::VertexInputs,
    operations: Operations,
    /// What the driver has, which lags behind only while draws are queued.
    applied_operations: Operations,
    missing_switches: Switches,
    /// What has been said to be inexact, while the context explains itself.
    approximations: Option<Vec<&'static str>>,
    clear_values: Option<(glam::Vec4, f64, i32)>,
    programs: programs::Programs,
    uniform_buffers: later_programs::UniformBuffers,
    /// How the next direct draws are made, if not once and plainly.
    repeat: Option<Box<Repeat>>,
    textures: textures::Units,
    framebuffers: framebuffers::Bindings,
    window_size: window::WindowSize,
    accumulation: Option<accumulation::Accumulation>,
    passes: passes::Passes,
    queries: queries::Queries,
    steps: steps::Steps,
    scratch: image_transfers::Scratch,
    deletions: Arc<DeletionQueue>,
    /// No other context has had it.
    pub serial: u64,
    /// Lets others see whether this context is still there.
    life: Arc<()>,
    /// Last, because it may own the driver's context.
    driver: Driver,
}

impl Backend {
    /// # Safety
    /// `source` gives the functions of a context that is current whenever the back end is used.
    pub unsafe fn new(source: Source, deletions: Arc<DeletionQueue>) -> Result<Self> {
        // SAFETY: the caller's promise.
        let driver = unsafe { Driver::load(source) }?;
        let capabilities = Capabilities::query(&driver);
        let mut backend = Self {
            statistics: Statistics::default(),
            enhancements: crate::settings::settings().enhancements,
            batch: batch::Batch::default(),
            queue: queue::Queue::default(),
            constants: object_constants::ObjectConstants::new(capabilities.max_block_bytes),
            stream: stream::Stream::new(&driver, &capabilities, &deletions, stream::FIRST_SEGMENTS)?,
            first_stream: None,
            draws_at_flush: 0,
            shelf: None,
            blocks: blocks::Blocks::default(),
            inputs: inputs::VertexInputs::default(),
            operations: Operations::default(),
            applied_operations: Operations::default(),
            missing_switches: Switches::missing(capabilities.features),
            approximations: None,
            clear_values: None,
            programs: programs::Programs::new(&capabilities),
            uniform_buffers: Vec::new(),
            repeat: None,
            textures: textures::Units::default(),
            framebuffers: framebuffers::Bindings::default(),
            window_size: window::WindowSize::default(),
            accumulation: None,
            passes: passes::Passes::default(),
            queries: queries::Queries::default(),
            steps: steps::Steps::default(),
            scratch: image_transfers::Scratch::default(),
            strings: strings::Strings::new(&capabilities),
            capabilities,
            deletions,
            serial: NEXT_SERIAL.fetch_add(1, Ordering::Relaxed),
            life: Arc::default(),
            driver,
        };
        backend.operations.viewport = backend.driver.viewport();
        backend.review_steps();
        backend.take_back();
        Ok(backend)
    }

    pub fn set_host(&mut self, host: Box<dyn Host>) {
        self.driver.host = Some(host);
    }

    pub fn set_explaining(&mut self, on: bool) {
        self.approximations = on.then(Vec::new);
    }

    /// Explains once, in a whole sentence, that the program uses something which this driver cannot give exactly.
    #[inline]
    pub fn note_approximation(&mut self, sentence: &'static str) {
        if let Some(said) = self.approximations.as_mut().filter(|said| !said.contains(&sentence)) {
            log::warn!(target: crate::settings::EXPLAIN_TARGET, "{sentence}");
            said.push(sentence);
        }
    }

    /// `glFlush`, or with `wait` `glFinish`.
    pub fn submit_to_gpu(&mut self, wait: bool) {
        self.flush(Flush::Requested);
        let gl = self.driver.gl();
        // SAFETY: neither takes arguments.
        unsafe { if wait { gl.finish() } else { gl.flush() } }
    }

    pub fn wait_for_driver(&mut self) {
        const MOST_NANOSECONDS: i32 = 2_000_000_000;
        let gl = self.driver.gl();
        // SAFETY: the fence lives until it is deleted here.
        unsafe {
            if let Ok(fence) = gl.fence_sync(gl::SYNC_GPU_COMMANDS_COMPLETE, 0) {
                gl.client_wait_sync(fence, gl::SYNC_FLUSH_COMMANDS_BIT, MOST_NANOSECONDS);
                gl.delete_sync(fence);
            }
        }
    }

    /// A limit that only later programs need, and so is not asked for at the start. The driver has it.
    pub fn limit(&self, name: u32) -> u32 {
        self.driver.integer(name)
    }

    /// Whether the allocation just made succeeded.
    fn check_allocation(&self) -> Result {
        // Asking would wait for the browser's GPU process.
        if features::IS_WEBGL {
            return Ok(());
        }
        // SAFETY: takes no arguments.
        if unsafe { self.driver.gl().get_error() } == gl::OUT_OF_MEMORY { Err(Error::OutOfMemory) } else { Ok(()) }
    }

    /// Deletes what this context made in the driver. The rest goes when the back end is dropped.
    pub fn close(&mut self) {
        self.hand_over();
        self.inputs.delete(&self.driver);
        self.stream.segments.delete_fences(&self.driver);
        self.passes.delete(&self.driver);
        self.framebuffers.delete(&self.driver);
        self.driver.final_deletions = Some(self.deletions.clone());
    }
}
