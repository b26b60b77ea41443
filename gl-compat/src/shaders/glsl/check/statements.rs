//! Statements.

use super::Checker;
use crate::shaders::glsl::StageKind;
use crate::shaders::glsl::ast::{self, Condition, Jump};
use crate::shaders::glsl::fold::Constant;
use crate::shaders::glsl::log::{Position, Result};
use crate::shaders::glsl::tree::{Expr, ExprKind, Stmt};
use crate::shaders::glsl::types::Type;

impl Checker<'_> {
    /// Logs a bad statement and goes on, unless it is a declaration: every later use of its name would be reported too.
    pub(super) fn statements(&mut self, statements: &[ast::Stmt], output: &mut Vec<Stmt>) -> Result<()> {
        for statement in statements {
            match self.statement(statement, output) {
                Err(error) if !matches!(statement, ast::Stmt::Item(_)) && !self.log.is_full() => self.log.error(error),
                other => other?,
            }
        }
        Ok(())
    }

    fn statement(&mut self, statement: &ast::Stmt, output: &mut Vec<Stmt>) -> Result<()> {
        match statement {
            ast::Stmt::Item(item) => self.item(item, output)?,
            ast::Stmt::Block(statements) => self.scoped(|checker| checker.statements(statements, output))?,
            ast::Stmt::Expr(expression) => output.extend(self.effect(expression)?.map(Stmt::Expr)),
            ast::Stmt::If(condition, then, otherwise) => {
                let (condition, then) = (self.boolean(condition)?, self.branch(then)?);
                let otherwise = otherwise.as_ref().map_or(Ok(Vec::new()), |otherwise| self.branch(otherwise))?;
                // Dropping the dead branch keeps what only it uses from counting as active.
                match condition.constant().and_then(Constant::scalar) {
                    Some(value) => output.extend(if value.as_bool() { then } else { otherwise }),
                    None => output.push(Stmt::If(condition, then, otherwise)),
                }
            }
            ast::Stmt::Loop { start, condition, step, body } => self.scoped(|checker| {
                if let Some(start) = start {
                    checker.statement(start, output)?;
                }
                let condition = condition.as_ref().map(|condition| checker.condition(condition, output)).transpose()?;
                let step = step.as_ref().map(|step| checker.effect(step)).transpose()?.flatten();
                let body = checker.loop_body(body)?;
                output.push(Stmt::Loop { condition, step, body });
                Ok(())
            })?,
            ast::Stmt::DoWhile(body, condition) => {
                let body = self.scoped(|checker| checker.loop_body(body))?;
                output.push(Stmt::DoWhile(body, self.boolean(condition)?));
            }
            ast::Stmt::Return(at, value) => output.push(self.return_statement(*at, value.as_ref())?),
            ast::Stmt::Jump(at, Jump::Discard) if self.unit.stage != StageKind::Fragment => {
                refuse!(*at, "`discard' may only appear in a fragment shader")
            }
            ast::Stmt::Jump(at, jump @ (Jump::Break | Jump::Continue)) if self.loops == 0 => {
                refuse!(*at, "`{}' may only appear in a loop", jump.keyword())
            }
            ast::Stmt::Jump(_, jump) => output.push(Stmt::Jump(*jump)),
        }
        Ok(())
    }

    /// An expression whose value is unused. A bare name does nothing, and may be one that core GLSL cannot evaluate.
    fn effect(&mut self, expression: &ast::Expr) -> Result<Option<Expr>> {
        let checked = self.expression(expression)?;
        Ok(Some(checked).filter(|checked| !checked.ty.has_sampler() && !checked.ty.is_unsized()))
    }

    fn branch(&mut self, statement: &ast::Stmt) -> Result<Vec<Stmt>> {
        let mut output = Vec::new();
        self.scoped(|checker| checker.statement(statement, &mut output))?;
        Ok(output)
    }

    /// The body shares the scope of the loop's own variables.
    fn loop_body(&mut self, body: &ast::Stmt) -> Result<Vec<Stmt>> {
        let statements = if let ast::Stmt::Block(statements) = body { statements } else { std::slice::from_ref(body) };
        let mut output = Vec::new();
        self.loops += 1;
        let checked = self.statements(statements, &mut output);
        self.loops -= 1;
        checked.map(|()| output)
    }

    /// A variable declared by the condition moves before the loop, and the condition assigns it.
    fn condition(&mut self, condition: &Condition, output: &mut Vec<Stmt>) -> Result<Expr> {
        let declaration = match condition {
            Condition::Expr(expression) => return self.boolean(expression),
            Condition::Declaration(declaration) => declaration,
        };
        let mut declared = Vec::new();
        self.declaration(declaration, &mut declared)?;
        match declared.pop() {
            Some(Stmt::Declare(id, Some(value))) if value.ty == Type::BOOL => {
                output.push(Stmt::Declare(id, None));
                let target = Expr { kind: ExprKind::Variable(id), ty: Type::BOOL };
                Ok(Expr { kind: ExprKind::Assign(None, Box::new([target, value])), ty: Type::BOOL })
            }
            _ => refuse!(declaration.ty.at, "a condition may only declare a `bool' variable"),
        }
    }

    fn return_statement(&mut self, at: Position, value: Option<&ast::Expr>) -> Result<Stmt> {
        self.has_return = true;
        let value = value.map(|value| self.value(value)).transpose()?;
        let ty = value.as_ref().map_or(&Type::Void, |value| &value.ty);
        if *ty != self.result {
            refuse!(at, "`return' gives `{ty}' in a function that returns `{}'", self.result);
        }
        Ok(Stmt::Return(value))
    }
}
