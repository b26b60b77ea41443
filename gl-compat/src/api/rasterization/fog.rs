//! Fog (section 3.10).

use crate::error::require;
use crate::state::Changed;
use crate::{Context, Error, Fog};

impl Context {
    /// Changes the fog, which [`Cap::Fog`](crate::Cap::Fog) switches on.
    #[doc(alias = "glFog", alias = "glFogf", alias = "glFogi", alias = "glFogfv")]
    pub fn fog(&mut self, setting: Fog) {
        self.command(move |gl| {
            let mut fog = gl.state.fog;
            match setting {
                Fog::Mode(mode) => fog.mode = mode,
                Fog::Density(density) => {
                    require(density >= 0.0, Error::InvalidValue("fog density cannot be negative"))?;
                    fog.density = density;
                }
                Fog::Start(distance) => fog.start = distance,
                Fog::End(distance) => fog.end = distance,
                Fog::Color(color) => fog.color = color.into(),
                Fog::Index(index) => fog.index = index,
                Fog::CoordSource(source) => fog.source = source,
                Fog::Distance(distance) => fog.distance = distance,
            }
            gl.state.set(Changed::FOG, |state| &mut state.fog, fog);
            Ok(())
        });
    }
}
