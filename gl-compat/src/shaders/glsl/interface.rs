//! What linking takes and gives.

use super::fold::Value;
use super::types::{Scalar, Shape};
use crate::shaders::sampling::{SamplerTarget, SamplerType};
use crate::shaders::stage::Attrib;
use crate::shaders::state_ref::StateRef;
use crate::shaders::translate::Stages;
use crate::{Primitive, TextureTarget, consts};

/// Also the value of `gl_MaxVertexUniformComponents` and `gl_MaxFragmentUniformComponents`.
pub(super) const DEFAULT_UNIFORM_COMPONENTS: usize = 4096;

#[derive(Clone, Debug)]
pub struct LinkOptions {
    /// From `glBindAttribLocation`. If a name comes twice, the later entry holds.
    pub attribute_bindings: Vec<(String, u32)>,
    /// From `glBindFragDataLocationIndexed`: the name, the location and the index.
    pub output_bindings: Vec<(String, u32, u32)>,
    /// From `glTransformFeedbackVaryings`.
    pub recorded_varyings: Vec<String>,
    pub records_separately: bool,
    pub vertex_uniform_components: usize,
    pub fragment_uniform_components: usize,
}

impl Default for LinkOptions {
    fn default() -> Self {
        Self {
            attribute_bindings: Vec::new(),
            output_bindings: Vec::new(),
            recorded_varyings: Vec::new(),
            records_separately: false,
            vertex_uniform_components: DEFAULT_UNIFORM_COMPONENTS,
            fragment_uniform_components: DEFAULT_UNIFORM_COMPONENTS,
        }
    }
}

/// A linked program. The lists hold only what is active: named in code that `main` can reach.
#[derive(Clone, Debug)]
pub struct Linked {
    pub attributes: Vec<Attribute>,
    pub built_in_attributes: Vec<BuiltInAttribute>,
    pub uniforms: Vec<Uniform>,
    pub built_in_uniforms: Vec<BuiltInUniform>,
    pub later: Later,
    pub(super) plain: Stages,
    /// Only where it differs from `plain`.
    pub(super) with_companions: Option<Stages>,
}

impl Linked {
    /// The generated text. Generated names are the same with and without the `companions` that
    /// [`crate::shaders::sampling`] describes.
    pub fn stages(&self, companions: bool) -> &Stages {
        self.with_companions.as_ref().filter(|_| companions).unwrap_or(&self.plain)
    }
}

/// What only a program of GLSL 1.30 or later can have.
#[derive(Clone, Debug, Default)]
pub struct Later {
    pub outputs: Vec<Output>,
    pub blocks: Vec<UniformBlock>,
    pub members: Vec<BlockMember>,
    pub recorded: Vec<RecordedVarying>,
    pub records_separately: bool,
    pub geometry: Option<Geometry>,
    /// Whether it can tell how primitives reach the driver, or has inputs that a batch cannot feed.
    pub needs_own_draws: bool,
}

/// An output of a fragment shader.
#[derive(Clone, Debug)]
pub struct Output {
    pub name: String,
    pub shape: Shape,
    pub array_length: Option<u32>,
    pub location: u32,
    /// 1 for the second source of blending.
    pub index: u32,
}

#[derive(Clone, Debug)]
pub struct UniformBlock {
    pub name: String,
    pub generated_name: String,
    pub bytes: u32,
    /// Whether the vertex, the geometry and the fragment stage read it.
    pub readers: [bool; 3],
}

/// A uniform, as `glGetActiveUniformsiv` describes it.
#[derive(Clone, Debug)]
pub struct BlockMember {
    pub name: String,
    pub gl_type: u32,
    pub size: u32,
    pub block: usize,
    pub offset: i32,
    pub array_stride: i32,
    pub matrix_stride: i32,
    pub is_row_major: bool,
}

/// An output that transform feedback records.
#[derive(Clone, Debug)]
pub struct RecordedVarying {
    pub name: String,
    pub gl_type: u32,
    pub size: u32,
}

impl RecordedVarying {
    pub fn bytes(&self) -> usize {
        Shape::of_gl_type(self.gl_type).map_or(0, Shape::components) * self.size as usize * size_of::<f32>()
    }
}

/// The layout of a geometry shader.
#[derive(Clone, Copy, Debug)]
pub struct Geometry {
    pub input: Primitive,
    pub output: Primitive,
    pub most_vertices: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Attribute {
    pub name: String,
    pub shape: Shape,
    /// The generic attribute of its first column. Further columns take the following ones.
    pub location: u32,
    pub array_length: Option<u32>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BuiltInAttribute {
    pub name: String,
    pub shape: Shape,
    pub slot: Attrib,
}

/// An entry of `glGetActiveUniform`: structures and arrays of them are split up, other arrays are whole.
#[derive(Clone, Debug, PartialEq)]
pub struct Uniform {
    /// Such as `lights[1].colors`. An array's name has no final `[0]`, here or in the generated names.
    pub name: String,
    pub generated_name: String,
    pub ty: UniformType,
    /// `None` if it is not an array.
    pub array_length: Option<u32>,
    /// One more than the highest element used. The others can still be set.
    pub active_length: u32,
    /// Every component, element by element and column by column. Empty with no initialiser, which means zeros.
    pub initial: Vec<Value>,
    /// A sampler's companion: a `mat4`, or an array of them. [`SamplerType::has_companion`] says when it is declared.
    pub companion: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UniformType {
    Basic(Shape),
    Sampler(SamplerType),
    /// A sampler whose look-ups are the driver's own, with its type as introspection reports it.
    DriverSampler(TextureTarget, u32),
}

/// One leaf of a built-in uniform, such as `gl_LightSource[0].position` or `gl_TextureMatrix[1]`. Never an array.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BuiltInUniform {
    pub name: String,
    pub generated_name: String,
    /// Always of floats.
    pub shape: Shape,
    pub state: StateRef,
    /// A scalar or a vector is `shape.rows` components of the state's `vec4`, starting with this one.
    pub first_component: u8,
}

impl Shape {
    /// The type as introspection reports it, such as `GL_FLOAT_VEC3`.
    pub fn gl_type(self) -> u32 {
        use consts::*;
        let by_rows = match (self.scalar, self.columns) {
            (Scalar::Bool, _) => [BOOL, BOOL_VEC2, BOOL_VEC3, BOOL_VEC4],
            (Scalar::Int, _) => [INT, INT_VEC2, INT_VEC3, INT_VEC4],
            (Scalar::Uint, _) => [UNSIGNED_INT, UNSIGNED_INT_VEC2, UNSIGNED_INT_VEC3, UNSIGNED_INT_VEC4],
            (Scalar::Float, 1) => [FLOAT, FLOAT_VEC2, FLOAT_VEC3, FLOAT_VEC4],
            (Scalar::Float, 2) => [NONE, FLOAT_MAT2, FLOAT_MAT2x3, FLOAT_MAT2x4],
            (Scalar::Float, 3) => [NONE, FLOAT_MAT3x2, FLOAT_MAT3, FLOAT_MAT3x4],
            (Scalar::Float, _) => [NONE, FLOAT_MAT4x2, FLOAT_MAT4x3, FLOAT_MAT4],
        };
        by_rows[usize::from(self.rows) - 1]
    }

    pub fn of_gl_type(gl_type: u32) -> Option<Self> {
        let scalars = [Scalar::Float, Scalar::Int, Scalar::Uint, Scalar::Bool];
        let vectors = scalars.into_iter().flat_map(|scalar| (1..=4).map(move |rows| Self::vector(scalar, rows)));
        let matrices = (2..=4).flat_map(|columns| (2..=4).map(move |rows| Self::matrix(columns, rows)));
        vectors.chain(matrices).find(|shape| shape.gl_type() == gl_type)
    }
}

impl UniformType {
    pub fn of_gl_type(gl_type: u32) -> Option<Self> {
        let name = || consts::name_of(gl_type)?.split_once("SAMPLER_").map(|(_, target)| target);
        let target = match name().map(|target| target.trim_end_matches("_SHADOW")) {
            Some("1D") => TextureTarget::Texture1D,
            Some("2D") => TextureTarget::Texture2D,
            Some("3D") => TextureTarget::Texture3D,
            Some("CUBE") => TextureTarget::CubeMap,
            Some("2D_RECT") => TextureTarget::Rectangle,
            Some("1D_ARRAY") => TextureTarget::Texture1DArray,
            Some("2D_ARRAY") => TextureTarget::Texture2DArray,
            Some("BUFFER") => TextureTarget::Buffer,
            Some("2D_MULTISAMPLE") => TextureTarget::Texture2DMultisample,
            Some("2D_MULTISAMPLE_ARRAY") => TextureTarget::Texture2DMultisampleArray,
            _ => return Shape::of_gl_type(gl_type).map(Self::Basic),
        };
        Some(Self::DriverSampler(target, gl_type))
    }

    /// The type as introspection reports it.
    pub fn gl_type(self) -> u32 {
        match self {
            Self::Basic(shape) => shape.gl_type(),
            Self::DriverSampler(_, gl_type) => gl_type,
            Self::Sampler(SamplerType { target, shadow }) => match (target, shadow) {
                (SamplerTarget::D1, false) => consts::SAMPLER_1D,
                (SamplerTarget::D1, true) => consts::SAMPLER_1D_SHADOW,
                (SamplerTarget::D2, false) => consts::SAMPLER_2D,
                (SamplerTarget::D2, true) => consts::SAMPLER_2D_SHADOW,
                (SamplerTarget::Rectangle, false) => consts::SAMPLER_2D_RECT,
                (SamplerTarget::Rectangle, true) => consts::SAMPLER_2D_RECT_SHADOW,
                (SamplerTarget::D3, _) => consts::SAMPLER_3D,
                (SamplerTarget::Cube, _) => consts::SAMPLER_CUBE,
            },
        }
    }
}
