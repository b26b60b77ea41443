//! Polygons (section 3.5).

use crate::lists::Op;
use crate::state::Changed;
use crate::state::raster::PolygonStipple;
use crate::{Context, Face, PolygonMode, Winding};

impl Context {
    /// Sets the pattern of [`Cap::PolygonStipple`](crate::Cap::PolygonStipple): rows from the bottom, with the leftmost pixel in the highest bit.
    #[doc(alias = "glPolygonStipple")]
    pub fn polygon_stipple(&mut self, rows: [u32; 32]) {
        self.set(Changed::RASTER, |state| &mut state.polygon_stipple, PolygonStipple(rows));
    }

    /// The pattern that [`polygon_stipple`](Self::polygon_stipple) set.
    #[doc(alias = "glGetPolygonStipple")]
    pub fn get_polygon_stipple(&self) -> [u32; 32] {
        self.state.polygon_stipple.0
    }

    /// Chooses the side that [`Cap::CullFace`](crate::Cap::CullFace) drops.
    #[doc(alias = "glCullFace")]
    pub fn cull_face(&mut self, face: Face) {
        self.set(Changed::RASTER, |state| &mut state.polygon.cull_face, face);
    }

    /// Chooses which polygons face the viewer.
    #[doc(alias = "glFrontFace")]
    pub fn front_face(&mut self, winding: Winding) {
        if self.lists.recorder.is_some() {
            return self.record(Op::FrontFace(winding));
        }
        self.now(|gl| {
            gl.state.set(Changed::WINDING, |state| &mut state.polygon.front_face, winding);
            Ok(())
        });
    }

    /// Has polygons that show `face` drawn filled, as outlines or as corners.
    #[doc(alias = "glPolygonMode")]
    pub fn polygon_mode(&mut self, face: Face, mode: PolygonMode) {
        self.command(move |gl| {
            let mut modes = gl.state.polygon.modes;
            modes[face.sides()].fill(mode);
            gl.state.set(Changed::RASTER, |state| &mut state.polygon.modes, modes);
            Ok(())
        });
    }

    /// Sets the push in depth of [`Cap::PolygonOffsetFill`](crate::Cap::PolygonOffsetFill) and its like: `factor` times the polygon's slope, plus
    /// `units` of the depth buffer's step.
    #[doc(alias = "glPolygonOffset")]
    pub fn polygon_offset(&mut self, factor: f32, units: f32) {
        self.command(move |gl| {
            let polygon =
                crate::state::raster::Polygon { offset_factor: factor, offset_units: units, ..gl.state.polygon };
            gl.state.set(Changed::RASTER, |state| &mut state.polygon, polygon);
            Ok(())
        });
    }
}
