//! Occlusion queries.
//!
//! A query is made of several of the driver's, because it stops while the layer draws for itself. Where the driver only
//! says whether any sample passed, each draw is [made twice](super::steps): first into a *counter*, which has a copy of
//! the depth and stencil buffers and adds one to a pixel for each fragment. A pass then sums that into a small *tally*.

use super::features::IS_WEBGL;
use super::images::{Images, Offscreen, Plan};
use super::passes::{Mapping, Pass, plain_operations};
use super::{Backend, Features};
use crate::shaders::utility::{Fetch, Write};
use crate::statistics::Flush;
use crate::{Error, Rect, Result, consts as gl};
use glam::Vec2;
use glow::HasContext;
use std::{cell::RefCell, rc::Rc};

const TALLY: Rect = Rect::sized(64, 64);
/// A program that makes more queries than this, frame after frame, is culling and needs no counts. Those would cost it
/// far more than it saves.
const MOST_COUNTED: u32 = 8;
const MOST_BUSY_FRAMES: u32 = 3;

/// Belongs to one context, which deletes it.
#[derive(Clone, Default)]
pub struct DriverQuery(Rc<RefCell<Parts>>);

#[derive(Default)]
struct Parts {
    /// Each with the samples that the program takes for one.
    queries: Vec<(glow::Query, u32)>,
    /// Each with the samples that a pixel stands for.
    tallies: Vec<(Offscreen, u32)>,
    /// How many of each are in use.
    queried: usize,
    tallied: usize,
    /// The most samples that could have passed in draws that were not counted.
    estimate: u32,
    result: Option<u32>,
}

#[derive(Default)]
pub(super) struct Queries {
    active: Option<DriverQuery>,
    is_running: bool,
    /// Those of each pixel of the draw framebuffer that the program knows nothing of.
    added_samples: u32,
    /// The frame of the latest query, how many it has had, and how many frames in a row have had too many.
    frame: u64,
    in_frame: u32,
    busy_frames: u32,
    counter: Option<Offscreen>,
    pub counting: Option<Counting>,
}

/// The counter while it is in use.
pub(super) struct Counting {
    pub counter: Images,
    pub target: Images,
    pub bounds: Rect,
    /// Whether its depth and stencil buffers may differ from the target's.
    pub is_stale: bool,
}

impl Backend {
    pub fn delete_query(&mut self, query: &DriverQuery) {
        let parts = query.0.take();
        // SAFETY: the queries are this context's.
        parts.queries.into_iter().for_each(|(query, _)| unsafe { self.driver.gl().delete_query(query) });
        parts.tallies.into_iter().for_each(|(tally, _)| self.delete_framebuffer(tally.framebuffer));
    }

    fn query_target(&self) -> u32 {
        if self.capabilities.has(Features::SAMPLE_COUNTS) { gl::SAMPLES_PASSED } else { gl::ANY_SAMPLES_PASSED }
    }

    pub fn begin_query(&mut self, query: &DriverQuery) {
        self.flush(Flush::Query);
        let (queries, mut parts) = (&mut self.queries, query.0.borrow_mut());
        (parts.queried, parts.tallied, parts.estimate, parts.result) = (0, 0, 0, None);
        if std::mem::replace(&mut queries.frame, self.statistics.frames) != self.statistics.frames {
            let was_busy = std::mem::take(&mut queries.in_frame) > MOST_COUNTED;
            queries.busy_frames = if was_busy { queries.busy_frames.saturating_add(1) } else { 0 };
        }
        queries.in_frame = queries.in_frame.saturating_add(1);
        queries.active = Some(query.clone());
        drop(parts);
        self.resume_query();
    }

    pub fn end_query(&mut self) -> Result {
        self.flush(Flush::Query);
        self.pause_query();
        let tallied = self.stop_counting();
        self.queries.active = None;
        tallied
    }

    /// Has queries count so many samples as one from now on.
    pub fn set_added_samples(&mut self, samples: u32) -> Result {
        if self.queries.added_samples != samples {
            self.stop_counting()?;
            self.aside(|backend| backend.queries.added_samples = samples);
        }
        Ok(())
    }

    /// Says whether one was running.
    pub(super) fn pause_query(&mut self) -> bool {
        let was_running = std::mem::take(&mut self.queries.is_running);
        if was_running {
            // SAFETY: takes a plain value.
            unsafe { self.driver.gl().end_query(self.query_target()) }
        }
        was_running
    }

    pub(super) fn resume_query(&mut self) {
        let Some(mut parts) = self.queries.active.as_ref().map(|query| query.0.borrow_mut()) else { return };
        let gl = self.driver.gl();
        // SAFETY: the queries are this context's.
        unsafe {
            if parts.queries.len() == parts.queried {
                parts.queries.extend(gl.create_query().map(|query| (query, 1)));
            }
            let next = parts.queried;
            if let Some((query, samples)) = parts.queries.get_mut(next) {
                gl.begin_query(self.query_target(), *query);
                *samples = self.queries.added_samples.max(1);
                (parts.queried, self.queries.is_running) = (parts.queried + 1, true);
            }
        }
    }

    /// Gets ready to count what is drawn to `target` inside `viewport`. Gives the fragment output that is to be 1/255.
    #[inline]
    pub fn prepare_counter(&mut self, target: &Images, viewport: Rect) -> Result<Option<u8>> {
        match &self.queries.active {
            Some(query) if !self.capabilities.has(Features::SAMPLE_COUNTS) => {
                self.start_counting(&query.clone(), target, viewport)
            }
            _ => Ok(None),
        }
    }

    fn start_counting(&mut self, query: &DriverQuery, target: &Images, viewport: Rect) -> Result<Option<u8>> {
        let location = self.capabilities.max_draw_buffers - 1;
        // WebGL's own answer comes too late to stand in for a count.
        let is_too_busy = !IS_WEBGL && self.queries.busy_frames >= MOST_BUSY_FRAMES;
        if is_too_busy || usize::from(target.draw_buffers) > location {
            self.note_approximation(
                "this driver cannot count samples, and the layer does so only for a few queries in each frame. \
                 The others give 0, or the area of the viewport.",
            );
            query.0.borrow_mut().estimate = viewport.width.saturating_mul(viewport.height).max(1);
            return self.stop_counting().map(|()| None);
        }
        let bounds = self.bounds(target);
        if self.queries.counting.as_ref().is_none_or(|old| (old.target, old.bounds) != (*target, bounds)) {
            self.stop_counting()?;
            if target.samples > 0 {
                self.note_approximation(
                    "this driver cannot count samples, so a query counts whole pixels of a multisampled buffer.",
                );
            }
            let size = [bounds.width, bounds.height].map(|side| side.max(1));
            let plan = Plan { size, color: gl::R8, depth_stencil: target.depth_stencil(), location };
            let counter = self.aside(|backend| {
                let counter = backend.offscreen(|backend| &mut backend.queries.counter, plan)?.images();
                backend.set_framebuffers(counter.framebuffer, counter.framebuffer);
                backend.apply_operations(&plain_operations(), false);
                // SAFETY: a colour has four values.
                unsafe { backend.driver.gl().clear_buffer_f32_slice(gl::COLOR, location as u32, &[0.0; 4]) };
                Ok::<_, Error>(counter)
            })?;
            self.queries.counting = Some(Counting { counter, target: *target, bounds, is_stale: true });
            self.review_steps();
        }
        Ok(Some(location as u8))
    }

    /// Sums the counter into a tally of the active query.
    fn stop_counting(&mut self) -> Result {
        if self.queries.counting.is_some() {
            self.flush(Flush::Query);
        }
        let (counting, active) = (self.queries.counting.take(), self.queries.active.clone());
        let Some((Counting { target, bounds, .. }, query)) = counting.zip(active) else { return Ok(()) };
        self.review_steps();
        let counts = self.queries.counter.as_ref().and_then(|counter| counter.color.clone());
        let block = Vec2::new(bounds.width.div_ceil(TALLY.width) as f32, bounds.height.div_ceil(TALLY.height) as f32);
        let mapping = Mapping { region: TALLY, start: Vec2::ZERO, texels_per_pixel: block, texels: bounds };
        self.aside(|backend| {
            let parts = &mut *query.0.borrow_mut();
            if parts.tallies.len() == parts.tallied {
                let plan = Plan { size: [TALLY.width, TALLY.height], color: gl::RGBA8, ..Plan::default() };
                parts.tallies.push((backend.create_offscreen(plan)?, 0));
            }
            let (tally, samples) = &mut parts.tallies[parts.tallied];
            (*samples, parts.tallied) =
                (if backend.queries.added_samples > 0 { 1 } else { target.samples.max(1) }, parts.tallied + 1);
            backend.run_pass(
                &Pass::new(Fetch::Sum, Write::Color, counts.as_deref(), mapping),
                &tally.images(),
                &plain_operations(),
            )
        })
    }

    /// The query has ended.
    pub fn query_is_ready(&mut self, query: &DriverQuery) -> bool {
        let (gl, parts) = (self.driver.gl(), query.0.borrow());
        // SAFETY: the query is this context's. Those before it are ready sooner.
        let is_ready = |&(last, _): &(glow::Query, u32)| unsafe {
            gl.get_query_parameter_u32(last, gl::QUERY_RESULT_AVAILABLE) != 0
        };
        IS_WEBGL || parts.result.is_some() || parts.queries[..parts.queried].last().is_none_or(is_ready)
    }

    /// The query has ended.
    pub fn query_result(&mut self, query: &DriverQuery) -> Result<u32> {
        let parts = &mut *query.0.borrow_mut();
        if let Some(result) = parts.result {
            return Ok(result);
        }
        // SAFETY: the queries are this context's.
        let ask = |query| unsafe { self.driver.gl().get_query_parameter_u32(query, gl::QUERY_RESULT) };
        // WebGL answers only after the program has returned to the browser, so there the tallies alone decide.
        let result = |&(query, samples): &(glow::Query, u32)| if IS_WEBGL { 1 } else { ask(query).div_ceil(samples) };
        let mut passed = parts.queries[..parts.queried].iter().map(result).fold(0, u32::saturating_add);
        if passed > 0 && !self.capabilities.has(Features::SAMPLE_COUNTS) {
            passed = parts.estimate;
            for (tally, samples) in &parts.tallies[..parts.tallied] {
                let pixels = self.read_bytes(&tally.images(), TALLY)?.into_iter().map(u32::from_le_bytes);
                passed = passed.saturating_add(pixels.fold(0, u32::saturating_add).saturating_mul(*samples));
            }
            passed = passed.max((!IS_WEBGL).into());
        }
        Ok(*parts.result.insert(passed))
    }
}
