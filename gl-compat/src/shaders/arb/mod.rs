//! `ARB_vertex_program` and `ARB_fragment_program` to GLSL 330 core and GLSL ES 3.00.
//!
//! [`compile`] is `glProgramStringARB`. To draw with the [`Program`], put its [`Stages`] in a frame, fill the `vec4`
//! array [`Program::parameter_uniform`] from [`Program::parameters`], and point each of [`Program::samplers`] at its
//! unit. The driver may shorten the array or drop it when it finds elements unused.
//!
//! `lexer` and `parser` give the instruction list of `ir`, with every name and binding resolved, and `print` writes it.
//! The grammar does not nest, so nothing here recurses.

/// Returns an [`Error`] at a byte offset, with a formatted message.
macro_rules! refuse {
    ($position:expr, $($message:tt)*) => {
        return Err($crate::shaders::arb::Error { position: $position, message: format!($($message)*) })
    };
}

mod ir;
mod lexer;
mod parser;
mod print;

use super::sampling::SamplerType;
use super::state_ref::StateRef;
pub use super::translate::{StageKind, Stages};

/// Bytes in a program string.
pub const SOURCE_BYTES: usize = 4 << 20;
/// `GL_MAX_PROGRAM_ENV_PARAMETERS_ARB`.
pub const ENV_PARAMETERS: usize = 256;
/// `GL_MAX_PROGRAM_LOCAL_PARAMETERS_ARB`.
pub const LOCAL_PARAMETERS: usize = 1024;

/// Why a program was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    /// `GL_PROGRAM_ERROR_POSITION_ARB`: a byte offset, or the string's length if only the whole program shows the fault.
    pub position: usize,
    /// `GL_PROGRAM_ERROR_STRING_ARB`.
    pub message: String,
}

/// The resources that `glGetProgramivARB` reports. The "native" ones differ only in the limit of parameters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    pub instructions: usize,
    pub temporaries: usize,
    pub parameters: usize,
    pub attribs: usize,
    pub address_registers: usize,
    pub alu_instructions: usize,
    pub tex_instructions: usize,
    pub tex_indirections: usize,
}

impl Counts {
    /// The most that a program may use.
    pub const fn limits(kind: StageKind) -> Self {
        const INSTRUCTIONS: usize = 16384;
        let (attribs, address_registers, fragment_only) = match kind {
            StageKind::Vertex => (crate::limits::VERTEX_ATTRIBS, 1, 0),
            StageKind::Fragment => (4 + crate::limits::TEXTURE_UNITS, 0, INSTRUCTIONS),
        };
        Self {
            instructions: INSTRUCTIONS,
            temporaries: 256,
            parameters: 1024,
            attribs,
            address_registers,
            alu_instructions: fragment_only,
            tex_instructions: fragment_only,
            tex_indirections: fragment_only,
        }
    }
}

/// Where one `vec4` of the parameter array comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Parameter {
    Env(usize),
    Local(usize),
    /// Never a whole matrix.
    State(StateRef),
    /// Part of an array with relative addressing. Other constants are in the text.
    Constant([f32; 4]),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sampler {
    /// The texture image unit, which is the value to give the uniform.
    pub unit: usize,
    pub ty: SamplerType,
    pub generated_name: String,
    /// A `mat4` uniform; see [`super::sampling`]. [`SamplerType::has_companion`] says when it is declared.
    pub companion: String,
}

#[derive(Clone, Debug)]
pub struct Program {
    pub parameters: Vec<Parameter>,
    pub samplers: Vec<Sampler>,
    pub counts: Counts,
    code: ir::Code,
}

impl Program {
    /// Writes the GLSL. It has one stage.
    pub fn stages(&self, companions: bool) -> Stages {
        print::stages(self, companions)
    }

    /// The name of the `vec4` array that [`Self::parameters`] describes. It is not declared if that is empty.
    pub fn parameter_uniform(&self) -> &'static str {
        match self.code.kind {
            StageKind::Vertex => "glc_vertex_parameters",
            StageKind::Fragment => "glc_fragment_parameters",
        }
    }
}

pub fn compile(kind: StageKind, source: &[u8]) -> Result<Program, Error> {
    parser::parse(kind, source).map_err(|Error { position, message }| {
        let line = 1 + source[..position].iter().filter(|&&byte| byte == b'\n').count();
        Error { position, message: format!("line {line}: {message}") }
    })
}
