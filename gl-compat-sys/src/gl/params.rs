//! The value of a `pname` call, such as `glLightf` or `glTexEnviv`, in whichever form it came.

use super::convert::{Number, read_alone};
use gl_compat::{Error, GlEnum, Result};
use std::ffi::c_void;

/// A scalar, or a pointer to as many values as the `pname` takes. It reads only what it is asked for.
#[derive(Clone, Copy)]
pub struct Params {
    first: First,
    pub kind: Kind,
}

#[derive(Clone, Copy)]
enum First {
    Scalar(f64),
    Behind(*const c_void),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Float,
    Double,
    Int,
    UnsignedInt,
}

/// The types that `pname` calls take.
pub trait Param: Number {
    const KIND: Kind;
}

macro_rules! kinds {
    ($($type:ty => $kind:ident),*) => {$(impl Param for $type { const KIND: Kind = Kind::$kind; })*};
}
kinds!(f32 => Float, f64 => Double, i32 => Int, u32 => UnsignedInt);

impl Params {
    #[inline]
    pub fn scalar<T: Param>(value: T) -> Self {
        Self { first: First::Scalar(value.to_f64()), kind: T::KIND }
    }

    /// # Safety
    /// `pointer` is null, or points to as many values as will be asked for while the result lives.
    #[inline]
    pub unsafe fn behind<T: Param>(pointer: *const T) -> Option<Self> {
        (!pointer.is_null()).then_some(Self { first: First::Behind(pointer.cast()), kind: T::KIND })
    }

    #[inline]
    fn at(self, index: usize) -> f64 {
        match self.first {
            First::Scalar(value) => value,
            // SAFETY: the promise made to `behind`; `kind` names the type that the pointer had.
            First::Behind(pointer) => unsafe {
                match self.kind {
                    Kind::Float => read_alone(pointer.cast::<f32>().add(index)).into(),
                    Kind::Double => read_alone(pointer.cast::<f64>().add(index)),
                    Kind::Int => read_alone(pointer.cast::<i32>().add(index)).into(),
                    Kind::UnsignedInt => read_alone(pointer.cast::<u32>().add(index)).into(),
                }
            },
        }
    }

    #[inline]
    pub fn float(self) -> f32 {
        self.at(0) as f32
    }

    /// The nearest integer.
    #[inline]
    pub fn int(self) -> i32 {
        self.at(0).round() as i32
    }

    #[inline]
    pub fn boolean(self) -> bool {
        self.at(0) != 0.0
    }

    /// The typed enum that the value names. For the raw `GLenum`, use [`Self::int`].
    #[inline]
    pub fn enumerant<T: GlEnum>(self) -> Result<T> {
        T::from_gl(self.at(0) as i64 as u32)
    }

    /// Four typed enums, which a scalar cannot give.
    pub fn enumerants<T: GlEnum>(self) -> Result<[T; 4]> {
        if self.is_scalar() {
            return Err(Error::InvalidEnum("the parameter needs the `v` form of the call"));
        }
        let [first, second, third, fourth] = self.bits().map(|name| T::from_gl(name as u32));
        Ok([first?, second?, third?, fourth?])
    }

    /// Integers as they are. Unsigned ones keep their bits.
    pub fn bits<const N: usize>(self) -> [i32; N] {
        self.doubles().map(|value| value as i64 as i32)
    }

    #[inline]
    pub fn is_scalar(self) -> bool {
        matches!(self.first, First::Scalar(_))
    }

    /// As in Mesa, a scalar stands for itself followed by zeros.
    #[inline]
    pub fn doubles<const N: usize>(self) -> [f64; N] {
        std::array::from_fn(|index| if index > 0 && self.is_scalar() { 0.0 } else { self.at(index) })
    }

    #[inline]
    pub fn floats<const N: usize>(self) -> [f32; N] {
        self.doubles().map(|value| value as f32)
    }

    /// As [`Self::floats`], with integers normalised.
    #[inline]
    pub fn colors<const N: usize>(self) -> [f32; N] {
        self.doubles().map(|value| match self.kind {
            Kind::Float | Kind::Double => value as f32,
            Kind::Int => (value as i32).normalized(),
            Kind::UnsignedInt => (value as u32).normalized(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_scalar_is_padded_with_zeros() {
        assert_eq!(Params::scalar(2).floats(), [2.0, 0.0, 0.0]);
    }

    #[test]
    fn only_colors_normalise_integers() {
        let values = [i32::MAX, i32::MIN];
        // SAFETY: no more than two values are read.
        let params = unsafe { Params::behind(values.as_ptr()) }.unwrap();
        assert_eq!(params.colors(), [1.0, -1.0]);
        assert_eq!(params.floats(), [2147483648.0, -2147483648.0]);
    }
}
