//! Writes the table of WebGL's functions, by the second names that Emscripten gives them.

use crate::registry::Registry;
use std::collections::BTreeSet;

const VERSIONS: [&str; 2] = ["GL_ES_VERSION_2_0", "GL_ES_VERSION_3_0"];
/// WebGL 2 copies from a buffer where OpenGL ES 3.0 maps it.
const ADDED: [&str; 1] = ["glGetBufferSubData"];
const REMOVED: [&str; 4] = ["glMapBufferRange", "glUnmapBuffer", "glFlushMappedBufferRange", "glGetBufferPointerv"];

pub fn source(registry: &Registry) -> String {
    let versions = registry.es_versions.iter().filter(|version| VERSIONS.contains(&&*version.name));
    let names = versions.flat_map(|version| &version.commands).map(String::as_str).chain(ADDED);
    let names: BTreeSet<&str> = names.filter(|name| !REMOVED.contains(name)).collect();
    let (mut imports, mut table) = (String::new(), String::new());
    for name in names {
        let command = &registry.commands[name];
        imports += &format!("    fn emscripten_{name}({}) -> {};\n", command.declarations(), command.returns);
        table += &format!("    (c\"{name}\", Address(emscripten_{name} as *mut c_void)),\n");
    }
    format!("unsafe extern \"C\" {{\n{imports}}}\nstatic FUNCTIONS: &[(&CStr, Address)] = &[\n{table}];\n")
}
