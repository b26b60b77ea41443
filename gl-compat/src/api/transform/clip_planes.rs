//! The user's clip planes (section 2.12).

use crate::error::require;
use crate::limits::CLIP_PLANES;
use crate::state::{Changed, matrices};
use crate::{Context, Error, Result};
use glam::{DVec4, Vec4};

const NO_SUCH_PLANE: Error = Error::InvalidEnum("there is no such clip plane");

impl Context {
    /// Sets a clip plane, which keeps what is on its positive side. The modelview matrix at the call fixes it in place.
    #[doc(alias = "glClipPlane")]
    pub fn clip_plane(&mut self, index: usize, equation: impl Into<Vec4>) {
        self.clip_plane_exact(index, equation.into().as_dvec4());
    }

    #[doc(hidden)]
    pub fn clip_plane_exact(&mut self, index: usize, equation: DVec4) {
        self.command(move |gl| {
            require(index < CLIP_PLANES, NO_SUCH_PLANE)?;
            let plane = gl.plane_in_eye_space(equation);
            gl.state.set(Changed::CLIP_PLANES, |state| &mut state.transform.clip_planes[index], plane);
            Ok(())
        });
    }

    /// A clip plane, in eye space.
    #[doc(alias = "glGetClipPlane")]
    pub fn get_clip_plane(&self, index: usize) -> Result<DVec4> {
        self.state.transform.clip_planes.get(index).copied().ok_or(NO_SUCH_PLANE)
    }

    pub(crate) fn plane_in_eye_space(&self, plane: DVec4) -> DVec4 {
        matrices::inverse(&self.state.matrices.modelview.top).as_dmat4().transpose() * plane
    }
}
