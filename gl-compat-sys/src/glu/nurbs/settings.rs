//! The properties of a NURBS object.

use crate::glu::errors;
use crate::glu::gl::{glGetFloatv, glGetIntegerv};
use gl_compat::consts as gl;
use gl_compat::glam::{DMat4, DVec2, Mat4};
use gl_compat::glu::nurbs::{Method, Sampling, Style};

const MODE: u32 = 100_160;
const AUTO_LOAD_MATRIX: u32 = 100_200;
const CULLING: u32 = 100_201;
const PARAMETRIC_TOLERANCE: u32 = 100_202;
const SAMPLING_TOLERANCE: u32 = 100_203;
const DISPLAY_MODE: u32 = 100_204;
const SAMPLING_METHOD: u32 = 100_205;
const U_STEP: u32 = 100_206;
const V_STEP: u32 = 100_207;

const TESSELLATOR: f32 = 100_161.0;
const RENDERER: f32 = 100_162.0;
const FILL: f32 = 100_012.0;
const OUTLINE_POLYGON: f32 = 100_240.0;
const OUTLINE_PATCH: f32 = 100_241.0;
const OBJECT_PARAMETRIC_ERROR: f32 = 100_208.0;
const OBJECT_PATH_LENGTH: f32 = 100_209.0;
const PATH_LENGTH: f32 = 100_215.0;
const PARAMETRIC_ERROR: f32 = 100_216.0;
const DOMAIN_DISTANCE: f32 = 100_217.0;

/// Each one's name, its initial value, and the values that it may have if not every number above zero.
const PROPERTIES: [(u32, f32, &[f32]); 9] = [
    (MODE, RENDERER, &[RENDERER, TESSELLATOR]),
    (AUTO_LOAD_MATRIX, 1.0, &[]),
    (CULLING, 0.0, &[]),
    (PARAMETRIC_TOLERANCE, 0.5, &[]),
    (SAMPLING_TOLERANCE, 50.0, &[]),
    (DISPLAY_MODE, FILL, &[FILL, OUTLINE_POLYGON, OUTLINE_PATCH]),
    (
        SAMPLING_METHOD,
        PATH_LENGTH,
        &[PATH_LENGTH, PARAMETRIC_ERROR, DOMAIN_DISTANCE, OBJECT_PATH_LENGTH, OBJECT_PARAMETRIC_ERROR],
    ),
    (U_STEP, 100.0, &[]),
    (V_STEP, 100.0, &[]),
];

/// The matrices and the viewport by which a shape is measured.
#[derive(Clone, Copy, Default)]
pub struct View {
    to_clip_space: DMat4,
    size: DVec2,
}

impl View {
    pub fn new(modelview: &[f32; 16], projection: &[f32; 16], [_, _, width, height]: [i32; 4]) -> Self {
        let [modelview, projection] = [modelview, projection].map(|matrix| Mat4::from_cols_array(matrix).as_dmat4());
        Self { to_clip_space: projection * modelview, size: DVec2::new(width.into(), height.into()) }
    }

    fn current() -> Self {
        let (mut modelview, mut projection, mut viewport) = ([0.0; 16], [0.0; 16], [0; 4]);
        // SAFETY: each has room for all its values.
        unsafe {
            glGetFloatv(gl::MODELVIEW_MATRIX, modelview.as_mut_ptr());
            glGetFloatv(gl::PROJECTION_MATRIX, projection.as_mut_ptr());
            glGetIntegerv(gl::VIEWPORT, viewport.as_mut_ptr());
        }
        Self::new(&modelview, &projection, viewport)
    }
}

#[derive(Clone, Copy)]
pub struct Settings {
    values: [f32; PROPERTIES.len()],
    pub view: View,
}

impl Default for Settings {
    fn default() -> Self {
        Self { values: PROPERTIES.map(|(_, initial, _)| initial), view: View::default() }
    }
}

fn index_of(name: u32) -> Result<usize, u32> {
    PROPERTIES.iter().position(|property| property.0 == name).ok_or(errors::INVALID_ENUM)
}

impl Settings {
    pub fn get(&self, name: u32) -> Result<f32, u32> {
        index_of(name).map(|index| self.values[index])
    }

    pub fn set(&mut self, name: u32, value: f32) -> Result<(), u32> {
        let index = index_of(name)?;
        self.values[index] = match PROPERTIES[index].2 {
            _ if matches!(name, AUTO_LOAD_MATRIX | CULLING) => f32::from(value != 0.0),
            [] if value > 0.0 => value,
            choices if choices.contains(&value) => value,
            _ if name == MODE => return Err(errors::INVALID_ENUM),
            _ => return Err(errors::INVALID_VALUE),
        };
        Ok(())
    }

    fn value(&self, name: u32) -> f32 {
        self.get(name).unwrap_or_default()
    }

    /// Whether vertices go to the callbacks, and not to OpenGL.
    pub fn calls_back(&self) -> bool {
        self.value(MODE) == TESSELLATOR
    }

    pub fn style(&self) -> Style {
        match self.value(DISPLAY_MODE) {
            _ if self.calls_back() => Style::Fill,
            OUTLINE_POLYGON => Style::PolygonOutlines,
            OUTLINE_PATCH => Style::PatchOutlines,
            _ => Style::Fill,
        }
    }

    pub fn sampling(&self) -> Sampling {
        let (number, culling) = (|name| f64::from(self.value(name)), self.value(CULLING) != 0.0);
        let method = match self.value(SAMPLING_METHOD) {
            PATH_LENGTH | OBJECT_PATH_LENGTH => Method::PathLength(number(SAMPLING_TOLERANCE)),
            DOMAIN_DISTANCE => Method::DomainDistance([U_STEP, V_STEP].map(number)),
            _ => Method::ParametricError(number(PARAMETRIC_TOLERANCE)),
        };
        let is_in_pixels = matches!(self.value(SAMPLING_METHOD), PATH_LENGTH | PARAMETRIC_ERROR);
        let asks_opengl = self.value(AUTO_LOAD_MATRIX) != 0.0 && (is_in_pixels || culling);
        let View { to_clip_space, size } = if asks_opengl { View::current() } else { self.view };
        Sampling { method, window: is_in_pixels.then_some(size), to_clip_space, culling }
    }
}
