//! The typed tree. Names are resolved, conversions are explicit and constant expressions are values.

use super::StageKind;
use super::ast::{BinaryOp, Direction, Jump, Qualifiers, UnaryOp};
use super::builtins::{BuiltInFunction, BuiltInVariable};
use super::fold::Constant;
use super::lexer::Name;
use super::log::Position;
use super::types::Type;

/// An index into [`Unit::variables`].
pub type VariableId = usize;
/// An index into [`Unit::functions`].
pub type FunctionId = usize;

/// One shader object.
#[derive(Debug)]
pub struct Unit {
    pub stage: StageKind,
    pub variables: Vec<Variable>,
    pub functions: Vec<Function>,
    /// Assignments of the globals' initial values, in source order.
    pub initialisers: Vec<Stmt>,
    pub all_invariant: bool,
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: Name,
    pub ty: Type,
    pub qualifiers: Qualifiers,
    pub is_global: bool,
    pub built_in: Option<BuiltInVariable>,
    pub read_only: bool,
    /// The value of a constant, or the constant initialiser of a global.
    pub value: Option<Constant>,
    pub has_initialiser: bool,
    /// One more than the highest constant index applied to it.
    pub indexed_length: u32,
    /// Named anywhere, even in code that never runs. Likewise `written`.
    pub used: bool,
    pub written: bool,
}

impl Variable {
    pub fn new(name: Name, ty: Type) -> Self {
        Self {
            name,
            ty,
            qualifiers: Qualifiers::default(),
            is_global: false,
            built_in: None,
            read_only: false,
            value: None,
            has_initialiser: false,
            indexed_length: 0,
            used: false,
            written: false,
        }
    }

    /// Its type, with the length that its use implies if it was declared without one.
    pub fn sized_type(&self) -> Type {
        match &self.ty {
            Type::Array(element, None) => Type::Array(element.clone(), Some(self.indexed_length.max(1))),
            ty => ty.clone(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parameter {
    pub ty: Type,
    pub direction: Direction,
    pub is_const: bool,
}

#[derive(Debug)]
pub struct Function {
    pub name: Name,
    pub at: Position,
    pub result: Type,
    pub parameters: Vec<Parameter>,
    pub definition: Option<Definition>,
}

impl Function {
    pub fn takes<'a>(&'a self, types: impl IntoIterator<Item = &'a Type>) -> bool {
        self.parameter_types().eq(types)
    }

    pub fn parameter_types(&self) -> impl Iterator<Item = &Type> {
        self.parameters.iter().map(|parameter| &parameter.ty)
    }

    pub fn body(&self) -> &[Stmt] {
        self.definition.as_ref().map_or(&[], |definition| &definition.body)
    }

    pub fn calls(&self) -> &[FunctionId] {
        self.definition.as_ref().map_or(&[], |definition| &definition.calls)
    }
}

#[derive(Debug)]
pub struct Definition {
    pub parameters: Vec<VariableId>,
    pub body: Vec<Stmt>,
    /// Every call as written, even those that constant conditions have removed from `body`.
    pub calls: Vec<FunctionId>,
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
}

#[derive(Debug)]
pub enum ExprKind {
    Constant(Constant),
    Variable(VariableId),
    Unary(UnaryOp, Box<Expr>),
    Binary(BinaryOp, Box<[Expr; 2]>),
    Assign(Option<BinaryOp>, Box<[Expr; 2]>),
    Select(Box<[Expr; 3]>),
    Sequence(Box<[Expr; 2]>),
    Index(Box<[Expr; 2]>),
    Field(Box<Expr>, usize),
    Swizzle(Box<Expr>, Vec<u8>),
    Construct(Vec<Expr>),
    Call(FunctionId, Vec<Expr>),
    BuiltIn(BuiltInFunction, Vec<Expr>),
}

impl Expr {
    pub fn constant(&self) -> Option<&Constant> {
        if let ExprKind::Constant(value) = &self.kind { Some(value) } else { None }
    }

    pub fn operands(&self) -> &[Expr] {
        match &self.kind {
            ExprKind::Constant(_) | ExprKind::Variable(_) => &[],
            ExprKind::Unary(_, operand) | ExprKind::Field(operand, _) | ExprKind::Swizzle(operand, _) => {
                std::slice::from_ref(operand)
            }
            ExprKind::Binary(_, pair)
            | ExprKind::Assign(_, pair)
            | ExprKind::Sequence(pair)
            | ExprKind::Index(pair) => &pair[..],
            ExprKind::Select(parts) => &parts[..],
            ExprKind::Construct(arguments) | ExprKind::Call(_, arguments) | ExprKind::BuiltIn(_, arguments) => {
                arguments
            }
        }
    }
}

/// Every variable has an identity of its own, so blocks no longer need to scope names.
#[derive(Debug)]
pub enum Stmt {
    Declare(VariableId, Option<Expr>),
    Expr(Expr),
    If(Expr, Vec<Stmt>, Vec<Stmt>),
    /// A `for` loop's start stands before it, as statements.
    Loop {
        condition: Option<Expr>,
        step: Option<Expr>,
        body: Vec<Stmt>,
    },
    DoWhile(Vec<Stmt>, Expr),
    Return(Option<Expr>),
    Jump(Jump),
}

/// Calls `visit` with each outermost expression in `statements`.
pub fn for_each_expression<'a>(statements: &'a [Stmt], visit: &mut dyn FnMut(&'a Expr)) {
    for statement in statements {
        let (expressions, blocks): ([Option<&Expr>; 2], [&[Stmt]; 2]) = match statement {
            Stmt::Declare(_, value) | Stmt::Return(value) => ([value.as_ref(), None], [&[], &[]]),
            Stmt::Expr(expression) => ([Some(expression), None], [&[], &[]]),
            Stmt::If(condition, then, otherwise) => ([Some(condition), None], [then, otherwise]),
            Stmt::Loop { condition, step, body } => ([condition.as_ref(), step.as_ref()], [body, &[]]),
            Stmt::DoWhile(body, condition) => ([Some(condition), None], [body, &[]]),
            Stmt::Jump(_) => continue,
        };
        expressions.into_iter().flatten().for_each(&mut *visit);
        for block in blocks {
            for_each_expression(block, visit);
        }
    }
}

/// The functions that `statements` call.
pub fn calls_in(statements: &[Stmt]) -> Vec<FunctionId> {
    let (mut calls, mut unvisited) = (Vec::new(), Vec::new());
    for_each_expression(statements, &mut |expression| unvisited.push(expression));
    while let Some(expression) = unvisited.pop() {
        if let ExprKind::Call(id, _) = expression.kind {
            calls.push(id);
        }
        unvisited.extend(expression.operands());
    }
    calls
}

/// The nodes that `roots` reach, each after all that it calls. If one calls itself, it is the error.
///
/// A chain of calls may be as long as the source, so this keeps its own stack.
pub fn callees_first<Node: Copy + Eq + std::hash::Hash>(
    roots: impl IntoIterator<Item = Node>,
    mut callees: impl FnMut(Node) -> Vec<Node>,
) -> Result<Vec<Node>, Node> {
    let mut finished = std::collections::HashMap::new();
    let mut order = Vec::new();
    let mut stack: Vec<(Node, bool)> = roots.into_iter().map(|root| (root, false)).collect();
    while let Some((node, leaving)) = stack.pop() {
        match finished.get(&node) {
            _ if leaving => {
                finished.insert(node, true);
                order.push(node);
            }
            Some(true) => {}
            Some(false) => return Err(node),
            None => {
                finished.insert(node, false);
                stack.push((node, true));
                stack.extend(callees(node).into_iter().map(|callee| (callee, false)));
            }
        }
    }
    Ok(order)
}
