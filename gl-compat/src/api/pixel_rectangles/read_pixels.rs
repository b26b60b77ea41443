//! Reading pixels (section 4.3.2).

use super::draw_pixels::require_buffers;
use super::images::{Channel, collect};
use crate::error::require;
use crate::objects::framebuffer::Target;
use crate::objects::texture::pack_integers;
use crate::pixels::{Destination, Operations, PackColor, Source, byte_len, try_filled};
use crate::{
    ClampedColor, Context, Error, Extent, InternalFormat, PixelFormat, PixelLayout, PixelStore, PixelType, Rect, Result,
};

impl Context {
    /// The pixels of a rectangle of the read framebuffer, lowest row first. `T` is a component, or an array of them.
    ///
    /// ```
    /// # use gl_compat::{Buffers, PixelFormat};
    /// # let mut gl = gl_compat::Headless::new(8, 8)?;
    /// gl.clear_color([1.0, 0.0, 0.0]);
    /// gl.clear(Buffers::COLOR);
    /// assert_eq!(gl.read_pixels::<[u8; 3]>(0, 0, 1, 1, PixelFormat::Rgb)?, [[255, 0, 0]]);
    /// # gl.take_error()?;
    /// # Ok::<(), gl_compat::Error>(())
    /// ```
    #[doc(alias = "glReadPixels")]
    pub fn read_pixels<T: Channel>(
        &mut self,
        x: i32,
        y: i32,
        width: u32,
        height: u32,
        format: PixelFormat,
    ) -> Result<Vec<T>> {
        self.check_outside_begin()?;
        collect(Extent::flat(width, height), format, |out| self.read_pixels_into(x, y, out))
    }

    /// Pixels outside the framebuffer are left as they were.
    #[doc(hidden)]
    pub fn read_pixels_into(&mut self, x: i32, y: i32, out: &mut Destination) -> Result {
        let from = self.readable(out.layout().format())?;
        let rect = self.clip_to_read_buffer(Rect::new(x, y, out.extent().width, out.extent().height));
        if rect.is_empty() {
            return Ok(());
        }
        let mut inside =
            out.region([rect.x.abs_diff(x), rect.y.abs_diff(y), 0], Extent::flat(rect.width, rect.height))?;
        let clamp =
            self.state.enables.clamps(ClampedColor::Read, from.read_format.is_some_and(InternalFormat::is_float));
        let operations = Operations { transfer: &self.state.pixel.transfer, maps: &self.state.pixel_maps };
        read(&mut self.backend, &from, rect, (operations, clamp), &mut inside)
    }

    /// The read framebuffer, if pixels of `format` can be read from it.
    #[doc(hidden)]
    pub fn readable(&mut self, format: PixelFormat) -> Result<Target> {
        let from = self.read_target()?;
        let is_of_colors = format.is_color() || format.is_integer();
        require(
            from.surface.samples == 0 || from.size.is_none(),
            Error::InvalidOperation("a multisampled framebuffer must be blitted first"),
        )?;
        require(format != PixelFormat::ColorIndex, Error::InvalidOperation("the framebuffer has no colour indices"))?;
        require(
            !is_of_colors || from.read_format.is_some(),
            Error::InvalidOperation("no colour buffer is chosen for reading"),
        )?;
        require(
            !is_of_colors || from.read_format.is_some_and(InternalFormat::is_integer) == format.is_integer(),
            Error::InvalidOperation("only one of the colour buffer and the pixels is of integers"),
        )?;
        require_buffers(&from.surface, format).map(|()| from)
    }

    pub(crate) fn clip_to_read_buffer(&mut self, rect: Rect) -> Rect {
        self.backend.readable_part(&self.bindings.framebuffers.read_target.images, rect)
    }

    /// A rectangle inside the read framebuffer, before the pixel transfer.
    pub(crate) fn read_untransferred(&mut self, rect: Rect, layout: PixelLayout) -> Result<Source<'static>> {
        let (from, extent) = (self.readable(layout.format())?, Extent::flat(rect.width, rect.height));
        let mut bytes = try_filled(0, byte_len(layout, extent, PixelStore::TIGHT)?)?;
        read(
            &mut self.backend,
            &from,
            rect,
            (Operations::NONE, false),
            &mut Destination::new(&mut bytes, layout, extent, PixelStore::TIGHT)?,
        )?;
        Source::new(bytes, layout, extent, PixelStore::TIGHT)
    }
}

fn read(
    backend: &mut crate::backend::Backend,
    from: &Target,
    rect: Rect,
    (operations, clamp): (Operations, bool),
    out: &mut Destination,
) -> Result {
    let format = from.read_format.unwrap_or(InternalFormat::Rgba8);
    let rules = PackColor { clamp, ..PackColor::READ_PIXELS };
    out.take_from(format.component_type());
    match out.layout().format() {
        PixelFormat::DepthComponent => out.pack_depth(&backend.read_depths(&from.images, rect)?, operations),
        PixelFormat::StencilIndex => out.pack_stencil(&backend.read_stencil(&from.images, rect)?, operations),
        PixelFormat::DepthStencil if out.layout().ty() != PixelType::UnsignedInt248 => {
            out.pack_float_depth_stencil(&backend.read_float_depth_stencil(&from.images, rect)?, operations)
        }
        PixelFormat::DepthStencil => {
            out.pack_depth_stencil(&backend.read_depth_stencil(&from.images, rect)?, operations)
        }
        _ if format.is_integer() => {
            pack_integers(out, &backend.read_integers(&from.images, rect)?, format, rules.luminance)
        }
        _ if format.fits_bytes() => {
            let mut colors = backend.read_bytes(&from.images, rect)?;
            colors.iter_mut().for_each(|color| *color = format.base().read_back(*color, 0, u8::MAX));
            out.pack_rgba8(&colors, operations, rules)
        }
        _ => {
            let mut colors = backend.read_floats(&from.images, rect)?;
            colors.iter_mut().for_each(|color| *color = format.base().read_back(*color, 0.0, 1.0));
            out.pack_rgba(&colors, operations, rules)
        }
    }
}
