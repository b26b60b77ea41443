//! The second step before a draw: the program, its numbers and the per-fragment operations.

use super::programs::VertexSource;
use super::{Drawing, Purpose};
use crate::attrib::set_bits;
use crate::backend::Features;
use crate::backend::{Block, Operations, Switches};
use crate::geometry::indices::Class;
use crate::geometry::layout_for;
use crate::geometry::rasterize::Shape;
use crate::limits::TEXTURE_UNITS;
use crate::shaders::blocks;
use crate::shaders::wrapper::{PointStyle, Raster, WrapperKey};
use crate::state::{Changed, State};
use crate::{BaseFormat, BlendFactor, Cap, CompareFunc, Rect, Result, ShadeModel};

/// What each block's contents come from. Most depend on the enables, which say how much of them is read.
const BLOCK_SOURCES: [(Block, Changed); 5] = [
    (Block::Lights, Changed::LIGHTING.union(Changed::ENABLES)),
    (
        Block::Coords,
        Changed::TEX_GEN
            .union(Changed::TEXTURE_MATRIX)
            .union(Changed::ENABLES)
            .union(Changed::TEXTURES)
            .union(Changed::PROGRAM),
    ),
    (
        Block::Geometry,
        Changed::RASTER
            .union(Changed::CLIP_PLANES)
            .union(Changed::PROJECTION)
            .union(Changed::ENABLES)
            .union(Changed::PROGRAM),
    ),
    (
        Block::Fragment,
        Changed::FOG
            .union(Changed::ALPHA_TEST)
            .union(Changed::TEX_ENV)
            .union(Changed::TEXTURES)
            .union(Changed::ENABLES)
            .union(Changed::FRAMEBUFFER)
            .union(Changed::PROGRAM),
    ),
    (Block::Stipple, Changed::RASTER),
];

impl State {
    /// `operations` with what a clear obeys: the scissor box, dithering and the masks.
    pub fn masked(&self, mut operations: Operations) -> Operations {
        operations.switches.set(Switches::DITHER, self.enables.has(Cap::Dither));
        operations.switches.set(Switches::SCISSOR_TEST, self.enables.has(Cap::ScissorTest));
        if self.enables.has(Cap::ScissorTest) {
            operations.scissor = self.scissor;
        }
        (operations.color_mask, operations.depth_mask) = (self.color.mask, self.depth.mask);
        operations.stencil[0].write_mask = self.stencil.faces[0].write_mask;
        operations
    }
}

impl Drawing<'_> {
    #[inline(always)]
    pub fn prepare(&mut self, purpose: Purpose) -> Result {
        if self.pipeline.purpose == Some(purpose) { Ok(()) } else { self.set_up(purpose) }
    }

    #[inline(never)]
    fn set_up(&mut self, purpose: Purpose) -> Result {
        self.pipeline.purpose = None;
        let (entry, is_new) = self.select_program(purpose, self.wrapper_key(purpose))?;
        let changed = std::mem::take(&mut self.pipeline.pending);
        self.fill_blocks(changed, entry.program.text.blocks);
        self.upload_uniforms(&mut entry.bindings.borrow_mut(), if is_new { Changed::all() } else { changed });
        let class = match purpose {
            Purpose::Geometry(class) => class,
            Purpose::Placed(shape) => shape.class(),
            Purpose::Pixels(_) | Purpose::Capture(..) => Class::Triangles,
        };
        let operations = self.operations(purpose, class);
        self.backend.set_operations(&operations);
        if operations.switches.contains(Switches::POLYGON_SMOOTH)
            && !self.backend.capabilities.has(Features::SMOOTH_POLYGONS)
        {
            self.backend.note_approximation(
                "this driver cannot smooth polygons, so GL_POLYGON_SMOOTH has no effect. Use multisampling.",
            );
        }
        if let Purpose::Geometry(_) = purpose {
            self.backend.set_shape(class, self.pipeline.layouts[0]);
            self.prepare_constants(changed);
        } else {
            // The object constants miss what changed.
            self.pipeline.constant_slots = Default::default();
            self.pipeline.placed_layout = layout_for(entry.program.text.inputs);
            self.backend.set_shape(class, self.pipeline.placed_layout);
        }
        self.pipeline.purpose = Some(purpose);
        Ok(())
    }

    pub(super) fn is_multisampled(&self) -> bool {
        self.target.surface.samples > 0 && self.state.enables.has(Cap::Multisample)
    }

    pub(super) fn is_two_sided(&self) -> bool {
        match &self.pipeline.stages.vertex {
            VertexSource::Fixed(key) => key.is_two_sided(),
            _ => self.state.enables.has(Cap::VertexProgramTwoSide),
        }
    }

    /// Whether a size that the vertex stage writes counts.
    pub(super) fn stage_sizes_points(&self) -> bool {
        self.pipeline.user[0].is_none() || self.state.enables.has(Cap::VertexProgramPointSize)
    }

    fn wrapper_key(&self, purpose: Purpose) -> WrapperKey {
        let (state, has) = (self.state, |cap: Cap| self.state.enables.has(cap));
        let raster = match purpose {
            Purpose::Capture(..) => return WrapperKey::default(),
            Purpose::Geometry(Class::Points) | Purpose::Placed(Shape::Point) => Raster::Points(self.point_style()),
            Purpose::Geometry(Class::Triangles) | Purpose::Placed(Shape::Triangle) if has(Cap::PolygonStipple) => {
                Raster::StippledPolygons
            }
            Purpose::Placed(Shape::SmoothLine) => Raster::SmoothLines,
            Purpose::Pixels(kind) => Raster::Pixels(kind),
            _ => Raster::Plain,
        };
        let unplaced = matches!(purpose, Purpose::Geometry(_));
        WrapperKey {
            raster,
            flat: unplaced && state.lighting.shade_model == ShadeModel::Flat,
            two_sided: unplaced && self.is_two_sided(),
            stage_sizes_points: matches!(raster, Raster::Points(_)) && (!unplaced || self.stage_sizes_points()),
            clip_planes: if unplaced { state.enables.clip_planes() } else { 0 },
            alpha_test: Some(state.color.alpha_test.func)
                .filter(|&func| has(Cap::AlphaTest) && func != CompareFunc::Always),
            draw_buffers: self.target.draw_buffers,
        }
    }

    fn point_style(&self) -> PointStyle {
        let (point, is_sprite) = (&self.state.point, self.state.enables.has(Cap::PointSprite));
        if is_sprite || self.is_multisampled() {
            let replaced = if is_sprite { point.coord_replace & self.pipeline.varyings.tex_coords } else { 0 };
            PointStyle::Sprite { replaced, fades: self.is_multisampled() && point.is_attenuated() }
        } else if self.state.enables.has(Cap::PointSmooth) {
            PointStyle::Smooth
        } else {
            PointStyle::Whole
        }
    }

    /// Brings the blocks in `wanted` up to date. The others wait until a program reads them.
    fn fill_blocks(&mut self, changed: Changed, wanted: u8) {
        let (state, pipeline) = (self.state, &mut *self.pipeline);
        pipeline.stale_blocks |= BLOCK_SOURCES
            .iter()
            .filter(|(_, sources)| changed.intersects(*sources))
            .map(|(block, _)| block.bit())
            .sum::<u8>();
        for block in
            set_bits((pipeline.stale_blocks & wanted & !Block::Objects.bit()).into()).map(|index| Block::ALL[index])
        {
            let out = &mut pipeline.block;
            out.clear();
            match block {
                Block::Objects => {}
                Block::Lights => blocks::lights(state, out),
                Block::Coords => blocks::coords(state, pipeline.varyings.tex_coords, out),
                Block::Geometry => {
                    let stage = pipeline.user[0].as_ref().and_then(|user| user.stages(false).vertex.as_ref());
                    blocks::geometry(state, stage.is_some_and(|stage| !stage.writes_clip_vertex), out);
                }
                Block::Fragment => {
                    let surface = &self.target.surface;
                    let bits = if surface.float_color { 23 } else { surface.color_bits[3].clamp(8, 16) };
                    let units = (u16::BITS - pipeline.sampled_units.leading_zeros()).min(TEXTURE_UNITS as u32) as usize;
                    let sampling = pipeline.sampled[..units]
                        .iter()
                        .map(|sampled| sampled.map(|sampled| sampled.numbers).unwrap_or_default());
                    blocks::fragment(state, ((1u32 << bits) - 1) as f32, sampling, out);
                }
                Block::Stipple => blocks::stipple(state, out),
            }
            self.backend.set_block(block, out);
        }
        pipeline.stale_blocks &= !wanted;
    }

    /// The viewport that reaches every pixel of any framebuffer, for rectangles that the program's own must not clip.
    pub(super) fn whole_viewport(&self) -> Rect {
        Rect::sized(self.backend.capabilities.whole_viewport, self.backend.capabilities.whole_viewport)
    }

    pub(super) fn operations(&self, purpose: Purpose, class: Class) -> Operations {
        let (state, has) = (self.state, |cap: Cap| self.state.enables.has(cap));
        let mut operations = state.masked(self.backend.operations());
        let polygons = purpose == Purpose::Geometry(Class::Triangles);
        // A logic operation replaces blending, even where it has no effect itself.
        let blends = has(Cap::Blend) && !has(Cap::ColorLogicOp);
        let switches = [
            (Switches::BLEND, blends),
            (Switches::COLOR_LOGIC_OP, has(Cap::ColorLogicOp)),
            (Switches::CULL_FACE, polygons && has(Cap::CullFace)),
            (Switches::DEPTH_TEST, has(Cap::DepthTest)),
            (Switches::LINE_SMOOTH, class == Class::Lines && has(Cap::LineSmooth)),
            (Switches::MULTISAMPLE, has(Cap::Multisample)),
            (Switches::POLYGON_OFFSET_FILL, polygons && has(Cap::PolygonOffsetFill)),
            (
                Switches::POLYGON_SMOOTH,
                (polygons || purpose == Purpose::Placed(Shape::Triangle)) && has(Cap::PolygonSmooth),
            ),
            (Switches::SAMPLE_ALPHA_TO_COVERAGE, has(Cap::SampleAlphaToCoverage)),
            (Switches::SAMPLE_ALPHA_TO_ONE, has(Cap::SampleAlphaToOne)),
            (Switches::SAMPLE_COVERAGE, has(Cap::SampleCoverage)),
            (Switches::STENCIL_TEST, has(Cap::StencilTest)),
        ];
        let clip_planes = if let Purpose::Geometry(_) = purpose { state.enables.clip_planes() } else { 0 };
        operations.switches &= Switches::DITHER | Switches::SCISSOR_TEST;
        operations.switches |= Switches::from_bits_retain(clip_planes.into());
        switches
            .into_iter()
            .for_each(|(switch, on)| operations.switches |= if on { switch } else { Switches::empty() });

        (operations.viewport, operations.depth_range) = match purpose {
            Purpose::Pixels(_) => (self.whole_viewport(), [0.0, 1.0]),
            _ => (state.viewport.rect, state.viewport.depth_range),
        };
        // The layer's own quads are clockwise, and count as front faces.
        operations.front_face = match purpose {
            Purpose::Geometry(_) | Purpose::Placed(Shape::Triangle) => state.polygon.front_face,
            _ => crate::Winding::Clockwise,
        };
        if blends {
            operations.blend = state.color.blend;
            if self.target.draw_base == BaseFormat::Intensity {
                operations.blend.factors = operations.blend.factors.map(alpha_from_red);
            }
        }
        if has(Cap::ColorLogicOp) {
            operations.logic_op = state.color.logic_op;
        }
        if has(Cap::DepthTest) {
            operations.depth_func = state.depth.func;
        }
        if has(Cap::StencilTest) {
            // Some drivers make points and lines of polygons, and then let them face the back.
            let back = match purpose {
                Purpose::Geometry(Class::Triangles) | Purpose::Placed(Shape::Triangle) => {
                    1 + usize::from(has(Cap::StencilTestTwoSide))
                }
                _ => 0,
            };
            operations.stencil = [state.stencil.faces[0], state.stencil.faces[back]];
        }
        if operations.switches.contains(Switches::CULL_FACE) {
            operations.cull_face = state.polygon.cull_face;
        }
        if operations.switches.contains(Switches::POLYGON_OFFSET_FILL) {
            operations.polygon_offset = [state.polygon.offset_factor, state.polygon.offset_units];
        }
        if has(Cap::SampleCoverage) {
            operations.coverage = state.multisample;
        }
        if class == Class::Points {
            operations.sprite_origin = state.point.sprite_origin;
        }
        operations
    }
}

/// An intensity image is stored as red alone, so that is where its alpha is.
fn alpha_from_red(factor: BlendFactor) -> BlendFactor {
    match factor {
        BlendFactor::DstAlpha => BlendFactor::DstColor,
        BlendFactor::OneMinusDstAlpha => BlendFactor::OneMinusDstColor,
        other => other,
    }
}
