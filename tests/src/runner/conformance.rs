//! Runs the lists in `tests/piglit` on the shim. Mesa passes every listed test, so a skip is a failure.

use gl_compat_tests::driver::{Driver, Side, shim};
use gl_compat_tests::known_failures::KnownFailures;
use gl_compat_tests::{Result, list, plan, process, repository, xvfb::Displays};
use std::path::{Path, PathBuf};
use std::{env, fs};

/// The list, piglit's platform, and what goes before each test's name.
const RUNS: [(&str, &str, &str); 7] = [
    ("gl1", "glx", ""),
    ("gl1", "x11_egl", "egl:"),
    ("gl2", "glx", ""),
    ("glx", "glx", ""),
    ("shaders", "glx", ""),
    ("compile", "glx", ""),
    ("gl3", "glx", ""),
];

pub fn run(filter: &str) -> Result {
    let piglit = find_piglit()?;
    shim()?;
    let mut lists = Vec::new();
    for (list, _, prefix) in RUNS {
        let tests = list::read(&repository(&format!("tests/piglit/{list}.txt")))?.into_iter();
        lists.push(tests.map(|(name, command)| (format!("{prefix}{name}"), command)).collect::<Vec<_>>());
    }
    let known = KnownFailures::read("tests/piglit/known-failures.txt", lists.iter().flatten().map(|test| &*test.0))?;

    let (displays, mut ran, mut surprises) = (Displays::default(), 0, 0);
    for share in plan::chosen("core")? {
        for (&(list, platform, _), tests) in RUNS.iter().zip(&lists) {
            if list == "gl3" && !share.driver.offers_opengl_3() {
                continue;
            }
            let wanted = |name: &str| (name.contains(filter) || list == filter) && share.includes(name);
            let tests: Vec<_> = tests.iter().filter(|(name, _)| wanted(name)).collect();
            let results = displays
                .map(&tests, |(_, command), display| run_test(&piglit, command, share.driver, platform, display));
            let names = tests.iter().map(|test| &*test.0);
            surprises += known.report(&format!("{list} on {platform}"), share.driver, names, &results);
            ran += tests.len();
        }
    }
    known.verdict(ran, surprises)
}

fn find_piglit() -> Result<PathBuf> {
    let installed = fs::read_dir("/usr/lib")?.flatten().map(|folder| folder.path().join("piglit"));
    let standard = ["/usr/lib/piglit", "/usr/lib64/piglit"].map(PathBuf::from);
    let mut folders = env::var_os("PIGLIT_DIR").map(PathBuf::from).into_iter().chain(installed).chain(standard);
    Ok(folders.find(|folder| folder.join("bin").is_dir()).ok_or("piglit is missing: install it, or set PIGLIT_DIR")?)
}

fn run_test(piglit: &Path, command: &str, driver: Driver, platform: &str, display: &str) -> Result {
    let words = list::words(command);
    let (program, arguments) = words.split_first().ok_or("the command is empty")?;
    let mut test = Side::Shim.command_on(driver, piglit.join("bin").join(program), display)?;
    test.args(arguments).current_dir(piglit).env("PIGLIT_SOURCE_DIR", piglit).env("PIGLIT_PLATFORM", platform);
    let finished = process::run(&mut test)?;
    if finished.status.success() && has_passed(&finished.stdout) {
        return Ok(());
    }
    Err(format!("`{command}` ended with {}\n{}", finished.status, finished.tail()).into())
}

/// Piglit prints `PIGLIT: {"subtest": {"name" : "pass"}}` for each part, and `PIGLIT: {"result": "pass" }` last.
fn has_passed(output: &str) -> bool {
    let reports = output.lines().filter_map(|line| Some(line.split_once("PIGLIT: ")?.1.replace(' ', "")));
    let (subtests, rest): (Vec<_>, Vec<_>) = reports.partition(|report| report.starts_with("{\"subtest\""));
    let result = rest.iter().rfind(|report| report.starts_with("{\"result\""));
    result.is_some_and(|result| result.contains(":\"pass\"")) && !subtests.iter().any(|part| part.contains(":\"fail\""))
}
