//! The statements that give names.

use super::{Parser, Result};
use crate::shaders::arb::ir::{Input, Output};
use crate::shaders::arb::lexer::{Token, TokenKind};
use crate::shaders::arb::{Counts, Parameter, StageKind};

/// Elements in all of a program's arrays together. Only those in use count as parameters, so this bounds the rest.
const DECLARED_ELEMENTS: usize = 1 << 16;

#[derive(Clone, Copy)]
pub enum Symbol {
    Temporary(usize),
    Address,
    Input(Input),
    Output(Output),
    Parameter(Parameter),
    /// An index into the parser's arrays.
    Array(usize),
}

pub struct ParameterArray {
    pub elements: Vec<Parameter>,
    /// Where it lies in the parameter array, once relative addressing has needed it whole.
    pub first: Option<usize>,
    /// The elements of this array and of all those before it.
    declared_so_far: usize,
}

impl<'a> Parser<'a> {
    /// Reads a declaration, or returns false if none starts here.
    pub(super) fn declaration(&mut self) -> Result<bool> {
        let keyword = self.token.text;
        if !self.is_declaration_keyword(keyword) {
            return Ok(false);
        }
        self.advance();
        loop {
            let name = self.new_name()?;
            let symbol = self.meaning(keyword, name.position)?;
            self.symbols.insert(name.text, symbol);
            if !(matches!(keyword, "TEMP" | "ADDRESS") && self.eat(",")) {
                return Ok(true);
            }
        }
    }

    fn is_declaration_keyword(&self, word: &str) -> bool {
        matches!(word, "ALIAS" | "ATTRIB" | "OUTPUT" | "PARAM" | "TEMP")
            || (word == "ADDRESS" && self.kind == StageKind::Vertex)
    }

    fn new_name(&mut self) -> Result<Token<'a>> {
        let Token { kind, text, position, .. } = self.token;
        if kind != TokenKind::Word || text.starts_with(|first: char| first.is_ascii_digit()) {
            return self.unexpected("a name");
        }
        let is_reserved = match text {
            "END" | "OPTION" | "program" | "result" | "state" => true,
            "vertex" => self.kind == StageKind::Vertex,
            "fragment" | "texture" => self.kind == StageKind::Fragment,
            _ => self.is_declaration_keyword(text) || self.mnemonic(text).is_some(),
        };
        if is_reserved {
            refuse!(position, "`{text}' is a reserved word");
        }
        if self.symbols.contains_key(text) {
            refuse!(position, "`{text}' redeclared");
        }
        Ok(self.advance())
    }

    /// Reads what follows the name in a declaration.
    fn meaning(&mut self, keyword: &str, position: usize) -> Result<Symbol> {
        let (counts, limits) = (&mut self.program.counts, Counts::limits(self.kind));
        let take = |count: &mut usize, limit: usize, what: &str| {
            if *count == limit {
                refuse!(position, "the limit of {limit} {what} is exceeded");
            }
            *count += 1;
            Ok(*count - 1)
        };
        match keyword {
            "TEMP" => return take(&mut counts.temporaries, limits.temporaries, "temporaries").map(Symbol::Temporary),
            "ADDRESS" => {
                return take(&mut counts.address_registers, limits.address_registers, "address registers")
                    .map(|_| Symbol::Address);
            }
            _ => {}
        }
        if keyword == "PARAM" && self.eat("[") {
            return self.array(position);
        }
        self.expect("=")?;
        match keyword {
            "ATTRIB" => self.input().map(Symbol::Input),
            "OUTPUT" => self.output().map(Symbol::Output),
            "PARAM" => self.single_parameter().map(Symbol::Parameter),
            _ => self.symbol(),
        }
    }

    fn array(&mut self, position: usize) -> Result<Symbol> {
        let limit = Counts::limits(self.kind).parameters;
        let size = if self.token.text == "]" { None } else { Some(self.integer(limit + 1, "array size")?) };
        ["]", "=", "{"].into_iter().try_for_each(|symbol| self.expect(symbol))?;
        let mut elements = self.parameters(true)?;
        while elements.len() <= limit && self.eat(",") {
            elements.extend(self.parameters(true)?);
        }
        if elements.len() > limit {
            refuse!(position, "the limit of {limit} parameters is exceeded");
        }
        self.expect("}")?;
        if let Some(size) = size.filter(|&size| size != elements.len()) {
            refuse!(position, "an array of size {size} is given {} elements", elements.len());
        }
        let declared_so_far = elements.len() + self.arrays.last().map_or(0, |array| array.declared_so_far);
        if declared_so_far > DECLARED_ELEMENTS {
            refuse!(position, "the limit of {DECLARED_ELEMENTS} declared array elements is exceeded");
        }
        self.arrays.push(ParameterArray { elements, first: None, declared_so_far });
        Ok(Symbol::Array(self.arrays.len() - 1))
    }

    /// Reads a name that is already declared.
    pub(super) fn symbol(&mut self) -> Result<Symbol> {
        if self.token.kind != TokenKind::Word {
            return self.unexpected("a name");
        }
        let Token { text, position, .. } = self.advance();
        let Some(&symbol) = self.symbols.get(text) else { refuse!(position, "`{text}' undeclared") };
        Ok(symbol)
    }
}
