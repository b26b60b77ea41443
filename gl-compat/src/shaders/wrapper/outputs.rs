//! A fragment shader's colour outputs, with the per-fragment operations that some drivers lack.

use crate::shaders::stage::{ColorOutput, set_bits};
use crate::shaders::utility::{DESTINATION_UNIT, SRGB_FUNCTIONS};
use crate::{GlEnum, LogicOp};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Outputs {
    /// How many colours a broadcasting stage writes.
    pub draw_buffers: u8,
    /// A bit for each draw buffer that the driver encodes to sRGB, which is to be undone.
    pub encoded: u8,
    pub alpha_to_one: bool,
    /// Whether colours may leave the range from 0 to 1.
    pub is_unclamped: bool,
    /// Whether they must not, though a draw buffer could hold them.
    pub clamps_at_end: bool,
    pub logic: Option<Logic>,
    pub scale: Option<Scale>,
    /// The location of one more output, by which fragments are counted.
    pub counter: Option<u8>,
}

/// What the shader multiplies by the source's blend factor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scale {
    ClampedColor,
    Color,
}

/// A logic operation that the shader does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Logic {
    pub op: LogicOp,
    /// The size of each channel.
    pub bits: [u8; 4],
    pub destination: Destination,
}

/// Where a logic operation gets the stored colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Destination {
    /// It takes that for 0, and blending does the rest.
    Unread,
    /// From the output itself.
    Fetched,
    /// From a copy of the first draw buffer.
    Copied,
}

impl Logic {
    fn function(self) -> String {
        // The low bits of an operation's value are its truth table.
        let terms = ["s & d", "s & ~d", "~s & d", "~s & ~d"];
        let expression: String = set_bits(self.op.to_gl() & 15).map(|term| format!(" | {}", terms[term])).collect();
        let [red, green, blue, alpha] = self.bits.map(|bits| (1u32 << bits) - 1);
        format!(
            "vec4 glc_ff_logic(vec4 source, vec4 destination) {{\n\
                 const vec4 most = vec4({red}, {green}, {blue}, {alpha});\n\
                 uvec4 s = uvec4(clamp(source, 0.0, 1.0) * most + 0.5), d = uvec4(destination * most + 0.5);\n\
                 return vec4((uvec4(0u){expression}) & uvec4(most)) / most;\n\
             }}\n"
        )
    }
}

impl Outputs {
    fn destination(&self) -> Option<Destination> {
        self.logic.map(|logic| logic.destination)
    }

    pub(super) fn sampler(&self) -> Option<(String, usize)> {
        (self.destination() == Some(Destination::Copied)).then(|| ("glc_ff_destination".into(), DESTINATION_UNIT))
    }

    /// Defines what is done to a colour after each step of the fragment stage.
    pub(super) fn clamp_macro(&self) -> &'static str {
        match self.is_unclamped {
            true => "#define glc_ff_clamped(color) (color)\n",
            false => "#define glc_ff_clamped(color) clamp(color, 0.0, 1.0)\n",
        }
    }

    /// Their declarations, and the macro `WRITE_COLORS`.
    pub(super) fn text(&self, output: ColorOutput) -> String {
        let (mut declarations, mut writes) = (self.logic.map(Logic::function).unwrap_or_default(), String::new());
        declarations += if self.encoded != 0 { SRGB_FUNCTIONS } else { "" };
        declarations += if self.sampler().is_some() { "uniform sampler2D glc_ff_destination;\n" } else { "" };
        let selected = (1 << self.draw_buffers.max(1)) - 1;
        let (buffers, step) = match output {
            ColorOutput::Broadcast => (selected, 0),
            ColorOutput::Each(buffers) => (selected & u32::from(buffers), 1),
        };
        for buffer in set_bits(buffers) {
            let convert = |function: &str, color: String| match self.encoded >> buffer & 1 {
                0 => color,
                _ => format!("glc_ff_{function}({color})"),
            };
            let mut color = format!("glc_FragData[{}]", buffer * step);
            if self.clamps_at_end {
                color = format!("glc_ff_clamped({color})");
            }
            color = if self.alpha_to_one {
                format!("vec4({color}.rgb, 1.0)")
            } else {
                color + " * vec4(1.0, 1.0, 1.0, coverage)"
            };
            color = match self.scale {
                Some(Scale::ClampedColor) => format!("clamp({color}, 0.0, 1.0) * glc_ff_source_scale"),
                Some(Scale::Color) => color + " * glc_ff_source_scale",
                None => color,
            };
            let (direction, stored) = match self.destination() {
                Some(Destination::Fetched) => ("inout /* fetched */", format!("glc_v_out{buffer}")),
                Some(Destination::Copied) => {
                    ("out", "texelFetch(glc_ff_destination, ivec2(gl_FragCoord.xy), 0)".into())
                }
                _ => ("out", "vec4(0.0)".into()),
            };
            if self.logic.is_some() {
                color = format!("glc_ff_logic({color}, {})", convert("encode", stored));
            }
            declarations += &format!("layout(location = {buffer}) {direction} vec4 glc_v_out{buffer};\n");
            writes += &format!("glc_v_out{buffer} = {};", convert("decode", color));
        }
        if let Some(location) = self.counter {
            declarations += &format!("layout(location = {location}) out vec4 glc_v_count;\n");
            writes += "glc_v_count = vec4(1.0 / 255.0);";
        }
        format!("{declarations}#define WRITE_COLORS {writes}\n")
    }
}
