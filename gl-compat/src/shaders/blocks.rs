//! The uniform blocks through which generated shaders see the state: each one's declaration beside its contents.

use super::fixed::{MATERIAL_SLOTS, TRANSFORM_SLOTS};
use crate::Winding;
use crate::limits::MAX_LINE_WIDTH;
use crate::limits::{CLIP_PLANES, LIGHTS, TEXTURE_UNITS};
use crate::state::lighting::Materials;
use crate::state::{State, matrices};
use crate::{Cap, TexGenMode};
use glam::Vec4;

/// The value is the binding point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Block {
    /// Transforms and materials: see `backend::object_constants`.
    Objects,
    Lights,
    Coords,
    Geometry,
    Fragment,
    Stipple,
    /// The vertices and the elements that `wrapper/expansion.glsl` reads.
    Vertices,
    Elements,
}

impl Block {
    pub const ALL: [Self; 8] = [
        Self::Objects,
        Self::Lights,
        Self::Coords,
        Self::Geometry,
        Self::Fragment,
        Self::Stipple,
        Self::Vertices,
        Self::Elements,
    ];

    /// A bit for each of those that the back end fills from a batch, and not from the state.
    pub const OF_BATCH: u8 = Self::Objects.bit() | Self::Vertices.bit() | Self::Elements.bit();

    pub const fn bit(self) -> u8 {
        1 << self as u8
    }

    pub const fn name(self) -> &'static str {
        [
            "glc_ff_Objects",
            "glc_ff_Lights",
            "glc_ff_Coords",
            "glc_ff_Geometry",
            "glc_ff_Fragment",
            "glc_ff_Stipple",
            "glc_ff_Vertices",
            "glc_ff_Elements",
        ][self as usize]
    }

    /// Its declared size in `vec4`s. That of a batch's blocks is the least.
    pub const fn slots(self) -> usize {
        match self {
            Self::Objects => TRANSFORM_SLOTS + MATERIAL_SLOTS,
            Self::Lights => 1 + 7 * LIGHTS,
            Self::Coords => 8 * TEXTURE_UNITS,
            Self::Geometry => 6 + CLIP_PLANES,
            Self::Fragment => 2 + 3 * TEXTURE_UNITS,
            Self::Stipple => 8,
            Self::Vertices | Self::Elements => 0,
        }
    }

    pub fn declaration(self) -> String {
        let (types, members) = match self {
            Self::Objects => ("", "vec4 glc_ff_objects[CONSTANT_SLOTS];"),
            Self::Lights => (
                "struct Light { vec4 place, half_vector, ambient, diffuse, specular, spot, attenuation; };\n",
                "vec4 glc_ff_scene_ambient; Light glc_ff_lights[8];",
            ),
            Self::Coords => ("struct Coords { mat4 planes, matrix; };\n", "Coords glc_ff_coords[8];"),
            Self::Geometry => (
                "",
                "vec4 glc_ff_point, glc_ff_point_attenuation, glc_ff_viewport, glc_ff_line, glc_ff_outline, glc_ff_source_scale, glc_ff_clip_planes[8];",
            ),
            Self::Fragment => (
                "struct glc_ff_Unit { vec4 color, border, numbers; };\n",
                "vec4 glc_ff_fog_color; vec2 glc_ff_fog, glc_ff_alpha_test; glc_ff_Unit glc_ff_units[8];",
            ),
            Self::Stipple => ("", "uvec4 glc_ff_stipple[8];"),
            Self::Vertices => ("", "vec4 glc_ff_vertices[BLOCK_SLOTS];"),
            Self::Elements => ("", "uvec4 glc_ff_elements[BLOCK_SLOTS];"),
        };
        format!("{types}layout(std140) uniform {} {{ {members} }};\n", self.name())
    }
}

/// How many items there are up to the highest bit of `mask`.
fn reach(mask: u8) -> usize {
    (u8::BITS - mask.leading_zeros()) as usize
}

/// Modelview-projection, then as far as `N` reaches the normal matrix and the modelview.
#[inline(always)]
pub fn transform<const N: usize>(state: &State) -> [Vec4; N] {
    let (whole, modelview) = (state.matrices.modelview_projection(), &state.matrices.modelview.top);
    let mut normal = if N > 4 { state.matrices.normal_matrix() } else { glam::Mat3A::ZERO };
    if N > 4 && state.enables.has(Cap::RescaleNormal) {
        normal *= matrices::normal_scale(&normal);
    }
    let [x, y, z] = [normal.x_axis, normal.y_axis, normal.z_axis].map(|column| column.extend(0.0));
    let slots: [Vec4; TRANSFORM_SLOTS] = [
        whole.x_axis,
        whole.y_axis,
        whole.z_axis,
        whole.w_axis,
        x,
        y,
        z,
        modelview.x_axis,
        modelview.y_axis,
        modelview.z_axis,
        modelview.w_axis,
    ];
    std::array::from_fn(|slot| slots[slot])
}

/// For as many sides as `N` reaches: emission with the shininess, ambient, diffuse and specular.
#[inline(always)]
pub fn material<const N: usize>(materials: &Materials) -> [Vec4; N] {
    std::array::from_fn(|slot| {
        let side = &materials[slot / 4];
        [side.emission.with_w(side.shininess), side.ambient, side.diffuse, side.specular][slot % 4]
    })
}

pub fn lights(state: &State, out: &mut Vec<Vec4>) {
    out.push(state.lighting.ambient);
    for light in &state.lighting.lights[..reach(state.enables.lights())] {
        out.extend([
            light.place().extend(0.0),
            light.half_vector().extend(0.0),
            light.ambient,
            light.diffuse,
            light.specular,
            light.spot_direction.normalize_or_zero().extend(if light.is_spot() {
                light.spot_cos_cutoff()
            } else {
                -1.0
            }),
            light.attenuation.extend(light.spot_exponent),
        ]);
    }
}

/// `units` has a bit for each unit whose coordinates are made.
pub fn coords(state: &State, units: u8, out: &mut Vec<Vec4>) {
    for (generation, matrix) in state.texturing.generation.iter().zip(&state.matrices.texture).take(reach(units)) {
        out.extend((0..4).map(|coord| match generation.modes[coord] {
            TexGenMode::ObjectLinear => generation.object_planes[coord],
            _ => generation.eye_planes[coord],
        }));
        out.extend((0..4).map(|column| matrix.top.col(column)));
    }
}

/// `depth_step` is the least change that the depth buffer is sure to show. `source_scale` is a blend factor that the
/// shader applies.
pub fn geometry(state: &State, depth_step: f32, source_scale: Vec4, planes_in_clip_space: bool, out: &mut Vec<Vec4>) {
    let State { point, line, polygon, viewport, .. } = state;
    let (scale, centre) = viewport.scale_and_offset();
    // In normalised device coordinates.
    let offset_units = if scale.z == 0.0 { 0.0 } else { polygon.offset_units * (depth_step / scale.z.abs()) };
    let front = if polygon.front_face == Winding::CounterClockwise { 1.0 } else { -1.0 };
    out.extend([
        Vec4::new(point.size, point.size_min, point.size_max, point.fade_threshold),
        point.attenuation.extend(0.0),
        Vec4::new(scale.x, scale.y, centre.x, centre.y),
        Vec4::new(line.width.clamp(1.0, MAX_LINE_WIDTH), line.stipple_repeat as f32, line.stipple_pattern.into(), 0.0),
        Vec4::new(polygon.offset_factor, offset_units, if scale.z < 0.0 { -1.0 } else { 1.0 }, front),
        source_scale,
    ]);
    let planes = state.transform.clip_planes[..reach(state.enables.clip_planes())].iter().map(|plane| plane.as_vec4());
    if planes_in_clip_space {
        let to_clip_space = matrices::inverse(&state.matrices.projection.top).transpose();
        out.extend(planes.map(|plane| to_clip_space * plane));
    } else {
        out.extend(planes);
    }
}

/// `alpha_steps` is the greatest alpha of the colour buffer as an integer. `sampling` has the last half of the
/// companion of each unit used.
pub fn fragment(state: &State, alpha_steps: f32, sampling: impl Iterator<Item = [Vec4; 2]>, out: &mut Vec<Vec4>) {
    let fog = &state.fog;
    let curve = if fog.mode == crate::FogMode::Linear { [fog.end, fog.scale()] } else { [fog.density, 0.0] };
    let reference = (state.alpha_reference() * alpha_steps + 0.5).floor();
    out.extend([state.fragment_color(fog.color), Vec4::new(curve[0], curve[1], reference, alpha_steps)]);
    for (environment, [border, numbers]) in state.texturing.environments.iter().zip(sampling) {
        out.extend([state.fragment_color(environment.color), border, numbers]);
    }
}

pub fn stipple(state: &State, out: &mut Vec<Vec4>) {
    out.extend(
        state.polygon_stipple.0.as_chunks::<4>().0.iter().map(|rows| Vec4::from_array(rows.map(f32::from_bits))),
    );
}
