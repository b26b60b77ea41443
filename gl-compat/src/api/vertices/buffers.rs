//! Buffer objects (section 2.9).

use crate::backend::Kind;
use crate::error::require;
use crate::objects::vertex_array::{BufferBinding, VertexArrays};
use crate::objects::{BufferObject, Mapping};
use crate::{Buffer, BufferTarget, BufferUsage, Context, Error, Result, consts as gl};
use bytemuck::Pod;
use std::rc::Rc;
use std::sync::Arc;

const OUTSIDE: Error = Error::InvalidValue("the range is outside the buffer");
const NOT_MAPPED: Error = Error::InvalidOperation("the buffer is not mapped");

impl Context {
    /// A new buffer that holds a copy of `data`. See [`Array::in_buffer`](crate::Array::in_buffer) to draw from it.
    #[doc(alias = "glGenBuffers", alias = "glBindBuffer")]
    pub fn create_buffer<T: Pod>(&mut self, data: &[T], usage: BufferUsage) -> Result<Buffer> {
        let object = Arc::new(BufferObject::new(self.gen_buffer()?.0));
        fill(&object, size_of_val(data), Some(bytemuck::cast_slice(data)), usage)?;
        self.shared.buffers.lock().insert(object.name, object.clone());
        Ok(Buffer(object.name))
    }

    pub(crate) fn buffer_object(&self, buffer: Buffer) -> Result<Arc<BufferObject>> {
        self.shared.buffers.lock().get(buffer.0).cloned().ok_or(Error::InvalidOperation("there is no such buffer"))
    }

    /// Replaces a buffer's size and contents.
    #[doc(alias = "glBufferData")]
    pub fn buffer_data<T: Pod>(&mut self, buffer: Buffer, data: &[T], usage: BufferUsage) -> Result {
        fill(&*self.buffer_object(buffer)?, size_of_val(data), Some(bytemuck::cast_slice(data)), usage)
    }

    /// Replaces a part of a buffer, `offset` bytes in.
    #[doc(alias = "glBufferSubData")]
    pub fn buffer_sub_data<T: Pod>(&mut self, buffer: Buffer, offset: usize, data: &[T]) -> Result {
        patch(&*self.buffer_object(buffer)?, offset, bytemuck::cast_slice(data))
    }

    /// Copies a part of a buffer, `offset` bytes in, to `out`.
    #[doc(alias = "glGetBufferSubData")]
    pub fn get_buffer_sub_data<T: Pod>(&self, buffer: Buffer, offset: usize, out: &mut [T]) -> Result {
        copy_out(&*self.buffer_object(buffer)?, offset, bytemuck::cast_slice_mut(out))
    }

    /// Lets `edit` read and change a buffer's bytes in place.
    #[doc(alias = "glMapBuffer", alias = "glUnmapBuffer")]
    pub fn with_buffer_mapped<T>(&mut self, buffer: Buffer, edit: impl FnOnce(&mut [u8]) -> T) -> Result<T> {
        let object = self.buffer_object(buffer)?;
        let length = object.read()?.bytes.len();
        object.write(0, length, OUTSIDE, |bytes| Ok(edit(bytes)))
    }

    /// Deletes a buffer.
    #[doc(alias = "glDeleteBuffers")]
    pub fn delete_buffer(&mut self, buffer: Buffer) {
        self.now(|gl| {
            gl.release_name(Kind::Buffer, buffer.0);
            let Some(object) = gl.shared.buffers.lock().remove(buffer.0) else { return Ok(()) };
            object.contents.write().mapping = None;
            gl.pipeline.residents.clear();
            let client = &mut gl.bindings.client;
            let VertexArrays { arrays, elements, .. } = Rc::make_mut(&mut client.arrays);
            let is_this = |bound: &mut Arc<BufferObject>| Arc::ptr_eq(bound, &object);
            for array in arrays {
                // An offset must not turn into an address.
                if array.buffer.take_if(is_this).is_some() {
                    array.pointer = 0;
                }
            }
            for binding in [elements, &mut client.array_buffer, &mut client.pack.buffer, &mut client.unpack.buffer] {
                binding.take_if(is_this);
            }
            gl.bindings.buffers.unbind(&object);
            drop(object);
            gl.backend.collect_garbage();
            Ok(())
        });
    }

    /// Whether the buffer exists.
    #[doc(alias = "glIsBuffer")]
    pub fn is_buffer(&self, buffer: Buffer) -> bool {
        self.is_object(Kind::Buffer, buffer.0)
    }
}

fn fill(object: &BufferObject, length: usize, data: Option<&[u8]>, usage: BufferUsage) -> Result {
    require(i32::try_from(length).is_ok(), Error::OutOfMemory)?;
    let mut contents = object.contents.write();
    if contents.bytes.len() != length {
        contents.bytes = crate::objects::AlignedBytes::zeroed(length)?;
    }
    if let Some(data) = data {
        contents.bytes.copy_from_slice(data);
    }
    (contents.usage, contents.mapping) = (usage, None);
    object.mark_stale(0..length);
    Ok(())
}

fn patch(object: &BufferObject, offset: usize, data: &[u8]) -> Result {
    object.write(offset, data.len(), OUTSIDE, |bytes| {
        bytes.copy_from_slice(data);
        Ok(())
    })
}

fn copy_out(object: &BufferObject, offset: usize, out: &mut [u8]) -> Result {
    let contents = object.read()?;
    out.copy_from_slice(&contents.bytes[contents.range(offset, out.len()).ok_or(OUTSIDE)?]);
    Ok(())
}

/// The C calls, which reach a buffer through a binding.
#[doc(hidden)]
impl Context {
    pub fn gen_buffer(&mut self) -> Result<Buffer> {
        self.generate_name(Kind::Buffer).map(Buffer)
    }

    pub(crate) fn buffer_binding(&self, target: BufferTarget) -> &BufferBinding {
        match target {
            BufferTarget::Array => &self.bindings.client.array_buffer,
            BufferTarget::ElementArray => &self.bindings.client.arrays.elements,
            BufferTarget::PixelPack => &self.bindings.client.pack.buffer,
            BufferTarget::PixelUnpack => &self.bindings.client.unpack.buffer,
            BufferTarget::CopyRead => &self.bindings.buffers.copy_read,
            BufferTarget::CopyWrite => &self.bindings.buffers.copy_write,
            BufferTarget::Texture => &self.bindings.buffers.texture,
            BufferTarget::Uniform => &self.bindings.buffers.uniform.general,
            BufferTarget::TransformFeedback => &self.bindings.buffers.feedback.general,
        }
    }

    pub(crate) fn bound_buffer(&self, target: BufferTarget) -> Result<&BufferObject> {
        self.buffer_binding(target).as_deref().ok_or(Error::InvalidOperation("no buffer is bound to this target"))
    }

    pub fn bind_buffer(&mut self, target: BufferTarget, Buffer(name): Buffer) -> Result {
        self.meet(Kind::Buffer, name, None)?;
        let object = (name != 0)
            .then(|| self.shared.buffers.lock().get_or_create(name, || Ok(Arc::new(BufferObject::new(name)))));
        *match target {
            BufferTarget::Array => &mut self.bindings.client.array_buffer,
            BufferTarget::ElementArray => &mut Rc::make_mut(&mut self.bindings.client.arrays).elements,
            BufferTarget::PixelPack => &mut self.bindings.client.pack.buffer,
            BufferTarget::PixelUnpack => &mut self.bindings.client.unpack.buffer,
            BufferTarget::CopyRead => &mut self.bindings.buffers.copy_read,
            BufferTarget::CopyWrite => &mut self.bindings.buffers.copy_write,
            BufferTarget::Texture => &mut self.bindings.buffers.texture,
            BufferTarget::Uniform => &mut self.bindings.buffers.uniform.general,
            BufferTarget::TransformFeedback => &mut self.bindings.buffers.feedback.general,
        } = object.transpose()?;
        Ok(())
    }

    /// `data`, if given, is `length` bytes long.
    pub fn bound_buffer_data(
        &mut self,
        target: BufferTarget,
        length: usize,
        data: Option<&[u8]>,
        usage: BufferUsage,
    ) -> Result {
        fill(self.bound_buffer(target)?, length, data, usage)
    }

    pub fn bound_buffer_sub_data(&mut self, target: BufferTarget, offset: usize, data: &[u8]) -> Result {
        patch(self.bound_buffer(target)?, offset, data)
    }

    pub fn get_bound_buffer_sub_data(&self, target: BufferTarget, offset: usize, out: &mut [u8]) -> Result {
        copy_out(self.bound_buffer(target)?, offset, out)
    }

    /// Maps an offset and a length, or all of the buffer, for the `GL_MAP_*_BIT`s in `access`.
    pub fn map_buffer(&mut self, target: BufferTarget, part: Option<(usize, usize)>, access: u32) -> Result<*mut u8> {
        let has = |bits: u32| access & bits != 0;
        let discards = gl::MAP_INVALIDATE_RANGE_BIT | gl::MAP_INVALIDATE_BUFFER_BIT | gl::MAP_UNSYNCHRONIZED_BIT;
        let object = self.bound_buffer(target)?;
        let mut contents = object.contents.write();
        let (offset, length) = part.unwrap_or((0, contents.bytes.len()));
        require(length > 0, Error::InvalidOperation("the range is empty"))?;
        require(
            !has(!(gl::MAP_READ_BIT | gl::MAP_WRITE_BIT | gl::MAP_FLUSH_EXPLICIT_BIT | discards)),
            Error::InvalidValue("unknown access bits"),
        )?;
        require(
            has(gl::MAP_READ_BIT | gl::MAP_WRITE_BIT),
            Error::InvalidOperation("the access is neither reading nor writing"),
        )?;
        require(
            !(has(gl::MAP_READ_BIT) && has(discards)),
            Error::InvalidOperation("reading excludes invalidation and unsynchronised access"),
        )?;
        require(
            has(gl::MAP_WRITE_BIT) || !has(gl::MAP_FLUSH_EXPLICIT_BIT),
            Error::InvalidOperation("only writes can be flushed"),
        )?;
        let range = contents.range(offset, length).ok_or(OUTSIDE)?;
        require(contents.mapping.is_none(), Error::InvalidOperation("the buffer is already mapped"))?;
        contents.mapping = Some(Mapping { range, access });
        object.drop_stamp();
        Ok(contents.bytes.as_mut_ptr().wrapping_add(offset))
    }

    /// Only validates: all of a mapping counts as written when it ends.
    pub fn flush_mapped_buffer_range(&mut self, target: BufferTarget, offset: usize, length: usize) -> Result {
        let mapping = self.bound_buffer(target)?.contents.read().mapping.clone().ok_or(NOT_MAPPED)?;
        require(
            mapping.access & gl::MAP_FLUSH_EXPLICIT_BIT != 0,
            Error::InvalidOperation("the mapping is not flushed explicitly"),
        )?;
        require(offset.checked_add(length).is_some_and(|end| end <= mapping.range.len()), OUTSIDE)
    }

    pub fn unmap_buffer(&mut self, target: BufferTarget) -> Result {
        let object = self.bound_buffer(target)?;
        let mapping = object.contents.write().mapping.take().ok_or(NOT_MAPPED)?;
        if mapping.access & gl::MAP_WRITE_BIT != 0 {
            object.mark_stale(mapping.range);
        }
        Ok(())
    }

    /// Null when the buffer is not mapped.
    pub fn buffer_map_pointer(&self, target: BufferTarget) -> Result<*mut u8> {
        let mut contents = self.bound_buffer(target)?.contents.write();
        let start = contents.mapping.as_ref().map(|mapping| mapping.range.start);
        Ok(start.map_or(std::ptr::null_mut(), |start| contents.bytes.as_mut_ptr().wrapping_add(start)))
    }

    pub fn buffer_parameter(
        &self,
        target: BufferTarget,
        name: u32,
    ) -> Result<crate::api::state_requests::value::Value> {
        let contents = self.bound_buffer(target)?.contents.read();
        let Mapping { range, access } = contents.mapping.clone().unwrap_or(Mapping { range: 0..0, access: 0 });
        Ok(match name {
            gl::BUFFER_SIZE => contents.bytes.len().into(),
            gl::BUFFER_USAGE => contents.usage.into(),
            gl::BUFFER_MAPPED => contents.mapping.is_some().into(),
            gl::BUFFER_ACCESS => {
                [gl::READ_WRITE, gl::READ_ONLY, gl::WRITE_ONLY, gl::READ_WRITE][access as usize & 3].into()
            }
            gl::BUFFER_ACCESS_FLAGS => access.into(),
            gl::BUFFER_MAP_OFFSET => range.start.into(),
            gl::BUFFER_MAP_LENGTH => range.len().into(),
            _ => return Err(crate::api::state_requests::value::UNKNOWN_NAME),
        })
    }
}
