//! The syntax tree: what was written, before any name is looked up.

use super::StageKind;
use super::fold::Value;
use super::lexer::Name;
use super::log::Position;
use super::types::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Plus,
    Negate,
    Not,
    PreIncrement,
    PreDecrement,
    PostIncrement,
    PostDecrement,
}

impl UnaryOp {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Plus => "+",
            Self::Negate => "-",
            Self::Not => "!",
            Self::PreIncrement | Self::PostIncrement => "++",
            Self::PreDecrement | Self::PostDecrement => "--",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    Or,
    Xor,
    And,
    Equal,
    NotEqual,
    Less,
    Greater,
    LessEqual,
    GreaterEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl BinaryOp {
    /// Each operator with its symbol and how tightly it binds, in the order of the enum.
    const TABLE: [(Self, &str, u8); 13] = [
        (Self::Or, "||", 3),
        (Self::Xor, "^^", 4),
        (Self::And, "&&", 5),
        (Self::Equal, "==", 6),
        (Self::NotEqual, "!=", 6),
        (Self::Less, "<", 7),
        (Self::Greater, ">", 7),
        (Self::LessEqual, "<=", 7),
        (Self::GreaterEqual, ">=", 7),
        (Self::Add, "+", 8),
        (Self::Subtract, "-", 8),
        (Self::Multiply, "*", 9),
        (Self::Divide, "/", 9),
    ];

    pub fn from_symbol(symbol: &str) -> Option<Self> {
        Self::TABLE.iter().find(|row| row.1 == symbol).map(|row| row.0)
    }

    pub fn symbol(self) -> &'static str {
        Self::TABLE[self as usize].1
    }

    pub fn precedence(self) -> u8 {
        Self::TABLE[self as usize].2
    }
}

#[derive(Debug)]
pub struct Identifier {
    pub name: Name,
    pub at: Position,
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub at: Position,
    /// Levels of the tree from here down. Chains such as `a + b + c` grow it without the parser recursing.
    pub height: usize,
}

#[derive(Debug)]
pub enum ExprKind {
    Literal(Value),
    Name(Name),
    Unary(UnaryOp, Box<Expr>),
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    Assign(Option<BinaryOp>, Box<Expr>, Box<Expr>),
    Select(Box<[Expr; 3]>),
    Sequence(Box<Expr>, Box<Expr>),
    Index(Box<Expr>, Box<Expr>),
    Member(Box<Expr>, Name),
    Length(Box<Expr>),
    /// A constructor, or a function when the "type" is a plain name that is not a structure's.
    Call(Box<TypeSpec>, Vec<Expr>),
}

/// What follows a type or a name: nothing, `[]` or `[size]`.
#[derive(Debug)]
pub enum ArraySuffix {
    None,
    Unsized,
    Sized(Expr),
}

#[derive(Debug)]
pub struct TypeSpec {
    pub base: BaseType,
    pub array: ArraySuffix,
    pub at: Position,
}

#[derive(Debug)]
pub enum BaseType {
    BuiltIn(Type),
    Named(Name),
    Struct(Option<Identifier>, Vec<Declaration>),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Storage {
    #[default]
    Plain,
    Const,
    Attribute,
    Uniform,
    Varying,
}

impl Storage {
    pub fn is_read_only(self, stage: StageKind) -> bool {
        match self {
            Self::Plain => false,
            Self::Varying => stage == StageKind::Fragment,
            Self::Const | Self::Attribute | Self::Uniform => true,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Qualifiers {
    pub storage: Storage,
    pub centroid: bool,
    pub invariant: bool,
}

#[derive(Debug)]
pub struct Declaration {
    pub qualifiers: Qualifiers,
    pub ty: TypeSpec,
    pub declarators: Vec<Declarator>,
}

#[derive(Debug)]
pub struct Declarator {
    pub name: Identifier,
    pub array: ArraySuffix,
    pub initialiser: Option<Expr>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    In,
    Out,
    InOut,
}

#[derive(Debug)]
pub struct Parameter {
    pub is_const: bool,
    pub direction: Direction,
    pub ty: TypeSpec,
    pub name: Option<Identifier>,
    pub array: ArraySuffix,
}

#[derive(Debug)]
pub struct Function {
    pub result: TypeSpec,
    pub name: Identifier,
    pub parameters: Vec<Parameter>,
    pub body: Option<Vec<Stmt>>,
}

/// What may stand at the top level.
#[derive(Debug)]
pub enum Item {
    Variables(Declaration),
    Function(Function),
    Invariant(Vec<Identifier>),
}

#[derive(Debug)]
pub enum Condition {
    Expr(Expr),
    /// Of one variable, with an initialiser.
    Declaration(Box<Declaration>),
}

#[derive(Debug)]
pub enum Stmt {
    Item(Box<Item>),
    Expr(Expr),
    Block(Vec<Stmt>),
    If(Expr, Box<Stmt>, Option<Box<Stmt>>),
    /// `for`, and `while` as one with neither a start nor a step.
    Loop {
        start: Option<Box<Stmt>>,
        condition: Option<Condition>,
        step: Option<Expr>,
        body: Box<Stmt>,
    },
    DoWhile(Box<Stmt>, Expr),
    Return(Position, Option<Expr>),
    Jump(Position, Jump),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Jump {
    Break,
    Continue,
    Discard,
}

impl Jump {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Break => "break",
            Self::Continue => "continue",
            Self::Discard => "discard",
        }
    }
}
