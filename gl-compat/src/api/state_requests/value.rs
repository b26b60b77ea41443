//! The answer to a query, ready for whichever type a C program asks for (section 6.1.2).

use crate::{Error, GlEnum, Rect};
use glam::{DVec4, Mat4, Vec2, Vec3, Vec4};

pub const UNKNOWN_NAME: Error = Error::InvalidEnum("there is no such parameter");

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Integer,
    Float,
    /// A colour, normal or depth: as an integer, -1 to 1 is spread over the whole range.
    Normalized,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Value {
    numbers: [f64; 16],
    length: usize,
    kind: Kind,
}

impl Value {
    fn new(kind: Kind, source: impl IntoIterator<Item = f64>) -> Self {
        let mut value = Self { numbers: [0.0; 16], length: 0, kind };
        for (slot, number) in value.numbers.iter_mut().zip(source) {
            *slot = number;
            value.length += 1;
        }
        value
    }

    pub fn normalized(self) -> Self {
        Self { kind: Kind::Normalized, ..self }
    }

    pub fn doubles(&self) -> &[f64] {
        &self.numbers[..self.length]
    }

    pub fn long_integers(&self) -> impl Iterator<Item = i64> {
        let scale = if self.kind == Kind::Normalized { f64::from(i32::MAX) } else { 1.0 };
        self.doubles().iter().map(move |number| (number * scale).round() as i64)
    }

    pub fn integers(&self) -> impl Iterator<Item = i32> {
        self.doubles().iter().map(|&number| match self.kind {
            // A mask keeps its bits.
            Kind::Integer => number as i64 as i32,
            Kind::Float => number.round() as i32,
            Kind::Normalized => (number * f64::from(i32::MAX)) as i32,
        })
    }
}

macro_rules! values {
    ($($type:ty => $kind:ident |$value:pat_param| $numbers:expr;)*) => {$(
        impl From<$type> for Value {
            fn from($value: $type) -> Self {
                Self::new(Kind::$kind, $numbers)
            }
        }
    )*};
}

values! {
    bool => Integer |on| [f64::from(on)];
    i32 => Integer |number| [f64::from(number)];
    u16 => Integer |number| [f64::from(number)];
    u32 => Integer |number| [f64::from(number)];
    usize => Integer |number| [number.min(i32::MAX as usize) as f64];
    f32 => Float |number| [f64::from(number)];
    f64 => Float |number| [number];
    Vec2 => Float |vector| vector.as_dvec2().to_array();
    Vec3 => Float |vector| vector.as_dvec3().to_array();
    Vec4 => Float |vector| vector.as_dvec4().to_array();
    DVec4 => Float |vector| vector.to_array();
    Mat4 => Float |matrix| matrix.as_dmat4().to_cols_array();
    Rect => Integer |rect| rect.to_array().map(f64::from);
    crate::Texture => Integer |handle| [f64::from(handle.0)];
    crate::List => Integer |handle| [f64::from(handle.0)];
    crate::Buffer => Integer |handle| [f64::from(handle.0)];
    crate::Framebuffer => Integer |handle| [f64::from(handle.0)];
    crate::Renderbuffer => Integer |handle| [f64::from(handle.0)];
    crate::Program => Integer |handle| [f64::from(handle.0)];
}

impl<T: GlEnum> From<T> for Value {
    fn from(name: T) -> Self {
        name.to_gl().into()
    }
}

impl<T: Into<Value>, const N: usize> From<[T; N]> for Value {
    fn from(items: [T; N]) -> Self {
        items.into_iter().collect()
    }
}

impl<T: Into<Value>> FromIterator<T> for Value {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut items = items.into_iter().map(T::into).peekable();
        Self::new(items.peek().map_or(Kind::Integer, |first| first.kind), items.map(|item| item.numbers[0]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integers_round_spread_or_keep_their_bits() {
        assert!(Value::from([1.5f32, -1.5, 1e30]).integers().eq([2, -2, i32::MAX]));
        assert!(Value::from([1.0f32, 0.0]).normalized().integers().eq([i32::MAX, 0]));
        assert!(Value::from(u32::MAX).integers().eq([-1]));
    }
}
