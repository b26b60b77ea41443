//! The harness: builds C programs, and runs them on Mesa's compatibility profile and on the shim.
//!
//! `docs/testing.md` says how to use it.

pub mod browser;
pub mod c;
pub mod capture;
pub mod driver;
pub mod file_server;
pub mod frame;
pub mod known_failures;
pub mod list;
mod mingw;
pub mod plan;
pub mod platform;
pub mod process;
pub mod text;
pub mod xvfb;

use std::path::{Path, PathBuf};
use std::{env, fs, process::Command};

/// Errors here are only ever shown to a person.
pub type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

/// A path in the repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(path)
}

/// Cargo's output folder.
pub fn target_folder() -> PathBuf {
    env::var_os("CARGO_TARGET_DIR").map_or_else(|| repository("target"), |folder| repository(".").join(folder))
}

/// An empty folder for one test's files, which stay there afterwards to be looked at.
pub fn scratch_folder(name: &str) -> Result<PathBuf> {
    let platform = platform::Platform::chosen().map_or("", platform::Platform::name);
    let folder = target_folder().join("scratch").join(platform).join(name);
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    fs::create_dir_all(&folder)?;
    Ok(folder)
}

/// The files of a folder that have this extension, in order, each with its stem.
pub fn files_in(folder: &Path, extension: &str) -> Result<Vec<(String, PathBuf)>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).map_err(|error| format!("{}: {error}", folder.display()))? {
        let path = entry?.path();
        if let Some(stem) = path.file_stem().filter(|_| path.extension() == Some(extension.as_ref())) {
            files.push((stem.to_string_lossy().into_owned(), path));
        }
    }
    files.sort();
    Ok(files)
}

/// The files that have this extension in a folder and those inside it, in order.
pub fn files_below(folder: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    let mut files: Vec<_> = files_in(folder, extension)?.into_iter().map(|(_, path)| path).collect();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            files.extend(files_below(&path, extension)?);
        }
    }
    files.sort();
    Ok(files)
}

/// Cargo, to be run from inside a test.
pub fn cargo() -> Command {
    building(env!("CARGO"))
}

/// Cargo, or a program that runs it.
pub fn building(program: impl AsRef<std::ffi::OsStr>) -> Command {
    let mut cargo = Command::new(program);
    // Build scripts that watch the variables which Cargo gives a test would otherwise run again at every switch.
    for (name, _) in env::vars_os() {
        if ["CARGO_PKG_", "CARGO_MANIFEST_"].iter().any(|prefix| name.to_string_lossy().starts_with(prefix)) {
            cargo.env_remove(name);
        }
    }
    cargo
}
