//! Times `tests/bench/workloads.c` on Mesa's compatibility profile and on the shim, in turn.

use gl_compat_tests::driver::{Driver, Side, shim};
use gl_compat_tests::{
    Result, c, capture, list, plan, process, repository, scratch_folder, target_folder, xvfb::Displays,
};
use std::{array, env, path::PathBuf, process::Command};

const WORKLOADS: [&str; 10] =
    ["sprites", "objects", "mesh", "lists", "biglist", "text", "bitmaps", "arrays", "states", "mipmaps"];
/// It times texture loading, so it stays out of the mean for drawing.
const NOT_DRAWING: &str = "mipmaps";
const FIRST_FRAME: &str = "Start to first frame with warm caches, ms";
const LARGER_SCALE: u32 = 10;

struct Bench<'a> {
    program: PathBuf,
    driver: Driver,
    display: &'a str,
    rounds: usize,
    workloads: Vec<&'a str>,
    /// Whether each side's least counts, and not the median: other work on the machine only ever adds processor time.
    takes_least: bool,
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
    if workloads.is_empty() && !matches!(filter, "programs" | "stutter") {
        return Err(format!("give `programs`, `stutter`, or one of the workloads {}", WORKLOADS.join(", ")).into());
    }
    let rounds = env::var("ROUNDS").map_or(Some(3), |rounds| rounds.parse().ok().filter(|&rounds| rounds > 0));
    let rounds = rounds.ok_or("ROUNDS must be a number above zero")?;
    let driver = plan::one_driver()?;
    shim()?;
    crate::programs::leave_the_network();
    let source = if filter == "stutter" { "tests/bench/stutter.c" } else { "tests/bench/workloads.c" };
    let program = c::build(&repository(source), &scratch_folder("bench")?)?;
    Displays::default().with(|display| {
        if filter == "stutter" {
            let bench = Bench { program, driver, display, rounds, workloads: vec!["cold", "warm"], takes_least: false };
            let title = "Longest frame with a new combination of state, by the shader caches, ms";
            return bench.table(title, |side, caches| bench.longest_frame(side, caches == "warm"));
        }
        if filter == "programs" {
            let programs = list::read(&repository("tests/programs/pace.txt"))?;
            let bench = Bench {
                program,
                driver,
                display,
                rounds,
                workloads: programs.iter().map(|(name, _)| &name[..]).collect(),
                takes_least: true,
            };
            for (mode, title) in
                [(Mode::Submit, "Submit, processor ms a frame"), (Mode::Render, "Render, processor ms a frame")]
            {
                bench.table(title, |side, name| {
                    let (_, line) = programs.iter().find(|program| program.0 == name).ok_or("it is not in the list")?;
                    bench.real_frame(side, line, mode)
                })?;
            }
            let bench = Bench { workloads: vec!["glxgears"], takes_least: false, ..bench };
            let start = |side: Side, name: &str| bench.first_frame(side.command_on(driver, name, display)?);
            bench.table(FIRST_FRAME, |side, name| Ok(start(side, name)?.0))?;
            return bench.table("Peak memory by then, MB", |side, name| Ok(start(side, name)?.1));
        }
        let bench = Bench { program, driver, display, rounds, workloads, takes_least: false };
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
    /// Prints a cost on each side. The sides alternate, so that a busy moment hits both.
    fn table(&self, title: &str, measure: impl Fn(Side, &str) -> Result<f64>) -> Result {
        println!("\n{title}\n{:30}{:>10}{:>10}{:>13}", "workload", "Mesa", "shim", "Mesa / shim");
        let mut logarithms = Vec::new();
        for &name in &self.workloads {
            let mut rounds = Vec::new();
            for _ in 0..self.rounds {
                let (mesa, shim) = (measure(Side::Mesa, name)?, measure(Side::Shim, name)?);
                rounds.push([mesa, shim, mesa / shim]);
            }
            let least = |column: usize| rounds.iter().map(|row| row[column]).fold(f64::INFINITY, f64::min);
            let [mesa, shim, ratio] = match self.takes_least {
                true => [least(0), least(1), least(0) / least(1)],
                false => array::from_fn(|column| median(rounds.iter().map(|row| row[column]).collect())),
            };
            println!("{name:30}{mesa:10.3}{shim:10.3}{ratio:12.2}x");
            if name != NOT_DRAWING {
                logarithms.push(ratio.ln());
            }
        }
        if logarithms.len() > 1 {
            let mean = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
            println!(
                "{:50}{mean:12.2}x",
                if self.workloads.contains(&NOT_DRAWING) { "geometric mean, mipmaps aside" } else { "geometric mean" }
            );
            println!("{:50}{:12.2}x", "worst", logarithms.into_iter().fold(f64::INFINITY, f64::min).exp());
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

    fn longest_frame(&self, side: Side, is_warm: bool) -> Result<f64> {
        let mut command = side.command_on(self.driver, &self.program, self.display)?;
        command.env("XDG_CACHE_HOME", scratch_folder("bench/home")?.join("cache"));
        if is_warm {
            process::run(&mut command)?.successful()?;
        }
        Ok(process::run(&mut command)?.successful()?.stdout.trim().parse()?)
    }

    /// Under the capture's clock, both sides draw the same frames and need not wait between them.
    fn real_frame(&self, side: Side, line: &str, mode: Mode) -> Result<f64> {
        let words = list::words(line);
        let mut command = side.command_on(self.driver, &words[1], self.display)?;
        // With its thread, the no-op driver hangs some games.
        command
            .args(&words[2..])
            .env("GALLIUM_THREAD", "0")
            .env("XDG_CACHE_HOME", target_folder().join("scratch/bench/cache"));
        if mode == Mode::Submit {
            command.env("GALLIUM_NOOP", "1");
        }
        capture::time_frames(&mut command, words[0].parse()?, &scratch_folder("bench/home")?)
    }
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
