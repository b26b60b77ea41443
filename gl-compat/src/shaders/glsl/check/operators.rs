//! The types that operators take and give.

use super::Checker;
use super::expressions::folded;
use crate::shaders::glsl::ast::{self, BinaryOp, UnaryOp};
use crate::shaders::glsl::fold::is_matrix_product;
use crate::shaders::glsl::log::{Position, Result};
use crate::shaders::glsl::tree::{Expr, ExprKind};
use crate::shaders::glsl::types::{Scalar, Shape, Type};

impl Checker<'_> {
    pub(super) fn unary(&mut self, at: Position, operator: UnaryOp, operand: &ast::Expr) -> Result<Expr> {
        let operand = self.expression(operand)?;
        let ty = operand.ty.clone();
        if !if operator == UnaryOp::Not { ty == Type::BOOL } else { numeric(&ty).is_some() } {
            refuse!(at, "operator `{}' cannot be applied to `{ty}'", operator.symbol());
        }
        if !matches!(operator, UnaryOp::Plus | UnaryOp::Negate | UnaryOp::Not) {
            self.write(at, &operand)?;
        }
        Ok(folded(ExprKind::Unary(operator, operand.into()), ty))
    }

    pub(super) fn binary(
        &mut self,
        at: Position,
        operator: BinaryOp,
        left: &ast::Expr,
        right: &ast::Expr,
    ) -> Result<Expr> {
        let (left, right) = (self.value(left)?, self.value(right)?);
        let left = self.match_scalar(left, &right.ty);
        let right = self.match_scalar(right, &left.ty);
        let ty = result_type(at, operator, &left.ty, &right.ty)?;
        if left.ty.is_array() {
            self.language.require_120(at, "comparing arrays")?;
        }
        Ok(folded(ExprKind::Binary(operator, Box::new([left, right])), ty))
    }

    pub(super) fn assignment(
        &mut self,
        at: Position,
        operator: Option<BinaryOp>,
        target: &ast::Expr,
        value: &ast::Expr,
    ) -> Result<Expr> {
        let (target, value) = (self.value(target)?, self.value(value)?);
        self.write(at, &target)?;
        if target.ty.is_array() {
            self.language.require_120(at, "assigning whole arrays")?;
        }
        let value = self.match_scalar(value, &target.ty);
        let ty = operator.map_or(Ok(value.ty.clone()), |operator| result_type(at, operator, &target.ty, &value.ty))?;
        if ty != target.ty {
            refuse!(at, "a value of type `{ty}' cannot be assigned to `{}'", target.ty);
        }
        Ok(Expr { kind: ExprKind::Assign(operator, Box::new([target, value])), ty })
    }

    pub(super) fn select(&mut self, at: Position, [condition, then, otherwise]: &[ast::Expr; 3]) -> Result<Expr> {
        let (condition, then, otherwise) = (self.boolean(condition)?, self.operand(then)?, self.operand(otherwise)?);
        let then = self.promote(then, &otherwise.ty);
        let otherwise = self.promote(otherwise, &then.ty);
        let ty = then.ty.clone();
        if ty != otherwise.ty {
            refuse!(at, "the branches of `?:' have different types, `{ty}' and `{}'", otherwise.ty);
        }
        if ty.is_array() {
            self.language.require_120(at, "arrays in `?:'")?;
        }
        Ok(folded(ExprKind::Select(Box::new([condition, then, otherwise])), ty))
    }

    /// Converts integers to floats when the `other` operand holds floats.
    fn match_scalar(&self, operand: Expr, other: &Type) -> Expr {
        match (operand.ty.shape(), other.shape()) {
            (Some(own), Some(Shape { scalar: Scalar::Float, .. })) => self.promote(operand, &Type::float(own.rows)),
            _ => operand,
        }
    }
}

fn numeric(ty: &Type) -> Option<Shape> {
    ty.shape().filter(|shape| shape.scalar != Scalar::Bool)
}

fn result_type(at: Position, operator: BinaryOp, left: &Type, right: &Type) -> Result<Type> {
    use BinaryOp::*;
    let comparison = |allowed: bool| (allowed && left == right).then_some(Type::BOOL);
    let result = match operator {
        Or | Xor | And => comparison(*left == Type::BOOL),
        Equal | NotEqual => comparison(true),
        Less | Greater | LessEqual | GreaterEqual => comparison(numeric(left).is_some_and(Shape::is_scalar)),
        Add | Subtract | Multiply | Divide => numeric(left)
            .zip(numeric(right))
            .and_then(|(left, right)| arithmetic(operator, left, right))
            .map(Type::Basic),
    };
    match result {
        Some(ty) => Ok(ty),
        None => refuse!(at, "operator `{}' cannot be applied to `{left}' and `{right}'", operator.symbol()),
    }
}

fn arithmetic(operator: BinaryOp, left: Shape, right: Shape) -> Option<Shape> {
    if left.scalar != right.scalar {
        None
    } else if !is_matrix_product(operator, left, right) {
        if left.is_scalar() { Some(right) } else { (right.is_scalar() || left == right).then_some(left) }
    } else if left.is_matrix() {
        (left.columns == right.rows).then_some(Shape::matrix(right.columns, left.rows))
    } else {
        (left.rows == right.rows).then_some(Shape::vector(Scalar::Float, right.columns))
    }
}
