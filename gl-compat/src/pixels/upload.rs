//! Pixels in a form that the driver's `glTexImage*` accepts.

use super::element::{to_unsigned, undo_symmetric, write_components};
use super::store::Placement;
use super::{BaseFormat, ComponentType, Destination, InternalFormat, Luminance, Operations};
use super::{PixelFormat, PixelLayout, PixelStore, PixelType, Source, byte_len, try_filled};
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
        internal.accepts(source.layout().format())?;
        if let Some(format) = core_format(source, operations, internal) {
            return Self::unconverted(source, format);
        }
        match internal.base() {
            BaseFormat::Depth => Self::copied(gl::DEPTH_COMPONENT, gl::FLOAT, &source.unpack_depth(operations)?),
            BaseFormat::DepthStencil => Self::depth_stencil_for(internal.storage(), source, operations),
            _ if internal.is_integer() => Self::integers_for(internal.storage(), source),
            BaseFormat::ColorIndex => Err(Error::InvalidOperation("a paletted texture needs its palette")),
            _ if internal.fits_bytes() => Ok(Self::rgba8(source.unpack_rgba8(operations)?)),
            _ => Self::copied(gl::RGBA, gl::FLOAT, &source.unpack_for(operations, internal)?),
        }
    }

    /// As [`Self::new`], for a driver that takes only the [layout](Self::layout_of) of the texture's `storage`.
    pub fn matching(
        source: &'a Source,
        operations: Operations,
        internal: InternalFormat,
        storage: u32,
    ) -> Result<Self> {
        internal.accepts(source.layout().format())?;
        let ((format, ty), given) = (Self::layout_of(storage), source.layout().ty().to_gl());
        let is_half = matches!(storage, gl::R16F | gl::RG16F | gl::RGB16F | gl::RGBA16F) && given == gl::HALF_FLOAT;
        let needs_clamping = ty == gl::FLOAT && !internal.is_float();
        if core_format(source, operations, internal) == Some(format) && (given == ty || is_half) && !needs_clamping {
            return Self::unconverted(source, format);
        }
        match (format, ty) {
            _ if internal.base() == BaseFormat::ColorIndex => Self::new(source, operations, internal),
            _ if internal.is_integer() => Self::integers_for(storage, source),
            (gl::DEPTH_STENCIL, _) => Self::depth_stencil_for(storage, source, operations),
            (gl::DEPTH_COMPONENT, gl::FLOAT) => Self::copied(format, ty, &source.unpack_depth(operations)?),
            (gl::DEPTH_COMPONENT, _) => {
                Self::mapped(format, ty, &source.unpack_depth(operations)?, |depth| to_unsigned(depth, 32))
            }
            (_, gl::UNSIGNED_BYTE) => Self::bytes_for(storage, source.unpack_rgba8(operations)?),
            _ => Self::floats_for(storage, &source.unpack_for(operations, internal)?),
        }
    }

    fn depth_stencil_for(storage: u32, source: &Source, operations: Operations) -> Result<Self> {
        match Self::layout_of(storage) {
            (format, ty @ gl::UNSIGNED_INT_24_8) => Self::copied(format, ty, &source.unpack_depth_stencil(operations)?),
            (format, ty) => Self::copied(format, ty, &source.unpack_float_depth_stencil(operations)?),
        }
    }

    fn integers_for(storage: u32, source: &Source) -> Result<Self> {
        let ((format, ty), extent) = (Self::layout_of(storage), source.extent());
        let layout = PixelLayout::new(PixelFormat::from_gl(format)?, PixelType::from_gl(ty)?)?;
        let mut bytes = try_filled(0, byte_len(layout, extent, PixelStore::TIGHT)?)?;
        Destination::new(&mut bytes, layout, extent, PixelStore::TIGHT)?
            .pack_integers(&source.unpack_integers()?, Luminance::Red)?;
        Ok(Self { format, ty, bytes: Cow::Owned(bytes), alignment: 1 })
    }

    /// Colours in the layout of a `storage` that has a byte for each component.
    pub fn bytes_for(storage: u32, colors: Vec<[u8; 4]>) -> Result<Self> {
        match Self::layout_of(storage) {
            (gl::RED, ty) => Self::mapped(gl::RED, ty, &colors, |[red, ..]| red),
            (gl::RG, ty) => Self::mapped(gl::RG, ty, &colors, |[red, green, ..]| [red, green]),
            (gl::RGB, ty) => Self::mapped(gl::RGB, ty, &colors, |[red, green, blue, _]| [red, green, blue]),
            _ => Ok(Self::rgba8(colors)),
        }
    }

    /// Colours, or depths in their red, in the layout of `storage`.
    pub fn floats_for(storage: u32, colors: &[[f32; 4]]) -> Result<Self> {
        let (format, ty) = Self::layout_of(storage);
        let channels = match format {
            gl::RGBA => 4,
            gl::RGB => 3,
            gl::RG => 2,
            _ => 1,
        };
        let ty_of_pixels = PixelType::from_gl(ty)?;
        let pixel_len = ty_of_pixels.size() * if ty_of_pixels.fields().is_some() { 1 } else { channels };
        let mut bytes = try_filled(0, colors.len().checked_mul(pixel_len).ok_or(Error::OutOfMemory)?)?;
        for (pixel, mut color) in bytes.chunks_exact_mut(pixel_len).zip(colors.iter().copied()) {
            undo_symmetric(ty_of_pixels, &mut color);
            write_components(pixel, ty_of_pixels, &color[..channels]);
        }
        Ok(Self { format, ty, bytes: Cow::Owned(bytes), alignment: 1 })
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

    /// The format and the type that every driver takes for a sized format.
    pub fn layout_of(storage: u32) -> (u32, u32) {
        let (format, ty, _) = super::storage::describe(storage);
        (format, ty)
    }

    /// No pixels, for allocating `storage` with undefined contents.
    pub fn undefined(storage: u32) -> Self {
        let (format, ty) = Self::layout_of(storage);
        Self { format, ty, bytes: Cow::default(), alignment: 1 }
    }

    fn unconverted(source: &'a Source, format: u32) -> Result<Self> {
        let ty = source.layout().ty().to_gl();
        Ok(match core_alignment(&source.placement) {
            Some(alignment) => {
                let bytes = Cow::Borrowed(&source.bytes[source.placement.start..source.placement.end()]);
                Self { format, ty, bytes, alignment }
            }
            None => Self { format, ty, bytes: source.to_owned_image()?.bytes, alignment: 1 },
        })
    }

    fn mapped<T: Copy, U: Pod>(format: u32, ty: u32, pixels: &[T], convert: impl Fn(T) -> U) -> Result<Self> {
        let mut bytes = try_filled(0, pixels.len() * size_of::<U>())?;
        for (to, &from) in bytes.chunks_exact_mut(size_of::<U>()).zip(pixels) {
            to.copy_from_slice(bytemuck::bytes_of(&convert(from)));
        }
        Ok(Self { format, ty, bytes: Cow::Owned(bytes), alignment: 1 })
    }

    fn copied<T: Pod>(format: u32, ty: u32, pixels: &[T]) -> Result<Self> {
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(size_of_val(pixels))?;
        bytes.extend_from_slice(bytemuck::cast_slice(pixels));
        Ok(Self { format, ty, bytes: Cow::Owned(bytes), alignment: 1 })
    }
}

/// The core format under which the source's elements, unconverted, give the right texels.
fn core_format(source: &Source, operations: Operations, internal: InternalFormat) -> Option<u32> {
    use {BaseFormat as Base, PixelFormat as Format};
    let (format, ty) = (source.layout().format(), source.layout().ty());
    if format.is_integer() {
        // Drivers disagree on a number that the image cannot hold.
        return (Upload::layout_of(internal.storage()) == (format.to_gl(), ty.to_gl())).then(|| format.to_gl());
    }
    // Later versions of OpenGL convert signed integers by another formula.
    if ty.is_signed_integer() && internal.component_type() != ComponentType::SignedFraction {
        return None;
    }
    let is_float = matches!(ty, PixelType::Float | PixelType::HalfFloat | PixelType::Float32UnsignedInt248Rev);
    match (internal.base(), format) {
        (Base::Depth, Format::DepthComponent) => (operations.keeps_depth() && !is_float).then(|| format.to_gl()),
        (Base::DepthStencil, Format::DepthStencil) => {
            (operations.keeps_depth() && operations.keeps_stencil() && !is_float).then(|| format.to_gl())
        }
        _ if !operations.keeps_color() => None,
        (Base::Luminance | Base::Intensity, Format::Luminance) => Some(gl::RED),
        (Base::Luminance | Base::Intensity, Format::LuminanceAlpha) => Some(gl::RG),
        (_, Format::Red | Format::Rg | Format::Rgb | Format::Bgr | Format::Rgba | Format::Bgra) => Some(format.to_gl()),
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
