//! Types, variables and functions.

use super::{Parser, keywords};
use crate::shaders::glsl::ast::*;
use crate::shaders::glsl::log::Result;

impl Parser<'_> {
    /// Whether a declaration starts here, rather than an expression.
    pub(super) fn at_declaration(&self) -> bool {
        match self.peek(0) {
            "const" | "attribute" | "uniform" | "varying" | "struct" => true,
            "centroid" | "invariant" if self.language.is_120() => true,
            word if keywords::built_in_type(word, self.language).is_some() => self.peek(self.after_type()) != "(",
            _ => self.is_identifier(0) && self.is_identifier(self.after_type()),
        }
    }

    /// How far ahead the token lies that follows one word and its brackets, if it has any.
    pub(super) fn after_type(&self) -> usize {
        let mut ahead = 1;
        while self.peek(ahead) == "[" {
            ahead += self.bracket_spans[self.bracket_spans.len() - self.rest.len() + ahead];
        }
        ahead
    }

    pub(super) fn item(&mut self) -> Result<Item> {
        if self.language.is_120() && self.peek(0) == "invariant" && self.is_identifier(1) {
            self.advance();
            let names = self.list(Self::identifier)?;
            self.expect(";")?;
            return Ok(Item::Invariant(names));
        }
        let at = self.at();
        let qualifiers = self.qualifiers()?;
        let ty = self.type_spec()?;
        if self.peek(1) == "(" && self.is_identifier(0) {
            if qualifiers != Qualifiers::default() {
                refuse!(at, "the return type of function `{}' cannot have qualifiers", self.peek(0));
            }
            return self.function(ty).map(Item::Function);
        }
        let declarators = if self.peek(0) == ";" { Vec::new() } else { self.list(Self::declarator)? };
        self.expect(";")?;
        Ok(Item::Variables(Declaration { qualifiers, ty, declarators }))
    }

    fn qualifiers(&mut self) -> Result<Qualifiers> {
        let invariant = self.language.is_120() && self.eat("invariant");
        let centroid = self.language.is_120() && self.eat("centroid");
        let storage = match self.peek(0) {
            "varying" => Storage::Varying,
            _ if invariant || centroid => return self.unexpected("`varying'"),
            "const" => Storage::Const,
            "attribute" => Storage::Attribute,
            "uniform" => Storage::Uniform,
            _ => return Ok(Qualifiers::default()),
        };
        self.advance();
        Ok(Qualifiers { storage, centroid, invariant })
    }

    pub(super) fn type_spec(&mut self) -> Result<TypeSpec> {
        let at = self.at();
        let base = if self.eat("struct") {
            self.nested(Self::structure)?
        } else if let Some(ty) = keywords::built_in_type(self.peek(0), self.language) {
            self.advance();
            BaseType::BuiltIn(ty)
        } else if self.is_identifier(0) {
            BaseType::Named(self.identifier()?.name)
        } else {
            return self.unexpected("a type");
        };
        if self.peek(0) == "[" {
            self.language.require_120(at, "array types and array constructors")?;
        }
        Ok(TypeSpec { base, array: self.array_suffix()?, at })
    }

    fn structure(&mut self) -> Result<BaseType> {
        let name = if self.peek(0) == "{" { None } else { Some(self.identifier()?) };
        self.expect("{")?;
        let mut members = Vec::new();
        while members.is_empty() || !self.eat("}") {
            let ty = self.type_spec()?;
            let declarators = self.list(Self::bare_declarator)?;
            self.expect(";")?;
            members.push(Declaration { qualifiers: Qualifiers::default(), ty, declarators });
        }
        Ok(BaseType::Struct(name, members))
    }

    fn array_suffix(&mut self) -> Result<ArraySuffix> {
        if !self.eat("[") {
            return Ok(ArraySuffix::None);
        }
        let suffix = if self.peek(0) == "]" { ArraySuffix::Unsized } else { ArraySuffix::Sized(self.assignment()?) };
        self.expect("]")?;
        if self.peek(0) == "[" {
            refuse!(self.at(), "arrays of arrays are not allowed");
        }
        Ok(suffix)
    }

    fn bare_declarator(&mut self) -> Result<Declarator> {
        Ok(Declarator { name: self.identifier()?, array: self.array_suffix()?, initialiser: None })
    }

    fn declarator(&mut self) -> Result<Declarator> {
        let declarator = self.bare_declarator()?;
        let initialiser = if self.eat("=") { Some(self.assignment()?) } else { None };
        Ok(Declarator { initialiser, ..declarator })
    }

    pub(super) fn condition(&mut self) -> Result<Condition> {
        if !self.at_declaration() {
            return self.expression().map(Condition::Expr);
        }
        let (qualifiers, ty, name) = (self.qualifiers()?, self.type_spec()?, self.identifier()?);
        self.expect("=")?;
        let declarator = Declarator { name, array: ArraySuffix::None, initialiser: Some(self.assignment()?) };
        Ok(Condition::Declaration(Box::new(Declaration { qualifiers, ty, declarators: vec![declarator] })))
    }

    fn function(&mut self, result: TypeSpec) -> Result<Function> {
        let name = self.identifier()?;
        self.expect("(")?;
        let parameters = self.parenthesised_list(Self::parameter)?;
        let body = if self.depth == 0 && self.eat("{") {
            Some(self.block()?)
        } else {
            self.expect(";")?;
            None
        };
        Ok(Function { result, name, parameters, body })
    }

    fn parameter(&mut self) -> Result<Parameter> {
        let is_const = self.eat("const");
        let directions = [("in", Direction::In), ("out", Direction::Out), ("inout", Direction::InOut)];
        let direction = directions.into_iter().find(|(word, _)| self.eat(word)).map_or(Direction::In, |found| found.1);
        let ty = self.type_spec()?;
        let name = if matches!(self.peek(0), "," | ")") { None } else { Some(self.identifier()?) };
        Ok(Parameter { is_const, direction, ty, name, array: self.array_suffix()? })
    }
}
