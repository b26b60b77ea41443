//! Makes a test of each C file in `tests/c`, `tests/c/checks` and `demos/c`, and of each case in `tests/cases`, on each
//! driver of the plan.

use gl_compat_tests::capture::{self, Scene};
use gl_compat_tests::driver::{Driver, Side, driver_error};
use gl_compat_tests::frame::{Frame, Tolerance};
use gl_compat_tests::known_failures::KnownFailures;
use gl_compat_tests::platform::Platform;
use gl_compat_tests::{Result, c, files_in, plan, process, repository, scratch_folder, text, xvfb::Displays};
use libtest_mimic::{Arguments, Trial};
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};
use std::{fs, process::ExitCode};

/// What `make test` runs.
const PLAN: &str = "core es-bare capped/8 full/8 zink/8 es/8 es-webgl/4 angle/6";

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// Prints and draws the same on both sides.
    AgreesWithMesa,
    /// Succeeds on the shim.
    ChecksItself,
    /// Succeeds on both sides.
    Case,
    /// Its fifth frame is the same on both sides.
    Demo,
}

const KINDS: [(&str, &str, Kind); 4] = [
    ("mesa", "tests/c", Kind::AgreesWithMesa),
    ("checks", "tests/c/checks", Kind::ChecksItself),
    ("cases", "tests/cases", Kind::Case),
    ("demos", "demos/c", Kind::Demo),
];

struct Test {
    name: String,
    kind: Kind,
    source: PathBuf,
    case: Option<String>,
    /// The drivers whose every sample includes it.
    always_on: Vec<String>,
    needs_opengl_3: bool,
    /// Shared by the drivers.
    prepared: OnceLock<Result<Prepared>>,
}

struct Prepared {
    folder: PathBuf,
    program: PathBuf,
    /// What the program printed on Mesa as OpenGL 2.1, and as 3.3.
    expected: [OnceLock<Result<String>>; 2],
}

impl Prepared {
    fn folder_of(&self, side: Side, driver: Driver) -> PathBuf {
        self.folder.join(match side {
            Side::Mesa if driver.offers_opengl_3() => "mesa-3.3",
            Side::Mesa => "mesa-2.1",
            Side::Shim => driver.name(),
        })
    }
}

fn main() -> Result<ExitCode> {
    let tests = find_tests()?;
    let known = Arc::new(KnownFailures::read("tests/c/known-failures.txt", tests.iter().map(|test| &*test.name))?);
    let tests = on_the_platform(tests)?;
    let displays = Arc::new(Displays::default());
    let mut trials = Vec::new();
    for share in plan::chosen(PLAN)? {
        let driver = share.driver;
        let is_sampled =
            |test: &Test| share.includes(&test.name) || test.always_on.iter().any(|name| name == driver.name());
        let runs = |test: &Test| {
            is_sampled(test)
                && (test.kind != Kind::Demo || capture::can_see(driver))
                && (!test.needs_opengl_3 || driver.offers_opengl_3())
        };
        for test in tests.iter().filter(|test| runs(test)).cloned() {
            let (known, displays) = (known.clone(), displays.clone());
            trials.push(Trial::test(format!("{driver}::{}", test.name), move || {
                let result = displays.with(|display| test.check(driver, display));
                Ok(known.judge(&test.name, driver, &result)?)
            }));
        }
    }
    Ok(libtest_mimic::run(&Arguments::from_args(), trials).exit_code())
}

fn find_tests() -> Result<Vec<Arc<Test>>> {
    let mut tests = Vec::new();
    let own = Platform::chosen().and_then(Platform::own_tests).map(|folder| ("platform", folder, Kind::ChecksItself));
    for (prefix, folder, kind) in KINDS.into_iter().chain(own) {
        for (stem, source) in files_in(&repository(folder), "c")? {
            let cases = if kind == Kind::Case { cases_in(&fs::read_to_string(&source)?) } else { vec![None] };
            for case in cases {
                let name = format!("{prefix}::{}", case.as_ref().unwrap_or(&stem));
                let always_on = c::directives(&source, "driver")?;
                tests.push(Arc::new(Test {
                    name,
                    kind,
                    source: source.clone(),
                    case,
                    always_on,
                    needs_opengl_3: c::needs_opengl_3(&source)?,
                    prepared: OnceLock::new(),
                }));
            }
        }
    }
    Ok(tests)
}

/// Those that the platform can run, of those that the variable `TESTS` names if it is set.
fn on_the_platform(tests: Vec<Arc<Test>>) -> Result<Vec<Arc<Test>>> {
    let Some(platform) = Platform::chosen() else { return Ok(tests) };
    let (names, mut kept) = (std::env::var("TESTS").unwrap_or_default(), Vec::new());
    let names: Vec<_> = names.split_whitespace().collect();
    for test in tests.into_iter().filter(|test| names.is_empty() || names.contains(&&*test.name)) {
        if platform.can_run(&test.name, &test.source)? {
            kept.push(test);
        }
    }
    match names.iter().find(|&&name| kept.iter().all(|test| test.name != name)) {
        Some(name) => Err(format!("there is no test {name} for {}", platform.name()).into()),
        None => Ok(kept),
    }
}

fn cases_in(source: &str) -> Vec<Option<String>> {
    source.split("CASE(").skip(1).map(|rest| rest.split(')').next().map(Into::into)).collect()
}

impl Test {
    fn check(&self, driver: Driver, display: &str) -> Result {
        let prepared = self.prepared.get_or_init(|| self.prepare()).as_ref().map_err(ToString::to_string)?;
        if self.kind == Kind::Demo {
            let scene = Scene { program: &prepared.program, arguments: &[], frame: 5, launched: false };
            return capture::compare_with_mesa(&scene, driver, display, &prepared.folder.join(driver.name()));
        }
        let expected = || {
            let printed = &prepared.expected[usize::from(driver.offers_opengl_3())];
            printed
                .get_or_init(|| self.run(prepared, Side::Mesa, driver, display))
                .as_ref()
                .map_err(ToString::to_string)
        };
        let expected = matches!(self.kind, Kind::AgreesWithMesa | Kind::Case).then(expected).transpose()?;
        let actual = self.run(prepared, Side::Shim, driver, display)?;
        match expected {
            Some(expected) if self.kind == Kind::AgreesWithMesa => self.compare(prepared, driver, expected, &actual),
            _ => Ok(()),
        }
    }

    fn prepare(&self) -> Result<Prepared> {
        let folder = scratch_folder(&self.name.replace("::", "/"))?;
        Ok(Prepared { program: c::build(&self.source, &folder)?, folder, expected: Default::default() })
    }

    /// Runs the program in a folder of its own, and gives what it printed.
    fn run(&self, prepared: &Prepared, side: Side, driver: Driver, display: &str) -> Result<String> {
        let folder = prepared.folder_of(side, driver);
        fs::create_dir(&folder)?;
        let mut command = side.command_on(driver, &prepared.program, display)?;
        command.args(&self.case).current_dir(&folder).env("MESA_DEBUG", "1");
        let finished = process::run(&mut command).and_then(process::Finished::successful);
        let finished = finished.map_err(|error| format!("on {}: {error}", side.name()))?;
        fs::write(folder.join("output.txt"), &finished.stdout)?;
        if side == Side::Shim {
            if let Some(error) = driver_error(&finished.stderr) {
                return Err(error.into());
            }
            let said: Vec<&str> = finished.stderr.lines().filter(|line| line.starts_with("gl-compat:")).collect();
            let expected = c::directives(&self.source, "stderr")?;
            if said.len() != expected.len() || said.iter().zip(&expected).any(|(line, part)| !line.contains(part)) {
                return Err(
                    format!("the shim should have said {expected:?}, but stderr was:\n{}", finished.stderr).into()
                );
            }
        }
        Ok(finished.stdout)
    }

    fn compare(&self, prepared: &Prepared, driver: Driver, expected: &str, actual: &str) -> Result {
        let snapshots = files_in(&prepared.folder_of(Side::Mesa, driver), "ppm")?;
        if expected.is_empty() && snapshots.is_empty() {
            return Err("the program printed nothing and took no snapshot".into());
        }
        let tolerance = c::directives(&self.source, "tolerance")?.first().map_or(Ok(1e-3), |text| text.parse())?;
        let mut results = vec![text::compare(expected, actual, tolerance)];
        results.extend(snapshots.iter().map(|(name, path)| {
            let (expected, own) = (Frame::read(path)?, prepared.folder_of(Side::Shim, driver));
            if expected.is_black() {
                return Err(format!("the snapshot {name} is black on Mesa, so it shows nothing").into());
            }
            let tolerance = if name.ends_with(".rough") { Tolerance::ROUGH } else { Tolerance::STRICT };
            expected.compare(
                &Frame::read(&own.join(format!("{name}.ppm")))?,
                tolerance,
                &own.join(format!("{name}.png")),
            )
        }));
        let faults: Vec<String> = results.into_iter().filter_map(|result| Some(result.err()?.to_string())).collect();
        if faults.is_empty() { Ok(()) } else { Err(faults.join("\n").into()) }
    }
}
