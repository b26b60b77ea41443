//! The first lines of a shader, which are all that differs between desktop GL and OpenGL ES.

/// The language that the driver's compiler takes. Every text is valid in both, but for its first lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Core330,
    Es300,
}

impl Dialect {
    pub fn preamble(self, text: &str) -> String {
        if self == Self::Core330 {
            return "#version 330 core\n".into();
        }
        let extensions = ES_EXTENSIONS.iter().filter(|(word, _)| text.contains(word));
        let types = ["float", "int", "sampler2D", "sampler3D", "samplerCube", "sampler2DShadow", "samplerCubeShadow"];
        let lines = extensions.map(|(_, name)| format!("#extension {name} : require\n"));
        ["#version 300 es\n".into()]
            .into_iter()
            .chain(lines)
            .chain(types.map(|ty| format!("precision highp {ty};\n")))
            .collect()
    }
}

/// A word that only an extension of GLSL ES has, and that extension.
const ES_EXTENSIONS: [(&str, &str); 1] = [("gl_ClipDistance", "GL_EXT_clip_cull_distance")];
