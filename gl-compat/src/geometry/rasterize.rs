//! Wide, smooth and stippled lines (section 3.4), as the thin lines and triangles that core GL can draw.

use super::assembly::{Sink, Style};
use super::indices::Class;
use super::shaded::{Shaded, slot};
use crate::state::State;
use crate::{Cap, Result};
use glam::{Vec2, Vec4};

/// What the driver draws for the layer once vertices are in place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Point,
    ThinLine,
    /// Two triangles.
    WideLine,
    /// Two triangles, whose fragments work out how much of them the line covers.
    SmoothLine,
    Triangle,
}

impl Shape {
    pub const fn class(self) -> Class {
        match self {
            Self::Point => Class::Points,
            Self::ThinLine => Class::Lines,
            _ => Class::Triangles,
        }
    }
}

/// A vertex for the driver.
#[derive(Clone, Copy)]
pub struct Placed {
    /// The shaded vertex whose varyings it has.
    pub vertex: usize,
    pub clip: Vec4,
    /// A point's size; or the place across and along a smooth line, then half its width and length.
    pub raster: Vec4,
}

/// Takes a shape's vertices: one, two or three, or four in the order of a quad.
pub trait Canvas {
    fn draw(&mut self, shape: Shape, pool: &Shaded, corners: &[Placed], style: Style) -> Result;
}

pub struct Rasterizer<'a, C> {
    pub state: &'a State,
    pub canvas: C,
    pub multisampled: bool,
    pub stipple_counter: u32,
}

/// Whether core GL can draw lines as they are set up.
pub fn lines_are_plain(state: &State, multisampled: bool) -> bool {
    !is_stippled(state) && line_shape(state, multisampled) == Shape::ThinLine
}

fn is_stippled(state: &State) -> bool {
    state.enables.has(Cap::LineStipple) && state.line.stipple_pattern != u16::MAX
}

fn line_shape(state: &State, multisampled: bool) -> Shape {
    match state.line.width {
        // Drivers disagree on the ends of a line, and a dash may be nothing but ends.
        _ if is_stippled(state) && !state.enables.has(Cap::LineSmooth) => Shape::WideLine,
        1.0 => Shape::ThinLine,
        _ if multisampled => Shape::WideLine,
        _ if state.enables.has(Cap::LineSmooth) => Shape::SmoothLine,
        width if width < 1.5 => Shape::ThinLine,
        _ => Shape::WideLine,
    }
}

impl<C: Canvas> Rasterizer<'_, C> {
    /// Antialiased lines are rectangles; the others are measured along their major axis.
    fn is_rectangular(&self) -> bool {
        self.multisampled || self.state.enables.has(Cap::LineSmooth)
    }

    fn placed(&self, pool: &Shaded, vertex: usize, style: Style) -> Placed {
        // Untouched where possible, so that the depths are those that the driver would have given.
        let clip = match style.depth_offset {
            0.0 => pool.clip(vertex),
            _ => self.state.viewport.to_clip(style.window(self.state, pool, vertex)),
        };
        Placed { vertex, clip, raster: pool.vertex(vertex)[slot::SIZE_AND_EDGE] }
    }

    fn segment(&mut self, pool: &Shaded, ends: [usize; 2], style: Style) -> Result {
        let shape = line_shape(self.state, self.multisampled);
        if shape == Shape::ThinLine {
            let ends = ends.map(|end| self.placed(pool, end, style));
            return self.canvas.draw(shape, pool, &ends, style);
        }
        let windows = ends.map(|end| style.window(self.state, pool, end));
        let [from, to] = windows.map(|window| Vec2::new(window.x, window.y));
        let Some(along) = (to - from).try_normalize() else { return Ok(()) };
        let width = self.state.line.width.min(crate::limits::MAX_LINE_WIDTH);
        // Smooth lines fade over the half pixel around them.
        let margin = if shape == Shape::SmoothLine { 0.5 } else { 0.0 };
        let half = Vec2::new(width, from.distance(to)) / 2.0 + margin;
        let (centres, across) = match self.is_rectangular() {
            true => ([from - along * margin, to + along * margin], along.perp() * half.x),
            false => aliased_outline([from, to], width.round().max(1.0)),
        };
        let corners = [(0, -1.0), (0, 1.0), (1, 1.0), (1, -1.0)].map(|(end, side): (usize, f32)| {
            let place = centres[end] + across * side;
            let clip = self.state.viewport.to_clip(windows[end].with_x(place.x).with_y(place.y));
            Placed { vertex: ends[end], clip, raster: Vec4::new(side * half.x, [-half.y, half.y][end], half.x, half.y) }
        });
        self.canvas.draw(shape, pool, &corners, style)
    }

    fn stippled(&mut self, pool: &mut Shaded, [from, to]: [usize; 2], style: Style) -> Result {
        let [start, end] = [from, to].map(|vertex| style.window(self.state, pool, vertex));
        let travel = Vec2::new(end.x - start.x, end.y - start.y);
        let length = if self.is_rectangular() { travel.length() } else { travel.abs().max_element() };
        if !length.is_finite() {
            return Ok(());
        }
        // A hair over a whole number of pixels is rounding, not another pixel.
        let (line, pixels) = (self.state.line, (length - 1e-3).ceil() as u32);
        let mut dash_start = None;
        for pixel in 0..=pixels {
            let bit = self.stipple_counter.wrapping_add(pixel) / line.stipple_repeat % 16;
            if pixel < pixels && line.stipple_pattern >> bit & 1 != 0 {
                dash_start.get_or_insert(pixel);
            } else if let Some(first) = dash_start.take() {
                let count = pool.count();
                let ends = [first, pixel].map(|pixel| {
                    let on_screen = (pixel as f32 / length).min(1.0);
                    pool.push_between(from, to, on_screen * start.w / (end.w + on_screen * (start.w - end.w)))
                });
                self.segment(pool, ends, style)?;
                pool.truncate(count);
            }
        }
        self.stipple_counter = self.stipple_counter.wrapping_add(pixels);
        Ok(())
    }
}

/// The ends and half the thickness of a parallelogram that covers the columns (or rows) which the diamond-exit rule
/// gives a line, each `width` pixels long.
fn aliased_outline(ends: [Vec2; 2], width: f32) -> ([Vec2; 2], Vec2) {
    let travel = ends[1] - ends[0];
    let (major, minor) = if travel.x.abs() >= travel.y.abs() { (Vec2::X, Vec2::Y) } else { (Vec2::Y, Vec2::X) };
    let step = travel / travel.dot(major).abs();
    let forward = major * step.dot(major);
    let ends = ends.map(|end| {
        let lowest = end - minor * (width - 1.0) / 2.0;
        let from_centre = lowest - (lowest.floor() + 0.5);
        let ahead = from_centre.dot(forward);
        let has_left = ahead > 1e-3 && from_centre.abs().element_sum() >= 0.5;
        end + step * (if has_left { 0.5 } else { -0.5 } - ahead)
    });
    (ends, minor * width / 2.0)
}

impl<C: Canvas> Sink for Rasterizer<'_, C> {
    fn point(&mut self, pool: &Shaded, vertex: usize, style: Style) -> Result {
        let point = self.placed(pool, vertex, style);
        self.canvas.draw(Shape::Point, pool, &[point], style)
    }

    fn line(&mut self, pool: &mut Shaded, ends: [usize; 2], style: Style) -> Result {
        if is_stippled(self.state) { self.stippled(pool, ends, style) } else { self.segment(pool, ends, style) }
    }

    fn triangle(&mut self, pool: &Shaded, corners: [usize; 3], style: Style) -> Result {
        let corners = corners.map(|corner| self.placed(pool, corner, style));
        self.canvas.draw(Shape::Triangle, pool, &corners, style)
    }

    fn reset_stipple(&mut self) {
        self.stipple_counter = 0;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wide_line_keeps_its_first_pixel_and_drops_its_last() {
        let (left, right) = (Vec2::new(10.5, 4.5), Vec2::new(20.5, 4.5));
        assert_eq!(aliased_outline([left, right], 3.0).0.map(|end| end.x), [10.0, 20.0]);
        assert_eq!(aliased_outline([right, left], 3.0).0.map(|end| end.x), [21.0, 11.0]);
    }
}
