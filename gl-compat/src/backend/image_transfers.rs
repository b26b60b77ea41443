//! Reading, copying and halving a texture's images through framebuffers, where the driver has no call that does it.
//!
//! ES can attach or sample a level only while it is the base level, or the texture has all its mipmaps. So callers make
//! the level of each image that they pass the texture's only one, with nearest filters.

use super::driver::Driver;
use super::resource::{Kind, Resource};
use super::textures::EDIT_UNIT;
use super::{Attached, Backend, DriverFramebuffer, Features, ImageAt, Operations, Sampling, Switches, Texels};
use crate::pixels::Upload;
use crate::shaders::image_pass::{ImagePass, Output, Sampler};
use crate::statistics::Flush;
use crate::{Buffers, ColorBuffer, Error, Extent, ImageTarget, Rect, Result, TextureTarget, consts as gl};
use glow::HasContext;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Images are read in squares of this side, so that a large one needs no second image of sixteen bytes to a texel.
const TILE: u32 = 512;

/// A flat part of a texture: an image, or a layer of a 3D one.
#[derive(Clone, Copy)]
pub struct Slice<'a> {
    pub at: ImageAt<'a>,
    pub layer: u32,
    pub storage: u32,
}

/// The buffer of the read framebuffer that a copy takes.
#[derive(Clone, Copy)]
pub struct CopySource {
    /// The sized format that it has, or is most like.
    pub storage: u32,
    pub is_multisampled: bool,
    /// Whether it may be the very image that is copied to.
    pub may_be_destination: bool,
}

#[derive(Default)]
pub(super) struct Scratch {
    /// For drawing, then for reading.
    framebuffers: [Option<DriverFramebuffer>; 2],
    vertex_array: Option<glow::VertexArray>,
    programs: FxHashMap<ImagePass, (Resource, Option<glow::UniformLocation>)>,
    /// By storage, each with its size. They only grow.
    staging: FxHashMap<u32, (Rc<Resource>, [u32; 2])>,
}

impl Scratch {
    pub fn delete(&mut self, driver: &Driver) {
        // SAFETY: the object is this context's, and is forgotten here.
        self.vertex_array.take().into_iter().for_each(|array| unsafe { driver.gl().delete_vertex_array(array) });
    }
}

/// Where an image with this storage is attached, and the buffers that it is there.
fn attachment(storage: u32) -> (u32, Buffers) {
    match Upload::layout_of(storage).0 {
        gl::DEPTH_COMPONENT => (gl::DEPTH_ATTACHMENT, Buffers::DEPTH),
        gl::DEPTH_STENCIL => (gl::DEPTH_STENCIL_ATTACHMENT, Buffers::DEPTH | Buffers::STENCIL),
        _ => (gl::COLOR_ATTACHMENT0, Buffers::COLOR),
    }
}

/// Whether `glCopyTexSubImage` takes this pair on ES: the image's components must be some of the source's.
fn is_plain_copy(from: u32, to: u32) -> bool {
    let is_part = matches!((from, to), (gl::RGBA8, gl::RGB8 | gl::R8) | (gl::RGB8, gl::R8));
    is_part || from == to && attachment(to).1 == Buffers::COLOR
}

fn whole(texture: &Resource, storage: u32) -> Slice<'_> {
    Slice { at: ImageAt { texture, target: ImageTarget::Texture2D, level: 0 }, layer: 0, storage }
}

fn corners([x, y]: [i32; 2], size: Rect) -> [i32; 4] {
    [x, y, x + size.width as i32, y + size.height as i32]
}

impl Backend {
    /// A texture of the layer's own with at least this size.
    fn staging(&mut self, storage: u32, least: [u32; 2]) -> Result<Rc<Resource>> {
        let size = match self.scratch.staging.get(&storage) {
            Some((texture, size)) if size[0] >= least[0] && size[1] >= least[1] => return Ok(texture.clone()),
            Some((_, size)) => [size[0].max(least[0]), size[1].max(least[1])],
            None => least,
        };
        let texture = Rc::new(self.create_texture()?);
        self.set_sampling(TextureTarget::Texture2D, &texture, None, &Sampling::unfiltered(0));
        let undefined = Texels::Plain(&Upload::undefined(storage));
        self.define_image(whole(&texture, storage).at, storage, Extent::flat(size[0], size[1]), undefined)?;
        self.scratch.staging.insert(storage, (texture.clone(), size));
        Ok(texture)
    }

    /// Runs `work` with `slice` attached to scratch framebuffer `which`, unless the driver cannot attach it.
    fn attached<T>(
        &mut self,
        which: usize,
        slice: Slice,
        work: impl FnOnce(&mut Self, DriverFramebuffer) -> T,
    ) -> Option<T> {
        let framebuffer = match self.scratch.framebuffers[which] {
            Some(framebuffer) => framebuffer,
            None => self.create_framebuffer().ok()?,
        };
        self.scratch.framebuffers[which] = Some(framebuffer);
        let (point, buffers) = attachment(slice.storage);
        let is_complete = self.with_framebuffer(Some(framebuffer), |backend| {
            let color = if buffers == Buffers::COLOR { ColorBuffer::Attachment0 } else { ColorBuffer::None };
            backend.attach(point, Attached::Image(slice.at, slice.layer));
            backend.set_draw_buffers(&[color]);
            backend.set_read_buffer(color);
            backend.draw_framebuffer_status() == gl::FRAMEBUFFER_COMPLETE
        });
        let result = is_complete.then(|| work(self, framebuffer));
        self.with_framebuffer(Some(framebuffer), |backend| backend.attach(point, Attached::Nothing));
        result
    }

    /// Runs `work` with `slice` as the draw and the read framebuffer, unless the driver cannot attach it.
    pub fn with_slice_bound<T>(&mut self, slice: Slice, work: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.attached(0, slice, |backend, framebuffer| backend.with_framebuffer(Some(framebuffer), work))
    }

    /// Runs `work` with no test, mask or blend in the way of what it writes to `viewport`.
    fn unhindered<T>(&mut self, viewport: Rect, work: impl FnOnce(&mut Self) -> T) -> T {
        self.flush(Flush::ObjectChange);
        let before = self.operations();
        let (switches, depth_func) = (Switches::DEPTH_TEST, crate::CompareFunc::Always);
        self.set_operations(&Operations { viewport, switches, depth_func, ..Operations::default() });
        let result = self.aside(work);
        self.set_operations(&before);
        result
    }

    /// Copies `rect` of the framebuffer `from` to `corner` of `to`. Says whether it could.
    fn blit_to_slice(&mut self, from: Option<DriverFramebuffer>, rect: Rect, to: Slice, corner: [i32; 2]) -> bool {
        let blit = |backend: &mut Self, framebuffer| {
            let (draw, read) = backend.framebuffers.bound();
            backend.set_framebuffers(Some(framebuffer), from);
            let ([x0, y0, x1, y1], [x2, y2, x3, y3]) = (corners([rect.x, rect.y], rect), corners(corner, rect));
            // SAFETY: takes plain values.
            backend.unhindered(Rect::default(), |backend| unsafe {
                let buffers = attachment(to.storage).1.bits();
                backend.driver.gl().blit_framebuffer(x0, y0, x1, y1, x2, y2, x3, y3, buffers, gl::NEAREST);
            });
            backend.set_framebuffers(draw, read);
        };
        self.attached(0, to, blit).is_some()
    }

    /// Copies `rect` of one slice to `corner` of another. Depths must have the same storage. Says whether it could.
    pub fn copy_slice(&mut self, from: Slice, rect: Rect, to: Slice, corner: [i32; 2]) -> bool {
        self.attached(1, from, |backend, source| backend.blit_to_slice(Some(source), rect, to, corner)) == Some(true)
    }

    /// Fills `viewport` of the draw framebuffer from `from`, whose texel `origin` goes to the viewport's corner.
    fn draw_pass(&mut self, from: Slice, origin: [i32; 2], viewport: Rect, output: Output, halves: bool) -> Result {
        let target = self.capabilities.texture_target(from.at.target.texture_target());
        let (sampler, layer) = match target {
            TextureTarget::Texture3D => (Sampler::Volume, from.layer),
            TextureTarget::CubeMap => (Sampler::Cube, from.at.target.face() as u32),
            TextureTarget::Texture1D => (Sampler::Line, 0),
            TextureTarget::Rectangle => (Sampler::Rectangle, 0),
            TextureTarget::Texture2D => (Sampler::Flat, 0),
        };
        let pass = ImagePass { sampler, output, halves };
        self.link_pass(pass)?;
        self.unhindered(viewport, |backend| {
            backend.edit(target, from.at.texture);
            backend.programs.forget_binding();
            backend.inputs.forget_bindings();
            let (gl, (program, location)) = (backend.driver.gl(), &backend.scratch.programs[&pass]);
            // SAFETY: the objects are alive, and the program reads no array.
            unsafe {
                gl.use_program(Some(program.program()));
                gl.uniform_3_i32(location.as_ref(), origin[0] - viewport.x, origin[1] - viewport.y, layer as i32);
                gl.bind_vertex_array(backend.scratch.vertex_array);
                gl.draw_arrays(gl::TRIANGLES, 0, 3);
            }
        });
        Ok(())
    }

    fn link_pass(&mut self, pass: ImagePass) -> Result {
        if self.scratch.programs.contains_key(&pass) {
            return Ok(());
        }
        self.flush(Flush::Program);
        let sources = pass.sources().map(|text| self.capabilities.dialect.preamble(&text) + &text);
        let resource = self.create(Kind::Program)?;
        let (gl, program) = (self.driver.gl(), resource.program());
        self.programs.forget_binding();
        // SAFETY: the program is alive, and no text holds a NUL.
        let origin = unsafe {
            if self.scratch.vertex_array.is_none() {
                self.scratch.vertex_array = Some(gl.create_vertex_array().map_err(|_| Error::OutOfMemory)?);
            }
            super::programs::build(gl, program, &sources, &[])?;
            gl.use_program(Some(program));
            gl.uniform_1_i32(gl.get_uniform_location(program, "image").as_ref(), EDIT_UNIT as i32);
            gl.get_uniform_location(program, "origin")
        };
        self.scratch.programs.insert(pass, (resource, origin));
        Ok(())
    }

    /// Samples every texel of a slice that is `width` wide into `out`. A depth is in the red.
    pub fn sample_slice(&mut self, from: Slice, width: u32, out: &mut [[f32; 4]]) -> Result {
        let image = Rect::sized(width, (out.len() / width as usize) as u32);
        let staging = self.staging(gl::RGBA32UI, [image.width.min(TILE), image.height.min(TILE)])?;
        let read = |backend: &mut Self| {
            let starts = |side: u32| (0..side as i32).step_by(TILE as usize);
            for (x, y) in starts(image.height).flat_map(|y| starts(image.width).map(move |x| (x, y))) {
                let Rect { width: across, height: up, .. } = Rect::new(x, y, TILE, TILE).intersection(image);
                let mut texels = vec![[0f32; 4]; (across * up) as usize];
                backend.draw_pass(from, [x, y], Rect::sized(across, up), Output::Bits, false)?;
                backend.read_pixels(Rect::sized(across, up), Upload::layout_of(gl::RGBA32UI), &mut texels);
                let rows = out.chunks_exact_mut(width as usize).skip(y as usize);
                for (row, part) in rows.zip(texels.chunks_exact(across as usize)) {
                    row[x as usize..][..part.len()].copy_from_slice(part);
                }
            }
            Ok(())
        };
        self.with_slice_bound(whole(&staging, gl::RGBA32UI), read).unwrap_or(Err(Error::OutOfMemory))
    }

    /// Draws the mipmap that follows `from`, of `size`, in a texture that is good until the next transfer.
    pub fn halve_slice(&mut self, from: Slice, size: Rect) -> Result<Rc<Resource>> {
        let staging = self.staging(from.storage, [size.width, size.height])?;
        let output = if attachment(from.storage).1 == Buffers::COLOR { Output::Color } else { Output::Depth };
        let draw = |backend: &mut Self| backend.draw_pass(from, [0; 2], size, output, true);
        self.with_slice_bound(whole(&staging, from.storage), draw).unwrap_or(Err(Error::OutOfMemory)).map(|()| staging)
    }

    /// Fills `to` from what [`Self::halve_slice`] gave.
    pub fn copy_staged(&mut self, staging: &Resource, size: Rect, to: Slice) -> Result {
        crate::error::require(self.copy_slice(whole(staging, to.storage), size, to, [0; 2]), Error::OutOfMemory)
    }

    /// Whether [`Self::copy_to_image`] can copy `source` to an image with this storage.
    pub fn copies_directly(&self, source: CopySource, storage: u32) -> bool {
        // Only a window is resolved by being copied from.
        let needs_resolving = source.is_multisampled && self.framebuffers.bound().1.is_some();
        let is_loop = source.may_be_destination && !self.capabilities.has(Features::FEEDBACK_LOOPS);
        let converts = self.capabilities.has(Features::IMAGE_CONVERSION);
        !needs_resolving && !is_loop && (converts || is_plain_copy(source.storage, storage))
    }

    /// As [`Self::copy_to_image`], for what that cannot copy. Says whether it could be done without reading back.
    pub fn convert_to_slice(&mut self, source: CopySource, rect: Rect, to: Slice, corner: [i32; 2]) -> Result<bool> {
        let is_srgb = |storage: u32| matches!(storage, gl::SRGB8 | gl::SRGB8_ALPHA8);
        let is_float = |storage: u32| Upload::layout_of(storage).1 == gl::FLOAT;
        let is_color = attachment(to.storage).1 == Buffers::COLOR;
        // A blit converts to and from sRGB, which a copy must not.
        let can_blit = is_srgb(source.storage) == is_srgb(to.storage)
            && (is_float(source.storage) == is_float(to.storage) || self.capabilities.has(Features::FLOAT_TARGETS));
        if !self.capabilities.can_draw_to(to.storage) || is_color && !can_blit {
            return Ok(false);
        }
        let (read, converts_depths) = (self.framebuffers.bound().1, !is_color && source.storage != to.storage);
        if !(converts_depths || source.is_multisampled || source.may_be_destination) {
            return Ok(self.blit_to_slice(read, rect, to, corner));
        }
        // A blit that resolves samples must keep their format and their place.
        let [.., right, top] = corners([rect.x, rect.y], rect);
        let staging = self.staging(source.storage, [right as u32, top as u32])?;
        let staged = whole(&staging, source.storage);
        if is_color && read.is_none() {
            self.copy_to_image(staged.at, [rect.x as u32, rect.y as u32, 0], rect);
        } else if !self.blit_to_slice(read, rect, staged, [rect.x, rect.y]) {
            return Ok(false);
        }
        if !converts_depths {
            return Ok(self.copy_slice(staged, rect, to, corner));
        }
        let place = Rect::new(corner[0], corner[1], rect.width, rect.height);
        let drawn = self
            .with_slice_bound(to, |backend| backend.draw_pass(staged, [rect.x, rect.y], place, Output::Depth, false));
        drawn.transpose().map(|drawn| drawn.is_some())
    }
}
