//! Recursive descent from tokens to the syntax tree. It needs no symbol table: two names in a row are a declaration.

mod declarations;
mod expressions;
mod keywords;
mod statements;

use super::ast::{Identifier, Item};
use super::bounds;
use super::lexer::{Token, TokenKind};
use super::log::{Log, Position, Result};
use super::preprocess::Language;

pub fn parse(tokens: &[Token], language: Language, log: &mut Log) -> Result<Vec<Item>> {
    let end = tokens.last().map_or(Position { string: 0, line: 1, column: 1 }, |token| token.at);
    let mut parser = Parser { rest: tokens, bracket_spans: bracket_spans(tokens), end, language, log, depth: 0 };
    let mut items = Vec::new();
    while !parser.rest.is_empty() {
        // A stray semicolon, as after a function's body, is outside the grammar but common.
        if !parser.eat(";") {
            items.push(parser.item()?);
        }
    }
    Ok(items)
}

/// For each `[`, how many tokens it takes to get past its `]`. Looking ahead over nested ones would be quadratic.
fn bracket_spans(tokens: &[Token]) -> Vec<usize> {
    let (mut spans, mut open) = (vec![1; tokens.len()], Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        if token.is("[") {
            open.push(index);
        } else if token.is("]")
            && let Some(start) = open.pop()
        {
            spans[start] = index + 1 - start;
        }
    }
    spans
}

struct Parser<'a> {
    rest: &'a [Token],
    bracket_spans: Vec<usize>,
    end: Position,
    language: Language,
    log: &'a mut Log,
    depth: usize,
}

impl<'a> Parser<'a> {
    /// The text of the token `ahead` places on, which is empty past the end.
    fn peek(&self, ahead: usize) -> &'a str {
        self.rest.get(ahead).map_or("", |token| &token.text)
    }

    fn at(&self) -> Position {
        self.rest.first().map_or(self.end, |token| token.at)
    }

    fn advance(&mut self) {
        self.rest.split_off_first();
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.peek(0) == text;
        if found {
            self.advance();
        }
        found
    }

    fn expect(&mut self, text: &str) -> Result<()> {
        if self.eat(text) { Ok(()) } else { self.unexpected(&format!("`{text}'")) }
    }

    fn unexpected<T>(&self, wanted: &str) -> Result<T> {
        match self.peek(0) {
            "" => refuse!(self.at(), "syntax error: expected {wanted} before the end of the shader"),
            operator @ ("%" | "~" | "&" | "|" | "^" | "<<" | ">>" | "%=" | "&=" | "|=" | "^=" | "<<=" | ">>=") => {
                refuse!(self.at(), "operator `{operator}' is reserved before GLSL 1.30")
            }
            word if keywords::is_reserved(word, self.language) => refuse!(self.at(), "`{word}' is a reserved word"),
            other => refuse!(self.at(), "syntax error: expected {wanted}, found `{other}'"),
        }
    }

    fn is_identifier(&self, ahead: usize) -> bool {
        let is_name =
            |token: &Token| token.kind == TokenKind::Word && !keywords::is_keyword(&token.text, self.language);
        self.rest.get(ahead).is_some_and(is_name)
    }

    fn identifier(&mut self) -> Result<Identifier> {
        if !self.is_identifier(0) {
            return self.unexpected("a name");
        }
        let identifier = Identifier { name: self.rest[0].text.clone(), at: self.at() };
        self.advance();
        Ok(identifier)
    }

    /// One or more of something, between commas.
    fn list<T>(&mut self, mut element: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut elements = vec![element(self)?];
        while self.eat(",") {
            elements.push(element(self)?);
        }
        Ok(elements)
    }

    /// What follows the `(` of a call or a prototype, where `void` may stand for nothing.
    fn parenthesised_list<T>(&mut self, element: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        if self.peek(0) == "void" && self.peek(1) == ")" {
            self.advance();
        }
        let elements = if self.peek(0) == ")" { Vec::new() } else { self.list(element)? };
        self.expect(")")?;
        Ok(elements)
    }

    /// Every cycle in the grammar passes through here.
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.check_depth(1)?;
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    fn check_depth(&self, below: usize) -> Result<()> {
        if self.depth + below > bounds::NESTING_DEPTH {
            refuse!(self.at(), "the nesting depth limit of {} is exceeded", bounds::NESTING_DEPTH);
        }
        Ok(())
    }
}
