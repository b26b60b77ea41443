//! The numbered binding points of uniform and transform feedback buffers, and copies between buffers.

use super::transform_feedback::RECORDING;
use crate::error::require;
use crate::objects::buffer_bindings::BufferRange;
use crate::{Buffer, BufferTarget, Context, Error, Result};

#[doc(hidden)]
impl Context {
    /// With no `size`, the binding reaches to the end of the buffer.
    pub fn bind_buffer_range(
        &mut self,
        target: BufferTarget,
        index: usize,
        buffer: Buffer,
        offset: isize,
        size: Option<isize>,
    ) -> Result {
        let (points, alignment, size_step) = match target {
            BufferTarget::Uniform => {
                (self.bindings.buffers.uniform.ranges.len(), self.backend.capabilities.block_alignment, 1)
            }
            BufferTarget::TransformFeedback => (self.bindings.buffers.feedback.ranges.len(), 4, 4),
            _ => return Err(Error::InvalidEnum("the target has no numbered binding points")),
        };
        require(target == BufferTarget::Uniform || self.pipeline.recording.is_none(), RECORDING)?;
        require(index < points, Error::InvalidValue("there is no such binding point"))?;
        let (offset, size) = if buffer == Buffer::NONE { (0, None) } else { (offset, size) };
        require(
            offset >= 0 && size.is_none_or(|size| size > 0),
            Error::InvalidValue("the range is negative or empty"),
        )?;
        let (offset, size) = (offset as usize, size.unwrap_or(0) as usize);
        require(
            offset.is_multiple_of(alignment) && size.is_multiple_of(size_step),
            Error::InvalidValue("the range is not aligned"),
        )?;
        self.bind_buffer(target, buffer)?;
        let (range, buffers) =
            (BufferRange { buffer: self.buffer_binding(target).clone(), offset, size }, &mut self.bindings.buffers);
        (if target == BufferTarget::Uniform {
            &mut buffers.uniform.ranges[..]
        } else {
            &mut buffers.feedback.ranges
        })[index] = range;
        Ok(())
    }

    pub fn copy_buffer_sub_data(
        &mut self,
        [from, to]: [BufferTarget; 2],
        [read_at, write_at]: [usize; 2],
        length: usize,
    ) -> Result {
        const OUTSIDE: Error = Error::InvalidValue("a range is outside its buffer");
        let (source, destination) = (self.bound_buffer(from)?, self.bound_buffer(to)?);
        drop(destination.read()?);
        let mut bytes = Vec::new();
        {
            let contents = source.read()?;
            let range = contents.range(read_at, length).ok_or(OUTSIDE)?;
            bytes.try_reserve_exact(length)?;
            bytes.extend_from_slice(&contents.bytes[range]);
        }
        require(
            !std::ptr::eq(source, destination) || read_at.abs_diff(write_at) >= length,
            Error::InvalidValue("the ranges overlap"),
        )?;
        destination.write(write_at, length, OUTSIDE, |out| {
            out.copy_from_slice(&bytes);
            Ok(())
        })
    }
}
