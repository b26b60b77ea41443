//! Client state: vertex arrays (tables 6.6 and 6.7) and pixel storage (table 6.21).

use crate::DataType;
use crate::attrib::{Attrib, AttribSet};
use crate::geometry::fetch::Format;
use crate::objects::BufferObject;
use crate::pixels::PixelStore;
use std::rc::Rc;
use std::sync::Arc;

pub type BufferBinding = Option<Arc<BufferObject>>;

#[derive(Clone)]
pub struct Array {
    pub format: Format,
    /// As it was given: 0 for tightly packed.
    pub given_stride: u32,
    /// An address, or with a buffer an offset.
    pub pointer: usize,
    pub buffer: BufferBinding,
}

/// The contents of a vertex array object.
#[derive(Clone)]
pub struct VertexArrays {
    pub arrays: [Array; Attrib::COUNT],
    pub enabled: AttribSet,
    /// Those with a divisor.
    pub instanced: AttribSet,
    pub divisors: [u32; Attrib::COUNT],
    pub elements: BufferBinding,
}

impl Default for VertexArrays {
    fn default() -> Self {
        let mut arrays =
            std::array::from_fn(|_| Array { format: Format::slots(1), given_stride: 0, pointer: 0, buffer: None });
        for (attrib, size, ty) in [
            (Attrib::NORMAL, 3, DataType::F32),
            (Attrib::SECONDARY_COLOR, 3, DataType::F32),
            (Attrib::FOG_COORD, 1, DataType::F32),
            (Attrib::COLOR_INDEX, 1, DataType::F32),
            (Attrib::EDGE_FLAG, 1, DataType::U8),
        ] {
            arrays[attrib.index()].format = Format::tight(size, ty);
        }
        let (enabled, instanced) = Default::default();
        Self { arrays, enabled, instanced, divisors: [0; Attrib::COUNT], elements: None }
    }
}

/// How images lie in the caller's memory, in one direction.
#[derive(Clone, Default)]
pub struct PixelAccess {
    pub store: PixelStore,
    /// `GL_PACK_INVERT_MESA`.
    pub is_inverted: bool,
    pub buffer: BufferBinding,
}

/// Cheap to clone, which is how it is pushed.
#[derive(Clone, Default)]
pub struct Client {
    /// Those of the bound vertex array object, which is named by `vertex_array`.
    pub arrays: Rc<VertexArrays>,
    pub vertex_array: u32,
    pub array_buffer: BufferBinding,
    pub active_texture: usize,
    /// The first vertex and the count of `glLockArraysEXT`, which is only a hint.
    pub locked: [u32; 2],
    pub restart_index: u32,
    pub pack: PixelAccess,
    pub unpack: PixelAccess,
}
