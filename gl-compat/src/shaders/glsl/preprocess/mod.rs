//! Directives. `macros` expands macros and `condition` evaluates `#if`.
//!
//! This is our own rather than glsl-lang-pp, which expands macros by unbounded recursion with no way to set a budget:
//! a few lines of source could take all the memory there is.

mod condition;
mod language;
mod macros;

use super::lexer::{Lexer, Token, TokenKind, integer_value};
use super::log::{Log, Position, Result};
use super::{StageKind, bounds};
use crate::shaders::translate::wide_encoding_error;
use macros::Macros;

pub use condition::evaluate;
pub use language::{Extensions, Language, Offer};

const TEXTURE_RECTANGLE: &str = "GL_ARB_texture_rectangle";
const TEXTURE_LOD: &str = "GL_ARB_shader_texture_lod";
const DERIVATIVES: &str = "GL_OES_standard_derivatives";
const EXTENSIONS: [&str; 3] = [TEXTURE_RECTANGLE, TEXTURE_LOD, "GL_ARB_draw_buffers"];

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
    offer: Offer,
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

pub fn run(stage: StageKind, source: &[u8], offer: Offer, log: &mut Log) -> Result<(Vec<Token>, Language)> {
    let lexer = Lexer::new(source);
    if source.len() > bounds::SOURCE_BYTES {
        refuse!(lexer.position(), "the source size limit of {} bytes is exceeded", bounds::SOURCE_BYTES);
    }
    if let Some(message) = wide_encoding_error(source) {
        refuse!(lexer.position(), "{message}");
    }
    let mut macros = Macros::default();
    macros.predefine("__VERSION__", 110);
    // The one built-in constant that depends on the driver.
    macros.predefine("gl_MaxCombinedTextureImageUnits", offer.image_units as u32);
    for extension in EXTENSIONS.into_iter().chain(offer.extensions().names()) {
        macros.predefine(extension, 1);
    }
    let (language, conditionals, pending, output, open_braces) = Default::default();
    Preprocessor {
        stage,
        offer,
        lexer,
        log,
        language,
        macros,
        conditionals,
        pending,
        output,
        open_braces,
        at_start: true,
    }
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
        if self.language.is_es {
            language::drop_precisions(&mut self.output);
        }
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
        let offered = self.offer.versions().find(|&version| integer_value(&number.text) == Some(version.into()));
        let Some(version) = offered else {
            let all: Vec<_> =
                self.offer.versions().map(|known| format!("{}.{:02}", known / 100, known % 100)).collect();
            refuse!(
                number.at,
                "GLSL version {} is not supported. Supported versions are: {}",
                number.text,
                all.join(", ")
            )
        };
        let profile = operands.get(1).filter(|word| version >= 150 && (word.is("core") || word.is("compatibility")));
        if let Some(extra) = operands.get(1 + usize::from(profile.is_some())) {
            refuse!(extra.at, "unexpected `{}' after the version number", extra.text);
        }
        let (is_es, compatibility) = (version == 100, profile.is_some_and(|word| word.is("compatibility")));
        self.language = Language { version: if is_es { 120 } else { version }, is_es, compatibility, ..self.language };
        self.macros.predefine("__VERSION__", version);
        let flags = [
            ("GL_ES", is_es),
            ("GL_FRAGMENT_PRECISION_HIGH", is_es || version >= 130),
            ("GL_core_profile", version >= 150 && !compatibility),
            ("GL_compatibility_profile", compatibility),
            (DERIVATIVES, is_es),
        ];
        flags.into_iter().filter(|&(_, is_set)| is_set).for_each(|(name, _)| self.macros.predefine(name, 1));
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
        let later = Extensions::named(name) & self.offer.extensions();
        self.language.extensions.set(if name == "all" && !enabled { Extensions::all() } else { later }, enabled);
        let is_known = EXTENSIONS.contains(&name) || !later.is_empty() || self.language.is_es && name == DERIVATIVES;
        if name != "all" && !is_known {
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
        let is_own = self.language.version < 330 && !self.language.is_es;
        self.lexer.renumber(line.saturating_add(is_own.into()), numbers.get(1).copied());
        Ok(())
    }
}

fn single_name<'a>(directive: &Token, operands: &'a [Token]) -> Result<&'a Token> {
    match operands {
        [name] if name.kind == TokenKind::Word => Ok(name),
        _ => refuse!(directive.at, "#{} takes one macro name", directive.text),
    }
}
