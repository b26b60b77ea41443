//! The first lines of a shader, which are all that differs between desktop GL and OpenGL ES.

/// The language that the driver's compiler takes. Every text is valid in both, but for its first lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Core330,
    Es300,
}

impl Dialect {
    pub fn preamble(self, text: &str) -> String {
        let extensions =
            EXTENSIONS.iter().filter(|&&(word, _, only_es)| (self == Self::Es300 || !only_es) && text.contains(word));
        let lines = extensions.map(|(_, name, _)| format!("#extension {name} : require\n"));
        if self == Self::Core330 {
            return ["#version 330 core\n".into()].into_iter().chain(lines).collect();
        }
        let types = ["float", "int", "sampler2D", "sampler3D", "samplerCube", "sampler2DShadow", "samplerCubeShadow"];
        ["#version 300 es\n".into()]
            .into_iter()
            .chain(lines)
            .chain(types.map(|ty| format!("precision highp {ty};\n")))
            .collect()
    }
}

/// A word that needs an extension, that extension, and whether only GLSL ES needs it.
const EXTENSIONS: [(&str, &str, bool); 2] = [
    ("gl_ClipDistance", "GL_EXT_clip_cull_distance", true),
    ("inout /* fetched */", "GL_EXT_shader_framebuffer_fetch", false),
];
