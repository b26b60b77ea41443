//! Expressions and literals.

use super::{Parser, keywords};
use crate::shaders::glsl::ast::{ArraySuffix, BinaryOp, Expr, ExprKind, UnaryOp};
use crate::shaders::glsl::fold::Value;
use crate::shaders::glsl::lexer::{TokenKind, integer_value};
use crate::shaders::glsl::log::{Position, Result};

impl Parser<'_> {
    fn node(&self, at: Position, kind: ExprKind) -> Result<Expr> {
        let height = 1 + match &kind {
            ExprKind::Literal(_) | ExprKind::Name(_) => 0,
            ExprKind::Unary(_, operand) | ExprKind::Member(operand, _) | ExprKind::Length(operand) => operand.height,
            ExprKind::Binary(_, left, right)
            | ExprKind::Assign(_, left, right)
            | ExprKind::Sequence(left, right)
            | ExprKind::Index(left, right) => left.height.max(right.height),
            ExprKind::Select(parts) => parts.iter().fold(0, |height, part| height.max(part.height)),
            ExprKind::Call(callee, arguments) => {
                let size = if let ArraySuffix::Sized(size) = &callee.array { size.height } else { 0 };
                arguments.iter().fold(size, |height, argument| height.max(argument.height))
            }
        };
        self.check_depth(height)?;
        Ok(Expr { kind, at, height })
    }

    pub(super) fn expression(&mut self) -> Result<Expr> {
        let mut left = self.assignment()?;
        while self.eat(",") {
            let right = self.assignment()?;
            left = self.node(left.at, ExprKind::Sequence(left.into(), right.into()))?;
        }
        Ok(left)
    }

    pub(super) fn parenthesised(&mut self) -> Result<Expr> {
        self.expect("(")?;
        let inner = self.expression()?;
        self.expect(")")?;
        Ok(inner)
    }

    pub(super) fn assignment(&mut self) -> Result<Expr> {
        self.nested(|parser| {
            let left = parser.binary(0)?;
            let at = left.at;
            let kind = match parser.peek(0) {
                "?" => {
                    parser.advance();
                    let chosen = parser.expression()?;
                    parser.expect(":")?;
                    ExprKind::Select(Box::new([left, chosen, parser.assignment()?]))
                }
                symbol @ ("=" | "+=" | "-=" | "*=" | "/=") => {
                    parser.advance();
                    ExprKind::Assign(BinaryOp::from_symbol(&symbol[..1]), left.into(), parser.assignment()?.into())
                }
                _ => return Ok(left),
            };
            parser.node(at, kind)
        })
    }

    fn binary(&mut self, loosest: u8) -> Result<Expr> {
        let mut left = self.unary()?;
        while let Some(operator) = BinaryOp::from_symbol(self.peek(0)).filter(|op| op.precedence() >= loosest) {
            self.advance();
            let right = self.binary(operator.precedence() + 1)?;
            left = self.node(left.at, ExprKind::Binary(operator, left.into(), right.into()))?;
        }
        Ok(left)
    }

    fn unary(&mut self) -> Result<Expr> {
        let at = self.at();
        let operator = match self.peek(0) {
            "+" => UnaryOp::Plus,
            "-" => UnaryOp::Negate,
            "!" => UnaryOp::Not,
            "++" => UnaryOp::PreIncrement,
            "--" => UnaryOp::PreDecrement,
            _ => return self.postfix(),
        };
        self.advance();
        let operand = self.nested(Self::unary)?;
        self.node(at, ExprKind::Unary(operator, operand.into()))
    }

    fn postfix(&mut self) -> Result<Expr> {
        let mut operand = self.primary()?;
        let at = operand.at;
        loop {
            let kind = if self.eat("[") {
                let index = self.expression()?;
                self.expect("]")?;
                ExprKind::Index(operand.into(), index.into())
            } else if self.eat(".") {
                self.member(operand)?
            } else if self.eat("++") {
                ExprKind::Unary(UnaryOp::PostIncrement, operand.into())
            } else if self.eat("--") {
                ExprKind::Unary(UnaryOp::PostDecrement, operand.into())
            } else {
                return Ok(operand);
            };
            operand = self.node(at, kind)?;
        }
    }

    fn member(&mut self, operand: Expr) -> Result<ExprKind> {
        let member = self.identifier()?;
        if !self.eat("(") {
            return Ok(ExprKind::Member(operand.into(), member.name));
        }
        self.language.require_120(member.at, "methods")?;
        if &*member.name != "length" {
            refuse!(member.at, "unknown method `{}'", member.name);
        }
        if !self.parenthesised_list(Self::assignment)?.is_empty() {
            refuse!(member.at, "`length' takes no arguments");
        }
        Ok(ExprKind::Length(operand.into()))
    }

    fn primary(&mut self) -> Result<Expr> {
        let (at, text) = (self.at(), self.peek(0));
        let is_name = self.is_identifier(0);
        let kind = if text == "(" {
            return self.parenthesised();
        } else if self.rest.first().is_some_and(|token| token.kind == TokenKind::Number) {
            self.advance();
            ExprKind::Literal(self.number(at, text)?)
        } else if self.eat("true") || self.eat("false") {
            ExprKind::Literal(Value::Bool(text == "true"))
        } else if is_name && self.peek(self.after_type()) != "(" {
            ExprKind::Name(self.identifier()?.name)
        } else if is_name || keywords::built_in_type(text, self.language).is_some() {
            let callee = self.type_spec()?;
            self.expect("(")?;
            ExprKind::Call(callee.into(), self.parenthesised_list(Self::assignment)?)
        } else {
            return self.unexpected("an expression");
        };
        self.node(at, kind)
    }

    fn number(&mut self, at: Position, text: &str) -> Result<Value> {
        if let Some(value) = integer_value(text) {
            if value > u32::MAX.into() {
                self.log.warn(at, &format!("`{text}' does not fit in an integer"));
            }
            return Ok(Value::Int(value as i32));
        }
        let digits = text.strip_suffix(['f', 'F']).unwrap_or(text);
        let Some(value) = digits.parse().ok().filter(|_| digits.contains(['.', 'e', 'E'])) else {
            refuse!(at, "`{text}' is not a valid number")
        };
        if digits != text && !self.language.is_120() {
            self.log.warn(at, "GLSL 1.10 has no suffix for floats");
        }
        Ok(Value::Float(value))
    }
}
