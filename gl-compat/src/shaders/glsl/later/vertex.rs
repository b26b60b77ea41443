//! The vertex stage, with the geometry stage if there is one.

use super::declarations::{Declaration, Length};
use super::link::{Objects, Result, entry_function};
use super::text::{Members, Style, block};
use super::{Unit, legacy};
use crate::ShaderKind;
use crate::shaders::glsl::builtins::{self, BuiltInVariable};
use crate::shaders::glsl::interface::{Attribute, BuiltInAttribute, LinkOptions};
use crate::shaders::glsl::link::Inputs;
use crate::shaders::glsl::types::{Scalar, Shape};
use crate::shaders::stage::{Attrib, IntegerAttribs, UserVarying, VertexStage};
use crate::shaders::translate::StageKind;
use std::collections::{BTreeMap, BTreeSet};

/// More than a driver has room for.
const MOST_OUTPUTS: usize = 256;

/// The attributes that the vertex shaders name, with their locations.
pub fn inputs(shaders: &Objects, options: &LinkOptions) -> Result<Inputs> {
    let (mut inputs, mut unbound) = (Inputs::default(), Vec::new());
    let names: BTreeSet<&str> = shaders.all.iter().flat_map(|unit| &unit.tokens).map(|token| &*token.text).collect();
    for name in names.into_iter().filter(|name| name.starts_with("gl_")) {
        let (slot, shape) = match shaders.all.iter().find_map(|unit| unit.built_in(name)) {
            Some(variable) if let BuiltInVariable::Attribute(slot) = variable.home => (slot, variable.ty.shape()),
            None if matches!(name, "gl_VertexID" | "gl_InstanceID" | "gl_InstanceIDARB") => (Attrib::IDS, None),
            _ => continue,
        };
        inputs.slots.insert(slot);
        inputs.built_in.push(BuiltInAttribute {
            name: name.into(),
            shape: shape.unwrap_or(Shape::vector(Scalar::Int, 1)),
            slot,
        });
    }
    for (declaration, variable) in shaders.variables(Unit::is_input) {
        let name = &*variable.name;
        let (Some(shape), true) = (declaration.shape(), shaders.mentions(name)) else { continue };
        if variable.length == Length::Unknown {
            return Err(format!("the length of attribute `{name}' must be made of integer constants"));
        }
        let bound = options.attribute_bindings.iter().rfind(|binding| binding.0 == name).map(|binding| binding.1);
        let location = shaders.layout_of(name, "location")?.or(bound);
        unbound.extend(location.is_none().then_some(inputs.user.len()));
        let (array_length, location) = (variable.length.known(), location.unwrap_or(0));
        inputs.user.push(Attribute { name: name.into(), shape, location, array_length });
    }
    inputs.placed(unbound)
}

/// The slot of each column of an attribute, with the expression that it is loaded into.
fn columns(attribute: &Attribute, name: &str) -> Vec<(Attrib, String)> {
    let subscripts = |count: Option<u32>| match count {
        Some(count) => (0..count).map(|index| format!("[{index}]")).collect(),
        None => vec![String::new()],
    };
    let inner = subscripts(attribute.shape.is_matrix().then_some(attribute.shape.columns.into()));
    let outer = subscripts(attribute.array_length);
    let places = outer.iter().flat_map(|element| inner.iter().map(move |column| format!("{name}{element}{column}")));
    (attribute.location as usize..).map(Attrib::generic).zip(places).collect()
}

fn integers(inputs: &Inputs) -> IntegerAttribs {
    let of = |scalar: Scalar| {
        let attributes = inputs.user.iter().filter(move |attribute| attribute.shape.scalar == scalar);
        attributes.flat_map(|attribute| columns(attribute, "")).map(|(slot, _)| slot)
    };
    let ids = inputs.slots.contains(Attrib::IDS).then_some(Attrib::IDS);
    IntegerAttribs { signed: of(Scalar::Int).chain(ids).collect(), unsigned: of(Scalar::Uint).collect() }
}

/// Declares the attributes that only other objects name, and gives the statements that load all of them.
fn loads(main: &Unit, inputs: &Inputs, text: &mut String) -> String {
    let load = |place: &str, slot: Attrib, shape: Shape| {
        format!("{place} = {}(glc_attrib{});\n", Shape::vector(shape.scalar, shape.rows), slot.index())
    };
    let mut loads = String::new();
    for BuiltInAttribute { name, shape, slot } in
        inputs.built_in.iter().filter(|attribute| attribute.slot != Attrib::IDS)
    {
        if !main.tokens.iter().any(|token| token.is(name)) {
            *text += &format!("{shape} {};\n", legacy::renamed(name));
        }
        loads += &load(&legacy::renamed(name), *slot, *shape);
    }
    if inputs.slots.contains(Attrib::IDS) {
        loads += &format!(
            "glc_VertexID = glc_attrib{0}.x + gl_VertexID * glc_attrib{0}.z;\nglc_InstanceID = glc_attrib{0}.y + gl_InstanceID;\n",
            Attrib::IDS.index()
        );
    }
    for attribute in &inputs.user {
        let name = main.name_in_core(&attribute.name, false);
        if !main.variables().any(|(_, variable)| *variable.name == attribute.name) {
            let brackets = attribute.array_length.map(|length| format!("[{length}]")).unwrap_or_default();
            *text += &format!("{} {name}{brackets};\n", attribute.shape);
        }
        loads.extend(columns(attribute, &name).iter().map(|(slot, place)| load(place, *slot, attribute.shape)));
    }
    loads
}

/// Adds the floats, vectors and matrices in these variables that are interpolated.
fn interpolated(unit: &Unit, prefix: &str, declaration: &Declaration, depth: usize, out: &mut Vec<(String, Shape)>) {
    let structure =
        unit.declarations.iter().find(|other| other.members.is_some() && !other.is_block && other.ty == declaration.ty);
    let members = declaration.members.as_ref().or(structure.and_then(|structure| structure.members.as_ref()));
    let mut paths = Vec::from_iter((declaration.is_block && declaration.declarators.is_empty()).then(String::new));
    for variable in declaration.declarators.iter().filter(|variable| !variable.name.starts_with("gl_")) {
        let name = format!("{prefix}{}", unit.name_in_core(&variable.name, false));
        match variable.length {
            Length::NoArray => paths.push(name),
            length => {
                paths.extend((0..length.known().unwrap_or(0)).take(MOST_OUTPUTS).map(|at| format!("{name}[{at}]")))
            }
        }
    }
    for path in paths {
        match (declaration.shape(), members) {
            _ if declaration.is("flat") || out.len() >= MOST_OUTPUTS || depth > 4 => return,
            (Some(shape), _) if shape.scalar == Scalar::Float => out.push((path, shape)),
            (None, Some(members)) => {
                let prefix = if path.is_empty() { path } else { path + "." };
                members.iter().for_each(|member| interpolated(unit, &prefix, member, depth + 1, out));
            }
            _ => {}
        }
    }
}

/// Globals that stand for the outputs while wide lines and outlines are made, and the functions that copy them.
fn mirrors(main: &Unit, text: &mut String) -> Vec<UserVarying> {
    let mut outputs = Vec::new();
    for declaration in main.declarations.iter().filter(|declaration| main.is_output(declaration)) {
        interpolated(main, "", declaration, 0, &mut outputs);
    }
    let distances = crate::attrib::set_bits(main.elements("gl_ClipDistance", main.uses("gl_ClipDistance")).into());
    outputs.extend(distances.map(|plane| (format!("gl_ClipDistance[{plane}]"), Shape::vector(Scalar::Float, 1))));
    let (mut keep, mut restore, mut mirrors) = (String::new(), String::new(), Vec::new());
    for (index, (place, shape)) in outputs.into_iter().enumerate() {
        let name = format!("glc_mirror{index}");
        *text += &format!("{shape} {name};\n");
        keep += &format!("{name} = {place}; ");
        restore += &format!("{place} = {name}; ");
        mirrors.push(UserVarying {
            name,
            columns: shape.columns,
            rows: shape.rows,
            array_length: None,
            qualifiers: String::new(),
        });
    }
    *text += &format!("void glc_keep() {{ {keep}}}\nvoid glc_restore() {{ {restore}}}\n");
    mirrors
}

/// What the wrapper must know of the last shaders before the rasteriser, but for their text.
fn last_stage(shaders: &Objects, inputs: &Inputs) -> Result<VertexStage> {
    let (writes_clip_vertex, clip_distances) = (shaders.mentions("gl_ClipVertex"), shaders.elements("gl_ClipDistance"));
    if writes_clip_vertex && clip_distances != 0 {
        return Err("a shader cannot write both `gl_ClipVertex' and `gl_ClipDistance'".into());
    }
    Ok(VertexStage {
        attribs: inputs.slots,
        integers: integers(inputs),
        writes_clip_vertex,
        keeps_eye_planes: true,
        clip_distances,
        writes_point_size: shaders.mentions("gl_PointSize"),
        writes_back_color: shaders.mentions("gl_BackColor"),
        writes_back_secondary_color: shaders.mentions("gl_BackSecondaryColor"),
        ..VertexStage::default()
    })
}

pub fn stage(shaders: &Objects, inputs: &Inputs) -> Result<VertexStage> {
    let style = Style { keeps_inputs: false, ..Style::STAGE };
    let mut source = shaders.main.text(Style { follows_wrapper: true, ..style }, &[]);
    let (loads, user_varyings) = (loads(shaders.main, inputs, &mut source), mirrors(shaders.main, &mut source));
    source += &entry_function(shaders.main, "glc_vertex", style, &loads, "");
    let others = shaders.others(style, &[]);
    Ok(VertexStage { source, user_varyings, has_mirrors: true, others, ..last_stage(shaders, inputs)? })
}

/// The legacy outputs that the geometry shaders read.
fn handed_on(vertex: &Objects, geometry: &Objects) -> Vec<(String, Option<u32>)> {
    let mut members = BTreeMap::<String, Option<u32>>::new();
    for (unit, at) in geometry.all.iter().flat_map(|unit| unit.legacy_inputs().map(move |at| (unit, at))) {
        let name = &*unit.tokens[at].text;
        let length = (name == "gl_TexCoord").then(|| {
            let read = Some(unit.elements("", [at].into_iter())).filter(|&mask| mask != u8::MAX);
            (read.unwrap_or(0) | vertex.elements(name)).max(1).ilog2() + 1
        });
        let known = members.entry(name.into()).or_default();
        *known = length.max(*known);
    }
    members.into_iter().collect()
}

/// The whole vertex shader that comes before a geometry shader.
fn before_geometry(shaders: &Objects, inputs: &Inputs, members: &Members) -> Vec<(ShaderKind, String)> {
    let (main, style) = (shaders.main, Style { keeps_inputs: false, is_wrapped: false, ..Style::STAGE });
    let mut source =
        integers(inputs).declare(inputs.slots) + &main.text(style, &[]) + &block("out", members, "glc_out");
    let (loads, mut copies) = (loads(main, inputs, &mut source), String::new());
    for (name, length) in members {
        let (global, variable) = (legacy::renamed(name), builtins::variable(name, StageKind::Vertex));
        if let Some(variable) =
            variable.filter(|_| main.built_in(name).is_none() || !main.tokens.iter().any(|token| token.is(name)))
        {
            source += &format!("{};\n", legacy::declarator(name, &variable.ty));
        }
        copies += &match length {
            Some(length) => (0..*length).map(|at| format!("glc_out.{global}[{at}] = {global}[{at}];\n")).collect(),
            None => format!("glc_out.{global} = {global};\n"),
        };
    }
    source += &entry_function(main, "main", style, &loads, &copies);
    [(ShaderKind::Vertex, source)].into_iter().chain(shaders.others(style, &[])).collect()
}

pub fn with_geometry(vertex: &Objects, geometry: &Objects, inputs: &Inputs) -> Result<VertexStage> {
    let members = handed_on(vertex, geometry);
    let source = geometry.main.text(Style { follows_wrapper: true, ..Style::STAGE }, &members)
        + &entry_function(geometry.main, "glc_vertex", Style::STAGE, "", "");
    let others = [before_geometry(vertex, inputs, &members), geometry.others(Style::STAGE, &members)].concat();
    let before_geometry = Some(Box::new(stage(vertex, inputs)?));
    Ok(VertexStage { source, others, before_geometry, ..last_stage(geometry, inputs)? })
}
