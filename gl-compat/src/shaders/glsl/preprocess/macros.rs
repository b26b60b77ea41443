//! Macro definitions and their expansion, within a budget.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use crate::shaders::glsl::bounds;
use crate::shaders::glsl::lexer::{Lexer, Name, Token, TokenKind};
use crate::shaders::glsl::log::{Position, Result};

struct Macro {
    /// Each parameter's place in the list, for a function-like macro.
    parameters: Option<HashMap<Name, usize>>,
    body: Vec<Token>,
}

impl Macro {
    fn same_as(&self, other: &Self) -> bool {
        let same_body = self.body.iter().map(|token| &token.text).eq(other.body.iter().map(|token| &token.text));
        self.parameters == other.parameters && same_body
    }
}

/// What is still to be scanned. Rescanning pushes onto this stack, so only arguments need recursion.
enum Input {
    Token(Token),
    EndOf(Name),
}

#[derive(Default)]
pub struct Macros {
    defined: HashMap<Name, Rc<Macro>>,
    expanding: HashSet<Name>,
    bytes_copied: usize,
    in_condition: bool,
}

impl Macros {
    pub fn predefine(&mut self, name: &str, value: u32) {
        let body = vec![Token::number(value, Position::default())];
        self.defined.insert(name.into(), Rc::new(Macro { parameters: None, body }));
    }

    pub fn is_defined(&self, name: &str) -> bool {
        matches!(name, "__LINE__" | "__FILE__") || self.defined.contains_key(name)
    }

    pub fn define(&mut self, at: Position, operands: &[Token]) -> Result<()> {
        let Some((name, rest)) = operands.split_first().filter(|(name, _)| name.kind == TokenKind::Word) else {
            refuse!(at, "#define needs a macro name")
        };
        check_not_reserved(name)?;
        let (parameters, body) = match rest {
            [open, rest @ ..] if open.is("(") && !open.after_space => {
                let (parameters, body) = parameter_list(open.at, rest)?;
                (Some(parameters), body)
            }
            _ => (None, rest),
        };
        if let Some(paste) = [body.first(), body.last()].into_iter().flatten().find(|token| token.is("##")) {
            refuse!(paste.at, "`##' cannot stand at either end of a macro");
        }
        if let Some(hash) = body.iter().find(|token| token.is("#")) {
            refuse!(hash.at, "GLSL has no `#' operator");
        }
        let new = Rc::new(Macro { parameters, body: body.to_vec() });
        if self.defined.insert(name.text.clone(), new.clone()).is_some_and(|old| !old.same_as(&new)) {
            refuse!(name.at, "macro `{}' redefined", name.text);
        }
        Ok(())
    }

    pub fn undefine(&mut self, name: &Token) -> Result<()> {
        check_not_reserved(name)?;
        self.defined.remove(&name.text);
        Ok(())
    }

    pub fn expand(&mut self, tokens: Vec<Token>) -> Result<Vec<Token>> {
        self.scan(tokens, 0)
    }

    /// Also replaces the `defined` operator by its value.
    pub fn expand_condition(&mut self, tokens: Vec<Token>) -> Result<Vec<Token>> {
        self.in_condition = true;
        let expanded = self.scan(tokens, 0);
        self.in_condition = false;
        expanded
    }

    fn scan(&mut self, tokens: Vec<Token>, depth: usize) -> Result<Vec<Token>> {
        let mut input: Vec<Input> = tokens.into_iter().rev().map(Input::Token).collect();
        let mut output = Vec::new();
        while let Some(token) = self.next(&mut input) {
            let at = token.at;
            match &*token.text {
                _ if token.kind != TokenKind::Word || token.frozen => output.push(token),
                "__LINE__" => output.push(Token::number(at.line, at)),
                "__FILE__" => output.push(Token::number(at.string, at)),
                "defined" if self.in_condition => output.push(self.defined_operator(at, &mut input)?),
                name => {
                    let Some(definition) = self.defined.get(name).cloned() else {
                        output.push(token);
                        continue;
                    };
                    let arguments = match &definition.parameters {
                        None => Vec::new(),
                        Some(parameters) if self.eat(&mut input, "(") => {
                            self.arguments(&token, parameters.len(), &mut input)?
                        }
                        Some(_) => {
                            output.push(token);
                            continue;
                        }
                    };
                    let replacement = self.substitute(&definition, &arguments, at, depth)?;
                    self.expanding.insert(token.text.clone());
                    input.push(Input::EndOf(token.text));
                    input.extend(replacement.into_iter().rev().map(Input::Token));
                }
            }
        }
        Ok(output)
    }

    fn next(&mut self, input: &mut Vec<Input>) -> Option<Token> {
        loop {
            match input.pop()? {
                Input::EndOf(name) => _ = self.expanding.remove(&name),
                Input::Token(mut token) => {
                    token.frozen |= token.kind == TokenKind::Word && self.expanding.contains(&token.text);
                    return Some(token);
                }
            }
        }
    }

    fn eat(&mut self, input: &mut Vec<Input>, text: &str) -> bool {
        let Some(token) = self.next(input) else { return false };
        let found = token.is(text);
        if !found {
            input.push(Input::Token(token));
        }
        found
    }

    fn defined_operator(&mut self, at: Position, input: &mut Vec<Input>) -> Result<Token> {
        let parenthesised = self.eat(input, "(");
        match self.next(input) {
            Some(name) if name.kind == TokenKind::Word && (!parenthesised || self.eat(input, ")")) => {
                Ok(Token::number(self.is_defined(&name.text).into(), at))
            }
            _ => refuse!(at, "`defined' takes one macro name"),
        }
    }

    fn arguments(&mut self, name: &Token, count: usize, input: &mut Vec<Input>) -> Result<Vec<Vec<Token>>> {
        let (mut arguments, mut current, mut open) = (Vec::new(), Vec::new(), 0);
        loop {
            let Some(token) = self.next(input) else {
                refuse!(name.at, "the call of macro `{}' has no `)'", name.text)
            };
            self.charge(name.at, token.text.len())?;
            match &*token.text {
                ")" if open == 0 => break,
                "," if open == 0 => {
                    arguments.push(std::mem::take(&mut current));
                    continue;
                }
                "(" => open += 1,
                ")" => open -= 1,
                _ => {}
            }
            current.push(token);
        }
        if count > 0 || !current.is_empty() || !arguments.is_empty() {
            arguments.push(current);
        }
        if arguments.len() != count {
            refuse!(name.at, "macro `{}' takes {count} arguments, not {}", name.text, arguments.len());
        }
        Ok(arguments)
    }

    /// The body with its arguments in place. Its own tokens take the position of the call, `at`.
    fn substitute(
        &mut self,
        called: &Macro,
        arguments: &[Vec<Token>],
        at: Position,
        depth: usize,
    ) -> Result<Vec<Token>> {
        if depth >= bounds::NESTING_DEPTH {
            refuse!(at, "the nesting depth limit of {} is exceeded by macro arguments", bounds::NESTING_DEPTH);
        }
        let mut expanded: Vec<Option<Vec<Token>>> = vec![None; arguments.len()];
        let mut output: Vec<Token> = Vec::new();
        // Where the left operand of a `##` starts. An empty argument leaves nothing to paste onto.
        let mut operand_start = 0;
        for (index, token) in called.body.iter().enumerate().filter(|(_, token)| !token.is("##")) {
            let pasted_on = index > 0 && called.body[index - 1].is("##");
            let raw = pasted_on || called.body.get(index + 1).is_some_and(|next| next.is("##"));
            let piece = match called.parameters.as_ref().and_then(|parameters| parameters.get(&token.text)) {
                None => vec![Token { at, ..token.clone() }],
                Some(&parameter) if raw => arguments[parameter].clone(),
                Some(&parameter) => match &mut expanded[parameter] {
                    Some(tokens) => tokens.clone(),
                    empty => empty.insert(self.scan(arguments[parameter].clone(), depth + 1)?).clone(),
                },
            };
            self.charge(at, piece.iter().map(|token| token.text.len()).sum::<usize>().max(token.text.len()))?;
            if !pasted_on {
                operand_start = output.len();
            }
            let mut piece = piece.into_iter();
            if let Some(left) = output[operand_start..].last_mut()
                && let Some(right) = piece.next()
            {
                self.charge(at, left.text.len())?;
                *left = paste(left, &right)?;
            }
            output.extend(piece);
        }
        Ok(output)
    }

    fn charge(&mut self, at: Position, bytes: usize) -> Result<()> {
        self.bytes_copied += bytes;
        if self.bytes_copied > bounds::EXPANSION_BYTES {
            refuse!(at, "the macro expansion limit of {} bytes is exceeded", bounds::EXPANSION_BYTES);
        }
        Ok(())
    }
}

fn paste(left: &Token, right: &Token) -> Result<Token> {
    let joined = format!("{}{}", left.text, right.text);
    match Lexer::new(joined.as_bytes()).line().ok().flatten().as_deref() {
        Some([token]) => Ok(Token { at: left.at, ..token.clone() }),
        _ => refuse!(left.at, "pasting `{}' and `{}' does not give a token", left.text, right.text),
    }
}

fn check_not_reserved(name: &Token) -> Result<()> {
    if name.text.starts_with("GL_") || matches!(&*name.text, "defined" | "__LINE__" | "__FILE__" | "__VERSION__") {
        refuse!(name.at, "the macro name `{}' is reserved", name.text);
    }
    Ok(())
}

/// Reads what follows a definition's `(`, and gives the parameters and the body.
fn parameter_list(at: Position, mut tokens: &[Token]) -> Result<(HashMap<Name, usize>, &[Token])> {
    let mut parameters = HashMap::new();
    if let [close, body @ ..] = tokens
        && close.is(")")
    {
        return Ok((parameters, body));
    }
    while let [name, separator, rest @ ..] = tokens
        && name.kind == TokenKind::Word
        && (separator.is(",") || separator.is(")"))
    {
        if parameters.insert(name.text.clone(), parameters.len()).is_some() {
            refuse!(name.at, "duplicate macro parameter `{}'", name.text);
        }
        if separator.is(")") {
            return Ok((parameters, rest));
        }
        tokens = rest;
    }
    refuse!(at, "malformed macro parameter list")
}
