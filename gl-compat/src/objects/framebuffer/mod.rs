//! Framebuffer objects and renderbuffers.
//!
//! Attachments are only noted when they are made. The driver gets them once the layer has found the framebuffer
//! complete, so it never sees an image that does not exist yet.

mod bound;
mod front;
mod window;

pub use bound::{Framebuffers, INCOMPLETE};
pub use window::Window;

use super::texture::{ImageInfo, TextureObject};
use crate::backend::{Attached, Backend, ColorImage, DriverFramebuffer, Features, ImageAt, Images, Resource, Surface};
use crate::limits::DRAW_BUFFERS;
use crate::pixels::ComponentType;
use crate::{BaseFormat, ColorBuffer, ImageTarget, InternalFormat, consts as gl};
use parking_lot::Mutex;
use std::sync::Arc;

pub const DEPTH: usize = DRAW_BUFFERS;
pub const STENCIL: usize = DRAW_BUFFERS + 1;
const POINTS: usize = DRAW_BUFFERS + 2;

/// An image that can be drawn to.
#[derive(Clone, Copy, PartialEq)]
pub struct Storage {
    pub format: InternalFormat,
    pub size: [u32; 2],
    pub samples: u32,
}

pub struct RenderbufferObject {
    pub name: u32,
    pub resource: Arc<Resource>,
    pub storage: Mutex<Option<Storage>>,
}

#[derive(Clone)]
pub enum Image {
    Renderbuffer(Arc<RenderbufferObject>),
    /// With no `layer`, all the layers or faces of the level.
    Texture {
        texture: Arc<TextureObject>,
        target: ImageTarget,
        level: u32,
        layer: Option<u32>,
    },
}

impl PartialEq for Image {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Renderbuffer(one), Self::Renderbuffer(other)) => Arc::ptr_eq(one, other),
            (
                Self::Texture { texture, target, level, layer },
                Self::Texture { texture: other, target: face, level: mip, layer: slice },
            ) => Arc::ptr_eq(texture, other) && (target, level, layer) == (face, mip, slice),
            _ => false,
        }
    }
}

impl Image {
    pub fn storage(&self) -> Option<Storage> {
        match self {
            Self::Renderbuffer(renderbuffer) => *renderbuffer.storage.lock(),
            Self::Texture { texture, target, level, layer } => {
                let ImageInfo { format, extent, samples, .. } = texture.data.lock().image(*target, *level)?;
                let is_of_rows = *target == ImageTarget::Texture1DArray;
                let (height, layers) = if is_of_rows { (1, extent.height) } else { (extent.height, extent.depth) };
                (layer.unwrap_or(0) < layers).then_some(Storage { format, size: [extent.width, height], samples })
            }
        }
    }
}

/// The buffers that are drawn to and read from.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Selected {
    pub draw: [ColorBuffer; DRAW_BUFFERS],
    pub read: ColorBuffer,
}

impl Selected {
    pub fn new(draw: ColorBuffer, read: ColorBuffer) -> Self {
        Self { draw: std::array::from_fn(|index| if index == 0 { draw } else { ColorBuffer::None }), read }
    }

    /// The draw buffers, up to the last that is not `None`.
    pub fn draw_list(&self) -> &[ColorBuffer] {
        &self.draw[..self.draw.iter().rposition(|&buffer| buffer != ColorBuffer::None).map_or(1, |last| last + 1)]
    }
}

impl Default for Attachments {
    fn default() -> Self {
        Self { images: Default::default(), selected: Selected::new(ColorBuffer::Attachment0, ColorBuffer::Attachment0) }
    }
}

/// All that a program has said of a framebuffer.
#[derive(Clone)]
pub struct Attachments {
    images: [Option<Image>; POINTS],
    selected: Selected,
}

/// The framebuffers of `EXT_framebuffer_object` are shared between contexts, though no driver shares its own.
pub type SharedFramebuffer = Arc<Mutex<Attachments>>;

/// A framebuffer as drawing and reading see it.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Target {
    pub surface: Surface,
    /// Of the first draw buffer, and of the read buffer if there is one.
    pub draw_base: BaseFormat,
    pub read_format: Option<InternalFormat>,
    pub images: Images,
    /// `None` for a window.
    pub size: Option<[u32; 2]>,
}

impl Target {
    /// The samples that the layer has given each pixel of a window that has none.
    #[inline]
    pub fn added_samples(&self) -> u32 {
        if self.surface.samples == 0 { self.images.samples } else { 0 }
    }
}

pub struct FramebufferObject {
    pub driver: DriverFramebuffer,
    pub images: [Option<Image>; POINTS],
    pub selected: Selected,
    pub shared: Option<SharedFramebuffer>,
    /// What the driver has at each of its own points.
    attached: [Option<Image>; POINTS],
    /// What the driver last judged, and its verdict.
    judged: Option<([Option<Storage>; POINTS], Selected, u32)>,
}

fn can_be_attached(point: usize, storage: Storage) -> bool {
    let base = storage.format.base();
    !storage.size.contains(&0)
        && match point {
            DEPTH => base.has_depth(),
            STENCIL => matches!(base, BaseFormat::Stencil | BaseFormat::DepthStencil),
            _ => {
                !base.has_depth()
                    && !matches!(base, BaseFormat::Stencil | BaseFormat::ColorIndex)
                    && storage.format.compression().is_none()
                    && storage.format != InternalFormat::Rgb9E5
            }
        }
}

impl FramebufferObject {
    pub fn new(driver: DriverFramebuffer) -> Self {
        let Attachments { images, selected } = Attachments::default();
        Self { driver, images, selected, shared: None, attached: Default::default(), judged: None }
    }

    /// Takes on what other contexts have done to it.
    pub fn fetch_shared(&mut self) {
        if let Some(shared) = &self.shared {
            Attachments { images: self.images, selected: self.selected } = shared.lock().clone();
        }
    }

    /// Lets other contexts see a change, when they next bind it.
    pub fn publish(&self) {
        if let Some(shared) = &self.shared {
            *shared.lock() = Attachments { images: self.images.clone(), selected: self.selected };
        }
    }

    /// The level of each image of `texture` that is attached.
    pub fn attached_levels(&self, texture: &Arc<TextureObject>) -> impl Iterator<Item = u32> {
        self.images.iter().filter_map(|image| match image {
            Some(Image::Texture { texture: own, level, .. }) if Arc::ptr_eq(own, texture) => Some(*level),
            _ => None,
        })
    }

    /// Section 4.4.4 of `ARB_framebuffer_object`, as far as it does not depend on the driver.
    ///
    /// `allows_gaps` is for `ARB_ES2_compatibility`, with which a draw or read buffer may have no image.
    fn own_status(&self, storages: &[Option<Storage>; POINTS], allows_gaps: bool) -> u32 {
        let is_bad = |point: usize| {
            self.images[point].is_some() && !storages[point].is_some_and(|storage| can_be_attached(point, storage))
        };
        // Programs leave the first attachment selected in a depth-only framebuffer, and Mesa lets them.
        let is_missing = |buffer: &ColorBuffer| {
            !allows_gaps && buffer.attachment_index().is_some_and(|at| at > 0 && self.images[at].is_none())
        };
        let mut samples = storages.iter().flatten().map(|storage| storage.samples);
        match samples.next() {
            _ if (0..POINTS).any(is_bad) => gl::FRAMEBUFFER_INCOMPLETE_ATTACHMENT,
            Some(first) if samples.any(|other| other != first) => gl::FRAMEBUFFER_INCOMPLETE_MULTISAMPLE,
            None => gl::FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT,
            _ if self.selected.draw.iter().any(is_missing) => gl::FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER,
            _ if is_missing(&self.selected.read) => gl::FRAMEBUFFER_INCOMPLETE_READ_BUFFER,
            _ => gl::FRAMEBUFFER_COMPLETE,
        }
    }

    /// Brings the driver's framebuffer up to date, and gives the status with what there is to draw to.
    pub fn validate(&mut self, backend: &mut Backend) -> (u32, Target) {
        let storages = std::array::from_fn(|point| self.images[point].as_ref().and_then(Image::storage));
        let (places, driver_storage) = (self.places(backend), |point: usize| {
            storages[point].map_or(gl::NONE, |storage| backend.capabilities.storage(storage.format))
        });
        let driver_storages: [u32; POINTS] = std::array::from_fn(driver_storage);
        let is_attached = (0..POINTS).all(|point| self.attached[places[point]] == self.images[point]);
        let status = match (self.own_status(&storages, backend.capabilities.has(Features::DESKTOP_GLSL)), self.judged) {
            (gl::FRAMEBUFFER_COMPLETE, Some((judged, selected, status @ gl::FRAMEBUFFER_COMPLETE)))
                if (judged, selected) == (storages, self.selected) && is_attached =>
            {
                status
            }
            (gl::FRAMEBUFFER_COMPLETE, _)
                if !driver_storages.iter().all(|&storage| backend.capabilities.can_draw_to(storage)) =>
            {
                backend.note_approximation(
                    "this driver cannot draw to floats, or to signed or 16-bit channels, so such a framebuffer is unsupported.",
                );
                gl::FRAMEBUFFER_UNSUPPORTED
            }
            (gl::FRAMEBUFFER_COMPLETE, _) => {
                let status = backend.with_framebuffer(Some(self.driver), |backend| self.send(backend, &places));
                self.judged = Some((storages, self.selected, status));
                status
            }
            (status, _) => status,
        };
        let color_image = |buffer: ColorBuffer| {
            let point = buffer.attachment_index()?;
            let is_opaque = matches!(
                storages[point]?.format.base(),
                BaseFormat::Rgb | BaseFormat::Rg | BaseFormat::Red | BaseFormat::Luminance
            );
            Some(ColorImage {
                buffer: ColorBuffer::attachment(places[point]),
                storage: driver_storages[point],
                is_opaque,
            })
        };
        let format_of = |buffer: ColorBuffer| Some(storages[buffer.attachment_index()?]?.format);
        let bits =
            |point: usize| storages[point].map(|storage| backend.capabilities.bits(storage.format)).unwrap_or_default();
        let first_color = (0..DRAW_BUFFERS).find(|&point| storages[point].is_some());
        let color = first_color.map(bits).unwrap_or_default();
        let grey = color.luminance.max(color.intensity);
        let surface = Surface {
            complete: status == gl::FRAMEBUFFER_COMPLETE,
            color_bits: [color.red.max(grey), color.green, color.blue, color.alpha.max(color.intensity)].map(u32::from),
            float_color: storages[..DRAW_BUFFERS].iter().flatten().any(|storage| storage.format.is_float()),
            signed_color: storages
                .iter()
                .flatten()
                .any(|storage| storage.format.component_type() == ComponentType::SignedFraction),
            is_srgb: storages[..DRAW_BUFFERS].iter().flatten().any(|storage| storage.format.is_srgb()),
            depth_bits: bits(DEPTH).depth.into(),
            stencil_bits: bits(STENCIL).stencil.into(),
            samples: storages.iter().flatten().next().map_or(0, |storage| storage.samples),
            ..Surface::default()
        };
        let size =
            storages.iter().flatten().map(|storage| storage.size).reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1])]);
        let mut images = Images {
            framebuffer: Some(self.driver),
            size,
            samples: surface.samples,
            read: color_image(self.selected.read).unwrap_or_default(),
            depth: driver_storages[DEPTH],
            stencil: driver_storages[STENCIL],
            ..Images::default()
        };
        for &buffer in self.selected.draw_list() {
            images.add_draw_buffer(color_image(buffer).unwrap_or_default());
        }
        let draw_base = format_of(self.selected.draw[0]).map(InternalFormat::base).unwrap_or_default();
        (status, Target { surface, draw_base, read_format: format_of(self.selected.read), images, size })
    }

    /// The driver's point for each of the program's. OpenGL ES wants the nth draw buffer at the nth attachment.
    fn places(&self, backend: &Backend) -> [usize; POINTS] {
        let mut places = std::array::from_fn(|point| point);
        if !backend.capabilities.has(Features::ANY_DRAW_BUFFER) {
            for (wanted, point) in
                self.selected.draw.iter().enumerate().filter_map(|(at, buffer)| Some((at, buffer.attachment_index()?)))
            {
                let holder = places.iter().position(|&place| place == wanted).unwrap_or(point);
                places.swap(point, holder);
            }
        }
        places
    }

    fn send(&mut self, backend: &mut Backend, places: &[usize; POINTS]) -> u32 {
        for image in &self.images {
            if let &Some(Image::Texture { ref texture, target, level, .. }) = image {
                // If that fails, the driver's verdict says so.
                _ = texture.data.lock().prepare_attachment(backend, target, level);
            }
        }
        for (&place, image) in places.iter().zip(&self.images) {
            if std::mem::replace(&mut self.attached[place], image.clone()) == *image {
                continue;
            }
            let name = match place {
                DEPTH => gl::DEPTH_ATTACHMENT,
                STENCIL => gl::STENCIL_ATTACHMENT,
                color => gl::COLOR_ATTACHMENT0 + color as u32,
            };
            match image {
                None => backend.attach(name, Attached::Nothing),
                Some(Image::Renderbuffer(renderbuffer)) => {
                    backend.attach(name, Attached::Renderbuffer(&renderbuffer.resource))
                }
                &Some(Image::Texture { ref texture, target, level, layer }) => {
                    let data = texture.data.lock();
                    let at = data.resource().map(|texture| ImageAt { texture, target, level });
                    let attached = at.map(|at| layer.map_or(Attached::Layers(at), |layer| Attached::Image(at, layer)));
                    backend.attach(name, attached.unwrap_or(Attached::Nothing));
                }
            }
        }
        // Core 3.3 calls a framebuffer incomplete when a selected buffer has no image.
        let present = |buffer: ColorBuffer| match buffer.attachment_index() {
            Some(index) if self.images[index].is_some() => ColorBuffer::attachment(places[index]),
            _ => ColorBuffer::None,
        };
        backend.set_draw_buffers(&self.selected.draw.map(present)[..self.selected.draw_list().len()]);
        backend.set_read_buffer(present(self.selected.read));
        match backend.draw_framebuffer_status() {
            // WebGL wants images of one size, and has a status for that which OpenGL lacks.
            gl::FRAMEBUFFER_INCOMPLETE_DIMENSIONS_EXT => gl::FRAMEBUFFER_UNSUPPORTED,
            status => status,
        }
    }
}
