//! Reading a framebuffer's pixels, lowest row first. OpenGL ES gives each image in one layout, and only its colours.

use super::images::{Images, Plan};
use super::passes::{Mapping, Pass, plain_operations};
use super::{Backend, Features};
use crate::pixels::{ComponentType, try_filled};
use crate::shaders::utility::{Fetch, Write};
use crate::statistics::Flush;
use crate::{Buffers, Extent, Rect, Result, consts as gl};
use bytemuck::Pod;
use glow::{HasContext, PixelPackData};

const BYTES: (u32, u32) = (gl::RGBA, gl::UNSIGNED_BYTE);
const MOST_DEPTH: f64 = ((1 << 24) - 1) as f64;

fn mapped<T: Copy, U>(items: Vec<T>, convert: impl Fn(T) -> U) -> Result<Vec<U>> {
    let mut converted = Vec::new();
    converted.try_reserve_exact(items.len())?;
    converted.extend(items.into_iter().map(convert));
    Ok(converted)
}

impl Backend {
    /// Fills `out` from the bound read framebuffer with tightly packed pixels, each one `T` in this format and type.
    pub fn read_pixels<T: Pod>(&mut self, rect: Rect, (format, ty): (u32, u32), out: &mut [T]) {
        assert_eq!(out.len() as u64, u64::from(rect.width) * u64::from(rect.height));
        self.flush(Flush::ReadBack);
        self.statistics.read_backs += 1;
        let ([x, y, width, height], out) = (rect.to_array(), PixelPackData::Slice(Some(bytemuck::cast_slice_mut(out))));
        // SAFETY: there is a `T` for each pixel, as just checked.
        unsafe { self.driver.gl().read_pixels(x, y, width, height, format, ty, out) }
    }

    /// Reads one buffer in a layout that the driver gives it in.
    fn fetch<T: Pod>(&mut self, from: &Images, buffer: Buffers, rect: Rect, layout: (u32, u32)) -> Result<Vec<T>> {
        let resolves_itself = buffer == Buffers::COLOR || self.capabilities.has(Features::READ_CONVERSION);
        if from.samples > 0 && !(from.framebuffer.is_none() && resolves_itself) {
            let (copy, place) = self.aside(|backend| backend.copy_aside(from, buffer, rect))?;
            return self.fetch(&copy.images(), buffer, place, layout);
        }
        let mut pixels = try_filled(T::zeroed(), Extent::flat(rect.width, rect.height).pixels()?)?;
        let (draw, read) = self.framebuffers.bound();
        self.set_framebuffers(draw, from.framebuffer);
        self.read_pixels(rect, layout, &mut pixels);
        self.set_framebuffers(draw, read);
        Ok(pixels)
    }

    /// Colours, of an image that is not of floats.
    pub fn read_bytes(&mut self, from: &Images, rect: Rect) -> Result<Vec<[u8; 4]>> {
        self.fetch(from, Buffers::COLOR, rect, BYTES)
    }

    pub fn read_floats(&mut self, from: &Images, rect: Rect) -> Result<Vec<[f32; 4]>> {
        if from.read.is_float() || self.capabilities.has(Features::READ_CONVERSION) {
            return self.fetch(from, Buffers::COLOR, rect, (gl::RGBA, gl::FLOAT));
        }
        match from.read.bits() {
            [16, ..] => {
                let pixels = self.fetch(from, Buffers::COLOR, rect, (gl::RGBA, gl::UNSIGNED_SHORT))?;
                mapped(pixels, |pixel: [u16; 4]| pixel.map(|channel| f32::from(channel) / 65535.0))
            }
            [10, ..] => {
                let pixels = self.fetch(from, Buffers::COLOR, rect, (gl::RGBA, gl::UNSIGNED_INT_2_10_10_10_REV))?;
                let fields = [(0, 1023), (10, 1023), (20, 1023), (30, 3)];
                mapped(pixels, |pixel: u32| fields.map(|(shift, most)| (pixel >> shift & most) as f32 / most as f32))
            }
            _ => mapped(self.read_bytes(from, rect)?, |pixel| pixel.map(|channel| f32::from(channel) / 255.0)),
        }
    }

    /// Colours of an image of integers. Signed ones keep their bits.
    pub fn read_integers(&mut self, from: &Images, rect: Rect) -> Result<Vec<[u32; 4]>> {
        let ty = if from.read.numbers() == ComponentType::Signed { gl::INT } else { gl::UNSIGNED_INT };
        self.fetch(from, Buffers::COLOR, rect, (gl::RGBA_INTEGER, ty))
    }

    /// Whether the driver reads the buffer that `feature` is for. Under ES's extensions ANGLE reads nothing unless a
    /// colour buffer is chosen too, and the copy that resolves samples has none.
    fn reads_directly(&self, from: &Images, feature: Features) -> bool {
        let is_plain = from.read.storage != gl::NONE && from.samples == 0;
        self.capabilities.has(feature) && (is_plain || self.capabilities.has(Features::READ_CONVERSION))
    }

    pub fn read_depths(&mut self, from: &Images, rect: Rect) -> Result<Vec<f32>> {
        let layout = |ty: u32| (gl::DEPTH_COMPONENT, ty);
        if !self.reads_directly(from, Features::READ_DEPTH) {
            return self.read_depths_as_colors(from, rect);
        }
        match from.depth {
            _ if self.capabilities.has(Features::READ_CONVERSION) => {
                self.fetch(from, Buffers::DEPTH, rect, layout(gl::FLOAT))
            }
            gl::DEPTH_COMPONENT16 => {
                let depths = self.fetch(from, Buffers::DEPTH, rect, layout(gl::UNSIGNED_SHORT))?;
                mapped(depths, |depth: u16| f32::from(depth) / 65535.0)
            }
            // The extension does not know these formats.
            gl::DEPTH_COMPONENT32F | gl::DEPTH32F_STENCIL8 => self.read_depths_as_colors(from, rect),
            _ => {
                let depths = self.fetch(from, Buffers::DEPTH, rect, layout(gl::UNSIGNED_INT))?;
                mapped(depths, |depth: u32| (f64::from(depth) / f64::from(u32::MAX)) as f32)
            }
        }
    }

    fn read_depths_as_colors(&mut self, from: &Images, rect: Rect) -> Result<Vec<f32>> {
        let region = Rect::sized(rect.width, rect.height);
        let bytes = self.aside(|backend| {
            let (copy, place) = backend.copy_aside(from, Buffers::DEPTH, rect)?;
            let plan = Plan { size: [rect.width, rect.height], color: gl::RGBA8, ..Plan::default() };
            let bytes = backend.offscreen(|backend| &mut backend.passes.bytes, plan)?.images();
            let pass = Pass::new(
                Fetch::Nearest,
                Write::Bytes,
                copy.depth_stencil.as_deref(),
                Mapping::unscaled(place, region),
            );
            backend.run_pass(&pass, &bytes, &plain_operations()).map(|()| bytes)
        })?;
        mapped(self.read_bytes(&bytes, region)?, f32::from_le_bytes)
    }

    pub fn read_stencil(&mut self, from: &Images, rect: Rect) -> Result<Vec<u8>> {
        if self.reads_directly(from, Features::READ_STENCIL) {
            return self.fetch(from, Buffers::STENCIL, rect, (gl::STENCIL_INDEX, gl::UNSIGNED_BYTE));
        }
        let (copy, place) = self.aside(|backend| backend.stencil_as_colors(from, rect))?;
        mapped(self.read_bytes(&copy.images(), place)?, |[red, ..]| red)
    }

    /// Each pixel as `GL_FLOAT_32_UNSIGNED_INT_24_8_REV`.
    pub fn read_float_depth_stencil(&mut self, from: &Images, rect: Rect) -> Result<Vec<[u32; 2]>> {
        let mut pixels = mapped(self.read_depths(from, rect)?, |depth| [depth.to_bits(), 0])?;
        pixels.iter_mut().zip(self.read_stencil(from, rect)?).for_each(|(pixel, stencil)| pixel[1] = stencil.into());
        Ok(pixels)
    }

    /// Each pixel as `GL_UNSIGNED_INT_24_8`.
    pub fn read_depth_stencil(&mut self, from: &Images, rect: Rect) -> Result<Vec<u32>> {
        let all = Features::READ_CONVERSION | Features::READ_DEPTH | Features::READ_STENCIL;
        if self.capabilities.has(all) && (from.samples == 0 || from.framebuffer.is_none()) {
            return self.fetch(from, Buffers::DEPTH, rect, (gl::DEPTH_STENCIL, gl::UNSIGNED_INT_24_8));
        }
        let mut pixels =
            mapped(self.read_depths(from, rect)?, |depth| ((f64::from(depth) * MOST_DEPTH).round() as u32) << 8)?;
        pixels.iter_mut().zip(self.read_stencil(from, rect)?).for_each(|(pixel, stencil)| *pixel |= u32::from(stencil));
        Ok(pixels)
    }
}
