//! Statements.

use super::Parser;
use crate::shaders::glsl::ast::{Expr, Jump, Stmt};
use crate::shaders::glsl::log::Result;

impl Parser<'_> {
    /// What follows a `{`.
    pub(super) fn block(&mut self) -> Result<Vec<Stmt>> {
        let mut statements = Vec::new();
        while !self.eat("}") {
            statements.push(*self.statement()?);
        }
        Ok(statements)
    }

    fn statement(&mut self) -> Result<Box<Stmt>> {
        self.nested(Self::any_statement).map(Box::new)
    }

    fn any_statement(&mut self) -> Result<Stmt> {
        let at = self.at();
        if self.eat("{") {
            self.block().map(Stmt::Block)
        } else if self.eat("if") {
            let (condition, then) = (self.parenthesised()?, self.statement()?);
            Ok(Stmt::If(condition, then, if self.eat("else") { Some(self.statement()?) } else { None }))
        } else if self.eat("while") {
            self.expect("(")?;
            let condition = Some(self.condition()?);
            self.expect(")")?;
            Ok(Stmt::Loop { start: None, condition, step: None, body: self.statement()? })
        } else if self.eat("for") {
            self.for_loop()
        } else if self.eat("do") {
            let body = self.statement()?;
            self.expect("while")?;
            let condition = self.parenthesised()?;
            self.expect(";")?;
            Ok(Stmt::DoWhile(body, condition))
        } else if self.eat("return") {
            Ok(Stmt::Return(at, self.expression_until(";")?))
        } else if let Some(jump) =
            [Jump::Break, Jump::Continue, Jump::Discard].into_iter().find(|j| self.eat(j.keyword()))
        {
            self.expect(";")?;
            Ok(Stmt::Jump(at, jump))
        } else {
            self.simple_statement()
        }
    }

    fn simple_statement(&mut self) -> Result<Stmt> {
        if self.at_declaration() {
            return Ok(Stmt::Item(Box::new(self.item()?)));
        }
        Ok(self.expression_until(";")?.map_or(Stmt::Block(Vec::new()), Stmt::Expr))
    }

    fn for_loop(&mut self) -> Result<Stmt> {
        self.expect("(")?;
        let start = if self.eat(";") { None } else { Some(Box::new(self.simple_statement()?)) };
        let condition = if self.peek(0) == ";" { None } else { Some(self.condition()?) };
        self.expect(";")?;
        Ok(Stmt::Loop { start, condition, step: self.expression_until(")")?, body: self.statement()? })
    }

    fn expression_until(&mut self, end: &str) -> Result<Option<Expr>> {
        let expression = if self.peek(0) == end { None } else { Some(self.expression()?) };
        self.expect(end)?;
        Ok(expression)
    }
}
