//! Bytes to preprocessing tokens, a line at a time. Comments may hold any bytes, so no encoding is assumed.

use std::sync::Arc;

use super::log::{Position, Result};

pub type Name = Arc<str>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Word,
    /// Anything that starts like a number. The parser decides whether it is one.
    Number,
    /// An operator, or any other single byte.
    Symbol,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: TokenKind,
    pub text: Name,
    pub at: Position,
    pub after_space: bool,
    /// A macro's name met inside its own expansion, which is never expanded again.
    pub frozen: bool,
}

impl Token {
    pub fn is(&self, text: &str) -> bool {
        *self.text == *text
    }

    pub fn number(value: u32, at: Position) -> Self {
        Self { kind: TokenKind::Number, text: value.to_string().into(), at, after_space: true, frozen: false }
    }
}

/// Longest first.
const OPERATORS: [&str; 22] = [
    "<<=", ">>=", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "^^", "+=", "-=", "*=", "/=", "%=", "&=",
    "|=", "^=", "##",
];

#[derive(Clone, Copy)]
pub struct Lexer<'a> {
    rest: &'a [u8],
    at: Position,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a [u8]) -> Self {
        // Joined strings may each bring a byte-order mark or a NUL, so both are white space wherever they stand.
        let mut lexer = Self { rest: source, at: Position { string: 0, line: 1, column: 1 } };
        lexer.skip_continuations();
        lexer
    }

    pub fn position(&self) -> Position {
        self.at
    }

    /// Renumbers the line that comes next.
    pub fn renumber(&mut self, line: u32, string: Option<u32>) {
        self.at.line = line;
        self.at.string = string.unwrap_or(self.at.string);
    }

    /// The tokens of the next line, or `None` at the end. A block comment does not end a line.
    pub fn line(&mut self) -> Result<Option<Vec<Token>>> {
        if self.rest.is_empty() {
            return Ok(None);
        }
        let mut tokens = Vec::new();
        loop {
            let after_space = self.skip_space()?;
            let at = self.at;
            let Some(first) = self.peek().filter(|&byte| byte != b'\n') else {
                self.advance();
                return Ok(Some(tokens));
            };
            let (kind, text) = self.token(first);
            tokens.push(Token { kind, text: text.into(), at, after_space, frozen: false });
        }
    }

    fn token(&mut self, first: u8) -> (TokenKind, String) {
        let mut text = String::new();
        let in_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
        if first.is_ascii_digit() || (first == b'.' && self.second().is_some_and(|byte| byte.is_ascii_digit())) {
            while let Some(byte) = self.peek() {
                let hexadecimal = text.starts_with("0x") || text.starts_with("0X");
                let exponent_sign = matches!(byte, b'+' | b'-') && text.ends_with(['e', 'E']) && !hexadecimal;
                if !(in_word(byte) || byte == b'.' || exponent_sign) {
                    break;
                }
                text.push(byte.into());
                self.advance();
            }
            return (TokenKind::Number, text);
        }
        while let Some(byte) = self.peek().filter(|&byte| in_word(byte)) {
            text.push(byte.into());
            self.advance();
        }
        if !text.is_empty() {
            return (TokenKind::Word, text);
        }
        if let Some(operator) = OPERATORS.iter().find(|operator| operator.as_bytes()[0] == first && self.eat(operator))
        {
            return (TokenKind::Symbol, (*operator).to_owned());
        }
        self.advance();
        (TokenKind::Symbol, if first.is_ascii_graphic() { char::from(first).into() } else { format!("\\x{first:02x}") })
    }

    /// Skips blanks and comments, and says whether there were any.
    fn skip_space(&mut self) -> Result<bool> {
        let before = self.rest.len();
        loop {
            let at = self.at;
            match self.peek() {
                Some(b' ' | b'\t' | 0x0b | 0x0c | 0) => self.advance(),
                Some(0xef) if self.rest.starts_with(b"\xef\xbb\xbf") => {
                    self.rest = &self.rest[3..];
                    self.skip_continuations();
                }
                Some(b'/') if self.eat("//") => {
                    while self.peek().is_some_and(|byte| byte != b'\n') {
                        self.advance();
                    }
                }
                Some(b'/') if self.eat("/*") => {
                    while !self.eat("*/") {
                        if self.rest.is_empty() {
                            refuse!(at, "unterminated comment");
                        }
                        self.advance();
                    }
                }
                _ => return Ok(self.rest.len() != before),
            }
        }
    }

    /// The next byte, with every kind of line end as `\n`.
    fn peek(&self) -> Option<u8> {
        self.rest.first().map(|&byte| if byte == b'\r' { b'\n' } else { byte })
    }

    fn second(mut self) -> Option<u8> {
        self.advance();
        self.peek()
    }

    fn eat(&mut self, text: &str) -> bool {
        let mut ahead = *self;
        for byte in text.bytes() {
            if ahead.peek() != Some(byte) {
                return false;
            }
            ahead.advance();
        }
        *self = ahead;
        true
    }

    fn advance(&mut self) {
        self.step();
        self.skip_continuations();
    }

    /// The specifications have no line continuation, but every driver takes it and shaders rely on that.
    fn skip_continuations(&mut self) {
        while let [b'\\', b'\r' | b'\n', ..] = self.rest {
            self.step();
            self.step();
        }
    }

    fn step(&mut self) {
        match self.rest {
            [b'\r', b'\n', rest @ ..] | [b'\r' | b'\n', rest @ ..] => {
                self.rest = rest;
                self.at = Position { line: self.at.line.saturating_add(1), column: 1, ..self.at };
            }
            [_, rest @ ..] => {
                self.rest = rest;
                self.at.column += 1;
            }
            [] => {}
        }
    }
}

/// The value of a decimal, octal or hexadecimal literal, saturated.
pub fn integer_value(text: &str) -> Option<u64> {
    let (digits, radix) = match text.as_bytes() {
        [b'0', b'x' | b'X', _, ..] => (&text[2..], 16),
        [b'0', ..] => (text, 8),
        _ => (text, 10),
    };
    digits.chars().try_fold(0u64, |value, digit| {
        Some(value.saturating_mul(radix.into()).saturating_add(digit.to_digit(radix)?.into()))
    })
}
