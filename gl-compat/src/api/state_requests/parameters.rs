//! The getters with arguments, and the `glGet*` names that have no typed query (section 6.1).

use crate::api::state_requests::value::{UNKNOWN_NAME, Value};
use crate::api::transform::lighting::NO_SUCH_LIGHT;
use crate::attrib::Attrib;
use crate::error::require;
use crate::limits::*;
use crate::pixels::StoreSetting;
use crate::types::*;
use crate::{Context, Error, GlEnum, PixelMap, Result, consts as gl};

/// What `GL_COMPRESSED_TEXTURE_FORMATS` lists: those fit for any picture.
const COMPRESSED_FORMATS: [u32; 3] =
    [gl::COMPRESSED_RGB_S3TC_DXT1_EXT, gl::COMPRESSED_RGBA_S3TC_DXT3_EXT, gl::COMPRESSED_RGBA_S3TC_DXT5_EXT];

/// The control points of an evaluator map.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MapData {
    /// Along `u`, then for a surface along `v`.
    pub orders: Vec<usize>,
    /// Likewise.
    pub domains: Vec<[f32; 2]>,
    /// As [`Context::map_1`] and [`Context::map_2`] take them.
    pub points: Vec<f32>,
}

impl Context {
    /// All the settings of a light. Its position and direction are in eye space.
    #[doc(alias = "glGetLightfv")]
    pub fn get_light(&self, index: usize) -> Result<Vec<Light>> {
        let light = self.state.lighting.lights.get(index).ok_or(NO_SUCH_LIGHT)?;
        Ok(vec![
            Light::Ambient(light.ambient.into()),
            Light::Diffuse(light.diffuse.into()),
            Light::Specular(light.specular.into()),
            Light::Position(light.position.into()),
            Light::SpotDirection(light.spot_direction.into()),
            Light::SpotExponent(light.spot_exponent),
            Light::SpotCutoff(light.spot_cutoff),
            Light::ConstantAttenuation(light.attenuation.x),
            Light::LinearAttenuation(light.attenuation.y),
            Light::QuadraticAttenuation(light.attenuation.z),
        ])
    }

    /// All the settings of the front or the back material.
    #[doc(alias = "glGetMaterialfv")]
    pub fn get_material(&self, face: Face) -> Result<Vec<Material>> {
        require(face != Face::FrontAndBack, Error::InvalidEnum("only one side can be asked for"))?;
        let surface = self.state.materials(self.current(Attrib::COLOR))[face.sides().start];
        Ok(vec![
            Material::Ambient(surface.ambient.into()),
            Material::Diffuse(surface.diffuse.into()),
            Material::Specular(surface.specular.into()),
            Material::Emission(surface.emission.into()),
            Material::Shininess(surface.shininess),
            Material::ColorIndexes(surface.color_indexes),
        ])
    }

    /// All the settings of the active unit's environment.
    #[doc(alias = "glGetTexEnviv", alias = "glGetTexEnvfv")]
    pub fn get_tex_env(&self) -> Vec<TexEnv> {
        let unit = self.state.texturing.active;
        let environment = &self.state.texturing.environments[unit];
        let (rgb, alpha) = (environment.rgb, environment.alpha);
        let arguments = (0..4).flat_map(|index| {
            [
                TexEnv::SourceRgb(index, rgb.sources[index]),
                TexEnv::SourceAlpha(index, alpha.sources[index]),
                TexEnv::OperandRgb(index, rgb.operands[index]),
                TexEnv::OperandAlpha(index, alpha.operands[index]),
            ]
        });
        let settings = [
            TexEnv::Mode(environment.mode),
            TexEnv::Color(self.state.fragment_color(environment.color).into()),
            TexEnv::CombineRgb(rgb.function),
            TexEnv::CombineAlpha(alpha.function),
            TexEnv::RgbScale(rgb.scale.into()),
            TexEnv::AlphaScale(alpha.scale.into()),
            TexEnv::LodBias(environment.lod_bias),
            TexEnv::CoordReplace(u32::from(self.state.point.coord_replace) >> unit & 1 != 0),
        ];
        settings.into_iter().chain(arguments).collect()
    }

    /// The mode and the planes by which the active unit generates `coord`. The eye plane is in eye space.
    #[doc(alias = "glGetTexGeniv", alias = "glGetTexGenfv")]
    pub fn get_tex_gen(&self, coord: Coord) -> Result<Vec<TexGen>> {
        let (generation, index) =
            (&self.state.texturing.generation[self.state.texturing.active_coord_unit()?], coord as usize);
        let planes = [generation.object_planes[index], generation.eye_planes[index]].map(|plane| plane.to_array());
        Ok(vec![TexGen::Mode(generation.modes[index]), TexGen::ObjectPlane(planes[0]), TexGen::EyePlane(planes[1])])
    }

    /// The curve for `target`.
    #[doc(alias = "glGetMapfv")]
    pub fn get_map_1(&self, target: MapTarget) -> MapData {
        self.map_data(1, target)
    }

    /// The surface for `target`.
    #[doc(alias = "glGetMapfv")]
    pub fn get_map_2(&self, target: MapTarget) -> MapData {
        self.map_data(2, target)
    }

    fn map_data(&self, dimensions: usize, target: MapTarget) -> MapData {
        let map = &self.state.maps.0[dimensions - 1][target as usize];
        let points =
            map.points.iter().flat_map(|point| point.to_array().into_iter().take(target.components())).collect();
        MapData { orders: map.orders[..dimensions].to_vec(), domains: map.domains[..dimensions].to_vec(), points }
    }
}

#[doc(hidden)]
impl Context {
    /// `glGet*`.
    pub fn query(&mut self, name: u32) -> Result<Value> {
        let is_probe = matches!(name, gl::MAJOR_VERSION | gl::MINOR_VERSION | gl::CONTEXT_PROFILE_MASK);
        require(!is_probe || self.version() >= (3, 0), Error::VERSION_PROBE)?;
        let needs_coords = matches!(
            name,
            gl::CURRENT_TEXTURE_COORDS
                | gl::CURRENT_RASTER_TEXTURE_COORDS
                | gl::TEXTURE_MATRIX
                | gl::TRANSPOSE_TEXTURE_MATRIX
                | gl::TEXTURE_STACK_DEPTH
        );
        if needs_coords {
            self.state.texturing.active_coord_unit()?;
        }
        self.refresh_targets();
        (super::query::look_up(self, name).or_else(|| self.untyped_query(name)).or_else(|| constant(name)))
            .or_else(|| Cap::from_gl(name).ok().map(|cap| self.is_enabled(cap).into()))
            .or_else(|| Hint::from_gl(name).ok().map(|hint| self.state.hints[hint as usize].into()))
            .or_else(|| self.texture_query(name))
            .or_else(|| self.framebuffer_query(name))
            .or_else(|| self.array_query(name))
            .or_else(|| self.pixel_store_query(name))
            .or_else(|| self.later_query(name))
            .ok_or(UNKNOWN_NAME)
    }

    fn untyped_query(&self, name: u32) -> Option<Value> {
        let buffer = |target: BufferTarget| self.buffer_binding(target).as_ref().map_or(0, |buffer| buffer.name).into();
        let unit = |index: usize| (gl::TEXTURE0 + index as u32).into();
        Some(match name {
            gl::ACTIVE_TEXTURE => unit(self.state.texturing.active),
            gl::CLIENT_ACTIVE_TEXTURE => unit(self.bindings.client.active_texture),
            gl::MAJOR_VERSION => u32::from(self.version().0).into(),
            gl::MINOR_VERSION => u32::from(self.version().1).into(),
            gl::CONTEXT_PROFILE_MASK => gl::CONTEXT_COMPATIBILITY_PROFILE_BIT.into(),
            gl::NUM_EXTENSIONS => self.backend.strings.extension_count().into(),
            gl::COPY_READ_BUFFER_BINDING => buffer(BufferTarget::CopyRead),
            gl::COPY_WRITE_BUFFER_BINDING => buffer(BufferTarget::CopyWrite),
            gl::TEXTURE_BUFFER => buffer(BufferTarget::Texture),
            gl::UNIFORM_BUFFER_BINDING => buffer(BufferTarget::Uniform),
            gl::TRANSFORM_FEEDBACK_BUFFER_BINDING => buffer(BufferTarget::TransformFeedback),
            gl::ARRAY_BUFFER_BINDING => buffer(BufferTarget::Array),
            gl::ELEMENT_ARRAY_BUFFER_BINDING => buffer(BufferTarget::ElementArray),
            gl::PIXEL_PACK_BUFFER_BINDING => buffer(BufferTarget::PixelPack),
            gl::PIXEL_UNPACK_BUFFER_BINDING => buffer(BufferTarget::PixelUnpack),
            gl::VERTEX_ARRAY_BINDING => self.bindings.client.vertex_array.into(),
            gl::RENDERBUFFER_BINDING => self.bindings.framebuffers.renderbuffer.into(),
            gl::ARRAY_ELEMENT_LOCK_FIRST_EXT => self.bindings.client.locked[0].into(),
            gl::ARRAY_ELEMENT_LOCK_COUNT_EXT => self.bindings.client.locked[1].into(),
            gl::CLIENT_ATTRIB_STACK_DEPTH => self.bindings.stacks.client.len().into(),
            gl::LIST_MODE => self.lists.recorder.as_ref().map_or(0, |recorder| recorder.mode.to_gl()).into(),
            gl::SELECTION_BUFFER_SIZE => self.pipeline.render.selection.report.capacity.into(),
            gl::FEEDBACK_BUFFER_SIZE => self.pipeline.render.feedback.report.capacity.into(),
            gl::PROGRAM_ERROR_POSITION_ARB => {
                self.bindings.programs.assembly_error.as_ref().map_or(-1, |(position, _)| *position as i32).into()
            }
            gl::MAX_DRAW_BUFFERS | gl::MAX_COLOR_ATTACHMENTS => self.backend.capabilities.max_draw_buffers.into(),
            gl::DRAW_BUFFER0..=gl::DRAW_BUFFER7 => {
                self.bindings.framebuffers.selected().draw[(name - gl::DRAW_BUFFER0) as usize].into()
            }
            gl::PIXEL_MAP_I_TO_I_SIZE..=gl::PIXEL_MAP_A_TO_A_SIZE => self
                .state
                .pixel_maps
                .get(PixelMap::from_gl(name - gl::PIXEL_MAP_I_TO_I_SIZE + gl::PIXEL_MAP_I_TO_I).ok()?)
                .len()
                .into(),
            _ => return None,
        })
    }

    fn pixel_store_query(&self, name: u32) -> Option<Value> {
        let (setting, pack, _) =
            StoreSetting::NAMES.into_iter().find(|&(_, pack, unpack)| name == pack || name == unpack)?;
        let store = if name == pack { self.bindings.client.pack.store } else { self.bindings.client.unpack.store };
        Some(match setting {
            StoreSetting::SwapBytes => store.swap_bytes.into(),
            StoreSetting::LsbFirst => store.lsb_first.into(),
            StoreSetting::RowLength => store.row_length.into(),
            StoreSetting::ImageHeight => store.image_height.into(),
            StoreSetting::SkipPixels => store.skip_pixels.into(),
            StoreSetting::SkipRows => store.skip_rows.into(),
            StoreSetting::SkipImages => store.skip_images.into(),
            StoreSetting::Alignment => store.alignment.into(),
        })
    }
}

fn constant(name: u32) -> Option<Value> {
    Some(match name {
        gl::MAX_LIGHTS => LIGHTS.into(),
        gl::MAX_CLIP_PLANES => CLIP_PLANES.into(),
        gl::MAX_MODELVIEW_STACK_DEPTH | gl::MAX_PROJECTION_STACK_DEPTH => MATRIX_STACK_DEPTH.into(),
        gl::MAX_TEXTURE_STACK_DEPTH => TEXTURE_STACK_DEPTH.into(),
        gl::MAX_PROGRAM_MATRICES_ARB => PROGRAM_MATRICES.into(),
        gl::MAX_PROGRAM_MATRIX_STACK_DEPTH_ARB => PROGRAM_STACK_DEPTH.into(),
        gl::MAX_ATTRIB_STACK_DEPTH | gl::MAX_CLIENT_ATTRIB_STACK_DEPTH => ATTRIB_STACK_DEPTH.into(),
        gl::MAX_NAME_STACK_DEPTH => NAME_STACK_DEPTH.into(),
        gl::MAX_LIST_NESTING => LIST_NESTING.into(),
        gl::MAX_EVAL_ORDER => EVAL_ORDER.into(),
        gl::MAX_PIXEL_MAP_TABLE => PIXEL_MAP_TABLE.into(),
        gl::MAX_TEXTURE_UNITS | gl::MAX_TEXTURE_COORDS => TEXTURE_UNITS.into(),
        gl::MAX_TEXTURE_IMAGE_UNITS | gl::MAX_VERTEX_TEXTURE_IMAGE_UNITS => IMAGE_UNITS.into(),
        gl::MAX_VERTEX_ATTRIBS => VERTEX_ATTRIBS.into(),
        gl::MAX_VARYING_FLOATS => VARYING_FLOATS.into(),
        gl::MAX_ELEMENTS_VERTICES | gl::MAX_ELEMENTS_INDICES => 65_535.into(),
        gl::SMOOTH_POINT_SIZE_GRANULARITY | gl::SMOOTH_LINE_WIDTH_GRANULARITY => 0.1f32.into(),
        gl::NUM_COMPRESSED_TEXTURE_FORMATS => COMPRESSED_FORMATS.len().into(),
        gl::COMPRESSED_TEXTURE_FORMATS => COMPRESSED_FORMATS.into(),
        gl::MAX_SHININESS_NV | gl::MAX_SPOT_EXPONENT_NV => 128f32.into(),
        gl::RGBA_MODE => true.into(),
        gl::INDEX_MODE => false.into(),
        gl::AUX_BUFFERS | gl::INDEX_BITS => 0.into(),
        gl::VERTEX_ARRAY_COUNT_EXT
        | gl::NORMAL_ARRAY_COUNT_EXT
        | gl::COLOR_ARRAY_COUNT_EXT
        | gl::INDEX_ARRAY_COUNT_EXT
        | gl::TEXTURE_COORD_ARRAY_COUNT_EXT
        | gl::EDGE_FLAG_ARRAY_COUNT_EXT => 0.into(),
        _ => return None,
    })
}
