//! Generating texture coordinates (section 2.11.4).

use crate::error::require;
use crate::state::Changed;
use crate::{Context, Coord, Error, TexGen, TexGenMode};
use glam::Vec4;

impl Context {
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
