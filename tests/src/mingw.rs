//! Building a C test for Windows, against the system's DLLs as any program is, with the layer's put beside it.

use crate::platform::Platform;
use crate::{Result, c, process, repository};
use std::fmt::Write;
use std::os::unix::fs::symlink;
use std::{fs, path::Path, process::Command};

fn output_of(command: &mut Command) -> Result<String> {
    Ok(process::run(command)?.successful()?.stdout)
}

pub fn build(platform: Platform, source: &Path, program: &Path) -> Result {
    let folder = program.parent().ok_or("the program has no folder")?;
    // MinGW's own headers stop at OpenGL 1.1 and GLU 1.2.
    fs::create_dir_all(folder.join("include/GL"))?;
    for header in ["GL/gl.h", "GL/glext.h", "GL/glu.h", "KHR"] {
        symlink(Path::new("/usr/include").join(header), folder.join("include").join(header))?;
    }
    let (object, later) = (folder.join("test.o"), folder.join("later_functions.c"));
    let mut compile = platform.tool("gcc");
    // With SSE, 32-bit code computes what the 64-bit code that it is compared with does.
    compile.args(c::FLAGS).args(["-msse2", "-mfpmath=sse", "-c", "-I"]).arg(repository("tests/c"));
    output_of(compile.arg("-I").arg(folder.join("include")).arg(source).arg("-o").arg(&object))?;
    fs::write(&later, later_functions(platform, &object)?)?;
    let libraries = ["-lopengl32", "-lglu32", "-lgdi32"];
    output_of(platform.tool("gcc").args([&object, &later]).args(libraries).arg("-o").arg(program))?;
    for library in ["opengl32.dll", "glu32.dll"] {
        symlink(platform.shim()?.join(library), folder.join(library))?;
    }
    Ok(())
}

/// C that defines each function which the object calls and the system's DLLs lack, as a jump through a pointer.
fn later_functions(platform: Platform, object: &Path) -> Result<String> {
    let mut exported = String::new();
    for library in ["libopengl32.a", "libglu32.a"] {
        let path = output_of(platform.tool("gcc").arg(format!("-print-file-name={library}")))?;
        exported += &output_of(platform.tool("nm").args(["--just-symbols", path.trim()]))?;
    }
    let needed = output_of(platform.tool("nm").args(["--undefined-only", "--just-symbols"]).arg(object))?;
    let (mut definitions, mut lookups) = (String::new(), String::new());
    for symbol in needed.lines().filter(|&symbol| !exported.lines().any(|other| other == symbol)) {
        let name = symbol.trim_start_matches("__imp_").trim_start_matches('_').split('@').next().unwrap_or_default();
        if !name.starts_with("gl") {
            continue;
        }
        let relative = if platform == Platform::WindowsX64 { "(%rip)" } else { "" };
        // What a header marks as imported is called through a pointer already.
        let pointer = if symbol.starts_with("__imp_") { symbol.into() } else { format!("to_{name}") };
        writeln!(definitions, "void *to_{name} __asm__(\"{pointer}\");")?;
        if pointer != symbol {
            writeln!(definitions, "__asm__(\".text; .globl {symbol}; {symbol}: jmp *{pointer}{relative}\");")?;
        }
        let getter =
            if name.starts_with("glu") { "GetProcAddress(LoadLibraryA(\"glu32\"), " } else { "wglGetProcAddress(" };
        writeln!(lookups, "to_{name} = {getter}\"{name}\");")?;
    }
    // A test of GLU may open no window.
    Ok(format!(
        "#include <windows.h>\n{definitions}__attribute__((constructor)) void load_later_functions(void) {{\n{lookups}}}\n"
    ))
}
