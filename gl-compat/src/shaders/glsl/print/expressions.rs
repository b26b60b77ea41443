//! Expressions, with only the parentheses that they need.

use std::sync::Arc;

use super::{Printer, names};
use crate::shaders::glsl::ast::{BinaryOp, UnaryOp};
use crate::shaders::glsl::fold::{Constant, Value};
use crate::shaders::glsl::tree::{Expr, ExprKind};
use crate::shaders::glsl::types::Type;
use crate::shaders::translate::float_literal;

// How tightly each form binds. The binary operators lie between `SELECT` and `PREFIX`.
pub(super) const SEQUENCE: u8 = 0;
pub(super) const ASSIGNMENT: u8 = 1;
const SELECT: u8 = 2;
const PREFIX: u8 = 10;
pub(super) const POSTFIX: u8 = 11;

fn precedence(expression: &Expr) -> u8 {
    match &expression.kind {
        ExprKind::Sequence(_) => SEQUENCE,
        ExprKind::Assign(..) => ASSIGNMENT,
        ExprKind::Select(_) => SELECT,
        ExprKind::Binary(operator, _) => operator.precedence(),
        ExprKind::Unary(UnaryOp::PostIncrement | UnaryOp::PostDecrement, _) => POSTFIX,
        ExprKind::Unary(..) => PREFIX,
        _ => POSTFIX,
    }
}

impl<'a> Printer<'a, '_> {
    /// Writes `expression` where nothing looser than `loosest` may stand bare.
    pub(super) fn expression(&mut self, expression: &'a Expr, loosest: u8) {
        if self.is_overfull() {
            return;
        }
        let parenthesised = precedence(expression) < loosest;
        self.put(if parenthesised { "(" } else { "" });
        self.bare(expression);
        self.put(if parenthesised { ")" } else { "" });
    }

    fn bare(&mut self, expression: &'a Expr) {
        match &expression.kind {
            ExprKind::Constant(value) => {
                let text = self.constant(value, &expression.ty);
                self.put(&text);
            }
            ExprKind::Variable(_) | ExprKind::Field(..) | ExprKind::Index(_) => self.path(expression, false),
            ExprKind::Unary(operator @ (UnaryOp::PostIncrement | UnaryOp::PostDecrement), operand) => {
                self.expression(operand, POSTFIX);
                self.put(operator.symbol());
            }
            ExprKind::Unary(operator, operand) => {
                self.put(operator.symbol());
                // Tighter than needed, so that two signs never join into `--`.
                self.expression(operand, POSTFIX);
            }
            ExprKind::Binary(BinaryOp::Multiply, pair)
                if self.is_built_in(&pair[0], "gl_ModelViewProjectionMatrix")
                    && self.is_built_in(&pair[1], "gl_Vertex") =>
            {
                self.call("glc_transform", &pair[..], &expression.ty);
            }
            ExprKind::Binary(operator, pair) => {
                self.infix(pair, operator.precedence(), &format!(" {} ", operator.symbol()), operator.precedence() + 1);
            }
            ExprKind::Assign(operator, pair) => {
                self.infix(pair, PREFIX, &format!(" {}= ", operator.map_or("", BinaryOp::symbol)), ASSIGNMENT);
            }
            ExprKind::Sequence(pair) => self.taking(&expression.ty, |printer| {
                printer.operand(&pair[0], SEQUENCE);
                printer.put(", ");
                printer.operand(&pair[1], ASSIGNMENT);
            }),
            ExprKind::Select(parts) => self.taking(&expression.ty, |printer| {
                printer.expression(&parts[0], SELECT + 1);
                for (separator, branch) in [" ? ", " : "].into_iter().zip(&parts[1..]) {
                    printer.put(separator);
                    printer.operand(branch, SELECT);
                }
            }),
            ExprKind::Swizzle(base, picks) => {
                self.expression(base, POSTFIX);
                self.put(".");
                picks.iter().for_each(|&pick| self.put(["x", "y", "z", "w"][usize::from(pick)]));
            }
            ExprKind::Construct(arguments) => {
                let name = self.type_name(&expression.ty);
                self.call(&name, arguments, &expression.ty);
            }
            ExprKind::Call(id, arguments) => {
                let name = self.callee((self.unit, *id), arguments, self.branches_on_samplers(arguments));
                self.call(&name, arguments, &expression.ty);
            }
            ExprKind::BuiltIn(function, arguments) => self.built_in_call(*function, arguments, &expression.ty),
        }
    }

    fn infix(&mut self, [left, right]: &'a [Expr; 2], left_loosest: u8, operator: &str, right_loosest: u8) {
        self.expression(left, left_loosest);
        self.put(operator);
        self.expression(right, right_loosest);
    }

    /// A variable or a part of something. With `companion`, the same path but to the companion of that sampler.
    pub(super) fn path(&mut self, expression: &'a Expr, companion: bool) {
        let last_name = |name: String| if companion { names::companion(&name) } else { name };
        match &expression.kind {
            ExprKind::Variable(id) => self.put(&last_name(self.variable_name(*id))),
            ExprKind::Field(base, field) => {
                self.expression(base, POSTFIX);
                if let Type::Struct(definition) = &base.ty {
                    self.put(&format!(".{}", last_name(names::field(definition, &definition.fields[*field].0))));
                }
            }
            ExprKind::Index(pair) => {
                self.path(&pair[0], companion);
                self.put("[");
                match self.pinned(&pair[1]) {
                    Some(value) => self.put(&value.to_string()),
                    None => self.index(&pair[1], &pair[0].ty),
                }
                self.put("]");
            }
            _ => self.expression(expression, POSTFIX),
        }
    }

    /// A computed index is clamped, because a driver may touch any memory for one that is out of range.
    fn index(&mut self, index: &'a Expr, indexed: &Type) {
        let of_shape = indexed.shape().map(|shape| if shape.is_matrix() { shape.columns } else { shape.rows });
        match indexed.length().or(of_shape.map(u32::from)).filter(|_| index.constant().is_none()) {
            Some(length) => {
                self.put("clamp(");
                self.expression(index, ASSIGNMENT);
                self.put(&format!(", 0, {})", length - 1));
            }
            None => self.expression(index, ASSIGNMENT),
        }
    }

    /// A literal, or the name of an array or a structure that the first use declares.
    fn constant(&mut self, value: &Constant, ty: &Type) -> String {
        let parts = match value {
            _ if self.is_overfull() => return String::new(),
            Constant::Basic(values) if values.len() == 1 => return literal(values[0]),
            Constant::Basic(values) => {
                return format!("{ty}({})", values.iter().map(|&value| literal(value)).collect::<Vec<_>>().join(", "));
            }
            Constant::Aggregate(parts) => parts,
        };
        let address = Arc::as_ptr(parts).cast();
        if !self.constants.contains_key(&address) {
            let part_type = |index: usize| if let Type::Struct(of) = ty { &of.fields[index].1 } else { ty.element() };
            let parts: Vec<_> =
                parts.iter().enumerate().map(|(index, part)| self.constant(part, part_type(index))).collect();
            let (name, number) = (self.type_name(ty), self.constants.len());
            self.preamble += &format!("const {name} glc_constant{number} = {name}({});\n", parts.join(", "));
            self.constants.insert(address, number);
        }
        format!("glc_constant{}", self.constants[&address])
    }
}

/// A minus sign needs no parentheses: a constant is never the operand of a prefix operator, which would have folded.
fn literal(value: Value) -> String {
    match value {
        Value::Bool(value) => value.to_string(),
        Value::Int(i32::MIN) => "(-2147483647 - 1)".to_owned(),
        Value::Int(value) => value.to_string(),
        Value::Float(value) => float_literal(value),
    }
}
