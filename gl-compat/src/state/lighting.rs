//! Lights, materials and fog (tables 6.10 to 6.12).

use crate::limits::LIGHTS;
use crate::{ColorControl, ColorMaterial, Face, FogDistance, FogMode, FogSource, Material, ShadeModel};
use glam::{Vec3, Vec4};

#[derive(Clone, Copy, PartialEq)]
pub struct LightSource {
    pub ambient: Vec4,
    pub diffuse: Vec4,
    pub specular: Vec4,
    /// In eye space.
    pub position: Vec4,
    /// In eye space.
    pub spot_direction: Vec3,
    pub spot_exponent: f32,
    pub spot_cutoff: f32,
    /// Constant, linear and quadratic.
    pub attenuation: Vec3,
}

impl LightSource {
    fn new(color: Vec4) -> Self {
        Self {
            ambient: Vec4::W,
            diffuse: color,
            specular: color,
            position: Vec4::Z,
            spot_direction: Vec3::NEG_Z,
            spot_exponent: 0.0,
            spot_cutoff: 180.0,
            attenuation: Vec3::X,
        }
    }

    pub fn is_positional(&self) -> bool {
        self.position.w != 0.0
    }

    pub fn is_spot(&self) -> bool {
        self.spot_cutoff != 180.0
    }

    /// The light's place, or for a directional light the unit vector towards it.
    pub fn place(&self) -> Vec3 {
        let xyz = self.position.truncate();
        if self.is_positional() { xyz / self.position.w } else { xyz.normalize_or_zero() }
    }

    /// Halfway between the directions to the light and to a distant viewer.
    pub fn half_vector(&self) -> Vec3 {
        (self.position.truncate().normalize_or_zero() + Vec3::Z).normalize_or_zero()
    }

    pub fn spot_cos_cutoff(&self) -> f32 {
        f64::from(self.spot_cutoff).to_radians().cos() as f32
    }
}

/// The material of one side.
#[derive(Clone, Copy, PartialEq)]
pub struct Surface {
    pub emission: Vec4,
    pub ambient: Vec4,
    pub diffuse: Vec4,
    pub specular: Vec4,
    pub shininess: f32,
    pub color_indexes: [f32; 3],
}

impl Default for Surface {
    fn default() -> Self {
        Self {
            emission: Vec4::W,
            ambient: Vec4::new(0.2, 0.2, 0.2, 1.0),
            diffuse: Vec4::new(0.8, 0.8, 0.8, 1.0),
            specular: Vec4::W,
            shininess: 0.0,
            color_indexes: [0.0, 1.0, 1.0],
        }
    }
}

/// A [`Material`] as whole vectors, which stay in registers. Arrays are stored by the float and would be loaded as one,
/// and that load waits for every vertex that was stored before them.
#[derive(Clone, Copy)]
pub enum Property {
    Color(ColorMaterial, Vec4),
    Shininess(f32),
    ColorIndexes([f32; 3]),
}

impl From<Material> for Property {
    #[inline(always)]
    fn from(setting: Material) -> Self {
        match setting {
            Material::Emission(color) => Self::Color(ColorMaterial::Emission, color.into()),
            Material::Ambient(color) => Self::Color(ColorMaterial::Ambient, color.into()),
            Material::Diffuse(color) => Self::Color(ColorMaterial::Diffuse, color.into()),
            Material::AmbientAndDiffuse(color) => Self::Color(ColorMaterial::AmbientAndDiffuse, color.into()),
            Material::Specular(color) => Self::Color(ColorMaterial::Specular, color.into()),
            Material::Shininess(shininess) => Self::Shininess(shininess),
            Material::ColorIndexes(indexes) => Self::ColorIndexes(indexes),
        }
    }
}

impl Surface {
    #[inline(always)]
    pub fn apply(&mut self, property: Property) {
        match property {
            Property::Color(ColorMaterial::Emission, color) => self.emission = color,
            Property::Color(ColorMaterial::Ambient, color) => self.ambient = color,
            Property::Color(ColorMaterial::Diffuse, color) => self.diffuse = color,
            Property::Color(ColorMaterial::AmbientAndDiffuse, color) => (self.ambient, self.diffuse) = (color, color),
            Property::Color(ColorMaterial::Specular, color) => self.specular = color,
            Property::Shininess(shininess) => self.shininess = shininess,
            Property::ColorIndexes(indexes) => self.color_indexes = indexes,
        }
    }
}

/// Front and back.
pub type Materials = [Surface; 2];

/// What follows the current colour while `GL_COLOR_MATERIAL` is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Tracking {
    pub face: Face,
    pub property: ColorMaterial,
}

impl Tracking {
    #[inline]
    pub fn apply(self, materials: &mut Materials, color: Vec4) {
        materials[self.face.sides()]
            .iter_mut()
            .for_each(|surface| surface.apply(Property::Color(self.property, color)));
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Lighting {
    pub shade_model: ShadeModel,
    pub provoking_vertex: crate::ProvokingVertex,
    pub lights: [LightSource; LIGHTS],
    pub ambient: Vec4,
    pub local_viewer: bool,
    pub two_side: bool,
    pub color_control: ColorControl,
    /// The tracked properties are stale here while `GL_COLOR_MATERIAL` is on: see [`super::State::materials`].
    pub materials: Materials,
    pub tracking: Tracking,
}

impl Default for Lighting {
    fn default() -> Self {
        Self {
            shade_model: ShadeModel::Smooth,
            provoking_vertex: Default::default(),
            lights: std::array::from_fn(|index| LightSource::new(if index == 0 { Vec4::ONE } else { Vec4::W })),
            ambient: Vec4::new(0.2, 0.2, 0.2, 1.0),
            local_viewer: false,
            two_side: false,
            color_control: ColorControl::SingleColor,
            materials: Materials::default(),
            tracking: Tracking { face: Face::FrontAndBack, property: ColorMaterial::AmbientAndDiffuse },
        }
    }
}

impl super::State {
    pub fn tracking(&self) -> Option<Tracking> {
        self.enables.has(crate::Cap::ColorMaterial).then_some(self.lighting.tracking)
    }

    /// The materials as they are while the current colour is `color`. `glColor` itself never touches them.
    pub fn materials(&self, color: Vec4) -> Materials {
        let mut materials = self.lighting.materials;
        if let Some(tracking) = self.tracking() {
            tracking.apply(&mut materials, color);
        }
        materials
    }

    /// Stores the tracked colour. Called before what is tracked changes.
    pub fn settle_materials(&mut self, color: Vec4) {
        if self.tracking().is_some() {
            let materials = self.materials(color);
            self.set(super::Changed::MATERIAL, |state| &mut state.lighting.materials, materials);
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct FogState {
    pub mode: FogMode,
    pub color: Vec4,
    pub density: f32,
    pub start: f32,
    pub end: f32,
    pub index: f32,
    pub source: FogSource,
    pub distance: FogDistance,
}

impl Default for FogState {
    fn default() -> Self {
        let (source, distance) = (FogSource::FragmentDepth, FogDistance::PlaneAbsolute);
        Self { mode: FogMode::Exp, color: Vec4::ZERO, density: 1.0, start: 0.0, end: 1.0, index: 0.0, source, distance }
    }
}

impl FogState {
    /// The slope of linear fog.
    pub fn scale(&self) -> f32 {
        if self.end == self.start { 1.0 } else { (self.end - self.start).recip() }
    }
}
