//! Drawing from the C program's vertex arrays.

use super::draw_arrays::{ArraySource, Extras, Memory, Moved, OUTSIDE, View};
use crate::attrib::{Attrib, AttribSet};
use crate::objects::BufferObject;
use crate::objects::vertex_array::VertexArrays;
use crate::{Cap, Context, DataType, Error, Primitive, Result};
use std::ffi::c_void;

impl VertexArrays {
    /// The array of generic attribute 0 stands in for the position's while it is enabled.
    #[inline]
    fn place(&self, attrib: Attrib) -> usize {
        let stands_in = attrib == Attrib::POSITION && self.enabled.contains(Attrib::GENERIC_ZERO);
        if stands_in { Attrib::GENERIC_ZERO } else { attrib }.index()
    }
}

impl ArraySource for VertexArrays {
    #[inline]
    fn attribs(&self) -> AttribSet {
        let zero = AttribSet::of(Attrib::GENERIC_ZERO);
        if self.enabled.contains(Attrib::GENERIC_ZERO) {
            self.enabled.without(zero).union(AttribSet::of(Attrib::POSITION))
        } else {
            self.enabled
        }
    }

    #[inline]
    fn view(&self, attrib: Attrib) -> View<'_> {
        let array = &self.arrays[self.place(attrib)];
        View { memory: memory(array.buffer.as_deref(), array.pointer), format: array.format }
    }

    #[inline]
    fn has_divisors(&self) -> bool {
        self.instanced.0 & self.enabled.0 != 0
    }

    fn divisor(&self, attrib: Attrib) -> u32 {
        self.divisors[self.place(attrib)]
    }
}

fn memory(buffer: Option<&BufferObject>, pointer: usize) -> Memory<'_> {
    buffer.map_or(Memory::Address(pointer), |buffer| Memory::Buffer(buffer, pointer))
}

#[doc(hidden)]
impl Context {
    /// An index outside its array is no error, as in Mesa: it leaves the draw to `leniently`.
    #[inline(always)]
    fn with_client_arrays(
        &mut self,
        draw: impl FnOnce(&mut Self, &VertexArrays) -> Result,
        leniently: impl FnOnce(&mut Self, &VertexArrays) -> Result,
    ) -> Result {
        let arrays = self.bindings.client.arrays.clone();
        if let Some(explainer) = self.diagnostics.explainer.as_deref_mut() {
            explainer.check_arrays(&arrays);
        }
        draw(self, &arrays).or_else(|error| if error == OUTSIDE { leniently(self, &arrays) } else { Err(error) })
    }

    pub fn draw_client_arrays(&mut self, primitive: Primitive, first: usize, count: usize) -> Result {
        self.with_client_arrays(
            |gl, arrays| gl.draw_range(arrays, primitive, first, count),
            |gl, arrays| gl.draw_range_leniently(arrays, primitive, first, count),
        )
    }

    /// Instances that reach past the end of a buffer are not drawn at all.
    pub fn draw_client_instances(
        &mut self,
        primitive: Primitive,
        first: usize,
        count: usize,
        instances: u32,
    ) -> Result {
        self.with_client_arrays(
            |gl, arrays| gl.draw_range_with(arrays, primitive, first, count, instances),
            |_, _| Ok(()),
        )
    }

    /// # Safety
    /// Unless an element buffer is bound, `indices` is null or points to `count` of them.
    pub unsafe fn draw_client_elements(
        &mut self,
        primitive: Primitive,
        count: usize,
        ty: DataType,
        indices: *const c_void,
    ) -> Result {
        if self.state.enables.has(Cap::PrimitiveRestart) {
            // SAFETY: the caller's promise.
            return unsafe { self.draw_client_elements_with(primitive, count, ty, indices, Extras::NONE) };
        }
        let pointer = indices.expose_provenance();
        self.with_client_arrays(
            |gl, arrays| gl.draw_by_indices(arrays, primitive, memory(arrays.elements.as_deref(), pointer), ty, count),
            |gl, arrays| {
                gl.draw_indices_leniently(arrays, primitive, memory(arrays.elements.as_deref(), pointer), ty, count)
            },
        )
    }

    /// # Safety
    /// As for [`Self::draw_client_elements`].
    pub unsafe fn draw_client_elements_with(
        &mut self,
        primitive: Primitive,
        count: usize,
        ty: DataType,
        indices: *const c_void,
        extras: Extras,
    ) -> Result {
        let (pointer, restart) = (indices.expose_provenance(), self.restart_index());
        self.with_client_arrays(
            |gl, arrays| {
                gl.draw_indices_with(
                    arrays,
                    primitive,
                    (memory(arrays.elements.as_deref(), pointer), ty, count),
                    extras,
                    restart,
                )
            },
            |gl, arrays| match (extras.instances, restart) {
                (None, None) => {
                    let (source, indices) =
                        (Moved::by(arrays, extras.base_vertex), memory(arrays.elements.as_deref(), pointer));
                    gl.draw_indices_leniently(&source, primitive, indices, ty, count)
                }
                _ => Ok(()),
            },
        )
    }

    pub fn client_array_element(&mut self, index: i32) -> Result {
        if self.restart_index() == Some(index as u32) {
            self.restart_primitive();
            return Ok(());
        }
        let index = usize::try_from(index).map_err(|_| Error::InvalidValue("the index is negative"))?;
        self.with_client_arrays(|gl, arrays| gl.send_element(arrays, index), |_, _| Ok(()))
    }

    #[inline]
    fn restart_index(&self) -> Option<u32> {
        self.state.enables.has(Cap::PrimitiveRestart).then_some(self.bindings.client.restart_index)
    }

    /// As client state, which no list records.
    pub(crate) fn set_restarting(&mut self, on: bool) {
        if self.state.enables.has(Cap::PrimitiveRestart) != on {
            self.state.enables.toggle(Cap::PrimitiveRestart, 0);
        }
    }

    pub fn set_restart_index(&mut self, index: u32) {
        self.bindings.client.restart_index = index;
    }

    /// `glPrimitiveRestartNV`: ends the open primitive, and begins another like it.
    pub fn restart_primitive(&mut self) {
        self.command_anywhere(|gl| {
            let primitive =
                gl.builder.primitive().ok_or(Error::InvalidOperation("there is no primitive to restart"))?;
            gl.end();
            gl.begin(primitive);
            Ok(())
        });
    }
}
