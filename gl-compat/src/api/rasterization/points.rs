//! Points (section 3.3).

use crate::error::require;
use crate::state::Changed;
use crate::{Context, Error, PointParameter};

impl Context {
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
}
