//! Finds RenderDoc's library without loading it. The launcher uses this too.

use gl_compat::raw::path_variable;
use std::env;
use std::path::{Path, PathBuf};

const FILE: &str = "librenderdoc.so";
const PREFIXES: [&str; 2] = ["/usr/local", "/usr"];

/// Its file, or what to do about having none.
pub fn find() -> Result<PathBuf, String> {
    let install = "Install librenderdoc, and qrenderdoc to look at captures (Debian, Ubuntu), or renderdoc";
    if let Some(given) = path_variable("GL_COMPAT_RENDERDOC_LIBRARY").filter(|path| !path.is_empty()) {
        let missing = |error| format!("RenderDoc is not at {}: {error}. {install}", given.display());
        return Path::new(&given).canonicalize().map_err(missing);
    }
    let listed = |variable| path_variable(variable).map_or(Vec::new(), |list| env::split_paths(&list).collect());
    // RenderDoc's own archive has the library beside the folder of its commands.
    let unpacked = listed("PATH").into_iter().filter(|folder| folder.join("renderdoccmd").exists());
    let prefixes = unpacked.map(|folder| folder.join("..")).chain(PREFIXES.map(PathBuf::from));
    let multiarch = format!("lib/{}-linux-gnu", env::consts::ARCH);
    let standard = prefixes.flat_map(|prefix| ["lib", "lib64", &multiarch].map(|folder| prefix.join(folder)));
    let folders = listed("LD_LIBRARY_PATH").into_iter().filter(|folder| folder.is_absolute()).chain(standard);
    let found =
        folders.flat_map(|folder| [folder.join(FILE), folder.join("renderdoc").join(FILE)]).find(|file| file.is_file());
    found.ok_or_else(|| format!("RenderDoc is not installed. {install}, or name {FILE} in GL_COMPAT_RENDERDOC_LIBRARY"))
}
