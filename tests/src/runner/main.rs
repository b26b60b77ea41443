//! The long runs behind `make conformance`, `make programs`, `make bench` and `make demo`.

mod bench;
mod bench_web;
mod conformance;
mod demo;
mod programs;

use gl_compat_tests::Result;
use std::{env, process::ExitCode};

const USAGE: &str = "\
usage: runner conformance [FILTER]   piglit's tests
       runner programs [FILTER]      frames of real programs, beside Mesa's
       runner bench [FILTER]         speed and memory, beside Mesa's
       runner bench programs         the same of real programs
       runner bench stutter          the longest frame when shaders are built
       runner bench web              script time in a browser, beside that of Emscripten's emulation
       runner demo NAME              a program from demos/c
FILTER keeps the names that contain it. The variable DRIVERS says what the shim runs on, such as `core es/10`.";

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let (command, argument) = match &arguments[..] {
        [command] => (command.as_str(), ""),
        [command, argument] => (command.as_str(), argument.as_str()),
        _ => ("", ""),
    };
    let result: Result = match command {
        "conformance" => conformance::run(argument),
        "programs" => programs::run(argument),
        "bench" if argument == "web" => bench_web::run(),
        "bench" => bench::run(argument),
        "demo" => demo::run(argument),
        _ => Err(USAGE.into()),
    };
    result.inspect_err(|error| eprintln!("{error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
