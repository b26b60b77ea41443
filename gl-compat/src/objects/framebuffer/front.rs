//! A front buffer, or samples, where the driver's window has none.
//!
//! Once a program uses either, the whole window moves into images of the layer's, since the driver's depth buffer cannot be
//! joined to another colour buffer. The driver's back buffer then only carries frames to the screen.

use super::{DEPTH, FramebufferObject, Image, RenderbufferObject, STENCIL, Selected, Storage};
use crate::backend::{Backend, Blit, DriverFramebuffer, Features, Images, Surface};
use crate::{Buffers, ColorBuffer, InternalFormat, Rect, Result};
use std::sync::Arc;

pub const FRONT: usize = 0;
const BACK: usize = 1;
const ALL_BUFFERS: Buffers = Buffers::COLOR.union(Buffers::DEPTH).union(Buffers::STENCIL);

pub struct OwnWindow {
    /// Has the front buffer as its first attachment, and any back buffer as its second.
    whole: FramebufferObject,
    /// Each colour buffer by itself, with the depth and stencil buffers.
    sides: Vec<FramebufferObject>,
    pub size: [u32; 2],
}

fn create_image(backend: &mut Backend, format: InternalFormat, size: [u32; 2], samples: u32) -> Result<Image> {
    let resource = backend.create_renderbuffer(None)?;
    let samples = backend.define_renderbuffer(&resource, backend.capabilities.storage(format), size, samples)?;
    let storage = Some(Storage { format, size, samples }).into();
    Ok(Image::Renderbuffer(Arc::new(RenderbufferObject { name: 0, resource, storage })))
}

impl OwnWindow {
    /// Images like those of `surface`, with undefined contents.
    pub fn new(backend: &mut Backend, surface: &Surface, size: [u32; 2]) -> Result<Self> {
        let can_encode = surface.is_srgb
            && backend.capabilities.has(Features::SRGB_CONTROL | Features::ALL_BLITS | Features::ALL_FORMATS);
        let color = match surface.color_bits {
            _ if surface.float_color => InternalFormat::Rgba16f,
            [9..=32, _, _, 0] => InternalFormat::Rgb10,
            [9..=32, ..] => InternalFormat::Rgb10A2,
            [.., 0] if can_encode => InternalFormat::Srgb8,
            _ if can_encode => InternalFormat::Srgb8Alpha8,
            [.., 0] => InternalFormat::Rgb8,
            _ => InternalFormat::Rgba8,
        };
        let depth_stencil = match (surface.depth_bits, surface.stencil_bits) {
            (0, 0) => None,
            (0, _) => Some(InternalFormat::StencilIndex8),
            (..=16, 0) => Some(InternalFormat::DepthComponent16),
            (_, 0) => Some(InternalFormat::DepthComponent24),
            _ => Some(InternalFormat::Depth24Stencil8),
        };
        let mut create = |format| create_image(backend, format, size, surface.samples);
        let depth_stencil = depth_stencil.map(&mut create).transpose()?;
        let colors = (0..=usize::from(surface.double_buffered)).map(|_| create(color)).collect::<Result<Vec<_>>>()?;
        let mut framebuffer = |colors: &[Image]| {
            let mut object = FramebufferObject::new(backend.create_framebuffer()?);
            object.images.iter_mut().zip(colors).for_each(|(point, color)| *point = Some(color.clone()));
            object.images[DEPTH] = depth_stencil.clone().filter(|_| surface.depth_bits > 0);
            object.images[STENCIL] = depth_stencil.clone().filter(|_| surface.stencil_bits > 0);
            Ok(object)
        };
        Ok(Self {
            whole: framebuffer(&colors)?,
            sides: colors.chunks(1).map(framebuffer).collect::<Result<_>>()?,
            size,
        })
    }

    /// None of its framebuffers is bound.
    pub fn delete(self, backend: &mut Backend) {
        self.sides.into_iter().chain([self.whole]).for_each(|object| backend.delete_framebuffer(object.driver));
    }

    pub fn framebuffer(&self) -> DriverFramebuffer {
        self.whole.driver
    }

    /// Chooses the buffers to draw to and to read from. `named` gives a bit for each that a name stands for.
    pub fn select(&mut self, backend: &mut Backend, selected: &Selected, named: impl Fn(ColorBuffer) -> u8) -> Images {
        let first = |buffer: ColorBuffer| match named(buffer) {
            0 => ColorBuffer::None,
            sides => ColorBuffer::attachment(sides.trailing_zeros() as usize),
        };
        self.whole.selected = Selected { draw: selected.draw.map(first), read: first(selected.read) };
        if named(selected.draw[0]).count_ones() > 1 {
            self.whole.selected.draw[1] = ColorBuffer::attachment(BACK);
        }
        self.whole.validate(backend).1.images
    }

    /// The colour buffer that a swap shows.
    pub fn last_side(&self) -> usize {
        self.sides.len() - 1
    }

    pub fn side(&mut self, backend: &mut Backend, side: usize) -> Images {
        self.sides[side].validate(backend).1.images
    }

    fn blit(&self, buffers: Buffers) -> Blit {
        Blit::in_place(Rect::sized(self.size[0], self.size[1]), buffers)
    }

    /// Fills a colour buffer from `from`, and with the last of them the depth and stencil buffers too.
    pub fn load(&mut self, backend: &mut Backend, side: usize, from: &Images) -> Result {
        let (to, buffers) =
            (self.side(backend, side), if side == self.last_side() { ALL_BUFFERS } else { Buffers::COLOR });
        backend.blit(from, &to, &self.blit(buffers))
    }

    /// Copies all that the driver's window has room for.
    pub fn store(&mut self, backend: &mut Backend, to: &Images) -> Result {
        let from = self.side(backend, self.last_side());
        backend.blit(&from, to, &self.blit(ALL_BUFFERS))
    }

    pub fn copy_colors(&mut self, backend: &mut Backend, side: usize, to: &Images) -> Result {
        let from = self.side(backend, side);
        backend.blit(&from, to, &self.blit(Buffers::COLOR))
    }
}
