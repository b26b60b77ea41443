//! Spheres, cylinders and disks.
//!
//! Each shape is a grid of slices around the z axis and of stacks or loops. The order of the vertices, and their
//! rounding to single precision, are GLU's: programs depend on them through flat shading, culling and equal depths.

mod cylinder;
mod disk;
mod sphere;

use std::f64::consts::TAU;

/// The primitives that a quadric is drawn with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[doc(alias = "gluQuadricDrawStyle")]
pub enum DrawStyle {
    /// Polygons.
    #[default]
    Fill,
    /// A grid of lines.
    Line,
    /// Lines, except between faces that lie in one plane.
    Silhouette,
    /// A point at each vertex.
    Point,
}

/// The normals that a quadric is drawn with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[doc(alias = "gluQuadricNormals")]
pub enum Normals {
    /// One for each vertex.
    #[default]
    Smooth,
    /// One for each face.
    Flat,
    /// None: the current normal applies.
    None,
}

/// The side of a quadric that is its front.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[doc(alias = "gluQuadricOrientation")]
pub enum Orientation {
    /// The side away from the z axis; for a disk, the side towards positive z.
    #[default]
    Outside,
    /// The other side.
    Inside,
}

/// How spheres, cylinders and disks are drawn. The default is filled, smooth, facing outwards and untextured.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[doc(alias = "GLUquadric", alias = "gluNewQuadric")]
pub struct Quadric {
    /// The primitives to draw with.
    pub style: DrawStyle,
    /// The normals to give.
    pub normals: Normals,
    /// The front side.
    pub orientation: Orientation,
    /// Whether to give texture coordinates.
    #[doc(alias = "gluQuadricTexture")]
    pub textured: bool,
}

/// Takes the immediate-mode calls that draw a quadric.
#[allow(missing_docs, reason = "each method is the OpenGL call of that name")]
pub trait Sink {
    fn begin(&mut self, mode: u32);
    fn normal(&mut self, normal: [f32; 3]);
    fn tex_coord(&mut self, coord: [f32; 2]);
    fn vertex(&mut self, position: [f32; 3]);
    fn end(&mut self);
}

/// GLU draws no more slices than this, nor more stacks of a sphere.
const MOST_DIVISIONS: u32 = 239;

/// A sink that leaves out what the quadric does not ask for.
struct Pen<'a, S> {
    quadric: Quadric,
    sink: &'a mut S,
}

impl<S: Sink> Pen<'_, S> {
    fn draw(&mut self, mode: u32, vertices: impl FnOnce(&mut Self)) {
        self.sink.begin(mode);
        vertices(self);
        self.sink.end();
    }

    fn normal(&mut self, normal: [f32; 3]) {
        if self.quadric.normals != Normals::None {
            self.sink.normal(normal);
        }
    }

    fn vertex(&mut self, (position, tex_coord): ([f32; 3], [f32; 2])) {
        if self.quadric.textured {
            self.sink.tex_coord(tex_coord);
        }
        self.sink.vertex(position);
    }
}

impl Quadric {
    fn is_flat(self) -> bool {
        self.normals == Normals::Flat
    }

    /// The factor that turns an outward normal to the front.
    fn facing(self) -> f32 {
        if self.orientation == Orientation::Outside { 1.0 } else { -1.0 }
    }

    /// The two sides of a quad strip, in the order that makes it face the front.
    fn front_order<T>(self, first: T, second: T) -> [T; 2] {
        if self.orientation == Orientation::Outside { [first, second] } else { [second, first] }
    }
}

/// The sine and cosine of an angle that has been rounded to single precision.
fn sin_cos(angle: f64) -> (f64, f64) {
    f64::from(angle as f32).sin_cos()
}

/// The direction `[x, y]` at `angle`, which runs clockwise from the y axis.
fn direction(angle: f64) -> [f32; 2] {
    let (sin, cos) = sin_cos(angle);
    [sin as f32, cos as f32]
}

/// The directions of the slices of a full turn, and the first once more.
struct Circle {
    /// Towards the edge where each slice starts.
    edges: Vec<[f32; 2]>,
    /// Towards the middle of the face that ends at that edge. Only flat normals need them.
    faces: Vec<[f32; 2]>,
}

impl Circle {
    fn new(slices: u32, quadric: Quadric) -> Self {
        let turn = |lag: f64| {
            (0..=slices).map(|slice| direction(TAU * (f64::from(slice % slices) - lag) / f64::from(slices))).collect()
        };
        Self { edges: turn(0.0), faces: if quadric.is_flat() { turn(0.5) } else { Vec::new() } }
    }

    /// The direction of the normal at the end of a face.
    fn shading(&self, slice: u32) -> [f32; 2] {
        *self.faces.get(slice as usize).unwrap_or(&self.edges[slice as usize])
    }

    fn edge(&self, slice: u32) -> [f32; 2] {
        self.edges[slice as usize]
    }
}

/// The point at `radius` from the z axis in some direction.
fn around([x, y]: [f32; 2], radius: f32, z: f32) -> [f32; 3] {
    [x * radius, y * radius, z]
}

fn fraction(part: u32, whole: u32) -> f32 {
    part as f32 / whole as f32
}
