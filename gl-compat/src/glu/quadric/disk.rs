//! `gluDisk` and `gluPartialDisk`.

use super::{DrawStyle, MOST_DIVISIONS, Orientation, Pen, Quadric, Sink, around, direction, fraction};
use crate::error::require;
use crate::{Error, Result, consts as gl};

impl Quadric {
    /// Draws the part of a disk at z = 0 that runs `sweep` degrees clockwise from `start`, where 0 is the y axis.
    #[doc(hidden)]
    pub fn partial_disk(
        self,
        sink: &mut impl Sink,
        [inner, outer]: [f64; 2],
        slices: u32,
        loops: u32,
        [start, sweep]: [f64; 2],
    ) -> Result {
        require(slices >= 2 && loops >= 1, Error::InvalidValue("a disk needs two slices and a loop"))?;
        require(outer > 0.0 && (0.0..=outer).contains(&inner), Error::InvalidValue("a disk's radii are out of order"))?;
        let slices = slices.min(MOST_DIVISIONS);
        let sweep = if sweep.abs() > 360.0 { 360.0 } else { sweep };
        let (start, sweep) = (start + sweep.min(0.0), sweep.abs());
        let is_whole = sweep == 360.0;
        let spokes = if is_whole { slices } else { slices + 1 };
        let angle = |slice| {
            f64::from(start.to_radians() as f32) + sweep.to_radians() * f64::from(slice % spokes) / f64::from(slices)
        };
        let directions: Vec<_> = (0..=slices).map(angle).map(direction).collect();
        // Ring 0 is the outer edge.
        let point = |slice: u32, ring| {
            let radius = (outer - f64::from((outer - inner) as f32 * fraction(ring, loops))) as f32;
            let tex_radius = (f64::from(radius) / outer / 2.0) as f32;
            let direction = directions[slice as usize];
            (around(direction, radius, 0.0), direction.map(|side| side * tex_radius + 0.5))
        };
        let spoke = |pen: &mut Pen<_>, slice| (0..=loops).for_each(|ring| pen.vertex(point(slice, ring)));
        let spoke_line = |pen: &mut Pen<_>, slice| pen.draw(gl::LINE_STRIP, |pen| spoke(pen, slice));
        let band = |pen: &mut Pen<_>, mode, rings: &[u32]| {
            pen.draw(mode, |pen| {
                (0..=slices).for_each(|slice| rings.iter().for_each(|&ring| pen.vertex(point(slice, ring))));
            });
        };

        let pen = &mut Pen { quadric: self, sink };
        pen.normal([0.0, 0.0, self.facing()]);
        match self.style {
            DrawStyle::Fill => {
                let strips = if inner == 0.0 { loops - 1 } else { loops };
                if inner == 0.0 {
                    pen.draw(gl::TRIANGLE_FAN, |pen| {
                        pen.vertex(([0.0; 3], [0.5; 2]));
                        for step in 0..=slices {
                            let slice = if self.orientation == Orientation::Outside { slices - step } else { step };
                            pen.vertex(point(slice, strips));
                        }
                    });
                }
                (0..strips).for_each(|ring| band(pen, gl::QUAD_STRIP, &self.front_order(ring, ring + 1)));
            }
            DrawStyle::Point => pen.draw(gl::POINTS, |pen| (0..spokes).for_each(|slice| spoke(pen, slice))),
            DrawStyle::Line if inner == outer => band(pen, gl::LINE_STRIP, &[0]),
            DrawStyle::Line => {
                (0..=loops).for_each(|ring| band(pen, gl::LINE_STRIP, &[ring]));
                (0..spokes).for_each(|slice| spoke_line(pen, slice));
            }
            DrawStyle::Silhouette => {
                if !is_whole {
                    spoke_line(pen, 0);
                    spoke_line(pen, slices);
                }
                band(pen, gl::LINE_STRIP, &[0]);
                if inner != outer {
                    band(pen, gl::LINE_STRIP, &[loops]);
                }
            }
        }
        Ok(())
    }
}
