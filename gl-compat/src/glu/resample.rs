//! The box filter that resizes images.
//!
//! A box is separable, so each output row is first blended from whole input rows, which vectorises well, and then
//! filtered along its length. The byte kernels are compiled twice, and the AVX2 copy is chosen at run time.

use crate::Result;
use crate::pixels::{Extent, try_filled};

/// GLU's two filters. They differ only along an axis that grows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Filter {
    /// The average of what the output pixel covers.
    Area,
    /// As `Area`, but the box is at least one input pixel wide, and wraps around the edges.
    Blend,
}

/// How the filter's sums become bytes.
#[derive(Clone, Copy)]
pub(super) enum Rounding {
    Nearest,
    Down,
}

/// An image as its rows, layer after layer.
pub(super) struct Rows<'a, T> {
    pub rows: Vec<&'a [T]>,
    pub extent: Extent,
    pub components: usize,
}

/// The input pixels that make up each output pixel along one axis.
struct Taps {
    /// Each output pixel has this many taps; spare ones weigh nothing.
    count: usize,
    /// An input pixel and its weight.
    taps: Vec<(u32, f32)>,
}

impl Taps {
    fn new(from: u32, to: u32, filter: Filter) -> Result<Self> {
        // In units of which an input pixel has `2 * to`, every edge of a box is a whole number.
        let (from, pixel) = (i128::from(from), 2 * i128::from(to));
        let radius = if filter == Filter::Blend { from.max(pixel / 2) } else { from };
        let edges = |output: u32| [-radius, radius].map(|side| (2 * i128::from(output) + 1) * from + side);
        let reach = |[low, high]: [i128; 2]| (low.div_euclid(pixel), (high - 1).div_euclid(pixel));
        let count = (0..to).map(edges).map(reach).map(|(first, last)| last - first + 1).max().unwrap_or(1) as usize;
        let mut taps = Vec::new();
        taps.try_reserve_exact(count.saturating_mul(to as usize))?;
        for [low, high] in (0..to).map(edges) {
            let (first, last) = reach([low, high]);
            taps.extend((first..first + count as i128).map(|input| {
                let overlap = (high.min((input + 1) * pixel) - low.max(input * pixel)).max(0);
                (input.min(last).rem_euclid(from) as u32, overlap as f32 / (2 * radius) as f32)
            }));
        }
        Ok(Self { count, taps })
    }

    fn of(&self, output: usize) -> impl Iterator<Item = (usize, f32)> {
        let taps = self.taps[output * self.count..][..self.count].iter();
        taps.filter(|tap| tap.1 != 0.0).map(|&(input, weight)| (input as usize, weight))
    }
}

/// Every pixel is handled as this many components, so that it fills a vector register. Rows have room for the excess.
const LANES: usize = 4;

/// Runs `kernel`, which must be inlined, with the widest vectors that the processor has.
#[inline(always)]
fn vectorised<R>(kernel: impl FnOnce() -> R) -> R {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    if is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn with_avx2<R>(kernel: impl FnOnce() -> R) -> R {
            kernel()
        }
        // SAFETY: the processor has AVX2.
        return unsafe { with_avx2(kernel) };
    }
    kernel()
}

impl Rows<'_, f32> {
    pub fn resize(&self, extent: Extent, filter: Filter) -> Result<Vec<f32>> {
        self.filter(extent, filter, |sum| sum)
    }
}

impl Rows<'_, u8> {
    pub fn resize(&self, extent: Extent, filter: Filter, rounding: Rounding) -> Result<Vec<u8>> {
        let doubled = Extent::flat(extent.width.saturating_mul(2), extent.height.saturating_mul(2));
        let halves = extent.depth == 1 && self.extent == doubled;
        // The small excess keeps an even colour even, although the weights add up to 1 only within rounding.
        let offset = match rounding {
            Rounding::Nearest => 1.0 / 1024.0,
            Rounding::Down => 1.0 / 1024.0 - 0.5,
        };
        vectorised(
            #[inline(always)]
            || match self.components {
                1 if halves => self.halve::<1>(extent),
                2 if halves => self.halve::<2>(extent),
                3 if halves => self.halve::<3>(extent),
                4 if halves => self.halve::<4>(extent),
                // Adding 2^23 leaves the nearest whole number in the low bits. Unlike a cast, this vectorises.
                _ => self.filter(extent, filter, |sum| (sum.min(255.0) + offset + 8_388_608.0).to_bits() as u8),
            },
        )
    }

    /// Averages blocks of 2 by 2 pixels, always to the nearest, as GLU does.
    #[inline(always)]
    fn halve<const COMPONENTS: usize>(&self, extent: Extent) -> Result<Vec<u8>> {
        let row_len = extent.width as usize * COMPONENTS;
        let mut output = try_filled(0, extent.pixels()? * COMPONENTS)?;
        let mut columns = try_filled(0u16, 2 * row_len)?;
        for (row, &[lower, upper]) in output.chunks_exact_mut(row_len).zip(self.rows.as_chunks().0) {
            for ((column, &lower), &upper) in columns.iter_mut().zip(lower).zip(upper) {
                *column = u16::from(lower) + u16::from(upper);
            }
            let pairs = columns.as_chunks::<COMPONENTS>().0.as_chunks().0;
            for (pixel, [left, right]) in row.as_chunks_mut::<COMPONENTS>().0.iter_mut().zip(pairs) {
                for component in 0..COMPONENTS {
                    pixel[component] = ((left[component] + right[component] + 2) / 4) as u8;
                }
            }
        }
        Ok(output)
    }
}

impl<T: Copy + Default + Into<f32>> Rows<'_, T> {
    #[inline(always)]
    fn filter(&self, extent: Extent, filter: Filter, finish: impl Fn(f32) -> T) -> Result<Vec<T>> {
        let mut output = try_filled(T::default(), extent.pixels()?.saturating_mul(self.components))?;
        let along_x = Taps::new(self.extent.width, extent.width, filter)?;
        let along_y = Taps::new(self.extent.height, extent.height, filter)?;
        let along_z = Taps::new(self.extent.depth, extent.depth, filter)?;
        let row_len = extent.width as usize * self.components;
        let mut blended = try_filled(0.0, self.extent.width as usize * self.components + LANES)?;
        let mut filtered = try_filled(0.0, row_len + LANES)?;
        for (index, row) in output.chunks_exact_mut(row_len).enumerate() {
            blended.fill(0.0);
            for (z, z_weight) in along_z.of(index / extent.height as usize) {
                for (y, y_weight) in along_y.of(index % extent.height as usize) {
                    let weight = z_weight * y_weight;
                    for (sum, &value) in blended.iter_mut().zip(self.rows[z * self.extent.height as usize + y]) {
                        *sum += weight * value.into();
                    }
                }
            }
            // The constant counts let the compiler unroll the usual cases.
            match along_x.count {
                2 => filter_row(&blended, &along_x.taps, 2, self.components, &mut filtered),
                3 => filter_row(&blended, &along_x.taps, 3, self.components, &mut filtered),
                count => filter_row(&blended, &along_x.taps, count, self.components, &mut filtered),
            }
            for (value, &sum) in row.iter_mut().zip(&filtered) {
                *value = finish(sum);
            }
        }
        Ok(output)
    }
}

/// Filters one row along its length. Each pixel overwrites the excess lanes of the one before.
#[inline(always)]
fn filter_row(input: &[f32], taps: &[(u32, f32)], count: usize, components: usize, output: &mut [f32]) {
    for (x, taps) in taps.chunks_exact(count).enumerate() {
        let mut sum = glam::Vec4::ZERO;
        for &(pixel, weight) in taps {
            let start = pixel as usize * components;
            sum += glam::Vec4::from_slice(&input[start..start + LANES]) * weight;
        }
        sum.write_to_slice(&mut output[x * components..x * components + LANES]);
    }
}
