//! The box filter that resizes images.
//!
//! A box is separable, so each output row is first blended from whole input rows, which vectorises well, and then
//! filtered along its length. The byte kernels are compiled twice, and the AVX2 copy is chosen at run time.

use crate::Result;
use crate::pixels::{Extent, try_filled};
use glam::Vec4;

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
    /// The number of input pixels.
    inputs: usize,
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
        Ok(Self { inputs: from as usize, count, taps })
    }

    fn of(&self, output: u32) -> impl Iterator<Item = (usize, f32)> {
        let taps = self.taps[output as usize * self.count..][..self.count].iter();
        taps.filter(|tap| tap.1 != 0.0).map(|&(input, weight)| (input as usize, weight))
    }

    /// Filters one row along its length. Each pixel overwrites the excess lanes of the one before.
    #[inline(always)]
    fn filter_row(&self, count: usize, components: usize, input: &[f32], output: &mut [f32]) {
        assert!(input.len() >= self.inputs * components + LANES);
        // SAFETY: every tap is below `inputs`, so its lanes are inside the length just checked.
        let pixel_at = |start: usize| Vec4::from_slice(unsafe { input.get_unchecked(start..start + LANES) });
        let sums = self.taps.chunks_exact(count).map(|taps| {
            let terms = taps.iter().map(|&(pixel, weight)| pixel_at(pixel as usize * components) * weight);
            terms.reduce(|sum, term| sum + term).unwrap_or_default()
        });
        if components == LANES {
            output.as_chunks_mut().0.iter_mut().zip(sums).for_each(|(pixel, sum)| *pixel = sum.to_array());
        } else {
            sums.enumerate().for_each(|(x, sum)| sum.write_to_slice(&mut output[x * components..]));
        }
    }
}

/// Every pixel is handled as this many components, so that it fills a vector register. Rows have room for the excess.
const LANES: usize = 4;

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
        crate::simd::widest(
            #[inline(always)]
            || match self.components {
                1 if halves => self.halve::<1>(extent),
                2 if halves => self.halve::<2>(extent),
                3 if halves => self.halve::<3>(extent),
                4 if halves => self.halve_four(extent),
                // Adding 1.5 * 2^23 leaves the nearest whole number in the low bits. Unlike a cast, this vectorises.
                _ => self.filter(extent, filter, |sum| (sum.min(255.0) + offset + 12_582_912.0).to_bits() as u8),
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

    /// As [`Self::halve`] for four components. A pair of pixels is one word, whose even and odd bytes are summed apart.
    #[inline(always)]
    fn halve_four(&self, extent: Extent) -> Result<Vec<u8>> {
        const EVEN_BYTES: u64 = 0x00ff_00ff_00ff_00ff;
        let mut output = try_filled([0; 4], extent.pixels()?)?;
        for (row, [lower, upper]) in output.chunks_exact_mut(extent.width as usize).zip(self.rows.as_chunks().0) {
            for ((pixel, &lower), &upper) in row.iter_mut().zip(lower.as_chunks().0).zip(upper.as_chunks().0) {
                let (lower, upper) = (u64::from_ne_bytes(lower), u64::from_ne_bytes(upper));
                let average = |shift: u32| {
                    let columns = (lower >> shift & EVEN_BYTES) + (upper >> shift & EVEN_BYTES);
                    ((columns + (columns >> 32) + 0x0002_0002) >> 2 & EVEN_BYTES) << shift
                };
                *pixel = ((average(0) | average(8)) as u32).to_ne_bytes();
            }
        }
        Ok(output.into_flattened())
    }
}

impl<T: Copy + Default + Into<f32>> Rows<'_, T> {
    #[inline(always)]
    fn filter(&self, extent: Extent, filter: Filter, finish: impl Fn(f32) -> T) -> Result<Vec<T>> {
        let mut output = Vec::new();
        output.try_reserve_exact(extent.pixels()?.saturating_mul(self.components))?;
        let along_x = Taps::new(self.extent.width, extent.width, filter)?;
        let along_y = Taps::new(self.extent.height, extent.height, filter)?;
        let along_z = Taps::new(self.extent.depth, extent.depth, filter)?;
        let row_len = extent.width as usize * self.components;
        let mut blended = try_filled(0.0, self.extent.width as usize * self.components + LANES)?;
        let mut filtered = try_filled(0.0, row_len + LANES)?;
        let mut inputs = Vec::new();
        for layer in 0..extent.depth {
            for row in 0..extent.height {
                inputs.clear();
                for (z, z_weight) in along_z.of(layer) {
                    let rows = &self.rows[z * self.extent.height as usize..];
                    inputs.extend(along_y.of(row).map(|(y, y_weight)| (rows[y], z_weight * y_weight)));
                }
                blend_rows(&inputs, &mut blended);
                // The constant counts let the compiler unroll the usual cases.
                match along_x.count {
                    2 => along_x.filter_row(2, self.components, &blended, &mut filtered),
                    3 => along_x.filter_row(3, self.components, &blended, &mut filtered),
                    count => along_x.filter_row(count, self.components, &blended, &mut filtered),
                }
                let start = output.len();
                output.resize(start + row_len, T::default());
                for (value, &sum) in output[start..].iter_mut().zip(&filtered) {
                    *value = finish(sum);
                }
            }
        }
        Ok(output)
    }
}

/// The weighted sum of some rows. Most have two or three terms, so the first two share a pass.
#[inline(always)]
fn blend_rows<T: Copy + Into<f32>>(rows: &[(&[T], f32)], sums: &mut [f32]) {
    let rest = if let &[(first, first_weight), (second, second_weight), ref rest @ ..] = rows {
        for ((sum, &first), &second) in sums.iter_mut().zip(first).zip(second) {
            *sum = first_weight * first.into() + second_weight * second.into();
        }
        rest
    } else {
        sums.fill(0.0);
        rows
    };
    for &(row, weight) in rest {
        for (sum, &value) in sums.iter_mut().zip(row) {
            *sum += weight * value.into();
        }
    }
}
