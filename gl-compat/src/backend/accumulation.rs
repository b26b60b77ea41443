//! The accumulation buffer: an image of floats, which blending adds to.
//!
//! Where floats cannot be drawn to and blended, it holds their bits as integers. A pass then reads the old values from it
//! and writes the new ones to a twin.

use super::images::{Images, Offscreen, Plan};
use super::passes::{Mapping, Pass, corners, plain_operations};
use super::{Backend, Features, Operations, Switches};
use crate::shaders::utility::{DESTINATION_UNIT, Fetch, Write};
use crate::{BlendFactor, Buffers, Filter, Rect, Result, TextureTarget, consts as gl};
use glam::Vec4;

pub(super) struct Accumulation {
    values: Offscreen,
    twin: Option<Offscreen>,
}

/// A change to the accumulation buffer.
#[derive(Clone, Copy)]
pub enum Accumulate<'a> {
    Set(Vec4),
    Add(f32),
    Multiply(f32),
    /// Replaces the values with a multiple of these colours, or with `keeps` adds that.
    Colors {
        from: &'a Images,
        scale: f32,
        keeps: bool,
    },
}

impl Backend {
    /// Makes sure of a buffer of this size. A new one holds zeros.
    pub fn size_accumulation(&mut self, size @ [width, height]: [u32; 2]) -> Result {
        if self.accumulation.as_ref().is_some_and(|old| old.values.plan.size == size) {
            return Ok(());
        }
        for old in self.accumulation.take().into_iter().flat_map(|old| [Some(old.values), old.twin]).flatten() {
            self.delete_framebuffer(old.framebuffer);
        }
        let blends = self.capabilities.has(Features::FLOAT_TARGETS | Features::FLOAT_BLENDING);
        let plan = Plan { size, color: if blends { gl::RGBA32F } else { gl::RGBA32UI }, ..Plan::default() };
        let values = self.create_offscreen(plan)?;
        let twin = (!blends).then(|| self.create_offscreen(plan)).transpose();
        let twin = twin.inspect_err(|_| self.delete_framebuffer(values.framebuffer))?;
        self.accumulation = Some(Accumulation { values, twin });
        self.accumulate(Rect::sized(width, height), Accumulate::Set(Vec4::ZERO))
    }

    pub fn accumulate(&mut self, region: Rect, change: Accumulate) -> Result {
        let Some(Accumulation { values, twin }) = &self.accumulation else { return Ok(()) };
        let (values, twin, colors) = (values.clone(), twin.clone(), &mut None);
        let (mut pass, kept) = match change {
            Accumulate::Set(value) => (Pass::fill(region, value), 0.0),
            Accumulate::Add(value) => (Pass::fill(region, Vec4::splat(value)), 1.0),
            Accumulate::Multiply(factor) => (Pass::fill(region, Vec4::ZERO), factor),
            Accumulate::Colors { from, scale, keeps } => {
                let (texture, texels) = &*colors.insert(self.copy_colors(from, region)?);
                let pass = Self::color_pass(from, Fetch::Nearest, Some(texture), Mapping::unscaled(*texels, region));
                (Pass { scale: pass.scale * scale, bias: pass.bias * scale, ..pass }, f32::from(keeps))
            }
        };
        let mut operations = plain_operations();
        let Some(twin) = twin else {
            operations.switches.set(Switches::BLEND, kept != 0.0);
            operations.blend.factors = [BlendFactor::One; 4];
            if let Accumulate::Multiply(factor) = change {
                use BlendFactor::{SrcColor, Zero};
                (pass.bias, operations.blend.factors) = (Vec4::splat(factor), [Zero, SrcColor, Zero, SrcColor]);
            }
            return self.aside(|backend| backend.run_pass(&pass, &values.images(), &operations));
        };
        (pass.key.write, pass.kept) = (Write::Accumulated, kept);
        self.aside(|backend| {
            backend.set_texture(DESTINATION_UNIT, TextureTarget::Texture2D, values.color.as_deref());
            backend.run_pass(&pass, &twin.images(), &operations)?;
            backend.bind_destination_copy();
            if [region.width, region.height] == values.plan.size {
                backend.accumulation = Some(Accumulation { values: twin, twin: Some(values) });
            } else {
                backend.set_framebuffers(Some(values.framebuffer), Some(twin.framebuffer));
                backend.blit_bound(corners(region), corners(region), Buffers::COLOR, Filter::Nearest);
            }
            Ok(())
        })
    }

    /// Writes a multiple of the values to the draw buffers, through the colour mask and with dithering if it `dithers`.
    pub fn return_accumulation(
        &mut self,
        to: &Images,
        region: Rect,
        scale: f32,
        color_mask: crate::state::fragment::ColorMasks,
        dithers: bool,
    ) -> Result {
        let Some(Accumulation { values, twin }) = &self.accumulation else { return Ok(()) };
        let (texture, fetch) = (values.color.clone(), if twin.is_some() { Fetch::FloatBits } else { Fetch::Nearest });
        let pass = Pass::new(fetch, Write::Color, texture.as_deref(), Mapping::unscaled(region, region));
        let mut operations = Operations { color_mask, ..plain_operations() };
        operations.switches.set(Switches::DITHER, dithers);
        self.aside(|backend| backend.run_pass(&Pass { scale: Vec4::splat(scale), ..pass }, to, &operations))
    }
}
