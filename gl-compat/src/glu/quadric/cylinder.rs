//! `gluCylinder`.

use super::{Circle, DrawStyle, MOST_DIVISIONS, Pen, Quadric, Sink, around, fraction};
use crate::error::require;
use crate::{Error, Result, consts as gl};

impl Quadric {
    /// Draws a cylinder or cone from z = 0, where its radius is `base`, to z = `height`, where it is `top`.
    #[doc(hidden)]
    pub fn cylinder(
        self,
        sink: &mut impl Sink,
        [base, top]: [f64; 2],
        height: f64,
        slices: u32,
        stacks: u32,
    ) -> Result {
        require(slices >= 2 && stacks >= 1, Error::InvalidValue("a cylinder needs two slices and a stack"))?;
        let taper = (base - top) as f32;
        let slant = f64::from(taper).hypot(height) as f32;
        require(
            base >= 0.0 && top >= 0.0 && height >= 0.0 && slant != 0.0,
            Error::InvalidValue("a cylinder's size is negative, or it has no surface"),
        )?;
        let slices = slices.min(MOST_DIVISIONS);
        let circle = Circle::new(slices, self);
        // GLU turns only the radial part of a normal to the inside.
        let (normal_radius, normal_z) = (self.facing() * (height / f64::from(slant)) as f32, taper / slant);
        let point = |slice, stack| {
            let along = fraction(stack, stacks);
            let radius = (base - f64::from(taper * along)) as f32;
            let z = (f64::from(stack) * height / f64::from(stacks)) as f32;
            (around(circle.edge(slice), radius, z), [1.0 - fraction(slice, slices), along])
        };
        let band = |pen: &mut Pen<_>, mode, stacks: &[u32]| {
            pen.draw(mode, |pen| {
                for slice in 0..=slices {
                    pen.normal(around(circle.shading(slice), normal_radius, normal_z));
                    stacks.iter().for_each(|&stack| pen.vertex(point(slice, stack)));
                }
            });
        };

        let pen = &mut Pen { quadric: self, sink };
        match self.style {
            DrawStyle::Fill => {
                (0..stacks).for_each(|stack| band(pen, gl::QUAD_STRIP, &self.front_order(stack, stack + 1)));
            }
            DrawStyle::Point => pen.draw(gl::POINTS, |pen| {
                for slice in 0..slices {
                    pen.normal(around(circle.edge(slice), normal_radius, normal_z));
                    (0..=stacks).for_each(|stack| pen.vertex(point(slice, stack)));
                }
            }),
            DrawStyle::Line | DrawStyle::Silhouette => {
                let inner_rings = if self.style == DrawStyle::Line { 1..stacks } else { 0..0 };
                inner_rings.chain([0, stacks]).for_each(|stack| band(pen, gl::LINE_STRIP, &[stack]));
                for slice in 0..slices {
                    pen.normal(around(circle.edge(slice), normal_radius, 0.0));
                    pen.draw(gl::LINE_STRIP, |pen| (0..=stacks).for_each(|stack| pen.vertex(point(slice, stack))));
                }
            }
        }
        Ok(())
    }
}
