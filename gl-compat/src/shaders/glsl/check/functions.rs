//! Function prototypes and definitions.

use super::Checker;
use crate::shaders::glsl::ast::{self, Direction, Identifier};
use crate::shaders::glsl::log::Result;
use crate::shaders::glsl::tree::{Definition, Function, FunctionId, Parameter, Variable};
use crate::shaders::glsl::types::Type;

impl Checker<'_> {
    pub(super) fn function(&mut self, function: &ast::Function) -> Result<()> {
        let Identifier { name, at } = &function.name;
        if !self.is_global_scope() && self.language.is_120() {
            refuse!(*at, "GLSL 1.20 does not allow function `{name}' to be declared inside another");
        }
        let result = self.resolve_type(&function.result)?;
        if result.is_unsized() || result.has_sampler() {
            refuse!(*at, "function `{name}' cannot return `{result}'");
        }
        let parameters: Vec<_> = function.parameters.iter().map(|each| self.parameter(each)).collect::<Result<_>>()?;
        if &**name == "main" && (result != Type::Void || !parameters.is_empty()) {
            refuse!(*at, "`main' must return void and take no parameters");
        }
        let declared = Function { name: name.clone(), at: *at, result, parameters, definition: None };
        let id = self.declare_function(&function.name, declared)?;
        if let Some(body) = &function.body {
            if self.unit.functions[id].definition.is_some() {
                refuse!(*at, "function `{name}' redefined");
            }
            let definition = self.scoped(|checker| checker.definition(id, function, body))?;
            self.unit.functions[id].definition = Some(definition);
        }
        Ok(())
    }

    fn parameter(&mut self, parameter: &ast::Parameter) -> Result<Parameter> {
        let at = parameter.ty.at;
        let base = self.resolve_type(&parameter.ty)?;
        let ty = self.with_suffix(at, base, &parameter.array)?;
        if ty == Type::Void || ty.is_unsized() {
            refuse!(at, "a parameter cannot have type `{ty}'");
        }
        if parameter.direction != Direction::In {
            if parameter.is_const || ty.has_sampler() {
                refuse!(at, "constants and samplers cannot be `out' or `inout' parameters");
            }
            if ty.is_array() {
                self.language.require_120(at, "arrays as `out' or `inout' parameters")?;
            }
        }
        Ok(Parameter { ty, direction: parameter.direction, is_const: parameter.is_const })
    }

    fn declare_function(&mut self, identifier: &Identifier, new: Function) -> Result<FunctionId> {
        let Identifier { name, at } = identifier;
        let shared_namespace = self.language.is_120();
        let symbol = self.new_symbol(identifier)?;
        if symbol.structure.is_some() || (symbol.variable.is_some() && shared_namespace) {
            refuse!(*at, "`{name}' redeclared as a function");
        }
        symbol.is_function = true;
        let (functions, overloads) = (&mut self.unit.functions, self.overloads.entry(name.clone()).or_default());
        let Some(&id) = overloads.iter().find(|&&id| functions[id].takes(new.parameter_types())) else {
            overloads.push(functions.len());
            functions.push(new);
            return Ok(functions.len() - 1);
        };
        if functions[id].result != new.result {
            refuse!(*at, "the return type of function `{name}' does not match its prototype");
        }
        if functions[id].parameters != new.parameters {
            refuse!(*at, "the parameter qualifiers of function `{name}' do not match its prototype");
        }
        Ok(id)
    }

    fn definition(&mut self, id: FunctionId, function: &ast::Function, statements: &[ast::Stmt]) -> Result<Definition> {
        let mut parameters = Vec::new();
        for (written, checked) in function.parameters.iter().zip(self.unit.functions[id].parameters.clone()) {
            let Some(name) = &written.name else { refuse!(written.ty.at, "a parameter of a definition needs a name") };
            let read_only = checked.is_const;
            parameters.push(
                self.declare_variable(name, Variable { read_only, ..Variable::new(name.name.clone(), checked.ty) })?,
            );
        }
        (self.result, self.has_return) = (self.unit.functions[id].result.clone(), false);
        self.calls.clear();
        let mut body = Vec::new();
        self.statements(statements, &mut body)?;
        if self.result != Type::Void && !self.has_return {
            let Identifier { name, at } = &function.name;
            refuse!(*at, "function `{name}' returns `{}' but has no return statement", self.result);
        }
        Ok(Definition { parameters, body, calls: std::mem::take(&mut self.calls) })
    }
}
