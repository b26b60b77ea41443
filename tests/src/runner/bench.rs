//! Times `tests/bench/workloads.c` on Mesa's compatibility profile and on the shim, in turn.

use gl_compat_tests::driver::{Driver, Side, shim};
use gl_compat_tests::{Result, c, capture, list, plan, process, repository, scratch_folder, xvfb::Displays};
use std::{array, env, fs, path::PathBuf, process::Command};

const WORKLOADS: [&str; 10] =
    ["sprites", "objects", "mesh", "lists", "biglist", "text", "bitmaps", "arrays", "states", "mipmaps"];
/// It times texture loading, so it stays out of the mean for drawing.
const NOT_DRAWING: &str = "mipmaps";
/// From `tests/programs/programs.txt`: two games, a demo of shaders and two screensavers.
const PROGRAMS: [&str; 5] =
    ["game-extremetuxracer", "game-torus-trooper", "glmark2-shading", "xscreensaver-gears", "xscreensaver-molecule"];
const FIRST_FRAME: &str = "Start to first frame with warm caches, ms";
const PROGRAM_FRAMES: u32 = 200;
const LARGER_SCALE: u32 = 10;

struct Bench<'a> {
    program: PathBuf,
    driver: Driver,
    display: &'a str,
    rounds: usize,
    workloads: Vec<&'static str>,
}

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    /// Mesa's no-op driver, which leaves the CPU cost that a program pays in front of a real GPU.
    Submit,
    /// llvmpipe.
    Render,
}

pub fn run(filter: &str) -> Result {
    let workloads: Vec<_> = WORKLOADS.into_iter().filter(|name| name.contains(filter)).collect();
    if workloads.is_empty() && filter != "programs" {
        return Err(format!("give `programs`, or one of the workloads {}", WORKLOADS.join(", ")).into());
    }
    let rounds = env::var("ROUNDS").map_or(Some(3), |rounds| rounds.parse().ok().filter(|&rounds| rounds > 0));
    let rounds = rounds.ok_or("ROUNDS must be a number above zero")?;
    let driver = plan::one_driver()?;
    shim()?;
    let program = c::build(&repository("tests/bench/workloads.c"), &scratch_folder("bench")?)?;
    Displays::default().with(|display| {
        if filter == "programs" {
            let bench = Bench { program, driver, display, rounds, workloads: PROGRAMS.into() };
            bench.table("Real programs, ms a frame", |side, name| bench.real_frame(side, name))?;
            let bench = Bench { workloads: vec!["glxgears"], ..bench };
            let start = |side: Side, name: &str| bench.first_frame(side.command_on(driver, name, display)?);
            bench.table(FIRST_FRAME, |side, name| Ok(start(side, name)?.0))?;
            return bench.table("Peak memory by then, MB", |side, name| Ok(start(side, name)?.1));
        }
        let bench = Bench { program, driver, display, rounds, workloads };
        bench.table("Submit, ms a frame", |side, name| Ok(bench.time(side, name, Mode::Submit, 1)?.0))?;
        bench.table("Render, ms a frame", |side, name| Ok(bench.time(side, name, Mode::Render, 1)?.0))?;
        let title = format!("Submit with {LARGER_SCALE} times the work, ms a frame");
        bench.table(&title, |side, name| Ok(bench.time(side, name, Mode::Submit, LARGER_SCALE)?.0))?;
        bench.table("Peak memory when rendering, MB", |side, name| Ok(bench.time(side, name, Mode::Render, 1)?.1))?;
        bench.table(FIRST_FRAME, |side, name| {
            let mut command = side.command_on(driver, &bench.program, display)?;
            command.arg(name);
            Ok(bench.first_frame(command)?.0)
        })
    })
}

impl Bench<'_> {
    /// Prints the medians of a cost on each side. The sides alternate, so that a busy moment hits both.
    fn table(&self, title: &str, measure: impl Fn(Side, &str) -> Result<f64>) -> Result {
        println!("\n{title}\n{:26}{:>10}{:>10}{:>13}", "workload", "Mesa", "shim", "Mesa / shim");
        let mut logarithms = Vec::new();
        for &name in &self.workloads {
            let mut rounds = Vec::new();
            for _ in 0..self.rounds {
                let (mesa, shim) = (measure(Side::Mesa, name)?, measure(Side::Shim, name)?);
                rounds.push([mesa, shim, mesa / shim]);
            }
            let [mesa, shim, ratio] = array::from_fn(|column| median(rounds.iter().map(|row| row[column]).collect()));
            println!("{name:26}{mesa:10.3}{shim:10.3}{ratio:12.2}x");
            if name != NOT_DRAWING {
                logarithms.push(ratio.ln());
            }
        }
        if logarithms.len() > 1 {
            let mean = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
            println!("{:46}{mean:12.2}x", "geometric mean, mipmaps aside");
        }
        Ok(())
    }

    /// The milliseconds that a frame takes, and the peak megabytes of the process.
    fn time(&self, side: Side, workload: &str, mode: Mode, scale: u32) -> Result<(f64, f64)> {
        let mut command = side.command_on(self.driver, &self.program, self.display)?;
        command.args([workload, &scale.to_string()]);
        if mode == Mode::Submit {
            command.env("GALLIUM_NOOP", "1");
        }
        let finished = process::run(&mut command).and_then(process::Finished::successful);
        let finished = finished.map_err(|error| format!("{workload} on {}: {error}", side.name()))?;
        Ok((finished.stdout.trim().parse()?, finished.peak_kilobytes as f64 / 1024.0))
    }

    /// The milliseconds to the first frame, and the peak megabytes.
    fn first_frame(&self, mut command: Command) -> Result<(f64, f64)> {
        let home = scratch_folder("bench/home")?;
        command.env("XDG_CACHE_HOME", home.join("cache"));
        // The first run fills the caches.
        capture::capture(&mut command, 1, &home)?;
        let (_, finished) = capture::capture(&mut command, 1, &home)?;
        Ok((finished.time.as_secs_f64() * 1000.0, finished.peak_kilobytes as f64 / 1024.0))
    }

    /// Under the capture's clock, both sides draw the same frames and need not wait between them.
    fn real_frame(&self, side: Side, name: &str) -> Result<f64> {
        let programs = list::read(&repository("tests/programs/programs.txt"))?;
        let (_, line) = programs.iter().find(|program| program.0 == name).ok_or("the program is not in the list")?;
        let (words, home) = (list::words(line), scratch_folder("bench/home")?);
        let mut command = side.command_on(self.driver, &words[1], self.display)?;
        command.args(&words[2..]).args(if name.starts_with("xscreensaver") { &["-delay", "0"][..] } else { &[] });
        capture::capture(&mut command, PROGRAM_FRAMES, &home)?;
        Ok(1000.0 / fs::read_to_string(home.join("rate.txt"))?.parse::<f64>()?)
    }
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
