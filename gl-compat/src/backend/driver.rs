//! The driver's functions, and what it can do.

use crate::{Error, Rect, Result, consts as gl};
use glow::HasContext;
use std::ffi::{CStr, c_char, c_void};

/// Whoever made the driver's context.
pub trait Host {
    /// Makes the context current on this thread, if it might not be. Called before every use of the driver.
    fn make_current(&self) {}

    /// The size of the surface being drawn to.
    fn drawable_size(&self) -> Option<[u32; 2]>;
}

/// Declares the core 3.3 functions that glow lacks, or has only for byte slices.
macro_rules! side_table {
    ($($field:ident = $name:literal fn($($argument:ty),*);)*) => {
        pub(super) struct SideTable {
            $(pub $field: unsafe extern "system" fn($($argument),*),)*
        }

        impl SideTable {
            unsafe fn load(loader: &mut dyn FnMut(&CStr) -> *const c_void) -> Result<Self> {
                Ok(Self {$(
                    // SAFETY: the address is that of the function with this name, and so this signature.
                    $field: unsafe {
                        std::mem::transmute::<*const c_void, unsafe extern "system" fn($($argument),*)>(required(loader, $name)?)
                    },
                )*})
            }
        }
    };
}

side_table! {
    logic_op = c"glLogicOp" fn(u32);
    point_parameter = c"glPointParameteri" fn(u32, i32);
    provoking_vertex = c"glProvokingVertex" fn(u32);
    clamp_color = c"glClampColor" fn(u32, u32);
    tex_sub_image_1d = c"glTexSubImage1D" fn(u32, i32, i32, i32, u32, u32, *const u8);
    copy_tex_sub_image_1d = c"glCopyTexSubImage1D" fn(u32, i32, i32, i32, i32, i32);
    get_compressed_tex_image = c"glGetCompressedTexImage" fn(u32, i32, *mut u8);
}

fn required(loader: &mut dyn FnMut(&CStr) -> *const c_void, name: &CStr) -> Result<*const c_void> {
    let address = loader(name);
    if address.is_null() {
        Err(Error::Driver(format!("the driver has no {name:?}; OpenGL 3.3 is needed")))
    } else {
        Ok(address)
    }
}

pub(super) struct Driver {
    glow: glow::Context,
    side: SideTable,
    pub host: Option<Box<dyn Host>>,
    /// Emptied when the driver is dropped, which is after all that a closing context owned.
    pub final_deletions: Option<std::sync::Arc<super::DeletionQueue>>,
}

impl Drop for Driver {
    fn drop(&mut self) {
        if let Some(deletions) = self.final_deletions.take() {
            deletions.empty(self);
        }
    }
}

impl Driver {
    /// # Safety
    /// `loader` gives the functions of the current context.
    pub unsafe fn load(loader: &mut dyn FnMut(&CStr) -> *const c_void) -> Result<Self> {
        // glow panics without a context, so ask first.
        let get_string = required(loader, c"glGetString")?;
        // SAFETY: this is glGetString's signature, and its result is null or a C string.
        let version = unsafe {
            let text = std::mem::transmute::<*const c_void, unsafe extern "system" fn(u32) -> *const c_char>(
                get_string,
            )(gl::VERSION);
            (!text.is_null()).then(|| CStr::from_ptr(text).to_string_lossy())
        };
        let version = version.ok_or_else(|| Error::Driver("no OpenGL context is current".into()))?;
        let mut numbers = version.split(['.', ' ']).map(|number| number.parse::<u32>().unwrap_or(0));
        if (numbers.next(), numbers.next()) < (Some(3), Some(3)) {
            return Err(Error::Driver(format!("desktop OpenGL 3.3 is needed, but the context is {version}")));
        }
        // SAFETY: the caller's promise.
        unsafe {
            Ok(Self {
                side: SideTable::load(loader)?,
                glow: glow::Context::from_loader_function_cstr(loader),
                host: None,
                final_deletions: None,
            })
        }
    }

    /// The functions, with their context current.
    #[inline]
    pub fn gl(&self) -> &glow::Context {
        if let Some(host) = &self.host {
            host.make_current();
        }
        &self.glow
    }

    pub fn side(&self) -> &SideTable {
        self.gl();
        &self.side
    }

    pub fn integer(&self, name: u32) -> u32 {
        // SAFETY: callers name state with one value.
        unsafe { self.gl().get_parameter_i32(name) }.max(0) as u32
    }

    pub fn viewport(&self) -> Rect {
        let mut rect = [0; 4];
        // SAFETY: the viewport has four values.
        unsafe { self.gl().get_parameter_i32_slice(gl::VIEWPORT, &mut rect) };
        Rect::new(rect[0], rect[1], rect[2] as u32, rect[3] as u32)
    }

    #[inline]
    pub fn switch(&self, capability: u32, on: bool) {
        // SAFETY: takes plain values.
        unsafe { if on { self.gl().enable(capability) } else { self.gl().disable(capability) } }
    }
}

/// The driver's limits, and the features beyond 3.3 that the layer uses where they exist.
#[derive(Clone)]
pub struct Capabilities {
    pub vendor: String,
    pub renderer: String,
    pub version: String,
    pub buffer_storage: bool,
    /// llvmpipe keeps kilobytes for each change of state, and leaves its threads idle, until it is flushed.
    pub rasterises_at_flush: bool,
    pub program_binaries: bool,
    pub s3tc: bool,
    /// `None` without anisotropic filtering.
    pub max_anisotropy: Option<f32>,
    pub max_texture_size: u32,
    pub max_3d_texture_size: u32,
    pub max_cube_map_size: u32,
    pub max_rectangle_size: u32,
    pub max_renderbuffer_size: u32,
    pub max_samples: u32,
    pub max_viewport: [u32; 2],
    /// The side of the largest square viewport in which pixel edges are exact in clip space.
    pub whole_viewport: u32,
    pub max_point_size: f32,
    pub max_lod_bias: f32,
    pub subpixel_bits: u32,
    /// For the vertex stage, then the fragment stage.
    pub max_uniform_components: [u32; 2],
    pub(super) max_block_bytes: usize,
    pub(super) block_alignment: usize,
}

impl Capabilities {
    pub(super) fn query(driver: &Driver) -> Self {
        let gl = driver.gl();
        let has = |name: &str| gl.supported_extensions().contains(name);
        let at_least = |major: u32, minor: u32| (gl.version().major, gl.version().minor) >= (major, minor);
        let anisotropic = has("GL_EXT_texture_filter_anisotropic") || has("GL_ARB_texture_filter_anisotropic");
        let (mut viewport, mut point_sizes) = ([0; 2], [1.0; 2]);
        // SAFETY: each name is state of core 3.3, or of an extension checked first, with as many values as there is room for.
        unsafe {
            gl.get_parameter_i32_slice(gl::MAX_VIEWPORT_DIMS, &mut viewport);
            gl.get_parameter_f32_slice(gl::POINT_SIZE_RANGE, &mut point_sizes);
            Self {
                vendor: gl.get_parameter_string(gl::VENDOR),
                renderer: gl.get_parameter_string(gl::RENDERER),
                version: gl.get_parameter_string(gl::VERSION),
                rasterises_at_flush: gl.get_parameter_string(gl::RENDERER).starts_with("llvmpipe"),
                buffer_storage: at_least(4, 4) || has("GL_ARB_buffer_storage"),
                program_binaries: (at_least(4, 1) || has("GL_ARB_get_program_binary"))
                    && driver.integer(gl::NUM_PROGRAM_BINARY_FORMATS) > 0,
                s3tc: has("GL_EXT_texture_compression_s3tc") && has("GL_EXT_texture_sRGB"),
                max_anisotropy: anisotropic.then(|| gl.get_parameter_f32(gl::MAX_TEXTURE_MAX_ANISOTROPY_EXT)),
                max_texture_size: driver.integer(gl::MAX_TEXTURE_SIZE),
                max_3d_texture_size: driver.integer(gl::MAX_3D_TEXTURE_SIZE),
                max_cube_map_size: driver.integer(gl::MAX_CUBE_MAP_TEXTURE_SIZE),
                max_rectangle_size: driver.integer(gl::MAX_RECTANGLE_TEXTURE_SIZE),
                max_renderbuffer_size: driver.integer(gl::MAX_RENDERBUFFER_SIZE),
                max_samples: driver.integer(gl::MAX_SAMPLES),
                max_viewport: viewport.map(|side| side as u32),
                whole_viewport: 1 << viewport[0].min(viewport[1]).clamp(1, 1 << 14).ilog2(),
                max_point_size: point_sizes[1],
                max_lod_bias: gl.get_parameter_f32(gl::MAX_TEXTURE_LOD_BIAS),
                subpixel_bits: driver.integer(gl::SUBPIXEL_BITS),
                max_uniform_components: [gl::MAX_VERTEX_UNIFORM_COMPONENTS, gl::MAX_FRAGMENT_UNIFORM_COMPONENTS]
                    .map(|name| driver.integer(name)),
                max_block_bytes: (driver.integer(gl::MAX_UNIFORM_BLOCK_SIZE) as usize)
                    .min(super::stream::LARGEST_BLOCK),
                block_alignment: (driver.integer(gl::UNIFORM_BUFFER_OFFSET_ALIGNMENT) as usize).max(16),
            }
        }
    }
}
