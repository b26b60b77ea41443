//! The integer expressions of `#if` and `#line`.

use crate::shaders::glsl::bounds;
use crate::shaders::glsl::lexer::{Token, TokenKind, integer_value};
use crate::shaders::glsl::log::{Position, Result};

/// Evaluates the expression that `tokens` start with, and gives back the rest.
pub fn evaluate(at: Position, tokens: &[Token]) -> Result<(i64, &[Token])> {
    let mut reader = Reader { at, rest: tokens };
    Ok((reader.binary(0, true, 0)?, reader.rest))
}

/// Loosest first.
const LEVELS: [&[&str]; 10] = [
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", ">", "<=", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];

struct Reader<'a> {
    at: Position,
    rest: &'a [Token],
}

impl Reader<'_> {
    /// `live` is false in an operand that short-circuiting skips, where dividing by zero is harmless.
    fn binary(&mut self, loosest: usize, live: bool, depth: usize) -> Result<i64> {
        let mut left = self.unary(live, depth)?;
        while let [operator, rest @ ..] = self.rest
            && let Some(level) = (loosest..LEVELS.len()).find(|&level| LEVELS[level].contains(&&*operator.text))
        {
            self.rest = rest;
            let skipped = (operator.is("||") && left != 0) || (operator.is("&&") && left == 0);
            let right = self.binary(level + 1, live && !skipped, depth)?;
            left = match &*operator.text {
                "/" | "%" if right == 0 && live => refuse!(operator.at, "division by zero in a directive"),
                "/" => left.checked_div(right).unwrap_or(0),
                "%" => left.checked_rem(right).unwrap_or(0),
                "*" => left.wrapping_mul(right),
                "+" => left.wrapping_add(right),
                "-" => left.wrapping_sub(right),
                "<<" => left.wrapping_shl(right as u32),
                ">>" => left.wrapping_shr(right as u32),
                "&" => left & right,
                "^" => left ^ right,
                "|" => left | right,
                "<" => (left < right).into(),
                ">" => (left > right).into(),
                "<=" => (left <= right).into(),
                ">=" => (left >= right).into(),
                "==" => (left == right).into(),
                "!=" => (left != right).into(),
                "&&" => (left != 0 && right != 0).into(),
                _ => (left != 0 || right != 0).into(),
            };
        }
        Ok(left)
    }

    fn unary(&mut self, live: bool, depth: usize) -> Result<i64> {
        if depth >= bounds::NESTING_DEPTH {
            refuse!(self.at, "the nesting depth limit of {} is exceeded in a directive", bounds::NESTING_DEPTH);
        }
        let Some(token) = self.rest.split_off_first() else {
            refuse!(self.at, "the directive's expression is incomplete")
        };
        Ok(match &*token.text {
            "+" => self.unary(live, depth + 1)?,
            "-" => self.unary(live, depth + 1)?.wrapping_neg(),
            "~" => !self.unary(live, depth + 1)?,
            "!" => (self.unary(live, depth + 1)? == 0).into(),
            "(" => {
                let value = self.binary(0, live, depth + 1)?;
                if !self.rest.split_off_first().is_some_and(|close| close.is(")")) {
                    refuse!(token.at, "`(' without `)' in a directive");
                }
                value
            }
            // A name that is left after expansion is not a macro.
            _ if token.kind == TokenKind::Word => 0,
            text => match integer_value(text) {
                Some(value) => value as i64,
                None => refuse!(token.at, "unexpected `{text}' in a directive"),
            },
        })
    }
}
