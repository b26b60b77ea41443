//! Texture images, sampling state and units.

use super::resource::{Kind, Resource};
use super::{Backend, Features};
use crate::limits::{ALL_IMAGE_UNITS, IMAGE_UNITS};
use crate::pixels::Upload;
use crate::statistics::Flush;
use crate::{
    BaseFormat, CompareFunc, Extent, Filter, GlEnum, ImageTarget, Rect, Result, TextureTarget, Wrap, consts as gl,
};
use glow::{CompressedPixelUnpackData, HasContext, PixelPackData, PixelUnpackData};

/// The unit for bitmaps and pixel rectangles, after the first sixteen that programs can name. Units here are the driver's.
pub const PIXELS_UNIT: usize = IMAGE_UNITS;
/// The unit through which textures are changed, so that no draw's binding is disturbed.
pub(super) const EDIT_UNIT: usize = crate::shaders::utility::DESTINATION_UNIT + 1;
/// How many units the layer keeps for itself.
pub(super) const OWN_UNITS: usize = EDIT_UNIT + 1 - IMAGE_UNITS;
const DRIVER_UNITS: usize = ALL_IMAGE_UNITS + OWN_UNITS;
/// In place of an id: the driver's binding is not known.
const UNKNOWN: u64 = u64::MAX;

/// The driver's unit for one of the program's.
#[inline(always)]
pub const fn driver_unit(unit: usize) -> usize {
    if unit < IMAGE_UNITS { unit } else { unit + OWN_UNITS }
}

/// A border colour, in the numbers that the texture holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Border {
    Color([f32; 4]),
    Signed([i32; 4]),
    Unsigned([i32; 4]),
}

/// A texture's parameters as core GL has them.
#[derive(Clone, Copy, PartialEq)]
pub struct Sampling {
    /// For minification, then magnification.
    pub filters: [Filter; 2],
    /// Never [`Wrap::Clamp`].
    pub wrap: [Wrap; 3],
    pub border: Border,
    /// The least level of detail, the greatest and the bias.
    pub lod: [f32; 3],
    pub anisotropy: f32,
    pub compare: Option<CompareFunc>,
    /// The first and the last.
    pub levels: [u32; 2],
    pub swizzle: [u32; 4],
}

impl Sampling {
    /// Gives each texel of `level` as it is stored.
    pub fn unfiltered(level: u32) -> Self {
        Self {
            filters: [Filter::Nearest; 2],
            wrap: [Wrap::ClampToEdge; 3],
            border: Border::Color([0.0; 4]),
            lod: [0.0; 3],
            anisotropy: 1.0,
            compare: None,
            levels: [level; 2],
            swizzle: BaseFormat::Rgba.swizzle(),
        }
    }
}

/// One image of a texture.
#[derive(Clone, Copy)]
pub struct ImageAt<'a> {
    pub texture: &'a Resource,
    pub target: ImageTarget,
    pub level: u32,
}

/// What an image is filled from. It holds as many texels as the call that takes it asks for.
pub enum Texels<'a> {
    Plain(&'a Upload<'a>),
    /// Compressed blocks of this format.
    Blocks(u32, &'a [u8]),
}

pub(super) struct Units {
    /// Resource ids, by unit and target; 0 for none.
    bound: [[u64; TextureTarget::COUNT]; DRIVER_UNITS],
    /// How many units have ever been used. Nothing looks at the others.
    reach: usize,
    /// A bit for each target that has ever been bound.
    used_targets: u16,
    active: Option<usize>,
    /// For units whose own bias or sampler object makes them sample differently from the texture's parameters.
    samplers: [Option<(Resource, Sampling)>; DRIVER_UNITS],
    sampler_is_bound: [bool; DRIVER_UNITS],
    unpack_alignment: Option<u32>,
}

impl Default for Units {
    fn default() -> Self {
        Self {
            bound: [[UNKNOWN; TextureTarget::COUNT]; DRIVER_UNITS],
            reach: EDIT_UNIT + 1,
            used_targets: 0,
            active: None,
            samplers: std::array::from_fn(|_| None),
            sampler_is_bound: [false; DRIVER_UNITS],
            unpack_alignment: None,
        }
    }
}

impl Units {
    /// The id of the 2D texture that the driver has on unit 0.
    #[inline]
    pub fn first_2d(&self) -> u64 {
        self.bound[0][TextureTarget::Texture2D as usize]
    }

    pub fn forget_bindings(&mut self) {
        self.bound[..self.reach].as_flattened_mut().iter_mut().filter(|id| **id != 0).for_each(|id| *id = UNKNOWN);
        (self.active, self.unpack_alignment) = (None, None);
    }
}

/// Calls `set` with each parameter of a sampler that differs. A border of integers goes to `object` through the signed
/// or the unsigned one of `set_integers`.
fn send_sampling(
    old: Option<&Sampling>,
    new: &Sampling,
    features: Features,
    mut set: impl FnMut(u32, &[f32]),
    (object, set_integers): (u32, [unsafe extern "system" fn(u32, u32, *const i32); 2]),
) {
    let exists = |name: u32| match name {
        gl::TEXTURE_MAX_ANISOTROPY_EXT => features.contains(Features::ANISOTROPY),
        gl::TEXTURE_LOD_BIAS => features.contains(Features::LOD_BIAS),
        _ => true,
    };
    let list = |sampling: &Sampling| {
        let named = |value: u32| value as f32;
        [
            (gl::TEXTURE_MIN_FILTER, named(sampling.filters[0].to_gl())),
            (gl::TEXTURE_MAG_FILTER, named(sampling.filters[1].to_gl())),
            (gl::TEXTURE_WRAP_S, named(sampling.wrap[0].to_gl())),
            (gl::TEXTURE_WRAP_T, named(sampling.wrap[1].to_gl())),
            (gl::TEXTURE_WRAP_R, named(sampling.wrap[2].to_gl())),
            (gl::TEXTURE_MIN_LOD, sampling.lod[0]),
            (gl::TEXTURE_MAX_LOD, sampling.lod[1]),
            (gl::TEXTURE_LOD_BIAS, sampling.lod[2]),
            (gl::TEXTURE_COMPARE_MODE, named(sampling.compare.map_or(gl::NONE, |_| gl::COMPARE_REF_TO_TEXTURE))),
            (gl::TEXTURE_COMPARE_FUNC, named(sampling.compare.unwrap_or(CompareFunc::LessEqual).to_gl())),
            (gl::TEXTURE_MAX_ANISOTROPY_EXT, sampling.anisotropy),
        ]
    };
    let had = old.map(list);
    for (index, (name, value)) in list(new).into_iter().enumerate() {
        if had.is_none_or(|had| had[index].1 != value) && exists(name) {
            set(name, &[value]);
        }
    }
    if old.is_none_or(|old| old.border != new.border) && features.contains(Features::BORDER_CLAMP) {
        match new.border {
            Border::Color(color) => set(gl::TEXTURE_BORDER_COLOR, &color),
            Border::Signed(color) | Border::Unsigned(color) => {
                let set = set_integers[usize::from(matches!(new.border, Border::Unsigned(_)))];
                // SAFETY: a colour has four values.
                unsafe { set(object, gl::TEXTURE_BORDER_COLOR, color.as_ptr()) }
            }
        }
    }
}

fn signed(extent: Extent) -> [i32; 3] {
    [extent.width, extent.height, extent.depth].map(|side| side as i32)
}

impl Backend {
    pub fn create_texture(&mut self) -> Result<Resource> {
        self.create(Kind::Texture)
    }

    fn activate(&mut self, unit: usize) {
        if self.textures.active.replace(unit) != Some(unit) {
            // SAFETY: the driver has this unit.
            unsafe { self.driver.gl().active_texture(gl::TEXTURE0 + unit as u32) }
        }
    }

    pub(super) fn bind(&mut self, unit: usize, target: TextureTarget, texture: Option<&Resource>) {
        let target = self.capabilities.texture_target(target);
        self.activate(unit);
        while self.textures.reach <= unit {
            // SAFETY: takes plain values.
            unsafe { self.driver.gl().bind_sampler(self.textures.reach as u32, None) };
            self.textures.reach += 1;
        }
        self.textures.used_targets |= 1 << target as u32;
        let id = texture.map_or(0, |texture| texture.id);
        if std::mem::replace(&mut self.textures.bound[unit][target as usize], id) != id {
            // SAFETY: the texture is alive, and only ever has this target.
            unsafe { self.driver.gl().bind_texture(target.to_gl(), texture.and_then(Resource::texture)) }
        }
    }

    pub(super) fn bind_first_2d(&mut self, texture: Option<&Resource>) {
        self.bind(0, TextureTarget::Texture2D, texture);
    }

    /// `target` is the driver's own. For any but the 2D target of unit 0, which has [`Self::set_first_texture`].
    #[inline(always)]
    pub fn set_texture(&mut self, unit: usize, target: TextureTarget, texture: Option<&Resource>) {
        if self.textures.bound[unit][target as usize] != texture.map_or(0, |texture| texture.id) {
            self.flush(Flush::Texture);
            self.bind(unit, target, texture);
        }
    }

    pub(super) fn unbind_textures(&mut self) {
        self.textures.active = None;
        for unit in (0..self.textures.reach).rev() {
            for target in TextureTarget::ALL {
                self.textures.bound[unit][target as usize] = UNKNOWN;
                if target as u32 <= TextureTarget::CubeMap as u32
                    || self.textures.used_targets >> target as u32 & 1 != 0
                {
                    self.bind(unit, target, None);
                }
            }
            // SAFETY: takes plain values.
            unsafe { self.driver.gl().bind_sampler(unit as u32, None) }
        }
        self.textures.sampler_is_bound.fill(false);
    }

    /// Makes `unit` sample by `sampling` in place of its texture's parameters, or with `None` stop doing so.
    #[inline]
    pub fn set_unit_sampling(&mut self, unit: usize, sampling: Option<&Sampling>) -> Result {
        let old = self.textures.samplers[unit].as_ref().filter(|_| self.textures.sampler_is_bound[unit]);
        if old.map(|(_, old)| old) == sampling {
            return Ok(());
        }
        self.flush(Flush::Texture);
        let mut name = None;
        if let Some(new) = sampling {
            let (sampler, old) = match self.textures.samplers[unit].take() {
                Some((sampler, old)) => (sampler, Some(old)),
                None => (self.create(Kind::Sampler)?, None),
            };
            let (gl, native) = (self.driver.gl(), super::handles::Handle::named(sampler.name));
            // SAFETY: each parameter comes with as many values as it takes.
            let set =
                |parameter: u32, values: &[f32]| unsafe { gl.sampler_parameter_f32_slice(native, parameter, values) };
            let integers = [self.driver.side().sampler_parameter_signed, self.driver.side().sampler_parameter_unsigned];
            send_sampling(
                old.as_ref(),
                new,
                self.capabilities.features,
                set,
                (super::handles::number(sampler.name), integers),
            );
            (name, self.textures.samplers[unit]) = (Some(native), Some((sampler, *new)));
        }
        self.textures.sampler_is_bound[unit] = name.is_some();
        // SAFETY: the sampler is alive.
        unsafe { self.driver.gl().bind_sampler(unit as u32, name) };
        Ok(())
    }

    /// Binds a texture for changing or reading, after drawing what may depend on it.
    pub(super) fn edit(&mut self, target: TextureTarget, texture: &Resource) {
        let target = self.capabilities.texture_target(target);
        let is_sampled = self.textures.bound[..self.textures.reach]
            .iter()
            .enumerate()
            .any(|(unit, ids)| ids[target as usize] == texture.id && unit != EDIT_UNIT);
        if is_sampled || !self.queue.is_empty() || self.framebuffers.draws_to_object() {
            self.flush(Flush::ObjectChange);
        }
        self.bind(EDIT_UNIT, target, Some(texture));
    }

    pub fn set_sampling(&mut self, target: TextureTarget, texture: &Resource, old: Option<&Sampling>, new: &Sampling) {
        let target = self.capabilities.texture_target(target);
        self.edit(target, texture);
        let (gl, raw) = (self.driver.gl(), target.to_gl());
        // SAFETY: each parameter comes with as many values as it takes.
        let set = |name: u32, values: &[f32]| unsafe {
            match *values {
                [value] => gl.tex_parameter_f32(raw, name, value),
                _ => gl.tex_parameter_f32_slice(raw, name, values),
            }
        };
        // Before OpenGL 4.3 a multisample texture takes no parameter at all, so it is told only of a swizzle that it needs.
        let initial = Sampling::unfiltered(0);
        let old = old.or(target.is_multisampled().then_some(&initial));
        if target.is_filtered() {
            let integers = [self.driver.side().tex_parameter_signed, self.driver.side().tex_parameter_unsigned];
            send_sampling(old, new, self.capabilities.features, set, (raw, integers));
        }
        if old.is_none_or(|old| old.levels != new.levels) && target.has_mipmaps() {
            set(gl::TEXTURE_BASE_LEVEL, &[new.levels[0] as f32]);
            set(gl::TEXTURE_MAX_LEVEL, &[new.levels[1] as f32]);
        }
        for channel in (0..4).filter(|&channel| old.is_none_or(|old| old.swizzle[channel] != new.swizzle[channel])) {
            if self.capabilities.has(Features::SWIZZLE) {
                set(gl::TEXTURE_SWIZZLE_R + channel as u32, &[new.swizzle[channel] as f32]);
            }
        }
    }

    fn set_unpack_alignment(&mut self, alignment: u32) {
        if self.textures.unpack_alignment.replace(alignment) != Some(alignment) {
            // SAFETY: takes plain values.
            unsafe { self.driver.gl().pixel_store_i32(gl::UNPACK_ALIGNMENT, alignment as i32) }
        }
    }

    /// Gives an image its size and `storage` format. An upload with no bytes leaves the texels undefined.
    pub fn define_image(&mut self, at: ImageAt, storage: u32, extent: Extent, texels: Texels) -> Result {
        self.edit(at.target.texture_target(), at.texture);
        self.statistics.uploads += 1;
        let undefined = Upload::undefined(storage);
        // For copies of a window. An ES driver that has such depths gives them to an unsized texture of 32-bit integers.
        let is_unsized = storage == gl::DEPTH_COMPONENT32 && !self.driver.offered.contains(Features::ALL_FORMATS);
        let storage = if is_unsized { gl::DEPTH_COMPONENT } else { storage };
        let texels = match texels {
            Texels::Plain(upload) if upload.bytes.is_empty() => Texels::Plain(&undefined),
            texels => texels,
        };
        if let Texels::Plain(upload) = texels {
            self.set_unpack_alignment(upload.alignment);
        }
        let (gl, [width, height, depth]) = (self.driver.gl(), signed(extent));
        let (target, level, storage) =
            (self.capabilities.image_target(at.target).to_gl(), at.level as i32, storage as i32);
        // SAFETY: the texels are as many as the extent asks for.
        unsafe {
            match texels {
                Texels::Blocks(_, blocks) if at.target.dimensions() == 3 => {
                    let length = blocks.len() as i32;
                    gl.compressed_tex_image_3d(target, level, storage, width, height, depth, 0, length, blocks);
                }
                Texels::Blocks(_, blocks) => {
                    gl.compressed_tex_image_2d(target, level, storage, width, height, 0, blocks.len() as i32, blocks);
                }
                Texels::Plain(&Upload { format, ty, ref bytes, .. }) => {
                    let pixels = PixelUnpackData::Slice(Some(&bytes[..]).filter(|bytes| !bytes.is_empty()));
                    match self.capabilities.image_target(at.target).dimensions() {
                        1 => gl.tex_image_1d(target, level, storage, width, 0, format, ty, pixels),
                        2 => gl.tex_image_2d(target, level, storage, width, height, 0, format, ty, pixels),
                        _ => gl.tex_image_3d(target, level, storage, width, height, depth, 0, format, ty, pixels),
                    }
                }
            }
        }
        self.check_allocation()
    }

    /// Replaces a part of an image.
    pub fn update_image(&mut self, at: ImageAt, offset: [u32; 3], extent: Extent, texels: Texels) {
        self.edit(at.target.texture_target(), at.texture);
        self.extend_image(at, offset, extent, texels);
    }

    /// As [`Self::update_image`], for a part that no pending draw samples.
    pub fn extend_image(&mut self, at: ImageAt, offset: [u32; 3], extent: Extent, texels: Texels) {
        self.bind(EDIT_UNIT, at.target.texture_target(), Some(at.texture));
        self.statistics.uploads += 1;
        self.statistics.in_place_updates += 1;
        if let Texels::Plain(upload) = texels {
            self.set_unpack_alignment(upload.alignment);
        }
        let (gl, [width, height, depth], [x, y, z]) =
            (self.driver.gl(), signed(extent), offset.map(|start| start as i32));
        let (target, level) = (self.capabilities.image_target(at.target).to_gl(), at.level as i32);
        // SAFETY: the texels are as many as the extent asks for.
        unsafe {
            match texels {
                Texels::Blocks(format, blocks) => {
                    let blocks = CompressedPixelUnpackData::Slice(blocks);
                    match at.target.dimensions() {
                        3 => {
                            gl.compressed_tex_sub_image_3d(target, level, x, y, z, width, height, depth, format, blocks)
                        }
                        _ => gl.compressed_tex_sub_image_2d(target, level, x, y, width, height, format, blocks),
                    }
                }
                Texels::Plain(&Upload { format, ty, ref bytes, .. }) => {
                    let pixels = PixelUnpackData::Slice(Some(bytes));
                    match self.capabilities.image_target(at.target).dimensions() {
                        1 => (self.driver.side().tex_sub_image_1d)(target, level, x, width, format, ty, bytes.as_ptr()),
                        2 => gl.tex_sub_image_2d(target, level, x, y, width, height, format, ty, pixels),
                        _ => gl.tex_sub_image_3d(target, level, x, y, z, width, height, depth, format, ty, pixels),
                    }
                }
            }
        }
    }

    /// Replaces a part of an image with pixels from the read framebuffer.
    pub fn copy_to_image(&mut self, at: ImageAt, offset: [u32; 3], source: Rect) {
        self.flush(Flush::ReadBack);
        self.statistics.in_place_updates += 1;
        self.edit(at.target.texture_target(), at.texture);
        let (gl, [to_x, to_y, to_z], [x, y, width, height]) =
            (self.driver.gl(), offset.map(|start| start as i32), source.to_array());
        let (target, level) = (self.capabilities.image_target(at.target).to_gl(), at.level as i32);
        // SAFETY: these take plain values.
        unsafe {
            match self.capabilities.image_target(at.target).dimensions() {
                1 => (self.driver.side().copy_tex_sub_image_1d)(target, level, to_x, x, y, width),
                2 => gl.copy_tex_sub_image_2d(target, level, to_x, to_y, x, y, width, height),
                _ => gl.copy_tex_sub_image_3d(target, level, to_x, to_y, to_z, x, y, width, height),
            }
        }
    }

    /// Reads a whole image, tightly packed, in this format and type; or with `None` its compressed blocks.
    pub fn read_image(&mut self, at: ImageAt, layout: Option<(u32, u32)>, out: &mut [u8]) {
        self.edit(at.target.texture_target(), at.texture);
        self.statistics.read_backs += 1;
        let (gl, target, level) =
            (self.driver.gl(), self.capabilities.image_target(at.target).to_gl(), at.level as i32);
        // SAFETY: callers size `out` from their record of the image. Another context may have changed the driver's
        // image only under the lock that they hold.
        unsafe {
            match layout {
                Some((format, ty)) => gl.get_tex_image(target, level, format, ty, PixelPackData::Slice(Some(out))),
                None => (self.driver.side().get_compressed_tex_image)(target, level, out.as_mut_ptr()),
            }
        }
    }

    pub fn generate_mipmap(&mut self, target: TextureTarget, texture: &Resource) -> Result {
        let target = self.capabilities.texture_target(target);
        self.edit(target, texture);
        // SAFETY: takes a plain value.
        unsafe { self.driver.gl().generate_mipmap(target.to_gl()) };
        self.check_allocation()
    }
}
