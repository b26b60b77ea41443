//! The one error type of the crate.

use crate::consts as gl;

/// The result of a call that can fail.
pub type Result<T = (), E = Error> = std::result::Result<T, E>;

/// Why a call failed. A failed call changes nothing. The first variants are OpenGL's errors, each with its cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A name that the call does not accept.
    #[error("GL_INVALID_ENUM: {0}")]
    InvalidEnum(&'static str),
    /// A number out of range.
    #[error("GL_INVALID_VALUE: {0}")]
    InvalidValue(&'static str),
    /// A call that the present state forbids.
    #[error("GL_INVALID_OPERATION: {0}")]
    InvalidOperation(&'static str),
    /// A push onto a full stack.
    #[error("GL_STACK_OVERFLOW: {0}")]
    StackOverflow(&'static str),
    /// A pop from an empty stack.
    #[error("GL_STACK_UNDERFLOW: {0}")]
    StackUnderflow(&'static str),
    /// An allocation failed, here or in the driver.
    #[error("GL_OUT_OF_MEMORY")]
    OutOfMemory,
    /// Drawing to or reading from an incomplete framebuffer.
    #[error("GL_INVALID_FRAMEBUFFER_OPERATION: {0}")]
    InvalidFramebufferOperation(&'static str),
    /// A shader or program did not compile or link. Holds its log.
    #[error("{0}")]
    Shader(String),
    /// The driver or the window system could not do what was asked.
    #[error("{0}")]
    Driver(String),
}

impl Error {
    /// The `log` target of the errors that a context latches.
    pub const LOG_TARGET: &str = "gl_compat::error";

    /// What a program gets that asks whether it has OpenGL 3 in the way that was meant for it. That is no mistake.
    pub(crate) const VERSION_PROBE: Self = Self::InvalidEnum("only OpenGL 3.0 and later have this parameter");

    /// What usually mends an error of this kind, to follow its message.
    pub(crate) fn advice(&self) -> &'static str {
        match self {
            Self::InvalidEnum(_) => ". The call was ignored: check the order and spelling of its constants.",
            Self::InvalidValue(_) => ". The call was ignored: check its numbers.",
            Self::InvalidOperation(_) => ". The call was ignored: check what is bound, enabled or begun before it.",
            Self::StackOverflow(_) => ". Give each push its pop.",
            Self::StackUnderflow(_) => ". Give each pop its push, in the same matrix mode.",
            Self::OutOfMemory => ". Use smaller images or buffers, and delete those that are done with.",
            Self::InvalidFramebufferOperation(_) => ". Ask glCheckFramebufferStatus why.",
            Self::Shader(_) | Self::Driver(_) => "",
        }
    }

    /// The code that `glGetError` gives for this error.
    pub fn code(&self) -> u32 {
        match self {
            Self::InvalidEnum(_) => gl::INVALID_ENUM,
            Self::InvalidValue(_) => gl::INVALID_VALUE,
            Self::InvalidOperation(_) | Self::Shader(_) | Self::Driver(_) => gl::INVALID_OPERATION,
            Self::StackOverflow(_) => gl::STACK_OVERFLOW,
            Self::StackUnderflow(_) => gl::STACK_UNDERFLOW,
            Self::OutOfMemory => gl::OUT_OF_MEMORY,
            Self::InvalidFramebufferOperation(_) => gl::INVALID_FRAMEBUFFER_OPERATION,
        }
    }
}

impl From<std::collections::TryReserveError> for Error {
    fn from(_: std::collections::TryReserveError) -> Self {
        Self::OutOfMemory
    }
}

/// `Ok` when `condition` holds, else `error`.
#[inline]
pub(crate) fn require(condition: bool, error: Error) -> Result {
    if condition { Ok(()) } else { Err(error) }
}
