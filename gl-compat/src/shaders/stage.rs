//! The contract that lets any vertex stage (fixed, GLSL, assembly) meet any fragment stage.
//!
//! A stage is GLSL text with no `#version` and no `main`. It defines `void glc_vertex()` or `void glc_fragment()` and
//! talks to the outside through globals, which the wrapper around it declares. The wrapper's `main` adds what core GL
//! dropped: colour clamping and sides, flat shading, clip planes, sprites, stipple, coverage and the alpha test.
//! Names that start with `glc_` are the layer's; the translators prefix the user's names, so the two never meet.
//!
//! | Stage | Reads | Writes |
//! |---|---|---|
//! | vertex | `vec4 glc_attribN` for each [`Attrib`] `N` in [`VertexStage::attribs`] | `gl_Position`; `vec4 glc_FrontColor`, `glc_BackColor`, `glc_FrontSecondaryColor`, `glc_BackSecondaryColor`, `glc_TexCoord[8]`, `glc_ClipVertex`; `float glc_FogFragCoord`, `glc_PointSize` |
//! | fragment | `vec4 glc_Color`, `glc_SecondaryColor`, `glc_TexCoord[8]`; `float glc_FogFragCoord`; `gl_FragCoord`, `gl_FrontFacing`, `gl_PointCoord` | `vec4 glc_FragData[8]` (`gl_FragColor` is element 0); `gl_FragDepth` |
//!
//! The text is also valid GLSL ES 3.00 once floats, integers and samplers have a default precision. `glc_vertex()` may be
//! called several times in one invocation: it keeps nothing of its own from one call to the next.
//!
//! A stage declares its own uniforms and its user-defined varyings. `vec4 glc_transform(mat4 mvp, vec4 position)` is
//! the one expression for a clip position that every vertex stage shares, so `ftransform()` and
//! `ARB_position_invariant` get the depths of the fixed pipeline.

use crate::ShaderKind;
pub use crate::attrib::{Attrib, AttribSet, set_bits};

/// The built-in varyings that a fragment stage reads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Varyings {
    pub color: bool,
    pub secondary_color: bool,
    pub fog_coord: bool,
    /// A bit for each texture coordinate set.
    pub tex_coords: u8,
}

impl Varyings {
    /// The attributes that give these varyings when nothing transforms them.
    pub fn attribs(self) -> AttribSet {
        let flag = |read: bool, attrib: Attrib| u32::from(read) << attrib.index();
        let colors = flag(self.color, Attrib::COLOR) | flag(self.secondary_color, Attrib::SECONDARY_COLOR);
        let later_coords = u32::from(self.tex_coords >> 1) << Attrib::tex_coord(1).index();
        let coords = flag(self.tex_coords & 1 != 0, Attrib::tex_coord(0)) | later_coords;
        AttribSet(colors | flag(self.fog_coord, Attrib::FOG_COORD) | coords)
    }
}

/// A user-defined varying, as both stages declare it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct UserVarying {
    /// The name in the generated text.
    pub name: String,
    /// 1 for a scalar or a vector.
    pub columns: u8,
    pub rows: u8,
    pub array_length: Option<u32>,
    /// What stands before `out`, such as `centroid`.
    pub qualifiers: String,
}

/// The vertex half of a program.
#[derive(Clone, Debug, Default)]
pub struct VertexStage {
    pub source: String,
    pub attribs: AttribSet,
    /// All that it declares as `out`.
    pub user_varyings: Vec<UserVarying>,
    /// Whether it defines `GLC_CLIP_POSITION`, which gives its `gl_Position` and does nothing else.
    pub has_clip_position: bool,
    /// Without it, clip planes cut the clip-space position.
    pub writes_clip_vertex: bool,
    /// Whether they then do so as they are in eye space, as GLSL 1.30 says, and not carried through the projection.
    pub keeps_eye_planes: bool,
    pub writes_point_size: bool,
    pub writes_back_color: bool,
    pub writes_back_secondary_color: bool,
    /// A bit for each that it writes. With any, the clip planes' equations are not used.
    pub clip_distances: u8,
    pub integers: IntegerAttribs,
    /// Whether its `user_varyings` are globals that `glc_keep()` fills from its outputs, and `glc_restore()` copies back.
    pub has_mirrors: bool,
    pub recorded: Recorded,
    /// More shader objects to link with it, without their first lines.
    pub others: Vec<(ShaderKind, String)>,
    /// If `source` is a geometry shader, which calls `glc_emit()`: the vertex stage as it is without that.
    pub before_geometry: Option<Box<VertexStage>>,
}

/// The attributes that are `ivec4` or `uvec4`. Wherever a vertex is floats, these have an integer's bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct IntegerAttribs {
    pub signed: AttribSet,
    pub unsigned: AttribSet,
}

impl IntegerAttribs {
    pub const fn all(self) -> AttribSet {
        self.signed.union(self.unsigned)
    }

    /// The attribute's type, and the function that makes that of a `vec4`.
    pub fn type_of(self, attrib: Attrib) -> (&'static str, &'static str) {
        match (self.signed.contains(attrib), self.unsigned.contains(attrib)) {
            (true, _) => ("ivec4", "floatBitsToInt"),
            (_, true) => ("uvec4", "floatBitsToUint"),
            _ => ("vec4", ""),
        }
    }

    /// A bit for each signed one, and for each unsigned one, by its location among `inputs`.
    #[inline]
    pub fn by_location(self, inputs: AttribSet) -> [u16; 2] {
        let locations =
            |set: AttribSet| AttribSet(set.0 & inputs.0).iter().map(|attrib| 1 << inputs.rank(attrib)).sum();
        [locations(self.signed), locations(self.unsigned)]
    }

    /// Declares `inputs` at consecutive locations.
    pub fn declare(self, inputs: AttribSet) -> String {
        let declare = |(location, attrib): (usize, Attrib)| {
            format!("layout(location = {location}) in {} glc_attrib{};\n", self.type_of(attrib).0, attrib.index())
        };
        inputs.iter().enumerate().map(declare).collect()
    }
}

/// The outputs that the user's transform feedback records.
#[derive(Clone, Debug, Default)]
pub struct Recorded {
    pub names: Vec<String>,
    pub are_separate: bool,
    /// Of the outputs that are copies of globals.
    pub declarations: String,
    pub writes: String,
}

/// Where a fragment stage's colours go.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum ColorOutput {
    /// Element 0, to every draw buffer.
    #[default]
    Broadcast,
    /// Element `n` to draw buffer `n`, for each set bit.
    Each(u8),
}

/// The fragment half of a program.
#[derive(Clone, Debug, Default)]
pub struct FragmentStage {
    pub source: String,
    pub varyings: Varyings,
    /// Those that it reads. When the vertex stage is not the user's, the wrapper declares and zeroes them.
    pub user_varyings: Vec<UserVarying>,
    pub output: ColorOutput,
    /// For the colour and the secondary colour: the interpolation that overrides the shade model, and `centroid`.
    pub color_qualifiers: [(Option<&'static str>, bool); 2],
    /// As [`VertexStage::others`].
    pub others: Vec<(ShaderKind, String)>,
    /// What stands in for it after a vertex stage that it was not linked with, in place of `user_varyings`.
    pub unfed: Option<Box<FragmentStage>>,
}
