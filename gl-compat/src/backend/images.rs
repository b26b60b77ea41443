//! The images of a framebuffer as the driver holds them, and framebuffers of the layer's own.

use super::{Attached, Backend, DriverFramebuffer, ImageAt, Resource, Sampling, Texels};
use crate::pixels::{ComponentType, Upload};
use crate::{ColorBuffer, Extent, ImageTarget, Result, TextureTarget, consts as gl};
use std::rc::Rc;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ColorImage {
    /// The driver's name for it.
    pub buffer: ColorBuffer,
    /// A sized format, or `GL_NONE` where there is no image.
    pub storage: u32,
    /// Whether its format lacks alpha, whatever its storage has.
    pub is_opaque: bool,
}

/// A complete framebuffer, as far as reading and copying need to know it.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Images {
    pub framebuffer: Option<DriverFramebuffer>,
    /// `None` for the driver's window.
    pub size: Option<[u32; 2]>,
    pub samples: u32,
    pub read: ColorImage,
    /// The first of the draw buffers that has an image.
    pub drawn: ColorImage,
    pub draw_buffers: u8,
    /// A bit for each draw buffer that has an image.
    pub present: u8,
    /// A bit for each draw buffer whose storage is sRGB, and for each of 32-bit floats.
    pub srgb: u8,
    pub full_floats: u8,
    /// A bit for each draw buffer of integers, and for each of those whose integers have a sign.
    pub integers: u8,
    pub signed_integers: u8,
    /// The storage of the images at these two points, or `GL_NONE`.
    pub depth: u32,
    pub stencil: u32,
}

impl Images {
    /// Notes the next of the draw buffers.
    pub fn add_draw_buffer(&mut self, image: ColorImage) {
        if self.drawn.storage == gl::NONE {
            self.drawn = image;
        }
        self.present |= u8::from(image.storage != gl::NONE) << self.draw_buffers;
        self.srgb |= u8::from(image.is_srgb()) << self.draw_buffers;
        let is_full = matches!(image.storage, gl::R32F | gl::RG32F | gl::RGB32F | gl::RGBA32F);
        self.full_floats |= u8::from(is_full) << self.draw_buffers;
        let numbers = image.numbers();
        self.integers |= u8::from(numbers.is_integer()) << self.draw_buffers;
        self.signed_integers |= u8::from(numbers == ComponentType::Signed) << self.draw_buffers;
        self.draw_buffers += 1;
    }

    /// The storage of an image that could stand for both the depth and the stencil image.
    pub(super) fn depth_stencil(&self) -> u32 {
        if self.depth == gl::NONE { self.stencil } else { self.depth }
    }
}

impl ColorImage {
    pub fn is_srgb(self) -> bool {
        matches!(self.storage, gl::SRGB8 | gl::SRGB8_ALPHA8)
    }

    pub fn numbers(self) -> ComponentType {
        ComponentType::of(self.storage)
    }

    pub fn is_float(self) -> bool {
        self.numbers() == ComponentType::Float
    }

    /// Whether the driver would read an alpha that is not the image's.
    pub fn has_spare_alpha(self) -> bool {
        self.is_opaque && Upload::layout_of(self.storage).0 == gl::RGBA
    }

    /// Whether a texture in its storage samples as what is stored.
    pub fn samples_as_stored(self) -> bool {
        !(self.is_srgb() || self.has_spare_alpha())
    }

    /// The size of each channel of a fixed-point image.
    pub fn bits(self) -> [u8; 4] {
        match self.storage {
            gl::RGB565 => [5, 6, 5, 8],
            gl::RGB5_A1 => [5, 5, 5, 1],
            gl::RGBA4 => [4; 4],
            gl::RGB10_A2 => [10, 10, 10, 2],
            gl::R16 | gl::RG16 | gl::RGB16 | gl::RGBA16 => [16; 4],
            _ => [8; 4],
        }
    }
}

/// A framebuffer that only the layer sees. Its images are textures, unless one holds only stencil values.
#[derive(Clone)]
pub(super) struct Offscreen {
    pub framebuffer: DriverFramebuffer,
    pub color: Option<Rc<Resource>>,
    pub depth_stencil: Option<Rc<Resource>>,
    pub plan: Plan,
}

/// What an [`Offscreen`] is made of.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Plan {
    pub size: [u32; 2],
    /// Each is a storage, or `GL_NONE`.
    pub color: u32,
    pub depth_stencil: u32,
    /// The output of a fragment shader that the colours come from.
    pub location: usize,
}

impl Offscreen {
    pub fn images(&self) -> Images {
        let Plan { size, color, depth_stencil, location } = self.plan;
        let color = ColorImage { buffer: ColorBuffer::attachment(location), storage: color, is_opaque: false };
        let has = |points: [u32; 2]| if points.contains(&attachment_point(depth_stencil)) { depth_stencil } else { 0 };
        let mut images = Images {
            framebuffer: Some(self.framebuffer),
            size: Some(size),
            read: color,
            depth: has([gl::DEPTH_ATTACHMENT, gl::DEPTH_STENCIL_ATTACHMENT]),
            stencil: has([gl::STENCIL_ATTACHMENT, gl::DEPTH_STENCIL_ATTACHMENT]),
            ..Images::default()
        };
        images.add_draw_buffer(color);
        images
    }
}

pub(super) fn attachment_point(depth_stencil: u32) -> u32 {
    match depth_stencil {
        gl::STENCIL_INDEX8 => gl::STENCIL_ATTACHMENT,
        gl::DEPTH24_STENCIL8 | gl::DEPTH32F_STENCIL8 => gl::DEPTH_STENCIL_ATTACHMENT,
        _ => gl::DEPTH_ATTACHMENT,
    }
}

impl Backend {
    /// A 2D texture whose texels are fetched one by one.
    pub fn create_unfiltered_texture(&mut self) -> Result<Resource> {
        let texture = self.create_texture()?;
        self.set_sampling(TextureTarget::Texture2D, &texture, None, &Sampling::unfiltered(0));
        Ok(texture)
    }

    /// Gives the framebuffer that `slot` keeps, made anew unless it has these formats and at least this size. The
    /// contents of a new one are undefined.
    pub(super) fn offscreen(
        &mut self,
        slot: impl Fn(&mut Self) -> &mut Option<Offscreen>,
        plan: Plan,
    ) -> Result<Offscreen> {
        let fits =
            |old: &Plan| Plan { size: old.size, ..plan } == *old && (0..2).all(|at| old.size[at] >= plan.size[at]);
        let old = slot(self).clone();
        if let Some(old) = old.as_ref().filter(|old| fits(&old.plan)) {
            return Ok(old.clone());
        }
        let new = self.create_offscreen(plan)?;
        *slot(self) = Some(new.clone());
        old.into_iter().for_each(|old| self.delete_framebuffer(old.framebuffer));
        Ok(new)
    }

    pub(super) fn create_offscreen(&mut self, plan: Plan) -> Result<Offscreen> {
        let color = self.create_image(plan.color, plan.size)?;
        let depth_stencil = self.create_image(plan.depth_stencil, plan.size)?;
        let framebuffer = self.create_framebuffer()?;
        self.with_framebuffer(Some(framebuffer), |backend| {
            let mut buffers = vec![ColorBuffer::None; plan.location + 1];
            if let Some(texture) = &color {
                backend.attach(gl::COLOR_ATTACHMENT0 + plan.location as u32, Attached::Image(whole(texture), 0));
                buffers[plan.location] = ColorBuffer::attachment(plan.location);
            }
            match (&depth_stencil, attachment_point(plan.depth_stencil)) {
                (Some(image), point @ gl::STENCIL_ATTACHMENT) => backend.attach(point, Attached::Renderbuffer(image)),
                (Some(image), point) => backend.attach(point, Attached::Image(whole(image), 0)),
                (None, _) => {}
            }
            backend.set_draw_buffers(&buffers);
            backend.set_read_buffer(buffers[plan.location]);
        });
        Ok(Offscreen { framebuffer, color, depth_stencil, plan })
    }

    fn create_image(&mut self, storage: u32, size @ [width, height]: [u32; 2]) -> Result<Option<Rc<Resource>>> {
        let storage = match storage {
            gl::NONE => return Ok(None),
            gl::STENCIL_INDEX8 => {
                let renderbuffer = self.create(super::Kind::Renderbuffer)?;
                return self.define_renderbuffer(&renderbuffer, storage, size, 0).map(|_| Some(renderbuffer.into()));
            }
            storage => storage,
        };
        let texture = self.create_unfiltered_texture()?;
        let undefined = Upload::undefined(storage);
        self.define_image(whole(&texture), storage, Extent::flat(width, height), Texels::Plain(&undefined))?;
        Ok(Some(texture.into()))
    }
}

/// The one image of a texture of the layer's own.
pub(super) fn whole(texture: &Resource) -> ImageAt<'_> {
    ImageAt { texture, target: ImageTarget::Texture2D, level: 0 }
}
