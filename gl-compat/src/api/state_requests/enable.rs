//! `glEnable` and `glIsEnabled`, which every chapter has switches for.

use crate::state::Changed;
use crate::{Cap, Context};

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
            if cap == Cap::ColorMaterial {
                gl.settle_materials();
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
