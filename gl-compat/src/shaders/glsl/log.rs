//! Info logs, in the `0:LINE(COLUMN): error: ...` shape that tools already know from Mesa.

use std::fmt;

/// Returns a [`Diagnostic`] at a position, with a formatted message.
macro_rules! refuse {
    ($at:expr, $($message:tt)*) => {
        return Err($crate::shaders::glsl::log::Diagnostic { at: $at, message: format!($($message)*) })
    };
}

/// A place in the user's source, as `#line` has numbered it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Position {
    pub string: u32,
    pub line: u32,
    pub column: u32,
}

#[derive(Debug)]
pub(super) struct Diagnostic {
    pub at: Position,
    pub message: String,
}

pub(super) type Result<T> = std::result::Result<T, Diagnostic>;

/// The text of an info log: a line for each message.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Log {
    text: String,
    errors: usize,
    warnings: usize,
}

/// How many errors, and how many warnings, a log keeps.
const MESSAGES_KEPT: usize = 50;

impl Log {
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// A log of one error that belongs to no line.
    pub(super) fn failure(message: &str) -> Self {
        Self { text: format!("error: {message}\n"), errors: 1, warnings: 0 }
    }

    pub(super) fn has_errors(&self) -> bool {
        self.errors > 0
    }

    pub(super) fn is_full(&self) -> bool {
        self.errors >= MESSAGES_KEPT
    }

    pub(super) fn error(&mut self, error: Diagnostic) {
        self.errors += 1;
        self.add(error.at, "error", &error.message);
    }

    pub(super) fn warn(&mut self, at: Position, message: &str) {
        self.warnings += 1;
        if self.warnings <= MESSAGES_KEPT {
            self.add(at, "warning", message);
        }
    }

    fn add(&mut self, at: Position, severity: &str, message: &str) {
        self.text += &format!("{}:{}({}): {severity}: {message}\n", at.string, at.line, at.column);
    }
}

impl fmt::Display for Log {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl std::error::Error for Log {}
