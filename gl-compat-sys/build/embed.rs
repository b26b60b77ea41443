//! Puts the library inside the launcher, for `cargo install`.
//!
//! Cargo installs only binaries, and cannot make a binary wait for a cdylib of its own package. So for an installation
//! this script builds the library with a second Cargo. Any other build leaves the library beside the launcher.

use crate::Result;
use std::path::{Path, PathBuf};
use std::{env, fs, process::Command};

const SWITCH: &str = "GL_COMPAT_EMBED";

/// Writes `embedded.so`, which is empty when the launcher need not carry the library.
pub fn write_library(out: &Path) -> Result {
    println!("cargo::rerun-if-env-changed={SWITCH}");
    let embedded = out.join("embedded.so");
    if !is_needed(out)? {
        return Ok(fs::write(embedded, [])?);
    }
    for sources in ["src", "../gl-compat/src"].into_iter().filter(|sources| Path::new(sources).exists()) {
        println!("cargo::rerun-if-changed={sources}");
    }
    let (target, folder) = (env::var("TARGET")?, out.join("library"));
    let status = Command::new(env::var("CARGO")?)
        .args(["build", "--lib", "--release", "--target", &target, "--target-dir"])
        .arg(&folder)
        .env(SWITCH, "0")
        .status()?;
    if !status.success() {
        return Err("the library that the launcher carries did not build".into());
    }
    fs::copy(folder.join(target).join("release/libgl_compat_sys.so"), embedded)?;
    Ok(())
}

/// Whether this is `cargo install`, which builds in a temporary folder from sources in Cargo's home.
fn is_needed(out: &Path) -> Result<bool> {
    if let Ok(switch) = env::var(SWITCH) {
        return Ok(switch != "0");
    }
    let sources = env::current_dir()?;
    let home = env::var_os("CARGO_HOME").map(PathBuf::from).and_then(|home| home.canonicalize().ok());
    let is_temporary = out.iter().any(|part| part.to_string_lossy().starts_with("cargo-install"));
    Ok(is_temporary || home.is_some_and(|home| sources.starts_with(home)))
}
