//! Texture units: which is active, and their environments (section 3.8.13).

use crate::error::require;
use crate::limits::TEXTURE_UNITS;
use crate::state::Changed;
use crate::{Context, Error, TexEnv};

impl Context {
    /// Chooses the unit, counted from 0, that texture calls, texture switches and the texture matrix belong to.
    #[doc(alias = "glActiveTexture")]
    pub fn active_texture(&mut self, unit: usize) {
        match unit < self.backend.capabilities.image_units {
            true => self.command(move |gl| {
                let texturing = &mut gl.state.texturing;
                (texturing.active, texturing.highest_used) = (unit, texturing.highest_used.max(unit));
                Ok(())
            }),
            false => self.fail(Error::InvalidEnum("there is no such texture unit")),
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
}
