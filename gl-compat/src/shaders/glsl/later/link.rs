//! Joins shader objects into stages, with those rules of linking that the driver cannot see for the rewriting.

use super::declarations::{Declaration, Declarator, Length};
use super::text::{Members, Style};
use super::{Unit, fragment, legacy, vertex};
use crate::ShaderKind;
use crate::shaders::glsl::interface::{Later, LinkOptions, Linked};
pub(super) use crate::shaders::glsl::link::Result;
use crate::shaders::stage::{Recorded, Varyings};
use crate::shaders::translate::Stages;
use crate::shaders::wrapper::{self, ProgramText};
use std::collections::BTreeSet;

/// The shader objects of one stage.
pub struct Objects<'a> {
    pub all: Vec<&'a Unit>,
    /// The one that defines `main`, which shares its text with the wrapper. The driver links the others to that.
    pub main: &'a Unit,
}

impl<'a> Objects<'a> {
    fn of(kind: ShaderKind, units: &[&'a Unit]) -> Result<Option<Self>> {
        let all: Vec<&Unit> = units.iter().copied().filter(|unit| unit.kind == kind).collect();
        let defines_main = |unit: &&&Unit| {
            let mains = unit.declarations.iter().filter(|declaration| declaration.function.as_deref() == Some("main"));
            mains.map(|main| &unit.tokens[main.range.end - 1]).any(|last| last.is("}"))
        };
        match all.iter().find(defines_main) {
            Some(&main) => Self { all, main }.checked().map(Some),
            None if all.is_empty() => Ok(None),
            None => Err(format!("the {} shader has no `main'", format!("{kind:?}").to_lowercase())),
        }
    }

    /// Every object that writes a member of `gl_PerVertex` must redeclare it alike, or none.
    fn checked(self) -> Result<Self> {
        let members = |unit: &&'a Unit| {
            let block =
                unit.declarations.iter().find(|declaration| declaration.is_per_vertex() && declaration.is("out"));
            let members = block.and_then(|block| block.members.as_ref());
            let writes = ["gl_Position", "gl_PointSize", "gl_ClipDistance"].into_iter().any(|name| unit.mentions(name));
            let names = |members: &'a Vec<Declaration>| {
                members.iter().flat_map(|member| &member.declarators).map(|one| &*one.name)
            };
            (writes || block.is_some()).then(|| members.map(|members| names(members).collect::<Vec<_>>()))
        };
        match self.all.iter().filter_map(members).collect::<BTreeSet<_>>().len() {
            0 | 1 => Ok(self),
            _ => Err("the shaders of one stage do not agree on `gl_PerVertex'".into()),
        }
    }

    pub fn mentions(&self, name: &str) -> bool {
        self.all.iter().any(|unit| unit.mentions(name))
    }

    /// A bit for each element in use of a built-in array.
    pub fn elements(&self, name: &str) -> u8 {
        self.all.iter().fold(0, |mask, unit| mask | unit.elements(name, unit.uses(name)))
    }

    fn declarations_of(&self, name: &str) -> impl Iterator<Item = &'a Declaration> {
        let all = self.all.iter().flat_map(|&unit| unit.variables());
        all.filter(move |(declaration, variable)| *variable.name == *name && declaration.ty.is_some())
            .map(|(declaration, _)| declaration)
    }

    /// The user's variables whose declarations `pick` takes, each once.
    pub fn variables(&self, pick: fn(&Unit, &Declaration) -> bool) -> Vec<(&'a Declaration, &'a Declarator)> {
        let picked =
            self.all.iter().flat_map(|&unit| unit.variables().filter(move |(declaration, _)| pick(unit, declaration)));
        let mut seen = BTreeSet::new();
        picked.filter(|(_, variable)| !variable.name.starts_with("gl_") && seen.insert(&variable.name)).collect()
    }

    pub fn layout_of(&self, name: &str, qualifier: &str) -> Result<Option<u32>> {
        let mut values = self.declarations_of(name).filter_map(|declaration| declaration.layout(qualifier));
        match values.next() {
            Some(first) if values.any(|other| other != first) => {
                Err(format!("`{name}' is given more than one {qualifier}"))
            }
            first => Ok(first),
        }
    }

    /// What a redeclaration of a built-in colour puts before `in` or `out`.
    pub fn interpolation(&self, name: &str) -> (Option<&'static str>, bool) {
        let declaration = self.declarations_of(name).next();
        (declaration.and_then(Declaration::interpolation), declaration.is_some_and(|found| found.is("centroid")))
    }

    pub fn others(&self, style: Style, inputs: &Members) -> Vec<(ShaderKind, String)> {
        let others = self.all.iter().filter(|&&unit| !std::ptr::eq(unit, self.main));
        others.map(|unit| (unit.kind, unit.text(style, inputs))).collect()
    }
}

/// A function that runs the user's `main` between these statements.
///
/// It gives the plain globals their first values again, because those may come from what `before` loads, and because
/// one invocation may shade several vertices.
pub fn entry_function(main: &Unit, name: &str, style: Style, before: &str, after: &str) -> String {
    let is_plain = |declaration: &Declaration| !declaration.is("const") && !declaration.is("uniform");
    let globals = main.variables().filter(|(declaration, one)| is_plain(declaration) && one.length == Length::NoArray);
    let assign = |(_, variable): (_, &Declarator)| {
        Some(main.excerpt(variable.at..variable.initialiser.as_ref()?.end, style) + ";\n")
    };
    format!("void {name}() {{\n{before}{}glc_main();\n{after}}}\n", globals.filter_map(assign).collect::<String>())
}

fn check_colors(last: &Objects, fragment: &Objects) -> Result<()> {
    for color in ["Color", "SecondaryColor"] {
        let (input, outputs) = (format!("gl_{color}"), ["Front", "Back"].map(|side| format!("gl_{side}{color}")));
        let differs = |output: &&String| last.interpolation(output).0 != fragment.interpolation(&input).0;
        if let Some(output) =
            outputs.iter().filter(|output| last.mentions(output) && fragment.mentions(&input)).find(differs)
        {
            return Err(format!("`{output}' and `{input}' have different interpolation qualifiers"));
        }
    }
    Ok(())
}

/// How transform feedback gets at the outputs with these `names`. Those that are globals need a copy that is an output.
fn recorded(last: &Objects, names: &[String], are_separate: bool) -> Result<Recorded> {
    let mut recorded = Recorded { are_separate, ..Recorded::default() };
    for (number, name) in names.iter().enumerate() {
        let (whole, subscript) = name.split_at(name.find('[').unwrap_or(name.len()));
        let Some(variable) = last.main.built_in(whole).filter(|variable| !variable.read_only) else {
            recorded.names.push(last.main.path_in_core(name));
            continue;
        };
        let (copy, source, ty) = (format!("glc_v_recorded{number}"), legacy::renamed(whole), variable.ty.element());
        let element = subscript.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')?.parse::<u32>().ok());
        if names[..number].contains(name)
            || !(subscript.is_empty() || variable.ty.is_array() && element.is_some_and(|at| at < 8))
        {
            return Err(format!("`{name}' is recorded twice, or is no output"));
        }
        if variable.ty.is_array() && element.is_none() {
            let length = last.elements(whole).max(1).ilog2() + 1;
            recorded.declarations += &format!("out {ty} {copy}[{length}];\n");
            recorded.writes.extend((0..length).map(|at| format!("{copy}[{at}] = {source}[{at}];")));
        } else {
            let value =
                if whole.ends_with("Color") { format!("clamp({source}, 0.0, 1.0)") } else { source + subscript };
            recorded.declarations += &format!("out {ty} {copy};\n");
            recorded.writes += &format!("{copy} = {value};");
        }
        recorded.names.push(copy);
    }
    Ok(recorded)
}

/// A program that lacks only what the driver will say of its [`probe`](Self::probe).
pub struct Draft {
    pub(super) linked: Linked,
    pub(super) recorded_names: Vec<String>,
    /// The built-in varyings that the last stage before the rasteriser names.
    written: Varyings,
    pub has_initialisers: bool,
}

impl Draft {
    pub fn probe(&self) -> ProgramText {
        wrapper::probe(&self.linked.plain, self.written)
    }
}

/// Links shaders of any kinds and versions. A stage with no shader is left to the fixed pipeline.
pub fn join(units: &[&Unit], options: &LinkOptions) -> Result<Draft> {
    let [vertex, geometry, fragment] =
        [ShaderKind::Vertex, ShaderKind::Geometry, ShaderKind::Fragment].map(|kind| Objects::of(kind, units));
    let (vertex, geometry, fragment) = (vertex?, geometry?, fragment?);
    let (mut stages, mut later, mut inputs, mut written) =
        (Stages::default(), Later::default(), Default::default(), Varyings::default());
    if let Some(vertex) = &vertex {
        if units.iter().all(|unit| unit.language.version < 140) && !vertex.mentions("gl_Position") {
            return Err("the vertex shader does not write `gl_Position'".into());
        }
        let last = geometry.as_ref().unwrap_or(vertex);
        fragment.iter().try_for_each(|fragment| check_colors(last, fragment))?;
        inputs = vertex::inputs(vertex, options)?;
        let stage = stages.vertex.insert(match &geometry {
            Some(geometry) => vertex::with_geometry(vertex, geometry, &inputs)?,
            None => vertex::stage(vertex, &inputs)?,
        });
        stage.recorded = recorded(last, &options.recorded_varyings, options.records_separately)?;
        written = Varyings {
            color: last.mentions("gl_FrontColor") || stage.writes_back_color,
            secondary_color: last.mentions("gl_FrontSecondaryColor") || stage.writes_back_secondary_color,
            fog_coord: last.mentions("gl_FogFragCoord"),
            tex_coords: last.elements("gl_TexCoord"),
        };
        later.needs_own_draws = geometry.is_some() || !stage.integers.all().is_empty();
    } else if geometry.is_some() || !options.recorded_varyings.is_empty() {
        return Err("a geometry shader and transform feedback each need a vertex shader".into());
    }
    if let Some(fragment) = &fragment {
        later.outputs = fragment::outputs(fragment, options)?;
        later.needs_own_draws |= fragment.mentions("gl_PrimitiveID");
        stages.fragment = Some(fragment::stage(fragment, &later.outputs, vertex.is_some())?);
    }
    later.records_separately = options.records_separately;
    let mut uniforms =
        units.iter().flat_map(|unit| unit.variables()).filter(|(declaration, _)| declaration.is("uniform"));
    Ok(Draft {
        has_initialisers: uniforms.any(|(_, uniform)| uniform.initialiser.is_some()),
        linked: Linked {
            attributes: inputs.user,
            built_in_attributes: inputs.built_in,
            uniforms: Vec::new(),
            built_in_uniforms: Vec::new(),
            later,
            plain: stages,
            with_companions: None,
        },
        recorded_names: options.recorded_varyings.clone(),
        written,
    })
}
