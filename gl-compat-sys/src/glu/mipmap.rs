//! `gluBuild*Mipmaps` and `gluScaleImage`.

use super::errors::status;
use super::gl::{glGetIntegerv, glPixelStorei, glTexImage1D, glTexImage2D, glTexImage3D};
use gl_compat::glu::{self, MipmapLevels, Mipmaps};
use gl_compat::pixels::{Destination, Extent, PixelFormat, PixelLayout, PixelStore, PixelType, Source};
use gl_compat::pixels::{StoreSetting, byte_len};
use gl_compat::{Error, GlEnum, InternalFormat, Result, consts as gl};
use std::ffi::c_void;
use std::slice;

const NULL_IMAGE: Error = Error::InvalidValue("the image is a null pointer");

/// # Safety
/// The query `name` has one value.
unsafe fn integer(name: u32) -> Option<i32> {
    // With no current context, nothing is written.
    let mut value = -1;
    // SAFETY: the caller's promise.
    unsafe { glGetIntegerv(name, &mut value) };
    (value >= 0).then_some(value)
}

#[derive(Clone, Copy)]
enum Direction {
    Pack,
    Unpack,
}

/// The current context's settings, or with no context the initial ones.
fn pixel_store(direction: Direction) -> Result<PixelStore> {
    let mut store = PixelStore::default();
    for (setting, pack, unpack) in StoreSetting::NAMES {
        // SAFETY: each setting is one value.
        if let Some(value) = unsafe { integer(if matches!(direction, Direction::Pack) { pack } else { unpack }) } {
            store.set(setting, value)?;
        }
    }
    Ok(store)
}

/// Runs `upload` with unpack settings that describe tightly packed pixels.
fn with_tight_unpacking(upload: impl FnOnce() -> Result) -> Result {
    let changed = StoreSetting::NAMES.map(|(setting, _, name)| {
        let tight = i32::from(setting == StoreSetting::Alignment);
        // SAFETY: each setting is one value.
        let saved = unsafe { integer(name) }.filter(|&saved| saved != tight)?;
        // SAFETY: it takes no pointer.
        unsafe { glPixelStorei(name, tight) };
        Some((name, saved))
    });
    let result = upload();
    // SAFETY: it takes no pointer.
    changed.into_iter().flatten().for_each(|(name, saved)| unsafe { glPixelStorei(name, saved) });
    result
}

fn layout(format: u32, ty: u32) -> Result<PixelLayout> {
    PixelLayout::new(PixelFormat::from_gl(format)?, PixelType::from_gl(ty)?)
}

fn extent(sides: &[i32]) -> Result<Extent> {
    let side = |axis| {
        u32::try_from(sides.get(axis).copied().unwrap_or(1)).map_err(|_| Error::InvalidValue("a side is negative"))
    };
    Ok(Extent::new(side(0)?, side(1)?, side(2)?))
}

/// # Safety
/// `pixels` is null, or points at such an image, which does not change during `'a`.
unsafe fn source<'a>(
    pixels: *const c_void,
    layout: PixelLayout,
    extent: Extent,
    store: PixelStore,
) -> Result<Source<'a>> {
    if pixels.is_null() {
        return Err(NULL_IMAGE);
    }
    let len = byte_len(layout, extent, store)?;
    // SAFETY: the caller's promise.
    let image = Source::new(unsafe { slice::from_raw_parts(pixels.cast::<u8>(), len) }, layout, extent, store)?;
    // SAFETY: GLU's functions are not called from inside an entry point.
    unsafe { crate::current::with(|gl| gl.explain_image(&image)) };
    Ok(image)
}

/// All six `gluBuild*` functions. `levels` has the `level`, `base` and `max` of a `Levels` form.
///
/// # Safety
/// `pixels` is null, or points at the image that the arguments and the unpack settings describe.
unsafe fn build(
    target: u32,
    internal_format: i32,
    sides: &[i32],
    (format, ty): (u32, u32),
    levels: Option<[i32; 3]>,
    pixels: *const c_void,
) -> Result {
    let (layout, dimensions) = (layout(format, ty)?, sides.len() as u32);
    glu::check_mipmap_layout(layout, dimensions)?;
    let size_limit = match target {
        _ if dimensions == 3 => gl::MAX_3D_TEXTURE_SIZE,
        gl::TEXTURE_CUBE_MAP_POSITIVE_X..=gl::PROXY_TEXTURE_CUBE_MAP => gl::MAX_CUBE_MAP_TEXTURE_SIZE,
        _ => gl::MAX_TEXTURE_SIZE,
    };
    // SAFETY: each limit is one value.
    let max_size = unsafe { integer(size_limit) };
    let levels = match levels.map(|levels| levels.map(u32::try_from)) {
        None => MipmapLevels::All { max_size: max_size.unwrap_or(1).cast_unsigned() },
        Some([Ok(level), Ok(base), Ok(max)]) => MipmapLevels::Some { level, wanted: base..=max },
        Some(_) => return Err(Error::InvalidValue("a level is negative")),
    };
    let store = pixel_store(Direction::Unpack)?;
    // SAFETY: the caller's promise.
    let image = unsafe { source(pixels, layout, extent(sides)?, if dimensions == 3 { store } else { store.flat() }) }?;
    let stored_as = InternalFormat::from_gl(internal_format.cast_unsigned());
    // SAFETY: GLU's functions are not called from inside an entry point.
    let averages_light = unsafe { crate::current::with(|gl| stored_as.is_ok_and(|format| gl.averages_light(format))) };
    let mipmaps = Mipmaps::new(image, dimensions, levels)?.averaging_light(averages_light == Some(true));
    if max_size.is_none() {
        return Ok(());
    }
    with_tight_unpacking(|| {
        mipmaps.build(|level, image| {
            let Extent { width, height, depth } = image.extent();
            let [level, width, height, depth] = [level, width, height, depth].map(u32::cast_signed);
            let ty = image.layout().ty().to_gl();
            let pixels = image.tight_bytes().ok_or(Error::InvalidOperation("a level has padding"))?.as_ptr().cast();
            // SAFETY: the pixels are tightly packed, as the unpack settings now say.
            unsafe {
                match dimensions {
                    1 => glTexImage1D(target, level, internal_format, width, 0, format, ty, pixels),
                    2 => glTexImage2D(target, level, internal_format, width, height, 0, format, ty, pixels),
                    _ => glTexImage3D(target, level, internal_format, width, height, depth, 0, format, ty, pixels),
                }
            }
            Ok(())
        })
    })
}

macro_rules! builders {
    ($($all:ident, $levels:ident: $($side:ident),*;)*) => {$(glu_functions! {
        fn $all(target: u32, internal_format: i32, $($side: i32,)* format: u32, ty: u32, pixels: *const c_void) -> i32 {
            // SAFETY: the program's promise.
            status(|| unsafe { build(target, internal_format, &[$($side),*], (format, ty), None, pixels) })
        }

        fn $levels(
            target: u32, internal_format: i32, $($side: i32,)* format: u32, ty: u32,
            level: i32, base: i32, max: i32, pixels: *const c_void,
        ) -> i32 {
            let levels = Some([level, base, max]);
            // SAFETY: the program's promise.
            status(|| unsafe { build(target, internal_format, &[$($side),*], (format, ty), levels, pixels) })
        }
    })*};
}

builders! {
    gluBuild1DMipmaps, gluBuild1DMipmapLevels: width;
    gluBuild2DMipmaps, gluBuild2DMipmapLevels: width, height;
    gluBuild3DMipmaps, gluBuild3DMipmapLevels: width, height, depth;
}

glu_functions! {
    fn gluScaleImage(
        format: u32,
        width_in: i32, height_in: i32, type_in: u32, pixels_in: *const c_void,
        width_out: i32, height_out: i32, type_out: u32, pixels_out: *mut c_void,
    ) -> i32 {
        status(|| {
            if [width_in, height_in, width_out, height_out].contains(&0) {
                return Ok(());
            }
            let (extent_in, extent_out) = (extent(&[width_in, height_in])?, extent(&[width_out, height_out])?);
            let (layout_in, layout_out) = (layout(format, type_in)?, layout(format, type_out)?);
            let (unpack, pack) = (pixel_store(Direction::Unpack)?.flat(), pixel_store(Direction::Pack)?.flat());
            // A copy, because programs scale images in place.
            // SAFETY: the program's promise.
            let image = unsafe { source(pixels_in, layout_in, extent_in, unpack) }?.to_owned_image()?;
            if pixels_out.is_null() {
                return Err(NULL_IMAGE);
            }
            let len = byte_len(layout_out, extent_out, pack)?;
            // SAFETY: the program's promise, and the input is no longer borrowed.
            let bytes = unsafe { slice::from_raw_parts_mut(pixels_out.cast(), len) };
            glu::scale_into(&image, &mut Destination::new(bytes, layout_out, extent_out, pack)?)
        })
    }
}
