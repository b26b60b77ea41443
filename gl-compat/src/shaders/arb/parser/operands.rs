//! The operands of instructions: registers, swizzles and masks.

use super::declarations::Symbol;
use super::{Parser, Result};
use crate::shaders::arb::ir::{Destination, Register, Selector, Source};
use crate::shaders::arb::lexer::{Token, TokenKind};
use crate::shaders::arb::{Parameter, StageKind};

/// The specification's offsets end at 64, but drivers take more and programs with large arrays use it.
const OFFSET_LIMIT: usize = 4096;

impl Parser<'_> {
    pub(super) fn destination(&mut self, saturate: bool) -> Result<Destination> {
        let Token { text, position, .. } = self.token;
        let register = match if text == "result" { Symbol::Output(self.output()?) } else { self.symbol()? } {
            Symbol::Temporary(index) => Register::Temporary(index),
            Symbol::Output(output) => {
                let outputs = &mut self.program.code.outputs;
                Register::Output(outputs.iter().position(|&known| known == output).unwrap_or_else(|| {
                    outputs.push(output);
                    outputs.len() - 1
                }))
            }
            _ => refuse!(position, "`{text}' cannot be written"),
        };
        let mut mask = [true; 4];
        if self.eat(".") {
            let picks = self.letters("a write mask", |picks| picks.is_sorted_by(|a, b| a < b))?;
            mask = std::array::from_fn(|component| picks.contains(&component));
        }
        Ok(Destination { register, mask, saturate })
    }

    pub(super) fn vector_source(&mut self) -> Result<Source> {
        let (negated, register) = (self.is_negated(), self.register()?);
        let picks = if self.eat(".") {
            self.letters("a swizzle", |picks| matches!(picks.len(), 1 | 4))?
        } else {
            vec![0, 1, 2, 3]
        };
        let selectors = std::array::from_fn(|component| Selector::Component(picks[component % picks.len()]));
        Ok(Source { register, selectors, negated: [negated; 4] })
    }

    pub(super) fn scalar_source(&mut self) -> Result<Source> {
        let (negated, register) = (self.is_negated(), self.register()?);
        if !self.eat(".") {
            return self.unexpected("a component of the scalar operand");
        }
        let pick = self.letters("one component", |picks| picks.len() == 1)?[0];
        Ok(Source { register, selectors: [Selector::Component(pick); 4], negated: [negated; 4] })
    }

    pub(super) fn extended_source(&mut self) -> Result<Source> {
        let mut source = Source { register: self.register()?, selectors: [Selector::Zero; 4], negated: [false; 4] };
        let mut letters = String::new();
        for component in 0..4 {
            self.expect(",")?;
            source.negated[component] = self.is_negated();
            source.selectors[component] = match self.token.text {
                "0" => Selector::Zero,
                "1" => Selector::One,
                letter => {
                    // All the letters must come from one set, so they are read together.
                    letters += letter;
                    match self.components(&letters).and_then(|picks| picks.last().copied()) {
                        Some(pick) if letter.len() == 1 => Selector::Component(pick),
                        _ => return self.unexpected("0, 1 or a component"),
                    }
                }
            };
            self.advance();
        }
        Ok(source)
    }

    fn components(&self, letters: &str) -> Option<Vec<usize>> {
        let sets: &[&str] = if self.kind == StageKind::Fragment { &["xyzw", "rgba"] } else { &["xyzw"] };
        sets.iter().find_map(|set| letters.chars().map(|letter| set.find(letter)).collect())
    }

    fn letters(&mut self, wanted: &str, valid: impl Fn(&[usize]) -> bool) -> Result<Vec<usize>> {
        match self.components(self.token.text) {
            Some(picks) if !picks.is_empty() && valid(&picks) => {
                self.advance();
                Ok(picks)
            }
            _ => self.unexpected(wanted),
        }
    }

    /// Reads `name.x`, where the name is the address register's.
    pub(super) fn address(&mut self) -> Result<()> {
        let Token { text, position, .. } = self.token;
        if !matches!(self.symbol()?, Symbol::Address) {
            refuse!(position, "`{text}' is not an address register");
        }
        self.member(&[("x", ())], "`x'")
    }

    fn register(&mut self) -> Result<Register> {
        let Token { kind, text, position, .. } = self.token;
        let symbol = if kind == TokenKind::Number || matches!(text, "state" | "program" | "{") {
            Symbol::Parameter(self.single_parameter()?)
        } else if text == self.kind.to_string() {
            Symbol::Input(self.input()?)
        } else {
            self.symbol()?
        };
        match symbol {
            Symbol::Temporary(index) => Ok(Register::Temporary(index)),
            Symbol::Parameter(parameter) => Ok(self.parameter_register(parameter)),
            Symbol::Array(array) => self.element(array),
            Symbol::Input(input) => {
                self.program.code.inputs.insert(input);
                Ok(Register::Input(input))
            }
            Symbol::Address | Symbol::Output(_) => refuse!(position, "`{text}' cannot be read"),
        }
    }

    fn parameter_register(&mut self, parameter: Parameter) -> Register {
        let Parameter::Constant(value) = parameter else { return Register::Parameter(self.slot(parameter)) };
        self.constants.insert(value.map(f32::to_bits));
        Register::Constant(value)
    }

    fn element(&mut self, array: usize) -> Result<Register> {
        self.expect("[")?;
        let (position, length) = (self.token.position, self.arrays[array].elements.len());
        let register = if self.token.kind == TokenKind::Word {
            self.address()?;
            let offset = if matches!(self.token.text, "+" | "-") {
                (if self.is_negated() { -1 } else { 1 }) * self.integer(OFFSET_LIMIT, "offset")? as i32
            } else {
                0
            };
            Register::Relative { first: self.place(array, position)?, length, offset }
        } else {
            let index = self.integer(length, "array index")?;
            self.parameter_register(self.arrays[array].elements[index])
        };
        self.expect("]")?;
        Ok(register)
    }

    /// Gives an array a run of the parameter array, for relative addressing.
    fn place(&mut self, array: usize, position: usize) -> Result<usize> {
        if let Some(first) = self.arrays[array].first {
            return Ok(first);
        }
        let first = self.program.parameters.len();
        self.arrays[array].first = Some(first);
        let placed = self.arrays.iter().filter(|array| array.first.is_some()).flat_map(|array| &array.elements);
        let mut bound = self.arrays[array].elements.iter().filter(|element| !matches!(element, Parameter::Constant(_)));
        if bound.any(|element| placed.clone().filter(|&other| other == element).count() > 1) {
            refuse!(position, "arrays with relative addressing cannot bind the same vector twice");
        }
        self.program.parameters.extend(&self.arrays[array].elements);
        Ok(first)
    }
}
