//! Makes a test of each C file in `tests/c`, `tests/c/checks` and `demos/c`.

use gl_compat_tests::driver::{Side, driver_error};
use gl_compat_tests::frame::{Frame, Tolerance};
use gl_compat_tests::{Result, c, capture, files_in, process, repository, scratch_folder, text, xvfb::Displays};
use libtest_mimic::{Arguments, Trial};
use std::{fs, path::Path, process::ExitCode, sync::Arc};

/// Takes the source, an empty folder and a display.
type Kind = fn(&Path, &Path, &str) -> Result;

const KINDS: [(&str, &str, Kind); 3] =
    [("mesa", "tests/c", agrees_with_mesa), ("checks", "tests/c/checks", checks_itself), ("demos", "demos/c", demo)];

fn main() -> Result<ExitCode> {
    let displays = Arc::new(Displays::default());
    let mut trials = Vec::new();
    for (prefix, folder, kind) in KINDS {
        for (name, source) in files_in(&repository(folder), "c")? {
            let displays = displays.clone();
            trials.push(Trial::test(format!("{prefix}::{name}"), move || {
                let folder = scratch_folder(&format!("{prefix}/{name}"))?;
                Ok(displays.with(|display| kind(&source, &folder, display))?)
            }));
        }
    }
    Ok(libtest_mimic::run(&Arguments::from_args(), trials).exit_code())
}

/// Runs the program in a folder of its own, and gives what it printed.
fn run(side: Side, source: &Path, program: &Path, display: &str) -> Result<String> {
    let folder = program.with_file_name(side.name());
    fs::create_dir(&folder)?;
    let mut command = side.command(program, display)?;
    command.current_dir(&folder).env("MESA_DEBUG", "1");
    let finished = process::run(&mut command).and_then(process::Finished::successful);
    let finished = finished.map_err(|error| format!("on {}: {error}", side.name()))?;
    fs::write(folder.join("output.txt"), &finished.stdout)?;
    if side == Side::Shim {
        if let Some(error) = driver_error(&finished.stderr) {
            return Err(error.into());
        }
        let said: Vec<&str> = finished.stderr.lines().filter(|line| line.starts_with("gl-compat:")).collect();
        let expected = c::directives(source, "stderr")?;
        if said.len() != expected.len() || said.iter().zip(&expected).any(|(line, part)| !line.contains(part)) {
            return Err(format!("the shim should have said {expected:?}, but stderr was:\n{}", finished.stderr).into());
        }
    }
    Ok(finished.stdout)
}

fn checks_itself(source: &Path, folder: &Path, display: &str) -> Result {
    run(Side::Shim, source, &c::build(source, folder)?, display).map(drop)
}

fn agrees_with_mesa(source: &Path, folder: &Path, display: &str) -> Result {
    let program = c::build(source, folder)?;
    let expected = run(Side::Mesa, source, &program, display)?;
    let actual = run(Side::Shim, source, &program, display)?;
    let snapshots = files_in(&folder.join(Side::Mesa.name()), "ppm")?;
    if expected.is_empty() && snapshots.is_empty() {
        return Err("the program printed nothing and took no snapshot".into());
    }
    let tolerance = c::directives(source, "tolerance")?.first().map_or(Ok(1e-3), |tolerance| tolerance.parse())?;
    let mut results = vec![text::compare(&expected, &actual, tolerance)];
    results.extend(snapshots.iter().map(|(name, _)| compare_snapshot(name, folder)));
    let faults: Vec<String> = results.into_iter().filter_map(|result| Some(result.err()?.to_string())).collect();
    if faults.is_empty() { Ok(()) } else { Err(faults.join("\n").into()) }
}

fn compare_snapshot(name: &str, folder: &Path) -> Result {
    let [expected, actual] = Side::BOTH.map(|side| Frame::read(&folder.join(side.name()).join(format!("{name}.ppm"))));
    let expected = expected?;
    if expected.is_black() {
        return Err(format!("the snapshot {name} is black on Mesa, so it shows nothing").into());
    }
    let tolerance = if name.ends_with(".rough") { Tolerance::ROUGH } else { Tolerance::STRICT };
    expected.compare(&actual?, tolerance, &folder.join(format!("{name}.png")))
}

fn demo(source: &Path, folder: &Path, display: &str) -> Result {
    capture::compare_with_mesa(&c::build(source, folder)?, &[], 5, display, folder)
}
