//! The built-in uniforms, and the piece of GL state behind each of their leaves.

use std::sync::Arc;

use crate::limits;
use crate::shaders::glsl::interface::BuiltInUniform;
use crate::shaders::glsl::types::{Scalar, Shape, Struct, Type};
use crate::shaders::state_ref::{LightColor, LightProperty, MaterialProperty, MatrixForm, MatrixName, Side, StateRef};

/// A field's name (empty if the uniform is not a structure), its type, its state and its first component there.
type Leaf = (&'static str, Shape, StateRef, u8);

struct Layout {
    structure: Option<&'static str>,
    length: Option<usize>,
    leaves: Vec<Leaf>,
}

const FLOAT: Shape = Shape::vector(Scalar::Float, 1);
const VEC3: Shape = Shape::vector(Scalar::Float, 3);
const VEC4: Shape = Shape::vector(Scalar::Float, 4);

fn floats(names: &[&'static str], state: StateRef) -> Vec<Leaf> {
    names.iter().zip(0..).map(|(&name, component)| (name, FLOAT, state, component)).collect()
}

fn colors(state: impl Fn(LightColor) -> StateRef) -> Vec<Leaf> {
    let names =
        [("ambient", LightColor::Ambient), ("diffuse", LightColor::Diffuse), ("specular", LightColor::Specular)];
    names.map(|(name, color)| (name, VEC4, state(color), 0)).to_vec()
}

fn light_source(index: u8) -> Vec<Leaf> {
    let light = |property| StateRef::Light(index, property);
    let mut leaves = colors(|color| light(LightProperty::Color(color)));
    leaves.extend([
        ("position", VEC4, light(LightProperty::Position), 0),
        ("halfVector", VEC4, light(LightProperty::HalfVector), 0),
        ("spotDirection", VEC3, light(LightProperty::SpotDirection), 0),
        ("spotExponent", FLOAT, light(LightProperty::Attenuation), 3),
        ("spotCutoff", FLOAT, light(LightProperty::SpotCutoff), 0),
        ("spotCosCutoff", FLOAT, light(LightProperty::SpotDirection), 3),
    ]);
    let attenuation = ["constantAttenuation", "linearAttenuation", "quadraticAttenuation"];
    [leaves, floats(&attenuation, light(LightProperty::Attenuation))].concat()
}

fn material(side: Side) -> Vec<Leaf> {
    let material = |property| StateRef::Material(side, property);
    let mut leaves = vec![("emission", VEC4, material(MaterialProperty::Emission), 0)];
    leaves.extend(colors(|color| material(MaterialProperty::Color(color))));
    leaves.push(("shininess", FLOAT, material(MaterialProperty::Shininess), 0));
    leaves
}

fn point() -> Vec<Leaf> {
    let attenuation = ["distanceConstantAttenuation", "distanceLinearAttenuation", "distanceQuadraticAttenuation"];
    let sizes = floats(&["size", "sizeMin", "sizeMax", "fadeThresholdSize"], StateRef::PointSize);
    [sizes, floats(&attenuation, StateRef::PointAttenuation)].concat()
}

/// The uniform `name`, with the leaves of element `index` if it is an array.
fn layout(name: &str, index: u8) -> Option<Layout> {
    let name = name.strip_prefix("gl_")?;
    let plain = |length, shape, state| Layout { structure: None, length, leaves: vec![("", shape, state, 0)] };
    let fields = |structure, length, leaves| Layout { structure: Some(structure), length, leaves };
    let side = if name.starts_with("Back") { Side::Back } else { Side::Front };
    let (units, lights) = (Some(limits::TEXTURE_UNITS), Some(limits::LIGHTS));
    let coord = |letter| ["S", "T", "R", "Q"].iter().position(|&own| own == letter).map(|coord| coord as u8);
    Some(match name {
        "NormalMatrix" => plain(None, Shape::matrix(3, 3), StateRef::NormalMatrix),
        "NormalScale" => plain(None, FLOAT, StateRef::NormalScale),
        "ClipPlane" => plain(Some(limits::CLIP_PLANES), VEC4, StateRef::ClipPlane(index)),
        "TextureEnvColor" => plain(units, VEC4, StateRef::TexEnvColor(index)),
        "DepthRange" => fields("gl_DepthRangeParameters", None, floats(&["near", "far", "diff"], StateRef::DepthRange)),
        "Point" => fields("gl_PointParameters", None, point()),
        "FrontMaterial" | "BackMaterial" => fields("gl_MaterialParameters", None, material(side)),
        "LightSource" => fields("gl_LightSourceParameters", lights, light_source(index)),
        "LightModel" => {
            fields("gl_LightModelParameters", None, vec![("ambient", VEC4, StateRef::LightModelAmbient, 0)])
        }
        "FrontLightModelProduct" | "BackLightModelProduct" => {
            fields("gl_LightModelProducts", None, vec![("sceneColor", VEC4, StateRef::SceneColor(side), 0)])
        }
        "FrontLightProduct" | "BackLightProduct" => {
            fields("gl_LightProducts", lights, colors(|color| StateRef::LightProduct(index, side, color)))
        }
        "Fog" => {
            let numbers = floats(&["density", "start", "end", "scale"], StateRef::FogParams);
            fields("gl_FogParameters", None, [vec![("color", VEC4, StateRef::FogColor, 0)], numbers].concat())
        }
        _ if let Some(letter) = name.strip_prefix("EyePlane") => {
            plain(units, VEC4, StateRef::EyePlane { unit: index, coord: coord(letter)? })
        }
        _ if let Some(letter) = name.strip_prefix("ObjectPlane") => {
            plain(units, VEC4, StateRef::ObjectPlane { unit: index, coord: coord(letter)? })
        }
        _ => {
            let (matrix, form) = name.split_once("Matrix")?;
            let (length, matrix) = match matrix {
                "ModelView" => (None, MatrixName::Modelview),
                "Projection" => (None, MatrixName::Projection),
                "ModelViewProjection" => (None, MatrixName::ModelviewProjection),
                "Texture" => (units, MatrixName::Texture(index)),
                _ => return None,
            };
            let form = match form {
                "" => MatrixForm::Plain,
                "Inverse" => MatrixForm::Inverse,
                "Transpose" => MatrixForm::Transpose,
                "InverseTranspose" => MatrixForm::InverseTranspose,
                _ => return None,
            };
            plain(length, Shape::matrix(4, 4), StateRef::Matrix(matrix, form))
        }
    })
}

impl Layout {
    fn element_type(&self) -> Type {
        let Some(name) = self.structure else { return Type::Basic(self.leaves[0].1) };
        let fields = self.leaves.iter().map(|leaf| (leaf.0.into(), Type::Basic(leaf.1))).collect();
        Type::Struct(Arc::new(Struct::new(name.into(), fields)))
    }
}

pub fn uniform_type(name: &str) -> Option<Type> {
    let layout = layout(name, 0)?;
    let element = layout.element_type();
    Some(if let Some(length) = layout.length { element.array(Some(length as u32)) } else { element })
}

/// A built-in structure, which shaders may use for variables of their own.
pub fn structure(name: &str) -> Option<Type> {
    let uniform = match name {
        "gl_MaterialParameters" => "gl_FrontMaterial",
        "gl_LightModelProducts" => "gl_FrontLightModelProduct",
        "gl_LightProducts" => "gl_FrontLightProduct",
        _ => name.strip_suffix("Parameters")?,
    };
    layout(uniform, 0).filter(|layout| layout.structure == Some(name)).map(|layout| layout.element_type())
}

/// The leaves of the uniform `name` that `wanted` picks by element and field.
pub fn state_leaves(name: &str, wanted: impl Fn(u32, usize) -> bool) -> Vec<BuiltInUniform> {
    let elements = layout(name, 0).map_or(0, |layout| layout.length.unwrap_or(1)) as u8;
    let mut found = Vec::new();
    for (index, layout) in (0..elements).filter_map(|index| Some((index, layout(name, index)?))) {
        let subscript = if layout.length.is_some() { format!("[{index}]") } else { String::new() };
        let dot = if layout.structure.is_some() { "." } else { "" };
        for (field, &(field_name, shape, state, first_component)) in layout.leaves.iter().enumerate() {
            if wanted(index.into(), field) {
                let name = format!("{name}{subscript}{dot}{field_name}");
                let generated_name = name.replacen("gl_", "glc_", 1);
                found.push(BuiltInUniform { name, generated_name, shape, state, first_component });
            }
        }
    }
    found
}
