//! Every `glEnable` flag, as bits.

use super::Changed;
use crate::limits::TEXTURE_UNITS;
use crate::{Attribs, Cap, ClampedColor, Clamping, MapTarget, TextureTarget};

/// The flags of [`Cap`]: those of texture units in `units`, the others in `global`, each at its variant's position.
/// The top of `global` has what else `GL_ENABLE_BIT` saves.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Enables {
    global: u128,
    units: [u16; TEXTURE_UNITS],
}

/// Where two bits for each [`ClampedColor`] start.
const CLAMPING: u32 = 112;
/// Where the bits start that mark each draw buffer whose blend flag is not [`Cap::Blend`], which is the first one's.
const OTHER_BLENDING: u32 = 120;

const fn clamping_bits(colors: ClampedColor, value: u128) -> u128 {
    value << (CLAMPING + 2 * colors as u32)
}

const fn bit(cap: Cap) -> u128 {
    1 << cap as u32
}

const fn bits(caps: &[Cap]) -> u128 {
    match caps {
        [] => 0,
        [first, rest @ ..] => bit(*first) | bits(rest),
    }
}

const fn span(first: Cap, last: Cap) -> u128 {
    (bit(last) << 1) - bit(first)
}

/// The flags that an attribute group saves, beside `GL_ENABLE_BIT`, which saves them all.
const GROUPS: &[(Attribs, u128)] = {
    use Cap::*;
    &[
        (Attribs::COLOR_BUFFER, bits(&[AlphaTest, Blend, Dither, ColorLogicOp, IndexLogicOp])),
        (Attribs::COLOR_BUFFER, bit(FramebufferSrgb) | 0xff << OTHER_BLENDING),
        (Attribs::COLOR_BUFFER, clamping_bits(ClampedColor::Fragment, 3) | clamping_bits(ClampedColor::Read, 3)),
        (Attribs::LIGHTING, clamping_bits(ClampedColor::Vertex, 3)),
        (Attribs::TRANSFORM, bits(&[RasterPositionUnclipped, DepthClamp])),
        (Attribs::DEPTH_BUFFER, bit(DepthTest)),
        (Attribs::EVAL, span(Map1Color4, Map2Vertex4) | bit(AutoNormal)),
        (Attribs::FOG, bits(&[Fog, ColorSum])),
        (Attribs::LIGHTING, span(Light0, Light7) | bits(&[Lighting, ColorMaterial])),
        (Attribs::LINE, bits(&[LineSmooth, LineStipple])),
        (Attribs::MULTISAMPLE, bit(Multisample) | span(SampleAlphaToCoverage, SampleCoverage)),
        (Attribs::POINT, bits(&[PointSmooth, PointSprite])),
        (Attribs::POLYGON, bit(CullFace) | span(PolygonOffsetFill, PolygonStipple)),
        (Attribs::SCISSOR, bit(ScissorTest)),
        (Attribs::STENCIL_BUFFER, bits(&[StencilTest, StencilTestTwoSide])),
        (Attribs::TEXTURE, bit(SharedTexturePalette)),
        (Attribs::TRANSFORM, span(ClipPlane0, ClipPlane7) | bits(&[Normalize, RescaleNormal])),
    ]
};

/// The flags that matter to no more than one other part of the state does.
const NARROW: [(Changed, u128); 3] = {
    use Cap::*;
    let tests = bits(&[CullFace, DepthTest, Dither, PolygonOffsetFill, ScissorTest, StencilTest]);
    [
        (Changed::OPERATIONS, tests | bit(Blend) | 0xff << OTHER_BLENDING),
        (Changed::ALPHA_TEST, bit(AlphaTest)),
        (Changed::LIGHTING, span(Light0, Light7) | bit(Lighting)),
    ]
};

impl Default for Enables {
    fn default() -> Self {
        Self {
            global: bits(&[Cap::Dither, Cap::Multisample])
                | clamping_bits(ClampedColor::Vertex, Clamping::Always as u128),
            units: [0; TEXTURE_UNITS],
        }
    }
}

impl Cap {
    pub(crate) const fn is_per_unit(self) -> bool {
        self as u32 <= Self::TextureGenQ as u32
    }
}

impl Enables {
    /// A flag that does not belong to a texture unit.
    #[inline]
    pub fn has(&self, cap: Cap) -> bool {
        self.global & bit(cap) != 0
    }

    /// Any flag, as seen with `unit` active.
    #[inline]
    pub fn get(&self, cap: Cap, unit: usize) -> bool {
        if cap.is_per_unit() {
            self.units.get(unit).is_some_and(|&set| set >> cap as u32 & 1 != 0)
        } else {
            self.has(cap)
        }
    }

    /// Changes one flag. `unit` matters only for the flags of texture units.
    #[inline]
    pub fn toggle(&mut self, cap: Cap, unit: usize) {
        if cap.is_per_unit() {
            self.units[unit] ^= 1 << cap as u32;
        } else {
            self.global ^= bit(cap);
        }
    }

    /// These flags, with those of the groups in `mask` taken from `saved`.
    pub fn restored(self, saved: Self, mask: Attribs) -> Self {
        if mask.contains(Attribs::ENABLE) {
            // No group has these.
            let kept = span(Cap::RasterizerDiscard, Cap::DebugOutputSynchronous);
            return Self { global: saved.global & !kept | self.global & kept, ..saved };
        }
        let taken = GROUPS.iter().filter(|(group, _)| mask.contains(*group)).fold(0, |all, (_, caps)| all | caps);
        let units = if mask.contains(Attribs::TEXTURE) { saved.units } else { self.units };
        Self { global: self.global & !taken | saved.global & taken, units }
    }

    /// What a draw must follow, if the flags were `before` at the last one.
    #[inline]
    pub fn changes_since(&self, before: &Self) -> Changed {
        let (mut toggled, mut changed) = (self.global ^ before.global, Changed::empty());
        for (part, flags) in NARROW {
            changed.set(part, toggled & flags != 0);
            toggled &= !flags;
        }
        changed.set(Changed::TEXTURES | Changed::TEX_ENV, self.units != before.units);
        changed.set(Changed::ENABLES, toggled != 0);
        changed
    }

    /// A bit for each draw buffer that is blended.
    #[inline]
    pub fn blended(&self) -> u8 {
        (self.global >> OTHER_BLENDING) as u8 ^ if self.has(Cap::Blend) { u8::MAX } else { 0 }
    }

    #[inline]
    pub fn with_blended(self, buffers: u8) -> Self {
        let (first, others) = if buffers & 1 != 0 { (bit(Cap::Blend), !buffers) } else { (0, buffers) };
        let kept = self.global & !(bit(Cap::Blend) | 0xff << OTHER_BLENDING);
        Self { global: kept | first | u128::from(others) << OTHER_BLENDING, ..self }
    }

    #[inline]
    pub fn clamping(&self, colors: ClampedColor) -> Clamping {
        match (self.global >> CLAMPING) as u32 >> (2 * colors as u32) & 3 {
            0 => Clamping::FixedOnly,
            1 => Clamping::Always,
            _ => Clamping::Never,
        }
    }

    /// Whether `colors` are clamped on their way to or from a buffer, which may be `of_floats`.
    #[inline]
    pub fn clamps(&self, colors: ClampedColor, of_floats: bool) -> bool {
        self.clamping(colors) == Clamping::Always || self.clamping(colors) == Clamping::FixedOnly && !of_floats
    }

    pub fn with_clamping(self, colors: ClampedColor, when: Clamping) -> Self {
        Self { global: self.global & !clamping_bits(colors, 3) | clamping_bits(colors, when as u128), ..self }
    }

    /// A bit for each light.
    pub fn lights(&self) -> u8 {
        (self.global >> Cap::Light0 as u32) as u8
    }

    /// A bit for each clip plane.
    pub fn clip_planes(&self) -> u8 {
        (self.global >> Cap::ClipPlane0 as u32) as u8
    }

    /// Whether the map for `target` with `dimensions` parameters (1 or 2) is on.
    pub fn map(&self, dimensions: usize, target: MapTarget) -> bool {
        let first = if dimensions == 1 { Cap::Map1Color4 } else { Cap::Map2Color4 };
        self.global & bit(first) << target as u32 != 0
    }

    /// The enabled target of highest priority.
    #[inline]
    pub fn texture_target(&self, unit: usize) -> Option<TextureTarget> {
        let targets = self.units[unit] & span(Cap::Texture1D, Cap::TextureCubeMap) as u16;
        targets.checked_ilog2().map(|highest| TextureTarget::ALL[highest as usize])
    }

    /// A bit for each generated coordinate, `s` first.
    pub fn generated_coords(&self, unit: usize) -> u8 {
        (self.units[unit] >> Cap::TextureGenS as u32) as u8
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with(caps: &[Cap], unit: usize) -> Enables {
        let mut enables = Enables::default();
        caps.iter().for_each(|&cap| enables.toggle(cap, unit));
        enables
    }

    #[test]
    fn the_highest_target_wins() {
        let enables = with(&[Cap::Texture1D, Cap::Texture3D, Cap::TextureGenS], 2);
        assert_eq!(enables.texture_target(2), Some(TextureTarget::Texture3D));
        assert_eq!(enables.texture_target(1), None);
    }

    #[test]
    fn only_the_flags_that_differ_are_changes() {
        let before = with(&[Cap::Fog, Cap::Blend], 0);
        assert_eq!(before.changes_since(&before), Changed::empty());
        assert_eq!(with(&[Cap::Fog, Cap::Light2], 0).changes_since(&before), Changed::OPERATIONS | Changed::LIGHTING);
        assert_eq!(with(&[Cap::Blend], 0).changes_since(&before), Changed::ENABLES);
    }

    #[test]
    fn a_group_restores_only_its_own_flags() {
        let now = with(&[Cap::Light3, Cap::Blend], 0);
        let restored = now.restored(Enables::default(), Attribs::LIGHTING);
        assert_eq!(restored.lights(), 0);
        assert!(restored.has(Cap::Blend));
    }
}
