//! A program in which everything counts that the user's stages could ever be asked for, so that the driver drops no
//! uniform that some state would need.

use super::{Outputs, PointStyle, ProgramText, Raster, Wrapped, WrapperKey, assemble, rectangle_stage};
use crate::limits::DRAW_BUFFERS;
use crate::shaders::stage::{FragmentStage, Varyings, set_bits};
use crate::shaders::translate::Stages;

/// `written` are the built-in varyings of the user's vertex stage, which the fixed fragment stage may read.
pub fn probe(stages: &Stages, written: Varyings) -> ProgramText {
    let fragment = stages.fragment.clone().unwrap_or_else(|| {
        let coords: String =
            set_bits(written.tex_coords.into()).map(|unit| format!(" + glc_TexCoord[{unit}]")).collect();
        let sum = format!("glc_Color + glc_SecondaryColor + glc_FogFragCoord{coords}");
        let source = format!("void glc_fragment() {{ glc_FragData[0] = {sum}; }}\n");
        FragmentStage { source, varyings: written, ..FragmentStage::default() }
    });
    let vertex = stages.vertex.clone().unwrap_or_else(|| rectangle_stage(fragment.varyings));
    let points = Raster::Points(PointStyle::Sprite { replaced: 0, fades: false });
    let key = WrapperKey {
        raster: if vertex.writes_point_size { points } else { Raster::Plain },
        stage_sizes_points: true,
        two_sided: true,
        clip_planes: vertex.writes_clip_vertex.into(),
        records: true,
        outputs: Outputs { draw_buffers: DRAW_BUFFERS as u8, ..Outputs::default() },
        ..WrapperKey::default()
    };
    assemble(&key, Wrapped { stage: &vertex, blocks: 0 }, Wrapped { stage: &fragment, blocks: 0 }, false)
}
