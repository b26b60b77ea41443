//! A program that runs the user's vertex stage and keeps what it wrote, for selection, feedback and the raster position.

use super::{ProgramText, clip_vertex, vertex_prelude};
use crate::attrib::Attrib;
use crate::shaders::blocks::Block;
use crate::shaders::stage::{Varyings, VertexStage};

/// Core 3.3 promises to capture 64 floats a vertex.
pub const CAPTURED_SLOTS: usize = 16;

/// What a capturing program writes: the slots of a shaded vertex (see `geometry::shaded`).
#[derive(Clone, Copy, PartialEq)]
pub struct Capture {
    pub varyings: Varyings,
    pub first_slot: usize,
    /// Whether the vertices are those that a geometry shader emits.
    pub after_geometry: bool,
}

pub fn capturing(
    vertex: &VertexStage,
    Capture { varyings, first_slot: first, after_geometry }: Capture,
) -> ProgramText {
    let vertex = vertex.before_geometry.as_deref().filter(|_| !after_geometry).unwrap_or(vertex);
    let color = |name: &str| format!("clamp(glc_{name}, 0.0, 1.0)");
    let back = |written: bool, name: &str| color(&format!("{}{name}", if written { "Back" } else { "Front" }));
    let distances = |first: usize| {
        let distance = |plane: usize| match vertex.clip_distances {
            0 => format!("dot(glc_ff_clip_planes[{}], {})", first + plane, clip_vertex(vertex)),
            written if written >> (first + plane) & 1 != 0 => format!("gl_ClipDistance[{}]", first + plane),
            _ => "0.0".into(),
        };
        format!("vec4({})", [0, 1, 2, 3].map(distance).join(", "))
    };
    let mut slots = vec![
        "gl_Position".into(),
        "vec4(0.0)".into(),
        distances(0),
        distances(4),
        back(vertex.writes_back_color, "Color"),
        back(vertex.writes_back_secondary_color, "SecondaryColor"),
    ];
    slots.extend(varyings.attribs().iter().map(|attrib| match attrib {
        Attrib::COLOR => color("FrontColor"),
        Attrib::SECONDARY_COLOR => color("FrontSecondaryColor"),
        Attrib::FOG_COORD => "vec4(glc_FogFragCoord)".into(),
        _ => format!("glc_TexCoord[{}]", attrib.tex_coord_unit().unwrap_or_default()),
    }));

    let slots = &slots[first..slots.len().min(first + CAPTURED_SLOTS)];
    let captured: Vec<String> = (0..slots.len()).map(|slot| format!("glc_v_slot{slot}")).collect();
    let declarations: String = captured.iter().map(|name| format!("out vec4 {name};\n")).collect();
    let writes: String = captured.iter().zip(slots).map(|(name, value)| format!("    {name} = {value};\n")).collect();
    let main = match after_geometry {
        true => format!("void main() {{ glc_vertex(); }}\nvoid glc_emit() {{\n{writes}    EmitVertex();\n}}\n"),
        false => format!("void main() {{\n    glc_vertex();\n{writes}}}\n"),
    };
    let blocks = Block::Geometry.bit();
    ProgramText {
        vertex: vertex_prelude(vertex, vertex.attribs, blocks, &main) + &declarations + &main,
        has_geometry: after_geometry,
        fragment: "void main() {}\n".into(),
        inputs: vertex.attribs,
        blocks,
        captured,
        integers: vertex.integers,
        others: vertex.others.clone(),
        ..ProgramText::default()
    }
}
