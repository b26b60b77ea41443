//! From the syntax tree to the typed tree, refusing whatever the language forbids. This file has the scopes.

mod calls;
mod declarations;
mod expressions;
mod functions;
mod operators;
mod statements;

use std::collections::HashMap;

use super::ast::{Identifier, Item};
use super::lexer::Name;
use super::log::{Log, Position, Result};
use super::preprocess::Language;
use super::tree::{FunctionId, Stmt, Unit, Variable, VariableId, callees_first};
use super::types::Type;
use super::{StageKind, builtins};

pub fn check(items: &[Item], stage: StageKind, language: Language, log: &mut Log) -> Result<Unit> {
    let (variables, functions, initialisers) = Default::default();
    let mut checker = Checker {
        unit: Unit { stage, variables, functions, initialisers, all_invariant: language.all_invariant },
        language,
        log,
        scopes: vec![HashMap::new()],
        overloads: HashMap::new(),
        calls: Vec::new(),
        result: Type::Void,
        has_return: false,
        loops: 0,
        sequences: 0,
    };
    let mut initialisers = Vec::new();
    for item in items {
        checker.item(item, &mut initialisers)?;
    }
    let unit = Unit { initialisers, ..checker.unit };
    if let Err(id) = callees_first(0..unit.functions.len(), |id| unit.functions[id].calls().to_vec()) {
        refuse!(unit.functions[id].at, "function `{}' has static recursion", unit.functions[id].name);
    }
    Ok(unit)
}

/// What a name means in one scope. Only GLSL 1.10 lets it be both a variable and a function.
#[derive(Default)]
struct Symbol {
    variable: Option<VariableId>,
    structure: Option<Type>,
    is_function: bool,
}

struct Checker<'a> {
    unit: Unit,
    language: Language,
    log: &'a mut Log,
    scopes: Vec<HashMap<Name, Symbol>>,
    overloads: HashMap<Name, Vec<FunctionId>>,
    /// Made by the function being checked.
    calls: Vec<FunctionId>,
    /// The return type of the function being checked.
    result: Type,
    has_return: bool,
    loops: usize,
    /// Comma operators met so far. Folding hides them, and an array's size may not have one.
    sequences: usize,
}

impl Checker<'_> {
    fn item(&mut self, item: &Item, output: &mut Vec<Stmt>) -> Result<()> {
        match item {
            Item::Variables(declaration) => self.declaration(declaration, output),
            Item::Function(function) => self.function(function),
            Item::Invariant(names) => names.iter().try_for_each(|name| self.make_invariant(name)),
        }
    }

    fn is_global_scope(&self) -> bool {
        self.scopes.len() == 1
    }

    fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.scopes.push(HashMap::new());
        let checked = check(self);
        self.scopes.pop();
        checked
    }

    /// The meanings of `name`, innermost first.
    fn symbols(&self, name: &str) -> impl Iterator<Item = &Symbol> {
        self.scopes.iter().rev().filter_map(move |scope| scope.get(name))
    }

    /// The entry for a name that is being declared in the current scope.
    fn new_symbol(&mut self, identifier: &Identifier) -> Result<&mut Symbol> {
        if identifier.name.starts_with("gl_") {
            refuse!(identifier.at, "identifier `{}' uses the reserved prefix `gl_'", identifier.name);
        }
        let innermost = self.scopes.len() - 1;
        Ok(self.scopes[innermost].entry(identifier.name.clone()).or_default())
    }

    fn declare_variable(&mut self, identifier: &Identifier, variable: Variable) -> Result<VariableId> {
        let (id, shared_namespace) = (self.unit.variables.len(), self.language.is_120());
        let symbol = self.new_symbol(identifier)?;
        if symbol.variable.is_some() || symbol.structure.is_some() || (symbol.is_function && shared_namespace) {
            refuse!(identifier.at, "`{}' redeclared", identifier.name);
        }
        symbol.variable = Some(id);
        self.unit.variables.push(variable);
        Ok(id)
    }

    /// Built-in variables join the global scope when they are first named.
    fn find_variable(&mut self, at: Position, name: &Name) -> Result<VariableId> {
        let innermost = self.symbols(name).next().map(|symbol| symbol.variable);
        match innermost {
            Some(Some(id)) => Ok(id),
            Some(None) => refuse!(at, "`{name}' is not a variable"),
            None => {
                let is_in_language = |variable: &Variable| !self.language.is_es || builtins::is_in_es(variable);
                let Some(variable) = builtins::variable(name, self.unit.stage).filter(is_in_language) else {
                    refuse!(at, "`{name}' undeclared")
                };
                let id = self.unit.variables.len();
                self.unit.variables.push(variable);
                self.scopes[0].insert(name.clone(), Symbol { variable: Some(id), ..Symbol::default() });
                Ok(id)
            }
        }
    }

    fn find_structure(&self, name: &str) -> Option<Type> {
        match self.symbols(name).next() {
            Some(symbol) => symbol.structure.clone(),
            None => builtins::structure(name),
        }
    }
}
