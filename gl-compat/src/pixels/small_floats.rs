//! Three unsigned floats in one word: `EXT_packed_float` and `EXT_texture_shared_exponent`.

use half::f16;

/// The lowest bit and the width of each component. Each is a half float with no sign and a shorter mantissa.
const FIELDS: [(u32, u32); 3] = [(0, 11), (11, 11), (22, 10)];

pub(super) fn from_packed(word: u32) -> [f32; 3] {
    FIELDS.map(|(low, bits)| f16::from_bits(((word >> low & ((1 << bits) - 1)) << (15 - bits)) as u16).to_f32())
}

pub(super) fn to_packed(color: &[f32]) -> u32 {
    let field = |(&value, (low, bits)): (&f32, (u32, u32))| {
        let (dropped, infinity) = (15 - bits, 31 << (bits - 5));
        let code = match value {
            f32::INFINITY => infinity,
            _ if value.is_nan() => infinity + 1,
            ..=0.0 => 0,
            _ => ((u32::from(f16::from_f32(value).to_bits()) + (1 << dropped) / 2) >> dropped).min(infinity - 1),
        };
        code << low
    };
    color.iter().zip(FIELDS).map(field).sum()
}

/// What the last bit of a mantissa is worth.
fn step(exponent: u32) -> f32 {
    f32::from_bits((exponent + 127 - 24) << 23)
}

pub(super) fn from_shared(word: u32) -> [f32; 3] {
    [0, 9, 18].map(|low| (word >> low & 511) as f32 * step(word >> 27))
}

pub(super) fn to_shared(color: &[f32]) -> u32 {
    let color = [0, 1, 2].map(|channel| if color[channel] > 0.0 { color[channel].min(511.0 * step(31)) } else { 0.0 });
    let mantissas = |exponent: u32| color.map(|value| (value / step(exponent) + 0.5) as u32);
    let exponent = (0..31).find(|&exponent| mantissas(exponent).iter().all(|&mantissa| mantissa < 512)).unwrap_or(31);
    let [red, green, blue] = mantissas(exponent);
    red | green << 9 | blue << 18 | exponent << 27
}
