//! Constant values, and the evaluation of expressions whose operands are all constant.

mod functions;

use std::sync::Arc;

use super::ast::{BinaryOp, UnaryOp};
use super::builtins::BuiltInFunction;
use super::tree::{Expr, ExprKind};
use super::types::{Scalar, Shape, Type};

/// One component of a constant.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Value {
    Bool(bool),
    Int(i32),
    Float(f32),
}

impl Value {
    pub fn as_float(self) -> f32 {
        match self {
            Self::Bool(value) => u8::from(value).into(),
            Self::Int(value) => value as f32,
            Self::Float(value) => value,
        }
    }

    pub fn as_int(self) -> i32 {
        match self {
            Self::Bool(value) => value.into(),
            Self::Int(value) => value,
            Self::Float(value) => value as i32,
        }
    }

    pub fn as_bool(self) -> bool {
        self.as_float() != 0.0
    }

    pub(super) fn scalar(self) -> Scalar {
        match self {
            Self::Bool(_) => Scalar::Bool,
            Self::Int(_) => Scalar::Int,
            Self::Float(_) => Scalar::Float,
        }
    }

    fn convert(self, to: Scalar) -> Self {
        match to {
            Scalar::Bool => Self::Bool(self.as_bool()),
            Scalar::Int | Scalar::Uint => Self::Int(self.as_int()),
            Scalar::Float => Self::Float(self.as_float()),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Constant {
    /// Column by column.
    Basic(Vec<Value>),
    /// Elements or fields. Shared, so that naming a large constant copies nothing.
    Aggregate(Arc<[Constant]>),
}

impl Constant {
    pub fn values(&self) -> &[Value] {
        if let Self::Basic(values) = self { values } else { &[] }
    }

    pub fn part(&self, index: usize) -> Option<&Self> {
        if let Self::Aggregate(parts) = self { parts.get(index) } else { None }
    }

    pub fn scalar(&self) -> Option<Value> {
        self.values().first().copied()
    }
}

impl FromIterator<Value> for Constant {
    fn from_iter<I: IntoIterator<Item = Value>>(values: I) -> Self {
        Self::Basic(values.into_iter().collect())
    }
}

impl From<Value> for Constant {
    fn from(value: Value) -> Self {
        Self::Basic(vec![value])
    }
}

/// The value of a well-typed expression, if its operands are constants and it has no effect.
pub fn evaluate(expression: &Expr) -> Option<Constant> {
    let operands = expression.operands();
    let values: Vec<&Constant> = operands.iter().map(Expr::constant).collect::<Option<_>>()?;
    Some(match &expression.kind {
        ExprKind::Unary(operator, _) => values[0].values().iter().map(|&value| unary(*operator, value)).collect(),
        ExprKind::Binary(BinaryOp::Equal, _) => Value::Bool(values[0] == values[1]).into(),
        ExprKind::Binary(BinaryOp::NotEqual, _) => Value::Bool(values[0] != values[1]).into(),
        ExprKind::Binary(operator, _) => {
            let (left, right) = (operands[0].ty.shape()?, operands[1].ty.shape()?);
            let (a, b) = (values[0].values(), values[1].values());
            if is_matrix_product(*operator, left, right) {
                matrix_product(a, b, right.rows.into())
            } else {
                (0..a.len().max(b.len())).map(|i| binary(*operator, a[i % a.len()], b[i % b.len()])).collect()
            }
        }
        ExprKind::Select(_) => values[if values[0].scalar()?.as_bool() { 1 } else { 2 }].clone(),
        ExprKind::Sequence(_) => values[1].clone(),
        ExprKind::Index(_) => {
            let index = usize::try_from(values[1].scalar()?.as_int()).ok()?;
            match values[0] {
                Constant::Aggregate(_) => values[0].part(index)?.clone(),
                Constant::Basic(all) => Constant::Basic(all.chunks(expression.ty.components()).nth(index)?.to_vec()),
            }
        }
        ExprKind::Field(_, field) => values[0].part(*field)?.clone(),
        ExprKind::Swizzle(_, picks) => picks.iter().map(|&pick| values[0].values()[usize::from(pick)]).collect(),
        ExprKind::Construct(_) => match expression.ty {
            Type::Basic(shape) => construct(shape, operands[0].ty.shape()?, &values),
            _ => Constant::Aggregate(values.into_iter().cloned().collect()),
        },
        ExprKind::BuiltIn(BuiltInFunction::Core(name), _) => functions::call(name, &values, expression.ty.shape()?)?,
        _ => return None,
    })
}

/// Whether an operation is linear algebra's product, rather than one for each component.
pub fn is_matrix_product(operator: BinaryOp, left: Shape, right: Shape) -> bool {
    operator == BinaryOp::Multiply && !left.is_scalar() && !right.is_scalar() && (left.is_matrix() || right.is_matrix())
}

fn unary(operator: UnaryOp, value: Value) -> Value {
    match (operator, value) {
        (UnaryOp::Negate, Value::Int(value)) => Value::Int(value.wrapping_neg()),
        (UnaryOp::Negate, Value::Float(value)) => Value::Float(-value),
        (UnaryOp::Not, _) => Value::Bool(!value.as_bool()),
        _ => value,
    }
}

fn binary(operator: BinaryOp, a: Value, b: Value) -> Value {
    let arithmetic = |int: fn(i32, i32) -> i32, float: fn(f32, f32) -> f32| match (a, b) {
        (Value::Int(a), Value::Int(b)) => Value::Int(int(a, b)),
        _ => Value::Float(float(a.as_float(), b.as_float())),
    };
    match operator {
        BinaryOp::Add => arithmetic(i32::wrapping_add, |a, b| a + b),
        BinaryOp::Subtract => arithmetic(i32::wrapping_sub, |a, b| a - b),
        BinaryOp::Multiply => arithmetic(i32::wrapping_mul, |a, b| a * b),
        // Dividing an integer by zero gives an unspecified value, not an error.
        BinaryOp::Divide => arithmetic(|a, b| if b == 0 { 0 } else { a.wrapping_div(b) }, |a, b| a / b),
        BinaryOp::Or => Value::Bool(a.as_bool() || b.as_bool()),
        BinaryOp::And => Value::Bool(a.as_bool() && b.as_bool()),
        BinaryOp::Equal => Value::Bool(a == b),
        BinaryOp::NotEqual | BinaryOp::Xor => Value::Bool(a != b),
        BinaryOp::Less => Value::Bool(a < b),
        BinaryOp::Greater => Value::Bool(a > b),
        BinaryOp::LessEqual => Value::Bool(a <= b),
        BinaryOp::GreaterEqual => Value::Bool(a >= b),
    }
}

/// `inner` is the size that the two share. A vector is a row on the left and a column on the right.
fn matrix_product(left: &[Value], right: &[Value], inner: usize) -> Constant {
    let rows = left.len() / inner;
    let element =
        |column: &[Value], row: usize| (0..inner).map(|k| left[k * rows + row].as_float() * column[k].as_float()).sum();
    right.chunks(inner).flat_map(|column| (0..rows).map(move |row| Value::Float(element(column, row)))).collect()
}

fn construct(shape: Shape, first: Shape, arguments: &[&Constant]) -> Constant {
    let given: Vec<Value> =
        arguments.iter().flat_map(|argument| argument.values()).map(|value| value.convert(shape.scalar)).collect();
    let component = |index: usize| {
        let (column, row) = (index / usize::from(shape.rows), index % usize::from(shape.rows));
        match given[..] {
            [_] if shape.is_matrix() && column != row => Value::Float(0.0),
            [only] => only,
            _ if !(shape.is_matrix() && first.is_matrix()) => given[index],
            _ if column < first.columns.into() && row < first.rows.into() => {
                given[column * usize::from(first.rows) + row]
            }
            _ => Value::Float(if column == row { 1.0 } else { 0.0 }),
        }
    };
    (0..shape.components()).map(component).collect()
}
