//! The program's arrays and output pointers. A null pointer reads as empty, and is never written through.

use super::convert::{Number, coords, read_array};
use gl_compat::Result;
use gl_compat::glam::Mat4;
use gl_compat::raw::Value;

/// With 32-bit addresses, a count that the call is about to refuse can be more than any slice holds.
#[inline]
fn possible<T>(count: usize) -> usize {
    if usize::BITS < 64 { count.min(isize::MAX as usize / size_of::<T>().max(1)) } else { count }
}

/// # Safety
/// `pointer` is null, or points to `count` aligned values for `'a`.
#[inline]
pub unsafe fn slice<'a, T>(pointer: *const T, count: usize) -> &'a [T] {
    // SAFETY: the caller's promise.
    if pointer.is_null() { &[] } else { unsafe { std::slice::from_raw_parts(pointer, possible::<T>(count)) } }
}

/// # Safety
/// As for [`slice`], and they are writable.
pub unsafe fn slice_mut<'a, T>(pointer: *mut T, count: usize) -> &'a mut [T] {
    // SAFETY: the caller's promise.
    if pointer.is_null() { &mut [] } else { unsafe { std::slice::from_raw_parts_mut(pointer, possible::<T>(count)) } }
}

/// # Safety
/// `pointer` is null or points to 16 values.
#[inline]
pub unsafe fn matrix<T: Number>(pointer: *const T) -> Option<Mat4> {
    // SAFETY: the caller's promise.
    unsafe { read_array(pointer) }.map(|columns| Mat4::from_cols_array(&coords(columns)))
}

/// # Safety
/// `out` is null or has room for all the values.
pub unsafe fn put_all<T>(out: *mut T, values: impl IntoIterator<Item = T>) {
    if !out.is_null() {
        // SAFETY: the caller's promise.
        values.into_iter().enumerate().for_each(|(index, value)| unsafe { out.add(index).write_unaligned(value) });
    }
}

/// # Safety
/// `out` is null or writable.
pub unsafe fn put<T>(out: *mut T, value: T) {
    // SAFETY: the caller's promise.
    unsafe { put_all(out, [value]) }
}

/// `glGen*`.
///
/// # Safety
/// `out` is null or has room for `count` names.
pub unsafe fn generate(count: usize, out: *mut u32, mut next: impl FnMut() -> Result<u32>) -> Result {
    // SAFETY: the caller's promise.
    unsafe { slice_mut(out, count) }.iter_mut().try_for_each(|slot| next().map(|name| *slot = name))
}

/// A type that queries answer in.
pub trait Answer: Sized {
    fn convert(value: &Value) -> impl Iterator<Item = Self>;
}

macro_rules! answers {
    ($($type:ty => |$value:ident| $numbers:expr;)*) => {$(
        impl Answer for $type {
            fn convert($value: &Value) -> impl Iterator<Item = Self> {
                $numbers
            }
        }
    )*};
}

answers! {
    u8 => |value| value.doubles().iter().map(|&number| u8::from(number != 0.0));
    i32 => |value| value.integers();
    u32 => |value| value.integers().map(|number| number as u32);
    i64 => |value| value.long_integers();
    u64 => |value| value.long_integers().map(|number| number as u64);
    f32 => |value| value.doubles().iter().map(|&number| number as f32);
    f64 => |value| value.doubles().iter().copied();
}

/// # Safety
/// `out` is null or has room for the answer.
pub unsafe fn answer<T: Answer>(value: Value, out: *mut T) {
    // SAFETY: the caller's promise.
    unsafe { put_all(out, T::convert(&value)) }
}

/// A count, or the greatest number that the type has.
pub fn saturated<T: TryFrom<u64> + Default>(count: u64) -> T {
    let greatest = [count, i64::MAX as u64, u32::MAX.into(), i32::MAX as u64];
    greatest.into_iter().filter(|&value| value <= count).find_map(|value| value.try_into().ok()).unwrap_or_default()
}
