//! The built-in attributes, varyings, outputs and constants.

use super::uniforms;
use crate::limits;
use crate::shaders::glsl::StageKind;
use crate::shaders::glsl::ast::{Qualifiers, Storage};
use crate::shaders::glsl::fold::Value;
use crate::shaders::glsl::interface::DEFAULT_UNIFORM_COMPONENTS;
use crate::shaders::glsl::tree::Variable;
use crate::shaders::glsl::types::Type;
use crate::shaders::stage::Attrib;

/// Where a built-in variable lives in the generated text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BuiltInVariable {
    /// Nowhere: every use is folded.
    Constant,
    /// In core GLSL's variable of the same name.
    Core,
    /// In the wrapper's global, with `glc_` for `gl_`.
    Wrapper,
    /// In a uniform of the stage's own, with `glc_` for `gl_`.
    State,
    Attribute(Attrib),
    FragColor,
}

/// The built-in variable called `name`, if the stage has one.
pub fn variable(name: &str, stage: StageKind) -> Option<Variable> {
    use BuiltInVariable::{Attribute, Constant, Core, FragColor, State, Wrapper};
    use StageKind::{Fragment, Vertex};
    let short = name.strip_prefix("gl_")?;
    let vec4 = Type::float(4);
    let (home, storage, ty) = match (short, stage) {
        ("Vertex", Vertex) => (Attribute(Attrib::POSITION), Storage::Attribute, vec4),
        ("Normal", Vertex) => (Attribute(Attrib::NORMAL), Storage::Attribute, Type::float(3)),
        ("Color", Vertex) => (Attribute(Attrib::COLOR), Storage::Attribute, vec4),
        ("SecondaryColor", Vertex) => (Attribute(Attrib::SECONDARY_COLOR), Storage::Attribute, vec4),
        ("FogCoord", Vertex) => (Attribute(Attrib::FOG_COORD), Storage::Attribute, Type::FLOAT),
        (_, Vertex)
            if let Some(unit) = (0..limits::TEXTURE_UNITS).find(|unit| short == format!("MultiTexCoord{unit}")) =>
        {
            (Attribute(Attrib::tex_coord(unit)), Storage::Attribute, vec4)
        }
        ("Position", Vertex) | ("FragCoord", Fragment) => (Core, Storage::Varying, vec4),
        ("FrontColor" | "BackColor" | "FrontSecondaryColor" | "BackSecondaryColor" | "ClipVertex", Vertex)
        | ("Color" | "SecondaryColor", Fragment) => (Wrapper, Storage::Varying, vec4),
        ("PointSize", Vertex) | ("FogFragCoord", _) => (Wrapper, Storage::Varying, Type::FLOAT),
        ("TexCoord", _) => (Wrapper, Storage::Varying, vec4.array(None)),
        ("FrontFacing", Fragment) => (Core, Storage::Varying, Type::BOOL),
        ("PointCoord", Fragment) => (Core, Storage::Varying, Type::float(2)),
        ("FragColor", Fragment) => (FragColor, Storage::Plain, vec4),
        ("FragData", Fragment) => (Wrapper, Storage::Plain, vec4.array(Some(limits::DRAW_BUFFERS as u32))),
        ("FragDepth", Fragment) => (Core, Storage::Plain, Type::FLOAT),
        _ if constant(short).is_some() => (Constant, Storage::Const, Type::INT),
        _ => (State, Storage::Uniform, uniforms::uniform_type(name)?),
    };
    Some(Variable {
        qualifiers: Qualifiers { storage, ..Qualifiers::default() },
        is_global: true,
        built_in: Some(home),
        read_only: storage.is_read_only(stage),
        value: constant(short).map(|value| Value::Int(value as i32).into()),
        ..Variable::new(name.into(), ty)
    })
}

/// Whether GLSL ES 1.00 has this built-in.
pub fn is_in_es(variable: &Variable) -> bool {
    use BuiltInVariable::{Constant, Core, FragColor};
    matches!(variable.built_in, Some(Constant | Core | FragColor))
        || matches!(&*variable.name, "gl_PointSize" | "gl_FragData" | "gl_DepthRange")
}

/// A built-in constant, by its name without `gl_`.
pub fn constant(name: &str) -> Option<usize> {
    Some(match name {
        "MaxLights" => limits::LIGHTS,
        "MaxClipPlanes" => limits::CLIP_PLANES,
        "MaxTextureUnits" | "MaxTextureCoords" => limits::TEXTURE_UNITS,
        "MaxVertexAttribs" => limits::VERTEX_ATTRIBS,
        "MaxVertexUniformComponents" | "MaxFragmentUniformComponents" => DEFAULT_UNIFORM_COMPONENTS,
        "MaxVaryingFloats" => crate::limits::VARYING_FLOATS,
        "MaxVertexTextureImageUnits" | "MaxTextureImageUnits" => limits::IMAGE_UNITS,
        "MaxVertexUniformVectors" | "MaxFragmentUniformVectors" => DEFAULT_UNIFORM_COMPONENTS / 4,
        "MaxVaryingVectors" => limits::VARYING_FLOATS / 4,
        "MaxDrawBuffers" => limits::DRAW_BUFFERS,
        _ => return None,
    })
}
