//! The fixed vertex stage on the CPU (sections 2.11 to 2.14), for the raster position, selection and feedback. It is the
//! twin of `shaders/fixed/vertex.glsl`.

use super::shaded::slot;
use crate::attrib::{Attrib, AttribSet, set_bits};
use crate::state::lighting::{Materials, Surface};
use crate::state::{State, matrices};
use crate::{Cap, ColorControl, FogDistance, FogSource, TexGenMode};
use glam::{Mat3A, Mat4, Vec3, Vec4};

pub struct FixedShading<'a> {
    state: &'a State,
    modelview_projection: Mat4,
    normal_matrix: Mat3A,
}

/// One vertex in the spaces that lighting and texture generation work in.
struct Place {
    object: Vec4,
    eye: Vec4,
    normal: Vec3,
}

impl<'a> FixedShading<'a> {
    pub fn new(state: &'a State) -> Self {
        let mut normal_matrix = state.matrices.normal_matrix();
        if state.enables.has(Cap::RescaleNormal) {
            normal_matrix *= matrices::normal_scale(&normal_matrix);
        }
        Self { state, modelview_projection: state.matrices.modelview_projection(), normal_matrix }
    }

    /// Fills `out`, a shaded vertex with these `varyings`.
    pub fn shade(&self, input: impl Fn(Attrib) -> Vec4, materials: &Materials, varyings: AttribSet, out: &mut [Vec4]) {
        let state = self.state;
        let (object, normal) = (input(Attrib::POSITION), self.normal_matrix * input(Attrib::NORMAL).truncate());
        let normal = if state.enables.has(Cap::Normalize) { normal.normalize_or_zero() } else { normal };
        let place = Place { object, eye: state.matrices.modelview.top * object, normal };

        out[slot::CLIP] = self.modelview_projection * object;
        out[slot::EDGE_FLAG] = input(Attrib::EDGE_FLAG);
        for plane in set_bits(state.enables.clip_planes().into()) {
            out[slot::DISTANCES + plane / 4][plane % 4] = state.transform.clip_planes[plane].as_vec4().dot(place.eye);
        }

        let mut front = [input(Attrib::COLOR), input(Attrib::SECONDARY_COLOR)];
        if state.enables.has(Cap::Lighting) {
            let mut materials = *materials;
            if let Some(tracking) = state.tracking() {
                tracking.apply(&mut materials, input(Attrib::COLOR));
            }
            front = self.light(&materials[0], place.eye.truncate(), normal);
            if state.lighting.two_side {
                let back = self.light(&materials[1], place.eye.truncate(), -normal);
                [out[slot::BACK_COLOR], out[slot::BACK_SECONDARY_COLOR]] = back.map(|color| state.vertex_color(color));
            }
        }
        for (out, attrib) in out[slot::VARYINGS..].iter_mut().zip(varyings.iter()) {
            *out = match attrib {
                Attrib::COLOR => state.vertex_color(front[0]),
                Attrib::SECONDARY_COLOR => state.vertex_color(front[1]),
                Attrib::FOG_COORD if state.fog.source == FogSource::FogCoord => input(attrib),
                Attrib::FOG_COORD => Vec4::splat(match state.fog.distance {
                    FogDistance::PlaneAbsolute => place.eye.z.abs(),
                    FogDistance::Plane => place.eye.z,
                    FogDistance::Radial => place.eye.truncate().length(),
                }),
                _ => match attrib.tex_coord_unit() {
                    Some(unit) => self.tex_coord(unit, input(attrib), &place),
                    None => Vec4::ZERO,
                },
            };
        }
    }

    /// The primary and the secondary colour.
    fn light(&self, surface: &Surface, eye: Vec3, normal: Vec3) -> [Vec4; 2] {
        let lighting = &self.state.lighting;
        let (mut color, mut highlights) = (surface.emission + lighting.ambient * surface.ambient, Vec4::ZERO);
        let to_viewer = if lighting.local_viewer { -eye.normalize_or_zero() } else { Vec3::Z };
        for light in set_bits(self.state.enables.lights().into()).map(|index| &lighting.lights[index]) {
            let (mut to_light, mut strength) = (light.place(), 1.0);
            if light.is_positional() {
                let distance = (to_light - eye).length();
                to_light = (to_light - eye).normalize_or_zero();
                strength /= light.attenuation.dot(Vec3::new(1.0, distance, distance * distance));
            }
            if light.is_spot() {
                let along = -to_light.dot(light.spot_direction.normalize_or_zero());
                strength *=
                    if along >= light.spot_cos_cutoff() { along.max(0.0).powf(light.spot_exponent) } else { 0.0 };
            }
            let facing = normal.dot(to_light).max(0.0);
            color += strength * (light.ambient * surface.ambient + facing * light.diffuse * surface.diffuse);
            if facing > 0.0 {
                let gloss = normal.dot((to_light + to_viewer).normalize_or_zero()).max(0.0).powf(surface.shininess);
                highlights += strength * gloss * light.specular * surface.specular;
            }
        }
        match lighting.color_control {
            ColorControl::SingleColor => [(color + highlights).with_w(surface.diffuse.w), Vec4::W],
            ColorControl::SeparateSpecularColor => [color.with_w(surface.diffuse.w), highlights.with_w(1.0)],
        }
    }

    fn tex_coord(&self, unit: usize, mut coords: Vec4, place: &Place) -> Vec4 {
        let generation = &self.state.texturing.generation[unit];
        let reflection = || {
            let view = place.eye.truncate().normalize_or_zero();
            view - 2.0 * place.normal.dot(view) * place.normal
        };
        for coord in set_bits(self.state.enables.generated_coords(unit).into()) {
            coords[coord] = match generation.modes[coord] {
                TexGenMode::ObjectLinear => generation.object_planes[coord].dot(place.object),
                TexGenMode::EyeLinear => generation.eye_planes[coord].dot(place.eye),
                TexGenMode::SphereMap => (reflection() + Vec3::Z).normalize_or_zero()[coord] * 0.5 + 0.5,
                TexGenMode::ReflectionMap => reflection()[coord],
                TexGenMode::NormalMap => place.normal[coord],
            };
        }
        self.state.matrices.texture[unit].top * coords
    }
}
