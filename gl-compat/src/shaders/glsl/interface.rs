//! What linking takes and gives.

use super::fold::Value;
use super::types::{Scalar, Shape};
use crate::consts;
use crate::shaders::sampling::{SamplerTarget, SamplerType};
use crate::shaders::stage::Attrib;
use crate::shaders::state_ref::StateRef;
use crate::shaders::translate::Stages;

/// Also the value of `gl_MaxVertexUniformComponents` and `gl_MaxFragmentUniformComponents`.
pub(super) const DEFAULT_UNIFORM_COMPONENTS: usize = 4096;

#[derive(Clone, Debug)]
pub struct LinkOptions {
    /// From `glBindAttribLocation`. If a name comes twice, the later entry holds.
    pub attribute_bindings: Vec<(String, u32)>,
    pub vertex_uniform_components: usize,
    pub fragment_uniform_components: usize,
}

impl Default for LinkOptions {
    fn default() -> Self {
        Self {
            attribute_bindings: Vec::new(),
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

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Attribute {
    pub name: String,
    pub shape: Shape,
    /// The generic attribute of its first column. Further columns take the following ones.
    pub location: u32,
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
            (Scalar::Float, 1) => [FLOAT, FLOAT_VEC2, FLOAT_VEC3, FLOAT_VEC4],
            (Scalar::Float, 2) => [NONE, FLOAT_MAT2, FLOAT_MAT2x3, FLOAT_MAT2x4],
            (Scalar::Float, 3) => [NONE, FLOAT_MAT3x2, FLOAT_MAT3, FLOAT_MAT3x4],
            (Scalar::Float, _) => [NONE, FLOAT_MAT4x2, FLOAT_MAT4x3, FLOAT_MAT4],
        };
        by_rows[usize::from(self.rows) - 1]
    }
}

impl UniformType {
    /// The type as introspection reports it.
    pub fn gl_type(self) -> u32 {
        match self {
            Self::Basic(shape) => shape.gl_type(),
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
