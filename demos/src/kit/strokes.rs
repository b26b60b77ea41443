//! Letter shapes as pen strokes, which can be drawn at any size.
//!
//! A line of `glyphs.txt` is a character and its strokes, parted by `|`. A point is two hexadecimal digits, x and y,
//! with the baseline at 3 and capitals reaching c. `~` marks the control point of a curve; between two of those the
//! pen passes through their middle.

use gl_compat::glam::{Vec2, vec2};
use std::{collections::HashMap, sync::LazyLock};

/// The height of a capital above the baseline.
pub const CAP_HEIGHT: f32 = 9.0;

pub struct Glyph {
    segments: Vec<[Vec2; 2]>,
    /// The distance to the next letter.
    pub advance: f32,
}

impl Glyph {
    /// A character with no shape is a space.
    pub fn of(character: char) -> &'static Self {
        static SPACE: Glyph = Glyph { segments: Vec::new(), advance: 4.0 };
        static GLYPHS: LazyLock<HashMap<char, Glyph>> = LazyLock::new(|| {
            let parse = |line: &str| Some((line.chars().next()?, Glyph::parse(line.get(2..)?)));
            include_str!("glyphs.txt").lines().filter_map(parse).collect()
        });
        GLYPHS.get(&character).unwrap_or(&SPACE)
    }

    fn parse(strokes: &str) -> Self {
        let segments: Vec<_> = strokes.split('|').flat_map(flatten).collect();
        let width = segments.iter().flatten().fold(0.0, |width, point| point.x.max(width));
        Self { segments, advance: width.round() + 2.0 + f32::from(width < 1.0) }
    }

    /// How far `point`, measured from the left end of the baseline, is from the pen's path.
    pub fn distance(&self, point: Vec2) -> f32 {
        let to_segment = |&[from, to]: &[Vec2; 2]| {
            let along = (point - from).dot(to - from) / from.distance_squared(to).max(1e-6);
            point.distance(from.lerp(to, along.clamp(0.0, 1.0)))
        };
        self.segments.iter().map(to_segment).fold(f32::INFINITY, f32::min)
    }
}

fn flatten(stroke: &str) -> Vec<[Vec2; 2]> {
    let parse = |word: &str| {
        let digits = u8::from_str_radix(word.trim_start_matches('~'), 16).ok()?;
        Some((vec2(f32::from(digits >> 4), f32::from(digits & 15) - 3.0), word.starts_with('~')))
    };
    let points: Vec<_> = stroke.split(' ').filter_map(parse).collect();
    let mut path = Vec::new();
    for (index, &(point, is_control)) in points.iter().enumerate() {
        match (path.last().copied(), points.get(index + 1)) {
            (Some(start), Some(&(next, next_is_control))) if is_control => {
                let end = if next_is_control { point.midpoint(next) } else { next };
                let curve = |t: f32| Vec2::lerp(start, point, t).lerp(point.lerp(end, t), t);
                path.extend((1..=6).map(|step| curve(step as f32 / 6.0)));
            }
            _ => path.push(point),
        }
    }
    path.windows(2).map(|pair| [pair[0], pair[1]]).collect()
}

pub fn width(text: &str) -> f32 {
    text.chars().map(|character| Glyph::of(character).advance).sum()
}
