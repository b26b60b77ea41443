//! Beginning and ending transform feedback (section 2.15 of OpenGL 3.3).

use crate::error::require;
use crate::pipeline::Recording;
use crate::shaders::glsl::RecordedVarying;
use crate::state::Changed;
use crate::{Context, Error, Primitive};

pub const RECORDING: Error = Error::InvalidOperation("transform feedback is active");

#[doc(hidden)]
impl Context {
    pub fn begin_transform_feedback(&mut self, primitive: Primitive) {
        self.command(move |gl| {
            require(
                primitive == primitive.class().primitive(),
                Error::InvalidEnum("points, lines or triangles can be recorded"),
            )?;
            require(gl.pipeline.recording.is_none(), RECORDING)?;
            let later = gl
                .bindings
                .programs
                .linked()
                .map(|(linked, _)| &linked.later)
                .filter(|later| !later.recorded.is_empty());
            let later = later.ok_or(Error::InvalidOperation("no program with outputs to record is in use"))?;
            let sizes = later.recorded.iter().map(RecordedVarying::bytes);
            let strides: Vec<usize> = if later.records_separately { sizes.collect() } else { vec![sizes.sum()] };
            let buffers: Vec<_> = gl.bindings.buffers.feedback.ranges.iter().cloned().zip(strides).collect();
            require(
                buffers.iter().all(|(part, _)| part.buffer.is_some()),
                Error::InvalidOperation("an output has no buffer to go to"),
            )?;
            gl.pipeline.recording = Some(Recording::new(primitive, buffers));
            gl.state.changed |= Changed::RENDER_MODE;
            Ok(())
        });
    }

    pub fn end_transform_feedback(&mut self) {
        self.command(|gl| {
            let recording =
                gl.pipeline.recording.take().ok_or(Error::InvalidOperation("transform feedback is not active"))?;
            recording.finish(&mut gl.backend);
            gl.state.changed |= Changed::RENDER_MODE;
            Ok(())
        });
    }
}
