//! The numbers of GLX that x11-dl lacks.

/// Ends an attribute list.
pub const NONE: i32 = 0;
pub const RENDERER_CORE_PROFILE_VERSION: i32 = 0x818A;
pub const RENDERER_COMPATIBILITY_PROFILE_VERSION: i32 = 0x818B;
pub const RENDERER_ES_PROFILE_VERSION: i32 = 0x818D;
pub const CONTEXT_ES_PROFILE_BIT: i32 = 4;
pub const TEXTURE_TARGET: i32 = 0x20D6;
pub const TEXTURE_RECTANGLE: u32 = 0x20DD;
