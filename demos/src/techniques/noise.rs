//! Perlin's gradient noise, and the functions that shape it.

use gl_compat::glam::{IVec3, Vec3, ivec3};

fn hash(cell: IVec3) -> u32 {
    let mixed = cell.as_uvec3().wrapping_mul([0x8da6_b343, 0xd816_3841, 0xcb1a_b31f].into());
    let bits = mixed.x ^ mixed.y ^ mixed.z;
    let bits = (bits ^ bits >> 15).wrapping_mul(0x2c1b_3c6d);
    (bits ^ bits >> 13).wrapping_mul(0x297a_2d39)
}

/// A number from 0 to 1 that is fixed for each point of the integer lattice.
pub fn random(cell: Vec3) -> f32 {
    (hash(cell.as_ivec3()) >> 8) as f32 / (1 << 24) as f32
}

/// A vector of components from -1 to 1 that is fixed for each point of the lattice.
pub fn random_vector(cell: IVec3) -> Vec3 {
    let [_, x, y, z] = hash(cell).to_le_bytes();
    Vec3::from_array([x, y, z].map(f32::from)) / 127.5 - 1.0
}

/// Smooth, between -1 and 1, and 0 on the lattice, where it has a random slope.
pub fn noise(point: Vec3) -> f32 {
    // A cast rounds towards zero, and is much quicker than `floor` on the baseline x86-64.
    let truncated = point.as_ivec3();
    let cell = truncated - IVec3::from(truncated.as_vec3().cmpgt(point));
    let within = point - cell.as_vec3();
    let fade = within * within * within * (within * (within * 6.0 - 15.0) + 10.0);
    let mix = |from: f32, to: f32, share: f32| from + (to - from) * share;
    let corner = |offset: IVec3| random_vector(cell + offset).dot(within - offset.as_vec3());
    let edge = |y, z| mix(corner(ivec3(0, y, z)), corner(ivec3(1, y, z)), fade.x);
    let face = |z| mix(edge(0, z), edge(1, z), fade.y);
    (mix(face(0), face(1), fade.z) * 1.3).clamp(-1.0, 1.0)
}

fn octaves(point: Vec3, count: u32) -> impl Iterator<Item = f32> {
    (0..count).map(|octave| (1 << octave) as f32).map(move |frequency| noise(point * frequency) / frequency)
}

/// Noise at doubling frequencies and halving amplitudes.
pub fn fractal(point: Vec3, count: u32) -> f32 {
    octaves(point, count).sum()
}

/// As [`fractal`], but each octave is folded at zero, which leaves creases.
pub fn turbulence(point: Vec3, count: u32) -> f32 {
    octaves(point, count).map(f32::abs).sum()
}

/// The power curve from (0, 0) to (1, 1) that passes through (1/2, `amount`).
pub fn bias(amount: f32, t: f32) -> f32 {
    t.clamp(0.0, 1.0).powf(-amount.log2())
}

/// Two bias curves, each halved so that they meet at (1/2, 1/2). An `amount` above 1/2 steepens the middle.
pub fn gain(amount: f32, t: f32) -> f32 {
    if t < 0.5 { bias(1.0 - amount, 2.0 * t) / 2.0 } else { 1.0 - bias(1.0 - amount, 2.0 - 2.0 * t) / 2.0 }
}

/// How much farther the second nearest of some scattered points is than the nearest: 0 on the walls between cells.
pub fn cells(point: Vec3) -> f32 {
    let (home, mut nearest) = (point.floor().as_ivec3(), [f32::INFINITY; 2]);
    for cell in (0..27).map(|index| home + ivec3(index % 3, index / 3 % 3, index / 9) - 1) {
        let distance = point.distance_squared(cell.as_vec3() + 0.5 + random_vector(cell) * 0.35);
        nearest = [nearest[0].min(distance), nearest[1].min(nearest[0].max(distance))];
    }
    nearest[1].sqrt() - nearest[0].sqrt()
}
