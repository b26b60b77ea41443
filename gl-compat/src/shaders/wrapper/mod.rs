//! The wrapper around any two stages: the declarations that `stage` promises them, and the two `main`s.

mod capture;
mod placed;

pub use capture::{CAPTURED_SLOTS, capturing};
pub use placed::{placed_stage, user_varying_attribs};

use super::blocks::Block;
use super::fixed::defines;
use super::stage::{Attrib, AttribSet, ColorOutput, FragmentStage, UserVarying, VertexStage, set_bits};
use crate::CompareFunc;
use crate::limits::TEXTURE_UNITS;

/// The language that the driver's compiler takes. Every text is valid in both, but for its first lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Core330,
    Es300,
}

impl Dialect {
    fn preamble(self, text: &str) -> String {
        if self == Self::Core330 {
            return "#version 330 core\n".into();
        }
        let extensions = ES_EXTENSIONS.iter().filter(|(word, _)| text.contains(word));
        let types = ["float", "int", "sampler2D", "sampler3D", "samplerCube", "sampler2DShadow", "samplerCubeShadow"];
        let lines = extensions.map(|(_, name)| format!("#extension {name} : require\n"));
        ["#version 300 es\n".into()]
            .into_iter()
            .chain(lines)
            .chain(types.map(|ty| format!("precision highp {ty};\n")))
            .collect()
    }
}

/// A word that only an extension of GLSL ES has, and that extension.
const ES_EXTENSIONS: [(&str, &str); 1] = [("gl_ClipDistance", "GL_EXT_clip_cull_distance")];

/// How fragments come to be, beyond what core GL does by itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Raster {
    #[default]
    Plain,
    StippledPolygons,
    SmoothLines,
    Points(PointStyle),
    Pixels(PixelUse),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PointStyle {
    /// A square of a whole number of pixels.
    Whole,
    Smooth,
    /// Of any size. `replaced` has a bit for each unit that gets the sprite's coordinates.
    Sprite {
        replaced: u8,
        fades: bool,
    },
}

/// What the texture of a pixel rectangle holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PixelUse {
    Bitmap,
    Colors,
    Depths,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct WrapperKey {
    pub alpha_test: Option<CompareFunc>,
    pub raster: Raster,
    pub flat: bool,
    pub two_sided: bool,
    /// Whether a size that the vertex stage writes is used.
    pub stage_sizes_points: bool,
    pub clip_planes: u8,
    /// How many colours a broadcasting stage writes.
    pub draw_buffers: u8,
}

/// A whole program, but for how many object constants it must be able to look up.
pub struct ProgramText {
    vertex: String,
    fragment: String,
    /// The attributes, at consecutive locations.
    pub inputs: AttribSet,
    /// A bit for each [`Block`].
    pub blocks: u8,
    /// Samplers that always read the same unit.
    pub samplers: Vec<(String, usize)>,
    /// The outputs for transform feedback.
    pub captured: Vec<String>,
}

impl ProgramText {
    /// The vertex and the fragment shader, for batches with `many` transforms and materials in up to `capacity` slots.
    pub fn sources(&self, dialect: Dialect, many: [bool; 2], capacity: usize) -> [String; 2] {
        let slots = if many == [false; 2] { Block::Objects.slots() } else { capacity };
        let switches = defines(&[("MANY_TRANSFORMS", many[0]), ("MANY_MATERIALS", many[1])]);
        [
            format!("{}{switches}#define CONSTANT_SLOTS {slots}\n{}", dialect.preamble(&self.vertex), self.vertex),
            dialect.preamble(&self.fragment) + &self.fragment,
        ]
    }
}

/// A built-in varying: how it is declared, what the vertex stage's wrapper writes to it, and where the fragment's puts it.
struct Link {
    declaration: (&'static str, String),
    write: String,
    read: String,
}

fn links(
    key: &WrapperKey,
    Wrapped { stage: vertex, blocks }: &Wrapped<VertexStage>,
    fragment: &FragmentStage,
) -> Vec<Link> {
    // The user's stage may give several channels one value. Mesa then merges them, and llvmpipe 22 reads the result
    // wrongly in a fragment shader that only copies it. A clamp that changes nothing avoids that.
    let clamp = if blocks & Block::Objects.bit() == 0 { "min(vec4(1.0), " } else { "(" };
    let mut links = Vec::new();
    let colors = [
        ("Color", fragment.varyings.color, vertex.writes_back_color),
        ("SecondaryColor", fragment.varyings.secondary_color, vertex.writes_back_secondary_color),
    ];
    for (name, _, has_back) in colors.into_iter().filter(|(_, read, _)| *read) {
        let sides: &[&str] = if key.two_sided && has_back { &["Front", "Back"] } else { &["Front"] };
        links.extend(sides.iter().map(|&side| Link {
            declaration: (if key.flat { "flat" } else { "" }, format!("vec4 glc_v_{side}{name}")),
            write: format!("glc_v_{side}{name} = clamp(glc_{side}{name}, 0.0, 1.0);"),
            read: format!(
                "{}glc_{name} = {clamp}glc_v_{side}{name});",
                if side == "Back" { "if (!gl_FrontFacing) " } else { "" }
            ),
        }));
    }
    let plain = |ty: &str, name: String, global: String| Link {
        write: format!("{name} = {global};"),
        read: format!("{global} = {name};"),
        declaration: ("", format!("{ty} {name}")),
    };
    if fragment.varyings.fog_coord {
        links.push(plain("float", "glc_v_fog".into(), "glc_FogFragCoord".into()));
    }
    for unit in set_bits(fragment.varyings.tex_coords.into()) {
        let mut link = plain("vec4", format!("glc_v_tex{unit}"), format!("glc_TexCoord[{unit}]"));
        if matches!(key.raster, Raster::Points(PointStyle::Sprite { replaced, .. }) if replaced >> unit & 1 != 0) {
            link.read = format!("glc_TexCoord[{unit}] = vec4(gl_PointCoord, 0.0, 1.0);");
        }
        links.push(link);
    }
    let own = |qualifier: &'static str, declaration: &str, write: String| Link {
        declaration: (qualifier, declaration.into()),
        write,
        read: String::new(),
    };
    match key.raster {
        Raster::SmoothLines | Raster::Pixels(_) => {
            links.push(own("", "vec4 glc_v_raster", format!("glc_v_raster = glc_attrib{};", Attrib::NORMAL.index())));
        }
        Raster::Points(PointStyle::Smooth | PointStyle::Sprite { fades: true, .. }) => {
            links.push(own("flat", "float glc_v_point", String::new()));
        }
        _ => {}
    }
    links
}

fn declare_blocks(mask: u8) -> String {
    set_bits(mask.into()).map(|index| Block::ALL[index].declaration()).collect()
}

/// What a vertex stage may assume, then the stage.
fn vertex_prelude(vertex: &VertexStage, blocks: u8) -> String {
    let declare = |(location, attrib): (usize, Attrib)| {
        format!("layout(location = {location}) in vec4 glc_attrib{};\n", attrib.index())
    };
    let inputs: String = vertex.attribs.iter().enumerate().map(declare).collect();
    let unset = "vec4(0.0, 0.0, 0.0, 1.0)";
    let tex_coords = [unset; TEXTURE_UNITS].join(", ");
    format!(
        "invariant gl_Position;\n{inputs}{}\
         vec4 glc_FrontColor = {unset}, glc_FrontSecondaryColor = vec4(0.0), glc_ClipVertex = vec4(0.0);\n\
         vec4 glc_BackColor = {unset}, glc_BackSecondaryColor = vec4(0.0);\n\
         vec4 glc_TexCoord[{TEXTURE_UNITS}] = vec4[]({tex_coords});\n\
         float glc_FogFragCoord = 0.0, glc_PointSize = 1.0;\n\
         vec4 glc_transform(mat4 matrix, vec4 position) {{ return matrix * position; }}\n{}\n",
        declare_blocks(blocks),
        vertex.source,
    )
}

/// What the clip planes are measured against.
fn clip_vertex(vertex: &VertexStage) -> &'static str {
    if vertex.writes_clip_vertex { "glc_ClipVertex" } else { "gl_Position" }
}

impl UserVarying {
    fn type_name(&self) -> String {
        match (self.columns, self.rows) {
            (1, 1) => "float".into(),
            (1, rows) => format!("vec{rows}"),
            (columns, rows) => format!("mat{columns}x{rows}"),
        }
    }

    fn declaration(&self) -> String {
        let length = self.array_length.map(|length| format!("[{length}]")).unwrap_or_default();
        format!("{} out {} {}{length};\n", self.qualifiers, self.type_name(), self.name)
    }

    /// An expression for each of its floats.
    fn components(&self) -> Vec<String> {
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

/// A stage with what it needs from the layer.
pub struct Wrapped<'a, Stage> {
    pub stage: &'a Stage,
    /// A bit for each [`Block`] that it reads.
    pub blocks: u8,
}

/// Topology two stages. With `zero_user_varyings`, the vertex stage knows nothing of the fragment stage's own varyings.
pub fn assemble(
    key: &WrapperKey,
    vertex: Wrapped<VertexStage>,
    fragment: Wrapped<FragmentStage>,
    zero_user_varyings: bool,
) -> ProgramText {
    let links = links(key, &vertex, fragment.stage);
    let declare = |direction: &str| -> String {
        links
            .iter()
            .map(|Link { declaration: (qualifier, name), .. }| format!("{qualifier} {direction} {name};\n"))
            .collect()
    };
    let points = if let Raster::Points(style) = key.raster { Some(style) } else { None };
    let switches = defines(&[
        ("POINTS", points.is_some()),
        ("WHOLE_POINTS", points == Some(PointStyle::Whole)),
        ("SMOOTH_POINTS", points == Some(PointStyle::Smooth)),
        ("FADING_POINTS", matches!(points, Some(PointStyle::Sprite { fades: true, .. }))),
        ("STAGE_SIZES_POINTS", key.stage_sizes_points && vertex.stage.writes_point_size),
        ("SMOOTH_LINES", key.raster == Raster::SmoothLines),
        ("STIPPLE", key.raster == Raster::StippledPolygons),
        ("PIXELS", matches!(key.raster, Raster::Pixels(_))),
        ("BITMAP", key.raster == Raster::Pixels(PixelUse::Bitmap)),
        ("PIXEL_COLORS", key.raster == Raster::Pixels(PixelUse::Colors)),
        ("PIXEL_DEPTHS", key.raster == Raster::Pixels(PixelUse::Depths)),
    ]);

    let vertex_blocks =
        vertex.blocks | if points.is_some() || key.clip_planes != 0 { Block::Geometry.bit() } else { 0 };
    let mut vertex_text = vertex_prelude(vertex.stage, vertex_blocks) + &declare("out") + &switches;
    let mut writes: String = links.iter().map(|link| &link.write[..]).collect();
    for varying in fragment.stage.user_varyings.iter().filter(|_| zero_user_varyings) {
        vertex_text += &varying.declaration();
        writes.extend(varying.components().iter().map(|component| format!("{component} = 0.0;")));
    }
    let distance = |plane: usize| {
        format!("gl_ClipDistance[{plane}] = dot(glc_ff_clip_planes[{plane}], {});", clip_vertex(vertex.stage))
    };
    let distances: String = set_bits(key.clip_planes.into()).map(distance).collect();
    vertex_text += &format!("#define WRITE_VARYINGS {writes}\n#define WRITE_CLIP_DISTANCES {distances}\n");
    vertex_text += include_str!("vertex.glsl");

    let fragment_blocks = fragment.blocks
        | if key.alpha_test.is_some() { Block::Fragment.bit() } else { 0 }
        | if key.raster == Raster::StippledPolygons { Block::Stipple.bit() } else { 0 };
    let mut fragment_text = declare_blocks(fragment_blocks) + &declare("in");
    fragment_text +=
        "vec4 glc_Color = vec4(0.0), glc_SecondaryColor, glc_TexCoord[8], glc_FragData[8];\nfloat glc_FogFragCoord;\n";
    fragment_text += &format!("{}\n{switches}{}", fragment.stage.source, outputs(key, fragment.stage.output));
    fragment_text +=
        &format!("#define READ_VARYINGS {}\n", links.iter().map(|link| &link.read[..]).collect::<String>());
    if let Some(func) = key.alpha_test {
        fragment_text += &format!("#define ALPHA_TEST(a, b) {}\n", comparison(func));
    }
    let mut samplers = Vec::new();
    if let Raster::Pixels(_) = key.raster {
        fragment_text += "uniform sampler2D glc_ff_pixels;\n";
        samplers.push(("glc_ff_pixels".into(), crate::limits::IMAGE_UNITS));
    }
    fragment_text += include_str!("fragment.glsl");

    let (inputs, blocks) = (vertex.stage.attribs, vertex_blocks | fragment_blocks);
    ProgramText { vertex: vertex_text, fragment: fragment_text, inputs, blocks, samplers, captured: Vec::new() }
}

fn outputs(key: &WrapperKey, output: ColorOutput) -> String {
    let (mut declarations, mut writes) = (String::new(), String::new());
    let (buffers, step) = match output {
        ColorOutput::Broadcast => ((1 << key.draw_buffers.max(1)) - 1, 0),
        ColorOutput::Each(buffers) => (buffers.into(), 1),
    };
    for buffer in set_bits(buffers) {
        declarations += &format!("layout(location = {buffer}) out vec4 glc_v_out{buffer};\n");
        writes += &format!("glc_v_out{buffer} = glc_FragData[{}] * vec4(1.0, 1.0, 1.0, coverage);", buffer * step);
    }
    format!("{declarations}#define WRITE_COLORS {writes}\n")
}

fn comparison(func: CompareFunc) -> &'static str {
    match func {
        CompareFunc::Always => "true",
        CompareFunc::Never => "false",
        CompareFunc::Less => "a < b",
        CompareFunc::Equal => "a == b",
        CompareFunc::LessEqual => "a <= b",
        CompareFunc::Greater => "a > b",
        CompareFunc::NotEqual => "a != b",
        CompareFunc::GreaterEqual => "a >= b",
    }
}
