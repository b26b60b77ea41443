//! Images that a C program points to: in its own memory, or in the bound pixel buffer (sections 3.6 and 4.3.2).

use crate::error::require;
use crate::pixels::{Destination, Source, StoreSetting, byte_len};
use crate::{Context, Error, Extent, PixelLayout, PixelStore, Result, consts as gl};
use std::borrow::Cow;
use std::ffi::c_void;

const OUTSIDE: Error = Error::InvalidOperation("the image does not fit in the pixel buffer");

/// What the arguments of a call say of its image.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct ImageShape {
    pub layout: PixelLayout,
    pub extent: Extent,
    pub has_layers: bool,
}

impl ImageShape {
    fn placement(self, store: PixelStore, offset: Option<usize>) -> Result<(PixelStore, usize)> {
        let aligned = offset.is_none_or(|offset| offset.is_multiple_of(self.layout.ty().size()));
        require(aligned, Error::InvalidOperation("the offset is not a multiple of the pixel type's size"))?;
        let store = if self.has_layers { store } else { store.flat() };
        // No buffer is so large that its size overflows.
        let length = byte_len(self.layout, self.extent, store);
        Ok((store, if offset.is_some() { length.or(Err(OUTSIDE)) } else { length }?))
    }
}

#[doc(hidden)]
impl Context {
    pub fn pixel_store(&mut self, name: u32, value: i32) -> Result {
        match StoreSetting::NAMES.into_iter().find(|&(_, pack, unpack)| name == pack || name == unpack) {
            Some((setting, pack, _)) if name == pack => self.bindings.client.pack.store.set(setting, value),
            Some((setting, ..)) => self.bindings.client.unpack.store.set(setting, value),
            None if name == gl::PACK_INVERT_MESA => {
                self.bindings.client.pack.is_inverted = value != 0;
                Ok(())
            }
            None => Err(crate::api::state_requests::value::UNKNOWN_NAME),
        }
    }

    /// The `length` bytes that `pointer` stands for; `None` for a null pointer.
    ///
    /// # Safety
    /// Unless an unpack buffer is bound, `pointer` is null or points to that many bytes for `'a`.
    pub unsafe fn unpack_bytes<'a>(&self, pointer: *const c_void, length: usize) -> Result<Option<Cow<'a, [u8]>>> {
        let Some(buffer) = &self.bindings.client.unpack.buffer else {
            require(isize::try_from(length).is_ok(), Error::OutOfMemory)?;
            // SAFETY: the caller's promise.
            return Ok(
                (!pointer.is_null()).then(|| unsafe { std::slice::from_raw_parts(pointer.cast(), length) }.into())
            );
        };
        let contents = buffer.read()?;
        let range = if length == 0 { 0..0 } else { contents.range(pointer.addr(), length).ok_or(OUTSIDE)? };
        <[u8] as crate::api::special::list_recording::Keep>::keep(&&contents.bytes[range]).map(|copy| Some(copy.into()))
    }

    /// # Safety
    /// As for [`Self::unpack_bytes`], with the bytes that the image and the unpack settings span.
    pub unsafe fn unpack_image<'a>(&mut self, shape: ImageShape, pointer: *const c_void) -> Result<Option<Source<'a>>> {
        let (store, length) = shape.placement(
            self.bindings.client.unpack.store,
            self.bindings.client.unpack.buffer.as_ref().map(|_| pointer.addr()),
        )?;
        // SAFETY: the caller's promise.
        let Some(bytes) = unsafe { self.unpack_bytes(pointer, length) }? else { return Ok(None) };
        Source::new(bytes, shape.layout, shape.extent, store).inspect(|image| self.explain_image(image)).map(Some)
    }

    /// Lets `write` fill the `length` bytes that `pointer` stands for. A null pointer is left alone.
    ///
    /// # Safety
    /// Unless a pack buffer is bound, `pointer` is null or points to that many writable bytes.
    pub unsafe fn pack_bytes(
        &mut self,
        pointer: *mut c_void,
        length: usize,
        write: impl FnOnce(&mut Self, &mut [u8]) -> Result,
    ) -> Result {
        match self.bindings.client.pack.buffer.clone() {
            _ if length == 0 => write(self, &mut []),
            Some(buffer) => buffer.write(pointer.addr(), length, OUTSIDE, |bytes| write(self, bytes)),
            None if pointer.is_null() => Ok(()),
            None if isize::try_from(length).is_err() => Err(Error::OutOfMemory),
            // SAFETY: the caller's promise.
            None => write(self, unsafe { std::slice::from_raw_parts_mut(pointer.cast(), length) }),
        }
    }

    /// # Safety
    /// As for [`Self::pack_bytes`], with the bytes that the image and the pack settings span.
    pub unsafe fn pack_image(
        &mut self,
        shape: ImageShape,
        pointer: *mut c_void,
        write: impl FnOnce(&mut Self, &mut Destination) -> Result,
    ) -> Result {
        let (store, length) = shape.placement(
            self.bindings.client.pack.store,
            self.bindings.client.pack.buffer.as_ref().map(|_| pointer.addr()),
        )?;
        // SAFETY: the caller's promise.
        unsafe {
            self.pack_bytes(pointer, length, |gl, bytes| {
                let is_inverted = gl.bindings.client.pack.is_inverted;
                write(gl, &mut Destination::new(bytes, shape.layout, shape.extent, store)?.inverted(is_inverted))
            })
        }
    }
}
