//! Lines (section 3.4).

use crate::state::Changed;
use crate::{Context, Error};

impl Context {
    /// Sets the width of lines, in pixels.
    #[doc(alias = "glLineWidth")]
    pub fn line_width(&mut self, width: f32) {
        match width > 0.0 {
            true => self.set(Changed::RASTER, |state| &mut state.line.width, width),
            false => self.fail(Error::InvalidValue("a line's width must be above 0")),
        }
    }

    /// Sets the dashes of [`Cap::LineStipple`](crate::Cap::LineStipple): each bit of `pattern`, lowest first, covers `repeat` pixels (1 to 256).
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
}
