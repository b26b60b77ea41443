//! The vertex stage for vertices that are already shaded and placed: it passes everything through.
//!
//! Each built-in varying arrives in the attribute of its name, and the floats of the user's varyings in the generic
//! ones. The normal's slot carries what the wrapper needs to rasterise.

use crate::attrib::{Attrib, AttribSet, set_bits};
use crate::limits::VERTEX_ATTRIBS;
use crate::shaders::stage::{FragmentStage, UserVarying, Varyings, VertexStage};

/// The generic attributes that carry `user` varyings beside these built-in ones. Floats past the limit on attributes,
/// of 56 in all, arrive as 0.
pub fn user_varying_attribs(built_in: Varyings, user: &[UserVarying]) -> AttribSet {
    let floats: usize = user
        .iter()
        .map(|varying| usize::from(varying.columns * varying.rows) * varying.array_length.unwrap_or(1) as usize)
        .sum();
    let room = VERTEX_ATTRIBS - 2 - built_in.attribs().count();
    (1..=floats.div_ceil(4).min(room)).map(Attrib::generic).collect()
}

pub fn placed_stage(fragment: &FragmentStage) -> VertexStage {
    let carriers = user_varying_attribs(fragment.varyings, &fragment.user_varyings);
    let input = |attrib: Attrib| format!("glc_attrib{}", attrib.index());
    let mut body = format!("gl_Position = {}; glc_PointSize = {}.x;\n", input(Attrib::POSITION), input(Attrib::NORMAL));
    let mut pass = |read: bool, global: &str, value: String| {
        body += &if read { format!("{global} = {value};\n") } else { String::new() }
    };
    pass(fragment.varyings.color, "glc_FrontColor", input(Attrib::COLOR));
    pass(fragment.varyings.secondary_color, "glc_FrontSecondaryColor", input(Attrib::SECONDARY_COLOR));
    pass(fragment.varyings.fog_coord, "glc_FogFragCoord", input(Attrib::FOG_COORD) + ".x");
    for unit in set_bits(fragment.varyings.tex_coords.into()) {
        pass(true, &format!("glc_TexCoord[{unit}]"), input(Attrib::tex_coord(unit)));
    }
    let mut floats = carriers.iter().flat_map(|attrib| (0..4).map(move |index| format!("{}[{index}]", input(attrib))));
    for component in fragment.user_varyings.iter().flat_map(UserVarying::components) {
        pass(true, &component, floats.next().unwrap_or_else(|| "0.0".into()));
    }
    let declarations: String = fragment.user_varyings.iter().map(UserVarying::declaration).collect();
    VertexStage {
        source: format!("{declarations}void glc_vertex() {{\n{body}}}\n"),
        attribs: fragment
            .varyings
            .attribs()
            .union(carriers)
            .union([Attrib::POSITION, Attrib::NORMAL].into_iter().collect()),
        writes_point_size: true,
        ..VertexStage::default()
    }
}
