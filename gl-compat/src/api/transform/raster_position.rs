//! The raster position (section 2.13).

use crate::attrib::Attrib;
use crate::state::raster::RasterPosition;
use crate::state::saturate;
use crate::{Context, FogSource, IntoCoords, RenderMode};

impl Context {
    /// Sets where the next bitmap or pixels go, with their colour and texture coordinates, by sending `position` down the
    /// pipeline like a vertex. If it is clipped, they are not drawn.
    #[doc(alias = "glRasterPos", alias = "glRasterPos2f", alias = "glRasterPos3f", alias = "glRasterPos2i")]
    pub fn raster_pos(&mut self, position: impl IntoCoords) {
        let position = position.into_coords();
        self.command(move |gl| {
            // The fixed stage runs on the CPU from the state alone, whether or not anything could be drawn.
            if gl.bindings.programs.glsl.is_some()
                || gl.state.enables.has(crate::Cap::VertexProgram)
                || gl.pipeline.has_user_vertex_stage()
            {
                gl.resolve()?;
            }
            match gl.drawing().raster_position(position)? {
                Some(placed) => gl.state.raster_position = placed,
                None => gl.state.raster_position.valid = false,
            }
            if gl.pipeline.render.mode == RenderMode::Select && gl.state.raster_position.valid {
                gl.pipeline.render.selection.hit(gl.state.raster_position.window.z);
            }
            Ok(())
        });
    }

    /// As [`raster_pos`](Self::raster_pos), in pixels, with no transformation, lighting or clipping.
    #[doc(alias = "glWindowPos", alias = "glWindowPos2i")]
    pub fn window_pos(&mut self, position: impl IntoCoords) {
        self.window_pos_with_w(position.into_coords().with_w(1.0));
    }

    /// `glWindowPos4*MESA`.
    #[doc(hidden)]
    pub fn window_pos_with_w(&mut self, position: glam::Vec4) {
        self.command(move |gl| {
            let [near, far] = gl.state.viewport.depth_range.map(|depth| depth as f32);
            let distance =
                if gl.state.fog.source == FogSource::FogCoord { gl.current(Attrib::FOG_COORD).x } else { 0.0 };
            gl.state.raster_position = RasterPosition {
                window: position.with_z(near + saturate(position).z * (far - near)),
                valid: true,
                distance,
                fog_coord: distance,
                color: gl.state.vertex_color(gl.current(Attrib::COLOR)),
                secondary_color: gl.state.vertex_color(gl.current(Attrib::SECONDARY_COLOR)),
                tex_coords: std::array::from_fn(|unit| gl.current(Attrib::tex_coord(unit))),
            };
            Ok(())
        });
    }
}
