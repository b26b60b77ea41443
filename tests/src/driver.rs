//! The two sides of every comparison, and the environments that select them.

use crate::platform::Platform;
use crate::{Result, cargo, repository, target_folder};
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::{env, fmt, process::Command, sync::OnceLock};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    /// Mesa's compatibility profile, claiming the version that the shim offers, since programs choose their path by it.
    Mesa,
    /// The shim, on a [`Driver`].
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
        self.command_on(Driver::Core, program, display)
    }

    /// The same, with the shim on another driver.
    pub fn command_on(self, driver: Driver, program: impl AsRef<OsStr>, display: &str) -> Result<Command> {
        let platform = Platform::chosen().filter(|&platform| self == Self::Shim || platform == Platform::I386);
        let program = Path::new(&program);
        let mut command = match platform {
            Some(platform) => platform.command(&platform.file_of(program))?,
            None => software_command(program),
        };
        command.env("DISPLAY", platform.map_or(display.into(), |platform| platform.display(display)));
        match self {
            Self::Mesa => {
                let (version, glsl) = if driver.offers_opengl_3() { ("3.3COMPAT", "330") } else { ("2.1", "120") };
                command.env("MESA_GL_VERSION_OVERRIDE", version).env("MESA_GLSL_VERSION_OVERRIDE", glsl)
            }
            Self::Shim => command.envs(driver.variables()?),
        };
        if self == Self::Shim && !platform.is_some_and(Platform::is_windows) {
            match platform {
                Some(platform) => command.envs(platform.variables(Some(&shim()?.folder))?),
                None => command.env("LD_LIBRARY_PATH", &shim()?.folder),
            };
        }
        Ok(command)
    }
}

/// What the shim runs on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Driver {
    /// llvmpipe, answering every request with a forward-compatible 3.3 core context.
    Core,
    /// llvmpipe as it is, with a compatibility profile that the shim must not use.
    Full,
    /// Mesa's OpenGL on its software Vulkan.
    Zink,
    /// llvmpipe with OpenGL ES 3.0, its extensions, and no usable desktop GL.
    Es,
    /// The same, with every optional feature hidden.
    EsBare,
    /// The same, less what WebGL 2 lacks.
    EsWebgl,
    /// ANGLE on SwiftShader, which has EGL and no GLX.
    Angle,
    /// The same as `Core`, with the shim told to offer no more than OpenGL 2.1.
    Capped,
}

impl Driver {
    pub const ALL: [Self; 8] =
        [Self::Core, Self::Full, Self::Zink, Self::Es, Self::EsBare, Self::EsWebgl, Self::Angle, Self::Capped];

    pub fn name(self) -> &'static str {
        match self {
            Self::Core => "core",
            Self::Full => "full",
            Self::Zink => "zink",
            Self::Es => "es",
            Self::EsBare => "es-bare",
            Self::EsWebgl => "es-webgl",
            Self::Angle => "angle",
            Self::Capped => "capped",
        }
    }

    /// Whether a legacy context is OpenGL 3.3 there. If not, it is 2.1.
    pub fn offers_opengl_3(self) -> bool {
        matches!(self, Self::Core | Self::Full | Self::Zink)
    }

    /// The one of this name, or with `all` each.
    pub fn named(name: &str) -> Result<Vec<Self>> {
        let named: Vec<_> = Self::ALL.into_iter().filter(|driver| name == "all" || driver.name() == name).collect();
        if named.is_empty() {
            return Err(format!("`{name}` is not among the drivers {}", Self::ALL.map(Self::name).join(", ")).into());
        }
        Ok(named)
    }

    /// The environment that selects it.
    pub fn variables(self) -> Result<Vec<(&'static str, OsString)>> {
        let only_es = |version: &str| {
            vec![("MESA_GL_VERSION_OVERRIDE", "1.0".into()), ("MESA_GLES_VERSION_OVERRIDE", version.into())]
        };
        let hiding = |features: &str| [only_es("3.0"), vec![("GL_COMPAT_HIDE", features.into())]].concat();
        Ok(match self {
            Self::Core => {
                vec![("MESA_GL_VERSION_OVERRIDE", "3.3FC".into()), ("MESA_GLSL_VERSION_OVERRIDE", "330".into())]
            }
            Self::Capped => [Self::Core.variables()?, vec![("GL_COMPAT_MAX_VERSION", "2.1".into())]].concat(),
            Self::Full => Vec::new(),
            Self::Zink => vec![
                ("GALLIUM_DRIVER", "zink".into()),
                ("MESA_LOADER_DRIVER_OVERRIDE", "zink".into()),
                ("XDG_RUNTIME_DIR", env::temp_dir().into()),
            ],
            Self::Es => only_es("3.0"),
            Self::EsBare => hiding("all"),
            Self::EsWebgl => hiding("webgl"),
            Self::Angle => {
                let own = vec![
                    ("GL_COMPAT_DRIVER_PATH", angle()?.into()),
                    ("ANGLE_DEFAULT_PLATFORM", "swiftshader".into()),
                    ("VK_ICD_FILENAMES", angle()?.join("vk_swiftshader_icd.json").into()),
                ];
                // Mesa is made useless, so that nothing falls back on it unnoticed.
                [own, only_es("2.0")].concat()
            }
        })
    }
}

impl fmt::Display for Driver {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.name())
    }
}

/// The folder of ANGLE's libraries, which are fetched the first time.
fn angle() -> Result<&'static Path> {
    static FOLDER: OnceLock<Result<PathBuf>> = OnceLock::new();
    let fetch = || {
        let folder = target_folder().join("angle");
        let status = Command::new(repository("tests/scripts/need-angle")).arg(&folder).status()?;
        if status.success() { Ok(folder) } else { Err("ANGLE could not be installed".into()) }
    };
    Ok(FOLDER.get_or_init(fetch).as_ref().map_err(ToString::to_string)?)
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

pub const LIBRARY: &str = "libgl_compat_sys.so";

pub struct Shim {
    pub launcher: PathBuf,
    pub folder: PathBuf,
}

/// The Cargo profile that `GL_COMPAT_PROFILE` names; by default `dev`.
pub(crate) fn profile() -> String {
    env::var("GL_COMPAT_PROFILE").unwrap_or_else(|_| "dev".into())
}

/// Builds the shim, once, with the Cargo profile that `GL_COMPAT_PROFILE` names.
///
/// Cargo has no way for a test to depend on another package's cdylib.
pub fn shim() -> Result<&'static Shim> {
    static SHIM: OnceLock<Result<Shim>> = OnceLock::new();
    SHIM.get_or_init(build_shim).as_ref().map_err(|error| error.to_string().into())
}

fn build_shim() -> Result<Shim> {
    let profile = profile();
    let mut cargo = cargo();
    cargo.args(["build", "--package", "gl-compat-sys", "--profile", &profile]).current_dir(repository("."));
    let output = cargo.output()?;
    if !output.status.success() {
        return Err(format!("the shim did not build:\n{}", String::from_utf8_lossy(&output.stderr)).into());
    }
    let launcher = target_folder().join(if profile == "dev" { "debug" } else { &profile }).join("gl-compat");
    let launcher = match Platform::chosen() {
        // This machine's launcher makes the folder for any machine's library.
        Some(platform) => {
            let folder = crate::scratch_folder("shim")?;
            std::os::unix::fs::symlink(platform.shim()?.join(LIBRARY), folder.join(LIBRARY))?;
            std::fs::hard_link(launcher, folder.join("gl-compat"))?;
            folder.join("gl-compat")
        }
        None => launcher,
    };
    let printed = String::from_utf8(Command::new(&launcher).arg("libdir").output()?.stdout)?;
    let folder = Path::new(printed.trim_end());
    if !folder.join("libGL.so.1").exists() {
        return Err("`gl-compat libdir` gave no folder with libGL.so.1".into());
    }
    Ok(Shim { launcher, folder: folder.into() })
}
