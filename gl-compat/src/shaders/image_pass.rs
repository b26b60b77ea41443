//! The programs that read one image of a texture, for what a driver's own calls cannot do with it.

/// What a pass makes of the image.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Output {
    /// The bits of each float, as an integer. Every driver can draw and read those.
    Bits,
    Color,
    /// Colours that are mixed as the light that they stand for.
    Light,
    /// The texel's red.
    Depth,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Sampler {
    Line,
    Flat,
    Rectangle,
    Volume,
    Cube,
    Layers,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ImagePass {
    pub sampler: Sampler,
    pub output: Output,
    /// Whether it makes the next mipmap level, and not a copy.
    pub halves: bool,
}

impl ImagePass {
    /// The vertex and the fragment shader, without their `#version`.
    pub fn sources(self) -> [String; 2] {
        let switches = super::fixed::defines(&[
            ("LINE", self.sampler == Sampler::Line),
            ("RECTANGLE", self.sampler == Sampler::Rectangle),
            ("VOLUME", self.sampler == Sampler::Volume),
            ("LAYERS", self.sampler == Sampler::Layers),
            ("CUBE", self.sampler == Sampler::Cube),
            ("BITS", self.output == Output::Bits),
            ("DEPTH", self.output == Output::Depth),
            ("HALVES", self.halves),
        ]);
        let light = if self.output == Output::Light { "#define LIGHT\n" } else { "" };
        [super::utility::VERTEX.to_owned(), switches + light + include_str!("image_pass.glsl")]
    }
}
