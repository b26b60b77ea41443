//! The contract that lets any vertex stage (fixed, GLSL, assembly) meet any fragment stage.
//!
//! A stage is GLSL 330 text with no `#version` and no `main`. It defines `void glc_vertex()` or `void glc_fragment()`
//! and talks to the outside through globals, which the frame around it declares. The frame's `main` adds what core GL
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

/// A vertex attribute's slot. Conventional and generic attributes do not alias, but generic 0 is the position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Attrib(u8);

impl Attrib {
    pub const POSITION: Self = Self(0);
    /// Only `xyz`: `w` is the layer's.
    pub const NORMAL: Self = Self(1);
    pub const COLOR: Self = Self(2);
    pub const SECONDARY_COLOR: Self = Self(4);
    /// In `x`.
    pub const FOG_COORD: Self = Self(5);
    /// In `x`. No shader reads it.
    pub const EDGE_FLAG: Self = Self(28);
    /// In `x`. No shader reads it.
    pub const COLOR_INDEX: Self = Self(29);
    /// The array of generic attribute 0, which stands in for the position's while it is enabled.
    pub const GENERIC_ZERO: Self = Self(30);
    pub const COUNT: usize = 31;

    /// The coordinates of texture unit `unit`, below 8. Unit 0 sits with the attributes that nearly every vertex has.
    pub const fn tex_coord(unit: usize) -> Self {
        Self(if unit == 0 { 3 } else { 5 + unit as u8 })
    }

    /// The unit whose coordinates these are.
    pub const fn tex_coord_unit(self) -> Option<usize> {
        match self.0 {
            3 => Some(0),
            6..=12 => Some(self.index() - 5),
            _ => None,
        }
    }

    /// Generic attribute `index`, below 16.
    pub const fn generic(index: usize) -> Self {
        Self(if index == 0 { 0 } else { 12 + index as u8 })
    }

    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// A set of [`Attrib`]s.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct AttribSet(pub u32);

impl AttribSet {
    pub const fn of(attrib: Attrib) -> Self {
        Self(1 << attrib.0)
    }

    pub fn insert(&mut self, attrib: Attrib) {
        self.0 |= 1 << attrib.0;
    }

    pub const fn contains(self, attrib: Attrib) -> bool {
        self.0 >> attrib.0 & 1 != 0
    }

    pub const fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub const fn count(self) -> usize {
        self.0.count_ones() as usize
    }

    /// How many members come before `attrib`.
    pub const fn rank(self, attrib: Attrib) -> usize {
        (self.0 & ((1 << attrib.0) - 1)).count_ones() as usize
    }

    /// The members, in slot order.
    pub fn iter(self) -> impl Iterator<Item = Attrib> {
        set_bits(self.0).map(|bit| Attrib(bit as u8))
    }
}

impl FromIterator<Attrib> for AttribSet {
    fn from_iter<I: IntoIterator<Item = Attrib>>(attribs: I) -> Self {
        attribs.into_iter().fold(Self(0), |set, attrib| set.union(Self::of(attrib)))
    }
}

/// The positions of the set bits of `mask`, lowest first.
pub fn set_bits(mut mask: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        bit
    })
}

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
    /// Without it, clip planes cut the clip-space position.
    pub writes_clip_vertex: bool,
    pub writes_point_size: bool,
    pub writes_back_color: bool,
    pub writes_back_secondary_color: bool,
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
    /// Those that it reads. When the vertex stage is not the user's, the frame declares and zeroes them.
    pub user_varyings: Vec<UserVarying>,
    pub output: ColorOutput,
}
