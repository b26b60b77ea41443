//! The shader objects of one stage, joined: shared globals, resolved calls, and what `main` reaches.

use std::collections::HashMap;

use super::usage::Usage;
use super::{Result, globals};
use crate::shaders::glsl::StageKind;
use crate::shaders::glsl::ast::Storage;
use crate::shaders::glsl::lexer::Name;
use crate::shaders::glsl::tree::{Function, FunctionId, Stmt, Unit, Variable, callees_first, calls_in};

/// A function, as an index into [`Stage::units`] and one into that unit's functions.
pub type FunctionRef = (usize, FunctionId);

pub struct Stage<'a> {
    pub kind: StageKind,
    pub units: Vec<&'a Unit>,
    /// In order of first declaration.
    pub globals: Vec<Variable>,
    global_indices: HashMap<Name, usize>,
    /// The definition that each prototype or definition stands for.
    pub definitions: HashMap<FunctionRef, FunctionRef>,
    pub main: FunctionRef,
    /// The definitions that can run, each after those it calls.
    pub reachable: Vec<FunctionRef>,
    pub usage: Usage,
}

impl<'a> Stage<'a> {
    /// Joins those of `units` that are of this `kind`, if there are any.
    pub fn join(kind: StageKind, units: &[&'a Unit]) -> Result<Option<Self>> {
        let units: Vec<&Unit> = units.iter().copied().filter(|unit| unit.stage == kind).collect();
        if units.is_empty() {
            return Ok(None);
        }
        let (globals, global_indices, definitions, main, reachable, usage) = Default::default();
        let mut stage = Self { kind, units, globals, global_indices, definitions, main, reachable, usage };
        stage.merge_globals()?;
        stage.resolve_functions()?;
        stage.find_reachable()?;
        for unit in &stage.units {
            stage.usage.add(unit, &unit.initialisers);
        }
        // As in Mesa, a uniform with an initialiser has a location even if nothing reads it.
        for global in stage.globals.iter().filter(|global| global.qualifiers.storage == Storage::Uniform) {
            if global.has_initialiser {
                stage.usage.add_whole(&global.name);
            }
        }
        for &reference in &stage.reachable {
            let body = stage.function(reference).body();
            stage.usage.add(stage.units[reference.0], body);
        }
        Ok(Some(stage))
    }

    pub fn function(&self, (unit, id): FunctionRef) -> &'a Function {
        &self.units[unit].functions[id]
    }

    pub fn global(&self, name: &str) -> Option<&Variable> {
        self.global_indices.get(name).map(|&index| &self.globals[index])
    }

    pub fn global_mut(&mut self, name: &str) -> Option<&mut Variable> {
        self.global_indices.get(name).map(|&index| &mut self.globals[index])
    }

    pub fn active_globals(&self) -> impl Iterator<Item = &Variable> {
        self.globals.iter().filter(|global| self.usage.contains(&global.name))
    }

    pub fn writes(&self, name: &str) -> bool {
        self.global(name).is_some_and(|global| global.written)
    }

    /// A bit for each element in use of a built-in array.
    pub fn element_mask(&self, name: &str) -> u8 {
        let length = self.global(name).and_then(|global| global.sized_type().length()).unwrap_or(0);
        (0..length.min(u8::BITS)).filter(|&element| self.usage.touches(name, element, 0)).map(|bit| 1 << bit).sum()
    }

    fn merge_globals(&mut self) -> Result<()> {
        for variable in self.units.iter().flat_map(|unit| &unit.variables).filter(|variable| variable.is_global) {
            match self.global_indices.get(&variable.name) {
                Some(&index) => globals::merge(&mut self.globals[index], variable)?,
                None => {
                    self.global_indices.insert(variable.name.clone(), self.globals.len());
                    self.globals.push(variable.clone());
                }
            }
        }
        Ok(())
    }

    fn resolve_functions(&mut self) -> Result<()> {
        let units = self.units.iter().enumerate();
        let mut all: Vec<FunctionRef> =
            units.flat_map(|(at, unit)| (0..unit.functions.len()).map(move |id| (at, id))).collect();
        all.sort_by_key(|&reference| self.function(reference).definition.is_none());
        let mut defined: HashMap<&str, Vec<FunctionRef>> = HashMap::new();
        for reference in all {
            let function = self.function(reference);
            let overloads = defined.entry(&function.name).or_default();
            match overloads.iter().find(|&&other| self.function(other).takes(function.parameter_types())) {
                Some(_) if function.definition.is_some() => {
                    return Err(format!("function `{}' is defined more than once", function.name));
                }
                Some(&other) => {
                    let definition = self.function(other);
                    let mut pairs = definition.parameters.iter().zip(&function.parameters);
                    if definition.result != function.result || pairs.any(|(a, b)| a.direction != b.direction) {
                        return Err(format!("function `{}' does not match its prototype", function.name));
                    }
                    self.definitions.insert(reference, other);
                }
                None if function.definition.is_some() => {
                    overloads.push(reference);
                    self.definitions.insert(reference, reference);
                }
                None => {}
            }
        }
        let main = defined.get("main").and_then(|overloads| overloads.first());
        self.main = *main.ok_or_else(|| format!("the {} shader has no `main'", self.kind))?;
        Ok(())
    }

    fn find_reachable(&mut self) -> Result<()> {
        let resolve = |unit: usize, code: &[Stmt]| -> Vec<FunctionRef> {
            calls_in(code)
                .into_iter()
                .map(|id| self.definitions.get(&(unit, id)).copied().unwrap_or((unit, id)))
                .collect()
        };
        let from_initialisers = self.units.iter().enumerate().flat_map(|(at, unit)| resolve(at, &unit.initialisers));
        let reachable =
            callees_first(from_initialisers.chain([self.main]), |from| resolve(from.0, self.function(from).body()))
                .map_err(|looped| format!("function `{}' has static recursion", self.function(looped).name))?;
        if let Some(missing) = reachable.iter().map(|&each| self.function(each)).find(|each| each.definition.is_none())
        {
            return Err(format!("unresolved reference to function `{}'", missing.name));
        }
        self.reachable = reachable;
        Ok(())
    }
}
