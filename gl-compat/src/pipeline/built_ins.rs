//! The values of the state that the user's shaders can read.

use crate::shaders::state_ref::{LightColor, LightProperty, MaterialProperty, MatrixForm, MatrixName, Side, StateRef};
use crate::state::lighting::{LightSource, Surface};
use crate::state::{Changed, State, matrices};
use glam::{Mat4, Vec4};

impl StateRef {
    pub(super) fn depends_on(self) -> Changed {
        match self {
            Self::Matrix(name, _) | Self::MatrixRow(name, ..) => match name {
                MatrixName::Modelview => Changed::MODELVIEW,
                MatrixName::Projection => Changed::PROJECTION,
                MatrixName::ModelviewProjection => Changed::MODELVIEW | Changed::PROJECTION,
                MatrixName::Texture(_) => Changed::TEXTURE_MATRIX,
                MatrixName::Program(_) => Changed::UNIFORMS,
            },
            Self::NormalMatrix | Self::NormalScale => Changed::MODELVIEW,
            Self::DepthRange => Changed::OPERATIONS,
            Self::ClipPlane(_) => Changed::CLIP_PLANES,
            Self::PointSize | Self::PointAttenuation => Changed::RASTER,
            Self::Light(..) | Self::LightModelAmbient => Changed::LIGHTING,
            Self::Material(..) | Self::SceneColor(_) | Self::LightProduct(..) => {
                Changed::LIGHTING | Changed::MATERIAL | Changed::ENABLES
            }
            Self::TexEnvColor(_) => Changed::TEX_ENV,
            Self::EyePlane { .. } | Self::ObjectPlane { .. } => Changed::TEX_GEN,
            Self::FogColor | Self::FogParams => Changed::FOG,
        }
    }

    /// Its columns: one, but for whole matrices. `color` is the current colour.
    pub(super) fn value(self, state: &State, color: Vec4) -> [Vec4; 4] {
        let surface = |side: Side| state.materials(color)[side as usize];
        let light = |index: u8| &state.lighting.lights[usize::from(index)];
        let (point, fog) = (&state.point, &state.fog);
        let vector = match self {
            Self::Matrix(name, form) => return [0, 1, 2, 3].map(|column| matrix(state, name, form).col(column)),
            Self::NormalMatrix => {
                return [0, 1, 2, 2].map(|column| state.matrices.normal_matrix().col(column).extend(0.0));
            }
            Self::MatrixRow(name, form, row) => matrix(state, name, form).row(row.into()),
            Self::NormalScale => Vec4::splat(matrices::normal_scale(&state.matrices.normal_matrix())),
            Self::DepthRange => {
                let [near, far] = state.viewport.depth_range.map(|depth| depth as f32);
                Vec4::new(near, far, far - near, 1.0)
            }
            Self::ClipPlane(plane) => state.transform.clip_planes[usize::from(plane)].as_vec4(),
            Self::PointSize => Vec4::new(point.size, point.size_min, point.size_max, point.fade_threshold),
            Self::PointAttenuation => point.attenuation.extend(1.0),
            Self::Material(side, MaterialProperty::Color(which)) => reflected(&surface(side), which),
            Self::Material(side, MaterialProperty::Emission) => surface(side).emission,
            Self::Material(side, MaterialProperty::Shininess) => Vec4::W.with_x(surface(side).shininess),
            Self::Light(index, property) => light_property(light(index), property),
            Self::LightModelAmbient => state.lighting.ambient,
            Self::SceneColor(side) => {
                let surface = surface(side);
                (surface.emission + surface.ambient * state.lighting.ambient).with_w(surface.diffuse.w)
            }
            Self::LightProduct(index, side, which) => {
                light_property(light(index), LightProperty::Color(which)).with_w(1.0) * reflected(&surface(side), which)
            }
            Self::TexEnvColor(unit) => state.fragment_color(state.texturing.environments[usize::from(unit)].color),
            Self::EyePlane { unit, coord } => {
                state.texturing.generation[usize::from(unit)].eye_planes[usize::from(coord)]
            }
            Self::ObjectPlane { unit, coord } => {
                state.texturing.generation[usize::from(unit)].object_planes[usize::from(coord)]
            }
            Self::FogColor => state.fragment_color(fog.color),
            Self::FogParams => Vec4::new(fog.density, fog.start, fog.end, (fog.end - fog.start).recip().min(f32::MAX)),
        };
        [vector; 4]
    }
}

fn matrix(state: &State, name: MatrixName, form: MatrixForm) -> Mat4 {
    let plain = match name {
        MatrixName::Modelview => state.matrices.modelview.top,
        MatrixName::Projection => state.matrices.projection.top,
        MatrixName::ModelviewProjection => state.matrices.modelview_projection(),
        MatrixName::Texture(unit) => state.matrices.texture[usize::from(unit)].top,
        MatrixName::Program(index) => state.matrices.program[usize::from(index)].top,
    };
    match form {
        MatrixForm::Plain => plain,
        MatrixForm::Transpose => plain.transpose(),
        MatrixForm::Inverse => matrices::inverse(&plain),
        MatrixForm::InverseTranspose => matrices::inverse(&plain).transpose(),
    }
}

fn reflected(surface: &Surface, which: LightColor) -> Vec4 {
    [surface.ambient, surface.diffuse, surface.specular][which as usize]
}

fn light_property(light: &LightSource, property: LightProperty) -> Vec4 {
    match property {
        LightProperty::Color(which) => [light.ambient, light.diffuse, light.specular][which as usize],
        LightProperty::Position => light.position,
        LightProperty::HalfVector => light.half_vector().extend(1.0),
        LightProperty::Attenuation => light.attenuation.extend(light.spot_exponent),
        LightProperty::SpotDirection => light.spot_direction.extend(light.spot_cos_cutoff()),
        LightProperty::SpotCutoff => Vec4::splat(light.spot_cutoff),
    }
}
