//! Conversions between C's types and the typed API's, at the edge.

use gl_compat::{Error, GlEnum, Result};

/// Marks the ordinary impls of [`FromC`] and [`ToC`].
pub struct Direct;
/// Marks the impls for every [`GlEnum`], which would otherwise overlap the rest. The compiler infers the marker.
pub struct ByEnum;

/// A type that `$name` can give, from a parameter of type `C`.
pub trait FromC<C, Marker = Direct>: Sized {
    fn from_c(value: C) -> Result<Self>;
}

/// A type that a line can give, for a function that returns `C`.
pub trait ToC<C, Marker = Direct> {
    fn to_c(self) -> Result<C>;
}

#[inline(always)]
pub fn from_c<T: FromC<C, Marker>, C, Marker>(value: C) -> Result<T> {
    T::from_c(value)
}

#[inline(always)]
pub fn to_c<T: ToC<C, Marker>, C, Marker>(value: T) -> Result<C> {
    value.to_c()
}

impl<T> FromC<T> for T {
    #[inline(always)]
    fn from_c(value: T) -> Result<T> {
        Ok(value)
    }
}

impl<T: GlEnum> FromC<u32, ByEnum> for T {
    #[inline]
    fn from_c(value: u32) -> Result<T> {
        T::from_gl(value)
    }
}

/// Some enums travel as `GLint`, such as internal formats.
impl<T: GlEnum> FromC<i32, ByEnum> for T {
    #[inline]
    fn from_c(value: i32) -> Result<T> {
        T::from_gl(value as u32)
    }
}

impl FromC<u8> for bool {
    #[inline]
    fn from_c(value: u8) -> Result<bool> {
        Ok(value != 0)
    }
}

macro_rules! casts {
    ($($c:ty => $rust:ty),*) => {$(
        impl FromC<$c> for $rust {
            #[inline]
            fn from_c(value: $c) -> Result<Self> {
                Ok(value as Self)
            }
        }
    )*};
}
casts!(f64 => f32, f32 => f64, i32 => f32, i16 => f32, u32 => usize);

macro_rules! sizes {
    ($($c:ty => $rust:ty),*) => {$(
        impl FromC<$c> for $rust {
            #[inline]
            fn from_c(value: $c) -> Result<Self> {
                Self::try_from(value).map_err(|_| Error::InvalidValue("a size, count or index is negative"))
            }
        }
    )*};
}
sizes!(i32 => u32, i32 => usize, isize => usize);

impl<T> ToC<T> for T {
    #[inline(always)]
    fn to_c(self) -> Result<T> {
        Ok(self)
    }
}

impl<T: GlEnum> ToC<u32, ByEnum> for T {
    #[inline]
    fn to_c(self) -> Result<u32> {
        Ok(self.to_gl())
    }
}

impl ToC<u8> for bool {
    #[inline]
    fn to_c(self) -> Result<u8> {
        Ok(self.into())
    }
}

impl<T: ToC<C, Marker>, C, Marker> ToC<C, Result<Marker>> for Result<T> {
    #[inline(always)]
    fn to_c(self) -> Result<C> {
        self?.to_c()
    }
}

/// One of C's number types.
pub trait Number: Copy {
    /// Exact for every type.
    fn to_f64(self) -> f64;
    fn to_f32(self) -> f32;
    /// As a colour or normal component: integers map onto 0..=1 or -1..=1 by table 2.9 of the specification.
    fn normalized(self) -> f32;
}

macro_rules! numbers {
    ($($type:ty: |$value:ident| $normalized:expr;)*) => {$(
        impl Number for $type {
            #[inline(always)]
            fn to_f64(self) -> f64 {
                self as f64
            }

            #[inline(always)]
            fn to_f32(self) -> f32 {
                self as f32
            }

            #[inline(always)]
            fn normalized(self) -> f32 {
                let $value = self;
                $normalized
            }
        }
    )*};
}
numbers! {
    u8: |value| f32::from(value) / 255.0;
    i8: |value| (2.0 * f32::from(value) + 1.0) / 255.0;
    u16: |value| f32::from(value) / 65535.0;
    i16: |value| (2.0 * f32::from(value) + 1.0) / 65535.0;
    u32: |value| (f64::from(value) / f64::from(u32::MAX)) as f32;
    i32: |value| ((2.0 * f64::from(value) + 1.0) / f64::from(u32::MAX)) as f32;
    f32: |value| value;
    f64: |value| value as f32;
}

/// Colour or normal components as floats.
#[inline(always)]
pub fn normalized<T: Number, const N: usize>(values: [T; N]) -> [f32; N] {
    values.map(T::normalized)
}

/// Coordinates as floats.
#[inline(always)]
pub fn coords<T: Number, const N: usize>(values: [T; N]) -> [f32; N] {
    values.map(T::to_f32)
}

/// # Safety
/// `pointer` is null or points to `N` values, which old programs do not always align.
#[inline(always)]
pub unsafe fn read_array<T, const N: usize>(pointer: *const T) -> Option<[T; N]> {
    // SAFETY: the caller's promise.
    (!pointer.is_null()).then(|| std::array::from_fn(|index| unsafe { read_alone(pointer.add(index)) }))
}

/// Reads a value with a load of its own. A program has often just stored its arguments one by one, and a load that
/// spans several of them would wait until they, and all the vertices stored before them, had reached the cache.
///
/// # Safety
/// `pointer` points to a value, aligned or not.
#[inline(always)]
pub unsafe fn read_alone<T>(pointer: *const T) -> T {
    // SAFETY: the caller's promise.
    let value = unsafe { pointer.read_unaligned() };
    std::sync::atomic::compiler_fence(std::sync::atomic::Ordering::SeqCst);
    value
}
