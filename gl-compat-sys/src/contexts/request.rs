//! What a program asks of a new context, in no window system's words.

/// A request for desktop OpenGL.
#[derive(Clone, Copy)]
pub struct Request {
    pub version: (i32, i32),
    pub forward_compatible: bool,
    pub compatibility_profile: bool,
    pub is_debug: bool,
}

impl Request {
    /// What the calls that take no version ask for.
    pub const PLAIN: Self =
        Self { version: (1, 0), forward_compatible: false, compatibility_profile: false, is_debug: false };

    /// For OpenGL 3.0 or later. Drivers give 3.1 with `GL_ARB_compatibility`, and programs rely on that.
    pub fn wants_fixed_pipeline(self) -> bool {
        let has_it = matches!(self.version, (3, 0 | 1)) || self.version >= (3, 2) && self.compatibility_profile;
        has_it && !self.forward_compatible
    }

    /// Whether it is for a version of OpenGL 3 that the layer can stand in for.
    pub fn is_offered_3(self) -> bool {
        matches!(self.version, (3, 0..=3)) && gl_compat::raw::can_offer((3, self.version.1 as u8))
    }

    /// Whether it is for OpenGL 2.1 or earlier. The driver refuses the versions that never existed.
    pub fn is_legacy(self) -> bool {
        matches!(self.version, (1, 0..=5) | (2, 0..=1)) && !self.forward_compatible
    }
}
