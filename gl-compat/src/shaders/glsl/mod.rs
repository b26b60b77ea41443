//! GLSL 1.10, 1.20 and ES 1.00 to GLSL 330 core and GLSL ES 3.00. [`later`] has the versions that the driver compiles.
//!
//! [`compile`] is `glCompileShader` and [`link()`] is `glLinkProgram`. A [`Linked`] program owns all its data, so the
//! shaders may change or go afterwards. It gives the [`Stages`] to put in a frame, and the lists that introspection
//! and uniform uploads need. The text has no uniform initialisers: the caller uploads [`Uniform::initial`]. The driver
//! may still drop a listed uniform or the end of an array, so a generated name need not have a location.
//!
//! | Step | Module | Result |
//! |---|---|---|
//! | Split the bytes | `lexer` | tokens with the user's line and column |
//! | Directives and macros | `preprocess` | tokens, and the version and extensions |
//! | Parse | `parser` | `ast` |
//! | Names, types, constants | `check`, with `builtins` and `fold` | the typed `tree` |
//! | Join objects and stages | `link` | the `interface` |
//! | Write the stages | `print` | text |
//!
//! Every step that recurses is bounded by [`bounds`] and runs on a thread with a stack to match, so the size of the
//! caller's stack does not matter.

#[macro_use]
mod log;

mod ast;
pub mod bounds;
mod builtins;
mod check;
mod fold;
mod interface;
pub mod later;
mod lexer;
mod link;
mod parser;
mod preprocess;
mod print;
#[cfg(test)]
mod round_trip;
mod tree;
mod types;

use crate::ShaderKind;
use std::fmt;
use std::mem::take;
use std::sync::Arc;

pub use self::log::Log;
pub use super::translate::{StageKind, Stages};
pub use fold::Value;
pub use interface::*;
pub use preprocess::Offer;
pub use types::{Scalar, Shape};

/// A compiled shader object. Cheap to clone.
#[derive(Clone)]
pub struct Shader(Arc<Compiled>);

struct Compiled {
    unit: tree::Unit,
    warnings: Log,
}

impl Drop for Compiled {
    /// Freeing a tree recurses as deeply as building it did.
    fn drop(&mut self) {
        let unit = &mut self.unit;
        let trees = (take(&mut unit.variables), take(&mut unit.functions), take(&mut unit.initialisers));
        // Without a thread the trees are freed here, which is all that can be done.
        _ = on_large_stack(|| {
            drop(trees);
            Ok(())
        });
    }
}

impl fmt::Debug for Shader {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Shader").field("kind", &self.kind()).finish_non_exhaustive()
    }
}

impl Shader {
    pub fn kind(&self) -> StageKind {
        self.0.unit.stage
    }

    /// The info log of the successful compilation.
    pub fn warnings(&self) -> &Log {
        &self.0.warnings
    }
}

/// A shader that has been read as far as the layer can.
pub enum Read {
    Compiled(Shader),
    /// It is for the driver to judge. With the warnings so far.
    Later(later::Unit, Log),
}

impl ShaderKind {
    /// A geometry shader stands where a vertex shader does, before the rasteriser.
    pub(crate) fn stage(self) -> StageKind {
        if self == Self::Fragment { StageKind::Fragment } else { StageKind::Vertex }
    }
}

/// Compiles GLSL 1.20 or earlier. `source` is the strings of `glShaderSource` joined together.
pub fn compile(kind: StageKind, source: &[u8]) -> Result<Shader, Log> {
    let kind = if kind == StageKind::Vertex { ShaderKind::Vertex } else { ShaderKind::Fragment };
    match read(kind, source, Offer::GLSL_120, false)? {
        Read::Compiled(shader) => Ok(shader),
        Read::Later(..) => Err(Log::failure("the shader needs the driver's compiler")),
    }
}

/// Reads any version on offer. With `as_later` it is left to the driver even if it is old, to be linked with later ones.
pub fn read(kind: ShaderKind, source: &[u8], offer: Offer, as_later: bool) -> Result<Read, Log> {
    on_large_stack(|| {
        let mut log = Log::default();
        let read = preprocess::run(kind.stage(), source, offer, &mut log).and_then(|(tokens, language)| {
            if kind == ShaderKind::Geometry && language.version < 150 {
                refuse!(self::log::Position::default(), "a geometry shader needs GLSL 1.50 or later");
            }
            // No browser has them, so a page need not carry the code.
            if !cfg!(target_family = "wasm") && (as_later || language.is_later()) {
                return Ok(Read::Later(later::Unit::new(kind, tokens, language)?, log.clone()));
            }
            let items = parser::parse(&tokens, language, &mut log)?;
            let unit = check::check(&items, kind.stage(), language, &mut log)?;
            Ok(Read::Compiled(Shader(Arc::new(Compiled { unit, warnings: log.clone() }))))
        });
        match read {
            Ok(read) if !log.has_errors() => return Ok(read),
            Ok(_) => {}
            Err(error) => log.error(error),
        }
        Err(log)
    })
}

/// Links any number of shaders of either kind. A stage with no shader is left to the fixed pipeline.
pub fn link(shaders: &[&Shader], options: &LinkOptions) -> Result<Linked, Log> {
    let units: Vec<&tree::Unit> = shaders.iter().map(|shader| &shader.0.unit).collect();
    on_large_stack(|| link::link(&units, options).map_err(|message| Log::failure(&message)))
}

fn on_large_stack<T: Send>(work: impl FnOnce() -> Result<T, Log> + Send) -> Result<T, Log> {
    // A page has one thread, whose stack is sized when it is linked.
    if cfg!(target_family = "wasm") {
        return work();
    }
    // Address space only: pages are committed as deep nesting reaches them.
    const STACK_BYTES: usize = 64 << 20;
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().name("glsl".to_owned()).stack_size(STACK_BYTES);
        match thread.spawn_scoped(scope, work) {
            Ok(running) => running.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(error) => Err(Log::failure(&format!("cannot start the compiler's thread: {error}"))),
        }
    })
}
