//! The numbers of EGL.

pub const NONE: i32 = 0x3038;
pub const OPENGL_API: u32 = 0x30A2;
pub const FALSE: u32 = 0;
pub const VERSION: i32 = 0x3054;
pub const HEIGHT: i32 = 0x3056;
pub const WIDTH: i32 = 0x3057;
pub const DRAW: i32 = 0x3059;
pub const CONFIG_ID: i32 = 0x3028;
pub const MAJOR_VERSION: i32 = 0x3098;
pub const MINOR_VERSION: i32 = 0x30FB;
pub const FLAGS: i32 = 0x30FC;
pub const FORWARD_COMPATIBLE_BIT: i32 = 2;
pub const FORWARD_COMPATIBLE: i32 = 0x31B1;
pub const PROFILE_MASK: i32 = 0x30FD;
pub const CORE_PROFILE_BIT: i32 = 1;
pub const COMPATIBILITY_PROFILE_BIT: i32 = 2;
