//! What the driver can do: its limits, and the features that the layer may use.

use super::Features;
use super::driver::Driver;
use super::features::POSSIBLE;
use super::tuning::Tuning;
use crate::DataType;
use crate::consts as gl;
use crate::geometry::fetch::{Form, Format};
use crate::shaders::wrapper::Dialect;
use glow::HasContext;

#[derive(Clone)]
pub struct Capabilities {
    pub vendor: String,
    pub renderer: String,
    pub version: String,
    pub dialect: Dialect,
    /// Those that the driver has, less those that are hidden.
    pub features: Features,
    pub tuning: Tuning,
    /// `None` without anisotropic filtering.
    pub max_anisotropy: Option<f32>,
    /// The same, unless the driver is one of Mesa's in software. Those visit every texel under a pixel, which for a
    /// sliver of a triangle can take minutes.
    pub safe_anisotropy: Option<f32>,
    pub max_texture_size: u32,
    pub max_3d_texture_size: u32,
    pub max_cube_map_size: u32,
    pub max_rectangle_size: u32,
    pub max_layers: u32,
    /// Those that a program can name.
    pub image_units: usize,
    pub max_renderbuffer_size: u32,
    pub max_samples: u32,
    /// Also the most colour attachments.
    pub max_draw_buffers: usize,
    pub max_viewport: [u32; 2],
    /// The side of the largest square viewport in which pixel edges are exact in clip space.
    pub whole_viewport: u32,
    pub max_point_size: f32,
    pub max_lod_bias: f32,
    pub subpixel_bits: u32,
    /// For the vertex stage, then the fragment stage.
    pub max_uniform_components: [u32; 2],
    pub max_block_bytes: usize,
    pub block_alignment: usize,
}

fn usable_features(driver: &Driver) -> Features {
    let (mut features, extensions) = (driver.offered, driver.gl().supported_extensions());
    if features.contains(Features::PROGRAM_BINARIES) && driver.integer(gl::NUM_PROGRAM_BINARY_FORMATS) == 0 {
        features -= Features::PROGRAM_BINARIES;
    }
    // The sRGB forms of S3TC come from an extension of their own.
    if !["GL_EXT_texture_sRGB", "GL_EXT_texture_compression_s3tc_srgb"].iter().any(|name| extensions.contains(*name)) {
        features -= Features::S3TC;
    }
    // RenderDoc would search a mapped stream for changes at every draw, and a binary has no text to show.
    if crate::settings::is_captured() {
        features -= Features::BUFFER_STORAGE | Features::BUFFER_MAPPING | Features::PROGRAM_BINARIES;
        // It loses draws with a base vertex where that comes from an extension.
        features.set(Features::BASE_VERTEX, !driver.gl().version().is_embedded);
    }
    let hidden = Features::named(&crate::settings::settings().hidden_features).unwrap_or_else(|name| {
        let known = Features::all().names().collect::<Vec<_>>().join(", ");
        log::error!("GL_COMPAT_HIDE is ignored: `{name}` is none of all, webgl, {known}");
        Features::empty()
    });
    features - hidden
}

impl Capabilities {
    #[inline(always)]
    pub fn has(&self, feature: Features) -> bool {
        POSSIBLE.contains(feature) && self.features.contains(feature)
    }

    /// Whether the driver is sure to read such an array as OpenGL 2.1 does. Its start is aligned for its type.
    #[inline]
    pub fn reads_array(&self, Format { ty, normalized, stride, form, .. }: Format) -> bool {
        // Later versions changed what a signed fraction stands for, and drivers follow either.
        let is_signed_fraction = normalized && matches!(ty, DataType::I8 | DataType::I16);
        let widest = if self.has(Features::WIDE_STRIDES) { 2048 } else { 255 };
        let is_everywhere = !matches!(ty, DataType::F64 | DataType::Fixed) && !ty.is_packed() && form != Form::Bgra;
        is_everywhere && !is_signed_fraction && stride <= widest && (stride as usize).is_multiple_of(ty.bytes())
    }

    pub(super) fn query(driver: &Driver) -> Self {
        let gl = driver.gl();
        let (features, is_es) = (usable_features(driver), gl.version().is_embedded);
        let (mut viewport, mut point_sizes) = ([0; 2], [1.0; 2]);
        // SAFETY: each name is state of this API, or of an extension checked first, with as many values as there is room for.
        unsafe {
            gl.get_parameter_i32_slice(gl::MAX_VIEWPORT_DIMS, &mut viewport);
            gl.get_parameter_f32_slice(
                if is_es { gl::ALIASED_POINT_SIZE_RANGE } else { gl::POINT_SIZE_RANGE },
                &mut point_sizes,
            );
            let max_anisotropy = features
                .contains(Features::ANISOTROPY)
                .then(|| gl.get_parameter_f32(gl::MAX_TEXTURE_MAX_ANISOTROPY_EXT));
            let renderer = gl.get_parameter_string(gl::RENDERER);
            let is_software = renderer.contains("llvmpipe") || renderer.contains("softpipe");
            Self {
                vendor: gl.get_parameter_string(gl::VENDOR),
                tuning: Tuning::for_renderer(&renderer),
                renderer,
                version: gl.get_parameter_string(gl::VERSION),
                dialect: if is_es { Dialect::Es300 } else { Dialect::Core330 },
                features,
                max_anisotropy,
                safe_anisotropy: max_anisotropy.filter(|_| !is_software),
                max_texture_size: driver.integer(gl::MAX_TEXTURE_SIZE),
                max_3d_texture_size: driver.integer(gl::MAX_3D_TEXTURE_SIZE),
                max_cube_map_size: driver.integer(gl::MAX_CUBE_MAP_TEXTURE_SIZE),
                max_rectangle_size: driver.integer(if is_es {
                    gl::MAX_TEXTURE_SIZE
                } else {
                    gl::MAX_RECTANGLE_TEXTURE_SIZE
                }),
                image_units: (driver.integer(gl::MAX_COMBINED_TEXTURE_IMAGE_UNITS) as usize)
                    .saturating_sub(super::textures::OWN_UNITS)
                    .clamp(crate::limits::IMAGE_UNITS, crate::limits::ALL_IMAGE_UNITS),
                max_layers: driver.integer(gl::MAX_ARRAY_TEXTURE_LAYERS),
                max_renderbuffer_size: driver.integer(gl::MAX_RENDERBUFFER_SIZE),
                max_draw_buffers: (driver.integer(gl::MAX_DRAW_BUFFERS).min(driver.integer(gl::MAX_COLOR_ATTACHMENTS))
                    as usize)
                    .clamp(1, crate::limits::DRAW_BUFFERS),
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
