//! The matrix stacks (table 6.9).

use super::Changed;
use crate::limits::{MATRIX_STACK_DEPTH, PROGRAM_MATRICES, PROGRAM_STACK_DEPTH, TEXTURE_STACK_DEPTH, TEXTURE_UNITS};
use crate::{Error, MatrixMode, Result};
use glam::{Mat3A, Mat4, Vec3, Vec3A};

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

/// Multiplies `matrix` by a rotation. As in Mesa, an axis too short to have a direction rotates nothing.
#[inline(always)]
pub fn rotate(matrix: &mut Mat4, degrees: f32, axis: Vec3) {
    let length = axis.length();
    if length <= 1e-4 {
        return;
    }
    let axis = Vec3A::new(axis.x, axis.y, axis.z) / length;
    let (sin, cos) = (f64::from(degrees).to_radians() as f32).sin_cos();
    // Rodrigues' formula, one column at a time. A turn about a coordinate axis must leave that coordinate exactly as
    // it was, or flat scenes get uneven depths.
    let (along, across) = (axis * (1.0 - cos), axis * sin);
    let diagonal = Vec3A::select(axis.abs().cmpeq(Vec3A::ONE), Vec3A::ONE, along * axis + cos);
    let (xy, yz, zx) = (along.x * axis.y, along.y * axis.z, along.z * axis.x);
    let Mat4 { x_axis: x, y_axis: y, z_axis: z, .. } = *matrix;
    matrix.x_axis = x * diagonal.x + y * (xy + across.z) + z * (zx - across.y);
    matrix.y_axis = x * (xy - across.z) + y * diagonal.y + z * (yz + across.x);
    matrix.z_axis = x * (zx + across.y) + y * (yz - across.x) + z * diagonal.z;
}
