//! The two sides of every comparison, and the environments that select them.

use crate::{Result, repository, target_folder};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::{env, process::Command, sync::OnceLock};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    /// Mesa's compatibility profile, saying that it is OpenGL 2.1, since programs choose their path by the version.
    Mesa,
    /// The shim, on a Mesa that answers every request with a forward-compatible 3.3 core context.
    Shim,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Mesa, Self::Shim];

    pub fn name(self) -> &'static str {
        match self {
            Self::Mesa => "mesa",
            Self::Shim => "shim",
        }
    }

    /// A command that runs on this side, on the given X display.
    pub fn command(self, program: impl AsRef<OsStr>, display: &str) -> Result<Command> {
        let mut command = software_command(program);
        command.env("DISPLAY", display);
        let (gl, glsl) = if self == Self::Mesa { ("2.1", "120") } else { ("3.3FC", "330") };
        command.env("MESA_GL_VERSION_OVERRIDE", gl).env("MESA_GLSL_VERSION_OVERRIDE", glsl);
        if self == Self::Shim {
            command.env("LD_LIBRARY_PATH", &shim()?.folder);
        }
        Ok(command)
    }
}

/// A command on Mesa's software driver, with no display and none of the caller's driver settings.
pub fn software_command(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(program);
    for (name, _) in env::vars_os() {
        if ["MESA_", "LD_", "WAYLAND_", "DISPLAY"].iter().any(|prefix| name.to_string_lossy().starts_with(prefix)) {
            command.env_remove(name);
        }
    }
    command.env("LIBGL_ALWAYS_SOFTWARE", "1");
    command
}

/// The first error that the driver logged under `MESA_DEBUG`. The layer must never cause one, but it cannot foresee
/// that the driver will run out of memory.
pub fn driver_error(log: &str) -> Option<&str> {
    log.lines().find(|line| line.contains("Mesa: User error") && !line.contains("GL_OUT_OF_MEMORY"))
}

pub struct Shim {
    pub launcher: PathBuf,
    pub folder: PathBuf,
}

/// Builds the shim, once, with the Cargo profile that `GL_COMPAT_PROFILE` names; by default `dev`.
///
/// Cargo has no way for a test to depend on another package's cdylib.
pub fn shim() -> Result<&'static Shim> {
    static SHIM: OnceLock<Result<Shim>> = OnceLock::new();
    SHIM.get_or_init(build_shim).as_ref().map_err(|error| error.to_string().into())
}

fn build_shim() -> Result<Shim> {
    let profile = env::var("GL_COMPAT_PROFILE").unwrap_or_else(|_| "dev".into());
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--package", "gl-compat-sys", "--profile", &profile]).current_dir(repository("."));
    // Build scripts that watch the variables which Cargo gives a test would otherwise run again at every switch.
    for (name, _) in env::vars_os() {
        if ["CARGO_PKG_", "CARGO_MANIFEST_"].iter().any(|prefix| name.to_string_lossy().starts_with(prefix)) {
            cargo.env_remove(name);
        }
    }
    let output = cargo.output()?;
    if !output.status.success() {
        return Err(format!("the shim did not build:\n{}", String::from_utf8_lossy(&output.stderr)).into());
    }
    let launcher = target_folder().join(if profile == "dev" { "debug" } else { &profile }).join("gl-compat");
    let printed = String::from_utf8(Command::new(&launcher).arg("libdir").output()?.stdout)?;
    let folder = Path::new(printed.trim_end());
    if !folder.join("libGL.so.1").exists() {
        return Err("`gl-compat libdir` gave no folder with libGL.so.1".into());
    }
    Ok(Shim { launcher, folder: folder.into() })
}
