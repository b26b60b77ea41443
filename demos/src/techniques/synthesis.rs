//! Efros and Leung's texture synthesis: each new pixel copies one of the sample whose surroundings match its own.
//!
//! The search is exhaustive. It is quick because every pixel is a copy from the sample, so the differences between
//! colours can be tabled: scoring one neighbour against all candidates is then a multiply and add along one row of
//! 16-bit numbers, which the compiler vectorises.

use super::noise::random;
use gl_compat::glam::{IVec2, ivec2};
use image::{Rgba, RgbaImage, imageops};
use std::collections::{HashMap, HashSet};

/// The sides of the sample and of the result.
pub const SAMPLE: i32 = 64;
pub const RESULT: i32 = 192;
/// As many as three bits a channel can tell apart.
const MOST_COLORS: usize = 512;

pub struct Synthesis {
    /// Transparent where it has not grown yet.
    pub picture: RgbaImage,
    sample: RgbaImage,
    /// For each distinct colour, its squared distance to every pixel of the sample.
    differences: Vec<Vec<u16>>,
    /// For each pixel of the sample, its row of `differences`.
    color_of: Vec<usize>,
    /// For each pixel of the result, the pixel of the sample that it copies.
    sources: Vec<Option<usize>>,
    /// Offsets within the window, with Gaussian weights.
    window: Vec<(IVec2, f32)>,
    radius: i32,
    /// The pixels still to fill, the next one last.
    waiting: Vec<IVec2>,
}

fn square(side: i32) -> impl Iterator<Item = IVec2> {
    (0..side * side).map(move |index| ivec2(index % side, index / side))
}

impl Synthesis {
    /// Starts from `sample`, resized if need be, in the middle. The side of the `window` is made odd, from 3 to 31.
    pub fn new(sample: &RgbaImage, window: u32) -> Self {
        let sample = imageops::resize(sample, SAMPLE as u32, SAMPLE as u32, imageops::FilterType::Triangle);
        let radius = (window / 2).clamp(1, 15) as i32;
        let spread = (2 * radius + 1) as f32 / 4.0;
        let weigh = |offset: IVec2| (offset, (-offset.length_squared() as f32 / (2.0 * spread * spread)).exp());
        let (differences, color_of) = table_differences(&sample);
        let mut synthesis = Self {
            picture: RgbaImage::new(RESULT as u32, RESULT as u32),
            sample,
            differences,
            color_of,
            sources: vec![None; (RESULT * RESULT) as usize],
            window: square(2 * radius + 1).map(|corner| weigh(corner - radius)).collect(),
            radius,
            waiting: Vec::new(),
        };
        for (source, place) in square(SAMPLE).enumerate() {
            synthesis.copy(source, place + (RESULT - SAMPLE) / 2);
        }
        // Ring by ring, and each side from its middle, so that every pixel has all the known neighbours it can.
        let mut waiting: Vec<_> = square(RESULT).filter(|&place| synthesis.source_at(place).is_none()).collect();
        waiting.sort_by_key(|&place| {
            let from_middle = (place * 2 + 1 - RESULT).abs();
            (-from_middle.max_element(), -from_middle.min_element())
        });
        Self { waiting, ..synthesis }
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f32 {
        1.0 - self.waiting.len() as f32 / (RESULT * RESULT - SAMPLE * SAMPLE) as f32
    }

    /// Fills up to `count` more pixels.
    pub fn grow(&mut self, count: usize) {
        for _ in 0..count {
            let Some(place) = self.waiting.pop() else { return };
            self.copy(self.choose(place), place);
        }
    }

    fn source_at(&self, place: IVec2) -> Option<usize> {
        let is_inside = place.min_element() >= 0 && place.max_element() < RESULT;
        is_inside.then(|| self.sources[(place.y * RESULT + place.x) as usize]).flatten()
    }

    fn copy(&mut self, source: usize, place: IVec2) {
        let Rgba([red, green, blue, _]) = self.sample[(source as u32 % SAMPLE as u32, source as u32 / SAMPLE as u32)];
        self.picture[(place.x as u32, place.y as u32)] = Rgba([red, green, blue, 255]);
        self.sources[(place.y * RESULT + place.x) as usize] = Some(source);
    }

    /// One of the candidates within a tenth of the best score, at random.
    #[cfg_attr(target_arch = "wasm32", target_feature(enable = "simd128"))]
    fn choose(&self, place: IVec2) -> usize {
        let (scores, across) = (self.scores(place), (SAMPLE - 2 * self.radius) as usize);
        // Each row ends in places whose window would wrap around the sample's edge.
        let rows = || scores.chunks(SAMPLE as usize).map(|row| &row[..across]);
        let least = |row: &[u16]| row.iter().copied().fold(u16::MAX, u16::min);
        let best = rows().map(least).fold(u16::MAX, u16::min);
        let limit = best.saturating_add(best / 10);
        let mut good = Vec::new();
        for (y, row) in rows().enumerate().filter(|(_, row)| least(row) <= limit) {
            good.extend((0..across).filter(|&x| row[x] <= limit).map(|x| y * SAMPLE as usize + x));
        }
        let pick = random(place.extend(self.radius).as_vec3()) * good.len() as f32;
        good[pick as usize % good.len()] + (self.radius * (SAMPLE + 1)) as usize
    }

    /// The weighted mean difference from the known neighbours of `place`, for the window at each corner in the sample.
    fn scores(&self, place: IVec2) -> Vec<u16> {
        let known = |&(offset, weight): &(IVec2, f32)| Some((offset, weight, self.source_at(place + offset)?));
        let neighbours: Vec<_> = self.window.iter().filter_map(known).collect();
        let total: f32 = neighbours.iter().map(|(_, weight, _)| weight).sum();
        let mut scores = vec![0; (SAMPLE * SAMPLE - 2 * self.radius * (SAMPLE + 1)) as usize];
        for (offset, weight, source) in neighbours {
            let start = ((offset.y + self.radius) * SAMPLE + offset.x + self.radius) as usize;
            add_scaled(
                &mut scores,
                &self.differences[self.color_of[source]][start..],
                (weight / total * 65535.0) as u16,
            );
        }
        scores
    }
}

/// `weight` counts in 65536ths. The weights of one pixel sum to less than 1, so no score overflows.
#[cfg_attr(target_arch = "wasm32", target_feature(enable = "simd128"))]
fn add_scaled(scores: &mut [u16], differences: &[u16], weight: u16) {
    for (score, &difference) in scores.iter_mut().zip(differences) {
        *score = score.wrapping_add((u32::from(difference).wrapping_mul(weight.into()) >> 16) as u16);
    }
}

/// Colours are compared at five bits a channel, or fewer if the table would not otherwise stay in the cache.
fn table_differences(sample: &RgbaImage) -> (Vec<Vec<u16>>, Vec<usize>) {
    let masked = |mask: u8| sample.pixels().map(move |pixel| [0, 1, 2].map(|channel| pixel[channel] & mask));
    let is_few = |&mask: &u8| masked(mask).collect::<HashSet<_>>().len() <= MOST_COLORS;
    let colors: Vec<_> = masked([0xf8, 0xf0].into_iter().find(is_few).unwrap_or(0xe0)).collect();
    let (mut rows, mut row_of) = (Vec::new(), HashMap::new());
    let row = |color: &[u8; 3]| {
        *row_of.entry(*color).or_insert_with(|| {
            let squares =
                |other: &[u8; 3]| [0, 1, 2].map(|channel| u16::from(color[channel].abs_diff(other[channel])).pow(2));
            rows.push(colors.iter().map(|other| squares(other).into_iter().fold(0, u16::saturating_add)).collect());
            rows.len() - 1
        })
    };
    let color_of = colors.iter().map(row).collect();
    (rows, color_of)
}
