//! A parsed program: instructions over numbered registers.

use super::StageKind;
use crate::shaders::sampling::Lookup;
use crate::shaders::stage::Attrib;
use crate::shaders::state_ref::Side;

/// An instruction that computes a `vec4`.
#[derive(Debug)]
pub struct Opcode {
    pub name: &'static str,
    /// A letter for each: `v` is a vector, `s` a scalar and `e` a vector with `SWZ`'s extended swizzle.
    pub operands: &'static str,
    /// The stage that has it, if only one does.
    pub only: Option<StageKind>,
    /// The result in GLSL, from the `vec4` operands `a`, `b` and `c`. A scalar fills all four components.
    pub glsl: &'static str,
}

const fn opcode(name: &'static str, operands: &'static str, only: Option<StageKind>, glsl: &'static str) -> Opcode {
    Opcode { name, operands, only, glsl }
}

const BOTH: Option<StageKind> = None;
const VERTEX: Option<StageKind> = Some(StageKind::Vertex);
const FRAGMENT: Option<StageKind> = Some(StageKind::Fragment);

/// GLSL leaves `pow(0, 0)` undefined, and assembly makes it 1.
const LIT: &str = "vec4(1.0, max(a.x, 0.0), \
                   a.x <= 0.0 ? 0.0 : a.w == 0.0 ? 1.0 : pow(max(a.y, 0.0), clamp(a.w, -128.0, 128.0)), 1.0)";
const LOG: &str = "vec4(floor(log2(abs(a.x))), abs(a.x) / exp2(floor(log2(abs(a.x)))), log2(abs(a.x)), 1.0)";

pub static OPCODES: [Opcode; 31] = [
    opcode("ABS", "v", BOTH, "abs(a)"),
    opcode("ADD", "vv", BOTH, "a + b"),
    opcode("CMP", "vvv", FRAGMENT, "mix(c, b, lessThan(a, vec4(0.0)))"),
    opcode("COS", "s", FRAGMENT, "vec4(cos(a.x))"),
    opcode("DP3", "vv", BOTH, "vec4(dot(a.xyz, b.xyz))"),
    opcode("DP4", "vv", BOTH, "vec4(dot(a, b))"),
    opcode("DPH", "vv", BOTH, "vec4(dot(a.xyz, b.xyz) + b.w)"),
    opcode("DST", "vv", BOTH, "vec4(1.0, a.y * b.y, a.z, b.w)"),
    opcode("EX2", "s", BOTH, "vec4(exp2(a.x))"),
    opcode("EXP", "s", VERTEX, "vec4(exp2(floor(a.x)), fract(a.x), exp2(a.x), 1.0)"),
    opcode("FLR", "v", BOTH, "floor(a)"),
    opcode("FRC", "v", BOTH, "fract(a)"),
    opcode("LG2", "s", BOTH, "vec4(log2(a.x))"),
    opcode("LIT", "v", BOTH, LIT),
    opcode("LOG", "s", VERTEX, LOG),
    opcode("LRP", "vvv", FRAGMENT, "mix(c, b, a)"),
    opcode("MAD", "vvv", BOTH, "a * b + c"),
    opcode("MAX", "vv", BOTH, "max(a, b)"),
    opcode("MIN", "vv", BOTH, "min(a, b)"),
    opcode("MOV", "v", BOTH, "a"),
    opcode("MUL", "vv", BOTH, "a * b"),
    opcode("POW", "ss", BOTH, "vec4(b.x == 0.0 ? 1.0 : pow(a.x, b.x))"),
    opcode("RCP", "s", BOTH, "vec4(1.0 / a.x)"),
    opcode("RSQ", "s", BOTH, "vec4(inversesqrt(abs(a.x)))"),
    opcode("SCS", "s", FRAGMENT, "vec4(cos(a.x), sin(a.x), 0.0, 1.0)"),
    opcode("SGE", "vv", BOTH, "vec4(greaterThanEqual(a, b))"),
    opcode("SIN", "s", FRAGMENT, "vec4(sin(a.x))"),
    opcode("SLT", "vv", BOTH, "vec4(lessThan(a, b))"),
    opcode("SUB", "vv", BOTH, "a - b"),
    opcode("SWZ", "e", BOTH, "a"),
    opcode("XPD", "vv", BOTH, "vec4(cross(a.xyz, b.xyz), 1.0)"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Input {
    Vertex(Attrib),
    Color,
    SecondaryColor,
    TexCoord(usize),
    FogCoord,
    Position,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    Position,
    Color {
        side: Side,
        secondary: bool,
    },
    FogCoord,
    PointSize,
    TexCoord(usize),
    /// Without a number, the colour goes to every draw buffer.
    FragmentColor(Option<usize>),
    Depth,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Register {
    Temporary(usize),
    Input(Input),
    /// An index into [`Code::outputs`].
    Output(usize),
    /// An element of the parameter array.
    Parameter(usize),
    /// Element `address + offset` of the `length` parameters from `first` on.
    Relative {
        first: usize,
        length: usize,
        offset: i32,
    },
    Constant([f32; 4]),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Selector {
    Component(usize),
    Zero,
    One,
}

#[derive(Clone, Copy, Debug)]
pub struct Source {
    pub register: Register,
    pub selectors: [Selector; 4],
    pub negated: [bool; 4],
}

#[derive(Clone, Copy, Debug)]
pub struct Destination {
    pub register: Register,
    pub mask: [bool; 4],
    pub saturate: bool,
}

#[derive(Clone, Debug)]
pub enum Instruction {
    Compute(&'static Opcode, Destination, Vec<Source>),
    /// `sampler` is an index into the program's samplers.
    Sample {
        lookup: Lookup,
        sampler: usize,
        destination: Destination,
        coordinates: Source,
    },
    LoadAddress(Source),
    Kill(Source),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FogMode {
    Linear,
    Exp,
    Exp2,
}

/// A fog option, with the places of its state in the parameter array.
#[derive(Clone, Copy, Debug)]
pub struct Fog {
    pub mode: FogMode,
    pub color: usize,
    pub numbers: usize,
}

#[derive(Clone, Debug)]
pub struct Code {
    pub kind: StageKind,
    pub instructions: Vec<Instruction>,
    /// Those that instructions read.
    pub inputs: std::collections::BTreeSet<Input>,
    /// Those that instructions write.
    pub outputs: Vec<Output>,
    pub fog: Option<Fog>,
    /// Under `ARB_position_invariant`, the places of the modelview-projection matrix's rows in the parameter array.
    pub invariant_rows: Option<[usize; 4]>,
}
