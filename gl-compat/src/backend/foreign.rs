//! Objects that a context which is not the layer's may have made or changed, as the driver describes them.

use super::handles::{self, Handle};
use super::textures::EDIT_UNIT;
use super::{Backend, Border, Features, ImageAt, Kind, Resource, Sampling};
use crate::pixels::try_filled;
use crate::{CompareFunc, Extent, GlEnum, Result, TextureTarget, consts as gl};
use glow::HasContext;

/// An image or a renderbuffer.
pub struct Described {
    /// As it was asked for.
    pub format: u32,
    pub extent: Extent,
    pub samples: u32,
}

impl Backend {
    /// A new name of the driver's, and its number.
    pub fn reserve_name(&mut self, kind: Kind) -> Result<(u32, Resource)> {
        self.create(kind).map(|resource| (handles::number(resource.name), resource))
    }

    /// Whether the layer has a resource under this name.
    pub fn owns_name(&self, kind: Kind, number: u32) -> bool {
        handles::from_number(number).is_some_and(|name| self.deletions.owners.lock().contains_key(&(kind, name)))
    }

    /// Whether any context has bound the name, and none has deleted it.
    pub fn has_object(&self, kind: Kind, number: u32) -> bool {
        let gl = self.driver.gl();
        // SAFETY: these take any name.
        handles::from_number(number).is_some_and(|name| unsafe {
            match kind {
                Kind::Texture => gl.is_texture(Handle::named(name)),
                Kind::Buffer => gl.is_buffer(Handle::named(name)),
                _ => gl.is_renderbuffer(Handle::named(name)),
            }
        })
    }

    /// Whether the driver lets the name be bound, as a texture to `target`. Nothing else tells that another context has
    /// generated it, or for which target it was made.
    pub fn can_bind(&mut self, kind: Kind, number: u32, target: TextureTarget) -> bool {
        let Some(name) = handles::from_number(number) else { return false };
        let target = self.capabilities.texture_target(target);
        self.bind(EDIT_UNIT, target, None);
        let gl = self.driver.gl();
        let bind = |on: bool| {
            let name = on.then_some(name);
            // SAFETY: these take any name.
            unsafe {
                match kind {
                    Kind::Texture => gl.bind_texture(target.to_gl(), name.map(Handle::named)),
                    Kind::Buffer => gl.bind_buffer(gl::COPY_WRITE_BUFFER, name.map(Handle::named)),
                    _ => gl.bind_renderbuffer(gl::RENDERBUFFER, name.map(Handle::named)),
                }
                gl.get_error() == gl::NO_ERROR
            }
        };
        // The first takes away any earlier error.
        [false, true, false].map(bind)[1]
    }

    /// Makes another context's object the layer's to delete.
    pub fn adopt(&self, kind: Kind, number: u32) -> Option<Resource> {
        handles::from_number(number).map(|name| Resource::owning(kind, name, &self.deletions))
    }

    /// OpenGL ES 3.0 cannot say what size an image is.
    pub fn describes_images(&self) -> bool {
        self.driver.offered.contains(Features::GET_TEX_IMAGE)
    }

    pub fn describe_image(&mut self, at: ImageAt) -> Described {
        self.edit(at.target.texture_target(), at.texture);
        let (gl, target) = (self.driver.gl(), self.capabilities.image_target(at.target).to_gl());
        // SAFETY: each parameter has one value.
        let get = |name: u32| unsafe { gl.get_tex_level_parameter_i32(target, at.level as i32, name) as u32 };
        let extent = Extent::new(get(gl::TEXTURE_WIDTH), get(gl::TEXTURE_HEIGHT), get(gl::TEXTURE_DEPTH));
        Described { format: get(gl::TEXTURE_INTERNAL_FORMAT), extent, samples: get(gl::TEXTURE_SAMPLES) }
    }

    /// A filtered texture's parameters, and whether its sizes and format are fixed.
    pub fn describe_sampling(&mut self, target: TextureTarget, texture: &Resource) -> (Sampling, bool) {
        self.edit(target, texture);
        let (gl, target) = (self.driver.gl(), self.capabilities.texture_target(target).to_gl());
        let floats = |name: u32| {
            let mut values = [0.0; 4];
            // SAFETY: no parameter has more than four values.
            unsafe { (self.driver.side().get_tex_parameter)(target, name, values.as_mut_ptr()) };
            values
        };
        let (float, number) = (|name: u32| floats(name)[0], |name: u32| floats(name)[0] as u32);
        fn named<T: GlEnum + Default>(value: u32) -> T {
            T::from_gl(value).unwrap_or_default()
        }
        let sampling = Sampling {
            filters: [gl::TEXTURE_MIN_FILTER, gl::TEXTURE_MAG_FILTER].map(number).map(named),
            wrap: [gl::TEXTURE_WRAP_S, gl::TEXTURE_WRAP_T, gl::TEXTURE_WRAP_R].map(number).map(named),
            border: Border::Color(floats(gl::TEXTURE_BORDER_COLOR)),
            lod: [gl::TEXTURE_MIN_LOD, gl::TEXTURE_MAX_LOD, gl::TEXTURE_LOD_BIAS].map(float),
            anisotropy: self.capabilities.max_anisotropy.map_or(1.0, |_| float(gl::TEXTURE_MAX_ANISOTROPY_EXT)),
            compare: (number(gl::TEXTURE_COMPARE_MODE) != gl::NONE)
                .then(|| named::<CompareFunc>(number(gl::TEXTURE_COMPARE_FUNC))),
            levels: [gl::TEXTURE_BASE_LEVEL, gl::TEXTURE_MAX_LEVEL].map(number),
            swizzle: floats(gl::TEXTURE_SWIZZLE_RGBA).map(|source| source as u32),
        };
        let has_storage = gl.supported_extensions().contains("GL_ARB_texture_storage");
        (sampling, has_storage && number(gl::TEXTURE_IMMUTABLE_FORMAT) != 0)
    }

    pub fn describe_renderbuffer(&mut self, renderbuffer: &Resource) -> Described {
        let gl = self.driver.gl();
        // SAFETY: the renderbuffer is alive, and each parameter has one value.
        unsafe {
            gl.bind_renderbuffer(gl::RENDERBUFFER, renderbuffer.renderbuffer());
            let names = [
                gl::RENDERBUFFER_INTERNAL_FORMAT,
                gl::RENDERBUFFER_WIDTH,
                gl::RENDERBUFFER_HEIGHT,
                gl::RENDERBUFFER_SAMPLES,
            ];
            let [format, width, height, samples] =
                names.map(|name| gl.get_renderbuffer_parameter_i32(gl::RENDERBUFFER, name) as u32);
            gl.bind_renderbuffer(gl::RENDERBUFFER, None);
            Described { format, extent: Extent::flat(width, height), samples }
        }
    }

    /// A buffer's contents and its usage, unless it is mapped.
    pub fn describe_buffer(&mut self, buffer: &Resource) -> Result<Option<(Vec<u8>, u32)>> {
        let (gl, target) = (self.driver.gl(), gl::COPY_WRITE_BUFFER);
        // SAFETY: the buffer is alive, each parameter has one value, and as many bytes are read as it has.
        unsafe {
            gl.bind_buffer(target, buffer.buffer());
            let [size, usage, is_mapped] = [gl::BUFFER_SIZE, gl::BUFFER_USAGE, gl::BUFFER_MAPPED]
                .map(|name| gl.get_buffer_parameter_i32(target, name) as u32);
            let mut bytes = (is_mapped == 0).then(|| try_filled(0, size as usize)).transpose();
            if let Ok(Some(bytes)) = &mut bytes
                && size > 0
            {
                self.read_buffer_back(target, bytes);
            }
            gl.bind_buffer(target, None);
            Ok(bytes?.map(|bytes| (bytes, usage)))
        }
    }
}
