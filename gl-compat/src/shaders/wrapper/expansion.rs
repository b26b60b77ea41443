//! The key and the macros of `expansion.glsl`.

use super::WrapperKey;
use crate::attrib::{AttribSet, set_bits};
use crate::geometry::indices::Class;
use crate::shaders::fixed::defines;
use crate::shaders::stage::{UserVarying, Varyings, VertexStage};

/// What the driver draws for each element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Point,
    ThinLine,
    /// A line as two triangles.
    Quad(LineQuad),
    Triangle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LineQuad {
    pub outline: LineOutline,
    pub stipple: Option<StippleCounter>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineOutline {
    /// Whole columns or rows of pixels.
    Aliased,
    /// A rectangle, for multisampling.
    Rectangle,
    /// A rectangle, whose fragments work out how much of them it covers.
    Smooth,
}

/// As [`Stipple`](crate::geometry::elements::Stipple).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StippleCounter {
    Summed,
    Measured,
}

impl Shape {
    pub const fn class(self) -> Class {
        match self {
            Self::Point => Class::Points,
            Self::ThinLine => Class::Lines,
            Self::Quad(_) | Self::Triangle => Class::Triangles,
        }
    }

    pub const fn vertex_count(self) -> usize {
        if let Self::Quad(_) = self { 4 } else { self.class() as usize }
    }
}

/// How the vertex shader expands elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Expansion {
    pub shape: Shape,
    /// Whether polygons that face the front, and the back, show. `None` for lines.
    pub sides: Option<[bool; 2]>,
    /// Whether it applies the polygon offset.
    pub offset: bool,
    /// The attributes that the block of vertices has. The others are constant inputs.
    pub layout: AttribSet,
}

impl Expansion {
    pub(super) fn quad(&self) -> Option<LineQuad> {
        if let Shape::Quad(quad) = self.shape { Some(quad) } else { None }
    }

    /// The functions that go between the stage and `main`. `colors` are the stage's that the next one gets.
    pub(super) fn text(&self, key: &WrapperKey, stage: &VertexStage, read: Varyings, colors: &[String]) -> String {
        let mut outputs = vec![("vec4", "gl_Position".to_owned()), ("vec4", "glc_ClipVertex".into())];
        outputs.extend(["glc_PointSize", "glc_FogFragCoord"].map(|name| ("float", name.into())));
        outputs.extend(colors.iter().filter(|_| !key.flat).map(|name| ("vec4", name.clone())));
        outputs.extend(set_bits(read.tex_coords.into()).map(|unit| ("vec4", format!("glc_TexCoord[{unit}]"))));
        outputs.extend(stage.user_varyings.iter().flat_map(UserVarying::components).map(|name| ("float", name)));

        let corners = if self.sides.is_some() { 3 } else { 2 };
        let shade = |corner: usize| {
            let keep = |(index, (ty, name)): (usize, &(&str, String))| format!(" {ty} kept{index}_{corner} = {name};");
            format!("glc_ff_shade(corners[{corner}]);{}", outputs.iter().enumerate().map(keep).collect::<String>())
        };
        let mix = |(index, (_, name)): (usize, &(&str, String))| {
            let terms: Vec<_> =
                (0..corners).map(|corner| format!("weights[{corner}] * kept{index}_{corner}")).collect();
            format!("{name} = {};", terms.join(" + "))
        };
        let load = |attrib: crate::attrib::Attrib| {
            let (convert, rank) = (stage.integers.type_of(attrib).1, self.layout.rank(attrib));
            format!("glc_attrib{} = {convert}(glc_ff_vertices[slot + {rank}]);", attrib.index())
        };
        let matrix = |output: usize| format!("mat3x4(kept{output}_0, kept{output}_1, kept{output}_{})", corners - 1);
        let [front, back] = self.sides.unwrap_or([true; 2]);
        let macros = [
            ("VERTICES_EACH", self.shape.vertex_count().to_string()),
            ("FRONT_SHOWS", front.to_string()),
            ("BACK_SHOWS", back.to_string()),
            (
                "LOAD_ATTRIBUTES",
                stage.attribs.iter().filter(|&attrib| self.layout.contains(attrib)).map(load).collect(),
            ),
            ("CLAMP_COLORS", colors.iter().map(|name| format!("{name} = {};", key.vertex_color(name))).collect()),
            ("KEEP_OUTPUTS", if stage.has_mirrors { "glc_keep();" } else { "" }.into()),
            ("DEPTH_CLIPS", if key.clamps_depth { "0.0" } else { "1.0" }.into()),
            ("SHADE_EACH_CORNER", (0..corners).map(shade).collect()),
            ("MIX_OUTPUTS", outputs.iter().enumerate().map(mix).collect()),
            ("POSITIONS", matrix(0)),
            ("CLIP_VERTICES", matrix(stage.writes_clip_vertex.into())),
        ];
        let has_cuts = self.sides.is_some() && self.shape != Shape::Triangle && key.clip_planes != 0;
        let switches = defines(&[
            ("ONE_CORNER", stage.has_clip_position && self.quad().is_none() && !has_cuts && !key.flat),
            ("POLYGONS", self.sides.is_some()),
            ("CUTS", has_cuts),
            ("OFFSET", self.offset),
            ("QUADS", self.quad().is_some()),
            ("RECTANGLES", self.quad().is_some_and(|quad| quad.outline != LineOutline::Aliased)),
            ("SUMMED_STIPPLE", self.quad().is_some_and(|quad| quad.stipple == Some(StippleCounter::Summed))),
        ]);
        switches
            + &macros.map(|(name, value)| format!("#define {name} {value}\n")).concat()
            + include_str!("expansion.glsl")
    }
}
