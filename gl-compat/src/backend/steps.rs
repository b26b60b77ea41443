//! Draws that take a driver more than one call: to count their samples, to give their shader a copy of the destination,
//! or to give each side its own stencil masks.
//!
//! These steps come in the middle of a flush. So they make nothing, and leave the program, its arrays and its textures bound.

use super::images::{Images, Offscreen, Plan};
use super::passes::{corners, plain_operations};
use super::{Backend, Features, Operations, Switches};
use crate::shaders::utility::DESTINATION_UNIT;
use crate::state::fragment::{Blend, ColorMasks};
use crate::statistics::Flush;
use crate::{BlendFactor, Buffers, Face, Filter, GlEnum, Rect, Result, TextureTarget, consts as gl};
use glow::HasContext;

type Draw<'a> = &'a dyn Fn(&glow::Context);

#[derive(Default)]
pub(super) struct Steps {
    are_needed: bool,
    destination: Option<Offscreen>,
    copying: Option<Copying>,
    /// How often pixels have changed other than by a draw of the program's.
    overwrites: u64,
}

struct Copying {
    target: Images,
    bounds: Rect,
    /// Whether batching was off already.
    was_unbatched: bool,
}

impl Steps {
    pub fn copies_destination(&self) -> bool {
        self.copying.is_some()
    }
}

impl Backend {
    /// Makes a draw, by calling `draw` as often as that takes.
    #[inline(always)]
    pub(super) fn issue(&mut self, draw: impl Fn(&glow::Context)) {
        if self.steps.are_needed { self.issue_in_steps(&draw) } else { draw(self.driver.gl()) }
    }

    pub(super) fn review_steps(&mut self) {
        self.steps.are_needed = self.queries.counting.is_some()
            || self.steps.copying.is_some()
            || !self.capabilities.has(Features::SEPARATE_STENCIL_MASKS);
    }

    /// Called before a clear, a blit or a like change.
    pub(super) fn note_overwrite(&mut self) {
        self.flush(Flush::ReadBack);
        self.steps.overwrites += 1;
        self.queries.counting.iter_mut().for_each(|counting| counting.is_stale = true);
    }

    /// A number that grows whenever pixels may have changed.
    pub fn work_done(&self) -> u64 {
        self.statistics.draws + self.steps.overwrites
    }

    /// Has each draw start with a copy of the first draw buffer of `target` on its unit, or with `None` stop that.
    #[inline]
    pub fn set_destination_copy(&mut self, target: Option<&Images>) -> Result {
        if target.is_none() && self.steps.copying.is_none() { Ok(()) } else { self.change_destination_copy(target) }
    }

    fn change_destination_copy(&mut self, target: Option<&Images>) -> Result {
        self.flush(Flush::Operations);
        let was_unbatched = self.steps.copying.take().map_or(self.batch.disabled, |old| old.was_unbatched);
        self.batch.disabled = was_unbatched;
        if let Some(&target) = target {
            let bounds = self.bounds(&target);
            let size = [bounds.width, bounds.height].map(|side| side.max(1));
            let plan = Plan { size, color: target.drawn.storage, ..Plan::default() };
            self.offscreen(|backend| &mut backend.steps.destination, plan)?;
            // A primitive must see what the one before it wrote.
            (self.steps.copying, self.batch.disabled) = (Some(Copying { target, bounds, was_unbatched }), true);
            self.bind_destination_copy();
        }
        self.review_steps();
        Ok(())
    }

    pub(super) fn bind_destination_copy(&mut self) {
        let copy = self.steps.destination.as_ref().and_then(|copy| copy.color.clone());
        self.set_texture(DESTINATION_UNIT, TextureTarget::Texture2D, copy.as_deref());
    }

    #[inline(never)]
    fn issue_in_steps(&mut self, draw: Draw) {
        if self.programs.current.as_ref().is_some_and(|program| !program.text.captured.is_empty()) {
            return draw(self.driver.gl());
        }
        let operations = self.applied_operations;
        self.draw_into_counter(&operations, draw);
        self.copy_destination();
        self.draw_each_side(&operations, draw);
    }

    fn draw_into_counter(&mut self, operations: &Operations, draw: Draw) {
        let Some(counting) = &mut self.queries.counting else { return };
        let (counter, target, whole) = (counting.counter, counting.target, corners(counting.bounds));
        let is_stale = std::mem::take(&mut counting.is_stale);
        let tests = [
            (target.depth, Buffers::DEPTH, Switches::DEPTH_TEST),
            (target.stencil, Buffers::STENCIL, Switches::STENCIL_TEST),
        ];
        let (mut buffers, mut adding) = (Buffers::empty(), *operations);
        for (storage, buffer, test) in tests {
            if storage == gl::NONE { adding.switches -= test } else { buffers |= buffer }
        }
        self.bind_briefly(counter.framebuffer, target.framebuffer);
        if is_stale && !buffers.is_empty() {
            self.apply_operations(&plain_operations(), false);
            self.blit_bound(whole, whole, buffers, Filter::Nearest);
        }
        adding.switches = (adding.switches | Switches::BLEND) - Switches::DITHER - Switches::COLOR_LOGIC_OP;
        (adding.blend, adding.color_mask) =
            (Blend { factors: [BlendFactor::One; 4], ..Blend::default() }, ColorMasks::ALL);
        adding.unblended = 0;
        self.draw_each_side(&adding, draw);
        self.apply_operations(operations, false);
        self.rebind_framebuffers();
    }

    /// The scissor test limits the copy to what the draw can reach.
    fn copy_destination(&mut self) {
        let (Some(Copying { target, bounds, .. }), Some(copy)) = (&self.steps.copying, &self.steps.destination) else {
            return;
        };
        let (target, whole) = (*target, corners(*bounds));
        self.bind_briefly(Some(copy.framebuffer), target.framebuffer);
        // SAFETY: takes a plain value.
        unsafe { self.driver.gl().read_buffer(target.drawn.buffer.to_gl()) };
        self.blit_bound(whole, whole, Buffers::COLOR, Filter::Nearest);
        // SAFETY: takes a plain value.
        unsafe { self.driver.gl().read_buffer(target.read.buffer.to_gl()) };
        self.rebind_framebuffers();
    }

    /// Draws with `operations`, and leaves them applied.
    fn draw_each_side(&mut self, operations: &Operations, draw: Draw) {
        let masks =
            operations.stencil.map(|face| (face.reference.clamp(0, 255), face.value_mask & 255, face.write_mask & 255));
        let is_one_draw = masks[0] == masks[1]
            || !operations.switches.contains(Switches::STENCIL_TEST)
            || self.capabilities.has(Features::SEPARATE_STENCIL_MASKS);
        if is_one_draw {
            self.apply_operations(operations, false);
            return draw(self.driver.gl());
        }
        self.note_approximation(
            "this driver has one set of stencil masks for both sides, so in each draw the front faces come before the back faces.",
        );
        let is_culled = |side: usize| {
            operations.switches.contains(Switches::CULL_FACE) && operations.cull_face.sides().contains(&side)
        };
        for (side, cull_face) in [Face::Back, Face::Front].into_iter().enumerate().filter(|&(side, _)| !is_culled(side))
        {
            let (switches, stencil) = (operations.switches | Switches::CULL_FACE, [operations.stencil[side]; 2]);
            self.apply_operations(&Operations { switches, stencil, cull_face, ..*operations }, false);
            draw(self.driver.gl());
        }
        self.apply_operations(operations, false);
    }
}
