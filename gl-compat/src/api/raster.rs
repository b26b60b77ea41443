//! Switches, hints, and how points, lines and polygons are rasterised (sections 3.3 to 3.5).

use crate::error::require;
use crate::state::Changed;
use crate::state::raster::PolygonStipple;
use crate::{Cap, Context, Error, Face, Hint, HintMode, PointParameter, PolygonMode, Winding};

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
            }
            Ok(())
        });
    }

    /// Whether something is on.
    #[doc(alias = "glIsEnabled")]
    pub fn is_enabled(&self, cap: Cap) -> bool {
        self.state.enables.get(cap, self.state.texturing.active)
    }

    /// Kept for queries; the layer always draws at its best.
    #[doc(alias = "glHint")]
    pub fn hint(&mut self, about: Hint, mode: HintMode) {
        self.set(Changed::empty(), move |state| &mut state.hints[about as usize], mode);
    }

    /// Sets the width of points, in pixels.
    #[doc(alias = "glPointSize")]
    pub fn point_size(&mut self, size: f32) {
        match size > 0.0 {
            true => self.set(Changed::RASTER, |state| &mut state.point.size, size),
            false => self.fail(Error::InvalidValue("a point's size must be above 0")),
        }
    }

    /// Changes how points shrink with distance, or how sprites are oriented.
    #[doc(alias = "glPointParameter", alias = "glPointParameterf", alias = "glPointParameterfv")]
    pub fn point_parameter(&mut self, setting: PointParameter) {
        self.command(move |gl| {
            let size =
                |size: f32| require(size >= 0.0, Error::InvalidValue("a size cannot be negative")).map(|()| size);
            let mut point = gl.state.point;
            match setting {
                PointParameter::SizeMin(least) => point.size_min = size(least)?,
                PointParameter::SizeMax(most) => point.size_max = size(most)?,
                PointParameter::FadeThresholdSize(threshold) => point.fade_threshold = size(threshold)?,
                PointParameter::DistanceAttenuation(terms) => point.attenuation = terms.into(),
                PointParameter::SpriteCoordOrigin(origin) => point.sprite_origin = origin,
            }
            gl.state.set(Changed::RASTER, |state| &mut state.point, point);
            Ok(())
        });
    }

    /// Sets the width of lines, in pixels.
    #[doc(alias = "glLineWidth")]
    pub fn line_width(&mut self, width: f32) {
        match width > 0.0 {
            true => self.set(Changed::RASTER, |state| &mut state.line.width, width),
            false => self.fail(Error::InvalidValue("a line's width must be above 0")),
        }
    }

    /// Sets the dashes of [`Cap::LineStipple`]: each bit of `pattern`, lowest first, covers `repeat` pixels (1 to 256).
    #[doc(alias = "glLineStipple")]
    pub fn line_stipple(&mut self, repeat: u32, pattern: u16) {
        self.command(move |gl| {
            let line = crate::state::raster::Line {
                stipple_repeat: repeat.clamp(1, 256),
                stipple_pattern: pattern,
                ..gl.state.line
            };
            gl.state.set(Changed::RASTER, |state| &mut state.line, line);
            Ok(())
        });
    }

    /// Sets the pattern of [`Cap::PolygonStipple`]: rows from the bottom, with the leftmost pixel in the highest bit.
    #[doc(alias = "glPolygonStipple")]
    pub fn polygon_stipple(&mut self, rows: [u32; 32]) {
        self.set(Changed::RASTER, |state| &mut state.polygon_stipple, PolygonStipple(rows));
    }

    /// The pattern that [`polygon_stipple`](Self::polygon_stipple) set.
    #[doc(alias = "glGetPolygonStipple")]
    pub fn get_polygon_stipple(&self) -> [u32; 32] {
        self.state.polygon_stipple.0
    }

    /// Chooses the side that [`Cap::CullFace`] drops.
    #[doc(alias = "glCullFace")]
    pub fn cull_face(&mut self, face: Face) {
        self.set(Changed::RASTER, |state| &mut state.polygon.cull_face, face);
    }

    /// Chooses which polygons face the viewer.
    #[doc(alias = "glFrontFace")]
    pub fn front_face(&mut self, winding: Winding) {
        self.set(Changed::RASTER, |state| &mut state.polygon.front_face, winding);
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

    /// Sets the push in depth of [`Cap::PolygonOffsetFill`] and its like: `factor` times the polygon's slope, plus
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
