//! The global declarations of a shader. The driver finds the mistakes, so what cannot be read here is passed over.

use crate::shaders::glsl::lexer::{Name, Token, TokenKind};
use crate::shaders::glsl::preprocess::evaluate;
use crate::shaders::glsl::types::{Scalar, Shape};
use std::collections::HashMap;
use std::ops::Range;

const QUALIFIERS: [&str; 14] = [
    "attribute",
    "centroid",
    "const",
    "flat",
    "highp",
    "in",
    "invariant",
    "lowp",
    "mediump",
    "noperspective",
    "out",
    "smooth",
    "uniform",
    "varying",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Length {
    NoArray,
    Known(u32),
    /// It is left out, or takes more than integer arithmetic to work out.
    Unknown,
}

impl Length {
    pub fn known(self) -> Option<u32> {
        if let Self::Known(length) = self { Some(length) } else { None }
    }
}

#[derive(Debug)]
pub struct Declarator {
    pub name: Name,
    pub at: usize,
    pub length: Length,
    pub initialiser: Option<Range<usize>>,
}

/// Variables, a structure, an interface block or a function. The ranges are of tokens.
#[derive(Debug, Default)]
pub struct Declaration {
    pub range: Range<usize>,
    /// Where the qualifiers end.
    pub type_at: usize,
    pub qualifiers: Vec<Name>,
    layout: Vec<(Name, Option<i64>)>,
    /// The name of the type, structure or block; `None` for `invariant a, b;`.
    pub ty: Option<Name>,
    pub is_block: bool,
    pub members: Option<Vec<Declaration>>,
    pub declarators: Vec<Declarator>,
    pub function: Option<Name>,
}

impl Declaration {
    pub fn is(&self, qualifier: &str) -> bool {
        self.qualifiers.iter().any(|own| &**own == qualifier)
    }

    pub fn is_per_vertex(&self) -> bool {
        self.is_block && self.ty.as_deref() == Some("gl_PerVertex")
    }

    /// The number of a layout qualifier. The last one holds.
    pub fn layout(&self, name: &str) -> Option<u32> {
        self.layout.iter().rfind(|(own, _)| own.eq_ignore_ascii_case(name))?.1?.try_into().ok()
    }

    pub fn layout_names(&self) -> impl Iterator<Item = &str> {
        self.layout.iter().map(|(name, _)| &**name)
    }

    pub fn interpolation(&self) -> Option<&'static str> {
        ["flat", "smooth", "noperspective"].into_iter().find(|word| self.is(word))
    }

    /// Whether the token at `at` is a name that this declares.
    pub fn declares_at(&self, at: usize) -> bool {
        self.range.contains(&at)
            && (self.declarators.iter().any(|declarator| declarator.at == at)
                || self.members.iter().flatten().any(|member| member.declares_at(at)))
    }

    /// Its type, if that is a scalar, a vector or a matrix.
    pub fn shape(&self) -> Option<Shape> {
        let size = |digit: u8| digit - b'0';
        Some(match *self.ty.as_deref()?.as_bytes() {
            [b'm', b'a', b't', side @ b'2'..=b'4'] => Shape::matrix(size(side), size(side)),
            [b'm', b'a', b't', columns @ b'2'..=b'4', b'x', rows @ b'2'..=b'4'] => {
                Shape::matrix(size(columns), size(rows))
            }
            [b'v', b'e', b'c', rows @ b'2'..=b'4'] => Shape::vector(Scalar::Float, size(rows)),
            [b'i', b'v', b'e', b'c', rows @ b'2'..=b'4'] => Shape::vector(Scalar::Int, size(rows)),
            [b'u', b'v', b'e', b'c', rows @ b'2'..=b'4'] => Shape::vector(Scalar::Uint, size(rows)),
            ref word => {
                let scalars = [("float", Scalar::Float), ("int", Scalar::Int), ("uint", Scalar::Uint)];
                Shape::vector(scalars.into_iter().find(|(name, _)| name.as_bytes() == word)?.1, 1)
            }
        })
    }
}

/// The place of the bracket that closes the one at `open`, or the end.
pub fn closing(tokens: &[Token], open: usize) -> usize {
    let mut depth = 0usize;
    let closes = |token: &Token| {
        match &*token.text {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0
    };
    tokens.iter().skip(open).position(closes).map_or(tokens.len(), |length| open + length)
}

struct Parser<'a> {
    tokens: &'a [Token],
    at: usize,
    integers: HashMap<Name, i64>,
}

pub fn parse(tokens: &[Token]) -> Vec<Declaration> {
    Parser { tokens, at: 0, integers: HashMap::new() }.list(tokens.len(), true)
}

impl Parser<'_> {
    fn sees(&self, text: &str) -> bool {
        self.tokens.get(self.at).is_some_and(|token| token.is(text))
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_there = self.sees(text);
        self.at += usize::from(is_there);
        is_there
    }

    fn word(&mut self) -> Option<Name> {
        let token = self.tokens.get(self.at).filter(|token| token.kind == TokenKind::Word)?;
        self.at += 1;
        Some(token.text.clone())
    }

    /// Steps over the brackets that start here, and gives what is inside.
    fn bracketed(&mut self) -> Range<usize> {
        let (open, close) = (self.at, closing(self.tokens, self.at));
        self.at = (close + 1).min(self.tokens.len());
        (open + 1).min(close)..close
    }

    /// Steps up to one of `stops`, over whatever is in brackets.
    fn skip_to(&mut self, stops: &[&str], end: usize) {
        while self.at < end && !stops.iter().any(|stop| self.sees(stop)) {
            self.at = (closing(self.tokens, self.at) + 1).min(end);
        }
    }

    fn list(&mut self, end: usize, is_global: bool) -> Vec<Declaration> {
        let mut list = Vec::new();
        while self.at < end {
            let (start, mut declaration) = (self.at, self.declaration(end, is_global));
            self.skip_to(if declaration.function.is_some() { &[";", "{"] } else { &[";"] }, end);
            self.at = (closing(self.tokens, self.at) + 1).max(start + 1).min(end);
            declaration.range = start..self.at;
            list.push(declaration);
        }
        list
    }

    fn declaration(&mut self, end: usize, is_global: bool) -> Declaration {
        let mut found = Declaration::default();
        self.qualifiers(&mut found);
        found.type_at = self.at;
        let names_only = self.tokens.get(self.at + 1).is_some_and(|next| next.is(";") || next.is(","));
        let is_structure = self.eat("struct");
        if !(names_only && found.is("invariant")) {
            found.ty = self.word();
        }
        // No structure can be defined inside another, or inside a block.
        if self.sees("{") && is_global {
            let inside = self.bracketed();
            let after = std::mem::replace(&mut self.at, inside.start);
            (found.members, found.is_block) = (Some(self.list(inside.end, false)), !is_structure);
            self.at = after;
        }
        let type_length = self.length();
        while let (at, Some(name)) = (self.at, self.word()) {
            if self.sees("(") {
                found.function = Some(name);
                break;
            }
            let length = Some(self.length()).filter(|&own| own != Length::NoArray).unwrap_or(type_length);
            let initialiser = self.eat("=").then(|| {
                let start = self.at;
                self.skip_to(&[",", ";"], end);
                start..self.at.max(start)
            });
            if let Some(value) = initialiser.clone().filter(|_| found.is("const")).and_then(|range| self.value(range)) {
                self.integers.insert(name.clone(), value);
            }
            found.declarators.push(Declarator { name, at, length, initialiser });
            if !self.eat(",") {
                break;
            }
        }
        found
    }

    fn qualifiers(&mut self, found: &mut Declaration) {
        loop {
            if QUALIFIERS.iter().any(|word| self.sees(word)) {
                found.qualifiers.extend(self.word());
            } else if self.sees("layout") && self.tokens.get(self.at + 1).is_some_and(|next| next.is("(")) {
                self.at += 1;
                let inside = self.bracketed();
                for entry in self.tokens[inside].split(|token| token.is(",")) {
                    let value = entry.get(2..).and_then(|value| self.evaluate(value));
                    found.layout.extend(entry.first().map(|name| (name.text.clone(), value)));
                }
            } else {
                return;
            }
        }
    }

    fn length(&mut self) -> Length {
        if !self.sees("[") {
            return Length::NoArray;
        }
        let inside = self.bracketed();
        self.value(inside).and_then(|length| length.try_into().ok()).map_or(Length::Unknown, Length::Known)
    }

    fn value(&self, range: Range<usize>) -> Option<i64> {
        self.evaluate(self.tokens.get(range)?)
    }

    /// An expression of integer literals and constants.
    fn evaluate(&self, tokens: &[Token]) -> Option<i64> {
        let literal = |token: &Token| {
            let text = match token.kind {
                TokenKind::Word if token.is("int") || token.is("uint") => "+".into(),
                TokenKind::Word => u32::try_from(*self.integers.get(&token.text)?).ok()?.to_string().into(),
                _ => token.text.trim_end_matches(['u', 'U']).into(),
            };
            Some(Token { text, kind: TokenKind::Symbol, ..token.clone() })
        };
        let tokens: Vec<Token> = tokens.iter().map(literal).collect::<Option<_>>()?;
        evaluate(tokens.first()?.at, &tokens).ok().filter(|(_, rest)| rest.is_empty()).map(|(value, _)| value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::shaders::glsl::lexer::Lexer;

    fn parsed(source: &str) -> Vec<Declaration> {
        parse(&Lexer::new(source.as_bytes()).line().unwrap().unwrap_or_default())
    }

    #[test]
    fn lengths_and_locations_come_from_integer_constants() {
        let all =
            parsed("const int n = 2u; float f(int a[3]) { int b; } layout(location = 1 + n) in vec3 a[n * 2], b;");
        assert_eq!(all[1].function.as_deref(), Some("f"));
        assert_eq!((all[2].layout("location"), all[2].shape()), (Some(3), Some(Shape::vector(Scalar::Float, 3))));
        let lengths: Vec<_> = all[2].declarators.iter().map(|declarator| declarator.length).collect();
        assert_eq!(lengths, [Length::Known(4), Length::NoArray]);
    }

    #[test]
    fn every_piece_of_a_shader_is_read_to_its_end() {
        let source =
            "out B { flat int a[2]; } b; struct S { vec2 c; } d = S(vec2(1)); invariant e, f; void g() { } ) [";
        for (start, end) in (0..source.len()).flat_map(|start| (start..=source.len()).map(move |end| (start, end))) {
            let tokens = Lexer::new(&source.as_bytes()[start..end]).line().unwrap().unwrap_or_default();
            assert_eq!(parse(&tokens).last().map_or(0, |last| last.range.end), tokens.len());
        }
    }
}
