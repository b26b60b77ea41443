//! Typed names for [`Context::get`]: the state tables of section 6.2.
//!
//! ```
//! use gl_compat::query;
//! # let mut gl = gl_compat::Headless::new(64, 32)?;
//! assert_eq!(gl.get(query::VIEWPORT).width, 64);
//! assert_eq!(gl.get(query::MODELVIEW_MATRIX), gl_compat::glam::Mat4::IDENTITY);
//! # gl.take_error()?;
//! # Ok::<(), gl_compat::Error>(())
//! ```
//!
//! Switches are read with [`Context::is_enabled`], and the layer's own limits are the constants in [`limits`].

use crate::api::state_requests::value::Value;
use crate::attrib::Attrib;
use crate::backend::{Capabilities, Surface};
use crate::state::fragment::StencilFace;
use crate::state::matrices::MatrixStack;
use crate::types::*;
use crate::{Context, limits};
use glam::{Mat4, Vec3, Vec4};

/// A piece of state of type `T`.
pub struct Query<T>(fn(&Context) -> T);

impl Context {
    /// Reads a piece of state.
    #[doc(
        alias = "glGet",
        alias = "glGetIntegerv",
        alias = "glGetFloatv",
        alias = "glGetDoublev",
        alias = "glGetBooleanv"
    )]
    pub fn get<T>(&mut self, query: Query<T>) -> T {
        self.refresh_targets();
        query.0(self)
    }
}

/// Declares each query once: as a typed constant, and under its `GLenum` for every `glGet*`.
macro_rules! queries {
    (|$gl:ident| $($name:ident: $type:ty $(where $scaled:ident)? = $value:expr;)*) => {
        $(
            #[doc = concat!("`GL_", stringify!($name), "`.")]
            pub const $name: Query<$type> = Query(|#[allow(unused_variables)] $gl| $value);
        )*

        pub(super) fn look_up(context: &Context, name: u32) -> Option<Value> {
            match name {
                $(crate::consts::$name => Some(Value::from($name.0(context))$(.$scaled())?),)*
                _ => None,
            }
        }
    };
}

queries! { |gl|
    CURRENT_COLOR: Vec4 where normalized = gl.current(Attrib::COLOR);
    CURRENT_SECONDARY_COLOR: Vec4 where normalized = gl.current(Attrib::SECONDARY_COLOR);
    CURRENT_INDEX: f32 = gl.current(Attrib::COLOR_INDEX).x;
    CURRENT_TEXTURE_COORDS: Vec4 = gl.current(Attrib::tex_coord(unit(gl)));
    CURRENT_NORMAL: Vec3 where normalized = gl.current(Attrib::NORMAL).truncate();
    CURRENT_FOG_COORD: f32 = gl.current(Attrib::FOG_COORD).x;
    CURRENT_RASTER_POSITION: Vec4 = gl.state.raster_position.window;
    CURRENT_RASTER_DISTANCE: f32 = gl.state.raster_position.distance;
    CURRENT_RASTER_COLOR: Vec4 where normalized = gl.state.raster_position.color;
    CURRENT_RASTER_SECONDARY_COLOR: Vec4 where normalized = gl.state.raster_position.secondary_color;
    CURRENT_RASTER_INDEX: f32 = 1.0;
    CURRENT_RASTER_TEXTURE_COORDS: Vec4 = gl.state.raster_position.tex_coords[unit(gl)];
    CURRENT_RASTER_POSITION_VALID: bool = gl.state.raster_position.valid;
    EDGE_FLAG: bool = gl.current(Attrib::EDGE_FLAG).x != 0.0;

    MODELVIEW_MATRIX: Mat4 = gl.state.matrices.modelview.top;
    PROJECTION_MATRIX: Mat4 = gl.state.matrices.projection.top;
    TEXTURE_MATRIX: Mat4 = gl.state.matrices.texture[unit(gl)].top;
    TRANSPOSE_MODELVIEW_MATRIX: Mat4 = gl.state.matrices.modelview.top.transpose();
    TRANSPOSE_PROJECTION_MATRIX: Mat4 = gl.state.matrices.projection.top.transpose();
    TRANSPOSE_TEXTURE_MATRIX: Mat4 = gl.state.matrices.texture[unit(gl)].top.transpose();
    CURRENT_MATRIX_ARB: Mat4 = current_stack(gl).top;
    TRANSPOSE_CURRENT_MATRIX_ARB: Mat4 = current_stack(gl).top.transpose();
    MODELVIEW_STACK_DEPTH: usize = gl.state.matrices.modelview.depth();
    PROJECTION_STACK_DEPTH: usize = gl.state.matrices.projection.depth();
    TEXTURE_STACK_DEPTH: usize = gl.state.matrices.texture[unit(gl)].depth();
    CURRENT_MATRIX_STACK_DEPTH_ARB: usize = current_stack(gl).depth();
    MATRIX_MODE: MatrixMode = gl.state.transform.matrix_mode;
    VIEWPORT: Rect = gl.state.viewport.rect;
    DEPTH_RANGE: [f64; 2] where normalized = gl.state.viewport.depth_range;

    FOG_COLOR: Vec4 where normalized = gl.state.fragment_color(gl.state.fog.color);
    FOG_INDEX: f32 = gl.state.fog.index;
    FOG_DENSITY: f32 = gl.state.fog.density;
    FOG_START: f32 = gl.state.fog.start;
    FOG_END: f32 = gl.state.fog.end;
    FOG_MODE: FogMode = gl.state.fog.mode;
    FOG_COORD_SRC: FogSource = gl.state.fog.source;
    FOG_DISTANCE_MODE_NV: FogDistance = gl.state.fog.distance;
    CLAMP_VERTEX_COLOR: Clamping = gl.state.enables.clamping(ClampedColor::Vertex);
    CLAMP_FRAGMENT_COLOR: Clamping = gl.state.enables.clamping(ClampedColor::Fragment);
    CLAMP_READ_COLOR: Clamping = gl.state.enables.clamping(ClampedColor::Read);
    SHADE_MODEL: ShadeModel = gl.state.lighting.shade_model;
    COLOR_MATERIAL_PARAMETER: ColorMaterial = gl.state.lighting.tracking.property;
    COLOR_MATERIAL_FACE: Face = gl.state.lighting.tracking.face;
    LIGHT_MODEL_AMBIENT: Vec4 where normalized = gl.state.lighting.ambient;
    LIGHT_MODEL_LOCAL_VIEWER: bool = gl.state.lighting.local_viewer;
    LIGHT_MODEL_TWO_SIDE: bool = gl.state.lighting.two_side;
    LIGHT_MODEL_COLOR_CONTROL: ColorControl = gl.state.lighting.color_control;

    POINT_SIZE: f32 = gl.state.point.size;
    POINT_SIZE_MIN: f32 = gl.state.point.size_min;
    POINT_SIZE_MAX: f32 = gl.state.point.size_max;
    POINT_FADE_THRESHOLD_SIZE: f32 = gl.state.point.fade_threshold;
    POINT_DISTANCE_ATTENUATION: Vec3 = gl.state.point.attenuation;
    POINT_SPRITE_COORD_ORIGIN: SpriteOrigin = gl.state.point.sprite_origin;
    LINE_WIDTH: f32 = gl.state.line.width;
    LINE_STIPPLE_PATTERN: u16 = gl.state.line.stipple_pattern;
    LINE_STIPPLE_REPEAT: u32 = gl.state.line.stipple_repeat;
    CULL_FACE_MODE: Face = gl.state.polygon.cull_face;
    FRONT_FACE: Winding = gl.state.polygon.front_face;
    POLYGON_MODE: [PolygonMode; 2] = gl.state.polygon.modes;
    POLYGON_OFFSET_FACTOR: f32 = gl.state.polygon.offset_factor;
    POLYGON_OFFSET_UNITS: f32 = gl.state.polygon.offset_units;
    SAMPLE_COVERAGE_VALUE: f32 = gl.state.multisample.coverage;
    SAMPLE_COVERAGE_INVERT: bool = gl.state.multisample.invert;

    TEXTURE_BINDING_1D: Texture = binding(gl, TextureTarget::Texture1D);
    TEXTURE_BINDING_2D: Texture = binding(gl, TextureTarget::Texture2D);
    TEXTURE_BINDING_3D: Texture = binding(gl, TextureTarget::Texture3D);
    TEXTURE_BINDING_CUBE_MAP: Texture = binding(gl, TextureTarget::CubeMap);
    TEXTURE_BINDING_RECTANGLE: Texture = binding(gl, TextureTarget::Rectangle);
    TEXTURE_BINDING_1D_ARRAY: Texture = binding(gl, TextureTarget::Texture1DArray);
    TEXTURE_BINDING_2D_ARRAY: Texture = binding(gl, TextureTarget::Texture2DArray);

    SCISSOR_BOX: Rect = gl.state.scissor;
    ALPHA_TEST_FUNC: CompareFunc = gl.state.color.alpha_test.func;
    ALPHA_TEST_REF: f32 where normalized = gl.state.alpha_reference();
    STENCIL_FUNC: CompareFunc = front(gl).func;
    STENCIL_VALUE_MASK: u32 = front(gl).value_mask;
    STENCIL_REF: i32 = stencil_reference(gl, front(gl));
    STENCIL_FAIL: StencilOp = front(gl).ops[0];
    STENCIL_PASS_DEPTH_FAIL: StencilOp = front(gl).ops[1];
    STENCIL_PASS_DEPTH_PASS: StencilOp = front(gl).ops[2];
    STENCIL_WRITEMASK: u32 = front(gl).write_mask;
    STENCIL_BACK_FUNC: CompareFunc = gl.state.stencil.faces[1].func;
    STENCIL_BACK_VALUE_MASK: u32 = gl.state.stencil.faces[1].value_mask;
    STENCIL_BACK_REF: i32 = stencil_reference(gl, gl.state.stencil.faces[1]);
    STENCIL_BACK_FAIL: StencilOp = gl.state.stencil.faces[1].ops[0];
    STENCIL_BACK_PASS_DEPTH_FAIL: StencilOp = gl.state.stencil.faces[1].ops[1];
    STENCIL_BACK_PASS_DEPTH_PASS: StencilOp = gl.state.stencil.faces[1].ops[2];
    STENCIL_BACK_WRITEMASK: u32 = gl.state.stencil.faces[1].write_mask;
    ACTIVE_STENCIL_FACE_EXT: Face = if gl.state.stencil.back_is_active { Face::Back } else { Face::Front };
    DEPTH_FUNC: CompareFunc = gl.state.depth.func;
    BLEND_SRC: BlendFactor = gl.state.color.blend.factors[0];
    BLEND_DST: BlendFactor = gl.state.color.blend.factors[1];
    BLEND_SRC_RGB: BlendFactor = gl.state.color.blend.factors[0];
    BLEND_DST_RGB: BlendFactor = gl.state.color.blend.factors[1];
    BLEND_SRC_ALPHA: BlendFactor = gl.state.color.blend.factors[2];
    BLEND_DST_ALPHA: BlendFactor = gl.state.color.blend.factors[3];
    BLEND_EQUATION_RGB: BlendEquation = gl.state.color.blend.equations[0];
    BLEND_EQUATION_ALPHA: BlendEquation = gl.state.color.blend.equations[1];
    BLEND_COLOR: Vec4 where normalized = gl.state.fragment_color(gl.state.color.blend.color.into());
    LOGIC_OP_MODE: LogicOp = gl.state.color.logic_op;
    DRAW_BUFFER: ColorBuffer = gl.bindings.framebuffers.selected().draw[0];
    READ_BUFFER: ColorBuffer = gl.bindings.framebuffers.selected().read;
    INDEX_WRITEMASK: u32 = gl.state.color.index_mask;
    COLOR_WRITEMASK: [bool; 4] = gl.state.color.masks.of(0);
    DEPTH_WRITEMASK: bool = gl.state.depth.mask;
    COLOR_CLEAR_VALUE: Vec4 where normalized = gl.state.fragment_color(gl.state.color.clear);
    INDEX_CLEAR_VALUE: f32 = gl.state.color.clear_index;
    DEPTH_CLEAR_VALUE: f64 where normalized = gl.state.depth.clear;
    STENCIL_CLEAR_VALUE: i32 = gl.state.stencil.clear;
    ACCUM_CLEAR_VALUE: Vec4 where normalized = gl.state.accum_clear;
    DRAW_FRAMEBUFFER_BINDING: Framebuffer = gl.bindings.framebuffers.draw;
    READ_FRAMEBUFFER_BINDING: Framebuffer = gl.bindings.framebuffers.read;
    CURRENT_PROGRAM: Program = Program(gl.bindings.programs.glsl.as_ref().map_or(0, |(name, _)| *name));

    MAP_COLOR: bool = gl.state.pixel.transfer.map_color;
    MAP_STENCIL: bool = gl.state.pixel.transfer.map_stencil;
    INDEX_SHIFT: i32 = gl.state.pixel.transfer.index_shift;
    INDEX_OFFSET: i32 = gl.state.pixel.transfer.index_offset;
    RED_SCALE: f32 = gl.state.pixel.transfer.scale[0];
    RED_BIAS: f32 = gl.state.pixel.transfer.bias[0];
    GREEN_SCALE: f32 = gl.state.pixel.transfer.scale[1];
    GREEN_BIAS: f32 = gl.state.pixel.transfer.bias[1];
    BLUE_SCALE: f32 = gl.state.pixel.transfer.scale[2];
    BLUE_BIAS: f32 = gl.state.pixel.transfer.bias[2];
    ALPHA_SCALE: f32 = gl.state.pixel.transfer.scale[3];
    ALPHA_BIAS: f32 = gl.state.pixel.transfer.bias[3];
    DEPTH_SCALE: f32 = gl.state.pixel.transfer.depth_scale;
    DEPTH_BIAS: f32 = gl.state.pixel.transfer.depth_bias;
    ZOOM_X: f32 = gl.state.pixel.zoom.x;
    ZOOM_Y: f32 = gl.state.pixel.zoom.y;
    MAP1_GRID_DOMAIN: [f32; 2] = gl.state.grids.curve.domain;
    MAP1_GRID_SEGMENTS: u32 = gl.state.grids.curve.segments;
    MAP2_GRID_DOMAIN: [f32; 4] = bytemuck::cast(gl.state.grids.surface.map(|axis| axis.domain));
    MAP2_GRID_SEGMENTS: [u32; 2] = gl.state.grids.surface.map(|axis| axis.segments);

    LIST_BASE: List = gl.state.list_base;
    LIST_INDEX: List = gl.lists.recorder.as_ref().map_or(List::NONE, |recorder| recorder.name);
    ATTRIB_STACK_DEPTH: usize = gl.bindings.stacks.depth;
    NAME_STACK_DEPTH: usize = gl.pipeline.render.selection.name_count();
    RENDER_MODE: RenderMode = gl.pipeline.render.mode;
    FEEDBACK_BUFFER_TYPE: FeedbackType = gl.pipeline.render.feedback.ty;

    RED_BITS: u32 = surface(gl).color_bits[0];
    GREEN_BITS: u32 = surface(gl).color_bits[1];
    BLUE_BITS: u32 = surface(gl).color_bits[2];
    ALPHA_BITS: u32 = surface(gl).color_bits[3];
    ACCUM_RED_BITS: u32 = accumulation_bits(gl);
    ACCUM_GREEN_BITS: u32 = accumulation_bits(gl);
    ACCUM_BLUE_BITS: u32 = accumulation_bits(gl);
    ACCUM_ALPHA_BITS: u32 = accumulation_bits(gl);
    DEPTH_BITS: u32 = surface(gl).depth_bits;
    STENCIL_BITS: u32 = surface(gl).stencil_bits;
    SAMPLE_BUFFERS: u32 = surface(gl).samples.min(1);
    SAMPLES: u32 = surface(gl).samples;
    DOUBLEBUFFER: bool = surface(gl).double_buffered;
    STEREO: bool = surface(gl).stereo;

    SUBPIXEL_BITS: u32 = driver(gl).subpixel_bits;
    MAX_TEXTURE_SIZE: u32 = driver(gl).max_texture_size;
    MAX_3D_TEXTURE_SIZE: u32 = driver(gl).max_3d_texture_size;
    MAX_CUBE_MAP_TEXTURE_SIZE: u32 = driver(gl).max_cube_map_size;
    MAX_RECTANGLE_TEXTURE_SIZE: u32 = driver(gl).max_rectangle_size;
    MAX_ARRAY_TEXTURE_LAYERS: u32 = driver(gl).max_layers;
    MAX_RENDERBUFFER_SIZE: u32 = driver(gl).max_renderbuffer_size;
    MAX_SAMPLES: u32 = driver(gl).max_samples;
    MAX_TEXTURE_LOD_BIAS: f32 = driver(gl).max_lod_bias;
    MAX_TEXTURE_MAX_ANISOTROPY_EXT: f32 = driver(gl).max_anisotropy.unwrap_or(1.0);
    MAX_VIEWPORT_DIMS: [u32; 2] = driver(gl).max_viewport;
    MAX_VERTEX_UNIFORM_COMPONENTS: u32 = driver(gl).max_uniform_components[0];
    MAX_FRAGMENT_UNIFORM_COMPONENTS: u32 = driver(gl).max_uniform_components[1];
    ALIASED_POINT_SIZE_RANGE: [f32; 2] = [1.0, driver(gl).max_point_size];
    SMOOTH_POINT_SIZE_RANGE: [f32; 2] = [1.0, driver(gl).max_point_size];
    ALIASED_LINE_WIDTH_RANGE: [f32; 2] = [1.0, limits::MAX_LINE_WIDTH];
    SMOOTH_LINE_WIDTH_RANGE: [f32; 2] = [1.0, limits::MAX_LINE_WIDTH];
}

/// The active unit; or the last that has coordinates, for which a C program gets an error.
fn unit(gl: &Context) -> usize {
    gl.state.texturing.active.min(limits::TEXTURE_UNITS - 1)
}

fn current_stack(gl: &Context) -> &MatrixStack {
    let matrices = &gl.state.matrices;
    match gl.state.transform.matrix_mode {
        MatrixMode::Modelview => &matrices.modelview,
        MatrixMode::Projection => &matrices.projection,
        MatrixMode::Texture => &matrices.texture[unit(gl)],
        program => &matrices.program[program as usize - MatrixMode::Program0 as usize],
    }
}

fn binding(gl: &Context, target: TextureTarget) -> Texture {
    gl.state.texturing.bindings[gl.state.texturing.active][target as usize]
}

fn front(gl: &Context) -> StencilFace {
    gl.state.stencil.faces[gl.state.stencil.active_faces().start]
}

fn stencil_reference(gl: &Context, face: StencilFace) -> i32 {
    face.reference.clamp(0, (1 << surface(gl).stencil_bits.min(30)) - 1)
}

fn accumulation_bits(gl: &Context) -> u32 {
    if gl.bindings.framebuffers.draw == Framebuffer::NONE { 16 } else { 0 }
}

fn surface(gl: &Context) -> &Surface {
    &gl.bindings.framebuffers.draw_target.surface
}

fn driver(gl: &Context) -> &Capabilities {
    &gl.backend.capabilities
}
