//! Building C programs.

use crate::{Result, mingw, platform::Platform, repository};
use std::path::{Path, PathBuf};
use std::{fs, process::Command};

pub const FLAGS: [&str; 4] = ["-O2", "-Wall", "-Wextra", "-Werror"];

/// The values of the lines `// name: value` in a source file.
pub fn directives(source: &Path, name: &str) -> Result<Vec<String>> {
    let prefix = format!("// {name}:");
    let text = fs::read_to_string(source).map_err(|error| format!("{}: {error}", source.display()))?;
    Ok(text.lines().filter_map(|line| line.strip_prefix(&prefix)).map(|value| value.trim().into()).collect())
}

/// Whether the file has the line `// version: 3.3`.
pub fn needs_opengl_3(source: &Path) -> Result<bool> {
    Ok(directives(source, "version")?.iter().any(|version| version == "3.3"))
}

/// Builds `source` into `folder`, against the system's libraries and any that it names with `// link:`. With a
/// [`Platform`] chosen, it is built for that, and for this machine too if that is where Mesa's side runs.
pub fn build(source: &Path, folder: &Path) -> Result<PathBuf> {
    let program = folder.join(source.file_stem().ok_or("the source has no name")?);
    let platform = Platform::chosen();
    match platform {
        Some(platform) if platform.is_windows() => mingw::build(platform, source, &platform.file_of(&program))?,
        Some(platform) => build_with(platform.compiler(), source, &platform.file_of(&program))?,
        None => {}
    }
    if platform != Some(Platform::I386) && !source.parent().is_some_and(|folder| folder.ends_with("c/windows")) {
        build_with(Command::new("cc"), source, &program)?;
    }
    Ok(program)
}

pub fn build_with(mut compiler: Command, source: &Path, program: &Path) -> Result {
    let output = compiler
        .args(FLAGS)
        .args(["-g", "-pthread", "-I"])
        .args([&repository("tests/c"), source])
        .arg("-o")
        .arg(program)
        .arg("-Wl,--as-needed")
        .args(directives(source, "link")?.iter().flat_map(|flags| flags.split_whitespace()))
        .args(["-lglut", "-lGLU", "-lGL", "-lEGL", "-lX11", "-lm", "-ldl"])
        .output()
        .map_err(|error| format!("cannot run the C compiler: {error}"))?;
    if !output.status.success() {
        return Err(format!("{} did not build:\n{}", source.display(), String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(())
}
