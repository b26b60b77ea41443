//! Small functions that stand in for what GLSL 1.20 allows and GLSL ES 3.00 or WebGL does not: an `out` argument that
//! needs converting, and `void`, arrays and structures as operands of `?:` and the comma.

use super::Printer;
use super::expressions::ASSIGNMENT;
use crate::shaders::glsl::link::FunctionRef;
use crate::shaders::glsl::tree::{Expr, ExprKind};
use crate::shaders::glsl::types::Type;

impl<'a> Printer<'a, '_> {
    /// The name by which to call a user's function. With `as_operand`, a `void` one gives an `int`.
    pub(super) fn callee(&mut self, reference: FunctionRef, arguments: &[Expr], as_operand: bool) -> String {
        let (function, name) = (self.stage.function(reference), self.function_name(reference));
        let pairs = || function.parameters.iter().zip(arguments);
        let is_void = function.result == Type::Void;
        let converts = pairs().any(|(parameter, argument)| parameter.ty.promotes_to(&argument.ty));
        if !(converts || is_void && as_operand) {
            return name;
        }
        let (mut parameters, mut passed) = (Vec::new(), Vec::new());
        let (mut before, mut after) = (String::new(), String::new());
        for (index, (parameter, argument)) in pairs().enumerate() {
            let own = format!("p{index}");
            if parameter.ty.promotes_to(&argument.ty) {
                parameters.push(format!("out {} {own}", argument.ty));
                before += &format!("{} t{index}; ", parameter.ty);
                after += &format!("{own} = {}(t{index}); ", argument.ty);
                passed.push(format!("t{index}"));
            } else {
                parameters.extend(self.parameter(parameter, &own));
                let companion = self.has_companion(&parameter.ty).then(|| super::names::companion(&own));
                passed.extend([own].into_iter().chain(companion));
            }
        }
        let (adapter, call) = (self.new_name("call"), format!("{name}({})", passed.join(", ")));
        let (result, body) = if is_void {
            ("int".to_owned(), format!("{call}; {after}return 0;"))
        } else {
            let result = self.type_name(&function.result);
            (result.clone(), format!("{result} result = {call}; {after}return result;"))
        };
        self.adapters += &format!("{result} {adapter}({}) {{ {before}{body} }}\n", parameters.join(", "));
        adapter
    }

    /// An operand of `?:` or the comma. One that is `void` becomes an `int`, and so does an array or a structure, which
    /// is [kept](Self::keeping) meanwhile.
    pub(super) fn operand(&mut self, operand: &'a Expr, loosest: u8) {
        match &operand.kind {
            ExprKind::Call(id, arguments) if operand.ty == Type::Void => {
                let name = self.callee((self.unit, *id), arguments, true);
                self.call(&name, arguments, &Type::INT);
            }
            _ if is_aggregate(&operand.ty) => {
                self.keeping(&operand.ty, |printer| printer.expression(operand, ASSIGNMENT))
            }
            _ => self.expression(operand, loosest),
        }
    }

    /// Puts aside the array or structure that `write` writes. Values of other types pass as they are.
    pub(super) fn keeping(&mut self, ty: &Type, write: impl FnOnce(&mut Self)) {
        self.through_holder("glc_keep", ty, write);
    }

    /// Evaluates what `write` writes, and gives the value of type `ty` that it kept.
    pub(super) fn taking(&mut self, ty: &Type, write: impl FnOnce(&mut Self)) {
        self.through_holder("glc_take", ty, write);
    }

    fn through_holder(&mut self, function: &str, ty: &Type, write: impl FnOnce(&mut Self)) {
        if !is_aggregate(ty) {
            return write(self);
        }
        let name = self.type_name(ty);
        let next = self.holders.len();
        let number = *self.holders.entry(name.clone()).or_insert(next);
        if number == next {
            self.preamble += &format!(
                "{name} glc_kept{number};\n\
                 int glc_keep{number}({name} value) {{ glc_kept{number} = value; return 0; }}\n\
                 {name} glc_take{number}(int effects) {{ return glc_kept{number}; }}\n"
            );
        }
        self.put(&format!("{function}{number}(("));
        write(self);
        self.put("))");
    }
}

fn is_aggregate(ty: &Type) -> bool {
    matches!(ty, Type::Array(..) | Type::Struct(_))
}
