//! Lights, materials and the shade model (section 2.14).

use crate::attrib::Attrib;
use crate::error::require;
use crate::limits::LIGHTS;
use crate::lists::Op;
use crate::pipeline::MaterialChange;
use crate::state::Changed;
use crate::state::lighting::{Property, Tracking};
use crate::{Cap, ColorMaterial, Context, Error, Face, Light, LightModel, Material, Result, ShadeModel};
use glam::{Vec3, Vec4};

pub(crate) const NO_SUCH_LIGHT: Error = Error::InvalidEnum("there is no such light");

fn within(value: f32, range: std::ops::RangeInclusive<f32>, what: &'static str) -> Result<f32> {
    require(range.contains(&value), Error::InvalidValue(what)).map(|()| value)
}

impl Context {
    #[doc(hidden)]
    pub fn provoking_vertex(&mut self, convention: crate::ProvokingVertex) {
        match self.backend.capabilities.has(crate::backend::Features::PROVOKING_VERTEX) {
            true => self.set(Changed::LIGHTING, |state| &mut state.lighting.provoking_vertex, convention),
            false => self.fail(Error::InvalidOperation("this driver has no choice of provoking vertex")),
        }
    }

    /// Changes light `index`, from 0 to 7. Switch it on with [`Cap::Light0`] and the like, and [`Cap::Lighting`].
    #[doc(alias = "glLight", alias = "glLightf", alias = "glLightfv")]
    pub fn light(&mut self, index: usize, setting: Light) {
        self.command(move |gl| {
            require(index < LIGHTS, NO_SUCH_LIGHT)?;
            let (mut light, modelview) = (gl.state.lighting.lights[index], gl.state.matrices.modelview.top);
            let term = |value: f32| within(value, 0.0..=f32::INFINITY, "attenuation cannot be negative");
            match setting {
                Light::Ambient(color) => light.ambient = color.into(),
                Light::Diffuse(color) => light.diffuse = color.into(),
                Light::Specular(color) => light.specular = color.into(),
                Light::Position(position) => light.position = modelview * Vec4::from(position),
                Light::SpotDirection(direction) => {
                    light.spot_direction = (modelview * Vec3::from(direction).extend(0.0)).truncate()
                }
                Light::SpotExponent(exponent) => {
                    light.spot_exponent = within(exponent, 0.0..=128.0, "a spot exponent is from 0 to 128")?
                }
                Light::SpotCutoff(180.0) => light.spot_cutoff = 180.0,
                Light::SpotCutoff(degrees) => {
                    light.spot_cutoff = within(degrees, 0.0..=90.0, "a spot cutoff is from 0 to 90, or 180")?
                }
                Light::ConstantAttenuation(value) => light.attenuation.x = term(value)?,
                Light::LinearAttenuation(value) => light.attenuation.y = term(value)?,
                Light::QuadraticAttenuation(value) => light.attenuation.z = term(value)?,
            }
            gl.state.set(Changed::LIGHTING, |state| &mut state.lighting.lights[index], light);
            Ok(())
        });
    }

    /// Changes what holds for all lights.
    #[doc(alias = "glLightModel", alias = "glLightModeli", alias = "glLightModelfv")]
    pub fn light_model(&mut self, setting: LightModel) {
        match setting {
            LightModel::Ambient(color) => {
                self.set(Changed::LIGHTING, |state| &mut state.lighting.ambient, color.into())
            }
            LightModel::LocalViewer(on) => self.set(Changed::LIGHTING, |state| &mut state.lighting.local_viewer, on),
            LightModel::TwoSide(on) => self.set(Changed::LIGHTING, |state| &mut state.lighting.two_side, on),
            LightModel::ColorControl(control) => {
                self.set(Changed::LIGHTING, |state| &mut state.lighting.color_control, control)
            }
        }
    }

    /// Changes how surfaces reflect light. Allowed between vertices.
    #[doc(alias = "glMaterial", alias = "glMaterialf", alias = "glMaterialfv")]
    #[inline(always)]
    pub fn material(&mut self, face: Face, setting: Material) {
        match Property::from(setting) {
            Property::Color(property, color) if self.lists.recorder.is_some() => {
                self.record(Op::MaterialColor(Tracking { face, property }, color))
            }
            Property::Shininess(shininess) if self.lists.recorder.is_some() => {
                self.record(Op::Shininess(face, shininess))
            }
            property => self.command_anywhere(
                #[inline(always)]
                move |gl| gl.set_material(face, property),
            ),
        }
    }

    #[inline(never)]
    pub(crate) fn material_color(&mut self, Tracking { face, property }: Tracking, color: Vec4) {
        let result = self.set_material(face, Property::Color(property, color));
        self.latch(result);
    }

    #[inline(always)]
    fn set_material(&mut self, face: Face, property: Property) -> Result {
        if let Property::Shininess(shininess) = property {
            within(shininess, 0.0..=128.0, "shininess is from 0 to 128")?;
        }
        if self.builder.is_open() {
            self.note_material_change()?;
        }
        for surface in &mut self.state.lighting.materials[face.sides()] {
            surface.apply(property);
        }
        if !(self.builder.is_open() && self.retag()) {
            self.state.changed |= Changed::MATERIAL;
        }
        Ok(())
    }

    /// Lets the open primitive go on growing in the batch with the new material, if it can. Says whether it can.
    #[inline(never)]
    fn retag(&mut self) -> bool {
        let can = self.builder.is_in_stream() && self.state.changed.is_empty() && !self.pipeline.has_user_stage();
        can && self.drawing().retag().inspect(|&tag| self.builder.set_tag(tag)).is_some()
    }

    fn note_material_change(&mut self) -> Result {
        let (vertex, noted) =
            (self.builder.count(), self.pipeline.material_changes.last().map_or(0, |change| change.vertex));
        if vertex > noted && (self.state.enables.has(Cap::Lighting) || self.pipeline.has_user_vertex_stage()) {
            self.pipeline.material_changes.try_reserve(1)?;
            self.pipeline.material_changes.push(MaterialChange { vertex, before: self.state.lighting.materials });
        }
        Ok(())
    }

    /// Chooses what follows the current colour while [`Cap::ColorMaterial`] is on.
    #[doc(alias = "glColorMaterial")]
    pub fn color_material(&mut self, face: Face, property: ColorMaterial) {
        self.command(move |gl| {
            gl.settle_materials();
            gl.state.set(Changed::LIGHTING, |state| &mut state.lighting.tracking, Tracking { face, property });
            Ok(())
        });
    }

    pub(crate) fn settle_materials(&mut self) {
        self.state.settle_materials(self.current(Attrib::COLOR));
    }

    /// Chooses between one colour for each primitive and colours that blend between its vertices.
    #[doc(alias = "glShadeModel")]
    pub fn shade_model(&mut self, model: ShadeModel) {
        self.set(Changed::LIGHTING, |state| &mut state.lighting.shade_model, model);
    }
}
