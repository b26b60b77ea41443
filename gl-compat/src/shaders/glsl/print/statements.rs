//! Statements.

use super::Printer;
use super::expressions::{ASSIGNMENT, SEQUENCE};
use crate::shaders::glsl::tree::{Expr, Stmt};

impl<'a> Printer<'a, '_> {
    pub(super) fn block(&mut self, statements: &'a [Stmt]) {
        self.put("{\n");
        self.indent += 1;
        statements.iter().for_each(|statement| self.statement(statement));
        self.indent -= 1;
        self.start_line();
        self.put("}");
    }

    pub(super) fn statement(&mut self, statement: &'a Stmt) {
        self.start_line();
        match statement {
            Stmt::Declare(id, value) => {
                let ty = self.stage.units[self.unit].variables[*id].sized_type();
                let declarator = self.declarators(&ty, &self.variable_name(*id)).concat();
                self.put(&declarator);
                if let Some(value) = value {
                    self.put(" = ");
                    self.expression(value, ASSIGNMENT);
                }
                self.put(";");
            }
            Stmt::Expr(expression) => self.between("", Some(expression), ";"),
            Stmt::If(condition, then, otherwise) => {
                self.between("if (", Some(condition), ") ");
                self.block(then);
                if !otherwise.is_empty() {
                    self.put(" else ");
                    self.block(otherwise);
                }
            }
            Stmt::Loop { condition, step, body } => {
                self.between("for (; ", condition.as_ref(), "; ");
                self.between("", step.as_ref(), ") ");
                self.block(body);
            }
            Stmt::DoWhile(body, condition) => {
                self.put("do ");
                self.block(body);
                self.between(" while (", Some(condition), ");");
            }
            Stmt::Return(None) => self.put("return;"),
            Stmt::Return(value) => self.between("return ", value.as_ref(), ";"),
            Stmt::Jump(jump) => self.between(jump.keyword(), None, ";"),
        }
        self.put("\n");
    }

    fn between(&mut self, before: &str, expression: Option<&'a Expr>, after: &str) {
        self.put(before);
        if let Some(expression) = expression {
            self.expression(expression, SEQUENCE);
        }
        self.put(after);
    }
}
