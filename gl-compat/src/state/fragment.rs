//! Per-fragment operations and framebuffer control (tables 6.14, 6.19 and 6.20).

use crate::{BlendEquation, BlendFactor, CompareFunc, LogicOp, StencilOp};
use glam::Vec4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Blend {
    /// Source and destination for colour, then for alpha.
    pub factors: [BlendFactor; 4],
    /// For colour, then for alpha.
    pub equations: [BlendEquation; 2],
    pub color: [f32; 4],
}

impl Default for Blend {
    fn default() -> Self {
        use BlendFactor::{One, Zero};
        Self { factors: [One, Zero, One, Zero], equations: [BlendEquation::Add; 2], color: [0.0; 4] }
    }
}

/// The channels that can be written: four bits for each draw buffer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ColorMasks(u32);

impl ColorMasks {
    pub const ALL: Self = Self(u32::MAX);
    pub const NONE: Self = Self(0);

    /// The same for every draw buffer.
    pub fn uniform(mask: [bool; 4]) -> Self {
        Self((0..).zip(mask).map(|(channel, on)| u32::from(on) << channel).sum::<u32>() * 0x1111_1111)
    }

    pub fn is_uniform(self) -> bool {
        self.0 == self.0.rotate_left(4)
    }

    pub fn of(self, buffer: usize) -> [bool; 4] {
        std::array::from_fn(|channel| self.0 >> (4 * buffer + channel) & 1 != 0)
    }

    pub fn with(self, buffer: usize, mask: [bool; 4]) -> Self {
        let own = 15 << (4 * buffer);
        Self(self.0 & !own | Self::uniform(mask).0 & own)
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct AlphaTest {
    pub func: CompareFunc,
    pub reference: f32,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Color {
    pub alpha_test: AlphaTest,
    pub blend: Blend,
    pub logic_op: LogicOp,
    pub masks: ColorMasks,
    pub clear: Vec4,
    /// For buffers of integers. Unsigned ones keep their bits.
    pub clear_integers: [i32; 4],
    pub index_mask: u32,
    pub clear_index: f32,
}

impl Default for Color {
    fn default() -> Self {
        Self {
            alpha_test: AlphaTest::default(),
            blend: Blend::default(),
            logic_op: LogicOp::Copy,
            masks: ColorMasks::ALL,
            clear: Vec4::ZERO,
            clear_integers: [0; 4],
            index_mask: u32::MAX,
            clear_index: 0.0,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Depth {
    pub func: CompareFunc,
    pub mask: bool,
    pub clear: f64,
}

impl Default for Depth {
    fn default() -> Self {
        Self { func: CompareFunc::Less, mask: true, clear: 1.0 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StencilFace {
    pub func: CompareFunc,
    pub reference: i32,
    pub value_mask: u32,
    pub write_mask: u32,
    /// When the stencil test fails, when the depth test fails, and when both pass.
    pub ops: [StencilOp; 3],
}

impl Default for StencilFace {
    fn default() -> Self {
        let ops = [StencilOp::Keep; 3];
        Self { func: CompareFunc::Always, reference: 0, value_mask: u32::MAX, write_mask: u32::MAX, ops }
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Stencil {
    /// The front, OpenGL 2.0's back, and the separate back of `EXT_stencil_two_side`.
    pub faces: [StencilFace; 3],
    /// `glActiveStencilFaceEXT(GL_BACK)`.
    pub back_is_active: bool,
    pub clear: i32,
}

impl Stencil {
    /// The faces that the calls with no face argument set. Queries read the first.
    pub fn active_faces(&self) -> std::ops::Range<usize> {
        if self.back_is_active { 2..3 } else { 0..2 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Multisample {
    pub coverage: f32,
    pub invert: bool,
}

impl Default for Multisample {
    fn default() -> Self {
        Self { coverage: 1.0, invert: false }
    }
}
