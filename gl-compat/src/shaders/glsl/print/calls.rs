//! Calls, and the samplers that are passed in them.

use super::Printer;
use super::expressions::ASSIGNMENT;
use crate::shaders::glsl::builtins::BuiltInFunction;
use crate::shaders::glsl::tree::{Expr, ExprKind};
use crate::shaders::glsl::types::Type;

impl<'a> Printer<'a, '_> {
    pub(super) fn built_in_call(&mut self, function: BuiltInFunction, arguments: &'a [Expr], result: &Type) {
        match function {
            BuiltInFunction::Core(name) => self.call(name, arguments, result),
            BuiltInFunction::FixedTransform => self.call("glc_transform", arguments, result),
            BuiltInFunction::Lookup(lookup) => {
                self.lookups.insert(lookup);
                self.call(&lookup.function(self.connections.companions), arguments, result);
            }
            BuiltInFunction::Noise => {
                // The argument stays for its side effects.
                self.put("(");
                self.expression(&arguments[0], ASSIGNMENT);
                self.put(&format!(", {result}(0.0))"));
            }
        }
    }

    pub(super) fn call(&mut self, name: &str, arguments: &'a [Expr], result: &Type) {
        let mut samplers = arguments.iter().filter(|argument| argument.ty.has_sampler());
        if let Some((index, length)) = samplers.find_map(|argument| self.variable_index(argument)) {
            return self.taking(result, |printer| printer.call_for_each_index(index, length, name, arguments, result));
        }
        self.put(name);
        self.put("(");
        for (position, argument) in arguments.iter().enumerate() {
            self.put(if position > 0 { ", " } else { "" });
            self.expression(argument, ASSIGNMENT);
            if self.has_companion(&argument.ty) {
                self.put(", ");
                self.path(argument, true);
            }
        }
        self.put(")");
    }

    /// Drivers index samplers only by constants, so the call is written once for each value that `index` can have.
    fn call_for_each_index(&mut self, index: &'a Expr, length: u32, name: &str, arguments: &'a [Expr], result: &Type) {
        let temporary = self.new_name("index");
        self.preamble += &format!("int {temporary};\n");
        self.put(&format!("({temporary} = "));
        self.expression(index, ASSIGNMENT);
        self.put(", ");
        for value in 0..length {
            if self.is_overfull() {
                return;
            }
            let is_last = value + 1 == length;
            if !is_last {
                self.put(&format!("{temporary} <= {value} ? "));
            }
            self.pinned_indices.push((index, value));
            self.keeping(result, |printer| printer.call(name, arguments, result));
            self.pinned_indices.pop();
            self.put(if is_last { ")" } else { " : " });
        }
    }

    /// Whether a call with these arguments is written as the branches of a `?:`.
    pub(super) fn branches_on_samplers(&self, arguments: &'a [Expr]) -> bool {
        arguments.iter().any(|argument| argument.ty.has_sampler() && self.variable_index(argument).is_some())
    }

    pub(super) fn pinned(&self, index: &Expr) -> Option<u32> {
        self.pinned_indices.iter().find(|pinned| std::ptr::eq(pinned.0, index)).map(|pinned| pinned.1)
    }

    /// The first index on the way to a sampler that is neither constant nor pinned, with the length of its array.
    fn variable_index(&self, path: &'a Expr) -> Option<(&'a Expr, u32)> {
        match &path.kind {
            ExprKind::Field(base, _) => self.variable_index(base),
            ExprKind::Index(pair) => self.variable_index(&pair[0]).or_else(|| {
                let [array, index] = &**pair;
                (index.constant().is_none() && self.pinned(index).is_none()).then_some((index, array.ty.length()?))
            }),
            _ => None,
        }
    }
}
