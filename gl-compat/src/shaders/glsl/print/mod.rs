//! Writes a linked stage in the language that `shaders::stage` describes. This file has the declarations.
//!
//! Structures and array constants move to the top, and every local and function gets a number, so that the legacy
//! language's rules for scopes and overloads leave no trace. Globals are initialised on entry, because core GLSL wants
//! their initialisers constant.

mod adapters;
mod calls;
mod expressions;
pub mod names;
mod statements;

use std::collections::{BTreeSet, HashMap, HashSet};
use std::sync::Arc;

use super::ast::{Direction, Storage};
use super::fold::Constant;
use super::interface::Attribute;
use super::link::{FunctionRef, Result, Stage};
use super::tree::{Expr, ExprKind, Parameter, Stmt, Variable, VariableId};
use super::types::{Struct, Type};
use super::{StageKind, bounds};
use crate::shaders::sampling::{Lookup, Lookups};
use crate::shaders::stage::{Attrib, UserVarying};

/// Stands in for `gl_TexCoord` when that is used whole, where its declared length matters.
const SIZED_TEX_COORD: &str = "glc_SizedTexCoord";

/// What the two stages must agree on.
pub struct Connections<'a> {
    attributes: &'a [Attribute],
    varyings: &'a [UserVarying],
    companions: bool,
    /// The structures met so far, by name. A uniform's type must be called the same in both stages.
    structures: HashMap<Arc<str>, Vec<Arc<Struct>>>,
}

impl<'a> Connections<'a> {
    pub fn new(attributes: &'a [Attribute], varyings: &'a [UserVarying], companions: bool) -> Self {
        Self { attributes, varyings, companions, structures: HashMap::new() }
    }
}

struct Printer<'a, 'c> {
    stage: &'a Stage<'a>,
    connections: &'a mut Connections<'c>,
    /// The unit whose code is being written.
    unit: usize,
    /// Declarations that `text` turned out to need.
    preamble: String,
    /// Functions that the one being written turned out to need. They call the user's, so they stand just before it.
    adapters: String,
    text: String,
    indent: usize,
    declared_structures: HashSet<String>,
    /// The array and structure constants in the preamble, by address.
    constants: HashMap<*const Constant, usize>,
    lookups: BTreeSet<Lookup>,
    /// Indices into arrays of samplers, with the value that each has in the branch being written.
    pinned_indices: Vec<(&'a Expr, u32)>,
    /// The number of the variable that holds operands of each array or structure type, by the type's name.
    holders: HashMap<String, usize>,
    names_made: usize,
}

pub fn stage(stage: &Stage, connections: &mut Connections) -> Result<(String, Lookups)> {
    let (unit, preamble, adapters, text, indent, declared_structures) = Default::default();
    let (constants, lookups, pinned_indices, holders, names_made) = Default::default();
    let mut printer = Printer {
        stage,
        connections,
        unit,
        preamble,
        adapters,
        text,
        indent,
        declared_structures,
        constants,
        lookups,
        pinned_indices,
        holders,
        names_made,
    };
    stage.globals.iter().for_each(|variable| printer.global(variable));
    for &function in &stage.reachable {
        printer.after_its_adapters(|printer| printer.function(function));
    }
    printer.after_its_adapters(Printer::entry);
    if printer.is_overfull() {
        return Err(format!("the output size limit of {} bytes is exceeded", bounds::OUTPUT_BYTES));
    }
    Ok((printer.preamble + &printer.text, Lookups(printer.lookups)))
}

impl Printer<'_, '_> {
    /// Once true, whatever could multiply the text stops early.
    fn is_overfull(&self) -> bool {
        self.preamble.len() + self.adapters.len() + self.text.len() > bounds::OUTPUT_BYTES
    }

    fn put(&mut self, text: &str) {
        if !self.is_overfull() {
            self.text += text;
        }
    }

    fn start_line(&mut self) {
        const DEEPEST: usize = 16;
        self.put(&"    ".repeat(self.indent.min(DEEPEST)));
    }

    fn line(&mut self, text: &str) {
        self.start_line();
        self.put(text);
        self.put("\n");
    }

    fn after_its_adapters(&mut self, write: impl FnOnce(&mut Self)) {
        let start = self.text.len();
        write(self);
        self.text.insert_str(start, &std::mem::take(&mut self.adapters));
    }

    fn new_name(&mut self, stem: &str) -> String {
        self.names_made += 1;
        format!("glc_{stem}{}", self.names_made)
    }

    fn type_name(&mut self, ty: &Type) -> String {
        match ty {
            Type::Struct(definition) => self.structure(definition),
            Type::Array(element, length) => format!("{}[{}]", self.type_name(element), length.unwrap_or(1)),
            Type::Sampler(sampler) => sampler.portable_name(),
            _ => ty.to_string(),
        }
    }

    /// The structure's name. The first use declares it.
    fn structure(&mut self, definition: &Arc<Struct>) -> String {
        let namesakes = self.connections.structures.entry(definition.name.clone()).or_default();
        let number = namesakes.iter().position(|known| known == definition).unwrap_or_else(|| {
            namesakes.push(definition.clone());
            namesakes.len() - 1
        });
        let name = names::prefixed(&format!("S{number}"), &definition.name);
        if self.declared_structures.insert(name.clone()) {
            let fields =
                definition.fields.iter().flat_map(|(name, ty)| self.declarators(ty, &names::field(definition, name)));
            let fields: String = fields.map(|field| format!("    {field};\n")).collect();
            self.preamble += &format!("struct {name} {{\n{fields}}};\n");
        }
        name
    }

    fn has_companion(&self, ty: &Type) -> bool {
        matches!(ty.element(), Type::Sampler(sampler) if sampler.has_companion(self.connections.companions))
    }

    /// `type name`, then the same for its companion if it has one.
    fn declarators(&mut self, ty: &Type, name: &str) -> Vec<String> {
        let brackets = ty.length().map(|length| format!("[{length}]")).unwrap_or_default();
        let own = format!("{} {name}{brackets}", self.type_name(ty.element()));
        let companion = self.has_companion(ty).then(|| format!("mat4 {}{brackets}", names::companion(name)));
        [own].into_iter().chain(companion).collect()
    }

    fn variable_name(&self, id: VariableId) -> String {
        let variable = &self.stage.units[self.unit].variables[id];
        if variable.is_global { self.global_name(variable) } else { names::prefixed(&format!("l{id}"), &variable.name) }
    }

    fn global_name(&self, variable: &Variable) -> String {
        let is_stand_in = &*variable.name == "gl_TexCoord" && self.stage.usage.takes_whole_array("gl_TexCoord");
        if is_stand_in { SIZED_TEX_COORD.to_owned() } else { names::global(variable) }
    }

    fn function_name(&self, reference: FunctionRef) -> String {
        let (unit, id) = self.stage.definitions.get(&reference).copied().unwrap_or(reference);
        names::prefixed(&format!("f{unit}n{id}"), &self.stage.function(reference).name)
    }

    fn global(&mut self, variable: &Variable) {
        let name = self.global_name(variable);
        let is_varying = variable.qualifiers.storage == Storage::Varying;
        let qualifier = match self.connections.varyings.iter().find(|varying| is_varying && varying.name == name) {
            Some(varying) if self.stage.kind == StageKind::Vertex => format!("{} out ", varying.qualifiers),
            // GLSL 330 wants an invariant output to meet an invariant input, and GLSL ES 3.00 has no such inputs.
            Some(varying) => {
                format!("{} in ", varying.qualifiers.replace("invariant", "#ifndef GL_ES\ninvariant\n#endif\n"))
            }
            None if !self.stage.usage.contains(&variable.name) => return,
            None if variable.qualifiers.storage == Storage::Uniform => "uniform ".to_owned(),
            // An attribute is filled on entry, and a varying that nothing reads needs no slot.
            None if variable.built_in.is_none() || name == SIZED_TEX_COORD => String::new(),
            None => return,
        };
        for declarator in self.declarators(&variable.sized_type(), &name) {
            self.line(&format!("{}{declarator};", qualifier.trim_start()));
        }
    }

    fn function(&mut self, reference: FunctionRef) {
        let function = self.stage.function(reference);
        let Some(definition) = &function.definition else { return };
        self.unit = reference.0;
        let mut parameters = Vec::new();
        for (parameter, &id) in function.parameters.iter().zip(&definition.parameters) {
            parameters.extend(self.parameter(parameter, &self.variable_name(id)));
        }
        let result = self.type_name(&function.result);
        self.line(&format!("{result} {}({}) {{", self.function_name(reference), parameters.join(", ")));
        self.indent += 1;
        definition.body.iter().for_each(|statement| self.statement(statement));
        // Drivers want a `return`, and the user's may all have been in dead branches.
        if function.result != Type::Void && !has_return(&definition.body) {
            self.line(&format!("{result} glc_undefined;"));
            self.line("return glc_undefined;");
        }
        self.indent -= 1;
        self.line("}");
    }

    fn parameter(&mut self, parameter: &Parameter, name: &str) -> Vec<String> {
        let direction = match parameter.direction {
            Direction::In => "",
            Direction::Out => "out ",
            Direction::InOut => "inout ",
        };
        self.declarators(&parameter.ty, name).iter().map(|declarator| format!("{direction}{declarator}")).collect()
    }

    fn entry(&mut self) {
        let stage = self.stage;
        self.line(&format!("void glc_{}() {{", stage.kind));
        self.indent += 1;
        match stage.kind {
            StageKind::Vertex => {
                self.connections.attributes.iter().for_each(|attribute| self.load(attribute));
                self.forget_last_vertex();
            }
            StageKind::Fragment => self.copy_tex_coords(SIZED_TEX_COORD, "glc_TexCoord"),
        }
        for (index, unit) in stage.units.iter().enumerate() {
            self.unit = index;
            unit.initialisers.iter().for_each(|statement| self.statement(statement));
        }
        self.line(&format!("{}();", self.function_name(stage.main)));
        if stage.kind == StageKind::Vertex {
            self.copy_tex_coords("glc_TexCoord", SIZED_TEX_COORD);
        }
        self.put("}\n");
    }

    /// One invocation may shade several vertices, and shaders count on a global without an initialiser being zero.
    fn forget_last_vertex(&mut self) {
        for variable in self.stage.active_globals().filter(|variable| variable.written) {
            let name = self.global_name(variable);
            if variable.built_in.is_none() || name == SIZED_TEX_COORD {
                self.zero(&name, &variable.sized_type());
            }
        }
    }

    fn zero(&mut self, place: &str, ty: &Type) {
        match ty {
            _ if self.is_overfull() => {}
            Type::Array(element, length) => {
                let index = self.new_name("element");
                self.line(&format!("for (int {index} = 0; {index} < {}; {index}++) {{", length.unwrap_or(1)));
                self.indent += 1;
                self.zero(&format!("{place}[{index}]"), element);
                self.indent -= 1;
                self.line("}");
            }
            Type::Struct(definition) => {
                for (field, ty) in &definition.fields {
                    self.zero(&format!("{place}.{}", names::field(definition, field)), ty);
                }
            }
            _ => self.line(&format!("{place} = {ty}(0);")),
        }
    }

    fn load(&mut self, Attribute { name, shape, location, .. }: &Attribute) {
        let slots = (0..usize::from(shape.columns)).map(|column| Attrib::generic(*location as usize + column));
        let columns: Vec<String> = slots.map(|slot| names::attribute_column(slot.index(), shape.rows.into())).collect();
        if let Some(variable) = self.stage.global(name) {
            self.line(&format!("{} = {shape}({});", names::global(variable), columns.join(", ")));
        }
    }

    fn copy_tex_coords(&mut self, to: &str, from: &str) {
        let stand_in =
            self.stage.global("gl_TexCoord").filter(|variable| self.global_name(variable) == SIZED_TEX_COORD);
        for unit in 0..stand_in.and_then(|variable| variable.ty.length()).unwrap_or(0) {
            self.line(&format!("{to}[{unit}] = {from}[{unit}];"));
        }
    }

    fn is_built_in(&self, expression: &Expr, name: &str) -> bool {
        let ExprKind::Variable(id) = expression.kind else { return false };
        &*self.stage.units[self.unit].variables[id].name == name
    }
}

fn has_return(statements: &[Stmt]) -> bool {
    statements.iter().any(|statement| match statement {
        Stmt::Return(_) => true,
        Stmt::If(_, then, otherwise) => has_return(then) || has_return(otherwise),
        Stmt::Loop { body, .. } | Stmt::DoWhile(body, _) => has_return(body),
        _ => false,
    })
}
