//! Feedback (section 5.3).

use super::assembly::Sink;
use super::select::Report;
use super::shaded::{Look, Shaded};
use crate::attrib::Attrib;
use crate::state::State;
use crate::state::raster::RasterPosition;
use crate::{FeedbackType, Result, consts as gl};
use glam::Vec4;

#[derive(Default)]
pub struct Feedback {
    pub report: Report<f32>,
    pub ty: FeedbackType,
    stipple_was_reset: bool,
}

impl Feedback {
    pub fn token(&mut self, token: u32) {
        self.report.write([token as f32]);
    }

    fn vertex(&mut self, window: Vec4, color: Vec4, tex_coord: Vec4) {
        let (coords, vectors) = match self.ty {
            FeedbackType::Xy => (2, 0),
            FeedbackType::Xyz => (3, 0),
            FeedbackType::XyzColor => (3, 1),
            FeedbackType::XyzColorTexture => (3, 2),
            FeedbackType::XyzwColorTexture => (4, 2),
        };
        self.report.write(window.to_array().into_iter().take(coords));
        self.report.write([color, tex_coord].into_iter().take(vectors).flat_map(|vector| vector.to_array()));
    }

    /// The record of a bitmap or a pixel rectangle.
    pub fn pixels(&mut self, token: u32, position: &RasterPosition) {
        self.token(token);
        self.vertex(position.window, position.color, position.tex_coords[0]);
    }
}

pub struct Reporter<'a>(pub &'a State, pub &'a mut Feedback);

impl Reporter<'_> {
    fn vertices(&mut self, pool: &Shaded, vertices: &[usize], look: Look) -> Result {
        for &vertex in vertices {
            let varying = |attrib: Attrib| pool.varying(vertex, attrib, look);
            let window = pool.window(self.0.viewport, vertex);
            self.1.vertex(window, varying(Attrib::COLOR), varying(Attrib::tex_coord(0)));
        }
        Ok(())
    }
}

impl Sink for Reporter<'_> {
    fn point(&mut self, pool: &Shaded, vertex: usize, look: Look) -> Result {
        self.1.token(gl::POINT_TOKEN);
        self.vertices(pool, &[vertex], look)
    }

    fn line(&mut self, pool: &Shaded, ends: [usize; 2], look: Look) -> Result {
        let was_reset = std::mem::take(&mut self.1.stipple_was_reset);
        self.1.token(if was_reset { gl::LINE_RESET_TOKEN } else { gl::LINE_TOKEN });
        self.vertices(pool, &ends, look)
    }

    fn triangle(&mut self, pool: &Shaded, corners: [usize; 3], look: Look) -> Result {
        self.1.report.write([gl::POLYGON_TOKEN as f32, 3.0]);
        self.vertices(pool, &corners, look)
    }

    fn reset_stipple(&mut self) {
        self.1.stipple_was_reset = true;
    }
}
