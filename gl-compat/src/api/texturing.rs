//! Texture units: which is active, their environments (section 3.8.13) and coordinate generation (section 2.11.4).

use crate::error::require;
use crate::limits::{IMAGE_UNITS, TEXTURE_UNITS};
use crate::state::Changed;
use crate::{Context, Coord, Error, TexEnv, TexGen, TexGenMode};
use glam::Vec4;

impl Context {
    /// Chooses the unit, counted from 0, that texture calls, texture switches and the texture matrix belong to.
    #[doc(alias = "glActiveTexture")]
    pub fn active_texture(&mut self, unit: usize) {
        match unit {
            ..IMAGE_UNITS => self.command(move |gl| {
                let texturing = &mut gl.state.texturing;
                (texturing.active, texturing.highest_used) = (unit, texturing.highest_used.max(unit));
                Ok(())
            }),
            _ => self.fail(Error::InvalidEnum("there is no such texture unit")),
        }
    }

    /// Changes how the active unit mixes its texture with the colour so far.
    #[doc(alias = "glTexEnv", alias = "glTexEnvi", alias = "glTexEnvf", alias = "glTexEnvfv")]
    pub fn tex_env(&mut self, setting: TexEnv) {
        self.command(move |gl| {
            let unit = gl.state.texturing.active;
            if let TexEnv::CoordReplace(on) = setting {
                require(unit < TEXTURE_UNITS, Error::InvalidOperation("the active texture unit has no coordinates"))?;
                let units = gl.state.point.coord_replace & !(1 << unit) | u8::from(on) << unit;
                gl.state.set(Changed::RASTER, |state| &mut state.point.coord_replace, units);
            }
            if gl.state.texturing.environments[unit].set(setting)? {
                gl.state.changed |= Changed::TEX_ENV;
            }
            Ok(())
        });
    }

    /// Changes how the active unit makes `coord`, once [`Cap::TextureGenS`](crate::Cap::TextureGenS) or its like is on.
    #[doc(alias = "glTexGen", alias = "glTexGeni", alias = "glTexGenfv")]
    pub fn tex_gen(&mut self, coord: Coord, setting: TexGen) {
        self.command(move |gl| {
            let (unit, index) = (gl.state.texturing.active_coord_unit()?, coord as usize);
            let mut generation = gl.state.texturing.generation[unit];
            match setting {
                TexGen::ObjectLinear(plane) | TexGen::ObjectPlane(plane) => {
                    generation.object_planes[index] = plane.into()
                }
                TexGen::EyeLinear(plane) | TexGen::EyePlane(plane) => {
                    generation.eye_planes[index] = gl.plane_in_eye_space(Vec4::from(plane).as_dvec4()).as_vec4();
                }
                _ => {}
            }
            generation.modes[index] = match setting {
                TexGen::ObjectLinear(_) => TexGenMode::ObjectLinear,
                TexGen::EyeLinear(_) => TexGenMode::EyeLinear,
                TexGen::SphereMap => TexGenMode::SphereMap,
                TexGen::ReflectionMap => TexGenMode::ReflectionMap,
                TexGen::NormalMap => TexGenMode::NormalMap,
                TexGen::Mode(mode) => mode,
                TexGen::ObjectPlane(_) | TexGen::EyePlane(_) => generation.modes[index],
            };
            let coords = match generation.modes[index] {
                TexGenMode::SphereMap => 2,
                TexGenMode::ReflectionMap | TexGenMode::NormalMap => 3,
                _ => 4,
            };
            require(index < coords, Error::InvalidEnum("this mode cannot generate this coordinate"))?;
            gl.state.set(Changed::TEX_GEN, |state| &mut state.texturing.generation[unit], generation);
            Ok(())
        });
    }
}
