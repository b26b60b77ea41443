//! The state of a context as plain data, a struct for each attribute group. Nothing here knows the driver.
//!
//! A change only writes the value and marks its group in [`State::changed`]. The next draw works out what the driver
//! needs from that (see `pipeline`), so a change that is undone, or that no draw depends on, never ends a batch.

pub mod attrib_stack;
mod enables;
pub mod evaluators;
pub mod fragment;
pub mod lighting;
pub mod matrices;
pub mod raster;
pub mod texturing;

pub use enables::Enables;

use crate::pixels::{PixelMaps, Transfer};
use crate::{ClampedColor, HintMode, List, MatrixMode, Rect, limits};
use glam::{DVec4, Vec2, Vec4};

bitflags::bitflags! {
    /// The parts of the state that drawing depends on. State that it does not depend on is marked `empty()`.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Changed: u32 {
        const ENABLES = 1;
        /// Blending, masks, the depth and stencil tests, the viewport, the scissor box and sample coverage.
        const OPERATIONS = 1 << 1;
        const ALPHA_TEST = 1 << 2;
        /// Points, lines and polygons.
        const RASTER = 1 << 3;
        const FOG = 1 << 4;
        const LIGHTING = 1 << 5;
        const MATERIAL = 1 << 6;
        const CLIP_PLANES = 1 << 7;
        const MODELVIEW = 1 << 8;
        const PROJECTION = 1 << 9;
        const TEXTURE_MATRIX = 1 << 10;
        const TEX_ENV = 1 << 11;
        const TEX_GEN = 1 << 12;
        /// Bindings, and the images and parameters of texture objects.
        const TEXTURES = 1 << 13;
        /// Which user programs are in use.
        const PROGRAM = 1 << 14;
        /// Uniforms, program parameters and program matrices.
        const UNIFORMS = 1 << 15;
        const FRAMEBUFFER = 1 << 16;
        const RENDER_MODE = 1 << 17;
        /// `glFrontFace`.
        const WINDING = 1 << 18;
    }
}

impl Changed {
    /// All that depends on whether colours are clamped.
    pub const CLAMPING: Self = Self::ENABLES.union(Self::FOG).union(Self::TEX_ENV).union(Self::ALPHA_TEST);
}

/// The server state of the specification's tables 6.5 to 6.31, without the current vertex and the objects.
#[derive(Default)]
pub struct State {
    pub changed: Changed,
    pub enables: Enables,
    pub matrices: matrices::Matrices,
    pub transform: Transform,
    pub viewport: Viewport,
    pub scissor: Rect,
    pub lighting: lighting::Lighting,
    pub fog: lighting::FogState,
    pub texturing: texturing::Texturing,
    pub raster_position: raster::RasterPosition,
    pub point: raster::Point,
    pub line: raster::Line,
    pub polygon: raster::Polygon,
    pub polygon_stipple: raster::PolygonStipple,
    pub multisample: fragment::Multisample,
    /// The samples that `GL_SAMPLE_MASK` takes away.
    pub masked_samples: u32,
    pub color: fragment::Color,
    pub depth: fragment::Depth,
    pub stencil: fragment::Stencil,
    pub accum_clear: Vec4,
    pub pixel: PixelMode,
    pub pixel_maps: PixelMaps,
    pub maps: evaluators::Maps,
    pub grids: evaluators::Grids,
    pub hints: [HintMode; 8],
    pub list_base: List,
    /// Whether the draw framebuffer held floats when it was last looked at.
    pub draws_floats: bool,
}

impl State {
    pub fn clamps(&self, colors: ClampedColor) -> bool {
        self.enables.clamps(colors, self.draws_floats)
    }

    /// A colour as it leaves the vertex stage.
    pub fn vertex_color(&self, color: Vec4) -> Vec4 {
        if self.clamps(ClampedColor::Vertex) { saturate(color) } else { color }
    }

    /// A constant colour as the fragment stage and queries see it.
    pub fn fragment_color(&self, color: Vec4) -> Vec4 {
        if self.clamps(ClampedColor::Fragment) { saturate(color) } else { color }
    }

    pub fn alpha_reference(&self) -> f32 {
        self.fragment_color(Vec4::splat(self.color.alpha_test.reference)).x
    }

    pub fn note_draw_buffers(&mut self, hold_floats: bool) {
        self.set(Changed::CLAMPING, |state| &mut state.draws_floats, hold_floats);
    }

    /// The one way to change state: compare, write, mark.
    #[inline]
    pub fn set<T: PartialEq>(&mut self, changed: Changed, field: impl FnOnce(&mut Self) -> &mut T, value: T) {
        let field = field(self);
        if *field != value {
            *field = value;
            self.changed |= changed;
        }
    }
}

/// Table 6.9, without the matrices and the viewport.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Transform {
    pub matrix_mode: MatrixMode,
    /// In eye space.
    pub clip_planes: [DVec4; limits::CLIP_PLANES],
}

/// From table 6.9.
#[derive(Clone, Copy, PartialEq)]
pub struct Viewport {
    pub rect: Rect,
    pub depth_range: [f64; 2],
}

impl Default for Viewport {
    fn default() -> Self {
        Self { rect: Rect::default(), depth_range: [0.0, 1.0] }
    }
}

impl Viewport {
    pub fn scale_and_offset(&self) -> (Vec4, Vec4) {
        let half = Vec2::new(self.rect.width as f32, self.rect.height as f32) / 2.0;
        let [near, far] = self.depth_range.map(|depth| depth as f32);
        let centre = Vec2::new(self.rect.x as f32, self.rect.y as f32) + half;
        (Vec4::new(half.x, half.y, (far - near) / 2.0, 0.0), Vec4::new(centre.x, centre.y, (far + near) / 2.0, 0.0))
    }

    /// Window coordinates, with the clip-space `w` kept.
    #[inline]
    pub fn to_window(self, clip: Vec4) -> Vec4 {
        let (scale, offset) = self.scale_and_offset();
        // Only with the depth clamp does anything lie outside the range.
        let device = clip * clip.w.recip();
        (device.with_z(device.z.clamp(-1.0, 1.0)) * scale + offset).with_w(clip.w)
    }
}

/// Table 6.23, without the read buffer, which is the framebuffer's.
#[derive(Clone, Copy, PartialEq)]
pub struct PixelMode {
    pub transfer: Transfer,
    pub zoom: Vec2,
}

impl Default for PixelMode {
    fn default() -> Self {
        Self { transfer: Transfer::default(), zoom: Vec2::ONE }
    }
}

/// Clamps to the range 0 to 1. NaN becomes 0.
#[inline]
pub fn saturate(color: Vec4) -> Vec4 {
    Vec4::select(color.cmpgt(Vec4::ZERO), color.min(Vec4::ONE), Vec4::ZERO)
}
