//! The buffer bindings that are not client state.

use super::BufferObject;
use super::vertex_array::BufferBinding;
use crate::limits::{FEEDBACK_BUFFERS, UNIFORM_BUFFERS};
use std::ops::Range;
use std::sync::Arc;

/// A part of a buffer, at one of a target's numbered binding points.
#[derive(Clone, Default)]
pub struct BufferRange {
    pub buffer: BufferBinding,
    pub offset: usize,
    /// 0 for all of the buffer, whatever size it comes to have.
    pub size: usize,
}

impl BufferRange {
    /// As much of it as the buffer now has.
    pub fn within(&self, length: usize) -> Range<usize> {
        let end = if self.size == 0 { length } else { length.min(self.offset.saturating_add(self.size)) };
        self.offset.min(end)..end
    }
}

/// A target with numbered binding points beside its own.
pub struct Indexed<const N: usize> {
    pub general: BufferBinding,
    pub ranges: [BufferRange; N],
}

impl<const N: usize> Default for Indexed<N> {
    fn default() -> Self {
        Self { general: None, ranges: std::array::from_fn(|_| BufferRange::default()) }
    }
}

#[derive(Default)]
pub struct BufferBindings {
    pub copy_read: BufferBinding,
    pub copy_write: BufferBinding,
    pub texture: BufferBinding,
    pub uniform: Indexed<UNIFORM_BUFFERS>,
    pub feedback: Indexed<FEEDBACK_BUFFERS>,
}

impl BufferBindings {
    pub fn unbind(&mut self, deleted: &Arc<BufferObject>) {
        let is_deleted = |bound: &mut Arc<BufferObject>| Arc::ptr_eq(bound, deleted);
        let Self { copy_read, copy_write, texture, uniform, feedback } = self;
        for binding in [copy_read, copy_write, texture, &mut uniform.general, &mut feedback.general] {
            binding.take_if(is_deleted);
        }
        for range in uniform.ranges.iter_mut().chain(&mut feedback.ranges) {
            if range.buffer.take_if(is_deleted).is_some() {
                *range = BufferRange::default();
            }
        }
    }
}
