//! The machine and system that the C tests are built for and run on, which the variable `TESTED_PLATFORM` names.
//!
//! For i386 both sides are 32-bit. For the others only the shim's side is foreign, and Mesa's is this machine's.

use crate::driver::{profile, software_command};
use crate::{Result, repository, target_folder};
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::{env, fs, process::Command, sync::LazyLock, sync::OnceLock};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Platform {
    I386,
    Arm64,
    WindowsX64,
    WindowsX86,
}

/// What a test's source has in it if it needs X or POSIX.
const NOT_ON_WINDOWS: [&str; 11] = [
    "glX",
    "EGL",
    "pthread",
    "<unistd.h>",
    "<sys/",
    "<fenv.h>",
    "window_system.h",
    "hostile.h",
    "state_changes.h",
    "loader.h",
    "reopen_window",
];

impl Platform {
    pub const ALL: [Self; 4] = [Self::I386, Self::Arm64, Self::WindowsX64, Self::WindowsX86];

    /// `None` is this machine.
    pub fn chosen() -> Option<Self> {
        static CHOSEN: LazyLock<Option<Platform>> = LazyLock::new(|| {
            let name = env::var("TESTED_PLATFORM").ok()?;
            Some(
                Platform::ALL
                    .into_iter()
                    .find(|platform| platform.name() == name)
                    .expect("TESTED_PLATFORM names a platform"),
            )
        });
        *CHOSEN
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::I386 => "i386",
            Self::Arm64 => "arm64",
            Self::WindowsX64 => "windows-x64",
            Self::WindowsX86 => "windows-x86",
        }
    }

    pub fn is_windows(self) -> bool {
        matches!(self, Self::WindowsX64 | Self::WindowsX86)
    }

    /// The folder of the tests that are for this platform alone.
    pub fn own_tests(self) -> Option<&'static str> {
        match self {
            Self::I386 => Some("tests/c/i386"),
            Self::Arm64 => None,
            Self::WindowsX64 | Self::WindowsX86 => Some("tests/c/windows"),
        }
    }

    /// Whether a C test can be built and run here.
    pub fn can_run(self, name: &str, source: &Path) -> Result<bool> {
        let list = fs::read_to_string(repository("tests/c/not-on-platforms.txt"))?;
        let names_it = |line: &str| match line.split('\t').collect::<Vec<_>>()[..] {
            [test, platforms, _cause] => {
                test == name && platforms.split(',').any(|start| self.name().starts_with(start))
            }
            _ => false,
        };
        let text = fs::read_to_string(source)?.replace("glXSwapBuffers(harness.display, harness.window)", "");
        let needs_unix = name.starts_with("cases") || NOT_ON_WINDOWS.iter().any(|word| text.contains(word));
        // Frames are captured by preloading, which does not reach into an emulator.
        let is_unseen = name.starts_with("demos") && self != Self::I386;
        Ok(!(list.lines().any(names_it) || name.contains("::loader_") || is_unseen || self.is_windows() && needs_unix))
    }

    /// The folder of its shim, which is built the first time.
    pub fn shim(self) -> Result<&'static Path> {
        static FOLDERS: [OnceLock<Result<PathBuf>>; 4] = [const { OnceLock::new() }; 4];
        let build = || packaging("build", &["shim", self.name()]);
        Ok(FOLDERS[self as usize].get_or_init(build).as_ref().map_err(ToString::to_string)?)
    }

    fn triple(self) -> &'static str {
        match self {
            Self::I386 => "i686-linux-gnu",
            Self::Arm64 => "aarch64-linux-gnu",
            Self::WindowsX64 => "x86_64-w64-mingw32",
            Self::WindowsX86 => "i686-w64-mingw32",
        }
    }

    pub fn tool(self, name: &str) -> Command {
        Command::new(format!("{}-{name}", self.triple()))
    }

    fn sysroot(self) -> PathBuf {
        target_folder().join("sysroot").join(self.name())
    }

    fn library_folders(self) -> [PathBuf; 2] {
        let machine = self.triple().replace("i686", "i386");
        ["usr/lib", "lib"].map(|folder| self.sysroot().join(folder).join(&machine))
    }

    pub fn loader(self) -> PathBuf {
        self.sysroot().join(if self == Self::I386 { "lib/ld-linux.so.2" } else { "lib/ld-linux-aarch64.so.1" })
    }

    /// The C compiler of a Linux platform, for programs that run on the libraries of its sysroot.
    pub fn compiler(self) -> Command {
        let (mut compiler, [libraries, system]) = (self.tool("gcc"), self.library_folders());
        compiler.arg("-idirafter").arg(self.sysroot().join("usr/include"));
        compiler.arg(format!("--sysroot={}", self.sysroot().display())).arg("-L").arg(&libraries);
        compiler.arg(format!("-Wl,-rpath-link={}:{}", libraries.display(), system.display()));
        compiler.arg(format!("-Wl,--dynamic-linker={}", self.loader().display()));
        compiler
    }

    /// What leads a Linux program to the libraries of the sysroot, after those of `first`.
    pub fn variables(self, first: Option<&Path>) -> Result<[(&'static str, OsString); 2]> {
        let folders = self.library_folders();
        let path = env::join_paths(first.into_iter().chain(folders.iter().map(PathBuf::as_path)))?;
        Ok([("LD_LIBRARY_PATH", path), ("LIBGL_DRIVERS_PATH", folders[0].join("dri").into())])
    }

    /// Where this platform's build of a program goes, beside this machine's.
    pub fn file_of(self, program: &Path) -> PathBuf {
        match self {
            Self::I386 => program.into(),
            Self::Arm64 => program.with_extension("arm64"),
            Self::WindowsX64 | Self::WindowsX86 => program.with_extension("exe"),
        }
    }

    /// A command that runs a file of this platform's on Mesa's software driver.
    pub fn command(self, file: &Path) -> Result<Command> {
        let mut command = software_command(match self {
            Self::I386 => file.into(),
            Self::Arm64 => "qemu-aarch64".into(),
            Self::WindowsX64 | Self::WindowsX86 => repository("tests/scripts/wine"),
        });
        match self {
            Self::I386 => command.envs(self.variables(None)?),
            // Most boards have nothing newer than this processor has, and emulating more is slow.
            Self::Arm64 => {
                command.envs(self.variables(None)?).args(["-cpu", "cortex-a72", "-L"]).args([&self.sysroot(), file])
            }
            Self::WindowsX64 | Self::WindowsX86 => command.arg(self.name()).arg(file),
        };
        Ok(command)
    }

    /// Wine's server stays with one X display, so the tests of Windows all use the one that `DISPLAY` names.
    pub fn display(self, own: &str) -> String {
        env::var("DISPLAY").ok().filter(|_| self.is_windows()).unwrap_or_else(|| own.into())
    }
}

/// Runs a script of `gl-compat-sys/packaging/`, and gives the path that it prints.
pub fn packaging(script: &str, arguments: &[impl AsRef<OsStr>]) -> Result<PathBuf> {
    let mut command = crate::building(repository("gl-compat-sys/packaging").join(script));
    let output = command.args(arguments).env("GL_COMPAT_PROFILE", profile()).output()?;
    if !output.status.success() {
        return Err(format!("{script} failed:\n{}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(String::from_utf8(output.stdout)?.trim_end().into())
}
