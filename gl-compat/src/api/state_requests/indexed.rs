//! State that has an index: `glGetIntegeri_v` and its kin (section 6.1.1).

use super::value::Value;
use crate::objects::buffer_bindings::BufferRange;
use crate::{Context, Error, Result, consts as gl};

pub const NO_SUCH_INDEX: Error = Error::InvalidValue("the index is too large for this parameter");

#[doc(hidden)]
impl Context {
    pub fn query_indexed(&mut self, name: u32, index: usize) -> Result<Value> {
        let uniform = || self.bindings.buffers.uniform.ranges.get(index).ok_or(NO_SUCH_INDEX);
        let feedback = || self.bindings.buffers.feedback.ranges.get(index).ok_or(NO_SUCH_INDEX);
        let buffer = |range: &BufferRange| range.buffer.as_ref().map_or(0, |buffer| buffer.name);
        Ok(match name {
            gl::UNIFORM_BUFFER_BINDING => buffer(uniform()?).into(),
            gl::UNIFORM_BUFFER_START => uniform()?.offset.into(),
            gl::UNIFORM_BUFFER_SIZE => uniform()?.size.into(),
            gl::TRANSFORM_FEEDBACK_BUFFER_BINDING => buffer(feedback()?).into(),
            gl::TRANSFORM_FEEDBACK_BUFFER_START => feedback()?.offset.into(),
            gl::TRANSFORM_FEEDBACK_BUFFER_SIZE => feedback()?.size.into(),
            _ => return self.indexed_framebuffer_query(name, index),
        })
    }
}
