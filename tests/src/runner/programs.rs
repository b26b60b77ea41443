//! Compares a frame of each real program, and of each benchmark workload, with Mesa's.

use gl_compat_tests::capture::{self, Scene};
use gl_compat_tests::driver::{Driver, shim};
use gl_compat_tests::known_failures::KnownFailures;
use gl_compat_tests::{Result, c, list, plan, repository, scratch_folder, xvfb::Displays};
use std::io;

/// Each list, and whether its programs are started as their users would, with `gl-compat run`.
const LISTS: [(&str, bool); 2] = [("programs", false), ("applications", true)];

pub fn run(filter: &str) -> Result {
    let plan = plan::chosen("core")?;
    if let Some(share) = plan.iter().find(|share| !capture::can_see(share.driver)) {
        return Err(format!("frames cannot be captured on {}; use `make conformance` there", share.driver).into());
    }
    shim()?;
    leave_the_network();
    let lists = LISTS.iter().map(|(list, _)| list::read(&repository(&format!("tests/programs/{list}.txt"))));
    let lists = lists.collect::<Result<Vec<_>>>()?;
    let known = KnownFailures::read("tests/programs/known-failures.txt", lists.iter().flatten().map(|line| &*line.0))?;

    let (displays, mut ran, mut surprises) = (Displays::default(), 0, 0);
    for share in plan {
        for (&(list, launched), programs) in LISTS.iter().zip(&lists) {
            let wanted = |name: &str| (name.contains(filter) || list == filter) && share.includes(name);
            let programs: Vec<_> = programs.iter().filter(|(name, _)| wanted(name)).collect();
            let results =
                displays.map(&programs, |(name, line), display| compare(name, line, launched, share.driver, display));
            surprises += known.report(list, share.driver, programs.iter().map(|program| &*program.0), &results);
            ran += programs.len();
        }
    }
    known.verdict(ran, surprises)
}

/// Some games call home. This must come before any thread or display starts.
pub fn leave_the_network() {
    // SAFETY: the call takes no pointer.
    if unsafe { libc::unshare(libc::CLONE_NEWNET) } != 0 {
        eprintln!("The programs can reach the network, which some of them do: {}", io::Error::last_os_error());
    }
}

/// `line` is the frame's number and then the command. A program that ends in `.c` is built first.
fn compare(name: &str, line: &str, launched: bool, driver: Driver, display: &str) -> Result {
    let words = list::words(line);
    let [frame, program, arguments @ ..] = &words[..] else {
        return Err("the line needs a frame and a command".into());
    };
    let folder = scratch_folder(&format!("programs/{driver}/{name}"))?;
    let program = if program.ends_with(".c") { c::build(&repository(program), &folder)? } else { program.into() };
    let located = |word: &String| match word.starts_with("inputs/") {
        true => repository("tests/programs").join(word).to_string_lossy().into_owned(),
        false => word.clone(),
    };
    let arguments: Vec<_> = arguments.iter().map(located).collect();
    let scene = Scene { program: &program, arguments: &arguments, frame: frame.parse()?, launched };
    capture::compare_with_mesa(&scene, driver, display, &folder)
}
