//! The built-in variables of the compatibility profile. Each becomes a global with `glc_` for its `gl_`.

use super::Unit;
use super::declarations::closing;
use crate::ShaderKind;
use crate::limits::TEXTURE_UNITS;
use crate::shaders::glsl::builtins::{self, BuiltInVariable};
use crate::shaders::glsl::lexer::{Token, TokenKind};
use crate::shaders::glsl::preprocess::Extensions;
use crate::shaders::glsl::types::Type;
use crate::shaders::translate::StageKind;

/// What a geometry shader reads in place of `gl_in`, for the members that core GLSL lacks.
pub const INPUTS: &str = "glc_in";

pub struct BuiltIn {
    pub home: BuiltInVariable,
    pub ty: Type,
    pub read_only: bool,
}

pub fn renamed(name: &str) -> String {
    name.replacen("gl_", "glc_", 1)
}

/// `type name`, with the layer's names for both.
pub fn declarator(name: &str, ty: &Type) -> String {
    let brackets = if ty.is_array() { format!("[{}]", ty.length().unwrap_or(TEXTURE_UNITS as u32)) } else { "".into() };
    format!("{} {}{brackets}", renamed(&ty.element().to_string()), renamed(name))
}

/// Whether it is a member of `gl_PerVertex` in the compatibility profile alone.
pub fn is_varying(name: &str) -> bool {
    let variable = builtins::variable(name, StageKind::Vertex);
    name != "gl_PointSize" && variable.is_some_and(|variable| variable.built_in == Some(BuiltInVariable::Wrapper))
}

impl Unit {
    fn is_compatible(&self) -> bool {
        self.language.version <= 140 || self.language.compatibility || self.has(Extensions::COMPATIBILITY)
    }

    /// The built-in variable `name`, if this shader has it and the layer keeps it.
    pub(super) fn built_in(&self, name: &str) -> Option<BuiltIn> {
        let variable = builtins::variable(name, self.kind.stage())?;
        let is_core = matches!(name, "gl_DepthRange" | "gl_PointSize" | "gl_FragColor" | "gl_FragData");
        let is_here = match variable.built_in? {
            BuiltInVariable::Core | BuiltInVariable::Constant => false,
            BuiltInVariable::Attribute(_) if self.kind != ShaderKind::Vertex => false,
            _ => is_core || self.is_compatible(),
        };
        is_here.then_some(BuiltIn { home: variable.built_in?, ty: variable.ty, read_only: variable.read_only })
    }

    pub(super) fn built_in_structure(&self, name: &str) -> Option<Type> {
        builtins::structure(name).filter(|_| self.is_compatible() || name == "gl_DepthRangeParameters")
    }

    pub(super) fn has_legacy_member(&self, name: &str) -> bool {
        self.is_compatible() && is_varying(name)
    }

    /// A limit that the layer sets, and not the driver.
    fn constant(&self, name: &str) -> Option<usize> {
        let name = name.strip_prefix("gl_")?;
        match name {
            "MaxLights" | "MaxClipPlanes" | "MaxTextureUnits" | "MaxTextureCoords" if !self.is_compatible() => None,
            "MaxClipDistances" if self.language.version >= 130 => builtins::constant("MaxClipPlanes"),
            "MaxVaryingComponents" if self.language.version >= 130 => builtins::constant("MaxVaryingFloats"),
            "MaxGeometryTextureImageUnits" if self.language.version >= 150 => {
                builtins::constant("MaxTextureImageUnits")
            }
            _ if name.ends_with("UniformComponents") || name.ends_with("Vectors") => None,
            _ => builtins::constant(name),
        }
    }
}

/// The unit's tokens, with those legacy forms written out that span several of them, and the layer's limits.
pub fn spelled_out(unit: &Unit) -> Vec<Token> {
    let (tokens, mut out, mut at) = (&unit.tokens, Vec::with_capacity(unit.tokens.len()), 0);
    let follows = |at: usize, words: &[&str]| {
        tokens.get(at..at + words.len()).is_some_and(|next| next.iter().zip(words).all(|(token, word)| token.is(word)))
    };
    let can_transform = unit.kind == ShaderKind::Vertex && unit.is_compatible();
    while let Some(token) = tokens.get(at) {
        let like = |text: &str| {
            let kind = if text.starts_with(char::is_alphabetic) { TokenKind::Word } else { TokenKind::Symbol };
            Token { text: text.into(), kind, ..token.clone() }
        };
        let member = |after: usize| tokens.get(after + 1).filter(|_| follows(after, &["."]));
        match &*token.text {
            "ftransform" if can_transform && follows(at + 1, &["(", ")"]) => {
                out.extend(["(", "gl_ModelViewProjectionMatrix", "*", "gl_Vertex", ")"].map(like));
                at += 2;
            }
            "unsigned" if unit.has(Extensions::GPU_SHADER4) && follows(at + 1, &["int"]) => {
                out.push(like("uint"));
                at += 1;
            }
            "gl_in" if member(closing(tokens, at + 1) + 1).is_some_and(|name| unit.has_legacy_member(&name.text)) => {
                out.push(like(INPUTS));
            }
            // A shader that declares one is refused all the same, for the number in place of a name.
            name if let Some(value) = unit.constant(name) => out.push(Token::number(value as u32, token.at)),
            _ => out.push(token.clone()),
        }
        at += 1;
    }
    out
}
