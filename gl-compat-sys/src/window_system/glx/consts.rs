//! The numbers of GLX that x11-dl lacks.

/// Ends an attribute list.
pub const NONE: i32 = 0;
pub const RENDERER_CORE_PROFILE_VERSION: i32 = 0x818A;
pub const RENDERER_COMPATIBILITY_PROFILE_VERSION: i32 = 0x818B;
pub const RENDERER_ES_PROFILE_VERSION: i32 = 0x818D;
pub const CONTEXT_ES_PROFILE_BIT: i32 = 4;
pub const TEXTURE_TARGET: i32 = 0x20D6;
pub const TEXTURE_RECTANGLE: u32 = 0x20DD;
pub const TEXTURE_FORMAT: i32 = 0x20D5;
pub const TEXTURE_FORMAT_RGBA: i32 = 0x20DA;
pub const SHARE_CONTEXT: i32 = 0x800A;
pub const FRAMEBUFFER_SRGB_CAPABLE: i32 = 0x20B2;
