//! Times `tests/bench/workloads.c` on Mesa's compatibility profile and on the shim, in turn.

use gl_compat_tests::driver::{Side, shim};
use gl_compat_tests::{Result, c, capture, process, repository, scratch_folder, xvfb::Displays};
use std::{array, env, path::PathBuf};

const WORKLOADS: [&str; 10] =
    ["sprites", "objects", "mesh", "lists", "biglist", "text", "bitmaps", "arrays", "states", "mipmaps"];
/// It times texture loading, so it stays out of the mean for drawing.
const NOT_DRAWING: &str = "mipmaps";
const LARGER_SCALE: u32 = 10;

struct Bench<'a> {
    program: PathBuf,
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
    if workloads.is_empty() {
        return Err(format!("the workloads are {}", WORKLOADS.join(", ")).into());
    }
    let rounds = env::var("ROUNDS").map_or(Some(3), |rounds| rounds.parse().ok().filter(|&rounds| rounds > 0));
    let rounds = rounds.ok_or("ROUNDS must be a number above zero")?;
    shim()?;
    let program = c::build(&repository("tests/bench/workloads.c"), &scratch_folder("bench")?)?;
    Displays::default().with(|display| {
        let bench = Bench { program, display, rounds, workloads };
        bench.table("Submit, ms a frame", |side, name| Ok(bench.time(side, name, Mode::Submit, 1)?.0))?;
        bench.table("Render, ms a frame", |side, name| Ok(bench.time(side, name, Mode::Render, 1)?.0))?;
        let title = format!("Submit with {LARGER_SCALE} times the work, ms a frame");
        bench.table(&title, |side, name| Ok(bench.time(side, name, Mode::Submit, LARGER_SCALE)?.0))?;
        bench.table("Peak memory when rendering, MB", |side, name| Ok(bench.time(side, name, Mode::Render, 1)?.1))?;
        bench.table("Start to first frame with warm caches, ms", |side, name| bench.first_frame(side, name))
    })
}

impl Bench<'_> {
    /// Prints the medians of a cost on each side. The sides alternate, so that a busy moment hits both.
    fn table(&self, title: &str, measure: impl Fn(Side, &str) -> Result<f64>) -> Result {
        println!("\n{title}\n{:10}{:>10}{:>10}{:>13}", "workload", "Mesa", "shim", "Mesa / shim");
        let mut logarithms = Vec::new();
        for &name in &self.workloads {
            let mut rounds = Vec::new();
            for _ in 0..self.rounds {
                let (mesa, shim) = (measure(Side::Mesa, name)?, measure(Side::Shim, name)?);
                rounds.push([mesa, shim, mesa / shim]);
            }
            let [mesa, shim, ratio] = array::from_fn(|column| median(rounds.iter().map(|row| row[column]).collect()));
            println!("{name:10}{mesa:10.3}{shim:10.3}{ratio:12.2}x");
            if name != NOT_DRAWING {
                logarithms.push(ratio.ln());
            }
        }
        if logarithms.len() > 1 {
            let mean = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
            println!("{:30}{mean:12.2}x", "geometric mean of drawing");
        }
        Ok(())
    }

    /// The milliseconds that a frame takes, and the peak megabytes of the process.
    fn time(&self, side: Side, workload: &str, mode: Mode, scale: u32) -> Result<(f64, f64)> {
        let mut command = side.command(&self.program, self.display)?;
        command.args([workload, &scale.to_string()]);
        if mode == Mode::Submit {
            command.env("GALLIUM_NOOP", "1");
        }
        let finished = process::run(&mut command).and_then(process::Finished::successful);
        let finished = finished.map_err(|error| format!("{workload} on {}: {error}", side.name()))?;
        Ok((finished.stdout.trim().parse()?, finished.peak_kilobytes as f64 / 1024.0))
    }

    fn first_frame(&self, side: Side, workload: &str) -> Result<f64> {
        let mut command = side.command(&self.program, self.display)?;
        let home = scratch_folder("bench/home")?;
        command.arg(workload).env("XDG_CACHE_HOME", home.join("cache"));
        // The first run fills the caches.
        capture::capture(&mut command, 1, &home)?;
        let (_, finished) = capture::capture(&mut command, 1, &home)?;
        Ok(finished.time.as_secs_f64() * 1000.0)
    }
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
