//! One frame of a program that knows nothing of the harness, through `support/capture.c`.

use crate::driver::{Driver, Side, driver_error, shim};
use crate::frame::{Frame, Tolerance};
use crate::process::{self, Finished};
use crate::{Result, c, repository, scratch_folder};
use std::path::{Path, PathBuf};
use std::{fs, process::Command, sync::OnceLock};

/// Fewer drawn pixels than this would match whatever the shim did.
const FEWEST_PIXELS: usize = 300;

fn preload() -> Result<&'static Path> {
    static LIBRARY: OnceLock<Result<PathBuf>> = OnceLock::new();
    let build = || c::build(&repository("tests/support/capture.c"), &scratch_folder("capture")?);
    Ok(LIBRARY.get_or_init(build).as_ref().map_err(ToString::to_string)?)
}

/// Runs `command` up to its frame number `frame`, with a clock that repeats and `home` as its home.
pub fn capture(command: &mut Command, frame: u32, home: &Path) -> Result<(Frame, Finished)> {
    let file = home.join("frame.ppm");
    move_into(command, home)?;
    command.env("LD_PRELOAD", preload()?).env("CAPTURE_FILE", &file).env("CAPTURE_FRAME", frame.to_string());
    let finished = process::run(command)?;
    if !file.exists() {
        return Err(format!("ended with {} before frame {frame}\n{}", finished.status, finished.tail()).into());
    }
    Ok((Frame::read(&file)?, finished))
}

/// The processor milliseconds that each of `frames` frames takes, the program's own work included.
pub fn time_frames(command: &mut Command, frames: u32, home: &Path) -> Result<f64> {
    static LIBRARY: OnceLock<Result<PathBuf>> = OnceLock::new();
    let build = || c::build(&repository("tests/support/timing.c"), &scratch_folder("timing")?);
    let (library, file) = (LIBRARY.get_or_init(build).as_ref().map_err(ToString::to_string)?, home.join("seconds.txt"));
    move_into(command, home)?;
    command.env("LD_PRELOAD", library).env("CAPTURE_FILE", &file).env("TIMED_FRAMES", frames.to_string());
    let finished = process::run(command)?;
    let seconds =
        fs::read_to_string(file).map_err(|_| format!("ended with {} before its last frame", finished.status))?;
    Ok(1000.0 * seconds.parse::<f64>()? / f64::from(frames))
}

fn move_into(command: &mut Command, home: &Path) -> Result {
    command.current_dir(home).env("HOME", home).env("SDL_AUDIODRIVER", "dummy").env("ALSOFT_DRIVERS", "null");
    Ok(fs::create_dir_all(home)?)
}

/// A frame of a program.
pub struct Scene<'a> {
    pub program: &'a Path,
    pub arguments: &'a [String],
    pub frame: u32,
    /// Whether the shim comes from `gl-compat run`, and not from the library path alone.
    pub launched: bool,
}

/// The capture sees only what Mesa's software driver presents.
pub fn can_see(driver: Driver) -> bool {
    !matches!(driver, Driver::Zink | Driver::Angle)
}

/// Fails unless the frame is the same on both sides, and the layer used the driver as a core profile must be used.
pub fn compare_with_mesa(scene: &Scene, driver: Driver, display: &str, folder: &Path) -> Result {
    let Scene { program, arguments, frame, launched } = *scene;
    let run = |side: Side| -> Result<_> {
        let home = folder.join(side.name());
        fs::create_dir_all(home.join("shaders"))?;
        let mut command = side.command_on(driver, program, display)?;
        if launched && side == Side::Shim {
            command = side.command_on(driver, &shim()?.launcher, display)?;
            command.env_remove("LD_LIBRARY_PATH").args(["run", "--"]).arg(program);
        }
        command.args(arguments).env("MESA_DEBUG", "1").env("MESA_SHADER_DUMP_PATH", home.join("shaders"));
        Ok(capture(&mut command, frame, &home).map_err(|error| format!("on {}: {error}", side.name()))?)
    };
    let ((expected, mesa), (actual, shim)) = (run(Side::Mesa)?, run(Side::Shim)?);
    if expected.drawn_pixels() < FEWEST_PIXELS {
        return Err("Mesa's frame is blank".into());
    }
    expected.compare(&actual, Tolerance::ROUGH, &folder.join("comparison.png"))?;
    // A program that makes errors of its own may be making them in a context that passes through.
    if let (None, Some(error)) = (driver_error(&mesa.stderr), driver_error(&shim.stderr)) {
        return Err(error.into());
    }
    for shader in fs::read_dir(folder.join("shim/shaders"))? {
        let path = shader?.path();
        if !is_core_glsl(&String::from_utf8_lossy(&fs::read(&path)?)) {
            return Err(format!("the driver was given a shader that is not core GLSL: {}", path.display()).into());
        }
    }
    Ok(())
}

fn is_core_glsl(source: &str) -> bool {
    let version = source.lines().find_map(|line| line.trim().strip_prefix('#')?.trim().strip_prefix("version"));
    let mut words = version.unwrap_or("").split_whitespace();
    match (words.next().and_then(|number| number.parse::<u32>().ok()), words.next()) {
        (Some(number), Some("es")) => number >= 300,
        (Some(number), profile) => number >= 330 && profile != Some("compatibility"),
        (None, _) => false,
    }
}
