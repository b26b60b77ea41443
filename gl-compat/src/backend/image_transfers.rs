//! Reading, copying and halving a texture's images through framebuffers, where the driver has no call that does it.
//!
//! ES can attach or sample a level only while it is the base level, or the texture has all its mipmaps. So callers make
//! the level of each image that they pass the base level, with nearest filters if it is to be sampled.

use super::features::IS_WEBGL;
use super::images::{ColorImage, Images, Offscreen, Plan, attachment_point};
use super::passes::{corners, plain_operations};
use super::resource::{Kind, Resource};
use super::textures::EDIT_UNIT;
use super::{Attached, Backend, Blit, DriverFramebuffer, Features, ImageAt, Operations, Switches};
use crate::pixels::Upload;
use crate::shaders::image_pass::{ImagePass, Output, Sampler};
use crate::{Buffers, ColorBuffer, CompareFunc, Rect, Result, TextureTarget, consts as gl};
use glow::HasContext;
use rustc_hash::FxHashMap;

/// Images are read in squares of this side, so that a large one needs no second image of sixteen bytes to a texel.
const TILE: u32 = 512;

/// A flat part of a texture: an image, or a layer of one.
#[derive(Clone, Copy)]
pub struct Slice<'a> {
    pub at: ImageAt<'a>,
    pub layer: u32,
    pub storage: u32,
    pub size: [u32; 2],
}

#[derive(Default)]
pub(super) struct Scratch {
    /// Framebuffers with nothing attached.
    idle: Vec<DriverFramebuffer>,
    programs: FxHashMap<ImagePass, (Resource, Option<glow::UniformLocation>)>,
    tile: Option<Offscreen>,
    half: Option<Offscreen>,
}

/// The buffers that an image with this storage is.
fn buffers_of(storage: u32) -> Buffers {
    match Upload::layout_of(storage).0 {
        gl::DEPTH_COMPONENT => Buffers::DEPTH,
        gl::DEPTH_STENCIL => Buffers::DEPTH | Buffers::STENCIL,
        _ => Buffers::COLOR,
    }
}

impl Slice<'_> {
    pub fn rect(&self) -> Rect {
        Rect::sized(self.size[0], self.size[1])
    }

    fn images(&self, framebuffer: DriverFramebuffer) -> Images {
        let buffers = buffers_of(self.storage);
        let storage = |buffer: Buffers| if buffers.contains(buffer) { self.storage } else { gl::NONE };
        let buffer = if buffers == Buffers::COLOR { ColorBuffer::Attachment0 } else { ColorBuffer::None };
        let mut images = Images {
            framebuffer: Some(framebuffer),
            size: Some(self.size),
            read: ColorImage { buffer, storage: storage(Buffers::COLOR), is_opaque: false },
            depth: storage(Buffers::DEPTH),
            stencil: storage(Buffers::STENCIL),
            ..Images::default()
        };
        images.add_draw_buffer(images.read);
        images
    }
}

impl Backend {
    /// Gives `work` a framebuffer of `slice`, unless the driver cannot attach it.
    pub fn with_slice<T>(
        &mut self,
        slice: Slice,
        work: impl FnOnce(&mut Self, &Images) -> Result<T>,
    ) -> Result<Option<T>> {
        if !self.capabilities.can_draw_to(slice.storage) {
            return Ok(None);
        }
        let framebuffer = self.scratch.idle.pop().map_or_else(|| self.create_framebuffer(), Ok)?;
        let images = slice.images(framebuffer);
        let point = if images.depth == gl::NONE { gl::COLOR_ATTACHMENT0 } else { attachment_point(slice.storage) };
        self.aside(|backend| {
            backend.set_framebuffers(images.framebuffer, images.framebuffer);
            backend.attach(point, Attached::Image(slice.at, slice.layer));
            backend.set_draw_buffers(&[images.read.buffer]);
            backend.set_read_buffer(images.read.buffer);
            // In a browser the question waits for the GPU process, and a first level that can be drawn to is complete.
            let is_complete =
                IS_WEBGL && slice.at.level == 0 || backend.draw_framebuffer_status() == gl::FRAMEBUFFER_COMPLETE;
            let result = is_complete.then(|| work(backend, &images));
            backend.set_framebuffers(images.framebuffer, images.framebuffer);
            backend.attach(point, Attached::Nothing);
            backend.scratch.idle.push(framebuffer);
            result.transpose()
        })
    }

    /// Whether [`Self::copy_to_image`] can copy from these images to one with this storage, which `is_shared` by both.
    pub fn copies_directly(&self, from: &Images, storage: u32, is_shared: bool) -> bool {
        // ES wants the image's components to be some of the source's, and of the same size.
        let is_part =
            matches!((from.read.storage, storage), (gl::RGBA8, gl::RGB8) | (gl::RGBA8 | gl::RGB8, gl::RG8 | gl::R8));
        let is_taken = is_part || from.read.storage == storage || self.capabilities.has(Features::IMAGE_CONVERSION);
        // Only a window is resolved by being copied from.
        let needs_resolving = from.samples > 0 && from.framebuffer.is_some();
        let is_loop = is_shared && !self.capabilities.has(Features::FEEDBACK_LOOPS);
        is_taken && !(needs_resolving || is_loop || from.read.has_spare_alpha())
    }

    /// Copies `rect` of `from` to `corner` of `to`, which `is_shared` by both. Says whether the driver could attach it.
    pub fn blit_to_slice(
        &mut self,
        from: &Images,
        rect: Rect,
        to: Slice,
        [x, y]: [i32; 2],
        is_shared: bool,
    ) -> Result<bool> {
        let buffers = buffers_of(to.storage);
        let shared = if is_shared { buffers } else { Buffers::empty() };
        let blit = Blit { destination: corners(Rect { x, y, ..rect }), shared, ..Blit::in_place(rect, buffers) };
        self.with_slice(to, |backend, to| backend.blit(from, to, &blit)).map(|done| done.is_some())
    }

    /// Samples every texel of a slice into `out`. A depth is in the red.
    pub fn sample_slice(&mut self, from: Slice, out: &mut [[f32; 4]]) -> Result {
        let [width, height] = from.size;
        let plan = Plan { size: from.size.map(|side| side.min(TILE)), color: gl::RGBA32UI, ..Plan::default() };
        let tile = self.offscreen(|backend| &mut backend.scratch.tile, plan)?.images();
        let starts = |side: u32| (0..side as i32).step_by(TILE as usize);
        self.aside(|backend| {
            for (x, y) in starts(height).flat_map(|y| starts(width).map(move |x| (x, y))) {
                let part = Rect { x: 0, y: 0, ..Rect::new(x, y, TILE, TILE).intersection(from.rect()) };
                let mut texels = vec![[0f32; 4]; (part.width * part.height) as usize];
                backend.draw_slice(from, [x, y], &tile, part, Output::Bits, false)?;
                backend.read_pixels(part, Upload::layout_of(gl::RGBA32UI), &mut texels);
                let rows = out.chunks_exact_mut(width as usize).skip(y as usize);
                for (row, texels) in rows.zip(texels.chunks_exact(part.width as usize)) {
                    row[x as usize..][..texels.len()].copy_from_slice(texels);
                }
            }
            Ok(())
        })
    }

    /// Draws the mipmap that follows `from`, in a framebuffer that lasts until the next one.
    pub fn halve_slice(&mut self, from: Slice, in_linear_light: bool) -> Result<Images> {
        let size = from.size.map(|side| (side / 2).max(1));
        let (plan, output) = match buffers_of(from.storage) {
            Buffers::COLOR => {
                let output = if in_linear_light { Output::Light } else { Output::Color };
                (Plan { size, color: from.storage, ..Plan::default() }, output)
            }
            _ => (Plan { size, depth_stencil: from.storage, ..Plan::default() }, Output::Depth),
        };
        let half = self.offscreen(|backend| &mut backend.scratch.half, plan)?.images();
        self.aside(|backend| backend.draw_slice(from, [0; 2], &half, Rect::sized(size[0], size[1]), output, true))?;
        Ok(half)
    }

    /// Fills `viewport` from the texels of `from` that start at `origin`, inside [`Self::aside`]. `to` is left bound.
    fn draw_slice(
        &mut self,
        from: Slice,
        origin: [i32; 2],
        to: &Images,
        viewport: Rect,
        output: Output,
        halves: bool,
    ) -> Result {
        let target = self.capabilities.texture_target(from.at.target.texture_target());
        let (sampler, layer) = match target {
            TextureTarget::Texture1D => (Sampler::Line, 0),
            TextureTarget::Texture2DArray => (Sampler::Layers, from.layer),
            TextureTarget::Rectangle => (Sampler::Rectangle, 0),
            TextureTarget::Texture3D => (Sampler::Volume, from.layer),
            TextureTarget::CubeMap => (Sampler::Cube, from.at.target.face() as u32),
            _ => (Sampler::Flat, 0),
        };
        let pass = ImagePass { sampler, output, halves };
        self.programs.forget_binding();
        self.link_image_pass(pass)?;
        self.set_framebuffers(to.framebuffer, to.framebuffer);
        let mut operations = Operations { viewport, depth_func: CompareFunc::Always, ..plain_operations() };
        operations.switches |= Switches::DEPTH_TEST;
        self.apply_operations(&operations, false);
        self.edit(target, from.at.texture);
        let (gl, (program, location)) = (self.driver.gl(), &self.scratch.programs[&pass]);
        // SAFETY: the program is alive and linked.
        unsafe {
            gl.use_program(Some(program.program()));
            gl.uniform_3_i32(location.as_ref(), origin[0], origin[1], layer as i32);
        }
        self.cover_viewport();
        Ok(())
    }

    fn link_image_pass(&mut self, pass: ImagePass) -> Result {
        if self.scratch.programs.contains_key(&pass) {
            return Ok(());
        }
        let sources = pass.sources().map(|text| self.capabilities.dialect.preamble(&text) + &text);
        crate::settings::dump_shaders(&sources, false);
        let resource = self.create(Kind::Program)?;
        let (gl, program) = (self.driver.gl(), resource.program());
        // SAFETY: the program is alive, and no text holds a NUL.
        let origin = unsafe {
            self.build(program, &Default::default(), &sources)?;
            gl.use_program(Some(program));
            gl.uniform_1_i32(gl.get_uniform_location(program, "image").as_ref(), EDIT_UNIT as i32);
            gl.get_uniform_location(program, "origin")
        };
        self.scratch.programs.insert(pass, (resource, origin));
        Ok(())
    }
}
