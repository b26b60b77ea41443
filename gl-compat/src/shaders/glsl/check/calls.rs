//! Constructors, and the choice among a function's overloads.

use super::Checker;
use super::declarations::within_bounds;
use super::expressions::folded;
use crate::shaders::glsl::ast::{self, ArraySuffix, BaseType, Direction};
use crate::shaders::glsl::builtins::{self, BuiltInFunction};
use crate::shaders::glsl::lexer::Name;
use crate::shaders::glsl::log::{Position, Result};
use crate::shaders::glsl::tree::{Expr, ExprKind, FunctionId, Parameter};
use crate::shaders::glsl::types::{Shape, Type};

#[derive(Clone, Copy)]
enum Callee {
    User(FunctionId),
    BuiltIn(BuiltInFunction),
}

struct Candidate {
    callee: Callee,
    result: Type,
    parameters: Vec<Parameter>,
}

impl Checker<'_> {
    pub(super) fn call(&mut self, callee: &ast::TypeSpec, arguments: &[ast::Expr]) -> Result<Expr> {
        if let (BaseType::Named(name), ArraySuffix::None) = (&callee.base, &callee.array)
            && self.find_structure(name).is_none()
        {
            let arguments = arguments.iter().map(|argument| self.expression(argument)).collect::<Result<_>>()?;
            return self.function_call(callee.at, name, arguments);
        }
        let ty = self.resolve_type(callee)?;
        let arguments = arguments.iter().map(|argument| self.value(argument)).collect::<Result<_>>()?;
        self.constructor(callee.at, ty, arguments)
    }

    fn constructor(&mut self, at: Position, ty: Type, arguments: Vec<Expr>) -> Result<Expr> {
        let (ty, parts): (Type, Vec<Type>) = match &ty {
            _ if arguments.is_empty() => refuse!(at, "the constructor of `{ty}' needs arguments"),
            Type::Void | Type::Sampler(_) => refuse!(at, "`{ty}' has no constructor"),
            Type::Basic(shape) => {
                self.check_components(at, *shape, &arguments)?;
                return Ok(folded(ExprKind::Construct(arguments), ty));
            }
            Type::Struct(definition) => (ty.clone(), definition.fields.iter().map(|field| field.1.clone()).collect()),
            Type::Array(element, length) => {
                let length = length.unwrap_or(arguments.len() as u32);
                let sized = within_bounds(at, Type::Array(element.clone(), Some(length)))?;
                (sized, vec![(**element).clone(); length as usize])
            }
        };
        if parts.len() != arguments.len() {
            refuse!(at, "the constructor of `{ty}' takes {} arguments, not {}", parts.len(), arguments.len());
        }
        let arguments: Vec<Expr> =
            arguments.into_iter().zip(&parts).map(|(given, part)| self.promote(given, part)).collect();
        if let Some((given, part)) = arguments.iter().zip(&parts).find(|(given, part)| given.ty != **part) {
            refuse!(at, "the constructor of `{ty}' was given `{}' in place of `{part}'", given.ty);
        }
        Ok(folded(ExprKind::Construct(arguments), ty))
    }

    fn check_components(&self, at: Position, shape: Shape, arguments: &[Expr]) -> Result<()> {
        let mut components = 0;
        for argument in arguments {
            let Some(given) = argument.ty.shape() else {
                refuse!(at, "`{shape}' cannot be made from `{}'", argument.ty)
            };
            if shape.is_matrix() && given.is_matrix() {
                if arguments.len() > 1 {
                    refuse!(at, "a matrix must be the only argument of the constructor of `{shape}'");
                }
                return self.language.require_120(at, "constructing a matrix from a matrix");
            }
            if components >= shape.components() {
                refuse!(at, "too many arguments for the constructor of `{shape}'");
            }
            components += given.components();
        }
        if components != 1 && components < shape.components() {
            refuse!(at, "too few components for the constructor of `{shape}'");
        }
        Ok(())
    }

    fn candidates(&self, at: Position, name: &Name) -> Result<Vec<Candidate>> {
        if self.language.is_120() && self.symbols(name).next().is_some_and(|symbol| !symbol.is_function) {
            refuse!(at, "`{name}' is not a function");
        }
        let declared = self.overloads.get(name).filter(|_| self.symbols(name).any(|symbol| symbol.is_function));
        let user = |&id: &FunctionId| {
            let function = &self.unit.functions[id];
            Candidate {
                callee: Callee::User(id),
                result: function.result.clone(),
                parameters: function.parameters.clone(),
            }
        };
        let mut candidates: Vec<Candidate> = declared.into_iter().flatten().map(user).collect();
        // A user's function hides all the built-in ones of its name.
        if candidates.is_empty() {
            let input = |ty| Parameter { ty, direction: Direction::In, is_const: false };
            candidates.extend(builtins::overloads(name, self.unit.stage, self.language).into_iter().map(|overload| {
                let parameters = overload.parameters.into_iter().map(input).collect();
                Candidate { callee: Callee::BuiltIn(overload.function), result: overload.result, parameters }
            }));
        }
        Ok(candidates)
    }

    fn choose(&self, at: Position, name: &Name, arguments: &[Expr]) -> Result<Candidate> {
        let mut candidates = self.candidates(at, name)?;
        if candidates.is_empty() {
            refuse!(at, "no function with name `{name}'");
        }
        let accepts = |(parameter, argument): (&Parameter, &Expr)| match parameter.direction {
            _ if parameter.ty == argument.ty => true,
            Direction::In => self.language.is_120() && argument.ty.promotes_to(&parameter.ty),
            Direction::Out => self.language.is_120() && parameter.ty.promotes_to(&argument.ty),
            Direction::InOut => false,
        };
        candidates.retain(|each| {
            each.parameters.len() == arguments.len() && each.parameters.iter().zip(arguments).all(accepts)
        });
        let is_exact =
            |each: &Candidate| each.parameters.iter().zip(arguments).all(|(wanted, given)| wanted.ty == given.ty);
        if let Some(chosen) = candidates.iter().position(is_exact).or((candidates.len() == 1).then_some(0)) {
            return Ok(candidates.swap_remove(chosen));
        }
        let types: Vec<String> = arguments.iter().map(|argument| argument.ty.to_string()).collect();
        let problem = if candidates.is_empty() { "no matching function for" } else { "ambiguous" };
        refuse!(at, "{problem} call to `{name}({})'", types.join(", "))
    }

    fn function_call(&mut self, at: Position, name: &Name, given: Vec<Expr>) -> Result<Expr> {
        let Candidate { callee, result: ty, parameters } = self.choose(at, name, &given)?;
        let mut arguments = Vec::new();
        for (argument, parameter) in given.into_iter().zip(&parameters) {
            if parameter.direction != Direction::In {
                self.write(at, &argument)?;
            }
            arguments.push(self.promote(argument, &parameter.ty));
        }
        Ok(match callee {
            Callee::User(id) => {
                self.calls.push(id);
                Expr { kind: ExprKind::Call(id, arguments), ty }
            }
            Callee::BuiltIn(function @ BuiltInFunction::FixedTransform) => {
                // Its hidden inputs become arguments, so that they count as used.
                let matrix = self.name(at, &"gl_ModelViewProjectionMatrix".into())?;
                Expr { kind: ExprKind::BuiltIn(function, vec![matrix, self.name(at, &"gl_Vertex".into())?]), ty }
            }
            Callee::BuiltIn(function) if self.language.is_120() => folded(ExprKind::BuiltIn(function, arguments), ty),
            Callee::BuiltIn(function) => Expr { kind: ExprKind::BuiltIn(function, arguments), ty },
        })
    }
}
