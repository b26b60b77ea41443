//! What a shader must do for a texture, beyond asking the driver's sampler.

use crate::{Filter, consts as gl};
use glam::Vec4;

bitflags::bitflags! {
    /// The fallbacks in a look-up's text. Each does nothing for a texture whose [`Companion`] does not ask for it.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct Emulation: u8 {
        /// [`Edge::Clamped`].
        const CLAMP = 1;
        /// With `CLAMP`: the level of detail matters, so it must come from the coordinates before they are clamped.
        const GRADIENTS = 1 << 1;
        /// [`Edge::ClampedToOwnBorder`] and [`Edge::OwnBorder`].
        const BORDER = 1 << 2;
        const BIAS = 1 << 3;
        /// A shadow look-up always swizzles, because the driver gives it one float.
        const SWIZZLE = 1 << 4;
        /// The driver gives the nearest texel of the nearest level, and the shader mixes them.
        const FILTER = 1 << 5;
        /// The driver has a 2D texture in place of a 1D one.
        const FLAT_1D = 1 << 6;
        /// The driver has a 2D texture in place of a rectangle.
        const FLAT_RECTANGLE = 1 << 7;
    }
}

impl Emulation {
    /// Those for which the shader works out the level of detail.
    pub const OWN_LEVEL: Self = Self::BORDER.union(Self::FILTER);

    pub const fn needs_companions(self) -> bool {
        !self.difference(Self::FLAT_1D.union(Self::FLAT_RECTANGLE)).is_empty()
    }
}

/// What the shader does about one coordinate's wrap mode. The values are those of `helpers.glsl`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Edge {
    #[default]
    LeftToDriver,
    /// `GL_CLAMP`, on a texture that the driver clamps to its border.
    Clamped,
    /// `GL_CLAMP`, on a texture that the driver clamps to its edge.
    ClampedToOwnBorder,
    /// `GL_CLAMP_TO_BORDER`, likewise.
    OwnBorder,
}

/// The first half of a sampler's companion, which the fixed stage is specialised by. Whatever no fallback reads stays
/// at its default, so that textures which sample alike share a program.
///
/// | Column | Holds |
/// |---|---|
/// | 0 | The three [`Edge`]s, and the swizzle |
/// | 1 | Whether minifying and magnifying mix texels; 0, 1 or 2 mipmap levels; whether the shader filters |
/// | 2 | The border colour. For a shadow, its depth, and whether a lesser, equal and greater reference passes |
/// | 3 | The bias, the least and the greatest level of detail, and the result of a failed comparison |
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Companion {
    pub emulation: Emulation,
    pub edges: [Edge; 3],
    /// Three bits for each channel: its source, counting red to alpha, zero and one, exclusive-or its own number.
    swizzle: u16,
    filters: u8,
}

impl Companion {
    /// `swizzle` is a `GL_TEXTURE_SWIZZLE_RGBA`.
    pub fn set_swizzle(&mut self, swizzle: [u32; 4]) {
        let code = |source: u32| (if source <= gl::ONE { 4 + source } else { source - gl::RED }) as u16;
        self.swizzle = (0..).zip(swizzle).map(|(channel, source)| (code(source) ^ channel) << (3 * channel)).sum();
    }

    /// For a shadow: what a comparison is multiplied by, and what is then added, to give the four channels.
    pub fn spread(&self, failed: f32) -> [Vec4; 2] {
        let terms = [0, 1, 2, 3].map(|channel| match self.swizzle >> (3 * channel) & 7 ^ channel {
            0..=2 => [1.0 - failed, failed],
            source => [0.0, f32::from(source & 1)],
        });
        [0, 1].map(|term| Vec4::from_array(terms.map(|channel| channel[term])))
    }

    pub fn set_filters(&mut self, min: Filter, mag: Filter) {
        let mixes_levels = matches!(min, Filter::NearestMipmapLinear | Filter::LinearMipmapLinear);
        let levels = u8::from(min.uses_mipmaps()) + u8::from(mixes_levels);
        self.filters = u8::from(min.mixes_texels()) | u8::from(mag.mixes_texels()) << 1 | levels << 2;
    }

    /// Columns 0 and 1.
    pub fn columns(&self) -> [Vec4; 2] {
        let [s, t, r] = self.edges.map(|edge| edge as u16);
        let (filters, shader_filters) = (u16::from(self.filters), self.emulation.contains(Emulation::FILTER).into());
        [[s, t, r, self.swizzle], [filters & 1, filters >> 1 & 1, filters >> 2, shader_filters]]
            .map(|column| Vec4::from_array(column.map(f32::from)))
    }
}
