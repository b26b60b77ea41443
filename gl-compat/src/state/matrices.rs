//! The matrix stacks (table 6.9).

use super::Changed;
use crate::limits::{MATRIX_STACK_DEPTH, PROGRAM_MATRICES, PROGRAM_STACK_DEPTH, TEXTURE_STACK_DEPTH, TEXTURE_UNITS};
use crate::{Error, MatrixMode, Result};
use glam::{Mat3A, Mat4, Vec3};

const SHORTEST_AXIS: f32 = 1e-4;

pub struct MatrixStack {
    pub top: Mat4,
    below: Box<[Mat4]>,
    pushed: usize,
}

impl MatrixStack {
    fn new(limit: usize) -> Self {
        Self { top: Mat4::IDENTITY, below: vec![Mat4::IDENTITY; limit - 1].into(), pushed: 0 }
    }

    pub fn depth(&self) -> usize {
        self.pushed + 1
    }

    #[inline]
    pub fn push(&mut self) -> Result {
        *self.below.get_mut(self.pushed).ok_or(Error::StackOverflow("the matrix stack is full"))? = self.top;
        self.pushed += 1;
        Ok(())
    }

    #[inline]
    pub fn pop(&mut self) -> Result {
        self.top = *self.below.get(self.pushed.wrapping_sub(1)).ok_or(Error::StackUnderflow("no matrix was pushed"))?;
        self.pushed -= 1;
        Ok(())
    }
}

pub struct Matrices {
    pub modelview: MatrixStack,
    pub projection: MatrixStack,
    pub texture: [MatrixStack; TEXTURE_UNITS],
    pub program: [MatrixStack; PROGRAM_MATRICES],
}

impl Default for Matrices {
    fn default() -> Self {
        Self {
            modelview: MatrixStack::new(MATRIX_STACK_DEPTH),
            projection: MatrixStack::new(MATRIX_STACK_DEPTH),
            texture: std::array::from_fn(|_| MatrixStack::new(TEXTURE_STACK_DEPTH)),
            program: std::array::from_fn(|_| MatrixStack::new(PROGRAM_STACK_DEPTH)),
        }
    }
}

impl Matrices {
    /// Whether the projection has no perspective.
    pub fn is_parallel_projection(&self) -> bool {
        self.projection.top.row(3).truncate() == glam::Vec3::ZERO
    }

    /// The stack that `mode` selects while `unit` is active, and what changing its top changes.
    #[inline]
    pub fn select(&mut self, mode: MatrixMode, unit: usize) -> Result<(&mut MatrixStack, Changed)> {
        Ok(match mode {
            MatrixMode::Modelview => (&mut self.modelview, Changed::MODELVIEW),
            MatrixMode::Projection => (&mut self.projection, Changed::PROJECTION),
            MatrixMode::Texture => match self.texture.get_mut(unit) {
                Some(stack) => (stack, Changed::TEXTURE_MATRIX),
                None => return Err(Error::InvalidOperation("the active texture unit has no matrix")),
            },
            _ => (&mut self.program[mode as usize - MatrixMode::Program0 as usize], Changed::UNIFORMS),
        })
    }

    /// Object space to clip space. Every path multiplies positions by this one product, so that all get the same depths.
    #[inline]
    pub fn modelview_projection(&self) -> Mat4 {
        self.projection.top * self.modelview.top
    }

    /// The upper 3×3 of the modelview's inverse transpose.
    #[inline(always)]
    pub fn normal_matrix(&self) -> Mat3A {
        if self.modelview.top.row(3) != glam::Vec4::W {
            return Mat3A::from_mat4(inverse(&self.modelview.top)).transpose();
        }
        let Mat3A { x_axis: x, y_axis: y, z_axis: z } = Mat3A::from_mat4(self.modelview.top);
        let cofactors = Mat3A::from_cols(y.cross(z), z.cross(x), x.cross(y));
        let scale = x.dot(cofactors.x_axis).recip();
        if scale.is_finite() { cofactors * scale } else { Mat3A::IDENTITY }
    }
}

/// The factor of `GL_RESCALE_NORMAL`.
#[inline]
pub fn normal_scale(normal_matrix: &Mat3A) -> f32 {
    let scale = normal_matrix.z_axis.length_recip();
    if scale.is_finite() { scale } else { 1.0 }
}

/// The inverse, or as in Mesa the identity where there is none.
#[inline(never)]
pub fn inverse(matrix: &Mat4) -> Mat4 {
    let inverse = matrix.as_dmat4().inverse().as_mat4();
    if inverse.is_finite() { inverse } else { Mat4::IDENTITY }
}

/// A call that changes a matrix stack, as a list keeps it.
#[derive(Clone, Copy)]
pub enum MatrixEdit {
    Push,
    Pop,
    Load(Mat4),
    Multiply(Mat4),
    Translate(Vec3),
    Scale(Vec3),
    Rotate(Rotation),
}

impl MatrixEdit {
    #[inline(always)]
    pub fn apply(&self, stack: &mut MatrixStack) -> Result {
        let top = &mut stack.top;
        match *self {
            Self::Push => return stack.push(),
            Self::Pop => return stack.pop(),
            Self::Load(matrix) => *top = matrix,
            Self::Multiply(matrix) => *top *= matrix,
            Self::Translate(Vec3 { x, y, z }) => {
                top.w_axis = top.x_axis * x + top.y_axis * y + top.z_axis * z + top.w_axis
            }
            Self::Scale(Vec3 { x, y, z }) => {
                *top = Mat4::from_cols(top.x_axis * x, top.y_axis * y, top.z_axis * z, top.w_axis)
            }
            Self::Rotate(rotation) => rotation.apply(top),
        }
        Ok(())
    }
}

/// A turn whose sine and cosine have been worked out.
#[derive(Clone, Copy)]
pub enum Rotation {
    /// About a coordinate axis, which stays exactly as it was, or flat scenes would get uneven depths.
    About { axis: u8, sin: f32, cos: f32 },
    /// The columns of its matrix.
    Any([[f32; 3]; 3]),
}

impl Rotation {
    /// As in Mesa, an axis too short to have a direction rotates nothing.
    #[inline(always)]
    pub fn new(degrees: f32, axis: Vec3) -> Self {
        let (sin, cos) = (f64::from(degrees).to_radians() as f32).sin_cos();
        let about = |axis: u8, along: f32| Self::About { axis, sin: if along < 0.0 { -sin } else { sin }, cos };
        match axis.to_array() {
            [x, 0.0, 0.0] if x.abs() > SHORTEST_AXIS => about(0, x),
            [0.0, y, 0.0] if y.abs() > SHORTEST_AXIS => about(1, y),
            [0.0, 0.0, z] if z.abs() > SHORTEST_AXIS => about(2, z),
            _ => Self::about_any(axis, sin, cos),
        }
    }

    /// Rodrigues' formula.
    #[inline(always)]
    fn about_any(axis: Vec3, sin: f32, cos: f32) -> Self {
        let length = axis.length();
        if length <= SHORTEST_AXIS {
            return Self::About { axis: 0, sin: 0.0, cos: 1.0 };
        }
        let axis = axis / length;
        let (along, across) = (axis * (1.0 - cos), axis * sin);
        let (diagonal, xy, yz, zx) = (along * axis + cos, along.x * axis.y, along.y * axis.z, along.z * axis.x);
        Self::Any([
            [diagonal.x, xy + across.z, zx - across.y],
            [xy - across.z, diagonal.y, yz + across.x],
            [zx + across.y, yz - across.x, diagonal.z],
        ])
    }

    #[inline(always)]
    fn apply(self, matrix: &mut Mat4) {
        let Mat4 { x_axis: x, y_axis: y, z_axis: z, .. } = matrix;
        match self {
            Self::About { axis, sin, cos } => {
                let (from, to) = match axis {
                    0 => (y, z),
                    1 => (z, x),
                    _ => (x, y),
                };
                (*from, *to) = (*from * cos + *to * sin, *to * cos - *from * sin);
            }
            Self::Any([a, b, c]) => {
                let column = |[of_x, of_y, of_z]: [f32; 3]| *x * of_x + *y * of_y + *z * of_z;
                (*x, *y, *z) = (column(a), column(b), column(c));
            }
        }
    }
}
