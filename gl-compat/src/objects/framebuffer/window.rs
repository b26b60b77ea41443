//! The default framebuffer: the driver's own, the host's object that stands in for it, or [images of the layer's](OwnWindow).

use super::front::{FRONT, OwnWindow};
use crate::backend::{Backend, ColorImage, DriverFramebuffer, Features, Images, Surface};
use crate::objects::framebuffer::{Selected, Target};
use crate::{BaseFormat, ColorBuffer, Enhancements, InternalFormat, Result, consts as gl};

/// A program that has not used the front buffer for this many swaps gets the driver's window back, once.
const IDLE_SWAPS: u32 = 60;
/// What [`Enhancements::EDGES`] gives each pixel. Every driver has so many.
const ADDED_SAMPLES: u32 = 4;

#[derive(Default)]
pub struct Window {
    /// The host's framebuffer object that stands in for it, with its size.
    pub stand_in: Option<(DriverFramebuffer, [u32; 2])>,
    pub surface: Surface,
    pub selected: Selected,
    /// Whether the context has ever had something to draw to.
    pub was_seen: bool,
    /// Where the driver has just one colour buffer that can be used, its name for it.
    only_buffer: Option<ColorBuffer>,
    /// Whether a front buffer that the driver lacks can be shown by a swap.
    needs_swap: bool,
    /// Whether it is always in images of the layer's, which have samples that the driver's lack.
    adds_samples: bool,
    own: Option<OwnWindow>,
    front: FrontUse,
}

#[derive(Default)]
struct FrontUse {
    /// Whether it has been a draw buffer since it was shown, and the [work](Backend::work_done) by that time.
    was_drawn_to: bool,
    shown_at: u64,
    idle_swaps: u32,
    was_given_up: bool,
    /// Whether the layer's has been drawn to or read. Until then it is not kept up to date.
    was_needed: bool,
    /// Whether the layer's images have been copied to the driver's, for another context or window to take over.
    is_stored: bool,
}

impl Window {
    /// Takes on the drawable that has just been made current. `driver` and `initial` are what the driver says of it.
    pub fn adopt(&mut self, backend: &mut Backend, driver: Surface, initial: [ColorBuffer; 2]) -> Result {
        let old = std::mem::replace(&mut self.surface, driver);
        let (presentation, has_front) = (backend.presentation(), backend.capabilities.has(Features::FRONT_BUFFER));
        let is_hidden = presentation.hides_front && driver.complete && self.stand_in.is_none();
        let adds_samples = backend.enhancements.contains(Enhancements::EDGES)
            && driver.complete
            && driver.samples == 0
            && !(driver.stereo || driver.encodes_srgb)
            && self.stand_in.is_none()
            && !backend.reads_another_window()
            && backend.known_window_size().is_some();
        let has_other_samples = std::mem::replace(&mut self.adds_samples, adds_samples) != adds_samples;
        let is_mismatched = is_hidden
            || adds_samples
            || driver.double_buffered && presentation.is_single_buffered && presentation.needs_swap;
        let was_chosen_by_driver = self.only_buffer.is_none();
        self.only_buffer = match self.stand_in {
            Some(_) => Some(ColorBuffer::Attachment0),
            None if has_front && !is_mismatched || !driver.complete => None,
            None => Some(if driver.double_buffered { ColorBuffer::Back } else { ColorBuffer::Front }),
        };
        self.needs_swap = is_hidden || self.only_buffer == Some(ColorBuffer::Back) && presentation.needs_swap;
        if self.only_buffer.is_some() && self.stand_in.is_none() {
            self.surface.double_buffered = (driver.double_buffered || is_hidden) && !presentation.is_single_buffered;
            self.surface.stereo = false;
            if is_hidden && was_chosen_by_driver
                || (old.complete, old.double_buffered) != (true, self.surface.double_buffered)
            {
                let buffer = if self.surface.double_buffered { ColorBuffer::Back } else { ColorBuffer::Front };
                self.selected = Selected::new(buffer, buffer);
            }
        } else if self.selected.draw_list().len() == 1 {
            let [draw, read] = initial.map(|buffer| buffer.attachment_index().map_or(buffer, |_| ColorBuffer::Back));
            self.selected = Selected::new(draw, read);
        }
        if old != self.surface || has_other_samples || !(self.needs_swap || adds_samples) {
            self.drop_own(backend);
        }
        if (self.only_buffer.is_some() || has_other_samples) && self.stand_in.is_none() {
            self.send_selection(backend);
        }
        self.follow_size(backend)?;
        let driver = self.driver_images();
        match &mut self.own {
            Some(own) if std::mem::take(&mut self.front.is_stored) => own.load(backend, own.last_side(), &driver),
            _ => Ok(()),
        }
    }

    /// What is bound for it.
    pub fn framebuffer(&self) -> Option<DriverFramebuffer> {
        self.own.as_ref().map(OwnWindow::framebuffer).or(self.driver_framebuffer())
    }

    pub fn driver_framebuffer(&self) -> Option<DriverFramebuffer> {
        self.stand_in.map(|(framebuffer, _)| framebuffer)
    }

    pub fn target(&mut self, backend: &mut Backend) -> Target {
        let Surface { color_bits, float_color, .. } = self.surface;
        let format = match (float_color, color_bits[0] > 8) {
            (true, _) => InternalFormat::Rgba32f,
            (_, true) => InternalFormat::Rgba16,
            _ => InternalFormat::Rgba8,
        };
        let read_format = (self.selected.read != ColorBuffer::None).then_some(format);
        let mut own = self.own.take();
        let images = match &mut own {
            Some(own) => own.select(backend, &self.selected, |buffer| match buffer {
                // Mesa starts a pbuffer off with that name for its only buffer.
                ColorBuffer::Back if !self.surface.double_buffered => 1 << FRONT,
                _ => self.buffers_named(buffer),
            }),
            None => self.images(&self.driver_selection()),
        };
        self.own = own;
        Target { surface: self.surface, draw_base: BaseFormat::Rgba, read_format, images, size: None }
    }

    fn images(&self, selected: &Selected) -> Images {
        let (surface, depth_stencil) = (&self.surface, self.surface.depth_stencil_storage());
        let image = |buffer: ColorBuffer| match buffer {
            ColorBuffer::None => ColorImage::default(),
            _ => ColorImage { buffer, storage: surface.color_storage(), is_opaque: surface.color_bits[3] == 0 },
        };
        let mut images = Images {
            framebuffer: self.driver_framebuffer(),
            size: self.stand_in.map(|(_, size)| size),
            samples: surface.samples,
            read: image(selected.read),
            depth: if surface.depth_bits > 0 { depth_stencil } else { gl::NONE },
            stencil: if surface.stencil_bits > 0 { depth_stencil } else { gl::NONE },
            ..Images::default()
        };
        // Mesa takes a name like `GL_FRONT_AND_BACK` for a list, and wants an output for each buffer in it.
        for &buffer in selected.draw_list() {
            let named = if self.only_buffer.is_some() { 1 } else { self.buffers_named(buffer).count_ones().max(1) };
            (0..named).for_each(|_| images.add_draw_buffer(image(buffer)));
        }
        images
    }

    /// The driver's window, with the buffer that a swap shows chosen for drawing and reading.
    pub fn driver_images(&self) -> Images {
        let last = if self.surface.double_buffered { ColorBuffer::Back } else { ColorBuffer::Front };
        let buffer = self.only_buffer.unwrap_or(last);
        self.images(&Selected::new(buffer, buffer))
    }

    /// The buffers that are chosen in the driver's window.
    pub fn driver_selection(&self) -> Selected {
        let Some(only) = self.only_buffer else { return self.selected };
        let name = |buffer: ColorBuffer| if buffer == ColorBuffer::None && self.own.is_none() { buffer } else { only };
        Selected::new(name(self.selected.draw[0]), name(self.selected.read))
    }

    fn send_selection(&self, backend: &mut Backend) {
        let selected = self.driver_selection();
        backend.with_framebuffer(self.driver_framebuffer(), |backend| {
            backend.set_draw_buffers(selected.draw_list());
            backend.set_read_buffer(selected.read);
        });
    }

    /// Whether a choice of buffers goes to the driver's window. The layer's own images learn of it when next used.
    pub fn is_drivers(&self) -> bool {
        self.own.is_none()
    }

    /// A bit for each of front left, back left, front right and back right that `buffer` names and the window has.
    pub fn buffers_named(&self, buffer: ColorBuffer) -> u8 {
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

    fn names_front(&self, buffers: &[ColorBuffer]) -> bool {
        buffers.iter().any(|&buffer| self.buffers_named(buffer) & 1 << FRONT != 0)
    }

    /// Gets ready to draw to the chosen buffers, or to read from one. Says whether the window has moved for that.
    #[inline]
    pub fn provide_buffers(&mut self, backend: &mut Backend, for_drawing: bool) -> Result<bool> {
        if self.only_buffer.is_none() {
            return Ok(false);
        }
        let read = [self.selected.read];
        let buffers = if for_drawing { self.selected.draw_list() } else { &read };
        let needs_front = self.names_front(buffers) || buffers.len() != 1;
        if needs_front {
            self.front.idle_swaps = 0;
            self.front.was_drawn_to |= for_drawing;
            if !std::mem::replace(&mut self.front.was_needed, true) {
                self.copy_back_to_front(backend)?;
            }
        }
        if self.own.is_none() && (needs_front || self.adds_samples) {
            self.move_to_own_images(backend)
        } else {
            Ok(false)
        }
    }

    fn copy_back_to_front(&mut self, backend: &mut Backend) -> Result {
        let Some(own) = self.own.as_mut().filter(|own| own.last_side() != FRONT) else { return Ok(()) };
        let front = own.side(backend, FRONT);
        own.copy_colors(backend, own.last_side(), &front)
    }

    fn create_own(&self, backend: &mut Backend, size: [u32; 2]) -> Result<OwnWindow> {
        let samples = if self.adds_samples { ADDED_SAMPLES } else { self.surface.samples };
        OwnWindow::new(backend, &Surface { samples, ..self.surface }, size)
    }

    #[cold]
    fn move_to_own_images(&mut self, backend: &mut Backend) -> Result<bool> {
        let size = if self.needs_swap || self.adds_samples { backend.known_window_size() } else { None };
        if self.surface.double_buffered && self.stand_in.is_none() && !self.adds_samples {
            backend.note_approximation(match size {
                Some(_) => {
                    "this driver has no front buffer. The layer keeps one from now on, but cannot know what was shown before."
                }
                None => "this driver has no front buffer, so the back buffer is drawn to and read in its place.",
            });
        }
        let Some(size) = size else { return Ok(false) };
        let (mut own, driver) = (self.create_own(backend, size)?, self.driver_images());
        backend.with_framebuffer(None, |backend| {
            backend.set_draw_buffers(&[driver.drawn.buffer]);
            backend.set_read_buffer(driver.read.buffer);
        });
        if let Err(error) = (0..=own.last_side()).try_for_each(|side| own.load(backend, side, &driver)) {
            own.delete(backend);
            return Err(error);
        }
        self.own = Some(own);
        Ok(true)
    }

    /// Has the driver's window bound wherever the layer's images were, and deletes those.
    fn drop_own(&mut self, backend: &mut Backend) {
        if let Some(own) = self.own.take() {
            backend.replace_framebuffer(own.framebuffer(), self.driver_framebuffer());
            own.delete(backend);
        }
    }

    /// Gives the layer's images the size of the window, keeping what fits.
    pub fn follow_size(&mut self, backend: &mut Backend) -> Result {
        let Some(old) = &self.own else { return Ok(()) };
        let Some(size) = backend.known_window_size().filter(|&size| size != old.size) else { return Ok(()) };
        let mut new = self.create_own(backend, size)?;
        let Some(mut old) = self.own.take() else { return Ok(()) };
        let loaded = (0..=new.last_side()).try_for_each(|side| {
            let from = old.side(backend, side);
            new.load(backend, side, &from)
        });
        backend.replace_framebuffer(old.framebuffer(), Some(new.framebuffer()));
        old.delete(backend);
        self.own = Some(new);
        loaded
    }

    /// Before a swap, hands the driver the frame that it is to show.
    pub fn end_frame(&mut self, backend: &mut Backend) -> Result {
        let driver = self.driver_images();
        let uses_front = self.names_front(self.selected.draw_list());
        let Some(own) = &mut self.own else { return Ok(()) };
        own.copy_colors(backend, own.last_side(), &driver)?;
        if !self.surface.double_buffered {
            return Ok(());
        }
        if self.front.was_needed {
            self.copy_back_to_front(backend)?;
        }
        self.front.was_drawn_to = uses_front;
        self.front.shown_at = backend.work_done();
        self.front.idle_swaps = if uses_front { 0 } else { self.front.idle_swaps.saturating_add(1) };
        if let Some(own) = self.own.as_mut().filter(|_| self.front.idle_swaps > IDLE_SWAPS && !self.adds_samples)
            && !std::mem::replace(&mut self.front.was_given_up, true)
        {
            own.store(backend, &driver)?;
            self.drop_own(backend);
            self.send_selection(backend);
        }
        Ok(())
    }

    /// Whether the layer's front buffer may differ from what is on the screen.
    pub fn front_is_unshown(&self, backend: &Backend) -> bool {
        self.own.is_some() && self.front.was_drawn_to && self.front.shown_at != backend.work_done()
    }

    /// Puts the layer's front buffer on the screen, unless [`Self::end_frame`] has just copied it and only the swap is left.
    pub fn show_front(&mut self, backend: &mut Backend, is_copied: bool) -> Result {
        let driver = self.driver_images();
        if let Some(own) = self.own.as_mut().filter(|_| !is_copied) {
            own.copy_colors(backend, FRONT, &driver)?;
        }
        // Some drivers swap only the surface that is bound.
        backend.with_framebuffer(None, Backend::swap_buffers);
        self.front.was_drawn_to = self.names_front(self.selected.draw_list());
        self.front.shown_at = backend.work_done();
        Ok(())
    }

    /// Leaves the window's contents where the next context to draw to it, or this one, will find them.
    pub fn store(&mut self, backend: &mut Backend) -> Result {
        // Toolkits make their window current before every frame, and after a swap there is nothing to keep.
        if self.surface.double_buffered && !self.front.was_needed && self.front.shown_at == backend.work_done() {
            return Ok(());
        }
        let (driver, was_shown) = (self.driver_images(), !self.front_is_unshown(backend));
        let Some(own) = &mut self.own else { return Ok(()) };
        own.store(backend, &driver)?;
        self.front.is_stored = true;
        if was_shown {
            self.front.shown_at = backend.work_done();
        }
        Ok(())
    }
}
