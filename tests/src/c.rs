//! Building C programs.

use crate::{Result, repository};
use std::path::{Path, PathBuf};
use std::{fs, process::Command};

/// The values of the lines `// name: value` in a source file.
pub fn directives(source: &Path, name: &str) -> Result<Vec<String>> {
    let prefix = format!("// {name}:");
    let text = fs::read_to_string(source).map_err(|error| format!("{}: {error}", source.display()))?;
    Ok(text.lines().filter_map(|line| line.strip_prefix(&prefix)).map(|value| value.trim().into()).collect())
}

/// Builds `source` into `folder`, against the system's libraries and any that it names with `// link:`.
pub fn build(source: &Path, folder: &Path) -> Result<PathBuf> {
    let program = folder.join(source.file_stem().ok_or("the source has no name")?);
    let output = Command::new("cc")
        .args(["-O2", "-g", "-Wall", "-Wextra", "-Werror", "-pthread", "-I"])
        .args([&repository("tests/c"), source])
        .arg("-o")
        .arg(&program)
        .arg("-Wl,--as-needed")
        .args(directives(source, "link")?.iter().flat_map(|flags| flags.split_whitespace()))
        .args(["-lglut", "-lGLU", "-lGL", "-lEGL", "-lX11", "-lm", "-ldl"])
        .output()
        .map_err(|error| format!("cannot run cc: {error}"))?;
    if !output.status.success() {
        return Err(format!("{} did not build:\n{}", source.display(), String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(program)
}
