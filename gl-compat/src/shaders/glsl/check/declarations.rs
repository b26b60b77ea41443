//! Types, structures and variables.

use std::collections::HashSet;
use std::sync::Arc;

use super::Checker;
use crate::limits;
use crate::shaders::glsl::ast::{
    self, ArraySuffix, BaseType, Declaration, Declarator, Identifier, Qualifiers, Storage,
};
use crate::shaders::glsl::fold::{Constant, Value};
use crate::shaders::glsl::log::{Position, Result};
use crate::shaders::glsl::tree::{Expr, ExprKind, Stmt, Variable, VariableId};
use crate::shaders::glsl::types::{Scalar, Struct, Type};
use crate::shaders::glsl::{StageKind, bounds};

impl Checker<'_> {
    pub(super) fn resolve_type(&mut self, spec: &ast::TypeSpec) -> Result<Type> {
        let base = match &spec.base {
            BaseType::BuiltIn(ty) => ty.clone(),
            BaseType::Struct(name, members) => self.structure(spec.at, name.as_ref(), members)?,
            BaseType::Named(name) => match self.find_structure(name) {
                Some(ty) => ty,
                None => refuse!(spec.at, "`{name}' is not a type"),
            },
        };
        self.with_suffix(spec.at, base, &spec.array)
    }

    pub(super) fn with_suffix(&mut self, at: Position, base: Type, suffix: &ArraySuffix) -> Result<Type> {
        let length = match suffix {
            ArraySuffix::None => return Ok(base),
            _ if base.is_array() => refuse!(at, "arrays of arrays are not allowed"),
            _ if base == Type::Void => refuse!(at, "arrays of `void' are not allowed"),
            ArraySuffix::Unsized => None,
            ArraySuffix::Sized(size) => {
                let sequences = self.sequences;
                let checked = self.expression(size)?;
                let is_valid = checked.ty == Type::INT && self.sequences == sequences;
                match checked.constant().and_then(Constant::scalar).filter(|_| is_valid) {
                    Some(Value::Int(length @ 1..)) => Some(length.unsigned_abs()),
                    Some(_) => refuse!(size.at, "an array's size must be greater than zero"),
                    None => refuse!(size.at, "an array's size must be a constant integer expression"),
                }
            }
        };
        within_bounds(at, base.array(length))
    }

    fn structure(&mut self, at: Position, name: Option<&Identifier>, members: &[Declaration]) -> Result<Type> {
        let (mut fields, mut names) = (Vec::new(), HashSet::new());
        for member in members {
            if matches!(member.ty.base, BaseType::Struct(..)) && self.language.is_120() {
                refuse!(member.ty.at, "GLSL 1.20 does not allow a structure to be defined inside another");
            }
            let base = self.resolve_type(&member.ty)?;
            for Declarator { name: Identifier { name, at }, array, .. } in &member.declarators {
                let ty = self.with_suffix(*at, base.clone(), array)?;
                if ty == Type::Void || ty.is_unsized() {
                    refuse!(*at, "field `{name}' cannot have type `{ty}'");
                }
                if name.starts_with("gl_") {
                    refuse!(*at, "identifier `{name}' uses the reserved prefix `gl_'");
                }
                if !names.insert(name) {
                    refuse!(*at, "field `{name}' redeclared");
                }
                fields.push((name.clone(), ty));
            }
        }
        let definition = Struct::new(name.map_or("".into(), |name| name.name.clone()), fields);
        let ty = within_bounds(at, Type::Struct(Arc::new(definition)))?;
        if let Some(name) = name {
            let symbol = self.new_symbol(name)?;
            if symbol.variable.is_some() || symbol.structure.is_some() || symbol.is_function {
                refuse!(name.at, "`{}' redeclared", name.name);
            }
            symbol.structure = Some(ty.clone());
        }
        Ok(ty)
    }

    pub(super) fn declaration(&mut self, declaration: &Declaration, output: &mut Vec<Stmt>) -> Result<()> {
        let base = self.resolve_type(&declaration.ty)?;
        for declarator in &declaration.declarators {
            let ty = self.with_suffix(declarator.name.at, base.clone(), &declarator.array)?;
            self.check_storage(&declarator.name, declaration.qualifiers.storage, &ty)?;
            self.variable(declarator, declaration.qualifiers, ty, output)?;
        }
        Ok(())
    }

    fn check_storage(&self, Identifier { name, at }: &Identifier, storage: Storage, ty: &Type) -> Result<()> {
        let is_float = |ty: &Type| ty.shape().is_some_and(|shape| shape.scalar == Scalar::Float);
        match storage {
            _ if *ty == Type::Void => refuse!(*at, "`{name}' cannot have type `void'"),
            Storage::Attribute | Storage::Uniform | Storage::Varying if !self.is_global_scope() => {
                refuse!(*at, "`{name}' must be declared at global scope to be an attribute, a uniform or a varying")
            }
            Storage::Attribute if self.unit.stage != StageKind::Vertex => {
                refuse!(*at, "attribute `{name}' is declared outside a vertex shader")
            }
            Storage::Attribute if !is_float(ty) => refuse!(*at, "attribute `{name}' cannot have type `{ty}'"),
            Storage::Varying if !is_float(ty.element()) => refuse!(*at, "varying `{name}' cannot have type `{ty}'"),
            Storage::Plain | Storage::Const if ty.has_sampler() => {
                refuse!(*at, "`{name}' holds a sampler, so it must be a uniform or a parameter")
            }
            _ => Ok(()),
        }
    }

    fn variable(
        &mut self,
        declarator: &Declarator,
        qualifiers: Qualifiers,
        ty: Type,
        output: &mut Vec<Stmt>,
    ) -> Result<()> {
        let (identifier, storage) = (&declarator.name, qualifiers.storage);
        // The name is not in scope until after its initialiser.
        let value = match &declarator.initialiser {
            Some(value) => Some(self.initialiser(identifier, storage, &ty, value)?),
            None if storage == Storage::Const => {
                refuse!(identifier.at, "constant `{}' needs an initializer", identifier.name)
            }
            None => None,
        };
        let is_global = self.is_global_scope();
        let variable = Variable {
            qualifiers,
            is_global,
            read_only: storage.is_read_only(self.unit.stage),
            value: value.as_ref().and_then(Expr::constant).filter(|_| is_global || storage == Storage::Const).cloned(),
            has_initialiser: value.is_some(),
            ..Variable::new(identifier.name.clone(), value.as_ref().map_or(ty, |value| value.ty.clone()))
        };
        let resized = self.resize(identifier, &variable)?;
        let id = if let Some(id) = resized { id } else { self.declare_variable(identifier, variable)? };
        match value {
            _ if storage != Storage::Plain => {}
            _ if !is_global && resized.is_none() => output.push(Stmt::Declare(id, value)),
            Some(value) => {
                let ty = value.ty.clone();
                let target = Expr { kind: ExprKind::Variable(id), ty: ty.clone() };
                output.push(Stmt::Expr(Expr { kind: ExprKind::Assign(None, Box::new([target, value])), ty }));
            }
            None => {}
        }
        Ok(())
    }

    fn initialiser(&mut self, identifier: &Identifier, storage: Storage, ty: &Type, value: &ast::Expr) -> Result<Expr> {
        let Identifier { name, at } = identifier;
        match storage {
            Storage::Attribute | Storage::Varying => refuse!(*at, "`{name}' cannot have an initializer"),
            Storage::Uniform => self.language.require_120(*at, "initializers on uniforms")?,
            Storage::Plain | Storage::Const => {}
        }
        if ty.is_array() {
            self.language.require_120(*at, "initializers on arrays")?;
        }
        let value = self.value(value)?;
        let value = self.promote(value, ty);
        let sizes_array = ty.is_unsized() && value.ty.is_array() && value.ty.element() == ty.element();
        if value.ty != *ty && !sizes_array {
            refuse!(*at, "`{name}' has type `{ty}' but its initializer has type `{}'", value.ty);
        }
        if storage != Storage::Plain && value.constant().is_none() {
            refuse!(*at, "the initializer of `{name}' must be a constant expression");
        }
        Ok(value)
    }

    /// An array declared without a size may be declared again with one. If `new` is that, gives the variable.
    fn resize(&mut self, Identifier { name, at }: &Identifier, new: &Variable) -> Result<Option<VariableId>> {
        let is_tex_coord = &**name == "gl_TexCoord" && self.is_global_scope();
        let earlier = if is_tex_coord {
            Some(self.find_variable(*at, name)?)
        } else {
            self.scopes.last().and_then(|scope| scope.get(name)?.variable)
        };
        let Some(id) = earlier else { return Ok(None) };
        let old = &mut self.unit.variables[id];
        let same_kind = old.qualifiers.storage == new.qualifiers.storage && old.ty.element() == new.ty.element();
        if !(old.ty.is_unsized() && new.ty.is_array() && same_kind) {
            refuse!(*at, "`{name}' redeclared");
        }
        match new.ty.length() {
            Some(length) if length < old.indexed_length => {
                refuse!(
                    *at,
                    "the size of `{name}' must be greater than {}, an index already used",
                    old.indexed_length - 1
                )
            }
            Some(length) if is_tex_coord && length as usize > limits::TEXTURE_UNITS => {
                refuse!(*at, "`gl_TexCoord' cannot be larger than gl_MaxTextureCoords ({})", limits::TEXTURE_UNITS)
            }
            _ => {}
        }
        (old.ty, old.value, old.has_initialiser) = (new.ty.clone(), new.value.clone(), new.has_initialiser);
        Ok(Some(id))
    }

    pub(super) fn make_invariant(&mut self, Identifier { name, at }: &Identifier) -> Result<()> {
        if !self.is_global_scope() {
            refuse!(*at, "`invariant' may only be used at global scope");
        }
        let id = self.find_variable(*at, name)?;
        let variable = &mut self.unit.variables[id];
        if variable.qualifiers.storage != Storage::Varying {
            refuse!(*at, "`{name}' cannot be invariant, because it does not pass between stages");
        }
        if variable.used {
            refuse!(*at, "`{name}' cannot be made invariant after it is used");
        }
        variable.qualifiers.invariant = true;
        Ok(())
    }
}

pub(super) fn within_bounds(at: Position, ty: Type) -> Result<Type> {
    if ty.components() > bounds::TYPE_COMPONENTS {
        refuse!(at, "the type size limit of {} components is exceeded", bounds::TYPE_COMPONENTS);
    }
    if ty.depth() > bounds::NESTING_DEPTH {
        refuse!(at, "the nesting depth limit of {} is exceeded by a type", bounds::NESTING_DEPTH);
    }
    Ok(ty)
}
