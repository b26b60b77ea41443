//! Writes `gl-compat-names.h`, which leads a C file's `gl*` and `glu*` calls to the embedding library.

use crate::Result;
use crate::registry::{Command, Registry};
use std::{collections::BTreeSet, fmt::Write};

/// Each line is the macro by which `glu.h` says that it has some functions, and their names.
const GLU: &str = include_str!("glu.txt");

/// The words of the types that every system's headers have. Only a few vendors' extensions use any other.
const PORTABLE: &str = "const void GLenum GLboolean GLbitfield GLbyte GLubyte GLshort GLushort GLint GLuint GLsizei \
    GLfloat GLclampf GLdouble GLclampd GLchar GLcharARB GLhandleARB GLintptr GLsizeiptr GLintptrARB GLsizeiptrARB \
    GLint64 GLuint64 GLint64EXT GLuint64EXT GLsync GLhalfNV";

pub fn names(registry: &Registry) -> Result<String> {
    let mut header = String::from("/* Generated. Include gl-compat.h, not this file. */\n");
    let oldest: BTreeSet<_> = registry.versions[..2].iter().flat_map(|version| &version.commands).collect();
    let features = registry.versions.iter().chain(&registry.extensions);
    for name in features.flat_map(|feature| &feature.commands).collect::<BTreeSet<_>>() {
        let command = &registry.commands[name];
        if !is_portable(command) {
            continue;
        }
        let parameters = command.list(|parameter| parameter.c_type.trim().into());
        let parameters = if parameters.is_empty() { "void" } else { &parameters };
        writeln!(header, "{} GL_COMPAT_CALL gl_compat_{name}({parameters});\n#undef {name}", command.c_returns.trim())?;
        // Programs keep pointers to later functions in variables of the same names, so only calls are renamed.
        let (from, to) = if oldest.contains(name) { ("", "") } else { ("(...)", "(__VA_ARGS__)") };
        writeln!(header, "#define {name}{from} gl_compat_{name}{to}")?;
    }
    for (version, names) in GLU.lines().filter_map(|line| line.split_once(' ')) {
        writeln!(header, "#ifdef {version}")?;
        for name in names.split(' ') {
            writeln!(header, "extern __typeof__({name}) gl_compat_{name};\n#define {name} gl_compat_{name}")?;
        }
        writeln!(header, "#endif")?;
    }
    Ok(header)
}

fn is_portable(command: &Command) -> bool {
    let types = command.parameters.iter().map(|parameter| &parameter.c_type).chain([&command.c_returns]);
    let mut words = types.flat_map(|c_type| c_type.split([' ', '*'])).filter(|word| !word.is_empty());
    words.all(|word| PORTABLE.split(' ').any(|portable| portable == word))
}
