//! The wrapper around any two stages: the declarations that `stage` promises them, and the two `main`s.

mod capture;
mod dialect;
mod expansion;
mod outputs;
mod probe;
mod rectangle;
mod varyings;

pub use capture::{CAPTURED_SLOTS, Capture, capturing};
pub use dialect::Dialect;
pub use expansion::{Expansion, LineOutline, LineQuad, Shape, StippleCounter};
pub use outputs::{Destination, Logic, Outputs, Scale};
pub use probe::probe;
pub use rectangle::rectangle_stage;

use super::blocks::Block;
use super::fixed::defines;
use super::stage::{Attrib, AttribSet, FragmentStage, IntegerAttribs, VertexStage, set_bits};
use crate::limits::{DRAW_BUFFERS, TEXTURE_UNITS};
use crate::{CompareFunc, ShaderKind};
use varyings::Links;

/// How fragments come to be, beyond what core GL does by itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Raster {
    #[default]
    Plain,
    StippledPolygons,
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
    pub keeps_vertex_colors: bool,
    /// Whether a size that the vertex stage writes is used.
    pub stage_sizes_points: bool,
    pub clip_planes: u8,
    pub outputs: Outputs,
    pub expansion: Option<Expansion>,
    /// For a driver with no clip distances.
    pub clips_by_discard: bool,
    /// For a driver whose sprites always have their origin at the top.
    pub flips_sprites: bool,
    /// Whether the user's transform feedback records what is drawn.
    pub records: bool,
    /// Whether an expansion leaves the near and the far plane to the driver's depth clamp.
    pub clamps_depth: bool,
    /// For a driver whose near depth cannot be the greater.
    pub flips_depth: bool,
}

impl WrapperKey {
    /// A colour as it leaves the vertex stage.
    fn vertex_color(&self, color: &str) -> String {
        if self.keeps_vertex_colors { color.to_owned() } else { format!("clamp({color}, 0.0, 1.0)") }
    }

    /// The most vectors that the wrapper passes to the fragment shader for itself.
    pub fn own_varyings(&self) -> u32 {
        let for_raster = if self.expansion.is_some() { 3 } else { u32::from(self.raster != Raster::Plain) };
        for_raster + self.clip_planes.count_ones().div_ceil(4)
    }

    fn line_quad(&self) -> Option<LineQuad> {
        self.expansion?.quad()
    }

    fn smooths_lines(&self) -> bool {
        self.line_quad().is_some_and(|quad| quad.outline == LineOutline::Smooth)
    }

    fn stipples_lines(&self) -> bool {
        self.line_quad().is_some_and(|quad| quad.stipple.is_some())
    }

    /// Whether polygons reach the driver as something else, which cannot tell their side.
    fn is_unfilled(&self) -> bool {
        self.expansion.is_some_and(|expansion| expansion.sides.is_some() && expansion.shape != Shape::Triangle)
    }
}

/// A whole program, but for how many object constants it must be able to look up.
#[derive(Default)]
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
    pub captures_separately: bool,
    pub integers: IntegerAttribs,
    /// Whether the first of its two shaders is a geometry shader, with the vertex shader among the `others`.
    pub has_geometry: bool,
    /// More shader objects, without their first lines.
    pub others: Vec<(ShaderKind, String)>,
    /// The user's uniform blocks, which take the binding points after the layer's.
    pub user_blocks: Vec<String>,
    /// What it makes of each element, if it reads elements.
    pub expansion: Option<Shape>,
}

impl ProgramText {
    /// Two whole shaders that read no attribute and no block.
    pub fn unwrapped(vertex: String, fragment: String, samplers: Vec<(String, usize)>) -> Self {
        Self { vertex, fragment, samplers, ..Self::default() }
    }

    /// The vertex and the fragment shader, for batches with `many` transforms and materials in up to `capacity` slots.
    pub fn sources(&self, dialect: Dialect, many: [bool; 2], capacity: usize) -> [String; 2] {
        let slots = if many == [false; 2] { Block::Objects.slots() } else { capacity };
        let switches = defines(&[("MANY_TRANSFORMS", many[0]), ("MANY_MATERIALS", many[1])]);
        [
            format!(
                "{}{switches}#define CONSTANT_SLOTS {slots}\n#define BLOCK_SLOTS {capacity}\n{}",
                dialect.preamble(&self.vertex),
                self.vertex
            ),
            dialect.preamble(&self.fragment) + &self.fragment,
        ]
    }
}

/// How many of the `most` elements of the array `name` must be declared for these `texts`, and for the `others` that are
/// linked with them. Each costs compile time.
fn elements_used(name: &str, most: usize, texts: [&str; 2], others: &[(ShaderKind, String)]) -> usize {
    let texts = texts.into_iter().chain(others.iter().map(|(_, text)| text.as_str()));
    let after_uses = texts.flat_map(|text| text.split(name).skip(1));
    let subscript = |rest: &str| rest.strip_prefix('[')?.split_once(']')?.0.parse::<usize>().ok();
    after_uses.map(|rest| subscript(rest).map_or(most, |index| most.min(index + 1))).max().unwrap_or(1)
}

fn declare_blocks(mask: u8) -> String {
    set_bits(mask.into()).map(|index| Block::ALL[index].declaration()).collect()
}

/// What a vertex stage may assume, then the stage. Its attributes that are not `inputs` are left to be assigned. `later`
/// is the text that reads its outputs.
fn vertex_prelude(vertex: &VertexStage, inputs: AttribSet, blocks: u8, later: &str) -> String {
    let assign = |attrib: Attrib| format!("{} glc_attrib{};\n", vertex.integers.type_of(attrib).0, attrib.index());
    let inputs = match vertex.before_geometry {
        Some(_) => String::new(),
        None => {
            vertex.integers.declare(inputs) + &vertex.attribs.without(inputs).iter().map(assign).collect::<String>()
        }
    };
    let unset = "vec4(0.0, 0.0, 0.0, 1.0)";
    let units = elements_used("glc_TexCoord", TEXTURE_UNITS, [&vertex.source, later], &vertex.others);
    let tex_coords = vec![unset; units].join(", ");
    format!(
        "invariant gl_Position;\n{inputs}{}\
         vec4 glc_FrontColor = {unset}, glc_FrontSecondaryColor = vec4(0.0), glc_ClipVertex = vec4(0.0);\n\
         vec4 glc_BackColor = {unset}, glc_BackSecondaryColor = vec4(0.0);\n\
         vec4 glc_TexCoord[{units}] = vec4[]({tex_coords});\n\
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

/// A stage with what it needs from the layer.
pub struct Wrapped<'a, Stage> {
    pub stage: &'a Stage,
    /// A bit for each [`Block`] that it reads.
    pub blocks: u8,
}

/// Joins two stages. With `zero_user_varyings`, the vertex stage knows nothing of the fragment stage's own varyings.
pub fn assemble(
    key: &WrapperKey,
    vertex: Wrapped<VertexStage>,
    fragment: Wrapped<FragmentStage>,
    zero_user_varyings: bool,
) -> ProgramText {
    let mut links = Links::new(key, &vertex, fragment.stage);
    let points = if let Raster::Points(style) = key.raster { Some(style) } else { None };
    let switches = defines(&[
        ("POINTS", points.is_some()),
        ("WHOLE_POINTS", points == Some(PointStyle::Whole)),
        ("SMOOTH_POINTS", points == Some(PointStyle::Smooth)),
        ("FADING_POINTS", matches!(points, Some(PointStyle::Sprite { fades: true, .. }))),
        ("STAGE_SIZES_POINTS", key.stage_sizes_points && vertex.stage.writes_point_size),
        ("FLIPS_DEPTH", key.flips_depth),
        ("GEOMETRY", vertex.stage.before_geometry.is_some()),
        ("EXPANDS", key.expansion.is_some()),
        ("SMOOTH_LINES", key.smooths_lines()),
        ("STIPPLED_LINES", key.stipples_lines()),
        ("STIPPLE", key.raster == Raster::StippledPolygons),
        ("PIXELS", matches!(key.raster, Raster::Pixels(_))),
        ("BITMAP", key.raster == Raster::Pixels(PixelUse::Bitmap)),
        ("PIXEL_COLORS", key.raster == Raster::Pixels(PixelUse::Colors)),
        ("PIXEL_DEPTHS", key.raster == Raster::Pixels(PixelUse::Depths)),
    ]);

    let bit = |block: Block, is_read: bool| if is_read { block.bit() } else { 0 };
    let expands = key.expansion.is_some();
    let vertex_blocks = vertex.blocks
        | bit(Block::Geometry, points.is_some() || key.clip_planes != 0 || expands)
        | bit(Block::Vertices, expands)
        | bit(Block::Elements, expands);
    let inputs = vertex.stage.attribs.without(key.expansion.map(|expansion| expansion.layout).unwrap_or_default());
    let mut vertex_text = links.declare("out") + &switches;
    for varying in fragment.stage.user_varyings.iter().filter(|_| zero_user_varyings) {
        vertex_text += &varying.declaration();
        links.writes.extend(varying.components().iter().map(|component| format!("{component} = 0.0;")));
    }
    if let Some(expansion) = &key.expansion {
        vertex_text += &expansion.text(key, vertex.stage, fragment.stage.varyings, &links.colors);
        links.writes += if vertex.stage.has_mirrors { "glc_restore();" } else { "" };
    }
    let recorded = &vertex.stage.recorded;
    if key.records {
        vertex_text += &recorded.declarations;
        links.writes += &recorded.writes;
    }
    vertex_text +=
        &format!("#define WRITE_VARYINGS {}\n#define WRITE_CLIP_DISTANCES {}\n", links.writes, links.clip_distances);
    vertex_text += include_str!("vertex.glsl");
    let vertex_text = vertex_prelude(vertex.stage, inputs, vertex_blocks, &vertex_text) + &vertex_text;

    let fragment_blocks = fragment.blocks
        | bit(Block::Fragment, key.alpha_test.is_some())
        | bit(Block::Stipple, key.raster == Raster::StippledPolygons)
        | bit(Block::Geometry, key.smooths_lines() || key.stipples_lines() || key.outputs.scale.is_some());
    let mut fragment_text = declare_blocks(fragment_blocks) + key.outputs.clamp_macro() + &links.declare("in");
    let stage = format!("{}\n{switches}{}", fragment.stage.source, key.outputs.text(fragment.stage.output));
    let [units, buffers] = [("glc_TexCoord", TEXTURE_UNITS), ("glc_FragData", DRAW_BUFFERS)]
        .map(|(name, most)| elements_used(name, most, [&stage, &links.reads], &fragment.stage.others));
    fragment_text += &format!(
        "vec4 glc_Color = vec4(0.0), glc_SecondaryColor, glc_TexCoord[{units}], glc_FragData[{buffers}];\n\
         float glc_FogFragCoord;\n{stage}"
    );
    fragment_text += &format!("#define READ_VARYINGS {}\n#define DISCARD_CLIPPED {}\n", links.reads, links.clip_test);
    // A macro cannot have a built-in's name.
    if key.is_unfilled() {
        fragment_text = fragment_text.replace("gl_FrontFacing", "(glc_v_is_front != 0)");
    }
    if key.flips_sprites {
        fragment_text = fragment_text.replace("gl_PointCoord", "vec2(gl_PointCoord.x, 1.0 - gl_PointCoord.y)");
    }
    if let Some(func) = key.alpha_test {
        fragment_text += &format!("#define ALPHA_TEST(a, b) {}\n", comparison(func));
    }
    let mut samplers = Vec::from_iter(key.outputs.sampler());
    if let Raster::Pixels(_) = key.raster {
        fragment_text += "uniform sampler2D glc_ff_pixels;\n";
        samplers.push(("glc_ff_pixels".into(), crate::limits::IMAGE_UNITS));
    }
    fragment_text += include_str!("fragment.glsl");

    let (blocks, expansion) = (vertex_blocks | fragment_blocks, key.expansion.map(|expansion| expansion.shape));
    ProgramText {
        vertex: vertex_text,
        fragment: fragment_text,
        inputs,
        blocks,
        samplers,
        captured: if key.records { recorded.names.clone() } else { Vec::new() },
        captures_separately: recorded.are_separate,
        integers: vertex.stage.integers,
        has_geometry: vertex.stage.before_geometry.is_some(),
        others: [&vertex.stage.others[..], &fragment.stage.others].concat(),
        user_blocks: Vec::new(),
        expansion,
    }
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_array_is_as_long_as_its_subscripts_need() {
        let used =
            |text: &str, other: &str| elements_used("a", 8, ["a[1]", text], &[(ShaderKind::Vertex, other.into())]);
        assert_eq!([used("", ""), used("a[4] + a[0]", ""), used("", "a[2]")], [2, 5, 3]);
        assert_eq!([used("a[n]", ""), used("f(a)", ""), used("a[1 + 2]", ""), used("", "vec4 a[8];")], [8; 4]);
    }
}
