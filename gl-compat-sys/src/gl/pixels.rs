//! The arguments of the pixel and framebuffer calls.

use super::convert::from_c;
use super::{Params, params::Kind, slice};
use bytemuck::Pod;
use gl_compat::raw::{ClearValue, ImageShape};
use gl_compat::*;

/// One to three sides, the rest being 1.
pub fn extent<const N: usize>(sides: [i32; N]) -> Result<Extent> {
    let side = |axis: usize| from_c(sides.get(axis).copied().unwrap_or(1));
    Ok(Extent::new(side(0)?, side(1)?, side(2)?))
}

pub fn layout(format: u32, ty: u32) -> Result<PixelLayout> {
    let ty = PixelType::from_gl(ty)?;
    // A packed type allows only its own formats, so with any other, known or not, it is the pair that is wrong.
    let format = PixelFormat::from_gl(format).map_err(|unknown| match PixelLayout::new(PixelFormat::Red, ty) {
        Err(mismatch @ Error::InvalidOperation(_)) => mismatch,
        _ => unknown,
    })?;
    PixelLayout::new(format, ty)
}

pub fn shape<const N: usize>(sides: [i32; N], format: u32, ty: u32) -> Result<ImageShape> {
    Ok(ImageShape { extent: extent(sides)?, layout: layout(format, ty)?, has_layers: N == 3 })
}

/// For `glDrawPixels`, which refuses integers whatever their type.
pub fn drawn_shape(sides: [i32; 2], format: u32, ty: u32) -> Result<ImageShape> {
    let is_integer = PixelFormat::from_gl(format).is_ok_and(PixelFormat::is_integer);
    shape(sides, format, if is_integer { consts::UNSIGNED_BYTE } else { ty })
}

pub fn bitmap_shape(width: u32, height: u32) -> ImageShape {
    ImageShape { layout: PixelLayout::BITMAP, extent: Extent::flat(width, height), has_layers: false }
}

/// Any fraction but 0 switches a flag on, while counts are rounded.
pub fn store_value(name: u32, value: Params) -> i32 {
    let is_flag = matches!(
        name,
        consts::PACK_SWAP_BYTES
            | consts::PACK_LSB_FIRST
            | consts::UNPACK_SWAP_BYTES
            | consts::UNPACK_LSB_FIRST
            | consts::PACK_INVERT_MESA
    );
    if is_flag { value.boolean().into() } else { value.int() }
}

/// # Safety
/// As for `glPixelMap`.
pub unsafe fn pixel_map<T: Pod>(
    gl: &mut Context,
    map: PixelMap,
    size: usize,
    values: *const T,
    entry: fn(PixelMap, T) -> f32,
) -> Result {
    map.check_len(size)?;
    // SAFETY: the caller's promise.
    if let Some(bytes) = unsafe { gl.unpack_bytes(values.cast(), size * size_of::<T>()) }? {
        let entries: Vec<f32> =
            bytes.chunks_exact(size_of::<T>()).map(|bytes| entry(map, bytemuck::pod_read_unaligned(bytes))).collect();
        gl.pixel_map(map, &entries);
    }
    Ok(())
}

/// # Safety
/// As for `glGetPixelMap`.
pub unsafe fn get_pixel_map<T: Pod>(
    gl: &mut Context,
    map: PixelMap,
    out: *mut T,
    convert: fn(PixelMap, f32) -> T,
) -> Result {
    let values: Vec<T> = gl.get_pixel_map(map).iter().map(|&entry| convert(map, entry)).collect();
    // SAFETY: the caller's promise.
    unsafe { pack(gl, out.cast(), bytemuck::cast_slice(&values)) }
}

/// # Safety
/// As for [`Context::pack_bytes`].
pub unsafe fn pack(gl: &mut Context, out: *mut std::ffi::c_void, bytes: &[u8]) -> Result {
    // SAFETY: the caller's promise.
    unsafe {
        gl.pack_bytes(out, bytes.len(), |_, out| {
            out.copy_from_slice(bytes);
            Ok(())
        })
    }
}

/// # Safety
/// `names` is null or points to `count` values.
pub unsafe fn draw_buffers(gl: &mut Context, count: usize, names: *const u32) -> Result {
    if count > limits::DRAW_BUFFERS {
        return Err(Error::InvalidValue("there are more buffers than GL_MAX_DRAW_BUFFERS"));
    }
    // SAFETY: the caller's promise.
    let buffers =
        unsafe { slice(names, count) }.iter().map(|&name| ColorBuffer::from_gl(name)).collect::<Result<Vec<_>>>()?;
    gl.draw_buffers(&buffers);
    Ok(())
}

/// The arguments of `glClearBuffer*v`.
pub fn clear_value(buffer: u32, value: Params) -> Result<ClearValue> {
    match (buffer, value.kind) {
        (consts::COLOR, Kind::Float) => Ok(ClearValue::Color(value.floats())),
        (consts::COLOR, _) => Ok(ClearValue::Integers(value.bits())),
        (consts::DEPTH, Kind::Float) => Ok(ClearValue::DepthStencil(Some(value.float()), None)),
        (consts::STENCIL, Kind::Int) => Ok(ClearValue::DepthStencil(None, Some(value.int()))),
        _ => Err(Error::InvalidEnum("this form of the call does not clear such a buffer")),
    }
}

pub fn attachment(name: u32) -> Result<Attachment> {
    match name {
        consts::COLOR_ATTACHMENT8..=consts::COLOR_ATTACHMENT15 => {
            Err(Error::InvalidOperation("the attachment is beyond GL_MAX_COLOR_ATTACHMENTS"))
        }
        _ => Attachment::from_gl(name),
    }
}

/// With texture 0, which only takes an image away, the target is ignored.
pub fn attached_image(dimensions: usize, target: u32, texture: u32) -> Result<ImageTarget> {
    match ImageTarget::from_gl(target) {
        _ if texture == 0 => Ok(ImageTarget::Texture2D),
        Ok(ImageTarget::Texture1DArray | ImageTarget::Texture2DArray | ImageTarget::Texture2DMultisampleArray) => {
            Err(Error::InvalidOperation("a layer of an array is attached by glFramebufferTextureLayer"))
        }
        Ok(target) if target.dimensions() == dimensions => Ok(target),
        _ => Err(Error::InvalidOperation("the target does not have this many dimensions")),
    }
}

/// With texture 0, so are the level and the layer.
pub fn attached_level(level: i32, texture: u32) -> Result<u32> {
    if texture == 0 { Ok(0) } else { from_c(level) }
}
