//! The program for the layer's own passes over a rectangle: stencil values and the accumulation buffer.

use super::stage::{FragmentStage, Varyings};
use super::wrapper::{self, PixelUse, ProgramText, Raster, Wrapped, WrapperKey};

/// The numbers come as texture coordinates: set 0 scales the texel and set 1 is added to it. A fragment is dropped
/// unless its red byte has all the bits of set 2's `s`.
const SOURCE: &str = "
void glc_fragment() {
    int bits = int(glc_TexCoord[2].s + 0.5);
    if ((int(glc_Color.r * 255.0 + 0.5) & bits) != bits) discard;
    // A scale of 0 must also silence a texel that is not a number.
    glc_FragData[0] = mix(glc_Color * glc_TexCoord[0], vec4(0.0), equal(glc_TexCoord[0], vec4(0.0))) + glc_TexCoord[1];
}";

/// With `writes_depth`, the texel's red is the fragment's depth and not its colour.
pub fn text(writes_depth: bool) -> ProgramText {
    let varyings = Varyings { tex_coords: 0b111, ..Varyings::default() };
    let fragment = FragmentStage { source: SOURCE.into(), varyings, ..FragmentStage::default() };
    let key = WrapperKey {
        raster: Raster::Pixels(if writes_depth { PixelUse::Depths } else { PixelUse::Colors }),
        ..WrapperKey::default()
    };
    wrapper::assemble(
        &key,
        Wrapped { stage: &wrapper::rectangle_stage(varyings), blocks: 0 },
        Wrapped { stage: &fragment, blocks: 0 },
        false,
    )
}
