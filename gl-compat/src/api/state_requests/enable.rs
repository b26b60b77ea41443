//! `glEnable` and `glIsEnabled`, which every chapter has switches for.

use crate::backend::Features;
use crate::error::require;
use crate::state::Changed;
use crate::{Cap, Context, Error};

impl Context {
    /// Switches something on.
    #[doc(alias = "glEnable")]
    #[inline]
    pub fn enable(&mut self, cap: Cap) {
        self.set_enabled(cap, true);
    }

    /// Switches something off.
    #[doc(alias = "glDisable")]
    #[inline]
    pub fn disable(&mut self, cap: Cap) {
        self.set_enabled(cap, false);
    }

    /// Switches something on or off.
    pub fn set_enabled(&mut self, cap: Cap, on: bool) {
        self.command(move |gl| {
            let unit = if cap.is_per_unit() { gl.state.texturing.active_coord_unit()? } else { 0 };
            let needs = |feature| {
                require(gl.backend.capabilities.has(feature), Error::InvalidEnum("this driver has no such switch"))
            };
            match cap {
                Cap::ColorMaterial => gl.settle_materials(),
                Cap::Blend => {
                    let enables = gl.state.enables.with_blended(if on { u8::MAX } else { 0 });
                    gl.state.set(Changed::ENABLES, |state| &mut state.enables, enables);
                }
                Cap::DepthClamp => needs(Features::DEPTH_CLAMP)?,
                Cap::RasterizerDiscard => needs(Features::DESKTOP_GLSL)?,
                Cap::SampleMask => needs(Features::MULTISAMPLE_TEXTURES)?,
                Cap::TextureCubeMapSeamless => needs(Features::CUBE_SEAMS)?,
                _ => {}
            }
            if gl.state.enables.get(cap, unit) != on {
                gl.state.enables.toggle(cap, unit);
                gl.state.changed |= Changed::ENABLES;
            } else if let (Cap::Texture2D, Some(explainer)) = (cap, &mut gl.diagnostics.explainer) {
                explainer.is_untextured_by_choice = true;
            }
            Ok(())
        });
    }

    /// Whether something is on.
    #[doc(alias = "glIsEnabled")]
    pub fn is_enabled(&self, cap: Cap) -> bool {
        self.state.enables.get(cap, self.state.texturing.active)
    }
}
