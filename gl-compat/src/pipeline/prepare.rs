//! The second step before a draw: the program, its numbers and the per-fragment operations.

use super::programs::VertexSource;
use super::{Drawing, Purpose};
use crate::attrib::set_bits;
use crate::backend::Features;
use crate::backend::{Block, Operations, Switches};
use crate::geometry::indices::Class;
use crate::geometry::layout_for;
use crate::limits::TEXTURE_UNITS;
use crate::shaders::blocks;
use crate::shaders::wrapper::{Expansion, Outputs, PointStyle, Raster, Shape, WrapperKey};
use crate::state::{Changed, State};
use crate::{Cap, ClampedColor, CompareFunc, Rect, Result, ShadeModel};
use crate::{PolygonMode, SpriteOrigin};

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
            .union(Changed::WINDING)
            .union(Changed::OPERATIONS)
            .union(Changed::FRAMEBUFFER)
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
    /// Whether a texture that is drawn now is likely to be text or a sprite, laid over the scene.
    pub fn may_draw_overlay(&self) -> bool {
        let is_cut_out = self.enables.blended() != 0 || self.enables.has(Cap::AlphaTest);
        !self.enables.has(Cap::DepthTest) && (is_cut_out || self.matrices.is_parallel_projection())
    }

    /// `operations` with what a clear obeys: the scissor box, dithering, sRGB encoding and the masks.
    pub fn masked(&self, mut operations: Operations) -> Operations {
        operations.switches.set(Switches::DITHER, self.enables.has(Cap::Dither));
        operations.switches.set(Switches::FRAMEBUFFER_SRGB, self.enables.has(Cap::FramebufferSrgb));
        operations.switches.set(Switches::SCISSOR_TEST, self.enables.has(Cap::ScissorTest));
        if self.enables.has(Cap::ScissorTest) {
            operations.scissor = self.scissor;
        }
        (operations.color_mask, operations.depth_mask) = (self.color.masks, self.depth.mask);
        operations.stencil[0].write_mask = self.stencil.faces[0].write_mask;
        operations
    }
}

impl Purpose {
    /// What the driver is given.
    fn class(self) -> Class {
        match self {
            Self::Geometry(class) | Self::Direct(class) => class,
            Self::Expanded(expansion) => expansion.shape.class(),
            Self::Wireframe | Self::Pixels(_) | Self::Capture(..) | Self::Record => Class::Triangles,
        }
    }

    /// Whether the vertex stage places the program's own primitives.
    fn is_geometry(self) -> bool {
        !matches!(self, Self::Pixels(_) | Self::Capture(..) | Self::Record)
    }

    fn fills_polygons(self) -> bool {
        matches!(
            self,
            Self::Geometry(Class::Triangles)
                | Self::Direct(Class::Triangles)
                | Self::Expanded(Expansion { shape: Shape::Triangle, .. })
        )
    }
}

impl Drawing<'_> {
    #[inline(always)]
    pub fn prepare(&mut self, purpose: Purpose) -> Result {
        let is_set_up = match purpose {
            Purpose::Geometry(class) => self.pipeline.is_set_up_for(class),
            _ => self.pipeline.purpose == Some(purpose),
        };
        if is_set_up { Ok(()) } else { self.set_up(purpose) }
    }

    #[inline(never)]
    fn set_up(&mut self, purpose: Purpose) -> Result {
        self.pipeline.purpose = None;
        let outputs = self.prepare_outputs()?;
        let (entry, is_new) = self.select_program(purpose, self.wrapper_key(purpose, outputs))?;
        let changed = std::mem::take(&mut self.pipeline.pending);
        self.fill_blocks(changed, entry.program.text.blocks);
        self.upload_uniforms(&mut entry.bindings.borrow_mut(), if is_new { Changed::all() } else { changed });
        let class = purpose.class();
        let has = |cap: Cap| self.state.enables.has(cap);
        self.pipeline.heeds_winding = (purpose.fills_polygons() || matches!(purpose, Purpose::Wireframe))
            && (has(Cap::CullFace) || has(Cap::StencilTest) || self.is_two_sided() || self.pipeline.user[1].is_some());
        let mut operations = self.operations(purpose, class);
        self.adapt_operations(&outputs, &mut operations);
        self.backend.set_operations(&operations);
        if operations.switches.contains(Switches::POLYGON_SMOOTH)
            && !self.backend.capabilities.has(Features::SMOOTH_POLYGONS)
        {
            self.backend.note_approximation(
                "this driver cannot smooth polygons, so GL_POLYGON_SMOOTH has no effect. Use multisampling.",
            );
        }
        if purpose.is_geometry() {
            self.backend.set_shape(class, self.pipeline.layouts[0]);
            self.prepare_constants(changed);
        } else {
            // The object constants miss what changed.
            self.pipeline.constant_slots = Default::default();
            self.pipeline.rectangle_layout = layout_for(entry.program.text.inputs);
            self.backend.set_shape(class, self.pipeline.rectangle_layout);
        }
        self.pipeline.purpose = Some(purpose);
        Ok(())
    }

    pub(super) fn is_multisampled(&self) -> bool {
        self.target.surface.samples > 0 && self.state.enables.has(Cap::Multisample)
    }

    /// The program knows nothing of these samples, so its own switches for them do nothing. They smooth only what is
    /// not smooth already, and not the edges of text and sprites, whose textures would be sampled beyond them.
    #[cold]
    fn use_added_samples(&self, purpose: Purpose, switches: &mut Switches) {
        let is_overlay = self.pipeline.sampled_units != 0 && self.state.may_draw_overlay();
        let is_jagged = match purpose.class() {
            _ if !purpose.is_geometry() || is_overlay => false,
            Class::Points => false,
            _ => purpose.fills_polygons() || !self.state.enables.has(Cap::LineSmooth),
        };
        *switches -= Switches::SAMPLE_ALPHA_TO_COVERAGE
            | Switches::SAMPLE_ALPHA_TO_ONE
            | Switches::SAMPLE_COVERAGE
            | Switches::SAMPLE_MASK;
        switches.set(Switches::MULTISAMPLE, is_jagged);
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

    fn wrapper_key(&self, purpose: Purpose, outputs: Outputs) -> WrapperKey {
        let (state, has) = (self.state, |cap: Cap| self.state.enables.has(cap));
        let raster = match purpose {
            Purpose::Capture(..) => return WrapperKey::default(),
            Purpose::Record => return WrapperKey { records: true, ..WrapperKey::default() },
            Purpose::Pixels(kind) => Raster::Pixels(kind),
            _ if purpose.class() == Class::Points => Raster::Points(self.point_style()),
            _ if purpose.fills_polygons() && has(Cap::PolygonStipple) => Raster::StippledPolygons,
            _ => Raster::Plain,
        };
        let (is_geometry, are_points) = (purpose.is_geometry(), matches!(raster, Raster::Points(_)));
        let lacks = |feature: Features| !self.backend.capabilities.has(feature);
        WrapperKey {
            raster,
            flat: is_geometry && state.lighting.shade_model == ShadeModel::Flat,
            two_sided: is_geometry && self.is_two_sided(),
            keeps_vertex_colors: !state.clamps(ClampedColor::Vertex),
            stage_sizes_points: are_points && self.stage_sizes_points(),
            clip_planes: if is_geometry { state.enables.clip_planes() } else { 0 },
            expansion: if let Purpose::Expanded(expansion) = purpose { Some(expansion) } else { None },
            clamps_depth: matches!(purpose, Purpose::Expanded(_)) && has(Cap::DepthClamp),
            records: false,
            clips_by_discard: lacks(Features::CLIP_DISTANCES),
            flips_sprites: are_points
                && lacks(Features::SPRITE_ORIGIN)
                && state.point.sprite_origin == SpriteOrigin::LowerLeft,
            flips_depth: is_geometry && self.flips_depth(),
            alpha_test: Some(state.color.alpha_test.func).filter(|&func| {
                has(Cap::AlphaTest) && func != CompareFunc::Always && self.target.images.integers & 1 == 0
            }),
            outputs,
        }
    }

    /// Whether the driver is given the depth range the other way round.
    fn flips_depth(&self) -> bool {
        let [near, far] = self.state.viewport.depth_range;
        near > far && !self.backend.capabilities.has(Features::REVERSED_DEPTH_RANGE)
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
        let source_scale = self.source_scale().unwrap_or_default();
        let (state, pipeline) = (self.state, &mut *self.pipeline);
        pipeline.stale_blocks |= BLOCK_SOURCES
            .iter()
            .filter(|(_, sources)| changed.intersects(*sources))
            .map(|(block, _)| block.bit())
            .sum::<u8>();
        for block in set_bits((pipeline.stale_blocks & wanted & !Block::OF_BATCH).into()).map(|index| Block::ALL[index])
        {
            let out = &mut pipeline.block;
            out.clear();
            match block {
                Block::Objects | Block::Vertices | Block::Elements => {}
                Block::Lights => blocks::lights(state, out),
                Block::Coords => blocks::coords(state, pipeline.varyings.tex_coords, out),
                Block::Geometry => {
                    let stage = pipeline.user[0].as_ref().and_then(|user| user.stages(false).vertex.as_ref());
                    // Twice the buffer's step, because these depths pass through clip space as floats.
                    let depth_step = 2.0 / ((1u32 << self.target.surface.depth_bits.clamp(1, 24)) - 1) as f32;
                    blocks::geometry(
                        state,
                        depth_step,
                        source_scale,
                        stage.is_some_and(|stage| !stage.writes_clip_vertex && !stage.keeps_eye_planes),
                        out,
                    );
                }
                Block::Fragment => {
                    let surface = &self.target.surface;
                    let bits = if surface.float_color { 23 } else { surface.color_bits[3].clamp(8, 16) };
                    let units = (u64::BITS - pipeline.sampled_units.leading_zeros()).min(TEXTURE_UNITS as u32) as usize;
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
        let (is_wireframe, fills) = (matches!(purpose, Purpose::Wireframe), purpose.fills_polygons());
        let polygons = fills || is_wireframe;
        // A logic operation replaces blending, even where it has no effect itself.
        let blends = state.enables.blended() & self.target.images.present != 0 && !has(Cap::ColorLogicOp);
        let switches = [
            (Switches::BLEND, blends),
            (Switches::COLOR_LOGIC_OP, has(Cap::ColorLogicOp)),
            (Switches::CULL_FACE, polygons && has(Cap::CullFace)),
            (Switches::DEPTH_CLAMP, has(Cap::DepthClamp) && purpose.is_geometry()),
            (Switches::DEPTH_TEST, has(Cap::DepthTest)),
            (Switches::LINE_SMOOTH, (class == Class::Lines || is_wireframe) && has(Cap::LineSmooth)),
            (Switches::MULTISAMPLE, has(Cap::Multisample)),
            (Switches::POLYGON_OFFSET_FILL, fills && has(Cap::PolygonOffsetFill)),
            (Switches::POLYGON_OFFSET_LINE, is_wireframe && has(Cap::PolygonOffsetLine)),
            (Switches::POLYGON_SMOOTH, fills && has(Cap::PolygonSmooth)),
            (Switches::SAMPLE_ALPHA_TO_COVERAGE, has(Cap::SampleAlphaToCoverage)),
            (Switches::SAMPLE_ALPHA_TO_ONE, has(Cap::SampleAlphaToOne)),
            (Switches::SAMPLE_COVERAGE, has(Cap::SampleCoverage)),
            (Switches::SAMPLE_MASK, has(Cap::SampleMask)),
            (Switches::TEXTURE_CUBE_MAP_SEAMLESS, has(Cap::TextureCubeMapSeamless)),
            (Switches::STENCIL_TEST, has(Cap::StencilTest)),
        ];
        let clip_planes = if purpose.is_geometry() { state.enables.clip_planes() } else { 0 };
        operations.switches &= Switches::DITHER | Switches::FRAMEBUFFER_SRGB | Switches::SCISSOR_TEST;
        operations.switches |= Switches::from_bits_retain(clip_planes.into());
        switches
            .into_iter()
            .for_each(|(switch, on)| operations.switches |= if on { switch } else { Switches::empty() });

        if self.target.added_samples() > 0 {
            self.use_added_samples(purpose, &mut operations.switches);
        }

        (operations.viewport, operations.depth_range) = match purpose {
            Purpose::Pixels(_) => (self.whole_viewport(), [0.0, 1.0]),
            _ if self.flips_depth() => (state.viewport.rect, [1, 0].map(|end| state.viewport.depth_range[end])),
            _ => (state.viewport.rect, state.viewport.depth_range),
        };
        // The layer's own quads are clockwise, and count as front faces.
        if self.pipeline.heeds_winding {
            operations.front_face = state.polygon.front_face;
        } else if !polygons && class == Class::Triangles {
            operations.front_face = crate::Winding::Clockwise;
        }
        operations.polygon_mode = if is_wireframe { PolygonMode::Line } else { PolygonMode::Fill };
        operations.line_width = self.driver_line_width();
        if blends {
            operations.blend = state.color.blend;
            operations.unblended = !state.enables.blended() & self.target.images.present;
        }
        if has(Cap::ColorLogicOp) {
            operations.logic_op = state.color.logic_op;
        }
        if has(Cap::DepthTest) {
            operations.depth_func = state.depth.func;
        }
        if has(Cap::StencilTest) {
            // Some drivers make points and lines of polygons, and then let them face the back.
            let back = 1 + usize::from(has(Cap::StencilTestTwoSide));
            let faces = match purpose {
                _ if polygons => [0, back],
                Purpose::Expanded(Expansion { sides: Some([false, true]), .. }) => [back; 2],
                _ => [0; 2],
            };
            operations.stencil = faces.map(|face| state.stencil.faces[face]);
        }
        if operations.switches.contains(Switches::CULL_FACE) {
            operations.cull_face = state.polygon.cull_face;
        }
        if operations.switches.intersects(Switches::POLYGON_OFFSET_FILL | Switches::POLYGON_OFFSET_LINE) {
            operations.polygon_offset = [state.polygon.offset_factor, state.polygon.offset_units];
        }
        if has(Cap::SampleMask) {
            operations.masked_samples = state.masked_samples;
        }
        if has(Cap::SampleCoverage) {
            operations.coverage = state.multisample;
        }
        if class == Class::Points && self.backend.capabilities.has(Features::SPRITE_ORIGIN) {
            operations.sprite_origin = state.point.sprite_origin;
        }
        operations
    }
}
