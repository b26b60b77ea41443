//! What a program asks of a new context, in no window system's words.

/// A request for desktop OpenGL.
#[derive(Clone, Copy)]
pub struct Request {
    pub version: (i32, i32),
    pub forward_compatible: bool,
    pub compatibility_profile: bool,
}

impl Request {
    /// Whether the layer stands in for this context. The driver refuses the versions that never existed.
    pub fn is_legacy(self) -> bool {
        matches!(self.version, (1, 0..=5) | (2, 0..=1)) && !self.forward_compatible
    }
}
