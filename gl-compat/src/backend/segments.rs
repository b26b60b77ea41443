//! Which segments of the [stream](super::stream) the GPU is done with.
//!
//! A fence guards each against reuse. It is taken again as soon as it can be, also between frames, so no more memory
//! passes through the processor's cache than the GPU's lag calls for.

use super::driver::Driver;
use crate::consts as gl;
use glow::HasContext;
use std::collections::VecDeque;

pub(super) struct Segments {
    pub count: usize,
    /// Those that have been used, but for the present one, oldest first. Any others have the higher numbers.
    finished: VecDeque<(usize, Option<glow::Fence>)>,
}

impl Segments {
    pub fn new(count: usize) -> Self {
        Self { count, finished: VecDeque::with_capacity(count) }
    }

    /// Whether the GPU is still using every segment but the present one.
    pub fn would_wait(&self, driver: &Driver) -> bool {
        self.finished.len() + 1 == self.count && !self.is_done(driver, 0, gl::SYNC_FLUSH_COMMANDS_BIT, 0)
    }

    /// Finishes the `present` segment, and gives the one to write next.
    pub fn wait_for_next(&mut self, driver: &Driver, present: usize) -> usize {
        self.finish(driver, present);
        let has_unused = self.finished.len() < self.count;
        while !self.is_done(driver, 0, gl::SYNC_FLUSH_COMMANDS_BIT, if has_unused { 0 } else { i32::MAX }) {
            if has_unused {
                return self.finished.len();
            }
        }
        self.take(driver, 0)
    }

    /// As [`Self::wait_for_next`], but gives the free one that was written last, which may be the `present` one. With
    /// none free, that one goes on.
    pub fn latest_free(&mut self, driver: &Driver, present: usize) -> Option<usize> {
        self.finish(driver, present);
        // No flush is asked for: just before a swap, it would make a tiled GPU store the frame twice.
        match (0..self.finished.len()).rfind(|&place| self.is_done(driver, place, 0, 0)) {
            Some(place) => Some(self.take(driver, place)),
            None if self.finished.len() < self.count => Some(self.finished.len()),
            None => {
                self.take(driver, self.count - 1);
                None
            }
        }
    }

    fn finish(&mut self, driver: &Driver, segment: usize) {
        // SAFETY: takes plain values.
        let fence = unsafe { driver.gl().fence_sync(gl::SYNC_GPU_COMMANDS_COMPLETE, 0) };
        self.finished.push_back((segment, fence.ok().filter(super::handles::exists)));
    }

    fn is_done(&self, driver: &Driver, place: usize, flags: u32, nanoseconds: i32) -> bool {
        // SAFETY: the fence is alive while it is in the list.
        let wait = |fence: glow::Fence| unsafe { driver.gl().client_wait_sync(fence, flags, nanoseconds) };
        self.finished[place].1.is_none_or(|fence| wait(fence) != gl::TIMEOUT_EXPIRED)
    }

    fn take(&mut self, driver: &Driver, place: usize) -> usize {
        let (segment, fence) = self.finished.remove(place).unwrap_or_default();
        // SAFETY: the fence has just left the list.
        fence.into_iter().for_each(|fence| unsafe { driver.gl().delete_sync(fence) });
        segment
    }

    pub fn delete_fences(&mut self, driver: &Driver) {
        let fences = self.finished.iter_mut().filter_map(|(_, fence)| fence.take());
        // SAFETY: each fence is alive, and is forgotten here.
        fences.for_each(|fence| unsafe { driver.gl().delete_sync(fence) });
    }
}
