//! What the wrapper passes from the vertex shader to the fragment shader.

use super::{PointStyle, Raster, Wrapped, WrapperKey, clip_vertex};
use crate::attrib::{Attrib, set_bits};
use crate::shaders::blocks::Block;
use crate::shaders::stage::{FragmentStage, UserVarying, VertexStage};

/// The declarations, and the statements of both sides.
#[derive(Default)]
pub(super) struct Links {
    /// Each with its qualifier.
    declarations: Vec<(&'static str, String)>,
    pub writes: String,
    pub reads: String,
    /// The vertex stage's colours that are passed on.
    pub colors: Vec<String>,
    pub clip_distances: String,
    /// What discards a clipped fragment, where the driver does not.
    pub clip_test: String,
}

impl Links {
    pub fn new(key: &WrapperKey, vertex: &Wrapped<VertexStage>, fragment: &FragmentStage) -> Self {
        let mut links = Self::default();
        links.add_colors(key, vertex, fragment);
        if fragment.varyings.fog_coord {
            links.add("float", "glc_v_fog", "glc_FogFragCoord");
        }
        for unit in set_bits(fragment.varyings.tex_coords.into()) {
            links.add("vec4", &format!("glc_v_tex{unit}"), &format!("glc_TexCoord[{unit}]"));
            if matches!(key.raster, Raster::Points(PointStyle::Sprite { replaced, .. }) if replaced >> unit & 1 != 0) {
                links.reads += &format!("glc_TexCoord[{unit}] = vec4(gl_PointCoord, 0.0, 1.0);");
            }
        }
        match key.raster {
            Raster::Pixels(_) => {
                links.declarations.push(("", "vec4 glc_v_raster".into()));
                links.writes += &format!("glc_v_raster = glc_attrib{};", Attrib::NORMAL.index());
            }
            Raster::Points(PointStyle::Smooth | PointStyle::Sprite { fades: true, .. }) => {
                links.declarations.push(("flat", "float glc_v_point".into()));
            }
            _ if key.smooths_lines() || key.stipples_lines() => {
                // Where the line starts and its direction; its length, and where in the stipple pattern it starts.
                links.declarations.extend([("flat", "vec4 glc_v_line".into()), ("flat", "vec2 glc_v_extent".into())]);
            }
            _ => {}
        }
        if key.is_unfilled() && fragment.source.contains("gl_FrontFacing") {
            links.declarations.push(("flat", "int glc_v_is_front".into()));
            links.writes += "glc_v_is_front = int(glc_ff_is_front);";
        }
        links.add_clip_distances(key, vertex.stage);
        links
    }

    pub fn declare(&self, direction: &str) -> String {
        self.declarations.iter().map(|(qualifier, name)| format!("{qualifier} {direction} {name};\n")).collect()
    }

    fn add(&mut self, ty: &str, name: &str, global: &str) {
        self.declarations.push(("", format!("{ty} {name}")));
        self.writes += &format!("{name} = {global};");
        self.reads += &format!("{global} = {name};");
    }

    fn add_colors(&mut self, key: &WrapperKey, vertex: &Wrapped<VertexStage>, fragment: &FragmentStage) {
        let colors = [
            ("Color", fragment.varyings.color, vertex.stage.writes_back_color),
            ("SecondaryColor", fragment.varyings.secondary_color, vertex.stage.writes_back_secondary_color),
        ];
        let read = colors.into_iter().zip(fragment.color_qualifiers).filter(|((_, is_read, _), _)| *is_read);
        for ((name, _, has_back), (interpolation, is_centroid)) in read {
            let qualifier = match (interpolation.unwrap_or(if key.flat { "flat" } else { "" }), is_centroid) {
                ("noperspective", true) => "noperspective centroid",
                ("smooth" | "", true) => "centroid",
                (interpolation, _) => interpolation,
            };
            let sides = if key.two_sided && has_back { &["Front", "Back"][..] } else { &["Front"] };
            self.colors.extend(sides.iter().map(|side| format!("glc_{side}{name}")));
            if key.expansion.is_some() {
                // It knows the side already. Its corners are clamped, but what it extrapolates from them is not.
                self.declarations.push((qualifier, format!("vec4 glc_v_{name}")));
                let back = sides[sides.len() - 1];
                self.writes += &format!("glc_v_{name} = glc_ff_is_front ? glc_Front{name} : glc_{back}{name};");
                self.reads += &format!("glc_{name} = {};", key.vertex_color(&format!("glc_v_{name}")));
                continue;
            }
            // The user's stage may give several channels one value. Mesa then merges them, and llvmpipe 22 reads the
            // result wrongly in a fragment shader that only copies it. A clamp that changes nothing avoids that.
            let most = if key.keeps_vertex_colors { "min(vec4(3e38), " } else { "min(vec4(1.0), " };
            let clamp = if vertex.blocks & Block::Objects.bit() == 0 { most } else { "(" };
            for (side, condition) in sides.iter().zip(["", "if (!gl_FrontFacing) "]) {
                self.declarations.push((qualifier, format!("vec4 glc_v_{side}{name}")));
                self.writes += &format!("glc_v_{side}{name} = {};", key.vertex_color(&format!("glc_{side}{name}")));
                self.reads += &format!("{condition}glc_{name} = {clamp}glc_v_{side}{name});");
            }
        }
    }

    fn add_clip_distances(&mut self, key: &WrapperKey, vertex: &VertexStage) {
        for (index, plane) in set_bits(key.clip_planes.into()).enumerate().filter(|_| vertex.clip_distances == 0) {
            let mut place = format!("gl_ClipDistance[{plane}]");
            if key.clips_by_discard {
                place = format!("glc_v_clip{}[{}]", index / 4, index % 4);
                self.declarations.extend((index % 4 == 0).then(|| ("", format!("vec4 glc_v_clip{}", index / 4))));
                self.clip_test += &format!("if ({place} < 0.0) discard;");
            }
            let distance = format!("dot(glc_ff_clip_planes[{plane}], {})", clip_vertex(vertex));
            self.clip_distances += &format!("{place} = cut_plane == {plane} ? 1.0 : {distance};");
        }
    }
}

impl UserVarying {
    fn type_name(&self) -> String {
        match (self.columns, self.rows) {
            (1, 1) => "float".into(),
            (1, rows) => format!("vec{rows}"),
            (columns, rows) => format!("mat{columns}x{rows}"),
        }
    }

    pub(super) fn declaration(&self) -> String {
        let length = self.array_length.map(|length| format!("[{length}]")).unwrap_or_default();
        format!("{} out {} {}{length};\n", self.qualifiers, self.type_name(), self.name)
    }

    /// An expression for each of its floats.
    pub(super) fn components(&self) -> Vec<String> {
        let subscripts = |count: Option<u32>| match count {
            Some(count) => (0..count).map(|index| format!("[{index}]")).collect(),
            None => vec![String::new()],
        };
        let levels = [
            self.array_length,
            (self.columns > 1).then_some(self.columns.into()),
            (self.rows > 1).then_some(self.rows.into()),
        ];
        levels.into_iter().map(subscripts).fold(vec![self.name.clone()], |outer, inner| {
            outer.iter().flat_map(|outer| inner.iter().map(move |inner| format!("{outer}{inner}"))).collect()
        })
    }
}
