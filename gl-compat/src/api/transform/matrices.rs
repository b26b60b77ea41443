//! The matrix stacks (section 2.11.2).

use crate::lists::Op;
use crate::state::Changed;
use crate::state::matrices::{MatrixEdit, Rotation};
use crate::{Context, Error, MatrixMode};
use glam::{DMat4, DVec4, Mat4, Vec3};

impl Context {
    /// Changes the current matrix stack.
    #[inline(always)]
    pub(crate) fn edit_matrix(&mut self, edit: MatrixEdit) {
        if self.lists.recorder.is_some() {
            return self.record_edit(edit);
        }
        self.apply_edit(&edit);
    }

    #[cold]
    #[inline(never)]
    fn record_edit(&mut self, edit: MatrixEdit) {
        self.record(Op::Matrix(Box::new(edit)));
    }

    #[inline(always)]
    pub(crate) fn apply_edit(&mut self, edit: &MatrixEdit) {
        let result = self.check_outside_begin().and_then(
            #[inline(always)]
            |()| {
                let state = &mut self.state;
                let (stack, changed) = state.matrices.select(state.transform.matrix_mode, state.texturing.active)?;
                // A change to any other matrix costs a draw its whole set-up, and many only put back what is there.
                let may_keep = changed != Changed::MODELVIEW && matches!(edit, MatrixEdit::Pop | MatrixEdit::Load(_));
                let before = may_keep.then_some(stack.top);
                edit.apply(stack)?;
                if !matches!(edit, MatrixEdit::Push) && before.is_none_or(|before| before != stack.top) {
                    state.changed |= changed;
                }
                Ok(())
            },
        );
        self.latch(result);
    }

    /// Chooses the stack that the matrix calls act on. The texture matrix is the active unit's.
    #[doc(alias = "glMatrixMode")]
    pub fn matrix_mode(&mut self, mode: MatrixMode) {
        self.set(Changed::empty(), |state| &mut state.transform.matrix_mode, mode);
    }

    /// Runs `scope` between [`push_matrix`](Self::push_matrix) and [`pop_matrix`](Self::pop_matrix). The matrix mode
    /// must be the same after it as before.
    pub fn with_matrix<T>(&mut self, scope: impl FnOnce(&mut Self) -> T) -> T {
        self.push_matrix();
        let result = scope(self);
        self.pop_matrix();
        result
    }

    /// Saves the current matrix.
    #[doc(alias = "glPushMatrix")]
    #[inline]
    pub fn push_matrix(&mut self) {
        self.edit_matrix(MatrixEdit::Push);
    }

    /// Brings back the matrix last saved.
    #[doc(alias = "glPopMatrix")]
    #[inline]
    pub fn pop_matrix(&mut self) {
        self.edit_matrix(MatrixEdit::Pop);
    }

    /// Replaces the current matrix with the identity.
    #[doc(alias = "glLoadIdentity")]
    #[inline]
    pub fn load_identity(&mut self) {
        self.edit_matrix(MatrixEdit::Load(Mat4::IDENTITY));
    }

    /// Replaces the current matrix.
    #[doc(alias = "glLoadMatrix", alias = "glLoadMatrixf", alias = "glLoadTransposeMatrixf")]
    #[inline]
    pub fn load_matrix(&mut self, matrix: Mat4) {
        self.edit_matrix(MatrixEdit::Load(matrix));
    }

    /// Multiplies the current matrix by `matrix`, which therefore acts on vertices first.
    #[doc(alias = "glMultMatrix", alias = "glMultMatrixf", alias = "glMultTransposeMatrixf")]
    #[inline]
    pub fn mult_matrix(&mut self, matrix: Mat4) {
        self.edit_matrix(MatrixEdit::Multiply(matrix));
    }

    /// Moves what is drawn next.
    #[doc(alias = "glTranslate", alias = "glTranslatef")]
    #[inline]
    pub fn translate(&mut self, offset: impl Into<Vec3>) {
        self.edit_matrix(MatrixEdit::Translate(offset.into()));
    }

    /// Turns what is drawn next, anticlockwise as seen from the tip of `axis`.
    #[doc(alias = "glRotate", alias = "glRotatef")]
    #[inline]
    pub fn rotate(&mut self, degrees: f32, axis: impl Into<Vec3>) {
        self.edit_matrix(MatrixEdit::Rotate(Rotation::new(degrees, axis.into())));
    }

    /// Stretches what is drawn next. Its normals then need [`Cap::Normalize`](crate::Cap::Normalize).
    #[doc(alias = "glScale", alias = "glScalef")]
    #[inline]
    pub fn scale(&mut self, factors: impl Into<Vec3>) {
        self.edit_matrix(MatrixEdit::Scale(factors.into()));
    }

    /// Multiplies by a parallel projection of this box. `near` and `far` are distances along -z.
    #[doc(alias = "glOrtho")]
    pub fn ortho(&mut self, left: f32, right: f32, bottom: f32, top: f32, near: f32, far: f32) {
        self.project_box([left, right, bottom, top, near, far].map(f64::from), false);
    }

    /// Multiplies by a perspective projection through this window on the near plane.
    #[doc(alias = "glFrustum")]
    pub fn frustum(&mut self, left: f32, right: f32, bottom: f32, top: f32, near: f32, far: f32) {
        self.project_box([left, right, bottom, top, near, far].map(f64::from), true);
    }

    /// `glOrtho` and `glFrustum`, in their own precision.
    #[doc(hidden)]
    pub fn project_box(&mut self, [left, right, bottom, top, near, far]: [f64; 6], perspective: bool) {
        if left == right || bottom == top || near == far {
            return self.fail(Error::InvalidValue("the view volume has no width, height or depth"));
        }
        if perspective && (near <= 0.0 || far <= 0.0) {
            return self.fail(Error::InvalidValue("the near and far planes of a perspective view must be beyond 0"));
        }
        let (width, height, depth) = (right - left, top - bottom, far - near);
        let centre = DVec4::new((right + left) / width, (top + bottom) / height, (far + near) / depth, 0.0);
        let matrix = if perspective {
            let (x, y) = (DVec4::X * (2.0 * near / width), DVec4::Y * (2.0 * near / height));
            DMat4::from_cols(x, y, centre.with_z(-centre.z).with_w(-1.0), DVec4::Z * (-2.0 * far * near / depth))
        } else {
            DMat4::from_cols(
                DVec4::X * (2.0 / width),
                DVec4::Y * (2.0 / height),
                DVec4::Z * (-2.0 / depth),
                DVec4::W - centre,
            )
        };
        self.mult_matrix(matrix.as_mat4());
    }
}
