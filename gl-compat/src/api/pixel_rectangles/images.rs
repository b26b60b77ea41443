//! Images as safe code gives and gets them.

use crate::error::require;
use crate::pixels::{Destination, Source, byte_len, try_filled};
use crate::{Error, Extent, InternalFormat, PixelFormat, PixelLayout, PixelStore, PixelType, Result};
use bytemuck::Pod;

mod sealed {
    pub trait Channel {
        const TYPE: crate::PixelType;
    }
}

/// A number that one component of a pixel can be, or an array of them.
pub trait Channel: Pod + sealed::Channel {}

macro_rules! channels {
    ($($number:ty: $ty:ident),*) => {$(
        impl sealed::Channel for $number {
            const TYPE: PixelType = PixelType::$ty;
        }
        impl Channel for $number {}
    )*};
}
channels!(u8: UnsignedByte, i8: Byte, u16: UnsignedShort, i16: Short, u32: UnsignedInt, i32: Int, f32: Float);

impl<T: Channel, const N: usize> sealed::Channel for [T; N] {
    const TYPE: PixelType = T::TYPE;
}
impl<T: Channel, const N: usize> Channel for [T; N] {}

/// An image whose memory has been checked against its size. As everywhere in OpenGL, the first row is the lowest.
///
/// With the `image` feature, a reference to a picture converts into this and comes out upright.
#[derive(Clone, Debug)]
pub struct Pixels<'a>(pub(crate) Source<'a>);

const WRONG_LENGTH: Error = Error::InvalidValue("the data is not as long as the image's size and format need");

impl<'a> Pixels<'a> {
    /// A picture with no padding between its rows.
    ///
    /// ```
    /// # use gl_compat::{PixelFormat, Pixels};
    /// let checker = Pixels::new(2, 2, PixelFormat::Luminance, &[0u8, 255, 255, 0])?;
    /// assert!(Pixels::new(2, 2, PixelFormat::Rgb, &[0u8; 4]).is_err());
    /// # Ok::<(), gl_compat::Error>(())
    /// ```
    pub fn new<T: Channel>(width: u32, height: u32, format: PixelFormat, data: &'a [T]) -> Result<Self> {
        Self::volume(Extent::flat(width, height), format, data)
    }

    /// The layers of a 3D or an array texture, with no padding.
    pub fn volume<T: Channel>(extent: Extent, format: PixelFormat, data: &'a [T]) -> Result<Self> {
        Self::exact(extent, PixelLayout::new(format, T::TYPE)?, bytemuck::cast_slice(data))
    }

    /// One bit for each pixel, the leftmost in the highest bit, with each row starting on a byte.
    pub fn bitmap(width: u32, height: u32, bits: &'a [u8]) -> Result<Self> {
        Self::exact(Extent::flat(width, height), PixelLayout::BITMAP, bits)
    }

    fn exact(extent: Extent, layout: PixelLayout, bytes: &'a [u8]) -> Result<Self> {
        require(bytes.len() == byte_len(layout, extent, PixelStore::TIGHT)?, WRONG_LENGTH)?;
        Self::with_store(extent, layout, PixelStore::TIGHT, bytes)
    }

    /// Any image that C can describe: packed types, padded rows, or a part of a larger one.
    #[doc(alias = "glPixelStorei")]
    pub fn with_store(extent: Extent, layout: PixelLayout, store: PixelStore, bytes: &'a [u8]) -> Result<Self> {
        Source::new(bytes, layout, extent, store).map(Self)
    }

    /// The size.
    pub fn extent(&self) -> Extent {
        self.0.extent()
    }

    /// The internal format that keeps all that the image has.
    pub fn natural_format(&self) -> InternalFormat {
        use InternalFormat::*;
        let by_depth = match self.0.layout().format() {
            PixelFormat::DepthComponent => return DepthComponent,
            PixelFormat::DepthStencil => return DepthStencil,
            format if format.is_integer() => {
                let is_signed = matches!(self.0.layout().ty(), PixelType::Byte | PixelType::Short | PixelType::Int);
                return if is_signed { Rgba32i } else { Rgba32ui };
            }
            PixelFormat::Rg => [Rg8, Rg16, Rg32f],
            PixelFormat::Alpha => [Alpha8, Alpha16, Alpha32f],
            PixelFormat::Luminance => [Luminance8, Luminance16, Luminance32f],
            PixelFormat::LuminanceAlpha => [Luminance8Alpha8, Luminance16Alpha16, LuminanceAlpha32f],
            PixelFormat::Rgba | PixelFormat::Bgra | PixelFormat::Abgr | PixelFormat::ColorIndex => {
                [Rgba8, Rgba16, Rgba32f]
            }
            _ => [Rgb8, Rgb16, Rgb32f],
        };
        match self.0.layout().ty() {
            PixelType::Float | PixelType::HalfFloat => by_depth[2],
            PixelType::UnsignedInt10f11f11fRev | PixelType::UnsignedInt5999Rev => by_depth[2],
            PixelType::UnsignedShort | PixelType::Short | PixelType::UnsignedInt | PixelType::Int => by_depth[1],
            _ => by_depth[0],
        }
    }
}

#[doc(hidden)]
impl<'a> From<Source<'a>> for Pixels<'a> {
    fn from(source: Source<'a>) -> Self {
        Self(source)
    }
}

impl<'a> From<&'a Pixels<'_>> for Pixels<'a> {
    fn from(pixels: &'a Pixels) -> Self {
        Self(pixels.0.borrowed())
    }
}

/// Has `write` fill an image with no padding.
pub(crate) fn collect<T: Channel>(
    extent: Extent,
    format: PixelFormat,
    write: impl FnOnce(&mut Destination) -> Result,
) -> Result<Vec<T>> {
    let ty = if format == PixelFormat::DepthStencil && T::TYPE == PixelType::UnsignedInt {
        PixelType::UnsignedInt248
    } else {
        T::TYPE
    };
    let layout = PixelLayout::new(format, ty)?;
    let length = byte_len(layout, extent, PixelStore::TIGHT)?;
    require(size_of::<T>() > 0 && length.is_multiple_of(size_of::<T>()), WRONG_LENGTH)?;
    let mut data = try_filled(T::zeroed(), length / size_of::<T>())?;
    write(&mut Destination::new(bytemuck::cast_slice_mut(&mut data), layout, extent, PixelStore::TIGHT)?)?;
    Ok(data)
}

#[cfg(feature = "image")]
mod pictures {
    use super::*;
    use crate::{Context, Rect};
    use image::{DynamicImage, ImageBuffer, RgbaImage};

    /// Pictures keep their top row first.
    fn flipped<T: Copy>(data: &[T], row_length: usize) -> Vec<T> {
        data.chunks_exact(row_length.max(1)).rev().collect::<Vec<_>>().concat()
    }

    fn upright<P: image::Pixel<Subpixel: Channel>>(picture: &ImageBuffer<P, Vec<P::Subpixel>>) -> Pixels<'static> {
        use PixelFormat::*;
        let format = [Luminance, LuminanceAlpha, Rgb, Rgba][usize::from(P::CHANNEL_COUNT).clamp(1, 4) - 1];
        let row_length = picture.width() as usize * usize::from(P::CHANNEL_COUNT);
        let bytes = flipped(
            bytemuck::cast_slice::<_, u8>(&picture.as_raw()[..row_length * picture.height() as usize]),
            row_length * size_of::<P::Subpixel>(),
        );
        let layout = PixelLayout::new(format, <P::Subpixel as sealed::Channel>::TYPE);
        let source = layout.and_then(|layout| {
            Source::new(bytes, layout, Extent::flat(picture.width(), picture.height()), PixelStore::TIGHT)
        });
        Pixels(source.expect("a picture holds all its pixels"))
    }

    impl<P: image::Pixel<Subpixel: Channel>> From<&ImageBuffer<P, Vec<P::Subpixel>>> for Pixels<'_> {
        fn from(picture: &ImageBuffer<P, Vec<P::Subpixel>>) -> Self {
            upright(picture)
        }
    }

    impl From<&DynamicImage> for Pixels<'_> {
        fn from(picture: &DynamicImage) -> Self {
            match picture {
                DynamicImage::ImageLuma8(picture) => upright(picture),
                DynamicImage::ImageLumaA8(picture) => upright(picture),
                DynamicImage::ImageRgb8(picture) => upright(picture),
                DynamicImage::ImageRgba8(picture) => upright(picture),
                DynamicImage::ImageLuma16(picture) => upright(picture),
                DynamicImage::ImageLumaA16(picture) => upright(picture),
                DynamicImage::ImageRgb16(picture) => upright(picture),
                DynamicImage::ImageRgba16(picture) => upright(picture),
                DynamicImage::ImageRgb32F(picture) => upright(picture),
                other => upright(&other.to_rgba32f()),
            }
        }
    }

    impl Context {
        /// The viewport's part of the frame as an upright picture.
        ///
        /// # Errors
        /// Also the first error of any earlier call, as from [`take_error`](Self::take_error).
        pub fn read_image(&mut self) -> Result<RgbaImage> {
            self.take_error()?;
            let Rect { x, y, width, height } = self.state.viewport.rect;
            let rows: Vec<u8> = self.read_pixels(x, y, width, height, PixelFormat::Rgba)?;
            RgbaImage::from_raw(width, height, flipped(&rows, width as usize * 4)).ok_or(Error::OutOfMemory)
        }
    }
}
