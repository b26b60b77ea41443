//! Names of objects. Each kind has its own type, so that they cannot be mixed up.

macro_rules! handles {
    ($($(#[$meta:meta])* $name:ident),* $(,)?) => {$(
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// Name 0. Binding it undoes a binding.
            pub const NONE: Self = Self(0);

            /// The handle for a name as C code knows it.
            pub const fn from_name(name: u32) -> Self {
                Self(name)
            }

            /// The name as C code knows it. In a context made from Rust it means nothing to the driver.
            pub const fn name(self) -> u32 {
                self.0
            }
        }
    )*};
}

handles! {
    /// A texture object.
    Texture,
    /// A display list.
    List,
    /// A buffer object.
    Buffer,
    /// A framebuffer object.
    Framebuffer,
    /// An image that can be drawn to but not sampled.
    Renderbuffer,
    /// An occlusion query.
    OcclusionQuery,
    /// A compiled GLSL shader.
    Shader,
    /// A linked GLSL program.
    Program,
    /// A program in the assembly language of `ARB_vertex_program` or `ARB_fragment_program`.
    AssemblyProgram,
}

impl List {
    /// The list `count` names after this one, in a range from [`gen_lists`](crate::Context::gen_lists).
    pub const fn offset(self, count: u32) -> Self {
        Self(self.0.wrapping_add(count))
    }
}
