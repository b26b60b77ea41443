//! Pixels in a form that core-profile `glTexImage*` accepts.

use super::store::Placement;
use super::{BaseFormat, InternalFormat, Operations, PixelFormat, PixelStore, PixelType, Source};
use crate::{Error, GlEnum, Result, consts as gl};
use bytemuck::Pod;
use std::borrow::Cow;

/// The last arguments of a core `glTexImage*` or `glTexSubImage*`.
#[derive(Clone, Debug, PartialEq)]
pub struct Upload<'a> {
    /// The `format` argument.
    pub format: u32,
    /// The `type` argument.
    pub ty: u32,
    /// The pixels. The last row may have no padding.
    pub bytes: Cow<'a, [u8]>,
    /// `GL_UNPACK_ALIGNMENT`. Every other unpack setting has its initial value.
    pub alignment: u32,
}

impl<'a> Upload<'a> {
    /// Prepares `source` for a texture of the format `internal`, without a copy where core takes the bytes as they are.
    /// The indices of a palette format go through [`Self::paletted`] instead.
    pub fn new(source: &'a Source, operations: Operations, internal: InternalFormat) -> Result<Self> {
        internal.base().accepts(source.layout().format())?;
        if let Some(format) = core_format(source, operations, internal.base()) {
            let ty = source.layout().ty().to_gl();
            return Ok(match core_alignment(&source.placement) {
                Some(alignment) => {
                    let bytes = Cow::Borrowed(&source.bytes[source.placement.start..source.placement.end()]);
                    Self { format, ty, bytes, alignment }
                }
                None => Self { format, ty, bytes: source.to_owned_image()?.bytes, alignment: 1 },
            });
        }
        match internal.base() {
            BaseFormat::Depth => Self::copied(gl::DEPTH_COMPONENT, gl::FLOAT, &source.unpack_depth(operations)?),
            BaseFormat::DepthStencil => {
                Self::copied(gl::DEPTH_STENCIL, gl::UNSIGNED_INT_24_8, &source.unpack_depth_stencil(operations)?)
            }
            BaseFormat::ColorIndex => Err(Error::InvalidOperation("a paletted texture needs its palette")),
            _ if internal.fits_bytes() => Ok(Self::rgba8(source.unpack_rgba8(operations)?)),
            _ => Self::copied(gl::RGBA, gl::FLOAT, &source.unpack_rgba(operations, !internal.is_float())?),
        }
    }

    /// Colours that are already unpacked.
    pub fn rgba8(colors: Vec<[u8; 4]>) -> Self {
        Self { format: gl::RGBA, ty: gl::UNSIGNED_BYTE, bytes: Cow::Owned(colors.into_flattened()), alignment: 1 }
    }

    /// The colours of `indices`, which wrap around the palette. An empty palette gives white.
    pub fn paletted(indices: &[u32], palette: &[[u8; 4]]) -> Result<Self> {
        let mut colors = Vec::new();
        colors.try_reserve_exact(indices.len())?;
        let color = |&index: &u32| (index as usize).checked_rem(palette.len()).map_or([255; 4], |index| palette[index]);
        colors.extend(indices.iter().map(color));
        Ok(Self::rgba8(colors))
    }

    /// A format and a type that core accepts for allocating the storage of `internal` with no pixels.
    pub fn allocation_layout(internal: InternalFormat) -> (u32, u32) {
        match internal.base() {
            BaseFormat::Depth => (gl::DEPTH_COMPONENT, gl::UNSIGNED_INT),
            BaseFormat::DepthStencil => (gl::DEPTH_STENCIL, gl::UNSIGNED_INT_24_8),
            _ => (gl::RGBA, gl::UNSIGNED_BYTE),
        }
    }

    fn copied<T: Pod>(format: u32, ty: u32, pixels: &[T]) -> Result<Self> {
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(size_of_val(pixels))?;
        bytes.extend_from_slice(bytemuck::cast_slice(pixels));
        Ok(Self { format, ty, bytes: Cow::Owned(bytes), alignment: 1 })
    }
}

/// The core format under which the source's elements, unconverted, give the right texels.
fn core_format(source: &Source, operations: Operations, base: BaseFormat) -> Option<u32> {
    use {BaseFormat as Base, PixelFormat as Format};
    let format = source.layout().format();
    // Later versions of OpenGL convert signed integers by another formula.
    if matches!(source.layout().ty(), PixelType::Byte | PixelType::Short | PixelType::Int) {
        return None;
    }
    let is_float = matches!(source.layout().ty(), PixelType::Float | PixelType::HalfFloat);
    match (base, format) {
        (Base::Depth, Format::DepthComponent) => (operations.keeps_depth() && !is_float).then(|| format.to_gl()),
        (Base::DepthStencil, Format::DepthStencil) => {
            (operations.keeps_depth() && operations.keeps_stencil()).then(|| format.to_gl())
        }
        _ if !operations.keeps_color() => None,
        (Base::Luminance | Base::Intensity, Format::Luminance) => Some(gl::RED),
        (Base::Luminance | Base::Intensity, Format::LuminanceAlpha) => Some(gl::RG),
        (_, Format::Red | Format::Rgb | Format::Bgr | Format::Rgba | Format::Bgra) => Some(format.to_gl()),
        _ => None,
    }
}

/// The alignment that alone describes where the rows lie, if there is one.
fn core_alignment(placement: &Placement) -> Option<u32> {
    let Placement { layout, extent, row_stride, layer_stride, swap_bytes, .. } = *placement;
    let describes = |&alignment: &u32| {
        Placement::new(layout, extent, PixelStore { alignment, ..PixelStore::TIGHT }).is_ok_and(|plain| {
            (extent.height == 1 || plain.row_stride == row_stride)
                && (extent.depth == 1 || plain.layer_stride == layer_stride)
        })
    };
    [1, 2, 4, 8].into_iter().find(describes).filter(|_| !swap_bytes)
}
