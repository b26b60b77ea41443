//! The texture image calls, whose 1D, 2D and 3D forms differ only in how many sides they give.
//!
//! An error in the arguments is returned, so that a display list can record it. An error from the call itself is
//! latched here, because the list has recorded the call.

use super::convert::from_c;
use super::pixels::{extent, layout, pack, shape};
use super::{Params, Setting};
use gl_compat::pixels::{Operations, PackColor};
use gl_compat::raw::{ImageShape, ImageSpec, UNKNOWN_NAME, Value};
use gl_compat::*;
use std::ffi::c_void;

/// The format, the type and the pointer.
type Given = (u32, u32, *const c_void);

const WRONG_TARGET: Error = Error::InvalidEnum("the call does not take this target");

/// Also says whether it is a proxy.
pub fn image_target(name: u32) -> Result<(ImageTarget, bool)> {
    Ok(match name {
        consts::PROXY_TEXTURE_1D => (ImageTarget::Texture1D, true),
        consts::PROXY_TEXTURE_2D => (ImageTarget::Texture2D, true),
        consts::PROXY_TEXTURE_3D => (ImageTarget::Texture3D, true),
        consts::PROXY_TEXTURE_RECTANGLE => (ImageTarget::Rectangle, true),
        consts::PROXY_TEXTURE_CUBE_MAP => (ImageTarget::CubePositiveX, true),
        consts::PROXY_TEXTURE_1D_ARRAY => (ImageTarget::Texture1DArray, true),
        consts::PROXY_TEXTURE_2D_ARRAY => (ImageTarget::Texture2DArray, true),
        consts::PROXY_TEXTURE_2D_MULTISAMPLE => (ImageTarget::Texture2DMultisample, true),
        consts::PROXY_TEXTURE_2D_MULTISAMPLE_ARRAY => (ImageTarget::Texture2DMultisampleArray, true),
        _ => (ImageTarget::from_gl(name)?, false),
    })
}

pub fn real_target(name: u32, dimensions: usize) -> Result<ImageTarget> {
    ImageTarget::from_gl(name).ok().filter(|target| target.dimensions() == dimensions).ok_or(WRONG_TARGET)
}

fn spec<const N: usize>(
    target: ImageTarget,
    level: i32,
    format: Result<InternalFormat>,
    sides: [i32; N],
    border: i32,
) -> Result<ImageSpec> {
    if target.dimensions() != N {
        return Err(WRONG_TARGET);
    }
    Ok(ImageSpec { target, level: from_c(level)?, border: from_c(border)?, extent: extent(sides)?, format: format? })
}

fn offset<const N: usize>(given: [i32; N]) -> [i32; 3] {
    std::array::from_fn(|axis| given.get(axis).copied().unwrap_or(0))
}

fn latched(gl: &mut Context, call: impl FnOnce(&mut Context) -> Result) -> Result {
    let result = call(gl);
    gl.latch(result);
    Ok(())
}

/// # Safety
/// As for `glTexImage`.
pub unsafe fn image<const N: usize>(
    gl: &mut Context,
    target: u32,
    level: i32,
    internal: u32,
    sides: [i32; N],
    border: i32,
    (format, ty, pixels): Given,
) -> Result {
    let (target, is_proxy) = image_target(target)?;
    let internal =
        InternalFormat::from_gl(internal).or(Err(Error::InvalidValue("the value is not an internal format")));
    let described = spec(target, level, internal, sides, border).and_then(|spec| {
        let shape = shape(sides, format, ty)?;
        spec.format.accepts(shape.layout.format()).map(|()| (spec, shape))
    });
    if is_proxy {
        return latched(gl, |gl| gl.define_proxy(&described?.0));
    }
    let (spec, shape) = described?;
    gl.check_image(&spec)?;
    // SAFETY: the caller's promise.
    let source = unsafe { gl.unpack_image(shape, pixels) }?;
    latched(gl, |gl| gl.define_image(spec, source))
}

/// # Safety
/// As for `glTexSubImage`.
pub unsafe fn sub_image<const N: usize>(
    gl: &mut Context,
    target: u32,
    level: u32,
    start: [i32; N],
    sides: [i32; N],
    (format, ty, pixels): Given,
) -> Result {
    let (target, shape) = (real_target(target, N)?, shape(sides, format, ty)?);
    gl.check_part_size(target, shape.extent)?;
    // SAFETY: the caller's promise.
    let source = unsafe { gl.unpack_image(shape, pixels) }?;
    latched(gl, |gl| gl.update_image(target, level, offset(start), shape, source))
}

pub fn copy_image<const N: usize>(
    gl: &mut Context,
    target: u32,
    level: i32,
    internal: u32,
    [x, y]: [i32; 2],
    sides: [i32; N],
    border: i32,
) -> Result {
    let internal = if (1..=4).contains(&internal) {
        Err(Error::InvalidEnum("a copy does not take the formats 1 to 4"))
    } else {
        InternalFormat::from_gl(internal)
    };
    gl.copy_image(spec(real_target(target, N)?, level, internal, sides, border)?, x, y);
    Ok(())
}

/// # Safety
/// As for `glCompressedTexImage`.
pub unsafe fn compressed_image<const N: usize>(
    gl: &mut Context,
    target: u32,
    level: i32,
    format: u32,
    sides: [i32; N],
    border: i32,
    (length, data): (usize, *const c_void),
) -> Result {
    let (target, is_proxy) = image_target(target)?;
    let spec = spec(target, level, InternalFormat::from_gl(format), sides, border)?;
    gl.check_blocks(&spec, length, is_proxy)?;
    // SAFETY: the caller's promise.
    match if is_proxy { None } else { unsafe { gl.unpack_bytes(data, length) }? } {
        _ if is_proxy => latched(gl, |gl| gl.define_proxy(&spec)),
        Some(blocks) => latched(gl, |gl| gl.store_blocks(spec, None, &blocks)),
        None => latched(gl, |gl| gl.define_image(spec, None)),
    }
}

/// # Safety
/// As for `glCompressedTexSubImage`.
pub unsafe fn compressed_sub_image<const N: usize>(
    gl: &mut Context,
    target: u32,
    level: i32,
    format: u32,
    start: [i32; N],
    sides: [i32; N],
    (length, data): (usize, *const c_void),
) -> Result {
    let spec = spec(real_target(target, N)?, level, InternalFormat::from_gl(format), sides, 0)?;
    gl.check_blocks(&spec, length, true)?;
    // SAFETY: the caller's promise.
    let Some(blocks) = unsafe { gl.unpack_bytes(data, length) }? else { return Ok(()) };
    latched(gl, |gl| gl.store_blocks(spec, Some(offset(start)), &blocks))
}

/// # Safety
/// As for `glGetTexImage`.
pub unsafe fn get_image(
    gl: &mut Context,
    target: ImageTarget,
    level: u32,
    format: u32,
    ty: u32,
    out: *mut c_void,
) -> Result {
    if !target.texture_target().is_filtered() {
        return Err(WRONG_TARGET);
    }
    let (size, layout) = (gl.tex_image_size(target, level)?, layout(format, ty)?);
    let Some((extent, _)) = size else { return Ok(()) };
    let shape = ImageShape { layout, extent, has_layers: target.dimensions() == 3 };
    // SAFETY: the caller's promise.
    unsafe { gl.pack_image(shape, out, |gl, out| gl.read_tex_image(target, level, out)) }
}

/// # Safety
/// As for `glGetCompressedTexImage`.
pub unsafe fn get_compressed_image(gl: &mut Context, target: ImageTarget, level: u32, out: *mut c_void) -> Result {
    let blocks = gl.get_compressed_tex_image(target, level)?;
    // SAFETY: the caller's promise.
    unsafe { pack(gl, out, &blocks) }
}

pub fn set_parameter(gl: &mut Context, target: TextureTarget, name: u32, params: Params) -> Result {
    // Mesa refuses this form of the call, except that a list takes it for the `v` form.
    if name == consts::TEXTURE_BORDER_COLOR && params.is_scalar() && gl.get(query::LIST_INDEX) == List::NONE {
        return Err(Error::InvalidEnum("a border colour needs the `v` form of the call"));
    }
    gl.tex_parameter(target, Setting::parse(name, params)?);
    Ok(())
}

/// The setting of `glTexParameterI*` and `glSamplerParameterI*`, for which a border colour is not made of fractions.
pub fn integer_setting(name: u32, params: Params) -> Result<TexParameter> {
    match name {
        consts::TEXTURE_BORDER_COLOR => Ok(TexParameter::IntegerBorderColor(params.bits())),
        _ => Setting::parse(name, params),
    }
}

pub fn sampler_setting(name: u32, params: Params) -> Result<TexParameter> {
    match name {
        consts::TEXTURE_BORDER_COLOR if params.is_scalar() => Err(UNKNOWN_NAME),
        _ => Setting::parse(name, params),
    }
}

/// The value that has this name among `settings`, for a `glGet*ParameterI*` if it is `of_integers`.
pub fn find_parameter(name: u32, settings: Vec<TexParameter>, of_integers: bool) -> Result<Value> {
    let value = |setting: &TexParameter| match (name, *setting) {
        (consts::TEXTURE_BORDER_COLOR, TexParameter::IntegerBorderColor(color)) => Some(color.into()),
        (consts::TEXTURE_BORDER_COLOR, _) if of_integers => None,
        (consts::TEXTURE_SWIZZLE_R..=consts::TEXTURE_SWIZZLE_A, TexParameter::Swizzle(sources)) => {
            Some(sources[(name - consts::TEXTURE_SWIZZLE_R) as usize].into())
        }
        _ => setting.value_if_named(name),
    };
    settings.iter().find_map(value).ok_or(UNKNOWN_NAME)
}

pub fn parameter(gl: &mut Context, target: TextureTarget, name: u32, of_integers: bool) -> Result<Value> {
    gl.refresh_targets();
    let read_only = gl.read_only_tex_parameter(target, name)?;
    read_only.map_or_else(|| find_parameter(name, gl.get_tex_parameters(target), of_integers), Ok)
}

/// `glTexStorage*`.
pub fn storage<const N: usize>(gl: &mut Context, target: u32, levels: i32, format: u32, sides: [i32; N]) -> Result {
    let proxy = proxy_target(target);
    let target = proxy.map_or_else(|| TextureTarget::from_gl(target), Ok)?;
    let ImageSpec { format, extent, .. } = spec(target.faces()[0], 0, InternalFormat::from_gl(format), sides, 0)?;
    match proxy {
        Some(_) => gl.proxy_storage(target, from_c(levels)?, format, extent),
        None => gl.tex_storage(target, from_c(levels)?, format, extent),
    }
}

pub fn multisample_image<const N: usize>(
    gl: &mut Context,
    target: u32,
    (samples, are_fixed): (u32, bool),
    format: u32,
    sides: [i32; N],
) -> Result {
    let (target, is_proxy) = image_target(target)?;
    gl.tex_image_multisample(spec(target, 0, InternalFormat::from_gl(format), sides, 0)?, is_proxy, samples, are_fixed)
}

/// Every texture is resident, and then the program's array is left as it was.
pub fn are_resident(gl: &Context, names: &[u32]) -> Result<bool> {
    let all_exist = names.iter().all(|&name| gl.is_texture(Texture::from_name(name)));
    if all_exist { Ok(true) } else { Err(Error::InvalidValue("a name is not that of a texture")) }
}

/// `None` is the shared palette.
fn palette_target(name: u32) -> Result<Option<TextureTarget>> {
    (name != consts::SHARED_TEXTURE_PALETTE_EXT).then(|| TextureTarget::from_gl(name)).transpose()
}

fn proxy_target(name: u32) -> Option<TextureTarget> {
    image_target(name).ok().filter(|(_, is_proxy)| *is_proxy).map(|(target, _)| target.texture_target())
}

/// # Safety
/// As for `glColorTable`.
pub unsafe fn color_table(
    gl: &mut Context,
    target: u32,
    internal: InternalFormat,
    width: i32,
    (format, ty, table): Given,
) -> Result {
    let shape = shape([width], format, ty)?;
    if let Some(target) = proxy_target(target) {
        return gl.check_outside_begin().map(|()| gl.define_proxy_palette(target, internal, shape.extent.width));
    }
    let target = palette_target(target)?;
    Context::check_palette(internal, shape.extent)?;
    // SAFETY: the caller's promise.
    let Some(source) = unsafe { gl.unpack_image(shape, table) }? else { return gl.check_outside_begin() };
    latched(gl, |gl| gl.color_table(target, internal, source))
}

/// # Safety
/// As for `glColorSubTable`.
pub unsafe fn color_sub_table(
    gl: &mut Context,
    target: u32,
    start: usize,
    count: i32,
    (format, ty, data): Given,
) -> Result {
    let (target, shape) = (palette_target(target)?, shape([count], format, ty)?);
    Context::check_palette(InternalFormat::Rgba, Extent::flat(shape.extent.width.next_power_of_two(), 1))?;
    // SAFETY: the caller's promise.
    let Some(source) = unsafe { gl.unpack_image(shape, data) }? else { return gl.check_outside_begin() };
    latched(gl, |gl| gl.color_sub_table(target, start, source))
}

/// # Safety
/// As for `glGetColorTable`.
pub unsafe fn get_color_table(gl: &mut Context, target: u32, format: u32, ty: u32, out: *mut c_void) -> Result {
    let colors = gl.get_color_table(palette_target(target)?).map(|(_, colors)| colors).unwrap_or_default();
    let shape = shape([colors.len() as i32], format, ty)?;
    if !shape.layout.format().is_color() {
        return Err(Error::InvalidEnum("a palette is made of colours"));
    }
    // SAFETY: the caller's promise.
    unsafe { gl.pack_image(shape, out, |_, out| out.pack_rgba8(&colors, Operations::NONE, PackColor::TEXTURE)) }
}

pub fn color_table_parameter(gl: &Context, target: u32, name: u32) -> Result<Value> {
    let palette = match proxy_target(target) {
        Some(target) => gl.proxy_palette(target),
        None => gl.get_color_table(palette_target(target)?).map(|(format, colors)| (format, colors.len())),
    };
    let (format, width) = palette.unwrap_or((InternalFormat::Rgba, 0));
    let bits = palette.map(|_| format.bits()).unwrap_or_default();
    match name {
        consts::COLOR_TABLE_FORMAT => Ok(format.into()),
        consts::COLOR_TABLE_WIDTH => Ok(width.into()),
        consts::COLOR_TABLE_RED_SIZE..=consts::COLOR_TABLE_INTENSITY_SIZE => {
            let sizes = [bits.red, bits.green, bits.blue, bits.alpha, bits.luminance, bits.intensity];
            Ok(u32::from(sizes[(name - consts::COLOR_TABLE_RED_SIZE) as usize].min(8)).into())
        }
        _ => Err(UNKNOWN_NAME),
    }
}
