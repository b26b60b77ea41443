//! The window, framebuffer objects, and the choice of buffers in them.

use super::value::{UNKNOWN_NAME, Value};
use crate::backend::{DriverFramebuffer, Surface};
use crate::error::require;
use crate::limits::DRAW_BUFFERS;
use crate::objects::NameTable;
use crate::objects::framebuffer::{DEPTH, FramebufferObject, Image, STENCIL, Selected, Target};
use crate::state::Changed;
use crate::{
    Attachment, BaseFormat, Buffers, ColorBuffer, Context, Error, Filter, Framebuffer, FramebufferTarget, GlEnum,
    ImageTarget, InternalFormat, Rect, Renderbuffer, Result, Texture, TextureTarget, consts as gl,
};

#[derive(Default)]
struct Window {
    /// The host's framebuffer object that stands in for it, with its size.
    stand_in: Option<(DriverFramebuffer, [u32; 2])>,
    surface: Surface,
    selected: Selected,
    /// Whether the context has ever had something to draw to.
    was_seen: bool,
}

#[derive(Default)]
pub struct Framebuffers {
    window: Window,
    objects: NameTable<Box<FramebufferObject>>,
    pub draw: Framebuffer,
    pub read: Framebuffer,
    pub renderbuffer: Renderbuffer,
    /// Up to date only after [`Context::draw_target`] or [`Context::read_target`].
    pub draw_target: Target,
    pub read_target: Target,
    targets_are_fresh: bool,
    /// The far corner of the window's last viewport: a guess at its size.
    pub viewport_reach: [u32; 2],
}

const INCOMPLETE: Error = Error::InvalidFramebufferOperation("the framebuffer is incomplete");
const WINDOW_IS_BOUND: Error = Error::InvalidOperation("no framebuffer object is bound");

impl Framebuffers {
    pub fn replace_window(&mut self, stand_in: Option<DriverFramebuffer>, size: [u32; 2]) {
        self.window.stand_in = stand_in.map(|framebuffer| (framebuffer, size));
        self.viewport_reach = size;
    }

    pub fn note_viewport(&mut self, viewport: Rect) {
        if self.draw == Framebuffer::NONE {
            self.viewport_reach =
                [viewport.width.saturating_add_signed(viewport.x), viewport.height.saturating_add_signed(viewport.y)];
        }
    }

    pub fn shows_drawing_at_once(&self) -> bool {
        self.draw == Framebuffer::NONE
            && self.window.stand_in.is_none()
            && self.window.surface.complete
            && !self.window.surface.double_buffered
    }

    pub fn are_both_window(&self) -> bool {
        (self.draw, self.read) == (Framebuffer::NONE, Framebuffer::NONE)
    }

    fn in_driver(&self, framebuffer: Framebuffer) -> Option<DriverFramebuffer> {
        self.objects
            .get(framebuffer.0)
            .map(|object| object.driver)
            .or(self.window.stand_in.map(|(stand_in, _)| stand_in))
    }

    /// For drawing, then for reading.
    pub fn driver_bindings(&self) -> [Option<DriverFramebuffer>; 2] {
        [self.draw, self.read].map(|framebuffer| self.in_driver(framebuffer))
    }

    /// The draw buffers of the draw framebuffer, and the read buffer of the read framebuffer.
    pub fn selected(&self) -> Selected {
        let of = |framebuffer: Framebuffer| {
            self.objects.get(framebuffer.0).map_or(&self.window.selected, |object| &object.selected)
        };
        Selected { draw: of(self.draw).draw, read: of(self.read).read }
    }

    fn bound(&self, target: FramebufferTarget) -> Framebuffer {
        if target == FramebufferTarget::Read { self.read } else { self.draw }
    }
}

impl Window {
    fn target(&self) -> Target {
        let Surface { color_bits, float_color, .. } = self.surface;
        let format = match (float_color, color_bits[0] > 8) {
            (true, _) => InternalFormat::Rgba32f,
            (_, true) => InternalFormat::Rgba16,
            _ => InternalFormat::Rgba8,
        };
        let (read_format, draw_buffers) =
            ((self.selected.read != ColorBuffer::None).then_some(format), self.draw_buffer_count());
        Target { surface: self.surface, draw_base: BaseFormat::Rgba, read_format, draw_buffers, size: None }
    }

    /// Mesa takes a name like `GL_FRONT_AND_BACK` for a list, and wants an output for each buffer in it.
    fn draw_buffer_count(&self) -> u8 {
        let named =
            if self.stand_in.is_some() { 1 } else { self.buffers_named(self.selected.draw[0]).count_ones() as u8 };
        named.max(self.selected.draw_list().len() as u8)
    }

    /// A bit for each of front left, back left, front right and back right that `buffer` names and the window has.
    fn buffers_named(&self, buffer: ColorBuffer) -> u8 {
        use ColorBuffer::*;
        let named = match buffer {
            FrontLeft => 0b0001,
            BackLeft => 0b0010,
            FrontRight => 0b0100,
            BackRight => 0b1000,
            Front => 0b0101,
            Back => 0b1010,
            Left => 0b0011,
            Right => 0b1100,
            FrontAndBack => 0b1111,
            _ => 0,
        };
        let is_double = self.surface.double_buffered || self.stand_in.is_some();
        named & if is_double { 0b1111 } else { 0b0101 } & if self.surface.stereo { 0b1111 } else { 0b0011 }
    }

    fn in_driver(&self, buffer: ColorBuffer) -> ColorBuffer {
        if self.stand_in.is_some() && buffer != ColorBuffer::None { ColorBuffer::Attachment0 } else { buffer }
    }
}

fn attachment_points(attachment: Attachment) -> std::ops::Range<usize> {
    match attachment {
        Attachment::DepthStencil => DEPTH..STENCIL + 1,
        one => one as usize..one as usize + 1,
    }
}

impl Context {
    /// Learns what the window is made of.
    pub(crate) fn adopt_window(&mut self) {
        let window = self.framebuffers.in_driver(Framebuffer::NONE);
        let (surface, buffers) = self
            .backend
            .with_framebuffer(window, |backend| (backend.describe_foreign_framebuffer(), backend.initial_buffers()));
        let (framebuffers, as_seen) = (&mut self.framebuffers, |buffer: ColorBuffer| {
            buffer.attachment_index().map_or(buffer, |_| ColorBuffer::Back)
        });
        framebuffers.window.surface = surface;
        if framebuffers.window.selected.draw_list().len() == 1 {
            framebuffers.window.selected = Selected::new(as_seen(buffers[0]), as_seen(buffers[1]));
        }
        if surface.complete && !std::mem::replace(&mut framebuffers.window.was_seen, true) {
            let driver = self.backend.adopt_driver_viewport();
            let whole = framebuffers.window.stand_in.map_or(driver, |(_, [width, height])| Rect::sized(width, height));
            for rect in [&mut self.state.viewport.rect, &mut self.state.scissor]
                .into_iter()
                .filter(|rect| **rect == Rect::default())
            {
                *rect = whole;
            }
            framebuffers.note_viewport(whole);
        }
        self.rebind_framebuffers();
    }

    pub(crate) fn window_size(&self) -> [u32; 2] {
        let stand_in = self.framebuffers.window.stand_in.map(|(_, size)| size);
        stand_in.or_else(|| self.backend.drawable_size()).unwrap_or(self.framebuffers.viewport_reach)
    }

    fn rebind_framebuffers(&mut self) {
        let [draw, read] = self.framebuffers.driver_bindings();
        self.backend.set_framebuffers(draw, read);
        self.framebuffer_changed();
    }

    pub(crate) fn framebuffer_changed(&mut self) {
        self.framebuffers.targets_are_fresh = false;
        self.state.changed |= Changed::FRAMEBUFFER;
    }

    /// Called when an image that may be attached gets a new size or format.
    pub(crate) fn image_redefined(&mut self) {
        if !self.framebuffers.are_both_window() {
            self.framebuffer_changed();
        }
    }

    fn validate(&mut self, framebuffer: Framebuffer) -> (u32, Target) {
        match self.framebuffers.objects.get_mut(framebuffer.0) {
            Some(object) => object.validate(&mut self.backend),
            None if self.framebuffers.window.surface.complete => {
                (gl::FRAMEBUFFER_COMPLETE, self.framebuffers.window.target())
            }
            None => (gl::FRAMEBUFFER_UNDEFINED, Target::default()),
        }
    }

    #[inline]
    pub(crate) fn refresh_targets(&mut self) {
        if !std::mem::replace(&mut self.framebuffers.targets_are_fresh, true) {
            self.framebuffers.draw_target = self.validate(self.framebuffers.draw).1;
            self.framebuffers.read_target = self.validate(self.framebuffers.read).1;
        }
    }

    pub(crate) fn draw_target(&mut self) -> Result<Target> {
        self.refresh_targets();
        Some(self.framebuffers.draw_target).filter(|target| target.surface.complete).ok_or(INCOMPLETE)
    }

    pub(crate) fn read_target(&mut self) -> Result<Target> {
        self.refresh_targets();
        Some(self.framebuffers.read_target).filter(|target| target.surface.complete).ok_or(INCOMPLETE)
    }

    /// A new framebuffer name. Framebuffers are not shared between contexts.
    #[doc(alias = "glGenFramebuffers")]
    pub fn gen_framebuffer(&mut self) -> Result<Framebuffer> {
        self.framebuffers.objects.generate(1).map(Framebuffer)
    }

    /// Sends drawing, reading or both to `framebuffer`; [`Framebuffer::NONE`] is the window.
    #[doc(alias = "glBindFramebuffer", alias = "glBindFramebufferEXT")]
    pub fn bind_framebuffer(&mut self, target: FramebufferTarget, framebuffer: Framebuffer) {
        self.now(|gl| {
            if framebuffer != Framebuffer::NONE && !gl.is_framebuffer(framebuffer) {
                gl.framebuffers
                    .objects
                    .insert(framebuffer.0, Box::new(FramebufferObject::new(gl.backend.create_framebuffer()?)));
            }
            if target != FramebufferTarget::Read {
                gl.framebuffers.draw = framebuffer;
            }
            if target != FramebufferTarget::Draw {
                gl.framebuffers.read = framebuffer;
            }
            gl.rebind_framebuffers();
            Ok(())
        });
    }

    /// Runs `scope` with `framebuffer` bound for drawing and reading, then puts the bindings and the viewport back.
    pub fn with_framebuffer<T>(&mut self, framebuffer: Framebuffer, scope: impl FnOnce(&mut Self) -> T) -> T {
        let (draw, read, viewport) = (self.framebuffers.draw, self.framebuffers.read, self.state.viewport.rect);
        self.bind_framebuffer(FramebufferTarget::Both, framebuffer);
        let result = scope(self);
        self.bind_framebuffer(FramebufferTarget::Draw, draw);
        self.bind_framebuffer(FramebufferTarget::Read, read);
        self.viewport(viewport.x, viewport.y, viewport.width, viewport.height);
        result
    }

    /// Deletes a framebuffer. Where it is bound, the window takes its place.
    #[doc(alias = "glDeleteFramebuffers")]
    pub fn delete_framebuffer(&mut self, framebuffer: Framebuffer) {
        self.now(|gl| {
            let Some(object) = gl.framebuffers.objects.remove(framebuffer.0) else { return Ok(()) };
            for binding in [&mut gl.framebuffers.draw, &mut gl.framebuffers.read]
                .into_iter()
                .filter(|bound| **bound == framebuffer)
            {
                *binding = Framebuffer::NONE;
            }
            gl.rebind_framebuffers();
            gl.backend.delete_framebuffer(object.driver);
            Ok(())
        });
    }

    /// Whether the framebuffer has been bound and not deleted.
    #[doc(alias = "glIsFramebuffer")]
    pub fn is_framebuffer(&self, framebuffer: Framebuffer) -> bool {
        self.framebuffers.objects.get(framebuffer.0).is_some()
    }

    pub(super) fn attach(&mut self, target: FramebufferTarget, attachment: Attachment, image: Option<Image>) -> Result {
        self.check_outside_begin()?;
        let object = self.framebuffers.objects.get_mut(self.framebuffers.bound(target).0).ok_or(WINDOW_IS_BOUND)?;
        object.images[attachment_points(attachment)].fill(image);
        self.framebuffer_changed();
        Ok(())
    }

    /// Takes the images that `is_deleted` picks out of the bound framebuffers.
    pub(super) fn detach(&mut self, is_deleted: impl Fn(&Image) -> bool) {
        for framebuffer in [self.framebuffers.draw, self.framebuffers.read] {
            let images =
                self.framebuffers.objects.get_mut(framebuffer.0).into_iter().flat_map(|object| &mut object.images);
            images.for_each(|image| drop(image.take_if(|image| is_deleted(image))));
        }
        self.image_redefined();
    }

    /// Has the framebuffer bound to `target` draw into an image of `texture`; [`Texture::NONE`] takes the image away.
    #[doc(alias = "glFramebufferTexture1D", alias = "glFramebufferTexture2D", alias = "glFramebufferTexture2DEXT")]
    pub fn framebuffer_texture(
        &mut self,
        target: FramebufferTarget,
        attachment: Attachment,
        image: ImageTarget,
        texture: Texture,
        level: u32,
    ) -> Result {
        self.attach_texture(target, attachment, image, texture, level, 0)
    }

    /// As [`framebuffer_texture`](Self::framebuffer_texture), for a layer of a 3D texture.
    #[doc(alias = "glFramebufferTexture3D", alias = "glFramebufferTextureLayer")]
    pub fn framebuffer_texture_layer(
        &mut self,
        target: FramebufferTarget,
        attachment: Attachment,
        texture: Texture,
        level: u32,
        layer: u32,
    ) -> Result {
        self.attach_texture(target, attachment, ImageTarget::Texture3D, texture, level, layer)
    }

    fn attach_texture(
        &mut self,
        to: FramebufferTarget,
        attachment: Attachment,
        target: ImageTarget,
        name: Texture,
        level: u32,
        layer: u32,
    ) -> Result {
        if name == Texture::NONE {
            return self.attach(to, attachment, None);
        }
        let texture = self
            .shared
            .textures
            .lock()
            .get(name.0)
            .cloned()
            .ok_or(Error::InvalidOperation("there is no such texture"))?;
        require(
            texture.target == target.texture_target(),
            Error::InvalidOperation("the texture was made for another target"),
        )?;
        self.check_level(texture.target, level)?;
        require(
            layer < self.largest_side(TextureTarget::Texture3D),
            Error::InvalidValue("the layer is beyond any texture"),
        )?;
        self.attach(to, attachment, Some(Image::Texture { texture, target, level, layer }))
    }

    /// Says why the framebuffer bound to `target` cannot be used, if it cannot.
    #[doc(alias = "glCheckFramebufferStatus", alias = "glCheckFramebufferStatusEXT")]
    pub fn check_framebuffer(&mut self, target: FramebufferTarget) -> Result {
        Err(Error::InvalidFramebufferOperation(match self.framebuffer_status(target) {
            gl::FRAMEBUFFER_COMPLETE => return Ok(()),
            gl::FRAMEBUFFER_INCOMPLETE_ATTACHMENT => {
                "an attached image is missing, empty or of the wrong kind for its place"
            }
            gl::FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT => "the framebuffer has no image",
            gl::FRAMEBUFFER_INCOMPLETE_MULTISAMPLE => "the attached images differ in their number of samples",
            gl::FRAMEBUFFER_UNDEFINED => "the context has no window",
            _ => "the driver cannot draw to this mix of formats",
        }))
    }

    #[doc(hidden)]
    pub fn framebuffer_status(&mut self, target: FramebufferTarget) -> u32 {
        self.framebuffer_changed();
        self.validate(self.framebuffers.bound(target)).0
    }

    /// Chooses the colour buffers that are drawn to.
    #[doc(alias = "glDrawBuffer")]
    pub fn draw_buffer(&mut self, buffer: ColorBuffer) {
        self.command(move |gl| gl.select_draw_buffers(&[buffer]));
    }

    /// Chooses a single colour buffer for each element of a shader's `gl_FragData`.
    #[doc(alias = "glDrawBuffers")]
    pub fn draw_buffers(&mut self, buffers: &[ColorBuffer]) {
        use ColorBuffer::*;
        let result = self.command_with::<[ColorBuffer]>(buffers, |gl, buffers| {
            require(
                buffers.len() <= DRAW_BUFFERS,
                Error::InvalidValue("there are more buffers than GL_MAX_DRAW_BUFFERS"),
            )?;
            let names_several = |buffer: &ColorBuffer| matches!(buffer, Front | Back | Left | Right | FrontAndBack);
            require(!buffers.iter().any(names_several), Error::InvalidEnum("each name must stand for one buffer"))?;
            let repeats = |(index, buffer): (usize, &ColorBuffer)| *buffer != None && buffers[..index].contains(buffer);
            require(!buffers.iter().enumerate().any(repeats), Error::InvalidOperation("a buffer is named twice"))?;
            gl.select_draw_buffers(buffers)
        });
        self.latch(result);
    }

    fn check_buffer(&self, framebuffer: Framebuffer, buffer: ColorBuffer) -> Result {
        let exists = match framebuffer {
            Framebuffer::NONE => self.framebuffers.window.buffers_named(buffer) != 0,
            _ => buffer.attachment_index().is_some_and(|index| index < DRAW_BUFFERS),
        };
        require(
            exists || buffer == ColorBuffer::None,
            Error::InvalidOperation("the framebuffer has no such colour buffer"),
        )
    }

    pub(super) fn select_draw_buffers(&mut self, buffers: &[ColorBuffer]) -> Result {
        buffers.iter().try_for_each(|&buffer| self.check_buffer(self.framebuffers.draw, buffer))?;
        let draw = std::array::from_fn(|index| buffers.get(index).copied().unwrap_or_default());
        let Framebuffers { objects, window, draw: bound, .. } = &mut self.framebuffers;
        match objects.get_mut(bound.0) {
            Some(object) => object.selected.draw = draw,
            None if window.selected.draw == draw => return Ok(()),
            None => {
                window.selected.draw = draw;
                let count = if window.stand_in.is_some() { 1 } else { window.selected.draw_list().len() };
                self.backend.set_draw_buffers(&draw.map(|buffer| window.in_driver(buffer))[..count]);
            }
        }
        self.framebuffer_changed();
        Ok(())
    }

    /// Chooses the colour buffer that is read and copied from.
    #[doc(alias = "glReadBuffer")]
    pub fn read_buffer(&mut self, buffer: ColorBuffer) {
        self.command(move |gl| gl.select_read_buffer(buffer));
    }

    pub(super) fn select_read_buffer(&mut self, buffer: ColorBuffer) -> Result {
        self.check_buffer(self.framebuffers.read, buffer)?;
        let Framebuffers { objects, window, read, .. } = &mut self.framebuffers;
        match objects.get_mut(read.0) {
            Some(object) => object.selected.read = buffer,
            None => {
                window.selected.read = buffer;
                self.backend.set_read_buffer(window.in_driver(buffer));
            }
        }
        self.framebuffer_changed();
        Ok(())
    }

    /// Copies a rectangle of the read framebuffer to one of the draw framebuffer, stretching it and resolving samples.
    /// Each is two opposite corners, `[x0, y0, x1, y1]`, so it can also mirror.
    #[doc(alias = "glBlitFramebuffer", alias = "glBlitFramebufferEXT")]
    pub fn blit_framebuffer(&mut self, from: [i32; 4], to: [i32; 4], buffers: Buffers, filter: Filter) {
        self.command(move |gl| {
            let (source, destination) = (gl.read_target()?.surface, gl.draw_target()?.surface);
            require(!filter.uses_mipmaps(), Error::InvalidEnum("a blit has no mipmaps"))?;
            require(
                !buffers.contains(Buffers::ACCUM),
                Error::InvalidValue("the accumulation buffer cannot be blitted"),
            )?;
            require(
                filter == Filter::Nearest || (buffers - Buffers::COLOR).is_empty(),
                Error::InvalidOperation("only colours can be filtered"),
            )?;
            let size = |[x0, y0, x1, y1]: [i32; 4]| [x0.abs_diff(x1), y0.abs_diff(y1)];
            let samples = [source.samples, destination.samples];
            let fits =
                samples == [0; 2] || size(from) == size(to) && (samples.contains(&0) || samples[0] == samples[1]);
            require(
                fits,
                Error::InvalidOperation("a multisampled blit cannot stretch, or change the number of samples"),
            )?;
            gl.backend.flush(crate::Flush::ReadBack);
            gl.apply_masks();
            gl.backend.blit(from, to, buffers, filter)
        });
    }

    /// The size and the colours of the frame that is about to be shown, lowest row first, whatever the state.
    #[doc(hidden)]
    pub fn read_window(&mut self) -> Result<([u32; 2], Vec<[u8; 3]>)> {
        let ([width, height], window) = (self.window_size(), &self.framebuffers.window);
        require(window.surface.complete, INCOMPLETE)?;
        let mut pixels = crate::pixels::try_filled([0; 3], crate::Extent::flat(width, height).pixels()?)?;
        self.backend.with_framebuffer(self.framebuffers.in_driver(Framebuffer::NONE), |backend| {
            backend.set_read_buffer(window.in_driver(if window.surface.double_buffered {
                ColorBuffer::Back
            } else {
                ColorBuffer::Front
            }));
            backend.read_pixels(Rect::sized(width, height), (gl::RGB, gl::UNSIGNED_BYTE), &mut pixels);
            backend.set_read_buffer(window.in_driver(window.selected.read));
        });
        Ok(([width, height], pixels))
    }

    /// `glGetFramebufferAttachmentParameteriv`, whose `attachment` for the window has names of its own.
    #[doc(hidden)]
    pub fn attachment_parameter(&mut self, target: FramebufferTarget, attachment: u32, name: u32) -> Result<Value> {
        let Some(object) = self.framebuffers.objects.get(self.framebuffers.bound(target).0) else {
            return window_attachment_parameter(&self.framebuffers.window, attachment, name);
        };
        let beyond_limit = (gl::COLOR_ATTACHMENT8..=gl::COLOR_ATTACHMENT15).contains(&attachment);
        require(!beyond_limit, Error::InvalidOperation("the attachment is beyond GL_MAX_COLOR_ATTACHMENTS"))?;
        let images = &object.images[attachment_points(Attachment::from_gl(attachment)?)];
        let is_one_image = images.iter().all(|image| *image == images[0])
            && (images.len() == 1 || name != gl::FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE);
        require(is_one_image, Error::InvalidOperation("the depth and the stencil attachment differ"))?;
        Ok(match (name, &images[0]) {
            (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE | gl::FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, None) => gl::NONE,
            (_, None) => return Err(NOTHING_ATTACHED),
            (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, Some(Image::Renderbuffer(_))) => gl::RENDERBUFFER,
            (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, Some(_)) => gl::TEXTURE,
            (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, Some(Image::Renderbuffer(renderbuffer))) => renderbuffer.name,
            (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, Some(Image::Texture { texture, .. })) => texture.name,
            (gl::FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL, Some(Image::Texture { level, .. })) => *level,
            (gl::FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER, Some(Image::Texture { layer, .. })) => *layer,
            (gl::FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE, Some(Image::Texture { target, .. })) => {
                if target.texture_target() == TextureTarget::CubeMap { target.to_gl() } else { 0 }
            }
            (_, Some(image)) => {
                let format = image.storage().map(|storage| storage.format);
                let bits = format.map(InternalFormat::bits).unwrap_or_default();
                let sizes = [bits.red, bits.green, bits.blue, bits.alpha, bits.depth, bits.stencil].map(u32::from);
                let (is_float, is_srgb) =
                    (format.is_some_and(InternalFormat::is_float), format.is_some_and(InternalFormat::is_srgb));
                format_parameter(name, sizes, attachment == gl::STENCIL_ATTACHMENT, is_float, is_srgb)?
            }
        }
        .into())
    }
}

const NOTHING_ATTACHED: Error = Error::InvalidOperation("nothing is attached there");

/// `sizes` are those of red, green, blue, alpha, depth and stencil.
fn format_parameter(name: u32, sizes: [u32; 6], is_stencil: bool, is_float: bool, is_srgb: bool) -> Result<u32> {
    Ok(match name {
        gl::FRAMEBUFFER_ATTACHMENT_RED_SIZE..=gl::FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE => {
            sizes[(name - gl::FRAMEBUFFER_ATTACHMENT_RED_SIZE) as usize]
        }
        gl::FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE if is_stencil => gl::INDEX,
        gl::FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE => {
            if is_float {
                gl::FLOAT
            } else {
                gl::UNSIGNED_NORMALIZED
            }
        }
        gl::FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING => {
            if is_srgb {
                gl::SRGB
            } else {
                gl::LINEAR
            }
        }
        _ => return Err(UNKNOWN_NAME),
    })
}

fn window_attachment_parameter(window: &Window, attachment: u32, name: u32) -> Result<Value> {
    let Surface { color_bits: [red, green, blue, alpha], depth_bits, stencil_bits, float_color, .. } = window.surface;
    let sizes = match attachment {
        gl::DEPTH => [0, 0, 0, 0, depth_bits, 0],
        gl::STENCIL => [0, 0, 0, 0, 0, stencil_bits],
        gl::FRONT_LEFT..=gl::BACK_RIGHT if window.buffers_named(ColorBuffer::from_gl(attachment)?) == 0 => [0; 6],
        gl::FRONT_LEFT..=gl::BACK_RIGHT => [red, green, blue, alpha, 0, 0],
        _ => return Err(Error::InvalidEnum("the window has no such attachment")),
    };
    match (name, sizes == [0; 6]) {
        (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE | gl::FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, true) => Ok(gl::NONE),
        (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, false) => Ok(gl::FRAMEBUFFER_DEFAULT),
        (_, true) => Err(NOTHING_ATTACHED),
        _ => format_parameter(name, sizes, attachment == gl::STENCIL, float_color && sizes[0] > 0, false),
    }
    .map(Value::from)
}
