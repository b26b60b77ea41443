//! The limits that the layer sets itself. Those that depend on the driver, such as texture sizes, are queries.

/// Light sources.
pub const LIGHTS: usize = 8;
/// User clip planes.
pub const CLIP_PLANES: usize = 8;
/// Fixed-function texture units, and texture coordinate sets.
pub const TEXTURE_UNITS: usize = 8;
/// Texture image units that the shaders of one stage can sample. Every context has at least as many.
pub const IMAGE_UNITS: usize = 16;
/// The most texture image units that a context has, for all stages together.
pub(crate) const ALL_IMAGE_UNITS: usize = if cfg!(target_family = "wasm") { IMAGE_UNITS } else { 48 };
/// Generic vertex attributes.
pub const VERTEX_ATTRIBS: usize = 16;
/// Colour buffers that one draw can write, and colour attachments of a framebuffer.
pub const DRAW_BUFFERS: usize = 8;
/// Depth of the modelview and projection matrix stacks.
pub const MATRIX_STACK_DEPTH: usize = 32;
/// Depth of each texture matrix stack.
pub const TEXTURE_STACK_DEPTH: usize = 10;
/// Matrices for assembly programs (`GL_MATRIX0_ARB` and so on).
pub const PROGRAM_MATRICES: usize = 8;
/// Depth of each program matrix stack.
pub const PROGRAM_STACK_DEPTH: usize = 4;
/// Depth of the server and of the client attribute stack.
pub const ATTRIB_STACK_DEPTH: usize = 16;
/// Depth of the selection name stack.
pub const NAME_STACK_DEPTH: usize = 64;
/// How deep display lists may call each other. Deeper calls are ignored.
pub const LIST_NESTING: usize = 64;
/// Highest order of an evaluator map.
pub const EVAL_ORDER: usize = 30;
/// Entries in a pixel map.
pub const PIXEL_MAP_TABLE: usize = 256;
/// Grid points in one evaluator mesh. A larger one is `GL_OUT_OF_MEMORY`.
pub const MESH_POINTS: u64 = 1 << 26;
/// Bytes in one texture image or renderbuffer. A larger one is `GL_OUT_OF_MEMORY`, which drivers do not always report.
pub const IMAGE_BYTES: u64 = 1 << 30;
/// The widest line, in pixels.
pub const MAX_LINE_WIDTH: f32 = 255.0;
/// Floats that a vertex shader can pass to a fragment shader.
pub const VARYING_FLOATS: usize = 60;
/// Binding points for uniform buffers.
pub const UNIFORM_BUFFERS: usize = 48;
/// Buffers that transform feedback can fill at once.
pub const FEEDBACK_BUFFERS: usize = 4;
