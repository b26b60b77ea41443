//! The layer's own passes over a rectangle, which no occlusion query counts and no state of the program's affects.

use super::images::{Images, Offscreen, Plan, whole};
use super::{Backend, Features, Operations, Program, Resource, Switches, UniformLocation};
use crate::shaders::glsl::{Scalar, Shape};
use crate::shaders::utility::{self, Fetch, SOURCE_UNIT, UtilityKey, Write};
use crate::state::fragment::{ColorMasks, StencilFace};
use crate::statistics::Flush;
use crate::{Buffers, CompareFunc, Error, Filter, Rect, Result, StencilOp, TextureTarget, consts as gl};
use glam::{DVec2, Vec2, Vec4};
use glow::HasContext;
use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Default)]
pub(super) struct Passes {
    programs: FxHashMap<UtilityKey, (Rc<Program>, Option<Rc<UniformLocation>>)>,
    /// It has no arrays, but a draw needs one.
    vertex_array: Option<glow::VertexArray>,
    /// The latest copy of colours, of depths and of stencil values.
    copies: [Option<Offscreen>; 3],
    /// For depths on their way to be read as colours.
    pub bytes: Option<Offscreen>,
}

/// Which texel of a source each pixel of a region takes.
#[derive(Clone, Copy)]
pub struct Mapping {
    pub region: Rect,
    /// Where the region's lower left corner lies in the source.
    pub start: Vec2,
    pub texels_per_pixel: Vec2,
    /// Pixels that would take any other texel are left alone.
    pub texels: Rect,
}

impl Mapping {
    /// Each pixel of `region` takes the texel at its place in `texels`.
    pub(super) fn unscaled(texels: Rect, region: Rect) -> Self {
        Self { region, start: Vec2::new(texels.x as f32, texels.y as f32), texels_per_pixel: Vec2::ONE, texels }
    }

    /// For `texels` whose first corner is put at `corner`, each `zoom` pixels large, inside `bounds`.
    pub fn zoomed(texels: Rect, corner: DVec2, zoom: DVec2, bounds: Rect) -> Self {
        let far = corner + zoom * DVec2::new(texels.width.into(), texels.height.into());
        let end =
            DVec2::new(f64::from(bounds.x) + f64::from(bounds.width), f64::from(bounds.y) + f64::from(bounds.height));
        let low = corner.min(far).floor().max(DVec2::new(bounds.x.into(), bounds.y.into())).min(end);
        let size = (corner.max(far).ceil().min(end) - low).max(DVec2::ZERO).as_uvec2();
        // A pixel whose centre is on the left or the lower edge of a texel takes that texel (section 3.6.4).
        let start = (low + 1.0 / 512.0 - corner) / zoom + DVec2::new(texels.x.into(), texels.y.into());
        let region =
            if start.is_finite() { Rect::new(low.x as i32, low.y as i32, size.x, size.y) } else { Rect::default() };
        Self { region, start: start.as_vec2(), texels_per_pixel: zoom.recip().as_vec2(), texels }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Pass<'a> {
    pub key: UtilityKey,
    pub source: Option<&'a Resource>,
    pub mapping: Mapping,
    pub scale: Vec4,
    pub bias: Vec4,
    /// For [`Write::Accumulated`].
    pub kept: f32,
    /// For [`Write::WhereBits`].
    pub bits: u8,
}

impl<'a> Pass<'a> {
    pub fn new(fetch: Fetch, write: Write, source: Option<&'a Resource>, mapping: Mapping) -> Self {
        let key = UtilityKey { fetch, write, ..UtilityKey::default() };
        Self { key, source, mapping, scale: Vec4::ONE, bias: Vec4::ZERO, kept: 0.0, bits: 0 }
    }

    pub fn fill(region: Rect, color: Vec4) -> Self {
        Self { bias: color, ..Self::new(Fetch::Nothing, Write::Color, None, Mapping::unscaled(region, region)) }
    }
}

/// Operations that write everything as it comes.
pub(super) fn plain_operations() -> Operations {
    Operations { switches: Switches::MULTISAMPLE, ..Operations::default() }
}

pub(super) fn corners(rect: Rect) -> [i32; 4] {
    let [x, y, width, height] = rect.to_array();
    [x, y, x.saturating_add(width), y.saturating_add(height)]
}

impl Passes {
    pub fn delete(&mut self, driver: &super::Driver) {
        // SAFETY: the object is this context's, and is forgotten here.
        self.vertex_array.take().into_iter().for_each(|array| unsafe { driver.gl().delete_vertex_array(array) });
    }
}

impl Backend {
    /// Runs `work`, which may bind any framebuffer and apply any operations, with nothing pending and nothing counted.
    pub(super) fn aside<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.flush(Flush::ReadBack);
        let ((draw, read), was_counting) = (self.framebuffers.bound(), self.pause_query());
        let result = work(self);
        self.set_framebuffers(draw, read);
        let operations = self.operations;
        self.apply_operations(&operations, false);
        if was_counting {
            self.resume_query();
        }
        result
    }

    /// Draws a pass, inside [`Self::aside`].
    pub(super) fn run_pass(&mut self, pass: &Pass, to: &Images, operations: &Operations) -> Result {
        let Mapping { region, start, texels_per_pixel, texels } = pass.mapping;
        if region.is_empty() {
            return Ok(());
        }
        let encoded = if self.capabilities.has(Features::SRGB_CONTROL)
            || operations.switches.contains(Switches::FRAMEBUFFER_SRGB)
        {
            0
        } else {
            to.srgb
        };
        let key = UtilityKey { more_draw_buffers: to.draw_buffers.max(1) - 1, encoded, ..pass.key };
        let [low_x, low_y, end_x, end_y] = corners(texels).map(|edge| edge as f32);
        let numbers = [
            Vec4::new(region.x as f32, region.y as f32, start.x, start.y),
            texels_per_pixel.extend(pass.kept).extend(pass.bits.into()),
            Vec4::new(low_x, low_y, end_x - 1.0, end_y - 1.0),
            pass.scale,
            pass.bias,
        ];
        self.set_framebuffers(to.framebuffer, self.framebuffers.bound().1);
        self.set_texture(SOURCE_UNIT, TextureTarget::Texture2D, pass.source);
        self.apply_operations(&Operations { viewport: region, depth_range: [0.0, 1.0], ..*operations }, false);
        let own_program = self.programs.current.take();
        let bound = self.bind_pass_program(key, &numbers);
        self.programs.current = own_program;
        bound.map(|()| self.cover_viewport())
    }

    /// Draws the one triangle of a pass with the driver's program.
    pub(super) fn cover_viewport(&mut self) {
        let gl = self.driver.gl();
        // SAFETY: the program reads no attribute.
        unsafe {
            self.passes.vertex_array = self.passes.vertex_array.or_else(|| gl.create_vertex_array().ok());
            gl.bind_vertex_array(self.passes.vertex_array);
            gl.draw_arrays(gl::TRIANGLES, 0, 3);
        }
        self.inputs.forget_bindings();
        self.statistics.draws += 1;
    }

    fn bind_pass_program(&mut self, key: UtilityKey, numbers: &[Vec4]) -> Result {
        let known = self.passes.programs.get(&key).cloned();
        let (program, location) = known.unwrap_or_else(|| (Program::new(utility::text(key), false), None));
        self.programs.current = Some(program.clone());
        self.check_program()?;
        let location = location.or_else(|| self.uniform_location("numbers").map(Rc::new));
        let location = location.ok_or(Error::InvalidOperation("the driver refused the program"))?;
        self.set_uniform(
            &location,
            Shape { scalar: Scalar::Float, columns: 1, rows: 4 },
            bytemuck::cast_slice(numbers),
        );
        self.passes.programs.insert(key, (program, Some(location)));
        Ok(())
    }

    /// Copies one of the buffers of `from`, resolving its samples, inside [`Self::aside`]. Gives the copy, and where in
    /// it `rect` lies. The copy of stencil values has a colour image too.
    pub(super) fn copy_aside(&mut self, from: &Images, buffer: Buffers, rect: Rect) -> Result<(Offscreen, Rect)> {
        // OpenGL ES resolves samples only to the same place, in the same format.
        let place = if from.samples > 0 { rect } else { Rect::sized(rect.width, rect.height) };
        let [.., right, top] = corners(place);
        let (slot, color, depth_stencil) = match buffer {
            Buffers::COLOR => (0, from.read.storage, gl::NONE),
            Buffers::DEPTH => (1, gl::NONE, from.depth),
            _ => (2, gl::RGBA8, from.stencil),
        };
        let plan = Plan { size: [right as u32, top as u32], color, depth_stencil, location: 0 };
        let copy = self.offscreen(|backend| &mut backend.passes.copies[slot], plan)?;
        self.set_framebuffers(Some(copy.framebuffer), from.framebuffer);
        self.apply_operations(&plain_operations(), false);
        match &copy.color {
            // The window's channels may be in another order, and then a blit may refuse to resolve them.
            Some(texture) if buffer == Buffers::COLOR && from.samples > 0 && from.framebuffer.is_none() => {
                self.copy_to_image(whole(texture), [place.x as u32, place.y as u32, 0], rect)
            }
            _ => self.blit_bound(corners(rect), corners(place), buffer, Filter::Nearest),
        }
        Ok((copy, place))
    }

    /// As [`Self::copy_aside`] for stencil values, which end up as the red bytes of the copy's colours.
    pub(super) fn stencil_as_colors(&mut self, from: &Images, rect: Rect) -> Result<(Offscreen, Rect)> {
        let (copy, place) = self.copy_aside(from, Buffers::STENCIL, rect)?;
        let (mut operations, images) = (plain_operations(), copy.images());
        self.run_pass(&Pass::fill(place, Vec4::ZERO), &images, &operations)?;
        operations.switches |= Switches::STENCIL_TEST | Switches::BLEND;
        operations.blend.factors = [crate::BlendFactor::One; 4];
        for bit in (0..8).map(|shift| 1u8 << shift) {
            let (reference, value_mask) = (bit.into(), bit.into());
            operations.stencil =
                [StencilFace { func: CompareFunc::Equal, reference, value_mask, ..StencilFace::default() }; 2];
            self.run_pass(&Pass::fill(place, Vec4::splat(f32::from(bit) / 255.0)), &images, &operations)?;
        }
        Ok((copy, place))
    }

    /// Writes the red of `depths` to the depth buffer, untested.
    pub fn write_depths(&mut self, to: &Images, depths: &Resource, mapping: Mapping) -> Result {
        let mut operations =
            Operations { depth_func: CompareFunc::Always, color_mask: ColorMasks::NONE, ..plain_operations() };
        operations.switches |= Switches::DEPTH_TEST;
        let pass = Pass::new(Fetch::Nearest, Write::Depth, Some(depths), mapping);
        self.note_overwrite();
        self.aside(|backend| backend.run_pass(&pass, to, &operations))
    }

    /// Writes the red bytes of `values` to the stencil buffer, through `write_mask`. They have no bit outside `used_bits`.
    ///
    /// A shader cannot write stencil values, so this zeroes the region and then sets one bit in each pass.
    pub fn write_stencil(
        &mut self,
        to: &Images,
        values: &Resource,
        mapping: Mapping,
        [write_mask, used_bits]: [u8; 2],
    ) -> Result {
        let mut operations = Operations { color_mask: ColorMasks::NONE, ..plain_operations() };
        operations.switches |= Switches::STENCIL_TEST;
        let pass = Pass::new(Fetch::Nearest, Write::WhereBits, Some(values), mapping);
        let set_bits = (0..8).map(|shift| 1u8 << shift).filter(|bit| bit & used_bits & write_mask != 0);
        self.note_overwrite();
        self.aside(|backend| {
            [(0, write_mask)].into_iter().chain(set_bits.map(|bit| (bit, bit))).try_for_each(|(bits, mask)| {
                let (reference, write_mask, ops) = (bits.into(), mask.into(), [StencilOp::Replace; 3]);
                operations.stencil = [StencilFace { reference, write_mask, ops, ..StencilFace::default() }; 2];
                backend.run_pass(&Pass { bits, ..pass }, to, &operations)
            })
        })
    }
}
