//! GLSL 1.30 to 3.30, geometry shaders, and the extensions that bring their features to older versions.
//!
//! The driver compiles these. The layer only preprocesses them, reads their global declarations, and rewrites what is
//! legacy, token by token and line for line:
//!
//! 1. At `glCompileShader` the driver *judges* the shader as GLSL 3.30, the one version that every core driver takes,
//!    with stand-ins for the legacy built-ins. That gives the status and the log.
//! 2. At `glLinkProgram`, [`join`] makes stages of GLSL 3.30, which the wrapper takes as it does any others. The driver
//!    links them once, as a *probe*, and what it then says of their uniforms completes the program.
//!
//! | File | Holds |
//! |---|---|
//! | `declarations` | the global declarations of a shader |
//! | `legacy` | the built-in variables that core GLSL lacks |
//! | `versions` | what an earlier version lacks |
//! | `words` | the keywords and functions that changed their names |
//! | `text` | writing a shader out again |
//! | `vertex`, `fragment` | the stages |
//! | `link`, `reflection` | the program |

mod declarations;
mod fragment;
mod legacy;
mod link;
mod reflection;
mod text;
mod versions;
mod vertex;
mod words;

pub use link::{Draft, join};
pub use reflection::{Reflected, Reflection};
pub use words::as_written;

use super::lexer::{Token, TokenKind};
use super::log::Result;
use super::preprocess::{Extensions, Language};
use crate::ShaderKind;
use declarations::Declaration;
use text::Style;

/// One shader object, preprocessed.
pub struct Unit {
    pub kind: ShaderKind,
    language: Language,
    tokens: Vec<Token>,
    declarations: Vec<Declaration>,
}

impl Unit {
    pub(super) fn new(kind: ShaderKind, tokens: Vec<Token>, language: Language) -> Result<Self> {
        if let Some(hash) = tokens.iter().find(|token| token.is("#")) {
            refuse!(hash.at, "`#' can only start a line");
        }
        let mut unit = Self { kind, language, tokens, declarations: Vec::new() };
        unit.tokens = legacy::spelled_out(&unit);
        unit.declarations = declarations::parse(&unit.tokens);
        unit.check_version()?;
        Ok(unit)
    }

    /// The whole shader, for the driver to judge.
    pub fn in_core_version(&self) -> String {
        format!("#version 330 core\n{}", self.text(Style::JUDGED, &[]))
    }

    fn has(&self, extension: Extensions) -> bool {
        self.language.extensions.contains(extension)
    }

    /// The places of the tokens that are this word, and are neither a member's name nor being declared.
    fn uses<'a>(&'a self, word: &'a str) -> impl Iterator<Item = usize> + 'a {
        let is_declared = |at: usize| self.declarations.iter().any(|declaration| declaration.declares_at(at));
        (0..self.tokens.len()).filter(move |&at| self.tokens[at].is(word) && !self.is_member(at) && !is_declared(at))
    }

    fn mentions(&self, word: &str) -> bool {
        self.uses(word).next().is_some()
    }

    fn is_member(&self, at: usize) -> bool {
        at > 0 && self.tokens[at - 1].is(".")
    }

    fn is_called(&self, at: usize) -> bool {
        self.tokens[at].kind == TokenKind::Word && self.tokens.get(at + 1).is_some_and(|next| next.is("("))
    }

    /// A bit for each element of the built-in array `name` that is used at these `places`.
    fn elements(&self, name: &str, places: impl Iterator<Item = usize>) -> u8 {
        let literal = |at: usize| match self.tokens.get(at + 1..at + 4)? {
            [open, index, close] if open.is("[") && close.is("]") => 1u8.checked_shl(index.text.parse().ok()?),
            _ => None,
        };
        let declared = self.variables().find(|(_, variable)| &*variable.name == name);
        let length = declared.and_then(|(_, variable)| variable.length.known()).unwrap_or(8).min(8);
        places.fold(0, |mask, at| mask | literal(at).unwrap_or(((1u32 << length) - 1) as u8))
    }

    /// The global variables, with the members of `out gl_PerVertex`.
    fn variables(&self) -> impl Iterator<Item = (&Declaration, &declarations::Declarator)> {
        let all = self.declarations.iter().flat_map(|declaration| match &declaration.members {
            Some(members) if declaration.is_per_vertex() && declaration.is("out") => members,
            _ => std::slice::from_ref(declaration),
        });
        all.flat_map(|declaration| declaration.declarators.iter().map(move |declarator| (declaration, declarator)))
    }

    fn declares_function(&self, name: &str) -> bool {
        self.declarations.iter().any(|declaration| declaration.function.as_deref() == Some(name))
    }

    fn is_input(&self, declaration: &Declaration) -> bool {
        let is_varying = self.kind == ShaderKind::Fragment && declaration.is("varying") && !declaration.is("out");
        declaration.is("in") || declaration.is("attribute") || is_varying
    }

    fn is_output(&self, declaration: &Declaration) -> bool {
        declaration.is("out") || self.kind != ShaderKind::Fragment && declaration.is("varying")
    }
}
