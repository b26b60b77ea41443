//! Plays random call sequences on Mesa and on the shim, and compares errors, state and pixels.
//!
//! `GL_COMPAT_SEEDS` is a range such as `0..5000`, or one seed. A sequence that differs is shrunk and printed.

use gl_compat_tests::driver::{Side, driver_error};
use gl_compat_tests::{Result, c, plan, process::Server, repository, scratch_folder, text, xvfb::Displays};
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{ChildStdout, Stdio};
use std::{env, fs, ops::Range};

const QUICK_SEEDS: Range<u64> = 0..100;
const STEPS: usize = 60;
/// The window's side, as in `random_calls.c`.
const SIDE: usize = 32;
const CHANNEL_TOLERANCE: u8 = 12;
/// Pixels that may have no match near them: the specification leaves the ends of lines open.
const STRAY_PIXELS: usize = 20;

/// The C program on one side. It is started again if it dies.
struct Player<'a> {
    side: Side,
    program: &'a Path,
    display: &'a str,
    running: Option<(Server, BufReader<ChildStdout>)>,
}

impl Player<'_> {
    fn log(&self) -> PathBuf {
        self.program.with_file_name(format!("{}.log", self.side.name()))
    }

    fn start(&self) -> Result<(Server, BufReader<ChildStdout>)> {
        let mut command = self.side.command_on(plan::one_driver()?, self.program, self.display)?;
        // Nearly every draw has a new shader, which softpipe interprets sooner than llvmpipe compiles it.
        if env::var_os("GALLIUM_DRIVER").is_none() && command.get_envs().all(|(name, _)| name != "GALLIUM_DRIVER") {
            command.env("GALLIUM_DRIVER", "softpipe").env("DRAW_USE_LLVM", "0");
        }
        command.env("MESA_DEBUG", "1");
        let log = fs::File::create(self.log())?;
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(log).spawn()?;
        let output = BufReader::new(child.stdout.take().ok_or("the program has no output")?);
        Ok((Server(child), output))
    }

    /// What the program printed, or why it failed.
    fn play(&mut self, seed: u64, steps: &[usize]) -> Result<String> {
        let (mut server, mut output) = self.running.take().map_or_else(|| self.start(), Ok)?;
        let steps: String = steps.iter().map(|step| format!(" {step}")).collect();
        writeln!(server.0.stdin.as_mut().ok_or("the program has no input")?, "{seed}{steps}")?;
        let mut printed = String::new();
        while !printed.ends_with("\nend\n") {
            if output.read_line(&mut printed)? == 0 {
                return Err(format!("{} died: {}", self.side.name(), fs::read_to_string(self.log())?).into());
            }
        }
        if self.side == Side::Shim {
            let log = fs::read_to_string(self.log())?;
            if let Some(line) = driver_error(&log).or_else(|| log.lines().find(|line| line.starts_with("gl-compat:"))) {
                return Err(line.into());
            }
        }
        self.running = Some((server, output));
        Ok(printed)
    }
}

/// The pixels of `one` that look like none of those around the same place in `other`.
fn stray_pixels(one: &[u8], other: &[u8]) -> Vec<(usize, usize)> {
    let channels = one.len() / (SIDE * SIDE);
    let around = |at: usize| at.saturating_sub(1)..(at + 2).min(SIDE);
    let at = |x: usize, y: usize| (y * SIDE + x) * channels;
    let matches = |x, y, near_x, near_y| {
        (0..channels).all(|c| one[at(x, y) + c].abs_diff(other[at(near_x, near_y) + c]) <= CHANNEL_TOLERANCE)
    };
    (0..SIDE * SIDE)
        .map(|index| (index % SIDE, index / SIDE))
        .filter(|&(x, y)| !around(y).any(|near_y| around(x).any(|near_x| matches(x, y, near_x, near_y))))
        .collect()
}

fn compare_pixels(expected: &str, actual: &str) -> Result {
    let decode = |line: &str| -> Result<Vec<u8>> {
        let digits = line.rsplit(' ').next().unwrap_or_default();
        (0..digits.len()).step_by(2).map(|at| Ok(u8::from_str_radix(&digits[at..at + 2], 16)?)).collect()
    };
    let (buffer, mesa, shim) = (expected.split(' ').nth(1).unwrap_or_default(), decode(expected)?, decode(actual)?);
    for strays in [stray_pixels(&mesa, &shim), stray_pixels(&shim, &mesa)] {
        if strays.len() > STRAY_PIXELS {
            let ((x, y), channels) = (strays[strays.len() / 2], mesa.len() / (SIDE * SIDE));
            let [mesa, shim] = [&mesa, &shim].map(|pixels| &pixels[(y * SIDE + x) * channels..][..channels]);
            return Err(
                format!("{} {buffer} pixels differ; at {x}, {y} mesa {mesa:?}, shim {shim:?}", strays.len()).into()
            );
        }
    }
    Ok(())
}

/// Of a call's line, what follows the arguments: those are the same on both sides, but may be spelled differently.
fn outcome(line: &str) -> &str {
    line.rsplit(')').next().unwrap_or(line)
}

fn compare(expected: &str, actual: &str) -> Result {
    // Each side lists only the state that changed, so a line may be missing on either.
    let is_in = |text: &str, line: &str| line.split_once(':').is_none_or(|(label, _)| text.contains(label));
    for (side, own, other) in [("mesa", expected, actual), ("shim", actual, expected)] {
        if let Some(line) = own.lines().find(|line| !is_in(other, line)) {
            return Err(format!("only on {side}: {line}").into());
        }
    }
    let mut lines = expected.lines().zip(actual.lines());
    lines.try_for_each(|(mesa, shim)| {
        if mesa.starts_with("pixels") && shim.starts_with("pixels") {
            compare_pixels(mesa, shim)
        } else {
            text::compare(outcome(mesa), outcome(shim), 2e-3)
                .map_err(|_| format!("mesa: {mesa:.300}\nshim: {shim:.300}").into())
        }
    })
}

/// The calls and how the sides differ, if they do. A sequence that Mesa does not survive proves nothing.
fn difference([mesa, shim]: &mut [Player; 2], seed: u64, steps: &[usize]) -> Result<Option<String>> {
    let expected = mesa.play(seed, steps)?;
    let Err(fault) = shim.play(seed, steps).and_then(|actual| compare(&expected, &actual)) else { return Ok(None) };
    let calls: String =
        expected.lines().filter(|line| line.contains('(')).map(|line| format!("    {line}\n")).collect();
    Ok(Some(format!("{calls}{fault}")))
}

/// Leaves out ever shorter runs of steps while the sides still differ.
fn shrink(players: &mut [Player; 2], seed: u64, mut steps: Vec<usize>, mut report: String) -> String {
    for length in [16, 6, 2, 1, 1] {
        let mut end = steps.len();
        while end > 0 {
            let start = end.saturating_sub(length);
            let fewer = [&steps[..start], &steps[end..]].concat();
            if let Ok(Some(shorter)) = difference(players, seed, &fewer) {
                (steps, report) = (fewer, shorter);
            }
            end = start;
        }
    }
    report
}

fn seeds() -> Result<Range<u64>> {
    let Ok(text) = env::var("GL_COMPAT_SEEDS") else { return Ok(QUICK_SEEDS) };
    Ok(match text.split_once("..") {
        Some((start, end)) => start.parse()?..end.parse()?,
        None => text.parse()?..text.parse::<u64>()? + 1,
    })
}

#[test]
fn random_calls_agree_with_mesa() -> Result {
    let program = c::build(&repository("tests/random/random_calls.c"), &scratch_folder("random")?)?;
    Displays::default().with(|display| {
        let mut players = Side::BOTH.map(|side| Player { side, program: &program, display, running: None });
        let (mut agreed, mut fatal_to_mesa, mut differing) = (0, Vec::new(), Vec::new());
        for seed in seeds()? {
            let steps: Vec<usize> = (0..STEPS).collect();
            match difference(&mut players, seed, &steps) {
                Ok(None) => agreed += 1,
                Ok(Some(report)) => {
                    println!("seed {seed}:\n{}\n", shrink(&mut players, seed, steps, report));
                    differing.push(seed);
                }
                Err(_) => fatal_to_mesa.push(seed),
            }
        }
        let summary = format!("{agreed} seeds agree, {differing:?} differ, and Mesa died on {fatal_to_mesa:?}");
        println!("{summary}");
        if differing.is_empty() && agreed > fatal_to_mesa.len() { Ok(()) } else { Err(summary.into()) }
    })
}
