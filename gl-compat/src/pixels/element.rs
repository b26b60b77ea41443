//! Rows of elements to and from numbers: the conversions of tables 2.9 and 4.7 of the specification.

use super::{PixelType, small_floats};
use half::f16;

/// Gives `visit` each element of a row as an unsigned integer.
#[inline]
pub(super) fn read_elements(row: &[u8], size: usize, swap: bool, mut visit: impl FnMut(u32)) {
    match size {
        1 => row.iter().for_each(|&byte| visit(byte.into())),
        2 => row.as_chunks().0.iter().map(|&bytes| u16::from_ne_bytes(bytes)).for_each(|element| {
            visit(if swap { element.swap_bytes() } else { element }.into());
        }),
        _ => row.as_chunks().0.iter().map(|&bytes| u32::from_ne_bytes(bytes)).for_each(|element| {
            visit(if swap { element.swap_bytes() } else { element });
        }),
    }
}

/// Fills a row with the low bytes of `elements`, in the machine's byte order.
#[inline]
pub(super) fn write_elements(row: &mut [u8], size: usize, elements: impl Iterator<Item = u32>) {
    match size {
        1 => row.iter_mut().zip(elements).for_each(|(byte, element)| *byte = element as u8),
        2 => row.as_chunks_mut().0.iter_mut().zip(elements).for_each(|(to, from)| *to = (from as u16).to_ne_bytes()),
        _ => row.as_chunks_mut().0.iter_mut().zip(elements).for_each(|(to, from)| *to = from.to_ne_bytes()),
    }
}

/// The largest value of `bits` bits, which is also their mask.
pub(super) fn largest(bits: u32) -> u32 {
    u32::MAX >> (32 - bits)
}

pub(super) fn from_unsigned(value: u32, bits: u32) -> f32 {
    (f64::from(value) / f64::from(largest(bits))) as f32
}

#[inline]
pub(crate) fn to_unsigned(value: f32, bits: u32) -> u32 {
    (f64::from(value.clamp(0.0, 1.0)) * f64::from(largest(bits)) + 0.5) as u32
}

/// [`to_unsigned`] for eight bits, in steps that vectors can take.
#[inline(always)]
pub(super) fn to_byte(value: f32) -> u8 {
    let clamped = if value > 0.0 { value.min(1.0) } else { 0.0 };
    // Adding 2^52 leaves the nearest whole number in the low bits. The only tie, 127.5, goes up.
    (f64::from(clamped) * 255.0 + 4_503_599_627_370_496.0).to_bits() as u8
}

pub(super) fn sign_extend(value: u32, bits: u32) -> i32 {
    (value << (32 - bits)).cast_signed() >> (32 - bits)
}

/// An element of a type that is not packed, as a colour component or a depth.
#[inline]
pub(super) fn to_component(ty: PixelType, bits: u32, element: u32) -> f32 {
    match ty {
        PixelType::Float => f32::from_bits(element),
        PixelType::HalfFloat => f16::from_bits(element as u16).to_f32(),
        PixelType::Byte | PixelType::Short | PixelType::Int => {
            ((2.0 * f64::from(sign_extend(element, bits)) + 1.0) / f64::from(largest(bits))) as f32
        }
        _ => from_unsigned(element, bits),
    }
}

/// The reverse of [`to_component`]. Integers saturate.
#[inline]
pub(super) fn from_component(ty: PixelType, bits: u32, value: f32) -> u32 {
    match ty {
        PixelType::Float => value.to_bits(),
        PixelType::HalfFloat => f16::from_f32(value).to_bits().into(),
        // The specification's ((2^b - 1) c - 1) / 2, rounded to the nearest with halves going up.
        PixelType::Byte | PixelType::Short | PixelType::Int => {
            ((f64::from(value.clamp(-1.0, 1.0)) * f64::from(largest(bits)) / 2.0).floor() as i32).cast_unsigned()
        }
        _ => to_unsigned(value, bits),
    }
}

/// Makes components of a signed type what they mean to a signed normalised image, in which 0 is exact.
pub(super) fn make_symmetric(ty: PixelType, components: &mut [f32]) {
    if ty.is_signed_integer() {
        let most = f64::from(largest(8 * ty.size() as u32));
        components
            .iter_mut()
            .for_each(|value| *value = ((f64::from(*value) * most - 1.0) / (most - 1.0)).max(-1.0) as f32);
    }
}

/// The reverse of [`make_symmetric`].
pub(super) fn undo_symmetric(ty: PixelType, components: &mut [f32]) {
    if ty.is_signed_integer() {
        let most = f64::from(largest(8 * ty.size() as u32));
        components
            .iter_mut()
            .for_each(|value| *value = ((f64::from(value.max(-1.0)) * (most - 1.0) + 1.0) / most) as f32);
    }
}

/// An element as a colour or stencil index. Negative indices wrap, as masking them later requires.
pub(super) fn to_index(ty: PixelType, bits: u32, element: u32) -> u32 {
    match ty {
        PixelType::Float | PixelType::HalfFloat => to_component(ty, bits, element) as i64 as u32,
        PixelType::Byte | PixelType::Short => sign_extend(element, bits).cast_unsigned(),
        _ => element,
    }
}

/// An index as an element, masked as table 4.6 says.
pub(super) fn from_index(ty: PixelType, bits: u32, index: u32) -> u32 {
    match ty {
        PixelType::Float | PixelType::HalfFloat => from_component(ty, bits, index.cast_signed() as f32),
        PixelType::Byte | PixelType::Short | PixelType::Int => index & largest(bits - 1),
        _ => index,
    }
}

/// Appends the components of a row, in memory order.
pub(crate) fn read_components(row: &[u8], ty: PixelType, swap: bool, components: &mut Vec<f32>) {
    let size = ty.size();
    match ty.fields() {
        Some(fields) => read_elements(row, size, swap, |element| {
            components.extend(fields.iter().map(|&(low, bits)| from_unsigned(element >> low & largest(bits), bits)));
        }),
        None if ty == PixelType::UnsignedInt10f11f11fRev => {
            read_elements(row, size, swap, |word| components.extend(small_floats::from_packed(word)))
        }
        None if ty == PixelType::UnsignedInt5999Rev => {
            read_elements(row, size, swap, |word| components.extend(small_floats::from_shared(word)))
        }
        None => read_elements(row, size, swap, |element| components.push(to_component(ty, 8 * size as u32, element))),
    }
}

/// Fills a row from components in memory order.
pub(crate) fn write_components(row: &mut [u8], ty: PixelType, components: &[f32]) {
    let size = ty.size();
    match ty.fields() {
        Some(fields) => {
            let pack = |pixel: &[f32]| {
                pixel
                    .iter()
                    .zip(fields)
                    .fold(0, |element, (&value, &(low, bits))| element | to_unsigned(value, bits) << low)
            };
            write_elements(row, size, components.chunks_exact(fields.len()).map(pack));
        }
        None if ty == PixelType::UnsignedInt10f11f11fRev => {
            write_elements(row, size, components.chunks_exact(3).map(small_floats::to_packed))
        }
        None if ty == PixelType::UnsignedInt5999Rev => {
            write_elements(row, size, components.chunks_exact(3).map(small_floats::to_shared))
        }
        None => write_elements(row, size, components.iter().map(|&value| from_component(ty, 8 * size as u32, value))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_byte_is_rounded_as_any_other_width() {
        let near_ties =
            (0..255).map(|byte| (byte as f32 + 0.5) / 255.0).flat_map(|tie| [tie.next_down(), tie, tie.next_up()]);
        for value in near_ties.chain([-1.0, 0.0, 1.0, 7.0, f32::INFINITY, f32::NAN]) {
            assert_eq!(u32::from(to_byte(value)), to_unsigned(value, 8), "{value}");
        }
    }
}
