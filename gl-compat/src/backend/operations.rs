//! The state that core GL still has: the viewport, culling and the per-fragment operations.

use super::Backend;
use super::Features;
use crate::PolygonMode;
use crate::attrib::set_bits;
use crate::state::fragment::{Blend, ColorMasks, Multisample, StencilFace};
use crate::statistics::Flush;
use crate::{CompareFunc, Face, GlEnum, LogicOp, Rect, SpriteOrigin, Winding, consts as gl};
use glow::HasContext;

macro_rules! switches {
    ($($name:ident = $bit:literal,)*) => {
        bitflags::bitflags! {
            /// The driver's `glEnable` flags. The low eight bits are the clip distances.
            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
            pub struct Switches: u32 {
                const CLIP_DISTANCES = 0xff;
                $(const $name = 1 << $bit;)*
            }
        }

        fn capability(bit: usize) -> u32 {
            match bit {
                $($bit => gl::$name,)*
                distance => gl::CLIP_DISTANCE0 + distance as u32,
            }
        }
    };
}

switches! {
    BLEND = 8,
    COLOR_LOGIC_OP = 9,
    CULL_FACE = 10,
    DEPTH_TEST = 11,
    DITHER = 12,
    LINE_SMOOTH = 13,
    MULTISAMPLE = 14,
    POLYGON_OFFSET_FILL = 15,
    POLYGON_SMOOTH = 16,
    SAMPLE_ALPHA_TO_COVERAGE = 17,
    SAMPLE_ALPHA_TO_ONE = 18,
    SAMPLE_COVERAGE = 19,
    SCISSOR_TEST = 20,
    STENCIL_TEST = 21,
    POLYGON_OFFSET_LINE = 22,
    DEPTH_CLAMP = 23,
    FRAMEBUFFER_SRGB = 29,
    SAMPLE_MASK = 30,
    TEXTURE_CUBE_MAP_SEAMLESS = 31,
}

impl Switches {
    /// Those that a driver with only these features must not be told of.
    pub(super) fn missing(features: Features) -> Self {
        let needs = [
            (Features::CLIP_DISTANCES, Self::CLIP_DISTANCES),
            (Features::CUBE_SEAMS, Self::TEXTURE_CUBE_MAP_SEAMLESS),
            (Features::MULTISAMPLE_TEXTURES, Self::SAMPLE_MASK),
            (Features::SRGB_CONTROL, Self::FRAMEBUFFER_SRGB),
            (Features::DEPTH_CLAMP, Self::DEPTH_CLAMP),
            (Features::LOGIC_OP, Self::COLOR_LOGIC_OP),
            (Features::MULTISAMPLE_CONTROL, Self::MULTISAMPLE | Self::SAMPLE_ALPHA_TO_ONE),
            (Features::POLYGON_MODE, Self::POLYGON_OFFSET_LINE),
            (Features::SMOOTH_LINES, Self::LINE_SMOOTH),
            (Features::SMOOTH_POLYGONS, Self::POLYGON_SMOOTH),
        ];
        needs.into_iter().filter(|&(feature, _)| !features.contains(feature)).map(|(_, switches)| switches).collect()
    }
}

/// Callers start from [`Backend::operations`] and leave alone the settings of what is switched off, so that those never
/// end a batch.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Operations {
    pub switches: Switches,
    pub viewport: Rect,
    pub depth_range: [f64; 2],
    pub scissor: Rect,
    pub blend: Blend,
    pub logic_op: LogicOp,
    /// A bit for each draw buffer that [`Switches::BLEND`] passes over.
    pub unblended: u8,
    pub color_mask: ColorMasks,
    pub depth_func: CompareFunc,
    pub depth_mask: bool,
    pub stencil: [StencilFace; 2],
    pub cull_face: Face,
    pub front_face: Winding,
    pub polygon_mode: PolygonMode,
    pub line_width: f32,
    /// The factor and the units.
    pub polygon_offset: [f32; 2],
    pub coverage: Multisample,
    pub masked_samples: u32,
    pub sprite_origin: SpriteOrigin,
}

impl Default for Operations {
    fn default() -> Self {
        Self {
            switches: Switches::DITHER | Switches::MULTISAMPLE,
            viewport: Rect::default(),
            depth_range: [0.0, 1.0],
            scissor: Rect::default(),
            blend: Blend::default(),
            logic_op: LogicOp::Copy,
            unblended: 0,
            color_mask: ColorMasks::ALL,
            depth_func: CompareFunc::Less,
            depth_mask: true,
            stencil: Default::default(),
            cull_face: Face::Back,
            front_face: Winding::CounterClockwise,
            polygon_mode: PolygonMode::Fill,
            line_width: 1.0,
            polygon_offset: [0.0; 2],
            coverage: Multisample::default(),
            masked_samples: 0,
            sprite_origin: SpriteOrigin::UpperLeft,
        }
    }
}

impl Backend {
    #[inline]
    pub fn operations(&self) -> Operations {
        self.operations
    }

    #[inline]
    pub fn set_operations(&mut self, new: &Operations) {
        if *new != self.operations {
            self.defer(Flush::Operations);
            self.operations = *new;
            if self.queue.is_empty() {
                self.apply_operations(new, false);
            }
        }
    }

    #[inline]
    pub fn set_winding(&mut self, front_face: Winding) {
        if front_face != self.operations.front_face {
            self.defer(Flush::Operations);
            self.operations.front_face = front_face;
            if self.queue.is_empty() {
                self.applied_operations.front_face = front_face;
                // SAFETY: takes a plain value.
                unsafe { self.driver.gl().front_face(front_face.to_gl()) }
            }
        }
    }

    /// Of a desktop driver. A forward-compatible context refuses any line that is wider than a pixel.
    pub fn widest_line(&self) -> f32 {
        let mut range = [1.0; 2];
        if self.limit(gl::CONTEXT_FLAGS) & gl::CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT == 0 {
            // SAFETY: a range has two values.
            unsafe { self.driver.gl().get_parameter_f32_slice(gl::ALIASED_LINE_WIDTH_RANGE, &mut range) };
        }
        range[1].max(1.0)
    }

    /// Tells the driver of the viewport now.
    pub fn apply_viewport(&mut self, viewport: Rect) {
        if viewport != self.operations.viewport {
            self.flush(Flush::Operations);
            self.set_operations(&Operations { viewport, ..self.operations });
        }
    }

    /// Sends the driver what differs from what it has, or with `all` everything.
    pub(super) fn apply_operations(&mut self, new: &Operations, all: bool) {
        let (gl, old) = (self.driver.gl(), &self.applied_operations);
        let has = |feature: Features| self.driver.offered.contains(feature);
        let switched = if all { Switches::all() } else { new.switches ^ old.switches };
        for bit in set_bits((switched - self.missing_switches).bits()) {
            self.driver.switch(capability(bit), new.switches.bits() >> bit & 1 != 0);
        }
        let blends = new.switches.contains(Switches::BLEND);
        if blends
            && new.unblended | old.unblended != 0
            && (switched.contains(Switches::BLEND) || new.unblended != old.unblended)
        {
            self.driver.switch(gl::BLEND, true);
            // SAFETY: takes plain values.
            set_bits(new.unblended.into())
                .for_each(|buffer| unsafe { gl.disable_draw_buffer(gl::BLEND, buffer as u32) });
        }
        macro_rules! on_change {
            ($($($field:ident).+ $([$index:literal])? as $value:pat => $send:expr;)*) => {$(
                if all || new.$($field).+$([$index])? != old.$($field).+$([$index])? {
                    let $value = new.$($field).+$([$index])?;
                    // SAFETY: every call here takes plain values.
                    unsafe { $send }
                }
            )*};
        }
        on_change! {
            viewport as rect => { let [x, y, width, height] = rect.to_array(); gl.viewport(x, y, width, height) };
            scissor as rect => { let [x, y, width, height] = rect.to_array(); gl.scissor(x, y, width, height) };
            depth_range as [near, far] => gl.depth_range(near, far);
            blend.factors as [a, b, c, d] => gl.blend_func_separate(a.to_gl(), b.to_gl(), c.to_gl(), d.to_gl());
            blend.equations as [color, alpha] => gl.blend_equation_separate(color.to_gl(), alpha.to_gl());
            blend.color as [red, green, blue, alpha] => gl.blend_color(red, green, blue, alpha);
            logic_op as op => if has(Features::LOGIC_OP) { (self.driver.side().logic_op)(op.to_gl()) };
            color_mask as masks => set_color_masks(gl, masks, self.capabilities.max_draw_buffers);
            masked_samples as masked => if has(Features::MULTISAMPLE_TEXTURES) { (self.driver.side().sample_mask)(0, !masked) };
            depth_func as func => gl.depth_func(func.to_gl());
            depth_mask as mask => gl.depth_mask(mask);
            stencil[0] as face => set_stencil(gl, gl::FRONT, face);
            stencil[1] as face => set_stencil(gl, gl::BACK, face);
            cull_face as face => gl.cull_face(face.to_gl());
            front_face as winding => gl.front_face(winding.to_gl());
            polygon_mode as mode => if has(Features::POLYGON_MODE) { gl.polygon_mode(gl::FRONT_AND_BACK, mode.to_gl()) };
            line_width as width => gl.line_width(width);
            polygon_offset as [factor, units] => gl.polygon_offset(factor, units);
            coverage as coverage => gl.sample_coverage(coverage.coverage, coverage.invert);
            sprite_origin as origin => if has(Features::SPRITE_ORIGIN) {
                (self.driver.side().point_parameter)(gl::POINT_SPRITE_COORD_ORIGIN, origin.to_gl() as i32)
            };
        }
        self.applied_operations = *new;
    }
}

unsafe fn set_color_masks(gl: &glow::Context, masks: ColorMasks, draw_buffers: usize) {
    let [red, green, blue, alpha] = masks.of(0);
    // SAFETY: these take plain values.
    unsafe {
        gl.color_mask(red, green, blue, alpha);
        for buffer in 1..if masks.is_uniform() { 0 } else { draw_buffers } {
            let [red, green, blue, alpha] = masks.of(buffer);
            gl.color_mask_draw_buffer(buffer as u32, red, green, blue, alpha);
        }
    }
}

unsafe fn set_stencil(gl: &glow::Context, side: u32, face: StencilFace) {
    let [fail, depth_fail, pass] = face.ops.map(GlEnum::to_gl);
    // SAFETY: these take plain values.
    unsafe {
        gl.stencil_func_separate(side, face.func.to_gl(), face.reference, face.value_mask);
        gl.stencil_op_separate(side, fail, depth_fail, pass);
        gl.stencil_mask_separate(side, face.write_mask);
    }
}
