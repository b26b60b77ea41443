//! The language's types.

use std::fmt;
use std::sync::Arc;

use super::lexer::Name;
use crate::shaders::sampling::SamplerType;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scalar {
    Bool,
    Int,
    Float,
    /// Only in GLSL 1.30 and later.
    Uint,
}

/// A scalar, a vector (one column) or a matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    pub scalar: Scalar,
    pub columns: u8,
    pub rows: u8,
}

impl Shape {
    pub const fn vector(scalar: Scalar, rows: u8) -> Self {
        Self { scalar, columns: 1, rows }
    }

    pub const fn matrix(columns: u8, rows: u8) -> Self {
        Self { scalar: Scalar::Float, columns, rows }
    }

    pub const fn components(self) -> usize {
        self.columns as usize * self.rows as usize
    }

    pub const fn is_scalar(self) -> bool {
        self.rows == 1
    }

    pub const fn is_matrix(self) -> bool {
        self.columns > 1
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (scalar, prefix) = match self.scalar {
            Scalar::Bool => ("bool", "b"),
            Scalar::Int => ("int", "i"),
            Scalar::Uint => ("uint", "u"),
            Scalar::Float => ("float", ""),
        };
        match (self.columns, self.rows) {
            (1, 1) => f.write_str(scalar),
            (1, rows) => write!(f, "{prefix}vec{rows}"),
            (columns, rows) if columns == rows => write!(f, "mat{rows}"),
            (columns, rows) => write!(f, "mat{columns}x{rows}"),
        }
    }
}

/// Two structures with the same name and fields are one type, which is the rule between shader objects.
#[derive(Debug, PartialEq, Eq)]
pub struct Struct {
    /// Empty if it has none.
    pub name: Name,
    pub fields: Vec<(Name, Type)>,
    // Totals over all nested fields, kept so that no question about a type has to walk it.
    components: usize,
    samplers: usize,
    depth: usize,
}

impl Struct {
    pub fn new(name: Name, fields: Vec<(Name, Type)>) -> Self {
        let total = |of: fn(&Type) -> usize| fields.iter().fold(0usize, |sum, field| sum.saturating_add(of(&field.1)));
        let depth = 1 + fields.iter().map(|field| field.1.depth()).max().unwrap_or(0);
        Self { name, components: total(Type::components), samplers: total(Type::samplers), depth, fields }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type {
    Void,
    Basic(Shape),
    Sampler(SamplerType),
    Struct(Arc<Struct>),
    /// With no length, the highest index used sets it at link time.
    Array(Arc<Type>, Option<u32>),
}

impl Type {
    pub const BOOL: Self = Self::Basic(Shape::vector(Scalar::Bool, 1));
    pub const INT: Self = Self::Basic(Shape::vector(Scalar::Int, 1));
    pub const FLOAT: Self = Self::float(1);

    pub const fn float(rows: u8) -> Self {
        Self::Basic(Shape::vector(Scalar::Float, rows))
    }

    pub fn array(self, length: Option<u32>) -> Self {
        Self::Array(Arc::new(self), length)
    }

    pub fn shape(&self) -> Option<Shape> {
        if let Self::Basic(shape) = self { Some(*shape) } else { None }
    }

    /// The element of an array, or else the type itself.
    pub fn element(&self) -> &Self {
        if let Self::Array(element, _) = self { element } else { self }
    }

    pub fn length(&self) -> Option<u32> {
        if let Self::Array(_, length) = self { *length } else { None }
    }

    pub fn is_array(&self) -> bool {
        matches!(self, Self::Array(..))
    }

    pub fn is_unsized(&self) -> bool {
        matches!(self, Self::Array(_, None))
    }

    /// Scalars in all, with a sampler as one.
    pub fn components(&self) -> usize {
        match self {
            Self::Void => 0,
            Self::Basic(shape) => shape.components(),
            Self::Sampler(_) => 1,
            Self::Struct(definition) => definition.components,
            Self::Array(element, length) => element.components().saturating_mul(length.unwrap_or(1) as usize),
        }
    }

    pub fn samplers(&self) -> usize {
        match self {
            Self::Void | Self::Basic(_) => 0,
            Self::Sampler(_) => 1,
            Self::Struct(definition) => definition.samplers,
            Self::Array(element, length) => element.samplers().saturating_mul(length.unwrap_or(1) as usize),
        }
    }

    pub fn has_sampler(&self) -> bool {
        self.samplers() > 0
    }

    /// Levels of structures and arrays.
    pub fn depth(&self) -> usize {
        match self {
            Self::Struct(definition) => definition.depth,
            Self::Array(element, _) => element.depth() + 1,
            _ => 0,
        }
    }

    /// Whether this is the integer type of the same size as the float type `target`: 1.20's only implicit conversion.
    pub fn promotes_to(&self, target: &Self) -> bool {
        matches!(self, Self::Basic(shape) if shape.scalar == Scalar::Int && *target == Self::float(shape.rows))
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Void => f.write_str("void"),
            Self::Basic(shape) => shape.fmt(f),
            Self::Sampler(sampler) => f.write_str(&sampler.glsl_name()),
            Self::Struct(definition) if definition.name.is_empty() => f.write_str("struct"),
            Self::Struct(definition) => f.write_str(&definition.name),
            Self::Array(element, Some(length)) => write!(f, "{element}[{length}]"),
            Self::Array(element, None) => write!(f, "{element}[]"),
        }
    }
}
