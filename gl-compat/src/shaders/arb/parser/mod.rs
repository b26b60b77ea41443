//! Reads a program in one pass. This file has its outline, its options and the checks on the whole.

mod bindings;
mod declarations;
mod instructions;
mod operands;
mod state;

use std::collections::{HashMap, HashSet};

use super::ir::{Code, Fog, FogMode, Input, Instruction, Register};
use super::lexer::{Token, TokenKind};
use super::{Counts, Error, Parameter, Program, SOURCE_BYTES, StageKind};
use crate::shaders::stage::Attrib;
use crate::shaders::state_ref::{MatrixForm, MatrixName, StateRef};
use crate::shaders::translate::wide_encoding_error;
use declarations::{ParameterArray, Symbol};

type Result<T> = std::result::Result<T, Error>;

#[derive(Default)]
struct Options {
    shadow: bool,
    draw_buffers: bool,
    nicest: Option<bool>,
}

struct Parser<'a> {
    source: &'a [u8],
    token: Token<'a>,
    kind: StageKind,
    options: Options,
    program: Program,
    symbols: HashMap<&'a str, Symbol>,
    arrays: Vec<ParameterArray>,
    /// The distinct constants that instructions use directly. They count as parameters.
    constants: HashSet<[u32; 4]>,
    /// A bit for each generic attribute that is bound, and for each that a bound conventional one may alias.
    generic_attribs: u32,
    aliased_attribs: u32,
}

pub fn parse(kind: StageKind, source: &[u8]) -> Result<Program> {
    if source.len() > SOURCE_BYTES {
        refuse!(SOURCE_BYTES, "the source size limit of {SOURCE_BYTES} bytes is exceeded");
    }
    if let Some(message) = wide_encoding_error(source) {
        refuse!(0, "{message}");
    }
    let header = if kind == StageKind::Vertex { "!!ARBvp1.0" } else { "!!ARBfp1.0" };
    let Some(body) = source.strip_prefix(b"\xef\xbb\xbf").unwrap_or(source).strip_prefix(header.as_bytes()) else {
        refuse!(0, "a {kind} program must start with `{header}'")
    };
    let (instructions, inputs, outputs) = Default::default();
    let code = Code { kind, instructions, inputs, outputs, fog: None, invariant_rows: None };
    let mut parser = Parser {
        source,
        token: Token::at(source, source.len() - body.len()),
        kind,
        options: Options::default(),
        program: Program { parameters: Vec::new(), samplers: Vec::new(), counts: Counts::default(), code },
        symbols: HashMap::new(),
        arrays: Vec::new(),
        constants: HashSet::new(),
        generic_attribs: 0,
        aliased_attribs: 0,
    };
    while parser.eat("OPTION") {
        parser.option()?;
        parser.expect(";")?;
    }
    while !parser.eat("END") {
        if !parser.declaration()? {
            parser.instruction()?;
        }
        parser.expect(";")?;
        parser.check_limits()?;
    }
    parser.finish()
}

impl<'a> Parser<'a> {
    fn advance(&mut self) -> Token<'a> {
        let next = self.token.following(self.source);
        std::mem::replace(&mut self.token, next)
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.token.text == text;
        if found {
            self.advance();
        }
        found
    }

    fn expect(&mut self, text: &str) -> Result<()> {
        if self.eat(text) { Ok(()) } else { self.unexpected(&format!("`{text}'")) }
    }

    fn unexpected<T>(&self, wanted: &str) -> Result<T> {
        if self.token.kind == TokenKind::End {
            refuse!(self.token.position, "expected {wanted} before the end of the program");
        }
        refuse!(self.token.position, "expected {wanted}, found `{}'", self.token.text)
    }

    /// Takes `.word`. Anything else after the dot may be a swizzle, and is left.
    fn eat_member(&mut self, word: &str) -> bool {
        self.token.text == "." && self.token.following(self.source).text == word && self.eat(".") && self.eat(word)
    }

    fn optional_member<T: Copy>(&mut self, choices: &[(&str, T)]) -> Option<T> {
        choices.iter().find(|choice| self.eat_member(choice.0)).map(|choice| choice.1)
    }

    fn member<T: Copy>(&mut self, choices: &[(&str, T)], wanted: &str) -> Result<T> {
        self.optional_member(choices).map_or_else(|| self.unknown_member(wanted), Ok)
    }

    fn unknown_member<T>(&mut self, wanted: &str) -> Result<T> {
        self.expect(".")?;
        self.unexpected(wanted)
    }

    /// An integer below `limit`.
    fn integer(&mut self, limit: usize, what: &str) -> Result<usize> {
        let Token { text, position, kind, .. } = self.token;
        if kind != TokenKind::Number || !text.bytes().all(|byte| byte.is_ascii_digit()) {
            return self.unexpected("an integer");
        }
        self.advance();
        match text.parse() {
            Ok(value) if value < limit => Ok(value),
            _ => refuse!(position, "{what} {text} is out of range"),
        }
    }

    fn subscript(&mut self, limit: usize, what: &str) -> Result<usize> {
        self.expect("[")?;
        let value = self.integer(limit, what)?;
        self.expect("]")?;
        Ok(value)
    }

    fn optional_subscript(&mut self, limit: usize, what: &str) -> Result<usize> {
        if self.token.text == "[" { self.subscript(limit, what) } else { Ok(0) }
    }

    /// `[first]`, or where `many` allows it `[first..last]`.
    fn range(&mut self, limit: usize, many: bool, what: &str) -> Result<std::ops::RangeInclusive<usize>> {
        self.expect("[")?;
        let (position, first) = (self.token.position, self.integer(limit, what)?);
        let last = if many && self.eat("..") { self.integer(limit, what)? } else { first };
        if last < first {
            refuse!(position, "the range {first}..{last} runs backwards");
        }
        self.expect("]")?;
        Ok(first..=last)
    }

    fn option(&mut self) -> Result<()> {
        let Token { text, position, .. } = self.advance();
        let fog_modes =
            [("ARB_fog_linear", FogMode::Linear), ("ARB_fog_exp", FogMode::Exp), ("ARB_fog_exp2", FogMode::Exp2)];
        match (self.kind, text) {
            (StageKind::Vertex, "ARB_position_invariant") => {
                let row = |row| StateRef::MatrixRow(MatrixName::ModelviewProjection, MatrixForm::Plain, row);
                self.program.code.invariant_rows =
                    Some([0, 1, 2, 3].map(|index| self.slot(Parameter::State(row(index)))));
                self.program.code.inputs.insert(Input::Vertex(Attrib::POSITION));
            }
            (StageKind::Fragment, "ARB_fragment_program_shadow") => self.options.shadow = true,
            (StageKind::Fragment, "ARB_draw_buffers" | "ATI_draw_buffers") => self.options.draw_buffers = true,
            (StageKind::Fragment, "ARB_precision_hint_fastest" | "ARB_precision_hint_nicest") => {
                let nicest = text.ends_with("nicest");
                if self.options.nicest.replace(nicest) == Some(!nicest) {
                    refuse!(position, "`{text}' conflicts with the other precision hint");
                }
            }
            (StageKind::Fragment, _) if let Some(&(_, mode)) = fog_modes.iter().find(|mode| mode.0 == text) => {
                let [color, numbers] =
                    [StateRef::FogColor, StateRef::FogParams].map(|state| self.slot(Parameter::State(state)));
                if self.program.code.fog.replace(Fog { mode, color, numbers }).is_some_and(|old| old.mode != mode) {
                    refuse!(position, "`{text}' conflicts with another fog option");
                }
                self.program.code.inputs.insert(Input::FogCoord);
            }
            _ => refuse!(position, "unknown option `{text}'"),
        }
        Ok(())
    }

    /// The place of `parameter` in the parameter array.
    fn slot(&mut self, parameter: Parameter) -> usize {
        let parameters = &mut self.program.parameters;
        parameters.iter().position(|known| *known == parameter).unwrap_or_else(|| {
            parameters.push(parameter);
            parameters.len() - 1
        })
    }

    fn check_limits(&mut self) -> Result<()> {
        let Program { counts, code, parameters, .. } = &mut self.program;
        counts.instructions = code.instructions.len();
        // The matrix that position invariance needs is not the program's to pay for.
        counts.parameters = parameters.len() + self.constants.len() - code.invariant_rows.map_or(0, |rows| rows.len());
        counts.attribs = code.inputs.len();
        let limits = Counts::limits(self.kind);
        for (what, count, limit) in [
            ("instructions", counts.instructions, limits.instructions),
            ("parameters", counts.parameters, limits.parameters),
            ("attributes", counts.attribs, limits.attribs),
        ] {
            if count > limit {
                refuse!(self.source.len(), "the limit of {limit} {what} is exceeded");
            }
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Program> {
        self.check_limits()?;
        let Program { counts, code, .. } = &mut self.program;
        if self.kind == StageKind::Fragment {
            let is_texture = |each: &&Instruction| matches!(each, Instruction::Sample { .. } | Instruction::Kill(_));
            counts.tex_instructions = code.instructions.iter().filter(is_texture).count();
            counts.alu_instructions = counts.instructions - counts.tex_instructions;
            counts.tex_indirections = indirections(&code.instructions);
        }
        Ok(self.program)
    }
}

/// Counts the phases of texture fetches. A new one starts when a fetch depends on the current one's temporaries.
fn indirections(instructions: &[Instruction]) -> usize {
    let temporary = |register| if let Register::Temporary(index) = register { Some(index) } else { None };
    let (mut written, mut used_by_alu, mut phases) = (HashSet::new(), HashSet::new(), 1);
    for instruction in instructions {
        let (source, target) = match instruction {
            Instruction::Compute(_, destination, sources) => {
                written.extend(temporary(destination.register));
                let registers = sources.iter().map(|source| source.register).chain([destination.register]);
                used_by_alu.extend(registers.filter_map(temporary));
                continue;
            }
            Instruction::Sample { coordinates, destination, .. } => (coordinates, temporary(destination.register)),
            Instruction::Kill(source) | Instruction::LoadAddress(source) => (source, None),
        };
        let reads_result = temporary(source.register).is_some_and(|index| written.contains(&index));
        if reads_result || target.is_some_and(|index| used_by_alu.contains(&index)) {
            phases += 1;
            written.clear();
            used_by_alu.clear();
        }
        written.extend(target);
    }
    phases
}
