//! The vertex stage of bitmaps and pixel rectangles, whose vertices are in clip space: it passes everything through.
//!
//! Each built-in varying arrives in the attribute of its name. The normal's slot carries the texels to fetch.

use crate::attrib::{Attrib, set_bits};
use crate::shaders::stage::{Varyings, VertexStage};

pub fn rectangle_stage(varyings: Varyings) -> VertexStage {
    let input = |attrib: Attrib| format!("glc_attrib{}", attrib.index());
    let passed = [
        (true, "gl_Position".to_owned(), input(Attrib::POSITION)),
        (varyings.color, "glc_FrontColor".into(), input(Attrib::COLOR)),
        (varyings.secondary_color, "glc_FrontSecondaryColor".into(), input(Attrib::SECONDARY_COLOR)),
        (varyings.fog_coord, "glc_FogFragCoord".into(), input(Attrib::FOG_COORD) + ".x"),
    ];
    let coords = set_bits(varyings.tex_coords.into())
        .map(|unit| (true, format!("glc_TexCoord[{unit}]"), input(Attrib::tex_coord(unit))));
    let read = passed.into_iter().chain(coords).filter(|(is_read, ..)| *is_read);
    let body: String = read.map(|(_, output, value)| format!("    {output} = {value};\n")).collect();
    VertexStage {
        source: format!("void glc_vertex() {{\n{body}}}\n"),
        attribs: varyings.attribs().union([Attrib::POSITION, Attrib::NORMAL].into_iter().collect()),
        ..VertexStage::default()
    }
}
