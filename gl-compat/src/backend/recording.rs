//! The user's transform feedback. The driver's is on only for one draw at a time, which makes no fragments.

use super::{Backend, Resource};
use crate::geometry::indices::Class;
use crate::statistics::Flush;
use crate::{Error, GlEnum, Result, consts as gl};
use glow::HasContext;
use std::ops::Range;
use std::sync::Arc;

/// A recording that has begun.
pub struct Take {
    buffers: u32,
    count: Option<glow::Query>,
}

impl Backend {
    /// Has the set program's outputs go to `parts` of buffers, if there are any. With `counts`, the driver counts the
    /// primitives, which only it can do for a geometry shader.
    pub fn begin_take(&mut self, class: Class, parts: &[(Arc<Resource>, Range<usize>)], counts: bool) -> Result<Take> {
        self.flush(Flush::DirectDraw);
        // The program cannot change while the driver records.
        self.bind_program_variant([false; 2]).ok_or(Error::InvalidOperation("the driver refused the program"))?;
        let gl = self.driver.gl();
        // SAFETY: the buffers are alive, and each range lies inside its own.
        unsafe {
            let count = counts.then(|| gl.create_query().map_err(|_| Error::OutOfMemory)).transpose()?;
            self.driver.switch(gl::RASTERIZER_DISCARD, true);
            for ((buffer, range), index) in parts.iter().zip(0..) {
                let (offset, size) = (range.start as i32, range.len() as i32);
                gl.bind_buffer_range(gl::TRANSFORM_FEEDBACK_BUFFER, index, buffer.buffer(), offset, size);
            }
            count.iter().for_each(|&query| gl.begin_query(gl::PRIMITIVES_GENERATED, query));
            if !parts.is_empty() {
                gl.begin_transform_feedback(class.primitive().to_gl());
            }
            Ok(Take { buffers: parts.len() as u32, count })
        }
    }

    /// Gives the number of primitives, if they were counted, for which it waits.
    pub fn end_take(&mut self, Take { buffers, count }: Take) -> Option<u32> {
        let gl = self.driver.gl();
        self.driver.switch(gl::RASTERIZER_DISCARD, false);
        self.statistics.read_backs += u64::from(count.is_some());
        // SAFETY: this ends what `begin_take` began.
        unsafe {
            if buffers > 0 {
                gl.end_transform_feedback();
            }
            (0..buffers).for_each(|index| gl.bind_buffer_base(gl::TRANSFORM_FEEDBACK_BUFFER, index, None));
            count.map(|query| {
                gl.end_query(gl::PRIMITIVES_GENERATED);
                let primitives = gl.get_query_parameter_u32(query, gl::QUERY_RESULT);
                gl.delete_query(query);
                primitives
            })
        }
    }

    /// Reads what was recorded from `offset` on. `out` is no longer than the rest of the buffer.
    pub fn read_take(&mut self, buffer: &Resource, offset: usize, out: &mut [u8]) {
        self.statistics.read_backs += 1;
        let gl = self.driver.gl();
        // SAFETY: the buffer is alive, and the slice carries its length.
        unsafe {
            gl.bind_buffer(gl::COPY_READ_BUFFER, buffer.buffer());
            gl.get_buffer_sub_data(gl::COPY_READ_BUFFER, offset as i32, out);
            gl.bind_buffer(gl::COPY_READ_BUFFER, None);
        }
    }
}
