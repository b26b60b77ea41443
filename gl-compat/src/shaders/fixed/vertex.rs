//! The key of the fixed vertex stage, and the text that it gives.

use super::{MATERIAL_SLOTS, TAG_RADIX, TRANSFORM_SLOTS, defines, without_spare_helpers};
use crate::attrib::{Attrib, AttribSet, set_bits};
use crate::limits::TEXTURE_UNITS;
use crate::shaders::blocks::Block;
use crate::shaders::stage::{Varyings, VertexStage};
use crate::state::State;
use crate::state::lighting::Tracking;
use crate::{Cap, ColorControl, ColorMaterial, FogDistance, FogSource, TexGenMode};
use glam::Mat4;

/// Each `u8` has a bit for each light.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct LightingKey {
    enabled: u8,
    positional: u8,
    spot: u8,
    local_viewer: bool,
    two_side: bool,
    separate_specular: bool,
    tracking: Option<Tracking>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct VertexKey {
    /// What the next stage reads.
    varyings: Varyings,
    lighting: Option<LightingKey>,
    normalize: bool,
    fog_from_eye: Option<FogDistance>,
    clips: bool,
    point_attenuation: bool,
    /// A bit for each unit whose matrix is not the identity.
    texture_matrices: u8,
    /// `None` unless some coordinate of some unit is generated.
    generated: Option<[[Option<TexGenMode>; 4]; TEXTURE_UNITS]>,
    uses_eye: bool,
    uses_normal: bool,
}

/// Only of what usually tells keys apart, because each change of program pays for it.
impl std::hash::Hash for VertexKey {
    fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
        let lights = self.lighting.map_or(0, |lighting| lighting.enabled);
        hasher.write_u32(u32::from_ne_bytes([
            lights,
            self.texture_matrices,
            self.uses_eye.into(),
            self.normalize.into(),
        ]));
    }
}

impl LightingKey {
    fn new(state: &State) -> Self {
        let (lighting, enabled) = (&state.lighting, state.enables.lights());
        let (mut positional, mut spot) = (0, 0);
        for index in set_bits(enabled.into()) {
            positional |= u8::from(lighting.lights[index].is_positional()) << index;
            spot |= u8::from(lighting.lights[index].is_spot()) << index;
        }
        Self {
            enabled,
            positional,
            spot,
            local_viewer: lighting.local_viewer,
            two_side: lighting.two_side,
            separate_specular: lighting.color_control == ColorControl::SeparateSpecularColor,
            tracking: state.tracking(),
        }
    }

    /// Those of `lighting.glsl`. The equation is evaluated for the back too if that is `with_back`.
    pub fn switches(&self, with_back: bool) -> [(&'static str, bool); 7] {
        [
            ("DISTANT_LIGHTS", self.enabled != self.positional),
            ("POSITIONAL_LIGHTS", self.positional != 0),
            ("SPOTLIGHTS", self.spot != 0),
            ("HIGHLIGHTS", self.enabled != 0),
            ("LOCAL_VIEWER", self.local_viewer),
            ("TWO_SIDE", with_back),
            ("SEPARATE_SPECULAR", self.separate_specular),
        ]
    }

    pub fn add_each_light(&self) -> String {
        let add = |index: usize| {
            let [positional, spot] = [self.positional, self.spot].map(|mask| mask >> index & 1 != 0);
            let arrival = if positional { "arrive_from_place" } else { "arrive_from_afar" };
            let steps = [Some(arrival), spot.then_some("narrow_to_spot"), Some("add_light")];
            steps.into_iter().flatten().map(|step| format!("{step}({index});")).collect::<String>()
        };
        set_bits(self.enabled.into()).map(add).collect()
    }

    /// The material of a `side`, with the vertex's colour for what follows that.
    fn material(&self, side: usize) -> String {
        use ColorMaterial::*;
        let property =
            self.tracking.filter(|tracking| tracking.face.sides().contains(&side)).map(|tracking| tracking.property);
        let part = |(slot, own): (usize, ColorMaterial)| {
            let stored = format!("glc_ff_objects[material + {}]", 4 * side + slot);
            match own {
                Emission if property == Some(own) => format!("vec4(COLOR.rgb, {stored}.w)"),
                Ambient | Diffuse if property == Some(AmbientAndDiffuse) => "COLOR".into(),
                _ if property == Some(own) => "COLOR".into(),
                _ => stored,
            }
        };
        let parts: Vec<_> = [Emission, Ambient, Diffuse, Specular].into_iter().enumerate().map(part).collect();
        format!("Side({})", parts.join(", "))
    }
}

/// `text` with the lighting equation in the place that it asks for.
pub(super) fn with_lighting(text: &str) -> String {
    text.replace("#include \"lighting.glsl\"\n", include_str!("lighting.glsl"))
}

impl VertexKey {
    pub fn new(state: &State, varyings: Varyings) -> Self {
        let lit = state.enables.has(Cap::Lighting) && (varyings.color || varyings.secondary_color);
        let mut key = Self {
            varyings,
            lighting: lit.then(|| LightingKey::new(state)),
            fog_from_eye: (varyings.fog_coord && state.fog.source == FogSource::FragmentDepth)
                .then_some(state.fog.distance),
            clips: state.enables.clip_planes() != 0,
            point_attenuation: state.point.is_attenuated(),
            ..Self::default()
        };
        key.uses_normal = lit;
        key.uses_eye = key.fog_from_eye.is_some()
            || key.clips
            || key.point_attenuation
            || key.lighting.is_some_and(|lighting| lighting.positional != 0 || lighting.local_viewer);
        for unit in set_bits(varyings.tex_coords.into()) {
            key.texture_matrices |= u8::from(state.matrices.texture[unit].top != Mat4::IDENTITY) << unit;
            for coord in set_bits(state.enables.generated_coords(unit).into()) {
                let mode = state.texturing.generation[unit].modes[coord];
                key.generated.get_or_insert_default()[unit][coord] = Some(mode);
                key.uses_eye |= !matches!(mode, TexGenMode::ObjectLinear | TexGenMode::NormalMap);
                key.uses_normal |= !matches!(mode, TexGenMode::ObjectLinear | TexGenMode::EyeLinear);
            }
        }
        key.normalize = key.uses_normal && state.enables.has(Cap::Normalize);
        key
    }

    /// The attributes that the stage reads.
    pub fn attribs(&self) -> AttribSet {
        let Varyings { color, secondary_color, fog_coord, tex_coords } = self.varyings;
        let given = Varyings {
            color: self.lighting.map_or(color, |lighting| lighting.tracking.is_some()),
            secondary_color: secondary_color && self.lighting.is_none(),
            fog_coord: fog_coord && self.fog_from_eye.is_none(),
            tex_coords,
        };
        given
            .attribs()
            .union([Attrib::POSITION].into_iter().chain(self.uses_normal.then_some(Attrib::NORMAL)).collect())
    }

    pub(super) fn lighting(&self) -> Option<LightingKey> {
        self.lighting
    }

    pub(super) fn uses_eye(&self) -> bool {
        self.uses_eye
    }

    pub fn is_two_sided(&self) -> bool {
        self.lighting.is_some_and(|lighting| lighting.two_side)
    }

    /// The `vec4`s that it reads of a transform.
    pub fn transform_slots(&self) -> usize {
        match (self.uses_eye, self.uses_normal) {
            (true, _) => TRANSFORM_SLOTS,
            (false, true) => 7,
            (false, false) => 4,
        }
    }

    /// The `vec4`s that it reads of a material.
    pub fn material_slots(&self) -> usize {
        self.lighting.map_or(0, |lighting| if lighting.two_side { MATERIAL_SLOTS } else { MATERIAL_SLOTS / 2 })
    }

    /// A bit for each unit that has a matrix or generated coordinates.
    pub fn units_with_state(&self) -> u8 {
        let generated =
            self.generated.iter().flatten().enumerate().map(|(unit, modes)| u8::from(*modes != [None; 4]) << unit);
        generated.fold(self.texture_matrices, |all, unit| all | unit)
    }

    /// The stage, and a bit for each block that it reads.
    pub fn stage(&self) -> (VertexStage, u8) {
        // The normal's slot also holds the tag.
        let attribs = self.attribs().union(AttribSet::of(Attrib::NORMAL));
        let input = |attrib: Attrib| {
            if attribs.contains(attrib) { format!("glc_attrib{}", attrib.index()) } else { "vec4(0.0)".into() }
        };
        let mut source = defines(&[
            ("USES_EYE", self.uses_eye),
            ("USES_NORMAL", self.uses_normal),
            ("NORMALIZE", self.normalize),
            ("LIGHTING", self.lighting.is_some()),
        ]);
        source += &defines(&self.lighting.unwrap_or_default().switches(self.is_two_sided()));
        source +=
            &defines(&[("POINT_ATTENUATION", self.point_attenuation), ("TEXTURE_STATE", self.units_with_state() != 0)]);
        let mut define = |name: &str, value: String| source += &format!("#define {name} {value}\n");
        define("TAG_BITS", TAG_RADIX.ilog2().to_string());
        define("FIRST_MATERIAL", TRANSFORM_SLOTS.to_string());
        define("POSITION", input(Attrib::POSITION));
        define("NORMAL", input(Attrib::NORMAL));
        define("COLOR", input(Attrib::COLOR));
        define("SECONDARY_COLOR", input(Attrib::SECONDARY_COLOR));
        let fog_coord = match self.fog_from_eye {
            Some(FogDistance::PlaneAbsolute) => "abs(eye.z)".into(),
            Some(FogDistance::Plane) => "eye.z".into(),
            Some(FogDistance::Radial) => "length(eye.xyz)".into(),
            None => input(Attrib::FOG_COORD) + ".x",
        };
        define("FOG_COORD", fog_coord);
        if let Some(lighting) = &self.lighting {
            define("ADD_EACH_LIGHT", lighting.add_each_light());
            define("FRONT_MATERIAL", lighting.material(0));
            define("BACK_MATERIAL", lighting.material(1));
        }
        let make = |unit: usize| self.tex_coord(unit, &input(Attrib::tex_coord(unit)));
        define("MAKE_EACH_TEX_COORD", set_bits(self.varyings.tex_coords.into()).map(make).collect());
        source += &with_lighting(&without_spare_helpers(include_str!("vertex.glsl"), &source));

        let stage = VertexStage {
            source,
            attribs,
            has_clip_position: true,
            writes_clip_vertex: true,
            writes_point_size: self.point_attenuation,
            writes_back_color: self.is_two_sided(),
            writes_back_secondary_color: self.is_two_sided(),
            ..VertexStage::default()
        };
        let blocks = [
            (Block::Objects, true),
            (Block::Lights, self.lighting.is_some()),
            (Block::Coords, self.units_with_state() != 0),
            (Block::Geometry, self.point_attenuation),
        ];
        (stage, blocks.into_iter().filter(|(_, read)| *read).map(|(block, _)| block.bit()).sum())
    }

    fn tex_coord(&self, unit: usize, given: &str) -> String {
        let coord = |index: usize| match self.generated.and_then(|modes| modes[unit][index]) {
            Some(mode) => format!("{mode:?}({unit}, {index})"),
            None => format!("{given}[{index}]"),
        };
        let matrix = if self.texture_matrices >> unit & 1 != 0 {
            format!("glc_ff_coords[{unit}].matrix * ")
        } else {
            String::new()
        };
        format!("glc_TexCoord[{unit}] = {matrix}vec4({});", [0, 1, 2, 3].map(coord).join(", "))
    }
}
