//! Copies between framebuffers. What OpenGL ES refuses is copied aside, and drawn from there.

use super::images::{Images, Offscreen};
use super::passes::{Mapping, Pass, corners, plain_operations};
use super::{Backend, Features, Operations, Resource, Switches};
use crate::error::require;
use crate::pixels::ComponentType;
use crate::shaders::utility::{Fetch, Write};
use crate::{Buffers, Error, Filter, GlEnum, Rect, Result, consts as gl};
use glam::{DVec2, IVec2, Vec4};
use glow::HasContext;
use std::rc::Rc;

#[derive(Clone, Copy)]
pub struct Blit {
    /// Each is two opposite corners.
    pub source: [i32; 4],
    pub destination: [i32; 4],
    pub buffers: Buffers,
    /// Those whose image is the same in both framebuffers.
    pub shared: Buffers,
    pub filter: Filter,
    pub scissor: Option<Rect>,
    /// Whether sRGB colours are decoded and encoded on the way.
    pub converts_srgb: bool,
}

impl Blit {
    /// Copies `rect` to the same place.
    pub fn in_place(rect: Rect, buffers: Buffers) -> Self {
        let (source, shared) = (corners(rect), Buffers::empty());
        Self {
            source,
            destination: source,
            buffers,
            shared,
            filter: Filter::Nearest,
            scissor: None,
            converts_srgb: false,
        }
    }

    fn operations(&self) -> Operations {
        let mut operations = plain_operations();
        operations.switches.set(Switches::FRAMEBUFFER_SRGB, self.converts_srgb);
        operations
    }
}

/// The sizes of a storage's depths and stencil values; a negative one is of floats.
fn depth_stencil_bits(storage: u32) -> [i8; 2] {
    match storage {
        gl::DEPTH_COMPONENT16 => [16, 0],
        gl::DEPTH_COMPONENT24 => [24, 0],
        gl::DEPTH_COMPONENT32 => [32, 0],
        gl::DEPTH_COMPONENT32F => [-32, 0],
        gl::DEPTH24_STENCIL8 => [24, 8],
        gl::DEPTH32F_STENCIL8 => [-32, 8],
        _ => [0, 8],
    }
}

impl Images {
    /// Those of `buffers` that can be copied from these images to `to`. A blit passes over the others.
    fn in_common(&self, to: &Self, buffers: Buffers) -> Buffers {
        let pairs = [
            (Buffers::COLOR, [self.read.storage, to.drawn.storage]),
            (Buffers::DEPTH, [self.depth, to.depth]),
            (Buffers::STENCIL, [self.stencil, to.stencil]),
        ];
        buffers & pairs.into_iter().filter(|(_, pair)| !pair.contains(&gl::NONE)).map(|(buffer, _)| buffer).collect()
    }

    /// Where both images have depths, or both have stencil values, those must be alike.
    pub fn check_blit_to(&self, to: &Self, buffers: Buffers, filter: Filter) -> Result {
        let (buffers, numbers) = (self.in_common(to, buffers), self.read.numbers());
        if buffers.contains(Buffers::COLOR) {
            let all_if = |holds: bool| if holds { to.present } else { 0 };
            let wanted = (all_if(numbers.is_integer()), all_if(numbers == ComponentType::Signed));
            require(
                (to.integers, to.signed_integers) == wanted && (filter == Filter::Nearest || !numbers.is_integer()),
                Error::InvalidOperation("integers are copied only to integers of the same kind, and never filtered"),
            )?;
        }
        let agree = |one: u32, other: u32| {
            let mut pairs = depth_stencil_bits(one).into_iter().zip(depth_stencil_bits(other));
            pairs.all(|(one, other)| one == other || one == 0 || other == 0)
        };
        let fits = (!buffers.contains(Buffers::DEPTH) || agree(self.depth, to.depth))
            && (!buffers.contains(Buffers::STENCIL) || agree(self.stencil, to.stencil));
        require(fits, Error::InvalidOperation("the formats of the two framebuffers do not match"))
    }
}

impl Backend {
    pub fn blit(&mut self, from: &Images, to: &Images, blit: &Blit) -> Result {
        let buffers = from.in_common(to, blit.buffers);
        let direct = buffers.iter().filter(|&buffer| self.can_blit(from, to, blit, buffer)).collect::<Buffers>();
        self.note_overwrite();
        self.aside(|backend| {
            if !direct.is_empty() {
                let mut operations = Operations { scissor: blit.scissor.unwrap_or_default(), ..blit.operations() };
                operations.switches.set(Switches::SCISSOR_TEST, blit.scissor.is_some());
                backend.set_framebuffers(to.framebuffer, from.framebuffer);
                backend.apply_operations(&operations, false);
                backend.blit_bound(blit.source, blit.destination, direct, blit.filter);
            }
            (buffers - direct).iter().try_for_each(|buffer| backend.blit_by_drawing(from, to, blit, buffer))
        })
    }

    /// Whether the driver takes this blit of one buffer, and changes no value on the way.
    fn can_blit(&self, from: &Images, to: &Images, blit: &Blit, buffer: Buffers) -> bool {
        let has = |feature: Features| self.capabilities.has(feature);
        let same_storage = match buffer {
            Buffers::COLOR => from.read.storage == to.drawn.storage && to.draw_buffers == 1,
            Buffers::DEPTH => from.depth == to.depth,
            _ => from.stencil == to.stencil,
        };
        if buffer == Buffers::COLOR && to.integers != 0 {
            return true;
        }
        let converts_srgb = !blit.converts_srgb
            && !has(Features::SRGB_CONTROL | Features::ALL_BLITS)
            && (from.read.is_srgb() || to.srgb != 0);
        if buffer == Buffers::COLOR
            && (converts_srgb && !(same_storage && blit.filter == Filter::Nearest)
                || from.read.has_spare_alpha() && !to.drawn.is_opaque)
        {
            return false;
        }
        if has(Features::ALL_BLITS) {
            // Samples that the layer has added to a window get past the checks of the program's call.
            let size = |[x0, y0, x1, y1]: [i32; 4]| [x0.abs_diff(x1), y0.abs_diff(y1)];
            let samples = [from.samples, to.samples];
            let fits = samples == [0; 2]
                || size(blit.source) == size(blit.destination) && (samples.contains(&0) || from.samples == to.samples);
            return fits && (same_storage || buffer == Buffers::COLOR);
        }
        let has_size = |[x0, y0, x1, y1]: [i32; 4]| x1.checked_sub(x0).and(y1.checked_sub(y0)).is_some();
        let fits = match from.samples {
            0 => same_storage || buffer == Buffers::COLOR,
            _ => same_storage && blit.source == blit.destination,
        };
        fits && to.samples == 0 && !blit.shared.contains(buffer) && has_size(blit.source) && has_size(blit.destination)
    }

    pub(super) fn blit_bound(&mut self, from: [i32; 4], to: [i32; 4], buffers: Buffers, filter: Filter) {
        let ([x0, y0, x1, y1], [to_x0, to_y0, to_x1, to_y1]) = (from, to);
        let (gl, filter) = (self.driver.gl(), filter.to_gl());
        // Some ES drivers decode the source whatever the switch says, so only with it on is the result known.
        let encodes = self.capabilities.has(Features::SRGB_CONTROL) && !self.capabilities.has(Features::ALL_BLITS);
        let switch = |on: bool| encodes.then(|| self.driver.switch(gl::FRAMEBUFFER_SRGB, on));
        switch(true);
        // SAFETY: takes plain values.
        unsafe { gl.blit_framebuffer(x0, y0, x1, y1, to_x0, to_y0, to_x1, to_y1, buffers.bits(), filter) };
        switch(self.applied_operations.switches.contains(Switches::FRAMEBUFFER_SRGB));
    }

    fn blit_by_drawing(&mut self, from: &Images, to: &Images, blit: &Blit, buffer: Buffers) -> Result {
        let ends = |[x0, y0, x1, y1]: [i32; 4]| [IVec2::new(x0, y0), IVec2::new(x1, y1)];
        let ([first, last], destination) = (ends(blit.source), ends(blit.destination).map(|corner| corner.as_dvec2()));
        // A filter reaches a texel beyond the source, and no further than the framebuffer.
        let low = first.min(last).saturating_sub(IVec2::ONE).max(IVec2::ZERO);
        let size = first.max(last).saturating_add(IVec2::ONE).saturating_sub(low).max(IVec2::ZERO).as_uvec2();
        let largest = Rect::sized(self.capabilities.max_texture_size, self.capabilities.max_texture_size);
        let rect = self.readable_part(from, Rect::new(low.x, low.y, size.x, size.y).intersection(largest));
        let (near, far) = (destination[0].min(destination[1]).max(DVec2::ZERO), destination[0].max(destination[1]));
        let covered = (far - near).max(DVec2::ZERO).as_uvec2();
        let region = Rect::new(near.x as i32, near.y as i32, covered.x, covered.y).intersection(self.bounds(to));
        let region = blit.scissor.map_or(region, |scissor| region.intersection(scissor));
        if rect.is_empty() || region.is_empty() || first.cmpeq(last).any() {
            return Ok(());
        }
        if from.samples > 0 && to.samples > 0 {
            self.note_approximation(
                "this driver cannot copy samples one by one, so a copy gives all those of a pixel one value.",
            );
        }
        let (copy, texels) = match buffer {
            Buffers::STENCIL => self.stencil_as_colors(from, rect),
            _ => self.copy_aside(from, buffer, rect),
        }?;
        let step = (last.as_dvec2() - first.as_dvec2()) / (destination[1] - destination[0]);
        let start = first.as_dvec2() + (DVec2::new(region.x.into(), region.y.into()) - destination[0]) * step;
        let moved = IVec2::new(texels.x - rect.x, texels.y - rect.y).as_dvec2();
        let mapping = Mapping { region, start: (start + moved).as_vec2(), texels_per_pixel: step.as_vec2(), texels };
        match (buffer, copy) {
            (Buffers::DEPTH, Offscreen { depth_stencil: Some(depths), .. }) => self.write_depths(to, &depths, mapping),
            (Buffers::STENCIL, Offscreen { color: Some(values), .. }) => {
                self.write_stencil(to, &values, mapping, [u8::MAX; 2])
            }
            (_, copy) => {
                let fetch = if blit.filter == Filter::Linear { Fetch::Linear } else { Fetch::Nearest };
                let mut pass = Self::color_pass(from, fetch, copy.color.as_deref(), mapping);
                pass.key.is_decoded &= !blit.converts_srgb;
                self.run_pass(&pass, to, &blit.operations())
            }
        }
    }

    /// A pass that gives the colours of `from` as they are stored, out of a `copy` in the same storage.
    pub(super) fn color_pass<'a>(
        from: &Images,
        fetch: Fetch,
        copy: Option<&'a Resource>,
        mapping: Mapping,
    ) -> Pass<'a> {
        let mut pass = Pass::new(fetch, Write::Color, copy, mapping);
        pass.key.is_decoded = from.read.is_srgb();
        if from.read.is_opaque {
            (pass.scale.w, pass.bias) = (0.0, Vec4::W);
        }
        pass
    }

    /// A texture with a copy of these colours, and where in it they lie. It lasts until the next copy.
    pub fn copy_colors(&mut self, from: &Images, rect: Rect) -> Result<(Rc<Resource>, Rect)> {
        let (copy, place) = self.aside(|backend| backend.copy_aside(from, Buffers::COLOR, rect))?;
        Ok((copy.color.ok_or(Error::InvalidOperation("no colour buffer is chosen for reading"))?, place))
    }
}
