//! `gluSphere`.

use super::{Circle, DrawStyle, MOST_DIVISIONS, Normals, Orientation, Pen, Quadric, Sink};
use super::{around, direction, fraction, sin_cos};
use crate::error::require;
use crate::{Error, Result, consts as gl};
use std::f64::consts::PI;

/// A circle of latitude. Those of the normals are `[radius, z]` on the unit sphere, facing the front.
struct Parallel {
    radius: f32,
    z: f32,
    normal: [f32; 2],
    /// The normal of the faces between this parallel and the one before.
    face_normal: [f32; 2],
}

/// Parallel 0 is the pole at positive z.
struct Sphere {
    quadric: Quadric,
    slices: u32,
    stacks: u32,
    circle: Circle,
    parallels: Vec<Parallel>,
}

impl Quadric {
    /// Draws a sphere around the origin, with its poles on the z axis.
    #[doc(hidden)]
    pub fn sphere(self, sink: &mut impl Sink, radius: f64, slices: u32, stacks: u32) -> Result {
        require(slices >= 2 && stacks >= 1, Error::InvalidValue("a sphere needs two slices and a stack"))?;
        require(radius >= 0.0, Error::InvalidValue("a sphere's radius is negative"))?;
        let sphere = Sphere::new(self, radius, slices.min(MOST_DIVISIONS), stacks.min(MOST_DIVISIONS));
        let pen = &mut Pen { quadric: self, sink };
        match self.style {
            DrawStyle::Fill => sphere.fill(pen),
            DrawStyle::Line | DrawStyle::Silhouette => sphere.lines(pen),
            DrawStyle::Point => sphere.points(pen),
        }
        Ok(())
    }
}

impl Sphere {
    fn new(quadric: Quadric, radius: f64, slices: u32, stacks: u32) -> Self {
        let parallel = |stack: u32| {
            let angle = |lag: f64| PI * (f64::from(stack) - lag) / f64::from(stacks);
            let (sin, cos) = sin_cos(angle(0.0));
            let normal = [sin as f32, cos as f32];
            let face_normal = if quadric.is_flat() { direction(angle(0.5)) } else { normal };
            let [normal, face_normal] = [normal, face_normal].map(|normal| normal.map(|side| side * quadric.facing()));
            let is_pole = stack.is_multiple_of(stacks);
            Parallel {
                radius: if is_pole { 0.0 } else { (radius * sin) as f32 },
                z: (radius * cos) as f32,
                normal,
                face_normal,
            }
        };
        let (circle, parallels) = (Circle::new(slices, quadric), (0..=stacks).map(parallel).collect());
        Self { quadric, slices, stacks, circle, parallels }
    }

    fn point(&self, slice: u32, stack: u32) -> ([f32; 3], [f32; 2]) {
        let Parallel { radius, z, .. } = self.parallels[stack as usize];
        let tex_coord = [1.0 - fraction(slice, self.slices), 1.0 - fraction(stack, self.stacks)];
        (around(self.circle.edge(slice), radius, z), tex_coord)
    }

    fn normal(&self, direction: [f32; 2], stack: u32) -> [f32; 3] {
        let [radius, z] = self.parallels[stack as usize].normal;
        around(direction, radius, z)
    }

    fn face_normal(&self, direction: [f32; 2], stack: u32) -> [f32; 3] {
        let [radius, z] = self.parallels[stack as usize].face_normal;
        around(direction, radius, z)
    }

    fn fill(&self, pen: &mut Pen<impl Sink>) {
        // A fan cannot give its pole another texture coordinate for each triangle.
        if self.quadric.textured {
            return (0..self.stacks).for_each(|stack| self.strip(pen, stack));
        }
        let is_outside = self.quadric.orientation == Orientation::Outside;
        self.cap(pen, 0, 1, is_outside);
        self.cap(pen, self.stacks, self.stacks - 1, !is_outside);
        (1..self.stacks - 1).for_each(|stack| self.strip(pen, stack));
    }

    fn cap(&self, pen: &mut Pen<impl Sink>, pole: u32, rim: u32, backwards: bool) {
        let is_smooth = self.quadric.normals == Normals::Smooth;
        if is_smooth {
            pen.normal(self.normal(self.circle.edge(0), pole));
        }
        pen.draw(gl::TRIANGLE_FAN, |pen| {
            pen.vertex(self.point(0, pole));
            for step in 0..=self.slices {
                let slice = if backwards { self.slices - step } else { step };
                // A flat normal belongs to the face that the vertex completes.
                let face = slice + u32::from(backwards);
                if is_smooth {
                    pen.normal(self.normal(self.circle.edge(slice), rim));
                } else if face <= self.slices {
                    pen.normal(self.face_normal(self.circle.shading(face), pole.max(rim)));
                }
                pen.vertex(self.point(slice, rim));
            }
        });
    }

    fn strip(&self, pen: &mut Pen<impl Sink>, stack: u32) {
        let [first, second] = self.quadric.front_order(stack + 1, stack);
        pen.draw(gl::QUAD_STRIP, |pen| {
            for slice in 0..=self.slices {
                let direction = self.circle.shading(slice);
                if self.quadric.is_flat() {
                    pen.vertex(self.point(slice, first));
                    pen.normal(self.face_normal(direction, stack + 1));
                } else {
                    pen.normal(self.normal(direction, first));
                    pen.vertex(self.point(slice, first));
                    pen.normal(self.normal(direction, second));
                }
                pen.vertex(self.point(slice, second));
            }
        });
    }

    fn lines(&self, pen: &mut Pen<impl Sink>) {
        for stack in 1..self.stacks {
            pen.draw(gl::LINE_STRIP, |pen| {
                for slice in 0..=self.slices {
                    pen.normal(self.normal(self.circle.shading(slice), stack));
                    pen.vertex(self.point(slice, stack));
                }
            });
        }
        for slice in 0..self.slices {
            pen.draw(gl::LINE_STRIP, |pen| {
                for stack in 0..=self.stacks {
                    pen.normal(self.face_normal(self.circle.edge(slice), stack));
                    pen.vertex(self.point(slice, stack));
                }
            });
        }
    }

    fn points(&self, pen: &mut Pen<impl Sink>) {
        pen.draw(gl::POINTS, |pen| {
            for stack in 0..=self.stacks {
                for slice in 0..self.slices {
                    pen.normal(self.normal(self.circle.edge(slice), stack));
                    pen.vertex(self.point(slice, stack));
                }
            }
        });
    }
}
