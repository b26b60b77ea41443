//! Bounds on the translator's own work, far above any real shader. Passing one is an error that names it.

/// Bytes of source in one shader object.
pub const SOURCE_BYTES: usize = 4 << 20;
/// Levels of statements, expressions, structures and macro arguments. Each operator of a chain is a level.
pub const NESTING_DEPTH: usize = 2048;
/// Bytes of tokens that macro expansion may copy in one shader object.
pub const EXPANSION_BYTES: usize = 2 << 20;
/// Scalars in one array or structure.
pub const TYPE_COMPONENTS: usize = 1 << 18;
/// Bytes of generated text in one stage.
pub const OUTPUT_BYTES: usize = 16 << 20;
