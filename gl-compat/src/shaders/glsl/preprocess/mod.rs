//! Directives. `macros` expands macros and `condition` evaluates `#if`.
//!
//! This is our own rather than glsl-lang-pp, which expands macros by unbounded recursion with no way to set a budget:
//! a few lines of source could take all the memory there is.

mod condition;
mod macros;

use super::lexer::{Lexer, Token, TokenKind, integer_value};
use super::log::{Log, Position, Result};
use super::{StageKind, bounds};
use crate::shaders::translate::wide_encoding_error;
use macros::Macros;

const TEXTURE_RECTANGLE: &str = "GL_ARB_texture_rectangle";
const TEXTURE_LOD: &str = "GL_ARB_shader_texture_lod";
const EXTENSIONS: [&str; 3] = [TEXTURE_RECTANGLE, TEXTURE_LOD, "GL_ARB_draw_buffers"];

/// The language that a shader's directives chose.
#[derive(Clone, Copy, Debug)]
pub struct Language {
    pub version: u32,
    pub texture_rectangle: bool,
    pub texture_lod: bool,
    /// `#pragma STDGL invariant(all)`.
    pub all_invariant: bool,
}

impl Language {
    pub fn is_120(self) -> bool {
        self.version >= 120
    }

    /// Refuses a `feature` that GLSL 1.10 lacks.
    pub fn require_120(self, at: Position, feature: &str) -> Result<()> {
        if !self.is_120() {
            refuse!(at, "GLSL 1.10 does not allow {feature} (GLSL 1.20 required)");
        }
        Ok(())
    }
}

/// An open `#if`.
struct Conditional {
    at: Position,
    active: bool,
    /// No later branch may become active.
    settled: bool,
    seen_else: bool,
}

struct Preprocessor<'a> {
    stage: StageKind,
    lexer: Lexer<'a>,
    log: &'a mut Log,
    language: Language,
    macros: Macros,
    conditionals: Vec<Conditional>,
    /// Text not yet expanded. It waits until the macros change, because a call's arguments may span lines.
    pending: Vec<Token>,
    output: Vec<Token>,
    /// Braces that are open in `output`.
    open_braces: isize,
    at_start: bool,
}

pub fn run(stage: StageKind, source: &[u8], log: &mut Log) -> Result<(Vec<Token>, Language)> {
    let lexer = Lexer::new(source);
    if source.len() > bounds::SOURCE_BYTES {
        refuse!(lexer.position(), "the source size limit of {} bytes is exceeded", bounds::SOURCE_BYTES);
    }
    if let Some(message) = wide_encoding_error(source) {
        refuse!(lexer.position(), "{message}");
    }
    let mut macros = Macros::default();
    macros.predefine("__VERSION__", 110);
    for extension in EXTENSIONS {
        macros.predefine(extension, 1);
    }
    // Rectangles are on from the start: their extension is older than the directive, and shaders leave it out.
    let language = Language { version: 110, texture_rectangle: true, texture_lod: false, all_invariant: false };
    let (conditionals, pending, output) = Default::default();
    Preprocessor { stage, lexer, log, language, macros, conditionals, pending, output, open_braces: 0, at_start: true }
        .run()
}

impl Preprocessor<'_> {
    fn run(mut self) -> Result<(Vec<Token>, Language)> {
        while let Some(line) = self.lexer.line()? {
            match line.as_slice() {
                [] => continue,
                [hash] if hash.is("#") => {}
                [hash, name, operands @ ..] if hash.is("#") => self.directive(name, operands)?,
                _ if self.is_active() => self.pending.extend(line),
                _ => {}
            }
            self.at_start = false;
        }
        if let Some(open) = self.conditionals.last() {
            refuse!(open.at, "#if without #endif");
        }
        self.flush()?;
        Ok((self.output, self.language))
    }

    fn is_active(&self) -> bool {
        self.conditionals.last().is_none_or(|conditional| conditional.active)
    }

    fn flush(&mut self) -> Result<()> {
        let tokens = self.macros.expand(std::mem::take(&mut self.pending))?;
        self.open_braces +=
            tokens.iter().map(|token| isize::from(token.is("{")) - isize::from(token.is("}"))).sum::<isize>();
        self.output.extend(tokens);
        Ok(())
    }

    fn directive(&mut self, name: &Token, operands: &[Token]) -> Result<()> {
        let at = name.at;
        match &*name.text {
            "if" | "ifdef" | "ifndef" => {
                let outer = self.is_active();
                let active = outer && self.test(name, operands)?;
                self.conditionals.push(Conditional { at, active, settled: active || !outer, seen_else: false });
            }
            "elif" | "else" => {
                let Some(open) = self.conditionals.pop() else { refuse!(at, "#{} without #if", name.text) };
                if open.seen_else {
                    refuse!(at, "#{} after #else", name.text);
                }
                let seen_else = name.is("else");
                let active = !open.settled && (seen_else || self.test(name, operands)?);
                self.conditionals.push(Conditional { active, settled: open.settled || active, seen_else, ..open });
            }
            "endif" if self.conditionals.pop().is_none() => refuse!(at, "#endif without #if"),
            "endif" => {}
            _ if !self.is_active() => {}
            "define" => {
                self.flush()?;
                self.macros.define(at, operands)?;
            }
            "undef" => {
                self.flush()?;
                self.macros.undefine(single_name(name, operands)?)?;
            }
            "error" => {
                let words = operands.iter().flat_map(|word| [if word.after_space { " " } else { "" }, &word.text]);
                refuse!(at, "#error{}", words.collect::<String>());
            }
            "pragma" => self.pragma(at, operands)?,
            "version" => self.version(at, operands)?,
            "extension" => self.extension(at, operands)?,
            "line" => self.line(at, operands)?,
            other => refuse!(at, "unknown directive `#{other}'"),
        }
        Ok(())
    }

    fn test(&mut self, directive: &Token, operands: &[Token]) -> Result<bool> {
        if directive.is("ifdef") || directive.is("ifndef") {
            return Ok(self.macros.is_defined(&single_name(directive, operands)?.text) == directive.is("ifdef"));
        }
        let tokens = self.macros.expand_condition(operands.to_vec())?;
        match condition::evaluate(directive.at, &tokens)? {
            (value, []) => Ok(value != 0),
            (_, [extra, ..]) => refuse!(extra.at, "unexpected `{}' in #{}", extra.text, directive.text),
        }
    }

    fn pragma(&mut self, at: Position, operands: &[Token]) -> Result<()> {
        match operands.iter().map(|token| &*token.text).collect::<Vec<_>>()[..] {
            ["STDGL", "invariant", "(", "all", ")"] if self.language.is_120() => {
                if self.stage == StageKind::Fragment {
                    refuse!(at, "pragma `invariant(all)' cannot be used in a fragment shader");
                }
                self.language.all_invariant = true;
            }
            [name @ ("optimize" | "debug"), "(", "on" | "off", ")"] => {
                self.flush()?;
                if self.open_braces > 0 {
                    refuse!(at, "pragma `{name}' can only be used outside functions");
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn version(&mut self, at: Position, operands: &[Token]) -> Result<()> {
        if !self.at_start {
            refuse!(at, "#version must come before anything else");
        }
        let Some(number) = operands.first() else { refuse!(at, "#version needs a number") };
        let Some(version @ (110 | 120)) = integer_value(&number.text) else {
            refuse!(number.at, "GLSL version {} is not supported. Supported versions are: 1.10 and 1.20", number.text)
        };
        if let Some(extra) = operands.get(1) {
            refuse!(extra.at, "unexpected `{}' after the version number", extra.text);
        }
        self.language.version = version as u32;
        self.macros.predefine("__VERSION__", self.language.version);
        Ok(())
    }

    fn extension(&mut self, at: Position, operands: &[Token]) -> Result<()> {
        let (name, behaviour) = match operands {
            [name, colon, behaviour] if name.kind == TokenKind::Word && colon.is(":") => (&*name.text, behaviour),
            _ => refuse!(at, "expected `#extension name : behavior'"),
        };
        let enabled = match &*behaviour.text {
            "require" | "enable" if name == "all" => refuse!(at, "cannot {} all extensions", behaviour.text),
            "require" | "enable" | "warn" => true,
            "disable" => false,
            other => refuse!(behaviour.at, "unknown extension behavior `{other}'"),
        };
        if name != "all" && !EXTENSIONS.contains(&name) {
            if behaviour.is("require") {
                refuse!(at, "extension `{name}' is not supported");
            }
            self.log.warn(at, &format!("extension `{name}' is not supported"));
        }
        if name == "all" || name == TEXTURE_RECTANGLE {
            self.language.texture_rectangle = enabled;
        }
        if name == "all" || name == TEXTURE_LOD {
            self.language.texture_lod = enabled;
        }
        Ok(())
    }

    fn line(&mut self, at: Position, operands: &[Token]) -> Result<()> {
        let tokens = self.macros.expand(operands.to_vec())?;
        let mut numbers = Vec::new();
        let mut rest = tokens.as_slice();
        while !rest.is_empty() {
            let (number, after) = condition::evaluate(at, rest)?;
            let Ok(number) = u32::try_from(number) else { refuse!(at, "{number} is out of range in #line") };
            numbers.push(number);
            rest = after;
        }
        let ([line] | [line, _]) = numbers[..] else { refuse!(at, "expected `#line line' or `#line line string'") };
        // Before GLSL 3.30 the number is that of the directive's own line.
        self.lexer.renumber(line.saturating_add(1), numbers.get(1).copied());
        Ok(())
    }
}

fn single_name<'a>(directive: &Token, operands: &'a [Token]) -> Result<&'a Token> {
    match operands {
        [name] if name.kind == TokenKind::Word => Ok(name),
        _ => refuse!(directive.at, "#{} takes one macro name", directive.text),
    }
}
