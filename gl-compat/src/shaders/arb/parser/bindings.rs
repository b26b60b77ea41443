//! Attributes, results, program parameters and constants. `state` has the `state.*` bindings.

use super::{Parser, Result};
use crate::limits::{DRAW_BUFFERS, TEXTURE_UNITS, VERTEX_ATTRIBS};
use crate::shaders::arb::ir::{Input, Output};
use crate::shaders::arb::lexer::TokenKind;
use crate::shaders::arb::{ENV_PARAMETERS, LOCAL_PARAMETERS, Parameter, StageKind};
use crate::shaders::stage::Attrib;

impl Parser<'_> {
    pub(super) fn input(&mut self) -> Result<Input> {
        let kind = self.kind;
        self.expect(&self.kind.to_string())?;
        match kind {
            StageKind::Vertex => self.vertex_input().map(Input::Vertex),
            StageKind::Fragment if self.eat_member("color") => {
                Ok(if self.is_secondary() { Input::SecondaryColor } else { Input::Color })
            }
            StageKind::Fragment if self.eat_member("texcoord") => self.tex_coord_set().map(Input::TexCoord),
            StageKind::Fragment => {
                self.member(&[("fogcoord", Input::FogCoord), ("position", Input::Position)], "a fragment attribute")
            }
        }
    }

    fn vertex_input(&mut self) -> Result<Attrib> {
        let position = self.token.position;
        let attrib = if self.eat_member("attrib") {
            let index = self.subscript(VERTEX_ATTRIBS, "generic attribute")?;
            self.generic_attribs |= 1 << index;
            Attrib::generic(index)
        } else {
            let (attrib, alias) = self.conventional_input()?;
            self.aliased_attribs |= 1 << alias;
            attrib
        };
        let both = self.generic_attribs & self.aliased_attribs;
        if both != 0 {
            refuse!(position, "generic attribute {} and its conventional alias are both bound", both.trailing_zeros());
        }
        Ok(attrib)
    }

    /// With the generic attribute that the specification lets it alias.
    fn conventional_input(&mut self) -> Result<(Attrib, usize)> {
        if self.eat_member("color") {
            Ok(if self.is_secondary() { (Attrib::SECONDARY_COLOR, 4) } else { (Attrib::COLOR, 3) })
        } else if self.eat_member("texcoord") {
            self.tex_coord_set().map(|unit| (Attrib::tex_coord(unit), 8 + unit))
        } else {
            let others = [
                ("position", (Attrib::POSITION, 0)),
                ("normal", (Attrib::NORMAL, 2)),
                ("fogcoord", (Attrib::FOG_COORD, 5)),
            ];
            self.member(&others, "a vertex attribute")
        }
    }

    pub(super) fn output(&mut self) -> Result<Output> {
        let kind = self.kind;
        let position = self.token.position;
        self.expect("result")?;
        let output = match kind {
            StageKind::Vertex if self.eat_member("color") => {
                Output::Color { side: self.side(), secondary: self.is_secondary() }
            }
            StageKind::Vertex if self.eat_member("texcoord") => Output::TexCoord(self.tex_coord_set()?),
            StageKind::Vertex => {
                let others =
                    [("position", Output::Position), ("fogcoord", Output::FogCoord), ("pointsize", Output::PointSize)];
                self.member(&others, "a vertex result")?
            }
            // With the option, `result.color` is the same register as `result.color[0]`.
            StageKind::Fragment if self.options.draw_buffers && self.eat_member("color") => {
                Output::FragmentColor(Some(self.optional_subscript(DRAW_BUFFERS, "draw buffer")?))
            }
            StageKind::Fragment => {
                self.member(&[("color", Output::FragmentColor(None)), ("depth", Output::Depth)], "a fragment result")?
            }
        };
        if output == Output::Position && self.program.code.invariant_rows.is_some() {
            refuse!(position, "a position-invariant program cannot bind `result.position'");
        }
        Ok(output)
    }

    fn is_secondary(&mut self) -> bool {
        self.optional_member(&[("primary", false), ("secondary", true)]).unwrap_or(false)
    }

    pub(super) fn tex_coord_set(&mut self) -> Result<usize> {
        self.optional_subscript(TEXTURE_UNITS, "texture unit")
    }

    pub(super) fn single_parameter(&mut self) -> Result<Parameter> {
        Ok(self.parameters(false)?[0])
    }

    /// One binding. In an array, which `many` stands for, it may give several parameters; it never gives none.
    pub(super) fn parameters(&mut self, many: bool) -> Result<Vec<Parameter>> {
        if self.eat("state") {
            Ok(self.state(many)?.into_iter().map(Parameter::State).collect())
        } else if self.eat("program") {
            Ok(if self.member(&[("env", true), ("local", false)], "`env' or `local'")? {
                self.range(ENV_PARAMETERS, many, "environment parameter")?.map(Parameter::Env).collect()
            } else {
                self.range(LOCAL_PARAMETERS, many, "local parameter")?.map(Parameter::Local).collect()
            })
        } else if self.eat("{") {
            let mut value = [self.signed_number()?, 0.0, 0.0, 1.0];
            for component in &mut value[1..] {
                if self.eat(",") {
                    *component = self.signed_number()?;
                }
            }
            self.expect("}")?;
            Ok(vec![Parameter::Constant(value)])
        } else {
            Ok(vec![Parameter::Constant([self.signed_number()?; 4])])
        }
    }

    /// Reads an optional sign, and says whether it was a minus.
    pub(super) fn is_negated(&mut self) -> bool {
        !self.eat("+") && self.eat("-")
    }

    fn signed_number(&mut self) -> Result<f32> {
        let sign = if self.is_negated() { -1.0 } else { 1.0 };
        match self.token.text.parse::<f32>() {
            Ok(value) if self.token.kind == TokenKind::Number => {
                self.advance();
                Ok(sign * value)
            }
            _ => self.unexpected("a number"),
        }
    }
}
