//! Names, selection of parts, and what may be assigned to.

use super::Checker;
use super::declarations::within_bounds;
use crate::limits;
use crate::shaders::glsl::ast::{self, Storage};
use crate::shaders::glsl::fold::{self, Constant, Value};
use crate::shaders::glsl::lexer::Name;
use crate::shaders::glsl::log::{Position, Result};
use crate::shaders::glsl::tree::{Expr, ExprKind};
use crate::shaders::glsl::types::{Shape, Type};

/// An expression, as a constant if it is one.
pub(super) fn folded(kind: ExprKind, ty: Type) -> Expr {
    let expression = Expr { kind, ty };
    match fold::evaluate(&expression) {
        Some(value) => Expr { kind: ExprKind::Constant(value), ty: expression.ty },
        None => expression,
    }
}

fn literal(value: Value) -> Expr {
    Expr { kind: ExprKind::Constant(value.into()), ty: Type::Basic(Shape::vector(value.scalar(), 1)) }
}

impl Checker<'_> {
    pub(super) fn expression(&mut self, expression: &ast::Expr) -> Result<Expr> {
        let at = expression.at;
        match &expression.kind {
            ast::ExprKind::Literal(value) => Ok(literal(*value)),
            ast::ExprKind::Name(name) => self.name(at, name),
            ast::ExprKind::Unary(operator, operand) => self.unary(at, *operator, operand),
            ast::ExprKind::Binary(operator, left, right) => self.binary(at, *operator, left, right),
            ast::ExprKind::Assign(operator, target, value) => self.assignment(at, *operator, target, value),
            ast::ExprKind::Select(parts) => self.select(at, parts),
            ast::ExprKind::Sequence(first, second) => self.sequence(first, second),
            ast::ExprKind::Index(base, index) => self.index(base, index),
            ast::ExprKind::Member(base, name) => self.member(base, name),
            ast::ExprKind::Call(callee, arguments) => self.call(callee, arguments),
            ast::ExprKind::Length(array) => match self.expression(array)?.ty {
                Type::Array(_, Some(length)) => Ok(literal(Value::Int(length as i32))),
                ty => refuse!(at, "`length' needs an array with a size, not `{ty}'"),
            },
        }
    }

    /// An expression that may be copied or discarded: not a sampler, nor an array of unknown size.
    pub(super) fn operand(&mut self, expression: &ast::Expr) -> Result<Expr> {
        let checked = self.expression(expression)?;
        if checked.ty.is_unsized() || checked.ty.has_sampler() {
            refuse!(expression.at, "a value of type `{}' cannot be used here", checked.ty);
        }
        Ok(checked)
    }

    /// An operand that is not `void`.
    pub(super) fn value(&mut self, expression: &ast::Expr) -> Result<Expr> {
        let checked = self.operand(expression)?;
        if checked.ty == Type::Void {
            refuse!(expression.at, "a value of type `void' cannot be used here");
        }
        Ok(checked)
    }

    pub(super) fn boolean(&mut self, expression: &ast::Expr) -> Result<Expr> {
        let checked = self.expression(expression)?;
        if checked.ty != Type::BOOL {
            refuse!(expression.at, "a condition must have type `bool', not `{}'", checked.ty);
        }
        Ok(checked)
    }

    /// Applies the implicit conversion to `target`, if there is one.
    pub(super) fn promote(&self, expression: Expr, target: &Type) -> Expr {
        if self.language.is_120() && expression.ty.promotes_to(target) {
            folded(ExprKind::Construct(vec![expression]), target.clone())
        } else {
            expression
        }
    }

    pub(super) fn name(&mut self, at: Position, name: &Name) -> Result<Expr> {
        let id = self.find_variable(at, name)?;
        let variable = &mut self.unit.variables[id];
        variable.used = true;
        let kind = match &variable.value {
            Some(value) if variable.qualifiers.storage == Storage::Const => ExprKind::Constant(value.clone()),
            _ => ExprKind::Variable(id),
        };
        Ok(Expr { kind, ty: variable.ty.clone() })
    }

    fn sequence(&mut self, first: &ast::Expr, second: &ast::Expr) -> Result<Expr> {
        self.sequences += 1;
        let pair = [self.operand(first)?, self.operand(second)?];
        let ty = pair[1].ty.clone();
        Ok(folded(ExprKind::Sequence(pair.into()), ty))
    }

    fn index(&mut self, base: &ast::Expr, index: &ast::Expr) -> Result<Expr> {
        let at = index.at;
        let (base, index) = (self.expression(base)?, self.expression(index)?);
        let (element, length) = match &base.ty {
            Type::Array(element, length) => ((**element).clone(), *length),
            Type::Basic(shape) if shape.is_matrix() => (Type::float(shape.rows), Some(shape.columns.into())),
            Type::Basic(shape) if !shape.is_scalar() => {
                (Type::Basic(Shape { rows: 1, ..*shape }), Some(shape.rows.into()))
            }
            ty => refuse!(at, "a value of type `{ty}' cannot be indexed"),
        };
        if index.ty != Type::INT {
            refuse!(at, "an index must have type `int', not `{}'", index.ty);
        }
        match (index.constant().and_then(Constant::scalar).map(Value::as_int), length) {
            (None, None) => refuse!(at, "an array without a size may only be indexed by a constant"),
            (None, Some(_)) => {}
            (Some(index), _) if index < 0 || length.is_some_and(|length| index.unsigned_abs() >= length) => {
                refuse!(at, "index {index} is out of range for `{}'", base.ty)
            }
            (Some(index), _) => self.note_index(at, &base, index.unsigned_abs())?,
        }
        Ok(folded(ExprKind::Index(Box::new([base, index])), element))
    }

    fn note_index(&mut self, at: Position, base: &Expr, index: u32) -> Result<()> {
        let ExprKind::Variable(id) = base.kind else { return Ok(()) };
        let variable = &mut self.unit.variables[id];
        if &*variable.name == "gl_TexCoord" && index as usize >= limits::TEXTURE_UNITS {
            refuse!(at, "`gl_TexCoord' cannot be larger than gl_MaxTextureCoords ({})", limits::TEXTURE_UNITS);
        }
        variable.indexed_length = variable.indexed_length.max(index + 1);
        within_bounds(at, variable.sized_type()).map(drop)
    }

    fn member(&mut self, base: &ast::Expr, name: &Name) -> Result<Expr> {
        let at = base.at;
        let base = self.expression(base)?;
        match &base.ty {
            Type::Struct(definition)
                if let Some(field) = definition.fields.iter().position(|field| field.0 == *name) =>
            {
                let ty = definition.fields[field].1.clone();
                Ok(folded(ExprKind::Field(base.into(), field), ty))
            }
            &Type::Basic(shape) if let Some(picks) = swizzle(name, shape) => {
                let ty = Type::Basic(Shape::vector(shape.scalar, picks.len() as u8));
                Ok(folded(ExprKind::Swizzle(base.into(), picks), ty))
            }
            ty => refuse!(at, "`{ty}' has no field or swizzle `{name}'"),
        }
    }

    /// Checks that `target` may be assigned to, and records that it is.
    pub(super) fn write(&mut self, at: Position, target: &Expr) -> Result<()> {
        match &target.kind {
            ExprKind::Swizzle(_, picks) if (1..picks.len()).any(|next| picks[..next].contains(&picks[next])) => {
                refuse!(at, "a swizzle that repeats a component cannot be assigned to")
            }
            ExprKind::Swizzle(..) | ExprKind::Field(..) | ExprKind::Index(_) => self.write(at, &target.operands()[0]),
            &ExprKind::Variable(id) => {
                let variable = &mut self.unit.variables[id];
                if variable.read_only {
                    refuse!(at, "assignment to read-only variable `{}'", variable.name);
                }
                variable.written = true;
                let rival = match &*variable.name {
                    "gl_FragColor" => "gl_FragData",
                    "gl_FragData" => "gl_FragColor",
                    _ => return Ok(()),
                };
                if self.symbols(rival).filter_map(|symbol| symbol.variable).any(|id| self.unit.variables[id].written) {
                    refuse!(at, "a shader cannot write both `gl_FragColor' and `gl_FragData'");
                }
                Ok(())
            }
            ExprKind::Constant(_) => refuse!(at, "assignment to a constant"),
            _ => refuse!(at, "assignment to something that is not an l-value"),
        }
    }
}

fn swizzle(letters: &str, of: Shape) -> Option<Vec<u8>> {
    if of.is_scalar() || of.is_matrix() || letters.len() > 4 {
        return None;
    }
    let pick = |set: &str, letter| set[..of.rows.into()].find(letter).map(|pick| pick as u8);
    ["xyzw", "rgba", "stpq"].iter().find_map(|set| letters.chars().map(|letter| pick(set, letter)).collect())
}
