//! Vertex attributes, and sets of them.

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
    /// Integers: what is added to `gl_VertexID` and to `gl_InstanceID`, and 1 if the driver's `gl_VertexID` counts.
    pub const IDS: Self = Self(31);
    pub const COUNT: usize = 32;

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
