//! Compares a frame of each real program, and of each benchmark workload, with Mesa's.

use crate::known_failures::KnownFailures;
use gl_compat_tests::{Result, c, capture, driver::shim, list, repository, scratch_folder, xvfb::Displays};

pub fn run(filter: &str) -> Result {
    shim()?;
    let mut programs = list::read(&repository("tests/programs/programs.txt"))?;
    let known = KnownFailures::read("tests/programs/known-failures.txt", programs.iter().map(|program| &*program.0))?;
    programs.retain(|(name, _)| name.contains(filter));
    let results = Displays::default().map(&programs, |(name, line), display| compare(name, line, display));
    let surprises = known.report("programs", programs.iter().map(|program| &*program.0), &results);
    known.verdict(programs.len(), surprises)
}

/// `line` is the frame's number and then the command. A program that ends in `.c` is built first.
fn compare(name: &str, line: &str, display: &str) -> Result {
    let words = list::words(line);
    let [frame, program, arguments @ ..] = &words[..] else {
        return Err("the line needs a frame and a command".into());
    };
    let folder = scratch_folder(&format!("programs/{name}"))?;
    let program = if program.ends_with(".c") { c::build(&repository(program), &folder)? } else { program.into() };
    capture::compare_with_mesa(&program, arguments, frame.parse()?, display, &folder)
}
