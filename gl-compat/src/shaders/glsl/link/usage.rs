//! Which globals reachable code names, down to the element and the field where those are known.

use std::collections::{HashMap, HashSet};

use crate::shaders::glsl::lexer::Name;
use crate::shaders::glsl::tree::{Expr, ExprKind, Stmt, Unit, for_each_expression};

/// `None` stands for all of them.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Part {
    element: Option<u32>,
    field: Option<usize>,
}

#[derive(Default)]
pub struct Usage {
    parts: HashMap<Name, HashSet<Part>>,
    /// Arrays that are copied, compared or passed as a whole.
    whole_arrays: HashSet<Name>,
}

impl Usage {
    pub fn contains(&self, name: &str) -> bool {
        self.parts.contains_key(name)
    }

    pub fn touches(&self, name: &str, element: u32, field: usize) -> bool {
        let covers =
            |part: &Part| part.element.is_none_or(|own| own == element) && part.field.is_none_or(|own| own == field);
        self.parts.get(name).is_some_and(|parts| parts.iter().any(covers))
    }

    /// One more than the highest element of an array that is used; `None` when that could be any.
    pub fn elements_used(&self, name: &str) -> Option<u32> {
        self.parts.get(name).into_iter().flatten().try_fold(0, |used, part| Some(used.max(part.element? + 1)))
    }

    pub fn takes_whole_array(&self, name: &str) -> bool {
        self.whole_arrays.contains(name)
    }

    pub(super) fn add_whole(&mut self, name: &Name) {
        self.parts.entry(name.clone()).or_default().insert(Part::default());
    }

    pub(super) fn add(&mut self, unit: &Unit, statements: &[Stmt]) {
        for_each_expression(statements, &mut |expression| self.visit(unit, expression, None));
    }

    /// `selected` is the part of `expression` that the expression around it picks.
    fn visit(&mut self, unit: &Unit, expression: &Expr, selected: Option<Part>) {
        match &expression.kind {
            &ExprKind::Variable(id) if unit.variables[id].is_global => {
                let name = &unit.variables[id].name;
                self.parts.entry(name.clone()).or_default().insert(selected.unwrap_or_default());
                if selected.is_none() && expression.ty.is_array() {
                    self.whole_arrays.insert(name.clone());
                }
            }
            ExprKind::Field(base, field) => self.visit(unit, base, Some(Part { element: None, field: Some(*field) })),
            ExprKind::Index(pair) if pair[0].ty.is_array() => {
                let element = pair[1].constant().and_then(|index| index.scalar()).map(|index| index.as_int() as u32);
                self.visit(unit, &pair[0], Some(Part { element, field: selected.and_then(|part| part.field) }));
                self.visit(unit, &pair[1], None);
            }
            _ => expression.operands().iter().for_each(|operand| self.visit(unit, operand, None)),
        }
    }
}
