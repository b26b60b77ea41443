//! The programs for the layer's own passes over a rectangle. `utility.glsl` says what each does.

use super::fixed::defines;
use super::stage::set_bits;
use super::wrapper::ProgramText;
use crate::limits::IMAGE_UNITS;

/// The unit of the image that a pass reads.
pub const SOURCE_UNIT: usize = IMAGE_UNITS + 1;
/// The unit of a copy of what is being drawn to.
pub const DESTINATION_UNIT: usize = IMAGE_UNITS + 2;

/// The sRGB transfer functions, for drivers that apply their inverses unasked.
pub const SRGB_FUNCTIONS: &str = "
vec4 glc_ff_decode(vec4 c) {
    return vec4(mix(pow((max(c.rgb, 0.0) + 0.055) / 1.055, vec3(2.4)), c.rgb / 12.92, lessThan(c.rgb, vec3(0.04045))), c.a);
}
vec4 glc_ff_encode(vec4 c) {
    return vec4(mix(1.055 * pow(max(c.rgb, 1e-9), vec3(1.0 / 2.4)) - 0.055, c.rgb * 12.92, lessThan(c.rgb, vec3(0.0031308))), c.a);
}
";

/// One triangle that covers the viewport.
pub(super) const VERTEX: &str =
    "void main() { gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0.0, 1.0); }";

/// How a pass gets a value from its source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Fetch {
    /// It has no source.
    #[default]
    Nothing,
    Nearest,
    Linear,
    /// Floats that are kept as their bits in an integer image.
    FloatBits,
    /// The sum of the red bytes in a block of texels.
    Sum,
}

/// What a pass does with that value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Write {
    /// Scales it, adds the bias, and writes it to each draw buffer.
    #[default]
    Color,
    /// As that, and adds it to a multiple of the old value, both as [`Fetch::FloatBits`].
    Accumulated,
    /// Writes its red as the depth.
    Depth,
    /// Writes the bits of its red as four bytes.
    Bytes,
    /// Drops the fragment unless its red byte has certain bits.
    WhereBits,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct UtilityKey {
    pub fetch: Fetch,
    pub write: Write,
    /// Whether the driver decodes the source from sRGB, which is to be undone.
    pub is_decoded: bool,
    /// How many there are after the first.
    pub more_draw_buffers: u8,
    /// A bit for each draw buffer that the driver encodes to sRGB, which is to be undone.
    pub encoded: u8,
}

pub fn text(key: UtilityKey) -> ProgramText {
    let mut fragment = defines(&[
        ("FETCH_NEAREST", key.fetch == Fetch::Nearest),
        ("FETCH_LINEAR", key.fetch == Fetch::Linear),
        ("FETCH_FLOAT_BITS", key.fetch == Fetch::FloatBits),
        ("FETCH_SUM", key.fetch == Fetch::Sum),
        ("IS_DECODED", key.is_decoded),
        ("WRITE_ACCUMULATED", key.write == Write::Accumulated),
        ("WRITE_DEPTH", key.write == Write::Depth),
        ("WRITE_BYTES", key.write == Write::Bytes),
        ("WRITE_WHERE_BITS", key.write == Write::WhereBits),
    ]);
    let (ty, mut writes) = (if key.write == Write::Accumulated { "uvec4" } else { "vec4" }, String::new());
    for buffer in set_bits((2 << key.more_draw_buffers) - 1) {
        fragment += &format!("layout(location = {buffer}) out {ty} color{buffer};\n");
        writes +=
            &format!("color{buffer} = {}(value);", if key.encoded >> buffer & 1 != 0 { "glc_ff_decode" } else { "" });
    }
    fragment += &format!("#define WRITE_COLORS(value) {writes}\n{SRGB_FUNCTIONS}{}", include_str!("utility.glsl"));
    let samplers = vec![("source".into(), SOURCE_UNIT), ("previous".into(), DESTINATION_UNIT)];
    ProgramText::unwrapped(VERTEX.into(), fragment, samplers)
}
