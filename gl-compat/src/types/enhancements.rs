//! The ways in which the layer can draw better than OpenGL asks.

bitflags::bitflags! {
    /// What [`set_enhancements`](crate::Context::set_enhancements) switches on.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct Enhancements: u32 {
        /// The lighting equation is evaluated for each pixel. Flat shading stays flat.
        const LIGHTING = 1;
        /// Linearly filtered textures get trilinear and anisotropic filtering, and mipmaps if they have none.
        const TEXTURES = 1 << 1;
        /// The mipmaps that OpenGL or GLU makes from now on are averaged in linear light.
        const GAMMA = 1 << 2;
        /// A window with no samples of its own is multisampled.
        const EDGES = 1 << 3;
    }
}

impl Enhancements {
    /// What a list may hold, for messages.
    #[doc(hidden)]
    pub const CHOICES: &str = "all, or any of lighting, textures, gamma and edges with commas between";

    /// Those in a list such as `lighting,edges`.
    #[doc(hidden)]
    pub fn named(list: &str) -> Option<Self> {
        let one = |name| match name {
            "lighting" => Some(Self::LIGHTING),
            "textures" => Some(Self::TEXTURES),
            "gamma" => Some(Self::GAMMA),
            "edges" => Some(Self::EDGES),
            "all" | "1" => Some(Self::all()),
            "0" => Some(Self::empty()),
            _ => None,
        };
        list.split(',').map(str::trim).map(one).collect()
    }
}
